//! Finds what a new column has in common with earlier ones.

use super::Chart;
use super::entry::{HEADER, first_and_length, goal_and_parent};
use crate::engine::cyk::layout::{ROLES, SlotRole, block_words};

impl Chart<'_, '_> {
    /// If the column, whose entries start at `own`, has only one, appends the slots that it covers
    /// in its own word: the nearest one with the same goal, and what that covers in turn.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn add_cover(&mut self, own: usize) {
        let memory = &self.memory;
        let slot = self.column_slot;
        if own == self.column_end {
            return;
        }
        let rule = memory.entries[own];
        let (first, length) = first_and_length(memory.entries[own + 1]);
        let is_single = length == 1 && memory.entries[own + HEADER].is_power_of_two();
        if is_single || own + HEADER + length != self.column_end {
            return;
        }
        let rivals = self.slots(SlotRole::EntryGoal, goal_and_parent(rule).0, slot / 64);
        let Some(bit) = (rivals & ((1 << (slot % 64)) - 1)).checked_ilog2() else { return };
        let rival = slot / 64 * 64 + bit as usize;
        let at = memory.bounds[rival] as usize;
        let end = memory.bounds[rival + 1] as usize;
        let (rival_first, rival_length) = first_and_length(memory.entries[at + 1]);
        let set_end = at + HEADER + rival_length;
        if memory.entries[at] != rule
            || set_end + 1 < end
            || rival_first < first
            || rival_first + rival_length > first + length
        {
            return;
        }
        let mut word = 0;
        let mut missing = 0;
        while word < rival_length {
            missing |= memory.entries[at + HEADER + word]
                & !memory.entries[own + HEADER + rival_first - first + word];
            word += 1;
        }
        if missing == 0 {
            let inherited = if set_end < end { memory.entries[set_end] } else { 0 };
            self.memory.entries[self.column_end] = inherited | 1 << bit;
            self.column_end += 1;
        }
    }

    /// After `commit`: notes whether the last slot is a twin. Cells then no longer tell
    /// positions, so a run that records cells leaves this call out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn find_twin(&mut self) {
        let slot = self.state.slots - 1;
        // The first slot is the only one that accepts.
        let is_twin = slot > 1
            && !slot.is_multiple_of(64)
            && self.has_same_roles(slot)
            && self.has_same_entries(slot);
        self.state.twin = (is_twin as u64) << (slot % 64);
    }

    /// Whether `slot` has the roles of the slot before it, in the same block, and no shift.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn has_same_roles(&self, slot: usize) -> bool {
        let symbols = self.tables.symbols;
        let width = self.tables.width();
        let before = slot / 64 * block_words(symbols) + ROLES * (symbols + (slot % 64 - 1) * width);
        let mut word = 0;
        let mut differences = 0;
        while word < ROLES * width {
            let roles = self.memory.roles[word];
            differences |= roles ^ self.memory.blocks[before + word];
            differences |= if word / width == SlotRole::ShiftGoal as usize { roles } else { 0 };
            word += 1;
        }
        differences == 0
    }

    /// Whether `slot` has the entries of the slot before it. Entries with a short goal do not count,
    /// since only the next terminal can complete them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn has_same_entries(&self, slot: usize) -> bool {
        let bounds = &*self.memory.bounds;
        let entries = &*self.memory.entries;
        let (mut old, mut new) = (bounds[slot - 1] as usize, bounds[slot] as usize);
        let (old_end, new_end) = (new, bounds[slot + 1] as usize);
        loop {
            (old, new) = (self.next_lasting(old, old_end), self.next_lasting(new, new_end));
            if old == old_end || new == new_end {
                return old == old_end && new == new_end;
            }
            let end = new + HEADER + first_and_length(entries[new + 1]).1;
            while new < end {
                if entries[old] != entries[new] {
                    return false;
                }
                (old, new) = (old + 1, new + 1);
            }
        }
    }

    /// The first entry from `at` on whose goal is not short, or `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn next_lasting(&self, mut at: usize, end: usize) -> usize {
        while at + HEADER < end {
            if !self.tables.short.has(goal_and_parent(self.memory.entries[at]).0) {
                return at;
            }
            at += HEADER + first_and_length(self.memory.entries[at + 1]).1;
        }
        end
    }
}
