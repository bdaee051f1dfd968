//! The states of the Pike VM: all readings of the input so far as one term, with no positions in it.
//!
//! A *term* is some goals that began at one place, and the *threads* below them: productions whose
//! first symbol has ended, each with the term in which its second one goes on. A term with no threads
//! is *fresh*. For `S -> A B; A -> a+; B -> a* b` and `aa`, the term of `S` has two threads for `S -> A B`:
//! one for `A = aa` with a fresh term, and after it one for `A = a`.
//!
//! Threads stand in the order that `parse` prefers. The order depends only on which thread is older, so it
//! holds whatever comes. Two things keep terms few. Of threads with one left side and the same term, only the
//! first is kept. And a term that only hands each goal on to one thread gives way to that thread's term,
//! so right recursion does not grow.

use super::predict::{Goals, Predictions};
use crate::limits::{Budget, Stop, cost};
use crate::parser::chain::Derivers;
use crate::parser::order::Level;
use crate::tables::NONE;
use crate::tables::tree_grammar::{GAP, TreeGrammar};
use crate::util::bits::{pack, unpack};
use crate::util::hashing::{Lists, Memo};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;
use core::ops::Range;

/// The number of a term.
pub(super) type Term = u32;

/// The term in which no reading goes on.
pub(super) const DEAD: Term = u32::MAX - 1;
/// Stands in a term on the stack for the term above it.
pub(super) const HOLE: Term = u32::MAX - 2;

/// The most terms below each other. The limit bounds the recursion in this file.
const MAX_DEPTH: u32 = 64;

/// The number of the result of a transition: the next term, and the goals that end there.
pub(super) type Outcome = u32;

/// What makes a term take a transition.
#[derive(Clone, Copy)]
pub(super) enum Stimulus {
    /// The next item of the input has this class.
    Class(u32),
    /// The term in the hole has had this outcome.
    Hole(Outcome),
}

#[derive(Clone, Copy)]
pub(super) struct Thread {
    pub production: u32,
    /// The first production on the level of `production`.
    pub level: u32,
    /// The goal of `child` that ends the thread: the production's second symbol, or the goal that
    /// this was handed on to.
    pub awaited: u32,
    pub child: Term,
}

/// A thread after a transition, and how the thread came about.
pub(super) struct Next {
    pub thread: Thread,
    /// The index that the thread had before the transition, unless the thread is new.
    pub origin: Option<usize>,
    /// The child that gave way, and the index of the child's thread that took over.
    pub handed_on: Option<(Term, usize)>,
    /// Whether a less preferred thread with the same future was dropped for this one.
    pub is_merged: bool,
}

/// What ends at some place in one term.
pub(super) struct Endings {
    /// The symbols that end, ascending.
    pub symbols: Vec<u32>,
    /// The threads that end, each with its index in the term.
    pub threads: Vec<(usize, Thread)>,
    /// The productions of terminals that match, ascending.
    pub terminals: Vec<u32>,
}

impl Derivers for Endings {
    type Split = (usize, Thread);

    fn has(&self, symbol: u32) -> bool {
        self.symbols.binary_search(&symbol).is_ok()
    }

    fn has_terminal(&self, production: u32) -> bool {
        self.terminals.binary_search(&production).is_ok()
    }

    fn splits(&self, productions: Range<usize>, mut each: impl FnMut(u32, Self::Split)) {
        // The threads are sorted by level, and so by left side.
        let first = self.threads.partition_point(|own| (own.1.level as usize) < productions.start);
        for &(index, thread) in &self.threads[first..] {
            if thread.level as usize >= productions.end {
                break;
            }
            each(thread.production, (index, thread));
        }
    }
}

pub(super) struct Terms {
    /// What further transitions may take.
    pub budget: Budget,
    pub predictions: Predictions,
    /// Each term as a list: its goals and its depth, and then two words for each thread.
    terms: Lists,
    /// Each outcome as a list: a term, and then the goals that end.
    outcomes: Lists,
    /// From a term and a stimulus to the outcome.
    transitions: Memo,
    /// From a term and one of its goals to the thread that the term hands the goal on to, or `NONE`.
    heirs: Memo,
}

