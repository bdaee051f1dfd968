//! The ways in which a symbol derives a span, in order of preference.
//!
//! Unit productions and empty neighbours hand a whole span to one child. Such a child may have no
//! cell, since the conversion removed it, and may lead back to its parent; so the parser searches
//! for its derivation, and does not look it up.
//!
//! For `S -> S S | A; A -> a` and `aaa`, the vertex `(S, 0..3)` has two choices: the first production, split
//! at 1 or at 2. `(S, 0..1)` has one, which hands the span to its *heir* `A`.

use super::cells::{Cells, Order};
use super::cyk_cells::CykCells;
use super::positions::Positions;
use crate::input::Items;
use crate::limits::{Budget, Limits, Stop, cost};
use crate::parser::spans::Places;
use crate::tables::tree_grammar::{GAP, GUIDE, SHORTEST_FIRST, TERMINAL, TreeGrammar};
use crate::tables::tree_kinds::tree_grammar;
use crate::tables::{NONE, Tables};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;
use core::ops::Range;

/// A symbol over a span of positions: a vertex of the parse forest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Vertex {
    pub symbol: u32,
    pub start: u32,
    pub end: u32,
}

/// A production, and the position at which its first symbol ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Choice {
    pub production: u32,
    split: u32,
}

/// Stands for a split that is looked for only once all better candidates have failed. In a lazy chart,
/// looking can cost far more than trying those does.
const POSTPONED: u32 = NONE;

/// A symbol on the search path. Its candidates are listed one level at a time.
struct Attempt {
    symbol: u32,
    /// The productions that have no candidates yet.
    productions: Range<usize>,
    /// The candidates that have not been tried.
    untried: Range<usize>,
}

pub(crate) struct ChartParser<'g, C = CykCells> {
    pub(super) tree_grammar: TreeGrammar<'g>,
    pub(super) positions: Positions,
    pub(super) cells: C,
    pub(super) budget: Budget,
    candidates: Vec<Choice>,
    path: Vec<Attempt>,
    /// For each symbol, the last search that saw it.
    seen: Vec<u64>,
    searches: u64,
}

impl<'g> ChartParser<'g> {
    /// A parser that has run CYK over `input`.
    pub fn after_cyk<const KIND: usize>(
        grammar: &'g impl Tables,
        input: impl Items,
        limits: Limits,
    ) -> Result<Self, Stop> {
        let (cells, positions, budget) = CykCells::record::<KIND>(grammar, input, limits)?;
        Self::new(tree_grammar::<KIND>(grammar), positions, cells, budget)
    }

    /// Replaces `choices` by all the choices of a vertex that is known to derive its span.
    pub(super) fn all(&mut self, vertex: Vertex, choices: &mut Vec<Choice>) -> Result<(), Stop> {
        self.candidates.clear();
        let Range { start: mut next, end } = self.tree_grammar.productions(vertex.symbol);
        while next < end {
            let level = next..self.tree_grammar.level_end(next);
            let first = self.candidates.len();
            for production in level.clone() {
                self.add_with_all_splits(vertex, production)?;
            }
            if level.len() > 1 {
                self.sort_level(level.start, first);
            }
            next = level.end;
        }
        core::mem::swap(choices, &mut self.candidates);
        if vertex.start == vertex.end {
            return Ok(());
        }
        let mut kept = 0;
        for index in 0..choices.len() {
            let derives = match self.heir(vertex, choices[index]) {
                Some(heir) => self.has_cell(heir)? || self.search(heir)?.next().is_some(),
                None => true,
            };
            choices[kept] = choices[index];
            kept += usize::from(derives);
        }
        choices.truncate(kept);
        Ok(())
    }

    fn add_with_all_splits(&mut self, vertex: Vertex, production: usize) -> Result<(), Stop> {
        let first = self.candidates.len();
        self.add_production(vertex, production)?;
        let own = &self.candidates[first..];
        let Some(index) = own.iter().position(|choice| choice.split == POSTPONED) else {
            return Ok(());
        };
        let after = own.get(index + 1).copied();
        self.candidates.truncate(first + index);
        let production = production as u32;
        let (pair, order) = self.pair(production);
        self.cells.splits(pair, (vertex.start, vertex.end), order, &mut self.budget, |split| {
            self.candidates.push(Choice { production, split });
            true
        })?;
        self.candidates.extend(after);
        Ok(())
    }
}

