//! A direct-mapped cache in front of the edges. An entry has all that the loop needs to know of an edge
//! before 32 classes, so following the edge waits for only one load.

use super::kernels::{Kernel, Kernels, LookAhead, Reduction};
use crate::limits::Stop;
use crate::tables::glr::GlrTable;
use alloc::vec::Vec;

/// The bounds on the number of entries. It grows in large steps, since growing forgets them all.
const LEAST_ENTRIES: usize = 16;
const MAX_ENTRIES: usize = 4_096;
const GROWTH: usize = 16;

/// An edge. Its sets of classes are for the block of one [`LookAhead`].
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    /// The kernel and the reduction. No edge starts at the kernel 0, so the default matches none.
    key: u32,
    pub begun: Kernel,
    pub advanced: Kernel,
    /// What `advanced` reduces to.
    pub reduction: Reduction,
    /// The classes with which `begun` can go on.
    pub begins: u32,
    /// The classes with which `advanced` can go on.
    pub goes_on: u32,
    /// The classes before which `advanced` can be reduced.
    pub reduces: u32,
}

#[derive(Clone, Default)]
pub(super) struct Recent {
    entries: Vec<Entry>,
}

impl Recent {
    /// Makes room for the edges that `kernels` has by now, and forgets all entries if that takes more.
    pub fn grow(&mut self, kernels: &mut Kernels) -> Result<(), Stop> {
        let length = self.entries.len();
        if length <= kernels.edge_count() && length < MAX_ENTRIES {
            let wanted = LEAST_ENTRIES.max(GROWTH * length);
            kernels.budget.release(core::mem::take(&mut self.entries));
            self.entries = kernels.budget.filled(Entry::default(), wanted)?;
        }
        Ok(())
    }

    /// The entries, whose number is a power of two.
    #[inline(always)]
    pub fn entries(&mut self) -> &mut [Entry] {
        &mut self.entries
    }
}

/// The edge from `kernel` over `reduction`.
#[inline(always)]
pub(super) fn edge(
    entries: &mut [Entry],
    (table, kernels): (&GlrTable<'_>, &mut Kernels),
    (kernel, reduction): (Kernel, Reduction),
    next: LookAhead,
) -> Result<Entry, Stop> {
    // The number of a reduction fits the bits of a kernel.
    let key = u32::from(kernel) << Kernel::BITS | reduction;
    // The blocks of one edge get different slots, so an entry need not say which block it is for.
    let hash = (key.wrapping_mul(0x9E37_79B9) >> 18) as usize + next.block;
    let slot = &mut entries[hash & (entries.len() - 1)];
    if slot.key != key {
        fill(slot, table, kernels, key, next)?;
    }
    Ok(*slot)
}

#[cold]
#[inline(never)]
fn fill(
    slot: &mut Entry,
    table: &GlrTable<'_>,
    kernels: &mut Kernels,
    key: u32,
    next: LookAhead,
) -> Result<(), Stop> {
    let edge = kernels.edge(table, (key >> Kernel::BITS) as Kernel, key % (1 << Kernel::BITS))?;
    let actions = kernels.actions(edge.advanced, next);
    *slot = Entry {
        key,
        begun: edge.begun,
        advanced: edge.advanced,
        reduction: kernels.reduction(edge.advanced),
        begins: kernels.actions(edge.begun, next).goes_on,
        goes_on: actions.goes_on,
        reduces: actions.reduces,
    };
    Ok(())
}
