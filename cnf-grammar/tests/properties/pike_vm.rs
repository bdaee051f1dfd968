//! The Pike VM's trees and counts against the chart parser over CYK's cells, and `keep` against both.

use crate::filters::with_filters;
use crate::random::{Shape, input, operator_grammar};
use crate::reference::Rules;
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded};
use cnf_grammar::Reader;
use cnf_runtime::__private::Cached;
use cnf_runtime::{Limits, Recognizer, Tree};
use fastrand::Rng;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

const LENGTHS: [usize; 9] = [1, 2, 3, 4, 5, 7, 10, 16, 30];

fn any_grammar(rng: &mut Rng) -> Rules {
    match rng.usize(..6) {
        0 | 1 => operator_grammar(rng),
        2 => with_filters(Shape::tiny(rng).grammar(rng), rng),
        _ => Shape::small(rng).grammar(rng),
    }
}

/// The rules, half of the time with levels on most alternatives.
pub fn with_levels(rules: &Rules, rng: &mut Rng) -> String {
    let sides = [0; 3].map(|_| if rng.bool() { "left" } else { "right" });
    let (has_levels, mut text) = (rng.bool(), String::new());
    for (rule, alternatives) in rules.0.iter().enumerate() {
        for alternative in alternatives {
            let level = rng.usize(..4);
            let side = sides.get(level).filter(|_| has_levels);
            let mark = side.map_or(String::new(), |side| format!("#[{side}({level})]"));
            text += &format!("R{rule} -> {mark} {alternative};\n");
        }
    }
    text
}

/// A reader, the rules for it, and a way to spell their inputs: half of the time with skipped text.
fn setting<'r>(
    rules: &'r Rules,
    rng: &mut Rng,
) -> (Reader, String, impl Fn(usize, &mut Rng) -> String + use<'r>) {
    let (skips, source) = (rng.bool(), with_levels(rules, rng));
    let spell = move |length, rng: &mut Rng| {
        let letters = input(rules, length, rng).into_iter();
        let gap = |rng: &mut Rng| " ".repeat(if skips { rng.usize(..3) } else { 0 });
        letters.map(|letter| format!("{letter}{}", gap(rng))).collect::<String>().trim_end().into()
    };
    match skips {
        true => (Reader::new().skip("Blank"), source + "Blank -> ' '+;", spell),
        false => (Reader::new(), source, spell),
    }
}

/// Every method that runs the Pike VM gives what the chart parser gives.
pub fn assert_ways_agree(grammar: &Loaded<'_, Chars>, text: &str, source: &str) {
    let (judge, context) = (grammar.cyk(), || format!("{text:?} with\n{source}"));
    assert_eq!(grammar.parse(text), judge.parse(text), "{}", context());
    assert_eq!(grammar.count(text), judge.count(text), "{}", context());
    assert_eq!(grammar.ambiguity(text), judge.ambiguity(text), "{}", context());
}

#[test]
fn the_pike_vm_gives_the_tree_and_the_count_of_the_chart_parser() {
    let [accepted, trees, unique, counts] = [0; 4].map(AtomicU64::new);
    for_seeds(600, |rng| {
        let rules = any_grammar(rng);
        let (reader, source, spell) = setting(&rules, rng);
        let lowered = lower(reader, &source);
        let compiled = lowered.compile(cyk_only()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for text in LENGTHS.map(|length| spell(length, rng)).iter().filter(|text| !text.is_empty())
        {
            assert_ways_agree(&grammar, text, &source);
            let count = grammar.cyk().count(text).unwrap().to_u64();
            accepted.fetch_add(u64::from(count != Some(0)), Ordering::Relaxed);
            unique.fetch_add(u64::from(count == Some(1)), Ordering::Relaxed);
        }
        let [own_trees, own_counts, _] = grammar.__tree_caches().unwrap().successes();
        trees.fetch_add(own_trees, Ordering::Relaxed);
        counts.fetch_add(own_counts, Ordering::Relaxed);
    });
    let [accepted, trees, unique, counts] =
        [accepted, trees, unique, counts].map(AtomicU64::into_inner);
    assert!(accepted > 1_000 && trees > accepted * 9 / 10, "{trees} of {accepted} trees");
    // Both `count` and `ambiguity` have asked.
    assert!(unique > 500 && counts > unique * 19 / 10, "{counts} for {unique} counts");
}

#[test]
fn a_tight_limit_gives_the_same_tree_or_names_itself() {
    let [given, refused] = [0; 2].map(AtomicU64::new);
    for_seeds(150, |rng| {
        let rules = operator_grammar(rng);
        let (reader, source, spell) = setting(&rules, rng);
        let lowered = lower(reader, &source);
        let compiled = lowered.compile(cyk_only()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        for _ in 0..20 {
            let text = spell(rng.usize(..20), rng);
            let limits = match rng.bool() {
                true => Limits::default().with_memory(1 << rng.usize(8..20)),
                false => Limits::default().with_work(1 << rng.usize(8..22)),
            };
            match grammar.parse_with(&text, limits) {
                Err(error) if error.offset().is_none() => refused.fetch_add(1, Ordering::Relaxed),
                result => {
                    assert_eq!(result, grammar.cyk().parse(&text), "{text:?} with\n{source}");
                    given.fetch_add(1, Ordering::Relaxed)
                }
            };
        }
    });
    assert!(given.into_inner() > 500 && refused.into_inner() > 200);
}

type Row<'g> = (usize, &'g str, usize, Range<usize>);

/// The root and the nodes that pass `is_kept`, each with its depth among those.
fn rows<'g>(tree: &Tree<'_, &str, &'g str>, is_kept: impl Fn(&str) -> bool) -> Vec<Row<'g>> {
    let (mut above, mut rows) = (Vec::new(), Vec::new());
    for (depth, node) in tree.walk() {
        above.retain(|&outer| outer < depth);
        if depth == 0 || is_kept(node.rule()) {
            rows.push((above.len(), node.rule(), node.alternative(), node.span()));
            above.push(depth);
        }
    }
    rows
}

#[test]
fn keep_gives_the_whole_tree_less_the_other_nodes() {
    let dropped = AtomicU64::new(0);
    for_seeds(400, |rng| {
        let rules = any_grammar(rng);
        let (reader, source, spell) = setting(&rules, rng);
        let names = (0..rules.0.len()).map(|rule| format!("R{rule}"));
        let kept: Vec<_> = names.filter(|_| rng.bool()).collect();
        let lowered = [reader.clone(), reader.keep(kept.clone())].map(|one| lower(one, &source));
        let compiled = lowered.each_ref().map(|one| one.compile(cyk_only()).unwrap());
        let [whole, less] = [0, 1].map(|one| Loaded::<Chars>::new(&lowered[one], &compiled[one]));
        for text in LENGTHS.map(|length| spell(length, rng)) {
            let context = format!("{source}keeping {kept:?}");
            assert_ways_agree(&less, &text, &context);
            let Ok(tree) = whole.cyk().parse(&text) else { continue };
            let wanted = rows(&tree, |rule| kept.iter().any(|name| name == rule));
            let first = less.parses(&text).unwrap().next().unwrap();
            for found in [less.parse(&text), first] {
                assert_eq!(rows(&found.unwrap(), |_| true), wanted, "{text:?} with\n{context}");
            }
            assert_eq!(less.count(&text), whole.count(&text));
            dropped.fetch_add(u64::from(wanted.len() < tree.walk().count()), Ordering::Relaxed);
        }
    });
    assert!(dropped.into_inner() > 200);
}
