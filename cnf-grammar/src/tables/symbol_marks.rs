//! What the parsers need to know of each symbol of a tree grammar.

use crate::util::graph;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::tree_grammar::{
    EMPTY_SHOWS, GAP, KEPT, MANY_EMPTY, NESTS, SHOWS, TERMINAL, TreeGrammarParts,
};

/// The traits of each symbol, as bits. `is_kept` says whether trees have the nodes of a rule.
pub(super) fn of(parts: &TreeGrammarParts, is_kept: impl Fn(u32) -> bool) -> Vec<u32> {
    let symbols = parts.rules.len();
    let is_nullable =
        |symbol: u32| symbol == NONE || parts.empty_productions[symbol as usize] != NONE;
    let mut children = vec![Vec::new(); symbols];
    let mut seconds = Vec::new();
    let mut users = vec![Vec::new(); symbols];
    let mut empty_users = vec![Vec::new(); symbols];
    let mut preferred_empty_users = vec![Vec::new(); symbols];
    let mut kept = Vec::new();
    let mut twice_empty = Vec::new();
    for (symbol, bounds) in (0u32..).zip(parts.production_starts.windows(2)) {
        // Skipped text has no nodes, and is one derivation.
        let rule = parts.rules[symbol as usize];
        let mut empties = 0;
        for index in (bounds[0] as usize..bounds[1] as usize)
            .filter(|&index| parts.marks[index] & TERMINAL == 0)
        {
            let first = parts.firsts[index];
            let second = parts.seconds[index];
            let is_empty = rule != GAP && is_nullable(first) && is_nullable(second);
            empties += usize::from(is_empty);
            for child in [first, second].into_iter().filter(|&child| child != NONE) {
                children[symbol as usize].push(child);
                users[child as usize].extend((rule != GAP).then_some(symbol));
                empty_users[child as usize].extend(is_empty.then_some(symbol));
                if parts.empty_productions[symbol as usize] == index as u32 {
                    preferred_empty_users[child as usize].push(symbol);
                }
            }
            seconds.extend((second != NONE).then_some((symbol, second)));
        }
        kept.extend((rule < GAP && is_kept(rule)).then_some(symbol));
        twice_empty.extend((empties > 1).then_some(symbol));
    }

    // The root is a node whether it is kept or not. With `skip`, the root is one of the start's children.
    let forms = if parts.rules[parts.start] == NONE { &children[parts.start][..] } else { &[] };
    let shows =
        graph::reached(&users, kept.iter().chain(forms).copied().chain([parts.start as u32]));
    let many_empty = graph::reached(&empty_users, twice_empty);
    let empty_shows = graph::reached(&preferred_empty_users, kept.iter().copied());
    let cycles = graph::component_numbers(&graph::components(&children));
    let mut traits = vec![0; symbols];
    kept.iter().for_each(|&symbol| traits[symbol as usize] |= KEPT);
    for (left, second) in seconds.into_iter().map(|(left, second)| (left as usize, second as usize))
    {
        traits[second] |= if cycles[left] == cycles[second] { NESTS } else { 0 };
    }
    for (symbol, own) in traits.iter_mut().enumerate() {
        for (holds, mark) in
            [(&shows, SHOWS), (&many_empty, MANY_EMPTY), (&empty_shows, EMPTY_SHOWS)]
        {
            *own |= if holds[symbol] { mark } else { 0 };
        }
    }
    traits
}
