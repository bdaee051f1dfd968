//! Why an input was not accepted.

#[cfg(feature = "__build")]
mod details;
#[cfg(feature = "__build")]
mod expected;
#[cfg(feature = "__build")]
mod literals;
#[cfg(feature = "__build")]
mod naming;
pub(crate) mod position;
pub(crate) mod snippet;
#[cfg(feature = "__build")]
mod tokens;
#[cfg(feature = "__build")]
mod wanted;
mod width;

#[cfg(feature = "alloc")]
pub use details::refusal;
#[cfg(feature = "__build")]
pub use expected::Expected;
#[cfg(feature = "__build")]
pub(crate) use literals::Tail;
#[cfg(feature = "alloc")]
pub(crate) use position::PieceStart;
pub(crate) use position::Position;

use crate::input::View;
use crate::lexer::Scan;
use crate::limits::Stop;
use core::fmt;
use core::ops::Range;
use snippet::{Snippet, Visible};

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
    /// The bytes or items of what is at fault.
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

    #[cfg(feature = "alloc")]
    pub(crate) fn limit(stop: Stop) -> Self {
        Self::new(stop, View::Tokens(0))
    }

    /// The error in an `input` that starts at `start`.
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

    /// The error at the token of a scan, or at the end if there is none, in a `text` that starts at `start`.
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
        #[cfg(feature = "__build")]
        if let Some(found) = self.details.as_ref().and_then(|details| details.found()) {
            return Some(found);
        }
        (self.kind == ErrorKind::Syntax).then_some(self.found)
    }

    /// The message, then the line of `input` with carets under the error. Inside a lexer's token the
    /// caret is under the character at fault, and dashes lead up to it from the token's start.
    ///
    /// For words and tokens use [`render_at`](Self::render_at).
    pub fn render<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> impl fmt::Display + 'a {
        let text = input.as_ref();
        let snippet = |span: Range<usize>| match self.place_in_token() {
            Some(_) => Snippet::in_token(text, span),
            // One character is marked whole, even in another text.
            None if span.len() <= 1 => Snippet::new(text, span.start..span.start),
            None => Snippet::new(text, span),
        };
        Rendered(self, self.span().filter(|_| self.textual).map(snippet))
    }

    /// Like [`render`](Self::render), with the caret at a byte `offset` of `source`: the place
    /// where your lexer found the word or token.
    pub fn render_at<'a>(
        &'a self,
        source: &'a (impl AsRef<[u8]> + ?Sized),
        offset: usize,
    ) -> impl fmt::Display + 'a {
        Rendered(self, self.place().map(|_| Snippet::new(source.as_ref(), offset..offset)))
    }

    /// What is wrong, without the place: for reporters that show the place themselves.
    pub fn message(&self) -> impl fmt::Display + '_ {
        message_with_place(self, None)
    }

    /// False if there is nothing to list.
    #[cfg_attr(not(feature = "__build"), expect(unused_variables))]
    fn write_expected(&self, f: &mut fmt::Formatter<'_>) -> Result<bool, fmt::Error> {
        #[cfg(feature = "__build")]
        if !self.expected().is_empty() {
            f.write_str("expected ")?;
            return expected::write_list(f, self.expected()).map(|()| true);
        }
        Ok(false)
    }

    /// What to call the token that is unfinished, if that is the error.
    fn within(&self) -> Option<&str> {
        #[cfg(feature = "__build")]
        return self.details.as_ref()?.within.as_deref();
        #[cfg(not(feature = "__build"))]
        None
    }

    /// The place of the character with which an unfinished token cannot go on.
    fn place_in_token(&self) -> Option<Position> {
        #[cfg(feature = "__build")]
        return self.details.as_ref()?.place_in_token;
        #[cfg(not(feature = "__build"))]
        None
    }

    fn hint(&self) -> &'static str {
        #[cfg(feature = "__build")]
        if self.details.as_ref().is_some_and(|details| details.wants_bytes) {
            return "; the rules spell out UTF-8, so they may be meant for `input = bytes`";
        }
        ""
    }

    fn place(&self) -> Option<Position> {
        matches!(self.kind, ErrorKind::Syntax | ErrorKind::Action).then_some(self.position)
    }
}

/// The offset of the character with which an unfinished token cannot go on, if that is the error.
pub fn offset_in_token(error: &Error) -> Option<usize> {
    error.place_in_token().map(|place| place.offset)
}

/// [`Error::message`], with the line and column that the caller counts for [`offset_in_token`].
pub fn message_with_place(
    error: &Error,
    place_in_token: Option<(usize, usize)>,
) -> impl fmt::Display + '_ {
    WithoutPlace(Message { error, place_in_token })
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.position) == (other.kind, other.position)
    }
}

impl Eq for Error {}

impl core::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place_in_token = self.place_in_token().map(|place| (place.line, place.column));
        Message { error: self, place_in_token }.fmt(f)?;
        match self.place() {
            Some(place) if self.textual => {
                write!(f, " at line {}, column {}", place.line, place.column)?;
            }
            Some(place) => write!(f, " at index {}", place.offset)?,
            None => {}
        }
        f.write_str(self.hint())
    }
}

impl fmt::Display for Found<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(character) => write!(f, "{character:?}"),
            Self::Byte(byte) => write!(f, "b'{}'", byte.escape_ascii()),
            Self::Word(word) => write!(f, "{word:?}"),
            Self::Token(pattern) => write!(f, "`{}`", Visible(pattern)),
            Self::Other => f.write_str("another item"),
            Self::End => f.write_str("end of input"),
        }
    }
}

const WORK_ADVICE: &str =
    "raise it with `Limits::with_work`, or see what `cargo cnf check` says of the grammar";
const MEMORY_ADVICE: &str =
    "raise it with `Limits::with_memory`, or give `check_in` a longer slice";

struct Message<'a> {
    error: &'a Error,
    /// The line and column to give for what was found.
    place_in_token: Option<(usize, usize)>,
}

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = self.error;
        #[cfg(feature = "__build")]
        if let Some(message) = error.details.as_ref().and_then(|details| details.refusal.as_ref()) {
            return f.write_str(message);
        }
        let Some(found) = error.found() else {
            let (resource, advice) = match error.kind {
                ErrorKind::WorkLimit => ("work than the limit allows", WORK_ADVICE),
                _ => ("memory than the limit, or the memory given, allows", MEMORY_ADVICE),
            };
            return write!(f, "the input needs more {resource}; {advice}");
        };
        match (error.write_expected(f)?, found) {
            (true, found) => write!(f, ", found {found}")?,
            (false, Found::Other) => f.write_str("unexpected item")?,
            (false, found) => write!(f, "unexpected {found}")?,
        }
        if let Some((line, column)) = self.place_in_token {
            write!(f, " at line {line}, column {column}")?;
        }
        error.within().map_or(Ok(()), |title| write!(f, ", in {} that starts", Visible(title)))
    }
}

struct WithoutPlace<'a>(Message<'a>);

impl fmt::Display for WithoutPlace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = self.0.error;
        let place = if error.within().is_some() { " here" } else { "" };
        write!(f, "{}{place}{}", self.0, error.hint())
    }
}

struct Rendered<'a>(&'a Error, Option<Snippet<'a>>);

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)?;
        self.1.iter().try_for_each(|snippet| write!(f, "\n{snippet}"))
    }
}
