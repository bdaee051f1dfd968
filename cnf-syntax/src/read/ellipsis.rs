//! Dots that stand for the alternatives between their two neighbours, as in `0 | 1 | … | 9`.

use crate::diagnostic::Diagnostic;
use crate::syntax::{Expr, ExprKind};

/// Replaces each alternative that `is_ellipsis` by the characters between its neighbours, as in
/// `0 | 1 | … | 9`.
pub(super) fn fill_ellipses(
    alternatives: &mut [Expr],
    is_ellipsis: &[bool],
) -> Result<(), Diagnostic> {
    for index in (0..alternatives.len()).filter(|&index| is_ellipsis[index]) {
        let span = alternatives[index].span;
        let neighbour =
            |index: usize| only_character(&alternatives.get(index)?.kind).map(u32::from);
        let earlier = neighbour(index.wrapping_sub(2));
        match (neighbour(index.wrapping_sub(1)), neighbour(index + 1)) {
            (Some(before), Some(after)) if before + 1 < after && !skips(earlier, before, after) => {
                alternatives[index].kind = ExprKind::Codes(vec![(before + 1, after - 1)])
            }
            _ => {
                return Err(Diagnostic::error(
                    span,
                    "these dots do not say which alternatives they stand for",
                )
                .help("they can stand between two single characters, as in `0 | 1 | … | 9`"));
            }
        }
    }
    Ok(())
}

/// Whether the dots may stand for a series that skips characters, as in `0 | 2 | … | 8`.
fn skips(earlier: Option<u32>, before: u32, after: u32) -> bool {
    let is_plain = |code| char::from_u32(code).is_some_and(char::is_alphanumeric);
    earlier.is_some_and(|earlier| {
        (2..10).contains(&before.wrapping_sub(earlier))
            && (earlier..before).all(is_plain)
            && (after - before).is_multiple_of(before - earlier)
    })
}

pub(super) fn only_character(kind: &ExprKind) -> Option<char> {
    match kind {
        ExprKind::Sequence(items) if items.len() == 1 => only_character(&items[0].kind),
        ExprKind::Text { text, .. } => text.parse().ok(),
        ExprKind::Codes(codes) => match codes[..] {
            [(first, last)] if first == last => char::from_u32(first),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn is_ellipsis(text: &str) -> bool {
    matches!(text, "…" | "⋯" | "..." | "···" | ". . .")
}
