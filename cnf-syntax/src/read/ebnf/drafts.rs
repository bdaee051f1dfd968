//! Groups the tokens into rules. A rule ends at its terminator, or where the next begins.

use super::PASS;
use super::dialect::Dialect;
use super::tokens::{Kind, Token};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::scanner::{Scanner, is_blank};
use crate::span::Span;

/// A rule whose right side is still tokens.
pub(super) struct Draft<'t> {
    pub name: String,
    pub span: Span,
    pub arrow: Span,
    /// Whether it comes after `@terminals` or `<?TOKENS?>`.
    pub is_after_section: bool,
    pub body: Vec<Token<'t>>,
    pub terminator: Option<Span>,
}

impl Draft<'_> {
    /// Whether it has a comment with this text, if blanks do not count.
    pub fn has_comment(&self, wanted: &str) -> bool {
        self.body.iter().any(|token| {
            matches!(token.kind, Kind::Comment(text) if text.chars().filter(|&one| !is_blank(one)).eq(wanted.chars()))
        })
    }

    pub fn is_skip_rule(&self) -> bool {
        // `@pass` is both the name and the arrow of its rule.
        self.span == self.arrow || self.has_comment("ws:definition")
    }

    /// The warning for a closing `.` in a file whose rules do not all have a terminator.
    pub fn doubtful_full_stop(&self, scanner: Scanner<'_>) -> Option<Diagnostic> {
        let stop = self.terminator.filter(|span| scanner.text[span.start..].starts_with('.'))?;
        let message = "this full stop is read as the end of its rule, and not as any character";
        let help = "any character is `[#x0-#x10FFFF]`; else remove it, or allow `guesses`";
        Some(Diagnostic::guess(stop, message).help(help))
    }
}

pub(super) fn of<'t>(
    tokens: Vec<Token<'t>>,
    scanner: Scanner<'t>,
    dialect: Dialect,
    diagnostics: &mut Diagnostics,
) -> Vec<Draft<'t>> {
    let mut drafts: Vec<Draft<'_>> = Vec::new();
    let mut pending = Vec::new();
    let mut is_open = false;
    let mut is_after_section = false;
    for token in tokens.into_iter().map(Some).chain([None]) {
        let mut terminator = None;
        let mut next = None;
        match token {
            Some(Token { kind: Kind::Define, span: arrow }) => {
                let Some((name, span)) = head(&mut pending, scanner, dialect, is_open) else {
                    let error = Diagnostic::error(arrow, "expected the name of a rule before this");
                    pending.push(Token { kind: Kind::Fault(error), span: arrow });
                    continue;
                };
                next = Some((name, span, arrow));
            }
            Some(Token { kind: Kind::Pass, span }) => next = Some((PASS.to_owned(), span, span)),
            Some(Token { kind: Kind::Terminator, span }) => terminator = Some(span),
            Some(Token { kind: Kind::Terminals, .. }) => is_after_section = true,
            Some(token) => {
                pending.push(token);
                continue;
            }
            None => {}
        }
        let body = std::mem::take(&mut pending);
        match drafts.last_mut().filter(|_| is_open) {
            Some(draft) => {
                draft.body = body;
                draft.terminator = terminator;
            }
            None => report_strays(body, diagnostics),
        }
        is_open = next.is_some();
        if let Some((name, span, arrow)) = next {
            let body = Vec::new();
            drafts.push(Draft { name, span, arrow, is_after_section, body, terminator: None });
        }
    }
    drafts
}

/// Reports the first token that stands outside of any rule, and the guesses before it.
fn report_strays(tokens: Vec<Token<'_>>, diagnostics: &mut Diagnostics) {
    for Token { kind, span } in tokens {
        match kind {
            Kind::Guess(guess) => diagnostics.push(guess),
            Kind::Fault(error) => return diagnostics.push(error),
            _ if kind.is_aside() => {}
            _ => {
                let message = "expected a rule, as in `name ::= …` or `name = … ;`";
                return diagnostics.push(Diagnostic::error(span, message));
            }
        }
    }
}

/// Takes the left side off the tokens before an arrow. ISO's may have several words, if those start
/// a line or a rule.
fn head(
    pending: &mut Vec<Token<'_>>,
    scanner: Scanner<'_>,
    dialect: Dialect,
    is_in_rule: bool,
) -> Option<(String, Span)> {
    let last = pending.iter().rposition(|token| !token.kind.is_aside())?;
    let word = |index: usize| {
        if let Kind::Word(word) = pending.get(index)?.kind { Some(word) } else { None }
    };
    let starts_line = |index: usize| scanner.at(pending[index].span.start).starts_line();
    word(last)?;
    let mut first = last;
    while !dialect.is_w3c && !starts_line(first) && word(first.wrapping_sub(1)).is_some() {
        first -= 1;
    }
    if is_in_rule && !starts_line(first) {
        first = last;
    }
    let words = (first..=last).filter_map(word).collect_vec();
    let head = (words.join(" "), pending[first].span.to(pending[last].span));
    pending.truncate(first);
    Some(head)
}
