//! Finishes a scan with [`Threads`], when a token has nested more deeply than the automaton goes.

use super::scan::{Rest, Scan};
use super::threads::Threads;
use crate::input::decode;
use crate::tables::NONE;
use crate::tables::lexer::{END_OF_TEXT, Program};

/// The words of memory that the threads get at first.
const FIRST_WORDS: usize = 256;

/// The threads of one scan. If their memory is too small, they start again with twice as much.
#[derive(Clone, Copy)]
pub(super) struct ThreadScan {
    threads: Option<Threads>,
    /// How many bytes of the scan the threads have read.
    read: usize,
    /// The words of memory that the threads take, or 0 if they have not begun.
    pub words: usize,
}

pub(super) enum Outcome {
    Done,
    Waiting,
    OutOfMemory,
    /// The threads have done all the work that the limit allows.
    OutOfWork,
}

impl ThreadScan {
    pub const IDLE: Self = Self { threads: None, read: 0, words: 0 };

    /// Gives `scan` the match of the threads, if that beats the match of the automaton. Work beyond a
    /// small allowance for each byte is added to `wasted`, which must not pass `limit`.
    #[cold]
    pub const fn run(
        &mut self,
        program: &Program<'_>,
        scan: &mut Scan,
        (bytes, rest): (&[u8], Rest),
        memory: &mut [u64],
        wasted: &mut u64,
        limit: u64,
    ) -> Outcome {
        const STEPS_FOR_A_BYTE: u64 = 16;
        if self.words == 0 {
            self.words = FIRST_WORDS;
        }
        let Some((memory, _)) = memory.split_at_mut_checked(self.words) else {
            return Outcome::OutOfMemory;
        };
        if self.threads.is_none() {
            self.threads = Threads::new(program, memory);
            self.read = 0;
        }
        let Some(mut threads) = self.threads else { return self.grow() };
        let mut offset = scan.start + self.read;
        while !threads.list(memory).is_empty() {
            scan.unfinished = threads.first_token(program, memory);
            threads.work = 0;
            let (value, end) = match rest {
                _ if offset < bytes.len() && program.is_text => decode(bytes, offset),
                _ if offset < bytes.len() => (bytes[offset] as u32, offset + 1),
                Rest::Nothing => (END_OF_TEXT, offset),
                Rest::Unread => break,
                Rest::Unknown => {
                    self.threads = Some(threads);
                    self.read = offset - scan.start;
                    return Outcome::Waiting;
                }
            };
            if threads.read(program, memory, value).is_none() {
                return self.grow();
            }
            *wasted += threads.work.saturating_sub(STEPS_FOR_A_BYTE);
            if *wasted > limit {
                self.threads = None;
                return Outcome::OutOfWork;
            }
            if threads.matched != NONE {
                offer(program, scan, program.tokens.get(threads.matched as usize), end, value);
            } else if threads.list(memory).is_empty() {
                break;
            }
            if end > scan.reach {
                scan.reach = end;
            }
            if value == END_OF_TEXT {
                break;
            }
            offset = end;
        }
        if offset < scan.reach {
            scan.unfinished = NONE;
        }
        *self = Self::IDLE;
        Outcome::Done
    }

    const fn grow(&mut self) -> Outcome {
        *self = Self { words: self.words.saturating_mul(2), ..Self::IDLE };
        Outcome::OutOfMemory
    }
}

/// Gives `scan` this match if it is longer, or as long and of a better rank. A match that has read the
/// end of the text is longer than a match that has not.
const fn offer(program: &Program<'_>, scan: &mut Scan, token: u32, end: usize, value: u32) {
    let is_last = value == END_OF_TEXT;
    let wins = match end == scan.end {
        false => end > scan.end,
        true if is_last != scan.is_last => is_last,
        true => program.ranks.get(token as usize) < program.ranks.get(scan.token as usize),
    };
    if wins {
        scan.token = token;
        scan.end = end;
        scan.is_last = is_last;
    }
}
