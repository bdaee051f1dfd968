//! Whether `//` begins a comment.

use super::dialect::Dialect;
use super::drafts::Draft;
use super::names::Names;
use super::tokens::{Cutter, Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::read::extended::Mark;
use crate::read::scanner::Scanner;
use crate::span::Span;

/// In ISO 14977 `a // b` has an empty alternative, where others begin a comment. It is read in ISO's way if the
/// "comment" has the end of its rule. Either way there is a warning if the other reading makes sense too.
pub(super) fn settle<'t>(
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
