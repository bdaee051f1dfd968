//! The lazy DFA, whatever its cache holds.

use crate::engines::{error_offset, expected_after, pieces};
use crate::random::{Shape, input, operator_grammar};
use crate::reference::Rules;
use crate::{for_seeds, lower};
use cnf_grammar::__private::{Chars, Compiled, Loaded, Lowered, Settings};
use cnf_grammar::Reader;
use cnf_runtime::__builder::FundedCache;
use cnf_runtime::__private::Cached;
use cnf_runtime::{Engine, Error, Limits, Recognizer};
use fastrand::Rng;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

type Lazy<'t> = Loaded<'t, Chars>;

struct Case {
    rules: Rules,
    lowered: Lowered,
    compiled: Compiled,
}

impl Case {
    /// With no budget, every grammar is left to the lazy DFA.
    fn new(rng: &mut Rng) -> Self {
        let rules = if rng.bool() { operator_grammar(rng) } else { Shape::small(rng).grammar(rng) };
        let lowered = lower(Reader::new(), &rules.to_string());
        let compiled = lowered.compile(Settings { budget: 0, ..Settings::default() }).unwrap();
        assert_eq!(compiled.engine, Engine::Hybrid);
        Self { rules, lowered, compiled }
    }

    fn cold(&self) -> Lazy<'_> {
        Loaded::new(&self.lowered, &self.compiled)
    }

    fn text(&self, length: usize, rng: &mut Rng) -> String {
        String::from_iter(self.long_input(length, rng))
    }

    /// Where CYK is slow, the first part will do.
    fn long_input(&self, length: usize, rng: &mut Rng) -> Vec<char> {
        let (mut input, limits) =
            (input(&self.rules, length, rng), Limits::default().with_work(1 << 20));
        while is_refusal(&self.cold().cyk().check_with(&String::from_iter(&input), limits)) {
            input.truncate(input.len() / 2);
        }
        input
    }

    /// On the verdict, the offset and all that was expected.
    #[track_caller]
    fn assert_like_cyk(&self, found: &Result<(), Error>, text: &str) {
        let judge = self.cold().cyk().check(text);
        assert_eq!(format!("{found:?}"), format!("{judge:?}"), "{text:?} with\n{}", self.rules);
    }
}

fn is_refusal(result: &Result<(), Error>) -> bool {
    result.as_ref().is_err_and(|error| error.offset().is_none())
}

fn cache<T>(grammar: &Lazy<'_>, job: impl FnOnce(&mut FundedCache) -> T) -> T {
    grammar.__caches().unwrap().inspect(job)
}

/// With so much credit that CYK gets no turn, unless the automaton keeps growing.
fn check_lazily(grammar: &Lazy<'_>, text: &str) -> Result<(), Error> {
    cache(grammar, |cache| cache.credit.balance = 1 << 23);
    grammar.check(text)
}

#[test]
fn a_cold_cache_and_a_warm_one_agree_with_the_reference() {
    for_seeds(400, |rng| {
        let case = Case::new(rng);
        let warm = case.cold();
        for length in 0..10 {
            let input = input(&case.rules, 2 * length, rng);
            let (text, offset) = (String::from_iter(&input), error_offset(&case.rules, &input));
            let expected = offset.map(|offset| {
                expected_after(&case.rules, &text[..offset].chars().collect::<Vec<_>>())
            });
            for grammar in [&case.cold(), &warm, &warm] {
                let error = check_lazily(grammar, &text).err();
                let found = error
                    .map(|error| (error.offset().unwrap(), error.expected_terminals().to_vec()));
                assert_eq!(found, offset.zip(expected.clone()), "{text:?} with\n{}", case.rules);
                assert!(cache(grammar, |cache| cache.usage().0) > 0);
            }
        }
    });
}

#[test]
fn a_cache_that_is_emptied_all_the_time_changes_nothing() {
    let emptied_midway = AtomicU64::new(0);
    for_seeds(300, |rng| {
        let (case, capacity) = (Case::new(rng), rng.usize(4_000..16_000));
        let grammar = case.cold();
        cache(&grammar, |cache| cache.capacity = capacity);
        for length in [10, 30, 100, 300, 30] {
            let (text, before) = (case.text(length, rng), cache(&grammar, |cache| cache.usage().1));
            case.assert_like_cyk(&check_lazily(&grammar, &text), &text);
            let (bytes, after) = cache(&grammar, |cache| cache.usage());
            assert!(bytes <= capacity);
            // The first time may be to start again, and a failure leaves the cache empty.
            emptied_midway.fetch_add(u64::from(bytes > 0 && after > before + 1), Relaxed);
        }
    });
    assert!(emptied_midway.into_inner() >= 50);
}

