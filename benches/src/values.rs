//! What a typed value costs, beside peers that build the same type. Each side also drops it.

use crate::automaton::row;
use crate::json::{JsonValue, with_peg};
use crate::lexer::lox_programs;
use crate::lox::parser::Lox;
use crate::measure::heading;
use crate::{JSON_FILES, corpus, peers};
use serde_json::Value;
use std::hint::black_box;

pub fn table() {
    heading(&["Work", "cnf", "Ratio"]);
    let text = lox_programs();
    assert!(Lox.value(&text).ok() == peers::lox_ast::program(&text));
    row(
        "Lox to an AST",
        text.len(),
        &["rust-peg"],
        [&mut || black_box(Lox.value(black_box(&text))).is_ok(), &mut || {
            black_box(peers::lox_ast::program(black_box(&text))).is_some()
        }],
    );
    for file in JSON_FILES {
        let text = corpus(&format!("bench/{file}"));
        assert!(JsonValue.value(&text).ok() == with_peg::document(text.as_bytes(), &text).ok());
        row(
            &format!("`{file}` to a `Value`"),
            text.len(),
            &["rust-peg", "serde_json"],
            [
                &mut || black_box(JsonValue.value(black_box(&text))).is_ok(),
                &mut || black_box(with_peg::document(black_box(text.as_bytes()), &text)).is_ok(),
                &mut || black_box(serde_json::from_str::<Value>(black_box(&text))).is_ok(),
            ],
        );
    }
}
