//! Garbage collection in the middle of an input: a new determinizer with only what the state and
//! the stack refer to.

use super::Determinizer;
use super::continuations::{Continuation, parts};
use super::stack::StackSymbol;
use crate::limits::{Budget, Stop};
use crate::tables::NONE;
use crate::util::bits::{pack, unpack};
use alloc::vec::Vec;

/// In the new numbers, stands for what is needed and has no number yet.
const NEEDED: u32 = NONE - 1;

impl Determinizer {
    /// The frames, and no more of the rest than `state` and `stack` refer to, within `memory` bytes.
    /// The state and the stack get new numbers. During the call, the memory in use at most doubles.
    pub(crate) fn keep_only(
        self,
        state: Continuation,
        stack: &mut [StackSymbol],
        memory: usize,
    ) -> Result<(Self, Continuation), Stop> {
        let Self { budget, frames, continuations, stack: tuples, .. } = { self };
        let tuples = tuples.into_lists();
        let memory = memory.checked_sub(frames.bytes()).ok_or(Stop::Memory)?;
        let spent = budget.spent + (stack.len() + continuations.len()) as u64 / 2;
        let mut new = Self::with_frames(frames, Budget { memory, work: u64::MAX, spent })?;
        // The memos that were just dropped held more than these two lists.
        let mut scratch = Budget::new(usize::MAX, 0);
        let mut numbers = scratch.filled(NONE, continuations.len())?;
        let mut symbols = scratch.filled(NONE, tuples.len())?;

        numbers[state.index()] = NEEDED;
        stack.iter().for_each(|symbol| symbols[symbol.0 as usize] = NEEDED);
        for symbol in (0..tuples.len()).filter(|&symbol| symbols[symbol] == NEEDED) {
            let entries = &tuples.get(symbol as u32)[1..];
            entries.iter().for_each(|&word| numbers[unpack(word).1 as usize] = NEEDED);
        }
        for old in (0..numbers.len()).rev() {
            if numbers[old] == NEEDED {
                let members = &continuations.list(Continuation(old as u32))[1..];
                members.iter().for_each(|&word| numbers[parts(word).1.index()] = NEEDED);
            }
        }

        let mut list = Vec::new();
        for old in 0..numbers.len() {
            if numbers[old] == NEEDED {
                copy(continuations.list(Continuation(old as u32)), &numbers, &mut list);
                numbers[old] = new.intern(&list)?.0;
            }
        }
        for (old, symbol) in (0..).zip(&mut symbols).filter(|(_, symbol)| **symbol == NEEDED) {
            copy(tuples.get(old), &numbers, &mut list);
            *symbol = new.stack.symbol(&list, &mut new.budget)?.0;
        }
        stack.iter_mut().for_each(|symbol| symbol.0 = symbols[symbol.0 as usize]);
        Ok((new, Continuation(numbers[state.index()])))
    }
}

/// Copies a continuation or a tuple. Past the first word, each has a continuation in its low half.
fn copy(old: &[u64], numbers: &[u32], new: &mut Vec<u64>) {
    let renumber = |(high, low): (u32, u32)| pack(high, numbers[low as usize]);
    new.clear();
    new.push(old[0]);
    new.extend(old[1..].iter().map(|&word| renumber(unpack(word))));
}
