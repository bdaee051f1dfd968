//! The cost of each kind of work, in steps. A step is the time to read one member of a list, so
//! that a limit on steps means about the same time wherever the steps are taken.

/// Reading a member of a list, and acting on it.
pub(crate) const MEMBER: usize = 2;

/// Taking an entry from an agenda, and fetching what it names.
pub(crate) const VISIT: usize = 4;

/// A look-up in a hash table or a tree.
pub(crate) const LOOK_UP: usize = 8;

/// Allocating a list.
pub(crate) const NEW_LIST: usize = 32;
