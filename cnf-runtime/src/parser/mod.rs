//! The parsers, which find the preferred tree. The first three read a `TreeGrammar`: the author's
//! productions, in pairs. The table of the last is built from the same productions before they are split.
//!
//! | Module | Method | Serves |
//! |---|---|---|
//! | `chart` | tree extraction from a chart, which CYK fills or which is lazy | every grammar and question; tests compare the others with it |
//! | `pike_vm` | a lazy Pike VM with a stack, and a backward pass | `parse` on edges that it knows; it can tell that there is only one tree |
//! | `glr` | a parse forest from the GLR recognizer, and a descent through it | `parse` on a first pass |
//! | `lalr` | an LALR(1) parser that forks at conflicts | `value`, in one pass |
//!
//! `order` has the order of preference. `chain` applies it to the symbols that share one span, `pending`
//! holds a node until its span is known, and `spans` turns places into offsets.

mod chain;
pub(crate) mod chart;
pub(crate) mod glr;
pub(crate) mod lalr;
mod order;
mod pending;
pub(crate) mod pike_vm;
pub(crate) mod spans;
