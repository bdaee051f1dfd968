//! The lazy DFA, the GLR recognizer and CYK take turns on one input. The first to get through gives the
//! verdict.
//!
//! The lazy DFA runs until its [`Credit`] for new edges is gone. Then the GLR recognizer has one turn, if
//! the whole input is at hand. If that gives up, CYK and the lazy DFA alternate. A share of the work of the
//! other two becomes new credit. An input that keeps needing new edges so costs little more than the
//! other engine alone, and an input that CYK cannot afford still gets through.

use crate::engine::cyk::{self, State, Verdict};
use crate::engine::glr::Glr;
use crate::engine::lazy::{Cache, Fed, MEMORY_SHARE, Runner};
use crate::input::Items;
use crate::limits::credit::{Credit, CreditPolicy};
use crate::limits::{Growing, Limits, Stop};
use crate::tables::Tables;
use crate::tables::left_corner::LeftCornerTables;

/// The most bytes in one cache. While a cache is emptied in the middle of an input, it may hold twice as many.
const CACHE_BYTES: usize = 7 << 20;

const CREDIT: CreditPolicy =
    CreditPolicy { initial: 320_000, least: 8_000, max: 2_000_000, per_item: 64 };

/// The credit while the GLR recognizer decides what the lazy DFA cannot. Known edges save less then. Over
/// the tokens of a lexer, the items that earn are bytes.
const BESIDE_GLR_OVER_CHARACTERS: CreditPolicy =
    CreditPolicy { least: 32_000, per_item: 24, ..CREDIT };
const BESIDE_GLR_OVER_TOKENS: CreditPolicy =
    CreditPolicy { per_item: 2, ..BESIDE_GLR_OVER_CHARACTERS };

/// The work of the GLR recognizer that gives one step of credit.
const GLR_PRICE: u64 = 8;

/// A cache needs most of its edges at first. So each input on which the lazy DFA wins or keeps pace adds
/// this much credit, until the cache has had its whole budget for warming up.
const WARM_UP_PER_INPUT: u64 = 500_000;
const WARM_UP_BUDGET: u64 = 3_000_000;
const ADVANCE_PER_CHARACTER: u64 = 4;

/// Once CYK is the last engine, the GLR recognizer may keep one part in this many of the memory.
const IDLE_SHARE: usize = 128;

/// The lazy DFA keeps pace if an item has cost it less than this many times what an item costs CYK. It
/// will cost less as the cache fills.
const PACE: u64 = 4;

/// The caches of a lazy DFA and a GLR recognizer, with what may be spent on the first.
#[derive(Clone)]
pub struct FundedCache {
    pub(crate) cache: Cache,
    pub(super) glr: Glr,
    /// How many verdicts the GLR recognizer has given.
    pub glr_verdicts: u64,
    /// The most bytes in the cache.
    pub capacity: usize,
    /// The work that new edges may take before CYK has a turn.
    pub credit: Credit,
    /// The work that CYK has done since the lazy DFA last got through.
    cyk_work_since_win: u64,
    /// What is left of [`WARM_UP_BUDGET`].
    warm_up_left: u64,
}

impl Default for FundedCache {
    fn default() -> Self {
        Self {
            cache: Cache::default(),
            glr: Glr::for_verdicts(),
            glr_verdicts: 0,
            capacity: CACHE_BYTES,
            credit: Credit::new(&CREDIT),
            cyk_work_since_win: 0,
            warm_up_left: WARM_UP_BUDGET,
        }
    }
}

impl FundedCache {
    /// A cache that starts with no credit, because no later input could repay that.
    #[cfg(not(feature = "std"))]
    pub(crate) fn for_one_input() -> Self {
        let mut funded = Self { warm_up_left: 0, ..Self::default() };
        funded.credit.balance = 0;
        funded
    }

    /// The bytes in the cache, and how often the cache was emptied.
    pub fn usage(&self) -> (usize, u64) {
        (self.cache.bytes(), self.cache.generation)
    }

