//! The automata of the filters' tests, with one numbering for all their states.

use crate::automaton::machine::{DEAD, Node, NodeId};
use crate::automaton::matching::{Matching, Patterns, Refusal, STEPS};
use crate::lower::{Filter, FilterKind};
use crate::normal_form::cnf::Cnf;
use crate::util::collections::{CollectVec, Interner, sort_unique};
use crate::util::graph;
use cnf_syntax::diagnostic::Diagnostic;

/// Where a test has come to.
pub(super) type Run = u32;

/// The test will pass, whatever comes.
pub(super) const PASSED: Run = u32::MAX;
/// The test will fail, whatever comes.
pub(super) const FAILED: Run = u32::MAX - 1;

#[derive(Default)]
pub(super) struct Tests {
    /// The classes of each test.
    pub alphabets: Vec<Cnf>,
    pub states: Vec<State>,
}

pub(super) struct State {
    pub test: usize,
    /// Whether the filter takes a string that ends here.
    pub passes: bool,
    /// The target for each class.
    pub edges: Vec<Run>,
}

impl Tests {
    /// Adds the test of `filter` for values up to `last_value`, and gives its start.
    pub fn add(
        &mut self,
        filter: &Filter,
        test: Patterns,
        last_value: u32,
    ) -> Result<Run, Diagnostic> {
        let Matching { cnf, machine } = match test.automaton(STEPS, |matched| matched.len() as u32)
        {
            Ok(matching) => matching,
            Err(Refusal::Grows) => return Err(irregular(filter)),
            Err(Refusal::TooLarge) => {
                let message = "the automaton for this is larger than the limit allows";
                return Err(Diagnostic::error(filter.span, message)
                    .help("use fewer counted repeats after a repeat that overlaps with them"));
            }
        };
        if machine.stack_symbols > 0 {
            let goes_on = |node: &Node| matches!(node, Node::Scan { tag: 1, edges, .. } if edges.iter().any(|&to| to != DEAD));
            // A token that never goes on after a match is the shortest already.
            let is_idle = filter.kind == FilterKind::Shortest && !machine.nodes.iter().any(goes_on);
            return if is_idle { Ok(PASSED) } else { Err(irregular(filter)) };
        }

        let mut classes = cnf.classes(0, last_value).collect_vec();
        sort_unique(&mut classes);
        let verdict = |is_match| is_match != (filter.kind == FilterKind::Except);
        let settled = |is_match| if verdict(is_match) { PASSED } else { FAILED };
        let run = |(node, number): (&Node, u32)| match node {
            Node::Scan { tag: 1, edges, .. }
                if filter.kind != FilterKind::Shortest
                    && classes.iter().all(|&class| edges[class as usize] == NodeId(number)) =>
            {
                settled(true)
            }
            Node::Scan { .. } => self.states.len() as u32 + number,
            _ => settled(false),
        };
        let runs: Vec<Run> = machine.nodes.iter().zip(0..).map(run).collect_vec();
        for node in &machine.nodes {
            let (is_match, edges) = match node {
                Node::Scan { tag, edges, .. } => (*tag == 1, &edges[..]),
                _ => (false, &[][..]),
            };
            let ends = is_match && filter.kind == FilterKind::Shortest;
            let edges =
                edges.iter().map(|to| if ends { FAILED } else { runs[to.index()] }).collect_vec();
            self.states.push(State {
                test: self.alphabets.len(),
                passes: verdict(is_match),
                edges,
            });
        }
        self.alphabets.push(cnf);
        Ok(runs[machine.start.index()])
    }

    /// How often the test that begins at `start` can move on to a state from which it never comes back.
    pub fn depth(&self, start: Run) -> usize {
        let mut runs = Interner::default();
        let mut successors = Vec::new();
        runs.number(start);
        while let Some(&run) = runs.keys.get(successors.len()) {
            let edges = self.states.get(run as usize).map_or(&[][..], |state| &state.edges);
            successors.push(edges.iter().map(|&target| runs.number(target)).collect_vec());
        }
        let components = graph::components(&successors);
        let component_of = graph::component_numbers(&components);
        let mut depths = Vec::new();
        for members in &components {
            let targets = members.iter().flat_map(|&member| &successors[member as usize]);
            let below =
                targets.filter_map(|&target| depths.get(component_of[target as usize] as usize));
            depths.push(below.max().map_or(0, |depth| depth + 1));
        }
        depths[component_of[0] as usize]
    }

    pub fn passes(&self, run: Run) -> bool {
        run == PASSED || run != FAILED && self.states[run as usize].passes
    }
}

fn irregular(filter: &Filter) -> Diagnostic {
    match filter.kind {
        FilterKind::Shortest => no_first_match(filter),
        _ => not_regular(filter)
            .help("it uses a rule that nests, as `S -> '(' S ')'` does; use repeats instead"),
    }
}

pub(super) fn not_regular(filter: &Filter) -> Diagnostic {
    let message = format!("the right side of `{}` must be regular, and this is not", filter.sign);
    Diagnostic::error(filter.span, message)
}

pub(super) fn no_first_match(filter: &Filter) -> Diagnostic {
    Diagnostic::error(filter.span, "this token nests, so no automaton finds its first match")
        .help("keep its brackets out of the text between them, so that it ends by itself")
}
