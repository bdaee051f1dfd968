//! UNIT: removes unit productions. Each nonterminal gets the other right sides of all the
//! nonterminals that it derives by unit productions.

use crate::model::{Grammar, Nonterminal, Production};
use crate::util::collections::{CollectVec, Interner};
use crate::util::limits::{LimitError, PASS_WORK, Work};
use crate::util::{cost, graph};

/// The nonterminals that UNIT keeps, and copies right sides to.
#[derive(Clone, Copy)]
pub(super) enum Keep {
    All,
    Reachable,
}

pub(super) fn unit(grammar: &mut Grammar, keep: Keep) -> Result<(), LimitError> {
    let units = grammar.unit_edges();
    for cycle in graph::components(&units).into_iter().filter(|component| component.len() > 1) {
        for (&member, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            grammar.variables[member as usize].next_in_unit_cycle = Some(Nonterminal(next));
        }
    }
    let mut rights = Interner::default();
    let mut own = vec![Vec::new(); grammar.variables.len()];
    for production in grammar.productions.iter().filter(|production| production.unit().is_none()) {
        own[production.left.index()].push(rights.number(&production.right[..]) as usize);
    }

    let mut lefts = match keep {
        Keep::All => grammar.nonterminals().collect_vec(),
        Keep::Reachable => vec![grammar.start],
    };
    let mut listed = grammar.flags(&lefts);
    // For each nonterminal and each right side, the last left side that got it.
    let mut visited = vec![None; units.len()];
    let mut copied = vec![None; rights.keys.len()];
    let mut work = Work::new(PASS_WORK, "removing unit rules", "shorten the chains of them");
    // The size is known before anything is copied, so that a refusal is quick.
    let mut copies = Vec::new();
    let mut size = 0;
    let mut next = 0;
    while let Some(&left) = lefts.get(next) {
        next += 1;
        let mut sources = vec![left.0];
        while let Some(source) = sources.pop().map(|source| source as usize) {
            if visited[source].replace(left) == Some(left) {
                continue;
            }
            work.spend(cost::VISIT + own[source].len() + units[source].len())?;
            sources.extend(units[source].iter().rev());
            for &right in &own[source] {
                let earlier = copied[right].replace(left);
                if earlier.is_none() {
                    let used = rights.keys[right].iter().filter_map(|symbol| symbol.nonterminal());
                    lefts.extend(
                        used.filter(|used| !std::mem::replace(&mut listed[used.index()], true)),
                    );
                }
                if earlier != Some(left) {
                    size += 1 + rights.keys[right].len();
                    copies.push((left, right));
                }
            }
        }
        grammar.check_growth(size, left)?;
    }
    let copy = |(left, right): (Nonterminal, usize)| Production {
        left,
        right: rights.keys[right].to_vec(),
    };
    grammar.productions = copies.into_iter().map(copy).collect_vec();
    for (variable, listed) in grammar.variables.iter_mut().zip(listed) {
        variable.dropped |= !listed;
    }
    Ok(())
}
