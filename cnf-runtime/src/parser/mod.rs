//! The parsers, which find the preferred tree. The first two read a `TreeGrammar`: the author's
//! productions, in pairs. The table of the third is built from the same productions before they are
//! split.
//!
//! | Module | Method | Serves |
//! |---|---|---|
//! | `chart` | tree extraction from the CYK chart | every grammar and question; tests compare the other two with it |
//! | `pike_vm` | a lazy Pike VM with a stack, and a backward pass | `parse` in linear time; it can tell that there is only one tree |
//! | `lalr` | an LALR(1) parser that forks at conflicts | `value`, in one pass |

mod chain;
pub(crate) mod chart;
pub(crate) mod glr;
pub(crate) mod lalr;
mod order;
mod pending;
pub(crate) mod pike_vm;
pub(crate) mod spans;
