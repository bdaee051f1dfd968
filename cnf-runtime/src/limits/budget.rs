//! The memory and the work that a job may still take.

use super::stop::Stop;
use alloc::vec::Vec;

/// What is left of some [`Limits`](crate::Limits).
#[derive(Clone, Copy)]
pub struct Budget {
    /// The bytes that are left.
    pub memory: usize,
    /// The steps allowed in all.
    pub work: u64,
    /// The steps taken.
    pub spent: u64,
}

impl Budget {
    /// A budget of `memory` bytes and `work` steps.
    pub const fn new(memory: usize, work: u64) -> Self {
        Self { memory, work, spent: 0 }
    }

    /// Counts steps, and fails if they are too many.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.spent += steps as u64;
        if self.spent > self.work { Err(Stop::Work) } else { Ok(()) }
    }

    /// Counts the steps of a large job if they are allowed, and else fails before the job is done.
    pub(crate) fn afford(&mut self, steps: usize) -> Result<(), Stop> {
        if self.spent + steps as u64 > self.work { Err(Stop::Work) } else { self.spend(steps) }
    }

    /// Makes room for `more` items. Items are numbered in 32 bits, so that is a limit too.
    #[inline(always)]
    pub(crate) fn reserve<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        if items.capacity() - items.len() >= more { Ok(()) } else { self.grow(items, more) }
    }

    #[cold]
    fn grow<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        let before = items.capacity();
        let needed = items.len().saturating_add(more);
        let affordable = before.saturating_add(self.memory / size_of::<T>());
        let capacity = before.saturating_mul(2).min(before + (affordable - before) / 4).max(needed);
        if capacity > affordable || capacity >= u32::MAX as usize {
            return Err(Stop::Memory);
        }
        items.try_reserve_exact(capacity - items.len()).map_err(|_| Stop::Memory)?;
        self.memory -= (capacity - before) * size_of::<T>();
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<(), Stop> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    pub(crate) fn filled<T: Clone>(&mut self, value: T, length: usize) -> Result<Vec<T>, Stop> {
        let mut items = Vec::new();
        self.reserve(&mut items, length)?;
        items.resize(length, value);
        Ok(items)
    }

    pub(crate) fn release<T>(&mut self, items: Vec<T>) {
        self.memory = self.memory.saturating_add(items.capacity() * size_of::<T>());
    }
}
