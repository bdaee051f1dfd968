//! How an error displays: its message, its place, and the line of the input.

use super::snippet::{Snippet, Visible};
use super::{Error, ErrorKind, Found};
use core::fmt;
use core::ops::Range;

impl Error {
    /// Displays the message, and then the line of `input` with carets under the error. Inside a lexer's
    /// token, the caret is under the character at fault, and dashes lead up to it from the token's
    /// start.
    ///
    /// For an input of words or tokens, use [`render_at`](Self::render_at).
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a b };
    /// assert_eq!(
    ///     grammar.check("ac").unwrap_err().render("ac").to_string(),
    ///     "expected 'b', found 'c' at line 1, column 2\n  |\n1 | ac\n  |  ^"
    /// );
    /// ```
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

    /// Like [`render`](Self::render), but puts the caret at the byte `offset` of `source`: the place
    /// where your own lexer found the word or token.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! {
    ///     #[grammar(input = words)]
    ///     struct Command;
    ///     S -> "go" "north";
    /// }
    /// let starts = [0, 3];
    /// let error = Command.check(&["go", "up"]).unwrap_err();
    /// let rendered = error.render_at("go up", starts[error.offset().unwrap()]).to_string();
    /// assert!(rendered.ends_with("1 | go up\n  |    ^"));
    /// ```
    pub fn render_at<'a>(
        &'a self,
        source: &'a (impl AsRef<[u8]> + ?Sized),
        offset: usize,
    ) -> impl fmt::Display + 'a {
        Rendered(self, self.place().map(|_| Snippet::new(source.as_ref(), offset..offset)))
    }

    /// Displays what is wrong, without the place. This suits reporters that show the place themselves.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a b };
    /// let error = grammar.check("ac").unwrap_err();
    /// assert_eq!(error.message().to_string(), "expected 'b', found 'c'");
    /// ```
    pub fn message(&self) -> impl fmt::Display + '_ {
        message_with_place(self, None)
    }
}

/// Like [`Error::message`], with the line and column that the caller has counted for the offset inside a
/// token.
pub fn message_with_place(
    error: &Error,
    place_in_token: Option<(usize, usize)>,
) -> impl fmt::Display + '_ {
    WithoutPlace(Message { error, place_in_token })
}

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
        if let Some(message) = error.action_message() {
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
        error
            .unfinished_token()
            .map_or(Ok(()), |title| write!(f, ", in {} that starts", Visible(title)))
    }
}

/// Displays a message with its hint, and with "here" where `Error` would display the place.
struct WithoutPlace<'a>(Message<'a>);

impl fmt::Display for WithoutPlace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = self.0.error;
        let place = if error.unfinished_token().is_some() { " here" } else { "" };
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
