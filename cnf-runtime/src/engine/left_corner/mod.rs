//! The determinizer: a subset construction over a left-corner recognizer. It finds the states and
//! edges of the pushdown automaton and the lazy DFA.
//!
//! **When it runs.** In the macro for all inputs at once, breadth first; and in the lazy DFA for
//! the input at hand.
//!
//! **The textbook.** A left-corner recognizer has a *goal*. It reads a terminal that can begin that
//! goal, and climbs from there through productions `A -> B C`: once `B` is found, `C` becomes a
//! goal, and then `A` is found. It guesses at each choice, and keeps a stack of the goals that are
//! open. The determinizer follows all guesses at once:
//!
//! - A *frame* says that a left corner of some goal was found. A *continuation* is an interned set
//!   of frames, each with the continuation that comes after its goal. So it is a graph-structured
//!   stack, named by one number. Equal frames merge by uniting their continuations.
//! - A state is a continuation. An edge opens the goals that its frames wait for, and reads one
//!   class. When a goal ends, the frames of its continuation are taken over, so right recursion
//!   does not grow.
//! - A frame that adds nothing after the frame before it is dropped, so `E -> E '+' E` does not grow either.
//! - If every path from a state to the bottom passes through one continuation, that continuation
//!   can be pushed on a real stack and replaced by a marker. If several readings enter a bracket,
//!   each gets a marker of its own, and their continuations are pushed as a tuple. When a marker
//!   shows in a state itself, the stack is popped.
//!
//! **An example.** With `S -> '(' Inner | x` and `Inner -> S ')'`, the start is `{S: END}`: the
//! goal `S`, and then the end. After `(` the state is `{Inner: END}`, after `((` it is
//! `{Inner: {')': END}}`, and each further `(` adds a `')'`. With all that follows `Inner` pushed,
//! those deeper continuations are the one state `{Inner: marker}`, so there are finitely many
//! states.
//!
//! `frames` says what may follow a symbol, `continuations` what may follow the input so far,
//! `absorb` which part of that is needless, and `stack` which part the stack takes over. `keep`
//! frees memory in the middle of an input.
//!
//! Every result is kept, and counts against one [`Budget`]. A call that runs out of budget can be made again.

#![allow(clippy::question_mark, reason = "`?` on an option is two calls in a macro")]

mod absorb;
mod continuations;
mod frames;
mod keep;
mod stack;

pub use continuations::Continuation;
pub use frames::Frame;
pub use stack::{Pushing, StackAction, StackSymbol};

use crate::limits::{Budget, Stop, cost};
use crate::tables::left_corner::LeftCornerTables;
use crate::util::hashing::Memo;
use absorb::Absorber;
use alloc::vec::Vec;
use continuations::{Continuations, END, member, parts};
use frames::{Frames, Outcome};

/// The states and edges that were found for one grammar.
///
/// A *state* is a continuation whose own frames are all goals.
#[derive(Clone)]
pub struct Determinizer {
    /// What further calls may take.
    pub budget: Budget,
    frames: Frames,
    continuations: Continuations,
    /// From an outcome and a continuation to what may come then.
    afters: Memo,
    absorber: Absorber,
    stack: stack::Tuples,
    /// Scratch space for the list of a continuation, and for the list of one of its parts.
    list: Vec<u64>,
    part: Vec<u64>,
}

impl Determinizer {
    /// A determinizer that has found nothing yet. Every later call has to pass the same `tables`.
    pub fn new(tables: &LeftCornerTables<'_>, mut budget: Budget) -> Result<Self, Stop> {
        let frames = Frames::new(tables, &mut budget)?;
        Self::with_frames(frames, budget)
    }

    fn with_frames(frames: Frames, mut budget: Budget) -> Result<Self, Stop> {
        let continuations = Continuations::new(&frames, &mut budget)?;
        Ok(Self {
            budget,
            frames,
            continuations,
            afters: Memo::default(),
            absorber: Absorber::default(),
            stack: stack::Tuples::default(),
            list: Vec::new(),
            part: Vec::new(),
        })
    }

    /// The state before any input.
    pub fn start(&mut self, tables: &LeftCornerTables<'_>) -> Result<Continuation, Stop> {
        let end = self.intern(&[END])?;
        self.intern(&[if tables.nullable { END } else { 0 }, member(Frame(0), end)])
    }

    /// The state in which these symbols are to come, one after another, and then the end.
    pub(crate) fn sequence(&mut self, goals: &[u32]) -> Result<Continuation, Stop> {
        let mut rest = self.intern(&[END])?;
        for &goal in goals.iter().rev() {
            rest = self.intern(&[0, member(Frame(goal), rest)])?;
        }
        Ok(rest)
    }

