//! Inputs on which the lazy DFA does not pay, beside CYK alone.

use crate::grammars::*;
use crate::measure::{heading, is_wanted, race, ratio, time};
use crate::{corpus, first};
use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use fastrand::Rng;
use std::hint::black_box;

// It has two million states, and none of them grows.
grammar! { struct Sparse; S -> [a | b]* a [a | b]{20} }

type Recognize = fn(&str) -> bool;

struct Row {
    name: &'static str,
    texts: Vec<String>,
    /// With the default engine, and with CYK alone.
    engines: [Recognize; 2],
}

impl Row {
    fn run(&self, alone: bool) -> bool {
        self.texts.iter().all(|text| self.engines[usize::from(alone)](black_box(text)))
    }
}

fn rows() -> Vec<Row> {
    macro_rules! row {
        ($name:expr, $grammar:ident, $texts:expr) => {
            Row {
                name: $name,
                texts: $texts,
                engines: [|text| $grammar.recognize(text), |text| $grammar.cyk().recognize(text)],
            }
        };
    }
    let file = |name: &str| vec![corpus(&format!("synthetic/{name}.txt"))];
    let mut rng = Rng::with_seed(1);
    let mut letters =
        |count| (0..count).map(|_| if rng.bool() { 'a' } else { 'b' }).collect::<String>();
    let mirror = |half: String| half.chars().chain(half.chars().rev()).collect();
    vec![
        row!("`palindrome-a-2000`", Palindrome, file("palindrome-a-2000")),
        row!("`palindrome-10000`", Palindrome, file("palindrome-10000")),
        row!("`rna-2000`", Rna, file("rna-2000")),
        row!("A palindrome of 200,000", Palindrome, vec![mirror(letters(100_000))]),
        row!(
            "10,000 palindromes of 40",
            Palindrome,
            (0..10_000).map(|_| mirror(letters(20))).collect()
        ),
        row!(
            "200,000 letters, the 21st last an `a`",
            Sparse,
            vec![letters(199_979) + &"a".repeat(21)]
        ),
    ]
}

pub fn table() {
    heading(&["Input", "CYK alone", "First pass takes more", "First pass", "Later passes"]);
    for row in rows().iter().filter(|row| is_wanted(row.name)) {
        let [first_auto, first_cyk] = first::times(row.name).map(|time| time.expect("a verdict"));
        // One turn of many calls, since the median of single calls would hide what the misses cost.
        let several = |alone| (0..8).all(|_| row.run(alone));
        let [auto, cyk] = race([&mut || several(false), &mut || several(true)]);
        println!(
            "| {} | {} | {} | {} | {} |",
            row.name,
            time(cyk / 8.0),
            time((first_auto - first_cyk).max(0.0)),
            ratio(first_auto / first_cyk),
            ratio(auto / cyk)
        );
    }
}

/// Times the row of this name, if there is one.
pub fn first_pass(name: &str, alone: bool) {
    rows()
        .iter()
        .filter(|row| row.name == name)
        .for_each(|row| first::print_cost(|| row.run(alone)));
}
