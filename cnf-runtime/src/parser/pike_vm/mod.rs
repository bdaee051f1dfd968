//! The Pike VM: the chart parser's tree in linear time, by a lazy automaton and a backward pass.
//!
//! **When it runs.** First, for `parse`; for `count` and `ambiguity`, to see whether there is just
//! one derivation; and for `value` if the LALR parser gives up. It is the fastest parser on edges
//! that it knows, but a new edge takes tens of microseconds, so those are paid from a credit. An
//! input that is ambiguous without bound, or that keeps needing new edges, uses the credit up and
//! goes to the next parser; see `dispatch::trees`.
//!
//! **The textbook.** A Pike VM runs all threads of a regular expression in lockstep and in order of
//! preference, and drops a thread that meets a better one. Each thread carries its captures. Here
//! threads nest, a path through them is a *reading* of a context-free grammar, and they carry no
//! positions. So the ordered set of all readings, a *term*, can be a state of a lazy automaton, and
//! a known edge costs one look-up. Deep parts of a term go to a stack. The forward pass only notes
//! its moves. At the end one reading has won, and a backward pass follows it through those moves,
//! and makes the nodes.
//!
//! **An example.** With `S -> A B; A -> a+; B -> a* b` and `aab`, the term after `aa` has two
//! readings: first that `A` is `aa` and `B` has not begun, then that `A` is `a` and `B` has read
//! one. `b` ends both, so the first wins. Going back over `b` gives `B` its span `2..3`, and going
//! back over the rest gives `A` its span `0..2`.
//!
//! | Module | Job |
//! |---|---|
//! | `passes` | the loops of both passes |
//! | `terms`, `predict` | the states, and what an item does to one |
//! | `moves` | the cache of edges, with pushes and pops |
//! | `paths` | the winning reading, backwards over one move |
//! | `build` | the nodes of the tree |

mod build;
mod moves;
mod passes;
mod paths;
mod predict;
mod terms;

use crate::input::Items;
use crate::limits::{Budget, Limits, Stop};
use crate::parser::chain::Mode;
use crate::parser::spans::Places;
use crate::tables::NONE;
use crate::tables::tree_grammar::TreeGrammar;
use crate::tree::Entry;
use crate::util::rate::{Rate, SLACK};
use alloc::vec::Vec;
use build::{Builder, Scratch};
use moves::Moves;
use passes::Stretch;
use paths::{Path, Paths};
use terms::{Term, Terms};

/// The most bytes in one cache.
const CACHE_BYTES: usize = 16 << 20;

/// A cache gets one part in this many of the memory that the limits allow.
const MEMORY_SHARE: usize = 8;

/// The most bytes of scratch space that are kept between inputs.
const SPARE_BYTES: usize = 1 << 20;

/// New edges get one part in this many of the work that the limits allow.
const WORK_SHARE: u64 = 4;

/// The cache of one tree grammar in one mode, and the scratch space of the passes.
pub(crate) struct PikeVm {
    terms: Terms,
    moves: Moves,
    paths: Paths,
    /// The row of the start state, and the path on which an input ends.
    ends: Option<(u32, Path)>,
    capacity: usize,
    /// The steps that new edges took for the last input.
    pub last_work: u64,
    stretches: Vec<Stretch>,
    /// Terms in the forward pass, and paths in the backward pass.
    stack: Vec<u32>,
    scratch: Scratch,
    stretches_per_item: Rate,
    nodes_per_stretch: Rate,
}

impl Default for PikeVm {
    fn default() -> Self {
        Self {
            terms: Terms::new(Budget::new(0, 0)),
            moves: Moves::default(),
            paths: Paths::default(),
            ends: None,
            capacity: 0,
            last_work: 0,
            stretches: Vec::new(),
            stack: Vec::new(),
            scratch: Scratch::default(),
            stretches_per_item: Rate::default(),
            nodes_per_stretch: Rate::default(),
        }
    }
}

