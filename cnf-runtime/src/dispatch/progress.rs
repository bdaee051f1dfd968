//! Questions to whichever engine has read the input so far.

use super::verdict::Progress;
use crate::engine::Expectation;
use crate::engine::cyk::{self, Sequels, Verdict};
use crate::limits::{Memory, Stop};
use crate::tables::Tables;

impl Progress {
    /// What can come after what was read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expectation(
        &self,
        grammar: &impl Tables,
        memory: &mut dyn Memory,
        sequels: &mut Sequels,
    ) -> Result<Expectation, Stop> {
        match (self, grammar.automaton(), grammar.left_corner()) {
            (Self::Automaton(cursor), Some(tables), _) => {
                Ok(Expectation::in_state(&tables, cursor.state))
            }
            (Self::Lazy { accepts, goals }, _, Some(tables)) => {
                Ok(Expectation::of_goals(&tables, goals, *accepts))
            }
            (Self::Cyk(state), ..) => {
                let classes = grammar.alphabet().classes;
                let bytes = memory.spare_bytes() / 2;
                cyk::expectation(grammar.cyk_tables(), classes, (*state, memory), (sequels, bytes))
            }
            _ => unreachable!("an engine ran without its tables"),
        }
    }

    /// Whether what was read is in the language.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn accepts(
        &self,
        grammar: &impl Tables,
        memory: &mut dyn Memory,
        sequels: &mut Sequels,
    ) -> bool {
        match self {
            Self::Automaton(cursor) => {
                grammar.automaton().is_some_and(|tables| tables.accepting.has(cursor.state))
            }
            Self::Lazy { accepts, .. } => *accepts,
            Self::Cyk(state) => {
                let tables = grammar.cyk_tables();
                let bytes = memory.spare_bytes() / 2;
                match cyk::expectation(tables, 0, (*state, memory), (sequels, bytes)) {
                    Ok(expectation) => expectation.complete,
                    Err(_) => cyk::accepts(tables, *state, memory, 0, &mut Verdict) == Ok(true),
                }
            }
        }
    }
}
