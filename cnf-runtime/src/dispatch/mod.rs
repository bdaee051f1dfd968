//! Which engine or parser runs for a call, and the caches that they keep between calls.
//!
//! | Module | Serves | Tries, in this order |
//! |---|---|---|
//! | `verdict` | `check_in` | the pushdown automaton, CYK |
//! | `constant` | `recognize_const` | the same, as `const fn`s |
//! | `hybrid` | `recognize`, `check` | a closed pushdown automaton; else the `race` of the lazy DFA, the GLR recognizer and CYK, or CYK alone if the grammar has no automaton. The explored part of an open automaton runs after a limit, and also first without `std` |
//! | `trees` | `parse` | the Pike VM, the GLR parser, the lazy chart and the chart of CYK, first each on a small allowance |
//! | | `count`, `ambiguity` | the Pike VM, the chart of CYK, the Pike VM with no bound on new edges |
//! | `values` | `value` | the LALR parser, then the parsers of `trees` |
//!
//! `lexed` puts the lexer in front of any of them, `pool` keeps the caches, and `parsers` has the
//! accounts of the parsers. Two calls choose for themselves:
//! `parses` in `api::trees`, and a matcher in `matcher::engine_state`.

pub(crate) mod constant;
#[cfg(feature = "__build")]
pub(crate) mod hybrid;
pub(crate) mod lexed;
#[cfg(feature = "alloc")]
pub(crate) mod parsers;
pub(crate) mod pool;
#[cfg(feature = "__build")]
mod progress;
#[cfg(feature = "__build")]
pub(crate) mod race;
#[cfg(feature = "alloc")]
pub(crate) mod trees;
#[cfg(feature = "alloc")]
pub(crate) mod values;
pub(crate) mod verdict;

use crate::tables::Tables;
use pool::{Caches, TreeCaches};

/// A grammar's tables, and the caches that go with them.
#[doc(hidden)]
pub trait Cached: Tables {
    /// Where the lazy DFA and the GLR recognizer are kept, if the grammar's automaton is open.
    #[inline(always)]
    fn __caches(&self) -> Option<&Caches> {
        None
    }

    /// Where the caches of the parsers are kept. With none, the chart parser decides alone.
    #[inline(always)]
    fn __tree_caches(&self) -> Option<&TreeCaches> {
        None
    }
}
