//! Lists strings in order, each once, however ambiguous the grammar is.
//!
//! The method is a depth-first search over prefixes that never meets a dead end. An Earley-style
//! recognizer follows the prefix, and knows for each symbol that it predicts how many items may
//! come after that symbol.
//!
//! For strings of 4 items from `S -> a S b | ε`, the prefix `aa` predicts `a` with 3, 5, … items after
//! it, and `b` with 1. One item is left after the third, so only `b` is tried.

use super::lengths::{Lengths, MAX_TABLE_WORDS};
use super::{Language, MAX_LENGTH, work};
use crate::util::cost;
use crate::util::graph::{has, insert, members, unite};
use crate::util::limits::{LimitError, Work};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// An iterator over strings of a [`Language`], in order. If a string is past a limit, the iterator
/// yields an error and then ends.
///
/// ```
/// let language = "S -> a | b".parse::<cnf_grammar::Grammar>()?.language()?;
/// let mut strings = language.strings()?;
/// assert_eq!(strings.next(), Some(Ok("a".to_owned())));
/// assert_eq!(strings.next(), Some(Ok("b".to_owned())));
/// assert_eq!(strings.next(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Strings<'l> {
    language: &'l Language,
    /// For each `B`, the `A` and `C` of every production `A -> B C`.
    by_first: Vec<Vec<(u32, u32)>>,
    lengths_left: RangeInclusive<usize>,
    lengths: Option<Lengths>,
    length: usize,
    /// A column for each item of the last string.
    columns: Vec<Column>,
    /// The 64-bit words that the `rests` of all columns take.
    words: usize,
}

struct Column {
    /// For each predicted symbol, a bit for each number of items that may come after it.
    rests: FxHashMap<u32, Vec<u64>>,
    /// For each goal `C`, the `A` and the start of every `A -> B C` that waits for it.
    waiting: FxHashMap<u32, Vec<(u32, usize)>>,
    /// The ranges of items that may stand here and were not tried yet, in descending order.
    untried: Vec<(u32, u32)>,
    item: u32,
}

impl Column {
    /// Moves to the next untried item. Returns false if there is none.
    fn advance(&mut self) -> bool {
        let Some((first, last)) = self.untried.pop() else { return false };
        self.item = first;
        self.untried.extend((first < last).then_some((first + 1, last)));
        true
    }
}

impl<'l> Strings<'l> {
    pub(super) fn new(language: &'l Language, lengths_left: RangeInclusive<usize>) -> Self {
        let mut by_first = vec![Vec::new(); language.cnf.pairs.len()];
        for (parent, pairs) in (0..).zip(&language.cnf.pairs) {
            pairs.iter().for_each(|&[left, right]| by_first[left as usize].push((parent, right)));
        }
        Self {
            language,
            by_first,
            lengths_left,
            lengths: None,
            length: 0,
            columns: Vec::new(),
            words: 0,
        }
    }

    fn next_string(&mut self) -> Result<Option<String>, LimitError> {
        while let Some(exhausted) = self.columns.pop_if(|column| !column.advance()) {
            self.words -= exhausted.rests.len() * (self.length / 64 + 1);
        }
        if self.columns.is_empty() && !self.next_length()? {
            return Ok(None);
        }
        let mut work = work("listing strings of this length");
        while self.columns.len() < self.length {
            let column = self.column(&mut work)?;
            self.words += column.rests.len() * (self.length / 64 + 1);
            if self.words > MAX_TABLE_WORDS {
                return Err(LimitError::new(
                    "listing strings of this length takes more memory than the limit allows; ask for shorter ones",
                ));
            }
            self.columns.push(column);
        }
        Ok(Some(
            self.language.spell(&self.columns.iter().map(|column| column.item).collect::<Vec<_>>()),
        ))
    }

