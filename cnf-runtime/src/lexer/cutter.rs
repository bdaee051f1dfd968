//! Finds one token after another. It can wait for more text, and for more memory.
//!
//! A token that nests has a stack, whose words also say where they were pushed. Those that a scan
//! never pops stay at its bottom: a later scan that opens the same bracket cannot close it either.

use super::failed_states::{FailedStates, edge};
use super::scan::{Rest, Scan};
use super::thread_scan::{Outcome, ThreadScan};
use crate::limits::{Memory, Stop, cost};
use crate::tables::lexer::Program;
use crate::tables::{Lexer, NONE};

/// The low bits of a word of the stack are its push node, and the others the bytes read by then.
const NODE_BITS: u32 = 24;

/// How a call of [`Cutter::next`] ended.
#[derive(Clone, Copy)]
pub(crate) enum Cut {
    /// This scan is over. If it has a token, the next starts after that.
    Made(Scan),
    /// All of the text is cut.
    End,
    /// The token may go on in text that is still to come.
    Waiting,
    /// The stack needs more words.
    OutOfMemory,
    /// More was wasted than it may be.
    OutOfWork,
}

/// What becomes of the brackets that a finished scan has left open.
#[derive(Clone, Copy)]
enum OpenBrackets {
    /// The scan has shown that they never close, which later scans can use.
    Keep,
    /// The scan has shown nothing new: it stopped at a known failure, or the threads finished it.
    Discard,
}

#[derive(Clone, Copy)]
pub(crate) struct Cutter {
    pub scan: Scan,
    /// Those at the start of the scan, and the same at its reach.
    failed_at_start: FailedStates,
    failed_at_reach: FailedStates,
    /// The words at the bottom of the stack that were never popped, and the start of their scan.
    unclosed: usize,
    unclosed_start: usize,
    /// The bytes that were read in vain in tokens that nest, where nothing else bounds them.
    pub wasted: u64,
    thread_scan: ThreadScan,
}

impl Cutter {
    #[inline(always)]
    pub const fn at(lexer: &Lexer<'_>, offset: usize) -> Self {
        let scan = Scan::at(lexer, offset);
        let failed_at_start = FailedStates::NONE;
        Self {
            scan,
            failed_at_start,
            failed_at_reach: failed_at_start,
            unclosed: 0,
            unclosed_start: 0,
            wasted: 0,
            thread_scan: ThreadScan::IDLE,
        }
    }

    /// Whether it knows nothing that a scan by other means would have to.
    #[inline(always)]
    pub const fn has_no_failed_states(&self) -> bool {
        self.failed_at_start.is_empty
    }

    /// Goes on at the start of a later token. It must be calm.
    #[inline(always)]
    pub const fn move_to(&mut self, lexer: &Lexer<'_>, offset: usize) {
        self.scan = Scan::at(lexer, offset);
    }

    /// Notes that the text before the scan is gone.
    pub const fn drop_read(&mut self) {
        let read = self.scan.start;
        self.scan.start = 0;
        self.scan.end -= read;
        self.scan.reach -= read;
        self.failed_at_start.offset = self.failed_at_start.offset.saturating_sub(read);
        self.failed_at_reach.offset = self.failed_at_reach.offset.saturating_sub(read);
        self.unclosed_start = self.unclosed_start.wrapping_sub(read);
    }

    /// The words of the stack that are in use.
    pub const fn words(&self) -> usize {
        self.unclosed + self.scan.depth + self.thread_scan.words
    }

