//! Chooses the goals under which the automaton pushes, the *cuts*. They break every growing cycle,
//! like a feedback vertex set, and are thinned out greedily.
//!
//! Continuations grow only along cycles of goals in which one goal has more to do after the next.
//! One push on each such cycle is enough. The best goals to push under are the insides of brackets,
//! which are seldom entered, and which can be told by ending in few classes.
//!
//! In `V -> '[' R | n` with `R -> V C` and `C -> ']'`, the goal `R` starts with `V`, after which `C` is still
//! to do, and `V` opens `R` again. So the automaton pushes when it opens `R`, and never for `C`.

use super::form::NormalForm;
use crate::util::collections::{CollectVec, sort_by_cached_key};
use crate::util::graph;
use std::cmp::Reverse;

/// The most productions that thinning may look at. The goals that it does not get to keep their
/// pushes.
const THINNING_WORK: usize = 200_000;

/// Fewer trials than this are not worth starting.
const MIN_TRIALS: usize = 16;

/// For each symbol, whether the automaton pushes when that symbol is a goal.
pub(super) fn cuts(form: &NormalForm) -> Vec<bool> {
    let symbols = form.pairs.len();
    let mut cuts =
        on_growing_cycles(form, &(0..symbols as u32).collect_vec(), &vec![false; symbols]);
    let members: Vec<u32> =
        (0..symbols as u32).filter(|&symbol| cuts[symbol as usize]).collect_vec();
    let productions: usize = members.iter().map(|&member| form.pairs[member as usize].len()).sum();
    if productions == 0 || productions > THINNING_WORK / MIN_TRIALS {
        return cuts;
    }
    let lasts = last_classes(form);
    let mut order = members.clone();
    sort_by_cached_key(&mut order, |&member| {
        Reverse(graph::members(&lasts[member as usize]).len())
    });
    // Most cuts are needless, so they are dropped in batches, and a batch that fails is halved. The
    // result is the same as if they were tried one by one.
    let mut batches = vec![&order[..]];
    for _ in 0..THINNING_WORK / productions {
        let Some(batch) = batches.pop() else { break };
        batch.iter().for_each(|&member| cuts[member as usize] = false);
        if on_growing_cycles(form, &members, &cuts).contains(&true) {
            batch.iter().for_each(|&member| cuts[member as usize] = true);
            let (first, second) = batch.split_at(batch.len() / 2);
            batches.extend([second, first].into_iter().filter(|_| batch.len() > 1));
        }
    }
    cuts
}

/// For each symbol, a bit set of the classes that it can end in. Classes whose numbers are 256
/// apart share a bit.
fn last_classes(form: &NormalForm) -> Vec<Vec<u64>> {
    let mut sets = vec![vec![0; 4]; form.pairs.len()];
    for (set, classes) in sets.iter_mut().zip(&form.classes) {
        classes.iter().for_each(|&class| graph::insert(set, class as usize % 256));
    }
    graph::gather(&form.children(1), &mut sets);
    sets
}

/// For each symbol, whether it is one of `members` and lies on a cycle along which continuations
/// grow, and which opens none of `cuts`.
fn on_growing_cycles(form: &NormalForm, members: &[u32], cuts: &[bool]) -> Vec<bool> {
    let mut places = vec![usize::MAX; cuts.len()];
    members.iter().enumerate().for_each(|(place, &member)| places[member as usize] = place);
    let edges = |member: u32| {
        let pairs = form.pairs[member as usize].iter();
        let edges = pairs.flat_map(|&[left, right]| [(left, false), (right, true)]);
        let open = edges.filter(|&(child, opens)| {
            places[child as usize] != usize::MAX && !(opens && cuts[child as usize])
        });
        open.map(|(child, opens)| (places[child as usize] as u32, opens)).collect_vec()
    };
    let edges = members.iter().map(|&member| edges(member)).collect_vec();
    let successors: Vec<Vec<u32>> =
        edges.iter().map(|edges| edges.iter().map(|&(child, _)| child).collect_vec()).collect_vec();
    let components = graph::components(&successors);
    let numbers = graph::component_numbers(&components);
    // A cycle grows if it goes both to a left child and to a right child.
    let mut kinds = vec![[false; 2]; components.len()];
    for (edges, &number) in edges.iter().zip(&numbers) {
        for &(_, opens) in edges.iter().filter(|&&(child, _)| numbers[child as usize] == number) {
            kinds[number as usize][usize::from(opens)] = true;
        }
    }
    let mut growing = vec![false; cuts.len()];
    for (&member, &number) in members.iter().zip(&numbers) {
        growing[member as usize] = kinds[number as usize] == [true; 2];
    }
    growing
}
