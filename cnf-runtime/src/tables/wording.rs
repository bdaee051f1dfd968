//! What the goals of a place stand for in the author's rules, so that an error can use their words.
//!
//! It is a graph. Its first nodes are the symbols of the normal form, and each leads to the rules and
//! terminals that it can begin with.

use super::declare::table;

/// A node whose members are nodes.
pub const INNER: u32 = 0;
/// A terminal. Its members are the first and the last value of each range.
pub const VALUES: u32 = 1;
/// Terminals of one letter each, one after another. Its members are the letters.
pub const LETTERS: u32 = 2;
/// A rule with a label. Its member is the number of that.
pub const LABELLED: u32 = 3;
/// The bits of a node's marks that hold one of the above.
pub const NODE_KIND: u32 = 3;

/// Marks the item of a repeat that takes nearly anything, such as the body of a string.
pub const FILLER: u32 = 4;
/// Marks what is only skipped.
pub const SKIPPED: u32 = 8;
/// Marks letters that are never the rest of a literal.
pub const FRESH: u32 = 16;

/// A letter is a value, with this bit if it is in lower case and stands for both cases.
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
        /// The symbols of the CYK tables. The automata have some more.
        symbols: number,
        /// For each of those: the symbols that stand for it in an automaton, if it is a copy of others.
        /// For each further symbol: the others that come with it and that it speaks for.
        copies: lists,
        /// For each node: its kind and its marks.
        marks: u32s,
        /// For each node: its members.
        members: lists,
        /// The labels of rules.
        labels: strings,
        /// For each label: those whose rules its own can begin with, ascending.
        inner_labels: lists,
        /// The letters of each literal that has several, sorted.
        literals: lists,
        /// Their texts.
        texts: strings,
        /// For each state of the static automaton: its list in `goals`.
        states: u32s,
        /// Goals that give the same words as those of a state.
        goals: lists,
    }
}
