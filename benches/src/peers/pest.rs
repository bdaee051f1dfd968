//! pest on JSON: with silent rules to recognize, and with a pair for each value to build a tree.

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

pub fn recognizes_json(text: &str) -> bool {
    silent::Json::parse(silent::Rule::text, text).is_ok()
}

pub fn builds_json_pairs(text: &str) -> bool {
    std::hint::black_box(pairs::Json::parse(pairs::Rule::text, text)).is_ok()
}
