//! The tree grammar: the author's productions, split into pairs but with their unit and empty productions
//! still in place. The parsers read trees and counts from it.

use super::declare::table;
use super::{Alphabet, CykTables, NONE};
use core::ops::Range;

/// Marks a production whose first symbol takes as little as it can.
pub const SHORTEST_FIRST: u32 = 1;
/// Marks a production that has the precedence level of the production before it.
pub const SAME_LEVEL: u32 = 2;
/// Marks a production whose `first` is a terminal.
pub const TERMINAL: u32 = 4;

/// Marks a unit production that holds only over a span for which its left side has a cell. It leads to the
/// left side of an `&`, which derives more than the filter lets through.
pub const GUIDE: u32 = 8;

/// Stands for the rule of skipped text, which counts as one derivation and has no tree.
pub const GAP: u32 = u32::MAX - 1;

/// Marks a symbol that makes a node.
pub const KEPT: u32 = 1;
/// Marks a symbol that makes a node, or may have one below it.
pub const SHOWS: u32 = 2;
/// Marks a symbol that may lie below itself, other than at its own start.
pub const NESTS: u32 = 4;
/// Marks a symbol that derives the empty string in several ways.
pub const MANY_EMPTY: u32 = 8;
/// Marks a symbol whose preferred derivation of the empty string may have a node.
pub const EMPTY_SHOWS: u32 = 16;

table! {
    /// The author's productions. A missing number is `NONE`.
    TreeGrammar from TreeGrammarParts {
        /// The start symbol.
        start: number,
        /// A symbol that derives the start, and then a terminal for the end of the input.
        top: number,
        /// The classes that tell all terminals apart.
        alphabet: bytes as Alphabet,
        /// A value of each class, and then the value of the end of the input. Empty if only the
        /// chart parser can serve.
        samples: u32s,
        /// For each symbol: the marks [`KEPT`], [`SHOWS`], [`NESTS`], [`MANY_EMPTY`] and [`EMPTY_SHOWS`].
        traits: u32s,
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
        /// For each production: which alternative of its rule it is, unless it makes no node.
        alternatives: u32s,
        /// For each production: its marks.
        marks: u32s,
        /// For each terminal: the ascending bounds of its values, each range's end being exclusive.
        terminals: lists,
    }
}

table! {
    /// The tables of a CYK run whose chart a [`TreeGrammar`] refers to.
    ChartTables from ChartParts {
        /// The classes of `cyk`.
        alphabet: bytes as Alphabet,
        /// The normal form of the tree grammar.
        cyk: bytes as CykTables,
    }
}

impl TreeGrammar<'_> {
    #[inline(always)]
    pub(crate) fn has(&self, symbol: u32, mark: u32) -> bool {
        self.traits.get(symbol as usize) & mark != 0
    }

    #[inline(always)]
    pub(crate) fn productions(&self, symbol: u32) -> Range<usize> {
        self.production_starts.at(symbol as usize)..self.production_starts.at(symbol as usize + 1)
    }

    pub(crate) fn left(&self, production: u32) -> u32 {
        self.production_starts.rank(production) as u32 - 1
    }

    /// The first production on the precedence level of `production`.
    pub(crate) fn level(&self, mut production: usize) -> usize {
        while self.marks.get(production) & SAME_LEVEL != 0 {
            production -= 1;
        }
        production
    }

    /// The end of the productions on the precedence level of `production`.
    #[inline]
    pub(crate) fn level_end(&self, production: usize) -> usize {
        let mut later = production + 1..self.marks.len();
        later.find(|&one| self.marks.get(one) & SAME_LEVEL == 0).unwrap_or(self.marks.len())
    }

    /// A symbol that is missing counts as nullable.
    #[inline(always)]
    pub(crate) fn is_nullable(&self, symbol: u32) -> bool {
        symbol == NONE || self.empty_productions.get(symbol as usize) != NONE
    }

    /// Whether the terminal of a production has `value`.
    #[inline(always)]
    pub(crate) fn matches(&self, production: u32, value: u32) -> bool {
        self.terminals.get(self.firsts.at(production as usize)).rank(value) % 2 == 1
    }
}
