//! Trees and counts: by the Pike VM if that gets through, and else by the chart parser.

use super::Cached;
use super::pool::TreeCaches;
use crate::input::Items;
use crate::limits::{Limits, Stop};
use crate::parser::chart::{self, ChartParser};
use crate::parser::pike_vm::{Attempt, Job, PikeVm};
use crate::parser::spans::Places;
use crate::tables::Tables;
use crate::tables::tree_kinds::{ALL, tree_grammar};
use crate::tree::Entry;
use alloc::vec::Vec;

/// A chart parser that has run CYK over `items`.
pub(crate) fn chart_parser<'g, const KIND: usize>(
    grammar: &'g impl Tables,
    items: impl Items,
    places: impl Places,
    limits: Limits,
) -> Result<ChartParser<'g>, Stop> {
    let mut parser = ChartParser::new::<KIND>(grammar, items, limits)?;
    parser.place(places).map(|()| parser)
}

/// Runs the Pike VM on its credit, then the chart parser, and then the Pike VM as the last resort,
/// until one decides.
#[inline(always)]
fn first_to_decide<T>(
    caches: Option<&TreeCaches>,
    kind: usize,
    by_pike_vm: impl Fn(&mut PikeVm, Attempt) -> Result<T, Stop>,
    by_chart: impl Fn() -> Result<T, Stop>,
) -> Result<T, Stop> {
    let Some(caches) = caches else { return by_chart() };
    // The limit that the chart parser has reached.
    let mut refusal = None;
    // A loop, so that there is one copy of `by_pike_vm`.
    loop {
        let attempt = if refusal.is_some() { Attempt::LastResort } else { Attempt::OnCredit };
        let result = caches.with(
            kind,
            #[inline(always)]
            |vm| by_pike_vm(vm, attempt),
        );
        if let Ok(_) | Err(Stop::Syntax(_)) = result {
            return result;
        }
        if let Some(limit) = refusal {
            return Err(limit);
        }
        match by_chart() {
            Err(limit @ (Stop::Memory | Stop::Work)) => refusal = Some(limit),
            result => return result,
        }
    }
}

/// The nodes of the preferred tree in one of the tree grammars. `rule` gives the rule of each number.
#[inline(always)]
pub(crate) fn entries<const KIND: usize, R: Copy>(
    grammar: &impl Cached,
    (input, places): (impl Items, impl Places),
    limits: Limits,
    rule: impl Fn(usize) -> R + Copy,
) -> Result<Vec<Entry<R>>, Stop> {
    first_to_decide(
        grammar.__tree_caches(),
        KIND,
        #[inline(always)]
        |vm, attempt| {
            let job = Job { grammar: &tree_grammar::<KIND>(grammar), input, limits, attempt };
            vm.tree(job, places, rule)
        },
        || chart::first_tree(chart_parser::<KIND>(grammar, input, places, limits)?, rule),
    )
}

/// What `several` finds among all derivations, or `None` if the Pike VM sees that there is just one.
pub(crate) fn if_several<T>(
    grammar: &impl Cached,
    (input, places): (impl Items, impl Places),
    limits: Limits,
    several: impl Fn(ChartParser<'_>) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    first_to_decide(
        grammar.__tree_caches(),
        ALL,
        |vm, attempt| {
            let job = Job { grammar: &tree_grammar::<ALL>(grammar), input, limits, attempt };
            vm.only_one(job).map(|()| None)
        },
        || several(chart_parser::<ALL>(grammar, input, places, limits)?).map(Some),
    )
}
