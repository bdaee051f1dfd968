//! The chart parser's tree in linear time, by an automaton that is built as inputs need it.
//!
//! A first pass follows all readings of the input at once, and notes its moves: `terms` are its
//! states, and `moves` its edges and its stack. A second pass goes back over those moves along the one
//! reading that wins: `paths` finds that, `chain` chooses as the chart parser does, and `build` makes nodes.
//!
//! `passes` makes both. New edges are paid from a credit. An input that is ambiguous without bound, or
//! that keeps needing new edges, uses that up, and is left to the chart parser.

mod build;
mod chain;
mod moves;
mod passes;
mod paths;
mod predict;
mod terms;

use crate::input::Items;
use crate::limits::{Budget, Limits, Stop};
use crate::parser::spans::Places;
use crate::tables::NONE;
use crate::tables::tree_grammar::{SHOWS, TreeGrammar};
use crate::tree::Entry;
use crate::util::rate::{Rate, SLACK};
use alloc::vec::Vec;
use build::{Builder, Scratch};
use moves::Moves;
use passes::Run;
use paths::{Path, Paths};
use terms::{Term, Terms};

/// The most bytes in one cache, and the part of the memory limit that it may have.
const CACHE_BYTES: usize = 16 << 20;
const MEMORY_SHARE: usize = 8;

/// The most bytes of scratch space that are kept between inputs.
const SPARE_BYTES: usize = 1 << 20;

/// The credit of a new cache that later inputs can repay, and the most that one keeps.
const FIRST_CREDIT: u64 = if cfg!(feature = "std") { 2_000_000 } else { 0 };
const MAX_CREDIT: u64 = 20_000_000;

/// Less is saved up, as it might not pay for a single edge.
const LEAST_CREDIT: u64 = 100_000;

/// The credit that each item brings: a low guess at what the chart parser takes for it.
const CREDIT_PER_ITEM: u64 = 200;

/// New edges get one part in this many of the work that the limits allow.
const WORK_SHARE: u64 = 4;

/// What a cache is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Tree,
    /// Telling whether an input has just one derivation.
    Count,
}

impl Mode {
    /// Whether `symbol` or anything below it makes a node.
    fn shows(self, grammar: &TreeGrammar<'_>, symbol: u32) -> bool {
        self == Self::Tree && grammar.has(symbol, SHOWS)
    }
}

/// The automaton of one forest in one mode.
pub(crate) struct PikeVm {
    terms: Terms,
    moves: Moves,
    paths: Paths,
    /// The first row, and the path on which an input ends.
    ends: Option<(u32, Path)>,
    capacity: usize,
    credit: u64,
    /// The inputs that it has got through.
    pub successes: u64,
    runs: Vec<Run>,
    /// Terms on the way there, and paths on the way back.
    stack: Vec<u32>,
    scratch: Scratch,
    runs_per_item: Rate,
    nodes_per_run: Rate,
}

impl Default for PikeVm {
    fn default() -> Self {
        let (moves, paths, runs, stack, scratch) = Default::default();
        let terms = Terms::new(Budget::new(0, 0));
        Self {
            terms,
            moves,
            paths,
            ends: None,
            capacity: 0,
            credit: FIRST_CREDIT,
            successes: 0,
            runs,
            stack,
            scratch,
            runs_per_item: Rate::default(),
            nodes_per_run: Rate::default(),
        }
    }
}

/// The tables of a forest, which are constants where this is inlined.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a, I> {
    pub grammar: &'a TreeGrammar<'a>,
    pub input: I,
    pub limits: Limits,
    pub attempt: Attempt,
}

/// How much work new edges may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attempt {
    /// As much as the credit pays for.
    OnCredit,
    /// As much as the limits allow, because the chart parser has failed.
    LastResort,
}

impl PikeVm {
    /// The nodes of the tree. Any error but one of syntax means that the chart parser has to decide.
    #[inline(always)]
    pub fn tree<R: Copy>(
        &mut self,
        job: Job<'_, impl Items>,
        places: impl Places,
        rule: impl Fn(usize) -> R,
    ) -> Result<Vec<Entry<R>>, Stop> {
        self.within(job, Mode::Tree, |own, budget| own.build(job, (places, rule), budget))
    }

    /// The second pass for a tree. On its own, its loop has more in registers.
    #[inline(never)]
    fn build<R: Copy>(
        &mut self,
        job: Job<'_, impl Items>,
        naming: (impl Places, impl Fn(usize) -> R),
        mut budget: Budget,
    ) -> Result<Vec<Entry<R>>, Stop> {
        let (mut made, scratch) = (Vec::new(), core::mem::take(&mut self.scratch));
        self.nodes_per_run.make_room(&mut made, self.runs.len(), &mut budget);
        let mut builder = Builder::new((made, scratch), naming, job.input.len() as u32, budget);
        self.go_back(
            job,
            Mode::Tree,
            #[inline(always)]
            |undo, nodes, place| {
                if undo.is_busy { builder.undo(undo, nodes, place) } else { Ok(()) }
            },
        )?;
        let mut entries;
        (entries, self.scratch) = builder.finish(&self.paths.nodes)?;
        self.nodes_per_run = Rate::of(entries.len(), self.runs.len());
        if entries.capacity() > 2 * entries.len() + SLACK {
            entries.shrink_to_fit();
        }
        Ok(entries)
    }

    /// Succeeds if the input has just one derivation. The errors are those of [`tree`](Self::tree).
    pub fn only_one(&mut self, job: Job<'_, impl Items>) -> Result<(), Stop> {
        self.within(job, Mode::Count, |own, _| {
            own.go_back(job, Mode::Count, |undo, _, _| {
                if undo.is_ambiguous { Err(Stop::GaveUp) } else { Ok(()) }
            })
        })
    }

    /// Makes the first pass and then `second`, and keeps the accounts.
    #[inline(always)]
    fn within<T>(
        &mut self,
        job: Job<'_, impl Items>,
        mode: Mode,
        second: impl FnOnce(&mut Self, Budget) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let (length, limits) = (job.input.len(), job.limits);
        let (held, capacity) = (
            self.capacity - self.terms.budget.memory,
            CACHE_BYTES.min(limits.memory / MEMORY_SHARE),
        );
        if length == 0 || length >= NONE as usize || job.grammar.samples.len() == 0 {
            return Err(Stop::GaveUp);
        }
        if held > capacity {
            return Err(Stop::Memory);
        }
        let credit = self.credit + CREDIT_PER_ITEM * length as u64;
        self.capacity = capacity;
        let allowed = match credit {
            _ if job.attempt == Attempt::LastResort => u64::MAX,
            ..LEAST_CREDIT => 0,
            _ => credit,
        };
        self.terms.budget =
            Budget::new(capacity - held, allowed.min(limits.work_for(length) / WORK_SHARE));
        let mut budget = Budget::new(limits.memory - capacity, limits.work_for(length));
        let result = self.go_forth(job, mode, &mut budget).and_then(|()| second(self, budget));

        let credit = credit.saturating_sub(self.terms.budget.spent).min(MAX_CREDIT);
        if matches!(result, Err(Stop::Memory)) && self.terms.budget.spent > 0 {
            *self = Self::default();
        }
        (self.credit, self.successes) = (credit, self.successes + u64::from(result.is_ok()));
        let spare =
            self.runs.capacity() * size_of::<Run>() + self.stack.capacity() * size_of::<Term>();
        if spare + self.scratch.bytes() > SPARE_BYTES {
            (self.runs, self.stack, self.scratch) = Default::default();
        }
        result
    }
}
