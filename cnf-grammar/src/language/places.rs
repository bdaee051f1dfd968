//! The states of an automaton in which each symbol of a grammar can begin and end.
//!
//! Without this analysis, the intersection would copy a list for every pair of states, even if the
//! list only ever stands at the start of the input.

use crate::model::{Grammar, Nonterminal, Symbol};
use crate::util::graph::{self, insert, unite};

/// If the sets of states would take more 64-bit words than this, every place is allowed.
const MAX_WORDS: usize = 1 << 22;

/// For each nonterminal, a bit set of states.
type StateSets = Vec<Vec<u64>>;

pub(super) struct Places {
    /// The states in which each nonterminal can begin, and the states in which it can end. Both may
    /// include too many. `None` allows every place.
    sets: Option<[StateSets; 2]>,
}

impl Places {
    /// `grammar` is in Chomsky normal form, and `leaves` are the moves that its terminal
    /// productions make. `first` is the automaton's start.
    pub fn new(
        grammar: &Grammar,
        leaves: impl Iterator<Item = (u32, Nonterminal, u32)>,
        first: u32,
        accepting: &[bool],
    ) -> Self {
        let symbols = grammar.variables.len();
        let width = accepting.len() / 64 + 1;
        if symbols.saturating_mul(width) > MAX_WORDS {
            return Self { sets: None };
        }
        let empty = || [(); 2].map(|()| vec![vec![0; width]; symbols]);
        // For each side: in `own`, the states at that end of a symbol's own strings, and in
        // `places`, the states that its neighbours allow there.
        let mut own = empty();
        let mut places = empty();
        for (from, symbol, to) in leaves {
            insert(&mut own[0][symbol.index()], from as usize);
            insert(&mut own[1][symbol.index()], to as usize);
        }
        let pairs =
            grammar.productions.iter().filter_map(|production| match production.right[..] {
                [Symbol::Nonterminal(left), Symbol::Nonterminal(right)] => {
                    Some((production.left, [left, right]))
                }
                _ => None,
            });
        insert(&mut places[0][grammar.start.index()], first as usize);
        for state in (0..accepting.len()).filter(|&state| accepting[state]) {
            insert(&mut places[1][grammar.start.index()], state);
        }
        for (side, other) in [(0, 1), (1, 0)] {
            let mut children = vec![Vec::new(); symbols];
            let mut parents = vec![Vec::new(); symbols];
            for (parent, pair) in pairs.clone() {
                children[parent.index()].push(pair[other].0);
                parents[pair[side].index()].push(parent.0);
            }
            graph::gather(&children, &mut own[other]);
            for (_, pair) in pairs.clone() {
                unite(&mut places[side][pair[other].index()], &own[other][pair[side].index()]);
            }
            graph::gather(&parents, &mut places[side]);
        }
        Self { sets: Some(places) }
    }

    /// Whether `symbol` may lead from the state `from` to the state `to`.
    pub fn allow(&self, (from, symbol, to): (u32, Nonterminal, u32)) -> bool {
        let has = |sets: &StateSets, state: u32| graph::has(&sets[symbol.index()], state as usize);
        self.sets.as_ref().is_none_or(|[begins, ends]| has(begins, from) && has(ends, to))
    }
}
