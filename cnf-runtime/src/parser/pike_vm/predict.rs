//! What can begin some goals: their left corners, each with the productions that it can begin.

use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::{SAME_LEVEL, TERMINAL, TreeGrammar};
use crate::util::hashing::Lists;
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;
use core::ops::Range;

/// The number of a set of goals, and of the predictions for that set.
pub(super) type Goals = u32;

/// A production that `corner` can begin.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub corner: u32,
    pub production: u32,
    pub left: u32,
    /// The first production on the level of `production`.
    pub level: u32,
    /// Whether the corner is the production's second symbol, after an empty first symbol.
    pub is_second: bool,
}

#[derive(Default)]
pub(super) struct Predictions {
    goals: Lists,
    /// For each set of goals, its part of `uses`.
    ranges: Vec<Range<usize>>,
    /// Each part is sorted by corner. The production of a terminal has the corner `NONE`.
    uses: Vec<Use>,
    /// For each symbol, the last search that saw it.
    seen: Vec<u64>,
    searches: u64,
}

impl Use {
    /// Whether the production's left side ends wherever the corner does.
    pub fn is_heir(self, grammar: &TreeGrammar<'_>) -> bool {
        self.is_second || grammar.is_nullable(grammar.seconds.get(self.production as usize))
    }

    /// The production's second symbol, if that is still to come after the corner.
    pub fn awaited(self, grammar: &TreeGrammar<'_>) -> Option<u32> {
        let second = grammar.seconds.get(self.production as usize);
        (!self.is_second && second != NONE && grammar.longest.get(second as usize) > 0)
            .then_some(second)
    }
}

impl Predictions {
    /// The symbols in a set of goals, ascending.
    pub fn members(&self, goals: Goals) -> &[u64] {
        self.goals.get(goals)
    }

    /// The number of the set of `symbols`, which ascend. A new set gets its predictions.
    pub fn number(
        &mut self,
        grammar: &TreeGrammar<'_>,
        symbols: &[u64],
        budget: &mut Budget,
    ) -> Result<Goals, Stop> {
        budget.spend(cost::LOOK_UP + symbols.len())?;
        let goals = self.goals.number(symbols, budget)?;
        // The last call may have failed after it got a number.
        while self.ranges.len() <= goals as usize {
            let first = self.ranges.last().map_or(0, |last| last.end);
            self.uses.truncate(first);
            self.predict(grammar, self.ranges.len() as u32, budget)?;
            sort_by_key(&mut self.uses[first..], |one| (one.corner, one.production));
            budget.push(&mut self.ranges, first..self.uses.len())?;
        }
        Ok(goals)
    }

    fn predict(
        &mut self,
        grammar: &TreeGrammar<'_>,
        goals: Goals,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        if self.seen.is_empty() {
            self.seen = budget.filled(0, grammar.rules.len())?;
        }
        self.searches += 1;
        let mut waiting: Vec<_> = self.goals.get(goals).iter().map(|&goal| goal as u32).collect();
        while let Some(left) = waiting.pop() {
            if core::mem::replace(&mut self.seen[left as usize], self.searches) == self.searches {
                continue;
            }
            let productions = grammar.productions(left);
            let mut level = 0;
            budget.spend(cost::FAR_READ * productions.len())?;
            for index in productions {
                let production = index as u32;
                let marks = grammar.marks.get(index);
                level = if marks & SAME_LEVEL == 0 { production } else { level };
                let (first, second) = (grammar.firsts.get(index), grammar.seconds.get(index));
                let own = Use { corner: NONE, production, left, level, is_second: false };
                if marks & TERMINAL != 0 {
                    budget.push(&mut self.uses, own)?;
                    continue;
                }
                let corners = [
                    (first, false),
                    (if grammar.is_nullable(first) { second } else { NONE }, true),
                ];
                for (corner, is_second) in corners.into_iter().filter(|&(corner, _)| corner != NONE)
                {
                    budget.push(&mut self.uses, Use { corner, is_second, ..own })?;
                    waiting.push(corner);
                }
            }
        }
        Ok(())
    }

    /// The productions that `corner` can begin, or the productions of terminals for `NONE`.
    pub fn uses(&self, goals: Goals, corner: u32) -> &[Use] {
        let own = &self.uses[self.ranges[goals as usize].clone()];
        let first = own.partition_point(|one| one.corner < corner);
        &own[first..first + own[first..].partition_point(|one| one.corner == corner)]
    }

    /// `symbols`, and all that is above them through the uses that pass `test`; ascending.
    pub fn above(
        &mut self,
        goals: Goals,
        symbols: impl Iterator<Item = u32>,
        test: impl Fn(Use) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<u32>, Stop> {
        self.searches += 1;
        let mut waiting: Vec<_> = symbols.collect();
        let mut found = Vec::new();
        while let Some(symbol) = waiting.pop() {
            if core::mem::replace(&mut self.seen[symbol as usize], self.searches) != self.searches {
                let uses = self.uses(goals, symbol);
                budget.spend(cost::FAR_READ + cost::SEARCH * uses.len())?;
                waiting.extend(uses.iter().filter(|&&one| test(one)).map(|one| one.left));
                found.push(symbol);
            }
        }
        found.sort_unstable();
        Ok(found)
    }
}
