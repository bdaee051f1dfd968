//! The operations of typed rules, and how they are read from a tree that has operations as its nodes.
//!
//! Each node has a code in place of its alternative: see [`Role`]. An operation that covers several
//! symbols of a production comes in pieces, since one node for all the symbols would change which tree
//! is chosen.

use crate::limits::{Budget, Stop};
use crate::tables::roles::{ROLE_BITS, Role};
use crate::tree::Entry;
use alloc::vec::Vec;
use core::ops::Range;

/// What generated code has to do next.
#[derive(Clone, Copy)]
pub struct Operation {
    node: u32,
    values: u32,
    start: u32,
    end: u32,
}

impl Operation {
    #[inline(always)]
    pub(crate) fn new(node: u32, values: u32, (start, end): (u32, u32)) -> Self {
        Self { node, values, start, end }
    }

    /// The operation's number in the plan that the macro made.
    #[inline(always)]
    pub fn number(self) -> u32 {
        self.node >> ROLE_BITS
    }

    /// How many values were made inside the operation and are still on the stacks.
    #[inline(always)]
    pub fn values(self) -> usize {
        self.values as usize
    }

    /// The part of the input that the operation covers.
    #[inline(always)]
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Moves the span to `offset` if the span is empty.
    pub(crate) fn move_empty(&mut self, offset: u32) {
        if self.start == self.end {
            (self.start, self.end) = (offset, offset);
        }
    }
}

/// An operation in pieces whose last piece has not come yet.
struct OpenOperation {
    /// The start of the first piece that is not empty.
    start: Option<u32>,
    values_before: u32,
}

/// The operations of a tree in postorder: from the left, and each after the operations inside it.
pub(crate) fn operations_of(
    entries: &[Entry<()>],
    budget: &mut Budget,
) -> Result<Vec<Operation>, Stop> {
    let mut operations = Vec::new();
    let mut unfinished = Vec::<OpenOperation>::new();
    budget.reserve(&mut operations, entries.len())?;
    let mut open = Vec::new();
    let mut values = 0;
    let mut last_end = 0;
    for (index, &entry) in entries.iter().enumerate().rev() {
        if Role::FirstPiece.is_of(entry.alternative()) {
            budget.push(&mut unfinished, OpenOperation { start: None, values_before: values })?;
        }
        if !Role::is_whole(entry.alternative()) && entry.start < entry.end {
            let unstarted =
                unfinished.iter_mut().rev().take_while(|operation| operation.start.is_none());
            unstarted.for_each(|operation| operation.start = Some(entry.start));
        }
        budget.push(&mut open, (entry, values))?;
        while let Some((entry, mut before)) = open.pop_if(|(entry, _)| entry.last as usize == index)
        {
            let node = entry.alternative();
            let mut span = (entry.start, entry.end);
            if !Role::is_whole(node) {
                last_end = if entry.start < entry.end { entry.end } else { last_end };
                let is_last = !Role::FirstPiece.is_of(node) && !Role::Piece.is_of(node);
                let Some(operation) = unfinished.pop_if(|_| is_last) else { continue };
                span = operation.start.map_or(span, |start| (start, last_end));
                before = operation.values_before;
            }
            operations.push(Operation::new(node, values - before, span));
            values = before + u32::from(Role::leaves_value(node));
        }
    }
    Ok(operations)
}

/// `operations`, with each [`Role::Token`] replaced by the operations that `inside` finds in its span.
pub(crate) fn with_tokens_expanded(
    operations: &[Operation],
    budget: &mut Budget,
    mut inside: impl FnMut(Range<usize>) -> Result<Vec<Operation>, Stop>,
) -> Result<Vec<Operation>, Stop> {
    let mut expanded = Vec::new();
    for &operation in operations {
        if !Role::Token.is_of(operation.node) {
            budget.push(&mut expanded, operation)?;
            continue;
        }
        for inner in inside(operation.span())? {
            let (start, end) = (operation.start + inner.start, operation.start + inner.end);
            budget.push(&mut expanded, Operation { start, end, ..inner })?;
        }
    }
    Ok(expanded)
}
