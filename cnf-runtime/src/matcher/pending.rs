//! The lexer of a matcher. It holds the text from the start of the token that has not ended yet.

use super::engine_state::EngineState;
use crate::dispatch::Cached;
use crate::engine::Expectation;
use crate::error::position::PieceStart;
use crate::error::{Error, Expected};
use crate::input::{Values, View};
use crate::lexer::{Completions, Cut, Cutter, Rest, Tokenizer};
use crate::limits::{Budget, Growing, Limits, Memory, Stop};
use crate::tables::{Lexer, NONE};
use alloc::vec::Vec;
use core::cell::RefCell;

/// The most bytes of a piece that are cut at once, and the most tokens that go to the engine at once.
const BLOCK: usize = 4_096;

/// The most tokens that go to the engine at once when a question cuts the text again, which mostly fails
/// early.
const FEW: usize = 8;

/// The pending text gets one part in this many of the memory, and so does the stack of a token that
/// nests.
const MEMORY_SHARE: usize = 8;

/// `push` searches the stack of a token only if the stack has at most this many more words than the
/// piece has bytes. So the time of all pushes stays linear.
const SHALLOW: usize = 64;

/// The text that has not been handed to the engine as tokens, and the lexer's progress in it.
pub(crate) struct PendingText {
    text: Vec<u8>,
    is_utf8: bool,
    /// Where `text` starts in the whole input.
    start: PieceStart,
    cutter: Cutter,
    stack: RefCell<Growing<0>>,
    /// What can come after the tokens that the engine has read. `None` until it is needed.
    expectation: Option<Expectation>,
}

/// What stays the same through a call of a matcher with a lexer.
pub(crate) struct LexerContext<'a, G> {
    pub grammar: &'a G,
    pub lexer: Lexer<'a>,
    pub limits: Limits,
}

impl PendingText {
    pub fn new(lexer: &Lexer<'_>, limits: Limits) -> Self {
        let cutter = Cutter::at(lexer, 0);
        let stack = RefCell::new(Growing::new(limits.memory / MEMORY_SHARE));
        Self {
            text: Vec::new(),
            is_utf8: false,
            start: PieceStart::FIRST,
            cutter,
            stack,
            expectation: None,
        }
    }

    /// The limits that are left for the engine, after the shares of the text and the stack.
    pub fn engine_limits(limits: Limits) -> Limits {
        limits.with_memory(limits.memory - 2 * (limits.memory / MEMORY_SHARE))
    }

    pub fn push<G: Cached>(
        &mut self,
        context: &LexerContext<'_, G>,
        engine: &mut EngineState,
        piece: View<'_>,
    ) -> Result<(), Error> {
        self.is_utf8 = matches!(piece, View::Text(_));
        let bytes = piece.as_bytes().expect("a lexer reads text or bytes");
        let mut offset = 0;
        self.cutter.wasted = 0;
        while offset < bytes.len() {
            let mut end = bytes.len().min(offset + BLOCK);
            while matches!(piece, View::Text(text) if !text.is_char_boundary(end)) {
                end += 1;
            }
            let free = (context.limits.memory / MEMORY_SHARE).saturating_sub(self.text.capacity());
            Budget::new(free, 0).reserve(&mut self.text, end - offset).map_err(Error::limit)?;
            self.text.extend_from_slice(&bytes[offset..end]);
            let context = LexerContext { limits: context.limits.after(offset), ..*context };
            self.cut(&context, engine, usize::MAX, Rest::Unknown)
                .map_err(|stop| self.error(&context, engine, stop))?;
            let read = self.cutter.scan.start;
            self.start = self.start.after_bytes(&self.text[..read], self.is_utf8);
            self.text.drain(..read);
            self.cutter.drop_read();
            offset = end;
        }
        if self.expectation.is_none() && !self.text.is_empty() {
            self.expectation = engine.expectation(context.grammar).ok();
        }
        if self.cutter.scan.depth <= bytes.len() + SHALLOW && self.is_at_fault(context) {
            return Err(self.error(context, engine, Stop::Syntax(0)));
        }
        Ok(())
    }

