//! How every engine fails.

/// Why an engine did not reach the end of its input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// Nothing in the language goes on with the item at this offset.
    Syntax(usize),
    Memory,
    Work,
}
