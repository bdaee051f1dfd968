//! How far the search for one token has come.

use crate::tables::{Lexer, NONE};

/// What comes after the bytes at hand.
#[derive(Clone, Copy)]
pub(crate) enum Rest {
    Unknown,
    /// Something that the token at hand does not go on with.
    Unread,
    Nothing,
}

/// The search for one token.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub start: usize,
    /// The longest match so far, or `NONE`.
    pub token: u32,
    pub end: usize,
    pub(super) end_state: usize,
    /// How far it has read.
    pub reach: usize,
    pub state: usize,
    pub depth: usize,
    pub(super) has_pushed: bool,
    /// Whether its token needs the text to end there.
    pub(super) is_last: bool,
    /// Whether it has passed a state beyond which the automaton does not know all tokens.
    pub is_deep: bool,
    /// The one of those that has read as far as the scan, or `NONE`.
    pub unfinished: u32,
}

impl Scan {
    pub(super) const fn at(lexer: &Lexer<'_>, start: usize) -> Self {
        let state = lexer.automaton.start;
        Self {
            start,
            token: NONE,
            end: start,
            end_state: state,
            reach: start,
            state,
            depth: 0,
            has_pushed: false,
            is_last: false,
            is_deep: false,
            unfinished: NONE,
        }
    }
}
