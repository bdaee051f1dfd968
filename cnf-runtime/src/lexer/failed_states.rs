//! Keeps maximal munch linear, with the states that are known to lead to no further match.
//!
//! With the tokens `'a'+ 'b'` and `'a'`, the first scan of `aaaa…` reads to the end before it settles
//! for one `a`, and each later scan would too. But the second scan comes to the state that the first had
//! at the same offset, and can stop there. The failed states are moved along with the text, so no state
//! is passed twice at one offset, and nothing is stored for each byte.

use crate::input::decode;
use crate::tables::automaton::Signal;
use crate::tables::lexer::MAX_WATCHED;
use crate::tables::{Lexer, NONE};

const WORDS: usize = MAX_WATCHED / 64;

/// The states that earlier scans were in at one offset, and from which they found no match.
#[derive(Clone, Copy)]
pub(super) struct FailedStates {
    /// A bit for each watched state.
    states: [u64; WORDS],
    /// The offset at which the earlier scans were in these states.
    pub offset: usize,
    pub is_empty: bool,
}

/// The node that the byte at `offset` leads to.
#[inline(always)]
pub(super) const fn edge(lexer: &Lexer<'_>, state: usize, bytes: &[u8], offset: usize) -> usize {
    let automaton = &lexer.automaton;
    let node = automaton.edge(automaton.byte_columns.at(bytes[offset] as usize), state);
    if node != automaton.signal(Signal::Decode) {
        return node;
    }
    automaton.class_edge(lexer.alphabet.class(decode(bytes, offset).0), state)
}

impl FailedStates {
    pub const NONE: Self = Self { states: [0; WORDS], offset: 0, is_empty: true };

    #[inline(always)]
    pub const fn has(&self, lexer: &Lexer<'_>, state: usize) -> bool {
        let place = lexer.cutting.watch_places.get(state);
        place != NONE && self.states[place as usize / 64] >> (place % 64) & 1 != 0
    }

    /// Adds `node` at the current offset, if `node` is a watched state.
    pub const fn insert(&mut self, lexer: &Lexer<'_>, node: usize) {
        if node < lexer.automaton.states && lexer.cutting.watch_places.get(node) != NONE {
            let place = lexer.cutting.watch_places.at(node);
            self.states[place / 64] |= 1 << (place % 64);
            self.is_empty = false;
        }
    }

    /// Moves the states along the text to `end`, unless they are already there or beyond.
    pub const fn advance(&mut self, lexer: &Lexer<'_>, bytes: &[u8], end: usize) {
        while self.offset < end && !self.is_empty {
            let mut before = self.states;
            self.states = [0; WORDS];
            self.is_empty = true;
            let mut word = 0;
            while 64 * word < lexer.cutting.watched.len() {
                while before[word] != 0 {
                    let state = lexer
                        .cutting
                        .watched
                        .at(64 * word + before[word].trailing_zeros() as usize);
                    self.insert(lexer, edge(lexer, state, bytes, self.offset));
                    before[word] &= before[word] - 1;
                }
                word += 1;
            }
            self.offset += 1;
        }
        if self.is_empty {
            self.offset = end;
        }
    }
}
