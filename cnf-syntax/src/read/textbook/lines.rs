//! Finds where each rule starts and ends.

use super::names::{MAX_NAME, bracketed, is_prime_or_subscript};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::scanner::{Scanner, is_blank};
use crate::span::Span;

pub(super) const ARROWS: &[&str] =
    &["-->", "->", "→", "⟶", "−→", "−>", "–>", "—>", "::=", "\\rightarrow", "\\to"];
pub(super) const BARS: [char; 4] = ['|', '∣', '│', '｜'];

/// A rule before its right side is read.
pub(super) struct Draft {
    pub name: String,
    pub span: Span,
    /// The part of the right side on each line, without a bar that only joins two lines.
    pub pieces: Vec<Span>,
}

/// The rules, and the marks (`;` or `,`) that separate two rules on one line.
pub(super) fn drafts(
    mut scanner: Scanner<'_>,
    diagnostics: &mut Diagnostics,
) -> (Vec<Draft>, String) {
    let mut drafts = Vec::<Draft>::new();
    let mut separators = String::new();
    let mut is_open = false;
    while {
        scanner.take_while(is_blank);
        scanner.peek().is_some()
    } {
        let is_comment =
            !is_open && (scanner.rest().starts_with('#') || scanner.rest().starts_with("//"));
        if let Some(draft) = head(&mut scanner) {
            drafts.push(draft);
            scanner.count_head();
        } else if is_comment || drafts.is_empty() || !(eat_bar(&mut scanner) || is_open) {
            let error = Diagnostic::error(scanner.here(), "expected a rule, as in `S -> aSb | ε`")
                .help(
                    "a left side is one name, and a line that goes on with a rule starts with `|`",
                );
            (!is_comment).then(|| diagnostics.push(error));
            scanner.skip_line();
            continue;
        }
        let start = scanner.offset;
        let mut end = start;
        while let Some(next) = scanner.bump().filter(|&next| next != '\n') {
            if matches!(next, ';' | ',') && end > start && head(&mut { scanner }).is_some() {
                separators.extend((!separators.contains(next)).then_some(next));
                break;
            }
            // Rules may also be printed side by side, in columns.
            let before = &scanner.text[start..scanner.offset];
            if (next == '\t' || before.ends_with("   "))
                && scanner.rest().starts_with(char::is_uppercase)
                && !before.trim_end().is_empty()
                && head(&mut { scanner }).is_some()
            {
                break;
            }
            end = scanner.offset;
        }
        let text = scanner.text[start..end].trim_end_matches(is_blank);
        let mut ahead = scanner;
        ahead.take_while(is_blank);
        // After a bar or an arrow at the end of a line, the rule goes on, unless the file ends or a new rule
        // starts.
        is_open = (text.is_empty() || text.ends_with(BARS))
            && ahead.peek().is_some()
            && head(&mut ahead).is_none();
        let kept = if is_open { text.strip_suffix(BARS) } else { Some(text) };
        let piece = kept.map(|kept| Span { end: start + kept.len(), ..scanner.since(start) });
        drafts.last_mut().into_iter().for_each(|draft| draft.pieces.extend(piece));
        scanner.count();
    }
    (drafts, separators)
}

/// Moves past a bar, or past an arrow that stands under the arrow of its rule.
fn eat_bar(scanner: &mut Scanner<'_>) -> bool {
    scanner.rest().starts_with(BARS) && scanner.bump().is_some() || eat_arrow(scanner)
}

fn eat_arrow(scanner: &mut Scanner<'_>) -> bool {
    ARROWS.iter().any(|arrow| scanner.eat(arrow))
}

/// Reads a left side and its arrow, after any number such as `1.` or `(1)`. If there is no left
/// side, the scanner does not move.
fn head(scanner: &mut Scanner<'_>) -> Option<Draft> {
    let mut ahead = *scanner;
    ahead.skip_spaces();
    let unnumbered = ahead;
    ahead.eat("(");
    if ahead.take_while(|next| next.is_ascii_digit()).is_empty()
        || !(ahead.eat(".") || ahead.eat(")"))
    {
        ahead = unnumbered;
    }
    ahead.skip_spaces();
    let start = ahead.offset;
    let rest = ahead.rest();
    let (length, name) = bracketed(rest).or_else(|| {
        let is_inside = |&(index, next): &(usize, char)| {
            let is_joint = next == '-' && rest[index + 1..].starts_with(char::is_alphabetic);
            next.is_alphanumeric()
                || is_joint
                || is_prime_or_subscript(next)
                || matches!(next, '{' | '}')
        };
        let (index, last) = rest.char_indices().take(MAX_NAME).take_while(is_inside).last()?;
        let name = &rest[..index + last.len_utf8()];
        name.starts_with(char::is_alphabetic).then(|| (name.len(), name.to_owned()))
    })?;
    ahead.offset += length;
    let span = ahead.since(start);
    ahead.skip_spaces();
    eat_arrow(&mut ahead).then(|| {
        *scanner = ahead;
        Draft { name, span, pieces: Vec::new() }
    })
}