    /// Empties the cache if it holds more than `limits` allow.
    #[inline(always)]
    pub(crate) fn fit(&mut self, limits: Limits) {
        self.cache.resize(self.capacity.min(limits.memory / MEMORY_SHARE));
    }

    /// Notes that the lazy DFA got through an input, and lacked an edge for `misses` of its `items`.
    #[inline(always)]
    pub(crate) fn reward(&mut self, items: usize, misses: usize) {
        if misses <= items / 2 {
            self.credit.earn(items);
            self.cyk_work_since_win = 0;
        }
        self.warm_up();
    }

    /// Sets the credit for a whole input that known edges do not decide. Over characters the lazy DFA mostly
    /// needs few edges, so a long input gets it an advance. Over tokens it mostly needs very many, so it gets
    /// only what it earns.
    pub(super) fn prepare_for_glr(&mut self, input: impl Items) {
        if input.are_characters() {
            let advance = (ADVANCE_PER_CHARACTER * input.len() as u64).min(2 * WARM_UP_PER_INPUT);
            let given = advance.min(self.warm_up_left);
            self.credit.balance = self.credit.balance.saturating_add(given);
            self.warm_up_left -= given;
        } else if self.warm_up_left > 0 && self.glr.bytes() == 0 {
            self.warm_up_left = 0;
            self.credit.balance = 0;
        }
    }

    /// Notes that the GLR recognizer has given a verdict on `input`.
    pub(super) fn reward_for_glr(&mut self, input: impl Items) {
        self.glr_verdicts += 1;
        self.credit.follow(match input.are_characters() {
            true => &BESIDE_GLR_OVER_CHARACTERS,
            false => &BESIDE_GLR_OVER_TOKENS,
        });
        self.credit.balance += self.glr.last_work / GLR_PRICE;
        self.credit.settle();
    }

    /// Ends the account of an input on which the lazy DFA has won or kept pace.
    #[inline(always)]
    fn warm_up(&mut self) {
        let given = WARM_UP_PER_INPUT.min(self.credit.settle()).min(self.warm_up_left);
        self.credit.balance += given;
        self.warm_up_left -= given;
    }

    /// The work of CYK that gives one step of credit. The price grows while the lazy DFA does not pay.
    fn price(&self) -> u64 {
        match self.cyk_work_since_win {
            ..2_000_000 => 5,
            2_000_000..32_000_000 => 16,
            _ => 64,
        }
    }
}

/// What pays for the new edges in a turn of the lazy DFA.
#[derive(Clone, Copy)]
enum Funding {
    Credit,
    /// CYK has reached a limit, so only the limits bound the lazy DFA.
    Unlimited,
}

/// The engine that got through an input, or to its error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Winner {
    Lazy,
    Cyk,
}

/// How far each engine has come. CYK's chart is in a memory of its own.
#[derive(Clone)]
pub(crate) struct Race {
    /// `None` once the lazy DFA has failed.
    pub lazy: Option<Runner>,
    pub cyk: State,
    pub cyk_offset: usize,
}

/// What the engines of a race work with.
pub(crate) struct Track<'a, G> {
    pub grammar: &'a G,
    pub left_corner: &'a LeftCornerTables<'a>,
    pub funded: &'a mut FundedCache,
    pub memory: &'a mut Growing<0>,
}

impl Race {
    #[inline(always)]
    pub fn new(lazy: Runner) -> Self {
        Self { lazy: Some(lazy), cyk: State::NEW, cyk_offset: 0 }
    }

    /// Reads on until one engine is at the end of the input. The race fails at a limit only if both engines do.
    #[inline(always)]
    pub fn run(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
    ) -> (Result<(), Stop>, Winner) {
        match self.first_turn(track, input, limits) {
            Some(result) => (result, Winner::Lazy),
            None => self.take_turns(track, input, limits),
        }
    }

