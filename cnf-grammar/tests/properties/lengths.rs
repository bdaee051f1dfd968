//! Filters that count, as `x & _{1,253}` does. Those become automata, and their trees come another way.

use crate::filters::spelt;
use crate::random::{all_strings, regular};
use crate::reference::{Expr, LETTERS, Rules};
use crate::{for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::Reader;
use cnf_runtime::{Engine, Recognizer};
use fastrand::Rng;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A count at which copies of the rules are far larger than an automaton.
const LONG: u32 = 26;

fn repeat(item: Expr, min: u32, max: Option<u32>) -> Expr {
    Expr::Repeat(Box::new(item), min, max)
}

fn lengths(min: u32, max: u32) -> Expr {
    repeat(Expr::Class(LETTERS[..2].into()), min, Some(max))
}

/// Rule 0 is `start`. Rule 1 is a regular list of rules 2 and 3, of which the first has no longest string.
fn with_list(start: Expr, rng: &mut Rng) -> Rules {
    let mut part = |depth| regular(&LETTERS[..2], depth, rng);
    let item = vec![repeat(part(1), 1, None), part(2)];
    let separator = vec![part(1)];
    let more = repeat(Expr::Sequence(vec![Expr::Rule(3), Expr::Rule(2)]), 0, None);
    Rules(vec![vec![start], vec![Expr::Sequence(vec![Expr::Rule(2), more])], item, separator])
}

#[test]
fn a_counting_filter_keeps_just_the_derivations_that_pass() {
    let automata = AtomicUsize::new(0);
    for_seeds(60, |rng| {
        // The test also has one long length, so that it counts, and yet rules out short inputs.
        let min = rng.u32(..3);
        let test = Expr::Choice(vec![lengths(min, min + rng.u32(..3)), lengths(LONG, LONG)]);
        let bounded = Expr::Filter(Box::new([Expr::Rule(1), test]), rng.usize(..4) == 0);
        let other = regular(&LETTERS[..2], 2, rng);
        let start = match rng.usize(..5) {
            0 => bounded,
            1 => Expr::Choice(vec![bounded, Expr::Rule(1)]),
            2 => Expr::Sequence(vec![bounded, Expr::Rule(2)]),
            3 => repeat(Expr::Sequence(vec![other, bounded]), 1, None),
            _ => {
                Expr::Filter(Box::new([Expr::Sequence(vec![bounded, Expr::Rule(3)]), other]), true)
            }
        };
        let rules = with_list(start, rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let compiled = lowered.compile(Settings { budget: 50, ..Settings::default() }).unwrap();
        automata.fetch_add(usize::from(compiled.tables.tree_chart.is_some()), Ordering::Relaxed);
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for input in all_strings(&LETTERS[..2], 5) {
            let text = String::from_iter(&input);
            let count = rules.count(&input);
            let found = grammar.count(&text).unwrap().to_string();
            assert_eq!(found, spelt(count), "{text:?} with\n{rules}");
            assert_eq!(grammar.recognize(&text), count != Some(0), "{text:?} with\n{rules}");
            assert_eq!(grammar.parse(&text).err(), grammar.cyk().check(&text).err());
        }
    });
    assert!(automata.into_inner() > 20);
}

#[test]
fn the_trees_within_a_bound_are_those_without_it() {
    let trees = AtomicUsize::new(0);
    for_seeds(40, |rng| {
        let plain = with_list(Expr::Rule(1), rng);
        let mut bounded = Rules(plain.0.clone());
        bounded.0[0] = vec![Expr::Filter(Box::new([Expr::Rule(1), lengths(2, LONG)]), false)];
        let [plain, bounded] =
            [plain, bounded].map(|rules| lower(Reader::new(), &rules.to_string()));
        let settings = Settings { budget: 50, ..Settings::default() };
        let compiled = [&plain, &bounded].map(|one| one.compile(settings).unwrap());
        let language = plain.grammar.language().unwrap();
        let plain = Loaded::<Chars>::new(&plain, &compiled[0]);
        let bounded = Loaded::<Chars>::new(&bounded, &compiled[1]);
        for length in [1, 2, 7, LONG as usize, LONG as usize + 1] {
            for text in language.samples(length, rng.u64(..)).unwrap().take(3) {
                let is_within = (2..=LONG as usize).contains(&length);
                assert_eq!(bounded.recognize(&text), is_within, "{text:?}");
                let count = plain.count(&text).unwrap();
                // Where a cycle of empty rules is cut depends on the rest of the grammar.
                if is_within && !count.is_infinite() {
                    assert_eq!(bounded.count(&text).unwrap(), count, "{text:?}");
                    let [found, wanted] = [&bounded, &plain].map(|one| one.parse(&text).unwrap());
                    assert_eq!(format!("{found:?}"), format!("{wanted:?}"));
                    trees.fetch_add(
                        usize::from(compiled[1].tables.tree_chart.is_some()),
                        Ordering::Relaxed,
                    );
                }
            }
        }
    });
    assert!(trees.into_inner() > 40);
}

#[test]
fn a_bound_on_bounded_labels_closes_and_keeps_both_bounds() {
    for (label, bound) in [("A{1,63}", 100), ("A{1,63}", 253), ("A+ & _{1,63}", 1000)] {
        let rules = format!("S -> (L % '.') & _{{1,{bound}}}; L -> {label}; A -> 'a'..='z';");
        let lowered = lower(Reader::new(), &rules);
        let compiled = lowered.compile(Settings::default()).unwrap();
        assert_eq!(compiled.engine, Engine::Finite, "{rules}");
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for letters in 0..=65 {
            let endless = ("a".repeat(letters) + ".").repeat(bound + 1);
            for text in (0..70).chain(bound - 3..=bound + 1).map(|length| &endless[..length]) {
                let fits = |label: &str| (1..=63).contains(&label.len());
                let is_name = text.len() <= bound && text.split('.').all(fits);
                assert_eq!(grammar.recognize(text), is_name, "{text:?} with {rules}");
            }
        }
    }
}

#[test]
fn a_count_that_the_bound_implies_adds_no_states() {
    let size = |label: &str| {
        let rules = format!("S -> (L % '.') & _{{1,100}}; L -> {label};");
        lower(Reader::new(), &rules).grammar.productions().len()
    };
    assert_eq!(size("'a'{1,100}"), size("'a'+"));
}
