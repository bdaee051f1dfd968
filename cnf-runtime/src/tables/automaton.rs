//! The pushdown automaton, which the macro builds by running the determinizer ahead of time.
//!
//! An edge leads to a node. Nodes are numbered so that one comparison tells the common case: first
//! the plain states, then the states that loop on a run of bytes, then the [`Signal`]s, then the
//! pushes, then the pops.

use super::declare::table;

/// The nodes that stop a scan, as offsets from the number of states.
#[derive(Clone, Copy)]
pub enum Signal {
    /// No string of the language goes on this way.
    Dead,
    /// The budget ran out before this edge was explored.
    Unexplored,
    /// The byte starts characters of several classes.
    Decode,
}

/// How many [`Signal`]s there are.
pub const SIGNALS: usize = 3;

/// The size of the description of one run: see [`AutomatonParts::runs`].
pub const RUN_BYTES: usize = 32;

/// The bytes that end a run.
pub(crate) type Run = [u8; RUN_BYTES];

/// The run of the bytes for which `stays` holds.
pub fn run(stays: impl Fn(u8) -> bool) -> Run {
    let mut run = [0; RUN_BYTES];
    for byte in (0..0x80).filter(|&byte| !stays(byte)) {
        run[usize::from(byte % 16)] |= 1 << (byte / 16);
    }
    if !(0x80..=0xFF).all(stays) {
        run[16..].fill(0xFF);
    }
    run
}

/// The bytes that stay in a run, each at the index of its low four bits, with 0xFF in the gaps.
pub(crate) type Members = [u8; 16];

/// Stands for the [`Members`] of a run whose bytes are not all ASCII, or would share an index.
pub(crate) const NO_MEMBERS: Members = [0; 16];

/// The bytes that stay in `run`, each at the index of its low four bits. Runs of digits and of blanks
/// fit this form; a run that does not gives all zeros.
pub fn members(run: &Run) -> Members {
    let mut members = [0xFF; 16];
    for low in 0..16 {
        match (!run[low], run[16]) {
            (0, 0xFF) => {}
            (stays, 0xFF) if stays.is_power_of_two() => {
                members[low] = (stays.trailing_zeros() * 16) as u8 + low as u8
            }
            _ => return NO_MEMBERS,
        }
    }
    members
}

/// The most runs that an automaton may have.
pub const MAX_RUNS: usize = 16;

table! {
    /// A deterministic automaton. It needs a stack if it has any push nodes.
    Automaton from AutomatonParts {
        /// The bytes in each number of `edges`, `pushes` and `pops`: 1, 2 or 4.
        width: number,
        /// Whether no input reaches an unexplored edge.
        closed: flag,
        /// The first state.
        start: number,
        /// The number of states that have no run.
        plain_states: number,
        /// The number of the first state whose run has so many bytes that it is likely to be long.
        first_wide: number,
        /// The number of states.
        states: number,
        /// The number of the first pop node.
        first_pop: number,
        /// The number of stack symbols.
        stack_symbols: number,
        /// Where the column of each byte starts in `edges`. A character goes by its first byte,
        /// and its other bytes keep the state.
        byte_columns: u32s,
        /// Where the column of each class starts in `edges`.
        class_columns: u32s,
        /// The columns, each with a node for every state. They are stored by column so that no
        /// arithmetic waits for the state.
        edges: bytes,
        /// A bit for each state that accepts.
        accepting: u64s,
        /// For each push node: the stack symbol and the next state.
        pushes: bytes,
        /// For each pop node: the next node for each stack symbol.
        pops: bytes,
        /// States with the same run stand together. For each run, the number after its last state.
        run_ends: u32s,
        /// For each run, the bytes that end it. Bit `b / 16` of entry `b % 16` stands
        /// for the ASCII byte `b`. The next 16 entries are all 0xFF if the other bytes end it.
        runs: bytes,
        /// For each run, its [`members`].
        run_members: bytes,
    }
}

impl<'a> Automaton<'a> {
    /// Whether the automaton decides every input with no stack.
    pub const fn is_finite(&self) -> bool {
        self.closed && self.stack_symbols == 0
    }

    #[inline(always)]
    pub(crate) const fn signal(&self, signal: Signal) -> usize {
        self.states + signal as usize
    }

    #[inline(always)]
    pub(crate) const fn edge(&self, column: usize, state: usize) -> usize {
        // One check that does not wait for the state stands in for three.
        assert!(column <= self.edges.len() / self.width - self.states);
        let column = self.edges.split_at(column * self.width).1;
        self.number(column.split_at(self.states * self.width).0, state)
    }

    #[inline(always)]
    pub(crate) const fn class_edge(&self, class: usize, state: usize) -> usize {
        self.edge(self.class_columns.at(class), state)
    }

    #[inline(always)]
    pub(crate) const fn is_push(&self, node: usize) -> bool {
        node >= self.states + SIGNALS && node < self.first_pop
    }

    pub(crate) fn nodes(&self) -> usize {
        self.first_pop + self.pops.len().checked_div(self.width * self.stack_symbols).unwrap_or(0)
    }

    /// The stack symbol and the next state of a push node.
    #[inline(always)]
    pub(crate) const fn push(&self, node: usize) -> (usize, usize) {
        let index = 2 * (node - self.states - SIGNALS);
        (self.number(self.pushes, index), self.number(self.pushes, index + 1))
    }

    #[inline(always)]
    pub(crate) const fn pop(&self, node: usize, symbol: usize) -> usize {
        self.number(self.pops, (node - self.first_pop) * self.stack_symbols + symbol)
    }

    #[inline(always)]
    pub(crate) const fn run(&self, run: usize) -> &'a Run {
        &self.runs.as_chunks().0[run]
    }

    #[inline(always)]
    pub(crate) fn members(&self, run: usize) -> Option<&'a Members> {
        Some(&self.run_members.as_chunks().0[run]).filter(|members| **members != NO_MEMBERS)
    }

    #[inline(always)]
    const fn number(&self, array: &[u8], index: usize) -> usize {
        match self.width {
            1 => array[index] as usize,
            2 => u16::from_le_bytes(array.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(array.as_chunks().0[index]) as usize,
        }
    }
}
