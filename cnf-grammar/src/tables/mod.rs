//! Lays grammars out as the runtime's tables, but for those of the automaton.

pub(crate) mod cyk;
mod fillers;
pub(crate) mod labels;
pub(crate) mod lr;
pub(crate) mod names;
pub(crate) mod productions;
mod traits;
pub(crate) mod tree_grammar;
pub(crate) mod wording;
