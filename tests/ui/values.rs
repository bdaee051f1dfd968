use cnf_macro::grammar;

grammar! { struct Unknown; S: u32 -> a @ N '+' N => { a + b }; N: u32 -> '1' => { 1 }; }
grammar! { struct Misspelt; S: Vec<&str> -> name @ 'x' => { Vec::from([nmae]) }; }
grammar! { struct Foreign; S: Option<&str> -> x @ 'x' => { Some(x) } | 'y' => { Some(x) }; }
grammar! { struct Twice; S: &str -> a @ 'x' a @ 'y' => { a }; }
grammar! { #[grammar(input = tokens(Option<u8>))] struct TwiceInPatterns; S: u8 -> Some(n) Some(n) => { *n }; }
grammar! { struct Missing; S: u32 -> 'x' | N N | ('-' => { 1 } | '+'); N: u32 -> '1' => { 1 }; }
grammar! { struct Untyped; S -> 'x' T => { 1 }; T -> t @ 't'; }
grammar! { struct InGroup; S: u32 -> ('-' n @ 'x')? => { 1 }; }
grammar! { struct InTest; S: u32 -> _ & !(n @ 'x') => { 1 }; }
grammar! { struct TwoTypes; S: u32 -> 'x' => { 1 }; S: u8 -> 'y' => { 2 }; }
grammar! { struct NoBlock; S: u32 -> 'x' => 1 | 'y' => { 2 }; }
grammar! { struct NotLast; S: u32 -> 'x' => { 1 } 'y'; }
grammar! { struct Parameters; S: u32 -> 'x' => |span: u8| { 1 }; }
grammar! { struct Nothing; S: u32 -> 'x' n @ => { 1 } | => { 2 }; }
grammar! { #[grammar(context(log: u32))] struct Hidden; S: u32 -> log @ 'x' => { 1 }; }
grammar! { struct NoName; S: u32 -> 'x' @ 'y' => { 1 }; }
grammar! { struct OnlyUndefined; S: u32 -> Numbr; Number: u32 -> '1' => { 1 }; }
grammar! { #[grammar(file = "../../../../tests/grammars/typed.grammar")] struct InFile; }
grammar! { #[grammar(context(u32))] struct Context; S: u32 -> 'x' => { 1 }; }

#[deny(deprecated)]
mod unused {
    cnf_macro::grammar! { struct Unused; S: u32 -> '-' n @ N; N: u32 -> '1' => { 1 }; }
}

fn main() {
    let _: u32 = Unknown.value("1+1").unwrap();
}
