//! The way from a source to an engine. Only this module knows the order of the stages.
//!
//! | Call | Stage | Module | Result |
//! |---|---|---|---|
//! | `Reader::lower` | read each source | `cnf_syntax::read` | rules as written, and what their notation means |
//! | in `stages` | resolve names and options | `resolve` | the rule that each name means |
//! | | plan the typed rules | `actions` | the operations of `value` |
//! | | lower groups and repeats | `lower` | productions that know their rules |
//! | | check | `lint` | warnings |
//! | in `rewriting` | extract the lexer | `lexer` | a lexer, and a grammar over its tokens |
//! | | write out levels, gaps and filters | `rewrite` | plain productions: a `Lowered` |
//! | `Lowered::compile` | convert | `normal_form::passes` | Chomsky normal form |
//! | | number symbols and classes | `normal_form::cnf` | what every engine sees |
//! | | lay out | `tables` | the tables of CYK, trees and messages |
//! | | search | `automaton` | a closed pushdown automaton, or the tables of the lazy DFA |
//! | `Loaded::new` | borrow the tables | | a recognizer, where no macro emits one |

pub(crate) mod compile;
pub(crate) mod loaded;
mod locate;
pub(crate) mod lowered;
pub(crate) mod reader;
mod rewriting;
mod stages;
