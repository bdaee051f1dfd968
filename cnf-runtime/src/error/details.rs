//! The parts of an error that need an allocator.

use super::expected::Expected;
use super::literals::Tail;
use super::{Error, ErrorKind, Found, Position};
use crate::engine::Expectation;
use crate::input::{Items, View};
use crate::limits::Stop;
use crate::tables::Tables;
use alloc::{boxed::Box, string::String, vec::Vec};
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
    /// What an action said.
    pub refusal: Option<String>,
}

/// The error of an action that failed with `message`, at its `span` of `input`.
#[cold]
pub fn refusal(message: String, input: View<'_>, span: Range<usize>) -> Error {
    let details = Some(Box::new(Details { refusal: Some(message), ..Details::default() }));
    let error = Error::new(Stop::Syntax(span.start), input);
    Error { kind: ErrorKind::Action, length: span.len(), details, ..error }
}

impl Details {
    pub fn found(&self) -> Option<Found<'_>> {
        self.word.as_deref().map(Found::Word).or(self.token.as_deref().map(Found::Token))
    }
}

impl Error {
    /// What the message lists: what could have come next, in the words of the rules. Empty for a
    /// limit and in `check_in`.
    ///
    /// It has labels and whole literals. What is only skipped, and more of a repeat that takes nearly
    /// anything, are there only if nothing else can come.
    pub fn expected(&self) -> &[Expected] {
        self.details.as_ref().map_or(&[], |details| &details.expected)
    }

    /// Exactly the terminals that could have come next: in order, with ranges merged, and with no
    /// labels. Empty for a limit and in `check_in`.
    pub fn expected_terminals(&self) -> &[Expected] {
        self.details.as_ref().map_or(&[], |details| &details.terminals)
    }

    /// Explains an error at `offset` of an `input` that comes after `tail`.
    #[cold]
    pub(crate) fn with_details<G: Tables>(
        mut self,
        grammar: &G,
        (mut tail, input, offset): (Tail, impl Items, usize),
        expectation: &Expectation,
    ) -> Self {
        let (names, view) = (grammar.names(), input.view());
        tail.push(view.as_bytes().map_or(&[], |bytes| &bytes[..offset]));
        let word = match view {
            View::Words(words) => words.get(offset).map(|&word| word.into()),
            _ => None,
        };
        let (expected, terminals) =
            (expectation.in_words(grammar, &tail), expectation.terminals(grammar));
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
