//! The lengths of the strings that each symbol derives, up to a bound.

use super::{Language, MAX_LENGTH, work};
use crate::util::graph::insert;
use crate::util::limits::LimitError;

/// The most 64-bit words in a table that has a set of lengths for each symbol.
pub(super) const MAX_TABLE_WORDS: usize = 1 << 26;

pub(super) struct Lengths {
    pub bound: usize,
    /// For each symbol, a bit for each length that it derives.
    pub sets: Vec<Vec<u64>>,
    /// `sets` mirrored, with bit `bound - length` for each length, so that finding the splits of a
    /// length takes one shift and one AND.
    reversed: Vec<Vec<u64>>,
}

/// The 64 bits of `set` from bit `start` on.
fn window(set: &[u64], start: usize) -> u64 {
    let word = |index: usize| u128::from(set.get(index).copied().unwrap_or(0));
    ((word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64)) as u64
}

impl Lengths {
    pub fn new(language: &Language, bound: usize) -> Result<Self, LimitError> {
        let pairs = &language.cnf.pairs;
        let words = bound / 64 + 1;
        if bound > MAX_LENGTH || words.saturating_mul(pairs.len()) > MAX_TABLE_WORDS / 2 {
            return Err(LimitError::new(format!(
                "strings this long are past the limit, which is {MAX_LENGTH} items for a small grammar"
            )));
        }
        let sets = vec![vec![0; words]; pairs.len()];
        let mut this = Self { bound, reversed: sets.clone(), sets };
        let mut work = work("finding the lengths of strings");
        for length in 1..=bound {
            for (symbol, pairs) in pairs.iter().enumerate() {
                let mut steps = 1;
                let mut splits = |pair| {
                    this.split_words(pair, length).inspect(|_| steps += 2).any(|word| word != 0)
                };
                if if length == 1 {
                    !language.classes[symbol].is_empty()
                } else {
                    pairs.iter().any(|&pair| splits(pair))
                } {
                    insert(&mut this.sets[symbol], length);
                    insert(&mut this.reversed[symbol], bound - length);
                }
                work.spend(steps)?;
            }
        }
        Ok(this)
    }

    pub fn has(&self, symbol: u32, length: usize) -> bool {
        window(&self.sets[symbol as usize], length) & 1 != 0
    }

    /// The ways in which `pair` derives `length` items: a bit for each possible length of its left
    /// symbol.
    pub fn splits(&self, pair: [u32; 2], length: usize) -> Vec<u64> {
        self.split_words(pair, length).collect()
    }

    fn split_words(&self, [left, right]: [u32; 2], length: usize) -> impl Iterator<Item = u64> {
        let lefts = self.sets[left as usize][..length / 64 + 1].iter().enumerate();
        lefts.map(move |(index, &word)| match word {
            0 => 0,
            _ => word & window(&self.reversed[right as usize], self.bound - length + 64 * index),
        })
    }
}
