//! An LALR(1) table of a forest's productions, with its conflicts left in.
//!
//! Unit productions that make no node are never reduced: what they derive stands in for their left side.

use super::table;

/// The kinds of action, in the low bits.
pub const CONFLICT: u32 = 0;
/// Takes the item.
pub const SHIFT: u32 = 1;
/// Takes the item, and reduces it at once by a production that is a step.
pub const SHIFT_STEP: u32 = 2;
/// Reduces a production.
pub const REDUCE: u32 = 3;

/// What an action has room for: productions.
pub const MAX_LR_PRODUCTIONS: usize = 1 << 13;
/// The entries of all rows.
pub const MAX_LR_ENTRIES: usize = 1 << 17;
/// The symbols of a production.
pub const MAX_LR_LENGTH: usize = 1 << 6;
/// The entries of a row.
pub const MAX_LR_COLUMNS: usize = 1 << 11;

table! {
    /// A state is the start of its row. The first row is empty, and the second that of the first state.
    Lr from LrParts {
        /// The entries of a row: an [`LrAction`] for each class and the end, then a state for each left side.
        columns: number,
        /// The rows.
        entries: u32s,
        /// The actions of each conflict. The first has none, and so is an error.
        conflicts: lists,
        /// For each production: the code of its node, or `NONE`.
        nodes: u32s,
        /// For each production: the first of its precedence level, doubled, and 1 more if that is
        /// `SHORTEST_FIRST`. They stand in order of preference.
        levels: u32s,
    }
}

/// What a state does on a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LrAction(pub u32);

#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
impl LrAction {
    /// Stands for the actions of this conflict.
    pub const fn conflict(index: usize) -> Self {
        Self((index as u32) << 2 | CONFLICT)
    }

    /// With a `production`, `state` is the one after that is reduced.
    pub const fn shift(state: usize, production: Option<usize>) -> Self {
        Self(match production {
            Some(production) => (state << 15 | production << 2) as u32 | SHIFT_STEP,
            None => (state << 15) as u32 | SHIFT,
        })
    }

    /// `column` is that of the left side.
    pub const fn reduce(production: usize, length: usize, column: usize) -> Self {
        Self((column << 21 | length << 15 | production << 2) as u32 | REDUCE)
    }

    #[inline(always)]
    pub(crate) const fn kind(self) -> u32 {
        self.0 & 3
    }

    pub(crate) const fn conflict_index(self) -> usize {
        self.0 as usize >> 2
    }

    #[inline(always)]
    pub(crate) const fn production(self) -> usize {
        (self.0 as usize >> 2) % MAX_LR_PRODUCTIONS
    }

    #[inline(always)]
    pub(crate) const fn state(self) -> u32 {
        self.0 >> 15
    }

    #[inline(always)]
    pub(crate) const fn length(self) -> usize {
        (self.0 as usize >> 15) % MAX_LR_LENGTH
    }

    #[inline(always)]
    pub(crate) const fn column(self) -> u32 {
        self.0 >> 21
    }
}
