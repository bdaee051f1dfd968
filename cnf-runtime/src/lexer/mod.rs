//! The lexer, which cuts a text into tokens by *maximal munch*: it runs a DFA from the start of a token
//! as far as the DFA goes, and takes the longest match. One such run is a *scan*. The macro builds the
//! DFA and settles its ties. The lexer runs only for a grammar that has one, in front of an engine or a
//! parser.
//!
//! | Module | What it is | When it runs |
//! |---|---|---|
//! | `fused` | A copy of the DFA that goes from one token straight into the next | First, on a whole text |
//! | `cutter` | Maximal munch in full, with backing up and a stack | Where `fused` stops; in a matcher; in a `const fn` |
//! | `failed_states` | The states that are known to lead to no match | In `cutter`, where backing up has no bound |
//! | `threads` | A Pike VM with calls, for ANTLR's ordered tokens | In the macro, and in `thread_scan` |
//! | `thread_scan` | One scan by `threads` | Where a token nests more deeply than the DFA goes |
//! | `tokenizer` | A window of tokens, filled by `fused` and `cutter` | Whenever an engine or parser reads a whole text |
//! | `completions` | A search for the tokens that a scan can still reach | For error messages and a matcher's questions |
//!
//! # How it differs from the textbook
//!
//! - Plain maximal munch takes quadratic time on some texts, as it reads the same bytes again after
//!   backing up. Reps's remedy remembers each pair of a state and an offset that has failed.
//!   `failed_states` keeps such states for the current offset only, so its memory is constant.
//! - Tokens may nest, as comments do in some languages. The automaton is then a deterministic pushdown
//!   automaton.
//! - In ANTLR, a token with a non-greedy loop depends on the order of its readings. The macro runs
//!   `threads` ahead of time to turn such tokens into states, so `threads` is seldom needed at run time.
//!   It shares no code with the parser that is called the Pike VM.
//! - The engines never get a list of all tokens. An engine that goes back has the tokens cut again.
//!
//! # Example
//!
//! With the tokens `'.'`, `"..."` and `Name -> ('a'..='z')+`, the text `ab..c` takes four scans:
//!
//! ```text
//! start  reads  longest match  cut by
//! 0      ab     Name, 0..2     fused: the byte after `ab` ends the name and starts the next token
//! 2      ..     '.',  2..3     cutter: `..` is no token and `c` does not continue it, so it backs up
//! 3      .      '.',  3..4     fused: the second dot is read again
//! 4      c      Name, 4..5     fused
//! ```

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