#[test]
fn the_engines_take_turns_on_long_inputs() {
    for_seeds(150, |rng| {
        let case = Case::new(rng);
        let grammar = case.cold();
        for length in [200, 5_000, 600] {
            let text = case.text(length, rng);
            cache(&grammar, |cache| cache.credit.balance = rng.u64(..30_000));
            case.assert_like_cyk(&grammar.check(&text), &text);
        }
    });
}

#[test]
fn two_threads_share_a_grammar() {
    for_seeds(60, |rng| {
        let case = Case::new(rng);
        let texts: Vec<_> = (0..12).map(|length| case.text(8 * length, rng)).collect();
        let grammar = case.cold();
        let job = || texts.iter().for_each(|text| case.assert_like_cyk(&grammar.check(text), text));
        // While this thread holds the first cache, the others must get on without it.
        cache(&grammar, |_| std::thread::scope(|scope| _ = [scope.spawn(job), scope.spawn(job)]));
        std::thread::scope(|scope| _ = [scope.spawn(job), scope.spawn(job)]);
    });
}

#[test]
fn limits_refuse_the_same_inputs_with_any_cache_and_no_more_than_cyk_alone() {
    let outcomes = [const { AtomicU64::new(0) }; 2];
    for_seeds(200, |rng| {
        let case = Case::new(rng);
        let warm = case.cold();
        for _ in 0..6 {
            let text = case.text(rng.usize(..300), rng);
            let limits = match rng.bool() {
                true => Limits::default().with_work(1 << rng.u32(6..20)),
                false => Limits::default().with_memory(1 << rng.u32(8..18)),
            };
            let cold = case.cold().check_with(&text, limits);
            case.assert_like_cyk(&warm.check(&text), &text);
            for _ in 0..2 {
                let found = warm.check_with(&text, limits);
                assert_eq!(
                    format!("{found:?}"),
                    format!("{cold:?}"),
                    "{text:?} with\n{}",
                    case.rules
                );
            }
            match is_refusal(&cold) {
                true => assert!(is_refusal(&warm.cyk().check_with(&text, limits))),
                false => assert_eq!(cold, warm.check(&text)),
            }
            outcomes[usize::from(is_refusal(&cold))].fetch_add(1, Relaxed);
        }
    });
    assert!(outcomes.iter().all(|count| count.load(Relaxed) > 100));
}

#[test]
fn a_matcher_survives_all_that_happens_to_the_cache_between_pieces() {
    let long = AtomicU64::new(0);
    for_seeds(200, |rng| {
        let case = Case::new(rng);
        let (grammar, length) = (case.cold(), [20, 200, 6_000][rng.usize(..3)]);
        let input = case.long_input(length, rng);
        let (mut ours, alone) = (grammar.matcher(), grammar.cyk());
        let mut judge = alone.matcher();
        let mut cuts = [pieces(&input, rng), pieces(&input, rng)].concat();
        cuts.sort_unstable();
        for cut in cuts.windows(2) {
            let piece = String::from_iter(&input[cut[0]..cut[1]]);
            let pushed = match rng.usize(..6) {
                0 => cache(&grammar, |_| ours.push(&piece)),
                1 => std::thread::scope(|scope| scope.spawn(|| ours.push(&piece)).join().unwrap()),
                change => {
                    match change {
                        2 => cache(&grammar, |cache| cache.credit.balance = 0),
                        3 => cache(&grammar, |cache| cache.capacity = rng.usize(4_000..40_000)),
                        4 => _ = grammar.check_with("", Limits::default().with_memory(0)),
                        _ => ours = ours.clone(),
                    }
                    ours.push(&piece)
                }
            };
            let found = (pushed, ours.expected(), ours.is_complete(), ours.is_viable());
            let wanted =
                (judge.push(&piece), judge.expected(), judge.is_complete(), judge.is_viable());
            assert_eq!(
                format!("{found:?}"),
                format!("{wanted:?}"),
                "{input:?} with\n{}",
                case.rules
            );
        }
        long.fetch_add(u64::from(ours.offset() > 4_000), Relaxed);
    });
    assert!(long.into_inner() >= 8);
}
