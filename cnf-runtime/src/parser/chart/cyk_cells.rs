//! The cells of a whole CYK run, kept by position.

use super::cells::{Cells, Order};
use super::positions::Positions;
use crate::engine::cyk::{self, Chart, IDLE_CLASSES, Observer, State};
use crate::input::Items;
use crate::limits::{Budget, Growing, Limits, Stop, cost};
use crate::tables::tree_kinds::chart_tables;
use crate::tables::{Alphabet, CykTables, Tables};
use crate::util::bits::{pack, pop_lowest};
use alloc::vec::Vec;

/// For each position, the sorted pairs of a symbol and the other end of a span that it derives.
#[derive(Default)]
struct Index {
    starts: Vec<u32>,
    pairs: Vec<u64>,
}

/// How many of the sorted `pairs` are below `wanted`. Mostly there are only a few.
#[inline(always)]
fn rank(pairs: &[u64], wanted: u64) -> usize {
    match pairs.len() {
        0..8 => pairs.iter().take_while(|&&found| found < wanted).count(),
        _ => pairs.partition_point(|&found| found < wanted),
    }
}

impl Index {
    #[inline]
    fn at(&self, position: u32) -> &[u64] {
        let bounds = &self.starts[position as usize..];
        &self.pairs[bounds[0] as usize..bounds[1] as usize]
    }

    /// The pairs at `position` of `symbol` whose other end lies strictly between `start` and `end`.
    #[inline(always)]
    fn between(&self, position: u32, symbol: u32, start: u32, end: u32) -> &[u64] {
        let pairs = self.at(position);
        &pairs[rank(pairs, pack(symbol, start + 1))..rank(pairs, pack(symbol, end))]
    }
}

pub(crate) struct CykCells {
    by_end: Index,
    /// Built once searching without this index has cost as much as building it. A long
    /// right-recursive list would otherwise take quadratic time.
    by_start: Option<Index>,
    misses: usize,
    /// What trying one split counts as.
    split_cost: usize,
}

struct Recorder<const KIND: usize> {
    by_end: Index,
    offsets: Vec<u32>,
    slot_positions: Vec<u32>,
    /// For each class, the position of its last idle item.
    idle_positions: [u32; IDLE_CLASSES],
    budget: Budget,
}

impl<const KIND: usize> Observer for Recorder<KIND> {
    const NEEDS_STARTS: bool = true;

    #[inline(always)]
    fn tables<G: Tables>(grammar: &G) -> (Alphabet<'_>, CykTables<'_>) {
        chart_tables::<KIND>(grammar)
    }

    #[inline(always)]
    fn column(&mut self, chart: &Chart<'_, '_>, offset: usize) -> Result<(), Stop> {
        let offset = u32::try_from(offset).map_err(|_| Stop::Memory)?;
        if self.offsets.last() == Some(&offset) {
            return Ok(());
        }
        let Self { by_end, offsets, slot_positions, budget, .. } = self;
        slot_positions.truncate(chart.state.slots - 1);
        budget.push(slot_positions, offsets.len() as u32 - 1)?;
        budget.push(offsets, offset)?;
        chart.cells(
            #[inline(always)]
            |symbol, first_slot, mut slots| {
                budget.reserve(&mut by_end.pairs, slots.count_ones() as usize)?;
                while slots != 0 {
                    let start = slot_positions[first_slot + pop_lowest(&mut slots)];
                    by_end.pairs.push(pack(symbol as u32, start));
                }
                Ok(())
            },
        )?;
        budget.push(&mut by_end.starts, by_end.pairs.len() as u32)
    }

    #[inline(always)]
    fn idle(&mut self, class: usize) {
        self.idle_positions[class] = self.offsets.len() as u32 - 1;
    }

    /// Only the start in the last slot has moved on.
    #[inline(always)]
    fn repeat(&mut self, class: usize, offset: usize) -> Result<(), Stop> {
        let Self { by_end: Index { starts, pairs }, offsets, budget, .. } = self;
        let earlier = self.idle_positions[class];
        let position = offsets.len() as u32;
        budget.push(offsets, u32::try_from(offset).map_err(|_| Stop::Memory)?)?;
        for index in starts[earlier as usize]..starts[earlier as usize + 1] {
            let found = pairs[index as usize];
            let moved = if found as u32 + 1 == earlier { position - earlier } else { 0 };
            budget.push(pairs, found + u64::from(moved))?;
        }
        budget.push(starts, pairs.len() as u32)
    }
}

