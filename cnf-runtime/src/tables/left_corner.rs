//! What an automaton is made from.

use super::declare::table;

/// The kind of a symbol that no other absorbs.
pub const NO_SUFFIX: u64 = 1 << 63;

table! {
    /// A grammar in Chomsky normal form, from the top down. Symbol 0 is the start.
    LeftCornerTables from LeftCornerParts {
        /// The number of symbols.
        symbols: number,
        /// The number of classes.
        classes: number,
        /// Whether the language has the empty string.
        nullable: flag,
        /// For each `A`: the `B` and `C` of every rule `A -> B C` in turn, ascending.
        pairs: lists,
        /// For each symbol, the classes that it derives.
        lexical: sets,
        /// A bit for each goal that is the inside of a bracket, under which the automaton pushes.
        nests: u64s,
        /// For each symbol, or for none: one bit for its kind. Other symbols treat those of one kind
        /// alike.
        suffix_kinds: u64s,
        /// For each of those symbols `A`: the kinds of `B` where `A B` derives no more than `A`.
        absorbed: u64s,
        /// If the input has bytes, the class of each. A character goes by its first byte, which has
        /// the number `classes` if that does not settle it. Its other bytes have `classes + 1`.
        byte_classes: u32s,
    }
}

impl LeftCornerTables<'_> {
    /// The number of classes.
    pub const fn classes(&self) -> usize {
        self.classes
    }
}
