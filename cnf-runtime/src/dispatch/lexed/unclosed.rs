//! Reports an error at a token that the text ends inside: at the comment in `a /* b`, and not at its
//! `*`.

use super::bytes;
use super::memory::split_memory;
use crate::dispatch::Cached;
use crate::dispatch::hybrid::decide;
use crate::error::{Error, Position};
use crate::input::{Items, View};
use crate::lexer::{Lexed, Scan, Tokenizer};
use crate::limits::{Limits, Stop};
use crate::tables::Alphabet;
use core::cell::RefCell;

/// Some tokens, and then a value that no rule accepts. An engine stops at that value, and so can tell
/// what could have come there.
#[derive(Clone, Copy)]
struct WithInvalidEnd<I>(I, u32);

impl<I: Items> Items for WithInvalidEnd<I> {
    fn view(&self) -> View<'_> {
        self.0.view()
    }

    fn matched(self, _: usize) -> impl AsRef<[u64]> {
        []
    }

    fn len(self) -> usize {
        self.0.len() + 1
    }

    fn read(self, alphabet: &Alphabet<'_>, offset: usize) -> (Option<u32>, usize) {
        if offset < self.0.len() {
            self.0.read(alphabet, offset)
        } else {
            (Some(self.1), offset + 1)
        }
    }
}

/// The error for `scan`, if the scan was on its way to a token that the grammar allows there.
#[cold]
pub(super) fn unclosed<G: Cached>(
    grammar: &G,
    text: View<'_>,
    scan: Scan,
    limits: Limits,
) -> Option<Error> {
    let mut memory = split_memory(grammar, limits).0;
    let before =
        RefCell::new(Tokenizer::new(grammar, &bytes(text)[..scan.start], &mut memory, limits));
    let input = WithInvalidEnd(Lexed::new(&before), grammar.lexer()?.cutting.no_token as u32);
    let expectation = decide(grammar, input, limits, |stop, progress, memory| {
        matches!(stop, Stop::Syntax(_))
            .then(|| progress.expectation(grammar, memory, &mut Default::default()).ok())?
    })
    .err()??;
    let error = Error::at_token(Position::START, text, Ok(Some(scan)));
    let mut whole = Tokenizer::new(grammar, bytes(text), &mut memory, limits);
    let stack = whole.stack_of(Some(scan));
    Some(error.with_token(grammar, text, Some(scan), stack, &expectation))
        .filter(Error::is_within_token)
}
