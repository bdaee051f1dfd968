#![deny(warnings)]

use cnf_macro::grammar;

grammar! {
    #[grammar(skip = "Blank", deny(split_tokens))]
    struct Split;
    S -> "print" Name;
    #[token]
    Name -> ('a'..='z')+;
    Blank -> ' ';
}

// The warning of a binding with no action belongs to no check.
grammar! { #[grammar(deny(warnings))] struct All; S: u32 -> '-' n @ N; N: u32 -> '1' => { 1 }; }

grammar! {
    struct Lenient;
    #[grammar(start = "T", deny(unreachable))]
    struct Strict;
    S -> a; T -> b; U -> c;
}

grammar! { #[grammar(allow(textbook), deny(textbook, guess))] struct Both; S -> a; }

// These stay warnings.
grammar! { struct Textbook; E -> E + T | T; T -> a; }
grammar! { #[grammar(format = "ebnf", text = r"s ::= '\n'", deny(textbook))] struct Guess; }

fn main() {
    let _ = (Split, All, Lenient, Strict, Both, Textbook, Guess);
}
