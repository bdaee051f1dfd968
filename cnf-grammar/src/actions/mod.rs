//! Plans the typed rules, as operations of a machine with a stack for each type.
//!
//! The stage takes the rules of the scope, as they were written. It gives a [`Plan`](plan::Plan),
//! which the macro writes as code, and the [`Tags`] that say which part of a rule has which
//! operation.
//!
//! Each part of a rule that makes, gathers or drops a value gets an operation. Lowering notes those parts as
//! brackets round symbols, and leaves the productions as they would be without types. `rewrite::nodes` then
//! makes the brackets the only nodes of a tree, whose postorder is the program of the machine.

pub(crate) mod plan;
mod planner;

pub(crate) use planner::{Tags, plan};
