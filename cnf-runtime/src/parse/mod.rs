//! Trees, counts and ambiguity: read top-down from the author's productions, with the cells of a
//! CYK run answering whether a symbol derives a span.

mod cells;
mod choices;
mod count;
mod derive;
mod graph;
mod leaves;
mod print;
mod spans;
mod tree;

pub use count::Count;
pub use graph::Ambiguity;
pub use tree::{Node, Tree};

pub(crate) use choices::Chooser;
pub(crate) use derive::{Derivations, first_tree};
pub(crate) use spans::Spans;

use crate::stop::Stop;
use graph::Graph;

pub(crate) fn count(mut chooser: Chooser<'_>) -> Result<Count, Stop> {
    count::derivations(&Graph::new(&mut chooser)?, &mut chooser.budget)
}

/// `rule` gives the rule of each number.
pub(crate) fn ambiguity<R>(
    mut chooser: Chooser<'_>,
    rule: impl Fn(usize) -> R,
) -> Result<Option<Ambiguity<R>>, Stop> {
    let item = Graph::new(&mut chooser)?.smallest_fork(&mut chooser)?;
    Ok(item.map(|item| {
        let (start, end) = match &chooser.spans {
            Some(spans) => spans.of(item.start, item.end),
            None => (chooser.cells.offset(item.start), chooser.cells.offset(item.end)),
        };
        Ambiguity {
            rule: rule(chooser.forest.rules.at(item.symbol as usize)),
            span: start as usize..end as usize,
        }
    }))
}
