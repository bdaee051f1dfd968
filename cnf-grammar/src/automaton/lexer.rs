//! Lays out the table of a lexer: its automaton, whose tags are tokens, and a *fused* copy of that
//! automaton. In the fused copy, a byte that ends a token starts the next token at once.

use super::encode::{Coverage, encode};
use super::matching::Matching;
use crate::util::collections::{CollectVec, Interner, sort_by_key, sort_unique};
use crate::util::graph;
use crate::util::limits::LimitError;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::automaton::{AutomatonParts, Signal, run};
use cnf_runtime::__builder::tables::lexer::{
    CuttingParts, FUSED_DECODE, FUSED_STOP, MAX_WATCHED, ProgramParts,
};
use cnf_runtime::__builder::tables::wording::is_wide;

/// The most fused states. A fused state is stored as its position in a column, in 16 bits. The
/// states nearest to the start are fused, and a token that goes past them is cut by the plain
/// automaton.
const MAX_FUSED: usize = 32_000;

/// How a fused state is entered. Fused states are numbered in the order of these variants.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Entry {
    /// The state is where a scan starts.
    Initial,
    /// From within a token, and the state loops on some bytes, as in blanks and digits.
    Narrow,
    /// From within a token, and the state loops on no ASCII byte.
    Plain,
    /// From another token.
    Fresh,
    /// From within a token, and the state loops on nearly any byte.
    Run,
}

/// Where a fused edge leads.
#[derive(Clone, Copy)]
enum Target {
    State(u32),
    Signal(u16),
}

struct Layout<'a> {
    automaton: &'a AutomatonParts,
    /// The edges of the automaton, column after column.
    edges: Vec<usize>,
    tokens: &'a [u32],
    meanings: &'a [Meaning],
}

/// What a state says of the text so far. Either token may be `NONE`.
pub(crate) struct Meaning {
    pub token: u32,
    /// The token if the text ends in this state, where that differs from `token`.
    pub last: u32,
    /// Whether a token nests more deeply than the automaton goes, so that the lexer's program has
    /// to go on from this state.
    pub is_deep: bool,
}

/// The table of a lexer, and whether the lexer needs a stack. `meaning` says what a tag means.
pub(crate) fn table(
    Matching { cnf, machine }: &Matching,
    meaning: &dyn Fn(u32) -> Meaning,
    (no_token, first_skipped): (u32, u32),
    program: &ProgramParts,
) -> Result<(CuttingParts, bool), LimitError> {
    let (automaton, tags) = encode(machine, Coverage::Closed, cnf);
    let meanings = tags.into_iter().map(meaning).collect_vec();
    let tokens = meanings.iter().map(|meaning| meaning.token).collect_vec();
    let number =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |all, &byte| all << 8 | usize::from(byte));
    let edges = automaton.edges.chunks(automaton.width).map(number).collect();
    let layout = Layout { automaton: &automaton, edges, tokens: &tokens, meanings: &meanings };
    let mut parts = CuttingParts {
        alphabet: cnf.alphabet().encode(),
        automaton: automaton.encode(),
        no_token: no_token as usize,
        first_skipped: first_skipped as usize,
        tokens: tokens.clone(),
        ..CuttingParts::default()
    };
    if meanings.iter().any(|meaning| meaning.last != NONE) {
        parts.last_tokens = meanings.iter().map(|meaning| meaning.last).collect();
    }
    for state in (0..meanings.len()).filter(|&state| meanings[state].is_deep) {
        parts.deep.resize(meanings.len().div_ceil(64), 0);
        graph::insert(&mut parts.deep, state);
    }
    let is_deep = !parts.deep.is_empty();
    if is_deep {
        parts.program = program.encode();
    }
    layout.watch(&mut parts)?;
    layout.fuse(&mut parts);
    Ok((parts, automaton.stack_symbols > 0 || is_deep))
}

