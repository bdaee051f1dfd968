//! What only the names of all rules can tell: whether `a b` is one name, `a-b` a difference, and `[ab]` a class.

use super::tokens::{Kind, Token};
use crate::collections::{CollectVec, Set};
use crate::diagnostic::Diagnostic;
use crate::read::extended::{Mark, Piece};
use crate::span::Span;
use crate::syntax::ExprKind;

pub(super) struct Names {
    defined: Set<String>,
    /// Where commas join the items, blanks join the words of a name.
    has_commas: bool,
}

impl Names {
    pub fn new<'n>(defined: impl Iterator<Item = &'n str>, has_commas: bool) -> Self {
        Self { defined: defined.map(str::to_owned).collect(), has_commas }
    }

    pub fn pieces(
        &self,
        tokens: Vec<Token<'_>>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Piece>, Diagnostic> {
        let (mut pieces, mut words) = (Vec::new(), Vec::new());
        for Token { kind, span } in tokens {
            let is_class = matches!(kind, Kind::Class(..));
            if !matches!(kind, Kind::Word(_) | Kind::Comment(_)) {
                self.add_words(&std::mem::take(&mut words), &mut pieces);
            }
            match kind {
                Kind::Word(word) => words.push((word, span)),
                Kind::Fault(error) => return Err(error),
                Kind::Class(inside, _) if self.may_be_option(inside) => {
                    return Err(Diagnostic::error(
                        span,
                        "this may be a class or an option; the file does not settle it",
                    )
                    .help("write an option as `( … )?`, and a character of a class as `#x61`"));
                }
                Kind::Class(spelling, item) | Kind::Literal(spelling, item) => {
                    if has_escape(spelling, is_class) {
                        let message =
                            "this notation has no escapes, so the backslash stands for itself";
                        remarks.push(
                            Diagnostic::guess(span, message)
                                .help("write a line feed as `#xA`, or allow `guesses`"),
                        );
                    }
                    pieces.push(Mark::Item(item).at(span))
                }
                Kind::Mark(mark) => pieces.push(mark.at(span)),
                _ => {}
            }
        }
        self.add_words(&words, &mut pieces);
        Ok(pieces)
    }

    /// Whether the inside of a class would also read as rules and strings, with operators between them.
    fn may_be_option(&self, mut inside: &str) -> bool {
        let is_operator = |mark: char| " |,()[{}<>*+?".contains(mark);
        let mut has_operand = false;
        loop {
            inside = inside.trim_start_matches(is_operator);
            let length = match inside.chars().next() {
                None => return has_operand,
                Some(quote @ ('"' | '\'')) => {
                    inside[1..].find(quote).filter(|&length| length > 0).map(|length| length + 2)
                }
                Some(_) => {
                    let length = inside.find(is_operator).unwrap_or(inside.len());
                    self.defined.contains(&inside[..length]).then_some(length)
                }
            };
            let Some(length) = length else { return false };
            (inside, has_operand) = (&inside[length..], true);
        }
    }

    fn add_words(&self, words: &[(&str, Span)], pieces: &mut Vec<Piece>) {
        let name = |name: &str, span| Mark::Item(ExprKind::Name(name.to_owned())).at(span);
        if let [(_, first), .., (_, last)] = words {
            let phrase = words.iter().map(|&(word, _)| word).collect_vec().join(" ");
            if self.defined.contains(&phrase)
                || self.has_commas && !words.iter().all(|&(word, _)| self.defined.contains(word))
            {
                return pieces.push(name(&phrase, first.to(*last)));
            }
        }
        for &(word, span) in words {
            let is_difference = !self.defined.contains(word)
                && word.split('-').all(|part| self.defined.contains(part));
            for (index, part) in word.split(|next| is_difference && next == '-').enumerate() {
                pieces.extend((index > 0).then(|| Mark::Minus.at(span)));
                pieces.push(name(part, span));
            }
        }
    }
}

/// Whether a backslash in `text` would be an escape in a regular expression. That of `\relax` is not meant as one.
fn has_escape(text: &str, is_class: bool) -> bool {
    text.split('\\').skip(1).any(|after| match after.as_bytes() {
        [b'u' | b'x', one, two, ..] => one.is_ascii_hexdigit() && two.is_ascii_hexdigit(),
        [b'n' | b'r' | b't', rest @ ..] => {
            is_class || !rest.first().is_some_and(u8::is_ascii_alphabetic)
        }
        [b'd' | b's' | b'w' | b'-' | b'.', ..] => is_class,
        _ => false,
    })
}
