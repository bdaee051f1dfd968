//! Long inputs with quadratically many readings get their tree in far less memory than a chart would take.

use cnf_macro::grammar;
use cnf_runtime::{Limits, Recognizer};

const LENGTH: usize = 4_000;

/// The nodes of the tree, and its greatest depth. The tree of `short` is that of the chart parser.
fn shape<G: for<'a> Recognizer<Input<'a> = &'a str>>(
    grammar: &G,
    text: impl Fn(usize) -> String,
) -> (usize, usize) {
    let short = text(300);
    assert!(grammar.parse(&short).unwrap() == grammar.cyk().parse(&short).unwrap());
    let long = text(LENGTH);
    let tree = grammar.parse_with(&long, Limits::default().with_memory(32 << 20)).unwrap();
    (tree.walk().count(), tree.walk().map(|(depth, _)| depth).max().unwrap())
}

#[test]
fn an_operator_with_an_optional_suffix() {
    let grammar = grammar! {
        E -> #[left(1)] E '+' E | #[left(2)] E '*' E '!'? | N;
        N -> 'a'..='z';
    };
    assert_eq!(shape(&grammar, |terms| "a*".repeat(terms) + "a"), (3 * LENGTH + 2, LENGTH + 1));
    assert_eq!(shape(&grammar, |terms| "a*".repeat(terms) + "a!!"), (3 * LENGTH + 2, LENGTH));
}

#[test]
fn operators_with_no_level() {
    let grammar = grammar! {
        Filter -> Test | Logic | '(' Filter ')';
        Logic -> Filter ("and" | "or") Filter;
        Test -> 't';
    };
    let chain = |terms| "tor".repeat(terms) + "t";
    assert_eq!(shape(&grammar, chain), (4 * LENGTH + 2, 2 * LENGTH + 1));
}

#[test]
fn something_optional_after_a_right_recursion() {
    let grammar = grammar! { L -> n (',' L)? ','? };
    assert_eq!(shape(&grammar, |items| "n,".repeat(items)), (LENGTH, LENGTH - 1));
}

#[test]
fn fields_that_may_swallow_each_other() {
    let grammar = grammar! {
        Message -> Field* ('\n' _*)?;
        Field -> Name ':' Value '\n';
        Name -> ('a'..='z')+;
        Value -> (Word | ' ' | '\n')*;
        Word -> [^ ' ' | '\n']+;
    };
    assert_eq!(shape(&grammar, |fields| "to: me\n".repeat(fields)), (2 * LENGTH + 3, 3));
}

#[test]
fn an_error_at_the_end_is_that_of_check() {
    let grammar = grammar! { E -> E '+' E | n };
    let text = "n+".repeat(LENGTH);
    assert_eq!(grammar.parse(&text).unwrap_err().offset(), Some(2 * LENGTH));
}
