//! Guesses the length of a list, so that it need not be copied as it grows.

use crate::limits::Budget;
use alloc::vec::Vec;

/// The items that a guess allows on top.
pub(crate) const SLACK: usize = 8;

/// A guess gets one part in this many of the memory that is left, so a bad one costs little.
const MEMORY_SHARE: usize = 8;

/// How many items a list had for the size of its source.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rate(f32);

impl Rate {
    #[inline(always)]
    pub fn of(items: usize, size: usize) -> Self {
        Self(items as f32 / size as f32)
    }

    /// Reserves a little more than `items` would need in all for a source of this `size`.
    #[inline(always)]
    pub fn make_room<T>(self, items: &mut Vec<T>, size: usize, budget: &mut Budget) {
        let guess = ((self.0 * 1.125 * size as f32) as usize).saturating_add(SLACK);
        let more = guess.saturating_sub(items.len());
        // If it fails, so does the push that needs the room.
        _ = budget.reserve(items, more.min(budget.memory / MEMORY_SHARE / size_of::<T>()));
    }
}
