//! The operations that give a value: by the LALR parser if that gets through, and else from a tree.

use super::lexed::{lexes, tokens};
use crate::input::Items;
use crate::limits::{Budget, Limits, Stop};
use crate::parser::lalr::{Item, Run};
use crate::tables::Tables;
use crate::tables::tree_kinds::{VALUES, lr_table, tree_grammar};
use crate::tree::Entry;
use crate::value::{Operation, operations_of};
use alloc::vec::Vec;

/// The items that the LALR parser gets at a time.
const BATCH: usize = 64;

/// The result of the LALR parser if that has decided, and else the operations in the `tree`.
#[inline(always)]
pub(crate) fn or_from_tree(
    by_lalr: Result<Vec<Operation>, Stop>,
    limits: Limits,
    tree: impl FnOnce() -> Result<Vec<Entry<()>>, Stop>,
) -> Result<Vec<Operation>, Stop> {
    if let Ok(_) | Err(Stop::Syntax(_)) = by_lalr {
        return by_lalr;
    }
    let entries = tree()?;
    let left = limits.memory.saturating_sub(size_of_val(&*entries));
    operations_of(&entries, &mut Budget::new(left, 0))
}

/// Any error but one of syntax means that a tree has to decide.
#[inline(never)]
pub(crate) fn by_lalr<const KIND: usize, G: Tables>(
    grammar: &G,
    input: impl Items,
    limits: Limits,
) -> Result<Vec<Operation>, Stop> {
    let table = lr_table::<KIND>(grammar).ok_or(Stop::GaveUp)?;
    let length = input.len();
    let end = u32::try_from(length).map_err(|_| Stop::Memory)?;
    let budget = Budget::new(limits.memory / 4 * 3, limits.work_for(length));
    let mut run = Run::new(&table, length, budget);
    let class = |value| tree_grammar::<KIND>(grammar).alphabet.class(value) as u32;
    let end_class = tree_grammar::<KIND>(grammar).samples.len() as u32 - 1;
    let last = Item { class: end_class, start: end, end };
    let mut batch = [last; BATCH];
    if KIND == VALUES && lexes!(G, grammar) {
        tokens::for_each_window(grammar, input.view(), limits, |values, starts, ends| {
            let tokens = values.iter().zip(starts.iter().zip(ends));
            let item = |(&value, (&start, &end))| Item {
                class: class(value),
                start: start as u32,
                end: end as u32,
            };
            read::<KIND>(grammar, &mut run, tokens.map(item))
        })?;
    } else {
        let mut offset = 0;
        while offset < length {
            let mut count = 0;
            while count < BATCH && offset < length {
                let (value, after) = input.read(&tree_grammar::<KIND>(grammar).alphabet, offset);
                let start = core::mem::replace(&mut offset, after) as u32;
                batch[count] =
                    Item { class: class(value.ok_or(Stop::GaveUp)?), start, end: after as u32 };
                count += 1;
            }
            read::<KIND>(grammar, &mut run, batch[..count].iter().copied())?;
        }
    }
    run.read_last(&table, last)
}

/// As a function of its own, the parser's loop has more in registers.
#[inline(never)]
fn read<const KIND: usize>(
    grammar: &impl Tables,
    run: &mut Run,
    items: impl ExactSizeIterator<Item = Item>,
) -> Result<(), Stop> {
    run.read(&lr_table::<KIND>(grammar).ok_or(Stop::GaveUp)?, items)
}
