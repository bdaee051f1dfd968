//! A file whose terminals have no quotes, as in `<digit> ::= 0 | 1`. What has a meaning in the other
//! style is a terminal only where that meaning would make no sense.

use super::{
    Draft, Style, check_continuation, is_at_name, line_comment, name, near, skip_block_comment,
    unsettled,
};
use crate::collections::Set;
use crate::diagnostic::Diagnostic;
use crate::epsilon::{is_epsilon, is_lambda, is_name_of_empty};
use crate::read::ellipsis::is_ellipsis;
use crate::read::extended::{Mark, Piece};
use crate::read::scanner::{Scanner, is_blank, typography};
use crate::span::Span;
use crate::syntax::ExprKind;

pub(super) struct Bare<'n> {
    /// The rules of the file.
    pub names: &'n Set<String>,
    /// The first terminal that is not in quotes, and that could be no operator.
    pub first_bare: Option<Span>,
}

impl Style for Bare<'_> {
    fn piece(
        &mut self,
        scanner: &mut Scanner<'_>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Option<Mark>, Diagnostic> {
        let (line, before) = (near(scanner.rest()), &scanner.text[..scanner.offset]);
        let next = line.chars().next().unwrap_or('|');
        if scanner.eat("|") {
            return Ok(Some(Mark::Bar));
        } else if is_at_name(line, self.names) {
            return Ok(Some(Mark::Item(ExprKind::Name(name(scanner)?))));
        } else if (line.starts_with("/* ") || line.starts_with("(* "))
            && has_words(line)
            && skip_block_comment(scanner)?
        {
            return Ok(None);
        }
        check_continuation(scanner)?;
        if typography(next).is_some() {
            return Err(scanner.expected("`<name>` or a terminal"));
        }
        let dashes = line
            .strip_prefix("--")
            .filter(|rest| scanner.starts_line() || rest.split_whitespace().nth(1).is_some());
        if let Some(rest) = line_comment(line)
            .or(dashes)
            .filter(|rest| before.ends_with(is_blank) && rest.starts_with(is_blank))
            && has_words(rest)
            && !rest.contains('|')
            && !self.has_name(rest)
        {
            // `; end` is as likely to be terminals.
            let is_apart =
                !matches!(next, ';' | '-') || before.ends_with("  ") || before.ends_with('\t');
            if !is_apart && next == ';' && rest.split_whitespace().nth(1).is_none() {
                return Err(unsettled(scanner.here(), "start a comment"));
            }
            let guess = Diagnostic::guess(
                scanner.here(),
                "this is read as a comment, and not as terminals",
            );
            remarks.extend(
                (!is_apart)
                    .then(|| guess.help("put two blanks before a comment, or allow `guesses`")),
            );
            scanner.skip_line();
            return Ok(None);
        }
        if let Some((inside, _)) =
            line.strip_prefix(['"', '\'']).and_then(|rest| rest.split_once(next))
            && !inside.contains(" | ")
            && !self.has_name(inside)
        {
            // Quotes are the only way to write a few terminals.
            if inside.chars().all(|one| is_blank(one) || "|<>;#\"'".contains(one)) {
                return scanner
                    .quoted()
                    .transpose()
                    .map(|text| text.map(|text| Mark::Item(text.kind)));
            }
            return Err(Diagnostic::error(
                self.first_bare.unwrap_or(scanner.here()),
                "the file quotes some terminals and not others, so it does not settle what this is",
            )
            .help("quote every terminal, and put a rule's name in `<…>`; BNF has no escapes, classes or counts"));
        }
        let start = scanner.offset;
        scanner.bump();
        let is_word = |one: char| one.is_alphanumeric() && one != 'ε' || one == '_';
        let is_joined = |one: char| one.is_ascii_punctuation() && !"()[]{}|;<\"'".contains(one);
        if is_word(next) {
            scanner.take_while(is_word);
        } else if is_joined(next) || next == '<' {
            scanner.take_while(is_joined);
        }
        let terminal = &scanner.text[start..scanner.offset];
        if terminal == "..." && before.ends_with('>') && !scanner.rest().starts_with('<') {
            let message = "these dots are read as a terminal, and not as the SQL standard's repeat";
            let help = "quote every terminal and write a repeat as `+`, or allow `guesses`";
            remarks.push(Diagnostic::guess(scanner.since(start), message).help(help));
        }
        Ok(Some(Mark::Item(ExprKind::text(terminal))))
    }
}

impl Bare<'_> {
    fn has_name(&self, text: &str) -> bool {
        text.match_indices('<').any(|(start, _)| is_at_name(&text[start..], self.names))
    }
}

fn has_words(text: &str) -> bool {
    text.split(|one: char| !one.is_alphabetic()).any(|word| word.chars().nth(1).is_some())
}

