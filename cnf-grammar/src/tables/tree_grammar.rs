//! The tree grammar, which trees and counts are read from: the author's productions in order of preference.

use super::symbol_marks;
use crate::lower::{Mark, Purpose, Rule};
use crate::model::{Grammar, Nonterminal, Origin, Production, Symbol};
use crate::normal_form::cnf::{Cnf, classes_of};
use crate::util::collections::{CollectVec, sort_by_key, sort_unique};
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::tree_grammar::{
    GAP, GUIDE, SAME_LEVEL, SHORTEST_FIRST, TERMINAL, TreeGrammarParts,
};

/// The value of the end of the input, above the values of all terminals.
const END: u32 = u32::MAX - 1;

/// `start` and `marks` are those of the grammar before any pass. `split` is that grammar after START, TERM and
/// BIN, and `cnf` holds its normal form `converted`.
pub(crate) fn table(
    start: Nonterminal,
    marks: &[Mark],
    rules: &[Rule],
    split: &Grammar,
    converted: &Grammar,
    cnf: &Cnf,
) -> TreeGrammarParts {
    let mut rule_numbers = vec![NONE; split.variables.len()];
    rules
        .iter()
        .zip(0..)
        .for_each(|(rule, number)| rule_numbers[rule.nonterminal.index()] = number);
    let cell = |index: usize| cnf.symbols[converted.leader(Nonterminal(index as u32)).index()];
    let mut parts = TreeGrammarParts {
        start: start.index(),
        rules: split
            .variables
            .iter()
            .map(|one| match one.origin {
                Origin::Rule => rule_numbers[one.owner.index()],
                Origin::Gap => GAP,
                _ => NONE,
            })
            .collect_vec(),
        cells: (0..split.variables.len()).map(cell).collect_vec(),
        longest: split.longest(),
        terminals: split
            .vocabulary
            .terminals
            .iter()
            .map(|(_, values)| values.bounds())
            .collect_vec(),
        ..TreeGrammarParts::default()
    };

    let mark = |index: usize| marks.get(index).copied().unwrap_or_default();
    for productions in preferred(marks, split) {
        parts.production_starts.push(parts.firsts.len() as u32);
        let mut level = None;
        for index in productions {
            let right = &split.productions[index].right;
            let mark = mark(index);
            // The second symbol of a guide only keeps the guide from deriving anything.
            let is_guide = mark.purpose == Purpose::Guide;
            let right = if is_guide { &right[..1] } else { &right[..] };
            let number = |place| match right.get(place) {
                Some(Symbol::Terminal(terminal)) => terminal.0,
                Some(Symbol::Nonterminal(nonterminal)) => nonterminal.0,
                None => NONE,
            };
            let before = std::mem::replace(&mut level, mark.level);
            let marks = [
                (mark.shortest_first, SHORTEST_FIRST),
                (mark.shares_level(before), SAME_LEVEL),
                (matches!(right[..], [Symbol::Terminal(_)]), TERMINAL),
                (is_guide, GUIDE),
            ];
            parts.firsts.push(number(0));
            parts.seconds.push(number(1));
            parts.alternatives.push(mark.alternative);
            parts
                .marks
                .push(marks.into_iter().filter(|&(holds, _)| holds).map(|(_, bit)| bit).sum());
        }
    }
    add_top(&mut parts);
    parts.production_starts.push(parts.firsts.len() as u32);
    parts.empty_productions = empty_productions(&parts, &split.nullable());
    parts.traits = symbol_marks::of(&parts, |rule| rules[rule as usize].is_kept);

    let terminal = |production: &Production| {
        if let [Symbol::Terminal(only)] = production.right[..] { Some(only) } else { None }
    };
    let mut terminals = split.productions.iter().filter_map(terminal).collect_vec();
    sort_unique(&mut terminals);
    // With no classes, the chart parser decides alone. Only the chart parser can follow a guide.
    let has_guides = parts.marks.iter().any(|marks| marks & GUIDE != 0);
    let classes = if has_guides { None } else { classes_of(&split.vocabulary, &terminals).ok() };
    let (alphabet, samples) = classes.unwrap_or_default();
    let end = samples.first().map(|_| END);
    parts.alphabet = alphabet.encode();
    parts.samples = samples.into_iter().chain(end).collect_vec();
    parts
}

