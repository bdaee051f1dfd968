//! Lays grammars out as the runtime's tables. The automata have their tables built in `automaton`.
//!
//! Each builder takes a grammar or its normal form, and gives the parts of one table, which the
//! pipeline encodes. The layout of each table is in `cnf-runtime/src/tables/`.
//!
//! | Module | Builds |
//! |---|---|
//! | `cyk` | the relations with which CYK predicts and looks ahead |
//! | `tree_grammar`, `symbol_marks` | the tree grammars, and what the parsers need to know of each symbol |
//! | `glr` | the items and look-ahead sets of the GLR parser |
//! | `lr` | the table of the LALR parser |
//! | `productions` | the normal form with names, for `productions()` |
//! | `names`, `wording` | what errors call the terminals, and the way from an engine's goals back to the author's rules |
//! | `labels`, `fillers` | parts of `wording`: which rules must stay apart in the conversion, and which repeats take nearly anything |

pub(crate) mod cyk;
mod fillers;
pub(crate) mod glr;
pub(crate) mod labels;
pub(crate) mod lr;
pub(crate) mod names;
pub(crate) mod productions;
mod symbol_marks;
pub(crate) mod tree_grammar;
pub(crate) mod wording;
