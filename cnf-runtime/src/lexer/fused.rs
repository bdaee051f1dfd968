//! The fast way through a text: one look-up for a byte, and no branch where a token ends.
//!
//! Each step writes the token so far to the next free slot, and only one that ends it moves on to
//! another. So the time does not depend on how well the processor guesses the lengths of tokens.

use crate::input::decode;
use crate::runs::skip;
use crate::tables::{FUSED_DECODE, Lexer, NONE};
use crate::vector::{BLOCK, Vectors};

/// The tokens that are cut at a time.
pub(super) const SLOTS: usize = 128;

/// Some tokens, one after another. None is skipped.
pub(super) struct Window {
    pub count: usize,
    /// One more, for the end of the text.
    pub starts: [usize; SLOTS + 1],
    pub ends: [usize; SLOTS],
    pub values: [u32; SLOTS],
}

impl Window {
    #[inline(always)]
    pub fn push(&mut self, value: u32, start: usize, end: usize) {
        (self.values[self.count], self.starts[self.count], self.ends[self.count]) =
            (value, start, end);
        self.count += 1;
    }

    /// Adds tokens from `offset` on, and gives the start of the first that is left. It stops when it
    /// is full, and at a token that nests, that is shorter than its scan, or that is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill(
        &mut self,
        lexer: &Lexer<'_>,
        vectors: Option<Vectors>,
        bytes: &[u8],
        mut offset: usize,
    ) -> usize {
        let cutting = &lexer.cutting;
        let edge = |column: usize, state: usize| {
            // One check that does not wait for the state stands in for three.
            assert!(column <= cutting.edges.len() - cutting.height);
            let column = &cutting.edges[column..][..cutting.height];
            usize::from(u16::from_le_bytes(*column[state..].first_chunk().expect("a fused state")))
        };
        let (mut state, mut start, mut count) = (0, offset, self.count);
        while count < SLOTS && offset < bytes.len() {
            let mut node = edge(cutting.byte_columns.at(bytes[offset].into()), state);
            if node >= cutting.first_run {
                if node == FUSED_DECODE.into() {
                    let class = lexer.alphabet.class(decode(bytes, offset).0);
                    node = edge(cutting.class_columns.at(class), state);
                }
                if node >= cutting.height - 1 {
                    break;
                }
                if node >= cutting.first_run {
                    let run = &cutting.runs.as_chunks().0[(node - cutting.first_run) / 2];
                    (state, offset) = (node, offset + 1);
                    loop {
                        let end = skip(vectors, run, bytes, offset);
                        if end - core::mem::replace(&mut offset, end) != BLOCK {
                            break;
                        }
                    }
                    continue;
                }
            }
            (self.values[count], self.starts[count], self.ends[count]) =
                (state as u32, start, offset);
            count += usize::from(node >= cutting.first_emitting);
            start = core::hint::select_unpredictable(node >= cutting.first_fresh, offset, start);
            (state, offset) = (node, offset + 1);
        }
        for value in &mut self.values[self.count..count] {
            *value = cutting.fused_tokens.get(*value as usize / 2);
        }
        self.count = count;
        let last = cutting.fused_tokens.get(state / 2);
        if offset < bytes.len() || count == SLOTS || last == NONE {
            return start;
        }
        if !lexer.is_skipped(last) {
            self.push(last, start, offset);
        }
        offset
    }
}
