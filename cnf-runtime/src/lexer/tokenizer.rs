//! Presents a whole text as tokens, while it holds only a window of them.
//!
//! The offset of a token is the offset of its first byte, and 0 stands for the first token. So the
//! engines need not know how many tokens there are. If an engine starts again, or lags behind another
//! engine, the tokens are cut again.

use super::cutter::{Cut, Cutter};
use super::fused::{SLOTS, Window};
use super::scan::{Rest, Scan};
use crate::input::{Items, View};
use crate::limits::{Limits, Memory, Stop};
use crate::simd::vector;
use crate::tables::{Alphabet, Lexer, NONE, Tables};
use core::cell::RefCell;

pub(crate) struct Tokenizer<'a, G> {
    grammar: &'a G,
    bytes: &'a [u8],
    /// For the stack of the tokens that nest.
    memory: &'a mut dyn Memory,
    limits: Limits,
    cutter: Cutter,
    window: Window,
    /// Whether the window has the first token of the text.
    is_first: bool,
    /// Whether the window has the last token of the text.
    is_last: bool,
    /// The slot that is likely to be read next.
    hint: usize,
    /// The start of the token at which a limit was reached, and the limit.
    limit_reached: Option<(usize, Stop)>,
}

#[inline(always)]
fn lexer(grammar: &impl Tables) -> Lexer<'_> {
    grammar.lexer().expect("a grammar with a lexer")
}

impl<'a, G: Tables> Tokenizer<'a, G> {
    #[inline(always)]
    pub fn new(
        grammar: &'a G,
        bytes: &'a [u8],
        memory: &'a mut dyn Memory,
        limits: Limits,
    ) -> Self {
        let window = Window {
            count: 0,
            starts: [0; SLOTS + 1],
            ends: [0; SLOTS],
            values: [0; SLOTS],
            pause: 1,
            skips: 0,
        };
        let cutter = Cutter::at(&lexer(grammar), 0);
        Self {
            grammar,
            bytes,
            memory,
            limits,
            cutter,
            window,
            is_first: true,
            is_last: false,
            hint: 0,
            limit_reached: None,
        }
    }

    /// Calls `each` with the values, the starts and the ends of the tokens, one window at a time. Text
    /// that is no token comes as an empty last token.
    #[inline(always)]
    pub fn for_each_window<E>(
        &mut self,
        mut each: impl FnMut(&[u32], &[usize], &[usize]) -> Result<(), E>,
    ) -> Result<(), E> {
        while !self.is_last {
            self.refill();
            let Window { starts, ends, values, .. } = &self.window;
            let ready = self.ready();
            each(&values[..ready], &starts[..ready], &ends[..ready])?;
        }
        Ok(())
    }

    /// The real cause of `stop`. An engine sees a limit of the lexer as a syntax error, so this returns
    /// the limit in that case.
    pub fn cause(&self, stop: Stop) -> Stop {
        match (stop, self.limit_reached) {
            (Stop::Syntax(0), Some((start, limit)))
                if self.is_first && start == self.window.starts[0] =>
            {
                limit
            }
            (Stop::Syntax(offset), Some((start, limit))) if offset == start => limit,
            _ => stop,
        }
    }

    /// The limit that the lexer has reached, if any.
    pub fn limit(&self) -> Option<Stop> {
        self.limit_reached.map(|(_, limit)| limit)
    }

    /// The full scan of the first token at or after `offset` that is not skipped. `None` if the text
    /// ends first.
    pub fn scan_for_error(&mut self, offset: usize) -> Result<Option<Scan>, Stop> {
        self.start_again(offset);
        while let Some(scan) = self.cut()? {
            if scan.token == NONE || !lexer(self.grammar).is_skipped(scan.token) {
                // The failed states of earlier scans may have cut this scan short.
                self.start_again(scan.start);
                return self.cut();
            }
        }
        Ok(None)
    }

    /// The first scan before `offset` that settled for a match only because the text ended.
    pub fn unclosed_before(&mut self, offset: usize) -> Option<Scan> {
        let lexer = lexer(self.grammar);
        if lexer.cutting.watched.len() == 0 && !lexer.nests() {
            return None;
        }
        self.start_again(0);
        let length = self.bytes.len();
        core::iter::from_fn(|| self.cut().ok()?)
            .take_while(|scan| scan.start < offset && scan.token != NONE)
            .find(|scan| scan.end < length && scan.reach == length)
    }

    /// The stack that `scan` had at its reach. Ending a scan changes the stack, so the scan is run
    /// again.
    pub fn stack_of(&mut self, scan: Option<Scan>) -> &[u64] {
        let Some(scan) = scan.filter(|scan| scan.has_pushed && scan.end < scan.reach) else {
            return &[];
        };
        self.start_again(scan.start);
        let text = (&self.bytes[..scan.reach], Rest::Unknown);
        let work = self.limits.work_for(self.bytes.len());
        match self.cutter.next_within(&lexer(self.grammar), text, self.memory, work) {
            Ok(Cut::Waiting) => self.cutter.open_words(self.memory.words()),
            _ => &[],
        }
    }

