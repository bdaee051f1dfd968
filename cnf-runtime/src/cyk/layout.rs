//! How the CYK table lies in one slice of words, and how it grows there.

use super::bits::{clear, flip_column, move_up};
use crate::tables::CykTables;

/// What a paused [`Chart`](super::Chart) keeps outside its memory.
#[derive(Clone, Copy)]
pub(crate) struct State {
    /// The words in a set of slots; 0 before the memory is laid out.
    pub stride: usize,
    /// The slots in use.
    pub slots: usize,
    pub work: u64,
}

/// The parts of the memory, in order. A row is a set of symbols, and a matrix has a set of slots
/// for each symbol.
pub(super) struct Regions<'m> {
    /// Row: the symbols that derive the last terminal.
    pub seeds: &'m mut [u64],
    /// Row: the same for the terminal that is being read.
    pub next_seeds: &'m mut [u64],
    /// Row: the symbols with a cell in the current column.
    pub active: &'m mut [u64],
    /// Row: the symbols that an entry of the current column waits for.
    pub goals: &'m mut [u64],
    /// Row: the goals and their left corners.
    pub predicted: &'m mut [u64],
    /// The symbols whose corners are still to be predicted, if the tables are not dense.
    pub agenda: &'m mut [u64],
    /// Matrix: where each symbol is predicted.
    pub predicted_at: &'m mut [u64],
    /// Matrix: where each symbol is a goal.
    pub goal_at: &'m mut [u64],
    /// Matrix: the current column, as the starts of each symbol.
    pub cells: &'m mut [u64],
    /// A bit for each word of `cells` that lies apart from the run being completed.
    pub far: &'m mut [u64],
    /// The words of `cells` in use, descending.
    pub touched: &'m mut [u64],
    /// The goals and the predicted symbols that the matrices hold for each slot.
    pub rows: &'m mut [u64],
    /// Where each slot's entries start, and where the last end.
    pub bounds: &'m mut [u64],
    /// The entries of all slots.
    pub entries: &'m mut [u64],
}

/// Where some regions start, in words.
struct Offsets {
    matrices: usize,
    rows: usize,
    bounds: usize,
    entries: usize,
}

#[inline(always)]
const fn agenda_words(tables: &CykTables<'_>) -> usize {
    if tables.is_dense() { 0 } else { tables.symbols }
}

/// Saturates, so that a size past the address space is refused like any other.
const fn offsets(tables: &CykTables<'_>, stride: usize) -> Offsets {
    let matrices = 5 * tables.width() + agenda_words(tables);
    let rows = (matrices + stride.div_ceil(64))
        .saturating_add(stride.saturating_mul(3 * tables.symbols + 1));
    let bounds = rows.saturating_add(stride.saturating_mul(128 * tables.width()));
    let entries = bounds.saturating_add(stride.saturating_mul(64)).saturating_add(1);
    Offsets { matrices, rows, bounds, entries }
}

#[inline(always)]
#[allow(clippy::mem_replace_with_default, reason = "`mem::take` is not const")]
const fn take<'m>(rest: &mut &'m mut [u64], words: usize) -> &'m mut [u64] {
    let (head, tail) = core::mem::replace(rest, &mut []).split_at_mut(words);
    *rest = tail;
    head
}

impl<'m> Regions<'m> {
    #[inline(always)]
    pub const fn split(tables: &CykTables<'_>, stride: usize, mut rest: &'m mut [u64]) -> Self {
        let (width, matrix) = (tables.width(), tables.symbols * stride);
        Self {
            seeds: take(&mut rest, width),
            next_seeds: take(&mut rest, width),
            active: take(&mut rest, width),
            goals: take(&mut rest, width),
            predicted: take(&mut rest, width),
            agenda: take(&mut rest, agenda_words(tables)),
            predicted_at: take(&mut rest, matrix),
            goal_at: take(&mut rest, matrix),
            cells: take(&mut rest, matrix),
            far: take(&mut rest, stride.div_ceil(64)),
            touched: take(&mut rest, stride),
            rows: take(&mut rest, 128 * width * stride),
            bounds: take(&mut rest, 64 * stride + 1),
            entries: rest,
        }
    }
}

impl State {
    pub const NEW: Self = Self { stride: 0, slots: 0, work: 0 };

    /// Whether [`widen`](Self::widen) has to come before the next terminal.
    #[inline(always)]
    pub const fn is_full(&self) -> bool {
        self.slots == 64 * self.stride
    }

    /// Odd, so that the rows of a matrix do not compete for the same cache lines.
    const fn wider(&self) -> usize {
        2 * self.stride + 1
    }

    const fn entry_words(&self, tables: &CykTables<'_>, memory: &[u64]) -> usize {
        if self.stride == 0 {
            return 0;
        }
        memory[offsets(tables, self.stride).bounds + self.slots] as usize
    }

    /// The memory that [`widen`](Self::widen) needs.
    pub const fn widened_words(&self, tables: &CykTables<'_>, memory: &[u64]) -> usize {
        offsets(tables, self.wider()).entries.saturating_add(self.entry_words(tables, memory))
    }

    /// Makes room for more slots.
    pub const fn widen(&mut self, tables: &CykTables<'_>, memory: &mut [u64]) {
        let (old, new) = (offsets(tables, self.stride), offsets(tables, self.wider()));
        if self.stride == 0 {
            clear(memory, 0, new.entries);
            self.stride = self.wider();
            return;
        }
        let width = tables.width();
        move_up(memory, old.entries, new.entries, self.entry_words(tables, memory));
        move_up(memory, old.bounds, new.bounds, old.entries - old.bounds);
        move_up(memory, old.rows, new.rows, old.bounds - old.rows);
        clear(memory, new.rows + (old.bounds - old.rows), new.bounds);
        clear(memory, new.matrices, new.rows);
        self.stride = self.wider();

        let regions = Regions::split(tables, self.stride, memory);
        let mut slot = 0;
        while slot < self.slots {
            let mut word = 0;
            while word < width {
                let row = 2 * (slot * width + word);
                flip_column(regions.goal_at, self.stride, slot, word, regions.rows[row]);
                flip_column(regions.predicted_at, self.stride, slot, word, regions.rows[row + 1]);
                word += 1;
            }
            slot += 1;
        }
    }
}
