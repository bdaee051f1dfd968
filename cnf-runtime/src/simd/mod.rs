//! Skips many bytes at once. `runs` finds the end of a run with the instructions of `vector`, or with a
//! portable loop.

pub(crate) mod runs;
pub(crate) mod vector;
