//! The layout of every table, for the builder and for the engines.
//!
//! A table is one string of little-endian bytes. Byte strings are the literal that rustc compiles
//! fastest, and they mean the same on the host that builds them and on any target.
//!
//! To add a table, declare its fields with `table!` in a module here, and give it a line in `list`:
//! as `required`, as `optional`, or among the `shortcuts`, which `.cyk()` hides. Write its builder
//! in `cnf-grammar/src/tables/`, and call that in `pipeline/compile.rs`. The macro and the command
//! line need no change, but the snapshots in `tests/expand` do.

pub mod alphabet;
pub mod automaton;
pub mod cyk;
mod declare;
#[cfg(feature = "__build")]
mod encode;
mod field;
pub mod glr;
pub mod left_corner;
pub mod lexer;
pub(crate) mod list;
pub mod lr;
pub mod names;
pub mod roles;
pub mod tree_grammar;
#[cfg(feature = "alloc")]
pub(crate) mod tree_kinds;
pub mod wording;

#[cfg(feature = "__build")]
pub(crate) use field::Lists;
pub(crate) use field::{U32s, U64s};
pub(crate) use {
    alphabet::Alphabet, automaton::Automaton, cyk::CykTables, lexer::Lexer, list::Tables,
};

/// Stands in a table where there is no number.
pub const NONE: u32 = u32::MAX;
