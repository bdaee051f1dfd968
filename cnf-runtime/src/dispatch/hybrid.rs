//! The verdict on a whole input where there is an allocator, so that the lazy DFA and the GLR recognizer can run too.

use super::Cached;
use super::pool::{Caches, Claim};
use super::race::{FundedCache, Race, Track, Winner};
use super::verdict::{Decision, Progress, at_end, by_automaton, conclude_cyk, decide_in};
use crate::engine::glr::{Glr, Patience};
use crate::engine::lazy::{Runner, STEP_COST};
use crate::input::Items;
use crate::limits::{Growing, Limits, Memory, Stop};
use crate::tables::Tables;
use alloc::vec::Vec;

/// The levels of nesting that a closed automaton takes without allocating.
const INLINE_STACK: usize = 64;

/// Over characters, the GLR recognizer gets no turn on an input shorter than this, until the lazy DFA has
/// taken [`YOUNG_WORK`]. It has little patience until the lazy DFA has taken [`GROWN_WORK`].
const LONG_INPUT: usize = 4_096;
const YOUNG_WORK: u64 = 1_000_000;
const GROWN_WORK: u64 = 8_000_000;

/// What a caller needs to know of a rejected input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Verdict,
    /// The place of the error, and where the engine stood.
    Explanation,
}

/// Decides `input` with no limits. The offset of a syntax error may lie after its place.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn verdict(grammar: &impl Cached, input: impl Items) -> Result<(), Stop> {
    decide_for(Wanted::Verdict, grammar, input, Limits::NONE, |stop, _, _| stop)
}

/// Decides `input`, with the lazy DFA if the grammar has one. `explain` makes the error, from
/// where the engine stood and the memory that holds its stack or chart.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decide<E>(
    grammar: &impl Cached,
    input: impl Items,
    limits: Limits,
    explain: impl FnOnce(Stop, Progress, &mut dyn Memory) -> E,
) -> Result<(), E> {
    decide_for(Wanted::Explanation, grammar, input, limits, explain)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn decide_for<G: Cached, E>(
    wanted: Wanted,
    grammar: &G,
    input: impl Items,
    limits: Limits,
    explain: impl FnOnce(Stop, Progress, &mut dyn Memory) -> E,
) -> Result<(), E> {
    if G::LAZY
        && let (Some(_), Some(caches)) = (grammar.left_corner(), grammar.__caches())
    {
        let memory = &mut Growing::<0>::new(limits.memory);
        let Some((verdict, progress)) =
            decide_lazily((grammar, caches), memory, input, (limits, wanted))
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
    (limits, wanted): (Limits, Wanted),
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
                    decision =
                        Some(by_race(grammar, (funded, memory), runner, input, (limits, wanted)))
                }
            }
        },
    );
    match decision? {
        refusal @ (Err(Stop::Memory | Stop::Work), _) if limits != Limits::NONE => {
            *memory = Growing::new(0);
            by_partial(grammar, input, limits).or_else(|| {
                // Its turn in the race depends on the caches, and whether an input is refused must not.
                let glr = &mut Glr::with_unlimited_credit();
                let accepts = by_glr(grammar, glr, input, (limits, Patience::Long)).is_ok();
                (!accepts).then_some(refusal)
            })
        }
        decision => Some(decision),
    }
}

/// `None` unless the explored part of an open automaton gives a verdict.
fn by_partial(grammar: &impl Tables, input: impl Items, limits: Limits) -> Option<Decision> {
    let decision = by_automaton(grammar, &mut Growing::<INLINE_STACK>::new(limits.memory), input);
    decision.filter(|(verdict, _)| matches!(verdict, Ok(()) | Err(Stop::Syntax(_))))
}

/// The GLR recognizer has the half of the memory that CYK gets later.
#[inline(never)]
fn by_glr(
    grammar: &impl Tables,
    glr: &mut Glr,
    input: impl Items,
    (limits, patience): (Limits, Patience),
) -> Result<(), Stop> {
    let table = grammar.glr().ok_or(Stop::GaveUp)?;
    glr.run(&table, input, (limits.with_memory(limits.memory / 2), patience), &mut ()).map(drop)
}

/// The turn of the GLR recognizer in a race. `None` if it gets none, or cannot give what is `wanted`.
fn glr_turn(
    grammar: &impl Tables,
    funded: &mut FundedCache,
    input: impl Items,
    (limits, wanted): (Limits, Wanted),
) -> Option<Result<(), Stop>> {
    let patience = match funded.cache.spent() * STEP_COST {
        _ if !input.are_characters() => Patience::Long,
        ..YOUNG_WORK if input.len() < LONG_INPUT => return None,
        ..GROWN_WORK => Patience::Short,
        _ => Patience::Long,
    };
    let verdict = by_glr(grammar, &mut funded.glr, input, (limits, patience));
    let decides = match verdict {
        Ok(()) => true,
        Err(Stop::Syntax(_)) => wanted == Wanted::Verdict,
        Err(_) => false,
    };
    decides.then(|| funded.reward_for_glr(input)).map(|()| verdict)
}

#[inline(never)]
fn by_race(
    grammar: &impl Tables,
    (funded, memory): (&mut FundedCache, &mut Growing<0>),
    runner: Runner,
    input: impl Items,
    (limits, wanted): (Limits, Wanted),
) -> Decision {
    let left_corner = &grammar.left_corner().expect("a grammar with a lazy DFA");
    if grammar.glr().is_some() {
        funded.prepare_for_glr(input);
    }
    let mut race = Race::new(runner);
    let track = &mut Track { grammar, left_corner, funded, memory };
    let (fed, winner) = match race.first_turn(track, input, limits) {
        Some(fed) => (fed, Winner::Lazy),
        None => match glr_turn(grammar, track.funded, input, (limits, wanted)) {
            Some(verdict) => {
                return (verdict, Progress::Lazy { accepts: false, goals: Vec::new() });
            }
            None => race.take_turns(track, input, limits),
        },
    };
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
