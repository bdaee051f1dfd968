//! The tokens of a whole text, for the parsers.

use super::bytes;
use super::memory::split_memory;
use crate::input::View;
use crate::lexer::Tokenizer;
use crate::limits::{Budget, Limits, Stop};
use crate::parser::spans::Spans;
use crate::tables::Tables;
use crate::util::rate::Rate;
use alloc::vec::Vec;

/// Calls `each` with the values, the starts and the ends of the tokens of `text`, one window at a time.
#[inline(always)]
pub(crate) fn for_each_window<G: Tables, E>(
    grammar: &G,
    text: View<'_>,
    limits: Limits,
    each: impl FnMut(&[u32], &[usize], &[usize]) -> Result<(), E>,
) -> Result<(), E> {
    let mut memory = split_memory(grammar, limits).0;
    Tokenizer::new(grammar, bytes(text), &mut memory, limits).for_each_window(each)
}

/// The values of the tokens of `text`, their spans, and the limits that are left once both are stored.
pub(crate) fn cut<G: Tables>(
    grammar: &G,
    text: View<'_>,
    limits: Limits,
) -> Result<(Vec<u32>, Spans, Limits), Stop> {
    u32::try_from(text.len()).map_err(|_| Stop::Memory)?;
    let mut memory = split_memory(grammar, limits).0;
    let mut tokenizer = Tokenizer::new(grammar, bytes(text), &mut memory, limits);
    let mut values = Vec::new();
    let mut spans = Vec::new();
    let mut budget = Budget::new(limits.memory, 0);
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

/// Calls `each` with the value and the span of every token of `text` that is not skipped. The error is
/// the offset of text that is no token.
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
