use crate::random::{Shape, all_strings, input, operator_grammar};
use crate::reference::{Expr, FOREIGN, LETTERS, Rules};
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Bytes, Chars, Compiled, Loaded, Lowered, Settings, Words};
use cnf_grammar::{InputKind, Method, Reader};
use cnf_runtime::__private::{Tables, View, recognize_const};
use cnf_runtime::{Engine, ErrorKind, Expected, Recognizer};
use fastrand::Rng;
use std::collections::HashSet;
use std::sync::Mutex;

/// CYK alone, automata whose budgets force hand-overs, and one with room to close.
fn engines(lowered: &Lowered) -> Vec<Compiled> {
    let auto = |budget| Settings { budget, ..Settings::default() };
    let settings = [cyk_only(), auto(1), auto(3), auto(100)];
    settings.into_iter().map(|settings| lowered.compile(settings).unwrap()).collect()
}

pub fn error_offset(rules: &Rules, input: &[char]) -> Option<usize> {
    rules.error_index(input).map(|index| input[..index].iter().map(|one| one.len_utf8()).sum())
}

fn assert_agree(rules: &Rules, lowered: &Lowered, engines: &[Compiled], input: &[char]) {
    let (text, offset) = (String::from_iter(input), error_offset(rules, input));
    for compiled in engines {
        let grammar = Loaded::<Chars>::new(lowered, compiled);
        let context = || format!("{text:?} with {:?} and\n{rules}", compiled.engine);
        assert_eq!(
            grammar.check(&text).map_err(|error| error.offset()),
            offset.map_or(Ok(()), |offset| Err(Some(offset))),
            "{}",
            context()
        );
        assert_eq!(grammar.recognize(&text), offset.is_none(), "{}", context());
        if compiled.engine == Engine::Cyk {
            assert_eq!(grammar.parse(&text).is_ok(), offset.is_none(), "{}", context());
        }
    }
}

#[test]
fn every_engine_gives_the_verdict_and_the_offset() {
    let seen = Mutex::new(HashSet::new());
    for_seeds(400, |rng| {
        let rules = Shape::small(rng).grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let engines = engines(&lowered);
        seen.lock().unwrap().extend(engines.iter().map(|compiled| compiled.engine));
        let derived: Vec<_> = (0..16).map(|length| input(&rules, 2 + length, rng)).collect();
        for input in all_strings(&LETTERS[..2], 3).iter().chain(&derived) {
            assert_agree(&rules, &lowered, &engines, input);
        }
    });
    assert_eq!(
        seen.into_inner().unwrap(),
        [Engine::Finite, Engine::Pushdown, Engine::Hybrid, Engine::Cyk].into()
    );
}

#[test]
fn operators_and_shared_brackets_mostly_close_and_keep_their_language() {
    let closed = Mutex::new([0; 2]);
    for_seeds(300, |rng| {
        let rules = operator_grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let compiled = [lowered.compile(Settings { budget: 100, ..Settings::default() }).unwrap()];
        closed.lock().unwrap()[usize::from(compiled[0].engine.is_linear())] += 1;
        for length in 1..8 {
            assert_agree(&rules, &lowered, &compiled, &input(&rules, 3 * length, rng));
        }
        let grammar = Loaded::<Chars>::new(&lowered, &compiled[0]);
        for length in [30, 40, 60, 100, 200, 400] {
            let text = String::from_iter(input(&rules, length, rng));
            let (ours, judge) = (grammar.check(&text), grammar.cyk().check(&text));
            assert_eq!(format!("{ours:?}"), format!("{judge:?}"), "{text:?} with\n{rules}");
            let mut memory = vec![0; 1 << 16];
            assert_eq!(grammar.check_in(&text, &mut memory), judge, "{text:?} with\n{rules}");
        }
    });
    let [open, closed] = closed.into_inner().unwrap();
    assert!(open > closed / 8 && closed > open / 2, "{open} open, {closed} closed");
}

/// Runs of one letter are where the chart idles, finds twins and covers columns.
#[test]
fn runs_of_one_letter() {
    for_seeds(500, |rng| {
        let rules =
            Shape { letters: 2, depth: 1, guarded: false, ..Shape::small(rng) }.grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let cyk = [lowered.compile(cyk_only()).unwrap()];
        for _ in 0..12 {
            let runs = (0..rng.usize(1..5))
                .flat_map(|run| vec![LETTERS[(run + rng.usize(..4) / 3) % 2]; rng.usize(1..8)]);
            assert_agree(&rules, &lowered, &cyk, &runs.collect::<Vec<_>>());
        }
    });
}

