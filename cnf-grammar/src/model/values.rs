//! Sets of values, as sorted ranges.

use crate::util::collections::CollectVec;

const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

/// No input has a value this high. A terminal with such a value is a *probe*: the states in which a
/// probe can come next tell something about the input so far.
pub(crate) const FIRST_PROBE: u32 = 1 << 30;

/// A set of values, as sorted inclusive ranges that neither overlap nor touch.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Values(Vec<(u32, u32)>);

impl Values {
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::merged(ranges.into_iter().collect_vec())
    }

    fn merged(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.retain(|(first, last)| first <= last);
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let (&mut (first, last), (_, kept_last)) = (next, kept);
            let touches = first <= kept_last.saturating_add(1);
            if touches {
                *kept_last = last.max(*kept_last);
            }
            touches
        });
        Self(ranges)
    }

    pub fn only(value: u32) -> Self {
        Self(vec![(value, value)])
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The first and the last value of each range, in turn.
    pub fn ends(&self) -> Vec<u32> {
        self.0.iter().flat_map(|&(first, last)| [first, last]).collect_vec()
    }

    /// The first value of each range and the value after its last, in turn. A value is in the set
    /// if an odd number of these bounds are at or below it.
    pub fn bounds(&self) -> Vec<u32> {
        self.0.iter().flat_map(|&(first, last)| [first, last + 1]).collect_vec()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, value: u32) -> bool {
        let range = self.0.get(self.0.partition_point(|&(_, last)| last < value));
        range.is_some_and(|&(first, _)| first <= value)
    }

    /// The values up to `last` that are not in this set.
    pub fn complement(&self, last: u32) -> Self {
        let starts = std::iter::once(0).chain(self.0.iter().map(|range| range.1.saturating_add(1)));
        let ends = self.0.iter().map(|range| range.0.min(last + 1)).chain([last + 1]);
        Self::new(
            starts
                .zip(ends)
                .filter(|(start, end)| start < end)
                .map(|(start, end)| (start, end - 1)),
        )
    }

    /// The part of this set from `first` to `last`.
    pub fn within(&self, first: u32, last: u32) -> Self {
        Self::new(self.0.iter().map(|range| (range.0.max(first), range.1.min(last))))
    }

    /// The characters in this set. No input holds a surrogate, so the surrogates go with the
    /// character before them, and a range across them stays one range.
    pub fn as_chars(&self) -> Self {
        let gap = self.contains(SURROGATES.0 - 1).then_some(SURROGATES);
        Self::new(self.without_surrogates().within(0, char::MAX as u32).0.into_iter().chain(gap))
    }

    pub fn without_surrogates(&self) -> Self {
        let below = self.within(0, SURROGATES.0 - 1);
        let above = self.within(SURROGATES.1 + 1, u32::MAX);
        Self([below.0, above.0].concat())
    }

    pub fn len(&self) -> u64 {
        self.0.iter().map(|(first, last)| u64::from(last - first) + 1).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }
}
