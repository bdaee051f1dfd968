//! Keeps the caches of a grammar between calls.
//!
//! A call takes the slot that its thread had last, or another if that is in use. So no thread waits,
//! a new thread finds a warm cache, and there are as many as calls have run at once. Without `std`
//! there is no lock to keep them under, and each call or matcher has its own.

#[cfg(feature = "alloc")]
use crate::race::Workspace;
#[cfg(feature = "std")]
use {
    alloc::boxed::Box,
    core::cell::Cell,
    std::sync::{Mutex, MutexGuard, OnceLock, TryLockError},
};

/// Where a grammar keeps its caches.
#[derive(Default)]
pub struct Caches {
    #[cfg(feature = "std")]
    slots: [Slot; SLOTS],
    #[cfg(feature = "std")]
    more: OnceLock<Box<Caches>>,
}

#[cfg(feature = "std")]
const SLOTS: usize = 8;

/// Aligned so that threads share no cache line.
#[cfg(feature = "std")]
#[derive(Default)]
#[repr(align(128))]
struct Slot(Mutex<Option<Box<Workspace>>>);

#[cfg(feature = "std")]
std::thread_local! {
    static LAST_SLOT: Cell<usize> = const { Cell::new(0) };
}

/// The cache that a call or a matcher had last.
#[cfg(feature = "alloc")]
#[derive(Clone)]
pub(crate) struct Claim {
    pub slot: usize,
    #[cfg(not(feature = "std"))]
    own: Workspace,
}

#[cfg(feature = "alloc")]
impl Claim {
    #[inline(always)]
    pub fn new() -> Self {
        #[cfg(feature = "std")]
        return Self { slot: LAST_SLOT.get() };
        #[cfg(not(feature = "std"))]
        Self { slot: 0, own: Workspace::for_one_input() }
    }
}

impl Caches {
    /// None yet.
    pub const fn new() -> Self {
        Self {
            #[cfg(feature = "std")]
            slots: [const { Slot(Mutex::new(None)) }; SLOTS],
            #[cfg(feature = "std")]
            more: OnceLock::new(),
        }
    }

    #[cfg(all(feature = "alloc", not(feature = "std")))]
    pub(crate) fn with<T>(
        &self,
        claim: &mut Claim,
        job: impl FnOnce(&mut Workspace, usize) -> T,
    ) -> T {
        job(&mut claim.own, claim.slot)
    }
}

#[cfg(feature = "std")]
impl Caches {
    /// Runs `job` on a cache and its number, which is that of `claim` if that one is free.
    #[inline(always)]
    pub(crate) fn with<T>(
        &self,
        claim: &mut Claim,
        job: impl FnOnce(&mut Workspace, usize) -> T,
    ) -> T {
        let mut guard = match self.slots.get(claim.slot).map(|slot| slot.0.try_lock()) {
            Some(Ok(guard)) => guard,
            _ => self.find_free(claim),
        };
        job(guard.get_or_insert_with(Box::default), claim.slot)
    }

    /// Shows `job` the cache that this thread would get, for tests.
    pub fn inspect<T>(&self, job: impl FnOnce(&mut Workspace) -> T) -> T {
        self.with(&mut Claim::new(), |workspace, _| job(workspace))
    }

    #[inline(never)]
    fn find_free(&self, claim: &mut Claim) -> MutexGuard<'_, Option<Box<Workspace>>> {
        if let Some(guard) = self.try_slot(claim.slot) {
            return guard;
        }
        let free = (0..).find_map(|slot| Some((slot, self.try_slot(slot)?)));
        let (slot, guard) = free.expect("there are more slots than threads");
        claim.slot = slot;
        LAST_SLOT.set(slot);
        guard
    }

    fn try_slot(&self, slot: usize) -> Option<MutexGuard<'_, Option<Box<Workspace>>>> {
        let group = (0..slot / SLOTS).fold(self, |group, _| group.more.get_or_init(Box::default));
        let lock = &group.slots[slot % SLOTS].0;
        match lock.try_lock() {
            Ok(guard) => Some(guard),
            Err(TryLockError::WouldBlock) => None,
            // The guard of a token pattern may have panicked.
            Err(TryLockError::Poisoned(poisoned)) => {
                lock.clear_poison();
                let mut guard = poisoned.into_inner();
                guard.iter_mut().for_each(|workspace| workspace.cache.clear());
                Some(guard)
            }
        }
    }
}
