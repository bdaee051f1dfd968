//! Reads NLTK's format for context-free grammars: a rule on each line, with quoted words as terminals.
//!
//! ```text
//! %start S
//! S -> NP 'sleeps' | NP 'sees' NP   # a comment
//! ```

use super::scanner::Scanner;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Document, Expr, ExprKind, Notation};

pub(super) const NOTATION: Notation = Notation {
    productions_are_a_set: true,
    ..Notation::plain("Name -> alternatives", "an empty alternative")
};

pub(super) fn read(mut scanner: Scanner<'_>, diagnostics: &mut Diagnostics) -> Document {
    let mut document = Document { implies_words: true, ..Document::default() };
    while scanner.peek().is_some() {
        if let Err(error) = line(&mut scanner, &mut document) {
            diagnostics.push(error);
        }
        scanner.skip_line();
        scanner.bump();
    }
    document
}

/// Skips blanks and escaped line ends, and gives the next character before the line's end or comment.
fn skip_blanks(scanner: &mut Scanner<'_>) -> Option<char> {
    loop {
        scanner.skip_spaces();
        let mut ahead = *scanner;
        let escaped = ahead.eat("\\");
        ahead.skip_spaces();
        if !(escaped && ahead.eat("\n")) {
            return scanner.peek().filter(|next| !matches!(next, '\n' | '#'));
        }
        *scanner = ahead;
    }
}

fn name(scanner: &mut Scanner<'_>, what: &str) -> Result<(String, Span), Diagnostic> {
    let start = scanner.offset;
    let is_word = |next: char| unicode_ident::is_xid_continue(next) || next == '/';
    if !scanner.peek().is_some_and(is_word) {
        return Err(scanner.expected(what));
    }
    while scanner.peek().is_some_and(|next| is_word(next) || "^<>-".contains(next))
        && !scanner.rest().starts_with("->")
    {
        scanner.bump();
    }
    Ok((scanner.text[start..scanner.offset].to_owned(), scanner.since(start)))
}

fn line(scanner: &mut Scanner<'_>, document: &mut Document) -> Result<(), Diagnostic> {
    match skip_blanks(scanner) {
        None => return Ok(()),
        Some('%') => return directive(scanner, document),
        // NLTK itself takes no line that starts with `|`, but files written for NLTK often have such lines.
        Some('|') if !document.definitions.is_empty() => _ = scanner.bump(),
        Some(_) => {
            let (name, span) = name(scanner, "a rule, as in `Name -> …`")?;
            document.definitions.push(Definition::new(name, span, Vec::new()));
            skip_blanks(scanner);
            let has_arrow = scanner.eat("->") || scanner.eat("→");
            scanner.count();
            if !has_arrow {
                return Err(scanner.expected("`->`"));
            }
        }
    }
    loop {
        let start = scanner.offset;
        let mut items = Vec::new();
        while let Some(next) = skip_blanks(scanner).filter(|&next| next != '|') {
            items.push(match scanner.quoted() {
                Some(Ok(Expr { kind: ExprKind::Text { text, .. }, span })) if text.is_empty() => {
                    ExprKind::EmptyWord.at(span)
                }
                Some(word) => word?,
                None => name(scanner, "a name or a quoted word")
                    .map(|(name, span)| ExprKind::Name(name).at(span))
                    .map_err(|error| {
                        error.maybe_help(
                            (next == '[').then_some("probabilities and features are not supported"),
                        )
                    })?,
            });
            scanner.count();
        }
        scanner.count();
        if let Some(definition) = document.definitions.last_mut() {
            definition.alternatives.push(ExprKind::Sequence(items).at(scanner.since(start)).into());
        }
        if !scanner.eat("|") {
            return Ok(());
        }
    }
}

fn directive(scanner: &mut Scanner<'_>, document: &mut Document) -> Result<(), Diagnostic> {
    scanner.bump();
    skip_blanks(scanner);
    let (directive, span) = name(scanner, "`start`")?;
    if directive != "start" {
        return Err(Diagnostic::error(
            span,
            format!("unknown directive `%{directive}`; the only one is `%start`"),
        ));
    }
    skip_blanks(scanner);
    document.start = Some(name(scanner, "the name of the start")?);
    skip_blanks(scanner).map_or(Ok(()), |_| Err(scanner.expected("the end of the line")))
}
