//! What a tree or a field costs, beside the tools that users take for those.

use crate::automaton::row;
use crate::grammars::*;
use crate::lexer::lox_programs;
use crate::measure::heading;
use crate::{JSON_FILES, corpus, corpus_files, peers};
use cnf_runtime::Recognizer;
use std::hint::black_box;

fn host_and_port(url: &str) -> usize {
    let Ok(tree) = UriFields.parse(url) else { return 0 };
    let fields = [UriFieldsRule::host, UriFieldsRule::port].map(|rule| tree.root().find(rule));
    fields.into_iter().flatten().map(|field| field.text().len()).sum()
}

fn pest_row<G>(name: &str, grammar: G, text: &str, pest: fn(&str) -> bool)
where
    G: for<'a> Recognizer<Input<'a> = &'a str>,
{
    row(
        name,
        text.len(),
        &["pest"],
        [&mut || black_box(grammar.parse(black_box(text))).is_ok(), &mut || pest(black_box(text))],
    );
}

pub fn table() {
    heading(&["Work", "cnf", "Ratio"]);
    let (text, mut regex) = (corpus("bench/urls.txt"), peers::regex::host_and_port());
    let urls: Vec<&str> = text.lines().collect();
    assert!(urls.iter().all(|url| host_and_port(url) == regex(url)));
    let sum: usize = urls.iter().map(|url| regex(url)).sum();
    row(
        "`host` and `port` of `urls.txt`",
        text.len(),
        &["regex"],
        [
            &mut || urls.iter().map(|url| host_and_port(black_box(url))).sum::<usize>() == sum,
            &mut || urls.iter().map(|url| regex(black_box(url))).sum::<usize>() == sum,
        ],
    );
    for path in corpus_files("lox/invalid") {
        assert!(!peers::pest::builds_lox_pairs(&corpus(&path)), "pest accepts {path}");
    }
    pest_row("Lox", Lox, &lox_programs(), peers::pest::builds_lox_pairs);
    for file in JSON_FILES {
        let (text, pest) = (corpus(&format!("bench/{file}")), peers::pest::builds_json_pairs);
        pest_row(&format!("`{file}`, lexer"), JsonTokens, &text, pest);
        pest_row(&format!("`{file}`, RFC, four rules kept"), JsonFields, &text, pest);
        pest_row(&format!("`{file}`, RFC, every node"), Json, &text, pest);
    }
}
