//! Any number of caches, each under a lock that nobody waits for.

use alloc::boxed::Box;
use core::cell::Cell;
use std::sync::{Mutex, MutexGuard, OnceLock, TryLockError};

const SLOTS: usize = 8;

pub(super) struct Slots<C> {
    slots: [Slot<C>; SLOTS],
    more: OnceLock<Box<Self>>,
}

/// Aligned so that threads share no cache line.
#[repr(align(128))]
struct Slot<C>(Mutex<Option<Box<C>>>);

type Guard<'a, C> = MutexGuard<'a, Option<Box<C>>>;

std::thread_local! {
    static LAST_SLOT: Cell<usize> = const { Cell::new(0) };
}

/// The slot that this thread had last.
#[inline(always)]
pub(super) fn last_slot() -> usize {
    LAST_SLOT.get()
}

impl<C: Default> Default for Slots<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Default> Slots<C> {
    pub const fn new() -> Self {
        Self { slots: [const { Slot(Mutex::new(None)) }; SLOTS], more: OnceLock::new() }
    }

    /// Runs `job` on a cache and its number, which is `slot` if that slot is free. Otherwise `slot`
    /// becomes the number of a free one. `mend` repairs a cache on which a job has panicked, as the
    /// guard of a token pattern may.
    #[inline(always)]
    pub fn with<T>(
        &self,
        slot: &mut usize,
        mend: fn(&mut C),
        job: impl FnOnce(&mut C, usize) -> T,
    ) -> T {
        let mut guard = match self.slots.get(*slot).map(|own| own.0.try_lock()) {
            Some(Ok(guard)) => guard,
            _ => self.find_free(slot, mend),
        };
        job(guard.get_or_insert_with(Box::default), *slot)
    }

    #[inline(never)]
    fn find_free(&self, slot: &mut usize, mend: fn(&mut C)) -> Guard<'_, C> {
        if let Some(guard) = self.try_slot(*slot, mend) {
            return guard;
        }
        let free = (0..).find_map(|slot| Some((slot, self.try_slot(slot, mend)?)));
        let guard;
        (*slot, guard) = free.expect("there are more slots than threads");
        LAST_SLOT.set(*slot);
        guard
    }

    fn try_slot(&self, slot: usize, mend: fn(&mut C)) -> Option<Guard<'_, C>> {
        let group = (0..slot / SLOTS).fold(self, |group, _| group.more.get_or_init(Box::default));
        let lock = &group.slots[slot % SLOTS].0;
        match lock.try_lock() {
            Ok(guard) => Some(guard),
            Err(TryLockError::WouldBlock) => None,
            Err(TryLockError::Poisoned(poisoned)) => {
                lock.clear_poison();
                let mut guard = poisoned.into_inner();
                guard.iter_mut().for_each(|cache| mend(cache));
                Some(guard)
            }
        }
    }
}
