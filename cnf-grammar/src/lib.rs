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
//! The glossary, `cnf_runtime::guide::glossary`, says what rule, production, terminal and the other words
//! of these pages mean.
//!
//! # Features
//!
//! `language` (default) adds `Language`. `unicode` adds classes such as `unicode::Lu`.

// The layers, from the top down. Each uses only the layers below it, which `tests/structure.rs` checks.
// `docs/architecture.md` is the map.
//
// pipeline     the order of the stages, from a source to tables
// language     questions about the language of a grammar
// tables       lays grammars out as the runtime's tables
// lint         checks of a whole grammar
// lexer        takes the tokens out of a grammar, as an automaton
// rewrite      writes levels, gaps and filters out as plain productions
// lower        turns rules into productions
// actions      plans the operations of typed rules
// resolve      finds the rule that each name means
// automaton    finds the pushdown automaton, and the automata of tokens and filters
// normal_form  the passes to Chomsky normal form
// write        prints grammars
// model        grammars as plain productions
// util         collections, graph algorithms and limits
mod actions;
mod automaton;
#[cfg(feature = "language")]
mod language;
mod lexer;
mod lint;
mod lower;
mod model;
mod normal_form;
mod pipeline;
mod resolve;
mod rewrite;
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

/// What the macro and the command line use. These items change between releases.
#[doc(hidden)]
pub mod __private {
    pub use crate::actions::plan::{Operation, Part, Plan, Source};
    pub use crate::automaton::{Openness, Remedy};
    pub use crate::model::vocabulary::{Pattern, PatternForm};
    pub use crate::pipeline::compile::{Compiled, EngineChoice, Settings};
    pub use crate::pipeline::loaded::{Bytes, Chars, Loaded, Reads, Viewed, Words};
    pub use crate::pipeline::lowered::Lowered;
    pub use crate::resolve::suggest::closest;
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
