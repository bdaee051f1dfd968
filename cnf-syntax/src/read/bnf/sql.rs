//! The SQL standard's style. Terminals are bare, `[ x ]` is an option, `{ x | y }` a group, and
//! `x...` a repeat.
//!
//! Other files with bare terminals use the same brackets as terminals, or braces as a repeat. So this style
//! gathers evidence while it reads, and is taken only if the file shows it.

use super::{Draft, Style, at_rule, is_at_name, name, near, skip_block_comment, unsettled};
use crate::collections::Set;
use crate::diagnostic::Diagnostic;
use crate::epsilon::{is_lambda, is_name_of_empty};
use crate::read::extended::Mark;
use crate::read::scanner::{Scanner, is_blank, single_spaced, typography};
use crate::span::Span;
use crate::syntax::ExprKind;

/// How the standard begins a right side that it leaves to its prose.
pub(super) const PROSE: &str = "!! See";

const OPTION: &str = "an option, as in the SQL standard, and not as a terminal";
const GROUP: &str = "a group, as in the SQL standard, and not as a repeat or a terminal";

pub(super) struct Sql<'n> {
    /// The rules of the file.
    names: &'n Set<String>,
    /// Whether the file has what no other style does: dots after a closing bracket, or [`PROSE`].
    has_proof: bool,
    /// Whether it has a keyword in capitals, or dots after a name.
    has_hint: bool,
    has_small_keyword: bool,
    has_quotes: bool,
}

impl<'n> Sql<'n> {
    pub fn new(names: &'n Set<String>) -> Self {
        Self {
            names,
            has_proof: false,
            has_hint: false,
            has_small_keyword: false,
            has_quotes: false,
        }
    }

    /// The rules that this style has read, with their warnings and errors. `None` if the file is in
    /// another style.
    pub fn settle(&self, mut drafts: Vec<Draft>, text: &str) -> Option<Vec<Draft>> {
        let is_likely = self.has_hint
            && !self.has_small_keyword
            && drafts.iter().all(|draft| idle_braces(draft).is_none());
        if self.has_quotes || !(self.has_proof || is_likely) {
            return None;
        }
        for draft in &mut drafts {
            if let Some(open) = parenthesis_round_bar(draft, text) {
                draft.pieces = Err(unsettled(open, "begin a group"));
            }
            let guess = match self.has_proof {
                true => idle_braces(draft).map(|open| bracket_guess(open, GROUP)),
                false => first_bracket_guess(draft),
            };
            draft.definition.remarks.extend(guess);
        }
        Some(drafts)
    }

    fn dots(&mut self, scanner: &mut Scanner<'_>) -> Result<Mark, Diagnostic> {
        let start = scanner.offset;
        let before = scanner.text[..start].trim_end_matches(is_blank);
        scanner.offset += if scanner.rest().starts_with('…') { '…'.len_utf8() } else { 3 };
        if before.ends_with('|') {
            return Ok(Mark::Dots);
        }
        self.has_proof |= before.ends_with([']', '}']);
        self.has_hint = true;
        if before.ends_with(|last| is_in_word(last) || "]}>".contains(last)) {
            return Ok(Mark::Repeat(1, None));
        }
        Err(Diagnostic::error(
            scanner.since(start),
            "the file does not settle what these dots repeat",
        )
        .help("put braces round what is repeated, as in `<item> [ { , <item> }... ]`"))
    }

    /// `!!` and the rest of its line. That is prose where it is the whole alternative, and else a comment.
    fn remark(&mut self, scanner: &mut Scanner<'_>) -> Option<Mark> {
        let before = scanner.text[..scanner.offset].trim_end_matches(is_blank);
        self.has_proof |= scanner.rest().starts_with(PROSE);
        let words = single_spaced(&scanner.take_while(|next| next != '\n')[2..]);
        (before.ends_with('|') || before.ends_with("::="))
            .then_some(Mark::Item(ExprKind::Prose(words)))
    }

    fn terminal(&mut self, scanner: &mut Scanner<'_>, first: char) -> Mark {
        let start = scanner.offset;
        scanner.bump();
        if is_in_word(first) {
            let word = scanner.take_while(|next| is_in_word(next) || next == '-');
            self.has_hint |= first.is_uppercase() && word.starts_with(char::is_uppercase);
            self.has_small_keyword |= word.contains(char::is_lowercase);
        } else if !"(),;".contains(first) {
            scanner
                .take_while(|next| next.is_ascii_punctuation() && !"()[]{}|<,;.\"'".contains(next));
        }
        self.has_quotes |= matches!(first, '"' | '\'');
        Mark::Item(ExprKind::text(&scanner.text[start..scanner.offset]))
    }
}

