//! What `value` runs. A parser lists the *operations* of an input: run an action, gather a list, or take
//! a text. Generated code then runs the operations in order, with one stack of values for each type: see
//! `stacks`.

mod operations;
pub(crate) mod stacks;

pub use operations::Operation;
pub(crate) use operations::{operations_of, with_tokens_expanded};
