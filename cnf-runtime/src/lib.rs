//! The run-time half of cnf: the engines behind `cnf_macro::grammar!`.
//!
//! Import [`Recognizer`] and call its methods on a grammar. The [`guide`] is the full manual; start
//! with its page on [rules](guide::rules).
//!
//! ```
//! use cnf_macro::grammar;
//! use cnf_runtime::Recognizer;
//!
//! grammar! {
//!     struct Parens;
//!     S -> '(' S ')' S | ε;
//! }
//! assert!(Parens.recognize("(())()"));
//! assert_eq!(Parens.check("(()))").unwrap_err().offset(), Some(4));
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | `check_in`, `recognize_const`, `productions`, and `recognize` for a finite automaton |
//! | `alloc` | every other method |
//! | `std` (default) | caches that live on between calls; vector instructions, chosen at run time |

#![no_std]
// Features switch whole modules, so a smaller set leaves helpers of the missing modules unused. The full
// build still reports dead code.
#![cfg_attr(not(feature = "std"), allow(dead_code))]

#[cfg(feature = "__build")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Only rustdoc reads the manual. The examples in it are tested from `docs/doctests.rs`.
#[cfg(all(doc, not(doctest)))]
pub mod guide;

// The layers, from the top down. Each uses only the layers below it. `docs/architecture.md` is the map.
mod api;

#[cfg(feature = "alloc")]
mod matcher;

mod dispatch;

#[cfg(feature = "alloc")]
mod parser;

#[cfg(feature = "alloc")]
mod value;

#[cfg(feature = "alloc")]
mod tree;

mod error;

mod lexer;

mod engine;

mod input;

mod simd;

mod tables;

mod util;

mod limits;

pub use api::{Cyk, Engine, Production, Productions, Recognizer, RightSide};
#[cfg(feature = "__build")]
pub use error::Expected;
pub use error::{Error, ErrorKind, Found};
pub use input::Input;
pub use limits::Limits;
#[cfg(feature = "alloc")]
pub use {
    api::{Matcher, Parses},
    parser::chart::{Ambiguity, Count},
    tree::{Node, Tree},
};

/// What generated code uses. It changes between releases.
#[doc(hidden)]
pub mod __private {
    pub use crate::dispatch::Cached;
    pub use crate::dispatch::constant::{
        MAX_CONST_INPUT, MAX_CONST_TEXT, const_memory, lex_const, recognize_const, token_value,
    };
    pub use crate::dispatch::pool::{Caches, TreeCaches};
    pub use crate::input::View;
    pub use crate::tables::list::{Tables, views};

    /// What the code of `value` uses.
    #[cfg(feature = "alloc")]
    pub mod values {
        pub use crate::api::values::operations;
        pub use crate::error::refusal;
        pub use crate::value::Operation;
        pub use crate::value::stacks::{item_for, list, one, optional, optional_list};
        pub use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
    }
}

/// What the builder of tables, the command line and tests use. It changes between releases.
#[cfg(feature = "__build")]
#[doc(hidden)]
pub mod __builder {
    pub use crate::dispatch::race::FundedCache;
    pub use crate::engine::left_corner::{
        Continuation, Determinizer, Frame, Pushing, StackAction, StackSymbol,
    };
    pub use crate::error::position::line_and_column;
    pub use crate::error::snippet::{Snippet, Visible};
    pub use crate::error::{message_with_place, offset_in_token};
    pub use crate::lexer::threads::{MAX_ENTRIES, MAX_PROGRAM, Threads};
    pub use crate::limits::{Budget, Stop, credit::Credit};
    pub use crate::tables::list::Forwards;
    pub use crate::tables::list::owned::{DecodedTables, EncodedTable, EncodedTables};
    pub use crate::util::sorting::{sort, sort_by, sort_by_cached_key, sort_by_key};
    #[cfg(feature = "alloc")]
    pub use crate::{
        api::values::operations_by_lalr,
        dispatch::lexed::tokens::tokens,
        dispatch::parsers::{Parser, Parsers},
    };

    /// The layout of each table.
    pub mod tables {
        pub use crate::tables::NONE;
        pub use crate::tables::{
            alphabet, automaton, cyk, glr, left_corner, lexer, lr, names, roles, tree_grammar,
            wording,
        };
    }
}
