//! Trees, counts and ambiguity: read top-down from the author's productions, with the cells of a
//! CYK run answering whether a symbol derives a span.

mod cells;
mod choices;
mod count;
mod derive;
mod graph;
mod leaves;
mod print;
mod tree;

pub use count::Count;
pub use derive::Parses;
pub use graph::Ambiguity;
pub use tree::{Node, Tree};

use crate::stop::Stop;
use crate::{Error, Limits, Recognizer};
use choices::Chooser;
use graph::Graph;

/// The error for a `stop`. What was expected is found in a second run.
fn explain<G: Recognizer>(grammar: &G, input: G::Input<'_>, limits: Limits, stop: Stop) -> Error {
    let explained =
        matches!(stop, Stop::Syntax(_)).then(|| grammar.check_with(input, limits).err());
    explained.flatten().unwrap_or_else(|| Error::new(stop, G::__view(input)))
}

pub(crate) fn first_tree<'a, G: Recognizer>(
    grammar: &G,
    input: G::Input<'a>,
    limits: Limits,
) -> Result<Tree<'a, G::Input<'a>, G::Rule>, Error> {
    Chooser::new(grammar, input, limits)
        .and_then(|mut chooser| derive::tree(grammar, input, &mut chooser, None))
        .map_err(|stop| explain(grammar, input, limits, stop))
}

pub(crate) fn count<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Count, Error> {
    match Chooser::new(grammar, input, limits) {
        Err(Stop::Syntax(_)) => Ok(Count::ZERO),
        chooser => chooser
            .and_then(|mut chooser| {
                count::derivations(&Graph::new(&mut chooser)?, &mut chooser.budget)
            })
            .map_err(Error::limit),
    }
}

pub(crate) fn ambiguity<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Option<Ambiguity<G::Rule>>, Error> {
    let find = |mut chooser: Chooser<'_>| {
        let item = Graph::new(&mut chooser)?.smallest_fork(&mut chooser)?;
        Ok(item.map(|item| Ambiguity {
            rule: grammar.__rule(chooser.forest.rules.at(item.symbol as usize)),
            span: chooser.cells.offset(item.start) as usize
                ..chooser.cells.offset(item.end) as usize,
        }))
    };
    Chooser::new(grammar, input, limits)
        .and_then(find)
        .map_err(|stop| explain(grammar, input, limits, stop))
}
