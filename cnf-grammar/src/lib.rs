//! What `cnf_macro::grammar!` runs, as an ordinary library: it reads context-free grammars,
//! converts them to Chomsky normal form pass by pass, and answers questions about their languages.
//!
//! ```
//! use cnf_grammar::{Grammar, Method};
//!
//! let grammar: Grammar = "S -> a S b | a b".parse()?;
//! let cnf = grammar.convert(Method::Hopcroft)?;
//! assert!(cnf.is_cnf());
//! assert_eq!(cnf.to_string(), "S -> Ua X1 | Ua Ub;\nUa -> 'a';\nUb -> 'b';\nX1 -> S Ub;\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | rule | a name and its alternatives, as the author wrote them |
//! | production | one nonterminal, and one sequence of symbols that it derives |
//! | nonterminal | a rule, or a helper that stands for a group or that a pass made |
//! | terminal | a set of values: of characters, bytes, words or token patterns |
//! | class | a set of values that no production tells apart |
//!
//! # Features
//!
//! `language` (default) adds `Language`. `unicode` adds classes such as `unicode::Lu`.

mod automaton;
#[cfg(feature = "language")]
mod language;
mod lower;
mod model;
mod normal_form;
mod pipeline;
mod tables;
mod util;
mod write;

pub use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
pub use cnf_syntax::read::Format;
#[cfg(feature = "language")]
pub use language::{FiniteAutomaton, Language, LanguageError, StateId, Strings};
pub use model::{Grammar, InputKind, Nonterminal, Production, Symbol, Terminal};
pub use normal_form::passes::{Finding, Method, Pass, Step, Trace};
pub use pipeline::reader::Reader;
pub use util::limits::LimitError;
pub use write::WriteError;

/// What the macro and the command line use. It changes between releases.
#[doc(hidden)]
pub mod __private {
    pub use crate::automaton::{Openness, Remedy};
    pub use crate::lower::plan::{Operation, Part, Plan, Source};
    pub use crate::lower::{Lowered, suggest::closest};
    pub use crate::model::vocabulary::{Pattern, PatternForm};
    pub use crate::pipeline::compile::{Compiled, EngineChoice, Settings};
    pub use crate::pipeline::loaded::{Bytes, Chars, Loaded, Reads, Viewed, Words};
    pub use crate::util::collections::{Map, sort_unique};
    pub use crate::write::rules::identifiers;
    pub use cnf_runtime::__builder::{Snippet, Visible, line_and_column};
    pub use cnf_syntax::check::{Allow, Check, Deny};
    pub use cnf_syntax::diagnostic::Place;
    pub use cnf_syntax::read::decode::read_contents;
    pub use cnf_syntax::read::encoding::{Wide, decode_text};
    pub use cnf_syntax::read::token::{Token, TokenKind};
    pub use cnf_syntax::span::Span;
    pub use cnf_syntax::syntax::{Action, Binding};
}
