//! Makes the nodes of a tree from its end to its start, which is preorder in reverse.

use super::chain::Pending;
use super::paths::{Nodes, Undo};
use crate::budget::Budget;
use crate::parse::spans::Places;
use crate::parse::tree::Entry;
use crate::stop::Stop;
use alloc::vec::Vec;

/// A place at which something ends.
#[derive(Clone, Copy)]
struct Mark {
    end: u32,
    /// The nodes that were made by then, and those that were waiting.
    made: u32,
    waiting: u32,
}

/// A node that has its end, and where its last descendant is among those that were made.
#[derive(Clone, Copy)]
struct Waiting {
    node: Pending,
    end: u32,
    last: u32,
}

/// The lists that are only needed on the way, and are kept for the next tree.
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

pub(super) struct Builder<'a, R, P, F> {
    /// Until the end, `after` is the place here of a node's last descendant.
    made: Vec<Entry<R>>,
    scratch: &'a mut Scratch,
    places: P,
    rule: F,
    pub budget: Budget,
}

impl<'a, R: Copy, P: Places, F: Fn(usize) -> R> Builder<'a, R, P, F> {
    /// For an input that ends at `length`.
    #[inline(always)]
    pub fn new(
        scratch: &'a mut Scratch,
        (places, rule): (P, F),
        length: u32,
        mut budget: Budget,
    ) -> Result<Self, Stop> {
        scratch.marks.clear();
        scratch.waiting.clear();
        budget.push(&mut scratch.marks, Mark { end: places.end(length), made: 0, waiting: 0 })?;
        let mut made = Vec::new();
        budget.reserve(&mut made, 8)?;
        Ok(Self { made, scratch, places, rule, budget })
    }

    /// Does what `undo` says, at the place after the item that it goes back over.
    #[inline(always)]
    pub fn undo(&mut self, undo: &Undo, nodes: &[u64], place: u32) -> Result<(), Stop> {
        if undo.starts {
            self.start(place)?;
        }
        self.wait(undo.opened, nodes)?;
        if undo.marks {
            let (made, waiting) = (self.made.len() as u32, self.scratch.waiting.len() as u32);
            self.budget.push(
                &mut self.scratch.marks,
                Mark { end: self.places.end(place), made, waiting },
            )?;
        }
        for &node in &nodes[undo.empties.start as usize..undo.empties.end as usize] {
            let (node, end) = (Pending(node), self.places.end(place));
            let entry = self.entry(node, (end, end), self.made.len() as u32 - node.count());
            self.budget.push(&mut self.made, entry)?;
        }
        self.wait(undo.read, nodes)
    }

    /// The nodes in preorder.
    #[inline(always)]
    pub fn finish(mut self) -> Result<Vec<Entry<R>>, Stop> {
        self.start(0)?;
        let count = self.made.len() as u32;
        self.made.reverse();
        self.made.iter_mut().for_each(|entry| entry.after = count - entry.after);
        Ok(self.made)
    }

    #[inline(always)]
    fn wait(&mut self, own: Nodes, nodes: &[u64]) -> Result<(), Stop> {
        let Scratch { marks, waiting } = self.scratch;
        let Mark { end, made, .. } = *marks.last().expect("the end of the input has a mark");
        marks.truncate(marks.len() - usize::from(own.drops_mark));
        for &node in &nodes[own.start as usize..own.end as usize] {
            let node = Pending(node);
            self.budget.push(waiting, Waiting { node, end, last: made + node.count() })?;
        }
        Ok(())
    }

    /// Makes the nodes that have waited since the last mark.
    #[inline(always)]
    fn start(&mut self, place: u32) -> Result<(), Stop> {
        let first =
            self.scratch.marks.last().expect("the end of the input has a mark").waiting as usize;
        let start = self.places.start(place);
        while self.scratch.waiting.len() > first
            && let Some(Waiting { node, end, last }) = self.scratch.waiting.pop()
        {
            let (end, last) = if node.is_empty() {
                (start, self.made.len() as u32 - node.count())
            } else {
                (end, last)
            };
            let entry = self.entry(node, (start, end), last);
            self.budget.push(&mut self.made, entry)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn entry(&self, node: Pending, (start, end): (u32, u32), after: u32) -> Entry<R> {
        Entry::new((self.rule)(node.rule()), node.alternative(), (start, end), after)
    }
}
