//! Why an input was not accepted.
//!
//! An [`Error`] itself needs no allocator. `details` adds the parts that do, such as the list of what
//! was expected. `message` displays an error, with the help of `position`, `snippet` and `width`.

#[cfg(feature = "__build")]
mod details;
mod message;
#[cfg(not(feature = "__build"))]
mod no_details;
pub(crate) mod position;
pub(crate) mod snippet;
mod width;

#[cfg(feature = "__build")]
pub(crate) use details::Tail;
#[cfg(feature = "alloc")]
pub use details::refusal;
pub(crate) use position::Position;
#[cfg(feature = "__build")]
pub use {
    details::{Expected, offset_in_token},
    message::message_with_place,
};

use crate::input::View;
use crate::lexer::Scan;
use crate::limits::Stop;
use core::ops::Range;

/// A syntax error, an action that failed, or a limit that was reached.
///
/// Two errors are equal if they have the same kind and place.
///
/// ```
/// use cnf_runtime::{Found, Recognizer};
///
/// cnf_macro::grammar! {
///     struct List;
///     S -> '[' Number (',' Number)* ']';
///     #[label = "a number"]
///     Number -> ('0'..='9')+;
/// }
/// let error = List.check("[1,x]").unwrap_err();
/// assert_eq!(error.found(), Some(Found::Char('x')));
/// assert_eq!(
///     error.render("[1,x]").to_string(),
///     "expected a number, found 'x' at line 1, column 4\n  |\n1 | [1,x]\n  |    ^"
/// );
/// ```
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    position: Position,
    /// The length of the error's span, in bytes or items.
    length: usize,
    found: Found<'static>,
    /// Whether the input has lines.
    textual: bool,
    #[cfg(feature = "__build")]
    details: Option<alloc::boxed::Box<details::Details>>,
}

/// What kind of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not in the language.
    Syntax,
    /// The input needs more memory than was allowed, given or to be had. It may be in the language.
    MemoryLimit,
    /// The input needs more work than was allowed. It may be in the language.
    WorkLimit,
    /// The input is in the language, but an action `=>? { … }` gave an `Err`, which is the message.
    Action,
}

/// What stands at a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found<'e> {
    /// A character.
    Char(char),
    /// A byte.
    Byte(u8),
    /// A word.
    Word(&'e str),
    /// A token, by the first pattern that it matches. With a lexer, by its text, which is cut short
    /// after 48 characters.
    Token(&'e str),
    /// A token that matches no pattern, or any word or token in `check_in`.
    Other,
    /// The end of the input.
    End,
}

impl Found<'static> {
    fn at(input: View<'_>, offset: usize) -> Self {
        match input {
            _ if offset == input.len() => Self::End,
            View::Text(text) => text[offset..].chars().next().map_or(Self::End, Self::Char),
            View::Bytes(bytes) => Self::Byte(bytes[offset]),
            _ => Self::Other,
        }
    }
}

impl Error {
    pub(crate) fn new(stop: Stop, input: View<'_>) -> Self {
        Self::after(Position::START, stop, input)
    }

    /// The error for a limit that was reached, which has no place in the input.
    pub(crate) fn limit(stop: Stop) -> Self {
        Self::new(stop, View::Tokens(0))
    }

    /// The error in an `input` that starts at the position `start` of a longer stream.
    #[cold]
    pub(crate) fn after(start: Position, stop: Stop, input: View<'_>) -> Self {
        let (kind, position, found) = match stop {
            Stop::Memory => (ErrorKind::MemoryLimit, Position::START, Found::Other),
            // Only an engine that has another behind it gives up, so that never gets here.
            Stop::Work | Stop::GaveUp => (ErrorKind::WorkLimit, Position::START, Found::Other),
            Stop::Syntax(offset) => {
                (ErrorKind::Syntax, start.after(input, offset), Found::at(input, offset))
            }
        };
        let length = match found {
            Found::Char(character) => character.len_utf8(),
            found => usize::from(found != Found::End),
        };
        Self {
            kind,
            position,
            length,
            found,
            textual: input.as_bytes().is_some(),
            #[cfg(feature = "__build")]
            details: None,
        }
    }

    /// The error at the token of `scan`, or at the end of `text` if there is no scan. `text` starts at
    /// `start`.
    #[cold]
    pub(crate) fn at_token(
        start: Position,
        text: View<'_>,
        scan: Result<Option<Scan>, Stop>,
    ) -> Self {
        match scan {
            Ok(Some(scan)) => {
                let error = Self::after(start, Stop::Syntax(scan.start), text);
                Self { length: error.length.max(scan.end - scan.start), ..error }
            }
            Ok(None) => Self::after(start, Stop::Syntax(text.len()), text),
            Err(limit) => Self::after(start, limit, text),
        }
    }

    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The first position at which no string of the language goes on: in bytes for text, else in
    /// items. With a lexer, the start of the first token with which none does, or of one that is never closed.
    /// For an action, the start of its alternative. `None` for a limit.
    pub fn offset(&self) -> Option<usize> {
        self.place().map(|place| place.offset)
    }

    /// From the [`offset`](Self::offset) to the end of what stands there: a character, an item, or a
    /// lexer's whole token. It is empty at the end of the input. For an action, its whole alternative.
    /// That of an unfinished token ends where the token cannot go on.
    pub fn span(&self) -> Option<Range<usize>> {
        self.offset().map(|offset| offset..offset.saturating_add(self.length))
    }

    /// The line of the offset, from 1. Lines end in `\n`, `\r\n` or a lone `\r`; words and tokens are
    /// all on line 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }

    /// The column of the offset, from 1: in characters for text, else in items.
    pub fn column(&self) -> Option<usize> {
        self.place().map(|place| place.column)
    }

    /// What stands at a syntax error.
    pub fn found(&self) -> Option<Found<'_>> {
        self.found_word_or_token().or((self.kind == ErrorKind::Syntax).then_some(self.found))
    }

    fn place(&self) -> Option<Position> {
        matches!(self.kind, ErrorKind::Syntax | ErrorKind::Action).then_some(self.position)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.position) == (other.kind, other.position)
    }
}

impl Eq for Error {}

impl core::error::Error for Error {}
