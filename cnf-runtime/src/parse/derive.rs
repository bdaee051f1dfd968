//! From choices to trees. A derivation is its list of choices in preorder, and the next derivation
//! changes the last choice that has an untried sibling.

use crate::budget::Budget;

use super::choices::{Choice, Chooser, Item};
use super::explain;
use super::leaves::Leaves;
use super::tree::{Entry, Tree};
use crate::stop::Stop;
use crate::tables::NONE;
use crate::{Error, Limits, Recognizer};
use alloc::vec::Vec;
use core::fmt;

/// One choice of a derivation. `first` is tried before its siblings, since it is sure to end.
pub(super) struct Step {
    item: Item,
    first: Choice,
    taken: Choice,
}

enum Task {
    Derive(Item),
    Close(u32),
    /// The entries from `first` on are the subtree of this item, which has one terminal.
    Remember {
        item: Item,
        first: u32,
    },
}

/// The tree that starts with `steps` and goes on with the preferred choices, which join `steps`.
pub(super) fn tree<'a, G: Recognizer>(
    grammar: &G,
    input: G::Input<'a>,
    chooser: &mut Chooser<'_>,
    mut steps: Option<&mut Vec<Step>>,
) -> Result<Tree<'a, G::Input<'a>, G::Rule>, Stop> {
    let mut entries: Vec<Entry<G::Rule>> = Vec::new();
    let mut tasks = Vec::from([Task::Derive(chooser.root())]);
    let mut planned = Vec::new();
    // Shortcuts skip choices, so a tree whose steps are kept takes none.
    let mut leaves = steps.is_none().then(|| Leaves::new(&chooser.cells));
    let mut step = 0;
    while let Some(task) = tasks.pop() {
        let mut item = match task {
            Task::Derive(item) => item,
            Task::Close(index) => {
                entries[index as usize].after = entries.len() as u32;
                continue;
            }
            Task::Remember { item, first } => {
                if let Some(leaves) = &mut leaves {
                    leaves.remember(&chooser.cells, item, first..entries.len() as u32);
                }
                continue;
            }
        };
        chooser.budget.spend(8)?;
        // Within a planned chain the choices depend on the items above.
        let shortcuts = leaves.as_mut().filter(|_| planned.is_empty());
        while shortcuts.is_some()
            && let Some(part) = chooser.split_repeat(&mut item)
        {
            chooser.budget.push(&mut tasks, Task::Derive(part))?;
        }
        chooser.budget.reserve(&mut tasks, 4)?;
        if let Some(leaves) = shortcuts
            && item.end - item.start == 1
        {
            if leaves.copy(chooser, item, &mut entries)? {
                continue;
            }
            tasks.push(Task::Remember { item, first: entries.len() as u32 });
        }
        let choice = match steps.as_ref().and_then(|steps| steps.get(step)) {
            Some(step) => step.taken,
            None => {
                let choice = preferred(chooser, item, &mut planned)?;
                if let Some(steps) = &mut steps {
                    chooser.budget.push(steps, Step { item, first: choice, taken: choice })?;
                }
                choice
            }
        };
        step += 1;
        let rule = chooser.forest.rules.get(item.symbol as usize);
        if rule != NONE {
            tasks.push(Task::Close(entries.len() as u32));
            let [alternative @ .., _] =
                chooser.forest.alternatives.get(choice.production as usize).to_le_bytes();
            let entry = Entry {
                rule: grammar.__rule(rule as usize),
                alternative,
                after: 0,
                start: chooser.cells.offset(item.start),
                end: chooser.cells.offset(item.end),
            };
            chooser.budget.push(&mut entries, entry)?;
        }
        let [first, second] = chooser.children(item, choice);
        tasks.extend(second.map(Task::Derive));
        tasks.extend(first.map(Task::Derive));
    }
    Ok(Tree::new(input, G::__view(input), entries))
}

/// Items that share a span follow each other but for empty ones, so one search plans them all.
#[inline]
fn preferred(
    chooser: &mut Chooser<'_>,
    item: Item,
    planned: &mut Vec<Choice>,
) -> Result<Choice, Stop> {
    if item.start == item.end {
        return Ok(chooser.empty_choice(item));
    }
    if planned.is_empty() {
        planned.extend(chooser.search(item)?);
    }
    Ok(planned.pop().expect("an item of a derivation derives its span"))
}

/// Every derivation of an input: see [`Recognizer::parses`].
///
/// It never ends if there are infinitely many. The [`Limits`] hold for each tree, and an error is
/// the last item. Derivations that differ only inside a group or a repeat give trees that look alike.
pub struct Parses<'g, 'a, G: Recognizer> {
    grammar: &'g G,
    input: G::Input<'a>,
    /// `None` after the last tree.
    chooser: Option<Chooser<'g>>,
    steps: Vec<Step>,
}

impl<'g, 'a, G: Recognizer> Parses<'g, 'a, G> {
    pub(crate) fn new(grammar: &'g G, input: G::Input<'a>, limits: Limits) -> Result<Self, Error> {
        let chooser = Chooser::new(grammar, input, limits)
            .map_err(|stop| explain(grammar, input, limits, stop))?;
        Ok(Self { grammar, input, chooser: Some(chooser), steps: Vec::new() })
    }
}

/// Moves to the next derivation. False if there is none.
fn advance(chooser: &mut Chooser<'_>, steps: &mut Vec<Step>) -> Result<bool, Stop> {
    let mut choices = Vec::new();
    while let Some(step) = steps.last_mut() {
        chooser.all(step.item, &mut choices)?;
        let mut siblings = choices.iter().filter(|&&choice| choice != step.first);
        if step.taken != step.first {
            siblings.find(|&&choice| choice == step.taken);
        }
        if let Some(&sibling) = siblings.next() {
            step.taken = sibling;
            return Ok(true);
        }
        steps.pop();
    }
    Ok(false)
}

impl<'a, G: Recognizer> Iterator for Parses<'_, 'a, G> {
    type Item = Result<Tree<'a, G::Input<'a>, G::Rule>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut chooser = self.chooser.take()?;
        let (budget, held) = (chooser.budget, self.steps.capacity());
        let more =
            if self.steps.is_empty() { Ok(true) } else { advance(&mut chooser, &mut self.steps) };
        if more == Ok(false) {
            return None;
        }
        let next =
            more.and_then(|_| tree(self.grammar, self.input, &mut chooser, Some(&mut self.steps)));
        // The tree is the caller's now, but the steps stay.
        let kept = (self.steps.capacity() - held) * size_of::<Step>();
        chooser.budget = Budget { memory: budget.memory.saturating_sub(kept), ..budget };
        self.chooser = next.is_ok().then_some(chooser);
        Some(next.map_err(Error::limit))
    }
}

impl<G: Recognizer> core::iter::FusedIterator for Parses<'_, '_, G> {}

impl<G: Recognizer> fmt::Debug for Parses<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").finish_non_exhaustive()
    }
}
