//! Fills in the cells of a column, from the highest start to the lowest.

use super::Chart;
use super::entry::{HEADER, first_and_length, goal_and_parent};
use crate::engine::cyk::layout::SlotRole;
use crate::limits::cost;
use crate::tables::cyk::Lookahead;
use crate::util::bits::{insert, pop_highest, pop_lowest, unite};

impl Chart<'_, '_> {
    /// Finds the cells that end after the last terminal and that `next` may follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn complete(&mut self, next: Lookahead<'_>) {
        self.touched_words = 0;
        if self.state.slots == 0 {
            return;
        }
        let top = self.state.slots - 1;
        let mut row = 0;
        while row < self.tables.width() {
            let mut symbols = self.memory.seeds[row] & next.follow.get(row);
            self.memory.active[row] = symbols;
            while symbols != 0 {
                let symbol = row * 64 + pop_lowest(&mut symbols);
                self.memory.cells[symbol * self.state.stride + top / 64] = 1 << (top % 64);
            }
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn complete_word(&mut self, next: Lookahead<'_>, frontier: &mut Frontier) {
        let word = frontier.word;
        // The slots with an entry that a cell completes, and the slots among them that need no visit.
        let mut pending = 0;
        let mut done = 0;
        let mut row = 0;
        while row < self.tables.width() {
            let mut symbols = self.memory.active[row];
            while symbols != 0 {
                let symbol = row * 64 + pop_lowest(&mut symbols);
                pending |= self.announce(
                    symbol,
                    word,
                    self.memory.cells[symbol * self.state.stride + word],
                );
            }
            row += 1;
        }
        loop {
            while self.agenda > 0 {
                self.agenda -= 1;
                pending |= self.shift(self.memory.agenda[self.agenda] as usize, next, frontier);
            }
            pending &= !done;
            if pending == 0 {
                return;
            }
            let bit = pop_highest(&mut pending);
            pending |= self.use_entries(bit, next, frontier, &mut done);
        }
    }

    /// Notes that `symbol` has the new `starts` in `word`, and gives the slots that wait for them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn announce(&mut self, symbol: usize, word: usize, starts: u64) -> u64 {
        self.state.work += cost::MEMBER as u64;
        let shifted = starts & self.slots(SlotRole::ShiftGoal, symbol, word);
        let memory = &mut self.memory;
        if shifted != 0 {
            if memory.unshifted[symbol] == 0 {
                memory.agenda[self.agenda] = symbol as u64;
                self.agenda += 1;
            }
            memory.unshifted[symbol] |= shifted;
        }
        starts & self.slots(SlotRole::EntryGoal, symbol, word)
    }

    /// Adds `starts` to the cells of `symbol` in `word`, and gives the slots that wait for them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn add_starts(&mut self, symbol: usize, word: usize, starts: u64) -> u64 {
        let cell = &mut self.memory.cells[symbol * self.state.stride + word];
        let new = starts & !*cell;
        if new == 0 {
            return 0;
        }
        *cell |= new;
        insert(self.memory.active, symbol);
        self.announce(symbol, word, new)
    }

    /// Uses the productions `A -> B goal` whose `B` is short, and gives the slots that become pending.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn shift(&mut self, goal: usize, next: Lookahead<'_>, frontier: &mut Frontier) -> u64 {
        let stride = self.state.stride;
        let word = frontier.word;
        let starts = core::mem::replace(&mut self.memory.unshifted[goal], 0);
        let rules = self.tables.shifts.get(goal);
        self.state.work += (cost::MEMBER + rules.len()) as u64;
        let mut rule = 0;
        let mut pending = 0;
        while rule + 1 < rules.len() {
            let parent = rules.at(rule);
            let short = rules.at(rule + 1);
            rule += 2;
            let within = starts >> 1 & self.began(parent, short, word);
            let below =
                if starts & 1 == 0 { 0 } else { 1 << 63 & self.began(parent, short, word - 1) };
            if within | below == 0 || !next.follow.has(parent) {
                continue;
            }
            pending |= self.add_starts(parent, word, within);
            if below != 0 {
                self.memory.cells[parent * stride + word - 1] |= below;
                insert(self.memory.active, parent);
                frontier.include(word - 1, word, self.memory.far);
            }
        }
        pending
    }

    /// The slots of `word` in which `parent` is predicted and `short` was found.
    #[inline(always)]
    const fn began(&self, parent: usize, short: usize, word: usize) -> u64 {
        self.slots(SlotRole::Predicted, parent, word) & self.slots(SlotRole::Predicted, short, word)
    }

    /// Uses the entries of a slot whose goals start there, and gives the slots that become pending.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn use_entries(
        &mut self,
        bit: usize,
        next: Lookahead<'_>,
        frontier: &mut Frontier,
        done: &mut u64,
    ) -> u64 {
        let stride = self.state.stride;
        let word = frontier.word;
        let slot = word * 64 + bit;
        let mut at = self.memory.bounds[slot] as usize;
        let end = self.memory.bounds[slot + 1] as usize;
        let mut pending = 0;
        while at + HEADER < end {
            let memory = &mut self.memory;
            let (goal, parent) = goal_and_parent(memory.entries[at]);
            let (first, length) = first_and_length(memory.entries[at + 1]);
            let set = at + HEADER;
            at = set + length;
            self.state.work += cost::MEMBER as u64;
            if memory.cells[goal * stride + word] >> bit & 1 == 0 || !next.follow.has(parent) {
                continue;
            }
            let lower = length - (first + length > word) as usize;
            if lower > 0 {
                let source = memory.entries.split_at(set + lower).0.split_at(set).1;
                unite(memory.cells.split_at_mut(parent * stride + first).1, source);
                insert(memory.active, parent);
                frontier.include(first, first + lower, memory.far);
                self.state.work += (cost::MEMBER + lower / 2) as u64;
            }
            if lower < length {
                pending |= self.add_starts(parent, word, self.memory.entries[at - 1]);
            }
        }
        // Only a slot with one entry covers others, and its goal is what made it pending.
        if at < end {
            *done |= self.memory.entries[at];
        }
        pending
    }
}

/// The words of the column that hold cells still to be completed: all from `word` down to `low`,
/// and the words marked in the `far` set. One distant start so costs one word.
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

    #[cfg_attr(not(debug_assertions), inline(always))]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
                self.word = word;
                self.low = word;
                return true;
            }
        }
        false
    }
}
