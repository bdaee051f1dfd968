//! What a `Matcher` keeps between two pieces of input.
//!
//! `reading` holds the engine. For a hybrid engine, `stream` carries the race of the lazy DFA and CYK across pieces,
//! with the `history` that CYK needs to catch up. With a lexer, `pending` holds the token that has not ended.

mod history;
mod pending;
mod reading;
mod stream;

pub(crate) use pending::{Pending, Tools};
pub(crate) use reading::Reading;
