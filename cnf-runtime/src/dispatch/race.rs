//! The lazy automaton and CYK on one input. The first to get through gives the verdict.
//!
//! Following an edge costs far less than CYK takes for an item, and finding one far more, and nobody
//! knows beforehand how many an input will need. So the automaton pays for new edges from a credit.
//! When that is gone CYK has a turn, and a share of its work becomes new credit. An input that keeps
//! missing so costs little more than CYK alone, and one that CYK cannot afford still gets through.

use crate::engine::cyk::{self, State, Verdict};
use crate::engine::lazy::{Cache, Fed, LEAST_CREDIT, MEMORY_SHARE, Runner};
use crate::input::Items;
use crate::limits::{Growing, Limits, Stop};
use crate::tables::Tables;
use crate::tables::left_corner::LeftCornerTables;

/// The most bytes in one cache. While it is emptied in the middle of an input it may hold twice that.
const CACHE_BYTES: usize = 7 << 20;

/// The credit of a new cache, in the steps of `Limits`.
const FIRST_CREDIT: u64 = 320_000;

/// A cache needs most of its edges at first. So each input on which the automaton wins or keeps pace
/// adds a grant, until the cache has had the whole endowment.
const GRANT: u64 = 500_000;
const ENDOWMENT: u64 = 3_000_000;

/// The most credit that a cache keeps between inputs.
const MAX_CREDIT: u64 = 2_000_000;

/// The credit for each item of an input that the automaton got through: a low guess at what CYK
/// would have taken.
const SAVED_PER_ITEM: u64 = 64;

/// The automaton keeps pace if an item has cost it less than this many times what it costs CYK. It
/// will cost less as the cache fills.
const PACE: u64 = 4;

/// A cache, and what may be spent on it.
#[derive(Clone)]
pub struct FundedCache {
    pub(crate) cache: Cache,
    /// The most bytes in the cache.
    pub capacity: usize,
    /// The work that new edges may take before CYK has a turn.
    pub credit: u64,
    /// The work that CYK has done since the automaton last got through.
    behind: u64,
    endowment: u64,
}

impl Default for FundedCache {
    fn default() -> Self {
        Self {
            cache: Cache::default(),
            capacity: CACHE_BYTES,
            credit: FIRST_CREDIT,
            behind: 0,
            endowment: ENDOWMENT,
        }
    }
}

impl FundedCache {
    /// One that no later input can repay.
    #[cfg(not(feature = "std"))]
    pub(crate) fn for_one_input() -> Self {
        Self { credit: 0, endowment: 0, ..Self::default() }
    }

    /// The bytes in the cache, and how often it was emptied.
    pub fn usage(&self) -> (usize, u64) {
        (self.cache.bytes(), self.cache.generation)
    }

    /// Empties the cache if it is more than `limits` allow.
    #[inline(always)]
    pub(crate) fn fit(&mut self, limits: Limits) {
        self.cache.resize(self.capacity.min(limits.memory / MEMORY_SHARE));
    }

    /// Notes that the automaton got through an input, with this many misses.
    #[inline(always)]
    pub(crate) fn reward(&mut self, items: usize, misses: usize) {
        if misses <= items / 2 {
            (self.credit, self.behind) =
                (self.credit.saturating_add(SAVED_PER_ITEM * items as u64), 0);
        }
        self.close(true);
    }

    /// Ends the account of an input.
    #[inline(always)]
    fn close(&mut self, is_promising: bool) {
        self.credit = self.credit.min(MAX_CREDIT);
        if is_promising {
            let given = GRANT.min(MAX_CREDIT - self.credit).min(self.endowment);
            (self.credit, self.endowment) = (self.credit + given, self.endowment - given);
        }
    }

    /// The work of CYK that gives one step of credit. It grows while the automaton does not pay.
    fn price(&self) -> u64 {
        match self.behind {
            ..2_000_000 => 5,
            2_000_000..32_000_000 => 16,
            _ => 64,
        }
    }
}

/// The engine that got through an input, or to its error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    Lazy,
    Cyk,
}

/// How far each engine has come. CYK's table is in a memory of its own.
#[derive(Clone)]
pub(crate) struct Race {
    /// `None` once it has failed.
    pub lazy: Option<Runner>,
    pub cyk: State,
    pub cyk_offset: usize,
}

