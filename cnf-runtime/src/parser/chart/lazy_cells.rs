//! Answers the chart parser's questions by scans. A tree is made in preorder, so no start comes back once
//! a later start was asked for, and no end once a later end was.

use super::cells::{Cells, Order};
use super::scanner::{Scanner, State};
use super::scans::{Scan, Scans};
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use alloc::vec::Vec;

/// A backward scan is kept if it reads this many items. A shorter one costs less to make again.
const LONG_SCAN: u32 = 64;

/// The most items that are read to rule a symbol out.
const PROBE: usize = 16;

pub(super) struct LazyCells {
    classes: Vec<u32>,
    forward: Scans,
    backward: Scans,
}

impl LazyCells {
    pub fn new(classes: Vec<u32>, [forward, backward]: [Scanner; 2]) -> Self {
        Self { classes, forward: Scans::new(forward), backward: Scans::new(backward) }
    }

    pub fn into_scanners(self) -> [Scanner; 2] {
        [self.forward.scanner, self.backward.scanner]
    }

    /// The index of the forward scan for `symbols` over a span.
    #[inline(always)]
    fn scan_forward(
        &mut self,
        symbols: (u32, u32),
        (start, end): (u32, u32),
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        self.forward.drop_before(start);
        self.forward.find(symbols, start, self.classes[start as usize..end as usize].iter(), budget)
    }

    /// Whether `symbols`, one after the other, derive the span. The second may be `NONE`.
    fn derive(
        &mut self,
        symbols: (u32, u32),
        span: (u32, u32),
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let index = self.scan_forward(symbols, span, budget)?;
        Ok(self.forward.has_match(&self.forward.scans[index], span.1 - span.0))
    }

    /// The preferred split, where the first symbol's scan has died long before the end of the span. The
    /// second symbol has to be scanned all that way, so its scan is kept for the vertices below.
    #[inline(always)]
    fn split_near_start(
        &mut self,
        (scan, second): (&Scan, u32),
        (start, end): (u32, u32),
        order: Order,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop> {
        self.backward.drop_before(end);
        let classes = self.classes[(start + scan.shortest) as usize..end as usize].iter().rev();
        let index = self.backward.find((second, NONE), end, classes, budget)?;
        let rest = self.backward.scans[index];
        let mut lengths =
            scan.shortest.max((end - start).saturating_sub(rest.length))..scan.length + 1;
        budget.spend(cost::MEMBER * lengths.len())?;
        let holds = |&length: &u32| {
            self.forward.has_match(scan, length)
                && self.backward.has_match(&rest, end - start - length)
        };
        let length =
            if order == Order::Ascending { lengths.find(holds) } else { lengths.rfind(holds) };
        if rest.length < LONG_SCAN && index + 1 == self.backward.scans.len() {
            self.backward.drop_last();
        }
        Ok(length.map(|length| start + length))
    }

    /// The preferred split, by a backward scan that stops as soon as it can. `index` is that of the first
    /// symbol's scan.
    #[inline(always)]
    fn split_near_end(
        &mut self,
        index: usize,
        pair @ (_, second): (u32, u32),
        span @ (start, end): (u32, u32),
        order: Order,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop> {
        let scan = self.forward.scans[index];
        // Each vertex of a chain could scan back over all of the chain, for a production that never
        // holds. Once that has cost as much, one scan for the pair answers for all of them.
        if scan.wasted > end - start && !self.derive(pair, span, budget)? {
            return Ok(None);
        }
        let earliest = start + scan.shortest;
        let mut state = self.backward.scanner.start((second, NONE), budget)?;
        let mut position = end;
        let mut split = None;
        while position > earliest && state != State::DEAD {
            position -= 1;
            state = self.backward.scanner.next(state, self.classes[position as usize], budget)?;
            if state.accepts() && self.forward.has_match(&scan, position - start) {
                split = Some(position);
                if order == Order::Descending {
                    break;
                }
            }
        }
        if split.is_none() {
            self.forward.scans[index].wasted = scan.wasted.saturating_add(end - position);
        }
        budget.spend(cost::SET_UP + cost::MOVE * (end - position) as usize).map(|()| split)
    }
}

impl Cells for LazyCells {
    fn has(&mut self, symbol: u32, span: (u32, u32), budget: &mut Budget) -> Result<bool, Stop> {
        Ok(symbol != NONE && self.derive((symbol, NONE), span, budget)?)
    }

    /// A few items at the end of the span rule out most symbols, and spare the search below them.
    #[inline(always)]
    fn may_have(
        &mut self,
        symbol: u32,
        (start, end): (u32, u32),
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        if symbol == NONE {
            return Ok(true);
        }
        let scanner = &mut self.backward.scanner;
        let classes = &self.classes[start as usize..end as usize];
        let mut state = scanner.start((symbol, NONE), budget)?;
        for &class in classes.iter().rev().take(PROBE) {
            budget.spent += cost::MOVE as u64;
            state = scanner.next(state, class, budget)?;
            if state == State::DEAD {
                return Ok(false);
            }
        }
        Ok(classes.len() > PROBE || state.accepts())
    }

    #[inline(always)]
    fn first_split(
        &mut self,
        pair @ (first, second): (u32, u32),
        span @ (start, end): (u32, u32),
        order: Order,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop> {
        if first == NONE || second == NONE {
            return Ok(None);
        }
        let index = self.scan_forward((first, NONE), span, budget)?;
        let scan = self.forward.scans[index];
        if scan.shortest >= end - start {
            Ok(None)
        } else if scan.length + LONG_SCAN < end - start {
            self.split_near_start((&scan, second), span, order, budget)
        } else {
            self.split_near_end(index, pair, span, order, budget)
        }
    }
}
