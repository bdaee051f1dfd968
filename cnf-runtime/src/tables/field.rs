//! The kinds of field in a table, as the engines read them. Each kind is a module with a `View` and `read`.

/// An array of 32-bit numbers.
#[derive(Clone, Copy)]
pub struct U32s<'a>(&'a [[u8; 4]]);

impl<'a> U32s<'a> {
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    /// The number at `index`, for use as an index itself.
    #[inline(always)]
    pub const fn at(self, index: usize) -> usize {
        u32::from_le_bytes(self.0[index]) as usize
    }

    pub fn iter(self) -> impl Iterator<Item = u32> + 'a {
        self.0.iter().map(|&bytes| u32::from_le_bytes(bytes))
    }

    /// Whether the array, which must be ascending, contains `value`.
    pub fn has(self, value: u32) -> bool {
        self.rank(value).checked_sub(1).is_some_and(|index| self.get(index) == value)
    }

    /// How many numbers of the array, which must be ascending, are at most `value`.
    #[inline]
    pub const fn rank(self, value: u32) -> usize {
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low + (high - low) / 2;
            if self.get(middle) <= value {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }
}

/// An array of 64-bit words, mostly bit sets.
#[derive(Clone, Copy)]
pub struct U64s<'a>(&'a [[u8; 8]]);

impl U64s<'_> {
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> u64 {
        u64::from_le_bytes(self.0[index])
    }

    #[inline(always)]
    pub const fn row(self, row: usize, width: usize) -> Self {
        Self(self.0.split_at(row * width).1.split_at(width).0)
    }

    #[inline(always)]
    pub const fn has(self, bit: usize) -> bool {
        u64::from_le_bytes(self.0[bit / 64]) >> (bit % 64) & 1 != 0
    }
}

/// An array of lists of numbers.
#[derive(Clone, Copy)]
pub struct Lists<'a> {
    ends: U32s<'a>,
    items: U32s<'a>,
}

impl<'a> Lists<'a> {
    #[inline(always)]
    pub const fn get(self, index: usize) -> U32s<'a> {
        let (start, end) = (self.ends.at(index), self.ends.at(index + 1));
        U32s(self.items.0.split_at(end).0.split_at(start).1)
    }
}

/// An array of bit sets, each stored as its non-zero words.
#[derive(Clone, Copy)]
pub struct Sets<'a> {
    ends: U32s<'a>,
    words: &'a [[u8; SET_WORD_BYTES]],
}

const SET_WORD_BYTES: usize = 16;

/// A non-zero word of one of the [`Sets`].
#[derive(Clone, Copy)]
pub struct SetWord {
    pub index: usize,
    pub bits: u64,
    /// How many members all the sets have before this word.
    pub rank: usize,
}

impl Sets<'_> {
    pub fn members(self, set: usize) -> impl Iterator<Item = usize> {
        let (start, end) = self.words(set);
        (start..end).map(move |number| self.word(number)).flat_map(|word| {
            (0..64)
                .filter(move |bit| word.bits >> bit & 1 != 0)
                .map(move |bit| word.index * 64 + bit)
        })
    }

    /// The start and the end of a set's words, as arguments for [`word`](Self::word).
    #[inline(always)]
    pub const fn words(self, set: usize) -> (usize, usize) {
        (self.ends.at(set), self.ends.at(set + 1))
    }

    #[inline(always)]
    pub const fn word(self, number: usize) -> SetWord {
        let word = u128::from_le_bytes(self.words[number]);
        SetWord {
            bits: word as u64,
            index: (word >> 64) as u32 as usize,
            rank: (word >> 96) as usize,
        }
    }
}

/// An array of strings.
#[derive(Clone, Copy)]
pub struct Strings<'a> {
    ends: U32s<'a>,
    text: &'a [u8],
}

impl<'a> Strings<'a> {
    pub const fn len(self) -> usize {
        self.ends.len() - 1
    }

    pub const fn bytes(self, index: usize) -> &'a [u8] {
        let (start, end) = (self.ends.at(index), self.ends.at(index + 1));
        self.text.split_at(end).0.split_at(start).1
    }

    pub fn get(self, index: usize) -> &'a str {
        core::str::from_utf8(self.bytes(index)).expect("a table's strings are UTF-8")
    }
}

pub mod number {
    pub type View<'a> = usize;

    pub const fn read(rest: &mut &[u8]) -> usize {
        let (head, tail) = rest.split_first_chunk().expect("a whole table");
        *rest = tail;
        u32::from_le_bytes(*head) as usize
    }
}

pub mod flag {
    pub type View<'a> = bool;

    pub const fn read(rest: &mut &[u8]) -> bool {
        super::number::read(rest) != 0
    }
}

pub mod bytes {
    pub type View<'a> = &'a [u8];

    pub const fn read<'a>(rest: &mut &'a [u8]) -> &'a [u8] {
        let length = super::number::read(rest);
        let (head, tail) = rest.split_at(length);
        *rest = tail;
        head
    }
}

pub mod u32s {
    pub type View<'a> = super::U32s<'a>;

    pub const fn read<'a>(rest: &mut &'a [u8]) -> View<'a> {
        super::U32s(super::bytes::read(rest).as_chunks().0)
    }
}

pub mod u64s {
    pub type View<'a> = super::U64s<'a>;

    pub const fn read<'a>(rest: &mut &'a [u8]) -> View<'a> {
        super::U64s(super::bytes::read(rest).as_chunks().0)
    }
}

pub mod lists {
    use super::{Lists, u32s};

    pub type View<'a> = Lists<'a>;

    pub const fn read<'a>(rest: &mut &'a [u8]) -> Lists<'a> {
        Lists { ends: u32s::read(rest), items: u32s::read(rest) }
    }
}

pub mod sets {
    use super::{Sets, bytes, u32s};

    pub type View<'a> = Sets<'a>;

    pub const fn read<'a>(rest: &mut &'a [u8]) -> Sets<'a> {
        Sets { ends: u32s::read(rest), words: bytes::read(rest).as_chunks().0 }
    }
}

pub mod strings {
    use super::{Strings, bytes, u32s};

    pub type View<'a> = Strings<'a>;

    pub const fn read<'a>(rest: &mut &'a [u8]) -> Strings<'a> {
        Strings { ends: u32s::read(rest), text: bytes::read(rest) }
    }
}
