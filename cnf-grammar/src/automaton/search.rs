//! The attempts at an automaton that closes, from the one that scans fastest to the smallest.

use super::bounds::Bounds;
use super::explore::{Attempt, Failure, Search, explore};
use cnf_runtime::__builder::tables::left_corner::LeftCornerTables;

/// Makes attempts until one closes. Returns the first attempt and, if there were more, the last.
/// The list is empty if `bounds` do not even allow the first state.
///
/// `nests` says for each symbol whether it is the inside of a bracket.
pub(super) fn attempts(
    tables: &LeftCornerTables<'_>,
    nests: &[bool],
    bounds: Bounds,
) -> Vec<Search> {
    let has_brackets = nests.contains(&true);
    let mut searches: Vec<Search> = Vec::new();
    for attempt in Attempt::ALL {
        let may_help = match (attempt, searches.first().map(|first| first.failure)) {
            // In brackets, tuples cure growth, but seldom size.
            (Attempt::BracketsWithTuples, first) => matches!(first, Some(Some(Failure::Grows(_)))),
            (Attempt::EverywhereWithTuples, _) => has_brackets,
            (Attempt::Brackets | Attempt::Everywhere, _) => true,
        };
        if may_help {
            searches.truncate(1);
            searches.extend(explore(tables, attempt, bounds));
        }
        if searches.last().is_none_or(Search::is_closed) {
            break;
        }
    }
    searches
}
