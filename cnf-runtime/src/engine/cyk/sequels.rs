//! What can come after the input that a chart has read.
//!
//! The *sequel* of a cell is the set of goals that can come next if it ends here, and whether the
//! input can end. It is the cell's own goals, and the sequels of its parents. The parents' sequels
//! depend on earlier slots only, so they are kept: in `S -> a S | a`, each new `a` asks only for
//! the `S` before it.

use super::chart::{Cell, Chart};
use super::layout::State;
use super::{Verdict, accepts, make_entries, make_slots};
use crate::engine::{Expectation, Goals};
use crate::limits::{Budget, Memory, Stop};
use crate::tables::CykTables;
use crate::util::bits::{has, insert, members, unite};
use alloc::vec::Vec;

/// What can come after what was fed. `sequels` may hold as many bytes as they are given.
pub(crate) fn expectation(
    tables: CykTables<'_>,
    classes: usize,
    (mut state, memory): (State, &mut dyn Memory),
    (sequels, bytes): (&mut Sequels, usize),
) -> Result<Expectation, Stop> {
    if state.stride == 0 {
        make_slots(tables.symbols, &mut state, memory)?;
    }
    let chart = Chart::resume(tables, state, memory.words());
    if let Ok(found) = sequels.find((&chart, &tables), classes, bytes) {
        return Ok(found);
    }
    // A column with no look-ahead is slower, but needs hardly any memory.
    *sequels = Sequels::default();
    loop {
        let mut chart = Chart::resume(tables, state, memory.words());
        chart.complete(tables.before_anything());
        if chart.predict(tables.before_anything()).is_ok() {
            let viable = (0..classes).map(|class| chart.scan(class)).collect();
            let complete = accepts(tables, state, memory, 0, &mut Verdict)?;
            return Ok(Expectation { viable, complete, goals: Goals::Unknown });
        }
        make_entries(memory)?;
    }
}

/// The sequels that were found. Each is a row of symbols, with one bit more for the end.
#[derive(Default)]
pub(crate) struct Sequels {
    /// For each slot: a symbol and then its sequel, in turn.
    slots: Vec<Vec<u64>>,
    /// The bytes that the lists in `slots` hold.
    bytes: usize,
}

impl Sequels {
    /// Forgets the sequels of `slot` and above.
    pub fn forget_from(&mut self, slot: usize) {
        let dropped = self.slots.drain(slot.min(self.slots.len())..);
        self.bytes -= dropped.map(|known| known.capacity() * size_of::<u64>()).sum::<usize>();
    }

    /// What can come next, as far as the first `classes` go. The sequels may hold `memory` bytes.
    fn find(
        &mut self,
        (chart, tables): (&Chart<'_, '_>, &CykTables<'_>),
        classes: usize,
        memory: usize,
    ) -> Result<Expectation, Stop> {
        let free = memory.saturating_sub(self.bytes);
        let mut budget = Budget::new(free, 0);
        let mut waiting = Vec::new();
        let sum = self.sum(chart, tables.symbols, &mut waiting, &mut budget);
        budget.release(waiting);
        self.bytes += free - budget.memory;
        let mut sum = sum?;
        if chart.state.slots == 0 {
            insert(&mut sum, 0);
        }
        let complete = has(&sum, tables.symbols) || chart.state.slots == 0 && tables.nullable;
        sum[tables.symbols / 64] &= !(1 << (tables.symbols % 64));
        let goals = Goals::These(members(&sum).map(|goal| goal as u32).collect());
        Ok(Expectation { viable: first_classes(tables, sum, classes), complete, goals })
    }

    fn get(&self, cell: Cell, width: usize) -> Option<&[u64]> {
        let mut known = self.slots.get(cell.slot)?.chunks_exact(1 + width);
        known.find(|row| row[0] == cell.symbol as u64).map(|row| &row[1..])
    }

    fn sum(
        &mut self,
        chart: &Chart<'_, '_>,
        symbols: usize,
        waiting: &mut Vec<Cell>,
        budget: &mut Budget,
    ) -> Result<Vec<u64>, Stop> {
        let width = symbols / 64 + 1;
        let mut sum = alloc::vec![0; width];
        let mut sequel = alloc::vec![0; width];
        let lacking = chart.state.slots.saturating_sub(self.slots.len());
        budget.reserve(&mut self.slots, lacking)?;
        self.slots.resize_with(self.slots.len() + lacking, Vec::new);
        for last in chart.last_cells() {
            budget.push(waiting, last)?;
            while let Some(&cell) = waiting.last() {
                let before = waiting.len();
                if self.get(cell, width).is_none() {
                    sequel.fill(0);
                    chart.parents(cell, |parent| match self.get(parent, width) {
                        Some(known) => {
                            unite(&mut sequel, known);
                            Ok(())
                        }
                        None => budget.push(waiting, parent),
                    })?;
                    if waiting.len() > before {
                        continue;
                    }
                    chart.goals_after(cell, |goal| insert(&mut sequel, goal));
                    if (cell.symbol, cell.slot) == (0, 0) {
                        insert(&mut sequel, symbols);
                    }
                    let known = &mut self.slots[cell.slot];
                    budget.reserve(known, 1 + width)?;
                    known.push(cell.symbol as u64);
                    known.extend_from_slice(&sequel);
                }
                waiting.pop();
            }
            unite(&mut sum, self.get(last, width).expect("it was just found"));
        }
        Ok(sum)
    }
}

/// For each class, whether one of `goals` can begin with it.
fn first_classes(tables: &CykTables<'_>, mut goals: Vec<u64>, classes: usize) -> Vec<bool> {
    if tables.groups >= classes {
        let begins = |class| {
            let first = tables.before(class).first;
            (0..first.len()).any(|word| first.get(word) & goals[word] != 0)
        };
        return (0..classes).map(begins).collect();
    }
    // Classes share their look-ahead, so the corners have to tell.
    let mut waiting: Vec<_> = members(&goals).collect();
    while let Some(goal) = waiting.pop() {
        let mut add = |corner: usize| {
            waiting.extend((!has(&goals, corner)).then_some(corner));
            insert(&mut goals, corner);
        };
        if tables.is_dense() {
            let corners = tables.corner_rows.row(goal, tables.width());
            (0..tables.symbols).filter(|&corner| corners.has(corner)).for_each(&mut add);
        } else {
            tables.corner_sets.members(goal).for_each(&mut add);
        }
    }
    let is_derived = |class| match tables.is_dense() {
        true => (0..tables.width()).any(|word| {
            tables.lexical_rows.row(class, tables.width()).get(word) & goals[word] != 0
        }),
        false => tables.lexical_sets.members(class).any(|symbol| has(&goals, symbol)),
    };
    (0..classes).map(is_derived).collect()
}
