//! The lexer: an automaton whose states say which token the text so far is.
//!
//! A token has a value of the grammar's [`Alphabet`]. Those of skipped text come after all others.

use super::declare::table;
use super::{Alphabet, Automaton, NONE};

/// The most states that a scan can be in long after a match, with none further on.
pub const MAX_WATCHED: usize = 1_024;

/// In the fused edges: the byte starts characters of several classes.
pub const FUSED_DECODE: u16 = u16::MAX - 1;
/// In the fused edges: this token has to be cut by the automaton itself.
pub const FUSED_STOP: u16 = u16::MAX;

table! {
    /// What the states of a lexer mean, and a faster copy of them.
    ///
    /// In the *fused* states, a byte that ends a token starts the next one at once. A fused state is
    /// its place in a column. First come the one before a token and those with a narrow run, such as of
    /// digits; then the plain ones, those that are entered from another token, and those with a wide run.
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
        /// The same if the text ends there, where that differs. Empty if no token needs the end.
        last_tokens: u32s,
        /// A bit for each state in which a token nests more deeply than the automaton goes, if there is any.
        deep: u64s,
        /// The encoded [`Program`] of those tokens.
        program: bytes,
        /// A bit for each state in which the token is settled.
        dead_ends: u64s,
        /// The states that a scan can be in long after a match, with none further on.
        watched: u32s,
        /// For each state: its place among those, or `NONE`.
        watch_places: u32s,
        /// The bytes in a column of fused edges, which have two each.
        height: number,
        /// The first fused state after those with a narrow run.
        first_plain: number,
        /// The first fused state that starts a token.
        first_fresh: number,
        /// The first that has a wide run.
        first_run: number,
        /// Where the column of each byte starts.
        byte_columns: u32s,
        /// Where the column of each class starts.
        class_columns: u32s,
        /// The columns.
        edges: bytes,
        /// For each fused state: its token, or `NONE`.
        fused_tokens: u32s,
        /// For each fused state with a wide run: the bytes that end it.
        runs: bytes,
        /// The same for those with a narrow one.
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
        /// Each is an [`Op`] with its argument.
        code: u32s,
        /// For each set: the values at which it begins and ends, in turn.
        sets: lists,
        /// Where the tokens start that the automaton does not hold in full.
        entries: u32s,
        /// For each argument of `Match`: its token, or `NONE` if that is not one of those.
        tokens: u32s,
        /// For each token: its place in the order that settles ties.
        ranks: u32s,
        /// Whether a value is a character, and not a byte.
        is_text: flag,
    }
}

/// What a [`Program`] reads at the end of the text.
pub const END_OF_TEXT: u32 = 1 << 24;

/// An instruction of a [`Program`]. A rule begins with a word that is its length, and so does the program.
#[derive(Clone, Copy)]
pub enum Op {
    /// Takes a value of this set.
    Read,
    /// Goes on, and with less priority goes to this place.
    Fork,
    /// Goes to this place.
    Jump,
    /// From here on the reading is dropped once a better one of its token matches.
    Yield,
    /// Runs the rule at this place. A spare word follows.
    Call,
    /// Ends the rule at this place.
    Return,
    /// Ends a token.
    Match,
}

impl Op {
    const ALL: [Self; 7] =
        [Self::Read, Self::Fork, Self::Jump, Self::Yield, Self::Call, Self::Return, Self::Match];

    /// The word of the code.
    pub const fn with(self, argument: usize) -> u32 {
        (argument as u32) << 3 | self as u32
    }

    /// What a word of the code is.
    pub const fn of(word: u32) -> (Self, usize) {
        (Self::ALL[word as usize & 7], word as usize >> 3)
    }
}
