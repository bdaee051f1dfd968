//! Undoes the copies that the UNIT pass made of left-recursive goals.
//!
//! With `skip`, `G -> Gap E | E` becomes a `G` that has all the productions of `E` again. As a
//! goal, `G` would get frames of its own, which do what the frames of `E` do, and states would
//! differ only by which of the two they hold. So `A -> B G` becomes `A -> B E | B Rest`, where
//! `Rest` has the other productions of `G`. We call `E` an *original* of `G`.

use super::form::NormalForm;
use crate::util::collections::{CollectVec, sort_by_key, sort_unique};
use crate::util::graph;

/// Comparing productions takes quadratic time. After this many comparisons, the remaining copies
/// stay.
const MAX_COMPARISONS: usize = 200_000;

/// The most originals of one goal. Each original adds a copy of the productions that use the goal.
const MAX_ORIGINALS: usize = 8;

/// Which goals were replaced, and by what.
pub(crate) struct Copies {
    /// For each old symbol, the goals that replace it, if there are any. Then for each `Rest`, the
    /// originals that stand beside it.
    pub lists: Vec<Vec<u32>>,
    /// For each `Rest`, the goal that it is the rest of.
    pub rests: Vec<u32>,
}

pub(super) fn undo(form: &mut NormalForm) -> Copies {
    let lefts = form.children(0);
    let is_recursive = graph::on_cycles(&lefts);
    let mut is_goal = vec![false; lefts.len()];
    form.pairs.iter().flatten().for_each(|pair| is_goal[pair[1] as usize] = true);
    let mut parts = vec![Vec::new(); lefts.len()];
    let mut comparisons = 0;
    let mut rests = Vec::new();
    let mut companions = Vec::new();
    for goal in (0..lefts.len()).filter(|&goal| is_goal[goal] && !is_recursive[goal]) {
        let mut pairs = form.pairs[goal].clone();
        let mut classes = form.classes[goal].clone();
        let mut originals = lefts[goal]
            .iter()
            .map(|&left| left as usize)
            .filter(|&left| is_recursive[left])
            .collect_vec();
        sort_by_key(&mut originals, |&original| std::cmp::Reverse(form.pairs[original].len()));
        for original in originals {
            let own_pairs = &form.pairs[original];
            let own_classes = &form.classes[original];
            if comparisons < MAX_COMPARISONS
                && parts[goal].len() < MAX_ORIGINALS
                && includes(&pairs, own_pairs, &mut comparisons)
                && includes(&classes, own_classes, &mut comparisons)
            {
                pairs.retain(|pair| own_pairs.binary_search(pair).is_err());
                classes.retain(|class| own_classes.binary_search(class).is_err());
                parts[goal].push(original as u32);
            }
        }
        if !parts[goal].is_empty() && pairs.len() + classes.len() > 0 {
            rests.push(goal as u32);
            companions.push(parts[goal].clone());
            parts[goal].push(form.pairs.len() as u32);
            form.pairs.push(pairs);
            form.classes.push(classes);
            form.owners.push(form.owners[goal]);
        }
    }
    for pairs in &mut form.pairs {
        if pairs.iter().all(|pair| parts[pair[1] as usize].is_empty()) {
            continue;
        }
        for pair @ [left, right] in std::mem::take(pairs) {
            match &parts[right as usize][..] {
                [] => pairs.push(pair),
                parts => pairs.extend(parts.iter().map(|&part| [left, part])),
            }
        }
        sort_unique(pairs);
    }
    parts.extend(companions);
    Copies { lists: parts, rests }
}

/// Whether the sorted `whole` has all of `part`.
fn includes<T: Ord>(whole: &[T], part: &[T], comparisons: &mut usize) -> bool {
    part.iter().all(|item| {
        *comparisons += 1;
        whole.binary_search(item).is_ok()
    })
}