    /// The turn of the lazy DFA on the credit that it has. `None` if other engines have to go on.
    #[inline(always)]
    pub fn first_turn(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
    ) -> Option<Result<(), Stop>> {
        self.lazy_turn(track, input, limits, Funding::Credit)
    }

    /// `None` if the lazy DFA has paused or failed.
    #[inline(always)]
    fn lazy_turn(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
        funding: Funding,
    ) -> Option<Result<(), Stop>> {
        let lazy = self.lazy.as_mut()?;
        let FundedCache { cache, credit, .. } = track.funded;
        let mut unlimited = credit.unlimited();
        let credit = match funding {
            Funding::Credit => credit,
            Funding::Unlimited => &mut unlimited,
        };
        let tables = (&track.grammar.alphabet(), track.left_corner);
        let first = lazy.offset - core::mem::take(&mut lazy.head_start);
        match lazy.feed(cache, tables, input, limits, credit) {
            Fed::Read(result) => {
                track.funded.reward(lazy.offset.saturating_sub(first), lazy.misses);
                return Some(result);
            }
            Fed::Paused => {}
            Fed::Failed => self.lazy = None,
        }
        None
    }

    /// The turns of CYK and the lazy DFA, after the [first](Self::first_turn).
    #[inline(never)]
    pub fn take_turns(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        input: impl Items,
        limits: Limits,
    ) -> (Result<(), Stop>, Winner) {
        let first_work = self.cyk.work;
        let first_offset = self.cyk_offset;
        // The work of CYK, done or foreseen, that has been turned into credit.
        let mut credited = 0;
        let mut turns = 0;
        track.memory.set_limit(limits.memory / 2);
        track.funded.credit.follow(&CREDIT);
        while let Some(lazy_rate) = self.lazy.as_ref().map(Runner::work_per_item) {
            let work_before = self.cyk.work;
            let price = track.funded.price();
            // Turns grow, so that an edge of any cost is found in the end.
            let wanted_balance = (2 * CREDIT.least) << (turns / 4).min(20);
            let lacking = wanted_balance.saturating_sub(track.funded.credit.balance);
            let pause = limits.work_for(self.cyk_offset).min(work_before + lacking * price);
            let fed = self.feed_cyk(track, input, limits.with_work(pause));

            // If the lazy DFA keeps pace, it gets credit now for the work that CYK would do on the whole input.
            let work = self.cyk.work - first_work;
            let read = (self.cyk_offset - first_offset).max(1);
            let keeps_pace = lazy_rate < PACE * work / read as u64;
            let parts = ((input.len() - first_offset) / read).max(1);
            let foreseen = if keeps_pace { work.saturating_mul(parts as u64) } else { work };
            let funded = &mut *track.funded;
            funded.credit.balance += foreseen.saturating_sub(credited) / price;
            funded.cyk_work_since_win =
                funded.cyk_work_since_win.saturating_add(self.cyk.work - work_before);
            credited = credited.max(foreseen);
            turns += 1;

            let funding = match fed {
                Err(Stop::Work) if self.cyk.work <= limits.work_for(self.cyk_offset) => {
                    Funding::Credit
                }
                Err(Stop::Work | Stop::Memory | Stop::GaveUp) => Funding::Unlimited,
                Ok(()) | Err(Stop::Syntax(_)) => {
                    funded.credit.settle();
                    if keeps_pace {
                        funded.warm_up();
                    }
                    // Finding what was expected takes memory too.
                    track.memory.set_limit(limits.memory);
                    return (fed, Winner::Cyk);
                }
            };
            if let Some(result) = self.lazy_turn(track, input, limits, funding) {
                return (result, Winner::Lazy);
            }
        }
        track.funded.credit.settle();
        if track.funded.glr.bytes() > limits.memory / IDLE_SHARE {
            track.funded.glr.clear();
        }
        track.memory.set_limit(limits.memory.saturating_sub(track.funded.cache.bytes()));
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
