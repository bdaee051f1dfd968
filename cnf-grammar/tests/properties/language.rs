use crate::for_seeds;
use crate::random::{Shape, all_strings};
use crate::reference::{Expr, LETTERS, Rules};
use cnf_grammar::{FiniteAutomaton, Grammar, Language};
use std::collections::BTreeSet;

const LENGTH: usize = 5;

fn brute_force(letters: &[char], test: impl Fn(&[char]) -> bool) -> Vec<String> {
    all_strings(letters, LENGTH)
        .into_iter()
        .filter(|input| test(input))
        .map(String::from_iter)
        .collect()
}

fn listed(language: &Language) -> Vec<String> {
    language
        .shortest_first()
        .map(Result::unwrap)
        .take_while(|text| text.chars().count() <= LENGTH)
        .collect()
}

/// The same grammar with every terminal an `a`.
fn unary(expr: &Expr) -> Expr {
    match expr {
        Expr::Class(_) => Expr::Class(vec!['a']),
        Expr::Sequence(items) => Expr::Sequence(items.iter().map(unary).collect()),
        other => other.clone(),
    }
}

#[test]
fn listing_and_sampling_agree_with_brute_force() {
    for_seeds(200, |rng| {
        let rules = Shape { letters: 3, ..Shape::tiny(rng) }.grammar(rng);
        let language = rules.to_string().parse::<Grammar>().unwrap().language().unwrap();
        let wanted = brute_force(&LETTERS[..3], |input| rules.accepts(input));
        assert_eq!(listed(&language), wanted, "{rules}");
        assert_eq!(language.is_empty(), !rules.is_viable(&[]));
        assert_eq!(
            language.shortest().unwrap().filter(|text| text.chars().count() <= LENGTH).as_ref(),
            wanted.first()
        );
        for length in [0, 1, 3, LENGTH] {
            let wanted: Vec<_> =
                wanted.iter().filter(|text| text.chars().count() == length).cloned().collect();
            assert_eq!(
                language.strings_of_length(length).map(Result::unwrap).collect::<Vec<_>>(),
                wanted
            );
            let samples =
                |seed| language.samples(length, seed).unwrap().take(10).collect::<Vec<_>>();
            assert!(samples(7).iter().all(|sample| wanted.contains(sample)));
            assert_eq!((samples(7).is_empty(), samples(7)), (wanted.is_empty(), samples(7)));
        }
        let long = language
            .samples(70, 1)
            .unwrap()
            .next()
            .into_iter()
            .chain(language.strings_of_length(70).map(Result::unwrap).take(2));
        long.map(|text| text.chars().collect::<Vec<_>>())
            .for_each(|input| assert!(input.len() == 70 && rules.accepts(&input)));
    });
}

#[test]
fn finiteness_agrees_with_brute_force() {
    for_seeds(300, |rng| {
        let rules = Shape { rules: rng.usize(1..=3), depth: 0, ..Shape::tiny(rng) }.grammar(rng);
        let language = rules.to_string().parse::<Grammar>().unwrap().language().unwrap();
        // Three rules of at most four symbols derive no more than 4³ letters without recursion.
        let lengths = Rules(
            rules.0.iter().map(|alternatives| alternatives.iter().map(unary).collect()).collect(),
        );
        assert_eq!(language.is_finite(), !lengths.is_viable(&['a'; 65]), "{rules}");
        match language.strings() {
            Ok(strings) => assert!(
                strings
                    .take(20)
                    .all(|text| rules.accepts(&text.unwrap().chars().collect::<Vec<_>>()))
            ),
            Err(error) => assert_eq!(
                (error.to_string(), language.is_finite()),
                ("language is infinite".to_owned(), false)
            ),
        }
    });
}

#[test]
fn intersection_agrees_with_brute_force() {
    for_seeds(300, |rng| {
        let rules = Shape::tiny(rng).grammar(rng);
        let mut automaton = FiniteAutomaton::new();
        let states = [
            FiniteAutomaton::START,
            automaton.add_state(),
            automaton.add_state(),
            automaton.add_state(),
        ];
        let labels = [None, Some('a'..='a'), Some('b'..='b'), Some('a'..='z')];
        let moves: Vec<_> = (0..8)
            .map(|_| (rng.usize(..4), labels[rng.usize(..4)].clone(), rng.usize(..4)))
            .collect();
        for (from, label, to) in moves.clone() {
            match label {
                Some(label) => automaton.add_move(states[from], label, states[to]),
                None => automaton.add_empty_move(states[from], states[to]),
            }
        }
        let accepting = rng.usize(..4);
        automaton.accept(states[accepting]);
        let step = |from: &BTreeSet<usize>, read: Option<char>| -> BTreeSet<usize> {
            let fits = |label: &Option<std::ops::RangeInclusive<char>>| {
                label
                    .as_ref()
                    .map_or(read.is_none(), |label| read.is_some_and(|read| label.contains(&read)))
            };
            moves
                .iter()
                .filter(|(state, label, _)| from.contains(state) && fits(label))
                .map(|step| step.2)
                .collect()
        };
        let close = |from| (0..4).fold(from, |from, _| &step(&from, None) | &from);
        let runs = |input: &[char]| {
            input
                .iter()
                .fold(close([0].into()), |from, &next| close(step(&from, Some(next))))
                .contains(&accepting)
        };

        let both = rules.to_string().parse::<Grammar>().unwrap().intersect(&automaton).unwrap();
        let wanted = brute_force(&LETTERS[..2], |input| rules.accepts(input) && runs(input));
        assert_eq!(listed(&both.language().unwrap()), wanted, "{rules}");
        assert_eq!(
            listed(&both.to_string().parse::<Grammar>().unwrap().language().unwrap()),
            wanted
        );
    });
}
