//! A node whose span is not known yet, in the form that the caches of the parsers keep.

use crate::limits::Stop;
use crate::tree::Entry;

/// A node in one word: 20 bits each of its rule and its alternative, whether it is
/// empty, and a count of nodes. For an empty node the count is of its descendants. For any other
/// node it is of the empty nodes that end at the same place and come after the node.
#[derive(Clone, Copy)]
pub(super) struct Pending(pub u64);

impl Pending {
    const FIELD: u32 = 20;
    const MAX_COUNT: u32 = 1 << 23;

    pub fn empty(rule: u32, alternative: u32, descendants: u32) -> Result<Self, Stop> {
        Self::new(rule, alternative, descendants).map(|node| Self(node.0 | 1 << (2 * Self::FIELD)))
    }

    pub fn new(rule: u32, alternative: u32, count: u32) -> Result<Self, Stop> {
        if rule.max(alternative) >> Self::FIELD != 0 || count >= Self::MAX_COUNT {
            return Err(Stop::GaveUp);
        }
        let own = u64::from(rule) | u64::from(alternative) << Self::FIELD;
        Ok(Self(own | u64::from(count) << (2 * Self::FIELD + 1)))
    }

    #[inline(always)]
    fn rule(self) -> usize {
        (self.0 & ((1 << Self::FIELD) - 1)) as usize
    }

    #[inline(always)]
    fn alternative(self) -> u32 {
        (self.0 >> Self::FIELD & ((1 << Self::FIELD) - 1)) as u32
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0 >> (2 * Self::FIELD) & 1 != 0
    }

    #[inline(always)]
    fn count(self) -> u32 {
        (self.0 >> (2 * Self::FIELD + 1)) as u32
    }

    /// [`entry`](Self::entry) for a chain that has no empty nodes.
    #[inline(always)]
    pub fn plain_entry<R>(
        self,
        rule: impl Fn(usize) -> R,
        span: (u32, u32),
        first: u32,
    ) -> Entry<R> {
        Entry::new(rule(self.rule()), self.alternative(), span, first)
    }

    /// The node in a chain over `start..end`. Nodes are made in reverse preorder: `first` were made
    /// before all of the chain, and `made` before this node.
    #[inline(always)]
    pub fn entry<R>(
        self,
        rule: impl Fn(usize) -> R,
        (start, end): (u32, u32),
        (first, made): (u32, u32),
    ) -> Entry<R> {
        let (end, last) = match self.is_empty() {
            true => (start, made - self.count()),
            false => (end, first + self.count()),
        };
        Entry::new(rule(self.rule()), self.alternative(), (start, end), last)
    }
}
