//! Trees, counts and ambiguity: read top-down from the author's productions, with the cells of a
//! CYK run answering whether a symbol derives a span. That is the *chooser*, and the judge of `linear`,
//! which finds the same tree without CYK, and of `lr`, which finds the steps of typed rules in one pass.

mod cells;
mod choices;
mod count;
mod derive;
mod graph;
mod leaves;
mod linear;
mod lr;
mod print;
mod spans;
mod steps;
mod tree;

pub use count::Count;
pub use graph::Ambiguity;
pub use steps::Step;
pub use tree::{Node, Tree};

pub(crate) use choices::Chooser;
pub(crate) use derive::{Derivations, first_tree};
pub(crate) use linear::{Job, Linear};
pub(crate) use lr::{Item, Run};
pub(crate) use spans::{Offsets, Places, Spans};
pub(crate) use steps::{steps_of, with_tokens_opened};
pub(crate) use tree::Entry;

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
        let (start, end) = chooser.cells.span(item.start, item.end, false);
        Ambiguity {
            rule: rule(chooser.forest.rules.at(item.symbol as usize)),
            span: start as usize..end as usize,
        }
    }))
}
