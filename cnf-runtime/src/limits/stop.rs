//! How every engine fails.

/// Why an engine did not reach the end of its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Nothing in the language goes on with the item at this offset.
    Syntax(usize),
    /// The memory ran out.
    Memory,
    /// The steps ran out.
    Work,
    /// The engine cannot handle this grammar or input, whatever the limits. A more general engine has to.
    GaveUp,
}