/// Decides what needs a whole rule or all rules: closing marks, brackets, repeats, dots and words for nothing.
pub(super) fn settle(drafts: &mut [Draft], text: &str) {
    let spelling = |piece: &Piece| &text[piece.span.start..piece.span.end];
    let closer = |draft: &Draft, mark: &str| match draft.pieces.as_deref() {
        Ok([.., before, last]) if spelling(last) == mark && spelling(before) != "|" => {
            Some(last.span)
        }
        _ => None,
    };
    let (closed, all) = (
        drafts.iter().filter_map(|draft| closer(draft, ";")).count(),
        drafts.iter().filter(|draft| draft.pieces.is_ok()).count(),
    );
    let has_full_stops =
        all > 1 && drafts.iter().filter_map(|draft| closer(draft, ".")).count() == all;
    for draft in drafts {
        if let Some(span) = closer(draft, ".").filter(|_| has_full_stops) {
            draft.pieces = Err(unsettled(span, "close the rule"));
        }
        match (closer(draft, ";"), &mut draft.pieces) {
            (Some(_), Ok(pieces)) if closed == all => _ = pieces.pop(),
            (Some(span), pieces) if 2 * closed > all => {
                *pieces = Err(unsettled(span, "close the rule"))
            }
            _ => {}
        }
        if let Ok(pieces) = &mut draft.pieces
            && let Err(error) = operators(pieces, text).and_then(|()| lone_marks(pieces, text))
        {
            draft.pieces = Err(error);
        }
    }
}

/// Refuses marks that would make sense as operators.
fn operators(pieces: &[Piece], text: &str) -> Result<(), Diagnostic> {
    let spelling = |index: usize| {
        pieces.get(index).map_or("|", |piece| &text[piece.span.start..piece.span.end])
    };
    let (mut open, mut last_bar) = (Vec::new(), 0);
    for (index, Piece { span, .. }) in pieces.iter().enumerate() {
        let (before, own, after) =
            (spelling(index.wrapping_sub(1)), spelling(index), spelling(index + 1));
        match own {
            "|" => last_bar = index,
            "(" | "[" | "{" if after != "|" => open.push(index),
            ")" | "]" | "}" if before != "|" => match open.pop().filter(|&first| first + 1 < index)
            {
                Some(first) if own == "}" => {
                    return Err(unsettled(pieces[first].span, "begin a repeat"));
                }
                Some(first) if own == "]" => {
                    return Err(unsettled(pieces[first].span, "begin an option"));
                }
                Some(first) if last_bar > first => {
                    return Err(unsettled(pieces[first].span, "begin a group"));
                }
                _ => {}
            },
            // `<d>+` is apart from what follows it, and `<e>+<t>` is not.
            "*" | "+" | "?"
                if text[..span.start]
                    .ends_with(|last: char| ">)".contains(last) || last.is_alphanumeric())
                    && (after == "|" || text[span.end..].starts_with(is_blank))
                    || before == ")" && after == "|" =>
            {
                return Err(unsettled(*span, "a repeat"));
            }
            "-?" | "+?" => return Err(unsettled(*span, "an option")),
            "-" | ".." | "..."
                if is_range(before, after) && text[span.end..].starts_with(after) =>
            {
                return Err(unsettled(*span, "make a range"));
            }
            "\\" if before != "|"
                && index + 1 < pieces.len()
                && near(&text[span.end..]).trim().is_empty() =>
            {
                return Err(unsettled(*span, "join two lines"));
            }
            _ => {}
        }
    }
    Ok(())
}

fn is_range(first: &str, last: &str) -> bool {
    let ([first], [last]) = (first.as_bytes(), last.as_bytes()) else { return false };
    first < last && (*first..=*last).all(|one| one.is_ascii_alphanumeric())
}

/// What is a whole alternative, and no terminal there.
fn lone_marks(pieces: &mut [Piece], text: &str) -> Result<(), Diagnostic> {
    let count = pieces.iter().filter(|piece| matches!(piece.mark, Mark::Bar)).count();
    for (index, alternative) in
        pieces.split_mut(|piece| matches!(piece.mark, Mark::Bar)).enumerate()
    {
        let [Piece { mark, span }] = alternative else { continue };
        let own = &text[span.start..span.end];
        if is_ellipsis(own) && 0 < index && index < count {
            *mark = Mark::Dots;
        } else if own.parse().is_ok_and(|only| is_epsilon(only) || is_lambda(only)) {
            *mark = Mark::Item(ExprKind::EMPTY);
        } else if is_name_of_empty(own) {
            return Err(unsettled(*span, "the empty string")
                .help("the empty string is `ε`; else quote every terminal"));
        }
    }
    Ok(())
}
