//! The two words that start an entry: its production, and the place of its set of starts.

use crate::util::bits::{pack, unpack};

/// The words of an entry before its set.
pub(super) const HEADER: usize = 2;

/// The first word: the entry waits for `goal`, and then completes `parent`.
#[inline(always)]
pub(super) const fn rule_word(goal: usize, parent: usize) -> u64 {
    pack(parent as u32, goal as u32)
}

/// The goal and the parent in a [`rule_word`].
#[inline(always)]
pub(super) const fn goal_and_parent(word: u64) -> (usize, usize) {
    let (parent, goal) = unpack(word);
    (goal as usize, parent as usize)
}

/// The second word: the entry holds `length` words of its set, from the word `first` on.
#[inline(always)]
pub(super) const fn extent_word(first: usize, length: usize) -> u64 {
    pack(length as u32, first as u32)
}

/// The first word and the length in an [`extent_word`].
#[inline(always)]
pub(super) const fn first_and_length(word: u64) -> (usize, usize) {
    let (length, first) = unpack(word);
    (first as usize, length as usize)
}
