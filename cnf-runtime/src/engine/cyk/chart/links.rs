//! Reads the chart from the top down: what a symbol leads to if it ends at the last terminal.

use super::Chart;
use super::entry::{HEADER, first_and_length, goal_and_parent};
use crate::engine::cyk::layout::SlotRole;
use crate::util::bits::{members, pop_lowest};

/// A symbol, and the slot in which it starts.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub symbol: usize,
    pub slot: usize,
}

impl Chart<'_, '_> {
    /// The cells of the last terminal.
    pub fn last_cells(&self) -> impl Iterator<Item = Cell> {
        members(self.memory.seeds).map(|symbol| Cell { symbol, slot: self.state.slots - 1 })
    }

    fn has_role(&self, role: SlotRole, symbol: usize, slot: usize) -> bool {
        self.slots(role, symbol, slot / 64) >> (slot % 64) & 1 != 0
    }

    /// Calls `each` with the goals that come after `cell` in a production that is predicted where it starts.
    pub fn goals_after(&self, cell: Cell, mut each: impl FnMut(usize)) {
        let (first, end) = self.tables.goals.words(cell.symbol);
        for mut goals in (first..end).map(|number| self.tables.goals.word(number)) {
            while goals.bits != 0 {
                let goal = goals.index * 64 + pop_lowest(&mut goals.bits);
                let mut parents = self.tables.parents.get(goals.rank).iter();
                if parents
                    .any(|parent| self.has_role(SlotRole::Predicted, parent as usize, cell.slot))
                {
                    each(goal);
                }
                goals.rank += 1;
            }
        }
    }

    /// Calls `each` with the cells that end when `cell` does, which all start before it.
    pub fn parents<E>(
        &self,
        Cell { symbol, slot }: Cell,
        mut each: impl FnMut(Cell) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.has_role(SlotRole::ShiftGoal, symbol, slot) {
            let rules = self.tables.shifts.get(symbol);
            for rule in (0..rules.len()).step_by(2) {
                let began = |at| self.has_role(SlotRole::Predicted, rules.at(at), slot - 1);
                if began(rule) && began(rule + 1) {
                    each(Cell { symbol: rules.at(rule), slot: slot - 1 })?;
                }
            }
        }
        if !self.has_role(SlotRole::EntryGoal, symbol, slot) {
            return Ok(());
        }
        let bounds = &self.memory.bounds[slot..];
        let mut rest = &self.memory.entries[bounds[0] as usize..bounds[1] as usize];
        while rest.len() > HEADER {
            let (goal, parent) = goal_and_parent(rest[0]);
            let (first, length) = first_and_length(rest[1]);
            let starts;
            (starts, rest) = rest[HEADER..].split_at(length);
            if goal == symbol {
                members(starts).try_for_each(|start| {
                    each(Cell { symbol: parent, slot: 64 * first + start })
                })?;
            }
        }
        Ok(())
    }
}
