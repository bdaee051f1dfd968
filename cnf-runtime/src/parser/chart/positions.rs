//! The items of an input by their *positions*, which count items where offsets may count bytes.

use crate::input::Items;
use crate::limits::{Budget, Stop};
use crate::parser::spans::Places;
use crate::tables::{Alphabet, NONE};
use crate::util::bits::pack;
use alloc::vec::Vec;

/// Where an empty node stands, if a lexer has skipped text at its place.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    BeforeNextItem,
    AfterLastItem,
}

pub(super) struct Positions {
    /// The offset of each position.
    offsets: Vec<u32>,
    /// The offset after the item before each position, if a lexer has skipped text; else empty.
    ends: Vec<u32>,
    /// The value of each item, or `NONE` if it is in `several`.
    values: Vec<u32>,
    /// Pairs of a position and a pattern that its token matches.
    several: Vec<u64>,
}

impl Positions {
    pub fn new(
        alphabet: &Alphabet<'_>,
        input: impl Items,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut offsets = Vec::new();
        budget.reserve(&mut offsets, input.len() + 1)?;
        let mut offset = 0;
        offsets.push(0);
        while offset < input.len() {
            offset = input.read(alphabet, offset).1;
            offsets.push(offset as u32);
        }
        Self::at_offsets(offsets, alphabet, input, budget)
    }

    /// `offsets` has the offset of each item, and then the length of the input.
    pub fn at_offsets(
        offsets: Vec<u32>,
        alphabet: &Alphabet<'_>,
        input: impl Items,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut values = Vec::new();
        let mut several = Vec::new();
        budget.reserve(&mut values, offsets.len() - 1)?;
        for (position, &offset) in offsets[..offsets.len() - 1].iter().enumerate() {
            let offset = offset as usize;
            let value = input.read(alphabet, offset).0;
            values.push(value.unwrap_or(NONE));
            if value.is_none() {
                for pattern in input.patterns(offset) {
                    budget.push(&mut several, pack(position as u32, pattern))?;
                }
            }
        }
        Ok(Self { offsets, ends: Vec::new(), values, several })
    }

    /// The class of each item. A token that has no single value has no class either.
    pub fn classes(&self, alphabet: &Alphabet<'_>, budget: &mut Budget) -> Result<Vec<u32>, Stop> {
        if !self.several.is_empty() {
            return Err(Stop::GaveUp);
        }
        let mut classes = Vec::new();
        budget.reserve(&mut classes, self.values.len())?;
        classes.extend(self.values.iter().map(|&value| alphabet.class(value) as u32));
        Ok(classes)
    }

    /// The number of items.
    pub fn len(&self) -> u32 {
        self.values.len() as u32
    }

    #[inline]
    pub fn offset(&self, position: u32) -> u32 {
        self.offsets[position as usize]
    }

    /// Replaces the offsets by those that `places` gives.
    pub fn place<P: Places>(&mut self, places: P, budget: &mut Budget) -> Result<(), Stop> {
        if P::HAVE_GAPS {
            budget.reserve(&mut self.ends, self.offsets.len())?;
            self.ends.extend(self.offsets.iter().map(|&place| places.end(place)));
            self.offsets.iter_mut().for_each(|place| *place = places.start(*place));
        }
        Ok(())
    }

    pub fn has_gaps(&self) -> bool {
        !self.ends.is_empty()
    }

    /// The offsets of a span. `anchor` places an empty span.
    #[inline]
    pub fn span(&self, start: u32, end: u32, anchor: Anchor) -> (u32, u32) {
        let after = self.ends.get(end as usize).copied().unwrap_or(self.offset(end));
        match (start < end, anchor) {
            (true, _) => (self.offset(start), after),
            (false, Anchor::BeforeNextItem) => (self.offset(start), self.offset(start)),
            (false, Anchor::AfterLastItem) => (after, after),
        }
    }

    /// The value of the item at `position`, or `NONE` if it has several.
    #[inline]
    pub fn value(&self, position: u32) -> u32 {
        self.values[position as usize]
    }

    /// Whether any value of the item at `position` passes `test`.
    pub fn matches(&self, position: u32, test: impl Fn(u32) -> bool) -> bool {
        match self.value(position) {
            NONE => {
                let first = self.several.partition_point(|&found| found < pack(position, 0));
                let own = self.several[first..]
                    .iter()
                    .take_while(|&&found| (found >> 32) as u32 == position);
                own.map(|&found| found as u32).any(test)
            }
            value => test(value),
        }
    }
}
