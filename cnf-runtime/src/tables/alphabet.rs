//! What every engine does first: it goes from an item of input to its value, and on to its class.
//!
//! A character's or byte's value is its number. Words are numbered in the order of `words`, then
//! of `folded_words`, then comes one value for all other words. Tokens are numbered in the order
//! of their patterns, then comes one value for a token that matches none, then the `overlaps`.

use super::declare::table;
use super::field::Strings;
use core::cmp::Ordering;

table! {
    /// Maps input to classes: sets of values that no rule tells apart.
    Alphabet from AlphabetParts {
        /// The number of classes.
        classes: number,
        /// The class of each small value.
        direct: u32s,
        /// The first value of each range beyond `direct`, ascending.
        range_starts: u32s,
        /// The class of each range in `range_starts`.
        range_classes: u32s,
        /// The words, sorted.
        words: strings,
        /// The words that match in any ASCII case, in lower case and sorted.
        folded_words: strings,
        /// The number of token patterns.
        patterns: number,
        /// Bit sets of the patterns that one token is expected to match together.
        overlaps: u64s,
    }
}

impl Alphabet<'_> {
    /// The class of a value.
    #[inline(always)]
    pub const fn class(&self, value: u32) -> usize {
        if (value as usize) < self.direct.len() {
            self.direct.at(value as usize)
        } else {
            self.range_classes.at(self.range_starts.rank(value) - 1)
        }
    }

    pub(crate) const fn word_value(&self, word: &str) -> u32 {
        let value = match find(self.words, word.as_bytes(), Case::Exact) {
            Some(index) => index,
            None => match find(self.folded_words, word.as_bytes(), Case::Folded) {
                Some(index) => self.words.len() + index,
                None => self.words.len() + self.folded_words.len(),
            },
        };
        value as u32
    }

    /// The value of a token that matches these patterns, unless their overlap was not foreseen.
    #[inline(always)]
    pub(crate) const fn token_value(&self, matched: &[u64]) -> Option<u32> {
        let mut value = self.patterns;
        let mut several = false;
        let mut word = 0;
        while word < matched.len() {
            let bits = matched[word];
            if bits != 0 {
                several |= value != self.patterns || bits & (bits - 1) != 0;
                value = word * 64 + bits.trailing_zeros() as usize;
            }
            word += 1;
        }
        if several { self.overlap_value(matched) } else { Some(value as u32) }
    }

    const fn overlap_value(&self, matched: &[u64]) -> Option<u32> {
        let mut overlap = 0;
        while overlap * matched.len() < self.overlaps.len() {
            let row = self.overlaps.row(overlap, matched.len());
            let mut word = 0;
            while word < matched.len() && row.get(word) == matched[word] {
                word += 1;
            }
            if word == matched.len() {
                return Some((self.patterns + 1 + overlap) as u32);
            }
            overlap += 1;
        }
        None
    }
}

/// Whether a word is compared as it is, or in ASCII lower case.
#[derive(Clone, Copy)]
enum Case {
    Exact,
    Folded,
}

const fn find(sorted: Strings<'_>, word: &[u8], case: Case) -> Option<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = low + (high - low) / 2;
        match compare(sorted.bytes(middle), word, case) {
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle,
            Ordering::Equal => return Some(middle),
        }
    }
    None
}

const fn compare(known: &[u8], word: &[u8], case: Case) -> Ordering {
    let mut index = 0;
    while index < known.len() && index < word.len() {
        let byte = match case {
            Case::Exact => word[index],
            Case::Folded => word[index].to_ascii_lowercase(),
        };
        if known[index] != byte {
            return if known[index] < byte { Ordering::Less } else { Ordering::Greater };
        }
        index += 1;
    }
    if index < word.len() {
        Ordering::Less
    } else if index < known.len() {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}
