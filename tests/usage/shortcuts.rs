//! The shortcuts are taken. The results are right without them too, so no other test would notice if they were not.

use cnf_macro::grammar;
use cnf_runtime::__builder::operations_by_lalr;
use cnf_runtime::__private::Cached;
use cnf_runtime::{Limits, Recognizer};

grammar! {
    #[grammar(lexer, skip = "Blank")]
    struct Calculator;
    E: i64 -> #[left(1)] a @ E '-' b @ E => { a - b }
            | #[left(2)] a @ E '*' b @ E => { a * b }
            | '(' inner @ E ')' => { inner }
            | digits @ Number =>? { digits.parse::<i64>() };
    #[token] Number -> ('0'..='9')+;
    Blank -> ' '+;
}

grammar! {
    struct Late;
    S: u8 -> A 'x' 'y' => { 1 } | B 'x' 'z' => { 2 };
    A: () -> 'a' => {};
    B: () -> 'a' => {};
}

/// How many lists of operations have come from the Pike VM, which runs only if the LALR parser gives up.
fn fallbacks(grammar: &impl Cached) -> u64 {
    grammar.__tree_caches().unwrap().successes()[2]
}

#[test]
fn value_takes_the_lalr_parser() {
    assert_eq!(Calculator.value("2 * (10 - 3) - 4"), Ok(10));
    assert!(operations_by_lalr(&Calculator, "2 * (10 - 3) - 4", Limits::default()).is_ok());
    assert_eq!(fallbacks(&Calculator), 0);
    assert!(operations_by_lalr(&Calculator.cyk(), "1", Limits::default()).is_err());
}

#[test]
fn the_lalr_parser_gets_through_a_conflict() {
    assert_eq!(Late.value("axz"), Ok(2));
    assert!(operations_by_lalr(&Late, "axz", Limits::default()).is_ok());
    assert_eq!(fallbacks(&Late), 0);
}