    /// Whether the input may end in a state.
    pub fn accepts(&self, state: Continuation) -> bool {
        self.continuations.list(state)[0] & END != 0
    }

    /// The frames of a continuation, each with what comes after its goal.
    pub fn members(
        &self,
        continuation: Continuation,
    ) -> impl ExactSizeIterator<Item = (Frame, Continuation)> {
        self.continuations.list(continuation)[1..].iter().map(|&member| parts(member))
    }

    /// The frames on the longest path through a continuation.
    pub fn depth(&self, continuation: Continuation) -> usize {
        self.continuations.paths(continuation).depth as usize
    }

    /// The symbol that a frame is part of.
    pub fn goal(&self, frame: Frame) -> u32 {
        self.frames.goal(frame)
    }

    /// What may come after an item of `class` in `state`, and the classes of its block of 64 that
    /// lead there too.
    pub fn read(
        &mut self,
        tables: &LeftCornerTables<'_>,
        state: Continuation,
        class: usize,
    ) -> Result<(Continuation, u64), Stop> {
        let Self { budget, frames, continuations, absorber, list, .. } = self;
        let mut alike = u64::MAX;
        let mut at = 1;
        let length = continuations.list(state).len();
        budget.spend(length / 4)?;
        begin(list, budget)?;
        while at < length {
            let (goal, next) = parts(continuations.list(state)[at]);
            let (outcome, classes) = frames.begin(tables, goal, class, budget)?;
            if let Some(outcome) = outcome {
                append_after(list, outcome, next, frames, continuations, absorber, budget)?;
            }
            alike &= classes;
            at += 1;
        }
        if let [0] = *list.as_slice() {
            return Ok((Continuation::NOTHING, alike));
        }
        Ok((continuations.collect(list, frames, budget)?, alike))
    }

    /// A continuation that allows the same inputs, with only goals as its own frames. Many
    /// continuations share one such form.
    pub fn goal_form(&mut self, continuation: Continuation) -> Result<Continuation, Stop> {
        let Self { budget, frames, continuations, afters, absorber, list, part, .. } = self;
        let length = continuations.list(continuation).len();
        let mut at = 1;
        let mut is_same = true;
        list.clear();
        budget.push(list, continuations.list(continuation)[0])?;
        while at < length {
            let (frame, next) = parts(continuations.list(continuation)[at]);
            let moves = frames.move_count(frame);
            let mut index = 0;
            budget.spend(cost::MOVE * moves)?;
            budget.reserve(list, moves + 1)?;
            if moves == 0 {
                list.push(member(frame, next));
            }
            while index < moves {
                let (goal, outcome) = frames.nth_move(frame, index);
                let after = match afters.get(outcome.0, next.0) {
                    Some(after) => Continuation(after),
                    None => {
                        begin(part, budget)?;
                        append_after(part, outcome, next, frames, continuations, absorber, budget)?;
                        let after = continuations.collect(part, frames, budget)?;
                        afters.insert((outcome.0, next.0), after.0, budget)?;
                        after
                    }
                };
                list.push(member(goal, after));
                index += 1;
                is_same = false;
            }
            at += 1;
        }
        if is_same { Ok(continuation) } else { continuations.collect(list, frames, budget) }
    }

    fn intern(&mut self, list: &[u64]) -> Result<Continuation, Stop> {
        self.continuations.intern(list, &self.frames, &mut self.budget)
    }
}

/// Starts the list of a continuation.
#[inline(always)]
fn begin(list: &mut Vec<u64>, budget: &mut Budget) -> Result<(), Stop> {
    list.clear();
    budget.push(list, 0)
}

/// Adds to a list what may come after `outcome`, in a goal that `next` follows.
fn append_after(
    list: &mut Vec<u64>,
    outcome: Outcome,
    next: Continuation,
    frames: &Frames,
    continuations: &mut Continuations,
    absorber: &mut Absorber,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let (completes, own) = frames.outcome(outcome);
    let mut at = 0;
    budget.reserve(list, own.len())?;
    while at < own.len() {
        let frame = Frame(own[at] as u32);
        list.push(member(frame, absorber.trim(frame, next, frames, continuations, budget)?));
        at += 1;
    }
    // Taking over the frames of `next` is what stops right recursion from growing.
    if completes { append(list, continuations.list(next), budget) } else { Ok(()) }
}

/// Adds one list to another.
#[inline(always)]
fn append(list: &mut Vec<u64>, other: &[u64], budget: &mut Budget) -> Result<(), Stop> {
    let [exits, members @ ..] = other else { unreachable!() };
    budget.reserve(list, members.len())?;
    list.extend_from_slice(members);
    list.as_mut_slice()[0] |= *exits;
    Ok(())
}
