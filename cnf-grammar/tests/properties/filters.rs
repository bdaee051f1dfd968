//! `x & y`, `x & !y` and `x % y`, against a plain difference of sets.

use crate::random::{Shape, all_strings, regular};
use crate::reference::{Expr, LETTERS, Rules};
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded, Settings, Words};
use cnf_grammar::{InputKind, Reader};
use cnf_runtime::{Recognizer, Tree};
use fastrand::Rng;
use std::sync::atomic::{AtomicUsize, Ordering};

fn filtered(expr: Expr, rng: &mut Rng) -> Expr {
    let anything = || Expr::Repeat(Box::new(Expr::Class(LETTERS[..2].into())), 0, None);
    let core = regular(&LETTERS[..2], 2, rng);
    let test = match rng.usize(..4) {
        0 => core,
        1 => Expr::Sequence(vec![core, anything()]),
        2 => Expr::Sequence(vec![anything(), core]),
        _ => Expr::Sequence(vec![anything(), core, anything()]),
    };
    Expr::Filter(Box::new([expr, test]), rng.bool())
}

/// Some alternatives and some of their items get a filter, which may so lead back to itself.
pub fn with_filters(mut rules: Rules, rng: &mut Rng) -> Rules {
    for _ in 0..rng.usize(1..=2) {
        let rule = rng.usize(..rules.0.len());
        let alternative = rng.choice(&mut rules.0[rule]).unwrap();
        let expr = match alternative {
            Expr::Sequence(items) if !items.is_empty() && rng.bool() => rng.choice(items).unwrap(),
            whole => whole,
        };
        *expr = filtered(expr.clone(), rng);
    }
    rules
}

pub fn spelt(count: Option<u128>) -> String {
    count.map_or("infinite".into(), |count| count.to_string())
}

#[test]
fn a_filter_keeps_just_the_strings_that_pass_and_all_their_derivations() {
    let ruled_out = AtomicUsize::new(0);
    for_seeds(300, |rng| {
        let plain = Shape::tiny(rng).grammar(rng);
        let rules = with_filters(plain.clone(), rng);
        let settings = Settings { budget: 50, ..Settings::default() };
        let [chars, words, spaced] = [
            lower(Reader::new(), &rules.to_string()),
            lower(Reader::new().input(InputKind::Words), &rules.to_string()),
            lower(Reader::new().skip("Blank"), &format!("{rules} Blank -> ' ';")),
        ];
        let compiled = [&chars, &words, &spaced].map(|one| one.compile(settings).unwrap());
        let printed: cnf_grammar::Grammar = chars.grammar.to_string().parse().unwrap();
        let (chars, spaced) = (
            Loaded::<Chars>::new(&chars, &compiled[0]),
            Loaded::<Chars>::new(&spaced, &compiled[2]),
        );
        let words = Loaded::<Words>::new(&words, &compiled[1]);
        for input in all_strings(&LETTERS[..2], 4) {
            let (text, count) = (String::from_iter(&input), rules.count(&input));
            let items: Vec<_> = text.split_inclusive(|_| true).collect();
            let counts = [chars.count(&text), words.count(&items), spaced.count(&items.join("  "))];
            for found in counts {
                assert_eq!(found.unwrap().to_string(), spelt(count), "{text:?} with\n{rules}");
            }
            assert_eq!(chars.recognize(&text), count != Some(0), "{text:?} with\n{rules}");
            assert_eq!(chars.check(&text), chars.cyk().check(&text));
            if input.len() < 3 {
                assert_eq!(Rules::of(&printed).accepts(&input), count != Some(0));
            }
            ruled_out.fetch_add(
                usize::from(plain.accepts(&input) && count == Some(0)),
                Ordering::Relaxed,
            );
        }
    });
    assert!(ruled_out.into_inner() > 200);
}

#[test]
fn the_trees_below_a_filter_are_those_without_it() {
    // Where a cycle of empty rules is cut depends on the rest of the grammar.
    let below_root = |tree: Tree<'_, &str, &str>, has_cycle: bool| -> Vec<_> {
        let nodes = tree.walk().skip(1).filter(|(_, node)| !has_cycle || !node.span().is_empty());
        nodes.map(|place| format!("{place:?}")).collect()
    };
    for_seeds(400, |rng| {
        let rules = Shape { depth: 2, ..Shape::tiny(rng) }.grammar(rng).to_string();
        let levels = ["", "", "#[left(1)]", "#[right(2)]"];
        let mut parts = rules.split("-> (");
        let mut rules = parts.next().unwrap().to_owned();
        parts.for_each(|part| rules += &format!("-> {} ({part}", levels[rng.usize(..4)]));
        let [plain, filtered] = [Expr::Rule(0), filtered(Expr::Rule(0), rng)]
            .map(|start| lower(Reader::new(), &format!("S -> {start}; {rules}")));
        let compiled = [&plain, &filtered].map(|one| one.compile(cyk_only()).unwrap());
        let plain = Loaded::<Chars>::new(&plain, &compiled[0]);
        let filtered = Loaded::<Chars>::new(&filtered, &compiled[1]);
        for text in all_strings(&LETTERS[..2], 5).iter().map(String::from_iter) {
            if let Ok(tree) = filtered.parse(&text) {
                let has_cycle = plain.count(&text).unwrap().is_infinite();
                let wanted = below_root(plain.parse(&text).unwrap(), has_cycle);
                assert_eq!(below_root(tree, has_cycle), wanted, "{text:?} with\n{rules}");
            }
        }
    });
}

#[test]
fn a_list_is_an_item_and_then_any_separators_with_theirs() {
    for_seeds(100, |rng| {
        let [item, separator] = [0; 2].map(|_| regular(&LETTERS[..2], 2, rng));
        let lowered = lower(Reader::new(), &format!("S -> ({item}) % ({separator})"));
        let compiled = lowered.compile(cyk_only()).unwrap();
        let more = Expr::Repeat(Box::new(Expr::Sequence(vec![separator, item.clone()])), 0, None);
        let rules = Rules(vec![vec![Expr::Sequence(vec![item, more])]]);
        for input in all_strings(&LETTERS[..2], 4) {
            let count = Loaded::<Chars>::new(&lowered, &compiled).count(&String::from_iter(&input));
            assert_eq!(
                count.unwrap().to_string(),
                spelt(rules.count(&input)),
                "{input:?}\n{rules}"
            );
        }
    });
}
