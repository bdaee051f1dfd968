//! The goals under which the automaton pushes.
//!
//! Continuations grow only along cycles of goals in which one goal has more to do after the next.
//! One push on each such cycle is enough. The best goals for it are the insides of brackets, which
//! are entered seldom, and which show by ending in few classes.

use crate::graph;
use crate::tables::cnf::Cnf;

/// Thinning takes quadratic time, so a grammar with more rules on such cycles pushes at all of them.
const THINNING_WORK: usize = 100_000;

/// For each symbol, whether to push when it is a goal.
pub(super) fn cuts(cnf: &Cnf) -> Vec<bool> {
    let symbols = cnf.pairs.len();
    let mut cuts =
        on_growing_cycles(cnf, &(0..symbols as u32).collect::<Vec<_>>(), &vec![false; symbols]);
    let members: Vec<u32> = (0..symbols as u32).filter(|&symbol| cuts[symbol as usize]).collect();
    let rules: usize = members.iter().map(|&member| cnf.pairs[member as usize].len()).sum();
    if members.len().saturating_mul(rules) > THINNING_WORK {
        return cuts;
    }
    let lasts = cnf.edge_groups(1, cnf.lexical.len().min(256));
    let mut order = members.clone();
    order.sort_by_key(|&member| std::cmp::Reverse(graph::members(&lasts[member as usize]).len()));
    for member in order {
        cuts[member as usize] = false;
        cuts[member as usize] = on_growing_cycles(cnf, &members, &cuts).contains(&true);
    }
    cuts
}

/// The `members` that lie on a cycle along which continuations grow, and that opens none of `cuts`.
fn on_growing_cycles(cnf: &Cnf, members: &[u32], cuts: &[bool]) -> Vec<bool> {
    let mut places = vec![usize::MAX; cuts.len()];
    members.iter().enumerate().for_each(|(place, &member)| places[member as usize] = place);
    let edges = |member: u32| {
        let pairs = cnf.pairs[member as usize].iter();
        let edges = pairs.flat_map(|&[left, right]| [(left, false), (right, true)]);
        let open = edges.filter(|&(child, opens)| {
            places[child as usize] != usize::MAX && !(opens && cuts[child as usize])
        });
        open.map(|(child, opens)| (places[child as usize] as u32, opens)).collect::<Vec<_>>()
    };
    let edges: Vec<_> = members.iter().map(|&member| edges(member)).collect();
    let successors: Vec<Vec<u32>> =
        edges.iter().map(|edges| edges.iter().map(|edge| edge.0).collect()).collect();
    let components = graph::components(&successors);
    let numbers = graph::component_numbers(&components);
    // A cycle grows if it goes both to a left child and to a right child.
    let mut kinds = vec![[false; 2]; components.len()];
    for (edges, &number) in edges.iter().zip(&numbers) {
        for &(_, opens) in edges.iter().filter(|edge| numbers[edge.0 as usize] == number) {
            kinds[number as usize][usize::from(opens)] = true;
        }
    }
    let mut growing = vec![false; cuts.len()];
    for (&member, &number) in members.iter().zip(&numbers) {
        growing[member as usize] = kinds[number as usize] == [true; 2];
    }
    growing
}
