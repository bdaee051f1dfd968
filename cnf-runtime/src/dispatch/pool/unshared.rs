//! Pools that keep nothing, so that each call or matcher starts with an empty cache.

/// Stands where a grammar would keep the caches of its lazy DFA.
#[derive(Default)]
pub struct Caches(());

/// Stands where a grammar would keep its parsers.
#[derive(Default)]
pub struct TreeCaches(());

impl Caches {
    /// A pool with no cache.
    pub const fn new() -> Self {
        Self(())
    }
}

impl TreeCaches {
    /// A pool with no cache.
    pub const fn new() -> Self {
        Self(())
    }

    /// Runs `job` on new parsers.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn with<T>(
        &self,
        _kind: usize,
        job: impl FnOnce(&mut crate::dispatch::parsers::Parsers) -> T,
    ) -> T {
        job(&mut Default::default())
    }
}

#[cfg(feature = "__build")]
pub(crate) use claim::Claim;

#[cfg(feature = "__build")]
mod claim {
    use crate::dispatch::race::FundedCache;

    /// The cache of one call or matcher.
    #[derive(Clone)]
    pub(crate) struct Claim(FundedCache);

    impl Claim {
        #[inline(always)]
        pub fn new() -> Self {
            Self(FundedCache::for_one_input())
        }
    }

    impl super::Caches {
        /// Runs `job` on the cache of `claim`, as if that were in slot 0.
        #[inline(always)]
        pub(crate) fn with<T>(
            &self,
            claim: &mut Claim,
            job: impl FnOnce(&mut FundedCache, usize) -> T,
        ) -> T {
            job(&mut claim.0, 0)
        }
    }
}
