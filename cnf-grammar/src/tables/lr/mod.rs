//! The LALR(1) table by which `value` finds its operations in one pass.

mod states;

use crate::lower::Annotated;
use crate::model::{Nonterminal, Symbol};
use crate::util::collections::{CollectVec, Interner, sort_unique};
use crate::util::graph;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::lr::{
    LrAction, LrParts, MAX_LR_COLUMNS, MAX_LR_LENGTH, MAX_LR_PRODUCTIONS, REDUCE_TO, SHIFT,
};
use states::Target;
use std::ops::Range;

struct Production {
    left: usize,
    right: Vec<usize>,
    node: Option<u32>,
    /// As the table has it.
    level: u32,
}

impl Production {
    fn is_passed_over(&self) -> bool {
        self.right.len() == 1 && self.node.is_none()
    }
}

/// The grammar in numbers. A symbol is a nonterminal, then a terminal, and last the end of the input.
struct Rules {
    /// In order of preference. The first derives the start and the end.
    productions: Vec<Production>,
    by_left: Vec<Range<usize>>,
    /// With the end, which is the last.
    classes: usize,
    columns: usize,
    /// For each nonterminal that is ever reduced, its column.
    own_columns: Vec<usize>,
    /// For each symbol: the columns that stand in for it.
    stand_ins: Vec<Vec<u32>>,
    /// For each symbol: the classes that it can begin with.
    firsts: Vec<Vec<u64>>,
    nullable: Vec<bool>,
}

/// `samples` has a value of each class, and then one for the end. `None` where a table cannot serve:
/// for a grammar that is too large, has a cycle, or has gaps, which would be a conflict at each blank.
pub(crate) fn table(
    annotated: &Annotated,
    skip: Option<Nonterminal>,
    samples: &[u32],
) -> Option<LrParts> {
    let is_suited = skip.is_none()
        && !samples.is_empty()
        && annotated.marks.len() < MAX_LR_PRODUCTIONS
        && annotated.grammar.productions.iter().all(|one| one.right.len() < MAX_LR_LENGTH)
        && !annotated.grammar.lies_below_itself().contains(&true);
    let rules = is_suited.then(|| Rules::new(annotated, samples))??;
    let (states, look_aheads) = states::find(&rules)?;
    let (row, mut conflicts) = (|state: usize| (state + 1) * rules.columns, Interner::default());
    conflicts.number(Vec::new());
    let mut targets = vec![Vec::new(); rules.columns];
    for (column, target) in states.iter().flat_map(|state| &state.edges) {
        if let Target::State(next) = *target {
            targets[*column].push(next);
        }
    }
    targets.iter_mut().for_each(sort_unique);
    let mut entries = vec![0; row(states.len())];
    for (state, own) in states.iter().zip(entries.chunks_mut(rules.columns).skip(1)) {
        let mut actions = vec![Vec::new(); rules.classes];
        // An operation's left side has a later column than its terminal.
        for &(column, ref target) in state.edges.iter().rev() {
            match *target {
                Target::State(next) if column >= rules.classes => own[column] = row(next) as u32,
                Target::State(next) => {
                    actions[column].push(LrAction::leading_to(row(next), SHIFT, 0).0)
                }
                Target::Operation(production) => {
                    let next = own[rules.own_columns[rules.productions[production].left]];
                    actions[column].push(LrAction::leading_to(next as usize, SHIFT, production).0)
                }
            }
        }
        for &(production, set) in &state.reductions {
            let Production { left, right, .. } = &rules.productions[production];
            let column = rules.own_columns[*left];
            let action = match targets[column][..] {
                _ if right.is_empty() => {
                    LrAction::leading_to(own[column] as usize, REDUCE_TO, production)
                }
                [only] => LrAction::leading_to(row(only), REDUCE_TO, production),
                _ => LrAction::reduce(production, right.len(), column),
            };
            for class in graph::members(&look_aheads[set]) {
                actions[class as usize].push(action.0);
            }
        }
        for (entry, actions) in own.iter_mut().zip(actions).filter(|(_, own)| !own.is_empty()) {
            *entry = match actions[..] {
                [only] => only,
                _ => LrAction::conflict(conflicts.number(actions) as usize).0,
            };
        }
    }
    Some(LrParts {
        columns: rules.columns,
        entries,
        conflicts: conflicts.keys,
        nodes: rules.productions.iter().map(|one| one.node.unwrap_or(NONE)).collect_vec(),
        lengths: rules.productions.iter().map(|one| one.right.len() as u8).collect_vec(),
        lefts: rules.productions.iter().map(|one| one.left as u32).collect_vec(),
        levels: rules.productions.iter().map(|one| one.level).collect_vec(),
    })
}

