//! BNF: `<name> ::= <other name> "text" | …`.
//!
//! In the wild a bare `+` or `(` is a terminal in one file and an operator in the next. So a file is
//! read in one of three styles: `quoted`, if it quotes all its terminals; `sql`, if it has the SQL standard's
//! brackets round bare words; or else `bare`.

mod bare;
mod quoted;
mod sql;

use super::extended::{self, Emptiness, Mark, Piece};
use super::scanner::{Scanner, is_blank, single_spaced};
use crate::collections::{CollectVec, Set};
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

/// How far a style looks to tell what a mark is, which keeps it linear.
const HORIZON: usize = 200;

/// What the marks on the right side of a rule mean.
trait Style {
    /// Gives the piece at the scanner, or nothing for a comment. It may add a warning to `remarks`.
    fn piece(
        &mut self,
        scanner: &mut Scanner<'_>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Option<Mark>, Diagnostic>;

    /// Reads a right side that is one terminal, though its marks mean something else in a longer side.
    fn whole_side(&self, _: &mut Scanner<'_>) -> Option<ExprKind> {
        None
    }
}

pub(super) fn read(scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Document {
    let (rules, between_rules) = in_own_style(scanner);
    between_rules.iter().for_each(|one| diagnostics.push(one.clone()));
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

/// The rules in the style that the file shows, and the errors between them.
fn in_own_style(scanner: Scanner<'_>) -> (Vec<Draft>, Diagnostics) {
    let room = scanner.room_left();
    let read_in = |style: &mut dyn Style| {
        scanner.restore_room(room);
        drafts(scanner, style)
    };
    let mut quoted = quoted::Quoted::default();
    let (rules, errors) = read_in(&mut quoted);
    if quoted.fits() {
        return (rules, errors);
    }
    let names = rules.into_iter().map(|draft| draft.definition.name).collect();
    let (mut rules, errors) =
        read_in(&mut bare::Bare { names: &names, first_bare: quoted.first_bare });
    bare::settle(&mut rules, scanner.text);
    if rules.iter().any(|draft| draft.pieces.is_err()) || scanner.text.contains(sql::PROSE) {
        let mut sql = sql::Sql::new(&names);
        let (sql_rules, sql_errors) = read_in(&mut sql);
        if let Some(sql_rules) = sql.settle(sql_rules, scanner.text) {
            return (sql_rules, sql_errors);
        }
    }
    (rules, errors)
}

fn drafts(mut scanner: Scanner<'_>, style: &mut dyn Style) -> (Vec<Draft>, Diagnostics) {
    let mut drafts = Vec::new();
    let mut diagnostics = Diagnostics::default();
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
    (drafts, diagnostics)
}

fn body(
    scanner: &mut Scanner<'_>,
    style: &mut dyn Style,
    remarks: &mut Vec<Diagnostic>,
) -> Result<Vec<Piece>, Diagnostic> {
    let after_arrow = scanner.offset;
    if let Some(terminal) = style.whole_side(scanner) {
        scanner.count();
        let start = scanner.offset - scanner.text[after_arrow..scanner.offset].trim_start().len();
        return Ok(vec![Mark::Item(terminal).at(scanner.since(start))]);
    }
    let mut pieces = Vec::new();
    while skip_blanks(scanner).is_some() && !at_rule(scanner) {
        wrong_arrow(scanner).map_or(Ok(()), Err)?;
        let start = scanner.offset;
        let mark = if scanner.eat("ε") {
            Some(Mark::Item(ExprKind::EMPTY))
        } else {
            style.piece(scanner, remarks)?
        };
        pieces.extend(mark.map(|mark| mark.at(scanner.since(start))));
        scanner.count();
    }
    Ok(pieces)
}

/// Skips blanks and comment lines, and gives the next character.
fn skip_blanks(scanner: &mut Scanner<'_>) -> Option<char> {
    scanner.take_while(is_blank);
    while line_comment(scanner.rest()).is_some() && scanner.starts_line()
        || scanner.rest().starts_with("--") && is_at_margin(scanner)
    {
        scanner.skip_line();
        scanner.take_while(is_blank);
    }
    scanner.peek()
}

/// Whether the scanner is at the very start of a line, and the text before does not need more.
fn is_at_margin(scanner: &Scanner<'_>) -> bool {
    let before = &scanner.text[..scanner.offset];
    if !before.is_empty() && !before.ends_with('\n') {
        return false;
    }
    let last_line = before.trim_end().rsplit('\n').next().unwrap_or("");
    !last_line.ends_with(['|', '=']) || last_line.starts_with("--")
}

/// With bare terminals, only its indentation tells the next line of a rule from prose.
fn check_continuation(scanner: &Scanner<'_>) -> Result<(), Diagnostic> {
    if scanner.rest().starts_with(['|', '<']) || !is_at_margin(scanner) {
        return Ok(());
    }
    Err(scanner
        .expected("a rule, as in `<name> ::= …`")
        .help("indent a line that goes on with a rule, and start a comment with `;`"))
}

/// The start of `text`, up to the end of its line or the horizon.
fn near(text: &str) -> &str {
    let end = text
        .char_indices()
        .enumerate()
        .find(|&(count, (_, next))| next == '\n' || count == HORIZON);
    &text[..end.map_or(text.len(), |(_, (end, _))| end)]
}

/// Whether `text` starts with a name. In `<op> ::= < | >` the brackets are terminals.
fn is_at_name(text: &str, names: &Set<String>) -> bool {
    let inside = text.strip_prefix('<').and_then(|rest| near(rest).split_once('>'));
    inside.is_some_and(|(name, _)| {
        names.contains(name.trim())
            || name.starts_with(char::is_alphanumeric) && !name.contains(['|', '<'])
    })
}

fn unsettled(span: Span, other: &str) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("this may be a terminal or {other}; a file with bare terminals does not settle it"),
    )
    .help("quote every terminal; or use `format = \"textbook\"`, which has no operators")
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
