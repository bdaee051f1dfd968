//! Works out the dialect of a file from the marks that it has.

use super::dialect::{Dialect, Escapes};
use super::tokens::{Cutter, Kind, Token};
use crate::collections::Set;
use crate::read::extended::Mark;
use crate::read::scanner::{Scanner, is_blank};
use crate::syntax::ExprKind;

/// The tokens of the file, in the dialect that they show it to be in.
pub(super) fn cut(scanner: Scanner<'_>, escapes: Escapes) -> (Vec<Token<'_>>, Dialect) {
    let room = scanner.room_left();
    let cutter = |dialect| {
        scanner.restore_room(room);
        Cutter::new(scanner, dialect)
    };
    let arrow = cutter(Dialect { escapes, ..Dialect::default() }).first_arrow();
    let is_w3c = arrow != Some("=");
    let first =
        Dialect { is_w3c, has_options: !is_w3c, has_prose: !is_w3c, escapes, ..Dialect::default() };
    let mut tokens = cutter(first).all();
    let has_braces = tokens.iter().any(|token| matches!(token.kind, Kind::Mark(Mark::Open('{'))));
    let second = Dialect {
        is_rex: is_w3c && tokens.iter().any(|token| token.spelling(scanner.text) == "<?TOKENS?>"),
        has_options: !is_w3c || has_braces,
        has_prose: !is_w3c || shows_prose(&tokens, scanner.text),
        ..first
    };
    if second != first {
        drop(tokens);
        tokens = cutter(second).all();
    }
    let has_commas = tokens.iter().any(|token| matches!(token.kind, Kind::Mark(Mark::Comma)));
    let has_slashes = tokens.iter().any(|token| token.spelling(scanner.text) == "/");
    (tokens, Dialect { has_commas, has_slashes, ..second })
}

/// The escapes of the file if it has the shape of Go's specification: `=`, full stops and no commas.
pub(super) fn go_escapes(scanner: Scanner<'_>) -> Option<Escapes> {
    let room = scanner.room_left();
    let (tokens, dialect) = cut(scanner, Escapes::None);
    scanner.restore_room(room);
    let spellings = || tokens.iter().map(|token| token.spelling(scanner.text));
    if dialect.is_w3c || dialect.has_commas || !spellings().any(|spelling| spelling == ".") {
        return None;
    }
    let is_surely_go = spellings().any(|spelling| spelling.starts_with(['`', '…']));
    Some(if is_surely_go { Escapes::Go } else { Escapes::AssumedGo })
}

/// Whether a file with `::=` has ISO's `? … ?`: where no option can stand, or round words that name no rules.
fn shows_prose(tokens: &[Token<'_>], text: &str) -> bool {
    let mut defined = Set::default();
    for pair in tokens.windows(2) {
        if let (Kind::Word(name), Kind::Define) = (&pair[0].kind, &pair[1].kind) {
            defined.insert(*name);
        }
    }
    let is_unknown = |token: &Token<'_>| matches!(token.kind, Kind::Word(word) if !defined.contains(word) && word.contains(char::is_lowercase));
    let is_loose_mark = |token: &Token<'_>| {
        token.spelling(text) == "?" && text[..token.span.start].ends_with(is_blank)
    };
    tokens.iter().enumerate().any(|(index, token)| match &token.kind {
        Kind::Mark(Mark::Item(ExprKind::Prose(_))) => token.spelling(text).starts_with('?'),
        _ if is_loose_mark(token) => {
            let rest = &tokens[index + 1..];
            let words = rest.iter().take_while(|next| matches!(next.kind, Kind::Word(_))).count();
            rest[..words].iter().filter(|word| is_unknown(word)).count() > 1
                && rest.get(words).is_some_and(is_loose_mark)
        }
        _ => false,
    })
}
