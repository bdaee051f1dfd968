//! The list of notations, and the dispatch to the reader of each. The parent module says how to add a notation.

use super::context::Context;
use super::scanner::Scanner;
use super::{abnf, antlr, bnf, ebnf, forlan, nltk, rfc, rules, textbook};
use crate::diagnostic::Diagnostics;
use crate::syntax::{Document, Notation};
use std::path::Path;

/// The notation of a grammar file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// cnf's rule language, in `.grammar` files.
    Grammar,
    /// RFC 5234 and RFC 7405, in `.abnf` files.
    Abnf,
    /// `<name> ::= …`, in `.bnf` files.
    Bnf,
    /// NLTK's format, in `.cfg` files.
    Nltk,
    /// Forlan's text form, in `.forlan` files.
    Forlan,
    /// The ABNF in the text of an RFC, in files named `rfc….txt`.
    Rfc,
    /// The W3C's EBNF, or ISO 14977's and Wirth's, in `.ebnf` files.
    Ebnf,
    /// ANTLR 4, in `.g4` files.
    Antlr,
    /// `S → aSb | ε`.
    Textbook,
}

impl Format {
    /// Every format.
    ///
    /// ```
    /// use cnf_grammar::Format;
    ///
    /// assert!(Format::ALL.contains(&Format::Abnf));
    /// ```
    pub const ALL: &[Self] = &[
        Self::Grammar,
        Self::Abnf,
        Self::Bnf,
        Self::Nltk,
        Self::Forlan,
        Self::Rfc,
        Self::Ebnf,
        Self::Antlr,
        Self::Textbook,
    ];

    /// The name of the format in options, as in `format = "abnf"`.
    ///
    /// ```
    /// assert_eq!(cnf_grammar::Format::Antlr.name(), "antlr");
    /// ```
    pub fn name(self) -> &'static str {
        match self {
            Self::Grammar => "grammar",
            Self::Abnf => "abnf",
            Self::Bnf => "bnf",
            Self::Nltk => "nltk",
            Self::Forlan => "forlan",
            Self::Rfc => "rfc",
            Self::Ebnf => "ebnf",
            Self::Antlr => "antlr",
            Self::Textbook => "textbook",
        }
    }

    /// The format with this [`name`](Self::name) or file extension.
    ///
    /// ```
    /// use cnf_grammar::Format;
    ///
    /// assert_eq!(Format::from_name("antlr"), Some(Format::Antlr));
    /// assert_eq!(Format::from_name("g4"), Some(Format::Antlr));
    /// assert_eq!(Format::from_name("txt"), None);
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        match &*name.to_ascii_lowercase() {
            "cfg" => Some(Self::Nltk),
            "g4" => Some(Self::Antlr),
            name => Self::ALL.iter().copied().find(|format| format.name() == name),
        }
    }

    /// The format that a path's extension stands for, or [`Rfc`](Self::Rfc) for a name such as `rfc3986.txt`.
    ///
    /// ```
    /// use cnf_grammar::Format;
    ///
    /// assert_eq!(Format::from_path("grammars/uri.abnf"), Some(Format::Abnf));
    /// assert_eq!(Format::from_path("rfc3986.txt"), Some(Format::Rfc));
    /// assert_eq!(Format::from_path("notes.txt"), None);
    /// ```
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_ascii_lowercase();
        if name.starts_with("rfc") && name.ends_with(".txt") {
            return Some(Self::Rfc);
        }
        Self::from_name(path.as_ref().extension()?.to_str()?)
    }

    /// What the format means by its names and rules.
    pub(super) fn notation(self) -> Notation {
        match self {
            Self::Grammar => rules::NOTATION,
            Self::Abnf | Self::Rfc => abnf::NOTATION,
            Self::Bnf => bnf::NOTATION,
            Self::Nltk => nltk::NOTATION,
            Self::Forlan => forlan::NOTATION,
            Self::Ebnf => ebnf::NOTATION,
            Self::Antlr => antlr::NOTATION,
            Self::Textbook => textbook::NOTATION,
        }
    }

    /// Whether files in this format are often cut from an RFC, and so have its page breaks.
    pub(super) fn has_pages(self) -> bool {
        matches!(self, Self::Abnf | Self::Bnf | Self::Rfc)
    }

    /// The title and the text of the rules that this format gives every grammar.
    pub(super) fn core_rules(self) -> Option<(&'static str, &'static str)> {
        matches!(self, Self::Abnf | Self::Rfc)
            .then_some(("the core rules of ABNF", abnf::CORE_RULES))
    }

    /// Runs the reader of this format.
    pub(super) fn read(
        self,
        scanner: Scanner<'_>,
        context: &mut Context<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Document {
        match self {
            Self::Grammar => rules::read(
                &rules::lex(scanner, diagnostics),
                std::mem::take(&mut context.rules),
                diagnostics,
            ),
            Self::Abnf => abnf::read(scanner, diagnostics),
            Self::Bnf => bnf::read(scanner, diagnostics),
            Self::Nltk => nltk::read(scanner, diagnostics),
            Self::Forlan => forlan::read(scanner, diagnostics),
            Self::Rfc => rfc::read(scanner, context.start, diagnostics),
            Self::Ebnf => ebnf::read(scanner, diagnostics),
            Self::Antlr => {
                antlr::read(scanner, context.allows_actions, &mut context.outlines, diagnostics)
            }
            Self::Textbook => textbook::read(scanner, context.has_words, diagnostics),
        }
    }
}
