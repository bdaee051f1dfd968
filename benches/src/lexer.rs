//! A programming language through the lexer.

use crate::automaton::row;
use crate::grammars::Lox;
use crate::measure::heading;
use crate::peers::lox::{Token, syntax};
use crate::{corpus, corpus_files};
use cnf_runtime::__builder::tokens;
use cnf_runtime::__private::View;
use cnf_runtime::Recognizer;
use logos::Logos;
use std::hint::black_box;

/// The valid programs of the corpus, one after another.
pub fn lox_programs() -> String {
    corpus_files("lox/valid").iter().map(|path| corpus(path) + "\n").collect()
}

/// Both lexers hand over each token with its span.
fn own_spans(text: &str) -> usize {
    let mut sum = 0;
    tokens(&Lox, View::Text(text), |value, span| {
        black_box(value);
        sum += span.start + span.end
    })
    .unwrap();
    sum
}

fn peer_spans(text: &str) -> usize {
    let spans = Token::lexer(text).spanned();
    spans
        .map(|(token, span)| {
            black_box(token.unwrap());
            span.start + span.end
        })
        .sum()
}

pub fn table() {
    for path in corpus_files("lox/invalid") {
        assert!(syntax::program(corpus(&path).as_bytes()).is_err(), "rust-peg accepts {path}");
    }
    heading(&["Work", "cnf", "Ratio"]);
    let text = lox_programs();
    row(
        "`recognize`",
        text.len(),
        &["rust-peg"],
        [&mut || Lox.recognize(black_box(&text)), &mut || {
            syntax::program(black_box(text.as_bytes())).is_ok()
        }],
    );
    let sum = peer_spans(&text);
    row(
        "The lexer alone",
        text.len(),
        &["logos"],
        [&mut || own_spans(black_box(&text)) == sum, &mut || peer_spans(black_box(&text)) == sum],
    );
}
