//! Cuts a text into tokens, by longest match.
//!
//! `cutter` does so for any token, in pieces and in a `const fn`. `doomed` keeps it linear. `fused`
//! is the fast way for the tokens that end where their automaton does, and `tokenizer` uses both to
//! show the engines a text as tokens. `ahead` says what a token that has begun can still become.

#[cfg(feature = "alloc")]
mod ahead;
mod cutter;
mod doomed;
mod fused;
mod tokenizer;

#[cfg(feature = "alloc")]
pub(crate) use ahead::Ahead;
pub(crate) use cutter::{Cut, Cutter, Scan};
pub(crate) use tokenizer::{Lexed, Tokenizer};
