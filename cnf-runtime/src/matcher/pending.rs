//! The lexer of a matcher. It holds the text from the start of the token that may still go on.

use super::reading::Reading;
use crate::dispatch::Cached;
use crate::engine::Expectation;
use crate::error::{Error, Expected, PieceStart};
use crate::input::{Values, View};
use crate::lexer::{Ahead, Cut, Cutter, Rest, Tokenizer};
use crate::limits::{Budget, Growing, Limits, Memory, Stop};
use crate::tables::{Lexer, NONE};
use alloc::vec::Vec;
use core::cell::RefCell;

/// The bytes of a piece that are taken at once.
const BLOCK: usize = 4_096;

/// The tokens that are handed over at once where the text is cut again, which mostly fails early.
const FEW: usize = 8;

/// The text, and again the stack of a token that nests, get one part in this many of the memory.
const MEMORY_SHARE: usize = 8;

/// A push looks down the stack of a token only if that has at most this many more words than the
/// piece has bytes. So pushes stay linear.
const SHALLOW: usize = 64;

pub(crate) struct Pending {
    text: Vec<u8>,
    is_utf8: bool,
    /// Where `text` starts in the whole input.
    start: PieceStart,
    cutter: Cutter,
    stack: RefCell<Growing<0>>,
    /// What can come after the tokens that the engine has, once that was asked for.
    expectation: Option<Expectation>,
}

/// What a matcher works with.
pub(crate) struct Tools<'a, G> {
    pub grammar: &'a G,
    pub lexer: Lexer<'a>,
    pub limits: Limits,
}

impl Pending {
    pub fn new(lexer: &Lexer<'_>, limits: Limits) -> Self {
        let (cutter, stack) =
            (Cutter::at(lexer, 0), RefCell::new(Growing::new(limits.memory / MEMORY_SHARE)));
        Self {
            text: Vec::new(),
            is_utf8: false,
            start: PieceStart::FIRST,
            cutter,
            stack,
            expectation: None,
        }
    }

    /// The limits that it leaves to the engine.
    pub fn rest(limits: Limits) -> Limits {
        limits.with_memory(limits.memory - 2 * (limits.memory / MEMORY_SHARE))
    }

    pub fn push<G: Cached>(
        &mut self,
        tools: &Tools<'_, G>,
        reading: &mut Reading,
        piece: View<'_>,
    ) -> Result<(), Error> {
        self.is_utf8 = matches!(piece, View::Text(_));
        let (bytes, mut offset) = (piece.as_bytes().expect("a lexer reads text or bytes"), 0);
        self.cutter.wasted = 0;
        while offset < bytes.len() {
            let mut end = bytes.len().min(offset + BLOCK);
            while matches!(piece, View::Text(text) if !text.is_char_boundary(end)) {
                end += 1;
            }
            let free = (tools.limits.memory / MEMORY_SHARE).saturating_sub(self.text.capacity());
            Budget::new(free, 0).reserve(&mut self.text, end - offset).map_err(Error::limit)?;
            self.text.extend_from_slice(&bytes[offset..end]);
            let tools = Tools { limits: tools.limits.after(offset), ..*tools };
            self.cut(&tools, reading, usize::MAX, Rest::Unknown)
                .map_err(|stop| self.error(&tools, reading, stop))?;
            let read = self.cutter.scan.start;
            self.start = self.start.after_bytes(&self.text[..read], self.is_utf8);
            self.text.drain(..read);
            self.cutter.drop_read();
            offset = end;
        }
        if self.expectation.is_none() && !self.text.is_empty() {
            self.expectation = reading.expectation(tools.grammar).ok();
        }
        if self.cutter.scan.depth <= bytes.len() + SHALLOW && self.is_at_fault(tools) {
            return Err(self.error(tools, reading, Stop::Syntax(0)));
        }
        Ok(())
    }

