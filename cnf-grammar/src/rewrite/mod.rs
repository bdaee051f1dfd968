//! The rewrites: each writes one feature of the rules out as plain productions.
//!
//! A rewrite takes an [`Annotated`](crate::lower::Annotated) grammar, and changes it or gives a
//! copy. No rewrite calls another: `pipeline/rewriting.rs` has their order.
//!
//! | Module | Writes out |
//! |---|---|
//! | `precedence` | the levels, in a copy of the grammar for trees |
//! | `nodes` | the operations of typed rules, as the nodes of a tree |
//! | `skip` | the gaps between terminals, in a grammar with no lexer |
//! | `filter` | `x & y`, `x & !y` and `#[token(shortest)]` |
//! | `end` | the end of the input, where a rule names it |

pub(crate) mod end;
pub(crate) mod filter;
pub(crate) mod nodes;
pub(crate) mod precedence;
pub(crate) mod skip;
