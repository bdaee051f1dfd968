//! Makes the nodes of a tree from its end to its start, which is preorder in reverse.

use super::paths::{Nodes, Undo};
use crate::limits::{Budget, Stop, cost};
use crate::parser::pending::Pending;
use crate::parser::spans::Places;
use crate::tree::Entry;
use crate::util::bits::{pack, unpack};
use alloc::vec::Vec;

/// A place at which some nodes end.
#[derive(Clone, Copy)]
struct Mark {
    end: End,
    /// How many entries of `Scratch::waiting` there were when the mark was set.
    waiting: u32,
}

/// An offset, and how many nodes were made by then. They are one word, since a load that spans two
/// recent stores stalls the processor.
type End = u64;

/// Some nodes that have their end, and wait for their start.
#[derive(Clone, Copy)]
struct Waiting {
    /// The start and the end of the nodes in `Paths::nodes`.
    nodes: u64,
    end: End,
}

/// The lists that are only needed while a tree is built, and are kept for the next tree.
#[derive(Default)]
pub(super) struct Scratch {
    marks: Vec<Mark>,
    waiting: Vec<Waiting>,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        self.marks.capacity() * size_of::<Mark>() + self.waiting.capacity() * size_of::<Waiting>()
    }
}

pub(super) struct Builder<R, P, F> {
    made: Vec<Entry<R>>,
    /// The last mark, which is not in `scratch`.
    mark: Mark,
    scratch: Scratch,
    places: P,
    rule: F,
    budget: Budget,
}

impl<R: Copy, P: Places, F: Fn(usize) -> R> Builder<R, P, F> {
    /// A builder for an input that ends at `length`, which adds the nodes to `made`.
    #[inline(always)]
    pub fn new(
        (made, mut scratch): (Vec<Entry<R>>, Scratch),
        (places, rule): (P, F),
        length: u32,
        budget: Budget,
    ) -> Self {
        scratch.marks.clear();
        scratch.waiting.clear();
        let mark = Mark { end: pack(places.end(length), 0), waiting: 0 };
        Self { made, mark, scratch, places, rule, budget }
    }

    /// Does what `undo` says, at the place after the item that the pass goes back over.
    #[inline(always)]
    pub fn undo(&mut self, undo: &Undo, nodes: &[u64], place: u32) -> Result<(), Stop> {
        if undo.starts {
            self.start(nodes, place)?;
        }
        self.wait(undo.opened)?;
        if undo.marks {
            self.budget.push(&mut self.scratch.marks, self.mark)?;
            let made = self.made.len() as u32;
            let waiting = self.scratch.waiting.len() as u32;
            self.mark = Mark { end: pack(self.places.end(place), made), waiting };
        }
        if undo.empties.start < undo.empties.end {
            let end = self.places.end(place);
            self.make(
                &nodes[undo.empties.start as usize..undo.empties.end as usize],
                (end, 0),
                end,
            )?;
        }
        self.wait(undo.read)
    }

    #[inline(always)]
    pub fn finish(mut self, nodes: &[u64]) -> Result<(Vec<Entry<R>>, Scratch), Stop> {
        self.start(nodes, 0)?;
        self.budget.spend(cost::SEARCH * self.made.len()).map(|()| (self.made, self.scratch))
    }

    #[inline(always)]
    fn wait(&mut self, own: Nodes) -> Result<(), Stop> {
        let Scratch { marks, waiting } = &mut self.scratch;
        if own.start < own.end {
            self.budget
                .push(waiting, Waiting { nodes: pack(own.start, own.end), end: self.mark.end })?;
        }
        if own.drops_mark {
            self.mark = marks.pop().expect("the end of the input has a mark");
        }
        Ok(())
    }

    /// Makes the nodes that have waited since the last mark.
    #[inline(always)]
    fn start(&mut self, nodes: &[u64], place: u32) -> Result<(), Stop> {
        let start = self.places.start(place);
        while self.scratch.waiting.len() > self.mark.waiting as usize
            && let Some(Waiting { nodes: own, end }) = self.scratch.waiting.pop()
        {
            let (first, after) = unpack(own);
            self.make(&nodes[first as usize..after as usize], unpack(end), start)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn make(&mut self, nodes: &[u64], (end, made): (u32, u32), start: u32) -> Result<(), Stop> {
        for node in nodes.iter().rev().copied().map(Pending) {
            let entry = node.entry(&self.rule, (start, end), (made, self.made.len() as u32));
            self.budget.push(&mut self.made, entry)?;
        }
        Ok(())
    }
}
