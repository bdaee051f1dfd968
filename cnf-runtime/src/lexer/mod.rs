//! Cuts a text into tokens, by longest match.
//!
//! `cutter` does so for any token, in pieces and in a `const fn`. `doomed` keeps it linear. `fused`
//! is the fast way for the tokens that end where their automaton does, and `tokenizer` uses both to
//! show the engines a text as tokens. `ahead` says what a token that has begun can still become, with
//! `levels` if it nests. `deep` finishes, with `threads`, the rare scan that the automaton cannot.

#[cfg(feature = "__build")]
mod completions;
mod cutter;
mod failed_states;
mod fused;
mod scan;
mod thread_scan;
pub(crate) mod threads;
mod tokenizer;

#[cfg(feature = "__build")]
pub(crate) use completions::Completions;
pub(crate) use cutter::{Cut, Cutter};
pub(crate) use scan::{Rest, Scan};
pub(crate) use tokenizer::{Lexed, Tokenizer};
