//! How the CYK chart lies in one slice of words, and how it grows there.
//!
//! Everything here goes by the number of symbols alone. A reference to the tables that escaped to a
//! call would keep the optimizer from treating their shapes as constants.

use crate::util::bits::{clear, move_up};

/// What a paused [`Chart`](super::Chart) keeps outside its memory.
#[derive(Clone, Copy)]
pub(crate) struct State {
    /// The words in a set of slots; 0 before the memory is laid out.
    pub stride: usize,
    /// The slots in use.
    pub slots: usize,
    /// The bit of the last slot in its word if that slot is a twin, else 0.
    pub twin: u64,
    pub work: u64,
    /// The slots below this number were not written since the number was last set.
    pub untouched: usize,
}

/// What a slot remembers about a symbol.
#[derive(Clone, Copy)]
pub(super) enum SlotRole {
    /// The symbol is predicted in the slot. For a short symbol: it was found there.
    Predicted,
    /// An entry waits for the symbol in the slot.
    EntryGoal,
    /// A shift waits for the symbol in the slot.
    ShiftGoal,
}

pub(super) const ROLES: usize = 3;

/// The parts of the memory, in order. A row is a set of symbols.
pub(super) struct Regions<'m> {
    /// Row: the symbols that derive the last terminal.
    pub seeds: &'m mut [u64],
    /// Row: the symbols that derive the terminal that is being read.
    pub next_seeds: &'m mut [u64],
    /// Row: the symbols with a cell in the current column.
    pub active: &'m mut [u64],
    /// A row for each [`SlotRole`] in the current column, the row of the predicted symbols first.
    pub roles: &'m mut [u64],
    /// A stack of the symbols with `unshifted` starts, or with corners still to be predicted.
    pub agenda: &'m mut [u64],
    /// For each symbol: its starts in the current word that its shifts have not seen.
    pub unshifted: &'m mut [u64],
    /// A block for each 64 slots: a word of slots for each role and symbol, and then the same bits
    /// again as the `roles` of each slot.
    pub blocks: &'m mut [u64],
    /// Where each slot's entries start, and where the last end.
    pub bounds: &'m mut [u64],
    /// The current column: for each symbol, the set of its starts.
    pub cells: &'m mut [u64],
    /// A bit for each word of `cells` that lies apart from the run being completed.
    pub far: &'m mut [u64],
    /// The words of `cells` in use, descending.
    pub touched: &'m mut [u64],
    /// The entries of all slots.
    pub entries: &'m mut [u64],
}

#[inline(always)]
pub(super) const fn block_words(symbols: usize) -> usize {
    ROLES * (symbols + 64 * symbols.div_ceil(64))
}

/// Where some regions start, in words.
struct Offsets {
    bounds: usize,
    cells: usize,
    entries: usize,
}

/// Saturates, so that a size past the address space is refused like any other.
const fn offsets(symbols: usize, stride: usize) -> Offsets {
    let blocks = (3 + ROLES) * symbols.div_ceil(64) + 2 * symbols;
    let bounds = blocks.saturating_add(stride.saturating_mul(block_words(symbols)));
    let cells = bounds.saturating_add(stride.saturating_mul(64)).saturating_add(1);
    let entries = cells
        .saturating_add(stride.saturating_mul(symbols + 1))
        .saturating_add(stride.div_ceil(64));
    Offsets { bounds, cells, entries }
}

#[inline(always)]
#[allow(clippy::mem_replace_with_default, reason = "`mem::take` is not const")]
const fn take<'m>(rest: &mut &'m mut [u64], words: usize) -> &'m mut [u64] {
    let (head, tail) = core::mem::replace(rest, &mut []).split_at_mut(words);
    *rest = tail;
    head
}

impl<'m> Regions<'m> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn split(symbols: usize, stride: usize, mut rest: &'m mut [u64]) -> Self {
        let width = symbols.div_ceil(64);
        Self {
            seeds: take(&mut rest, width),
            next_seeds: take(&mut rest, width),
            active: take(&mut rest, width),
            roles: take(&mut rest, ROLES * width),
            agenda: take(&mut rest, symbols),
            unshifted: take(&mut rest, symbols),
            blocks: take(&mut rest, block_words(symbols) * stride),
            bounds: take(&mut rest, 64 * stride + 1),
            cells: take(&mut rest, symbols * stride),
            far: take(&mut rest, stride.div_ceil(64)),
            touched: take(&mut rest, stride),
            entries: rest,
        }
    }
}

impl State {
    pub const NEW: Self = Self { stride: 0, slots: 0, twin: 0, work: 0, untouched: 0 };

    /// Whether [`widen`](Self::widen) has to come before the next terminal.
    #[inline(always)]
    pub const fn is_full(&self) -> bool {
        self.slots == 64 * self.stride
    }

    /// Odd, so that the sets of different symbols do not compete for the same cache lines.
    const fn wider(&self) -> usize {
        (self.stride + self.stride / 2 + 1) | 1
    }

    const fn entry_words(&self, symbols: usize, memory: &[u64]) -> usize {
        if self.stride == 0 {
            0
        } else {
            memory[offsets(symbols, self.stride).bounds + self.slots] as usize
        }
    }

    /// The memory that [`widen`](Self::widen) needs.
    pub const fn widened_words(&self, symbols: usize, memory: &[u64]) -> usize {
        offsets(symbols, self.wider()).entries.saturating_add(self.entry_words(symbols, memory))
    }

    /// Makes room for more slots, in memory of which all but the first `used` words are 0.
    pub const fn widen(&mut self, symbols: usize, memory: &mut [u64], used: usize) {
        let (old, new) = (offsets(symbols, self.stride), offsets(symbols, self.wider()));
        if self.stride == 0 {
            clear(memory, 0, min(new.entries, used));
        } else {
            move_up(memory, old.entries, new.entries, self.entry_words(symbols, memory));
            move_up(memory, old.bounds, new.bounds, old.cells - old.bounds);
            clear(memory, old.bounds, min(new.bounds, used));
            clear(memory, new.cells, min(new.entries, used));
        }
        self.stride = self.wider();
    }
}

#[cfg(feature = "alloc")]
impl State {
    /// A copy of the chart with room for just the slots in use, which this state then refers to.
    pub fn narrowed(&mut self, symbols: usize, memory: &[u64]) -> alloc::vec::Vec<u64> {
        if self.stride == 0 {
            return alloc::vec::Vec::new();
        }
        let old = offsets(symbols, self.stride);
        let entries = self.entry_words(symbols, memory);
        self.stride = self.stride.min((self.slots / 64 + 1) | 1);
        let new = offsets(symbols, self.stride);
        let mut copy = alloc::vec![0; new.entries + entries];
        copy[..new.bounds].copy_from_slice(&memory[..new.bounds]);
        copy[new.bounds..][..=self.slots].copy_from_slice(&memory[old.bounds..][..=self.slots]);
        copy[new.entries..].copy_from_slice(&memory[old.entries..][..entries]);
        copy
    }
}

const fn min(left: usize, right: usize) -> usize {
    if left < right { left } else { right }
}