#[test]
fn inputs_past_64_and_128_positions() {
    let viable_past = Mutex::new([0; 2]);
    for_seeds(200, |rng| {
        let rules = Shape { rules: rng.usize(1..=3), ..Shape::small(rng) }.grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let engines = engines(&lowered);
        for (index, length) in [64, 128].into_iter().enumerate() {
            let input = input(&rules, length + 25, rng);
            assert_agree(&rules, &lowered, &engines, &input);
            viable_past.lock().unwrap()[index] +=
                usize::from(input.len() > length && rules.is_viable(&input[..length]));
        }
    });
    assert!(viable_past.into_inner().unwrap().iter().all(|&count| count >= 8));
}

/// Two readings of one input keep starts alive that lie hundreds of slots apart.
#[test]
fn starts_that_lie_far_apart() {
    let rules = "S -> Any* 'x' | Any* Nest 'y'; Any -> '(' | ')'; Nest -> '(' Nest ')' | '(' ')';";
    let lowered = lower(Reader::new(), rules);
    let compiled = lowered.compile(cyk_only()).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    for (opening, closing) in [(200, 200), (5000, 4999), (4999, 5000), (9000, 300)] {
        let text = "(".repeat(opening) + &")".repeat(closing);
        assert!(grammar.recognize(&format!("{text}x")));
        assert_eq!(grammar.recognize(&format!("{text}y")), opening >= closing);
    }
}

#[test]
fn grammars_past_64_symbols_and_past_the_dense_tables() {
    for (rules, symbols) in [(40, 64), (260, cnf_runtime::__builder::tables::cyk::DENSE_SYMBOLS)] {
        let large = Mutex::new(0);
        for_seeds(8, |rng| {
            let mut rules = Shape { rules, depth: 1, ..Shape::small(rng) }.grammar(rng);
            for rule in 1..rules.0.len() {
                let class = Expr::Class(vec![LETTERS[rule % 3]]);
                rules.0[rule].push(class.clone());
                rules.0[(rule - 1) / 2].push(Expr::Sequence(vec![class, Expr::Rule(rule)]));
            }
            let lowered = lower(Reader::new(), &rules.to_string());
            let engines = engines(&lowered);
            *large.lock().unwrap() +=
                usize::from(engines[0].normal_form.nonterminals().count() > symbols + 1);
            for length in 1..9 {
                assert_agree(&rules, &lowered, &engines, &input(&rules, 2 * length, rng));
            }
        });
        assert!(large.into_inner().unwrap() >= 4);
    }
}

#[test]
fn every_method_gives_the_same_verdicts_trees_and_counts() {
    for_seeds(80, |rng| {
        let rules = Shape::tiny(rng).grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let compile = |&method| {
            lowered.compile(Settings { method, budget: 20, ..Settings::default() }).unwrap()
        };
        let engines: Vec<_> = Method::ALL.iter().map(compile).collect();
        for input in all_strings(&LETTERS[..2], 4) {
            assert_agree(&rules, &lowered, &engines, &input);
            let text = String::from_iter(&input);
            let answers = engines.iter().map(|compiled| {
                let grammar = Loaded::<Chars>::new(&lowered, compiled);
                assert_eq!(grammar.cyk().check(&text), grammar.check(&text));
                (
                    grammar.count(&text).unwrap(),
                    grammar.parse(&text).map(|tree| tree.to_string()).ok(),
                )
            });
            assert_eq!(answers.collect::<HashSet<_>>().len(), 1, "{text:?} with\n{rules}");
        }
        for compiled in &engines {
            let printed = Loaded::<Chars>::new(&lowered, compiled).productions().to_string();
            let read_back: cnf_grammar::Grammar = printed.parse().unwrap();
            assert!(read_back.is_cnf(), "{printed}");
            let read_back = Rules::of(&read_back);
            assert!(
                all_strings(&LETTERS[..2], 4)
                    .iter()
                    .all(|input| read_back.accepts(input) == rules.accepts(input)),
                "{printed}"
            );
        }
    });
}

pub fn expected_after(rules: &Rules, prefix: &[char]) -> Vec<Expected> {
    let mut ranges: Vec<(char, char)> = Vec::new();
    for next in LETTERS.into_iter().filter(|&next| rules.is_viable(&[prefix, &[next]].concat())) {
        match ranges.last_mut() {
            Some((_, last)) if *last as u32 + 1 == next as u32 => *last = next,
            _ => ranges.push((next, next)),
        }
    }
    ranges
        .into_iter()
        .map(|(first, last)| Expected::Chars(first..=last))
        .chain(rules.accepts(prefix).then_some(Expected::End))
        .collect()
}

