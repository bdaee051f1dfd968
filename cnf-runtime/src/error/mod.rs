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

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not in the language.
    Syntax,
    /// The input needs more memory than the limit allows, than `check_in` was given, or than the
    /// allocator has. The input may still be in the language.
    MemoryLimit,
    /// The input needs more work than the limit allows. The input may still be in the language.
    WorkLimit,
    /// The input is in the language, but an action `=>? { … }` returned an `Err`, which becomes the
    /// message.
    Action,
}

/// What the input has at the offset of a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found<'e> {
    /// A character.
    Char(char),
    /// A byte.
    Byte(u8),
    /// A word.
    Word(&'e str),
    /// A token, given as the first pattern that it matches. With a lexer it is given as its text, which
    /// is cut short after 48 characters.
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

    /// Returns the kind of the error.
    ///
    /// ```
    /// use cnf_runtime::{ErrorKind, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> a+ };
    /// assert_eq!(grammar.check("ab").unwrap_err().kind(), ErrorKind::Syntax);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the first offset at which the input stops being the start of a string of the language.
    /// The offset counts bytes for text, and otherwise items. It is `None` if a limit was reached.
    ///
    /// With a lexer, the offset is the start of the first token that cannot come there, or of a token
    /// that is never closed. For an action that failed, it is the start of the action's alternative.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a+ b };
    /// assert_eq!(grammar.check("aacb").unwrap_err().offset(), Some(2));
    /// ```
    pub fn offset(&self) -> Option<usize> {
        self.place().map(|place| place.offset)
    }

    /// Returns the range from the [`offset`](Self::offset) to the end of what stands there: a character,
    /// an item, or a lexer's whole token. The range is empty at the end of the input, and `None` if a
    /// limit was reached.
    ///
    /// The span of an unfinished token ends where the token cannot continue. For an action that failed,
    /// the span covers the action's whole alternative.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a+ b };
    /// assert_eq!(grammar.check("aé").unwrap_err().span(), Some(1..3));
    /// assert_eq!(grammar.check("aa").unwrap_err().span(), Some(2..2));
    /// ```
    pub fn span(&self) -> Option<Range<usize>> {
        self.offset().map(|offset| offset..offset.saturating_add(self.length))
    }

    /// Returns the line of the [`offset`](Self::offset), counted from 1. A line ends in `\n`, `\r\n` or
    /// a lone `\r`. An input of words or tokens is all on line 1.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> (a | '\n')+ };
    /// assert_eq!(grammar.check("a\naab").unwrap_err().line(), Some(2));
    /// ```
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }

    /// Returns the column of the [`offset`](Self::offset), counted from 1: in characters for text, and
    /// otherwise in items.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> (a | '\n')+ };
    /// assert_eq!(grammar.check("a\naab").unwrap_err().column(), Some(3));
    /// ```
    pub fn column(&self) -> Option<usize> {
        self.place().map(|place| place.column)
    }

    /// Returns what the input has at a syntax error, or `None` for any other kind of error.
    ///
    /// ```
    /// use cnf_runtime::{Found, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> a b };
    /// assert_eq!(grammar.check("ac").unwrap_err().found(), Some(Found::Char('c')));
    /// assert_eq!(grammar.check("a").unwrap_err().found(), Some(Found::End));
    /// ```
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
