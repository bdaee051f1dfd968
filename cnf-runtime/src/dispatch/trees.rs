//! Trees and counts: the order in which the parsers get an input, until one decides.

use super::Cached;
use super::parsers::{Funding, Parser, Parsers};
use crate::input::Items;
use crate::limits::{Limits, Stop};
use crate::parser::chart::{self, ChartParser, Effort};
use crate::parser::glr::Grammar;
use crate::parser::pike_vm::Job;
use crate::parser::spans::Places;
use crate::tables::Tables;
use crate::tables::tree_kinds::{ALL, TOKEN_VALUES, tree_grammar};
use crate::tree::Entry;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
enum Turn {
    PikeVm(Funding),
    Glr,
    LazyChart(Effort),
    /// The chart parser, for as long as the work and the memory of CYK stay linear.
    LinearChart,
    Chart,
}

/// The Pike VM is the fastest on edges that it knows, and the GLR parser on a first pass. An input that is
/// too ambiguous for both goes on to slower parsers, each of which gives up after linear work. Only then
/// may CYK take all that the limits allow.
const TREE_TURNS: &[Turn] = &[
    Turn::PikeVm(Funding::BeforeGlr),
    Turn::Glr,
    Turn::LazyChart(Effort::OnCredit),
    Turn::PikeVm(Funding::BeforeCyk),
    Turn::LinearChart,
    Turn::LazyChart(Effort::Full),
    Turn::Chart,
    Turn::PikeVm(Funding::Unlimited),
];

/// For counts, and for the inside of a token.
const PLAIN_TURNS: &[Turn] =
    &[Turn::PikeVm(Funding::BeforeCyk), Turn::Chart, Turn::PikeVm(Funding::Unlimited)];

impl Turn {
    fn parser(self) -> Parser {
        match self {
            Self::PikeVm(_) => Parser::PikeVm,
            Self::Glr => Parser::Glr,
            Self::LazyChart(_) => Parser::LazyChart,
            Self::LinearChart | Self::Chart => Parser::Chart,
        }
    }
}

/// A chart parser that has run CYK over `items`.
pub(crate) fn chart_parser<'g, const KIND: usize>(
    grammar: &'g impl Tables,
    items: impl Items,
    places: impl Places,
    limits: Limits,
) -> Result<ChartParser<'g>, Stop> {
    let mut parser = ChartParser::after_cyk::<KIND>(grammar, items, limits)?;
    parser.place(places).map(|()| parser)
}

/// The part of `limits` that is ample for an input of this `length` on which CYK is linear. `None` if
/// that is all of them.
fn linear(limits: Limits, length: usize) -> Option<Limits> {
    let memory = length.saturating_mul(512).saturating_add(8 << 20);
    let work = limits.narrowed(4_000_000, 1_000, length).unwrap_or(limits);
    Some(work.with_memory(limits.memory.min(memory))).filter(|&part| part != limits)
}

/// Gives `take` one turn after another, until one decides. Else the error is the limit that CYK has reached.
#[inline(always)]
fn first_to_decide<T>(
    parsers: &mut Parsers,
    turns: &[Turn],
    take: impl Fn(&mut Parsers, Turn) -> Result<T, Stop>,
) -> Result<T, Stop> {
    let turns = match parsers.forced {
        Some(Parser::PikeVm) => &[Turn::PikeVm(Funding::Unlimited), Turn::Chart],
        Some(Parser::Glr) => &[Turn::Glr, Turn::Chart],
        Some(Parser::LazyChart) => &[Turn::LazyChart(Effort::Full), Turn::Chart],
        Some(Parser::Chart) => &[Turn::Chart][..],
        None => turns,
    };
    let mut refusal = Stop::GaveUp;
    for &turn in turns {
        match (take(parsers, turn), turn) {
            (Ok(result), _) => {
                parsers.successes[turn.parser() as usize] += 1;
                return Ok(result);
            }
            (Err(error @ Stop::Syntax(_)), _) => return Err(error),
            (Err(limit), Turn::Chart) => refusal = limit,
            (Err(_), _) => {}
        }
    }
    Err(refusal)
}

