//! The parts of an error that need an allocator: above all, what could have come next.
//!
//! An engine reports classes and goals. `wanted` finds what the goals stand for in the author's rules,
//! `literals` completes letters to whole literals, and `naming` turns both into [`Expected`] values.
//! `tokens` explains an error in a text that a lexer has cut.

mod expected;
mod literals;
mod naming;
mod tokens;
mod wanted;

pub use expected::Expected;
pub(crate) use literals::Tail;

use super::{Error, ErrorKind, Found, Position};
use crate::engine::Expectation;
use crate::input::{Items, View};
use crate::limits::Stop;
use crate::tables::Tables;
use alloc::{boxed::Box, string::String, vec::Vec};
use core::fmt;
use core::ops::Range;

#[derive(Clone, Debug, Default)]
pub(super) struct Details {
    pub word: Option<String>,
    pub token: Option<String>,
    pub expected: Vec<Expected>,
    pub terminals: Vec<Expected>,
    /// What to call the token that is unfinished.
    pub within: Option<String>,
    /// The place of the character with which an unfinished token cannot go on.
    pub place_in_token: Option<Position>,
    /// Whether a character that is not ASCII has met rules that are meant for bytes.
    pub wants_bytes: bool,
    /// The message of the action that failed.
    pub refusal: Option<String>,
}

/// The error of an action that failed with `message`, at its `span` of `input`.
#[cold]
pub fn refusal(message: String, input: View<'_>, span: Range<usize>) -> Error {
    let details = Some(Box::new(Details { refusal: Some(message), ..Details::default() }));
    let error = Error::new(Stop::Syntax(span.start), input);
    Error { kind: ErrorKind::Action, length: span.len(), details, ..error }
}

/// The offset of the character with which an unfinished token cannot go on, if that is the error.
pub fn offset_in_token(error: &Error) -> Option<usize> {
    error.place_in_token().map(|place| place.offset)
}

impl Error {
    /// Returns what the message lists: what could have come next, in the words of the rules. The list is
    /// empty if a limit was reached, and for an error of `check_in`.
    ///
    /// The list has labels and whole literals. Skipped text, and more of a repeat that accepts nearly
    /// anything, are listed only if nothing else can come.
    ///
    /// ```
    /// use cnf_runtime::{Expected, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> "true" | "false" };
    /// let error = grammar.check("tru").unwrap_err();
    /// assert_eq!(error.expected(), [Expected::Word("true".into())]);
    /// ```
    pub fn expected(&self) -> &[Expected] {
        self.details.as_ref().map_or(&[], |details| &details.expected)
    }

    /// Returns exactly the terminals that could have come next: in order, with ranges merged, and with
    /// no labels. The list is empty if a limit was reached, and for an error of `check_in`.
    ///
    /// ```
    /// use cnf_runtime::{Expected, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> "true" | "false" };
    /// let error = grammar.check("tru").unwrap_err();
    /// assert_eq!(error.expected_terminals(), [Expected::Chars('e'..='e')]);
    /// ```
    pub fn expected_terminals(&self) -> &[Expected] {
        self.details.as_ref().map_or(&[], |details| &details.terminals)
    }

    /// Adds the details to an error at `offset` of `input`. `tail` has the last bytes before `input`.
    #[cold]
    pub(crate) fn with_details<G: Tables>(
        mut self,
        grammar: &G,
        mut tail: Tail,
        input: impl Items,
        offset: usize,
        expectation: &Expectation,
    ) -> Self {
        let names = grammar.names();
        let view = input.view();
        tail.push(view.as_bytes().map_or(&[], |bytes| &bytes[..offset]));
        let word = match view {
            View::Words(words) => words.get(offset).map(|&word| word.into()),
            _ => None,
        };
        let expected = expectation.in_words(grammar, &tail);
        let terminals = expectation.terminals(grammar);
        // A negated class says nothing of what the token is. After `A & !B`, what matters is the `B`.
        let is_wanted = |text: &&str| {
            terminals.iter().any(|one| matches!(one, Expected::Token(own) if own == text))
        };
        let token = (view.are_tokens() && offset < view.len())
            .then(|| input.patterns(offset).map(|pattern| names.patterns.get(pattern as usize)))
            .and_then(|texts| texts.filter(|text| !text.starts_with("[^")).min_by_key(is_wanted))
            .map(String::from);
        let wants_bytes = names.spells_utf8
            && view.as_bytes().is_some_and(|text| {
                !text[offset.saturating_sub(4)..text.len().min(offset + 1)].is_ascii()
            });
        self.details = Some(Box::new(Details {
            word,
            token,
            expected,
            terminals,
            wants_bytes,
            ..Details::default()
        }));
        self
    }
}

/// What a message asks of the details. `no_details` has the same methods.
impl Error {
    /// The word or token at a syntax error.
    pub(super) fn found_word_or_token(&self) -> Option<Found<'_>> {
        let Details { word, token, .. } = self.details.as_deref()?;
        word.as_deref().map(Found::Word).or(token.as_deref().map(Found::Token))
    }

    /// Writes "expected" and the list. Returns `false`, and writes nothing, if the list is empty.
    pub(super) fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> Result<bool, fmt::Error> {
        if self.expected().is_empty() {
            return Ok(false);
        }
        f.write_str("expected ")?;
        expected::write_list(f, self.expected()).map(|()| true)
    }

    /// The message of the action that failed, if the error comes from an action.
    pub(super) fn action_message(&self) -> Option<&str> {
        self.details.as_ref()?.refusal.as_deref()
    }

    /// What to call the unfinished token, if the error is inside a token.
    pub(super) fn unfinished_token(&self) -> Option<&str> {
        self.details.as_ref()?.within.as_deref()
    }

    /// The place of the character with which an unfinished token cannot go on.
    pub(super) fn place_in_token(&self) -> Option<Position> {
        self.details.as_ref()?.place_in_token
    }

    /// Advice to append to the message. It is empty for most errors.
    pub(super) fn hint(&self) -> &'static str {
        if self.details.as_ref().is_some_and(|details| details.wants_bytes) {
            return "; the rules spell out UTF-8, so they may be meant for `input = bytes`";
        }
        ""
    }
}