impl Style for Sql<'_> {
    /// The standard names each mark, as in `<left bracket> ::= [` and `<concatenation operator> ::= ||`.
    fn whole_side(&self, scanner: &mut Scanner<'_>) -> Option<ExprKind> {
        let mut ahead = *scanner;
        ahead.take_while(is_blank);
        let mark = ahead.take_while(|next| next.is_ascii_punctuation());
        let end = ahead;
        ahead.skip_spaces();
        let ends_line = matches!(ahead.peek(), None | Some('\n'));
        let ends_rule = super::skip_blanks(&mut ahead).is_none() || at_rule(&ahead);
        (!mark.is_empty() && ends_line && ends_rule).then(|| {
            *scanner = end;
            ExprKind::text(mark)
        })
    }

    fn piece(
        &mut self,
        scanner: &mut Scanner<'_>,
        _: &mut Vec<Diagnostic>,
    ) -> Result<Option<Mark>, Diagnostic> {
        let rest = scanner.rest();
        let next = scanner.peek().unwrap_or('|');
        super::check_continuation(scanner)?;
        if is_at_name(rest, self.names) {
            return Ok(Some(Mark::Item(ExprKind::Name(name(scanner)?))));
        } else if rest.starts_with("!!") {
            return Ok(self.remark(scanner));
        } else if rest.starts_with("...") || next == '…' {
            return self.dots(scanner).map(Some);
        } else if (rest.starts_with("/* ") || rest.starts_with("(* "))
            && skip_block_comment(scanner)?
        {
            return Ok(None);
        } else if ["-- ", "// ", "# "].iter().any(|mark| rest.starts_with(mark)) {
            scanner.skip_line();
            return Ok(None);
        } else if typography(next).is_some() {
            return Err(scanner.expected("`<name>` or a terminal"));
        }
        let before = &scanner.text[..scanner.offset];
        let is_after_item = before.ends_with(|last| is_in_word(last) || "]}>".contains(last));
        let word = near(rest).split(|one| !is_in_word(one)).next().unwrap_or_default();
        let is_for_nothing = word.parse().is_ok_and(is_lambda)
            || is_name_of_empty(word) && word.contains(char::is_lowercase);
        let mark = match next {
            '*' | '+' | '?' if is_after_item => return Err(unsettled(scanner.here(), "a repeat")),
            ';' => return Err(unsettled(scanner.here(), "start a comment or close the rule")),
            _ if starts_with_range(near(rest)) => {
                return Err(unsettled(scanner.here(), "begin a range"));
            }
            _ if is_for_nothing => return Err(unsettled(scanner.here(), "the empty string")),
            '[' => Mark::Open('['),
            ']' => Mark::Close('['),
            '{' => Mark::Open('('),
            '}' => Mark::Close('('),
            '|' => Mark::Bar,
            _ => return Ok(Some(self.terminal(scanner, next))),
        };
        scanner.bump();
        Ok(Some(mark))
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The first opening brace whose pair has no bar inside and no dots after it, and so would be a
/// group for no reason.
fn idle_braces(draft: &Draft) -> Option<Span> {
    let pieces = draft.pieces.as_deref().ok()?;
    // Each open bracket, with whether a bar has come in it.
    let mut open: Vec<(Span, bool)> = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        match piece.mark {
            Mark::Open(_) => open.push((piece.span, false)),
            Mark::Bar => open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true),
            Mark::Close(bracket) => {
                let (span, has_bar) = open.pop()?;
                let has_dots =
                    pieces.get(index + 1).is_some_and(|next| matches!(next.mark, Mark::Repeat(..)));
                if bracket == '(' && !has_bar && !has_dots {
                    return Some(span);
                }
            }
            _ => {}
        }
    }
    None
}

/// Whether `text` starts with a range of letters or digits, such as `0-9`, `a..z` or `0 ... 9`.
fn starts_with_range(text: &str) -> bool {
    let is_lone = |text: &str| {
        let mut characters = text.chars();
        characters.next().is_some_and(|first| first.is_ascii_alphanumeric())
            && !characters.next().is_some_and(is_in_word)
    };
    is_lone(text)
        && ["...", "..", "…", "-"].iter().any(|mark| {
            let last = text[1..].trim_start_matches(' ').strip_prefix(mark);
            let is_minus = *mark == "-" && text[1..].starts_with(' ');
            !is_minus && last.is_some_and(|last| is_lone(last.trim_start_matches(' ')))
        })
}

/// The opening parenthesis of `( a | b )`. Parentheses are terminals, which would leave that bar between them.
fn parenthesis_round_bar(draft: &Draft, text: &str) -> Option<Span> {
    let mut open: Vec<(&str, Span)> = Vec::new();
    let mut is_split = false;
    for piece in draft.pieces.iter().flatten() {
        let spelling = &text[piece.span.start..piece.span.end];
        let is_in_parentheses = matches!(open.last(), Some(("(", _)));
        match spelling {
            "(" | "[" | "{" => open.push((spelling, piece.span)),
            // A parenthesis that is a whole alternative, as in `( | )`, opens nothing.
            "|" if is_in_parentheses && text[..piece.span.start].trim_end().ends_with('(') => {
                _ = open.pop()
            }
            "|" => is_split |= is_in_parentheses,
            ")" if is_in_parentheses && is_split => return open.last().map(|&(_, span)| span),
            ")" if is_in_parentheses => _ = open.pop(),
            "]" | "}" => _ = open.pop(),
            _ => {}
        }
    }
    None
}

/// The warning for the first bracket of a rule, in a file that does not prove its style.
fn first_bracket_guess(draft: &Draft) -> Option<Diagnostic> {
    draft.pieces.iter().flatten().find_map(|piece| match piece.mark {
        Mark::Open('[') => Some(bracket_guess(piece.span, OPTION)),
        Mark::Open(_) => Some(bracket_guess(piece.span, GROUP)),
        _ => None,
    })
}

fn bracket_guess(open: Span, reading: &str) -> Diagnostic {
    let help = "quote every terminal, or allow `guesses`";
    Diagnostic::guess(open, format!("this bracket is read as {reading}")).help(help)
}
