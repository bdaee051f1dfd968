//! The trees and counts of the faster parsers against the chart parser over CYK's cells, and `keep` against all.

use crate::filters::with_filters;
use crate::random::{Shape, input, operator_grammar};
use crate::reference::Rules;
use crate::{cyk_only, for_seeds, lower};
use cnf_grammar::__private::{Chars, Loaded};
use cnf_grammar::Reader;
use cnf_runtime::__builder::Parser;
use cnf_runtime::__private::Cached;
use cnf_runtime::{Limits, Recognizer, Tree};
use fastrand::Rng;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

const LENGTHS: [usize; 9] = [1, 2, 3, 4, 5, 7, 10, 16, 30];

pub fn any_grammar(rng: &mut Rng) -> Rules {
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

pub const FASTER_PARSERS: [Parser; 3] = [Parser::PikeVm, Parser::Glr, Parser::LazyChart];

/// Runs `job` with each of the faster parsers going first for `parse` and `value`, and then in the usual order.
pub fn with_each_parser(grammar: &impl Cached, mut job: impl FnMut(Option<Parser>)) {
    for forced in FASTER_PARSERS.map(Some).into_iter().chain([None]) {
        grammar.__tree_caches().unwrap().inspect(|[of_parse, _, of_value]| {
            of_parse.forced = forced;
            of_value.forced = forced;
        });
        job(forced);
    }
}

/// Every parser gives what the chart parser gives: the same tree, or the same error.
pub fn assert_ways_agree(grammar: &Loaded<'_, Chars>, text: &str, source: &str) {
    let (judge, context) = (grammar.cyk(), || format!("{text:?} with\n{source}"));
    let judged = judge.parse(text);
    with_each_parser(grammar, |parser| {
        assert_eq!(grammar.parse(text), judged, "{parser:?} on {}", context());
    });
    assert_eq!(grammar.count(text), judge.count(text), "{}", context());
    assert_eq!(grammar.ambiguity(text), judge.ambiguity(text), "{}", context());
}

#[test]
fn every_parser_gives_the_tree_and_the_count_of_the_chart_parser() {
    let [accepted, unique, counts] = [0; 3].map(AtomicU64::new);
    let trees = [0; 3].map(AtomicU64::new);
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
        grammar.__tree_caches().unwrap().inspect(|[of_parse, of_count, _]| {
            for (all, parser) in trees.iter().zip(FASTER_PARSERS) {
                all.fetch_add(of_parse.successes(parser), Ordering::Relaxed);
            }
            counts.fetch_add(of_count.successes(Parser::PikeVm), Ordering::Relaxed);
        });
    });
    let [accepted, unique, counts] = [accepted, unique, counts].map(AtomicU64::into_inner);
    let [by_pike_vm, by_glr, by_lazy_chart] = trees.map(AtomicU64::into_inner);
    // The Pike VM also goes first in the usual order.
    assert!(
        accepted > 1_000 && by_pike_vm > accepted * 17 / 10,
        "{by_pike_vm} for {accepted} trees"
    );
    assert!(by_lazy_chart > accepted * 9 / 10, "{by_lazy_chart} of {accepted} trees");
    // Some grammars with cycles have no table for the GLR parser.
    assert!(by_glr > accepted * 8 / 10, "{by_glr} of {accepted} trees");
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
            with_each_parser(&grammar, |parser| match grammar.parse_with(&text, limits) {
                Err(error) if error.offset().is_none() => {
                    _ = refused.fetch_add(1, Ordering::Relaxed)
                }
                result => {
                    assert_eq!(
                        result,
                        grammar.cyk().parse(&text),
                        "{parser:?} on {text:?} with\n{source}"
                    );
                    given.fetch_add(1, Ordering::Relaxed);
                }
            });
        }
    });
    assert!(given.into_inner() > 2_000 && refused.into_inner() > 800);
}

/// The lazy chart keeps its scans, and the GLR parser reads in batches, only where inputs are long.
#[test]
fn every_parser_gives_the_tree_of_a_long_input() {
    let long_trees = [0; 3].map(AtomicU64::new);
    for_seeds(400, |rng| {
        let rules = any_grammar(rng);
        let (reader, source, spell) = setting(&rules, rng);
        let lowered = lower(reader, &source);
        let compiled = lowered.compile(cyk_only()).unwrap();
        let grammar = Loaded::<Chars>::new(&lowered, &compiled);
        let limits = Limits::default().with_work(1 << 23);
        for text in [150, 200, 300, 400].map(|length| spell(length, rng)) {
            let Ok(judged) = grammar.cyk().parse_with(&text, limits) else { continue };
            if text.len() > 130 {
                with_each_parser(&grammar, |parser| {
                    assert!(
                        grammar.parse_with(&text, limits).unwrap() == judged,
                        "{parser:?} on {text:?} with\n{source}"
                    );
                });
            }
        }
        grammar.__tree_caches().unwrap().inspect(|[of_parse, ..]| {
            for (all, parser) in long_trees.iter().zip(FASTER_PARSERS) {
                all.fetch_add(of_parse.successes(parser), Ordering::Relaxed);
            }
        });
    });
    let long_trees = long_trees.map(AtomicU64::into_inner);
    assert!(long_trees.iter().all(|&count| count > 40), "{long_trees:?}");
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
        for text in [0].into_iter().chain(LENGTHS).map(|length| spell(length, rng)) {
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
