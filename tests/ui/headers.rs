use cnf_macro::grammar;

grammar! { struct A; #[grammar(file = "other.abnf", rules = Other)] struct B; S -> a; }
grammar! { struct C; #[grammar(start = "Nope")] struct D; S -> a Oops; }
grammar! { struct E; S -> a; struct F; }
grammar! {
    #[grammar(lexer, skip = "Blank")]
    struct G;
    #[grammar(skip = "Tab")]
    struct H;
    S -> a; Blank -> ' '; Tab -> '\t';
}

#[deny(deprecated)]
mod unreachable {
    cnf_macro::grammar! { struct A; #[grammar(start = "T")] struct B; S -> a; T -> b; U -> c; }
}

fn main() {}
