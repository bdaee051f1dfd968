//! The ways in which a symbol derives a span, in order of preference.
//!
//! Unit productions and empty neighbours hand a whole span to one child. Such a child may have no
//! cell, since the conversion removed it, and may lead back to its parent; so the parser searches
//! for its derivation, and does not look it up.
//!
//! For `S -> S S | A; A -> a` and `aaa`, the vertex `(S, 0..3)` has two choices: the first production, split
//! at 1 or at 2. `(S, 0..1)` has one, which hands the span to its *heir* `A`.

use super::cells::{Cells, Order};
use crate::input::Items;
use crate::limits::{Budget, Limits, Stop, cost};
use crate::parser::spans::Places;
use crate::tables::tree_grammar::{GAP, GUIDE, SAME_LEVEL, SHORTEST_FIRST, TERMINAL, TreeGrammar};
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

/// Which choices of a vertex a caller needs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    First,
    All,
}

/// A symbol on the search path. Its untried candidates are `next..end`.
struct Attempt {
    symbol: u32,
    next: usize,
    end: usize,
}

pub(crate) struct ChartParser<'g> {
    pub(super) tree_grammar: TreeGrammar<'g>,
    pub(super) cells: Cells,
    pub(super) budget: Budget,
    candidates: Vec<Choice>,
    path: Vec<Attempt>,
    /// For each symbol, the last search that saw it.
    seen: Vec<u64>,
    searches: u64,
}

impl<'g> ChartParser<'g> {
    pub fn new<const KIND: usize>(
        grammar: &'g impl Tables,
        input: impl Items,
        limits: Limits,
    ) -> Result<Self, Stop> {
        let (cells, mut budget) = Cells::record::<KIND>(grammar, input, limits)?;
        let tree_grammar = tree_grammar::<KIND>(grammar);
        let seen = budget.filled(0, tree_grammar.rules.len())?;
        Ok(Self {
            tree_grammar,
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
        self.cells.place(places, &mut self.budget)
    }

    pub(super) fn root(&self) -> Vertex {
        Vertex { symbol: self.tree_grammar.start as u32, start: 0, end: self.cells.len() }
    }

    /// The children that a derivation goes on with: no terminal, and no skipped text.
    #[inline]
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
        self.attempt(vertex)?;
        while let Some(attempt) = self.path.last_mut() {
            if attempt.next == attempt.end {
                self.path.pop();
                continue;
            }
            let symbol = attempt.symbol;
            let choice = self.candidates[attempt.next];
            attempt.next += 1;
            match self.heir(Vertex { symbol, ..vertex }, choice) {
                None => break,
                Some(heir) if self.seen[heir.symbol as usize] != self.searches => {
                    self.attempt(heir)?
                }
                Some(_) => {}
            }
        }
        Ok(self.path.iter().rev().map(|attempt| self.candidates[attempt.next - 1]))
    }

    /// Replaces `choices` by all the choices of a vertex that is known to derive its span.
    pub(super) fn all(&mut self, vertex: Vertex, choices: &mut Vec<Choice>) -> Result<(), Stop> {
        self.candidates.clear();
        self.add_candidates(vertex, Wanted::All)?;
        core::mem::swap(choices, &mut self.candidates);
        if vertex.start == vertex.end {
            return Ok(());
        }
        let mut kept = 0;
        for index in 0..choices.len() {
            let derives = match self.heir(vertex, choices[index]) {
                Some(heir) => self.has_cell(heir) || self.search(heir)?.next().is_some(),
                None => true,
            };
            choices[kept] = choices[index];
            kept += usize::from(derives);
        }
        choices.truncate(kept);
        Ok(())
    }

    #[inline]
    fn attempt(&mut self, vertex: Vertex) -> Result<(), Stop> {
        self.seen[vertex.symbol as usize] = self.searches;
        let next = self.candidates.len();
        self.add_candidates(vertex, Wanted::First)?;
        self.path.push(Attempt { symbol: vertex.symbol, next, end: self.candidates.len() });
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

    fn has_cell(&self, vertex: Vertex) -> bool {
        self.cells.has(
            self.tree_grammar.cells.get(vertex.symbol as usize),
            vertex.start,
            vertex.end,
        )
    }

    /// Adds the choices that hold unless their heir fails. If only the first is wanted, stops after the
    /// first level that has a choice with no heir.
    #[inline]
    fn add_candidates(&mut self, vertex: Vertex, wanted: Wanted) -> Result<(), Stop> {
        let tree_grammar = self.tree_grammar;
        let Range { start: mut next, end } = tree_grammar.productions(vertex.symbol);
        let mut certain = false;
        while next < end && (wanted == Wanted::All || !certain) {
            let level = next;
            let first_candidate = self.candidates.len();
            while next == level || next < end && tree_grammar.marks.get(next) & SAME_LEVEL != 0 {
                certain |= self.add_production(vertex, next, wanted)?;
                next += 1;
            }
            if next > level + 1 {
                let shortest = tree_grammar.marks.get(level) & SHORTEST_FIRST != 0;
                sort_by_key(&mut self.candidates[first_candidate..], |choice| {
                    if shortest { choice.split } else { !choice.split }
                });
            }
        }
        Ok(())
    }

    /// Adds the candidates of one production. True if one of them has no heir, and so is certain.
    #[inline(always)]
    fn add_production(
        &mut self,
        vertex: Vertex,
        index: usize,
        wanted: Wanted,
    ) -> Result<bool, Stop> {
        self.budget.spend(cost::SEARCH)?;
        let tree_grammar = &self.tree_grammar;
        let Vertex { start, end, .. } = vertex;
        let first = tree_grammar.firsts.get(index);
        let second = tree_grammar.seconds.get(index);
        let marks = tree_grammar.marks.get(index);
        let choice = |split| Choice { production: index as u32, split };
        if marks & TERMINAL != 0 {
            let fits = end - start == 1
                && self.cells.matches(start, |value| tree_grammar.matches(index as u32, value));
            self.candidates.extend(fits.then(|| choice(end)));
            return Ok(fits);
        }
        if start == end {
            let fits = tree_grammar.is_nullable(first) && tree_grammar.is_nullable(second);
            self.candidates.extend(fits.then(|| choice(end)));
            return Ok(fits);
        }
        if marks & GUIDE != 0 && !self.has_cell(vertex) {
            return Ok(false);
        }
        let shortest = marks & SHORTEST_FIRST != 0;
        let may_span =
            |symbol| symbol != NONE && tree_grammar.longest.get(symbol as usize) >= end - start;
        let all_first = (may_span(first) && tree_grammar.is_nullable(second)).then(|| choice(end));
        let all_second =
            (may_span(second) && tree_grammar.is_nullable(first)).then(|| choice(start));
        self.candidates.extend(if shortest { all_second } else { all_first });
        let before = self.candidates.len();
        if second != NONE && end - start > 1 {
            let cells =
                (tree_grammar.cells.get(first as usize), tree_grammar.cells.get(second as usize));
            let order = if shortest { Order::Ascending } else { Order::Descending };
            self.cells.splits(cells, (start, end), order, &mut self.budget, |split| {
                self.candidates.push(choice(split));
                wanted == Wanted::All
            })?;
        }
        let certain = self.candidates.len() > before;
        self.candidates.extend(if shortest { all_first } else { all_second });
        Ok(certain)
    }
}
