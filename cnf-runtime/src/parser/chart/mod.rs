//! The chart parser: tree extraction from the CYK chart.
//!
//! **When it runs.** For `parse` and `value` when the faster parsers give up or run out of credit;
//! for `count` and `ambiguity` unless the input plainly has one derivation; always for `parses`;
//! and alone after `.cyk()`, so that tests can compare the others with it. For one tree of a long
//! input it first tries the *lazy chart*, which needs no run of CYK.
//!
//! **The textbook.** CYK keeps back pointers, and a tree in the normal form is read from them. Here
//! CYK only records which symbols derive which spans. The tree is chosen afterwards, from the root
//! down and in the *tree grammar*, which has the author's rules. The chart only answers whether a
//! symbol derives a span. So the tree has the author's shape, and follows the author's order of
//! preference.
//!
//! **An example.** With `E -> E '+' E | n` and `n+n+n`, the root tries its first production. The
//! chart allows the first `E` to end at 1 or at 3, and the longer wins. The choice repeats for
//! `0..3`, which gives `(n+n)+n`. `count` follows both splits, and gives 2.
//!
//! | Module | Job |
//! |---|---|
//! | `cells`, `positions` | the questions to a chart, and the items of the input |
//! | `cyk_cells` | the chart that CYK fills |
//! | `lazy_chart` | the other chart: its method, cache and accounts |
//! | `lazy_cells`, `scans`, `scanner` | its answers, the scans that give them, and the lazy DFA that scans |
//! | `choices` | the ways in which a symbol derives a span |
//! | `derive`, `leaves` | trees from those choices |
//! | `forest`, `count` | all derivations as a parse forest, and their number |

mod cells;
mod choices;
mod count;
mod cyk_cells;
mod derive;
mod forest;
mod lazy_cells;
mod lazy_chart;
mod leaves;
mod positions;
mod scanner;
mod scans;

pub use count::Count;
pub use forest::Ambiguity;

pub(crate) use choices::ChartParser;
pub(crate) use derive::{Derivations, first_tree};
pub(crate) use lazy_chart::{Effort, LazyChart};

use crate::limits::Stop;
use forest::Forest;
use positions::Anchor;

pub(crate) fn count(mut parser: ChartParser<'_>) -> Result<Count, Stop> {
    count::derivations(&Forest::new(&mut parser)?, &mut parser.budget)
}

/// `rule` gives the rule of each number.
pub(crate) fn ambiguity<R>(
    mut parser: ChartParser<'_>,
    rule: impl Fn(usize) -> R,
) -> Result<Option<Ambiguity<R>>, Stop> {
    let vertex = Forest::new(&mut parser)?.smallest_fork(&mut parser)?;
    Ok(vertex.map(|vertex| {
        let (start, end) = parser.positions.span(vertex.start, vertex.end, Anchor::AfterLastItem);
        Ambiguity {
            rule: rule(parser.tree_grammar.rules.at(vertex.symbol as usize)),
            span: start as usize..end as usize,
        }
    }))
}
