//! What a new user writes first. `.ci/package` builds it against the packaged crates.

#![deny(warnings, missing_docs, clippy::pedantic)]
#![forbid(unsafe_code)]

use cnf_macro::grammar;
use cnf_runtime::Recognizer;

grammar! {
    /// Balanced brackets.
    pub struct Parens;
    S -> '(' S ')' S | ε;
}

enum Token {
    Number(u8),
    Plus,
}

grammar! {
    #[grammar(input = tokens(Token))]
    struct Sum;
    sum -> Token::Number(1..=9) | sum Token::Plus sum;
}

fn main() {
    assert!(Parens.recognize("(())()"));

    let g = grammar! { S -> A S B | ε; A -> a; B -> b };
    assert!(g.recognize("aabb"));

    assert!(Sum.recognize(&[Token::Number(1), Token::Plus, Token::Number(2)]));
}
