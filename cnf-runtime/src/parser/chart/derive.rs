//! From choices to trees. A derivation is its list of choices in preorder, and the next derivation
//! changes the last choice that has an untried sibling.

use super::cells::Cells;
use super::choices::{ChartParser, Choice, Vertex};
use super::leaves::Leaves;
use super::positions::Anchor;
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::{KEPT, SHOWS};
use crate::tree::Entry;
use alloc::vec::Vec;

/// One choice of a derivation. `first` is tried before its siblings, since it is sure to end.
pub(super) struct Decision {
    vertex: Vertex,
    first: Choice,
    taken: Choice,
}

enum Task {
    Derive(Vertex),
    Close(u32),
    /// Places the empty vertex that comes next, which begins or ends a vertex that is not empty.
    Anchor(Anchor),
    /// The entries from `first` on are the subtree of this vertex, which has one terminal.
    Remember {
        vertex: Vertex,
        first: u32,
    },
}

/// The preferred tree. `rule` gives the rule of each number.
pub(crate) fn first_tree<R: Copy>(
    parser: &mut ChartParser<'_, impl Cells>,
    rule: impl Fn(usize) -> R,
) -> Result<Vec<Entry<R>>, Stop> {
    tree(rule, parser, None)
}

/// The tree that starts with `decisions` and goes on with the preferred choices, which join `decisions`.
fn tree<R: Copy>(
    rule_of: impl Fn(usize) -> R,
    parser: &mut ChartParser<'_, impl Cells>,
    mut decisions: Option<&mut Vec<Decision>>,
) -> Result<Vec<Entry<R>>, Stop> {
    let mut entries: Vec<Entry<R>> = Vec::new();
    let mut tasks = Vec::from([Task::Derive(parser.root())]);
    let mut planned = Vec::new();
    // A copied leaf skips choices, so a tree whose decisions are kept copies none.
    let mut leaves = decisions.is_none().then(|| Leaves::new(&parser.positions));
    let mut decided = 0;
    let mut anchor = Anchor::AfterLastItem;
    while let Some(task) = tasks.pop() {
        let vertex = match task {
            Task::Derive(vertex) => vertex,
            Task::Close(index) => {
                entries[index as usize].last = entries.len() as u32 - 1;
                continue;
            }
            Task::Anchor(next) => {
                anchor = next;
                continue;
            }
            Task::Remember { vertex, first } => {
                if let Some(leaves) = &mut leaves {
                    leaves.remember(&parser.positions, vertex, first..entries.len() as u32);
                }
                continue;
            }
        };
        parser.budget.spend(cost::SET_UP)?;
        if leaves.is_some() && !parser.tree_grammar.has(vertex.symbol, SHOWS) {
            // What is left of a plan is about this vertex's span.
            planned.truncate(if vertex.start < vertex.end { 0 } else { planned.len() });
            continue;
        }
        // Within a planned chain the choices depend on the vertices above.
        let copyable = leaves.as_mut().filter(|_| planned.is_empty());
        parser.budget.reserve(&mut tasks, 5)?;
        if let Some(leaves) = copyable
            && vertex.end - vertex.start == 1
            && !parser.positions.has_gaps()
        {
            if leaves.copy(&parser.positions, vertex, &mut entries, &mut parser.budget)? {
                continue;
            }
            tasks.push(Task::Remember { vertex, first: entries.len() as u32 });
        }
        let choice = match decisions.as_ref().and_then(|decisions| decisions.get(decided)) {
            Some(decision) => decision.taken,
            None => {
                let choice = preferred(parser, vertex, &mut planned)?;
                if let Some(decisions) = &mut decisions {
                    parser
                        .budget
                        .push(decisions, Decision { vertex, first: choice, taken: choice })?;
                }
                choice
            }
        };
        decided += 1;
        let rule = parser.tree_grammar.rules.get(vertex.symbol as usize);
        let alternative = parser.tree_grammar.alternatives.get(choice.production as usize);
        let is_kept =
            parser.tree_grammar.has(vertex.symbol, KEPT) || rule != NONE && entries.is_empty();
        if is_kept && alternative != NONE {
            tasks.push(Task::Close(entries.len() as u32));
            let span = parser.positions.span(vertex.start, vertex.end, anchor);
            let entry = Entry::new(rule_of(rule as usize), alternative, span, 0);
            parser.budget.push(&mut entries, entry)?;
        }
        let [first, second] = parser.children(vertex, choice);
        for (child, anchor) in [(second, Anchor::AfterLastItem), (first, Anchor::BeforeNextItem)] {
            tasks.extend(child.map(Task::Derive));
            if parser.positions.has_gaps()
                && child.is_some_and(|child| child.start == child.end)
                && vertex.start < vertex.end
            {
                tasks.push(Task::Anchor(anchor));
            }
        }
    }
    let count = entries.len() as u32;
    entries.reverse();
    entries.iter_mut().for_each(|entry| entry.last = count - 1 - entry.last);
    Ok(entries)
}

/// Vertices that share a span follow each other, except for empty vertices between them, so one
/// search plans them all.
#[inline]
fn preferred(
    parser: &mut ChartParser<'_, impl Cells>,
    vertex: Vertex,
    planned: &mut Vec<Choice>,
) -> Result<Choice, Stop> {
    if vertex.start == vertex.end {
        return Ok(parser.empty_choice(vertex));
    }
    if planned.is_empty() {
        planned.extend(parser.search(vertex)?);
    }
    // Only the root can fail, and only if no run of CYK has accepted the input.
    planned.pop().ok_or(Stop::Syntax(parser.positions.offset(vertex.end) as usize))
}

/// The derivations of an input, one after another.
pub(crate) struct Derivations<'g> {
    /// `None` after the last tree.
    parser: Option<ChartParser<'g>>,
    decisions: Vec<Decision>,
}

/// Moves to the next derivation. False if there is none.
fn advance(parser: &mut ChartParser<'_>, decisions: &mut Vec<Decision>) -> Result<bool, Stop> {
    let mut choices = Vec::new();
    while let Some(decision) = decisions.last_mut() {
        parser.all(decision.vertex, &mut choices)?;
        let mut siblings = choices.iter().filter(|&&choice| choice != decision.first);
        if decision.taken != decision.first {
            siblings.find(|&&choice| choice == decision.taken);
        }
        if let Some(&sibling) = siblings.next() {
            decision.taken = sibling;
            return Ok(true);
        }
        decisions.pop();
    }
    Ok(false)
}

impl<'g> Derivations<'g> {
    pub fn new(parser: ChartParser<'g>) -> Self {
        Self { parser: Some(parser), decisions: Vec::new() }
    }

    pub fn next<R: Copy>(
        &mut self,
        rule: impl Fn(usize) -> R,
    ) -> Option<Result<Vec<Entry<R>>, Stop>> {
        let mut parser = self.parser.take()?;
        let budget = parser.budget;
        let held = self.decisions.capacity();
        let more = if self.decisions.is_empty() {
            Ok(true)
        } else {
            advance(&mut parser, &mut self.decisions)
        };
        if more == Ok(false) {
            return None;
        }
        let next = more.and_then(|_| tree(rule, &mut parser, Some(&mut self.decisions)));
        // The tree is the caller's now, but the decisions stay.
        let kept = (self.decisions.capacity() - held) * size_of::<Decision>();
        parser.budget = Budget { memory: budget.memory.saturating_sub(kept), ..budget };
        self.parser = next.is_ok().then_some(parser);
        Some(next)
    }
}
