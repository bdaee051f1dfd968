//! Places in sources.

/// A place in one source: bytes of a file's text, or tokens of the macro's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    pub source: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The `source` of the rules in the macro itself.
    pub const INLINE: usize = usize::MAX;

    /// The span of the token with this index in the macro's input.
    pub fn inline(index: usize) -> Self {
        Self { source: Self::INLINE, start: index, end: index + 1 }
    }

    /// The indices of the span's tokens, if the span is in the macro's input.
    pub fn inline_tokens(self) -> Option<std::ops::Range<usize>> {
        (self.source == Self::INLINE).then_some(self.start..self.end)
    }

    /// The number of the span's file. An inline span gives a number that no file has.
    pub fn file(self) -> usize {
        self.source
    }

    /// The span from the start of `self` to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }
}
