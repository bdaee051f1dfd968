//! The GLR recognizer: a generalized LR parser whose states are found as inputs need them.
//!
//! **When it runs.** For `recognize` and `check`, while the lazy DFA lacks edges that it cannot pay for;
//! see `dispatch::race`. It is also the first half of the GLR parser. It gives up on an input that is very
//! ambiguous, and it cannot say what was expected at an error.
//!
//! **The textbook.** Tomita's parser follows all actions of an LR table on a graph-structured stack. The
//! states here are LR(0) states, with FOLLOW sets as look-ahead. Unlike those of the lazy DFA they hold
//! nothing of the stack, so they are few, and soon all found. There are three differences:
//!
//! - A state is split by where its items began, as in the Earley parser of Aycock and Horspool. Each part
//!   is a *kernel*, and knows that place. So a reduction goes there at once, and walks no path.
//! - No empty symbol is ever reduced. An item steps over it.
//! - No unit production is ever reduced. All symbols that derive one span are reduced together. Grammars
//!   of programming languages have chains of fifteen unit productions and more.
//!
//! **An example.** Let `S -> E ';'; E -> E '+' N | N; N -> n`. In `n+n;`, the first `n` is reduced to the set
//! `{N, E}`, which begins the kernel `{S -> E . ';', E -> E . '+' N}` at 0. The `+` and the `n` advance that
//! to `{E -> E '+' N .}`, which the `;` may follow. So `{E}` is reduced at 0, and begins the same kernel again.
//!
//! `kernels` finds and keeps the states and edges, `recent` is a cache in front of it, and `stack` has the loop.

mod kernels;
mod recent;
mod stack;

pub(crate) use kernels::Kernels;
pub(crate) use stack::Recorder;
#[cfg(feature = "alloc")]
pub(crate) use {
    kernels::{DEAD, Kernel},
    stack::USUAL_HEIGHT,
};

use crate::input::Items;
use crate::limits::credit::{Credit, CreditPolicy};
use crate::limits::{Budget, Limits, Stop, cost};
use crate::tables::glr::GlrTable;
use recent::Recent;
use stack::Stack;

/// The most bytes in one cache.
const CACHE_BYTES: usize = 4 << 20;

/// A cache gets one part in this many of the memory that the limits allow.
const MEMORY_SHARE: usize = 8;

/// The parser gets one part in this many of the work that the limits allow.
const WORK_SHARE: u64 = 4;

/// The items that the loop gets at a time.
const BATCH: usize = 128;

/// The edges that an input may follow, besides those that [`Patience`] allows for each item.
const FREE_EDGES: usize = 2_048;

/// How ambiguous an input may be. Source code follows 2 to 4 edges for each token or character.
#[derive(Clone, Copy)]
pub(crate) enum Patience {
    /// While the lazy DFA may yet prove the faster.
    Short,
    /// Until CYK would be the faster.
    Long,
}

impl Patience {
    fn max_edges(self, items: usize) -> usize {
        match self {
            Self::Short => (FREE_EDGES / 4).saturating_add(items.saturating_mul(4)),
            Self::Long => FREE_EDGES.saturating_add(items.saturating_mul(24)),
        }
    }
}

/// What new kernels and edges may cost. A grammar whose kernels keep being new gains nothing over CYK.
const CREDIT: CreditPolicy = CreditPolicy {
    // Without `std` no cache lives on, so each input has to pay for its own.
    initial: if cfg!(feature = "std") { 8_000_000 } else { 0 },
    least: 100_000,
    max: 8_000_000,
    per_item: if cfg!(feature = "std") { 100 } else { 500 },
};

/// CYK takes far less for a verdict than for a tree, so a recognizer gets less in advance.
const CREDIT_FOR_VERDICTS: CreditPolicy = CreditPolicy { initial: CREDIT.initial / 4, ..CREDIT };

/// The cache of one grammar, and its accounts.
#[derive(Clone)]
pub(crate) struct Glr {
    pub kernels: Kernels,
    recent: Recent,
    /// The bytes that the cache may hold, of which `kernels.budget` has the rest.
    capacity: usize,
    credit: Credit,
    /// How often the cache was emptied. The kernels get other numbers then.
    pub generation: u64,
    /// The steps that filling the cache has taken.
    filling: u64,
    /// The steps that following edges took for the last input.
    pub last_work: u64,
}

impl Default for Glr {
    fn default() -> Self {
        Self {
            kernels: Kernels::default(),
            recent: Recent::default(),
            capacity: 0,
            credit: Credit::new(&CREDIT),
            generation: 0,
            last_work: 0,
            filling: 0,
        }
    }
}

impl Glr {
    /// The bytes in the cache.
    pub fn bytes(&self) -> usize {
        self.capacity - self.kernels.budget.memory
    }

