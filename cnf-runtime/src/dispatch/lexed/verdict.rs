//! `recognize` and `check` for a grammar with a lexer.

use super::memory::split_memory;
use super::unclosed::unclosed;
use super::{bytes, locate};
use crate::dispatch::Cached;
use crate::dispatch::hybrid::{self, decide};
use crate::error::Error;
use crate::input::View;
use crate::lexer::{Lexed, Tokenizer};
use crate::limits::{Limits, Stop};
use core::cell::RefCell;

pub(crate) fn verdict<G: Cached>(grammar: &G, text: View<'_>) -> Result<(), Stop> {
    let mut memory = split_memory(grammar, Limits::NONE).0;
    let tokenizer = RefCell::new(Tokenizer::new(grammar, bytes(text), &mut memory, Limits::NONE));
    let verdict = hybrid::verdict(grammar, Lexed::new(&tokenizer));
    verdict.map_err(|stop| tokenizer.borrow().limit().unwrap_or(stop))
}

pub(crate) fn check<G: Cached>(grammar: &G, text: View<'_>, limits: Limits) -> Result<(), Error> {
    let (mut memory, limits) = split_memory(grammar, limits);
    let tokenizer = RefCell::new(Tokenizer::new(grammar, bytes(text), &mut memory, limits));
    let checked = decide(grammar, Lexed::new(&tokenizer), limits, |stop, progress, memory| {
        let tokenizer = &mut *tokenizer.borrow_mut();
        let (error, scan) = locate(tokenizer, text, stop);
        // Only the list of what was expected is lost if it does not fit.
        match error.offset().map(|_| progress.expectation(grammar, memory, &mut Default::default()))
        {
            Some(Ok(expectation)) => {
                error.with_token(grammar, text, scan, tokenizer.stack_of(scan), &expectation)
            }
            _ => error,
        }
    });
    checked.map_err(|error| {
        let scan = error.offset().and_then(|offset| tokenizer.borrow_mut().unclosed_before(offset));
        scan.and_then(|scan| unclosed(grammar, text, scan, limits)).unwrap_or(error)
    })
}
