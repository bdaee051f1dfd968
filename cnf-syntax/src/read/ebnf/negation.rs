//! In the W3C's notation, `[^…]` matches any `Char` that it does not list. `Char` is a rule of the file.

use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::read::ellipsis::only_character;
use crate::read::scanner::Scanner;
use crate::syntax::{Definition, Expr, ExprKind};

const CHAR: &str = "Char";

/// XML 1.0's `Char`, which other specifications link to.
const XML_CHAR: [(u32, u32); 5] =
    [(0x9, 0xA), (0xD, 0xD), (0x20, 0xD7FF), (0xE000, 0xFFFD), (0x10000, 0x10FFFF)];

/// How many rules `Char` may lead to. That also ends a cycle.
const MAX_RULES: usize = 16;

/// The first and the last value of each range.
type Ranges = Vec<(u32, u32)>;

/// Adds all that is no `Char` to the members of each negated class.
///
/// Nothing changes unless `Char` is a plain set of characters. In other files the name means something else,
/// such as a character literal.
pub(super) fn keep_within_char(definitions: &mut [Definition], scanner: Scanner<'_>) {
    let Some(chars) = (Sets { definitions, rules_left: MAX_RULES }).of_rule(CHAR) else { return };
    let outside = complement(chars);
    // A `Char` that lacks some of XML's characters may mean something else.
    let overlaps = |one: &(u32, u32), other: &(u32, u32)| one.0 <= other.1 && other.0 <= one.1;
    let is_doubtful = outside.iter().any(|gap| XML_CHAR.iter().any(|range| overlaps(gap, range)));
    for Definition { alternatives, remarks, .. } in definitions {
        for alternative in alternatives {
            alternative.expr.rewrite(&mut |expr| {
                let ExprKind::Class { negated: true, members } = &mut expr.kind else { return };
                for &range in &outside {
                    if !scanner.count_at(expr.span) {
                        return;
                    }
                    members.push(ExprKind::Codes(vec![range]).at(expr.span));
                }
                if is_doubtful {
                    let message = "this is read as any other `Char`, as in XML, and not as any other character";
                    let help = "rename the rule `Char` if it means something else, or allow `guesses`";
                    remarks.push(Diagnostic::guess(expr.span, message).help(help));
                }
            });
        }
    }
}

/// Works out which characters a rule is. Each method gives `None` for what is no plain set.
struct Sets<'a> {
    definitions: &'a [Definition],
    rules_left: usize,
}

impl Sets<'_> {
    fn of_rule(&mut self, name: &str) -> Option<Ranges> {
        self.rules_left = self.rules_left.checked_sub(1)?;
        let own = self.definitions.iter().filter(|definition| definition.name == name);
        let alternatives = own.flat_map(|definition| &definition.alternatives).collect_vec();
        if alternatives.is_empty() {
            return None;
        }
        self.union(&mut alternatives.iter().map(|alternative| &alternative.expr))
    }

    fn union(&mut self, parts: &mut dyn Iterator<Item = &Expr>) -> Option<Ranges> {
        let mut ranges = Vec::new();
        for part in parts {
            ranges.extend(self.of_expr(part)?);
        }
        Some(ranges)
    }

    fn of_expr(&mut self, expr: &Expr) -> Option<Ranges> {
        match &expr.kind {
            ExprKind::Sequence(parts) if parts.len() == 1 => self.of_expr(&parts[0]),
            ExprKind::Choice(parts) | ExprKind::Class { negated: false, members: parts } => {
                self.union(&mut parts.iter())
            }
            ExprKind::Filter { parts, negated: true } => {
                let mut outside = complement(self.of_expr(&parts[0])?);
                outside.extend(self.of_expr(&parts[1])?);
                Some(complement(outside))
            }
            ExprKind::Codes(codes) if codes.len() == 1 => Some(codes.clone()),
            ExprKind::Name(name) => self.of_rule(name),
            ExprKind::Prose(name) if name == CHAR => Some(XML_CHAR.to_vec()),
            kind => only_character(kind).map(|only| vec![(only.into(), only.into())]),
        }
    }
}

/// The characters that are in none of `ranges`.
fn complement(mut ranges: Ranges) -> Ranges {
    let end = u32::from(char::MAX) + 1;
    ranges.push((end, end));
    ranges.sort_unstable();
    let mut gaps = Vec::new();
    let mut next = 0;
    for (first, last) in ranges {
        if next < first.min(end) {
            gaps.push((next, first.min(end) - 1));
        }
        next = next.max(last.saturating_add(1));
    }
    gaps
}
