//! Long inputs of ordinary shapes get their tree under the default limits, with no stack overflow.

use cnf_macro::grammar;
use cnf_runtime::Recognizer;

const LENGTH: usize = 100_000;

/// The nodes of the tree, and its greatest depth.
fn shape<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: &G, text: &str) -> (usize, usize) {
    let tree = grammar.parse(text).unwrap();
    (tree.walk().count(), tree.walk().map(|(depth, _)| depth).max().unwrap())
}

fn is_unique<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: &G, text: &str) -> bool {
    grammar.count(text).unwrap().to_u64() == Some(1) && grammar.ambiguity(text).unwrap().is_none()
}

#[test]
fn chains_of_operators() {
    grammar! {
        #[grammar(skip = "Blank")]
        struct Calculator;
        E -> #[left(1)] E '+' E | #[left(2)] E '*' E | #[right(3)] '-' E | #[right(4)] E '^' E | n;
        Blank -> ' ';
    }
    for operator in ["n + ", "n ^ "] {
        assert_eq!(shape(&Calculator, &(operator.repeat(LENGTH) + "n")), (2 * LENGTH + 1, LENGTH));
    }
    let mixed = "n * -n ^ n + ".repeat(LENGTH) + "n";
    assert_eq!(shape(&Calculator, &mixed), (7 * LENGTH + 1, LENGTH + 3));
    assert!(is_unique(&Calculator, &("-".repeat(LENGTH) + "n")));
}

#[test]
fn operators_in_rules_of_their_own() {
    let grammar = grammar! {
        E -> #[left(1)] Sum | #[right(2)] (E '^' E | E '=' E) | Call | n;
        Sum -> E '+' E;
        Call -> E '(' ')';
    };
    let text = "n^n()=n+".repeat(LENGTH) + "n";
    assert_eq!(shape(&grammar, &text), (9 * LENGTH + 1, 2 * LENGTH + 4));
}

#[test]
fn lists_that_recurse_on_either_side() {
    grammar! { #[grammar(skip = "B")] struct Right; S -> '{' L '}'; L -> 'x' L | ε; B -> ' ' }
    grammar! { #[grammar(skip = "B")] struct Left; S -> '{' L '}'; L -> L 'x' | ε; B -> ' ' }
    grammar! { #[grammar(skip = "B")] struct Commas; S -> '{' L '}'; L -> 'x' ',' L | 'x' | ε; B -> ' ' }
    let [plain, commas] = ["x ", "x, "].map(|item| format!("{{{}}}", item.repeat(LENGTH)));
    for found in [shape(&Right, &plain), shape(&Left, &plain), shape(&Commas, &commas)] {
        assert_eq!(found, (LENGTH + 2, LENGTH + 1));
    }
    assert!(is_unique(&Right, &plain) && is_unique(&Left, &plain) && is_unique(&Commas, &commas));
}

#[test]
fn a_chain_of_else_if() {
    let (grammar, text) = (grammar! { S -> i S | i S e S | x }, "ixe".repeat(LENGTH) + "x");
    assert_eq!(shape(&grammar, &text), (2 * LENGTH + 1, LENGTH));
    assert!(is_unique(&grammar, &text));
}

#[test]
fn blanks_that_either_neighbour_may_take() {
    grammar! { struct Array; S -> Open Close; Open -> W '[' W; Close -> W ']' W; W -> ' '* }
    let text = format!("[{}]", " ".repeat(LENGTH));
    let tree = Array.parse(&text).unwrap();
    let lengths: Vec<_> = tree.root().children().map(|node| node.span().len()).collect();
    assert_eq!(lengths, [LENGTH + 1, 1]);
}

#[test]
fn deep_brackets() {
    let text = "(".repeat(LENGTH) + &")".repeat(LENGTH);
    assert_eq!(shape(&grammar! { S -> '(' S* ')' }, &text), (LENGTH, LENGTH - 1));
}