    /// Moves to the next length that has a string. Returns false if there is none.
    fn next_length(&mut self) -> Result<bool, LimitError> {
        let last = *self.lengths_left.end();
        for length in self.lengths_left.by_ref() {
            let lengths = match self.lengths.take().filter(|lengths| lengths.bound >= length) {
                Some(lengths) => lengths,
                None => Lengths::new(
                    self.language,
                    length.saturating_mul(2).min(last).min(MAX_LENGTH).max(length),
                )?,
            };
            let exists =
                if length == 0 { self.language.cnf.nullable } else { lengths.has(0, length) };
            self.length = length;
            self.lengths = Some(lengths);
            if exists {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Makes the next column, set to its first item.
    fn column(&self, work: &mut Work) -> Result<Column, LimitError> {
        let language = self.language;
        let room = self.length - self.columns.len();
        let mut column = Column {
            rests: FxHashMap::default(),
            waiting: self.waiting(work)?,
            untried: Vec::new(),
            item: 0,
        };
        let empty = || vec![0; self.length / 64 + 1];
        for (&goal, waiting) in &column.waiting {
            let rests = column.rests.entry(goal).or_insert_with(empty);
            work.spend(waiting.len() * (cost::LOOK_UP + rests.len()))?;
            waiting
                .iter()
                .for_each(|&(parent, start)| _ = unite(rests, &self.columns[start].rests[&parent]));
        }
        if self.columns.is_empty() {
            insert(column.rests.entry(0).or_insert_with(empty), 0);
        }
        self.predict(&mut column.rests, room, work)?;

        let fits = |(_, rests): &(&u32, &Vec<u64>)| has(rests, room - 1);
        let classes = column
            .rests
            .iter()
            .filter(fits)
            .flat_map(|(&symbol, _)| &language.classes[symbol as usize]);
        let classes: BTreeSet<_> = classes.collect();
        column.untried = classes
            .into_iter()
            .flat_map(|&class| language.items[class as usize].ranges())
            .copied()
            .collect();
        column.untried.sort_unstable_by(|left, right| right.cmp(left));
        column.advance();
        Ok(column)
    }

    /// The productions that wait for their second symbol after the items so far.
    fn waiting(&self, work: &mut Work) -> Result<FxHashMap<u32, Vec<(u32, usize)>>, LimitError> {
        let mut waiting: FxHashMap<u32, Vec<_>> = FxHashMap::default();
        let Some(last) = self.columns.last() else { return Ok(waiting) };
        let lexical = &self.language.cnf.lexical[self.language.cnf.class(last.item) as usize];
        let mut found: Vec<_> =
            lexical.iter().map(|&symbol| (symbol, self.columns.len() - 1)).collect();
        let mut seen = FxHashSet::default();
        while let Some((symbol, start)) = found.pop() {
            work.spend(2 * cost::LOOK_UP)?;
            if seen.insert((symbol, start)) {
                let column = &self.columns[start];
                work.spend(cost::LOOK_UP * self.by_first[symbol as usize].len())?;
                found.extend(column.waiting.get(&symbol).into_iter().flatten());
                for &(parent, goal) in self.by_first[symbol as usize]
                    .iter()
                    .filter(|(parent, _)| column.rests.contains_key(parent))
                {
                    waiting.entry(goal).or_default().push((parent, start));
                }
            }
        }
        Ok(waiting)
    }

    /// Adds the left corners to `rests`. After the `B` of `A -> B C` come a string of `C`, and then
    /// what may come after `A`.
    fn predict(
        &self,
        rests: &mut FxHashMap<u32, Vec<u64>>,
        room: usize,
        work: &mut Work,
    ) -> Result<(), LimitError> {
        let lengths = &self.lengths.as_ref().expect("a length was chosen").sets;
        let words = self.length / 64 + 1;
        let mut fresh: Vec<(u32, Vec<u64>)> =
            rests.iter().map(|(&symbol, rests)| (symbol, rests.clone())).collect();
        while let Some((symbol, new)) = fresh.pop() {
            for &[left, right] in &self.language.cnf.pairs[symbol as usize] {
                let mut sums = sums(&new, &lengths[right as usize][..words], room, work)?;
                if sums.iter().any(|&word| word != 0) {
                    let known = rests.entry(left).or_insert_with(|| vec![0; words]);
                    sums.iter_mut().zip(known.iter()).for_each(|(sum, known)| *sum &= !known);
                    fresh.extend(unite(known, &sums).then_some((left, sums)));
                }
            }
        }
        Ok(())
    }
}

/// The bit set of all sums of a member of `left` and a member of `right` that are below `bound`.
fn sums(
    left: &[u64],
    right: &[u64],
    bound: usize,
    work: &mut Work,
) -> Result<Vec<u64>, LimitError> {
    let size = |set: &[u64]| set.iter().map(|word| word.count_ones()).sum::<u32>();
    let (few, many) = if size(left) < size(right) { (left, right) } else { (right, left) };
    let mut sums = vec![0; left.len()];
    let used = bound / 64 + 1;
    work.spend(cost::NEW_LIST + left.len())?;
    for shift in
        members(few).into_iter().map(|shift| shift as usize).take_while(|&shift| shift < bound)
    {
        work.spend(used - shift / 64)?;
        let mut carry = 0;
        for (sum, &word) in sums[shift / 64..used].iter_mut().zip(many) {
            let shifted = u128::from(word) << (shift % 64);
            *sum |= shifted as u64 | std::mem::replace(&mut carry, (shifted >> 64) as u64);
        }
    }
    sums[used - 1] &= (1 << (bound % 64)) - 1;
    Ok(sums)
}

impl Iterator for Strings<'_> {
    type Item = Result<String, LimitError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.next_string();
        if next.is_err() {
            self.columns.clear();
            self.lengths_left = RangeInclusive::new(1, 0);
        }
        next.transpose()
    }
}

impl std::fmt::Debug for Strings<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Strings").field("length", &self.length).finish_non_exhaustive()
    }
}
