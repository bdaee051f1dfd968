//! The CYK table, filled one column at a time.
//!
//! A column holds, for each symbol, the bit set of the positions from which it derives the input
//! up to here. Later columns need only its *entries*: for a rule `A -> B C`, the starts of `B` at
//! which `A` is predicted, waiting for the goal `C`. An entry is the words `(C, A)` and
//! `(first word, length)`, and then that run of non-zero words of the set.
//!
//! Entries refer to earlier columns only. So every column above the highest one that a new column
//! refers to is dead, and the new column takes the next *slot*. Sets count slots, not positions,
//! which keeps them short, and memory follows the nesting of the input and not its length.
//!
//! All of it is `const`, and inlined into each grammar's driver, where the shapes are constants.

use super::bits::{clear, flip_column, has, insert, pack, pop_highest, pop_lowest, unite, unpack};
use super::layout::{Regions, State};
use crate::tables::{CykTables, Lookahead};

/// The words of an entry before its set.
const HEADER: usize = 2;

/// A terminal is read by `complete`, `predict`, `scan` and `commit`, in that order. Only `commit`
/// changes what the chart has read, so a step may be dropped after `predict` and tried again.
pub(crate) struct Chart<'m, 't> {
    tables: CykTables<'t>,
    pub state: State,
    memory: Regions<'m>,
    touched_words: usize,
    /// Where the entries of the current column end; they start above the last slot's.
    column_end: usize,
    /// The slot that the current column is going to take.
    column_slot: usize,
}

/// The memory has no room for the entries of a column.
pub(crate) struct Full;

impl<'m, 't> Chart<'m, 't> {
    #[inline(always)]
    pub const fn resume(tables: CykTables<'t>, state: State, memory: &'m mut [u64]) -> Self {
        let memory = Regions::split(&tables, state.stride, memory);
        Self { tables, state, memory, touched_words: 0, column_end: 0, column_slot: 0 }
    }

    /// Fills in the cells that end after the last terminal, from the highest start to the lowest.
    #[inline(always)]
    pub const fn complete(&mut self, next: Lookahead<'_>) {
        self.touched_words = 0;
        if self.state.slots == 0 {
            return;
        }
        let top = self.state.slots - 1;
        let mut row = 0;
        while row < self.tables.width() {
            let symbols = self.memory.seeds[row] & next.follow.get(row);
            self.memory.active[row] = symbols;
            flip_column(self.memory.cells, self.state.stride, top, row, symbols);
            row += 1;
        }
        let mut frontier = Frontier::at(top / 64);
        loop {
            self.memory.touched[self.touched_words] = frontier.word as u64;
            self.touched_words += 1;
            self.complete_word(next, &mut frontier);
            if !frontier.descend(self.memory.far) {
                return;
            }
        }
    }

    #[inline(always)]
    const fn complete_word(&mut self, next: Lookahead<'_>, frontier: &mut Frontier) {
        let (memory, stride, word) = (&mut self.memory, self.state.stride, frontier.word);
        let mut pending = 0;
        let mut row = 0;
        while row < self.tables.width() {
            let mut symbols = memory.active[row];
            while symbols != 0 {
                let index = (row * 64 + pop_lowest(&mut symbols)) * stride + word;
                pending |= memory.cells[index] & memory.goal_at[index];
                self.state.work += 2;
            }
            row += 1;
        }
        while pending != 0 {
            let bit = pop_highest(&mut pending);
            let slot = word * 64 + bit;
            let (mut at, end) = (memory.bounds[slot] as usize, memory.bounds[slot + 1] as usize);
            while at < end {
                let (goal, parent) = unpack(memory.entries[at]);
                let (first, length) = unpack(memory.entries[at + 1]);
                let set = at + HEADER;
                at = set + length;
                self.state.work += 2;
                if memory.cells[goal * stride + word] >> bit & 1 == 0 || !next.follow.has(parent) {
                    continue;
                }
                let row = parent * stride;
                let last = memory.entries[at - 1];
                if length == 1 {
                    memory.cells[row + first] |= last;
                } else {
                    let source = memory.entries.split_at(at).0.split_at(set).1;
                    unite(memory.cells.split_at_mut(row + first).1, source);
                    self.state.work += length as u64 / 2;
                }
                insert(memory.active, parent);
                if first + length > word {
                    pending |= last & memory.goal_at[row + word];
                }
                frontier.include(first, first + length, memory.far);
            }
        }
    }

