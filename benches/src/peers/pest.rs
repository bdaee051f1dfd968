//! pest: with silent rules to recognize, and with as few pairs as make a tree.

use pest::Parser;

mod silent {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
text = _{ SOI ~ ws ~ value ~ ws ~ EOI }
ws = _{ (" " | "\n" | "\r" | "\t")* }
value = _{ string | object | array | number | "true" | "false" | "null" }
object = _{ "{" ~ ws ~ (member ~ ("," ~ ws ~ member)*)? ~ "}" }
member = _{ string ~ ws ~ ":" ~ ws ~ value ~ ws }
array = _{ "[" ~ ws ~ (value ~ ws ~ ("," ~ ws ~ value ~ ws)*)? ~ "]" }
number = _{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
string = _{ "\"" ~ ('\u{5D}'..'\u{10FFFF}' | '#'..'[' | ' '..'!' | escape)* ~ "\"" }
escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
"#]
    pub struct Json;
}

mod pairs {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
text = { SOI ~ ws ~ value ~ ws ~ EOI }
ws = _{ (" " | "\n" | "\r" | "\t")* }
value = _{ string | object | array | number | keyword }
keyword = { "true" | "false" | "null" }
object = { "{" ~ ws ~ (member ~ ("," ~ ws ~ member)*)? ~ "}" }
member = { string ~ ws ~ ":" ~ ws ~ value ~ ws }
array = { "[" ~ ws ~ (value ~ ws ~ ("," ~ ws ~ value ~ ws)*)? ~ "]" }
number = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
string = @{ "\"" ~ ('\u{5D}'..'\u{10FFFF}' | '#'..'[' | ' '..'!' | escape)* ~ "\"" }
escape = _{ "\\" ~ ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4}) }
"#]
    pub struct Json;
}

/// Operators stand in a row, for a Pratt parser to order later, and nothing backtracks past a token.
mod lox {
    #[derive(pest_derive::Parser)]
    #[grammar_inline = r#"
program = { SOI ~ ws ~ declaration* ~ EOI }
ws = _{ (" " | "\n" | "\t" | "\r" | comment)* }
comment = _{ "//" ~ ('\u{0B}'..'\u{10FFFF}' | '\u{00}'..'\t')* }
letter = _{ 'a'..'z' | 'A'..'Z' | '0'..'9' | "_" }
keyword = _{ ("and" | "class" | "else" | "false" | "for" | "fun" | "if" | "nil" | "or" | "print" | "return"
    | "super" | "this" | "true" | "var" | "while") ~ !letter }
name = @{ ('a'..'z' | 'A'..'Z' | "_") ~ letter* }
word = _{ !keyword ~ name ~ ws }
declaration = _{ class | "fun" ~ !letter ~ ws ~ function | variable | statement }
class = { "class" ~ !letter ~ ws ~ word ~ ("<" ~ ws ~ word)? ~ "{" ~ ws ~ function* ~ "}" ~ ws }
function = { word ~ "(" ~ ws ~ (word ~ ("," ~ ws ~ word)*)? ~ ")" ~ ws ~ block }
variable = { "var" ~ !letter ~ ws ~ word ~ ("=" ~ ws ~ expression)? ~ ";" ~ ws }
block = { "{" ~ ws ~ declaration* ~ "}" ~ ws }
statement = { "print" ~ !letter ~ ws ~ expression ~ ";" ~ ws
    | "return" ~ !letter ~ ws ~ expression? ~ ";" ~ ws
    | "if" ~ ws ~ "(" ~ ws ~ expression ~ ")" ~ ws ~ statement ~ ("else" ~ !letter ~ ws ~ statement)?
    | "while" ~ ws ~ "(" ~ ws ~ expression ~ ")" ~ ws ~ statement
    | "for" ~ ws ~ "(" ~ ws ~ (variable | expression? ~ ";" ~ ws) ~ expression? ~ ";" ~ ws ~ expression? ~ ")" ~ ws ~ statement
    | block | expression ~ ";" ~ ws }
expression = { word ~ (assignment | chain) | atom ~ chain | operand ~ operations }
assignment = _{ "=" ~ !"=" ~ ws ~ expression }
chain = _{ arguments ~ chain | "." ~ ws ~ word ~ (assignment | chain) | operations }
operations = _{ (operator ~ ws ~ operand)* }
operator = { "+" | "-" | "*" | "/" | ("<" | ">") ~ "="? | "==" | "!=" | ("and" | "or") ~ !letter }
sign = { "!" | "-" }
operand = _{ (sign ~ ws)* ~ (word | atom) ~ (arguments | "." ~ ws ~ word)* }
arguments = { "(" ~ ws ~ (expression ~ ("," ~ ws ~ expression)*)? ~ ")" ~ ws }
atom = _{ (number | string | "(" ~ ws ~ expression ~ ")" | constant) ~ ws | "super" ~ ws ~ "." ~ ws ~ word }
constant = { ("true" | "false" | "nil" | "this") ~ !letter }
number = @{ ASCII_DIGIT+ ~ ("." ~ ASCII_DIGIT+)? }
string = @{ "\"" ~ (!"\"" ~ ANY)* ~ "\"" }
"#]
    pub struct Lox;
}

pub fn builds_lox_pairs(text: &str) -> bool {
    std::hint::black_box(lox::Lox::parse(lox::Rule::program, text)).is_ok()
}

pub fn recognizes_json(text: &str) -> bool {
    silent::Json::parse(silent::Rule::text, text).is_ok()
}

pub fn builds_json_pairs(text: &str) -> bool {
    std::hint::black_box(pairs::Json::parse(pairs::Rule::text, text)).is_ok()
}
