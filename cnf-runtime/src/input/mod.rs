//! The kinds of input, and reading one item of each.

use crate::tables::Alphabet;
use core::ops::Range;

/// What a grammar reads: `&str`, or a slice of bytes, words or tokens.
///
/// Offsets count bytes in a `&str`, and items in a slice. The trait is sealed.
pub trait Input: Copy + sealed::Sealed {}

impl Input for &str {}
impl<T> Input for &[T] {}
#[doc(hidden)]
impl Input for View<'_> {}

pub(crate) mod sealed {
    use super::{Range, View};

    pub trait Sealed {
        fn part(self, span: Range<usize>) -> Self;
    }

    impl Sealed for &str {
        fn part(self, span: Range<usize>) -> Self {
            &self[span]
        }
    }

    impl<T> Sealed for &[T] {
        fn part(self, span: Range<usize>) -> Self {
            &self[span]
        }
    }

    impl Sealed for View<'_> {
        fn part(self, span: Range<usize>) -> Self {
            match self {
                Self::Text(text) => Self::Text(&text[span]),
                Self::Bytes(bytes) => Self::Bytes(&bytes[span]),
                Self::Words(words) => Self::Words(&words[span]),
                Self::Tokens(_) => Self::Tokens(span.len()),
                Self::Values(values) => Self::Values(&values[span]),
            }
        }
    }
}

/// An input with its kind, in a form that a `const fn` can match on.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// Characters.
    Text(&'a str),
    /// Octets.
    Bytes(&'a [u8]),
    /// Words.
    Words(&'a [&'a str]),
    /// This many tokens, which only the grammar's own code can look at.
    Tokens(usize),
    /// The values of items that were read before.
    Values(&'a [u32]),
}

impl<'a> View<'a> {
    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Bytes(bytes) => bytes.len(),
            Self::Words(words) => words.len(),
            Self::Tokens(count) => count,
            Self::Values(values) => values.len(),
        }
    }

    #[inline(always)]
    pub(crate) const fn as_bytes(self) -> Option<&'a [u8]> {
        match self {
            Self::Text(text) => Some(text.as_bytes()),
            Self::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) const fn are_tokens(self) -> bool {
        matches!(self, Self::Tokens(_))
    }

    /// The offset of the item that ends at `offset`.
    #[inline(always)]
    pub(crate) fn before(self, mut offset: usize) -> usize {
        offset -= 1;
        while matches!(self, Self::Text(text) if !text.is_char_boundary(offset)) {
            offset -= 1;
        }
        offset
    }

    /// The value at `offset`, and the offset after it.
    #[inline(always)]
    pub(crate) const fn value(self, alphabet: &Alphabet<'_>, offset: usize) -> (u32, usize) {
        match self {
            Self::Text(text) => decode(text.as_bytes(), offset),
            Self::Bytes(bytes) => (bytes[offset] as u32, offset + 1),
            Self::Words(words) => (alphabet.word_value(words[offset]), offset + 1),
            Self::Values(values) => (values[offset], offset + 1),
            Self::Tokens(_) => panic!("tokens are read through their patterns"),
        }
    }
}

/// The character at `offset` of valid UTF-8, and the offset after it.
#[inline(always)]
pub(crate) const fn decode(text: &[u8], offset: usize) -> (u32, usize) {
    let lead = text[offset];
    if lead < 0x80 {
        return (lead as u32, offset + 1);
    }
    let length = lead.leading_ones() as usize;
    let mut value = (lead & (0x7F >> length)) as u32;
    let mut index = 1;
    while index < length {
        value = value << 6 | (text[offset + index] & 0x3F) as u32;
        index += 1;
    }
    (value, offset + length)
}

/// An input as the engines read it.
pub(crate) trait Items: Copy {
    fn view(&self) -> View<'_>;

    /// A bit for each pattern that the token at `index` matches.
    fn matched(self, index: usize) -> impl AsRef<[u64]>;

    #[inline(always)]
    fn len(self) -> usize {
        self.view().len()
    }

    /// Whether the items are characters or bytes, and not tokens or words.
    #[inline(always)]
    fn are_characters(self) -> bool {
        self.view().as_bytes().is_some()
    }

    /// The value at `offset`, and the offset after it. A token has no single value if it matches several
    /// patterns in a way that the macro did not foresee. Such a token counts as each of its
    /// [`patterns`](Self::patterns).
    #[inline(always)]
    fn read(self, alphabet: &Alphabet<'_>, offset: usize) -> (Option<u32>, usize) {
        match self.view() {
            View::Tokens(_) => (alphabet.token_value(self.matched(offset).as_ref()), offset + 1),
            view => {
                let (value, next) = view.value(alphabet, offset);
                (Some(value), next)
            }
        }
    }

    /// Calls `accept` with each value from `offset` on. Returns the offset of the first item that
    /// `accept` refuses or that has no single value, or else the length.
    #[inline(always)]
    fn scan(
        self,
        alphabet: &Alphabet<'_>,
        mut offset: usize,
        mut accept: impl FnMut(u32) -> bool,
    ) -> usize {
        while offset < self.len()
            && let (Some(value), after) = self.read(alphabet, offset)
            && accept(value)
        {
            offset = after;
        }
        offset
    }

    /// The patterns that the token at `index` matches.
    fn patterns(self, index: usize) -> impl Iterator<Item = u32> {
        let matched = self.matched(index);
        let count = matched.as_ref().len() as u32 * 64;
        (0..count).filter(move |bit| matched.as_ref()[*bit as usize / 64] >> (bit % 64) & 1 != 0)
    }
}

/// Items that were read before, by their values.
#[derive(Clone, Copy)]
pub(crate) struct Values<'a>(pub &'a [u32]);

impl Items for Values<'_> {
    #[inline(always)]
    fn view(&self) -> View<'_> {
        View::Values(self.0)
    }

    fn matched(self, _: usize) -> impl AsRef<[u64]> {
        []
    }
}
