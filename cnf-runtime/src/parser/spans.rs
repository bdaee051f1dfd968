//! Where in the text the places between the items of an input are.

use alloc::vec::Vec;

/// The two offsets of a place between items. They differ where a lexer has skipped something.
pub(crate) trait Places: Copy {
    const HAVE_GAPS: bool;

    /// The offset of the item after `place`.
    fn start(self, place: u32) -> u32;
    /// The offset at which the item before `place` ends.
    fn end(self, place: u32) -> u32;
}

/// Each place is its own offset.
#[derive(Clone, Copy)]
pub(crate) struct Offsets;

impl Places for Offsets {
    const HAVE_GAPS: bool = false;

    #[inline(always)]
    fn start(self, place: u32) -> u32 {
        place
    }

    #[inline(always)]
    fn end(self, place: u32) -> u32 {
        place
    }
}

/// The start and the end of each token of a lexer.
pub(crate) struct Spans(pub Vec<(u32, u32)>);

impl Places for &Spans {
    const HAVE_GAPS: bool = true;

    #[inline(always)]
    fn start(self, place: u32) -> u32 {
        self.0.get(place as usize).map_or_else(|| self.end(place), |&(start, _)| start)
    }

    #[inline(always)]
    fn end(self, place: u32) -> u32 {
        self.0.get((place as usize).wrapping_sub(1)).map_or(0, |&(_, end)| end)
    }
}
