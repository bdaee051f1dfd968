use crate::random::{Shape, all_strings, input};
use crate::reference::{Counts, Expr, LETTERS, Rules, Table};
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::Reader;
use cnf_runtime::{Node, Recognizer, Tree};
use std::collections::HashSet;

const MAX_LISTED: usize = 60;

fn number(rule: &str) -> usize {
    rule[1..].parse().unwrap()
}

fn assert_valid(rules: &Rules, input: &[char], text: &str, tree: &Tree<'_, &str, &str>) {
    let index = |offset| text[..offset].chars().count();
    let place = |node: Node<'_, &str, &str>| {
        (number(node.rule()), index(node.span().start), index(node.span().end))
    };
    assert_eq!(place(tree.root()), (0, 0, input.len()));
    for (_, node) in tree.walk() {
        let ((rule, start, end), children) =
            (place(node), node.children().map(place).collect::<Vec<_>>());
        assert!(
            Rules::fits(&rules.0[rule][node.alternative()], input, (start, end), &children),
            "{tree}for\n{rules}"
        );
    }
}

#[test]
fn trees_are_derivations_and_counts_are_exact() {
    for_seeds(400, |rng| {
        let shape = Shape::small(rng);
        let rules = shape.grammar(rng);
        let lowered = lower(Reader::new(), &rules.to_string());
        let compiled = lowered.compile(cyk_only()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for length in 0..7 {
            let input = input(&rules, length, rng);
            let (text, count) = (String::from_iter(&input), rules.count(&input));
            assert_eq!(
                grammar.count(&text).unwrap().to_string(),
                count.map_or("infinite".into(), |count| count.to_string()),
                "{text:?} with\n{rules}"
            );
            if count == Some(0) {
                assert_eq!(grammar.parse(&text).unwrap_err(), grammar.check(&text).unwrap_err());
                continue;
            }
            let trees: Vec<_> =
                grammar.parses(&text).unwrap().take(MAX_LISTED).map(Result::unwrap).collect();
            assert_eq!(
                trees.len() as u128,
                count.unwrap_or(u128::MAX).min(MAX_LISTED as u128),
                "{text:?} with\n{rules}"
            );
            assert_eq!(trees[0], grammar.parse(&text).unwrap());
            trees.iter().for_each(|tree| assert_valid(&rules, &input, &text, tree));
            if shape.depth == 0 {
                assert_eq!(
                    trees.iter().map(|tree| format!("{tree:?}")).collect::<HashSet<_>>().len(),
                    trees.len()
                );
            }

            let ambiguity = grammar.ambiguity(&text).unwrap();
            assert_eq!(ambiguity.is_some(), count != Some(1));
            if let Some(ambiguity) = ambiguity {
                // The place is ambiguous, and no node of any tree with a shorter span is.
                let table = Table::new(&rules, &input, false);
                let index = |offset| text[..offset].chars().count();
                let is_ambiguous = |rule, span: std::ops::Range<usize>| {
                    table.count(
                        &Expr::Rule(number(rule)),
                        index(span.start),
                        index(span.end),
                        &mut Counts::new(),
                    ) != Some(1)
                };
                assert!(is_ambiguous(ambiguity.rule, ambiguity.span.clone()));
                let length = text[ambiguity.span].chars().count();
                let mut shorter = trees
                    .iter()
                    .take(4)
                    .flat_map(Tree::walk)
                    .filter(|(_, node)| node.text().chars().count() < length);
                assert!(
                    shorter.all(|(_, node)| !is_ambiguous(node.rule(), node.span())),
                    "{text:?} with\n{rules}"
                );
            }
        }
    });
}

#[test]
fn skipped_text_may_stand_between_any_two_terminals_and_adds_no_derivation() {
    for_seeds(150, |rng| {
        let rules = Shape::tiny(rng).grammar(rng);
        let lowered = lower(Reader::new().skip("Blank"), &format!("{rules} Blank -> ' '*;"));
        let compiled = lowered.compile(Settings { budget: 50, ..Settings::default() }).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for input in all_strings(&LETTERS[..2], 4) {
            let spaced: String = input
                .iter()
                .map(|letter| format!("{letter}{}", " ".repeat(rng.usize(..3))))
                .collect();
            let (text, count) = (spaced.trim_end(), rules.count(&input));
            assert_eq!(
                grammar.count(text).unwrap().to_string(),
                count.map_or("infinite".into(), |count| count.to_string()),
                "{text:?} with\n{rules}"
            );
            assert_eq!(grammar.recognize(text), count != Some(0));
            assert!(
                !grammar.recognize(&format!(" {text}")) && !grammar.recognize(&format!("{text} "))
            );
            if let Ok(tree) = grammar.parse(text) {
                assert!(
                    tree.walk().all(
                        |(_, node)| node.text().trim() == node.text() && node.rule() != "Blank"
                    )
                );
            }
        }
    });
}
