//! EBNF: the W3C's with `::=`, and ISO 14977's and Wirth's with `=`.
//!
//! Files mix these notations freely, so `detect` first works out what this file's marks mean. Then `tokens`
//! cuts the text, `drafts` groups the tokens into rules, and this module parses each right side. The other
//! modules each settle one thing that only the whole file can tell.

mod class;
mod comments;
mod detect;
mod dialect;
mod drafts;
mod names;
mod negation;
mod ranges;
mod slashes;
mod strings;
mod tokens;

use super::extended::{self, Piece};
use super::scanner::Scanner;
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::epsilon::is_name_of_empty;
use crate::syntax::{Definition, Document, Expr, ExprKind, Notation, Role};
use dialect::Escapes;
use names::Names;
use ranges::RangeStyle;
use tokens::{Kind, Token};

pub(super) const NOTATION: Notation = Notation {
    leaves_tokens_open: true,
    filter_sign: '-',
    ..Notation::plain("name ::= alternatives", "`\"\"`")
};

/// The rule that `@pass` makes.
const PASS: &str = "pass";

/// One way to read the file.
struct Reading {
    document: Document,
    diagnostics: Diagnostics,
}

pub(super) fn read(scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Document {
    let room = scanner.room_left();
    let read_with = |escapes| {
        scanner.restore_room(room);
        read_as(scanner, escapes)
    };
    let reading = choose_escapes(scanner, &read_with);
    for diagnostic in &reading.diagnostics {
        diagnostics.push(diagnostic.clone());
    }
    reading.document
}

/// No standard EBNF has escapes. They count in Go's dialect, and in a file that cannot be read without them.
fn choose_escapes(scanner: Scanner<'_>, read_with: &dyn Fn(Escapes) -> Reading) -> Reading {
    if !scanner.text.contains('\\') {
        return read_with(Escapes::None);
    }
    let errors = |escapes| {
        let reading = read_with(escapes);
        reading.diagnostics.iter().filter(|one| one.is_error()).count()
    };
    let plain_errors = errors(Escapes::None);
    let go = detect::go_escapes(scanner).map(|escapes| match escapes {
        Escapes::AssumedGo if plain_errors > 0 => Escapes::Go,
        escapes => escapes,
    });
    let escapes = match go {
        Some(go) if errors(go) <= plain_errors => go,
        _ if plain_errors > 0 && errors(Escapes::Everywhere) < plain_errors => Escapes::Everywhere,
        _ => Escapes::None,
    };
    read_with(escapes)
}

fn read_as(scanner: Scanner<'_>, escapes: Escapes) -> Reading {
    let mut diagnostics = Diagnostics::default();
    let (tokens, dialect) = detect::cut(scanner, escapes);
    let has_section = tokens.iter().any(|token| matches!(token.kind, Kind::Terminals));
    let range_style = RangeStyle::of(&tokens, dialect);
    let drafts = drafts::of(tokens, scanner, dialect, &mut diagnostics);
    let names = Names::new(drafts.iter().map(|draft| &*draft.name), dialect);
    let skip = drafts.iter().find(|draft| draft.is_skip_rule());
    let mut document = Document {
        skip: skip.map(|draft| (draft.name.clone(), draft.span)),
        ..Document::default()
    };
    let has_rex_skip = skip.is_some_and(|draft| draft.has_comment("ws:definition"));
    let are_all_closed = drafts.iter().all(|draft| draft.terminator.is_some());
    for mut draft in drafts {
        let mut rule = Definition::new(String::new(), draft.span, Vec::new());
        rule.name = names.of_definition(&draft.name, draft.span, &mut rule.remarks);
        slashes::settle(&mut draft, scanner, dialect, &names);
        if dialect.is_w3c && !are_all_closed {
            rule.remarks.extend(draft.doubtful_full_stop(scanner));
        }
        if has_rex_skip && draft.has_comment("ws:explicit") {
            let message = "REx skips nothing between the parts of this rule, but cnf does";
            let help = "replace it by an inline `#[token]` rule, or allow `guesses`";
            rule.remarks.push(Diagnostic::guess(draft.span, message).help(help));
        }
        let is_token =
            if has_section { draft.is_after_section } else { is_in_capitals(&rule.name) };
        let pieces = match only_prose(&draft.body) {
            Some(prose) => Ok(vec![prose]),
            None => names.pieces(draft.body, &mut rule.remarks),
        };
        let alternatives = pieces.and_then(|mut pieces| {
            range_style.apply(&mut pieces, &mut rule.remarks);
            extended::alternatives(pieces, draft.arrow, dialect.emptiness())
        });
        match alternatives {
            Ok(alternatives) => {
                if is_token && !is_only_end(&alternatives) {
                    rule.role = Role::Fragment;
                }
                rule.alternatives = alternatives.into_iter().map(Into::into).collect_vec();
            }
            Err(error) => diagnostics.push(error),
        }
        document.definitions.push(rule);
    }
    if dialect.is_w3c {
        negation::keep_within_char(&mut document.definitions, scanner);
    }
    Reading { document, diagnostics }
}

fn is_in_capitals(name: &str) -> bool {
    name.contains(char::is_uppercase) && !name.contains(char::is_lowercase)
}

/// Whether this is REx's `EOF ::= $`, which has no text and so cannot be a token.
fn is_only_end(alternatives: &[Expr]) -> bool {
    matches!(alternatives, [only] if matches!(only.parts(), [Expr { kind: ExprKind::End, .. }]))
}

/// A right side that is only a comment describes its strings in words, as in Go's specification.
fn only_prose(body: &[Token<'_>]) -> Option<Piece> {
    if !body.iter().all(|token| token.kind.is_aside()) {
        return None;
    }
    let (text, span) = body.iter().find_map(|token| match token.kind {
        Kind::Comment(text) => Some((text.trim(), token.span)),
        _ => None,
    })?;
    let prose = ExprKind::Prose(text.to_owned());
    (!is_name_of_empty(text)).then(|| extended::Mark::Item(prose).at(span))
}