    pub fn for_verdicts() -> Self {
        Self { credit: Credit::new(&CREDIT_FOR_VERDICTS), ..Self::default() }
    }

    /// A cache that only the limits bound.
    pub fn with_unlimited_credit() -> Self {
        Self { credit: Credit::new(&CREDIT).unlimited(), ..Self::default() }
    }

    /// Empties the cache.
    pub fn clear(&mut self) {
        self.kernels = Kernels::default();
        self.recent = Recent::default();
        self.capacity = 0;
        self.filling = 0;
        self.generation += 1;
    }

    /// Reads `input`. Gives the cell of the top production unless the input is empty, and what is left of
    /// the limits. The offset of a syntax error is only a bound on its place. Any other error means that
    /// another method has to decide.
    #[inline(always)]
    pub fn run<R: Recorder>(
        &mut self,
        table: &GlrTable<'_>,
        input: impl Items,
        (limits, patience): (Limits, Patience),
        recorder: &mut R,
    ) -> Result<(Option<R::Cell>, Budget), Stop> {
        let budget = self.begin(input.len(), limits)?;
        if input.len() == 0 {
            return if table.nullable { Ok((None, budget)) } else { Err(Stop::Syntax(0)) };
        }
        let mut stack = Stack::new(budget)?;
        let result = self.read_all(table, input, (&mut stack, patience), recorder);
        self.end(stack.edges, result.err());
        result.map(|top| (Some(top), stack.budget))
    }

    /// Sets the budget of the cache, and gives that of the stack. The work that filled the cache counts, so
    /// that a warm cache gets no input through that a cold one would not.
    fn begin(&mut self, length: usize, limits: Limits) -> Result<Budget, Stop> {
        self.last_work = 0;
        self.credit.earn(length);
        if length > 0 && self.credit.available() == 0 && self.filling == 0 {
            return Err(Stop::GaveUp);
        }
        let work = limits.work_for(length) / WORK_SHARE;
        let capacity = CACHE_BYTES.min(limits.memory / MEMORY_SHARE);
        if self.bytes() > capacity || self.filling > work / 2 {
            self.clear();
        }
        self.kernels.budget = Budget::new(capacity - self.bytes(), u64::MAX);
        self.kernels.credit = self.credit.available().min(work - self.filling);
        self.capacity = capacity;
        Ok(Budget::new(limits.memory - capacity, work - self.filling))
    }

    fn end(&mut self, edges: usize, stop: Option<Stop>) {
        self.last_work = (cost::LOOK_UP * edges) as u64;
        self.filling += self.kernels.budget.spent;
        self.credit.spend(self.kernels.budget.spent);
        self.credit.settle();
        if stop == Some(Stop::Memory) {
            self.clear();
        }
    }

    #[inline(always)]
    fn read_all<R: Recorder>(
        &mut self,
        table: &GlrTable<'_>,
        input: impl Items,
        (stack, patience): (&mut Stack<R>, Patience),
        recorder: &mut R,
    ) -> Result<R::Cell, Stop> {
        self.kernels.prepare(table)?;
        // The last class of a batch is only looked at, and so is the first of the next batch.
        let mut classes = [0; BATCH + 1];
        let mut count = 0;
        let mut offset = 0;
        let mut items = 0;
        while offset < input.len() {
            offset = input.scan(&table.alphabet, offset, |value| {
                let has_room = count < BATCH;
                if has_room {
                    classes[count] = table.alphabet.class(value) as u32;
                    count += 1;
                }
                has_room
            });
            if offset == input.len() {
                classes[count] = table.end_class as u32;
                count += 1;
            } else if count < BATCH {
                return Err(Stop::GaveUp);
            }
            items += count - 1;
            if !self.read_batch(
                table,
                &classes[..count],
                patience.max_edges(items),
                stack,
                recorder,
            )? {
                return Err(Stop::Syntax(offset));
            }
            classes[0] = classes[count - 1];
            count = 1;
        }
        stack.accepted(&self.kernels).ok_or(Stop::Syntax(offset))
    }

    /// False if no reading is left. The input may have followed `max_edges` after the batch.
    fn read_batch<R: Recorder>(
        &mut self,
        table: &GlrTable<'_>,
        classes: &[u32],
        max_edges: usize,
        stack: &mut Stack<R>,
        recorder: &mut R,
    ) -> Result<bool, Stop> {
        self.recent.grow(&mut self.kernels)?;
        let affordable = usize::try_from(stack.budget.work).unwrap_or(usize::MAX) / cost::LOOK_UP;
        stack.max_edges = max_edges.min(affordable);
        let result =
            stack.read((table, &mut self.kernels), self.recent.entries(), recorder, classes);
        stack.budget.spent = (cost::LOOK_UP * stack.edges) as u64 + self.kernels.budget.spent;
        let goes_on = result?;
        stack.budget.spend(0).map(|()| goes_on)
    }
}
