//! Makes a node of each pair of brackets, in a way that changes no choice among derivations.
//!
//! A helper for several symbols would take as much as it can as a whole. So only single symbols are
//! wrapped, and the runtime joins the pieces of a longer node. An empty node joins a neighbour.

use crate::actions::plan::Plan;
use crate::lower::{Annotated, Bracket, Brackets, Mark};
use crate::model::{Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Map};
use cnf_runtime::__builder::tables::roles::Role;
use std::iter::Peekable;

/// The operations of the typed rules, and where the productions have them.
#[derive(Clone, Copy)]
pub(crate) struct Operations<'a> {
    pub plan: &'a Plan,
    /// [`Mark::brackets`] is an index into this list.
    pub brackets: &'a [Brackets],
}

/// What stands for one symbol of the right side, or for empty nodes alone.
#[derive(Clone, Copy)]
struct Unit {
    symbol: Symbol,
    is_written: bool,
    is_nullable: bool,
}

struct Wrapping<'a> {
    annotated: &'a mut Annotated,
    plan: &'a Plan,
    nullable: Vec<bool>,
    helpers: Map<(Vec<Symbol>, Option<u32>), Nonterminal>,
    /// The left side of the production at hand.
    left: Nonterminal,
}

/// What is left of a right side.
struct Rest<'a> {
    symbols: &'a [Symbol],
    next: usize,
    brackets: Peekable<std::slice::Iter<'a, (usize, Bracket)>>,
}

/// The code of a node that is a whole operation.
fn node(plan: &Plan, operation: usize) -> u32 {
    let has_value = plan.operations[operation].stack.is_some();
    if has_value { Role::Value } else { Role::Silent }.code(operation)
}

/// The code of the last of an operation's several pieces.
fn last_piece(plan: &Plan, operation: usize) -> u32 {
    let has_value = plan.operations[operation].stack.is_some();
    if has_value { Role::LastOfValue } else { Role::LastOfSilent }.code(operation)
}

/// The node of the token that a production of a typed rule spells. `None` if its value needs a tree
/// of its characters.
pub(crate) fn of_token(
    annotated: &Annotated,
    operations: Operations<'_>,
    production: usize,
) -> Option<u32> {
    let Operations { plan, brackets } = operations;
    let length = annotated.grammar.productions[production].right.len();
    match brackets[annotated.marks[production].brackets? as usize][..] {
        [(0, Bracket::Open), (end, Bracket::Close { operation })] if end == length => {
            (!plan.operations[operation].has_inner).then(|| node(plan, operation))
        }
        _ => None,
    }
}

/// Gives the productions their `node`s.
pub(crate) fn add(annotated: &mut Annotated, operations: Operations<'_>) {
    let Operations { plan, brackets: all } = operations;
    let nullable = annotated.grammar.flags(&annotated.grammar.nullable());
    let helpers = Map::default();
    let left = annotated.grammar.start;
    let mut wrapping = Wrapping { annotated, plan, nullable, helpers, left };
    for index in 0..wrapping.annotated.marks.len() {
        let Some(brackets) = wrapping.annotated.marks[index].brackets.take() else { continue };
        let production = wrapping.annotated.grammar.productions[index].clone();
        let (own, brackets) = whole(&all[brackets as usize], production.right.len());
        wrapping.left = production.left;
        let brackets = brackets.iter().peekable();
        let units = wrapping.units(&mut Rest { symbols: &production.right, next: 0, brackets }).0;
        wrapping.annotated.grammar.productions[index].right = symbols(&units);
        wrapping.annotated.marks[index].node = own.map(|operation| node(plan, operation));
    }
}

/// The operation of the pair of brackets that holds all else, if such a pair exists, and the other brackets.
fn whole(brackets: &[(usize, Bracket)], length: usize) -> (Option<usize>, &[(usize, Bracket)]) {
    let mut depth = 0;
    let stays_open = |&(_, bracket): &(_, _)| {
        depth += if bracket == Bracket::Open { 1 } else { -1 };
        depth >= 0
    };
    match brackets {
        [(0, _), inside @ .., (end, Bracket::Close { operation })]
            if *end == length && inside.iter().all(stays_open) =>
        {
            (Some(*operation), inside)
        }
        _ => (None, brackets),
    }
}

fn symbols(units: &[Unit]) -> Vec<Symbol> {
    units.iter().map(|unit| unit.symbol).collect_vec()
}

impl Wrapping<'_> {
    /// The units up to the next bracket that closes, and that bracket's operation. All units are
    /// written, or none.
    fn units(&mut self, rest: &mut Rest<'_>) -> (Vec<Unit>, Option<usize>) {
        let mut units = Vec::new();
        let operation = loop {
            match rest.brackets.next_if(|&&(place, _)| place == rest.next) {
                Some(&(_, Bracket::Close { operation })) => break Some(operation),
                Some((_, Bracket::Open)) => {
                    let (inside, operation) = self.units(rest);
                    units.extend(self.node(inside, operation.expect("brackets are balanced")));
                }
                None => {
                    let Some(&symbol) = rest.symbols.get(rest.next) else { break None };
                    let is_nullable =
                        symbol.nonterminal().is_some_and(|one| self.nullable[one.index()]);
                    units.push(Unit { symbol, is_written: true, is_nullable });
                    rest.next += 1;
                }
            }
        };
        let Some(first) = units.iter().position(|unit| unit.is_written) else {
            return (units, operation);
        };
        let mut runs =
            units[first..].chunk_by(|_, next| !next.is_written).map(<[_]>::to_vec).collect_vec();
        runs[0].splice(..0, units[..first].iter().copied());
        let joined =
            |run: Vec<Unit>| if let [only] = run[..] { only } else { self.wrap(&run, None) };
        (runs.into_iter().map(joined).collect_vec(), operation)
    }

    fn node(&mut self, mut units: Vec<Unit>, operation: usize) -> Vec<Unit> {
        if units.len() < 2 || !units[0].is_written {
            return vec![self.wrap(&units, Some(node(self.plan, operation)))];
        }
        // The node's span is from the first piece that is not empty to the last.
        let is_solid = |unit: &Unit| !unit.is_nullable;
        let last = units.len() - 1;
        let first_solid = units.iter().position(is_solid).unwrap_or(last);
        let last_solid = units.iter().rposition(is_solid).unwrap_or(0);
        for (index, unit) in units.iter_mut().enumerate() {
            let code = match index {
                0 => Role::FirstPiece.code(0),
                _ if index == last => last_piece(self.plan, operation),
                _ if index <= first_solid || index >= last_solid => Role::Piece.code(0),
                _ => continue,
            };
            *unit = self.wrap(&[*unit], Some(code));
        }
        units
    }

    fn wrap(&mut self, units: &[Unit], node: Option<u32>) -> Unit {
        let Self { annotated, helpers, left, .. } = self;
        let helper = *helpers.get_or((symbols(units), node), |(right, _)| {
            let helper = annotated.grammar.add("Step", Origin::Part, Some(*left));
            annotated.push(helper, right.clone(), Mark { node, ..Mark::default() });
            helper
        });
        Unit {
            symbol: Symbol::Nonterminal(helper),
            is_written: units.iter().any(|unit| unit.is_written),
            is_nullable: units.iter().all(|unit| unit.is_nullable),
        }
    }
}
