//! Reads a grammar as a textbook prints it: `S → aSb | ε`. The left sides are the names of the
//! rules, and any other character is a terminal.
//!
//! `lines` first finds the left side and the lines of each rule. With all names known, this file then cuts each
//! right side into symbols, the longest name first. `names` knows the spellings of a name.

mod lines;
mod names;

use super::ellipsis::{fill_ellipses, is_ellipsis};
use super::scanner::{Scanner, is_blank, typography};
use crate::collections::{CollectVec, Map, Set};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::epsilon::{is_epsilon, is_lambda, is_name_of_empty};
use crate::span::Span;
use crate::syntax::{Definition, Document, Expr, ExprKind, Notation};
use lines::{ARROWS, BARS, Draft, drafts};
use names::{bracketed, is_prime_or_subscript, plain, push_plain, upright};

pub(super) const NOTATION: Notation = Notation {
    productions_are_a_set: true,
    has_quotes: false,
    ..Notation::plain("S -> aSb | ε", "`ε`")
};

struct Reader<'t> {
    scanner: Scanner<'t>,
    /// Each name in its plain spelling, with the first spelling that it had.
    names: Map<String, String>,
    /// The number of characters in the longest name.
    longest: usize,
    /// Whether some left side is in angle brackets.
    has_brackets: bool,
    /// Whether a run of letters and digits that is no name is one terminal.
    has_words: bool,
}

pub(super) fn read(
    scanner: Scanner<'_>,
    has_words: bool,
    diagnostics: &mut Diagnostics,
) -> Document {
    let (mut drafts, separators) = drafts(scanner, diagnostics);
    let mut reader =
        Reader { scanner, names: Map::default(), longest: 0, has_brackets: false, has_words };
    for draft in &drafts {
        reader.has_brackets |= bracketed(&scanner.text[draft.span.start..]).is_some();
        reader.longest = reader.longest.max(draft.name.chars().count());
        reader.names.get_or(plain(&draft.name), |_| draft.name.clone());
    }
    let mut guess = reader.drop_closing_marks(&mut drafts, &separators);
    let mut document = Document::default();
    for draft in &drafts {
        let mut rule =
            Definition::new(reader.names[&plain(&draft.name)].clone(), draft.span, Vec::new());
        let mut dots = Vec::new();
        rule.remarks.extend(guess.take());
        let parts = draft.pieces.iter().flat_map(|&piece| reader.alternatives(piece));
        let alternatives: Result<Vec<_>, _> = parts
            .map(|span| {
                dots.push(is_ellipsis(reader.text(span)));
                reader.alternative(span, &mut rule.remarks)
            })
            .collect();
        // A lone `…` is a terminal.
        dots.iter_mut().enumerate().for_each(|(index, is_dots)| *is_dots &= index > 0);
        match reader
            .check_left(draft)
            .and(alternatives)
            .and_then(|mut all| fill_ellipses(&mut all, &dots).map(|()| all))
        {
            Ok(alternatives) => {
                rule.alternatives = alternatives.into_iter().map(Into::into).collect_vec()
            }
            Err(error) => diagnostics.push(error),
        }
        document.definitions.push(rule);
    }
    if let Some(warning) = reader.unused_pair(&document.definitions) {
        document.definitions[0].remarks.push(warning);
    }
    document
}

/// Whether `rest` looks like a comment, the number of an equation or a command of LaTeX.
fn is_remark(before: &str, rest: &str) -> bool {
    let is_word = |text: &str| text.bytes().take_while(u8::is_ascii_lowercase).nth(2).is_some();
    let comment = rest.strip_prefix("# ").or(rest.strip_prefix("// "));
    let number = rest.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'));
    comment.is_some_and(is_word) && before.ends_with(is_blank)
        || number.is_some_and(|number| number.starts_with(|first: char| first.is_ascii_digit()))
            && (before.ends_with("  ") || before.ends_with('\t'))
        || rest.strip_prefix('\\').is_some_and(is_word)
}

