//! REDUNDANT: drops each production that the other productions can stand in for, as tested by
//! Earley's algorithm.

use crate::model::{Grammar, Symbol};
use crate::util::collections::{CollectVec, Set, sort_by_key};
use crate::util::cost;
use crate::util::limits::{LimitError, PASS_WORK, Work};

pub(super) fn redundant(grammar: &mut Grammar) -> Result<(), LimitError> {
    let mut order: Vec<usize> = (0..grammar.productions.len()).collect_vec();
    sort_by_key(&mut order, |&index| {
        std::cmp::Reverse((grammar.productions[index].right.len(), index))
    });
    let mut by_left = grammar.by_left();
    let mut work =
        Work::new(PASS_WORK, "finding redundant rules", "use the default method, which keeps them");
    let mut kept = vec![true; order.len()];
    for index in order {
        let left = grammar.productions[index].left.index();
        by_left[left].retain(|&other| other != index);
        kept[index] = !derives_without(grammar, &by_left, index, &mut work)?;
        by_left[left].extend(kept[index].then_some(index));
    }
    let mut kept = kept.into_iter();
    grammar.productions.retain(|_| kept.next() == Some(true));
    Ok(())
}

/// An Earley item: a production, how many of its symbols are found, and the position where it
/// started.
type Item = (usize, usize, usize);

/// Whether the left side of production `goal` derives its right side by the productions in
/// `by_left`. This is Earley's algorithm, with nonterminals allowed in the input.
fn derives_without(
    grammar: &Grammar,
    by_left: &[Vec<usize>],
    goal: usize,
    work: &mut Work,
) -> Result<bool, LimitError> {
    let root = grammar.productions[goal].left;
    let form = &grammar.productions[goal].right;
    if grammar.productions[goal].unit() == Some(root) {
        return Ok(true);
    }
    let next =
        |&(production, found, _): &Item| grammar.productions[production].right.get(found).copied();
    let advance = |&(production, found, origin): &Item| (production, found + 1, origin);
    let mut columns: Vec<Vec<Item>> = Vec::new();
    let mut agenda: Vec<Item> =
        by_left[root.index()].iter().map(|&production| (production, 0, 0)).collect_vec();
    for position in 0..=form.len() {
        let mut seen = Set::default();
        let mut predicted = Set::default();
        let mut empty = Set::default();
        columns.push(Vec::new());
        while let Some(item) = agenda.pop() {
            work.spend(cost::LOOK_UP)?;
            if !seen.insert(item) {
                continue;
            }
            columns[position].push(item);
            let (production, _, origin) = item;
            let left = grammar.productions[production].left;
            match next(&item) {
                None if (left, origin, position) == (root, 0, form.len()) => return Ok(true),
                None => {
                    empty.extend((origin == position).then_some(left));
                    work.spend(columns[origin].len())?;
                    let waiting = columns[origin]
                        .iter()
                        .filter(|item| next(item) == Some(Symbol::Nonterminal(left)));
                    agenda.extend(waiting.map(advance));
                }
                Some(Symbol::Nonterminal(wanted)) => {
                    if predicted.insert(wanted) {
                        agenda.extend(
                            by_left[wanted.index()]
                                .iter()
                                .map(|&production| (production, 0, position)),
                        );
                    }
                    agenda.extend(empty.contains(&wanted).then(|| advance(&item)));
                }
                Some(Symbol::Terminal(_)) => {}
            }
        }
        if let Some(&symbol) = form.get(position) {
            agenda.extend(
                columns[position].iter().filter(|item| next(item) == Some(symbol)).map(advance),
            );
        }
    }
    Ok(false)
}
