//! The CYK chart, filled one column at a time.
//!
//! A column holds, for each symbol, the bit set of the positions from which it derives the input
//! up to here. Later columns need only its *entries*: for a production `A -> B C`, the starts of `B` at
//! which `A` is predicted, waiting for the goal `C`. An entry is the words `(C, A)` and
//! `(first word, length)`, and then that run of non-zero words of the set.
//!
//! For `S -> L R` and `R -> S C | b`, with `L -> a` and `C -> c`: after `aab`, the column has `R`
//! from 2 and so `S` from 1. That `S` leaves the entry `(C, R)` with the start 1. A `c` meets its
//! goal, which gives `R` from 1 and `S` from 0.
//!
//! Four things keep the chart small and fast:
//!
//! - Entries refer to earlier columns only. So every column above the highest one that a new column
//!   refers to is dead, and the new column takes the next *slot*. Sets count slots, not positions,
//!   and memory follows the nesting of the input and not its length.
//! - If `B` is *short*, deriving single terminals only, then `A` starts one slot before `C`. Such a
//!   production needs no entry: it is a shift, which serves 64 starts at once.
//! - A column whose one entry repeats that of earlier columns, with more starts, *covers* them. A
//!   last word lists those slots, which need no visit once the entry is used.
//! - A slot is a *twin* if later columns cannot tell it from the slot before, as in a run of blanks
//!   that may be split anywhere. Its starts move to that slot, and the run stops growing.
//!
//! All of it is `const`, and inlined into each grammar's driver, where the shapes are constants.
//! A debug build does not inline it, which would only cost build time and stack.

mod compare;
mod complete;
mod entry;
#[cfg(feature = "__build")]
mod links;
mod predict;

#[cfg(feature = "__build")]
pub(super) use links::Cell;

use super::layout::{ROLES, Regions, SlotRole, State, block_words};
use crate::tables::CykTables;
use crate::util::bits::{insert, pop_lowest};

/// A terminal is read by `complete`, `predict`, `scan` and `commit`, in that order. Only `commit`
/// changes what the chart has read, so a terminal may be dropped after `predict` and tried again.
pub(crate) struct Chart<'m, 't> {
    tables: CykTables<'t>,
    pub state: State,
    memory: Regions<'m>,
    touched_words: usize,
    /// The symbols on the agenda.
    agenda: usize,
    /// Where the entries of the current column end; they start above the last slot's.
    column_end: usize,
    /// The slot that the current column is going to take.
    column_slot: usize,
}

/// The memory has no room for the entries of a column.
pub(crate) struct Full;

impl<'m, 't> Chart<'m, 't> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn resume(tables: CykTables<'t>, state: State, memory: &'m mut [u64]) -> Self {
        let memory = Regions::split(tables.symbols, state.stride, memory);
        Self { tables, state, memory, touched_words: 0, agenda: 0, column_end: 0, column_slot: 0 }
    }

    /// The slots of `word` in which `symbol` has `role`.
    #[inline(always)]
    const fn slots(&self, role: SlotRole, symbol: usize, word: usize) -> u64 {
        let symbols = self.tables.symbols;
        self.memory.blocks[word * block_words(symbols) + role as usize * symbols + symbol]
    }

    /// Gives `symbol` a role in the current column.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn assign(&mut self, role: SlotRole, symbol: usize) {
        insert(self.memory.roles, role as usize * self.tables.width() * 64 + symbol);
    }

    /// Stores the column in its slot. False if that leaves the chart exactly as it was.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn commit(&mut self) -> bool {
        let slot = self.column_slot;
        let mut from = self.memory.bounds[self.state.slots] as usize;
        self.add_cover(from);
        let memory = &mut self.memory;
        let mut to = memory.bounds[slot] as usize;
        let end = to + self.column_end - from;
        memory.bounds[slot + 1] = end as u64;
        let mut changes = (end ^ from | (slot + 1) ^ self.state.slots) as u64;
        self.state.slots = slot + 1;
        if slot < self.state.untouched {
            self.state.untouched = slot;
        }
        if from != to {
            while to < end {
                let word = memory.entries[from];
                changes |= core::mem::replace(&mut memory.entries[to], word) ^ word;
                from += 1;
                to += 1;
            }
        }
        let mut word = 0;
        while word < self.tables.width() {
            let seeds = memory.next_seeds[word];
            changes |= core::mem::replace(&mut memory.seeds[word], seeds) ^ seeds;
            memory.roles[word] &= seeds | !self.tables.short.get(word);
            word += 1;
        }
        changes |= self.store_roles(SlotRole::Predicted);
        changes |= self.store_roles(SlotRole::EntryGoal);
        changes |= self.store_roles(SlotRole::ShiftGoal);
        changes != 0
    }

    /// A slot mostly gets what it held before, so only the difference is written. 0 if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn store_roles(&mut self, role: SlotRole) -> u64 {
        let symbols = self.tables.symbols;
        let width = self.tables.width();
        let slot = self.column_slot;
        let block = self.memory.blocks.split_at_mut(slot / 64 * block_words(symbols)).1;
        let (by_symbol, by_slot) =
            block.split_at_mut(block_words(symbols)).0.split_at_mut(ROLES * symbols);
        let mut word = 0;
        let mut changes = 0;
        while word < width {
            let new = self.memory.roles[role as usize * width + word];
            let old = &mut by_slot[(slot % 64 * ROLES + role as usize) * width + word];
            let mut changed = core::mem::replace(old, new) ^ new;
            changes |= changed;
            while changed != 0 {
                by_symbol[role as usize * symbols + word * 64 + pop_lowest(&mut changed)] ^=
                    1 << (slot % 64);
            }
            word += 1;
        }
        changes
    }

    /// After `complete` before the end of the input: whether the input is in the language.
    /// This drops the cells, as `predict` does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn conclude(&mut self) -> bool {
        if self.state.slots == 0 {
            return self.tables.nullable;
        }
        let accepted = self.memory.cells[0] & 1 != 0;
        self.drain_cells(None);
        accepted
    }

    /// After `complete`: calls `each` with a symbol, a first slot and the bits from that slot on,
    /// in ascending order.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cells<E>(
        &self,
        mut each: impl FnMut(usize, usize, u64) -> Result<(), E>,
    ) -> Result<(), E> {
        for (row, mut symbols) in self.memory.active.iter().copied().enumerate() {
            while symbols != 0 {
                let symbol = row * 64 + pop_lowest(&mut symbols);
                for &word in self.memory.touched[..self.touched_words].iter().rev() {
                    let starts = self.memory.cells[symbol * self.state.stride + word as usize];
                    each(symbol, word as usize * 64, starts)?;
                }
            }
        }
        Ok(())
    }
}