impl Terms {
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            predictions: Predictions::default(),
            terms: Lists::default(),
            outcomes: Lists::default(),
            transitions: Memo::default(),
            heirs: Memo::default(),
        }
    }

    pub fn goals(&self, term: Term) -> Goals {
        unpack(self.terms.get(term)[0]).0
    }

    /// How many terms lie below each other in `term`: 0 for a fresh term, and for a hole.
    pub fn depth(&self, term: Term) -> u32 {
        if term == HOLE { 0 } else { unpack(self.terms.get(term)[0]).1 }
    }

    pub fn threads(&self, term: Term) -> Vec<Thread> {
        let thread = |&[own, below]: &[u64; 2]| {
            let (production, level) = unpack(own);
            let (awaited, child) = unpack(below);
            Thread { production, level, awaited, child }
        };
        self.terms.get(term)[1..].as_chunks().0.iter().map(thread).collect()
    }

    pub fn number(
        &mut self,
        goals: Goals,
        threads: impl Iterator<Item = Thread>,
    ) -> Result<Term, Stop> {
        let mut words = Vec::from([0]);
        let mut depth = 0;
        for Thread { production, level, awaited, child } in threads {
            words.extend([pack(production, level), pack(awaited, child)]);
            depth = depth.max(1 + self.depth(child));
        }
        self.budget.spend(cost::FAR_READ + cost::SEARCH * words.len())?;
        words[0] = pack(goals, depth);
        if depth > MAX_DEPTH {
            Err(Stop::GaveUp)
        } else {
            self.terms.number(&words, &mut self.budget)
        }
    }

    pub fn fresh(&mut self, grammar: &TreeGrammar<'_>, symbols: &[u64]) -> Result<Term, Stop> {
        let goals = self.predictions.number(grammar, symbols, &mut self.budget)?;
        self.number(goals, [].into_iter())
    }

    /// The term that is left, and the goals that end, ascending.
    pub fn outcome(&self, outcome: Outcome) -> (Term, &[u64]) {
        let words = self.outcomes.get(outcome);
        (words[0] as Term, &words[1..])
    }

    pub fn transition(
        &mut self,
        grammar: &TreeGrammar<'_>,
        term: Term,
        stimulus: Stimulus,
    ) -> Result<Outcome, Stop> {
        let key = match stimulus {
            Stimulus::Hole(outcome) if term == HOLE => return Ok(outcome),
            Stimulus::Hole(outcome) => 2 * outcome + 1,
            Stimulus::Class(class) => 2 * class,
        };
        self.budget.spend(cost::LOOK_UP)?;
        if let Some(outcome) = self.transitions.get(term, key) {
            return Ok(outcome);
        }
        let (next, endings) = self.advance(grammar, term, stimulus)?;
        let goals = self.goals(term);
        let lefts = next.iter().map(|next| grammar.left(next.thread.production));
        let alive = self.predictions.above(goals, lefts, |_| true, &mut self.budget)?;
        let among = |symbols: &[u32]| -> Vec<u64> {
            let own = self.predictions.members(goals).iter().copied();
            own.filter(|&goal| symbols.binary_search(&(goal as u32)).is_ok()).collect()
        };
        let alive = among(&alive);
        let mut words = among(&endings.symbols);
        let mut after = DEAD;
        if !next.is_empty() {
            let goals = self.predictions.number(grammar, &alive, &mut self.budget)?;
            after = self.number(goals, next.iter().map(|next| next.thread))?;
        }
        words.insert(0, after.into());
        let outcome = self.outcomes.number(&words, &mut self.budget)?;
        self.transitions.insert((term, key), outcome, &mut self.budget).map(|()| outcome)
    }

    /// The productions of terminals with which a fresh term can take `class`.
    fn terminals(
        &mut self,
        grammar: &TreeGrammar<'_>,
        fresh: Term,
        class: u32,
    ) -> Result<Vec<u32>, Stop> {
        let uses = self.predictions.uses(self.goals(fresh), NONE);
        let value = grammar.samples.get(class as usize);
        self.budget.spend(cost::LOOK_UP * uses.len())?;
        Ok(uses
            .iter()
            .map(|one| one.production)
            .filter(|&one| grammar.matches(one, value))
            .collect())
    }

    /// All that happens to `term` in a transition: its next threads, and what ends.
    pub fn advance(
        &mut self,
        grammar: &TreeGrammar<'_>,
        term: Term,
        stimulus: Stimulus,
    ) -> Result<(Vec<Next>, Endings), Stop> {
        let goals = self.goals(term);
        let threads = self.threads(term);
        self.budget.spend(cost::FAR_READ * (4 + threads.len()))?;
        let terminals = match stimulus {
            Stimulus::Class(class) if threads.is_empty() => self.terminals(grammar, term, class)?,
            _ => Vec::new(),
        };
        let mut next = Vec::new();
        let mut ended = Vec::new();
        for (index, thread) in threads.into_iter().enumerate() {
            let outcome = self.transition(grammar, thread.child, stimulus)?;
            let (child, ends) = self.outcome(outcome);
            let awaited = thread.awaited.into();
            ended.extend(ends.binary_search(&awaited).is_ok().then_some((index, thread)));
            if child != DEAD
                && self.predictions.members(self.goals(child)).binary_search(&awaited).is_ok()
            {
                let handed_on =
                    self.heir(grammar, child, thread.awaited)?.map(|heir| (child, heir));
                let below = handed_on
                    .map_or(Thread { child, ..thread }, |(_, heir)| self.threads(child)[heir]);
                let thread = Thread { awaited: below.awaited, child: below.child, ..thread };
                next.push(Next { thread, origin: Some(index), handed_on, is_merged: false });
            }
        }
        let endings = self.endings(grammar, goals, ended, terminals)?;
        self.open(grammar, goals, &endings.symbols, &mut next)?;
        Ok((self.in_order(grammar, next)?, endings))
    }

    /// What ends with these threads and terminals.
    pub fn endings(
        &mut self,
        grammar: &TreeGrammar<'_>,
        goals: Goals,
        threads: Vec<(usize, Thread)>,
        terminals: Vec<u32>,
    ) -> Result<Endings, Stop> {
        let productions =
            threads.iter().map(|(_, thread)| thread.production).chain(terminals.iter().copied());
        let lefts = productions.map(|production| grammar.left(production));
        let symbols =
            self.predictions.above(goals, lefts, |one| one.is_heir(grammar), &mut self.budget)?;
        Ok(Endings { symbols, threads, terminals })
    }

    /// Adds the threads whose first symbol is one of `ended`. The new threads share one fresh term.
    fn open(
        &mut self,
        grammar: &TreeGrammar<'_>,
        goals: Goals,
        ended: &[u32],
        next: &mut Vec<Next>,
    ) -> Result<(), Stop> {
        let uses = ended.iter().flat_map(|&symbol| self.predictions.uses(goals, symbol));
        let opened: Vec<_> = uses.filter_map(|&one| Some((one, one.awaited(grammar)?))).collect();
        if opened.is_empty() {
            return Ok(());
        }
        let mut seconds: Vec<_> = opened.iter().map(|&(_, second)| u64::from(second)).collect();
        seconds.sort_unstable();
        seconds.dedup();
        let child = self.fresh(grammar, &seconds)?;
        next.extend(opened.into_iter().map(|(one, awaited)| {
            let thread = Thread { production: one.production, level: one.level, awaited, child };
            Next { thread, origin: None, handed_on: None, is_merged: false }
        }));
        Ok(())
    }

    /// The threads in order of preference, without each thread that an earlier thread would always beat.
    fn in_order(
        &mut self,
        grammar: &TreeGrammar<'_>,
        mut next: Vec<Next>,
    ) -> Result<Vec<Next>, Stop> {
        sort_by_key(&mut next, |Next { thread, origin, .. }| {
            // The first symbol of a new thread has ended later than those of all older threads.
            let rank = Level::of(grammar, thread.level).rank(u32::from(origin.is_none()));
            (rank, origin.unwrap_or(thread.production as usize))
        });
        let mut kept: Vec<Next> = Vec::new();
        // The index in `kept` of the first thread with the left side at hand, and the end of its productions.
        let mut first = 0;
        let mut end = 0;
        for one in next {
            if one.thread.production as usize >= end {
                first = kept.len();
                end = grammar.productions(grammar.left(one.thread.production)).end;
            }
            self.budget.spend(cost::FAR_READ + kept.len() - first)?;
            let future = |next: &Next| (next.thread.awaited, next.thread.child);
            match kept[first..].iter_mut().find(|better| future(better) == future(&one)) {
                Some(better) => better.is_merged = true,
                None => kept.push(one),
            }
        }
        Ok(kept)
    }

    /// The thread that `term` hands `goal` on to, if the term does nothing but hand on each of its goals.
    fn heir(
        &mut self,
        grammar: &TreeGrammar<'_>,
        term: Term,
        goal: u32,
    ) -> Result<Option<usize>, Stop> {
        let goals = self.goals(term);
        if self.terms.get(term).len() != 1 + 2 * self.predictions.members(goals).len() {
            return Ok(None);
        }
        if let Some(heir) = self.heirs.get(term, goal) {
            return Ok((heir != NONE).then_some(heir as usize));
        }
        // Each goal is above some thread. So if each thread is below just one goal, goals and
        // threads are one to one.
        let mut heir = NONE;
        for (index, thread) in self.threads(term).into_iter().enumerate() {
            let above = self.predictions.above(
                goals,
                [grammar.left(thread.production)].into_iter(),
                |_| true,
                &mut self.budget,
            )?;
            let only_ends = |&symbol: &u32| {
                let uses = self.predictions.uses(goals, symbol).iter();
                grammar.rules.get(symbol as usize) != GAP
                    && uses.clone().all(|one| {
                        one.is_second || grammar.seconds.get(one.production as usize) == NONE
                    })
            };
            let is_goal = |&&symbol: &&u32| {
                self.predictions.members(goals).binary_search(&symbol.into()).is_ok()
            };
            if !above.iter().all(only_ends) || above.iter().filter(is_goal).count() != 1 {
                heir = NONE;
                break;
            }
            heir = if above.binary_search(&goal).is_ok() { index as u32 } else { heir };
        }
        self.heirs.insert((term, goal), heir, &mut self.budget)?;
        Ok((heir != NONE).then_some(heir as usize))
    }
}
