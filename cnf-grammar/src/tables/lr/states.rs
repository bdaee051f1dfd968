//! The states of an LALR(1) table, and the look-ahead of each reduction.

use super::{Production, Rules};
use crate::util::collections::{CollectVec, Interner, Map, sort};
use crate::util::graph;
use cnf_runtime::__builder::tables::lr::MAX_LR_ENTRIES;
use cnf_runtime::__builder::tables::roles::Role;

/// The items that may be looked at, which bounds the time at about a second in a debug build.
const MAX_WORK: usize = 1_500_000;

/// A production, and how many of its symbols have been read.
type Item = (usize, usize);

pub(super) enum Target {
    State(usize),
    /// The item is all of this production, and nothing else can be.
    Operation(usize),
}

pub(super) struct State {
    /// By column.
    pub edges: Vec<(usize, Target)>,
    /// Each production that has ended, with its look-ahead.
    pub reductions: Vec<(usize, usize)>,
}

/// Sets of classes, each of which also has those of its `sources`.
#[derive(Default)]
struct LookAheads {
    sets: Vec<Vec<u64>>,
    sources: Vec<Vec<u32>>,
}

impl LookAheads {
    /// Adds `count` empty ones, and gives the first.
    fn add(&mut self, count: usize, rules: &Rules) -> usize {
        let first = self.sets.len();
        self.sets.resize(first + count, vec![0; rules.classes.div_ceil(64)]);
        self.sources.resize(first + count, Vec::new());
        first
    }
}

/// The states, and the sets that their reductions name. `None` if they are too many.
pub(super) fn find(rules: &Rules) -> Option<(Vec<State>, Vec<Vec<u64>>)> {
    let (mut kernels, mut states, mut ahead) =
        (Interner::default(), Vec::new(), LookAheads::default());
    kernels.number(vec![(0, 0)]);
    let (mut first_sets, mut work) = (vec![ahead.add(1, rules)], 0);
    let mut by_column = vec![Vec::new(); rules.columns];
    while let Some(kernel) = kernels.keys.get(states.len()) {
        let items =
            closure(rules, kernel.iter().copied().zip(first_sets[states.len()]..), &mut ahead);
        let mut state = State { edges: Vec::new(), reductions: Vec::new() };
        for ((production, read), set) in items {
            let Some(&next) = rules.productions[production].right.get(read) else {
                state.reductions.push((production, set));
                continue;
            };
            work += 1 + rules.stand_ins[next].len();
            for &column in &rules.stand_ins[next] {
                by_column[column as usize].push(((production, read + 1), set as u32));
            }
        }
        for (column, items) in by_column.iter_mut().enumerate().filter(|(_, own)| !own.is_empty()) {
            let mut items = std::mem::take(items);
            if let [((only, 1), _)] = items[..]
                && let Production { right, node: Some(node), .. } = &rules.productions[only]
                && column < rules.classes
                && right.len() == 1
                && Role::is_whole(*node)
            {
                state.edges.push((column, Target::Operation(only)));
                continue;
            }
            sort(&mut items);
            let next = kernels.number(items.iter().map(|&(item, _)| item).collect_vec()) as usize;
            if next == first_sets.len() {
                first_sets.push(ahead.add(items.len(), rules));
            }
            (first_sets[next]..)
                .zip(items)
                .for_each(|(set, (_, own))| ahead.sources[set].push(own));
            state.edges.push((column, Target::State(next)));
        }
        states.push(state);
        work += rules.columns / 8;
        (work <= MAX_WORK && (kernels.keys.len() + 1) * rules.columns <= MAX_LR_ENTRIES)
            .then_some(())?;
    }
    graph::gather(&ahead.sources, &mut ahead.sets);
    Some((states, ahead.sets))
}

/// `kernel` and the items that it predicts, each with its look-ahead.
fn closure(
    rules: &Rules,
    kernel: impl Iterator<Item = (Item, usize)>,
    ahead: &mut LookAheads,
) -> Vec<(Item, usize)> {
    let (mut items, mut sets): (Vec<_>, _) = (kernel.collect_vec(), Map::default());
    let mut next = 0;
    while let Some(&((production, read), own)) = items.get(next) {
        next += 1;
        let [awaited, ref rest @ ..] = rules.productions[production].right[read..] else {
            continue;
        };
        let Some(productions) = rules.by_left.get(awaited) else { continue };
        let set = *sets.get_or(awaited, |_| {
            let set = ahead.add(1, rules);
            items.extend(productions.clone().map(|production| ((production, 0), set)));
            set
        });
        let mut all_empty = true;
        for &symbol in rest {
            graph::unite(&mut ahead.sets[set], &rules.firsts[symbol]);
            all_empty = rules.nullable[symbol];
            if !all_empty {
                break;
            }
        }
        ahead.sources[set].extend(all_empty.then_some(own as u32));
    }
    items.retain(|&((production, _), _)| !rules.productions[production].is_passed_over());
    items
}
