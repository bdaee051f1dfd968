//! Goes down the forest from the root, and makes the nodes of the preferred tree from its end to its
//! start, which is preorder in reverse.

use super::forest::{BEGUN, Forest};
use super::plans::{Grammar, Plan, Plans};
use super::splits::{Part, Splits};
use crate::engine::glr::{DEAD, Kernels};
use crate::limits::{Budget, Stop, cost};
use crate::parser::pending::Pending;
use crate::parser::spans::Places;
use crate::tables::NONE;
use crate::tables::glr::Item;
use crate::tables::tree_grammar::{SHORTEST_FIRST, SHOWS};
use crate::tree::Entry;
use alloc::vec::Vec;

/// Stands for the prefix of a row whose other cells are in `Splits::chosen`.
const CHOSEN: u32 = NONE;

/// A chain whose row is being walked, from right to left.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    plan: u32,
    /// How many nodes were made before the chain's.
    first_node: u32,
    /// The place at which the chain ends.
    end: u32,
    /// The item that the walk has come to.
    item: u32,
    /// The cell of the symbols before `item`, as a link has it, or [`CHOSEN`].
    prefix: u32,
}

pub(super) struct Descent<'a, R, P, F> {
    pub grammar: Grammar<'a>,
    pub kernels: &'a mut Kernels,
    pub forest: &'a Forest,
    pub plans: &'a mut Plans,
    pub splits: &'a mut Splits,
    /// The chains above the one at hand.
    pub frames: &'a mut Vec<Frame>,
    pub made: Vec<Entry<R>>,
    pub places: P,
    pub rule: F,
    pub budget: Budget,
}

