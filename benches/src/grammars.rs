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