    /// Whether the error is at the token that has begun, however the text goes on.
    ///
    /// If its match so far is wanted, an error after that match has to wait: a longer match would move
    /// it here. With the tokens `.` and `...`, the fault in `a..` is the second dot, and in `a...` the first.
    fn is_at_fault<G: Cached>(&self, tools: &Tools<'_, G>) -> bool {
        let Tools { grammar, lexer, .. } = tools;
        let Some(expectation) = self.expectation.as_ref().filter(|_| !self.text.is_empty()) else {
            return false;
        };
        // No error is at skipped text, even in an empty language.
        let passes = |token| lexer.is_skipped(token) || expectation.takes(*grammar, lexer, token);
        let token = self.cutter.scan.token;
        !(token != NONE && passes(token)
            || self.longer_tokens(lexer, &mut self.stack.borrow_mut()).any(passes))
    }

    /// Fails if no string of the language starts with what was pushed.
    pub fn go_on<G: Cached>(&self, tools: &Tools<'_, G>, reading: &Reading) -> Result<(), Error> {
        if self.may_be_wanted(tools, reading) {
            return Ok(());
        }
        let (mut own, mut reading) = (self.clone(), reading.clone());
        loop {
            let cut = own.cut(tools, &mut reading, 1, Rest::Unread);
            cut.and_then(|()| own.cut(tools, &mut reading, usize::MAX, Rest::Unknown))
                .map_err(|stop| own.error(tools, &reading, stop))?;
            if own.may_be_wanted(tools, &reading) {
                return Ok(());
            }
        }
    }

    /// What `ask` says of the engine if the text ends here. `None` if it cannot.
    pub fn at_end<G: Cached, T>(
        &self,
        tools: &Tools<'_, G>,
        reading: &Reading,
        ask: impl FnOnce(&Reading) -> T,
    ) -> Result<Option<T>, Stop> {
        let scan = self.cutter.scan;
        let is_plain = !scan.is_deep && tools.lexer.last_token(scan.state) == NONE;
        let is_whole = is_plain && scan.end == scan.reach;
        if self.text.is_empty() || is_whole && tools.lexer.is_skipped(scan.token) {
            return Ok(Some(ask(reading)));
        }
        if is_plain && scan.token == NONE {
            return Ok(None);
        }
        let mut reading = reading.clone();
        reading.begin_piece::<G>();
        let fed = match is_whole {
            true => reading.feed(tools.grammar, Values(&[scan.token]), Self::rest(tools.limits)),
            false => self.clone().cut(tools, &mut reading, usize::MAX, Rest::Nothing),
        };
        match fed {
            Ok(()) => Ok(Some(ask(&reading))),
            Err(Stop::Syntax(_)) => Ok(None),
            Err(limit) => Err(limit),
        }
    }

    /// The tokens that the text can still become, and those that can come if it ends here.
    pub fn expected<G: Cached>(
        &self,
        tools: &Tools<'_, G>,
        reading: &Reading,
    ) -> Result<Vec<Expected>, Stop> {
        let Tools { grammar, lexer, .. } = tools;
        let now = reading.expectation(*grammar)?;
        if self.text.is_empty() {
            return Ok(now.terminals(*grammar));
        }
        let nothing = || Expectation {
            viable: alloc::vec![false; now.viable.len()],
            complete: false,
            ..now.clone()
        };
        let mut next = self
            .at_end(tools, reading, |ended| ended.expectation(*grammar))?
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

    /// Whether the token that has begun, if there is one, is or can become one that can come next.
    fn may_be_wanted<G: Cached>(
        &self,
        Tools { grammar, lexer, .. }: &Tools<'_, G>,
        reading: &Reading,
    ) -> bool {
        let scan = self.cutter.scan;
        if scan.start == scan.reach {
            return true;
        }
        let fresh =
            self.expectation.is_none().then(|| reading.expectation(*grammar).ok()).flatten();
        let Some(expectation) = self.expectation.as_ref().or(fresh.as_ref()) else { return true };
        let is_wanted = |token| expectation.takes(*grammar, lexer, token);
        scan.end == scan.reach && is_wanted(scan.token)
            || self.longer_tokens(lexer, &mut self.stack.borrow_mut()).any(is_wanted)
    }

    /// The tokens that the one that has begun may become with more text.
    fn longer_tokens<'a>(
        &self,
        lexer: &'a Lexer<'a>,
        stack: &'a mut Growing<0>,
    ) -> impl Iterator<Item = u32> {
        let open_words = self.cutter.open_words(stack.words());
        Ahead::new(lexer, &self.cutter.scan, open_words).possible_tokens()
    }

