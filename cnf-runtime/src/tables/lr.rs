//! An LALR(1) table of a forest's productions, with its conflicts left in.
//!
//! Unit productions that make no node are never reduced: what they derive stands in for their left side.

use super::declare::table;

/// A kind of action, in its low bits: it stands for several, or for none.
pub const CONFLICT: u32 = 0;
/// It takes the item. Unless its production is 0, the item is all of that one, which is an operation.
pub const SHIFT: u32 = 1;
/// It reduces a production, and goes where the state before that says.
pub const REDUCE: u32 = 2;
/// The same where all such states agree, so that the next action need not wait for the stack.
pub const REDUCE_TO: u32 = 3;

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
        /// For each production: its symbols.
        lengths: bytes,
        /// For each production: its left side.
        lefts: u32s,
        /// For each production: the first of its precedence level, doubled, and 1 more if that is
        /// `SHORTEST_FIRST`. They stand in order of preference.
        levels: u32s,
    }
}

impl Lr<'_> {
    #[inline(always)]
    pub(crate) fn action(&self, state: u32, class: u32) -> LrAction {
        LrAction(self.entries.get(state as usize + class as usize))
    }

    /// The state after a reduction whose first symbol was read in `state`.
    #[inline(always)]
    pub(crate) fn after(&self, state: u32, reduction: LrAction) -> u32 {
        match reduction.kind() {
            REDUCE => self.entries.get((state + reduction.column()) as usize),
            _ => reduction.state(),
        }
    }
}

/// What a state does on a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct LrAction(pub u32);

impl LrAction {
    /// Stands for the actions of this conflict.
    pub const fn conflict(index: usize) -> Self {
        Self((index as u32) << 2 | CONFLICT)
    }

    /// One of the kinds that know the next state.
    pub const fn leading_to(state: usize, kind: u32, production: usize) -> Self {
        Self((state << 15 | production << 2) as u32 | kind)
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
