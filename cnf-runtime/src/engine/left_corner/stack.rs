//! Moves the deep part of a continuation to the stack, and back.
//!
//! A push replaces some continuations by markers, and stores them as a tuple. When a marker shows
//! in a state itself, the tuple is popped and put back. Any such cut is correct; it only decides
//! how many states there are.
//!
//! With `S -> A x | B y`, where `A` and `B` both nest in brackets, `(` leads to `{A: a, B: b}`, where
//! `a` and `b` grow with each bracket. That becomes the state `{A: 1, B: 2}` and the tuple `(a, b)`.

use super::continuations::{Continuation, END, Exits, OWN_MARKERS, PASSING_MARKERS, member, parts};
use super::{Determinizer, append};
use crate::limits::{Budget, Stop, cost};
use crate::util::bits::{pack, unpack};
use crate::util::hashing::{Lists, Memo};
use alloc::vec::Vec;

/// A tuple on the stack. Numbers are dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StackSymbol(pub u32);

impl StackSymbol {
    /// The number of the symbol.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where the automaton pushes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pushing {
    /// Whether to push wherever that is possible, which gives the fewest states. Else it is only
    /// inside brackets, which gives the fastest scan, and no stack for a regular grammar.
    pub everywhere: bool,
    /// Whether to push also where several readings are alive, and not only where they all go on in one way.
    pub tuples: bool,
}

/// How the automaton gets to a continuation.
#[derive(Clone, Copy)]
pub enum StackAction {
    /// The continuation is a state.
    Scan,
    /// The continuation is this state above this symbol.
    Push(StackSymbol, Continuation),
    /// The continuation needs what is on top of the stack.
    Pop,
}

#[derive(Clone, Default)]
pub(super) struct Tuples {
    /// Each tuple as a list: whether another tuple lies below it, and then each marker's bit with its entry.
    lists: Lists,
    /// From a continuation and a [`Rewrite`] to the result.
    rewritten: Memo,
    /// The tuple that is being made.
    tuple: Vec<u64>,
    /// The continuations of a walk, or the continuations whose rewriting is under way.
    agenda: Vec<Continuation>,
}

#[derive(Clone, Copy)]
enum Rewrite {
    /// From entries to markers.
    Cover(StackSymbol),
    /// From markers to entries.
    Uncover(StackSymbol),
}

impl Rewrite {
    #[inline(always)]
    fn key(self) -> u32 {
        match self {
            Self::Cover(symbol) => 2 * symbol.0,
            Self::Uncover(symbol) => 2 * symbol.0 + 1,
        }
    }
}

impl Tuples {
    pub fn into_lists(self) -> Lists {
        self.lists
    }

    pub fn symbol(&mut self, tuple: &[u64], budget: &mut Budget) -> Result<StackSymbol, Stop> {
        self.lists.number(tuple, budget).map(StackSymbol)
    }

    fn marker_of(&self, symbol: StackSymbol, entry: Continuation) -> Option<Exits> {
        let mut entries = self.lists.get(symbol.0)[1..].iter().map(|&word| unpack(word));
        entries.find(|found| found.1 == entry.0).map(|(bit, _)| 1 << bit)
    }
}

impl Determinizer {
    /// Whether the stack has anything on it in a state.
    pub fn is_covered(&self, state: Continuation) -> bool {
        self.continuations.paths(state).markers != 0
    }

    /// The entries of a tuple.
    pub fn entries(&self, symbol: StackSymbol) -> impl Iterator<Item = Continuation> {
        self.stack.lists.get(symbol.0)[1..].iter().map(|&word| Continuation(unpack(word).1))
    }

