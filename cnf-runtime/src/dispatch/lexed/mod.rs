//! Puts the lexer in front of the engines and parsers. This file has what needs no allocator.

#[cfg(feature = "__build")]
mod memory;
#[cfg(feature = "alloc")]
pub(crate) mod tokens;
#[cfg(feature = "__build")]
mod unclosed;
#[cfg(feature = "__build")]
pub(crate) mod verdict;

use super::verdict::decide_in;
use crate::error::{Error, Position};
use crate::input::View;
use crate::lexer::{Lexed, Scan, Tokenizer};
use crate::limits::{Limits, Memory, Stop};
use crate::tables::Tables;
use core::cell::RefCell;

/// Whether a grammar has a lexer. If the grammar's type settles that, even a debug build compiles only
/// one branch.
macro_rules! lexes {
    ($type:ty, $grammar:expr) => {
        <$type>::MUST_LEX || <$type>::MAY_LEX && $grammar.lexer().is_some()
    };
}
pub(crate) use lexes;

fn bytes(text: View<'_>) -> &[u8] {
    text.as_bytes().expect("a lexer reads text or bytes")
}

/// The error for `stop`, at the start of its token, and the scan of that token.
#[cold]
fn locate<G: Tables>(
    tokenizer: &mut Tokenizer<'_, G>,
    text: View<'_>,
    stop: Stop,
) -> (Error, Option<Scan>) {
    let scan = match tokenizer.cause(stop) {
        Stop::Syntax(offset) => tokenizer.scan_for_error(offset),
        limit => Err(limit),
    };
    (Error::at_token(Position::START, text, scan), scan.ok().flatten())
}

/// `check_in` for a grammar with a lexer. Tokens that nest get half of `memory`.
pub(crate) fn check_in<G: Tables>(
    grammar: &G,
    text: View<'_>,
    memory: &mut [u64],
    limits: Limits,
) -> Result<(), Error> {
    let nests = grammar.lexer().is_some_and(|lexer| lexer.nests());
    let (mut stack, mut rest) =
        memory.split_at_mut(if nests { memory.len().div_ceil(2) } else { 0 });
    let stack: &mut dyn Memory = &mut stack;
    let tokenizer = RefCell::new(Tokenizer::new(grammar, bytes(text), stack, limits));
    let verdict = decide_in(grammar, &mut rest, Lexed::new(&tokenizer), limits).0;
    verdict.map_err(|stop| locate(&mut tokenizer.borrow_mut(), text, stop).0)
}
