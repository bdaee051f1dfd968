//! The grammars under test. The files are those of the corpora, unchanged.

use cnf_macro::grammar;

/// Declares a grammar with the default engine and with CYK, and keeps its text for the peers.
macro_rules! both_engines {
    ($auto:ident, $cyk:ident, $text:ident: $($rules:tt)*) => {
        grammar! { pub struct $auto; $($rules)* }
        grammar! { #[grammar(engine = "cyk")] pub struct $cyk; $($rules)* }
        pub const $text: &str = stringify!($($rules)*);
    };
}

both_engines!(Catalan, CatalanCyk, CATALAN: S -> S S | 'a');
both_engines!(Expr, ExprCyk, EXPR: E -> E '+' E | E '*' E | '(' E ')' | 'n');
both_engines!(Palindrome, PalindromeCyk, PALINDROME: P -> 'a' P 'a' | 'b' P 'b' | 'a' | 'b' | ());
both_engines!(Rna, RnaCyk, RNA: S -> S S | 'a' S 'u' | 'u' S 'a' | 'c' S 'g' | 'g' S 'c' | '.');

grammar! { #[grammar(file = "$CNF_CORPORA/abnf/json.abnf", engine = "automaton")] pub struct Json; }
grammar! { #[grammar(file = "$CNF_CORPORA/abnf/json.abnf", engine = "cyk")] pub struct JsonCyk; }
grammar! { #[grammar(file = "$CNF_CORPORA/abnf/uri.abnf", engine = "automaton")] pub struct Uri; }
grammar! { #[grammar(file = "$CNF_CORPORA/abnf/toml.abnf", engine = "automaton")] pub struct Toml; }
grammar! { #[grammar(file = "$CNF_CORPORA/nltk/atis.cfg")] pub struct Atis; }
grammar! { #[grammar(file = "../tests/grammars/lox.grammar")] pub struct Lox; }

grammar! { #[grammar(engine = "cyk")] pub struct LeftList; L -> L ',' a | a }
grammar! { #[grammar(engine = "cyk")] pub struct RightList; L -> a ',' L | a }

grammar! { #[grammar(file = "$CNF_CORPORA/abnf/uri.abnf", keep("host", "port"))] pub struct UriFields; }
grammar! {
    #[grammar(file = "$CNF_CORPORA/abnf/json.abnf", keep("member", "value", "string", "number"))]
    pub struct JsonFields;
}
grammar! {
    #[grammar(lexer, skip = "Blank")]
    pub struct JsonTokens;
    Value -> Object | Array | String | Number | "true" | "false" | "null";
    Object -> '{' (Member % ',')? '}';
    Member -> String ':' Value;
    Array -> '[' (Value % ',')? ']';
    #[token] String -> '"' ([^ '"' | '\\' | '\0'..='\u{1f}'] | '\\' Escaped)* '"';
    Escaped -> ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] | 'u' ['0'..='9' | 'a'..='f' | 'A'..='F']{4};
    #[token] Number -> '-'? ('0' | '1'..='9' Digit*) ('.' Digit+)? (['e' | 'E'] ['+' | '-']? Digit+)?;
    Digit -> '0'..='9';
    Blank -> [' ' | '\t' | '\n' | '\r']+;
}

grammar! {
    #[grammar(skip = "Blank")]
    pub struct Calculator;
    E -> #[left(1)] E '+' E | #[left(1)] E '-' E | #[left(2)] E '*' E | #[left(2)] E '/' E
       | #[right(3)] '-' E | #[right(4)] E '^' E | '(' E ')' | Number;
    #[token] Number -> ('0'..='9')+ ('.' ('0'..='9')+)?;
    Blank -> ' ';
}
grammar! { #[grammar(skip = "Blank")] pub struct Block; S -> '{' L '}'; L -> 'x' L | ε; Blank -> ' ' }
grammar! { #[grammar(skip = "Blank")] pub struct Commas; S -> '{' L '}'; L -> 'x' ',' L | 'x' | ε; Blank -> ' ' }
grammar! { pub struct Else; S -> i S | i S e S | x }
