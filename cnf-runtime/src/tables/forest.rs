//! The author's own grammar, split into pairs but with its unit and empty rules still in place.
//! Trees and counts are read from it, top-down.

use super::{Alphabet, CykTables, table};

/// Marks a production whose first symbol takes as little as it can.
pub const SHORTEST_FIRST: u32 = 1;
/// Marks a production that has the precedence level of the one before it.
pub const SAME_LEVEL: u32 = 2;
/// Marks a production whose `first` is a terminal.
pub const TERMINAL: u32 = 4;

/// Marks the `R -> R x` of a repeat that is no rule, and whose only other production is `R -> ε` or `R -> x`.
pub const REPEAT: u32 = 8;

/// Stands for the rule of skipped text, which counts as one derivation and has no tree.
pub const GAP: u32 = u32::MAX - 1;

table! {
    /// The author's productions. A missing number is `NONE`.
    Forest from ForestParts {
        /// The start symbol.
        start: number,
        /// For each symbol: the author's rule that it is, or [`GAP`].
        rules: u32s,
        /// For each symbol: the symbol of the CYK tables that derives the same non-empty strings.
        cells: u32s,
        /// For each symbol: a bound on the length of its strings.
        longest: u32s,
        /// For each symbol: the production that `parse` takes for the empty string.
        empty_productions: u32s,
        /// Where each symbol's productions start, and the last end. They stand in order of preference.
        production_starts: u32s,
        /// For each production: its first symbol.
        firsts: u32s,
        /// For each production: its second symbol.
        seconds: u32s,
        /// For each production: which alternative of its rule it is.
        alternatives: u32s,
        /// For each production: its marks.
        marks: u32s,
        /// For each terminal: the ascending bounds of its values, each range's end being exclusive.
        terminals: lists,
    }
}

/// The tables behind trees and counts.
#[derive(Clone, Copy)]
pub struct ParseTables<'a> {
    /// The classes of `cyk`.
    pub alphabet: Alphabet<'a>,
    /// The CYK tables that `forest` refers to.
    pub cyk: CykTables<'a>,
    /// The author's productions.
    pub forest: Forest<'a>,
}
