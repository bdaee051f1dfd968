//! Most nodes of a text are those of single characters, and equal characters get equal subtrees. So
//! a tree copies such a subtree from where it first stood, which spares a third of the work for a
//! grammar over characters.

use super::choices::Vertex;
use super::positions::Positions;
use crate::limits::{Budget, Stop};
use crate::tables::NONE;
use crate::tree::Entry;
use alloc::vec::Vec;
use core::ops::Range;

/// The most subtrees that are kept.
const MAX_KNOWN: u32 = 2048;

pub(super) struct Leaves {
    known: Vec<Option<Leaf>>,
}

#[derive(Clone)]
struct Leaf {
    symbol: u32,
    value: u32,
    /// The offset at which `entries` stand.
    offset: u32,
    entries: Range<u32>,
}

impl Leaves {
    pub fn new(positions: &Positions) -> Self {
        let slots = positions.len().clamp(1, MAX_KNOWN).next_power_of_two();
        Self { known: alloc::vec![None; slots as usize] }
    }

    fn slot(&mut self, symbol: u32, value: u32) -> &mut Option<Leaf> {
        let index = value.wrapping_add(symbol.wrapping_mul(131)) as usize & (self.known.len() - 1);
        &mut self.known[index]
    }

    pub fn remember(&mut self, positions: &Positions, vertex: Vertex, entries: Range<u32>) {
        let symbol = vertex.symbol;
        let value = positions.value(vertex.start);
        let offset = positions.offset(vertex.start);
        *self.slot(symbol, value) =
            (value != NONE).then_some(Leaf { symbol, value, offset, entries });
    }

    /// Appends the subtree of `vertex`, if an equal one was seen.
    #[inline]
    pub fn copy<R: Copy>(
        &mut self,
        positions: &Positions,
        vertex: Vertex,
        entries: &mut Vec<Entry<R>>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let key = (vertex.symbol, positions.value(vertex.start));
        let Some(leaf) =
            self.slot(key.0, key.1).as_ref().filter(|leaf| (leaf.symbol, leaf.value) == key)
        else {
            return Ok(false);
        };
        budget.reserve(entries, leaf.entries.len())?;
        let moved = entries.len() as u32 - leaf.entries.start;
        let later = positions.offset(vertex.start) - leaf.offset;
        for index in leaf.entries.clone() {
            let entry = entries[index as usize];
            entries.push(Entry {
                last: entry.last + moved,
                start: entry.start + later,
                end: entry.end + later,
                ..entry
            });
        }
        Ok(true)
    }
}