    /// How to get to `form`, a [goal form](Self::goal_form), over a stack that is `covered` or empty.
    pub fn settle(
        &mut self,
        form: Continuation,
        covered: bool,
        pushing: Pushing,
    ) -> Result<StackAction, Stop> {
        // A tuple whose readings have all died would stay for good.
        let is_stale = covered && self.continuations.paths(form).markers & OWN_MARKERS == 0;
        if is_stale || self.continuations.list(form)[0] & !END != 0 {
            return Ok(StackAction::Pop);
        }
        self.stack.tuple.clear();
        self.budget.push(&mut self.stack.tuple, covered as u64)?;
        if let Some(cut) = self.single_cut(form, pushing)? {
            self.add_entry(cut, OWN_MARKERS)?;
        } else if !pushing.tuples || !self.cut_each_reading(form, pushing)? {
            return Ok(StackAction::Scan);
        }
        let symbol = StackSymbol(self.stack.lists.number(&self.stack.tuple, &mut self.budget)?);
        Ok(StackAction::Push(symbol, self.rewrite(form, Rewrite::Cover(symbol))?))
    }

    /// `form` once `symbol` is popped, and whether the stack is then still covered.
    pub fn uncover(
        &mut self,
        form: Continuation,
        symbol: StackSymbol,
    ) -> Result<(Continuation, bool), Stop> {
        Ok((self.rewrite(form, Rewrite::Uncover(symbol))?, self.stack.lists.get(symbol.0)[0] != 0))
    }

    /// The highest continuation on every path from `form` that should be pushed.
    fn single_cut(
        &mut self,
        form: Continuation,
        Pushing { everywhere, .. }: Pushing,
    ) -> Result<Option<Continuation>, Stop> {
        let mut above = form;
        let nesting = self.continuations.paths(form).nesting;
        loop {
            let paths = *self.continuations.paths(above);
            let cut = paths.dominator;
            let below = *self.continuations.paths(paths.dominator);
            if below.depth == 0 || !everywhere && paths.nesting == 0 {
                return Ok(None);
            }
            if everywhere {
                return Ok(Some(cut));
            }
            if nesting > below.nesting {
                self.walk(above, &[cut])?;
                let mut members = self.stack.agenda.iter().flat_map(|&part| self.members(part));
                if members.any(|(frame, next)| next == cut && self.frames.nests(frame)) {
                    return Ok(Some(cut));
                }
            }
            above = cut;
        }
    }

