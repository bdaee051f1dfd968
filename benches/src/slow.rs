//! What an ambiguous input or an error costs.

use crate::corpus;
use crate::grammars::{Atis, ExprCyk};
use crate::measure::{Job, heading, is_wanted, race, ratio, time};
use cnf_runtime::Recognizer;
use std::hint::black_box;

fn row(name: &str, parse: Job<'_>, baseline_name: &str, baseline: Job<'_>) {
    if is_wanted(name) {
        let [parse, baseline] = race([parse, baseline]);
        println!(
            "| {name} | {} | {} | {} that of {baseline_name} |",
            time(parse),
            time(baseline),
            ratio(parse / baseline)
        );
    }
}

pub fn table() {
    heading(&["Input", "cnf", "Baseline", "Time"]);
    let text = corpus("synthetic/expr-1001.txt");
    row(
        "`parse` of `expr-1001`",
        &mut || black_box(ExprCyk.parse(&text)).is_ok(),
        "recognizing with CYK",
        &mut || ExprCyk.recognize(&text),
    );
    let lines = corpus("nltk/atis_sentences.txt");
    let rejected = lines.lines().filter_map(|line| line.strip_prefix("0 : "));
    let rejected: Vec<Vec<&str>> =
        rejected.map(|words| words.split_whitespace().collect()).collect();
    row(
        "`check` of the rejected ATIS sentences",
        &mut || rejected.iter().all(|words| black_box(Atis.check(words)).is_err()),
        "`recognize`",
        &mut || rejected.iter().all(|words| !Atis.recognize(black_box(words))),
    );
}
