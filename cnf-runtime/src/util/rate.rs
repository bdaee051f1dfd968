//! Estimates the final length of a list, so that the list need not be copied as it grows.

use crate::limits::Budget;
use alloc::vec::Vec;

/// The extra items that are added to each estimate.
pub(crate) const SLACK: usize = 8;

/// An estimate reserves at most one part in this many of the memory that is left, so a bad estimate
/// costs little.
const MEMORY_SHARE: usize = 8;

/// The ratio of a list's length to the size of the source that the list was made from.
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
        // If the reservation fails, so does the push that needs the room.
        _ = budget.reserve(items, more.min(budget.memory / MEMORY_SHARE / size_of::<T>()));
    }
}
