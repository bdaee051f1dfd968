//! Finds one token after another. It can wait for more text, and for more memory.
//!
//! A token that nests has a stack, whose words also say where they were pushed. Those that a scan
//! never pops stay at its bottom: a later scan that opens the same bracket cannot close it either.

use super::deep::{Deep, Outcome};
use super::doomed::{Doomed, edge};
use super::scan::{Rest, Scan};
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
    Full,
    /// More was wasted than it may be.
    Spent,
}

#[derive(Clone, Copy)]
pub(crate) struct Cutter {
    pub scan: Scan,
    /// Those at the start of the scan, and the same at its reach.
    doomed: Doomed,
    beside: Doomed,
    /// The words at the bottom of the stack that were never popped, and the start of their scan.
    unclosed: usize,
    unclosed_start: usize,
    /// The bytes that were read in vain in tokens that nest, where nothing else bounds them.
    pub wasted: u64,
    deep: Deep,
}

impl Cutter {
    #[inline(always)]
    pub const fn at(lexer: &Lexer<'_>, offset: usize) -> Self {
        let (scan, doomed) = (Scan::at(lexer, offset), Doomed::NONE);
        Self {
            scan,
            doomed,
            beside: doomed,
            unclosed: 0,
            unclosed_start: 0,
            wasted: 0,
            deep: Deep::IDLE,
        }
    }

    /// Whether it knows nothing that a scan by other means would have to.
    #[inline(always)]
    pub const fn is_calm(&self) -> bool {
        self.doomed.is_empty
    }

    /// Goes on at the start of a later token. It must be calm.
    #[inline(always)]
    pub const fn move_to(&mut self, lexer: &Lexer<'_>, offset: usize) {
        self.scan = Scan::at(lexer, offset);
    }

    /// Notes that the text before the scan is gone.
    #[cfg(feature = "alloc")]
    pub const fn drop_read(&mut self) {
        let read = self.scan.start;
        (self.scan.start, self.scan.end, self.scan.reach) =
            (0, self.scan.end - read, self.scan.reach - read);
        self.doomed.offset = self.doomed.offset.saturating_sub(read);
        self.beside.offset = self.beside.offset.saturating_sub(read);
        self.unclosed_start = self.unclosed_start.wrapping_sub(read);
    }

    /// The words of the stack that are in use.
    pub const fn words(&self) -> usize {
        self.unclosed + self.scan.depth + self.deep.room
    }

    /// The words of `stack` that the scan has pushed and not popped.
    #[cfg(feature = "__build")]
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
            return Cut::Spent;
        } else if self.deep.room > 0 {
            return self.finish_deep(lexer, (bytes, rest), stack, limit);
        }
        let (automaton, mut scan) = (&lexer.automaton, self.scan);
        let mut is_known = false;
        while scan.reach < bytes.len() && !is_known {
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
                        return Cut::Full;
                    }
                    stack[self.unclosed + scan.depth] =
                        ((scan.reach - scan.start) as u64) << NODE_BITS | node as u64;
                    (scan.depth, scan.has_pushed, node) =
                        (scan.depth + 1, true, automaton.push(node).1);
                    is_known = self.is_unclosed(lexer, stack, scan.reach, node);
                } else if node >= automaton.states {
                    break;
                }
            }
            (scan.state, scan.reach) = (node, scan.reach + 1);
            let token = lexer.cutting.tokens.get(node);
            if token != NONE {
                (scan.token, scan.end, scan.end_state) = (token, scan.reach, node);
            }
            scan.is_deep |= lexer.is_deep(node);
            if !self.beside.is_empty {
                self.beside.advance(lexer, bytes, scan.reach);
                is_known |= self.beside.offset == scan.reach && self.beside.has(lexer, node);
            }
        }
        self.scan = scan;
        if scan.reach == bytes.len() && !is_known {
            let (is_empty, last) = (scan.reach == scan.start, lexer.last_token(scan.state));
            match rest {
                Rest::Unknown if is_empty || !lexer.cutting.dead_ends.has(scan.state) => {
                    return Cut::Waiting;
                }
                _ if is_empty => return Cut::End,
                Rest::Nothing if last != NONE => {
                    (scan.token, scan.end, scan.is_last) = (last, scan.reach, true)
                }
                _ => {}
            }
        }
        if scan.is_deep {
            self.scan = Scan { depth: 0, ..scan };
            return self.finish_deep(lexer, (bytes, rest), stack, limit);
        }
        self.finish(lexer, scan, bytes, stack, !is_known)
    }

    #[cold]
    const fn finish_deep(
        &mut self,
        lexer: &Lexer<'_>,
        text: (&[u8], Rest),
        stack: &mut [u64],
        limit: u64,
    ) -> Cut {
        let (program, memory) =
            (Program::decode(lexer.cutting.program), stack.split_at_mut(self.unclosed).1);
        match self.deep.run(&program, &mut self.scan, text, memory, (&mut self.wasted, limit)) {
            Outcome::Over => self.finish(lexer, self.scan, text.0, stack, false),
            Outcome::Waiting => Cut::Waiting,
            Outcome::Full => Cut::Full,
            Outcome::Spent => Cut::Spent,
        }
    }

    /// Ends a scan. Its open brackets are kept if they are `news`.
    const fn finish(
        &mut self,
        lexer: &Lexer<'_>,
        scan: Scan,
        bytes: &[u8],
        stack: &mut [u64],
        news: bool,
    ) -> Cut {
        if scan.token == NONE {
            return Cut::Made(scan);
        }
        if scan.reach > scan.end && !scan.is_deep {
            self.doomed.advance(lexer, bytes, scan.end + 1);
            self.doomed.insert(lexer, edge(lexer, scan.end_state, bytes, scan.end));
            self.beside = self.doomed;
        } else if !self.doomed.is_empty {
            self.doomed.advance(lexer, bytes, scan.end);
            self.beside = self.doomed;
        }
        if scan.has_pushed || scan.is_deep {
            self.wasted += (scan.reach - scan.end) as u64;
        }
        if news && scan.depth > 0 {
            let (mut kept, mut level) = (0, 0);
            while level < scan.depth {
                stack[kept] = stack[self.unclosed + level];
                kept += (scan.start + pushed_at(stack[kept]) >= scan.end) as usize;
                level += 1;
            }
            (self.unclosed, self.unclosed_start) = (kept, scan.start);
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
        let (wanted, mut low, mut high) =
            (offset.wrapping_sub(self.unclosed_start), 0, self.unclosed);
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
