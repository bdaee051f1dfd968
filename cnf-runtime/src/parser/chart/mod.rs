//! The chart parser: tree extraction from the CYK chart.

mod cells;
mod choices;
mod count;
mod derive;
mod forest;
mod leaves;

pub use count::Count;
pub use forest::Ambiguity;

pub(crate) use choices::ChartParser;
pub(crate) use derive::{Derivations, first_tree};

use crate::limits::Stop;
use forest::Forest;

pub(crate) fn count(mut parser: ChartParser<'_>) -> Result<Count, Stop> {
    count::derivations(&Forest::new(&mut parser)?, &mut parser.budget)
}

/// `rule` gives the rule of each number.
pub(crate) fn ambiguity<R>(
    mut parser: ChartParser<'_>,
    rule: impl Fn(usize) -> R,
) -> Result<Option<Ambiguity<R>>, Stop> {
    let item = Forest::new(&mut parser)?.smallest_fork(&mut parser)?;
    Ok(item.map(|item| {
        let (start, end) = parser.cells.span(item.start, item.end, false);
        Ambiguity {
            rule: rule(parser.tree_grammar.rules.at(item.symbol as usize)),
            span: start as usize..end as usize,
        }
    }))
}
