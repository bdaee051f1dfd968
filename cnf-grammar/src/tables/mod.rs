//! Lays grammars out as the runtime's tables. The automata have their tables built in `automaton`.
//!
//! Each builder takes a grammar or its normal form, and gives the parts of one table, which the pipeline encodes.
//! The layout of each table is in `cnf-runtime/src/tables/`.

pub(crate) mod cyk;
mod fillers;
pub(crate) mod labels;
pub(crate) mod lr;
pub(crate) mod names;
pub(crate) mod productions;
mod traits;
pub(crate) mod tree_grammar;
pub(crate) mod wording;
