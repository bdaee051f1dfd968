//! The grammar whose only trees are those that the precedences ask for, with the same language.
//!
//! An alternative that begins or ends with its own rule is an *operator*, and that use an *operand*.
//! Operands are copies of the rule with fewer operators: an operator may stand next to a neighbour
//! only if it binds at least as tightly, on each side on which it has an operand. A prefix has none on
//! its left, so any can come after `a +`; but one that is looser than `+` cannot come before `+ c`,
//! even deep in the left operand. So `a + x => b + c` has just the tree that a Pratt parser gives.

use super::{Filter, Lowered, Mark};
use crate::graph::{self, Interner, sort_unique};
use crate::limits::GRAMMAR_SIZE;
use crate::model::{Grammar, Nonterminal, Origin, Symbol};

/// For the left and the right side: the least rank of an operator that has an operand there.
type Bounds = [u64; 2];

/// The rank of an alternative with no level. Among themselves those are chosen by their order.
const TIGHTEST: u64 = u64::MAX;

/// Copies take the square of this. With no prefix or postfix they only save time, as order alone gives the tree.
const MAX_INFIXES: usize = 200;

struct Alternative {
    right: Vec<Symbol>,
    mark: Mark,
    rank: u64,
    /// For each side, whether it has an operand there.
    is_open: [bool; 2],
}

/// `None` if no rule has an operator with a level. An error names a rule that grows too large.
pub(super) fn ranked(
    lowered: &Lowered,
    filters: &[Filter],
) -> Result<Option<Lowered>, Nonterminal> {
    let grammar = &lowered.grammar;
    let sides = |index: usize| {
        let (own, right) = (
            Symbol::Nonterminal(grammar.productions[index].left),
            &grammar.productions[index].right,
        );
        [right.first(), right.last()].map(|end| right.len() > 1 && end == Some(&own))
    };
    let operators = (0..grammar.productions.len())
        .filter(|&index| lowered.marks[index].level.is_some() && sides(index) != [false; 2]);
    let mut rules: Vec<_> = operators.map(|index| grammar.productions[index].left).collect();
    sort_unique(&mut rules);
    if rules.is_empty() {
        return Ok(None);
    }
    let is_plain = has_own_spans(grammar);
    let by_left = grammar.by_left();
    rules.retain(|&rule| {
        let own = &by_left[rule.index()];
        let is_worth_it =
            own.len() <= MAX_INFIXES || own.iter().any(|&index| sides(index)[0] != sides(index)[1]);
        is_worth_it
            && is_plain[rule.index()]
            && !filters.iter().any(|filter| filter.subject == rule)
    });

    let (mut ranked, is_ranked) = (lowered.clone(), grammar.flags(&rules));
    ranked.grammar.productions.clear();
    ranked.marks.clear();
    for (production, &mark) in grammar
        .productions
        .iter()
        .zip(&lowered.marks)
        .filter(|(one, _)| !is_ranked[one.left.index()])
    {
        ranked.push(production.left, production.right.clone(), mark);
    }
    let mut size = 0;
    for &rule in &rules {
        let alternative = |&index: &usize| {
            let (right, mark) = (grammar.productions[index].right.clone(), lowered.marks[index]);
            Alternative {
                right,
                mark,
                rank: mark.level.map_or(TIGHTEST, u64::from),
                is_open: sides(index),
            }
        };
        let alternatives: Vec<_> = by_left[rule.index()].iter().map(alternative).collect();
        add_copies(&mut ranked, rule, &alternatives, &mut size).ok_or(rule)?;
    }
    Ok((!rules.is_empty()).then_some(ranked))
}

/// For each nonterminal, whether it is never empty, and never lies below itself over one span. Only
/// then are copies of it chosen among as it would be itself.
fn has_own_spans(grammar: &Grammar) -> Vec<bool> {
    let nullable = grammar.flags(&grammar.nullable());
    let mut heirs = vec![Vec::new(); nullable.len()];
    for production in &grammar.productions {
        let mut solid = production
            .right
            .iter()
            .filter(|symbol| !symbol.nonterminal().is_some_and(|one| nullable[one.index()]));
        let own = &mut heirs[production.left.index()];
        match (solid.next(), solid.next()) {
            (None, _) => own.extend(production.nonterminals().map(|one| one.0)),
            (Some(only), None) => own.extend(only.nonterminal().map(|one| one.0)),
            _ => {}
        }
    }
    graph::on_cycles(&heirs)
        .into_iter()
        .zip(nullable)
        .map(|(is_cyclic, is_nullable)| !is_cyclic && !is_nullable)
        .collect()
}

/// `None` if `size` grows past the limit.
fn add_copies(
    ranked: &mut Lowered,
    rule: Nonterminal,
    alternatives: &[Alternative],
    size: &mut usize,
) -> Option<()> {
    let (name, first) =
        (ranked.grammar.name(rule).to_owned(), ranked.grammar.variables.len() as u32);
    let symbol = |copy: u32| if copy == 0 { rule } else { Nonterminal(first + copy - 1) };
    let mut copies = Interner::default();
    let mut next = copies.number(widest(alternatives, [0, 0]));
    while let Some(&bounds) = copies.keys.get(next as usize) {
        if next > 0 {
            ranked.grammar.add(&name, Origin::Rule, Some(rule));
        }
        for one in alternatives
            .iter()
            .filter(|one| (0..2).all(|side| !one.is_open[side] || one.rank >= bounds[side]))
        {
            let mut right = one.right.clone();
            for side in (0..2).filter(|&side| one.is_open[side]) {
                // The operand on the side that it associates to may be of its own level.
                let is_own_side = (side == 1) == one.mark.shortest_first;
                let mut inner = bounds;
                inner[1 - side] = one.rank.saturating_add(u64::from(!is_own_side));
                right[side * (one.right.len() - 1)] =
                    Symbol::Nonterminal(symbol(copies.number(widest(alternatives, inner))));
            }
            *size += 1 + right.len() + alternatives.len() / 16;
            (*size <= GRAMMAR_SIZE).then_some(())?;
            ranked.push(symbol(next), right, one.mark);
        }
        next += 1;
    }
    Some(())
}

/// The highest bounds that allow the same trees, so that equal copies are one.
fn widest(alternatives: &[Alternative], bounds: Bounds) -> Bounds {
    let least = |bound: u64, test: &dyn Fn([bool; 2]) -> bool| {
        let ranks = alternatives
            .iter()
            .filter(|one| one.rank >= bound && test(one.is_open))
            .map(|one| one.rank);
        ranks.min().unwrap_or(TIGHTEST)
    };
    // An infix has to meet both bounds, so the lower one matters only to what is open on its side alone.
    let higher = least(bounds[0].max(bounds[1]), &|is_open| is_open != [false; 2]);
    [0, 1]
        .map(|side| least(bounds[side], &|is_open| is_open[side] && !is_open[1 - side]).min(higher))
}
