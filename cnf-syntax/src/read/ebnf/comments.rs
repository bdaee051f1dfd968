//! Comments, and the marks that may or may not begin one.

use super::dialect::Dialect;
use super::drafts::Draft;
use super::names::Names;
use super::tokens::{Cutter, Kind, Token, is_in_word};
use crate::diagnostic::Diagnostic;
use crate::read::extended::Mark;
use crate::read::scanner::{Scanner, is_blank};
use crate::span::Span;

/// How long a string in a comment may be, which keeps the search for its end linear.
const MAX_QUOTED: usize = 200;

/// Whether a comment begins here with `#` or `--`. ISO's `{a}--b` has two minus signs.
pub(super) fn is_at_line_comment(scanner: Scanner<'_>) -> bool {
    let is_apart = |rest: &str| rest.is_empty() || rest.starts_with(is_blank);
    if let Some(rest) = scanner.rest().strip_prefix('#') {
        return is_apart(rest) || scanner.starts_line();
    }
    let before = &scanner.text[..scanner.offset];
    scanner.rest().strip_prefix("--").is_some_and(|rest| is_apart(rest) || !before.ends_with('}'))
}

/// The warning for an indented comment such as `#X20` or `#'a+'`, which other notations read as a terminal.
pub(super) fn doubtful_hash(scanner: Scanner<'_>) -> Option<Diagnostic> {
    let rest = scanner.rest().strip_prefix('#')?.trim_start_matches('X');
    let is_indented = scanner.text[..scanner.offset].ends_with([' ', '\t']);
    let is_like_terminal =
        rest.starts_with(|next: char| next.is_ascii_digit() || "'\"".contains(next));
    (is_indented && is_like_terminal).then(|| {
        Diagnostic::guess(scanner.here(), "this line is read as a comment, and not as a terminal")
            .help("a character is written `#x20`; put a blank after the `#` of a comment")
    })
}

/// Reads `/* … */` and `(* … *)`.
///
/// ISO's comments nest, and a string in one hides the brackets in it. But the comments that people write have
/// lone quotes too. So each is read both with strings and without, and the likelier end counts.
#[derive(Default)]
pub(super) struct BlockComments {
    /// Set once that way of reading has run to the end of the file. Trying it again would take quadratic time.
    fails_with_strings: bool,
    fails_without_strings: bool,
}

/// Whether a string in a comment hides the brackets in it.
#[derive(Clone, Copy, PartialEq)]
enum Strings {
    Hide,
    AreText,
}

struct Extent {
    length: usize,
    /// Whether a string that hides a bracket has blanks, and so may be the text between two lone quotes.
    has_loose_string: bool,
}

impl BlockComments {
    /// The text of the comment that begins here, if one does, and a warning if it may end elsewhere.
    pub fn read<'t>(
        &mut self,
        scanner: &mut Scanner<'t>,
    ) -> Result<Option<(&'t str, Option<Diagnostic>)>, Diagnostic> {
        let open = scanner.here();
        let rest = scanner.rest();
        let (length, guess, close) = if let Some(inside) = rest.strip_prefix("/*") {
            (inside.find("*/").map(|length| length + 4), None, "*/")
        } else if rest.starts_with("(*") {
            let (length, guess) = self.nested(rest, open);
            (length, guess, "*)")
        } else {
            return Ok(None);
        };
        scanner.offset += length.unwrap_or(rest.len());
        match length {
            Some(length) => Ok(Some((&rest[2..length - 2], guess))),
            None => {
                Err(Diagnostic::error(open, format!("this comment is never closed by `{close}`")))
            }
        }
    }

    fn nested(&mut self, text: &str, open: Span) -> (Option<usize>, Option<Diagnostic>) {
        let with_strings = if self.fails_with_strings { None } else { extent(text, Strings::Hide) };
        self.fails_with_strings = with_strings.is_none();
        if let Some(Extent { length, has_loose_string: false }) = with_strings {
            return (Some(length), None);
        }
        let without =
            if self.fails_without_strings { None } else { extent(text, Strings::AreText) };
        self.fails_without_strings = without.is_none();
        match (without, with_strings) {
            (Some(plain), Some(quoted)) if plain.length != quoted.length => {
                // The longer reading may pass many comments, so it is not tried for each of those.
                self.fails_with_strings = quoted.length > plain.length;
                let message = "the quotes in this comment are read as text, and not as strings that hide its brackets";
                let help = "take the brackets out of the quotes, or allow `guesses`";
                (Some(plain.length), Some(Diagnostic::guess(open, message).help(help)))
            }
            (plain, quoted) => (plain.or(quoted).map(|extent| extent.length), None),
        }
    }
}

