//! MERGE and EQUAL: merge nonterminals that have the same language. MERGE takes the strongly
//! connected components of the unit productions, and EQUAL uses partition refinement.

use crate::model::{Grammar, Nonterminal, Origin, Symbol, Variable};
use crate::util::collections::{CollectVec, Interner, Map, Set, sort_unique};
use crate::util::graph;
use crate::util::refine::refine;

/// EQUAL gives up after it has looked at this many productions, plus `EQUAL_WORK_PER_PRODUCTION`
/// for each production of the grammar.
const EQUAL_WORK: usize = 100_000;
const EQUAL_WORK_PER_PRODUCTION: usize = 12;

pub(super) fn unit_cycles(grammar: &mut Grammar) {
    let mut units = grammar.unit_edges();
    for (edges, variable) in units.iter_mut().zip(&grammar.variables) {
        edges.extend(variable.next_in_unit_cycle.map(|next| next.0));
    }
    merge(grammar, &graph::component_numbers(&graph::components(&units)));
}

pub(super) fn equals(grammar: &mut Grammar) {
    let by_left = grammar.by_left();
    // No two states of one filter's automaton are equal, and telling them apart would take a round
    // for each count. The copies that a further filter makes of one state may still be merged.
    let first_block = |variable: &Variable| match variable.origin {
        Origin::State(state) => 2 + state,
        _ => 0,
    };
    let mut blocks = grammar.variables.iter().map(first_block).collect_vec();
    blocks[grammar.start.index()] = 1;
    // A large grammar has many long lists of right sides, so each side is reduced to one number.
    let mut sides = Interner::default();
    // A rule with many alternatives over a long chain is looked at once for each link. Merging is
    // not worth that time.
    let mut work = EQUAL_WORK + EQUAL_WORK_PER_PRODUCTION * grammar.productions.len();
    let refined = refine(&mut blocks, &grammar.uses(), |left, blocks| {
        work = work.checked_sub(by_left[left].len())?;
        let code = |symbol: Symbol| match symbol {
            Symbol::Terminal(terminal) => 2 * terminal.0 + 1,
            Symbol::Nonterminal(used) => 2 * blocks[used.index()] + 2,
        };
        let mut signature = Vec::with_capacity(by_left[left].len());
        for &index in &by_left[left] {
            let mut side = u32::MAX;
            for pair in grammar.productions[index].right.chunks(2) {
                let second = if pair.len() == 2 { code(pair[1]) } else { 0 };
                side = sides.number(
                    u128::from(side) << 64 | u128::from(code(pair[0])) << 32 | u128::from(second),
                );
            }
            signature.push(side);
        }
        sort_unique(&mut signature);
        Some(signature)
    });
    if refined.is_some() {
        merge(grammar, &blocks);
    }
}

/// Replaces the nonterminals of each block by the start if the block has the start, and else by the
/// block's oldest member.
fn merge(grammar: &mut Grammar, blocks: &[u32]) {
    let mut leaders = Map::default();
    let mut replacements = (0..blocks.len() as u32).map(Nonterminal).collect_vec();
    for member in std::iter::once(grammar.start).chain(grammar.nonterminals()) {
        replacements[member.index()] = *leaders.get_or(blocks[member.index()], |_| member);
    }
    let mut changed = false;
    for (index, variable) in grammar.variables.iter_mut().enumerate() {
        if replacements[index].index() != index {
            variable.dropped = true;
            variable.merged_into = Some(replacements[index]);
            changed = true;
        }
    }
    let mut seen = Set::default();
    grammar.productions.retain_mut(|production| {
        production.left = replacements[production.left.index()];
        for symbol in &mut production.right {
            if let Symbol::Nonterminal(used) = symbol {
                *used = replacements[used.index()];
            }
        }
        production.unit() != Some(production.left) && (!changed || seen.insert(production.clone()))
    });
}
