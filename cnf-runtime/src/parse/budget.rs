//! What is left of the [`Limits`](crate::Limits) while trees and counts are made.

use crate::stop::Stop;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub memory: usize,
    pub work: u64,
}

impl Budget {
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.work = self.work.checked_sub(steps as u64).ok_or(Stop::Work)?;
        Ok(())
    }

    /// Makes room for `more` items. Items are numbered in 32 bits, so that is a limit too.
    #[inline(always)]
    pub fn reserve<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        if items.capacity() - items.len() >= more { Ok(()) } else { self.grow(items, more) }
    }

    #[cold]
    fn grow<T>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), Stop> {
        let (before, needed) = (items.capacity(), items.len().saturating_add(more));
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
    pub fn push<T>(&mut self, items: &mut Vec<T>, item: T) -> Result<(), Stop> {
        self.reserve(items, 1)?;
        items.push(item);
        Ok(())
    }

    pub fn filled<T: Clone>(&mut self, value: T, length: usize) -> Result<Vec<T>, Stop> {
        let mut items = Vec::new();
        self.reserve(&mut items, length)?;
        items.resize(length, value);
        Ok(items)
    }

    pub fn release<T>(&mut self, items: Vec<T>) {
        self.memory = self.memory.saturating_add(items.capacity() * size_of::<T>());
    }
}
