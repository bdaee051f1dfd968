//! The shared packed parse forest: all derivations of an input, as a graph in which they share their items.

use super::choices::{ChartParser, Item};
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::util::bits::pack;
use crate::util::hashing::Lists;
use alloc::vec::Vec;
use core::ops::Range;

/// Where two derivations part: see [`Recognizer::ambiguity`](crate::Recognizer::ambiguity).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ambiguity<R> {
    /// The rule that derives the span in more than one way.
    pub rule: R,
    /// The span.
    pub span: Range<usize>,
}

/// Every item is part of some derivation. The root is item 0.
pub(super) struct Forest {
    items: Vec<Item>,
    /// Where each item's choices start, and the last end.
    choice_starts: Vec<u32>,
    /// The children of each choice, or `NONE`.
    choices: Vec<[u32; 2]>,
}

impl Forest {
    pub fn new(parser: &mut ChartParser<'_>) -> Result<Self, Stop> {
        parser.cells.count_far_reads();
        let mut forest =
            Self { items: Vec::new(), choice_starts: Vec::from([0]), choices: Vec::new() };
        let mut numbers = Lists::default();
        number(parser.root(), &mut numbers, &mut forest.items, &mut parser.budget)?;
        let mut choices = Vec::new();
        while let Some(&item) = forest.items.get(forest.choice_starts.len() - 1) {
            parser.all(item, &mut choices)?;
            let steps =
                if forest.len() < cost::CACHED_ENTRIES { cost::LOOK_UP } else { cost::FAR_READ };
            parser.budget.spend(cost::SET_UP + steps * choices.len())?;
            for &choice in &choices {
                let mut children = [NONE; 2];
                for (own, child) in children.iter_mut().zip(parser.children(item, choice)) {
                    if let Some(child) = child {
                        *own = number(child, &mut numbers, &mut forest.items, &mut parser.budget)?;
                    }
                }
                parser.budget.push(&mut forest.choices, children)?;
            }
            parser.budget.push(&mut forest.choice_starts, forest.choices.len() as u32)?;
        }
        numbers.release(&mut parser.budget);
        Ok(forest)
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn choices(&self, item: usize) -> &[[u32; 2]] {
        &self.choices[self.choice_starts[item] as usize..self.choice_starts[item + 1] as usize]
    }

    /// The shortest item of an author's rule that has several choices, or whose groups have.
    pub fn smallest_fork(&self, parser: &mut ChartParser<'_>) -> Result<Option<Item>, Stop> {
        let is_rule =
            |item: usize| parser.tree_grammar.rules.get(self.items[item].symbol as usize) != NONE;
        // The items that have only one choice pass on a fork below them.
        let mut parents: Vec<(u32, u32)> = Vec::new();
        let mut forks: Vec<u32> = Vec::new();
        let mut forked = parser.budget.filled(false, self.len())?;
        for (item, forked) in forked.iter_mut().enumerate() {
            if let [children] = self.choices(item) {
                for &child in
                    children.iter().filter(|&&child| child != NONE && !is_rule(child as usize))
                {
                    parser.budget.push(&mut parents, (child, item as u32))?;
                }
            } else {
                *forked = true;
                parser.budget.push(&mut forks, item as u32)?;
            }
        }
        parents.sort_unstable();
        while let Some(fork) = forks.pop() {
            let first = parents.partition_point(|&(child, _)| child < fork);
            for &(_, parent) in parents[first..].iter().take_while(|&&(child, _)| child == fork) {
                if !core::mem::replace(&mut forked[parent as usize], true) {
                    parser.budget.push(&mut forks, parent)?;
                }
            }
        }
        let forks = (0..self.len()).rev().filter(|&item| forked[item] && is_rule(item));
        Ok(forks
            .map(|item| self.items[item])
            .min_by_key(|item| (item.end - item.start, item.start)))
    }
}

/// The number of `item` among `items`, which it joins if it is new.
fn number(
    item: Item,
    numbers: &mut Lists,
    items: &mut Vec<Item>,
    budget: &mut Budget,
) -> Result<u32, Stop> {
    let number = numbers.number(&[item.symbol.into(), pack(item.start, item.end)], budget)?;
    if number as usize == items.len() {
        budget.push(items, item)?;
    }
    Ok(number)
}
