//! A recursive-descent parser for the right side of a rule in any extended BNF. The readers `ebnf`
//! and `bnf` first cut their dialects into the `Piece`s that it takes.

use super::ellipsis::{fill_ellipses, only_character};
use super::scanner::{check_nesting, check_range, repeat};
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::syntax::{Expr, ExprKind};

/// The kind of a `Piece`, which is the same in every dialect.
pub(super) enum Mark {
    Item(ExprKind),
    /// `(` for a group, `[` for an option and `{` for a repeat, however they are spelt.
    Open(char),
    /// A closing bracket, given as the opening bracket that it closes.
    Close(char),
    Bar,
    Comma,
    Minus,
    Dots,
    /// `?`, `*`, `+` or counts in braces, after an item.
    Repeat(u32, Option<u32>),
    /// ISO's `3 *`, before an item.
    Times(u32),
}

/// One token of a right side.
pub(super) struct Piece {
    pub mark: Mark,
    pub span: Span,
}

impl Mark {
    /// The bar, the bracket or the repeat that `character` is in every dialect.
    pub fn of(character: char) -> Option<Self> {
        Some(match character {
            '(' | '[' | '{' => Self::Open(character),
            ')' => Self::Close('('),
            ']' => Self::Close('['),
            '}' => Self::Close('{'),
            '|' => Self::Bar,
            '?' => Self::Repeat(0, Some(1)),
            '*' => Self::Repeat(0, None),
            '+' => Self::Repeat(1, None),
            _ => return None,
        })
    }

    pub fn at(self, span: Span) -> Piece {
        Piece { mark: self, span }
    }
}

struct Parser {
    pieces: std::vec::IntoIter<Piece>,
    /// The span of the piece that was taken last.
    last: Span,
    emptiness: Emptiness,
}

/// Where nothing at all stands for the empty string.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Emptiness {
    /// An empty alternative is an error. Holds the way to write the empty string, for the advice.
    Nowhere(&'static str),
    /// An alternative may be empty.
    Alternative,
    /// An alternative may be empty, and so may the operand after a `-`, as in ISO 14977.
    Anywhere,
}

/// The alternatives of the `pieces` that come after `arrow`.
pub(super) fn alternatives(
    pieces: Vec<Piece>,
    arrow: Span,
    emptiness: Emptiness,
) -> Result<Vec<Expr>, Diagnostic> {
    let mut parser = Parser { pieces: pieces.into_iter(), last: arrow, emptiness };
    let alternatives = parser.choice(0)?;
    parser.pieces.next().map_or(Ok(alternatives), |piece| {
        Err(Diagnostic::error(piece.span, "this closes no bracket"))
    })
}

impl Parser {
    fn peek(&self) -> Option<&Mark> {
        self.pieces.as_slice().first().map(|piece| &piece.mark)
    }

    fn take(&mut self, test: fn(&Mark) -> bool) -> Option<Mark> {
        self.peek().filter(|mark| test(mark))?;
        let piece = self.pieces.next()?;
        self.last = piece.span;
        Some(piece.mark)
    }

    fn at_end_of_alternative(&self) -> bool {
        matches!(self.peek(), None | Some(Mark::Bar | Mark::Close(_)))
    }

    fn choice(&mut self, depth: usize) -> Result<Vec<Expr>, Diagnostic> {
        let mut alternatives = Vec::new();
        let mut dots = Vec::new();
        loop {
            let mut items = Vec::new();
            let is_dots = self.take(|mark| matches!(mark, Mark::Dots)).is_some();
            let before = self.last;
            while !self.at_end_of_alternative() {
                if self.take(|mark| matches!(mark, Mark::Comma)).is_none() {
                    items.push(self.difference(depth)?);
                }
            }
            if is_dots && !items.is_empty() {
                return Err(Diagnostic::error(before, "expected a character before these dots"));
            } else if let Emptiness::Nowhere(empty) = self.emptiness
                && items.is_empty()
                && !is_dots
            {
                return Err(Diagnostic::error(before, "the alternative after this is empty")
                    .help(format!("the empty string is {empty}")));
            }
            let span = items.first().map_or(before, |first| first.span.to(self.last));
            alternatives.push(ExprKind::Sequence(items).at(span));
            dots.push(is_dots);
            if self.take(|mark| matches!(mark, Mark::Bar)).is_none() {
                return fill_ellipses(&mut alternatives, &dots).map(|()| alternatives);
            }
        }
    }