impl Layout<'_> {
    fn signal(&self, signal: Signal) -> usize {
        self.automaton.states + signal as usize
    }

    /// Finds the dead ends, where the token is settled, and the watched states, which lie between a
    /// match and a cycle that has no match.
    fn watch(&self, parts: &mut CuttingParts) -> Result<(), LimitError> {
        let states = self.automaton.states;
        let mut columns = self.automaton.class_columns.clone();
        sort_unique(&mut columns);
        let mut onward = vec![Vec::new(); states];
        parts.dead_ends = vec![0; states.div_ceil(64)];
        for (state, onward) in onward.iter_mut().enumerate() {
            let mut is_dead_end = self.meanings[state].last == NONE;
            for &column in &columns {
                let node = self.edges[column as usize + state];
                is_dead_end &= node == self.signal(Signal::Dead);
                if node < states && self.tokens[node] == NONE {
                    onward.push(node as u32);
                }
            }
            if is_dead_end {
                graph::insert(&mut parts.dead_ends, state);
            }
        }
        let all = 0..states as u32;
        let is_cyclic = graph::on_cycles(&onward);
        let is_match = |state: u32| self.tokens[state as usize] != NONE;
        let after_match = graph::reached(&onward, all.clone().filter(|&state| is_match(state)));
        let before_cycle = graph::reached(
            &graph::reversed(&onward),
            all.clone().filter(|&state| is_cyclic[state as usize]),
        );
        let is_watched = |&state: &u32| {
            !is_match(state) && after_match[state as usize] && before_cycle[state as usize]
        };
        parts.watched = all.filter(is_watched).collect();
        if parts.watched.len() > MAX_WATCHED {
            return Err(LimitError::new(format!(
                "the lexer has over {MAX_WATCHED} states in which it reads on without end past a shorter token"
            )));
        }
        parts.watch_places = vec![NONE; states];
        (0..)
            .zip(&parts.watched)
            .for_each(|(place, &state)| parts.watch_places[state as usize] = place);
        Ok(())
    }

    /// Whether `state` loops on `byte`.
    fn stays(&self, state: usize, byte: u8) -> bool {
        self.edges[self.automaton.byte_columns[usize::from(byte)] as usize + state] == state
    }

    /// Finds the fused states breadth first, and writes their edges, tokens and runs.
    fn fuse(&self, parts: &mut CuttingParts) {
        let states = self.automaton.states;
        let start = self.automaton.start;
        let columns = self.edges.len() / states;
        let entry = |state| {
            if !(0..columns).any(|column| self.edges[column * states + state] == state) {
                return Entry::Plain;
            }
            match (0..0x80).fold(0, |bits, byte| bits | u128::from(self.stays(state, byte)) << byte)
            {
                0 => Entry::Plain,
                stays if is_wide(stays) => Entry::Run,
                _ => Entry::Narrow,
            }
        };
        let plain = (0..states).map(entry).collect_vec();
        let mut fused = Interner::default();
        let mut rows = Vec::new();
        let mut known = vec![[NONE; 5]; states];
        fused.number((Entry::Initial, start));
        while let Some(&(entry, state)) = fused.keys.get(rows.len()) {
            let token = if entry == Entry::Initial { NONE } else { self.tokens[state] };
            let target = |column: usize| {
                let mut node = self.edges[column * states + state];
                let mut entry = None;
                if node == self.signal(Signal::Dead) && token != NONE {
                    node = self.edges[column * states + start];
                    entry = Some(Entry::Fresh);
                }
                if node >= states || self.meanings[node].is_deep {
                    return Target::Signal(if node == self.signal(Signal::Decode) {
                        FUSED_DECODE
                    } else {
                        FUSED_STOP
                    });
                }
                let entry = entry.unwrap_or(plain[node]);
                let number = &mut known[node][entry as usize];
                if *number == NONE {
                    if fused.keys.len() == MAX_FUSED {
                        return Target::Signal(FUSED_STOP);
                    }
                    *number = fused.number((entry, node));
                }
                Target::State(*number)
            };
            rows.push((0..columns).map(target).collect_vec());
        }

        let mut order = (0..rows.len()).collect_vec();
        sort_by_key(&mut order, |&one| fused.keys[one].0);
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(number, &one)| places[one] = 2 * number as u16);
        let first = |entry| 2 * order.partition_point(|&one| fused.keys[one].0 < entry);
        parts.first_plain = first(Entry::Plain);
        parts.first_fresh = first(Entry::Fresh);
        parts.first_run = first(Entry::Run);
        parts.height = 2 * order.len();
        let moved = |starts: &[u32]| {
            starts.iter().map(|&start| start / states as u32 * parts.height as u32).collect()
        };
        parts.byte_columns = moved(&self.automaton.byte_columns);
        parts.class_columns = moved(&self.automaton.class_columns);
        parts.edges = vec![0; columns * parts.height];
        for (number, &one) in order.iter().enumerate() {
            for (column, &target) in rows[one].iter().enumerate() {
                let place = match target {
                    Target::State(next) => places[next as usize],
                    Target::Signal(signal) => signal,
                };
                let at = column * parts.height + 2 * number;
                [parts.edges[at], parts.edges[at + 1]] = place.to_le_bytes();
            }
            let (entry, state) = fused.keys[one];
            parts.fused_tokens.push(if entry == Entry::Initial {
                NONE
            } else {
                self.tokens[state]
            });
            match entry {
                Entry::Run => parts.runs.extend(run(|byte| self.stays(state, byte))),
                Entry::Narrow => parts.narrow_runs.extend(run(|byte| self.stays(state, byte))),
                _ => {}
            }
        }
    }
}