/// One input to parse. The tables of `grammar` are constants where the passes are inlined.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a, I> {
    pub grammar: &'a TreeGrammar<'a>,
    pub input: I,
    pub limits: Limits,
    /// The steps that new edges may take, if the limits allow as many.
    pub work: u64,
}

impl PikeVm {
    /// The bytes in the cache.
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.capacity - self.terms.budget.memory
    }

    /// The nodes of the tree. Any error but one of syntax means that another parser has to decide.
    #[inline(always)]
    pub fn tree<R: Copy>(
        &mut self,
        job: Job<'_, impl Items>,
        places: impl Places,
        rule: impl Fn(usize) -> R,
    ) -> Result<Vec<Entry<R>>, Stop> {
        self.within(job, Mode::Tree, |own, budget| own.build(job, (places, rule), budget))
    }

    /// The backward pass for a tree. As a function of its own, its loop has more in registers.
    #[inline(never)]
    fn build<R: Copy>(
        &mut self,
        job: Job<'_, impl Items>,
        naming: (impl Places, impl Fn(usize) -> R),
        mut budget: Budget,
    ) -> Result<Vec<Entry<R>>, Stop> {
        let mut made = Vec::new();
        let scratch = core::mem::take(&mut self.scratch);
        self.nodes_per_stretch.make_room(&mut made, self.stretches.len(), &mut budget);
        let mut builder = Builder::new((made, scratch), naming, job.input.len() as u32, budget);
        self.backward_pass(
            job,
            Mode::Tree,
            #[inline(always)]
            |undo, nodes, place| {
                if undo.has_work { builder.undo(undo, nodes, place) } else { Ok(()) }
            },
        )?;
        let mut entries;
        (entries, self.scratch) = builder.finish(&self.paths.nodes)?;
        self.nodes_per_stretch = Rate::of(entries.len(), self.stretches.len());
        if entries.capacity() > 2 * entries.len() + SLACK {
            entries.shrink_to_fit();
        }
        Ok(entries)
    }

    /// Succeeds if the input has just one derivation. The errors are those of [`tree`](Self::tree).
    pub fn only_one(&mut self, job: Job<'_, impl Items>) -> Result<(), Stop> {
        self.within(job, Mode::Count, |own, _| {
            own.backward_pass(job, Mode::Count, |undo, _, _| {
                if undo.is_ambiguous { Err(Stop::GaveUp) } else { Ok(()) }
            })
        })
    }

    /// Makes the forward pass and then the `backward` pass, and keeps the accounts.
    #[inline(always)]
    fn within<T>(
        &mut self,
        job: Job<'_, impl Items>,
        mode: Mode,
        backward: impl FnOnce(&mut Self, Budget) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let length = job.input.len();
        let limits = job.limits;
        let held = self.bytes();
        self.last_work = 0;
        let capacity = CACHE_BYTES.min(limits.memory / MEMORY_SHARE);
        if length == 0 || length >= NONE as usize || job.grammar.samples.len() == 0 {
            return Err(Stop::GaveUp);
        }
        if job.work == 0 && self.ends.is_none() {
            return Err(Stop::Work);
        }
        if held > capacity {
            return Err(Stop::Memory);
        }
        self.capacity = capacity;
        self.terms.budget =
            Budget::new(capacity - held, job.work.min(limits.work_for(length) / WORK_SHARE));
        let mut budget = Budget::new(limits.memory - capacity, limits.work_for(length));
        let result =
            self.forward_pass(job, mode, &mut budget).and_then(|()| backward(self, budget));

        let work = self.terms.budget.spent;
        if matches!(result, Err(Stop::Memory)) && work > 0 {
            *self = Self::default();
        }
        self.last_work = work;
        let spare = self.stretches.capacity() * size_of::<Stretch>()
            + self.stack.capacity() * size_of::<Term>();
        if spare + self.scratch.bytes() > SPARE_BYTES {
            self.stretches = Vec::new();
            self.stack = Vec::new();
            self.scratch = Scratch::default();
        }
        result
    }
}
