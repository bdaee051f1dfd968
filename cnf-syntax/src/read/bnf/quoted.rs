//! A file that quotes its terminals. There brackets and repeats are operators.

use super::{Style, at_rule, line_comment, name, skip_block_comment};
use crate::diagnostic::Diagnostic;
use crate::read::extended::Mark;
use crate::read::scanner::{Scanner, typography};
use crate::span::Span;
use crate::syntax::ExprKind;

/// What the file has shown so far.
#[derive(Default)]
pub(super) struct Quoted {
    has_terminal: bool,
    /// Whether it has what would be a terminal in the other style: an operator, or a trailing comment.
    has_marks: bool,
    /// Whether it has a name such as `< | >`, whose brackets may be terminals.
    has_odd_name: bool,
    pub first_bare: Option<Span>,
}

impl Quoted {
    /// Whether the file is in this style.
    pub fn fits(&self) -> bool {
        let doubts = usize::from(self.has_marks) + usize::from(self.has_odd_name);
        self.first_bare.is_none() && doubts <= usize::from(self.has_terminal)
    }
}

impl Style for Quoted {
    fn piece(
        &mut self,
        scanner: &mut Scanner<'_>,
        _: &mut Vec<Diagnostic>,
    ) -> Result<Option<Mark>, Diagnostic> {
        let (before, next) = (*scanner, scanner.peek().unwrap_or('|'));
        if let Some(text) = scanner.quoted() {
            self.has_terminal |=
                text.as_ref().is_ok_and(|text| text.span.end - text.span.start > 2);
            return Ok(Some(Mark::Item(text?.kind)));
        } else if next == '<' {
            let name = name(scanner);
            self.has_odd_name |=
                name.as_ref().map_or(true, |name| name.is_empty() || name.contains('|'));
            return Ok(Some(Mark::Item(ExprKind::Name(name?))));
        }
        self.has_marks |= next != '|';
        if skip_block_comment(scanner)? {
            return Ok(None);
        } else if let Some(rest) =
            line_comment(scanner.rest()).or(scanner.rest().strip_prefix("--"))
        {
            scanner.offset += scanner.rest().len() - rest.len();
            return comment(scanner, before.here()).map(|()| None);
        } else if scanner.eat("…") || scanner.eat("...") || scanner.eat("..") {
            return Ok(Some(Mark::Dots));
        }
        let Some(mark) = Mark::of(next) else {
            self.first_bare =
                self.first_bare.or(typography(next).is_none().then(|| scanner.here()));
            self.has_terminal |= typography(next).is_some();
            return Err(scanner.expected("`<name>` or a quoted terminal"));
        };
        scanner.bump();
        Ok(Some(mark))
    }
}

/// Moves past what follows the `mark` of a comment. A `;` may also just close its rule.
fn comment(scanner: &mut Scanner<'_>, mark: Span) -> Result<(), Diagnostic> {
    scanner.skip_spaces();
    if scanner.text[mark.start..].starts_with(';') && at_rule(scanner) {
        return Ok(());
    }
    let text = scanner.take_while(|next| next != '\n').trim_end();
    let mut outside = text.split(['<', '>', '"', '\'']).step_by(2);
    if text.starts_with(['<', '"', '\''])
        && !outside.any(|words| words.contains(char::is_alphabetic))
    {
        return Err(Diagnostic::error(
            mark,
            "this may start a comment or be a terminal; the file does not settle it",
        )
        .help("quote a terminal, and put a comment like this on a line of its own"));
    }
    Ok(())
}
