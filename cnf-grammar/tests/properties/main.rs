//! Every pass and engine against one slow recognizer of the original grammar, on seeded random
//! grammars. `CNF_SEEDS` multiplies their number.

mod antlr;
mod engines;
mod filters;
mod glr;
mod language;
mod lazy;
mod lengths;
mod lexer;
mod parsers;
mod passes;
mod precedence;
mod random;
mod reference;
mod trees;
mod values;
mod wording;

use cnf_grammar::__private::{Allow, EngineChoice, Lowered, Settings};
use cnf_grammar::{Format, Reader};
use fastrand::Rng;

/// Runs `test` on `count` seeds, and tells the seed of a failure.
fn for_seeds(count: u64, test: impl Fn(&mut Rng) + std::panic::RefUnwindSafe) {
    let factor = std::env::var("CNF_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    for seed in 0..count * factor {
        let outcome = std::panic::catch_unwind(|| test(&mut Rng::with_seed(seed)));
        assert!(outcome.is_ok(), "failed with seed {seed}");
    }
}

fn cyk_only() -> Settings {
    Settings { engine: EngineChoice::Cyk, ..Settings::default() }
}

fn lower(reader: Reader, rules: &str) -> Lowered {
    let allow = Allow { empty_language: true, ..Allow::default() };
    let (lowered, diagnostics) = reader.file("random", Format::Grammar, rules).allow(allow).lower();
    assert!(!diagnostics.iter().any(|one| one.is_error()), "{diagnostics}\n{rules}");
    lowered
}
