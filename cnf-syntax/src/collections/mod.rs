//! Hash tables and a `collect` whose code is nearly the same for all types.
//!
//! Every user compiles this crate. Each use of `std`'s `BTreeMap` or `HashMap` with new types adds
//! about as much compile time as a few hundred lines do.

mod hashing;

pub use hashing::{Interner, Map, Set};

pub trait CollectVec: Iterator + Sized {
    /// Collects into a `Vec`. `collect` compiles a dozen functions for each type of iterator, and
    /// this method only `next`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
