//! From the cells of a column to its entries, and on to what may start there.

use super::entry::{HEADER, extent_word, rule_word};
use super::{Chart, Full};
use crate::engine::cyk::layout::{ROLES, SlotRole};
use crate::limits::cost;
use crate::tables::U32s;
use crate::tables::cyk::Lookahead;
use crate::util::bits::{clear, has, insert, pop_lowest};

impl Chart<'_, '_> {
    /// Turns the cells into entries, and predicts what may start here with `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn predict(&mut self, next: Lookahead<'_>) -> Result<(), Full> {
        let width = self.tables.width();
        clear(self.memory.roles, 0, ROLES * width);
        clear(self.memory.next_seeds, 0, width);
        self.column_end = self.memory.bounds[self.state.slots] as usize;
        self.column_slot = 0;
        self.state.work += (cost::SET_UP + cost::MEMBER * width) as u64;
        if self.state.slots == 0 {
            self.predict_goal(0, next);
        }
        let fits = self.drain_cells(Some(next));
        if !self.tables.is_dense() {
            self.predict_corners(next);
        }
        if fits { Ok(()) } else { Err(Full) }
    }

    /// Empties the column, after handing each symbol to its productions if there is a `next` terminal.
    /// False if an entry did not fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn drain_cells(&mut self, next: Option<Lookahead<'_>>) -> bool {
        let mut fits = true;
        let mut row = 0;
        while row < self.tables.width() {
            let mut symbols = core::mem::replace(&mut self.memory.active[row], 0);
            while symbols != 0 {
                let symbol = row * 64 + pop_lowest(&mut symbols);
                if let Some(next) = next {
                    fits &= self.use_rules(symbol, next);
                }
                let mut index = 0;
                while index < self.touched_words {
                    self.memory.cells
                        [symbol * self.state.stride + self.memory.touched[index] as usize] = 0;
                    index += 1;
                }
            }
            row += 1;
        }
        fits
    }

    /// Lets the productions that begin with `left` wait for their goals. False if an entry does not fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn use_rules(&mut self, left: usize, next: Lookahead<'_>) -> bool {
        let (mut number, end) = self.tables.goals.words(left);
        self.state.work += (cost::MEMBER * (1 + end - number)) as u64;
        while number < end {
            let goals = self.tables.goals.word(number);
            let mut possible = goals.bits & next.first.get(goals.index);
            while possible != 0 {
                let bit = pop_lowest(&mut possible);
                let pair = goals.rank + (goals.bits & ((1 << bit) - 1)).count_ones() as usize;
                if !self.wait(left, goals.index * 64 + bit, self.tables.parents.get(pair), next) {
                    return false;
                }
            }
            number += 1;
        }
        true
    }

    /// Lets `parent -> left goal` wait, for each of `parents` that is predicted where `left` starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn wait(
        &mut self,
        left: usize,
        goal: usize,
        parents: U32s<'_>,
        next: Lookahead<'_>,
    ) -> bool {
        self.state.work += (cost::MEMBER * parents.len() * self.touched_words) as u64;
        let mut index = 0;
        if self.tables.short.has(left) {
            let top = self.state.slots - 1;
            let mut slots = 0;
            while index < parents.len() {
                slots |= self.slots(SlotRole::Predicted, parents.at(index), top / 64);
                index += 1;
            }
            if slots >> (top % 64) & 1 == 0 {
                return true;
            }
            self.column_slot = top + 1;
            self.assign(SlotRole::ShiftGoal, goal);
        } else {
            let before = self.column_end;
            while index < parents.len() {
                if !self.add_entries(left, goal, parents.at(index)) {
                    return false;
                }
                index += 1;
            }
            if self.column_end == before {
                return true;
            }
            self.assign(SlotRole::EntryGoal, goal);
        }
        self.predict_goal(goal, next);
        true
    }

    /// Adds an entry for each run of words in which `parent -> left goal` has starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn add_entries(&mut self, left: usize, goal: usize, parent: usize) -> bool {
        let mut header = 0;
        let mut run_end = usize::MAX;
        let mut index = self.touched_words;
        while index > 0 {
            index -= 1;
            let word = self.memory.touched[index] as usize;
            let starts = self.memory.cells[left * self.state.stride + word]
                & self.slots(SlotRole::Predicted, parent, word);
            let memory = &mut self.memory;
            if starts == 0 {
                continue;
            }
            let twin = if index == 0 { starts & self.state.twin } else { 0 };
            let starts = starts ^ twin | twin >> 1;
            // One word more is kept free for the slots that the column covers.
            if self.column_end + HEADER + 1 >= memory.entries.len() {
                return false;
            }
            if word == run_end {
                memory.entries[header + 1] += extent_word(0, 1);
            } else {
                header = self.column_end;
                memory.entries[header] = rule_word(goal, parent);
                memory.entries[header + 1] = extent_word(word, 1);
                self.column_end += HEADER;
            }
            memory.entries[self.column_end] = starts;
            self.column_end += 1;
            run_end = word + 1;
            let above = run_end * 64 - starts.leading_zeros() as usize;
            if above > self.column_slot {
                self.column_slot = above;
            }
        }
        true
    }

    /// Predicts `goal`, and its left corners at once if the tables are dense.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn predict_goal(&mut self, goal: usize, next: Lookahead<'_>) {
        let memory = &mut self.memory;
        let width = self.tables.width();
        if self.tables.is_dense() {
            let corners = self.tables.corner_rows.row(goal, width);
            let mut word = 0;
            while word < width {
                memory.roles[word] |= corners.get(word) & next.first.get(word);
                word += 1;
            }
        } else if !has(memory.roles, goal) {
            insert(memory.roles, goal);
            memory.agenda[self.agenda] = goal as u64;
            self.agenda += 1;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn predict_corners(&mut self, next: Lookahead<'_>) {
        while self.agenda > 0 {
            self.agenda -= 1;
            let memory = &mut self.memory;
            let (mut number, end) =
                self.tables.corner_sets.words(memory.agenda[self.agenda] as usize);
            self.state.work += (cost::SEARCH + cost::MEMBER * (end - number)) as u64;
            while number < end {
                let corners = self.tables.corner_sets.word(number);
                let mut new =
                    corners.bits & next.first.get(corners.index) & !memory.roles[corners.index];
                memory.roles[corners.index] |= new;
                while new != 0 {
                    memory.agenda[self.agenda] = (corners.index * 64 + pop_lowest(&mut new)) as u64;
                    self.agenda += 1;
                }
                number += 1;
            }
        }
    }

    /// Takes `class` as a reading of the next terminal. False if no predicted symbol derives it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn scan(&mut self, class: usize) -> bool {
        let memory = &mut self.memory;
        let width = self.tables.width();
        let is_dense = self.tables.is_dense();
        let (mut number, end) =
            if is_dense { (0, width) } else { self.tables.lexical_sets.words(class) };
        let mut found = 0;
        while number < end {
            let (index, lexical) = if is_dense {
                (number, self.tables.lexical_rows.get(class * width + number))
            } else {
                let word = self.tables.lexical_sets.word(number);
                (word.index, word.bits)
            };
            memory.next_seeds[index] |= lexical & memory.roles[index];
            found |= lexical & memory.roles[index];
            number += 1;
        }
        found != 0
    }
}
