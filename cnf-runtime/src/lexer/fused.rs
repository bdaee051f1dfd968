//! The fast path of the lexer: one look-up for each byte, and no branch where a token ends.
//!
//! In the *fused* DFA, the byte that ends a token also starts the next token. Each byte writes the token
//! so far to the next free slot, and only a byte that ends the token moves on to another slot. So the
//! time does not depend on how well the processor predicts the lengths of tokens.

use crate::input::decode;
use crate::simd::runs::end_of;
use crate::simd::vector::Vectors;
use crate::tables::lexer::{Cutting, FUSED_DECODE, FUSED_STOP};
use crate::tables::{NONE, Tables};

/// The most tokens that are cut at a time.
pub(super) const SLOTS: usize = 256;

/// Skipping a narrow run pays from this length on.
const LONG_RUN: isize = 9;
/// One window tries skipping every narrow run. Then this many windows skip only the runs that paid.
const PAUSE: u32 = 63;

/// Narrow runs are skipped only in the states before this number, so that a word has a bit for each
/// state.
const LAST_BIT: usize = 63;

/// Some consecutive tokens, without the skipped tokens.
pub(super) struct Window {
    pub count: usize,
    /// The start of each token, and after the last token the end of the text.
    pub starts: [usize; SLOTS + 1],
    pub ends: [usize; SLOTS],
    pub values: [u32; SLOTS],
    /// The number of windows until all narrow runs are tried again.
    pub pause: u32,
    /// A bit for each state whose narrow run is skipped.
    pub skips: u64,
}

impl Window {
    #[inline(always)]
    pub fn push(&mut self, value: u32, start: usize, end: usize) {
        self.values[self.count] = value;
        self.starts[self.count] = start;
        self.ends[self.count] = end;
        self.count += 1;
    }

    /// Adds tokens from `start` on. Returns the start of the first token that was not added, and whether
    /// that token needs the `Cutter`: because it nests, is shorter than its scan, or is no token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill(
        &mut self,
        grammar: &impl Tables,
        vectors: Option<Vectors>,
        bytes: &[u8],
        start: usize,
    ) -> (usize, bool) {
        let lexer = grammar.lexer().expect("a grammar with a lexer");
        let cutting = &lexer.cutting;
        let mut at = Place { offset: start, state: 0, slot: self.count };
        let narrow = (cutting.first_plain / 2).min(LAST_BIT);
        let mut gains = [0; LAST_BIT];
        if self.pause == 0 && vectors.is_some() {
            self.skips = (1 << narrow) - 1;
        }
        let skips = self.skips;
        loop {
            let mut node = match skips {
                0 => {
                    // A copy, so that `at` can stay in registers.
                    let mut place = at;
                    let node = self.walk_far(grammar, bytes, &mut place);
                    at = place;
                    node
                }
                _ => self.walk(grammar, bytes, skips, &mut at),
            };
            if at.slot == SLOTS || at.offset == bytes.len() {
                break;
            }
            if node == FUSED_DECODE.into() {
                let class = lexer.alphabet.class(decode(bytes, at.offset).0);
                node = edge(cutting, cutting.class_columns.at(class), at.state);
            }
            if node == FUSED_STOP.into() {
                break;
            } else if is_plain(cutting, skips, node) {
                self.advance(cutting, node, &mut at);
                continue;
            }
            // Each kind has its own table, so that a grammar's only wide run is a constant.
            at.state = node;
            at.offset += 1;
            if node < cutting.first_plain {
                let run = &cutting.narrow_runs.as_chunks().0[node / 2 - 1];
                let end = end_of(vectors, run, bytes, at.offset);
                gains[node / 2] +=
                    (end - core::mem::replace(&mut at.offset, end)) as isize - LONG_RUN;
            } else {
                let run = &cutting.runs.as_chunks().0[(node - cutting.first_run) / 2];
                at.offset = end_of(vectors, run, bytes, at.offset);
            }
        }
        self.pause = self.pause.checked_sub(1).unwrap_or_else(|| {
            self.skips =
                (0..narrow).fold(0, |bits, state| bits | u64::from(gains[state] > 0) << state);
            PAUSE
        });
        let is_full = at.slot == SLOTS;
        let is_over = at.offset == bytes.len() && cutting.last_tokens.len() == 0;
        if !is_full && is_over && cutting.fused_tokens.get(at.state / 2) != NONE {
            self.advance(cutting, cutting.first_fresh, &mut at);
        }

        let mut count = self.count;
        let mut start = start;
        for slot in self.count..at.slot.min(SLOTS) {
            let value = cutting.fused_tokens.get(self.values[slot] as usize / 2);
            let end = self.ends[slot];
            self.values[count % SLOTS] = value;
            self.starts[count % SLOTS] = start;
            self.ends[count % SLOTS] = end;
            count += usize::from(!lexer.is_skipped(value));
            start = end;
        }
        self.count = count;
        (start, !is_full)
    }

    /// A [`walk`](Self::walk) that skips no narrow run. As a function of its own, it keeps all it needs
    /// in registers.
    #[inline(never)]
    fn walk_far(&mut self, grammar: &impl Tables, bytes: &[u8], paused: &mut Place) -> usize {
        self.walk(grammar, bytes, 0, paused)
    }

    /// Follows edges until the slots or the text run out, or until a node that is not a plain state.
    /// Returns the last node that it looked up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk(
        &mut self,
        grammar: &impl Tables,
        bytes: &[u8],
        skips: u64,
        paused: &mut Place,
    ) -> usize {
        let cutting = &grammar.lexer().expect("a grammar with a lexer").cutting;
        let mut at = *paused;
        assert!(at.state < cutting.height - 1);
        let mut node = 0;
        while at.slot < SLOTS && at.offset < bytes.len() {
            node = edge(cutting, cutting.byte_columns.at(bytes[at.offset].into()), at.state);
            if !is_plain(cutting, skips, node) {
                break;
            }
            self.advance(cutting, node, &mut at);
        }
        *paused = at;
        node
    }

    #[inline(always)]
    fn advance(&mut self, cutting: &Cutting<'_>, node: usize, at: &mut Place) {
        self.values[at.slot] = at.state as u32;
        self.ends[at.slot] = at.offset;
        let slot = at.slot + usize::from(node >= cutting.first_fresh);
        *at = Place { offset: at.offset + 1, state: node, slot };
    }
}

#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    state: usize,
    /// Each earlier slot holds the last state and the end of a token, which may be a skipped token.
    slot: usize,
}

/// Whether `node` is a state with no run to skip.
#[inline(always)]
fn is_plain(cutting: &Cutting<'_>, skips: u64, node: usize) -> bool {
    node < cutting.first_run && skips >> (node / 2).min(LAST_BIT) & 1 == 0
}

#[inline(always)]
fn edge(cutting: &Cutting<'_>, column: usize, state: usize) -> usize {
    // One check that does not wait for the state stands in for three.
    assert!(column <= cutting.edges.len() - cutting.height);
    let column = &cutting.edges[column..][..cutting.height];
    u16::from_le_bytes(*column[state..].first_chunk().expect("a fused state")).into()
}