impl CykCells {
    /// The cells and the positions of an accepted input, and what is left of the limits.
    pub(super) fn record<const KIND: usize>(
        grammar: &impl Tables,
        input: impl Items,
        limits: Limits,
    ) -> Result<(Self, Positions, Budget), Stop> {
        let (alphabet, tables) = chart_tables::<KIND>(grammar);
        let length = input.len();
        // The chart and the record grow side by side, so each gets its share of the memory.
        let mut memory = Growing::<0>::new(limits.memory / 4);
        let mut recorder = Recorder::<KIND> {
            by_end: Index { starts: Vec::from([0, 0]), pairs: Vec::new() },
            offsets: Vec::from([0]),
            slot_positions: Vec::new(),
            idle_positions: [0; IDLE_CLASSES],
            budget: Budget::new(limits.memory - limits.memory / 4, 0),
        };
        let mut state = State::NEW;
        cyk::feed(grammar, &mut state, &mut memory, (input, &mut 0), limits, &mut recorder)?;
        if !cyk::accepts(tables, state, &mut memory, length, &mut recorder)? {
            return Err(Stop::Syntax(length));
        }
        let Recorder { by_end, offsets, slot_positions, mut budget, .. } = recorder;
        budget.release(slot_positions);
        budget.memory += limits.memory / 4;
        budget.work = limits.work_for(length).saturating_sub(state.work);
        let positions = Positions::at_offsets(offsets, &alphabet, input, &mut budget)?;
        let cells = Self { by_end, by_start: None, misses: 0, split_cost: cost::SEARCH };
        Ok((cells, positions, budget))
    }

    /// Counts the reads that miss the processor's cache too. One tree makes too few such reads to matter
    /// beside the filling of the chart, but all trees make far more.
    pub fn count_far_reads(&mut self) {
        const PAIRS_PER_LINE: usize = 8;
        let pairs = self.by_end.pairs.len();
        let lines = pairs / self.positions() as usize / PAIRS_PER_LINE;
        if pairs >= cost::CACHED_ENTRIES {
            self.split_cost = cost::SEARCH + cost::FAR_READ * lines.max(1).ilog2() as usize;
        }
    }

    fn positions(&self) -> u32 {
        self.by_end.starts.len() as u32 - 1
    }

    #[inline(always)]
    pub(super) fn contains(&self, symbol: u32, start: u32, end: u32) -> bool {
        let pairs = self.by_end.at(end);
        let wanted = pack(symbol, start);
        pairs.get(rank(pairs, wanted)) == Some(&wanted)
    }

    /// Calls `each`, until it returns false, with the positions strictly inside `start..end` at
    /// which `first` ends and `second` begins.
    #[inline]
    pub(super) fn splits(
        &mut self,
        (first, second): (u32, u32),
        (start, end): (u32, u32),
        order: Order,
        budget: &mut Budget,
        mut each: impl FnMut(u32) -> bool,
    ) -> Result<(), Stop> {
        if self.by_start.is_none() && self.misses > self.by_end.pairs.len() {
            self.by_start = Some(self.index_by_start(budget)?);
        }
        let seconds = self.by_end.between(end, second, start, end);
        let firsts = self.by_start.as_ref().map(|index| index.between(start, first, start, end));
        let (candidates, by_first) = match firsts {
            Some(firsts) if firsts.len() < seconds.len() => (firsts, true),
            _ => (seconds, false),
        };
        let mut tried = 0;
        let mut misses = 0usize;
        while tried < candidates.len() {
            let split = candidates
                [if order == Order::Ascending { tried } else { candidates.len() - 1 - tried }]
                as u32;
            tried += 1;
            if !(if by_first {
                self.contains(second, split, end)
            } else {
                self.contains(first, start, split)
            }) {
                misses += 1;
            } else if !each(split) {
                break;
            }
        }
        self.misses += misses.saturating_sub(2);
        budget.spend(cost::SEARCH + self.split_cost * tried)
    }

    fn index_by_start(&self, budget: &mut Budget) -> Result<Index, Stop> {
        let mut starts = budget.filled(0, self.by_end.starts.len() + 1)?;
        self.by_end.pairs.iter().for_each(|&found| starts[found as u32 as usize + 2] += 1);
        (1..starts.len()).for_each(|position| starts[position] += starts[position - 1]);
        let mut pairs = budget.filled(0, self.by_end.pairs.len())?;
        for end in 0..self.positions() {
            for &found in self.by_end.at(end) {
                let place = &mut starts[found as u32 as usize + 1];
                pairs[*place as usize] = pack((found >> 32) as u32, end);
                *place += 1;
            }
        }
        for bounds in starts.windows(2) {
            pairs[bounds[0] as usize..bounds[1] as usize].sort_unstable();
        }
        Ok(Index { starts, pairs })
    }
}

impl Cells for CykCells {
    #[inline]
    fn has(&mut self, symbol: u32, (start, end): (u32, u32), _: &mut Budget) -> Result<bool, Stop> {
        Ok(self.contains(symbol, start, end))
    }

    #[inline]
    fn first_split(
        &mut self,
        pair: (u32, u32),
        span: (u32, u32),
        order: Order,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop> {
        let mut first = None;
        self.splits(pair, span, order, budget, |split| {
            first = Some(split);
            false
        })?;
        Ok(first)
    }
}
