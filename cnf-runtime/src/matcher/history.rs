//! What a stream has read, or a shorter input after which the same can follow.
//!
//! Where the automaton comes back to the same state and stack, what lay between makes no difference
//! to the rest: after `[1,2,3,` the same can follow as after `[1,`. With such loops cut out, a
//! history grows with the nesting and the states, and not with the length of the stream.

use crate::engine::lazy::{Cache, Fed, MEMORY_SHARE, Runner};
use crate::input::{Items, Values};
use crate::limits::credit::Credit;
use crate::limits::{Budget, Limits, Stop};
use crate::tables::Alphabet;
use crate::tables::left_corner::LeftCornerTables;
use crate::util::hashing::Lists;
use alloc::vec::Vec;

/// The bytes or items of a piece that join the history at once.
const BLOCK: usize = 1_024;

/// Loops are looked for once there are this many items, and four times what was left before.
const SHORT: usize = 2_048;

/// Loops start and end at places this many items apart, or more where the stack is deep.
const STRIDE: usize = 32;

#[derive(Clone, Default)]
pub(crate) struct History {
    values: Vec<u32>,
    /// The items that were left when loops were last cut.
    left: usize,
}

impl History {
    pub fn items(&self) -> Values<'_> {
        Values(&self.values)
    }

    pub fn bytes(&self) -> usize {
        self.values.capacity() * size_of::<u32>()
    }

    /// Adds a block of `piece`. False if the block stops at an item that has no single value, or for which
    /// there is no room.
    pub fn record(
        &mut self,
        alphabet: &Alphabet<'_>,
        (piece, offset): (impl Items, &mut usize),
        limits: Limits,
    ) -> bool {
        let end = piece.len().min(*offset + BLOCK);
        let free = (limits.memory / MEMORY_SHARE).saturating_sub(self.bytes());
        if Budget::new(free, 0).reserve(&mut self.values, end - *offset).is_err() {
            return false;
        }
        let block = piece.view().as_bytes().map(|bytes| &bytes[*offset..end]);
        if let Some(ascii) = block.filter(|block| block.is_ascii()) {
            self.values.extend(ascii.iter().map(|&byte| u32::from(byte)));
            *offset = end;
        }
        while *offset < end {
            let (Some(value), after) = piece.read(alphabet, *offset) else { return false };
            self.values.push(value);
            *offset = after;
        }
        true
    }

    pub fn is_long(&self) -> bool {
        self.values.len() >= SHORT.max(4 * self.left)
    }

    /// Reads the history again, and drops what lies between two visits of one state and stack. If
    /// the credit or the memory runs out, the rest of the history stays as it is.
    pub fn cut_loops(
        &mut self,
        tables: (&Alphabet<'_>, &LeftCornerTables<'_>),
        (cache, credit): (&mut Cache, &mut Credit),
        limits: Limits,
    ) {
        let mut runner = Runner::guest(cache);
        let values = &mut self.values;
        let mut path = Path::default();
        let mut budget = Budget::new(limits.memory / MEMORY_SHARE, u64::MAX);
        let mut read = 0;
        let mut kept = 0;
        while read < values.len() {
            let end = values.len().min(read + STRIDE.max(runner.cursor.words().len()));
            let fed = runner.feed(cache, tables, Values(&values[..end]), limits, credit);
            if !matches!(fed, Fed::Read(Ok(()))) {
                break;
            }
            values.copy_within(read..end, kept);
            kept = kept + end - read;
            read = end;
            let Ok(length) = path.visit(runner.cursor.words(), kept, &mut budget) else { break };
            kept = length;
        }
        values.drain(kept..read);
        self.left = values.len();
    }
}

/// A way through the automaton that visits no place twice.
#[derive(Default)]
struct Path {
    /// Every place that was visited.
    places: Lists,
    /// For each place, the index in `stops` at which the place was last on the path.
    last_stops: Vec<usize>,
    /// The places on the path, each with the number of items that lead to it.
    stops: Vec<(usize, usize)>,
    words: Vec<u64>,
}

impl Path {
    /// Comes to `place` after `length` items. Gives the items that lead there with no loop.
    fn visit(
        &mut self,
        place: impl ExactSizeIterator<Item = u64>,
        length: usize,
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        self.words.clear();
        budget.reserve(&mut self.words, place.len())?;
        self.words.extend(place);
        let place = self.places.number(&self.words, budget)? as usize;
        if place == self.last_stops.len() {
            budget.push(&mut self.last_stops, usize::MAX)?;
        }
        match self.stops.get(self.last_stops[place]) {
            Some(&(found, shorter)) if found == place => {
                self.stops.truncate(self.last_stops[place] + 1);
                Ok(shorter)
            }
            _ => {
                self.last_stops[place] = self.stops.len();
                budget.push(&mut self.stops, (place, length)).map(|()| length)
            }
        }
    }
}
