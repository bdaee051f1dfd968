//! All readings since a conflict, side by side, with no operations made.
//!
//! Where two readings reduce to one symbol over one span in different ways, the order of
//! preference says which the chart parser would never take. That reading ends, so the last one left is the chart
//! parser's.

use super::{Frame, Item};
use crate::limits::{Budget, Stop};
use crate::parser::order::Level;
use crate::tables::NONE;
use crate::tables::lr::{CONFLICT, Lr, LrAction, SHIFT};
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

/// What forks may take in all, so that they cost less than the next parser would.
pub(super) fn allowed_work(items: usize, length: usize) -> usize {
    512 + 2 * items + length / 16
}

#[derive(Clone, Copy)]
struct Fork {
    state: u32,
    /// Up to the height of the run's stack, that much of it. Above, one of the `links`.
    stack: u32,
    /// Its last action.
    last: u32,
}

#[derive(Clone, Copy)]
struct Link {
    state: u32,
    start: u32,
    below: u32,
}

#[derive(Clone, Copy)]
struct Taken {
    action: LrAction,
    item: Item,
    before: u32,
    is_beaten: bool,
}

/// One before the item at hand.
struct Reduction {
    taken: u32,
    start: u32,
    /// Its part of [`Forks::ends`].
    ends: Range<usize>,
}

#[derive(Default)]
pub(super) struct Forks {
    /// The state at the conflict.
    first_state: u32,
    forks: Vec<Fork>,
    shifted: Vec<Fork>,
    links: Vec<Link>,
    taken: Vec<Taken>,
    reductions: Vec<Reduction>,
    /// Where the symbols of each reduction end, from the last.
    ends: Vec<u32>,
    /// The actions of the reading that is left, from the last.
    winner: Vec<u32>,
    work: usize,
}

impl Forks {
    pub fn begin(&mut self, state: u32, height: usize) {
        self.first_state = state;
        self.links.clear();
        self.taken.clear();
        self.forks.clear();
        self.forks.push(Fork { state, stack: height as u32, last: NONE });
    }

    /// If one reading is left after `item`, the state that its actions start from.
    pub fn read(
        &mut self,
        table: &Lr<'_>,
        stack: &[Frame],
        item: Item,
        (allowed, budget): (usize, &mut Budget),
    ) -> Result<Option<u32>, Stop> {
        let known = self.taken.len() as u32;
        self.reductions.clear();
        self.ends.clear();
        while let Some(fork) = self.forks.pop() {
            let action = table.action(fork.state, item.class);
            if action.kind() != CONFLICT {
                self.take(table, stack, fork, (action, item), budget)?;
            } else {
                for action in table.conflicts.get(action.conflict_index()).iter() {
                    self.take(table, stack, fork, (LrAction(action), item), budget)?;
                }
            }
            if self.work > allowed {
                return Err(Stop::GaveUp);
            }
        }
        while let Some(fork) = self.shifted.pop() {
            let mut own = history(&self.taken, fork).take_while(|&taken| taken >= known);
            if own.all(|taken| !self.taken[taken as usize].is_beaten) {
                budget.push(&mut self.forks, fork)?;
            }
        }
        match self.forks[..] {
            [] => Err(Stop::Syntax(item.start as usize)),
            [only] => {
                history(&self.taken, only)
                    .try_for_each(|one| budget.push(&mut self.winner, one))?;
                Ok(Some(self.first_state))
            }
            _ => Ok(None),
        }
    }

    /// The next action of the reading that is left.
    pub fn next_taken(&mut self) -> Option<(LrAction, Item)> {
        let Taken { action, item, .. } = self.taken[self.winner.pop()? as usize];
        Some((action, item))
    }

    fn take(
        &mut self,
        table: &Lr<'_>,
        stack: &[Frame],
        fork: Fork,
        (action, item): (LrAction, Item),
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let (last, first_end) = (self.taken.len() as u32, self.ends.len());
        budget
            .push(&mut self.taken, Taken { action, item, before: fork.last, is_beaten: false })?;
        let mut link = Link { state: fork.state, start: item.start, below: fork.stack };
        let length = if action.kind() == SHIFT { 0 } else { table.lengths[action.production()] };
        for _ in 0..length {
            budget.push(&mut self.ends, link.start)?;
            let top = link.below as usize - 1;
            link = match stack.get(top) {
                Some(&Frame { state, start, .. }) => Link { state, start, below: top as u32 },
                None => self.links[top - stack.len()],
            };
        }
        budget.push(&mut self.links, link)?;
        let top = u32::try_from(stack.len() + self.links.len()).map_err(|_| Stop::Memory)?;
        self.work += 1 + self.reductions.len() / 8;
        if action.kind() == SHIFT {
            return budget
                .push(&mut self.shifted, Fork { state: action.state(), stack: top, last });
        }
        if length == 0 {
            budget.push(&mut self.ends, item.start)?;
        }
        let own = Reduction { taken: last, start: link.start, ends: first_end..self.ends.len() };
        for other in self.reductions.iter().filter(|other| other.start == own.start) {
            let beaten = match self.compare(table, &own, other) {
                Ordering::Less => other.taken,
                Ordering::Greater => own.taken,
                Ordering::Equal => continue,
            };
            self.taken[beaten as usize].is_beaten = true;
        }
        budget.push(&mut self.reductions, own)?;
        if self.taken[last as usize].is_beaten {
            return Ok(());
        }
        let state = table.after(link.state, action);
        budget.push(&mut self.forks, Fork { state, stack: top, last })
    }

    /// The one that the chart parser prefers is less. Reductions to different symbols are equal.
    fn compare(&self, table: &Lr<'_>, one: &Reduction, other: &Reduction) -> Ordering {
        let [own, others] = [one, other].map(|one| self.taken[one.taken as usize].action);
        let key = |reduction: &Reduction, action: LrAction| {
            let code = table.levels.get(action.production());
            let level = Level { number: code / 2, is_shortest_first: code % 2 == 1 };
            (level.rank(self.ends[reduction.ends.end - 1]), action.production())
        };
        let ends = |reduction: &Reduction| self.ends[reduction.ends.clone()].iter().rev();
        match table.lefts.get(own.production()) == table.lefts.get(others.production()) {
            true => key(one, own).cmp(&key(other, others)).then_with(|| ends(other).cmp(ends(one))),
            false => Ordering::Equal,
        }
    }
}

/// The actions of `fork`, from the last.
fn history(taken: &[Taken], fork: Fork) -> impl Iterator<Item = u32> {
    let before = |&one: &u32| Some(taken[one as usize].before).filter(|&before| before != NONE);
    core::iter::successors(Some(fork.last), before)
}
