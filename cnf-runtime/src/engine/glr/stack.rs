//! The graph-structured stack, and the loop that shifts and reduces on it.

use super::kernels::{DEAD, Kernel, Kernels, LookAhead, START};
use super::recent::{self, Entry};
use crate::limits::{Budget, Stop};
use crate::tables::glr::{GlrTable, START_ITEM};
use alloc::vec::Vec;

/// Is told how each span was derived. A verdict needs none of that, and a tree needs all of it.
pub(crate) trait Recorder {
    /// Names a *cell*: one span with the kernel of the items that began at its start.
    type Cell: Copy + Default;
    /// All ways in which a cell came about.
    type Links: Copy;

    /// The cell of the next item of the input.
    fn leaf(&mut self, kernel: Kernel, budget: &mut Budget) -> Result<Self::Cell, Stop>;

    /// Names `cell` as the first symbol of some rows.
    fn begin(cell: Self::Cell) -> Self::Cell;

    /// The items of `prefix` have gone over `child`.
    fn link(prefix: Self::Cell, child: Self::Cell) -> Self::Links;

    /// The `known` ways, and one `more`.
    fn join(
        &mut self,
        known: Self::Links,
        more: Self::Links,
        budget: &mut Budget,
    ) -> Result<Self::Links, Stop>;

    /// The cell of a span whose ways are all known.
    fn cell(
        &mut self,
        kernel: Kernel,
        links: Self::Links,
        budget: &mut Budget,
    ) -> Result<Self::Cell, Stop>;
}

/// The recorder for a verdict.
impl Recorder for () {
    type Cell = ();
    type Links = ();

    #[inline(always)]
    fn leaf(&mut self, _: Kernel, _: &mut Budget) -> Result<(), Stop> {
        Ok(())
    }

    #[inline(always)]
    fn begin((): ()) {}

    #[inline(always)]
    fn link((): (), (): ()) {}

    #[inline(always)]
    fn join(&mut self, (): (), (): (), _: &mut Budget) -> Result<(), Stop> {
        Ok(())
    }

    #[inline(always)]
    fn cell(&mut self, _: Kernel, (): (), _: &mut Budget) -> Result<(), Stop> {
        Ok(())
    }
}

/// Few inputs nest more deeply, so stacks start with this much room.
pub(crate) const USUAL_HEIGHT: usize = 48;

/// A kernel on the stack. The branches that stand at one place of the input lie side by side, as a *node*.
#[derive(Clone, Copy)]
struct Branch<Cell> {
    kernel: Kernel,
    /// Whether this is the lowest branch of its node.
    is_first: bool,
    /// The node at which the kernel's items began, as the height of the stack above that node.
    origin: u32,
    cell: Cell,
}

/// A kernel for a span that ends with the item at hand, and that may get more items yet.
#[derive(Clone, Copy)]
struct Growing<Links> {
    kernel: Kernel,
    origin: u32,
    links: Links,
}

pub(super) struct Stack<R: Recorder> {
    branches: Vec<Branch<R::Cell>>,
    /// By ascending origin. The last has the shortest span, so nothing can add to it.
    agenda: Vec<Growing<R::Links>>,
    /// The edges that were followed.
    pub edges: usize,
    /// The stack gives up once it has followed more edges than this.
    pub max_edges: usize,
    pub budget: Budget,
}

impl<R: Recorder> Stack<R> {
    pub fn new(mut budget: Budget) -> Result<Self, Stop> {
        let mut branches = Vec::new();
        budget.reserve(&mut branches, USUAL_HEIGHT)?;
        branches.push(Branch {
            kernel: START,
            is_first: true,
            origin: 0,
            cell: Default::default(),
        });
        let mut agenda = Vec::new();
        budget.reserve(&mut agenda, USUAL_HEIGHT / 4)?;
        Ok(Self { branches, agenda, edges: 0, max_edges: 0, budget })
    }

    /// The cell of the top production, if all that was read is in the language.
    pub fn accepted(&self, kernels: &Kernels) -> Option<R::Cell> {
        let first = self.branches.iter().rposition(|branch| branch.is_first)?;
        let accepts = |branch: &&Branch<R::Cell>| kernels.has_item(branch.kernel, START_ITEM + 1);
        self.branches[first..].iter().find(accepts).map(|branch| branch.cell)
    }

