//! The table of the LALR parser: an LALR(1) table of the author's productions, with its conflicts
//! left in.
//!
//! Unit productions that make no node are never reduced: what they derive stands in for their left side.

use super::declare::table;

/// The kind of an [`LrAction`] that stands for several actions, or for none. The kind is in the low
/// bits.
pub const CONFLICT: u32 = 0;
/// The kind of action that takes the item. If the action's production is not 0, the item is the whole
/// right side of that production, which is an operation.
pub const SHIFT: u32 = 1;
/// The kind of action that reduces a production. The state before the production gives the next state.
pub const REDUCE: u32 = 2;
/// Like [`REDUCE`], where the next state is always the same, so that the next action need not wait for
/// the stack.
pub const REDUCE_TO: u32 = 3;

/// The most productions that an action has room for.
pub const MAX_LR_PRODUCTIONS: usize = 1 << 13;
/// The most entries in all rows together.
pub const MAX_LR_ENTRIES: usize = 1 << 17;
/// The bound on the symbols of a production.
pub const MAX_LR_LENGTH: usize = 1 << 6;
/// The bound on the entries of a row.
pub const MAX_LR_COLUMNS: usize = 1 << 11;

table! {
    /// An LALR(1) table. A state is numbered by the start of its row. The first row is empty, and the
    /// second row is the start state's.
    Lr from LrParts {
        /// The length of a row: an [`LrAction`] for each class and the end, then a state for each left
        /// side.
        columns: number,
        /// The rows.
        entries: u32s,
        /// The actions of each conflict. The first conflict has no action, and so stands for an error.
        conflicts: lists,
        /// For each production: the code of its node, or `NONE`.
        nodes: u32s,
        /// For each production: the number of its symbols.
        lengths: bytes,
        /// For each production: its left side.
        lefts: u32s,
        /// For each production: twice the first production of its precedence level, plus 1 if the level
        /// is `SHORTEST_FIRST`. The productions stand in order of preference.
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
    /// The action that stands for the actions of the conflict at `index`.
    pub const fn conflict(index: usize) -> Self {
        Self((index as u32) << 2 | CONFLICT)
    }

    /// An action of a kind that holds its next state: [`SHIFT`] or [`REDUCE_TO`].
    pub const fn leading_to(state: usize, kind: u32, production: usize) -> Self {
        Self((state << 15 | production << 2) as u32 | kind)
    }

    /// A [`REDUCE`] action. `column` is the column of the production's left side.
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