impl<'t> Reader<'t> {
    fn text(&self, span: Span) -> &'t str {
        &self.scanner.text[span.start..span.end]
    }

    /// Drops each `;`, `,` or `.` that ends a rule and is no terminal. Returns a warning if that took a guess.
    fn drop_closing_marks(&self, drafts: &mut [Draft], separators: &str) -> Option<Diagnostic> {
        let ending = |draft: &Draft| {
            self.text(*draft.pieces.last()?)
                .chars()
                .next_back()
                .filter(|last| ";,.".contains(*last))
        };
        let first = drafts.first().and_then(ending);
        let is_everywhere = |(index, draft): (usize, &Draft)| {
            ending(draft) == first || index + 1 == drafts.len() && first == Some(',')
        };
        let common =
            first.filter(|_| drafts.len() > 1 && drafts.iter().enumerate().all(is_everywhere));
        let mut is_settled = !separators.is_empty();
        let mut doubt = None;
        let count = drafts.len();
        for (index, draft) in drafts.iter_mut().enumerate() {
            let (Some(mark), Some(piece)) = (ending(draft), draft.pieces.last_mut()) else {
                continue;
            };
            let before = self.scanner.text[piece.start..piece.end - 1].trim_end_matches(is_blank);
            let is_sure = before.ends_with(|last| is_epsilon(last) || is_lambda(last));
            let is_symbol = before.is_empty() || before.ends_with(BARS) || before.ends_with('.');
            is_settled |= is_sure;
            let span = Span { start: piece.end - 1, ..*piece };
            if !is_symbol
                && (is_sure
                    || separators.contains(mark)
                    || common == Some(mark)
                    || mark == '.' && common == Some(','))
            {
                piece.end -= 1;
                doubt.get_or_insert((span, format!("the `{mark}` at the end of each rule is read as its end, and not as a terminal")));
            } else if !is_symbol && (count == 1 || index + 1 == count && mark == '.') {
                is_settled = false;
                doubt = Some((
                    span,
                    format!("this `{mark}` is read as a terminal, and not as the end of the rule"),
                ));
            }
        }
        let (span, message) = doubt.filter(|_| !is_settled)?;
        Some(
            Diagnostic::guess(span, message)
                .help("a rule needs no mark at its end; allow `guesses` if this is right"),
        )
    }

    /// Refuses a left side of two symbols, as in `aB → ab`, which would define a rule that nothing uses.
    fn check_left(&self, draft: &Draft) -> Result<(), Diagnostic> {
        let mut letters = draft.name.chars();
        let is_context = letters.next().is_some_and(char::is_lowercase)
            && letters.as_str().starts_with(char::is_uppercase);
        if is_context && self.names.get(&plain(letters.as_str())).is_some() {
            return Err(Diagnostic::error(
                draft.span,
                "this left side has two symbols, so the grammar is not context-free",
            ));
        }
        Ok(())
    }

    /// Warns of an unused rule whose name is made of other names, as in `CB → BC`. This is no error, since `NP`
    /// beside `N` and `P` may be meant as one name.
    fn unused_pair(&self, rules: &[Definition]) -> Option<Diagnostic> {
        let mut used = Set::default();
        for alternative in rules.iter().flat_map(|rule| &rule.alternatives) {
            for item in alternative.expr.parts() {
                if let ExprKind::Name(name) = &item.kind {
                    used.insert(name);
                }
            }
        }
        let is_rule = |letter: char| self.names.get(&letter.to_string()).is_some();
        let pair = rules.iter().find(|Definition { name, .. }| {
            name.chars().count() > 1
                && name.chars().all(is_rule)
                && *name != rules[0].name
                && !used.contains(name)
        })?;
        let message = format!("`{}` is read as one name, which no rule uses", pair.name);
        let help = "a grammar with several symbols on a left side is not context-free; allow `guesses` if this is right";
        Some(Diagnostic::guess(pair.span, message).help(help))
    }

    fn alternatives(&self, piece: Span) -> impl Iterator<Item = Span> {
        let whole = self.scanner.text;
        self.text(piece).split(BARS).map(move |part| {
            let part = part.trim_matches(is_blank);
            let start = part.as_ptr().addr() - whole.as_ptr().addr();
            Span { start, end: start + part.len(), ..piece }
        })
    }

    /// The names that `text` starts with, each with its length in `text`, the longest first.
    fn names_at<'r>(&'r self, text: &'r str) -> impl Iterator<Item = (usize, &'r String)> {
        let is_whole = |name: &str| {
            !name.ends_with(['_', '{'])
                && name.contains('{') == name.contains('}')
                && (!name.contains('{') || name.contains("_{"))
        };
        // A subscript may take three characters more than it does in the left side.
        let most = if text.starts_with(char::is_alphabetic) { self.longest + 3 } else { 0 };
        let mut spelling = String::new();
        let mut found = Vec::new();
        for (index, next) in text.char_indices().take(most) {
            push_plain(&mut spelling, next);
            let end = index + next.len_utf8();
            let own = self.names.get(&spelling).filter(|_| is_whole(&text[..end]));
            found.extend(own.map(|own| (end, own)));
        }
        // If both `S₀` and `S` are rules, `S0` is `S` and a terminal.
        let is_two = move |&(end, own): &(usize, &String)| {
            let stem = text[..end].trim_end_matches(|last: char| last.is_ascii_digit());
            stem.len() < end
                && !stem.ends_with('_')
                && *own != plain(own)
                && *own != text[..end]
                && self.names.get(&plain(stem)).is_some()
        };
        found.into_iter().rev().filter(move |found| !is_two(found))
    }

    fn alternative(&self, span: Span, remarks: &mut Vec<Diagnostic>) -> Result<Expr, Diagnostic> {
        let text = self.text(span);
        let mut items = Vec::new();
        self.scanner.count();
        if text.is_empty() {
            return Err(Diagnostic::error(span, "this alternative is empty")
                .help("the empty string is `ε`"));
        }
        let word = text.trim_start_matches("\\var").trim_start_matches('\\');
        let is_empty = is_name_of_empty(word)
            || matches!(text, "∊" | "∈" | "\"\"" | "''")
            || text.parse().is_ok_and(is_lambda);
        if is_empty && self.names.get(&plain(text)).is_none() {
            return Ok(ExprKind::EMPTY.at(span));
        }
        let mut scanner = self.scanner.within(span);
        while {
            scanner.take_while(is_blank);
            scanner.peek().is_some()
        } {
            let start = scanner.offset;
            let (kind, doubt) = self.symbol(&mut scanner);
            let span = scanner.since(start);
            remarks.extend(doubt.map(|doubt| {
                scanner.count();
                Diagnostic::guess(span, doubt).help("allow `guesses` if this is right")
            }));
            items.push(kind.at(span));
            scanner.count();
        }
        Ok(ExprKind::Sequence(items).at(span))
    }

    /// Reads the next symbol. If that took a guess, the message for the warning comes with the symbol.
    fn symbol(&self, scanner: &mut Scanner<'_>) -> (ExprKind, Option<String>) {
        let start = scanner.offset;
        let rest = scanner.rest();
        if let Some((length, name)) = bracketed(rest).filter(|_| self.has_brackets) {
            scanner.offset += length;
            return (ExprKind::Name(self.names.get(&plain(&name)).cloned().unwrap_or(name)), None);
        }
        let word = if self.has_words { rest.split(is_blank).next().unwrap_or(rest) } else { "" };
        let mut names = self
            .names_at(rest)
            .filter(|&(length, _)| length >= word.len() || !word.starts_with(char::is_lowercase));
        let known = names.next();
        let first = upright(rest.chars().next().unwrap_or(' '));
        if known.is_some() || first.is_uppercase() && !is_lambda(first) {
            scanner.offset += known.map_or(0, |(length, _)| length);
            known.is_none().then(|| scanner.bump());
            let is_known =
                scanner.take_while(|next| is_prime_or_subscript(next) && next != '_').is_empty();
            let name = known
                .filter(|_| is_known)
                .map_or(&scanner.text[start..scanner.offset], |(_, name)| name);
            // `S0` may be one symbol or two, if `0` is a terminal that stands on its own somewhere.
            let tail =
                names.next().zip(known).map(|((shorter, _), (length, _))| &rest[shorter..length]);
            let before = &scanner.text[..start];
            let doubt = tail.filter(|tail| tail.len() == 1 && before.ends_with(tail));
            return (ExprKind::Name(name.to_owned()), doubt.map(|tail| format!("this is read as the rule `{name}`, and not as a rule and the terminal `{tail}`")));
        }
        scanner.bump();
        if is_epsilon(first) {
            let doubt =
                "what stands after this empty string is read as symbols, and not as a remark";
            return (ExprKind::EMPTY, scanner.peek().map(|_| doubt.to_owned()));
        }
        let mut text = first.to_string();
        if self.has_words && first.is_alphanumeric() {
            text.extend(
                scanner
                    .take_while(|next| next.is_alphanumeric() && !upright(next).is_uppercase())
                    .chars()
                    .map(upright),
            );
        }
        let is_quoted = matches!(first, '\'' | '"')
            && scanner.rest().chars().nth(1) == Some(first)
            && !scanner.rest().starts_with(char::is_uppercase);
        let doubt = match first {
            _ if is_lambda(first) => {
                Some("beside other symbols, this is read as a terminal and not as the empty string")
            }
            _ if is_quoted => {
                Some("this quote is read as a terminal, since this notation has no quotes")
            }
            _ if is_remark(&scanner.text[..start], rest) => {
                Some("this is read as terminals, and not as a remark or a command")
            }
            _ if first == '∗' || typography(first).is_some() => {
                Some("this terminal looks like an ASCII character, but is another")
            }
            _ if ARROWS.iter().any(|arrow| rest.starts_with(arrow)) => {
                Some("this arrow is read as a terminal; each rule needs a line, or a `;` before it")
            }
            _ => None,
        };
        (ExprKind::text(text), doubt.map(str::to_owned))
    }
}