impl Rules {
    fn new(annotated: &Annotated, samples: &[u32]) -> Option<Self> {
        let (grammar, classes) = (&annotated.grammar, samples.len());
        let (nonterminals, terminals) = (grammar.variables.len(), &grammar.vocabulary.terminals);
        let (productions, by_left) = productions(annotated);
        let mut columns = classes;
        let own_column = |own: &Range<usize>| {
            let is_reduced = productions[own.clone()].iter().any(|one| !one.is_passed_over());
            columns += usize::from(is_reduced);
            is_reduced.then_some(columns - 1)
        };
        let own_columns = by_left.iter().map(own_column).collect_vec();
        (columns <= MAX_LR_COLUMNS).then_some(())?;

        let mut firsts = vec![vec![0; classes.div_ceil(64)]; nonterminals + terminals.len() + 1];
        for (set, (_, values)) in firsts[nonterminals..].iter_mut().zip(terminals) {
            let own = (0..classes - 1).filter(|&class| values.contains(samples[class]));
            own.for_each(|class| graph::insert(set, class));
        }
        graph::insert(&mut firsts[nonterminals + terminals.len()], classes - 1);
        let mut stand_ins = firsts.clone();
        stand_ins.iter_mut().for_each(|set| set.resize(columns.div_ceil(64), 0));
        for (set, column) in stand_ins.iter_mut().zip(&own_columns) {
            column.iter().for_each(|&column| graph::insert(set, column));
        }
        let mut nullable = grammar.flags(&grammar.nullable());
        nullable.resize(firsts.len(), false);
        let (mut corners, mut units) =
            (vec![Vec::new(); firsts.len()], vec![Vec::new(); firsts.len()]);
        for production @ Production { left, right, .. } in &productions[1..] {
            let empty = right.iter().take_while(|&&symbol| nullable[symbol]).count();
            corners[*left].extend(right.iter().take(empty + 1).map(|&symbol| symbol as u32));
            units[*left].extend(production.is_passed_over().then(|| right[0] as u32));
        }
        graph::gather(&corners, &mut firsts);
        graph::gather(&units, &mut stand_ins);
        let stand_ins = stand_ins.iter().map(|set| graph::members(set)).collect_vec();
        let own_columns = own_columns.into_iter().map(Option::unwrap_or_default).collect_vec();
        Some(Self {
            productions,
            by_left,
            classes,
            columns,
            own_columns,
            stand_ins,
            firsts,
            nullable,
        })
    }
}

fn productions(annotated: &Annotated) -> (Vec<Production>, Vec<Range<usize>>) {
    let (grammar, mut productions, mut by_left) = (&annotated.grammar, Vec::new(), Vec::new());
    let (nonterminals, terminals) = (grammar.variables.len(), grammar.vocabulary.terminals.len());
    let number = |symbol: &Symbol| match *symbol {
        Symbol::Nonterminal(nonterminal) => nonterminal.index(),
        Symbol::Terminal(terminal) => nonterminals + terminal.0 as usize,
    };
    let right = vec![grammar.start.index(), nonterminals + terminals];
    productions.push(Production { left: 0, right, node: None, level: 0 });
    for (left, own) in super::tree_grammar::preferred(&annotated.marks, grammar).enumerate() {
        let (first, mut level, mut last_level) = (productions.len(), 0, None);
        for index in own {
            let mark = annotated.marks[index];
            if !mark.shares_level(std::mem::replace(&mut last_level, mark.level)) {
                level = 2 * productions.len() as u32 + u32::from(mark.shortest_first);
            }
            let right = grammar.productions[index].right.iter().map(number).collect_vec();
            productions.push(Production { left, right, node: mark.node, level });
        }
        by_left.push(first..productions.len());
    }
    (productions, by_left)
}