/// The nodes of the preferred tree in one of the tree grammars. `rule` gives the rule of each number.
#[inline(always)]
pub(crate) fn entries<const KIND: usize, R: Copy>(
    grammar: &impl Cached,
    (input, places): (impl Items, impl Places),
    limits: Limits,
    rule: impl Fn(usize) -> R + Copy,
) -> Result<Vec<Entry<R>>, Stop> {
    let Some(caches) = grammar.__tree_caches() else {
        return by_chart::<KIND, _>(grammar, (input, places), limits, rule);
    };
    let turns = if KIND == TOKEN_VALUES { PLAIN_TURNS } else { TREE_TURNS };
    caches.with(
        KIND,
        #[inline(always)]
        |parsers| {
            first_to_decide(
                parsers,
                turns,
                #[inline(always)]
                |parsers, turn| match turn {
                    Turn::PikeVm(funding) => parsers.with_pike_vm(
                        funding,
                        input,
                        #[inline(always)]
                        |vm, work| {
                            let grammar = &tree_grammar::<KIND>(grammar);
                            vm.tree(Job { grammar, input, limits, work }, places, rule)
                        },
                    ),
                    _ => {
                        by_other::<KIND, _>(grammar, (parsers, turn), (input, places), limits, rule)
                    }
                },
            )
        },
    )
}

/// A turn of any parser but the Pike VM. It is a function of its own, so that a short input on known
/// edges pays nothing for it.
#[inline(never)]
fn by_other<const KIND: usize, R: Copy>(
    grammar: &impl Tables,
    (parsers, turn): (&mut Parsers, Turn),
    items: (impl Items, impl Places),
    limits: Limits,
    rule: impl Fn(usize) -> R + Copy,
) -> Result<Vec<Entry<R>>, Stop> {
    match turn {
        Turn::Glr if KIND != TOKEN_VALUES => {
            let table = &grammar.glr().ok_or(Stop::GaveUp)?;
            let grammar = Grammar { tree: &tree_grammar::<KIND>(grammar), table };
            parsers.beside_pike_vm(limits, |own, limits| own.glr.tree(grammar, items, limits, rule))
        }
        Turn::LazyChart(effort) if KIND != TOKEN_VALUES => parsers
            .beside_pike_vm(limits, |own, limits| {
                own.lazy_chart.tree::<KIND, _>(grammar, items, (limits, effort), rule)
            }),
        Turn::LinearChart => {
            let limits = linear(limits, items.0.len()).ok_or(Stop::GaveUp)?;
            by_chart::<KIND, _>(grammar, items, limits, rule)
        }
        Turn::Chart => by_chart::<KIND, _>(grammar, items, limits, rule),
        Turn::PikeVm(_) | Turn::Glr | Turn::LazyChart(_) => Err(Stop::GaveUp),
    }
}

fn by_chart<const KIND: usize, R: Copy>(
    grammar: &impl Tables,
    (input, places): (impl Items, impl Places),
    limits: Limits,
    rule: impl Fn(usize) -> R,
) -> Result<Vec<Entry<R>>, Stop> {
    chart::first_tree(&mut chart_parser::<KIND>(grammar, input, places, limits)?, rule)
}

/// What `several` finds among all derivations, or `None` if the Pike VM sees that there is just one.
pub(crate) fn if_several<T>(
    grammar: &impl Cached,
    (input, places): (impl Items, impl Places),
    limits: Limits,
    several: impl Fn(ChartParser<'_>) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    let by_chart = || several(chart_parser::<ALL>(grammar, input, places, limits)?).map(Some);
    let Some(caches) = grammar.__tree_caches() else { return by_chart() };
    caches.with(ALL, |parsers| {
        first_to_decide(parsers, PLAIN_TURNS, |parsers, turn| match turn {
            Turn::PikeVm(funding) => parsers.with_pike_vm(funding, input, |vm, work| {
                let grammar = &tree_grammar::<ALL>(grammar);
                vm.only_one(Job { grammar, input, limits, work }).map(|()| None)
            }),
            Turn::Chart => by_chart(),
            Turn::Glr | Turn::LazyChart(_) | Turn::LinearChart => Err(Stop::GaveUp),
        })
    })
}