/// What the engines of a race work with.
pub(crate) struct Track<'a, G> {
    pub grammar: &'a G,
    pub rules: &'a LeftCornerTables<'a>,
    pub workspace: &'a mut FundedCache,
    pub memory: &'a mut Growing<0>,
}

impl Race {
    #[inline(always)]
    pub fn new(lazy: Runner) -> Self {
        Self { lazy: Some(lazy), cyk: State::NEW, cyk_offset: 0 }
    }

    /// Reads on until one engine is at the end of the input. It fails at a limit only if both do.
    #[inline(always)]
    pub fn run(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
    ) -> (Result<(), Stop>, Winner) {
        match self.lazy_turn(track, input, limits, false) {
            Some(result) => (result, Winner::Lazy),
            None => self.take_turns(track, input, limits),
        }
    }

    /// `None` if the automaton has paused or failed.
    #[inline(always)]
    fn lazy_turn(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
        is_alone: bool,
    ) -> Option<Result<(), Stop>> {
        let (lazy, mut endless) = (self.lazy.as_mut()?, u64::MAX);
        let FundedCache { cache, credit, .. } = track.workspace;
        let tables = (&track.grammar.alphabet(), track.rules);
        let first = lazy.offset - core::mem::take(&mut lazy.head_start);
        let purse = if is_alone { &mut endless } else { &mut *credit };
        match lazy.feed(cache, tables, input, limits, purse) {
            Fed::Read(result) => {
                track.workspace.reward(lazy.offset.saturating_sub(first), lazy.misses);
                return Some(result);
            }
            Fed::Paused => {}
            Fed::Failed => self.lazy = None,
        }
        None
    }

    #[inline(never)]
    fn take_turns(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
    ) -> (Result<(), Stop>, Winner) {
        let (first_work, first_offset) = (self.cyk.work, self.cyk_offset);
        // The work of CYK, done or foreseen, that has been turned into credit.
        let (mut credited, mut turns) = (0, 0);
        track.memory.set_limit(limits.memory / 2);
        while let Some(lazy_rate) = self.lazy.as_ref().map(Runner::work_per_item) {
            // Turns grow, so that an edge of any cost is found in the end.
            let (before, price) = (self.cyk.work, track.workspace.price());
            let wanted =
                ((2 * LEAST_CREDIT) << (turns / 4).min(20)).saturating_sub(track.workspace.credit);
            let pause = limits.work_for(self.cyk_offset).min(before + wanted * price);
            let fed = self.feed_cyk(track, input, limits.with_work(pause));

            // An automaton that keeps pace with CYK need not wait for all of its work.
            let (work, read) = (self.cyk.work - first_work, self.cyk_offset - first_offset);
            let parts = (input.len() - first_offset) / read.max(1);
            let is_promising = lazy_rate < PACE * work / read.max(1) as u64;
            let foreseen =
                if is_promising { work.saturating_mul(parts.max(1) as u64) } else { work };
            let workspace = &mut *track.workspace;
            workspace.credit += foreseen.saturating_sub(credited) / price;
            workspace.behind = workspace.behind.saturating_add(self.cyk.work - before);
            (credited, turns) = (credited.max(foreseen), turns + 1);

            let cyk_has_failed = match fed {
                Err(Stop::Work) => self.cyk.work > limits.work_for(self.cyk_offset),
                Err(Stop::Memory | Stop::GaveUp) => true,
                Ok(()) | Err(Stop::Syntax(_)) => {
                    workspace.close(is_promising);
                    // Finding what was expected takes memory too.
                    track.memory.set_limit(limits.memory);
                    return (fed, Winner::Cyk);
                }
            };
            if let Some(result) = self.lazy_turn(track, input, limits, cyk_has_failed) {
                return (result, Winner::Lazy);
            }
        }
        track.workspace.close(false);
        track.memory.set_limit(limits.memory.saturating_sub(track.workspace.cache.bytes()));
        (self.feed_cyk(track, input, limits), Winner::Cyk)
    }

    fn feed_cyk(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
    ) -> Result<(), Stop> {
        let Self { cyk, cyk_offset, .. } = self;
        if cyk.work > limits.work_for(*cyk_offset) {
            return Err(Stop::Work);
        }
        cyk::feed(track.grammar, cyk, track.memory, (input, cyk_offset), limits, &mut Verdict)
    }
}
