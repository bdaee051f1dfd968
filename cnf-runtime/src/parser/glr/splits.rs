//! The preferred way to divide a cell among the symbols of a row, where the forest has several.
//!
//! Links lead from right to left, but the leftmost symbol chooses first. So a pass to the left finds
//! each place from which the rest of the row can reach the end, and notes its longest next symbol.
//! The choices are then read off from the left.

use super::forest::{BEGUN, Forest};
use super::plans::Grammar;
use crate::engine::glr::Kernels;
use crate::limits::{Budget, Stop, cost};
use crate::parser::order::Level;
use crate::tables::NONE;
use crate::tables::glr::Item;
use alloc::vec::Vec;

/// A place between two symbols of a row.
#[derive(Clone, Copy)]
struct Place {
    /// The cell from the start of the row to the place.
    prefix: u32,
    /// The cell of the next symbol, or `NONE` if that symbol is empty.
    child: u32,
    /// The index of the place after that symbol.
    next: u32,
}

/// The symbols of a row before one of its items, and the cell that they have to fill.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub production: u32,
    pub item: u32,
    pub cell: u32,
}

#[derive(Default)]
pub(super) struct Splits {
    places: Vec<Place>,
    /// For the rows that are being walked: the cell of each symbol from the left, or `NONE` if it is empty.
    pub chosen: Vec<u32>,
}

impl Splits {
    /// The cell of the first symbol in the preferred division of `part`. A greater number ends later.
    pub fn first_cell(
        &mut self,
        source: (Grammar<'_>, &Kernels, &Forest),
        part: Part,
        budget: &mut Budget,
    ) -> Result<u32, Stop> {
        self.first_place(source, part, budget).map(|place| place.prefix)
    }

    /// Adds the preferred division of `part` to `chosen`.
    #[inline(never)]
    pub fn choose(
        &mut self,
        source: (Grammar<'_>, &Kernels, &Forest),
        part: Part,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut place = self.first_place(source, part, budget)?;
        budget.push(&mut self.chosen, place.prefix)?;
        while place.next != NONE {
            budget.push(&mut self.chosen, place.child)?;
            place = self.places[place.next as usize];
        }
        Ok(())
    }

    /// The place after the first symbol.
    fn first_place(
        &mut self,
        (grammar, kernels, forest): (Grammar<'_>, &Kernels, &Forest),
        Part { production, mut item, cell }: Part,
        budget: &mut Budget,
    ) -> Result<Place, Stop> {
        let derives = |cell: u32, item: Item| {
            kernels.derives(forest.cells[cell as usize].kernel, item.symbol())
        };
        self.places.clear();
        budget.push(&mut self.places, Place { prefix: cell, child: NONE, next: NONE })?;
        let mut layer = 0..1;
        while let before = grammar.table.item(item - 1)
            && !before.is(Item::FIRST)
        {
            for next in layer.clone() {
                let whole = self.places[next].prefix;
                let next = next as u32;
                if before.is(Item::OPTIONAL) {
                    budget.push(&mut self.places, Place { prefix: whole, child: NONE, next })?;
                }
                for link in forest.links(whole) {
                    budget.spend(cost::LOOK_UP)?;
                    if derives(link.child, before) {
                        let place = Place { prefix: link.prefix & !BEGUN, child: link.child, next };
                        budget.push(&mut self.places, place)?;
                    }
                }
            }
            budget.spend(cost::LOOK_UP * (1 + self.places.len() - layer.end))?;
            layer = layer.end..self.keep_longest(layer.end);
            item -= 1;
        }
        // A first symbol that takes the whole cell makes no split, so the chain has ruled that out.
        let first = grammar.table.item(item - 1);
        let fitting = self.places[layer]
            .iter()
            .filter(|place| place.prefix != cell && derives(place.prefix, first));
        let level = Level::of(grammar.tree, production);
        let preferred = fitting.min_by_key(|place| level.rank(place.prefix));
        Ok(*preferred.expect("the items of a cell have a derivation"))
    }

    /// Sorts the places from `first` on by their ends, and keeps for each end the place whose next symbol
    /// is the longest. Gives the new number of places.
    fn keep_longest(&mut self, first: usize) -> usize {
        self.places[first..].sort_unstable_by_key(|place| (place.prefix, !place.next));
        let mut kept = first;
        for index in first..self.places.len() {
            if kept == first || self.places[kept - 1].prefix != self.places[index].prefix {
                self.places[kept] = self.places[index];
                kept += 1;
            }
        }
        self.places.truncate(kept);
        kept
    }
}
