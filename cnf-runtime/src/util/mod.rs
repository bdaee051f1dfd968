//! Small data structures and algorithms that know nothing of grammars.

pub(crate) mod bits;
#[cfg(feature = "__build")]
pub(crate) mod hashing;
#[cfg(feature = "alloc")]
pub(crate) mod rate;
#[cfg(feature = "__build")]
pub(crate) mod sorting;
