//! Whether a `-` between two single characters is a difference or a range.
//!
//! In the W3C's notation and in ISO 14977 it is a difference. But that takes nothing away, and many files write
//! `"a"-"z"` for a range. So the blanks round the sign, and the habits of the file, decide.

use super::dialect::Dialect;
use super::tokens::{Kind, Token};
use crate::diagnostic::Diagnostic;
use crate::read::ellipsis::only_character;
use crate::read::extended::{Mark, Piece};
use crate::span::Span;

/// What a file shows of its ranges.
#[derive(Clone, Copy)]
pub(super) struct RangeStyle {
    is_w3c: bool,
    /// How many signs there are between two characters, with no blanks and with blanks.
    tight: usize,
    spaced: usize,
}

/// A minus sign between two characters.
struct Candidate {
    first: char,
    last: char,
    is_tight: bool,
    /// The span of both characters and the sign.
    span: Span,
}

impl Candidate {
    fn of([before, sign, after]: [(&Mark, Span); 3]) -> Option<Self> {
        let (Mark::Item(first), Mark::Minus, Mark::Item(last)) = (before.0, sign.0, after.0) else {
            return None;
        };
        let first = only_character(first)?;
        let last = only_character(last).filter(|&last| last != first)?;
        let is_tight = before.1.end == sign.1.start && sign.1.end == after.1.start;
        Some(Self { first, last, is_tight, span: before.1.to(after.1) })
    }

    /// `sign` is the index of the minus sign.
    fn at(pieces: &[Piece], sign: usize) -> Option<Self> {
        let three: &[Piece; 3] = pieces.get(sign.checked_sub(1)?..)?.first_chunk()?;
        Self::of(three.each_ref().map(|piece| (&piece.mark, piece.span)))
    }

    fn as_class(&self) -> String {
        let spell = |one: char| match one.is_ascii_alphanumeric() {
            true => one.to_string(),
            false => format!("#x{:X}", u32::from(one)),
        };
        format!("[{}-{}]", spell(self.first.min(self.last)), spell(self.first.max(self.last)))
    }

    fn guess(&self, reading: &str) -> Diagnostic {
        let help = format!(
            "write a range as `{}`, and a difference with brackets round its right side; or allow `guesses`",
            self.as_class()
        );
        Diagnostic::guess(self.span, format!("this `-` is read as {reading}")).help(help)
    }
}

impl RangeStyle {
    pub fn of(tokens: &[Token<'_>], dialect: Dialect) -> Self {
        let mut style = Self { is_w3c: dialect.is_w3c, tight: 0, spaced: 0 };
        let mark = |index: usize| match &tokens.get(index)?.kind {
            Kind::Mark(mark) => Some((mark, tokens[index].span)),
            _ => None,
        };
        for first in 0..tokens.len() {
            let is_operand =
                matches!(mark(first.wrapping_sub(1)), Some((Mark::Minus | Mark::Dots, _)));
            if let (Some(before), Some(sign), Some(after)) =
                (mark(first), mark(first + 1), mark(first + 2))
                && let Some(candidate) = Candidate::of([before, sign, after])
                && !is_operand
            {
                *if candidate.is_tight { &mut style.tight } else { &mut style.spaced } += 1;
            }
        }
        style
    }

    /// Whether the file has several signs between two characters, of which some have no blanks. The
    /// W3C always writes blanks round a difference.
    fn is_habit(self) -> bool {
        self.tight > 0 && self.tight + self.spaced > 1
    }

    fn reads_spaced_as_range(self) -> bool {
        !self.is_w3c || self.is_habit()
    }

    /// Makes dots of each minus sign that is a range.
    pub fn apply(self, pieces: &mut [Piece], remarks: &mut Vec<Diagnostic>) {
        for sign in 0..pieces.len() {
            let Some(candidate) = Candidate::at(pieces, sign) else { continue };
            let before = sign.checked_sub(2).map(|index| &pieces[index]);
            let is_beside_range = matches!(before, Some(Piece { mark: Mark::Dots, .. }))
                || matches!(pieces.get(sign + 2), Some(Piece { mark: Mark::Dots, .. }))
                || !candidate.is_tight
                    && Candidate::at(pieces, sign + 2).is_some_and(|next| next.is_tight);
            if is_beside_range {
                continue;
            }
            let (is_range, guess) = match before {
                Some(Piece { mark: Mark::Minus, span }) => {
                    self.in_exception(&candidate, span.end == candidate.span.start)
                }
                _ => self.alone(&candidate),
            };
            remarks.extend(guess);
            if is_range {
                pieces[sign].mark = Mark::Dots;
            }
        }
    }

    /// Whether `'a' - 'c'` is a range, and the warning if that is a guess.
    fn alone(self, candidate: &Candidate) -> (bool, Option<Diagnostic>) {
        if !candidate.is_tight && !self.reads_spaced_as_range() {
            return (
                false,
                Some(candidate.guess("a difference, which takes nothing away, and not as a range")),
            );
        }
        let is_sure = self.is_habit() || !self.is_w3c && candidate.is_tight;
        (true, (!is_sure).then(|| candidate.guess("a range, and not as a difference")))
    }

    /// Whether the second sign in `x - 'a' - 'c'` is a range, and the warning if that is a guess.
    fn in_exception(
        self,
        candidate: &Candidate,
        is_first_sign_tight: bool,
    ) -> (bool, Option<Diagnostic>) {
        let could_be_range = candidate.first < candidate.last;
        if could_be_range && candidate.is_tight && !is_first_sign_tight {
            return self.alone(candidate);
        }
        let has_such_ranges = match candidate.is_tight {
            true => self.tight > 0,
            false => self.spaced > 0 && self.reads_spaced_as_range(),
        };
        let is_doubtful = could_be_range && has_such_ranges;
        (false, is_doubtful.then(|| candidate.guess("one more exception, and not as a range")))
    }
}