    /// If `form` enters a bracket, makes a tuple of what follows its goals. False if `form` enters none,
    /// or if there are too many readings.
    fn cut_each_reading(&mut self, form: Continuation, pushing: Pushing) -> Result<bool, Stop> {
        const MOST: usize = OWN_MARKERS.count_ones() as usize;
        if self.continuations.paths(form).nesting == 0 {
            return Ok(false);
        }
        let mut cuts = [Continuation::NOTHING; MOST];
        let mut count = 0;
        let mut enters = false;
        for (goal, next) in self.members(form).filter(|&(_, next)| self.depth(next) > 0) {
            let nests = self.frames.nests(goal);
            enters |= nests;
            if (nests || pushing.everywhere) && !cuts[..count].contains(&next) {
                let Some(free) = cuts.get_mut(count) else { return Ok(false) };
                *free = next;
                count += 1;
            }
        }
        if !enters {
            return Ok(false);
        }
        for &cut in &cuts[..count] {
            self.add_entry(cut, OWN_MARKERS)?;
        }
        // A marker refers to the top tuple, so the markers that stay in the state need entries too.
        self.walk(form, &cuts[..count])?;
        for index in 0..self.stack.agenda.len() {
            let markers = self.continuations.list(self.stack.agenda[index])[0] & !END;
            if markers != 0 {
                let entry = self.intern(&[markers])?;
                if !self.add_entry(entry, PASSING_MARKERS)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Gives `entry` the first of `markers` that is free, unless the entry has a marker. False if none is free.
    fn add_entry(&mut self, entry: Continuation, mut markers: Exits) -> Result<bool, Stop> {
        for (bit, known) in self.stack.tuple[1..].iter().map(|&word| unpack(word)) {
            if known == entry.0 {
                return Ok(true);
            }
            markers &= !(1 << bit);
        }
        if markers != 0 {
            self.budget.push(&mut self.stack.tuple, pack(markers.trailing_zeros(), entry.0))?;
        }
        Ok(markers != 0)
    }

    /// Puts on the agenda all that `top` reaches before one of `stops`, the nearest first.
    fn walk(&mut self, top: Continuation, stops: &[Continuation]) -> Result<(), Stop> {
        let Self { budget, continuations, stack: Tuples { agenda, .. }, .. } = self;
        let walk = continuations.new_walk()?;
        stops.iter().for_each(|&stop| _ = continuations.visit(stop, walk));
        agenda.clear();
        budget.push(agenda, top)?;
        let mut done = 0;
        while done < agenda.len() {
            let part = agenda.as_slice()[done];
            let mut at = 1;
            let length = continuations.list(part).len();
            budget.spend(cost::MEMBER * (length - 1))?;
            while at < length {
                let next = parts(continuations.list(part)[at]).1;
                if continuations.visit(next, walk) {
                    budget.push(agenda, next)?;
                }
                at += 1;
            }
            done += 1;
        }
        Ok(())
    }

    /// Rewrites the parts of `top` from the bottom up, with no recursion.
    fn rewrite(&mut self, top: Continuation, how: Rewrite) -> Result<Continuation, Stop> {
        let mut result = top;
        self.stack.agenda.clear();
        self.budget.push(&mut self.stack.agenda, top)?;
        while let [.., part] = *self.stack.agenda.as_slice() {
            result = match self.rewritten(part, how) {
                Some(known) => known,
                None => {
                    let Some(new) = self.rewrite_part(part, how)? else { continue };
                    self.stack.rewritten.insert((part.0, how.key()), new.0, &mut self.budget)?;
                    new
                }
            };
            self.stack.agenda.pop();
        }
        Ok(result)
    }

    #[inline(always)]
    fn rewritten(&self, part: Continuation, how: Rewrite) -> Option<Continuation> {
        if matches!(how, Rewrite::Uncover(_)) && self.continuations.paths(part).markers == 0 {
            return Some(part);
        }
        let Some(known) = self.stack.rewritten.get(part.0, how.key()) else { return None };
        Some(Continuation(known))
    }

    /// `None` if the parts below `part` had to be put on the agenda first.
    fn rewrite_part(
        &mut self,
        part: Continuation,
        how: Rewrite,
    ) -> Result<Option<Continuation>, Stop> {
        if let Rewrite::Cover(symbol) = how
            && let Some(marker) = self.stack.marker_of(symbol, part)
        {
            return self.intern(&[marker]).map(Some);
        }
        let waiting = self.stack.agenda.len();
        let mut at = 1;
        let exits = self.continuations.list(part)[0];
        let length = self.continuations.list(part).len();
        self.budget.spend(cost::MEMBER * length)?;
        self.list.clear();
        self.budget.reserve(&mut self.list, length)?;
        self.list.push(exits & END);
        while at < length {
            let (frame, next) = parts(self.continuations.list(part)[at]);
            match self.rewritten(next, how) {
                Some(next) => {
                    let Self { budget, frames, continuations, absorber, list, .. } = self;
                    let next = absorber.trim(frame, next, frames, continuations, budget)?;
                    list.push(member(frame, next));
                }
                None => self.budget.push(&mut self.stack.agenda, next)?,
            }
            at += 1;
        }
        if self.stack.agenda.len() > waiting {
            return Ok(None);
        }
        match how {
            _ if exits & !END == 0 => {}
            Rewrite::Cover(symbol) => {
                let entry = self.intern(&[exits & !END])?;
                self.list[0] |= self.stack.marker_of(symbol, entry).expect("it was on the walk");
            }
            Rewrite::Uncover(symbol) => {
                for &word in &self.stack.lists.get(symbol.0)[1..] {
                    let (bit, entry) = unpack(word);
                    if exits >> bit & 1 != 0 {
                        let entry = self.continuations.list(Continuation(entry));
                        append(&mut self.list, entry, &mut self.budget)?;
                    }
                }
            }
        }
        let Self { budget, frames, continuations, list, .. } = self;
        if list.len() == length {
            return continuations.intern(list, frames, budget).map(Some);
        }
        continuations.collect(list, frames, budget).map(Some)
    }
}
