//! Actions and predicates: code in another language, which cnf cannot run.

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::read::scanner::is_blank;
use crate::span::Span;

impl Parser<'_, '_> {
    /// Reads a named action such as `@members { … }`. `@header` is accepted, since its imports
    /// cannot change the language.
    pub(super) fn named_action(&mut self) -> Parsed<()> {
        let start = self.scanner.offset;
        self.expect("@")?;
        let (mut name, _) = self.name("the name of an action")?;
        if self.eat("::") {
            (name, _) = self.name("the name of an action")?;
        }
        let span = self.scanner.since(start);
        if self.block_has_code()? && name != "header" {
            self.refuse_action(span);
        }
        Ok(())
    }

    /// Reads `{ … }` or `{ … }?` in an alternative.
    pub(super) fn action(&mut self) -> Parsed<()> {
        let start = self.scanner.offset;
        let has_code = self.block_has_code()?;
        let span = self.scanner.since(start);
        if self.eat("?") {
            self.predicate(span);
        } else if has_code {
            self.refuse_action(span);
        }
        self.element_options().map(drop)
    }

    /// Reads any `catch` and `finally` after a rule.
    pub(super) fn handlers(&mut self) -> Parsed<()> {
        loop {
            self.next();
            let start = self.scanner.offset;
            let is_catch = self.keyword("catch");
            if !is_catch && !self.keyword("finally") {
                return Ok(());
            }
            let span = self.scanner.since(start);
            if is_catch {
                self.code('[', ']')?;
            }
            // Even an empty `catch` hides an error.
            if self.block_has_code()? || is_catch {
                self.refuse_action(span);
            }
        }
    }

    /// Moves past a block in braces, and gives whether it has more than comments and empty statements.
    fn block_has_code(&mut self) -> Parsed<bool> {
        self.next();
        let start = self.scanner.offset;
        self.code('{', '}')?;
        let mut rest = &self.scanner.text[start..self.scanner.offset];
        loop {
            rest = rest.trim_start_matches(|next| is_blank(next) || "{};".contains(next));
            let comment = match rest.get(..2) {
                Some("//") => rest.split_once('\n'),
                Some("/*") => rest[2..].split_once("*/"),
                _ => None,
            };
            let Some((_, after)) = comment else { return Ok(!rest.is_empty()) };
            rest = after;
        }
    }

    fn refuse_action(&mut self, span: Span) {
        if !self.allows_actions {
            let error = Diagnostic::error(span, "this is an action, whose code cnf cannot run");
            self.diagnostics.push(error.help("allow `actions` to read it as absent"));
        }
    }

    /// Reports a predicate. A predicate in the parser only rules texts out, but a predicate in the lexer also
    /// decides where a token ends.
    fn predicate(&mut self, span: Span) {
        if !self.allows_actions {
            let help = match self.in_lexer {
                true => {
                    "allow `actions` to read it as true, which may cut other tokens, and so accept more or less than ANTLR does"
                }
                false => {
                    "allow `actions` to read it as true, which may accept more than ANTLR does"
                }
            };
            let error = Diagnostic::error(span, "this is a predicate, whose code cnf cannot run");
            self.diagnostics.push(error.help(help));
        } else if self.in_lexer {
            let message = "this predicate is read as true; where it is false, ANTLR cuts other tokens, and may accept a text that cnf rejects";
            let help = "replace this token by a rule that needs no predicate, or allow `guesses`";
            self.remarks.push(Diagnostic::guess(span, message).help(help));
        }
    }
}
