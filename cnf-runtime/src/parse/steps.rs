//! A tree whose nodes are the steps of typed rules, read in postorder.
//!
//! Each node has a code in place of its alternative. A step that covers several symbols of a
//! production comes in pieces, since a node for all of them would change which tree is chosen.

use super::tree::Entry;
use crate::budget::Budget;
use crate::stop::Stop;
use crate::tables::{ROLE_BITS, Role};
use alloc::vec::Vec;

/// What generated code has to do next.
#[derive(Clone, Copy)]
pub struct Step {
    /// Its number in the plan.
    pub number: u32,
    /// How many values were made inside it, and are still there.
    pub values: usize,
    /// Where it starts in the input.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// The steps for an input, each after those inside it, from the left.
pub struct Steps {
    /// In preorder.
    entries: Vec<Entry<()>>,
    next: u32,
    /// The values that the steps so far have left.
    values: u32,
    /// The innermost node that has not ended, and those around it.
    open: Open,
    outer: Vec<Open>,
    /// The steps in pieces that have not ended.
    wholes: Vec<Whole>,
    /// The end of the last piece that was not empty.
    last_end: u32,
}

#[derive(Clone, Copy)]
struct Open {
    entry: u32,
    after: u32,
    values_before: u32,
}

struct Whole {
    /// That of its first piece that is not empty.
    start: Option<u32>,
    values_before: u32,
}

impl Entry<()> {
    #[inline(always)]
    fn is(&self, role: Role) -> bool {
        self.alternative() & ((1 << ROLE_BITS) - 1) == role as u32
    }

    #[inline(always)]
    fn is_piece(&self) -> bool {
        !self.is(Role::Value) && !self.is(Role::Silent)
    }
}

impl Steps {
    pub(crate) fn new(entries: Vec<Entry<()>>) -> Self {
        let open = Open { entry: 0, after: u32::MAX, values_before: 0 };
        let (outer, wholes) = Default::default();
        Self { entries, next: 0, values: 0, open, outer, wholes, last_end: 0 }
    }

    #[inline(always)]
    fn step(&mut self, entry: Entry<()>, values_before: u32) -> Step {
        let values = (self.values - values_before) as usize;
        self.values = values_before + u32::from(!entry.is(Role::Silent));
        let (start, end) = (entry.start as usize, entry.end as usize);
        Step { number: entry.alternative() >> ROLE_BITS, values, start, end }
    }

    #[inline(always)]
    fn enter_piece(&mut self, piece: Entry<()>) {
        if piece.is(Role::FirstPiece) {
            self.wholes.push(Whole { start: None, values_before: self.values });
        }
        let unstarted = self.wholes.iter_mut().rev().take_while(|whole| whole.start.is_none());
        if piece.start < piece.end {
            unstarted.for_each(|whole| whole.start = Some(piece.start));
        }
    }

    /// The whole step, if this is its last piece.
    #[inline(always)]
    fn leave_piece(&mut self, piece: Entry<()>) -> Option<Step> {
        if piece.start < piece.end {
            self.last_end = piece.end;
        }
        let role = match () {
            () if piece.is(Role::LastOfValue) => Role::Value,
            () if piece.is(Role::LastOfSilent) => Role::Silent,
            () => return None,
        };
        let whole = self.wholes.pop()?;
        let span = whole.start.map_or((piece.end, piece.end), |start| (start, self.last_end));
        let code = role.code((piece.alternative() >> ROLE_BITS) as usize);
        Some(self.step(Entry::new((), code, span, 0), whole.values_before))
    }
}

impl Iterator for Steps {
    type Item = Step;

    #[inline(always)]
    fn next(&mut self) -> Option<Step> {
        loop {
            if self.open.after == self.next {
                let Open { entry, values_before, .. } =
                    core::mem::replace(&mut self.open, self.outer.pop()?);
                let entry = self.entries[entry as usize];
                if !entry.is_piece() {
                    return Some(self.step(entry, values_before));
                } else if let Some(step) = self.leave_piece(entry) {
                    return Some(step);
                }
                continue;
            }
            let entry = *self.entries.get(self.next as usize)?;
            let open = Open { entry: self.next, after: entry.after, values_before: self.values };
            self.next += 1;
            if entry.is_piece() {
                self.enter_piece(entry);
            } else if entry.after == self.next {
                return Some(self.step(entry, self.values));
            }
            self.outer.push(core::mem::replace(&mut self.open, open));
        }
    }
}

/// `entries` with what `inside` finds in the span of each [`Role::Token`] in place of that.
pub(crate) fn with_tokens_opened(
    entries: &[Entry<()>],
    budget: &mut Budget,
    mut inside: impl FnMut(core::ops::Range<usize>) -> Result<Vec<Entry<()>>, Stop>,
) -> Result<Vec<Entry<()>>, Stop> {
    let (mut opened, mut places) = (Vec::new(), Vec::new());
    for &entry in entries {
        let place = opened.len() as u32;
        budget.push(&mut places, place)?;
        if !entry.is(Role::Token) {
            budget.push(&mut opened, entry)?;
            continue;
        }
        for Entry { alternative, after, start, end, .. } in
            inside(entry.start as usize..entry.end as usize)?
        {
            let (after, start, end) = (place + after, entry.start + start, entry.start + end);
            budget.push(&mut opened, Entry { rule: (), alternative, after, start, end })?;
        }
    }
    budget.push(&mut places, opened.len() as u32)?;
    for (entry, &place) in entries.iter().zip(&places).filter(|(entry, _)| !entry.is(Role::Token)) {
        opened[place as usize].after = places[entry.after as usize];
    }
    Ok(opened)
}
