//! The LALR parser: the operations of typed rules in one pass, by an LALR(1) table that has its
//! conflicts left in.
//!
//! **When it runs.** First, for `value`, if the macro could build the table: not with `skip` and no
//! lexer, a cycle of rules, or a very large grammar. It takes about a third of the time of the Pike VM
//! or the GLR parser, since it lists each operation as it reduces. It needs no cache.
//!
//! **The textbook.** An LALR(1) parser refuses a grammar with conflicts. Here a run that meets no
//! conflict is such a parser, and has found the only derivation. At a conflict, `forks`
//! follows every shift and reduction until one reading is left, and drops the readings that the
//! chart parser would not take. The shifts and reductions of the last reading are then made here.
//! If forking costs too much, or several readings remain, the parser gives up, and the other
//! parsers decide. So it has no need to bound its work on ambiguous input.
//!
//! **An example.** Let `S -> A x y | B x z; A -> a; B -> a` have types, with an action in each
//! alternative. In `axz`, the `x` does not settle whether to reduce to `A` or to `B`, so the run
//! forks. The `z` ends the first reading, and the reduction to `B` is taken.

mod forks;

use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::lr::{CONFLICT, Lr, LrAction, REDUCE, SHIFT};
use crate::tables::roles::Role;
use crate::util::rate::Rate;
use crate::value::Operation;
use alloc::vec::Vec;
use forks::Forks;

/// The state while there are forks. Its row has no shift or reduction.
const FORKED: u32 = 0;

/// An item of the input, or its end.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub class: u32,
    pub start: u32,
    pub end: u32,
}

/// A symbol on the stack, and how things stood before it.
#[derive(Clone, Copy)]
struct Frame {
    state: u32,
    /// The start of the symbol. For an empty symbol, the start of the item after it.
    start: u32,
    values: u32,
}

/// What changes with nearly every action.
#[derive(Clone, Copy)]
struct Head {
    state: u32,
    /// The values that the operations so far have left.
    values: u32,
    /// The end of the last item.
    end: u32,
}

pub(crate) struct Run {
    head: Head,
    stack: Vec<Frame>,
    operations: Vec<Operation>,
    /// The operations in pieces that have not ended, by their first.
    wholes: Vec<Frame>,
    /// The empty operations from this one on stand at the start of this item, unless a symbol ends after them.
    leading: Option<(usize, u32)>,
    forks: Forks,
    /// The length of the input.
    length: usize,
    /// How many items were read so far.
    items: usize,
    budget: Budget,
}

impl Run {
    /// For an input of `length` bytes or items.
    #[inline(always)]
    pub fn new(table: &Lr<'_>, length: usize, budget: Budget) -> Self {
        let head = Head { state: table.columns as u32, values: 0, end: 0 };
        let (stack, operations, wholes, forks) = Default::default();
        Self { head, stack, operations, wholes, leading: None, forks, length, items: 0, budget }
    }

    /// Takes some more items. Any error but one of syntax means that another parser has to decide.
    #[inline(always)]
    pub fn read(
        &mut self,
        table: &Lr<'_>,
        items: impl ExactSizeIterator<Item = Item>,
    ) -> Result<(), Stop> {
        self.items += items.len();
        self.budget.spend(cost::SET_UP * items.len())?;
        if self.operations.capacity() - self.operations.len() < 2 * items.len() {
            self.make_room(items.len());
        }
        let mut head = self.head;
        for item in items {
            let mut action = table.action(head.state, item.class);
            while action.kind() >= REDUCE {
                self.reduce(table, action, item.start, &mut head)?;
                action = table.action(head.state, item.class);
            }
            if action.kind() == CONFLICT {
                self.head = head;
                self.fork(table, item.class, (item.start, item.end))?;
                head = self.head;
            } else {
                self.shift(table, action, item, &mut head)?;
            }
        }
        self.head = head;
        Ok(())
    }

    /// Takes the end of the input, and gives the operations.
    pub fn read_last(mut self, table: &Lr<'_>, end: Item) -> Result<Vec<Operation>, Stop> {
        self.read(table, core::iter::once(end))?;
        // An input with no items has nothing for them to lead.
        if let Some((from, _)) = self.leading.filter(|&(_, at)| at == end.start) {
            self.operations[from..].iter_mut().for_each(|operation| operation.move_empty(0));
        }
        if self.head.state == FORKED { Err(Stop::GaveUp) } else { Ok(self.operations) }
    }

