//! The words of errors: true, the same in every engine, and hiding only what they may.

use crate::random::{Shape, input, operator_grammar};
use crate::reference::{FOREIGN, Rules};
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::Reader;
use cnf_runtime::{Expected, Recognizer};
use fastrand::Rng;

/// The rules, with `a` and `é` as literals, `b` perhaps as a wide class, and some labels.
fn dressed(rules: &Rules, rng: &mut Rng) -> String {
    let wide = if rng.usize(..3) == 0 { "[^ 'z' | '/']" } else { "'b'" };
    let text = rules.to_string().replace("['a']", "\"ab/\"").replace("['é']", "\"ac\"i");
    let label = |(number, line)| match rng.usize(..4) {
        0 => format!("#[label = \"rule {number}\"] {line}\n"),
        _ => format!("{line}\n"),
    };
    text.replace("['b']", wide).replace("['ê']", "'/'").lines().enumerate().map(label).collect()
}

#[test]
fn every_engine_has_the_same_words_and_all_of_them_can_come() {
    for_seeds(300, |rng| {
        let rules = if rng.bool() { Shape::small(rng).grammar(rng) } else { operator_grammar(rng) };
        let (text, skips) = (dressed(&rules, rng), rng.bool());
        let reader = if skips { Reader::new().skip("Blank") } else { Reader::new() };
        let lowered = lower(reader, &format!("{text} Blank -> ' ' | \"//\" [^ 'z' | '€']* '€';"));
        let auto = |budget| Settings { budget, ..Settings::default() };
        let compiled = [cyk_only(), auto(1), auto(150)].map(|one| lowered.compile(one).unwrap());
        let engines = compiled.each_ref().map(|one| Loaded::<Chars>::new(&lowered, one));
        for length in 0..12 {
            let spelt = input(&rules, length, rng).into_iter().map(|letter| {
                let own =
                    String::from(letter).replace('a', "ab/").replace('é', "aC").replace('ê', "/");
                own + ["", "", " ", "//a€"][if skips { rng.usize(..4) } else { 0 }]
            });
            let mut input: Vec<char> = spelt.collect::<String>().chars().collect();
            input.truncate(input.len().saturating_sub(rng.usize(..4)));
            let input = String::from_iter(input.into_iter().chain([FOREIGN]));
            let error = engines[0].check(&input).unwrap_err();
            for engine in &engines[1..] {
                let other = engine.check(&input).unwrap_err();
                assert_eq!(other.expected(), error.expected(), "{input:?} with\n{text}");
            }
            assert_eq!(error.expected().is_empty(), error.expected_terminals().is_empty());
            let before = &input[..error.offset().unwrap()];
            let goes_on =
                |more: &str| engines[0].matcher().push(&format!("{before}{more}")).is_ok();
            for expected in error.expected() {
                let is_true = match expected {
                    Expected::Chars(chars) => {
                        [chars.start(), chars.end()].iter().all(|one| goes_on(&one.to_string()))
                    }
                    Expected::Word(word) => (0..word.len()).any(|read| {
                        before.to_lowercase().ends_with(&word[..read]) && goes_on(&word[read..])
                    }),
                    Expected::End => engines[0].recognize(before),
                    _ => true,
                };
                assert!(is_true, "{expected} after {before:?} with\n{text}");
            }
        }
    });
}