    /// Turns the cells into entries, and predicts what may start here.
    #[inline(always)]
    pub const fn predict(&mut self, next: Lookahead<'_>) -> Result<(), Full> {
        let width = self.tables.width();
        clear(self.memory.goals, 0, width);
        clear(self.memory.next_seeds, 0, width);
        self.column_end = self.memory.bounds[self.state.slots] as usize;
        self.column_slot = 0;
        self.state.work += 8 + 2 * width as u64;
        if self.state.slots == 0 {
            insert(self.memory.goals, self.tables.start);
        }
        let mut fits = true;
        let mut row = 0;
        while row < width {
            let mut symbols = core::mem::replace(&mut self.memory.active[row], 0);
            while symbols != 0 {
                let symbol = row * 64 + pop_lowest(&mut symbols);
                fits = fits && self.add_entries(symbol, next);
                self.clear_cells(symbol);
            }
            row += 1;
        }
        if !fits {
            return Err(Full);
        }
        if self.tables.is_dense() {
            self.predict_by_rows(next);
        } else {
            self.predict_by_lists(next);
        }
        Ok(())
    }

    #[inline(always)]
    const fn clear_cells(&mut self, symbol: usize) {
        let mut index = 0;
        while index < self.touched_words {
            self.memory.cells[symbol * self.state.stride + self.memory.touched[index] as usize] = 0;
            index += 1;
        }
    }

    /// Adds the entries of the rules that begin with `left`. False if they do not fit.
    #[inline(always)]
    const fn add_entries(&mut self, left: usize, next: Lookahead<'_>) -> bool {
        let (memory, stride) = (&mut self.memory, self.state.stride);
        let rules = self.tables.rules.get(left);
        self.state.work += 2 + rules.len() as u64 / 2;
        let mut rule = 0;
        while rule + 1 < rules.len() {
            let (parent, goal) = (rules.at(rule), rules.at(rule + 1));
            rule += 2;
            if !next.first.has(goal) {
                continue;
            }
            self.state.work += 2 * self.touched_words as u64;
            let (mut header, mut run_end) = (0, usize::MAX);
            let mut index = self.touched_words;
            while index > 0 {
                index -= 1;
                let word = memory.touched[index] as usize;
                let starts = memory.cells[left * stride + word]
                    & memory.predicted_at[parent * stride + word];
                if starts == 0 {
                    continue;
                }
                if self.column_end + HEADER >= memory.entries.len() {
                    return false;
                }
                if word == run_end {
                    memory.entries[header + 1] += pack(0, 1);
                } else {
                    header = self.column_end;
                    memory.entries[header] = pack(goal, parent);
                    memory.entries[header + 1] = pack(word, 1);
                    self.column_end += HEADER;
                    insert(memory.goals, goal);
                }
                memory.entries[self.column_end] = starts;
                self.column_end += 1;
                run_end = word + 1;
                let above = run_end * 64 - starts.leading_zeros() as usize;
                if above > self.column_slot {
                    self.column_slot = above;
                }
            }
        }
        true
    }

    #[inline(always)]
    const fn predict_by_rows(&mut self, next: Lookahead<'_>) {
        let (memory, width) = (&mut self.memory, self.tables.width());
        clear(memory.predicted, 0, width);
        let mut row = 0;
        while row < width {
            let mut goals = memory.goals[row];
            while goals != 0 {
                let corners = self.tables.corner_rows.row(row * 64 + pop_lowest(&mut goals), width);
                let mut word = 0;
                while word < width {
                    memory.predicted[word] |= corners.get(word) & next.first.get(word);
                    word += 1;
                }
                self.state.work += width as u64;
            }
            row += 1;
        }
    }

    #[inline(always)]
    const fn predict_by_lists(&mut self, next: Lookahead<'_>) {
        let memory = &mut self.memory;
        let mut waiting = 0;
        let mut row = 0;
        while row < self.tables.width() {
            let mut goals = memory.goals[row];
            memory.predicted[row] = goals;
            while goals != 0 {
                memory.agenda[waiting] = (row * 64 + pop_lowest(&mut goals)) as u64;
                waiting += 1;
            }
            row += 1;
        }
        while waiting > 0 {
            waiting -= 1;
            let corners = self.tables.corner_lists.get(memory.agenda[waiting] as usize);
            self.state.work += 4 + corners.len() as u64;
            let mut index = 0;
            while index < corners.len() {
                let corner = corners.at(index);
                if next.first.has(corner) && !has(memory.predicted, corner) {
                    insert(memory.predicted, corner);
                    memory.agenda[waiting] = corner as u64;
                    waiting += 1;
                }
                index += 1;
            }
        }
    }

