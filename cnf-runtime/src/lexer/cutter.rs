//! Maximal munch in full: finds one token after another. It can pause for more text, and for more
//! memory.
//!
//! A token that nests has a stack, whose words also say where they were pushed. The words that a scan
//! never pops stay at the bottom of the stack: a later scan that opens the same bracket cannot close it
//! either, and so stops at once.

use super::failed_states::{FailedStates, edge};
use super::scan::{Rest, Scan};
use super::thread_scan::{Outcome, ThreadScan};
use crate::limits::{Memory, Stop, cost};
use crate::tables::lexer::Program;
use crate::tables::{Lexer, NONE};

/// A word of the stack has its push node in this many low bits. The other bits count the bytes that the
/// scan had read before the push.
const NODE_BITS: u32 = 24;

/// How a call of [`Cutter::next`] ended.
#[derive(Clone, Copy)]
pub(crate) enum Cut {
    /// This scan is over. If it found a token, the next scan starts at the token's end.
    Made(Scan),
    /// All of the text is cut.
    End,
    /// The token may go on in text that is still to come.
    Waiting,
    /// The stack needs more words.
    OutOfMemory,
    /// More work was wasted than the limit allows.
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

/// The current scan, and what earlier scans have found out about the text ahead.
#[derive(Clone, Copy)]
pub(crate) struct Cutter {
    pub scan: Scan,
    /// The failed states at the start of the scan.
    failed_at_start: FailedStates,
    /// The failed states at the reach of the scan.
    failed_at_reach: FailedStates,
    /// The number of words at the bottom of the stack that were never popped.
    unclosed: usize,
    /// The start of the scan that pushed the unclosed words.
    unclosed_start: usize,
    /// The bytes that were read in vain in tokens that nest. Only the work limit bounds them.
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

    /// Whether `fused`, which knows nothing of failed states, may cut the next tokens.
    #[inline(always)]
    pub const fn has_no_failed_states(&self) -> bool {
        self.failed_at_start.is_empty
    }

    /// Continues at the start of a later token. The cutter must have no failed states.
    #[inline(always)]
    pub const fn move_to(&mut self, lexer: &Lexer<'_>, offset: usize) {
        self.scan = Scan::at(lexer, offset);
    }

    /// Shifts all offsets, after the caller has dropped the text before the scan.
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

    /// Continues the scan in `bytes`, unless the wasted work is above `limit`.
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

    /// Calls [`next`](Self::next) with a stack that grows as needed, and with a limit of `work` steps.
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

    /// Ends a scan, records what it read in vain, and starts the next scan after its token.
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

    /// Whether an earlier scan pushed a word at `offset`, went on in `state`, and never popped the word.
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
