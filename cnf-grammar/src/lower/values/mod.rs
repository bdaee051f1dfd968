//! Typed rules, as operations of a machine with a stack for each type.
//!
//! `planner` gives an operation to each part of a rule that makes, gathers or drops a value. Lowering notes
//! those parts as brackets round symbols, and leaves the productions as they would be without types.
//! `nodes` then makes them the only nodes of a tree, whose postorder is the program of that machine.

mod nodes;
mod planner;

pub(super) use nodes::{add_nodes, token_node};
pub(super) use planner::{Tags, plan};
