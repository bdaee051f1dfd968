//! What a `Matcher` keeps between two pieces of input.
//!
//! `engine_state` holds the engine. For a hybrid engine, `stream` carries the race of the lazy DFA and
//! CYK across pieces, with the `history` that CYK needs to catch up. With a lexer, `pending` holds the
//! text of the token that has not ended.

mod engine_state;
mod history;
mod pending;
mod stream;

pub(crate) use engine_state::EngineState;
pub(crate) use pending::{LexerContext, PendingText};
