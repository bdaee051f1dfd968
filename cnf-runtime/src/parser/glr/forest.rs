//! The parse forest that the GLR parser leaves: its cells, each with the ways in which it came about.

use crate::engine::glr::{Kernel, Recorder};
use crate::limits::{Budget, Stop};
use crate::tables::NONE;
use crate::util::hashing::bytes;
use alloc::vec::Vec;

/// Marks the number of a cell that is the first symbol of a row. Without the mark, the number stands for
/// the cell's own items, which have read at least two symbols.
pub(super) const BEGUN: u32 = 1 << 31;

/// Stands for the child of a cell that has several links. Its prefix is then the number of the first.
const SEVERAL: u32 = NONE;

/// One way in which a cell came about: the items of a prefix went over a child.
#[derive(Clone, Copy, Default)]
pub(super) struct Link {
    /// A cell with the same start, perhaps marked as [`BEGUN`].
    pub prefix: u32,
    /// A cell with the same end.
    pub child: u32,
}

/// A span with the items that began at its start. Cells are numbered in the order of their ends.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub kernel: Kernel,
    /// The place at which the span starts. While the input is read, places count its items.
    pub start: u32,
    link: Link,
}

impl Cell {
    /// The cell's link, unless it has several.
    #[inline(always)]
    pub fn only_link(self) -> Option<Link> {
        (self.link.child != SEVERAL).then_some(self.link)
    }
}

#[derive(Default)]
pub(super) struct Forest {
    pub cells: Vec<Cell>,
    /// The links of the cells that have several, each with the number of the next, or `NONE`.
    links: Vec<(Link, u32)>,
    /// The place after the last item that was read.
    pub end: u32,
}

impl Forest {
    pub fn clear(&mut self) {
        self.cells.clear();
        self.links.clear();
        self.end = 0;
    }

    pub fn bytes(&self) -> usize {
        bytes(&self.cells) + bytes(&self.links)
    }

    /// The links of a cell. A leaf has none.
    pub fn links(&self, cell: u32) -> impl Iterator<Item = Link> {
        let own = self.cells[cell as usize].link;
        let first = match own.child {
            SEVERAL => self.links.get(own.prefix as usize).copied(),
            _ => Some((own, NONE)),
        };
        let all =
            core::iter::successors(first, |&(_, next)| self.links.get(next as usize).copied());
        all.map(|(link, _)| link)
    }

    /// Makes the places count the bytes of `text`, and no longer its characters.
    pub fn count_bytes(&mut self, text: &str, budget: &mut Budget) -> Result<(), Stop> {
        if self.end as usize != text.len() {
            let mut offsets = Vec::new();
            budget.reserve(&mut offsets, self.end as usize)?;
            offsets.extend(text.char_indices().map(|(offset, _)| offset as u32));
            self.cells.iter_mut().for_each(|cell| cell.start = offsets[cell.start as usize]);
            self.end = text.len() as u32;
            budget.release(offsets);
        }
        Ok(())
    }

    /// The child of a cell whose items have read just one symbol.
    pub fn only_child(&self, cell: u32) -> u32 {
        self.cells[cell as usize].link.child
    }

    #[inline(always)]
    fn add(&mut self, cell: Cell, budget: &mut Budget) -> Result<Placed<u32>, Stop> {
        let number = self.cells.len() as u32;
        if number >= BEGUN {
            return Err(Stop::Memory);
        }
        budget.push(&mut self.cells, cell).map(|()| Placed { value: number, start: cell.start })
    }
}

/// A cell's number or links, with the start of its span.
#[derive(Clone, Copy, Default)]
pub(super) struct Placed<T> {
    pub value: T,
    start: u32,
}

impl Recorder for Forest {
    type Cell = Placed<u32>;
    type Links = Placed<Link>;

    #[inline(always)]
    fn leaf(&mut self, kernel: Kernel, budget: &mut Budget) -> Result<Self::Cell, Stop> {
        self.end += 1;
        let link = Link { prefix: NONE, child: SEVERAL };
        self.add(Cell { kernel, start: self.end - 1, link }, budget)
    }

    #[inline(always)]
    fn begin(cell: Self::Cell) -> Self::Cell {
        Placed { value: cell.value | BEGUN, ..cell }
    }

    #[inline(always)]
    fn link(prefix: Self::Cell, child: Self::Cell) -> Self::Links {
        Placed { value: Link { prefix: prefix.value, child: child.value }, start: prefix.start }
    }

    fn join(
        &mut self,
        known: Self::Links,
        more: Self::Links,
        budget: &mut Budget,
    ) -> Result<Self::Links, Stop> {
        let mut first = known.value.prefix;
        if known.value.child != SEVERAL {
            first = self.links.len() as u32;
            budget.push(&mut self.links, (known.value, NONE))?;
        }
        let value = Link { prefix: self.links.len() as u32, child: SEVERAL };
        budget.push(&mut self.links, (more.value, first)).map(|()| Placed { value, ..known })
    }

    #[inline(always)]
    fn cell(
        &mut self,
        kernel: Kernel,
        links: Self::Links,
        budget: &mut Budget,
    ) -> Result<Self::Cell, Stop> {
        self.add(Cell { kernel, start: links.start, link: links.value }, budget)
    }
}
