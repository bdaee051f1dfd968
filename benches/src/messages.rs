//! Grammars of whole messages, most of which get the lazy DFA.

#[path = "../../tests/crates/corpora/tests/messages/rows.rs"]
mod rows;

use crate::first;
use crate::measure::{BareLoop, heading, is_wanted, race, ratio, rounded, time};
use cnf_runtime::Recognizer;
use rows::{Row, Visitor};
use std::hint::black_box;

fn accepts_all<G: Recognizer>(row: &Row<G>, texts: &[String]) -> bool {
    texts.iter().all(|text| row.grammar.check((row.input)(black_box(text))).is_ok())
}

struct Table;

impl Visitor for Table {
    fn visit<G: Recognizer>(&mut self, row: Row<G>) {
        if !is_wanted(row.name) {
            return;
        }
        let [lazy, cyk] = first::times(row.name);
        let lazy = lazy.expect("a verdict");
        let against_cyk = cyk.map_or("no verdict".to_owned(), |cyk| ratio(cyk / lazy));
        let (bare, tenfold) = (BareLoop::default(), row.tenfold());
        let [warm, bare, larger] = race([
            &mut || accepts_all(&row, &row.texts),
            &mut || row.texts.iter().all(|text| bare.run(black_box(text))),
            &mut || accepts_all(&row, &tenfold),
        ]);
        let cache = match row.cache_bytes() {
            0 => "closed".to_owned(),
            bytes => format!("{} KB", rounded(bytes as f64 / 1e3)),
        };
        println!(
            "| `{}` | {} MB/s | {} | {} | {against_cyk} | {} | {cache} |",
            row.name,
            rounded(row.bytes() as f64 / warm / 1e6),
            ratio(bare / warm),
            time(lazy),
            ratio(larger / warm),
        );
    }
}

pub fn table() {
    heading(&[
        "Input",
        "Warm speed",
        "Speed, relative to a bare loop",
        "First pass",
        "Its speed, relative to CYK",
        "Time at 10× the input",
        "Cache",
    ]);
    rows::visit_all(&mut Table);
}

/// Times the row of this name, if there is one.
pub fn first_pass(name: &str, alone: bool) {
    struct FirstPass<'a> {
        name: &'a str,
        alone: bool,
    }

    impl Visitor for FirstPass<'_> {
        fn visit<G: Recognizer>(&mut self, row: Row<G>) {
            let by_cyk = |text: &String| row.grammar.cyk().check((row.input)(text)).is_ok();
            match self.alone {
                _ if row.name != self.name => {}
                true => first::print_cost(|| row.texts.iter().all(by_cyk)),
                false => first::print_cost(|| accepts_all(&row, &row.texts)),
            }
        }
    }
    rows::visit_all(&mut FirstPass { name, alone });
}
