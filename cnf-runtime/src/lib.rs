//! The run-time half of cnf: the engines behind `cnf_macro::grammar!`.
//!
//! Import [`Recognizer`] and call its methods on a grammar.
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
//! | `std` (default) | a lazy automaton that lives on between calls; vector instructions, chosen at run time |

#![no_std]
// `__build` is `alloc` without trees, values and matchers, so some helpers of those go unused.
#![cfg_attr(all(feature = "__build", not(feature = "alloc")), allow(dead_code))]

#[cfg(feature = "__build")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod automaton;
#[cfg(feature = "__build")]
mod budget;
mod constant;
mod cost;
mod cyk;
mod engine;
mod error;
#[cfg(feature = "alloc")]
mod history;
mod input;
#[cfg(feature = "__build")]
mod lazy;
mod lexer;
mod limits;
mod memory;
#[cfg(feature = "alloc")]
mod parse;
mod pool;
mod productions;
#[cfg(feature = "__build")]
mod race;
#[cfg(feature = "alloc")]
mod rate;
mod recognizer;
mod run;
mod runs;
#[cfg(feature = "__build")]
mod sorting;
#[cfg(feature = "__build")]
mod steps;
mod stop;
#[cfg(feature = "alloc")]
mod stream;
mod tables;
#[cfg(feature = "alloc")]
mod values;
mod vector;

pub use engine::Engine;
#[cfg(feature = "__build")]
pub use error::Expected;
pub use error::{Error, ErrorKind, Found};
pub use input::Input;
pub use limits::Limits;
#[cfg(feature = "alloc")]
pub use parse::{Ambiguity, Count, Node, Tree};
pub use productions::{Production, Productions, RightSide};
pub use recognizer::{Cyk, Recognizer};
#[cfg(feature = "alloc")]
pub use recognizer::{Matcher, Parses};

/// What generated code and the table builder use. It changes between releases.
#[doc(hidden)]
pub mod __private {
    pub use crate::constant::{
        MAX_CONST_INPUT, MAX_CONST_TEXT, const_memory, lex_const, recognize_const, token_value,
    };
    pub use crate::error::position::line_and_column;
    pub use crate::error::snippet::{Snippet, Visible};
    pub use crate::error::{message_with_place, offset_in_token};
    pub use crate::input::View;
    pub use crate::lexer::{MAX_ENTRIES, MAX_PROGRAM, Threads};
    pub use crate::pool::{Caches, TreeCaches};
    #[cfg(feature = "alloc")]
    pub use crate::recognizer::tokens;
    pub use crate::tables::*;
    #[cfg(feature = "__build")]
    pub use crate::{budget::Budget, race::Workspace, sorting::*, steps::*, stop::Stop};

    /// What the code of `value` uses.
    #[cfg(feature = "alloc")]
    pub mod values {
        pub use crate::error::refusal;
        pub use crate::parse::Step;
        pub use crate::{
            recognizer::{by_table, steps},
            values::*,
        };
        pub use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
    }
}