impl<'g, C: Cells> ChartParser<'g, C> {
    pub(super) fn new(
        tree_grammar: TreeGrammar<'g>,
        positions: Positions,
        cells: C,
        mut budget: Budget,
    ) -> Result<Self, Stop> {
        let seen = budget.filled(0, tree_grammar.rules.len())?;
        Ok(Self {
            tree_grammar,
            positions,
            cells,
            budget,
            candidates: Vec::new(),
            path: Vec::new(),
            seen,
            searches: 0,
        })
    }

    /// Makes the spans of all results use the offsets of `places`.
    pub fn place(&mut self, places: impl Places) -> Result<(), Stop> {
        self.positions.place(places, &mut self.budget)
    }

    pub(super) fn root(&self) -> Vertex {
        Vertex { symbol: self.tree_grammar.start as u32, start: 0, end: self.positions.len() }
    }

    /// The children that a derivation goes on with: no terminal, and no skipped text.
    #[inline(always)]
    pub(super) fn children(&self, vertex: Vertex, choice: Choice) -> [Option<Vertex>; 2] {
        let production = choice.production as usize;
        if self.tree_grammar.marks.get(production) & TERMINAL != 0 {
            return [None, None];
        }
        let child = |symbol, start, end| {
            (symbol != NONE && self.tree_grammar.rules.get(symbol as usize) != GAP)
                .then_some(Vertex { symbol, start, end })
        };
        [
            child(self.tree_grammar.firsts.get(production), vertex.start, choice.split),
            child(self.tree_grammar.seconds.get(production), choice.split, vertex.end),
        ]
    }

    /// The choice that `parse` takes for an empty vertex.
    pub(super) fn empty_choice(&self, vertex: Vertex) -> Choice {
        Choice {
            production: self.tree_grammar.empty_productions.get(vertex.symbol as usize),
            split: vertex.start,
        }
    }

    /// Finds the preferred derivation of a non-empty vertex in which no symbol has its span twice.
    /// Yields the choices of the vertices that share the span, the innermost first.
    #[inline]
    pub(super) fn search(&mut self, vertex: Vertex) -> Result<impl Iterator<Item = Choice>, Stop> {
        self.searches += 1;
        self.candidates.clear();
        self.path.clear();
        self.attempt(vertex.symbol);
        while let Some(attempt) = self.path.last_mut() {
            let own = Vertex { symbol: attempt.symbol, ..vertex };
            let Some(index) = attempt.untried.next() else {
                self.next_level(own)?;
                continue;
            };
            let choice = self.candidates[index];
            if choice.split == POSTPONED {
                let Some(split) = self.preferred_split(own, choice.production)? else { continue };
                self.candidates[index].split = split;
                break;
            }
            let Some(heir) = self.heir(own, choice) else { break };
            let cell = self.tree_grammar.cells.get(heir.symbol as usize);
            if self.seen[heir.symbol as usize] != self.searches
                && self.cells.may_have(cell, (heir.start, heir.end), &mut self.budget)?
            {
                self.attempt(heir.symbol);
            }
        }
        Ok(self.path.iter().rev().map(|attempt| self.candidates[attempt.untried.start - 1]))
    }

    #[inline(always)]
    fn attempt(&mut self, symbol: u32) {
        self.seen[symbol as usize] = self.searches;
        let productions = self.tree_grammar.productions(symbol);
        self.path.push(Attempt { symbol, productions, untried: 0..0 });
    }

    /// Gives the last attempt, which is that of `vertex`, its next candidates, or ends it if it has none.
    #[inline(always)]
    fn next_level(&mut self, vertex: Vertex) -> Result<(), Stop> {
        let last = self.path.len() - 1;
        let Range { start: mut next, end } = self.path[last].productions;
        let first = self.candidates.len();
        while next < end && self.candidates.len() == first {
            let level = next..self.tree_grammar.level_end(next);
            next = level.end;
            self.add_level(vertex, level)?;
        }
        self.path[last].productions.start = next;
        self.path[last].untried = first..self.candidates.len();
        if self.candidates.len() == first {
            self.path.pop();
        }
        Ok(())
    }

