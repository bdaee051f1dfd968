//! Files that are in another notation than their extension says.

use super::context::Context;
use super::format::Format;
use super::scanner::{Room, Scanner};
use crate::collections::{CollectVec, Set};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::span::Span;
use crate::syntax::{Document, Expr, ExprKind};

/// The notations that people confuse.
const SIBLINGS: [Format; 4] = [Format::Ebnf, Format::Abnf, Format::Bnf, Format::Antlr];

/// What to do with a text that has errors in the notation that it was given as.
pub(super) enum Remedy {
    /// With a warning if a mark could mean something else in the given notation.
    ReadAs(Format, Option<Diagnostic>),
    /// Report the errors, with this help.
    Advise(String),
    /// Report this in place of the errors.
    Refuse(Diagnostic),
}

/// `.bnf` is the extension of any kind of BNF, so such a file is read as what it shows itself to be. Any other
/// extension names one notation, and a file that does not fit it only gets advice.
pub(super) fn remedy(given: Format, scanner: Scanner<'_>) -> Option<Remedy> {
    if !SIBLINGS.contains(&given) {
        return None;
    }
    let others = SIBLINGS.into_iter().filter(|&format| format != given);
    let readings = others.filter_map(|format| Some((format, clean_reading(format, scanner)?)));
    let readings = readings.collect_vec();
    if given == Format::Bnf
        && let Some(remedy) = for_bnf(scanner.text, &readings)
    {
        return Some(remedy);
    }
    let (format, _) = readings.iter().find(|(format, document)| is_whole(*format, document))?;
    let name = format.name();
    Some(Remedy::Advise(format!("the file has no error in the format `{name}`; is it in that?")))
}

fn for_bnf(text: &str, readings: &[(Format, Document)]) -> Option<Remedy> {
    let reading = |wanted| readings.iter().find(|(format, _)| *format == wanted);
    let has_bracketed_head = text.lines().any(|line| line.trim_start().starts_with('<'));
    if has_bracketed_head {
        let (_, document) = reading(Format::Ebnf)?;
        let has_class = any_expr(document, &|expr| matches!(expr.kind, ExprKind::Class { .. }));
        let has_quotes = any_expr(document, &|expr| matches!(expr.kind, ExprKind::Text { .. }));
        let is_w3c =
            has_class && (has_quotes || !has_lone_mark(text)) && is_whole(Format::Ebnf, document);
        return is_w3c.then(|| Remedy::ReadAs(Format::Ebnf, loose_repeat(document, text)));
    }
    match (reading(Format::Ebnf), reading(Format::Abnf)) {
        (Some((_, document)), Some(_)) => {
            let message = "this file may be EBNF or ABNF, whose strings ignore case; it does not settle which";
            let place = document.definitions.first().map_or(Place::Whole, |rule| rule.span.into());
            let help = "give the format `ebnf` or `abnf`";
            Some(Remedy::Refuse(Diagnostic::error(place, message).help(help)))
        }
        (None, Some(_)) => Some(Remedy::ReadAs(Format::Abnf, None)),
        (Some((_, document)), None) => {
            Some(Remedy::ReadAs(Format::Ebnf, loose_repeat(document, text)))
        }
        (None, None) => text.contains("::=").then_some(Remedy::ReadAs(Format::Ebnf, None)),
    }
}

/// Whether the text has a mark that would be a terminal in a file with no quotes, as in `<a> + <b>`
/// or `<a>,<b>`.
fn has_lone_mark(text: &str) -> bool {
    let mut outside_classes = text.split(['[', ']']).step_by(2);
    outside_classes.any(|part| {
        part.contains([',', ';', '$', '(', '{', '.'])
            || ["+", "*", "?", "-", "#"].iter().any(|mark| {
                part.contains(&format!(">{mark}<"))
                    || part.split_whitespace().any(|word| word == *mark)
            })
    })
}

/// The warning for the first repeat that is written like an infix operator, as in `a + b`.
fn loose_repeat(document: &Document, text: &str) -> Option<Diagnostic> {
    let alternatives = document.definitions.iter().flat_map(|rule| &rule.alternatives);
    let repeat = alternatives.flat_map(|alternative| alternative.expr.with_parts()).find(|expr| {
        let spelling = &text[expr.span.start..expr.span.end];
        matches!(&expr.kind, ExprKind::Repeat { item, .. } if matches!(item.kind, ExprKind::Name(_)))
            && (spelling.ends_with(" +") || spelling.ends_with(" *"))
    })?;
    let message = "this file is read as EBNF, so this is a repeat, and not a terminal";
    let help = "quote every terminal, or allow `guesses`";
    Some(Diagnostic::guess(Span { start: repeat.span.end - 1, ..repeat.span }, message).help(help))
}

/// The rules of the text in `format`, if it has some and no error.
fn clean_reading(format: Format, scanner: Scanner<'_>) -> Option<Document> {
    let room = Room::new();
    let mut diagnostics = Diagnostics::default();
    let document = format.read(scanner.with_room(&room), &mut Context::default(), &mut diagnostics);
    let is_clean = !diagnostics.has_errors() && !room.has_run_out();
    (is_clean && !document.definitions.is_empty()).then_some(document)
}

/// Whether the document defines each name that it uses. A text in another notation seldom does.
fn is_whole(format: Format, document: &Document) -> bool {
    let core = format.core_rules().map_or("", |(_, rules)| rules).lines();
    let core = core.filter_map(|rule| rule.split(' ').next());
    let own = document.definitions.iter().map(|rule| &*rule.name);
    let defined: Set<String> = own.chain(core).map(str::to_lowercase).collect();
    let is_undefined = |expr: &Expr| match &expr.kind {
        ExprKind::Name(name) => !defined.contains(&name.to_lowercase()),
        _ => false,
    };
    !any_expr(document, &is_undefined)
}

fn any_expr(document: &Document, test: &dyn Fn(&Expr) -> bool) -> bool {
    let mut alternatives = document.definitions.iter().flat_map(|rule| &rule.alternatives);
    alternatives.any(|alternative| alternative.expr.with_parts().any(test))
}
