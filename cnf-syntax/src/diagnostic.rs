//! Errors and warnings about a grammar, each with its place.

use crate::check::{Allow, Check, Deny};
use crate::limits;
use crate::span::Span;
use std::fmt;

/// What a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A span of a source.
    Span(Span),
    /// The `start` option.
    Start,
    /// The `skip` option.
    Skip,
    /// The `lexer` option.
    Lexer,
    /// The name with this index in the `keep` option.
    Keep(usize),
    /// The `engine` option.
    Engine,
    /// The grammar as a whole.
    Whole,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self::Span(span)
    }
}

/// One error or warning. It displays as its message, its file's path, line and column, the line
/// itself, and any advice.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    is_error: bool,
    check: Option<Check>,
    /// Set if the diagnostic says that a whole rule is unreachable or unproductive.
    is_of_useless_rule: bool,
    /// The option that made an error of this warning.
    denied_by: Option<Deny>,
    message: String,
    help: Option<String>,
    place: Place,
    location: Option<Box<Location>>,
}

/// A span as a user sees it.
#[derive(Clone, Debug)]
pub struct Location {
    pub path: String,
    pub line: usize,
    pub column: usize,
    pub snippet: String,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn error(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            is_error: true,
            check: None,
            is_of_useless_rule: false,
            denied_by: None,
            message: message.into(),
            help: None,
            place: place.into(),
            location: None,
        }
    }

    /// A warning that belongs to no check, so that `allow(…)` cannot lift it.
    #[doc(hidden)]
    pub fn warning(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(place, message) }
    }

    /// A warning of `check`.
    #[doc(hidden)]
    pub fn lint(check: Check, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { check: Some(check), ..Self::warning(place, message) }
    }

    /// A warning that says which of two readings of a file was taken.
    #[doc(hidden)]
    pub fn guess(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self::lint(Check::Guesses, place, message)
    }

    /// A warning that a whole rule is unreachable or unproductive.
    #[doc(hidden)]
    pub fn useless_rule(check: Check, place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self { is_of_useless_rule: true, ..Self::lint(check, place, message) }
    }

    /// Lets `allow(…)` lift an error, as it does the warnings of `check`.
    #[doc(hidden)]
    pub fn of_check(self, check: Check) -> Self {
        Self { check: Some(check), ..self }
    }

    #[doc(hidden)]
    pub fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help))
    }

    #[doc(hidden)]
    pub fn maybe_help(self, help: Option<impl Into<String>>) -> Self {
        Self { help: help.map(Into::into).or(self.help), ..self }
    }

    /// Whether this is an error, and not a warning.
    ///
    /// ```
    /// use cnf_grammar::Reader;
    ///
    /// // The start does not reach `T`, which is only a warning.
    /// let reader = Reader::new().rules("a.grammar", "S -> 'a'; T -> 'b';");
    /// let (_, warnings) = reader.read_with_warnings()?;
    /// assert!(!warnings.iter().next().unwrap().is_error());
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// What is wrong, in one line.
    ///
    /// ```
    /// let errors = "S = 'a';".parse::<cnf_grammar::Grammar>().unwrap_err();
    /// let error = errors.iter().next().unwrap();
    /// assert_eq!(error.message(), "expected `->`, found `=`");
    /// ```
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column, both from 1, or `None` if the diagnostic is not about a place in a file.
    ///
    /// ```
    /// let errors = "S -> T;\nT = 'a';".parse::<cnf_grammar::Grammar>().unwrap_err();
    /// let error = errors.iter().next().unwrap();
    /// assert_eq!(error.line_and_column(), Some((2, 3)));
    /// ```
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        self.location.as_ref().map(|location| (location.line, location.column))
    }

    #[doc(hidden)]
    pub fn place(&self) -> Place {
        self.place
    }

    /// Whether the diagnostic only says that the start does not reach a rule. Another start may reach the rule.
    #[doc(hidden)]
    pub fn is_unreachable(&self) -> bool {
        self.is_of_useless_rule && self.check == Some(Check::Unreachable)
    }

    /// Whether rustc's `deny(warnings)` may make an error of this warning. That holds only for the
    /// warnings that cnf has always had, because a newer warning would break a program that used to
    /// build.
    #[doc(hidden)]
    pub fn follows_rustc_lints(&self) -> bool {
        self.is_of_useless_rule
    }

    #[doc(hidden)]
    pub fn is_lifted_by(&self, allow: Allow) -> bool {
        self.check.is_some_and(|check| allow.lifts(check))
    }

    /// Makes a warning an error if one of `denials` applies to it.
    #[doc(hidden)]
    pub fn deny(&mut self, denials: &[Deny]) {
        for &denial in denials {
            let applies = denial == Deny::Warnings || Some(denial) == self.check.map(Deny::Check);
            if applies && !self.is_error {
                self.is_error = true;
                self.denied_by = Some(denial);
            }
        }
    }

    /// The diagnostic as a user sees it: with its `location`, and with its message and help put
    /// through `escape`.
    #[doc(hidden)]
    pub fn shown(&self, location: Option<Location>, escape: fn(&str) -> String) -> Self {
        let message = escape(&self.message);
        let help = self.help.as_deref().map(escape);
        Self { message, help, location: location.map(Box::new), ..*self }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let Some(location) = &self.location {
            let Location { path, line, column, snippet } = &**location;
            write!(
                f,
                "\n{:1$}--> {path}:{line}:{column}\n{snippet}",
                "",
                line.ilog10() as usize + 1
            )?;
        }
        if let Some(help) = &self.help {
            write!(f, "\nhelp: {help}")?;
        }
        if let Some(denial) = self.denied_by {
            write!(f, "\nnote: this is an error because `{}` is denied", denial.name())?;
        }
        Ok(())
    }
}

