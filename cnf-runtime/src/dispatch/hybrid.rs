//! The verdict on a whole input where there is an allocator, so that the lazy DFA can run too.

use super::Cached;
use super::pool::{Caches, Claim};
use super::race::{FundedCache, Race, Track, Winner};
use super::verdict::{Decision, Progress, at_end, by_automaton, conclude_cyk, decide_in};
use crate::engine::lazy::Runner;
use crate::input::Items;
use crate::limits::{Growing, Limits, Memory, Stop};
use crate::tables::Tables;
use alloc::vec::Vec;

/// The levels of nesting that a closed automaton takes without allocating.
const INLINE_STACK: usize = 64;

/// Decides `input`, with the lazy DFA if the grammar has one. `explain` makes the error, from
/// where the engine stood and the memory that holds its stack or chart.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decide<G: Cached, E>(
    grammar: &G,
    input: impl Items,
    limits: Limits,
    explain: impl FnOnce(Stop, Progress, &mut dyn Memory) -> E,
) -> Result<(), E> {
    if G::LAZY
        && let (Some(_), Some(caches)) = (grammar.left_corner(), grammar.__caches())
    {
        let memory = &mut Growing::<0>::new(limits.memory);
        let Some((verdict, progress)) = decide_lazily((grammar, caches), memory, input, limits)
        else {
            return Ok(());
        };
        return verdict.map_err(|stop| explain(stop, progress, memory));
    }
    let mut memory = Growing::<INLINE_STACK>::new(limits.memory);
    let (verdict, progress) = decide_in(grammar, &mut memory, input, limits);
    verdict.map_err(|stop| explain(stop, progress, &mut memory))
}

/// `None` if the edges that the cache has accept the input. That is the common case, and needs no race.
#[cfg_attr(not(debug_assertions), inline(always))]
fn decide_lazily(
    (grammar, caches): (&impl Tables, &Caches),
    memory: &mut Growing<0>,
    input: impl Items,
    limits: Limits,
) -> Option<Decision> {
    // A partial automaton pays only where no cache lives on, or where the limits leave room for no
    // other engine.
    if !cfg!(feature = "std")
        && let Some(decision) = by_partial(grammar, input, limits)
    {
        return Some(decision);
    }
    let mut decision = None;
    caches.with(
        &mut Claim::new(),
        #[inline(always)]
        |funded, _| {
            funded.fit(limits);
            match Runner::for_whole_input(&mut funded.cache, &grammar.alphabet(), input, limits) {
                None => funded.reward(input.len(), 0),
                Some(runner) => {
                    decision = Some(by_race(grammar, (funded, memory), runner, input, limits))
                }
            }
        },
    );
    match decision? {
        refusal @ (Err(Stop::Memory | Stop::Work), _) if limits != Limits::NONE => {
            *memory = Growing::new(0);
            by_partial(grammar, input, limits).or(Some(refusal))
        }
        decision => Some(decision),
    }
}

/// `None` unless the explored part of an open automaton gives a verdict.
fn by_partial(grammar: &impl Tables, input: impl Items, limits: Limits) -> Option<Decision> {
    let decision = by_automaton(grammar, &mut Growing::<INLINE_STACK>::new(limits.memory), input);
    decision.filter(|(verdict, _)| matches!(verdict, Ok(()) | Err(Stop::Syntax(_))))
}

#[inline(never)]
fn by_race(
    grammar: &impl Tables,
    (funded, memory): (&mut FundedCache, &mut Growing<0>),
    runner: Runner,
    input: impl Items,
    limits: Limits,
) -> Decision {
    let left_corner = &grammar.left_corner().expect("a grammar with a lazy DFA");
    let mut race = Race::new(runner);
    let (fed, winner) =
        race.run(&mut Track { grammar, left_corner, funded, memory }, input, limits);
    let (Winner::Lazy, Some(Runner { cursor, .. })) = (winner, race.lazy) else {
        return conclude_cyk(grammar, race.cyk, memory, input, fed);
    };
    let cache = &mut funded.cache;
    let accepts = cache.accepts(&cursor);
    let verdict = fed.and_then(|()| at_end(accepts, input));
    let mut goals = Vec::new();
    if verdict.is_err() {
        cache.list_goals(&cursor, &mut goals);
    }
    cache.recycle(cursor);
    (verdict, Progress::Lazy { accepts, goals })
}