    /// Whether there is an error at the token that has begun, however the text goes on.
    ///
    /// If the token's match so far can come next, an error after that match has to wait: a longer match
    /// would move the error to this token. With the tokens `.` and `...`, the fault in `a..` is the
    /// second dot, and in `a...` the first.
    fn is_at_fault<G: Cached>(&self, context: &LexerContext<'_, G>) -> bool {
        let LexerContext { grammar, lexer, .. } = context;
        let Some(expectation) = self.expectation.as_ref().filter(|_| !self.text.is_empty()) else {
            return false;
        };
        // No error is at skipped text, even in an empty language.
        let passes = |token| lexer.is_skipped(token) || expectation.takes(*grammar, lexer, token);
        let token = self.cutter.scan.token;
        !(token != NONE && passes(token)
            || self.longer_tokens(lexer, &mut self.stack.borrow_mut()).any(passes))
    }

    /// Fails if no string of the language starts with the text that was pushed.
    pub fn check_viable<G: Cached>(
        &self,
        context: &LexerContext<'_, G>,
        engine: &EngineState,
    ) -> Result<(), Error> {
        if self.may_be_wanted(context, engine) {
            return Ok(());
        }
        let mut own = self.clone();
        let mut engine = engine.clone();
        loop {
            let cut = own.cut(context, &mut engine, 1, Rest::Unread);
            cut.and_then(|()| own.cut(context, &mut engine, usize::MAX, Rest::Unknown))
                .map_err(|stop| own.error(context, &engine, stop))?;
            if own.may_be_wanted(context, &engine) {
                return Ok(());
            }
        }
    }

    /// Calls `ask` with the engine as it would be if the text ended here. `None` if the pending text
    /// would then be a syntax error.
    pub fn at_end<G: Cached, T>(
        &self,
        context: &LexerContext<'_, G>,
        engine: &EngineState,
        ask: impl FnOnce(&EngineState) -> T,
    ) -> Result<Option<T>, Stop> {
        let scan = self.cutter.scan;
        let is_plain = !scan.is_deep && context.lexer.last_token(scan.state) == NONE;
        let is_whole = is_plain && scan.end == scan.reach;
        if self.text.is_empty() || is_whole && context.lexer.is_skipped(scan.token) {
            return Ok(Some(ask(engine)));
        }
        if is_plain && scan.token == NONE {
            return Ok(None);
        }
        let mut engine = engine.clone();
        engine.begin_piece::<G>();
        let fed = match is_whole {
            true => engine.feed(
                context.grammar,
                Values(&[scan.token]),
                Self::engine_limits(context.limits),
            ),
            false => self.clone().cut(context, &mut engine, usize::MAX, Rest::Nothing),
        };
        match fed {
            Ok(()) => Ok(Some(ask(&engine))),
            Err(Stop::Syntax(_)) => Ok(None),
            Err(limit) => Err(limit),
        }
    }

    /// The tokens that the pending text can still become, and the tokens that can follow if the current
    /// token ends here.
    pub fn expected<G: Cached>(
        &self,
        context: &LexerContext<'_, G>,
        engine: &EngineState,
    ) -> Result<Vec<Expected>, Stop> {
        let LexerContext { grammar, lexer, .. } = context;
        let now = engine.expectation(*grammar)?;
        if self.text.is_empty() {
            return Ok(now.terminals(*grammar));
        }
        let nothing = || Expectation {
            viable: alloc::vec![false; now.viable.len()],
            complete: false,
            ..now.clone()
        };
        let mut next = self
            .at_end(context, engine, |ended| ended.expectation(*grammar))?
            .unwrap_or_else(|| Ok(nothing()))?;
        let (skipped, longer): (Vec<_>, Vec<_>) = self
            .longer_tokens(lexer, &mut self.stack.borrow_mut())
            .filter(|&token| now.takes(*grammar, lexer, token))
            .partition(|&token| lexer.is_skipped(token));
        if !skipped.is_empty() {
            next.viable.iter_mut().zip(&now.viable).for_each(|(next, now)| *next |= now);
        }
        Ok(next.terminals_and(*grammar, &longer))
    }

