//! The GLR recognizer, which goes first where a grammar has a lexer and the lazy DFA is cold.

use crate::parsers::{any_grammar, with_levels};
use crate::random::{all_strings, input};
use crate::reference::LETTERS;
use crate::{for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::Reader;
use cnf_runtime::__private::Cached;
use cnf_runtime::{Limits, Recognizer};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// With no budget, no automaton closes.
fn open() -> Settings {
    Settings { budget: 0, ..Settings::default() }
}

fn glr_verdicts(grammar: &impl Cached) -> u64 {
    grammar.__caches().map_or(0, |caches| caches.inspect(|cache| cache.glr_verdicts))
}

#[test]
fn it_gives_the_verdict_of_the_reference_and_leaves_errors_as_they_are() {
    let [inputs, verdicts] = [0; 2].map(AtomicU64::new);
    for_seeds(400, |rng| {
        let rules = any_grammar(rng);
        let source = with_levels(&rules, rng);
        if source.contains('&') {
            // A lexer would make the subject of a filter one token.
            return;
        }
        let lowered = lower(Reader::new().lexer(), &source);
        let compiled = lowered.compile(open()).unwrap();
        let [for_verdicts, for_errors] = [0; 2].map(|_| Loaded::<Chars>::new(&lowered, &compiled));
        let derived: Vec<_> = (0..16).map(|length| input(&rules, 2 + length, rng)).collect();
        for input in all_strings(&LETTERS[..2], 3).iter().chain(&derived) {
            let text = String::from_iter(input);
            let accepts = rules.error_index(input).is_none();
            assert_eq!(for_verdicts.recognize(&text), accepts, "{text:?} with\n{source}");
            assert_eq!(
                for_errors.check(&text),
                for_errors.cyk().check(&text),
                "{text:?} with\n{source}"
            );
            inputs.fetch_add(1, Relaxed);
        }
        verdicts.fetch_add(glr_verdicts(&for_verdicts), Relaxed);
    });
    let [inputs, verdicts] = [inputs, verdicts].map(AtomicU64::into_inner);
    assert!(inputs > 5_000 && verdicts > inputs * 8 / 10, "{verdicts} of {inputs}");
}

#[test]
fn limits_refuse_the_same_inputs_with_any_cache() {
    let outcomes = [0; 2].map(AtomicU64::new);
    for_seeds(200, |rng| {
        let rules = any_grammar(rng);
        let source = with_levels(&rules, rng);
        if source.contains('&') {
            return;
        }
        let lowered = lower(Reader::new().lexer(), &source);
        let compiled = lowered.compile(open()).unwrap();
        let warm = Loaded::<Chars>::new(&lowered, &compiled);
        for _ in 0..8 {
            let text = String::from_iter(input(&rules, rng.usize(..300), rng));
            let limits = match rng.bool() {
                true => Limits::default().with_work(1 << rng.u32(6..20)),
                false => Limits::default().with_memory(1 << rng.u32(8..18)),
            };
            let cold = Loaded::<Chars>::new(&lowered, &compiled).check_with(&text, limits);
            let unlimited = warm.check(&text);
            assert_eq!(warm.check_with(&text, limits), cold, "{text:?} with\n{source}");
            let is_refused = cold.as_ref().is_err_and(|error| error.offset().is_none());
            assert!(is_refused || cold.is_ok() == unlimited.is_ok(), "{text:?} with\n{source}");
            outcomes[usize::from(is_refused)].fetch_add(1, Relaxed);
        }
    });
    assert!(outcomes.iter().all(|count| count.load(Relaxed) > 100));
}
