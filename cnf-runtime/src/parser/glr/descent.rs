//! Goes down the forest from the root, and makes the nodes of the preferred tree from its end to its
//! start, which is preorder in reverse.

use super::forest::{BEGUN, Forest};
use super::plans::{Grammar, Plan, Plans};
use super::splits::{Part, Splits};
use crate::engine::glr::{DEAD, Kernels};
use crate::limits::{Budget, Stop, cost};
use crate::parser::order::Level;
use crate::parser::pending::Pending;
use crate::parser::spans::Places;
use crate::tables::NONE;
use crate::tables::glr::Item;
use crate::tables::tree_grammar::{EMPTY_SHOWS, SHOWS};
use crate::tree::Entry;
use alloc::vec::Vec;

/// Stands for the prefix of a row whose other cells are in `Splits::chosen`. It has the mark [`BEGUN`] too.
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
            let (symbol, child) = self.previous_child(&mut frame, place)?;
            if !self.grammar.tree.has(symbol, SHOWS) {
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

    /// Takes the frame back to the nearest symbol that is not empty, and gives that symbol with its cell.
    /// The empty symbols on the way stand at `place`.
    #[inline(always)]
    fn previous_child(&mut self, frame: &mut Frame, place: u32) -> Result<(u32, u32), Stop> {
        if frame.prefix & BEGUN == 0 {
            let cell = self.forest.cells[frame.prefix as usize];
            if let Some(link) = cell.only_link() {
                let child = self.forest.cells[link.child as usize].kernel;
                let item = self.skip_empty(frame, place, |kernels, item| {
                    item.is(Item::OPTIONAL) && !kernels.derives(child, item.symbol())
                })?;
                if !item.is(Item::OPTIONAL) || !self.kernels.has_item(cell.kernel, frame.item) {
                    frame.prefix = link.prefix;
                    return Ok((item.symbol() as u32, link.child));
                }
                // The symbol may also be empty, with the child going to an earlier one.
                frame.item += 1;
            }
            self.choose_rest(frame)?;
        } else if frame.prefix != CHOSEN {
            let item = self.skip_empty(frame, place, |_, item| !item.is(Item::FIRST))?;
            return Ok((item.symbol() as u32, frame.prefix & !BEGUN));
        }
        loop {
            frame.item -= 1;
            let symbol = self.grammar.table.item(frame.item).symbol() as u32;
            match self.splits.chosen.pop().expect("a cell for each symbol") {
                NONE => self.make_empty(symbol, place, frame.end)?,
                child => return Ok((symbol, child)),
            }
        }
    }

    /// Takes the frame back over the items that pass `is_empty`, and to the first that does not.
    #[inline(always)]
    fn skip_empty(
        &mut self,
        frame: &mut Frame,
        place: u32,
        is_empty: impl Fn(&Kernels, Item) -> bool,
    ) -> Result<Item, Stop> {
        loop {
            frame.item -= 1;
            let item = self.grammar.table.item(frame.item);
            if !is_empty(self.kernels, item) {
                return Ok(item);
            } else if self.grammar.tree.has(item.symbol() as u32, EMPTY_SHOWS) {
                self.make_empty(item.symbol() as u32, place, frame.end)?;
            }
        }
    }

    /// Chooses the cells of the symbols before the frame's item. All divisions agree on the later symbols.
    #[inline(always)]
    fn choose_rest(&mut self, frame: &mut Frame) -> Result<(), Stop> {
        let production = self.plans.plans[frame.plan as usize].production;
        let part = Part { production, item: frame.item, cell: frame.prefix };
        frame.prefix = CHOSEN;
        self.splits.choose((self.grammar, self.kernels, self.forest), part, &mut self.budget)
    }

    /// Of the plan with this `number` and its rivals, the one whose first symbol is preferred.
    #[cold]
    fn best_rival(&mut self, number: u32, cell: u32) -> Result<u32, Stop> {
        let mut best = None;
        for rival in number..=number + self.plans.plans[number as usize].rivals {
            let Plan { production, last_item: item, .. } = self.plans.plans[rival as usize];
            let source = (self.grammar, &*self.kernels, self.forest);
            let part = Part { production, item, cell };
            let first = self.splits.first_cell(source, part, &mut self.budget)?;
            let rank = Level::of(self.grammar.tree, production).rank(first);
            if best.is_none_or(|(least, _)| rank < least) {
                best = Some((rank, rival));
            }
        }
        Ok(best.map_or(number, |(_, rival)| rival))
    }

    /// Makes the nodes of an empty symbol at `place`, in a row that ends at `end`. They stand before the
    /// next item if the row has one, and else after the last.
    fn make_empty(&mut self, symbol: u32, place: u32, end: u32) -> Result<(), Stop> {
        let number = self.plans.number((self.grammar, self.kernels), symbol, DEAD)?;
        let plan = self.plans.plans[number as usize];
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
        if plan.nodes == plan.end {
            return Ok(());
        }
        let span = (self.places.start(start), self.places.end(end));
        if !plan.is_plain {
            return self.make((plan.nodes, plan.end), span, first_node);
        }
        let nodes = &self.plans.nodes[plan.nodes as usize..plan.end as usize];
        self.budget.reserve(&mut self.made, nodes.len())?;
        let rule = &self.rule;
        self.made
            .extend(nodes.iter().map(|&node| Pending(node).plain_entry(rule, span, first_node)));
        Ok(())
    }

    fn make(
        &mut self,
        (from, to): (u32, u32),
        span: (u32, u32),
        first_node: u32,
    ) -> Result<(), Stop> {
        for &node in &self.plans.nodes[from as usize..to as usize] {
            let made = self.made.len() as u32;
            self.budget
                .push(&mut self.made, Pending(node).entry(&self.rule, span, (first_node, made)))?;
        }
        Ok(())
    }
}