/// `text` begins with `(*`. `None` if that is never closed.
fn extent(text: &str, strings: Strings) -> Option<Extent> {
    let mut depth = 1usize;
    let mut length = 2;
    let mut has_loose_string = false;
    while depth > 0 {
        let (before, rest) = text.split_at(length);
        if rest.starts_with("*)") {
            depth -= 1;
            length += 2;
        } else if rest.starts_with("(*") {
            depth += 1;
            length += 2;
        } else if strings == Strings::Hide
            && !before.ends_with(is_in_word)
            && let Some(string) = leading_string(rest)
        {
            let hides = string.contains("(*") || string.contains("*)");
            has_loose_string |= hides && string.contains(is_blank);
            length += string.len();
        } else {
            length += rest.chars().next()?.len_utf8();
        }
    }
    Some(Extent { length, has_loose_string })
}

/// The string or the `? … ?` that `text` begins with, if that ends on its line and not inside a word.
fn leading_string(text: &str) -> Option<&str> {
    let quote = text.bytes().next().filter(|first| b"'\"?".contains(first))?;
    let inside =
        text.bytes().skip(1).take(MAX_QUOTED).position(|next| next == quote || next == b'\n')?;
    let (string, after) = text.split_at(inside + 2);
    (!string.ends_with('\n') && !after.starts_with(is_in_word)).then_some(string)
}

/// In ISO 14977 `a // b` has an empty alternative, where others begin a comment. It is read in ISO's way if the
/// "comment" has the end of its rule. Either way there is a warning if the other reading makes sense too.
pub(super) fn settle_slashes<'t>(
    draft: &mut Draft<'t>,
    scanner: Scanner<'t>,
    dialect: Dialect,
    names: &Names,
) {
    if dialect.is_w3c {
        return;
    }
    let last = draft.body.iter().rposition(|token| !token.kind.is_aside());
    let mut body = Vec::new();
    for (index, token) in std::mem::take(&mut draft.body).into_iter().enumerate() {
        let is_slashes = matches!(token.kind, Kind::SlashComment);
        if !is_slashes || draft.terminator.is_some() && !dialect.has_slashes {
            body.push(token);
            continue;
        }
        let slashes = Span { end: token.span.start + 2, ..token.span };
        let room = scanner.room_left();
        let text = scanner.within(Span { start: slashes.end, ..token.span });
        let mut inside = Cutter::new(text, dialect).all();
        let end = inside.iter().position(|token| matches!(token.kind, Kind::Terminator));
        let tail = inside.split_off(end.unwrap_or(inside.len()));
        let is_whole = tail.iter().skip(1).all(|token| token.kind.is_aside());
        let ends_rule = draft.terminator.is_none() && last.is_none_or(|last| last < index);
        let is_syntax = names.is_right_side(&inside) && (end.is_some() || !inside.is_empty());
        let guess = |message| {
            let help =
                "write `|` between alternatives and `(* *)` round a comment, or allow `guesses`";
            Token {
                kind: Kind::Guess(Diagnostic::guess(slashes, message).help(help)),
                span: slashes,
            }
        };
        if is_syntax && end.is_some() && is_whole && ends_rule {
            body.push(guess("this is read as two of ISO 14977's bars, and not as a comment"));
            body.extend([(); 2].map(|()| Token { kind: Kind::Mark(Mark::Bar), span: slashes }));
            body.extend(inside);
            draft.terminator = Some(tail[0].span);
            continue;
        }
        scanner.restore_room(room);
        if is_syntax && (end.is_some() && ends_rule || dialect.has_slashes) {
            body.push(guess("this is read as a comment, and not as two of ISO 14977's bars"));
        }
    }
    draft.body = body;
}
