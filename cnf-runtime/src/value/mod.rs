//! What `value` runs. A parser lists the *operations* of an input: run an action, gather a list, or take a text.
//! Generated code then runs them in order, on one of the `stacks` for each type.

mod operations;
pub(crate) mod stacks;

pub use operations::Operation;
pub(crate) use operations::{operations_of, with_tokens_expanded};
