//! From files and from the macro's tokens to rules.

mod abnf;
mod bnf;
pub(crate) mod decode;
pub(crate) mod forlan;
mod lexer;
mod nltk;
mod rules;
mod scanner;
pub(crate) mod token;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::lower::{self, Allow, Lowered, Source};
use crate::model::{Grammar, InputKind};
use crate::syntax::Span;
use rustc_hash::FxHashSet;
use scanner::Scanner;
use std::path::Path;
use token::Token;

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
}

/// Reads one grammar from any number of files.
///
/// ```
/// use cnf_grammar::{Format, Reader};
///
/// let grammar = Reader::new().file("pin.abnf", Format::Abnf, "pin = 2DIGIT").read()?;
/// assert_eq!(grammar.to_string(), "pin -> DIGIT DIGIT;\nDIGIT -> '0'..='9';\n");
/// # Ok::<(), cnf_grammar::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    files: Vec<(String, Format, Vec<u8>)>,
    inline: Vec<Token>,
    pub(crate) start: Option<String>,
    pub(crate) skip: Option<String>,
    input: Option<InputKind>,
    pub(crate) allow: Allow,
}

impl Reader {
    /// A reader with no files yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file's contents, in UTF-8, UTF-16, UTF-32 or Latin-1. Diagnostics show its `path`.
    pub fn file(mut self, path: &str, format: Format, contents: impl Into<Vec<u8>>) -> Self {
        self.files.push((path.to_owned(), format, contents.into()));
        self
    }

    /// Starts at this rule, and not at the first.
    pub fn start(mut self, rule: &str) -> Self {
        self.start = Some(rule.to_owned());
        self
    }

    /// Allows this rule, any number of times, between the terminals of every rule that is not marked `#[token]`.
    pub fn skip(mut self, rule: &str) -> Self {
        self.skip = Some(rule.to_owned());
        self
    }

    /// Sets what the terminals stand for. By default that is characters, unless a file says otherwise.
    pub fn input(mut self, kind: InputKind) -> Self {
        self.input = Some(kind);
        self
    }

    /// Makes undefined names and prose values derive nothing.
    pub fn allow_undefined(mut self) -> Self {
        self.allow.undefined = true;
        self
    }

    /// The grammar. Its language may be empty.
    ///
    /// # Errors
    ///
    /// Every fault in the files.
    pub fn read(mut self) -> Result<Grammar, Diagnostics> {
        self.allow.empty_language = true;
        let (lowered, diagnostics) = self.lower();
        if diagnostics.has_errors() { Err(diagnostics) } else { Ok(lowered.grammar) }
    }

    #[doc(hidden)]
    pub fn inline(self, inline: Vec<Token>) -> Self {
        Self { inline, ..self }
    }

    #[doc(hidden)]
    pub fn allow(self, allow: Allow) -> Self {
        Self { allow, ..self }
    }

    /// The grammar with what tables need to know of its rules. After an error it is only good for their names.
    #[doc(hidden)]
    pub fn lower(self) -> (Lowered, Diagnostics) {
        let mut diagnostics = Diagnostics::default();
        let mut texts = Vec::new();
        let mut sources = Vec::new();
        let for_tokens = self.input == Some(InputKind::Tokens);
        for (index, (path, format, bytes)) in self.files.iter().enumerate() {
            let text = decode::decode(bytes, *format).unwrap_or_else(|cause| {
                diagnostics
                    .push(Diagnostic::error(Place::Whole, format!("cannot read {path}: {cause}")));
                String::new()
            });
            let scanner = Scanner::new(&text, index);
            let document = match format {
                Format::Abnf => abnf::read(scanner, &mut diagnostics),
                Format::Bnf => bnf::read(scanner, &mut diagnostics),
                Format::Nltk => nltk::read(scanner, &mut diagnostics),
                Format::Forlan => forlan::read(scanner, &mut diagnostics),
                Format::Grammar => {
                    let tokens = lexer::lex(scanner, &mut diagnostics);
                    rules::read(&tokens, for_tokens.then(|| names(&sources)), &mut diagnostics)
                }
            };
            sources.push(Source { index, format: *format, document });
            texts.push((path.clone(), text));
        }
        let document =
            rules::read(&self.inline, for_tokens.then(|| names(&sources)), &mut diagnostics);
        sources.push(Source { index: Span::INLINE, format: Format::Grammar, document });
        let core = sources.iter().any(|source| source.format == Format::Abnf).then(|| {
            let document =
                abnf::read(Scanner::new(abnf::CORE_RULES, texts.len()), &mut diagnostics);
            texts.push(("the core rules of ABNF".to_owned(), abnf::CORE_RULES.to_owned()));
            Source { index: texts.len() - 1, format: Format::Abnf, document }
        });
        let kind = self.input_kind(&sources, &mut diagnostics);
        let mut lowered = lower::lower(&self, kind, &sources, core.as_ref(), &mut diagnostics);
        let diagnostics = diagnostics.located(&texts);
        lowered.texts = texts;
        (lowered, diagnostics)
    }

    fn input_kind(&self, sources: &[Source], diagnostics: &mut Diagnostics) -> InputKind {
        let mut kind = self.input;
        for (declared, span) in sources.iter().filter_map(|source| source.document.input) {
            if *kind.get_or_insert(declared) != declared {
                diagnostics.push(Diagnostic::error(
                    span,
                    "this conflicts with the kind of input that is already set",
                ));
            }
        }
        let implied =
            sources.iter().any(|source| source.document.implies_words).then_some(InputKind::Words);
        kind.or(implied).unwrap_or_default()
    }
}

fn names(sources: &[Source]) -> FxHashSet<String> {
    let definitions = sources.iter().flat_map(|source| &source.document.definitions);
    definitions.map(|definition| definition.name.clone()).collect()
}

impl std::str::FromStr for Grammar {
    type Err = Diagnostics;

    /// Reads cnf's rule language.
    fn from_str(rules: &str) -> Result<Self, Diagnostics> {
        Reader::new().file("rules", Format::Grammar, rules).read()
    }
}
