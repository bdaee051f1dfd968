//! The notations, each with its reader. A new one is added here.

use super::scanner::Scanner;
use super::{abnf, bnf, forlan, lexer, nltk, rules};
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
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Grammar, Self::Abnf, Self::Bnf, Self::Nltk, Self::Forlan];

    /// Its name in options.
    pub fn name(self) -> &'static str {
        match self {
            Self::Grammar => "grammar",
            Self::Abnf => "abnf",
            Self::Bnf => "bnf",
            Self::Nltk => "nltk",
            Self::Forlan => "forlan",
        }
    }

    /// The format with this [`name`](Self::name) or file extension.
    pub fn from_name(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("cfg") { "nltk" } else { name };
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that a path's extension stands for.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Self::from_name(path.as_ref().extension()?.to_str()?)
    }

    pub(super) fn notation(self) -> Notation {
        match self {
            Self::Grammar => rules::NOTATION,
            Self::Abnf => abnf::NOTATION,
            Self::Bnf => bnf::NOTATION,
            Self::Nltk => nltk::NOTATION,
            Self::Forlan => forlan::NOTATION,
        }
    }

    /// Whether its files are often cut from an RFC, with the page breaks.
    pub(super) fn has_pages(self) -> bool {
        matches!(self, Self::Abnf | Self::Bnf)
    }

    /// The rules that it gives every grammar, with what to call them.
    pub(super) fn core_rules(self) -> Option<(&'static str, &'static str)> {
        (self == Self::Abnf).then_some(("the core rules of ABNF", abnf::CORE_RULES))
    }

    pub(super) fn read(
        self,
        scanner: Scanner<'_>,
        context: rules::Context,
        diagnostics: &mut Diagnostics,
    ) -> Document {
        match self {
            Self::Grammar => rules::read(&lexer::lex(scanner, diagnostics), context, diagnostics),
            Self::Abnf => abnf::read(scanner, diagnostics),
            Self::Bnf => bnf::read(scanner, diagnostics),
            Self::Nltk => nltk::read(scanner, diagnostics),
            Self::Forlan => forlan::read(scanner, diagnostics),
        }
    }
}
