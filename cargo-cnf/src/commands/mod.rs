//! One module for each command, with its `Arguments` and its `run`. A new command also needs a variant of `Command`
//! in `main.rs`, and a row in `docs/command-line.md`.

pub mod check;
pub mod convert;
pub mod language;
pub mod matching;
pub mod parse;
pub mod rules;
pub mod table;
