//! What the goals at a place in the input stand for in the author's rules, so that an error can use the
//! author's words.
//!
//! The table is a graph. Its first nodes are the symbols of the normal form, and each node leads to the
//! rules and terminals that it can begin with.

use super::declare::table;

/// A node whose members are nodes.
pub const INNER: u32 = 0;
/// A terminal. Its members are the first and the last value of each range.
pub const VALUES: u32 = 1;
/// Terminals of one letter each, one after another. Its members are the letters.
pub const LETTERS: u32 = 2;
/// A rule with a label. Its one member is the label's index in `labels`.
pub const LABELLED: u32 = 3;
/// The bits of a node's marks that hold [`INNER`], [`VALUES`], [`LETTERS`] or [`LABELLED`].
pub const NODE_KIND: u32 = 3;

/// Marks the item of a repeat that takes nearly anything, such as the body of a string.
pub const FILLER: u32 = 4;
/// Marks what is only skipped.
pub const SKIPPED: u32 = 8;
/// Marks letters that are never the rest of a literal.
pub const FRESH: u32 = 16;

/// A *letter* is a value. It has this bit too if the value is in lower case and stands for both cases.
pub const ANY_CASE: u32 = 1 << 31;

/// The most bytes in a literal that an error names.
pub const MAX_LITERAL: usize = 60;

/// Whether a set with these ASCII members, a bit for each, takes nearly anything.
pub const fn is_wide(ascii: u128) -> bool {
    const PRINTABLE: u128 = (1 << 0x7F) - (1 << 0x20);
    (ascii & PRINTABLE).count_ones() >= 85
}

/// A bit for each ASCII value in `ranges`.
pub fn ascii_bits(ranges: &[(u32, u32)]) -> u128 {
    let below = |end: u32| 1u128.checked_shl(end).unwrap_or(0).wrapping_sub(1);
    let ascii = ranges.iter().take_while(|&&(first, _)| first < 0x80);
    ascii.fold(0, |bits, &(first, last)| bits | (below(last + 1) - below(first)))
}

table! {
    /// The graph. It has no nodes if the terminals say all that there is to say.
    Wording from WordingParts {
        /// The number of symbols in the CYK tables. The automata have some further symbols.
        symbols: number,
        /// For each CYK symbol that is a copy of others: the symbols that stand for it in an automaton.
        /// For each further symbol: the symbols that come with it, and whose words it replaces.
        copies: lists,
        /// For each node: its kind and its marks.
        marks: u32s,
        /// For each node: its members.
        members: lists,
        /// The labels of rules.
        labels: strings,
        /// For each label: the labels of the rules that its own rule can begin with, ascending.
        inner_labels: lists,
        /// The letters of each literal that has several letters, sorted.
        literals: lists,
        /// The text of each of the `literals`.
        texts: strings,
        /// For each state of the pushdown automaton: the index of its list in `goals`.
        states: u32s,
        /// Lists of goals. Each gives the same words as the goals of the states that refer to it.
        goals: lists,
    }
}
