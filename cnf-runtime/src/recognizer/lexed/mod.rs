//! The methods of a grammar with a lexer, where they differ.

#[cfg(feature = "__build")]
mod unclosed;

use crate::error::{Error, Position};
use crate::input::View;
use crate::lexer::{Lexed, Scan, Tokenizer};
use crate::limits::Limits;
use crate::memory::Memory;
use crate::run::decide_in;
use crate::stop::Stop;
use crate::tables::Tables;
use core::cell::RefCell;
#[cfg(feature = "__build")]
use {super::Recognizer, crate::memory::Growing, crate::run::decide, unclosed::unclosed};
#[cfg(feature = "alloc")]
use {crate::budget::Budget, crate::parse::Spans, crate::rate::Rate, alloc::vec::Vec};

/// The levels of nesting that a token takes without allocating.
#[cfg(feature = "__build")]
const INLINE_STACK: usize = 16;

/// Whether a grammar has a lexer. Where its type settles that, even a debug build has only one way.
macro_rules! lexes {
    ($type:ty, $grammar:expr) => {
        <$type>::MUST_LEX || <$type>::MAY_LEX && $grammar.lexer().is_some()
    };
}
pub(super) use lexes;

fn bytes(text: View<'_>) -> &[u8] {
    text.as_bytes().expect("a lexer reads text or bytes")
}

/// The memory for the tokens that nest, and the limits that this leaves to the engines.
#[cfg(feature = "__build")]
#[inline(always)]
fn share(grammar: &impl Tables, limits: Limits) -> (Growing<INLINE_STACK>, Limits) {
    if !grammar.lexer().is_some_and(|lexer| lexer.nests()) || limits == Limits::NONE {
        return (Growing::new(limits.memory), limits);
    }
    (Growing::new(limits.memory / 4), limits.with_memory(limits.memory - limits.memory / 4))
}

/// The error for `stop`, at the start of its token, and the scan of that token.
#[cold]
fn locate<G: Tables>(
    tokenizer: &mut Tokenizer<'_, G>,
    text: View<'_>,
    stop: Stop,
) -> (Error, Option<Scan>) {
    let culprit = match tokenizer.cause(stop) {
        Stop::Syntax(offset) => tokenizer.culprit(offset),
        limit => Err(limit),
    };
    (Error::at_token(Position::START, text, culprit), culprit.ok().flatten())
}

#[cfg(feature = "__build")]
pub(super) fn verdict<G: Recognizer>(grammar: &G, text: View<'_>) -> Result<(), Stop> {
    let mut memory = share(grammar, Limits::NONE).0;
    let tokenizer = RefCell::new(Tokenizer::new(grammar, bytes(text), &mut memory, Limits::NONE));
    let tables = (grammar, grammar.__caches());
    let verdict = decide(tables, Lexed::new(&tokenizer), Limits::NONE, |stop, _, _| stop);
    verdict.map_err(|stop| tokenizer.borrow().cause(stop))
}

#[cfg(feature = "__build")]
pub(super) fn check<G: Recognizer>(
    grammar: &G,
    text: View<'_>,
    limits: Limits,
) -> Result<(), Error> {
    let (mut memory, limits) = share(grammar, limits);
    let tokenizer = RefCell::new(Tokenizer::new(grammar, bytes(text), &mut memory, limits));
    let tables = (grammar, grammar.__caches());
    let checked = decide(tables, Lexed::new(&tokenizer), limits, |stop, progress, memory| {
        let tokenizer = &mut *tokenizer.borrow_mut();
        let (error, scan) = locate(tokenizer, text, stop);
        // Only the list of what was expected is lost if it does not fit.
        match error.offset().map(|_| progress.outlook(grammar, memory, &mut Default::default())) {
            Some(Ok(prospect)) => {
                error.with_token(grammar, (text, scan), tokenizer.stack_of(scan), &prospect)
            }
            _ => error,
        }
    });
    checked.map_err(|error| {
        let scan = error.offset().and_then(|offset| tokenizer.borrow_mut().unclosed_before(offset));
        scan.and_then(|scan| unclosed(grammar, (text, scan), limits)).unwrap_or(error)
    })
}

/// Tokens that nest get half of `memory`.
pub(super) fn check_in<G: Tables>(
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

/// Shows `each` the values, the starts and the ends of the tokens of `text`, some at a time.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn for_each_window<G: Tables, E>(
    grammar: &G,
    text: View<'_>,
    limits: Limits,
    each: impl FnMut(&[u32], &[usize], &[usize]) -> Result<(), E>,
) -> Result<(), E> {
    let mut memory = share(grammar, limits).0;
    Tokenizer::new(grammar, bytes(text), &mut memory, limits).for_each_window(each)
}

/// The tokens of `text`, where they are, and the limits that they leave.
#[cfg(feature = "alloc")]
pub(super) fn cut<G: Tables>(
    grammar: &G,
    text: View<'_>,
    limits: Limits,
) -> Result<(Vec<u32>, Spans, Limits), Stop> {
    u32::try_from(text.len()).map_err(|_| Stop::Memory)?;
    let mut memory = share(grammar, limits).0;
    let mut tokenizer = Tokenizer::new(grammar, bytes(text), &mut memory, limits);
    let (mut values, mut spans, mut budget) =
        (Vec::new(), Vec::new(), Budget::new(limits.memory, 0));
    tokenizer.for_each_window(|own, starts, ends| {
        if let Some(&end) = ends.last().filter(|_| values.capacity() - values.len() < own.len()) {
            let rate = Rate::of(values.len() + own.len(), end.max(1));
            rate.make_room(&mut values, text.len(), &mut budget);
            rate.make_room(&mut spans, text.len(), &mut budget);
        }
        budget.reserve(&mut values, own.len())?;
        budget.reserve(&mut spans, own.len())?;
        values.extend_from_slice(own);
        spans.extend(starts.iter().zip(ends).map(|(&start, &end)| (start as u32, end as u32)));
        Ok(())
    })?;
    match spans.last() {
        Some(&(start, end)) if start == end => Err(tokenizer.cause(Stop::Syntax(start as usize))),
        _ => Ok((values, Spans(spans), limits.with_memory(budget.memory))),
    }
}

/// Shows `each` the value and the span of every token of `text` that is not skipped. It fails
/// with the offset of text that is no token.
#[cfg(feature = "alloc")]
pub fn tokens<G: Tables>(
    grammar: &G,
    text: View<'_>,
    mut each: impl FnMut(u32, core::ops::Range<usize>),
) -> Result<(), usize> {
    for_each_window(grammar, text, Limits::NONE, |values, starts, ends| {
        let mut tokens = values.iter().zip(starts.iter().zip(ends));
        tokens.try_for_each(|(&value, (&start, &end))| {
            (start < end).then(|| each(value, start..end)).ok_or(start)
        })
    })
}