/// All that is wrong with a grammar, in the order of its sources.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// The errors and warnings.
    ///
    /// ```
    /// let errors = "S = T; T = 'a';".parse::<cnf_grammar::Grammar>().unwrap_err();
    /// assert_eq!(errors.iter().filter(|diagnostic| diagnostic.is_error()).count(), 2);
    /// ```
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.0.iter()
    }

    /// Adds a diagnostic, unless it repeats the last. Errors and warnings are capped separately, so
    /// that warnings never crowd out an error.
    #[doc(hidden)]
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let is_same = |last: &Diagnostic| {
            last.place == diagnostic.place && last.message == diagnostic.message
        };
        let alike = if diagnostic.is_error { self.errors() } else { self.warnings() };
        match alike {
            _ if self.0.last().is_some_and(is_same) => {}
            ..limits::DIAGNOSTICS => self.0.push(diagnostic),
            limits::DIAGNOSTICS => {
                let message = format!("only the first {} of these are shown", limits::DIAGNOSTICS);
                self.0.push(Diagnostic { message, help: None, place: Place::Whole, ..diagnostic });
            }
            _ => {}
        }
    }

    /// Gives `help` to the first error, unless that error already has help.
    pub(crate) fn help_first_error(&mut self, help: String) {
        if let Some(first) = self.0.iter_mut().find(|diagnostic| diagnostic.is_error) {
            first.help.get_or_insert(help);
        }
    }

    /// Whether more errors would be dropped.
    #[doc(hidden)]
    pub fn is_full_of_errors(&self) -> bool {
        self.errors() > limits::DIAGNOSTICS
    }

    /// Whether more warnings would be dropped.
    #[doc(hidden)]
    pub fn is_full_of_warnings(&self) -> bool {
        self.warnings() > limits::DIAGNOSTICS
    }

    fn errors(&self) -> usize {
        self.0.iter().filter(|diagnostic| diagnostic.is_error).count()
    }

    fn warnings(&self) -> usize {
        self.0.len() - self.errors()
    }

    #[doc(hidden)]
    pub fn has_errors(&self) -> bool {
        self.0.iter().any(Diagnostic::is_error)
    }

    #[doc(hidden)]
    pub fn as_mut_slice(&mut self) -> &mut [Diagnostic] {
        &mut self.0
    }
}

impl<'a> IntoIterator for &'a Diagnostics {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl From<Diagnostic> for Diagnostics {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(vec![diagnostic])
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|diagnostic| {
            writeln!(f, "{}: {diagnostic}", if diagnostic.is_error { "error" } else { "warning" })
        })
    }
}

impl std::error::Error for Diagnostics {}
