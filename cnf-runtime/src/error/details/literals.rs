//! Finds the whole literal that some expected letters belong to: `"true"` for `e` after `tru`.

use super::wanted::cases;
use crate::tables::U32s;
use crate::tables::wording::{FRESH, MAX_LITERAL, Wording};
use crate::util::sorting::sort_by_key;
use alloc::vec::Vec;

/// The last bytes before an offset, enough to hold any literal.
#[derive(Clone, Copy)]
pub(crate) struct Tail {
    bytes: [u8; Self::BYTES],
    length: usize,
}

impl Tail {
    const BYTES: usize = MAX_LITERAL + 4;
    pub const EMPTY: Self = Self { bytes: [0; Self::BYTES], length: 0 };

    #[inline]
    pub fn push(&mut self, more: &[u8]) {
        let more = &more[more.len().saturating_sub(Self::BYTES)..];
        self.bytes.copy_within(more.len().., 0);
        self.bytes[Self::BYTES - more.len()..].copy_from_slice(more);
        self.length = Self::BYTES.min(self.length + more.len());
    }

    pub(super) fn char_values(&self) -> Vec<u32> {
        self.bytes().utf8_chunks().flat_map(|chunk| chunk.valid().chars()).map(u32::from).collect()
    }

    pub(super) fn byte_values(&self) -> Vec<u32> {
        self.bytes().iter().map(|&byte| byte.into()).collect()
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes[Self::BYTES - self.length..]
    }
}

pub(super) struct Literals<'a> {
    wording: Wording<'a>,
    /// The literals that the input so far ends inside, each with the number of its letters that were
    /// read. The literals with the most letters read come first, and among them the longest.
    begun: Vec<(usize, usize)>,
}

impl<'a> Literals<'a> {
    /// Finds the literals that have begun in `before`, the last values of the input.
    pub fn after(wording: Wording<'a>, before: &[u32]) -> Self {
        let mut begun = Vec::new();
        for literal in 0..wording.texts.len() {
            let letters = wording.literals.get(literal);
            for read in 1..letters.len().min(before.len() + 1) {
                let mut pairs = letters.iter().zip(&before[before.len() - read..]);
                if pairs.all(|(letter, &value)| cases(letter).any(|case| case == value)) {
                    begun.push((literal, read));
                }
            }
        }
        let length = |literal| wording.literals.get(literal).len();
        sort_by_key(&mut begun, |&(literal, read)| core::cmp::Reverse((read, length(literal))));
        Self { wording, begun }
    }

    /// The literal that the letters of `node` finish, or else a whole literal that the letters begin
    /// with.
    pub fn spelt_by(&self, node: usize) -> Option<usize> {
        let letters = self.wording.members.get(node);
        let goes_on = |&&(literal, read): &&(usize, usize)| {
            let own = self.wording.literals.get(literal);
            own.iter().skip(read).eq(letters.iter().take(own.len() - read))
        };
        let may_be_begun = self.wording.marks.get(node) & FRESH == 0;
        let begun =
            self.begun.iter().find(goes_on).filter(|_| may_be_begun).map(|&(literal, _)| literal);
        begun.or_else(|| (2..=letters.len()).rev().find_map(|length| self.find(letters, length)))
    }

    /// The literal that has begun and lacks only `value`.
    pub fn ended_by(&self, value: u32) -> Option<usize> {
        let ends = |&&(literal, read): &&(usize, usize)| {
            let own = self.wording.literals.get(literal);
            own.len() == read + 1 && cases(own.get(read)).any(|case| case == value)
        };
        self.begun.iter().find(ends).map(|&(literal, _)| literal)
    }

    /// The literal that consists of the first `length` of `letters`.
    fn find(&self, letters: U32s<'_>, length: usize) -> Option<usize> {
        let (mut low, mut high) = (0, self.wording.texts.len());
        while low < high {
            let middle = low + (high - low) / 2;
            match self.wording.literals.get(middle).iter().cmp(letters.iter().take(length)) {
                core::cmp::Ordering::Less => low = middle + 1,
                core::cmp::Ordering::Greater => high = middle,
                core::cmp::Ordering::Equal => return Some(middle),
            }
        }
        None
    }
}
