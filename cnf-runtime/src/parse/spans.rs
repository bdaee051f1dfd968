//! Trees are found over tokens, and then get the offsets of the text.

use super::tree::Entry;
use alloc::vec::Vec;

/// The start and the end of each token.
pub(crate) struct Spans(pub Vec<(u32, u32)>);

impl Spans {
    /// The text of some tokens. If they are none, it is right after the token before.
    #[inline(always)]
    pub(super) fn of(&self, start: u32, end: u32) -> (u32, u32) {
        let after = end.checked_sub(1).map_or(0, |last| self.0[last as usize].1);
        (if start < end { self.0[start as usize].0 } else { after }, after)
    }

    /// An empty node at the start of its parent moves up to that.
    pub(super) fn place<R>(&self, entries: &mut [Entry<R>]) {
        let mut earliest = 0;
        for entry in entries {
            let (start, end) = self.of(entry.start, entry.end);
            earliest = start.max(earliest);
            (entry.start, entry.end) = (earliest, end.max(earliest));
        }
    }
}