    /// The child that gets the whole span of a non-empty vertex.
    #[inline]
    fn heir(&self, vertex: Vertex, choice: Choice) -> Option<Vertex> {
        let [first, second] = self.children(vertex, choice);
        first
            .filter(|_| choice.split == vertex.end)
            .or(second.filter(|_| choice.split == vertex.start))
    }

    fn has_cell(&mut self, vertex: Vertex) -> Result<bool, Stop> {
        let symbol = self.tree_grammar.cells.get(vertex.symbol as usize);
        self.cells.has(symbol, (vertex.start, vertex.end), &mut self.budget)
    }

    /// The preferred position at which `production` splits the span of `vertex`.
    #[inline(always)]
    fn preferred_split(&mut self, vertex: Vertex, production: u32) -> Result<Option<u32>, Stop> {
        let (pair, order) = self.pair(production);
        self.cells.first_split(pair, (vertex.start, vertex.end), order, &mut self.budget)
    }

    /// The symbols of `production` in the normal form, and the order of preference among its splits.
    #[inline(always)]
    fn pair(&self, production: u32) -> ((u32, u32), Order) {
        let TreeGrammar { cells, firsts, seconds, marks, .. } = &self.tree_grammar;
        let index = production as usize;
        let shortest = marks.get(index) & SHORTEST_FIRST != 0;
        let order = if shortest { Order::Ascending } else { Order::Descending };
        ((cells.get(firsts.at(index)), cells.get(seconds.at(index))), order)
    }

    /// Adds the choices of the productions on one `level` that hold unless their heir fails, in order of
    /// preference. A production that is alone on its level has its split [`POSTPONED`].
    #[inline(always)]
    fn add_level(&mut self, vertex: Vertex, level: Range<usize>) -> Result<(), Stop> {
        let first = self.candidates.len();
        for production in level.clone() {
            self.add_production(vertex, production)?;
        }
        if level.len() > 1 {
            for index in (first..self.candidates.len()).rev() {
                let Choice { production, split } = self.candidates[index];
                if split == POSTPONED {
                    match self.preferred_split(vertex, production)? {
                        Some(split) => self.candidates[index].split = split,
                        None => _ = self.candidates.remove(index),
                    }
                }
            }
            self.sort_level(level.start, first);
        }
        Ok(())
    }

    /// Sorts the candidates from `first` on, which are those of the productions on `level`.
    fn sort_level(&mut self, level: usize, first: usize) {
        let shortest = self.tree_grammar.marks.get(level) & SHORTEST_FIRST != 0;
        sort_by_key(&mut self.candidates[first..], |choice| {
            if shortest { choice.split } else { !choice.split }
        });
    }

    /// Adds the candidates of one production. One with the split [`POSTPONED`] stands for all its splits.
    #[inline(always)]
    fn add_production(&mut self, vertex: Vertex, index: usize) -> Result<(), Stop> {
        self.budget.spend(cost::SEARCH)?;
        let marks = self.tree_grammar.marks.get(index);
        let Vertex { start, end, .. } = vertex;
        if marks & GUIDE != 0 && start < end && !self.has_cell(vertex)? {
            return Ok(());
        }
        let Self { tree_grammar, candidates, .. } = self;
        let first = tree_grammar.firsts.get(index);
        let second = tree_grammar.seconds.get(index);
        let mut add_if = |holds: bool, split| {
            if holds {
                candidates.push(Choice { production: index as u32, split });
            }
        };
        if marks & TERMINAL != 0 {
            let has = |value| tree_grammar.matches(index as u32, value);
            add_if(end - start == 1 && self.positions.matches(start, has), end);
        } else if start == end {
            add_if(tree_grammar.is_nullable(first) && tree_grammar.is_nullable(second), end);
        } else {
            let may_inherit = |heir, other| {
                heir != NONE
                    && tree_grammar.longest.get(heir as usize) >= end - start
                    && tree_grammar.is_nullable(other)
            };
            let all_first = (may_inherit(first, second), end);
            let all_second = (may_inherit(second, first), start);
            let shortest = marks & SHORTEST_FIRST != 0;
            let (before, after) =
                if shortest { (all_second, all_first) } else { (all_first, all_second) };
            add_if(before.0, before.1);
            add_if(second != NONE && end - start > 1, POSTPONED);
            add_if(after.0, after.1);
        }
        Ok(())
    }
}