/// `parts`, the tree grammar of `split`, with the operations of typed rules as its only nodes.
pub(crate) fn of_operations(
    marks: &[Mark],
    split: &Grammar,
    mut parts: TreeGrammarParts,
) -> TreeGrammarParts {
    parts.alternatives.fill(NONE);
    parts.rules.iter_mut().filter(|rule| **rule != GAP).for_each(|rule| *rule = NONE);
    for (symbol, productions) in preferred(marks, split).enumerate() {
        for (place, index) in (parts.production_starts[symbol] as usize..).zip(productions) {
            if let Some(node) = marks.get(index).and_then(|mark| mark.node) {
                parts.alternatives[place] = node;
                parts.rules[symbol] = 0;
            }
        }
    }
    parts.traits = symbol_marks::of(&parts, |_| true);
    parts
}

/// The productions of each symbol, in order of preference.
pub(super) fn preferred(marks: &[Mark], split: &Grammar) -> impl Iterator<Item = Vec<usize>> {
    let rank = |&index: &usize| marks.get(index).map_or(Mark::TIGHTEST, |mark| mark.rank());
    split.by_left().into_iter().map(move |mut productions| {
        productions
            .retain(|&index| marks.get(index).is_none_or(|mark| mark.purpose != Purpose::Verdicts));
        sort_by_key(&mut productions, rank);
        productions
    })
}

/// Adds `Top -> Start End`, where `End` has a terminal for the end of the input.
fn add_top(parts: &mut TreeGrammarParts) {
    parts.top = parts.rules.len();
    let start = parts.start as u32;
    let end = parts.top as u32 + 1;
    let terminal = parts.terminals.len() as u32;
    parts.terminals.push(vec![END, END + 1]);
    for (first, second, marks, longest) in
        [(start, end, 0, u32::MAX), (terminal, NONE, TERMINAL, 1)]
    {
        parts.rules.push(NONE);
        parts.cells.push(NONE);
        parts.longest.push(longest);
        parts.production_starts.push(parts.firsts.len() as u32);
        parts.firsts.push(first);
        parts.seconds.push(second);
        parts.alternatives.push(0);
        parts.marks.push(marks);
    }
}

/// For each nullable symbol, its first production that derives ε. Where those productions would go round in a
/// cycle, the symbol that is nullable soonest takes its first production that avoids the cycle.
fn empty_productions(parts: &TreeGrammarParts, nullable: &[Nonterminal]) -> Vec<u32> {
    let children = |production: u32| {
        [parts.firsts[production as usize], parts.seconds[production as usize]]
            .into_iter()
            .filter(|&child| child != NONE)
    };
    let first_with = |symbol: usize, is_ready: &dyn Fn(usize) -> bool| {
        let mut productions = parts.production_starts[symbol]..parts.production_starts[symbol + 1];
        let fits = |&one: &u32| {
            parts.marks[one as usize] & TERMINAL == 0
                && children(one).all(|child| is_ready(child as usize))
        };
        productions.find(fits).expect("a nullable symbol has such a production")
    };
    let mut is_nullable = vec![false; parts.rules.len()];
    nullable.iter().for_each(|one| is_nullable[one.index()] = true);
    let mut waiting = vec![Vec::new(); is_nullable.len()];
    let mut ready = Vec::new();
    for symbol in nullable.iter().map(|one| one.index()) {
        let wish = first_with(symbol, &|child| is_nullable[child]);
        children(wish).for_each(|child| waiting[child as usize].push((symbol, wish)));
        ready.push((symbol, wish));
    }

    let mut chosen = vec![NONE; is_nullable.len()];
    let mut soonest = nullable.iter().map(|one| one.index());
    loop {
        while let Some((symbol, production)) = ready.pop() {
            if chosen[symbol] == NONE
                && children(production).all(|child| chosen[child as usize] != NONE)
            {
                chosen[symbol] = production;
                ready.append(&mut waiting[symbol]);
            }
        }
        let Some(stuck) = soonest.find(|&symbol| chosen[symbol] == NONE) else { return chosen };
        ready.push((stuck, first_with(stuck, &|child| chosen[child] != NONE)));
    }
}
