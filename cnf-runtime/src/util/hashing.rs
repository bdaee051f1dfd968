//! Two hash tables that grow within a [`Budget`]. A failed call leaves them as they were.
//!
//! The macro runs this unoptimized, where a `while` is many times faster than an iterator.

use super::bits::{pack, unpack};
use crate::limits::{Budget, Stop};
use alloc::vec::Vec;

const FIRST_SLOTS: usize = 32;

/// The memory that a vector holds.
pub(crate) fn bytes<T>(items: &Vec<T>) -> usize {
    items.capacity() * size_of::<T>()
}

/// A multiplicative hash. Its high half is the well mixed one.
#[inline(always)]
const fn mix(word: u64) -> u64 {
    word.wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// Where the search for `hash` starts. The slot goes by the high bits, so growing keeps the order.
#[inline(always)]
const fn home(hash: u32, slots: usize) -> usize {
    ((hash as u64 * slots as u64) >> 32) as usize
}

/// Makes sure that `slots` has more than `needed` slots, by doubling it. `hash` is `None` for the
/// default, which is the empty slot.
#[inline(always)]
fn make_room<T: Copy + Default>(
    slots: &mut Vec<T>,
    needed: usize,
    budget: &mut Budget,
    hash: impl Fn(T) -> Option<u32>,
) -> Result<(), Stop> {
    if needed < slots.len() {
        return Ok(());
    }
    let length = (2 * slots.len()).max(FIRST_SLOTS);
    let mut larger = budget.filled(T::default(), length)?;
    let old = &slots[..];
    let new = &mut larger[..];
    let mut index = 0;
    while index < old.len() {
        if let Some(found) = hash(old[index]) {
            let mut at = home(found, length);
            while let Some(_taken) = hash(new[at]) {
                at = (at + 1) & (length - 1);
            }
            new[at] = old[index];
        }
        index += 1;
    }
    budget.release(core::mem::replace(slots, larger));
    Ok(())
}

/// A map from pairs of numbers, of which the first is not `u32::MAX`, to numbers. It has at least
/// `SPARSITY` slots for each key. A hot loop wants more than the default, as each collision costs it a
/// mispredicted branch.
#[derive(Clone, Default)]
pub(crate) struct Memo<const SPARSITY: usize = 2> {
    slots: Vec<Entry>,
    used: usize,
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
struct Entry {
    /// One more than the key's first number, so that 0 is an empty slot.
    first: u32,
    second: u32,
    value: u32,
}

impl Entry {
    /// The factors are those of the R2 sequence, which spreads pairs of small numbers evenly.
    #[inline(always)]
    const fn hash(self) -> u32 {
        self.first.wrapping_mul(0xC13F_A9A9).wrapping_add(self.second.wrapping_mul(0x91E1_0DA5))
    }
}

impl<const SPARSITY: usize> Memo<SPARSITY> {
    #[inline(always)]
    pub fn get(&self, first: u32, second: u32) -> Option<u32> {
        let slots = self.slots.as_slice();
        let key = Entry { first: first + 1, second, value: 0 };
        let mut at = home(key.hash(), slots.len());
        while at < slots.len() {
            let found = slots[at];
            if pack(found.second, found.first) == pack(second, key.first) {
                return Some(found.value);
            } else if found.first == 0 {
                break;
            }
            at = (at + 1) & (slots.len() - 1);
        }
        None
    }

    pub fn len(&self) -> usize {
        self.used
    }

    /// Adds a key, which must be new.
    pub fn insert(
        &mut self,
        (first, second): (u32, u32),
        value: u32,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let hash = |entry: Entry| if entry.first == 0 { None } else { Some(entry.hash()) };
        make_room(&mut self.slots, SPARSITY * self.used, budget, hash)?;
        let slots = self.slots.as_mut_slice();
        let entry = Entry { first: first + 1, second, value };
        let mut at = home(entry.hash(), slots.len());
        while slots[at].first != 0 {
            at = (at + 1) & (slots.len() - 1);
        }
        slots[at] = entry;
        self.used += 1;
        Ok(())
    }
}

/// Lists of words, numbered densely in order of first appearance.
#[derive(Clone, Default)]
pub(crate) struct Lists<Word = u64> {
    words: Vec<Word>,
    /// The start and the end of each list in `words`.
    spans: Vec<(u32, u32)>,
    /// Each slot is 0, or has a hash and one more than a list's number.
    slots: Vec<u64>,
}

impl<Word: Copy + Eq> Lists<Word>
where
    u64: From<Word>,
{
    pub fn bytes(&self) -> usize {
        bytes(&self.words) + bytes(&self.spans) + bytes(&self.slots)
    }

    /// Gives the memory back to the `budget` that it came from.
    pub fn release(self, budget: &mut Budget) {
        budget.memory = budget.memory.saturating_add(self.bytes());
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline(always)]
    pub fn get(&self, list: u32) -> &[Word] {
        let (start, end) = self.spans.as_slice()[list as usize];
        &self.words.as_slice()[start as usize..end as usize]
    }

    /// The number of `list`, which is the highest number if the list is new.
    pub fn number(&mut self, list: &[Word], budget: &mut Budget) -> Result<u32, Stop> {
        let hash = |slot: u64| if slot == 0 { None } else { Some(unpack(slot).0) };
        make_room(&mut self.slots, 2 * self.spans.len(), budget, hash)?;
        let mut sum = list.len() as u64;
        let mut index = 0;
        while index < list.len() {
            sum = mix(sum.rotate_left(29) ^ u64::from(list[index]));
            index += 1;
        }
        let hash = unpack(mix(sum ^ sum >> 32)).0;
        let slots = self.slots.as_slice();
        let mut at = home(hash, slots.len());
        while slots[at] != 0 {
            let (found, number) = unpack(slots[at] - 1);
            if found == hash && self.get(number) == list {
                return Ok(number);
            }
            at = (at + 1) & (slots.len() - 1);
        }
        budget.reserve(&mut self.words, list.len())?;
        let start = self.words.len() as u32;
        let number = self.spans.len() as u32;
        budget.push(&mut self.spans, (start, start + list.len() as u32))?;
        self.words.extend_from_slice(list);
        self.slots.as_mut_slice()[at] = pack(hash, number + 1);
        Ok(number)
    }
}
