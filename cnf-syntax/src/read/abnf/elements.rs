//! The right side of a rule: alternatives, repeats and groups.
//!
//! Where a function accepts something that the standard does not have, it adds a warning to `guesses`.

use super::terminals::{self, number};
use super::{COMMENT, at_rule, name};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{Scanner, check_nesting, is_blank, repeat, single_spaced};
use crate::span::Span;
use crate::syntax::{Expr, ExprKind};

pub(super) fn body(
    scanner: &mut Scanner<'_>,
    guesses: &mut Vec<Diagnostic>,
) -> Result<Vec<Expr>, Diagnostic> {
    if let Some(prose) = only_comment(scanner) {
        return Ok(vec![prose]);
    }
    let alternatives = alternation(scanner, 0, guesses)?;
    if scanner.skip_blanks(COMMENT).is_some() && !at_rule(scanner) {
        return Err(scanner.expected("an element, `/` or the next rule"));
    }
    Ok(alternatives)
}

/// Reads a right side that is only a comment. Such a comment describes the strings in words, as a
/// prose value does.
fn only_comment(scanner: &mut Scanner<'_>) -> Option<Expr> {
    let mut start = *scanner;
    start.take_while(char::is_whitespace);
    let mut end = start;
    if end.skip_blanks(COMMENT).is_some() && !at_rule(&end) {
        return None;
    }
    let lines = scanner.text[start.offset..end.offset].lines().map(str::trim);
    let lines = lines.take_while(|line| !line.is_empty());
    let words = lines.map(|line| line.trim_start_matches(COMMENT)).collect_vec().join(" ");
    if !words.contains(char::is_alphabetic) {
        return None;
    }
    let mut first_line = start;
    first_line.skip_line();
    let span = first_line.since(start.offset);
    *scanner = end;
    Some(ExprKind::Sequence(vec![ExprKind::Prose(single_spaced(&words)).at(span)]).at(span))
}

fn alternation(
    scanner: &mut Scanner<'_>,
    depth: usize,
    guesses: &mut Vec<Diagnostic>,
) -> Result<Vec<Expr>, Diagnostic> {
    let mut alternatives = Vec::new();
    loop {
        let before = *scanner;
        let mut items = Vec::new();
        while scanner.skip_blanks(COMMENT).is_some() && at_element(scanner) && !at_rule(scanner) {
            items.push(repetition(scanner, depth, guesses)?);
            scanner.count();
        }
        if items.is_empty() {
            if scanner.peek().is_none() || at_rule(scanner) {
                *scanner = before;
                let span = before.since(before.offset - 1);
                return Err(Diagnostic::error(span, "expected an element after this")
                    .help("the empty string is `\"\"`"));
            }
            return Err(scanner.expected("an element"));
        }
        let span = items[0].span.to(items[items.len() - 1].span);
        alternatives.push(ExprKind::Sequence(items).at(span));
        scanner.count();
        if !scanner.eat("/") {
            return Ok(alternatives);
        }
    }
}

fn at_element(scanner: &Scanner<'_>) -> bool {
    let mut ahead = *scanner;
    // In the first column, or before a blank, `#` is more likely meant as a comment.
    if !scanner.text[..scanner.offset].ends_with('\n') {
        ahead.eat("#");
    }
    ahead.peek().is_some_and(|next| next.is_ascii_alphanumeric() || "*([\"%<".contains(next))
}

fn repetition(
    scanner: &mut Scanner<'_>,
    depth: usize,
    guesses: &mut Vec<Diagnostic>,
) -> Result<Expr, Diagnostic> {
    let start = scanner.offset;
    let min = number(scanner, 10);
    let is_list = scanner.eat("#");
    let is_open = is_list || scanner.eat("*") || min.is_some() && eat_loose_star(scanner);
    let max = if is_open { upper_count(scanner) } else { min };
    let counts = scanner.since(start);
    let spelling = &scanner.text[start..counts.end];
    if spelling.contains(is_blank) {
        let tight = spelling.replace(is_blank, "");
        let message = format!("this is read as ABNF's `{tight}`, and not as an exact count");
        let help = "take the blanks out of it, or allow `guesses`";
        guesses.push(Diagnostic::guess(counts, message).help(help));
    }
    if counts.end == start {
        return element(scanner, depth, guesses);
    }
    scanner.skip_spaces();
    let item = element(scanner, depth, guesses)?;
    let kind = match repeat(item, min.unwrap_or(0), max, counts)? {
        ExprKind::Repeat { item, min, max } if is_list => {
            let comma = comma(counts);
            comma.with_parts().for_each(|_| scanner.count());
            ExprKind::List { parts: Box::new([*item, comma]), min, max }
        }
        repeat => repeat,
    };
    Ok(kind.at(scanner.since(start)))
}

/// Moves past the star of `2 * x`, which has blanks before it.
fn eat_loose_star(scanner: &mut Scanner<'_>) -> bool {
    let mut ahead = *scanner;
    ahead.skip_spaces();
    let is_star = ahead.eat("*");
    if is_star {
        *scanner = ahead;
    }
    is_star
}

/// The count after a `*` or a `#`, which may have blanks before it.
fn upper_count(scanner: &mut Scanner<'_>) -> Option<u32> {
    let mut ahead = *scanner;
    ahead.skip_spaces();
    number(&mut ahead, 10).inspect(|_| *scanner = ahead)
}

/// What a sender puts between the items of a `#` list, by section 5.6.1 of RFC 9110: `OWS "," OWS`.
fn comma(span: Span) -> Expr {
    let one = |character| ExprKind::Char(character).at(span);
    let blanks = || {
        let blank = ExprKind::Class { negated: false, members: vec![one(' '), one('\t')] };
        ExprKind::Repeat { item: Box::new(blank.at(span)), min: 0, max: None }.at(span)
    };
    ExprKind::Sequence(vec![blanks(), one(','), blanks()]).at(span)
}

fn element(
    scanner: &mut Scanner<'_>,
    depth: usize,
    guesses: &mut Vec<Diagnostic>,
) -> Result<Expr, Diagnostic> {
    let start = scanner.offset;
    let kind = match scanner.peek() {
        Some('(') => ExprKind::Choice(group(scanner, ")", depth, guesses)?),
        Some('[') => {
            let item =
                ExprKind::Choice(group(scanner, "]", depth, guesses)?).at(scanner.since(start));
            ExprKind::Repeat { item: Box::new(item), min: 0, max: Some(1) }
        }
        Some('"' | '%') => terminals::terminal(scanner, guesses)?,
        Some('<') => ExprKind::Prose(terminals::prose(scanner)?),
        _ => {
            ExprKind::Name(name(scanner).ok_or_else(|| scanner.expected("an element"))?.to_owned())
        }
    };
    Ok(kind.at(scanner.since(start)))
}

fn group(
    scanner: &mut Scanner<'_>,
    close: &str,
    depth: usize,
    guesses: &mut Vec<Diagnostic>,
) -> Result<Vec<Expr>, Diagnostic> {
    let open = *scanner;
    check_nesting(depth + 1, open.here())?;
    scanner.bump();
    let alternatives = alternation(scanner, depth + 1, guesses)?;
    if scanner.peek().is_none() || at_rule(scanner) {
        *scanner = open;
        return Err(Diagnostic::error(open.here(), format!("this is never closed by `{close}`")));
    }
    if scanner.eat(close) { Ok(alternatives) } else { Err(scanner.expected(&format!("`{close}`"))) }
}
