//! Comments, and the marks that may or may not begin one.

use super::dialect::is_in_word;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{Scanner, is_blank};
use crate::span::Span;

/// How long a string in a comment may be, which keeps the search for its end linear.
const MAX_QUOTED: usize = 200;

/// Whether a comment begins here with `#` or `--`. Straight after an item, as in ISO's `{a}--b`,
/// those are two minus signs.
pub(super) fn is_at_line_comment(scanner: Scanner<'_>) -> bool {
    let is_apart = |rest: &str| rest.is_empty() || rest.starts_with(is_blank);
    if let Some(rest) = scanner.rest().strip_prefix('#') {
        return is_apart(rest) || scanner.starts_line();
    }
    let before = &scanner.text[..scanner.offset];
    scanner.rest().starts_with("--")
        && !before.ends_with(|last| is_in_word(last) || "\"')]}>".contains(last))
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

/// The warning for a comment after `--` that begins as an exception would, or that has the end of its rule.
pub(super) fn doubtful_dashes(scanner: Scanner<'_>) -> Option<Diagnostic> {
    let text = scanner.rest().strip_prefix("--")?.lines().next()?.trim();
    let is_in_rule =
        !scanner.starts_line() && !scanner.text[..scanner.offset].trim_end().ends_with([';', '.']);
    let is_like_syntax =
        text.starts_with(['[', '"', '\'']) || text.starts_with("#x") || text.ends_with(';');
    (is_in_rule && is_like_syntax).then(|| {
        Diagnostic::guess(scanner.here(), "this is read as a comment, and not as a difference")
            .help("write a difference with one `-`, and a comment in `/* */`; or allow `guesses`")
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