    /// Takes `class` as a reading of the next terminal. False if no predicted symbol derives it.
    #[inline(always)]
    pub const fn scan(&mut self, class: usize) -> bool {
        let (memory, width) = (&mut self.memory, self.tables.width());
        let mut viable = false;
        let mut index = 0;
        if self.tables.is_dense() {
            let lexical = self.tables.lexical_rows.row(class, width);
            while index < width {
                let symbols = lexical.get(index) & memory.predicted[index];
                memory.next_seeds[index] |= symbols;
                viable |= symbols != 0;
                index += 1;
            }
        } else {
            let lexical = self.tables.lexical_lists.get(class);
            self.state.work += lexical.len() as u64;
            while index < lexical.len() {
                if has(memory.predicted, lexical.at(index)) {
                    insert(memory.next_seeds, lexical.at(index));
                    viable = true;
                }
                index += 1;
            }
        }
        viable
    }

    /// Stores the column in its slot.
    #[inline(always)]
    pub const fn commit(&mut self) {
        let (memory, stride, slot) = (&mut self.memory, self.state.stride, self.column_slot);
        let mut from = memory.bounds[self.state.slots] as usize;
        let mut to = memory.bounds[slot] as usize;
        memory.bounds[slot + 1] = (to + self.column_end - from) as u64;
        if from != to {
            while from < self.column_end {
                memory.entries[to] = memory.entries[from];
                from += 1;
                to += 1;
            }
        }
        self.state.slots = slot + 1;

        // A slot mostly gets what it held before, so only the difference is written.
        let width = self.tables.width();
        let mut word = 0;
        while word < width {
            let row = 2 * (slot * width + word);
            let (goals, predicted) = (memory.goals[word], memory.predicted[word]);
            flip_column(memory.goal_at, stride, slot, word, memory.rows[row] ^ goals);
            flip_column(memory.predicted_at, stride, slot, word, memory.rows[row + 1] ^ predicted);
            memory.rows[row] = goals;
            memory.rows[row + 1] = predicted;
            memory.seeds[word] = memory.next_seeds[word];
            word += 1;
        }
    }

    /// After `complete` before the end of the input: whether the input is in the language.
    /// It drops the cells, as `predict` does.
    #[inline(always)]
    pub const fn conclude(&mut self) -> bool {
        if self.state.slots == 0 {
            return self.tables.nullable;
        }
        let accepted = self.memory.cells[self.tables.start * self.state.stride] & 1 != 0;
        // Nothing begins with the end, so there is no entry that could fail to fit.
        let _ = self.predict(self.tables.before_end());
        accepted
    }

    /// After `complete`: calls `each` with a symbol, a first slot and the bits from that slot on,
    /// in ascending order.
    #[cfg(feature = "alloc")]
    #[inline(always)]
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

/// The words of the column that hold cells still to be completed: all from `word` down to `low`,
/// and those marked in the `far` set. One distant start so costs one word.
struct Frontier {
    word: usize,
    low: usize,
    /// The words `far_start..far_end` of the `far` set may be non-zero.
    far_start: usize,
    far_end: usize,
}

impl Frontier {
    #[inline(always)]
    const fn at(word: usize) -> Self {
        Self { word, low: word, far_start: usize::MAX, far_end: 0 }
    }

    #[inline(always)]
    const fn include(&mut self, mut start: usize, end: usize, far: &mut [u64]) {
        if start >= self.low {
            return;
        }
        if end >= self.low {
            self.low = start;
            return;
        }
        if start / 64 < self.far_start {
            self.far_start = start / 64;
        }
        if end.div_ceil(64) > self.far_end {
            self.far_end = end.div_ceil(64);
        }
        while start < end {
            insert(far, start);
            start += 1;
        }
    }

    /// Moves to the next word. False if there is none.
    #[inline(always)]
    const fn descend(&mut self, far: &mut [u64]) -> bool {
        if self.word > self.low {
            self.word -= 1;
            return true;
        }
        while self.far_end > self.far_start {
            let index = self.far_end - 1;
            if far[index] == 0 {
                self.far_end = index;
                continue;
            }
            let word = index * 64 + pop_highest(&mut far[index]);
            if word < self.word {
                (self.word, self.low) = (word, word);
                return true;
            }
        }
        false
    }
}
