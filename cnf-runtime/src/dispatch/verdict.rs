//! The verdict on a whole input in the memory that the caller gives: by the pushdown automaton, or else by CYK.

use crate::engine::cyk::{self, State, Verdict};
use crate::engine::pushdown::{self, Cursor};
use crate::input::Items;
use crate::limits::{Limits, Memory, Stop};
use crate::tables::Tables;

/// What an engine has read so far. The rest of its state is in the memory.
#[derive(Clone)]
pub(crate) enum Progress {
    Automaton(Cursor),
    #[cfg(feature = "__build")]
    Lazy {
        accepts: bool,
        goals: alloc::vec::Vec<u32>,
    },
    Cyk(State),
}

/// The verdict, and where the engine stood at the end or before the error.
pub(crate) type Decision = (Result<(), Stop>, Progress);

/// Decides `input` with no memory but `memory`: by the pushdown automaton as far as that goes, and else
/// by CYK.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decide_in(
    grammar: &impl Tables,
    memory: &mut impl Memory,
    input: impl Items,
    limits: Limits,
) -> Decision {
    if let Some(decision) = by_automaton(grammar, memory, input) {
        return decision;
    }
    let mut state = State::NEW;
    let fed = cyk::feed(grammar, &mut state, memory, (input, &mut 0), limits, &mut Verdict);
    conclude_cyk(grammar, state, memory, input, fed)
}

#[inline(always)]
pub(super) fn at_end(accepts: bool, input: impl Items) -> Result<(), Stop> {
    if accepts { Ok(()) } else { Err(Stop::Syntax(input.len())) }
}

/// `None` if the grammar has no automaton, or the input leaves its explored part.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn by_automaton(
    grammar: &impl Tables,
    memory: &mut impl Memory,
    input: impl Items,
) -> Option<Decision> {
    let tables = grammar.automaton()?;
    let mut cursor = Cursor::start(&tables);
    let fed = pushdown::feed(grammar, &mut cursor, memory, input)?;
    let verdict = fed.and_then(|()| at_end(tables.accepting.has(cursor.state), input));
    Some((verdict, Progress::Automaton(cursor)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn conclude_cyk(
    grammar: &impl Tables,
    state: State,
    memory: &mut impl Memory,
    input: impl Items,
    fed: Result<(), Stop>,
) -> Decision {
    let verdict = fed
        .and_then(|()| cyk::accepts(grammar.cyk_tables(), state, memory, input.len(), &mut Verdict))
        .and_then(|accepts| at_end(accepts, input));
    (verdict, Progress::Cyk(state))
}
