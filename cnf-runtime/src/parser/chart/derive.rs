//! From choices to trees. A derivation is its list of choices in preorder, and the next derivation
//! changes the last choice that has an untried sibling.

use crate::limits::{Budget, Stop, cost};

use super::choices::{ChartParser, Choice, Item};
use super::leaves::Leaves;
use crate::tables::NONE;
use crate::tables::tree_grammar::{KEPT, SHOWS};
use crate::tree::Entry;
use alloc::vec::Vec;

/// One choice of a derivation. `first` is tried before its siblings, since it is sure to end.
pub(super) struct Step {
    item: Item,
    first: Choice,
    taken: Choice,
}

enum Task {
    Derive(Item),
    Close(u32),
    /// The empty item that comes next leads an item that is not empty, or else it ends one.
    Lead(bool),
    /// The entries from `first` on are the subtree of this item, which has one terminal.
    Remember {
        item: Item,
        first: u32,
    },
}

/// The preferred tree. `rule` gives the rule of each number.
pub(crate) fn first_tree<R: Copy>(
    mut parser: ChartParser<'_>,
    rule: impl Fn(usize) -> R,
) -> Result<Vec<Entry<R>>, Stop> {
    tree(rule, &mut parser, None)
}

/// The tree that starts with `steps` and goes on with the preferred choices, which join `steps`.
fn tree<R: Copy>(
    rule_of: impl Fn(usize) -> R,
    parser: &mut ChartParser<'_>,
    mut steps: Option<&mut Vec<Step>>,
) -> Result<Vec<Entry<R>>, Stop> {
    let mut entries: Vec<Entry<R>> = Vec::new();
    let mut tasks = Vec::from([Task::Derive(parser.root())]);
    let mut planned = Vec::new();
    // Shortcuts skip choices, so a tree whose steps are kept takes none.
    let mut leaves = steps.is_none().then(|| Leaves::new(&parser.cells));
    let (mut step, mut leads) = (0, false);
    while let Some(task) = tasks.pop() {
        let mut item = match task {
            Task::Derive(item) => item,
            Task::Close(index) => {
                entries[index as usize].last = entries.len() as u32 - 1;
                continue;
            }
            Task::Lead(does) => {
                leads = does;
                continue;
            }
            Task::Remember { item, first } => {
                if let Some(leaves) = &mut leaves {
                    leaves.remember(&parser.cells, item, first..entries.len() as u32);
                }
                continue;
            }
        };
        parser.budget.spend(cost::SET_UP)?;
        if leaves.is_some() && !parser.tree_grammar.has(item.symbol, SHOWS) {
            // What is left of a plan is about this item's span.
            planned.truncate(if item.start < item.end { 0 } else { planned.len() });
            continue;
        }
        // Within a planned chain the choices depend on the items above.
        let shortcuts = leaves.as_mut().filter(|_| planned.is_empty());
        while shortcuts.is_some()
            && let Some(part) = parser.split_repeat(&mut item)
        {
            parser.budget.push(&mut tasks, Task::Derive(part))?;
        }
        parser.budget.reserve(&mut tasks, 5)?;
        if let Some(leaves) = shortcuts
            && item.end - item.start == 1
            && !parser.cells.has_gaps()
        {
            if leaves.copy(parser, item, &mut entries)? {
                continue;
            }
            tasks.push(Task::Remember { item, first: entries.len() as u32 });
        }
        let choice = match steps.as_ref().and_then(|steps| steps.get(step)) {
            Some(step) => step.taken,
            None => {
                let choice = preferred(parser, item, &mut planned)?;
                if let Some(steps) = &mut steps {
                    parser.budget.push(steps, Step { item, first: choice, taken: choice })?;
                }
                choice
            }
        };
        step += 1;
        let rule = parser.tree_grammar.rules.get(item.symbol as usize);
        let alternative = parser.tree_grammar.alternatives.get(choice.production as usize);
        let is_kept =
            parser.tree_grammar.has(item.symbol, KEPT) || rule != NONE && entries.is_empty();
        if is_kept && alternative != NONE {
            tasks.push(Task::Close(entries.len() as u32));
            let span = parser.cells.span(item.start, item.end, leads);
            let entry = Entry::new(rule_of(rule as usize), alternative, span, 0);
            parser.budget.push(&mut entries, entry)?;
        }
        let [first, second] = parser.children(item, choice);
        for (child, is_first) in [(second, false), (first, true)] {
            tasks.extend(child.map(Task::Derive));
            if parser.cells.has_gaps()
                && child.is_some_and(|child| child.start == child.end)
                && item.start < item.end
            {
                tasks.push(Task::Lead(is_first));
            }
        }
    }
    let count = entries.len() as u32;
    entries.reverse();
    entries.iter_mut().for_each(|entry| entry.last = count - 1 - entry.last);
    Ok(entries)
}

/// Items that share a span follow each other but for empty ones, so one search plans them all.
#[inline]
fn preferred(
    parser: &mut ChartParser<'_>,
    item: Item,
    planned: &mut Vec<Choice>,
) -> Result<Choice, Stop> {
    if item.start == item.end {
        return Ok(parser.empty_choice(item));
    }
    if planned.is_empty() {
        planned.extend(parser.search(item)?);
    }
    Ok(planned.pop().expect("an item of a derivation derives its span"))
}

/// The derivations of an input, one after another.
pub(crate) struct Derivations<'g> {
    /// `None` after the last tree.
    parser: Option<ChartParser<'g>>,
    steps: Vec<Step>,
}

/// Moves to the next derivation. False if there is none.
fn advance(parser: &mut ChartParser<'_>, steps: &mut Vec<Step>) -> Result<bool, Stop> {
    let mut choices = Vec::new();
    while let Some(step) = steps.last_mut() {
        parser.all(step.item, &mut choices)?;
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

impl<'g> Derivations<'g> {
    pub fn new(parser: ChartParser<'g>) -> Self {
        Self { parser: Some(parser), steps: Vec::new() }
    }

    pub fn next<R: Copy>(
        &mut self,
        rule: impl Fn(usize) -> R,
    ) -> Option<Result<Vec<Entry<R>>, Stop>> {
        let mut parser = self.parser.take()?;
        let (budget, held) = (parser.budget, self.steps.capacity());
        let more =
            if self.steps.is_empty() { Ok(true) } else { advance(&mut parser, &mut self.steps) };
        if more == Ok(false) {
            return None;
        }
        let next = more.and_then(|_| tree(rule, &mut parser, Some(&mut self.steps)));
        // The tree is the caller's now, but the steps stay.
        let kept = (self.steps.capacity() - held) * size_of::<Step>();
        parser.budget = Budget { memory: budget.memory.saturating_sub(kept), ..budget };
        self.parser = next.is_ok().then_some(parser);
        Some(next)
    }
}
