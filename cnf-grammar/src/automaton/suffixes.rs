//! Finds the symbols that add nothing after another symbol, so that the determinizer can drop their
//! frames.
//!
//! With `T -> T X`, the symbol `X` is a *suffix*, and `T` *absorbs* it: `T X` derives no more than
//! `T`. So does whatever always ends in `T`. In `E -> E '+' T | T; T -> T '*' n | n | '!' E`, both
//! `'+' T` and `'*' n` may come after an `E`, however many `'!'` are open.

use super::form::NormalForm;
use crate::util::collections::{CollectVec, Interner};
use crate::util::graph;
use cnf_runtime::__builder::tables::left_corner::NO_SUFFIX;

/// Comparing productions takes quadratic time. After this many comparisons, fewer symbols are found
/// to absorb.
const MAX_COMPARISONS: usize = 200_000;

/// Which symbols absorb which suffixes. Both lists are empty if no suffix matters.
#[derive(Default)]
pub(super) struct Suffixes {
    /// For each symbol, the bit of its kind of suffix, or `NO_SUFFIX`.
    pub kinds: Vec<u64>,
    /// For each symbol, the kinds of suffix that it absorbs.
    pub absorbed: Vec<u64>,
}

pub(super) fn find(form: &NormalForm) -> Suffixes {
    let NormalForm { pairs, classes, .. } = form;
    let (kinds, loops) = kinds(pairs, &form.children(1));
    if loops.iter().all(Vec::is_empty) {
        return Suffixes::default();
    }
    let mut absorbed = vec![0; pairs.len()];

    // If `G -> T X` and `T -> T X`, a production that `G` shares with `T` may be followed by `X`.
    let mut comparisons = 0;
    let mut shared = |symbol: usize, is_shared: &dyn Fn(usize) -> bool| {
        comparisons += loops[symbol].len();
        let found = loops[symbol].iter().filter(|&&(looping, _)| {
            looping as usize == symbol
                || comparisons < MAX_COMPARISONS && is_shared(looping as usize)
        });
        found.fold(0, |all, &(_, kinds)| all | kinds)
    };
    let mut enders = vec![Vec::new(); pairs.len()];
    for (symbol, own) in absorbed.iter_mut().enumerate() {
        *own = classes[symbol].iter().fold(!NO_SUFFIX, |all, class| {
            all & shared(symbol, &|looping| classes[looping].binary_search(class).is_ok())
        });
        for pair in &pairs[symbol] {
            let anyway = shared(symbol, &|looping| pairs[looping].binary_search(pair).is_ok());
            enders[pair[1] as usize].push((symbol, anyway));
        }
    }
    // Any other production absorbs what its last symbol does.
    let mut changed: Vec<usize> = (0..pairs.len()).collect_vec();
    while let Some(last) = changed.pop() {
        for &(symbol, anyway) in &enders[last] {
            let fewer = absorbed[symbol] & (absorbed[last] | anyway);
            if fewer != std::mem::replace(&mut absorbed[symbol], fewer) {
                changed.push(symbol);
            }
        }
    }
    Suffixes { kinds, absorbed }
}

/// Returns the kind of each symbol, and for each `G`, every `T` with the kinds of `X` in `G -> T X`
/// and `T -> T X`. Two suffixes are of one kind if they stand in the same such productions.
fn kinds(pairs: &[Vec<[u32; 2]>], rights: &[Vec<u32>]) -> (Vec<u64>, Vec<Vec<(u32, u64)>>) {
    // Suffixes pile up only where a symbol can end in itself.
    let is_cyclic = graph::on_cycles(rights);
    let piles_up: Vec<bool> = rights
        .iter()
        .map(|rights| rights.iter().any(|&right| is_cyclic[right as usize]))
        .collect_vec();

    let mut uses = vec![Vec::new(); pairs.len()];
    for (symbol, own) in pairs.iter().enumerate() {
        for pair @ &[left, right] in own {
            if piles_up[left as usize] && pairs[left as usize].binary_search(pair).is_ok() {
                uses[right as usize].push((symbol, left));
            }
        }
    }
    let mut kinds = vec![NO_SUFFIX; pairs.len()];
    let mut numbers = Interner::default();
    let mut loops: Vec<Vec<(u32, u64)>> = vec![Vec::new(); pairs.len()];
    for (kind, uses) in kinds.iter_mut().zip(&uses).filter(|(_, uses)| !uses.is_empty()) {
        *kind = 1 << numbers.number(uses).min(NO_SUFFIX.trailing_zeros());
        for &(symbol, left) in uses.iter().filter(|_| *kind != NO_SUFFIX) {
            match loops[symbol].iter_mut().find(|(known, _)| *known == left) {
                Some((_, kinds)) => *kinds |= *kind,
                None => loops[symbol].push((left, *kind)),
            }
        }
    }
    (kinds, loops)
}
