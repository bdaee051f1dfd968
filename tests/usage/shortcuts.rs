//! The shortcuts are taken. The results are right without them too, so no other test would notice if they were not.

use cnf_macro::grammar;
use cnf_runtime::__builder::{Parser, operations_by_lalr};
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

const PARSERS: [Parser; 4] = [Parser::PikeVm, Parser::Glr, Parser::LazyChart, Parser::Chart];

/// How many lists of operations have come from a tree, which is built only if the LALR parser gives up.
fn fallbacks(grammar: &impl Cached) -> u64 {
    let caches = grammar.__tree_caches().unwrap();
    caches.inspect(|[.., of_value]| PARSERS.map(|parser| of_value.successes(parser)).iter().sum())
}

/// The parsers that have given a tree.
fn parsers(grammar: &impl Cached) -> Vec<Parser> {
    let caches = grammar.__tree_caches().unwrap();
    caches.inspect(|[of_parse, ..]| {
        PARSERS.into_iter().filter(|&one| of_parse.successes(one) > 0).collect()
    })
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

#[test]
fn a_first_pass_over_tokens_takes_the_glr_parser() {
    grammar! {
        #[grammar(lexer, skip = "Blank")]
        struct Statements;
        Program -> Statement*;
        Statement -> "if" Statement | "if" Statement "else" Statement | '{' Statement* '}' | ';';
        Blank -> ' ';
    }
    for text in ["if { ; if ; else ; } ;", " "] {
        assert!(Statements.parse(text) == Statements.cyk().parse(text));
        assert!(Statements.recognize(text) && Statements.check(text).is_ok());
    }
    assert!(!Statements.recognize("if else"));
    assert_eq!(parsers(&Statements), [Parser::Glr]);
    assert_eq!(Statements.__caches().unwrap().inspect(|cache| cache.glr_verdicts), 5);
}

#[test]
fn a_program_that_goes_on_parsing_warms_the_pike_vm() {
    grammar! { #[grammar(lexer)] struct Lists; S -> '[' (S % ',')? ']' }
    let text = format!("[{}[]]", "[[]],".repeat(1_000));
    for _ in 0..10 {
        assert_eq!(Lists.parse(&text).unwrap().walk().count(), 2_002);
    }
    assert_eq!(parsers(&Lists), [Parser::PikeVm, Parser::Glr]);
}

#[test]
fn a_long_ambiguous_input_takes_the_lazy_chart() {
    grammar! { struct Sum; E -> E '+' E | n }
    assert_eq!(Sum.parse(&("n+".repeat(1_000) + "n")).unwrap().walk().count(), 2_001);
    assert_eq!(parsers(&Sum), [Parser::LazyChart]);
}
