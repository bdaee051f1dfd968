//! The readers of cnf: they turn a source in any notation into rules with spans. Use this crate through
//! `cnf-grammar`, since whatever is not exported there changes between releases.
//!
//! The readers are a crate of their own, and do not need the runtime, so that the two crates
//! compile in parallel.
//!
//! [`read`] has the readers, and says how to add a notation. [`syntax`] has the rules that they produce,
//! [`diagnostic`] the errors and warnings, and [`check`] the kinds of warning that options can name.

#![allow(missing_docs)]

pub mod check;
pub mod collections;
pub mod diagnostic;
pub mod epsilon;
mod limits;
pub mod read;
pub mod span;
pub mod syntax;