    /// Whether the token that has begun is, or can become, a token that can come next. True if no token
    /// has begun.
    fn may_be_wanted<G: Cached>(
        &self,
        LexerContext { grammar, lexer, .. }: &LexerContext<'_, G>,
        engine: &EngineState,
    ) -> bool {
        let scan = self.cutter.scan;
        if scan.start == scan.reach {
            return true;
        }
        let fresh = self.expectation.is_none().then(|| engine.expectation(*grammar).ok()).flatten();
        let Some(expectation) = self.expectation.as_ref().or(fresh.as_ref()) else { return true };
        let is_wanted = |token| expectation.takes(*grammar, lexer, token);
        scan.end == scan.reach && is_wanted(scan.token)
            || self.longer_tokens(lexer, &mut self.stack.borrow_mut()).any(is_wanted)
    }

    /// The tokens that the pending text may become with more text.
    fn longer_tokens<'a>(
        &self,
        lexer: &'a Lexer<'a>,
        stack: &'a mut Growing<0>,
    ) -> impl Iterator<Item = u32> {
        let open_words = self.cutter.open_words(stack.words());
        Completions::new(lexer, &self.cutter.scan, open_words).possible_tokens()
    }

    /// Cuts up to `count` tokens, counting skipped tokens, and feeds them to the engine. A syntax error
    /// is at the start of its token.
    fn cut<G: Cached>(
        &mut self,
        LexerContext { grammar, lexer, limits }: &LexerContext<'_, G>,
        engine: &mut EngineState,
        count: usize,
        rest: Rest,
    ) -> Result<(), Stop> {
        let mut values = Vec::new();
        let mut starts = Vec::new();
        let mut result = Ok(());
        let work = limits.work_for(self.text.len());
        for _ in 0..count {
            match self.cutter.next_within(lexer, (&self.text, rest), self.stack.get_mut(), work) {
                Ok(Cut::Made(scan)) if scan.token == NONE => result = Err(Stop::Syntax(scan.start)),
                Ok(Cut::Made(scan)) if lexer.is_skipped(scan.token) => continue,
                Ok(Cut::Made(scan)) => {
                    values.push(scan.token);
                    starts.push(scan.start);
                    if values.len() == if matches!(rest, Rest::Unknown) { BLOCK } else { FEW } {
                        self.hand_over(*grammar, *limits, engine, &mut values, &mut starts)?;
                    }
                    continue;
                }
                other => result = other.map(|_| ()),
            }
            break;
        }
        self.hand_over(*grammar, *limits, engine, &mut values, &mut starts).and(result)
    }

    fn hand_over<G: Cached>(
        &mut self,
        grammar: &G,
        limits: Limits,
        engine: &mut EngineState,
        values: &mut Vec<u32>,
        starts: &mut Vec<usize>,
    ) -> Result<(), Stop> {
        if values.is_empty() {
            return Ok(());
        }
        self.expectation = None;
        let fed =
            engine.feed(grammar, Values(values), Self::engine_limits(limits)).map_err(|stop| {
                match stop {
                    Stop::Syntax(index) => Stop::Syntax(starts[index]),
                    limit => limit,
                }
            });
        values.clear();
        starts.clear();
        fed
    }

    #[cold]
    fn error<G: Cached>(
        &self,
        context: &LexerContext<'_, G>,
        engine: &EngineState,
        stop: Stop,
    ) -> Error {
        let Stop::Syntax(offset) = stop else { return Error::limit(stop) };
        let text = match str::from_utf8(&self.text) {
            Ok(text) if self.is_utf8 => View::Text(text),
            _ => View::Bytes(&self.text),
        };
        let stack = &mut Growing::<0>::new(context.limits.memory / MEMORY_SHARE);
        let mut tokenizer = Tokenizer::new(context.grammar, &self.text, stack, context.limits);
        let scan = tokenizer.scan_for_error(offset);
        let error = Error::at_token(self.start.position(text), text, scan);
        match (scan, engine.expectation(context.grammar)) {
            (Ok(scan), Ok(expectation)) => error.with_token(
                context.grammar,
                text,
                scan,
                tokenizer.stack_of(scan),
                &expectation,
            ),
            _ => error,
        }
    }
}

impl Clone for PendingText {
    fn clone(&self) -> Self {
        let mut stack = self.stack.borrow_mut();
        // After a limit, the cutter may want more than the stack has.
        let used = self.cutter.words().min(stack.words().len());
        let words = stack.words()[..used].to_vec();
        let text = self.text.clone();
        let expectation = self.expectation.clone();
        Self { text, stack: RefCell::new(stack.with_words(words)), expectation, ..*self }
    }
}
