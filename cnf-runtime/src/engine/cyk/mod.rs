//! CYK, the Cocke–Younger–Kasami recognizer, on the grammar's normal form.
//!
//! **When it runs.** With `engine = "cyk"` or after `.cyk()`; beside the lazy DFA, in turns; where
//! there is no cache and an input leaves the explored part of the automaton; and to fill the chart
//! of the chart parser. Tests compare the faster engines with it.
//!
//! **The textbook.** CYK fills a triangular table that says which nonterminals derive which span,
//! for all spans, shortest first. This one goes from left to right, one column for each item, and
//! keeps the starts of a symbol as a bit set. As in Earley's algorithm, it finds only the symbols
//! that are predicted where they start, and looks ahead by one item. So it stops at the first
//! error, and takes linear time on most grammars. It drops the columns that nothing refers to any
//! more.
//!
//! `chart` has the method and **an example**. This file drives a [`Chart`] over an input, in memory
//! that may grow. `layout` places the chart in that memory, and `sequels` finds what can come next.

mod chart;
mod layout;
#[cfg(feature = "__build")]
mod sequels;

pub(crate) use chart::Chart;
pub(crate) use layout::State;
#[cfg(feature = "__build")]
pub(crate) use sequels::{Sequels, expectation};

use crate::input::Items;
use crate::limits::{Limits, Memory, Stop};
use crate::simd::vector;
use crate::tables::{Alphabet, CykTables, Tables};

/// Inside a string or a name, most items leave the chart as it was. Once one of a class has done so,
/// the next ones are skipped until the chart changes. This many classes are tracked.
pub(crate) const IDLE_CLASSES: usize = 128;

/// Chooses the tables of a run, and sees its columns.
pub(crate) trait Observer {
    /// Whether the observer needs each cell's own start.
    const NEEDS_STARTS: bool;

    fn tables<G: Tables>(grammar: &G) -> (Alphabet<'_>, CykTables<'_>);

    /// Sees the cells that end at `offset`. A column that did not fit is shown again.
    fn column(&mut self, chart: &Chart<'_, '_>, offset: usize) -> Result<(), Stop>;

    /// Hears that an item of `class`, which is below [`IDLE_CLASSES`], left the chart as it was.
    fn idle(&mut self, _class: usize) {}

    /// Hears that the cells which end at `offset` are like the cells at the last idle item of `class`.
    fn repeat(&mut self, _class: usize, _offset: usize) -> Result<(), Stop> {
        Ok(())
    }
}

/// A run for the verdict alone.
pub(crate) struct Verdict;

impl Observer for Verdict {
    const NEEDS_STARTS: bool = false;

    #[inline(always)]
    fn tables<G: Tables>(grammar: &G) -> (Alphabet<'_>, CykTables<'_>) {
        (grammar.alphabet(), grammar.cyk_tables())
    }

    #[inline(always)]
    fn column(&mut self, _: &Chart<'_, '_>, _: usize) -> Result<(), Stop> {
        Ok(())
    }
}

/// Reads `input` from an offset, and moves that offset on. After a syntax error the state is still the one
/// before the offending item. After a limit, the run can go on under a higher limit.
pub(crate) fn feed<G: Tables>(
    grammar: &G,
    state: &mut State,
    memory: &mut dyn Memory,
    input: (impl Items, &mut usize),
    limits: Limits,
    observer: &mut impl Observer,
) -> Result<(), Stop> {
    vector::with_best(
        #[inline(always)]
        |_| feed_inline(grammar, state, memory, input, limits, observer),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn feed_inline<G: Tables, O: Observer>(
    grammar: &G,
    state: &mut State,
    memory: &mut dyn Memory,
    (input, paused): (impl Items, &mut usize),
    limits: Limits,
    observer: &mut O,
) -> Result<(), Stop> {
    let (alphabet, tables) = O::tables(grammar);
    let length = input.len();
    let mut offset = *paused;
    loop {
        make_slots(tables.symbols, state, memory)?;
        let mut chart = Chart::resume(tables, *state, memory.words());
        let mut idle = 0u128;
        let outcome = loop {
            if offset == length {
                break Some(Ok(()));
            }
            if chart.state.is_full() {
                break None;
            }
            let (value, after) = input.read(&alphabet, offset);
            let class = value.map(|value| alphabet.class(value));
            let tracked = class.filter(|&class| class < IDLE_CLASSES);
            if let Some(class) = tracked.filter(|class| idle >> class & 1 != 0) {
                observer.repeat(class, offset)?;
                offset = after;
                continue;
            }
            let next = match class {
                Some(class) => tables.before(class),
                None => tables.before_anything(),
            };
            chart.complete(next);
            observer.column(&chart, offset)?;
            if chart.predict(next).is_err() {
                break None;
            }
            let mut viable = false;
            match class {
                Some(class) => viable = chart.scan(class),
                None => {
                    for pattern in input.patterns(offset) {
                        viable |= chart.scan(alphabet.class(pattern));
                    }
                }
            }
            if !viable {
                break Some(Err(Stop::Syntax(offset)));
            }
            if chart.commit() {
                idle = 0;
                if !O::NEEDS_STARTS {
                    chart.find_twin();
                }
            } else if let Some(class) = tracked {
                idle |= 1 << class;
                observer.idle(class);
            }
            let allowed = limits.work_for(core::mem::replace(&mut offset, after));
            if chart.state.work > allowed {
                break Some(Err(Stop::Work));
            }
        };
        *state = chart.state;
        *paused = offset;
        match outcome {
            Some(result) => return result,
            None if state.is_full() => {}
            None => make_entries(memory)?,
        }
    }
}

fn make_slots(symbols: usize, state: &mut State, memory: &mut dyn Memory) -> Result<(), Stop> {
    if state.is_full() {
        let words = state.widened_words(symbols, memory.words());
        let used = memory.words().len();
        if !memory.reserve(words) {
            return Err(Stop::Memory);
        }
        state.widen(symbols, memory.words(), used);
    }
    Ok(())
}

fn make_entries(memory: &mut dyn Memory) -> Result<(), Stop> {
    let words = memory.words().len() + 1;
    if memory.reserve(words) { Ok(()) } else { Err(Stop::Memory) }
}

/// Whether what was fed is in the language. `offset` is its length.
pub(crate) fn accepts(
    tables: CykTables<'_>,
    state: State,
    memory: &mut dyn Memory,
    offset: usize,
    observer: &mut impl Observer,
) -> Result<bool, Stop> {
    if state.slots == 0 {
        return Ok(tables.nullable);
    }
    let mut chart = Chart::resume(tables, state, memory.words());
    chart.complete(tables.before_end());
    observer.column(&chart, offset)?;
    Ok(chart.conclude())
}
