//! A Pike VM for a lexer's [`Program`]. It runs all readings of some tokens at once, as *threads*, in
//! the order in which ANTLR prefers them. Unlike the textbook VM, it has calls.
//!
//! In `'/*' .*? '*/'`, the reading that leaves the loop comes before the reading that stays in it. When
//! the first matches, the second is dropped, because it has passed a `Yield`. The macro runs the threads
//! ahead of time. They run at run time only where a token nests deeply, as in Lua's `[=======[`, whose
//! end no stack can find.
//!
//! The memory holds three lists and then the frames. The lists have the threads before a value is read,
//! the threads after it, and the threads still to follow. A frame has a word for each instruction of its
//! rule, with the last generation that came there. Each call has one frame for each frame of its caller,
//! so equal threads meet.

use crate::tables::NONE;
use crate::tables::lexer::{END_OF_TEXT, Op, Program};

/// The most words that a program may have.
pub const MAX_PROGRAM: usize = 1 << PLACE_BITS;
/// The most tokens that a program may start with.
pub const MAX_ENTRIES: usize = 1 << (31 - PLACE_BITS);

const PLACE_BITS: u32 = 20;
/// Each of the three lists has one part in this many of the memory.
const LIST_SHARE: usize = 8;

/// One reading. Its word holds these fields from the highest bits down, so equal readings are equal
/// words.
#[derive(Clone, Copy)]
struct Thread {
    /// The wrapping sum of `frame` and a place in the rule is the index of that place's word in the
    /// memory.
    frame: u32,
    place: u32,
    entry: u32,
    yields: bool,
}

impl Thread {
    const fn of(word: u64) -> Self {
        let frame = (word >> 32) as u32;
        let low = word as u32;
        let entry = (low >> 1) % MAX_ENTRIES as u32;
        Self { frame, place: low >> (32 - PLACE_BITS), entry, yields: low & 1 != 0 }
    }

    const fn word(self) -> u64 {
        let low = self.place << (32 - PLACE_BITS) | self.entry << 1 | self.yields as u32;
        (self.frame as u64) << 32 | low as u64
    }

    const fn at(self, place: usize) -> Self {
        Self { place: place as u32, ..self }
    }

    const fn slot(self) -> usize {
        self.frame.wrapping_add(self.place) as usize
    }
}

/// The readings that are still alive. A method that returns `None` has run out of memory, and the
/// threads must not be used after that.
#[derive(Clone, Copy)]
pub struct Threads {
    /// The words of the memory.
    capacity: usize,
    /// The words of the memory that are in use.
    used: usize,
    /// Where the list of the current threads starts in the memory.
    list: usize,
    count: usize,
    /// Goes up with each value that is read.
    generation: u64,
    /// The argument of the best `Match` that the last value led to, or `NONE`.
    pub matched: u32,
    /// The number of instructions that were followed.
    pub work: u64,
}

impl Threads {
    /// The threads at the start of the program's entries. They claim all of `memory`.
    pub const fn new(program: &Program<'_>, memory: &mut [u64]) -> Option<Self> {
        let capacity = memory.len();
        let used = 3 * (memory.len() / LIST_SHARE);
        let mut threads =
            Self { capacity, used, list: 0, count: 0, generation: 1, matched: NONE, work: 0 };
        let Some(frame) = threads.frame(program, memory, 0) else { return None };
        let mut entry = 0;
        while entry < program.entries.len() {
            let place = program.entries.get(entry);
            let first = Thread { frame, place, entry: entry as u32, yields: false };
            if threads.follow(program, memory, first, 0, &mut { NONE }).is_none() {
                return None;
            }
            entry += 1;
        }
        Some(threads)
    }

    /// Moves every thread over one value.
    pub const fn read(
        &mut self,
        program: &Program<'_>,
        memory: &mut [u64],
        value: u32,
    ) -> Option<()> {
        let mut index = self.list;
        let end = self.list + self.count;
        let mut finished = NONE;
        self.list = self.capacity / LIST_SHARE - self.list;
        self.count = 0;
        self.generation += 1;
        self.matched = NONE;
        while index < end {
            let thread = Thread::of(memory[index]);
            let place = thread.place as usize;
            let is_dropped = thread.yields && thread.entry == finished;
            if !is_dropped
                && has(program, Op::of(program.code.get(place)).1, value)
                && self
                    .follow(program, memory, thread.at(place + 1), value, &mut finished)
                    .is_none()
            {
                return None;
            }
            index += 1;
        }
        Some(())
    }