#[test]
fn the_expected_set_is_exact_with_and_without_labels() {
    for_seeds(250, |rng| {
        let rules = Shape::small(rng).grammar(rng);
        let label = |line| {
            if rng.usize(..3) == 0 {
                format!("#[label = \"one\"] {line}")
            } else {
                String::from(line)
            }
        };
        let lowered =
            lower(Reader::new(), &rules.to_string().lines().map(label).collect::<String>());
        let engines = engines(&lowered);
        for length in 0..8 {
            let mut input = input(&rules, 2 * length, rng);
            input.push(FOREIGN);
            let expected = expected_after(&rules, &input[..rules.error_index(&input).unwrap()]);
            let errors = engines.iter().map(|compiled| {
                Loaded::<Chars>::new(&lowered, compiled)
                    .check(&String::from_iter(&input))
                    .unwrap_err()
            });
            let errors: Vec<_> = errors.collect();
            for error in &errors {
                assert_eq!(error.expected_terminals(), expected, "{input:?} with\n{rules}");
                assert_eq!(error.expected(), errors[0].expected());
            }
        }
    });
}

pub fn pieces(input: &[char], rng: &mut Rng) -> Vec<usize> {
    let mut cuts: Vec<_> =
        (0..rng.usize(..5)).map(|_| rng.usize(..=input.len())).chain([0, input.len()]).collect();
    cuts.sort_unstable();
    cuts
}

#[test]
fn any_way_of_cutting_the_input_gives_the_same_answer() {
    for_seeds(200, |rng| {
        let rules = Shape::small(rng).grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        for compiled in engines(&lowered).iter().step_by(3) {
            let grammar = Loaded::<Chars>::new(&lowered, compiled);
            for length in 0..6 {
                let input = input(&rules, 3 * length, rng);
                let mut matcher = grammar.matcher();
                for cut in pieces(&input, rng).windows(2) {
                    let (prefix, pushed) = (
                        &input[..cut[1]],
                        matcher.push(&String::from_iter(&input[cut[0]..cut[1]])),
                    );
                    assert_eq!(
                        matcher.is_viable(),
                        rules.is_viable(prefix),
                        "{prefix:?} with\n{rules}"
                    );
                    assert_eq!(matcher.is_complete(), rules.accepts(prefix));
                    match pushed {
                        Ok(()) => {
                            assert_eq!(matcher.expected().unwrap(), expected_after(&rules, prefix))
                        }
                        Err(error) => assert_eq!(
                            error.to_string(),
                            grammar.check(&String::from_iter(&input)).unwrap_err().to_string()
                        ),
                    }
                    matcher = matcher.clone();
                }
            }
        }
    });
}

#[test]
fn any_amount_of_dirty_memory_gives_the_answer_or_says_that_it_is_too_small() {
    for_seeds(150, |rng| {
        let rules = Shape::small(rng).grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        for compiled in engines(&lowered) {
            let grammar = Loaded::<Chars>::new(&lowered, &compiled);
            let text = String::from_iter(input(&rules, 12, rng));
            for words in [0, 1, rng.usize(..600), rng.usize(..2000), 200_000] {
                match grammar.check_in(&text, &mut vec![rng.u64(..); words]) {
                    Err(error) if error.kind() == ErrorKind::MemoryLimit => {
                        assert!(words < 200_000 && compiled.engine != Engine::Finite)
                    }
                    verdict => assert_eq!(verdict, grammar.check(&text)),
                }
            }
            let short = String::from_iter(text.chars().take(6));
            let as_const = recognize_const::<30_000>(
                grammar.alphabet(),
                grammar.cyk_tables(),
                grammar.automaton(),
                View::Text(&short),
            );
            assert_eq!(as_const, grammar.recognize(&short));
        }
    });
}

#[test]
fn bytes_and_words_are_read_like_characters() {
    for_seeds(150, |rng| {
        let rules = Shape { letters: 2, ..Shape::small(rng) }.grammar(rng);
        let (bytes, words) = [InputKind::Bytes, InputKind::Words]
            .map(|kind| lower(Reader::new().input(kind), &rules.to_string()))
            .into();
        for (for_bytes, for_words) in engines(&bytes).iter().zip(&engines(&words)) {
            for length in 0..8 {
                let input = input(&rules, 3 * length, rng);
                let (text, index) = (String::from_iter(&input), rules.error_index(&input));
                let items: Vec<_> = text.split_inclusive(|_| true).collect();
                assert_eq!(
                    Loaded::<Bytes>::new(&bytes, for_bytes)
                        .check(text.as_bytes())
                        .err()
                        .map(|error| error.offset().unwrap()),
                    index
                );
                assert_eq!(
                    Loaded::<Words>::new(&words, for_words)
                        .check(&items)
                        .err()
                        .map(|error| error.offset().unwrap()),
                    index
                );
            }
        }
    });
}
