//! The lexer: an automaton whose states say which token the text so far is.
//!
//! A token has a value of the grammar's [`Alphabet`]. The values of skipped tokens come last.

use super::declare::table;
use super::{Alphabet, Automaton, NONE};

/// The most states that a lexer may have in [`CuttingParts::watched`].
pub const MAX_WATCHED: usize = 1_024;

/// In the fused edges: the byte starts characters of several classes.
pub const FUSED_DECODE: u16 = u16::MAX - 1;
/// In the fused edges: this token has to be cut by the automaton itself.
pub const FUSED_STOP: u16 = u16::MAX;

table! {
    /// What the states of a lexer's automaton mean, and the fused DFA, which is a faster copy of the
    /// automaton.
    ///
    /// In the fused DFA, a byte that ends a token starts the next token at once. A fused state is
    /// numbered by its offset in a column. The states come in this order: the state before a token, the
    /// states with a narrow run (such as of digits), the plain states, the states that are entered from
    /// another token, and the states with a wide run.
    Cutting from CuttingParts {
        /// The encoded [`Alphabet`] of the text.
        alphabet: bytes,
        /// The encoded [`Automaton`].
        automaton: bytes,
        /// The value of text that is no token. No terminal has it.
        no_token: number,
        /// The first value of a skipped token.
        first_skipped: number,
        /// For each state: its token, or `NONE`.
        tokens: u32s,
        /// For each state: its token if the text ends there, where that differs from `tokens`. Empty if
        /// no token needs the end.
        last_tokens: u32s,
        /// A bit for each state in which a token nests more deeply than the automaton goes. Empty if
        /// there is no such state.
        deep: u64s,
        /// The encoded [`Program`] of the tokens that nest more deeply than the automaton goes.
        program: bytes,
        /// A bit for each state in which no further text can change the token.
        dead_ends: u64s,
        /// The states that lie between a match and a cycle with no match. A scan that passes one may
        /// have to back up by any distance.
        watched: u32s,
        /// For each state: its index in `watched`, or `NONE`.
        watch_places: u32s,
        /// The bytes in a column of fused edges. Each edge takes two.
        height: number,
        /// The first fused state after the states with a narrow run.
        first_plain: number,
        /// The first fused state that starts a token.
        first_fresh: number,
        /// The first fused state that has a wide run.
        first_run: number,
        /// Where the column of each byte starts.
        byte_columns: u32s,
        /// Where the column of each class starts.
        class_columns: u32s,
        /// The columns of fused edges.
        edges: bytes,
        /// For each fused state: its token, or `NONE`.
        fused_tokens: u32s,
        /// For each fused state with a wide run: the bytes that end the run.
        runs: bytes,
        /// For each fused state with a narrow run: the bytes that end the run.
        narrow_runs: bytes,
    }
}

/// The tables of a lexer.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    pub(crate) alphabet: Alphabet<'a>,
    pub(crate) automaton: Automaton<'a>,
    pub(crate) cutting: Cutting<'a>,
}

impl<'a> Lexer<'a> {
    /// Reads an encoded [`Cutting`].
    pub const fn decode(bytes: &'a [u8]) -> Self {
        let cutting = Cutting::decode(bytes);
        let alphabet = Alphabet::decode(cutting.alphabet);
        Self { alphabet, automaton: Automaton::decode(cutting.automaton), cutting }
    }

    /// Whether a token may need a stack.
    #[inline(always)]
    pub(crate) const fn nests(&self) -> bool {
        self.automaton.stack_symbols > 0 || self.cutting.deep.len() > 0
    }

    #[inline(always)]
    pub(crate) const fn is_deep(&self, state: usize) -> bool {
        self.cutting.deep.len() > 0 && self.cutting.deep.has(state)
    }

    /// The token that needs the text to end in this state, or `NONE`.
    #[inline(always)]
    pub(crate) const fn last_token(&self, state: usize) -> u32 {
        if self.cutting.last_tokens.len() > 0 { self.cutting.last_tokens.get(state) } else { NONE }
    }

    #[inline(always)]
    pub(crate) const fn is_skipped(&self, token: u32) -> bool {
        token as usize >= self.cutting.first_skipped
    }
}

table! {
    /// The rules of the tokens whose readings have an order, as instructions for `Threads`.
    Program from ProgramParts {
        /// The instructions. Each is an [`Op`] with its argument.
        code: u32s,
        /// For each set: the values at which its ranges begin and end, in turn.
        sets: lists,
        /// Where the code starts of each token that the automaton does not hold in full.
        entries: u32s,
        /// For each argument of `Match`: its token, or `NONE` if the token is not among the `entries`.
        tokens: u32s,
        /// For each token: its place in the order that settles ties.
        ranks: u32s,
        /// Whether a value is a character, and not a byte.
        is_text: flag,
    }
}

/// What a [`Program`] reads at the end of the text.
pub const END_OF_TEXT: u32 = 1 << 24;

/// An instruction of a [`Program`]. Each rule, and the program itself, begins with a word that holds its
/// length.
#[derive(Clone, Copy)]
pub enum Op {
    /// Reads a value of the set that the argument names.
    Read,
    /// Continues with the next instruction and, with lower priority, at the place in the argument.
    Fork,
    /// Continues at the place in the argument.
    Jump,
    /// From here on, the reading is dropped once a better reading of its token matches.
    Yield,
    /// Runs the rule at the place in the argument. A spare word follows the instruction.
    Call,
    /// Ends the rule that starts at the place in the argument.
    Return,
    /// Ends a token.
    Match,
}

impl Op {
    const ALL: [Self; 7] =
        [Self::Read, Self::Fork, Self::Jump, Self::Yield, Self::Call, Self::Return, Self::Match];

    /// The instruction with its argument, as a word of the code.
    pub const fn with(self, argument: usize) -> u32 {
        (argument as u32) << 3 | self as u32
    }

    /// The instruction and the argument in a word of the code.
    pub const fn of(word: u32) -> (Self, usize) {
        (Self::ALL[word as usize & 7], word as usize >> 3)
    }
}
