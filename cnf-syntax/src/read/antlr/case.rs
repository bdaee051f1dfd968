//! Applies ANTLR's option `caseInsensitive` to literals and classes.

use super::lexical::any_of;
use crate::collections::CollectVec;
use crate::read::scanner::Room;
use crate::syntax::{Expr, ExprKind};

/// Makes a literal or a class match in any case.
pub(super) fn fold(expr: &mut Expr, room: &Room) {
    let span = expr.span;
    let member = |range| ExprKind::Codes(vec![range]).at(span);
    match &mut expr.kind {
        ExprKind::Text { text, any_case } if text.is_ascii() => *any_case = true,
        ExprKind::Text { text, .. } if room.take(3 * text.chars().count(), || span) => {
            let both =
                |one: char| any_of(cases((one.into(), one.into())).map(member).into()).at(span);
            expr.kind = ExprKind::Sequence(text.chars().map(both).collect_vec());
        }
        ExprKind::Class { members, .. } if room.take(members.len(), || span) => {
            let folded = |own: Expr| match own.kind {
                ExprKind::Codes(codes) => cases(codes[0]).map(member).into(),
                _ => vec![own],
            };
            *members = std::mem::take(members).into_iter().flat_map(folded).collect_vec();
        }
        _ => {}
    }
}

/// A range in lower and in upper case. ANTLR maps only the ends of a range, and only if both have
/// the same case and stay equally far apart.
fn cases(range: (u32, u32)) -> [(u32, u32); 2] {
    let (Some(first), Some(last)) = (char::from_u32(range.0), char::from_u32(range.1)) else {
        return [range; 2];
    };
    let lower = (lowercase(first), lowercase(last));
    let upper = (uppercase(first), uppercase(last));
    let is_mixed = (lower.0 == range.0) != (lower.1 == range.1);
    let keeps_length =
        lower.1.checked_sub(lower.0).is_some_and(|length| upper.0 + length == upper.1);
    if is_mixed || !keeps_length { [range; 2] } else { [lower, upper] }
}

/// Unicode's simple case mapping, which Java uses. Rust has the full mapping, which turns `İ` into
/// `i` and a dot.
fn lowercase(letter: char) -> u32 {
    letter.to_lowercase().next().unwrap_or(letter).into()
}

/// Unicode's simple case mapping. Of the letters whose full mapping gives several, only Greek
/// letters with an iota below have a simple mapping.
fn uppercase(letter: char) -> u32 {
    let mut full = letter.to_uppercase();
    match (u32::from(letter), full.next(), full.next()) {
        (_, Some(only), None) => only.into(),
        (code @ (0x1F80..=0x1F87 | 0x1F90..=0x1F97 | 0x1FA0..=0x1FA7), ..) => code + 8,
        (code @ (0x1FB3 | 0x1FC3 | 0x1FF3), ..) => code + 9,
        (code, ..) => code,
    }
}
