//! The CYK engine beside gearley.

use crate::corpus;
use crate::grammars::*;
use crate::measure::{Job, heading, is_wanted, race, ratio, time};
use crate::peers::gearley::Gearley;
use cnf_grammar::{Format, Grammar, Reader};
use cnf_runtime::Recognizer;
use std::hint::black_box;

fn row(name: &str, ours: Job<'_>, peer: Job<'_>) {
    if is_wanted(name) {
        let [ours, peer] = race([ours, peer]);
        println!("| {name} | {} | {} | {} |", time(ours), time(peer), ratio(peer / ours));
    }
}

fn text_row(path: &str, grammar: &Grammar, recognize: impl Fn(&str) -> bool) {
    let text = corpus(path);
    let items: Vec<&str> = text.split_inclusive(|_| true).collect();
    let gearley = Gearley::new(grammar, &items);
    let symbols = gearley.symbols(&items);
    let name = path.split_once('/').map_or(path, |(_, name)| name).trim_end_matches(".txt");
    let mut recognizer = gearley.recognizer();
    row(&format!("`{name}`"), &mut || recognize(black_box(&text)), &mut || recognizer(&symbols));
}

fn read(path: &str) -> Grammar {
    Reader::new().file(path, Format::from_path(path).unwrap(), corpus(path)).read().unwrap()
}

pub fn table() {
    heading(&["Input", "cnf", "gearley", "Ratio"]);
    let rules = |text: &str| text.parse::<Grammar>().unwrap();
    text_row("synthetic/catalan-500.txt", &rules(CATALAN), |text| CatalanCyk.recognize(text));
    text_row("synthetic/expr-1001.txt", &rules(EXPR), |text| ExprCyk.recognize(text));
    text_row("synthetic/palindrome-a-2000.txt", &rules(PALINDROME), |text| {
        PalindromeCyk.recognize(text)
    });
    text_row("synthetic/palindrome-10000.txt", &rules(PALINDROME), |text| {
        PalindromeCyk.recognize(text)
    });
    text_row("synthetic/rna-2000.txt", &rules(RNA), |text| RnaCyk.recognize(text));
    for path in ["bench/twitter.json", "bench/citm_catalog.json"] {
        text_row(path, &read("abnf/json.abnf"), |text| JsonCyk.recognize(text));
    }

    let lines = corpus("nltk/atis_sentences.txt");
    let sentences = lines
        .lines()
        .filter_map(|line| line.split_once(" : "))
        .map(|(_, words)| words.split_whitespace().collect());
    let sentences: Vec<Vec<&str>> = sentences.collect();
    let gearley = Gearley::new(&read("nltk/atis.cfg"), &sentences.concat());
    let symbols: Vec<_> = sentences.iter().map(|words| gearley.symbols(words)).collect();
    let mut recognizer = gearley.recognizer();
    row(
        "ATIS, 98 sentences",
        &mut || sentences.iter().filter(|words| Atis.recognize(black_box(words))).count() == 70,
        &mut || symbols.iter().filter(|symbols| recognizer(symbols)).count() == 70,
    );
}
