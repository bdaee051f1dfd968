//! The order of preference among the ways in which a symbol derives a span. Every faster parser takes it
//! from here. The chart parser has it in words of its own, so that it can judge them.

use crate::tables::tree_grammar::{SHORTEST_FIRST, TreeGrammar};

/// Where a way stands in the order. The least is preferred, and of equals the earlier production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u64);

/// The productions of a symbol that are preferred alike. A production with no precedence is a level alone.
#[derive(Clone, Copy)]
pub(super) struct Level {
    /// Grows with the first production of the level.
    pub number: u32,
    /// Whether the first symbol takes as little as it can, and not as much.
    pub is_shortest_first: bool,
}

impl Level {
    pub fn of(grammar: &TreeGrammar<'_>, production: u32) -> Self {
        let first = grammar.level(production as usize);
        Self {
            number: first as u32,
            is_shortest_first: grammar.marks.get(first) & SHORTEST_FIRST != 0,
        }
    }

    /// The rank of a way on this level. `first_end` is any number that grows with the end of its first
    /// symbol.
    #[inline(always)]
    pub fn rank(self, first_end: u32) -> Rank {
        let extent = if self.is_shortest_first { first_end } else { !first_end };
        Rank(u64::from(self.number) << 32 | u64::from(extent))
    }
}
