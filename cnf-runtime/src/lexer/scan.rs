//! How far the search for one token has come.

use crate::tables::{Lexer, NONE};

/// What comes after the bytes that the lexer has been given.
#[derive(Clone, Copy)]
pub(crate) enum Rest {
    /// More text may come, so a token that reaches the end has to wait.
    Unknown,
    /// More text comes, but the current token does not continue into it.
    Unread,
    /// The text ends here.
    Nothing,
}

/// The search for one token: a run of the lexer's automaton from the token's start.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub start: usize,
    /// The token of the longest match so far, or `NONE`.
    pub token: u32,
    /// The end of the longest match.
    pub end: usize,
    /// The state at `end`.
    pub(super) end_state: usize,
    /// The offset up to which the scan has read.
    pub reach: usize,
    /// The state at `reach`.
    pub state: usize,
    /// The number of brackets that are open.
    pub depth: usize,
    pub(super) has_pushed: bool,
    /// Whether `token` matches only because the text ends at `end`.
    pub(super) is_last: bool,
    /// Whether the scan has passed a state where a token nests more deeply than the automaton goes.
    pub is_deep: bool,
    /// The deeply nested token that has read as far as `reach` and has not ended, or `NONE`.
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