    /// The words of `stack` that the scan has pushed and not popped.
    pub fn open_words<'s>(&self, stack: &'s [u64]) -> &'s [u64] {
        &stack[self.unclosed..][..self.scan.depth]
    }

    /// Scans on in `bytes`, unless more than `limit` is wasted.
    pub const fn next(
        &mut self,
        lexer: &Lexer<'_>,
        (bytes, rest): (&[u8], Rest),
        stack: &mut [u64],
        limit: u64,
    ) -> Cut {
        if self.wasted > limit {
            return Cut::OutOfWork;
        } else if self.thread_scan.words > 0 {
            return self.finish_with_threads(lexer, (bytes, rest), stack, limit);
        }
        let automaton = &lexer.automaton;
        let mut scan = self.scan;
        let mut is_known_to_fail = false;
        while scan.reach < bytes.len() && !is_known_to_fail {
            let mut node = edge(lexer, scan.state, bytes, scan.reach);
            if node >= automaton.states {
                while node >= automaton.first_pop {
                    scan.depth -= 1;
                    let symbol = automaton.push(push_node(stack[self.unclosed + scan.depth])).0;
                    node = automaton.pop(node, symbol);
                }
                if automaton.is_push(node) {
                    if self.unclosed + scan.depth == stack.len() {
                        self.scan = scan;
                        return Cut::OutOfMemory;
                    }
                    stack[self.unclosed + scan.depth] =
                        ((scan.reach - scan.start) as u64) << NODE_BITS | node as u64;
                    scan.depth += 1;
                    scan.has_pushed = true;
                    node = automaton.push(node).1;
                    is_known_to_fail = self.is_unclosed(lexer, stack, scan.reach, node);
                } else if node >= automaton.states {
                    break;
                }
            }
            scan.state = node;
            scan.reach += 1;
            let token = lexer.cutting.tokens.get(node);
            if token != NONE {
                scan.token = token;
                scan.end = scan.reach;
                scan.end_state = node;
            }
            scan.is_deep |= lexer.is_deep(node);
            if !self.failed_at_reach.is_empty {
                self.failed_at_reach.advance(lexer, bytes, scan.reach);
                is_known_to_fail |= self.failed_at_reach.offset == scan.reach
                    && self.failed_at_reach.has(lexer, node);
            }
        }
        self.scan = scan;
        if scan.reach == bytes.len() && !is_known_to_fail {
            let is_empty = scan.reach == scan.start;
            let last = lexer.last_token(scan.state);
            match rest {
                Rest::Unknown if is_empty || !lexer.cutting.dead_ends.has(scan.state) => {
                    return Cut::Waiting;
                }
                _ if is_empty => return Cut::End,
                Rest::Nothing if last != NONE => {
                    scan.token = last;
                    scan.end = scan.reach;
                    scan.is_last = true;
                }
                _ => {}
            }
        }
        if scan.is_deep {
            self.scan = Scan { depth: 0, ..scan };
            return self.finish_with_threads(lexer, (bytes, rest), stack, limit);
        }
        let brackets = if is_known_to_fail { OpenBrackets::Discard } else { OpenBrackets::Keep };
        self.finish(lexer, scan, bytes, stack, brackets)
    }

    /// [`next`](Self::next), with a stack that grows and with so many steps of work.
    #[inline(always)]
    pub fn next_within(
        &mut self,
        lexer: &Lexer<'_>,
        text: (&[u8], Rest),
        memory: &mut dyn Memory,
        work: u64,
    ) -> Result<Cut, Stop> {
        loop {
            match self.next(lexer, text, memory.words(), work / cost::SEARCH as u64) {
                Cut::OutOfMemory if memory.reserve(self.words() + 1) => {}
                Cut::OutOfMemory => return Err(Stop::Memory),
                Cut::OutOfWork => return Err(Stop::Work),
                cut => return Ok(cut),
            }
        }
    }

    #[cold]
    const fn finish_with_threads(
        &mut self,
        lexer: &Lexer<'_>,
        text: (&[u8], Rest),
        stack: &mut [u64],
        limit: u64,
    ) -> Cut {
        let program = Program::decode(lexer.cutting.program);
        let memory = stack.split_at_mut(self.unclosed).1;
        match self.thread_scan.run(&program, &mut self.scan, text, memory, &mut self.wasted, limit)
        {
            Outcome::Done => self.finish(lexer, self.scan, text.0, stack, OpenBrackets::Discard),
            Outcome::Waiting => Cut::Waiting,
            Outcome::OutOfMemory => Cut::OutOfMemory,
            Outcome::OutOfWork => Cut::OutOfWork,
        }
    }

    /// Ends a scan. Its open brackets are kept if they are `news`.
    const fn finish(
        &mut self,
        lexer: &Lexer<'_>,
        scan: Scan,
        bytes: &[u8],
        stack: &mut [u64],
        brackets: OpenBrackets,
    ) -> Cut {
        if scan.token == NONE {
            return Cut::Made(scan);
        }
        if scan.reach > scan.end && !scan.is_deep {
            self.failed_at_start.advance(lexer, bytes, scan.end + 1);
            self.failed_at_start.insert(lexer, edge(lexer, scan.end_state, bytes, scan.end));
            self.failed_at_reach = self.failed_at_start;
        } else if !self.failed_at_start.is_empty {
            self.failed_at_start.advance(lexer, bytes, scan.end);
            self.failed_at_reach = self.failed_at_start;
        }
        if scan.has_pushed || scan.is_deep {
            self.wasted += (scan.reach - scan.end) as u64;
        }
        if matches!(brackets, OpenBrackets::Keep) && scan.depth > 0 {
            let mut kept = 0;
            let mut depth = 0;
            while depth < scan.depth {
                stack[kept] = stack[self.unclosed + depth];
                kept += (scan.start + pushed_at(stack[kept]) >= scan.end) as usize;
                depth += 1;
            }
            self.unclosed = kept;
            self.unclosed_start = scan.start;
        } else if self.unclosed > 0
            && pushed_at(stack[self.unclosed - 1]) < scan.end.wrapping_sub(self.unclosed_start)
        {
            self.unclosed = 0;
        }
        self.scan = Scan::at(lexer, scan.end);
        Cut::Made(scan)
    }

    /// Whether an earlier scan pushed at `offset`, went on in `state`, and never popped that.
    const fn is_unclosed(
        &self,
        lexer: &Lexer<'_>,
        stack: &[u64],
        offset: usize,
        state: usize,
    ) -> bool {
        let wanted = offset.wrapping_sub(self.unclosed_start);
        let (mut low, mut high) = (0, self.unclosed);
        while low < high {
            let middle = low + (high - low) / 2;
            if pushed_at(stack[middle]) < wanted {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low < self.unclosed
            && pushed_at(stack[low]) == wanted
            && lexer.automaton.push(push_node(stack[low])).1 == state
    }
}

pub(super) const fn push_node(word: u64) -> usize {
    (word & ((1 << NODE_BITS) - 1)) as usize
}

const fn pushed_at(word: u64) -> usize {
    (word >> NODE_BITS) as usize
}