    /// Reads all but the last of `classes`, which is only looked at. False if no reading is left.
    #[inline(never)]
    pub fn read(
        &mut self,
        (table, kernels): (&GlrTable<'_>, &mut Kernels),
        recent: &mut [Entry],
        recorder: &mut R,
        classes: &[u32],
    ) -> Result<bool, Stop> {
        assert!(recent.len().is_power_of_two());
        for pair in classes.windows(2) {
            let kernel = kernels.leaf(table, pair[0])?;
            let leaf = recorder.leaf(kernel, &mut self.budget)?;
            if !self.reduce(
                (table, kernels),
                recent,
                recorder,
                (kernel, leaf),
                LookAhead::new(pair[1]),
            )? {
                return Ok(false);
            }
            self.check_edges()?;
        }
        Ok(true)
    }

    /// Makes the reduction of a leaf and all that follow from it, the shortest span first. The kernels
    /// that can go on with `next` become a new node. False if there are none.
    #[inline(always)]
    fn reduce(
        &mut self,
        (table, kernels): (&GlrTable<'_>, &mut Kernels),
        recent: &mut [Entry],
        recorder: &mut R,
        (leaf, mut cell): (Kernel, R::Cell),
        next: LookAhead,
    ) -> Result<bool, Stop> {
        let mut origin = self.branches.len() as u32;
        let mut has_node = false;
        let mut reduction = kernels.reduction(leaf);
        'reductions: loop {
            let mut begun = DEAD;
            for index in (0..origin as usize).rev() {
                self.edges += 1;
                let branch = self.branches[index];
                let edge =
                    recent::edge(recent, (table, kernels), (branch.kernel, reduction), next)?;
                if next.is_among(edge.begins) {
                    begun = kernels.union(table, begun, edge.begun)?;
                }
                if branch.is_first && begun != DEAD {
                    self.push(begun, origin, R::begin(cell), &mut has_node)?;
                }
                if next.is_among(edge.goes_on | edge.reduces) {
                    let links = R::link(branch.cell, cell);
                    let growing = Growing { kernel: edge.advanced, origin: branch.origin, links };
                    if !branch.is_first || !self.agenda.is_empty() {
                        self.schedule((table, kernels), recorder, growing)?;
                    } else {
                        // Mostly only one span has grown, and that needs no agenda.
                        cell = self.complete(
                            recorder,
                            growing,
                            next.is_among(edge.goes_on),
                            &mut has_node,
                        )?;
                        if !next.is_among(edge.reduces) {
                            return Ok(true);
                        }
                        origin = branch.origin;
                        reduction = edge.reduction;
                        continue 'reductions;
                    }
                }
                if branch.is_first {
                    break;
                }
            }
            while let Some(whole) = self.agenda.pop() {
                self.check_edges()?;
                let actions = kernels.actions(whole.kernel, next);
                cell =
                    self.complete(recorder, whole, next.is_among(actions.goes_on), &mut has_node)?;
                if next.is_among(actions.reduces) {
                    origin = whole.origin;
                    reduction = kernels.reduction(whole.kernel);
                    continue 'reductions;
                }
            }
            return Ok(has_node);
        }
    }

    /// One item alone can take quadratic time, so this is also checked wherever the agenda is used.
    #[inline(always)]
    fn check_edges(&self) -> Result<(), Stop> {
        if self.edges > self.max_edges { Err(Stop::GaveUp) } else { Ok(()) }
    }

    /// Gives the cell of a span that can get no more items. It becomes a branch if it `goes_on`.
    #[inline(always)]
    fn complete(
        &mut self,
        recorder: &mut R,
        whole: Growing<R::Links>,
        goes_on: bool,
        has_node: &mut bool,
    ) -> Result<R::Cell, Stop> {
        let cell = recorder.cell(whole.kernel, whole.links, &mut self.budget)?;
        if goes_on {
            self.push(whole.kernel, whole.origin, cell, has_node)?;
        }
        Ok(cell)
    }

    /// Adds a branch to the new node.
    #[inline(always)]
    fn push(
        &mut self,
        kernel: Kernel,
        origin: u32,
        cell: R::Cell,
        has_node: &mut bool,
    ) -> Result<(), Stop> {
        let is_first = !core::mem::replace(has_node, true);
        if is_first {
            // The first branch has the highest origin, so nothing refers to the nodes above that.
            self.branches.truncate(origin as usize);
        }
        self.budget.push(&mut self.branches, Branch { kernel, is_first, origin, cell })
    }

    /// Puts `new` on the agenda, as a part of the kernel that has the same origin, if there is one.
    #[inline(always)]
    fn schedule(
        &mut self,
        (table, kernels): (&GlrTable<'_>, &mut Kernels),
        recorder: &mut R,
        new: Growing<R::Links>,
    ) -> Result<(), Stop> {
        self.check_edges()?;
        let mut place = self.agenda.len();
        while let Some(known) = self.agenda.get_mut(place.wrapping_sub(1))
            && known.origin >= new.origin
        {
            if known.origin == new.origin {
                known.kernel = kernels.union(table, known.kernel, new.kernel)?;
                known.links = recorder.join(known.links, new.links, &mut self.budget)?;
                return Ok(());
            }
            self.edges += 1;
            place -= 1;
        }
        self.budget.push(&mut self.agenda, new)?;
        for later in (place + 1..self.agenda.len()).rev() {
            self.agenda.swap(later - 1, later);
        }
        Ok(())
    }
}