impl<R: Copy, P: Places, F: Fn(usize) -> R> Descent<'_, R, P, F> {
    /// The nodes of the tree, given the cell of the whole input, or `NONE` if the input is empty.
    #[inline(never)]
    pub fn run(mut self, root: u32) -> Result<Vec<Entry<R>>, Stop> {
        // All items of the input from this place on are done.
        let mut place = self.forest.end;
        let top = self.grammar.tree.top as u32;
        if root == NONE {
            return self.make_empty(top, 0, 0).map(|()| self.made);
        }
        let Some(mut frame) = self.enter(top, root, &mut place)? else {
            return Ok(self.made);
        };
        loop {
            frame.item -= 1;
            let item = self.grammar.table.item(frame.item);
            let symbol = item.symbol() as u32;
            let child = self.child(&mut frame, item)?;
            let shows = self.grammar.tree.has(symbol, SHOWS);
            if child == NONE {
                if shows {
                    self.make_empty(symbol, place, frame.end)?;
                }
            } else if !shows {
                place = self.forest.cells[child as usize].start;
            } else if let Some(inner) = self.enter(symbol, child, &mut place)? {
                self.budget.push(self.frames, core::mem::replace(&mut frame, inner))?;
                continue;
            }
            while self.grammar.table.item(frame.item).is(Item::FIRST) {
                let plan = self.plans.plans[frame.plan as usize];
                self.make_chain(plan, (place, frame.end), frame.first_node)?;
                let Some(outer) = self.frames.pop() else {
                    return self.budget.spend(cost::SEARCH * self.made.len()).map(|()| self.made);
                };
                frame = outer;
            }
        }
    }

    /// Begins the chain of `symbol` over `cell`, which ends at `place`. If the chain has no row to walk,
    /// it is finished at once, and `place` moves to its start.
    #[inline(always)]
    fn enter(&mut self, symbol: u32, cell: u32, place: &mut u32) -> Result<Option<Frame>, Stop> {
        let own = self.forest.cells[cell as usize];
        let mut number = self.plans.number((self.grammar, self.kernels), symbol, own.kernel)?;
        let mut plan = self.plans.plans[number as usize];
        if plan.rivals > 0 {
            number = self.best_rival(number, cell)?;
            plan = self.plans.plans[number as usize];
        }
        let first_node = self.made.len() as u32;
        let end = *place;
        if plan.empties < plan.nodes {
            let offset = self.places.end(end);
            self.make((plan.empties, plan.nodes), (offset, offset), first_node)?;
        }
        if plan.production != NONE {
            return Ok(Some(Frame {
                plan: number,
                first_node,
                end,
                item: plan.last_item,
                prefix: cell,
            }));
        }
        *place = own.start;
        self.make_chain(plan, (own.start, end), first_node).map(|()| None)
    }

    /// The cell of the symbol of `item`, which the frame has just gone back to. `NONE` if it is empty.
    #[inline(always)]
    fn child(&mut self, frame: &mut Frame, item: Item) -> Result<u32, Stop> {
        if frame.prefix != CHOSEN {
            if item.is(Item::FIRST) {
                return Ok(frame.prefix & !BEGUN);
            }
            if frame.prefix & BEGUN != 0 {
                return Ok(NONE);
            }
            let cell = self.forest.cells[frame.prefix as usize];
            if let Some(link) = cell.only_link() {
                if !item.is(Item::OPTIONAL) || !self.kernels.has_item(cell.kernel, frame.item) {
                    frame.prefix = link.prefix;
                    return Ok(link.child);
                }
                if !self
                    .kernels
                    .derives(self.forest.cells[link.child as usize].kernel, item.symbol())
                {
                    return Ok(NONE);
                }
            }
            // All divisions agree on the symbols that were walked, so only the rest is chosen.
            let production = self.plans.plans[frame.plan as usize].production;
            let part = Part { production, item: frame.item + 1, cell: frame.prefix };
            self.splits.choose(
                (self.grammar, self.kernels, self.forest),
                part,
                &mut self.budget,
            )?;
            frame.prefix = CHOSEN;
        }
        Ok(self.splits.chosen.pop().expect("a cell for each symbol"))
    }

    /// Of the plan with this `number` and its rivals, the one whose first symbol is preferred.
    #[cold]
    fn best_rival(&mut self, number: u32, cell: u32) -> Result<u32, Stop> {
        let tree = self.grammar.tree;
        let Plan { production, rivals, .. } = self.plans.plans[number as usize];
        let is_shortest = tree.marks.get(tree.level(production as usize)) & SHORTEST_FIRST != 0;
        let mut best = (u32::MAX, u32::MAX);
        for rival in number..=number + rivals {
            let Plan { production, last_item: item, .. } = self.plans.plans[rival as usize];
            let source = (self.grammar, &*self.kernels, self.forest);
            let first = self.splits.first_cell(
                source,
                Part { production, item, cell },
                &mut self.budget,
            )?;
            best = best.min((if is_shortest { first } else { !first }, rival));
        }
        Ok(best.1)
    }

    /// Makes the nodes of an empty symbol at `place`, in a row that ends at `end`. They stand before the
    /// next item if the row has one, and else after the last.
    #[inline(always)]
    fn make_empty(&mut self, symbol: u32, place: u32, end: u32) -> Result<(), Stop> {
        let number = self.plans.number((self.grammar, self.kernels), symbol, DEAD)?;
        let plan = self.plans.plans[number as usize];
        if plan.nodes == plan.end {
            return Ok(());
        }
        let offset = if place < end { self.places.start(place) } else { self.places.end(place) };
        self.make((plan.nodes, plan.end), (offset, offset), 0)
    }

    #[inline(always)]
    fn make_chain(
        &mut self,
        plan: Plan,
        (start, end): (u32, u32),
        first_node: u32,
    ) -> Result<(), Stop> {
        self.make(
            (plan.nodes, plan.end),
            (self.places.start(start), self.places.end(end)),
            first_node,
        )
    }

    #[inline(always)]
    fn make(
        &mut self,
        (from, to): (u32, u32),
        span: (u32, u32),
        first_node: u32,
    ) -> Result<(), Stop> {
        let nodes = &self.plans.nodes[from as usize..to as usize];
        self.budget.reserve(&mut self.made, nodes.len())?;
        let made = self.made.len() as u32;
        let rule = &self.rule;
        self.made.extend(nodes.iter().enumerate().map(|(index, &node)| {
            Pending(node).entry(rule, span, (first_node, made + index as u32))
        }));
        Ok(())
    }
}