    /// The current threads, best first. They are the whole state of the VM.
    pub const fn list<'m>(&self, memory: &'m [u64]) -> &'m [u64] {
        memory.split_at(self.list).1.split_at(self.count).0
    }

    /// Goes back to an earlier result of [`list`](Self::list).
    pub fn restore(&mut self, memory: &mut [u64], list: &[u64]) {
        self.count = list.len();
        memory[self.list..][..list.len()].copy_from_slice(list);
    }

    /// The token of the best reading, or `NONE`.
    pub(super) const fn first_token(&self, program: &Program<'_>, memory: &[u64]) -> u32 {
        let [first, ..] = *self.list(memory) else { return NONE };
        let mut place = program.entries.at(Thread::of(first).entry as usize);
        loop {
            match Op::of(program.code.get(place)) {
                (Op::Match, number) => return program.tokens.get(number),
                (Op::Call, _) => place += 2,
                _ => place += 1,
            }
        }
    }

    /// A new frame for the rule at `rule`.
    const fn frame(
        &mut self,
        program: &Program<'_>,
        memory: &mut [u64],
        rule: usize,
    ) -> Option<u32> {
        let start = self.used;
        let length = program.code.at(rule);
        if length > self.capacity - start || start + length > u32::MAX as usize {
            return None;
        }
        while self.used < start + length {
            memory[self.used] = 0;
            self.used += 1;
        }
        Some((start as u32).wrapping_sub(rule as u32))
    }

    /// Lists the threads that `first` leads to without reading: its ε-closure. `finished` is the last
    /// entry that has matched.
    const fn follow(
        &mut self,
        program: &Program<'_>,
        memory: &mut [u64],
        first: Thread,
        value: u32,
        finished: &mut u32,
    ) -> Option<()> {
        let length = self.capacity / LIST_SHARE;
        let mut next = Some(first);
        let mut waiting = 0;
        loop {
            let thread = match next {
                Some(thread) => thread,
                None if waiting == 0 => return Some(()),
                None => {
                    waiting -= 1;
                    Thread::of(memory[2 * length + waiting])
                }
            };
            next = None;
            self.work += 1;
            let place = thread.place as usize;
            let seen = memory[thread.slot()];
            let mark = 1 << thread.yields as u32;
            if seen >> 2 == self.generation && seen & mark != 0 {
                continue;
            }
            memory[thread.slot()] =
                mark | if seen >> 2 == self.generation { seen } else { self.generation << 2 };
            match Op::of(program.code.get(place)) {
                (Op::Read, set) if value == END_OF_TEXT && has(program, set, value) => {
                    next = Some(thread.at(place + 1))
                }
                (Op::Read, _) if thread.yields && thread.entry == *finished => {}
                (Op::Read, _) if self.count == length => return None,
                (Op::Read, _) => {
                    memory[self.list + self.count] = thread.word();
                    self.count += 1;
                }
                (Op::Fork, _) if waiting == length => return None,
                (Op::Fork, other) => {
                    memory[2 * length + waiting] = thread.at(other).word();
                    next = Some(thread.at(place + 1));
                    waiting += 1;
                }
                (Op::Jump, other) => next = Some(thread.at(other)),
                (Op::Yield, _) => next = Some(Thread { yields: true, ..thread.at(place + 1) }),
                (Op::Call, rule) => {
                    // The spare word holds the called frame, whose first word holds the return address.
                    let spare = thread.slot() + 1;
                    if memory[spare] == 0 {
                        let Some(frame) = self.frame(program, memory, rule) else { return None };
                        let header = Thread { frame, ..thread.at(rule) };
                        memory[header.slot()] = thread.at(place + 2).word();
                        memory[spare] = header.word();
                    }
                    next = Some(Thread {
                        frame: Thread::of(memory[spare]).frame,
                        ..thread.at(rule + 1)
                    });
                }
                (Op::Return, rule) => {
                    let Thread { frame, place, .. } = Thread::of(memory[thread.at(rule).slot()]);
                    next = Some(Thread { frame, place, ..thread });
                }
                (Op::Match, number) => {
                    *finished = thread.entry;
                    if self.matched == NONE {
                        self.matched = number as u32;
                    }
                }
            }
        }
    }
}

const fn has(program: &Program<'_>, set: usize, value: u32) -> bool {
    program.sets.get(set).rank(value) % 2 == 1
}