    /// Reads an item with its exceptions. `a - b - c` is `a - (b | c)`.
    fn difference(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let mut whole = self.repeated(depth)?;
        let mut exceptions = Vec::new();
        while self.take(|mark| matches!(mark, Mark::Minus)).is_some() {
            let is_bare = self.at_end_of_alternative()
                || matches!(self.peek(), Some(Mark::Comma | Mark::Minus));
            match &mut whole.kind {
                // `{ x }-` needs at least one `x`, and that alone is not enough if `x` can be empty.
                ExprKind::Repeat { min: min @ 0, max: None, .. } if is_bare => *min = 1,
                _ if is_bare && self.emptiness == Emptiness::Anywhere => {}
                _ => {
                    exceptions.push(self.repeated(depth)?);
                    continue;
                }
            }
            exceptions.push(ExprKind::EMPTY.at(self.last));
        }
        let Some(first) = exceptions.first().map(|first| first.span) else { return Ok(whole) };
        let span = whole.span.to(self.last);
        let parts = Box::new([whole, ExprKind::Choice(exceptions).at(first.to(self.last))]);
        Ok(ExprKind::Filter { parts, negated: true }.at(span))
    }

    fn repeated(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let times = self.take(|mark| matches!(mark, Mark::Times(_))).map(|mark| (mark, self.last));
        let mut item = self.primary(depth)?;
        let suffix =
            self.take(|mark| matches!(mark, Mark::Repeat(..))).map(|mark| (mark, self.last));
        for (mark, counts) in suffix.into_iter().chain(times) {
            let span = Span { start: item.span.start.min(counts.start), ..self.last };
            item = match mark {
                Mark::Repeat(min, max) => repeat(item, min, max, counts)?.at(span),
                Mark::Times(count) => repeat(item, count, Some(count), counts)?.at(span),
                _ => item,
            };
        }
        Ok(item)
    }

    fn primary(&mut self, depth: usize) -> Result<Expr, Diagnostic> {
        let Some(Piece { mark, span }) = self.pieces.next() else {
            return Err(Diagnostic::error(
                self.last,
                "expected a name, a terminal or a bracket after this",
            ));
        };
        self.last = span;
        let open = match mark {
            Mark::Item(kind) if matches!(self.peek(), Some(Mark::Dots)) => {
                self.take(|_| true);
                return self.range(kind.at(span));
            }
            Mark::Item(kind) => return Ok(kind.at(span)),
            Mark::Open(open) => open,
            Mark::Repeat(..) => {
                return Err(Diagnostic::error(
                    span,
                    "this repeat must follow a name, a terminal or a bracket",
                ));
            }
            _ => return Err(Diagnostic::error(span, "expected a name, a terminal or a bracket")),
        };
        check_nesting(depth + 1, span)?;
        let inside = self.choice(depth + 1)?;
        if !matches!(self.take(|_| true), Some(Mark::Close(own)) if own == open) {
            return Err(Diagnostic::error(span, "this bracket is never closed by its partner"));
        }
        let span = span.to(self.last);
        if self.take(|mark| matches!(mark, Mark::Dots)).is_some() {
            return Err(range_or_repeat(span.to(self.last)));
        }
        let group = ExprKind::Choice(inside).at(span);
        Ok(match open {
            '(' => group,
            '[' => group.repeated(0, Some(1), span),
            // `{ x }+` is one or more, though `{ x }` may be none.
            _ => {
                let plus = self.take(|mark| matches!(mark, Mark::Repeat(1, None)));
                group.repeated(plus.is_some().into(), None, span.to(self.last))
            }
        })
    }

    fn range(&mut self, first: Expr) -> Result<Expr, Diagnostic> {
        // Only dots between two terminals are surely meant as a range.
        let is_terminal = |kind: &ExprKind| !matches!(kind, ExprKind::Name(_));
        if !is_terminal(&first.kind)
            || !matches!(self.peek(), Some(Mark::Item(last)) if is_terminal(last))
        {
            return Err(range_or_repeat(first.span.to(self.last)));
        }
        let last = match self.take(|mark| matches!(mark, Mark::Item(_))) {
            Some(Mark::Item(kind)) => only_character(&kind),
            _ => None,
        };
        let span = first.span.to(self.last);
        match only_character(&first.kind).zip(last) {
            Some((first, last)) => {
                check_range(first.into(), last.into(), span)?;
                Ok(ExprKind::Codes(vec![(first.into(), last.into())]).at(span))
            }
            None => Err(Diagnostic::error(
                span,
                "each end of a range is one character, as in `\"a\" … \"z\"`",
            )),
        }
    }
}

/// The error for an item and the dots after it, where the dots do not stand between two terminals.
fn range_or_repeat(span: Span) -> Diagnostic {
    let message =
        "these dots may be a range or the SQL standard's repeat, and neither can be read here";
    Diagnostic::error(span, message)
        .help("write a repeat as `+`; each end of a range is one character, as in `\"a\" … \"z\"`")
}
