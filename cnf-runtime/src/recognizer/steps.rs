//! The steps that give a value: by the LALR table if that gets through, and else from a tree.

use super::lexed::{self, lexes};
use super::trees::{entries, explain, with_items};
use super::{Given, Recognizer};
use crate::budget::Budget;
use crate::input::{Items, Values, sealed::Sealed};
use crate::parse::{self, Item, Offsets, Run, Step};
use crate::stop::Stop;
use crate::tables::forests::{STEPS, TOKEN_STEPS, tables};
use crate::{Error, Limits};
use alloc::vec::Vec;
use core::ops::Range;

/// The items that a run gets at a time.
const BATCH: usize = 64;

/// The steps for `input`, in order, for a grammar whose start has a type.
///
/// # Errors
///
/// Those of [`Recognizer::check`].
pub fn steps<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Vec<Step>, Error> {
    let of_token = |span: Range<usize>| {
        let (limits, token) =
            (limits.for_part(span.len(), G::__view(input).len()), input.part(span));
        or_from_tree(by_table::<TOKEN_STEPS, _>(grammar, token, limits), limits, || {
            entries::<TOKEN_STEPS, _>(grammar, (Given::<G>(token), Offsets), limits, drop)
        })
    };
    or_from_tree(by_table::<STEPS, _>(grammar, input, limits), limits, || {
        with_items!(grammar: G, input, limits, |items, places| entries::<STEPS, _>(grammar, (items, places), limits, drop))
    })
    .and_then(|steps| {
        if grammar.token_step_tables().is_none() {
            return Ok(steps);
        }
        let left = (limits.memory / 4 * 3).saturating_sub(size_of_val(&*steps));
        parse::with_tokens_opened(&steps, &mut Budget::new(left, 0), of_token)
    })
    .map_err(|stop| explain(grammar, input, limits, stop))
}

#[inline(always)]
fn or_from_tree(
    first: Result<Vec<Step>, Stop>,
    limits: Limits,
    tree: impl FnOnce() -> Result<Vec<parse::Entry<()>>, Stop>,
) -> Result<Vec<Step>, Stop> {
    if let Ok(_) | Err(Stop::Syntax(_)) = first {
        return first;
    }
    let entries = tree()?;
    let left = limits.memory.saturating_sub(size_of_val(&*entries));
    parse::steps_of(&entries, &mut Budget::new(left, 0))
}

/// Any error but one of syntax means that a tree has to decide.
#[inline(never)]
pub fn by_table<const FOREST: usize, G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Vec<Step>, Stop> {
    let table = grammar.lr_tables()[FOREST - STEPS].ok_or(Stop::Work)?;
    let (input, length) = (Given::<G>(input), G::__view(input).len());
    let end = u32::try_from(length).map_err(|_| Stop::Memory)?;
    let mut run =
        Run::new(&table, length, Budget::new(limits.memory / 4 * 3, limits.work_for(length)));
    let class = |value| tables::<FOREST>(grammar).terminals.class(value) as u32;
    let last =
        Item { class: tables::<FOREST>(grammar).forest.samples.len() as u32 - 1, start: end, end };
    let mut batch = [last; BATCH];
    if FOREST == STEPS && lexes!(G, grammar) {
        lexed::for_each_window(grammar, input.view(), limits, |values, starts, ends| {
            let tokens = values.iter().zip(starts.iter().zip(ends));
            let item = |(&value, (&start, &end))| Item {
                class: class(value),
                start: start as u32,
                end: end as u32,
            };
            read::<FOREST>(grammar, &mut run, tokens.map(item))
        })?;
    } else {
        let mut offset = 0;
        while offset < length {
            let mut count = 0;
            while count < BATCH && offset < length {
                let (value, after) = input.read(&tables::<FOREST>(grammar).terminals, offset);
                let start = core::mem::replace(&mut offset, after) as u32;
                batch[count] =
                    Item { class: class(value.ok_or(Stop::Work)?), start, end: after as u32 };
                count += 1;
            }
            read::<FOREST>(grammar, &mut run, batch[..count].iter().copied())?;
        }
    }
    run.read_last(&table, last)
}

/// On its own, its loop has more in registers.
#[inline(never)]
fn read<const FOREST: usize>(
    grammar: &impl Recognizer,
    run: &mut Run,
    items: impl ExactSizeIterator<Item = Item>,
) -> Result<(), Stop> {
    run.read(&grammar.lr_tables()[FOREST - STEPS].ok_or(Stop::Work)?, items)
}
