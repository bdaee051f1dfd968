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

/// Makes sure that `slots` stays half empty with one more than `used`. `hash` is `None` for the
/// default, which is the empty slot.
#[inline(always)]
fn make_room<T: Copy + Default>(
    slots: &mut Vec<T>,
    used: usize,
    budget: &mut Budget,
    hash: impl Fn(T) -> Option<u32>,
) -> Result<(), Stop> {
    if 2 * used < slots.len() {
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

/// A map from pairs of numbers, of which the first is not `u32::MAX`, to numbers.
#[derive(Clone, Default)]
pub(crate) struct Memo {
    slots: Vec<Entry>,
    used: usize,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// One more than the key's first number, so that 0 is an empty slot.
    first: u32,
    second: u32,
    value: u32,
}

impl Entry {
    #[inline(always)]
    const fn hash(self) -> u32 {
        unpack(mix(mix(self.first as u64).rotate_left(32) ^ self.second as u64)).0
    }
}

impl Memo {
    #[inline(always)]
    pub fn get(&self, first: u32, second: u32) -> Option<u32> {
        let slots = self.slots.as_slice();
        let key = Entry { first: first + 1, second, value: 0 };
        let mut at = home(key.hash(), slots.len());
        while at < slots.len() && slots[at].first != 0 {
            if slots[at].first == key.first && slots[at].second == second {
                return Some(slots[at].value);
            }
            at = (at + 1) & (slots.len() - 1);
        }
        None
    }

    /// Adds a key, which must be new.
    pub fn insert(
        &mut self,
        (first, second): (u32, u32),
        value: u32,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let hash = |entry: Entry| if entry.first == 0 { None } else { Some(entry.hash()) };
        make_room(&mut self.slots, self.used, budget, hash)?;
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
pub(crate) struct Lists {
    words: Vec<u64>,
    /// The start and the end of each list in `words`.
    spans: Vec<(u32, u32)>,
    /// Each slot is 0, or has a hash and one more than a list's number.
    slots: Vec<u64>,
}

impl Lists {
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
    pub fn get(&self, list: u32) -> &[u64] {
        let (start, end) = self.spans.as_slice()[list as usize];
        &self.words.as_slice()[start as usize..end as usize]
    }

    /// The number of `list`, which is the highest number if the list is new.
    pub fn number(&mut self, list: &[u64], budget: &mut Budget) -> Result<u32, Stop> {
        let hash = |slot: u64| if slot == 0 { None } else { Some(unpack(slot).0) };
        make_room(&mut self.slots, self.spans.len(), budget, hash)?;
        let mut sum = list.len() as u64;
        let mut index = 0;
        while index < list.len() {
            sum = mix(sum.rotate_left(29) ^ list[index]);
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
