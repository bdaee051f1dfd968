//! What a piece of work counts as, in steps of about a nanosecond, so that a limit on steps means about
//! the same time in every method. Passing over a word of a bit set or a member of a list is one step.

/// Reading a member of a list or a word of a set, and acting on it.
pub(crate) const MEMBER: usize = 2;

/// Finding something in a short list, or fetching a row of a table.
pub(crate) const SEARCH: usize = 4;

/// Setting up a column of CYK, or a node of a tree.
pub(crate) const SET_UP: usize = 8;

/// Following a move of a frame.
pub(crate) const MOVE: usize = 3;

/// Adding the outcome of some classes to a frame.
pub(crate) const OUTCOME: usize = 6;

/// A look-up in a hash table that the processor's cache holds.
pub(crate) const LOOK_UP: usize = 8;

/// A read that misses the processor's cache.
pub(crate) const FAR_READ: usize = 64;

/// A table with this many entries no longer fits the processor's cache.
pub(crate) const CACHED_ENTRIES: usize = 1 << 18;
