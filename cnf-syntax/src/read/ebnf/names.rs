//! What only the names of all rules can tell: whether `a b` is one name, `a-b` a difference, and
//! `[ab]` a class.

use super::dialect::Dialect;
use super::tokens::{Kind, Token};
use crate::collections::{CollectVec, Map};
use crate::diagnostic::Diagnostic;
use crate::read::extended::{Mark, Piece};
use crate::span::Span;
use crate::syntax::ExprKind;

pub(super) struct Names {
    /// The first spelling of each rule's name, by its [`key`](Self::key).
    defined: Map<String, String>,
    dialect: Dialect,
}

fn name_piece(name: &str, span: Span) -> Piece {
    Mark::Item(ExprKind::Name(name.to_owned())).at(span)
}

impl Names {
    pub fn new<'n>(defined: impl Iterator<Item = &'n str>, dialect: Dialect) -> Self {
        let mut names = Self { defined: Map::default(), dialect };
        for name in defined {
            names.defined.get_or(names.key(name), |_| name.to_owned());
        }
        names
    }

    /// In ISO 14977 the blanks in a name do not count.
    fn key(&self, name: &str) -> String {
        if self.dialect.is_w3c { name.to_owned() } else { name.replace(' ', "") }
    }

    /// The rule that `name` means.
    fn find(&self, name: &str) -> Option<&str> {
        self.defined.get(&self.key(name)).map(String::as_str)
    }

    /// The rule that a definition of `name` adds to.
    pub fn of_definition(&self, name: &str, span: Span, remarks: &mut Vec<Diagnostic>) -> String {
        let first = self.find(name).unwrap_or(name);
        if first != name {
            let message = format!(
                "`{name}` is read as one more rule for `{first}`, and not as another name, since blanks in a name do not count in ISO 14977"
            );
            let help = "spell the two alike or rename one, or allow `guesses`";
            remarks.push(Diagnostic::guess(span, message).help(help));
        }
        first.to_owned()
    }

    /// Whether `tokens` could be a part of a rule in this file.
    pub fn is_right_side(&self, tokens: &[Token<'_>]) -> bool {
        let is_word = |token: &Token<'_>| matches!(token.kind, Kind::Word(_));
        tokens.chunk_by(|one, next| is_word(one) && is_word(next)).all(|run| match run[0].kind {
            Kind::Word(_) => {
                let word = |token: &Token<'_>| match token.kind {
                    Kind::Word(word) => word.to_owned(),
                    _ => String::new(),
                };
                let words = run.iter().map(word).collect_vec();
                self.operands(&words.join(" ")).is_some()
                    || words.iter().all(|word| self.operands(word).is_some())
            }
            Kind::Class(..) | Kind::Mark(_) => true,
            ref other => other.is_aside(),
        })
    }

    pub fn pieces(
        &self,
        tokens: Vec<Token<'_>>,
        remarks: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Piece>, Diagnostic> {
        let mut pieces = Vec::new();
        let mut words = Vec::new();
        for Token { kind, span } in tokens {
            if !matches!(kind, Kind::Word(_)) && !kind.is_aside() {
                self.add_words(&std::mem::take(&mut words), &mut pieces, remarks);
            }
            match kind {
                Kind::Word(word) => words.push((word, span)),
                Kind::Fault(error) => return Err(error),
                Kind::Guess(guess) => remarks.push(guess),
                Kind::Class(inside, _)
                    if self.dialect.has_options && self.operands(inside).is_some() =>
                {
                    let message =
                        "this is read as an option of rules, and not as a class of characters";
                    let help = "put blanks inside the brackets of an option, or write the characters of a class as `#x61`; or allow `guesses`";
                    remarks.push(Diagnostic::guess(span, message).help(help));
                    pieces.push(Mark::Open('[').at(span));
                    self.add_words(&[(inside, span)], &mut pieces, remarks);
                    pieces.push(Mark::Close('[').at(span));
                }
                Kind::Class(inside, _) if self.may_be_option(inside) => {
                    let message = "this may be a class or an option; the file does not settle it";
                    let help = "write an option as `( … )?`, and a character of a class as `#x61`";
                    return Err(Diagnostic::error(span, message).help(help));
                }
                Kind::Class(_, class) => pieces.push(Mark::Item(class).at(span)),
                Kind::Mark(mark) => pieces.push(mark.at(span)),
                _ => {}
            }
        }
        self.add_words(&words, &mut pieces, remarks);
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
                    self.find(&inside[..length]).map(|_| length)
                }
            };
            let Some(length) = length else { return false };
            inside = &inside[length..];
            has_operand = true;
        }
    }

    /// The rule that `text` names; or else the rules between its hyphens, which are then minus signs.
    fn operands(&self, text: &str) -> Option<Vec<&str>> {
        match self.find(text) {
            Some(rule) => Some(vec![rule]),
            None => text.split('-').map(|part| self.find(part)).collect(),
        }
    }

    /// Adds a run of words, as one name or as a sequence of names.
    fn add_words(
        &self,
        words: &[(&str, Span)],
        pieces: &mut Vec<Piece>,
        remarks: &mut Vec<Diagnostic>,
    ) {
        if let [(_, first), .., (_, last)] = words {
            let span = first.to(*last);
            let phrase = words.iter().map(|&(word, _)| word).collect_vec().join(" ");
            let is_sequence = words.iter().all(|(word, _)| self.operands(word).is_some());
            // With no commas, blanks join a sequence, so `a b` is no other spelling of `ab`.
            let rule = self.find(&phrase).filter(|&rule| rule == phrase || self.dialect.has_commas);
            if let Some(rule) = rule.filter(|_| is_sequence) {
                let message =
                    format!("this is read as the rule `{rule}`, and not as a sequence of rules");
                let help = "put commas in a sequence, or rename that rule; or allow `guesses`";
                remarks.push(Diagnostic::guess(span, message).help(help));
            }
            if rule.is_some() || self.dialect.has_commas && !is_sequence {
                return self.add_name(&phrase, span, pieces);
            }
        }
        for &(word, span) in words {
            self.add_name(word, span, pieces);
        }
    }

    fn add_name(&self, name: &str, span: Span, pieces: &mut Vec<Piece>) {
        for (index, operand) in self.operands(name).unwrap_or(vec![name]).into_iter().enumerate() {
            pieces.extend((index > 0).then(|| Mark::Minus.at(span)));
            pieces.push(name_piece(operand, span));
        }
    }
}
