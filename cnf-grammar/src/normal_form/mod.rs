//! Chomsky normal form: the `passes` that convert a grammar to it, and the numbered form in `cnf`
//! that tables are built from.

pub(crate) mod cnf;
pub(crate) mod passes;
