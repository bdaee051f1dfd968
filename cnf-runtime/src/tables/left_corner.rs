//! The grammar as the determinizer reads it, to build the pushdown automaton or the lazy DFA.

use super::declare::table;

/// The suffix kind of a symbol that no other symbol absorbs.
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
        /// For each `A`: the `B` and `C` of every production `A -> B C` in turn, ascending.
        pairs: lists,
        /// For each symbol, the classes that it derives.
        lexical: sets,
        /// A bit for each goal that is the inside of a bracket, under which the automaton pushes.
        nests: u64s,
        /// For each symbol: a word with one bit, for the symbol's kind. Other symbols treat all symbols
        /// of one kind alike. The list may be empty.
        suffix_kinds: u64s,
        /// For each symbol `A` in `suffix_kinds`: the kinds of `B` where `A B` derives no more than `A`.
        absorbed: u64s,
        /// The class of each byte, if the input has bytes. A character goes by its first byte, which has
        /// the number `classes` if that byte does not settle the class. The other bytes of a character
        /// have `classes + 1`.
        byte_classes: u32s,
    }
}

impl LeftCornerTables<'_> {
    /// The number of classes.
    pub const fn classes(&self) -> usize {
        self.classes
    }
}
