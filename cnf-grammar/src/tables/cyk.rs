//! The relations that the CYK engine predicts and looks ahead with.

use crate::normal_form::cnf::Cnf;
use crate::util::collections::{CollectVec, sort_unique};
use crate::util::graph::{self, insert, unite};
use cnf_runtime::__builder::tables::cyk::{CykParts, DENSE_SYMBOLS};

/// The most words in the FIRST or the FOLLOW matrix. Past this limit, classes share their rows.
const MAX_LOOKAHEAD_WORDS: usize = 1 << 16;

pub(crate) fn table(cnf: &Cnf) -> CykParts {
    let symbols = cnf.pairs.len();
    let width = symbols.div_ceil(64);
    let groups = cnf.lexical.len().min(MAX_LOOKAHEAD_WORDS / width).max(1);
    let first = cnf.first_groups(groups);

    let mut short = vec![0; width];
    (0..symbols)
        .filter(|&symbol| cnf.pairs[symbol].is_empty())
        .for_each(|symbol| insert(&mut short, symbol));
    let mut uses = vec![Vec::new(); symbols];
    let mut shifts = vec![Vec::new(); symbols];
    let mut enders = vec![Vec::new(); symbols];
    for (parent, pairs) in (0..).zip(&cnf.pairs) {
        for &[left, right] in pairs {
            uses[left as usize].push((right, parent));
            enders[right as usize].push(parent);
            if cnf.pairs[left as usize].is_empty() {
                shifts[right as usize].extend([parent, left]);
            }
        }
    }
    let mut goals = vec![Vec::new(); symbols];
    let mut parents = Vec::new();
    for (goals, mut uses) in goals.iter_mut().zip(uses) {
        uses.sort_unstable();
        for group in uses.chunk_by(|(one, _), (other, _)| one == other) {
            let (goal, _) = group[0];
            goals.push(goal);
            parents.push(group.iter().map(|&(_, parent)| parent).collect_vec());
        }
    }
    let mut follow = vec![vec![0; first[0].len()]; symbols];
    insert(&mut follow[0], groups);
    for (set, goals) in follow.iter_mut().zip(&goals) {
        goals.iter().for_each(|&goal| _ = unite(set, &first[goal as usize]));
    }
    enders.iter_mut().for_each(sort_unique);
    graph::gather(&enders, &mut follow);

    let first = by_group(&first, groups, width);
    let follow = by_group(&follow, groups, width);
    let mut parts = CykParts {
        symbols,
        nullable: cnf.nullable,
        goals,
        parents,
        short,
        shifts,
        groups,
        first,
        follow,
        ..CykParts::default()
    };
    let corners = cnf.children(0);
    if symbols <= DENSE_SYMBOLS {
        let row = |members: &[u32]| {
            let mut row = vec![0; width];
            members.iter().for_each(|&member| insert(&mut row, member as usize));
            row
        };
        let mut corner_rows = (0..symbols as u32).map(|symbol| row(&[symbol])).collect_vec();
        graph::gather(&corners, &mut corner_rows);
        parts.corner_rows = corner_rows.concat();
        parts.lexical_rows = cnf.lexical.iter().flat_map(|symbols| row(symbols)).collect_vec();
    } else {
        parts.corner_sets = corners;
        parts.lexical_sets = cnf.lexical.clone();
    }
    parts
}

/// Turns each symbol's set of groups into a row of symbols for each group, for the end, and for anything.
fn by_group(sets: &[Vec<u64>], groups: usize, width: usize) -> Vec<u64> {
    let mut rows = vec![0; (groups + 1) * width];
    for (symbol, set) in sets.iter().enumerate() {
        for group in graph::members(set) {
            rows[group as usize * width + symbol / 64] |= 1 << (symbol % 64);
        }
    }
    rows.resize((groups + 2) * width, u64::MAX);
    rows
}
