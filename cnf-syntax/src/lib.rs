//! The readers of cnf: from a source in any notation to rules with places. Use it through `cnf-grammar`,
//! since all that is not exported there changes between releases.
//!
//! It is a crate of its own, and needs no runtime, so that the two compile side by side.

#![allow(missing_docs)]

pub mod check;
pub mod collections;
pub mod diagnostic;
pub mod epsilon;
mod limits;
pub mod read;
pub mod span;
pub mod syntax;
