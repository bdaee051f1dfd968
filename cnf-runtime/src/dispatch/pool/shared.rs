//! Caches that live on between calls, and that threads share.

use super::slots::{Slots, last_slot};
use crate::dispatch::parsers::Parsers;
use crate::dispatch::race::FundedCache;
use crate::tables::tree_kinds;

/// Where a grammar keeps the caches of its lazy DFA.
#[derive(Default)]
pub struct Caches(Slots<FundedCache>);

/// Where a grammar keeps the parsers for each of its tree grammars.
#[derive(Default)]
pub struct TreeCaches(Slots<[Parsers; tree_kinds::COUNT]>);

/// The slot of the cache that a call or a matcher had last.
#[derive(Clone)]
pub(crate) struct Claim(usize);

impl Claim {
    #[inline(always)]
    pub fn new() -> Self {
        Self(last_slot())
    }
}

impl Caches {
    /// A pool with no cache yet.
    pub const fn new() -> Self {
        Self(Slots::new())
    }

    /// Runs `job` on a cache and the number of its slot, which is that of `claim` if that slot is free.
    #[inline(always)]
    pub(crate) fn with<T>(
        &self,
        claim: &mut Claim,
        job: impl FnOnce(&mut FundedCache, usize) -> T,
    ) -> T {
        self.0.with(&mut claim.0, |funded| funded.cache.clear(), job)
    }

    /// Shows `job` the cache that this thread would get, for tests.
    pub fn inspect<T>(&self, job: impl FnOnce(&mut FundedCache) -> T) -> T {
        self.with(&mut Claim::new(), |funded, _| job(funded))
    }
}

impl TreeCaches {
    /// A pool with no cache yet.
    pub const fn new() -> Self {
        Self(Slots::new())
    }

    /// Runs `job` on the parsers for one of the [`tree_kinds`].
    #[inline(always)]
    pub(crate) fn with<T>(&self, kind: usize, job: impl FnOnce(&mut Parsers) -> T) -> T {
        self.0.with(
            &mut last_slot(),
            Self::mend,
            #[inline(always)]
            |all, _| job(&mut all[kind]),
        )
    }

    /// Shows `job` the parsers of `parse`, of `count` and of `value` that this thread would get, for tests.
    pub fn inspect<T>(&self, job: impl FnOnce([&mut Parsers; 3]) -> T) -> T {
        let kinds = [tree_kinds::RANKED, tree_kinds::ALL, tree_kinds::VALUES];
        self.0.with(&mut last_slot(), Self::mend, |all, _| {
            job(all.get_disjoint_mut(kinds).expect("the kinds differ"))
        })
    }

    fn mend(all: &mut [Parsers; tree_kinds::COUNT]) {
        *all = Default::default();
    }
}
