//! Converts a regular expression to a finite automaton with ε moves, by Thompson's construction.

use cnf_grammar::{FiniteAutomaton, StateId};
use regex_syntax::hir::{Class, Hir, HirKind, Look};

const MAX_PARTS: usize = 100_000;

/// Whether a part stands at the start, and at the end, of the whole expression. An anchor says nothing new there.
#[derive(Clone, Copy)]
struct Position {
    at_start: bool,
    at_end: bool,
}

impl Position {
    const WHOLE: Self = Self { at_start: true, at_end: true };
    const INSIDE: Self = Self { at_start: false, at_end: false };
}

struct Builder {
    automaton: FiniteAutomaton,
    parts: usize,
}

/// The automaton of the strings that `pattern` matches as a whole.
pub fn automaton(pattern: &str) -> Result<FiniteAutomaton, String> {
    let hir = regex_syntax::parse(pattern).map_err(|error| error.to_string())?;
    let mut builder = Builder { automaton: FiniteAutomaton::new(), parts: 0 };
    let end = builder.add(&hir, FiniteAutomaton::START, Position::WHOLE)?;
    builder.automaton.accept(end);
    Ok(builder.automaton)
}

impl Builder {
    /// Adds `hir` after the state `from`, and returns its last state. No move into `from` is added.
    fn add(&mut self, hir: &Hir, from: StateId, position: Position) -> Result<StateId, String> {
        self.parts += if let HirKind::Literal(literal) = hir.kind() { literal.0.len() } else { 1 };
        if self.parts > MAX_PARTS {
            return Err(format!(
                "the regular expression has more than {MAX_PARTS} parts with its repeats written out"
            ));
        }
        Ok(match hir.kind() {
            HirKind::Empty => from,
            HirKind::Look(Look::Start) if position.at_start => from,
            HirKind::Look(Look::End) if position.at_end => from,
            HirKind::Look(_) => {
                return Err(
                    "the regular expression may have no assertion but `^` and `$` at its ends"
                        .to_owned(),
                );
            }
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .fold(from, |from, next| self.add_moves(from, [(next, next)])),
            HirKind::Class(Class::Unicode(class)) => {
                self.add_moves(from, class.iter().map(|range| (range.start(), range.end())))
            }
            HirKind::Class(Class::Bytes(class)) => self.add_moves(
                from,
                class.iter().map(|range| (range.start().into(), range.end().into())),
            ),
            HirKind::Capture(capture) => self.add(&capture.sub, from, position)?,
            HirKind::Concat(parts) => {
                parts.iter().enumerate().try_fold(from, |from, (index, part)| {
                    let at_start = position.at_start && index == 0;
                    let at_end = position.at_end && index + 1 == parts.len();
                    self.add(part, from, Position { at_start, at_end })
                })?
            }
            HirKind::Alternation(choices) => {
                let end = self.automaton.add_state();
                for choice in choices {
                    let last = self.add(choice, from, position)?;
                    self.automaton.add_empty_move(last, end);
                }
                end
            }
            HirKind::Repetition(repeat) => {
                let mut last = (0..repeat.min)
                    .try_fold(from, |from, _| self.add(&repeat.sub, from, Position::INSIDE))?;
                let end = self.automaton.add_state();
                for _ in repeat.min..repeat.max.unwrap_or(repeat.min) {
                    self.automaton.add_empty_move(last, end);
                    last = self.add(&repeat.sub, last, Position::INSIDE)?;
                }
                self.automaton.add_empty_move(last, end);
                if repeat.max.is_none() {
                    let again = self.add(&repeat.sub, end, Position::INSIDE)?;
                    self.automaton.add_empty_move(again, end);
                }
                end
            }
        })
    }

    /// Adds and returns a new state, with a move to it from `from` on each of the `ranges`.
    fn add_moves(
        &mut self,
        from: StateId,
        ranges: impl IntoIterator<Item = (char, char)>,
    ) -> StateId {
        let to = self.automaton.add_state();
        ranges
            .into_iter()
            .for_each(|(first, last)| self.automaton.add_move(from, first..=last, to));
        to
    }
}
