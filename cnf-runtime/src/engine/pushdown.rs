//! The pushdown automaton: a deterministic automaton that the macro has built, with a stack for
//! nesting. With no stack, as for most regular grammars, it is a DFA.
//!
//! **When it runs.** For every verdict, if the automaton has *closed*: the macro has found all its
//! states. The exception is the user's own tokens, where a matcher, or a token that matches
//! patterns which look distinct, goes to CYK. If the automaton has not closed, its explored part
//! serves the calls that have no cache, and is the last resort when the other engines reach a
//! limit.
//!
//! **The textbook.** A deterministic pushdown automaton looks at the top of its stack on every
//! move. This one does only on an edge that pops, so most items take one look-up in a table. It
//! reads UTF-8 byte by byte, and decodes a character only if its first byte does not settle its
//! class. A run of bytes that keep the state, as in a string, is skipped with vector instructions.
//!
//! **An example.** With `S -> '(' S ')' | x` and `((x))`, the first `(` leads to a state that waits
//! for `S )` and the end. The second pushes a symbol for "then `)` and the end", and leads to a
//! state that waits for `S )` and then for what is on the stack. Any further `(` would push, and
//! stay there. The edge of the first `)` pops, and the popped symbol picks the next state: the one
//! that waits for the last `)`.

use crate::input::{Items, View, decode};
use crate::limits::{Memory, Stop};
use crate::simd::runs::skip_known;
use crate::simd::vector::{self, Vectors};
use crate::tables::automaton::{MAX_RUNS, Signal};
use crate::tables::{Alphabet, Automaton, Tables};

/// How far the automaton has come. Its stack is the first `depth` words of the memory.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub state: usize,
    pub depth: usize,
}

/// Why an edge was not taken. After `Dead` and `Full` the cursor is as it was.
#[derive(Clone, Copy)]
pub(crate) enum Halt {
    Dead,
    Unexplored,
    Full,
}

impl Cursor {
    #[inline(always)]
    pub const fn start(automaton: &Automaton<'_>) -> Self {
        Self { state: automaton.start, depth: 0 }
    }

    /// Takes the edge to `node`, through its pops and its push.
    #[inline(always)]
    pub const fn follow(
        &mut self,
        automaton: &Automaton<'_>,
        stack: &mut [u64],
        mut node: usize,
    ) -> Result<(), Halt> {
        if automaton.stack_symbols > 0 {
            while node >= automaton.first_pop {
                self.depth -= 1;
                node = automaton.pop(node, stack[self.depth] as usize);
            }
            if node > automaton.signal(Signal::Decode) {
                if self.depth == stack.len() {
                    return Err(Halt::Full);
                }
                let (symbol, state) = automaton.push(node);
                stack[self.depth] = symbol as u64;
                self.depth += 1;
                node = state;
            }
        }
        if node < automaton.states {
            self.state = node;
            Ok(())
        } else if automaton.closed || node == automaton.signal(Signal::Dead) {
            Err(Halt::Dead)
        } else {
            Err(Halt::Unexplored)
        }
    }
}

/// Reads `input`. After a syntax error the cursor is still the one before the offending item.
/// `None` means that CYK has to decide.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn feed<G: Tables>(
    grammar: &G,
    cursor: &mut Cursor,
    memory: &mut impl Memory,
    input: impl Items,
) -> Option<Result<(), Stop>> {
    let automaton = grammar.automaton()?;
    let mut offset = 0;
    loop {
        let stack = memory.words();
        let halt;
        (offset, halt) = if input.view().as_bytes().is_some() {
            vector::with_best(
                #[inline(always)]
                |vectors| scan_bytes(grammar, vectors, cursor, stack, input.view(), offset),
            )
        } else {
            scan_items(&automaton, &grammar.alphabet(), cursor, stack, input, offset)
        };
        match halt {
            None => return Some(Ok(())),
            Some(Halt::Full) if automaton.stack_symbols > 0 => {
                if !memory.reserve(cursor.depth + 1) {
                    return Some(Err(Stop::Memory));
                }
            }
            // The conditions are constants that let the linker drop CYK.
            Some(Halt::Unexplored) if !automaton.closed || input.view().are_tokens() => {
                return None;
            }
            Some(_) => return Some(Err(Stop::Syntax(offset))),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_bytes<G: Tables>(
    grammar: &G,
    vectors: Option<Vectors>,
    paused: &mut Cursor,
    stack: &mut [u64],
    input: View<'_>,
    mut offset: usize,
) -> (usize, Option<Halt>) {
    // The tables are fetched on this side of the call that enables vectors, where they are still constants.
    let (Some(automaton), Some(bytes)) = (grammar.automaton(), input.as_bytes()) else {
        return (offset, Some(Halt::Unexplored));
    };
    let mut cursor = *paused;
    // With the state checked here, the loop need not check it for each byte.
    assert!(cursor.state < automaton.states);
    let halt = loop {
        let Some(&byte) = bytes.get(offset) else {
            break None;
        };
        let mut node = automaton.edge(automaton.byte_columns.at(byte as usize), cursor.state);
        offset += 1;
        if node < automaton.first_wide {
            // Blanks often come singly, so skipping waits for the second.
            if core::mem::replace(&mut cursor.state, node) == node && node >= automaton.plain_states
            {
                offset = skip_state::<false>(&automaton, vectors, node, bytes, offset);
            }
        } else if node < automaton.states {
            cursor.state = node;
            offset = skip_state::<true>(&automaton, vectors, node, bytes, offset);
        } else {
            if node == automaton.signal(Signal::Decode) {
                let class = grammar.alphabet().class(decode(bytes, offset - 1).0);
                node = automaton.class_edge(class, cursor.state);
            }
            if let Err(halt) = cursor.follow(&automaton, stack, node) {
                offset -= 1;
                break Some(halt);
            }
        }
    };
    *paused = cursor;
    (offset, halt)
}

/// Skips some of the run of `state`, which is wide or not as `WIDE` says.
///
/// The function branches to a copy of the code for each run. The processor predicts that branch, and so looks
/// at the bytes without waiting for the look-ups that lead to `state`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_state<const WIDE: bool>(
    automaton: &Automaton<'_>,
    vectors: Option<Vectors>,
    state: usize,
    bytes: &[u8],
    offset: usize,
) -> usize {
    macro_rules! try_each {
        ($($run:literal)*) => {
            const { assert!([$($run),*].len() == MAX_RUNS) };
            $(if $run < automaton.run_ends.len() {
                let end = automaton.run_ends.at($run);
                if (end > automaton.first_wide) == WIDE && state < end {
                    let run = (automaton.run($run), automaton.members($run));
                    return skip_known::<WIDE>(vectors, run, bytes, offset);
                }
            })*
        };
    }
    try_each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    offset
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_items(
    automaton: &Automaton<'_>,
    alphabet: &Alphabet<'_>,
    cursor: &mut Cursor,
    stack: &mut [u64],
    input: impl Items,
    start: usize,
) -> (usize, Option<Halt>) {
    let mut halt = Halt::Unexplored;
    let offset = input.scan(
        alphabet,
        start,
        #[inline(always)]
        |value| {
            let node = automaton.class_edge(alphabet.class(value), cursor.state);
            cursor.follow(automaton, stack, node).map_err(|cause| halt = cause).is_ok()
        },
    );
    (offset, (offset < input.len()).then_some(halt))
}
