//! Grammars of whole messages, most of which get the lazy DFA.

#[path = "../../tests/crates/corpora/tests/messages/rows.rs"]
mod rows;

use crate::first;
use crate::measure::{heading, is_wanted, race, ratio, rounded, time};
use cnf_runtime::Recognizer;
use rows::{Row, Visitor};
use std::hint::black_box;

/// One look-up for each byte, which waits for the one before, in a table that fits the first cache.
struct BareLoop(Box<[[u8; 256]; 256]>);

impl BareLoop {
    fn new() -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        Self(Box::new([[0; 256]; 256].map(|column| column.map(|_: u8| rng.u8(..64)))))
    }

    #[inline(never)]
    fn run(&self, text: &str) -> u8 {
        text.bytes().fold(0, |state, byte| self.0[usize::from(byte)][usize::from(state)])
    }
}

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
        let (bare, tenfold) = (BareLoop::new(), row.tenfold());
        let [warm, bare, larger] = race([
            &mut || accepts_all(&row, &row.texts),
            &mut || row.texts.iter().all(|text| bare.run(black_box(text)) < 64),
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
                true => first::print_time(|| row.texts.iter().all(by_cyk)),
                false => first::print_time(|| accepts_all(&row, &row.texts)),
            }
        }
    }
    rows::visit_all(&mut FirstPass { name, alone });
}
