//! One run over a whole input: the automaton if there is one, and CYK where that gives up.

use crate::automaton::{self, Cursor};
use crate::cyk::{self, State, Verdict};
use crate::input::Items;
use crate::limits::Limits;
use crate::memory::Memory;
use crate::stop::Stop;
use crate::tables::Tables;

/// What an engine has read so far. The rest of its state is in the memory.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) enum Progress {
    Automaton(Cursor),
    Cyk(State),
}

/// Decides `input`, and tells where the engine stood at the end or before the error.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decide<G: Tables>(
    grammar: &G,
    memory: &mut impl Memory,
    input: impl Items,
    limits: Limits,
) -> (Result<(), Stop>, Progress) {
    let length = input.len();
    let at_end = |accepted| if accepted { Ok(()) } else { Err(Stop::Syntax(length)) };
    if let Some(tables) = grammar.automaton() {
        let mut cursor = Cursor::start(&tables);
        if let Some(fed) = automaton::feed(grammar, &mut cursor, memory, input) {
            let verdict = fed.and_then(|()| at_end(tables.accepting.has(cursor.state)));
            return (verdict, Progress::Automaton(cursor));
        }
    }
    let mut state = State::NEW;
    let verdict = cyk::feed(grammar, &mut state, memory, input, limits, &mut Verdict)
        .and_then(|()| cyk::accepts(grammar.cyk_tables(), state, memory, length, &mut Verdict))
        .and_then(at_end);
    (verdict, Progress::Cyk(state))
}

#[cfg(feature = "alloc")]
impl Progress {
    /// Whether what was read is in the language.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepts<G: Tables>(self, grammar: &G, memory: &mut impl Memory) -> bool {
        match self {
            Self::Automaton(cursor) => {
                grammar.automaton().is_some_and(|tables| tables.accepting.has(cursor.state))
            }
            Self::Cyk(state) => {
                cyk::accepts(grammar.cyk_tables(), state, memory, 0, &mut Verdict) == Ok(true)
            }
        }
    }

    /// For each class, whether it can come next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn viable_classes<G: Tables>(
        self,
        grammar: &G,
        memory: &mut impl Memory,
    ) -> Result<alloc::vec::Vec<bool>, Stop> {
        match self {
            Self::Automaton(cursor) => Ok(grammar
                .automaton()
                .map(|tables| automaton::viable_classes(&tables, cursor))
                .unwrap_or_default()),
            Self::Cyk(state) => {
                cyk::viable_classes(grammar.cyk_tables(), grammar.alphabet().classes, state, memory)
            }
        }
    }
}