    /// Cuts up to `count` tokens, skipped or not, for the engine. A syntax error is at its token's start.
    fn cut<G: Cached>(
        &mut self,
        Tools { grammar, lexer, limits }: &Tools<'_, G>,
        reading: &mut Reading,
        count: usize,
        rest: Rest,
    ) -> Result<(), Stop> {
        let (mut values, mut starts, mut result) = (Vec::new(), Vec::new(), Ok(()));
        let work = limits.work_for(self.text.len());
        for _ in 0..count {
            match self.cutter.next_within(lexer, (&self.text, rest), self.stack.get_mut(), work) {
                Ok(Cut::Made(scan)) if scan.token == NONE => result = Err(Stop::Syntax(scan.start)),
                Ok(Cut::Made(scan)) if lexer.is_skipped(scan.token) => continue,
                Ok(Cut::Made(scan)) => {
                    values.push(scan.token);
                    starts.push(scan.start);
                    if values.len() == if matches!(rest, Rest::Unknown) { BLOCK } else { FEW } {
                        self.hand_over((*grammar, *limits), reading, &mut values, &mut starts)?;
                    }
                    continue;
                }
                other => result = other.map(|_| ()),
            }
            break;
        }
        self.hand_over((*grammar, *limits), reading, &mut values, &mut starts).and(result)
    }

    fn hand_over<G: Cached>(
        &mut self,
        (grammar, limits): (&G, Limits),
        reading: &mut Reading,
        values: &mut Vec<u32>,
        starts: &mut Vec<usize>,
    ) -> Result<(), Stop> {
        if values.is_empty() {
            return Ok(());
        }
        self.expectation = None;
        let fed =
            reading.feed(grammar, Values(values), Self::rest(limits)).map_err(|stop| match stop {
                Stop::Syntax(index) => Stop::Syntax(starts[index]),
                limit => limit,
            });
        values.clear();
        starts.clear();
        fed
    }

    #[cold]
    fn error<G: Cached>(&self, tools: &Tools<'_, G>, reading: &Reading, stop: Stop) -> Error {
        let Stop::Syntax(offset) = stop else { return Error::limit(stop) };
        let text = match str::from_utf8(&self.text) {
            Ok(text) if self.is_utf8 => View::Text(text),
            _ => View::Bytes(&self.text),
        };
        let stack = &mut Growing::<0>::new(tools.limits.memory / MEMORY_SHARE);
        let mut tokenizer = Tokenizer::new(tools.grammar, &self.text, stack, tools.limits);
        let culprit = tokenizer.culprit(offset);
        let error = Error::at_token(self.start.position(text), text, culprit);
        match (culprit, reading.expectation(tools.grammar)) {
            (Ok(scan), Ok(expectation)) => error.with_token(
                tools.grammar,
                (text, scan),
                tokenizer.stack_of(scan),
                &expectation,
            ),
            _ => error,
        }
    }
}

impl Clone for Pending {
    fn clone(&self) -> Self {
        let mut stack = self.stack.borrow_mut();
        // After a limit, the cutter may want more than the stack has.
        let used = self.cutter.words().min(stack.words().len());
        let words = stack.words()[..used].to_vec();
        let (text, expectation) = (self.text.clone(), self.expectation.clone());
        Self { text, stack: RefCell::new(stack.with_words(words)), expectation, ..*self }
    }
}