    #[cold]
    fn make_room(&mut self, items: usize) {
        match self.head.end as usize {
            0 => Rate::of(1, 1).make_room(&mut self.operations, items, &mut self.budget),
            read => Rate::of(self.operations.len(), read).make_room(
                &mut self.operations,
                self.length,
                &mut self.budget,
            ),
        }
    }

    #[inline(always)]
    fn shift(
        &mut self,
        table: &Lr<'_>,
        action: LrAction,
        item: Item,
        head: &mut Head,
    ) -> Result<(), Stop> {
        let frame = Frame { state: head.state, start: item.start, values: head.values };
        self.budget.push(&mut self.stack, frame)?;
        (head.state, head.end) = (action.state(), item.end);
        if action.production() != 0 {
            self.add(table.nodes.get(action.production()), frame, head)?;
        }
        Ok(())
    }

    /// `next` is the start of the item that comes next.
    #[inline(always)]
    fn reduce(
        &mut self,
        table: &Lr<'_>,
        action: LrAction,
        next: u32,
        head: &mut Head,
    ) -> Result<(), Stop> {
        let is_direct = action.kind() != REDUCE;
        let length =
            if is_direct { table.lengths[action.production()].into() } else { action.length() };
        let first = self.stack.len() - length;
        if length == 0 {
            if first == self.stack.capacity() {
                self.check_height(table.entries.len())?;
            }
            let frame = Frame { state: head.state, start: next, values: head.values };
            self.budget.push(&mut self.stack, frame)?;
        }
        let node = table.nodes.get(action.production());
        self.stack.truncate(first + 1);
        if is_direct && node == NONE && self.leading.is_none() {
            head.state = action.state();
            return Ok(());
        }
        let frame = self.stack[first];
        head.state = table.after(frame.state, action);
        if self.leading.is_none() && Role::is_whole(node) && frame.start < head.end {
            self.add(node, frame, head)?;
        } else if self.leading.is_some() || node != NONE {
            self.head = *head;
            self.add_rare(node, next)?;
            head.values = self.head.values;
        }
        Ok(())
    }

    /// Without a bound, empty symbols could pile up for ever before an item that is wrong.
    #[cold]
    fn check_height(&self, per_item: usize) -> Result<(), Stop> {
        if self.stack.len() > self.items.saturating_mul(per_item) {
            Err(Stop::GaveUp)
        } else {
            Ok(())
        }
    }

    /// Adds the operation from `first` to the head.
    #[inline(always)]
    fn add(&mut self, node: u32, first: Frame, head: &mut Head) -> Result<(), Stop> {
        let operation = Operation::new(node, head.values - first.values, (first.start, head.end));
        head.values = first.values + u32::from(Role::leaves_value(node));
        self.budget.push(&mut self.operations, operation)
    }

    /// The same for a piece, for an empty operation, and for any reduction after one.
    #[cold]
    #[inline(never)]
    fn add_rare(&mut self, node: u32, next: u32) -> Result<(), Stop> {
        let (mut head, mut first) = (self.head, self.stack[self.stack.len() - 1]);
        if let Some((from, _)) = self
            .leading
            .take_if(|&mut (_, at)| at != next || first.start < head.end)
            .filter(|&(_, at)| at == next)
        {
            self.operations[from..].iter_mut().for_each(|operation| operation.move_empty(head.end));
        }
        if node == NONE || Role::Piece.is_of(node) {
            return Ok(());
        } else if Role::FirstPiece.is_of(node) {
            return self.budget.push(&mut self.wholes, first);
        } else if !Role::is_whole(node) {
            first = self.wholes.pop().expect("a last piece comes after a first");
        }
        if first.start >= head.end {
            self.leading.get_or_insert((self.operations.len(), next));
            head.end = next;
        }
        self.add(node, first, &mut head).map(|()| self.head.values = head.values)
    }

    /// Takes `item` with all readings. If that leaves one, it catches up with that.
    #[cold]
    #[inline(never)]
    fn fork(&mut self, table: &Lr<'_>, class: u32, (start, end): (u32, u32)) -> Result<(), Stop> {
        let (item, mut head) = (Item { class, start, end }, self.head);
        if head.state != FORKED {
            self.forks.begin(head.state, self.stack.len());
        }
        let allowance = (forks::allowed_work(self.items, self.length), &mut self.budget);
        head.state = self.forks.read(table, &self.stack, item, allowance)?.unwrap_or(FORKED);
        while let Some((action, item)) = self.forks.next_taken() {
            match action.kind() {
                SHIFT => self.shift(table, action, item, &mut head)?,
                _ => self.reduce(table, action, item.start, &mut head)?,
            }
        }
        self.head = head;
        Ok(())
    }
}