    fn start_again(&mut self, offset: usize) {
        self.cutter = Cutter::at(&lexer(self.grammar), offset);
    }

    /// The number of slots whose token is known to be the last, or to have another token after it.
    #[inline(always)]
    fn ready(&self) -> usize {
        self.window.count - usize::from(!self.is_last)
    }

    /// The slot of the token at `offset`.
    #[inline(always)]
    fn locate(&mut self, offset: usize) -> usize {
        match self.window.starts[..self.ready()].get(self.hint) {
            Some(&start) if start == offset => self.hint,
            _ => self.search(offset),
        }
    }

    #[inline(never)]
    fn search(&mut self, offset: usize) -> usize {
        match self.window.starts[..self.window.count].binary_search(&offset) {
            Ok(slot) if slot < self.ready() => return slot,
            Err(0) if self.is_first => return 0,
            Ok(_) => {}
            Err(_) => {
                self.start_again(offset);
                self.window.count = 0;
                self.is_first = offset == 0;
                self.is_last = false;
            }
        }
        self.refill();
        0
    }

    /// Drops the tokens that are ready, and cuts the next tokens.
    #[inline(never)]
    fn refill(&mut self) {
        let Self { grammar, bytes, window, .. } = self;
        let grammar = *grammar;
        let bytes = *bytes;
        if let Some(last) = core::mem::take(&mut window.count).checked_sub(1) {
            window.push(window.values[last], window.starts[last], window.ends[last]);
            self.is_first = false;
        }
        let lexer = lexer(grammar);
        while self.window.count < SLOTS / 4 && !self.is_last {
            if self.cutter.has_no_failed_states() {
                let window = &mut self.window;
                let start = self.cutter.scan.start;
                let (start, needs_cutter) = vector::with_best(
                    #[inline(always)]
                    |vectors| window.fill(grammar, vectors, bytes, start),
                );
                self.cutter.move_to(&lexer, start);
                if !needs_cutter || self.window.count == SLOTS {
                    continue;
                }
            }
            let start = self.cutter.scan.start;
            match self.cut() {
                Ok(None) => self.is_last = true,
                Ok(Some(Scan { token, end, .. })) if token != NONE => {
                    if !lexer.is_skipped(token) {
                        self.window.push(token, start, end);
                    }
                }
                stuck => {
                    self.limit_reached = stuck.err().map(|limit| (start, limit));
                    self.window.push(lexer.cutting.no_token as u32, start, start);
                    self.is_last = true;
                }
            }
        }
        self.window.starts[self.window.count] = bytes.len();
    }

    /// The next scan, or `None` at the end.
    fn cut(&mut self) -> Result<Option<Scan>, Stop> {
        let limit = self.limits.work_for(self.bytes.len());
        match self.cutter.next_within(
            &lexer(self.grammar),
            (self.bytes, Rest::Nothing),
            self.memory,
            limit,
        )? {
            Cut::Made(scan) => Ok(Some(scan)),
            _ => Ok(None),
        }
    }
}

/// The tokens of a text, as the engines read them.
pub(crate) struct Lexed<'t, 'a, G> {
    tokenizer: &'t RefCell<Tokenizer<'a, G>>,
    /// The length of the text in bytes, or 0 if the text has no token.
    length: usize,
}

impl<G> Clone for Lexed<'_, '_, G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Lexed<'_, '_, G> {}

impl<'t, 'a, G: Tables> Lexed<'t, 'a, G> {
    #[inline(always)]
    pub fn new(tokenizer: &'t RefCell<Tokenizer<'a, G>>) -> Self {
        let mut own = tokenizer.borrow_mut();
        own.refill();
        Self { tokenizer, length: if own.window.count == 0 { 0 } else { own.bytes.len() } }
    }
}

impl<G: Tables> Items for Lexed<'_, '_, G> {
    /// An empty view: only `read` and `scan` give the values.
    #[inline(always)]
    fn view(&self) -> View<'_> {
        View::Values(&[])
    }

    fn matched(self, _: usize) -> impl AsRef<[u64]> {
        []
    }

    #[inline(always)]
    fn len(self) -> usize {
        self.length
    }

    #[inline(always)]
    fn read(self, _: &Alphabet<'_>, offset: usize) -> (Option<u32>, usize) {
        let tokenizer = &mut *self.tokenizer.borrow_mut();
        let slot = tokenizer.locate(offset);
        tokenizer.hint = slot + 1;
        (Some(tokenizer.window.values[slot]), tokenizer.window.starts[slot + 1])
    }

    #[inline(always)]
    fn scan(self, _: &Alphabet<'_>, offset: usize, mut accept: impl FnMut(u32) -> bool) -> usize {
        if offset == self.length {
            return offset;
        }
        let tokenizer = &mut *self.tokenizer.borrow_mut();
        let mut first = tokenizer.locate(offset);
        loop {
            for (index, &value) in
                tokenizer.window.values[first..tokenizer.ready()].iter().enumerate()
            {
                if !accept(value) {
                    tokenizer.hint = first + index;
                    return tokenizer.window.starts[first + index];
                }
            }
            if tokenizer.is_last {
                return self.length;
            }
            tokenizer.refill();
            first = 0;
        }
    }
}
