//! The recognizers, which give a verdict. They know only tables, input and limits.
//!
//! | Module | Method | Time |
//! |---|---|---|
//! | `pushdown` | a deterministic finite or pushdown automaton that the macro has built | linear |
//! | `lazy` | a lazy DFA with a stack: the same automaton, built as inputs need it | linear on the edges that it has |
//! | `glr` | a GLR recognizer whose states are found as inputs need them | linear; gives up if the input is very ambiguous |
//! | `cyk` | CYK on bit sets, with prediction | cubic at worst |
//!
//! `left_corner` is no engine of its own. It finds the states and edges of both automata.

pub(crate) mod cyk;
#[cfg(feature = "__build")]
mod expectation;
#[cfg(feature = "__build")]
pub(crate) mod glr;
#[cfg(feature = "__build")]
pub(crate) mod lazy;
#[cfg(feature = "__build")]
pub(crate) mod left_corner;
pub(crate) mod pushdown;

#[cfg(feature = "__build")]
pub(crate) use expectation::{Expectation, Goals};
