//! BNF: `<name> ::= <other name> "text" | …`.
//!
//! In the wild a bare `+` or `(` is a terminal in one file and an operator in the next. So a file is
//! read in one of two styles: `quoted`, if it quotes all its terminals, or else `bare`.

mod bare;
mod quoted;

use super::extended::{self, Emptiness, Mark, Piece};
use super::scanner::{Scanner, is_blank, single_spaced};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Document, ExprKind, Notation};

pub(super) const NOTATION: Notation = Notation {
    leaves_tokens_open: true,
    ..Notation::plain("<name> ::= alternatives", "`\"\"` or `ε`")
};

/// A rule with its right side in pieces.
struct Draft {
    definition: Definition,
    arrow: Span,
    pieces: Result<Vec<Piece>, Diagnostic>,
}

/// Gives the piece at the scanner, or nothing for a comment. It may add a warning.
type Style<'s, 't> =
    &'s mut dyn FnMut(&mut Scanner<'t>, &mut Vec<Diagnostic>) -> Result<Option<Mark>, Diagnostic>;

pub(super) fn read(scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Document {
    let (mut own, mut style) = (Diagnostics::default(), quoted::Quoted::default());
    let room = scanner.room_left();
    let mut rules = drafts(scanner, &mut |scanner, _| style.piece(scanner), &mut own);
    if !style.fits() {
        let names = rules.into_iter().map(|draft| draft.definition.name).collect();
        let bare = bare::Bare { names, first_bare: style.first_bare };
        scanner.restore_room(room);
        own = Diagnostics::default();
        rules = drafts(scanner, &mut |scanner, remarks| bare.piece(scanner, remarks), &mut own);
        bare::settle(&mut rules, scanner.text);
    }
    own.iter().for_each(|one| diagnostics.push(one.clone()));
    let rule = |Draft { mut definition, arrow, pieces }| {
        match pieces.and_then(|pieces| {
            extended::alternatives(pieces, arrow, Emptiness::Nowhere(NOTATION.empty_string))
        }) {
            Ok(alternatives) => {
                definition.alternatives = alternatives.into_iter().map(Into::into).collect_vec()
            }
            Err(error) => diagnostics.push(error),
        }
        definition
    };
    Document { definitions: rules.into_iter().map(rule).collect_vec(), ..Document::default() }
}

fn drafts<'t>(
    mut scanner: Scanner<'t>,
    style: Style<'_, 't>,
    diagnostics: &mut Diagnostics,
) -> Vec<Draft> {
    let mut drafts = Vec::new();
    while skip_blanks(&mut scanner).is_some() {
        if skip_block_comment(&mut scanner).map_err(|error| diagnostics.push(error)) != Ok(false) {
            continue;
        }
        if let Some((mut definition, arrow)) = head(&mut scanner) {
            scanner.count_head();
            let pieces = body(&mut scanner, style, &mut definition.remarks);
            drafts.push(Draft { definition, arrow, pieces });
        } else {
            diagnostics.push(
                wrong_arrow(&scanner)
                    .unwrap_or_else(|| scanner.expected("a rule, as in `<name> ::= …`")),
            );
        }
        while skip_blanks(&mut scanner).is_some() && !at_rule(&scanner) {
            scanner.skip_line();
        }
    }
    drafts
}

fn body<'t>(
    scanner: &mut Scanner<'t>,
    style: Style<'_, 't>,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Vec<Piece>, Diagnostic> {
    let mut pieces = Vec::new();
    while skip_blanks(scanner).is_some() && !at_rule(scanner) {
        wrong_arrow(scanner).map_or(Ok(()), Err)?;
        let start = scanner.offset;
        let mark = if scanner.eat("ε") {
            Some(Mark::Item(ExprKind::EMPTY))
        } else {
            style(scanner, remarks)?
        };
        pieces.extend(mark.map(|mark| mark.at(scanner.since(start))));
        scanner.count();
    }
    Ok(pieces)
}

/// Skips blanks and comment lines, and gives the next character.
fn skip_blanks(scanner: &mut Scanner<'_>) -> Option<char> {
    scanner.take_while(is_blank);
    while line_comment(scanner.rest()).is_some() && scanner.starts_line() {
        scanner.skip_line();
        scanner.take_while(is_blank);
    }
    scanner.peek()
}

/// What follows the mark of a comment that ends with its line.
fn line_comment(text: &str) -> Option<&str> {
    ["#", ";", "//"].iter().find_map(|mark| text.strip_prefix(mark))
}

/// Moves past a comment in brackets, if one is here.
fn skip_block_comment(scanner: &mut Scanner<'_>) -> Result<bool, Diagnostic> {
    let open = scanner.here();
    let Some((_, close)) =
        [("/*", "*/"), ("(*", "*)")].into_iter().find(|(open, _)| scanner.eat(open))
    else {
        return Ok(false);
    };
    let length = scanner.rest().find(close);
    scanner.offset += length.map_or(scanner.rest().len(), |length| length + close.len());
    length.map(|_| true).ok_or_else(|| {
        Diagnostic::error(open, format!("this comment is never closed by `{close}`"))
    })
}

fn name(scanner: &mut Scanner<'_>) -> Result<String, Diagnostic> {
    Ok(single_spaced(scanner.delimited('>')?))
}

/// Reads `<name> ::=`, or nothing.
fn head(scanner: &mut Scanner<'_>) -> Option<(Definition, Span)> {
    let mut ahead = *scanner;
    ahead.peek().filter(|&next| next == '<')?;
    // In `<op> ::= < | > <a> ::= …` no name has a bracket inside, so each `<` looks only as far as the next.
    let inside = &ahead.rest()[1..];
    inside
        .find(['<', '>', '\n'])
        .filter(|&end| inside[end..].starts_with('>') || ahead.starts_line())?;
    let definition =
        Definition::new(name(&mut ahead).ok()?, ahead.since(scanner.offset), Vec::new());
    skip_blanks(&mut ahead);
    let start = ahead.offset;
    ahead.eat("::=").then(|| {
        *scanner = ahead;
        (definition, ahead.since(start))
    })
}

/// The error for a line that starts as a rule, but with the arrow of another notation.
fn wrong_arrow(scanner: &Scanner<'_>) -> Option<Diagnostic> {
    let mut ahead =
        Some(*scanner).filter(|ahead| ahead.peek() == Some('<') && ahead.starts_line())?;
    name(&mut ahead).ok()?;
    skip_blanks(&mut ahead);
    let start = ahead.offset;
    let arrow = [":=", "=", "->", "→"].into_iter().find(|arrow| ahead.eat(arrow))?;
    Some(Diagnostic::error(ahead.since(start), format!("expected `::=`, found `{arrow}`")))
}

fn at_rule(scanner: &Scanner<'_>) -> bool {
    head(&mut { *scanner }).is_some()
}
