//! Skipping many bytes at once: `runs` does so with the instructions of `vector`, or with a portable loop.

pub(crate) mod runs;
pub(crate) mod vector;
