//! The scans of one direction that the lazy chart still needs, each with the lengths at which it matched.

use super::scanner::{Scanner, State};
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::util::bits;
use alloc::vec::Vec;

/// One run of a [`Scanner`].
#[derive(Clone, Copy)]
pub(super) struct Scan {
    /// The symbols that it looks for, in the order of reading. The second may be `NONE`.
    symbols: (u32, u32),
    /// The position from which it reads.
    anchor: u32,
    /// The items that it has read.
    pub length: u32,
    /// Whether no longer match is possible.
    has_died: bool,
    /// The length of its shortest match, or `NONE`.
    pub shortest: u32,
    /// Where its part of [`Scans::matches`] starts.
    matches: u32,
    /// The items that scans in the other direction have read without meeting a match of this one.
    pub wasted: u32,
}

pub(super) struct Scans {
    pub scanner: Scanner,
    /// A stack, with the scans of one anchor side by side.
    pub scans: Vec<Scan>,
    /// For each scan: a bit for each item that it has read, which is set if a match ends with the item.
    matches: Vec<u64>,
}

impl Scans {
    pub fn new(scanner: Scanner) -> Self {
        Self { scanner, scans: Vec::new(), matches: Vec::new() }
    }

    /// Drops the scans whose anchor is before `position`. Those are on top of the stack.
    #[inline(always)]
    pub fn drop_before(&mut self, position: u32) {
        while self.scans.last().is_some_and(|scan| scan.anchor < position) {
            self.drop_last();
        }
    }

    #[inline(always)]
    pub fn drop_last(&mut self) {
        if let Some(scan) = self.scans.pop() {
            self.matches.truncate(scan.matches as usize);
        }
    }

    /// The index of a scan for `symbols` that has read as much of `classes` as it can. Those are the
    /// classes of the items from `anchor` on, in the order of reading.
    #[inline(always)]
    pub fn find<'c>(
        &mut self,
        symbols: (u32, u32),
        anchor: u32,
        classes: impl ExactSizeIterator<Item = &'c u32>,
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        let own = self.scans.iter().enumerate().rev().take_while(|(_, scan)| scan.anchor == anchor);
        for (index, scan) in own {
            budget.spent += 1;
            if scan.symbols == symbols && (scan.has_died || scan.length as usize >= classes.len()) {
                return Ok(index);
            }
        }
        self.add(symbols, anchor, classes, budget)
    }

    fn add<'c>(
        &mut self,
        symbols: (u32, u32),
        anchor: u32,
        mut classes: impl ExactSizeIterator<Item = &'c u32>,
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        let matches = self.matches.len() as u32;
        let mut scan = Scan {
            symbols,
            anchor,
            length: 0,
            has_died: false,
            shortest: NONE,
            matches,
            wasted: 0,
        };
        let mut state = self.scanner.start(symbols, budget)?;
        while !scan.has_died && classes.len() > 0 {
            let mut word = 0;
            let mut read = 0;
            for &class in classes.by_ref().take(64) {
                state = self.scanner.next(state, class, budget)?;
                if state == State::DEAD {
                    break;
                }
                word |= u64::from(state.accepts()) << read;
                read += 1;
            }
            if word != 0 {
                scan.shortest = scan.shortest.min(scan.length + word.trailing_zeros() + 1);
            }
            scan.length += read;
            budget.push(&mut self.matches, word)?;
            scan.has_died = state == State::DEAD;
        }
        budget.spend(cost::SET_UP + cost::MEMBER * scan.length as usize)?;
        budget.push(&mut self.scans, scan).map(|()| self.scans.len() - 1)
    }

    /// Whether `scan` has found a match of this `length`, which is not 0.
    #[inline(always)]
    pub fn has_match(&self, scan: &Scan, length: u32) -> bool {
        length <= scan.length
            && bits::has(&self.matches[scan.matches as usize..], length as usize - 1)
    }
}
