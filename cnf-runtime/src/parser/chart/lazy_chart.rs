//! The lazy chart: cells that are found only when the chart parser asks for them.
//!
//! **When it runs.** For `parse` and `value`, on a long input that is too ambiguous for the Pike VM and
//! the GLR parser. Such an input has quadratically many cells, of which its tree needs few.
//!
//! **The textbook.** Unger's parser goes down from the root, and tries each way to divide a span. Here two
//! scans of a lazy DFA tell which ways hold: one forward from the start of the span, for the first symbol,
//! and one backward from its end, for the second. A DFA does not tell readings apart, so ambiguity costs
//! nothing. Vertices that share a start or an end share their scans, so a chain that leans to one side
//! takes linear time. It takes quadratic time if the tree nests deeply, or if many scans go on far
//! beyond where their symbols end. Then the work runs out, and CYK fills a chart.
//!
//! **An example.** With `E -> E '+' E | n` and `n+n+n`, the forward scan for `E` finds the ends 1, 3 and
//! 5. The backward scan for `'+' E` from 5 finds a start at 3, and stops, since the longest first symbol
//! is preferred. The vertex `0..3` uses the same ends, and scans back from 3 to 1.

use super::choices::ChartParser;
use super::derive::first_tree;
use super::lazy_cells::LazyCells;
use super::positions::Positions;
use super::scanner::{Direction, Scanner};
use crate::input::Items;
use crate::limits::credit::{Credit, CreditPolicy};
use crate::limits::{Budget, Limits, Stop};
use crate::parser::spans::Places;
use crate::tables::tree_kinds::{chart_tables, tree_grammar};
use crate::tables::{NONE, Tables};
use crate::tree::Entry;
use alloc::vec::Vec;

/// The most bytes that the scanners keep between inputs.
const CACHE_BYTES: usize = 4 << 20;

/// What new states may cost, unless the parser makes a full [`Effort`].
const CREDIT: CreditPolicy =
    CreditPolicy { initial: ADVANCE, least: 100_000, max: 6_000_000, per_item: 32 };

/// Without `std` no cache lives on, so no later input could repay an advance.
const ADVANCE: u64 = if cfg!(feature = "std") { 6_000_000 } else { 0 };

/// On a shorter input, CYK is likely to be the faster.
const LEAST_LENGTH: usize = 512;

/// How much work an input may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// As much as it takes where the states repeat.
    OnCredit,
    /// As much as it takes where each item needs new states, as with a long run of `E '*' E '!'?`.
    Full,
}

impl Effort {
    fn steps_per_item(self) -> u64 {
        match self {
            Self::OnCredit => 500,
            Self::Full => 8_000,
        }
    }
}

/// The scanners of one tree grammar, which live on between inputs.
pub(crate) struct LazyChart {
    /// The forward scanner and the backward scanner.
    scanners: Option<[Scanner; 2]>,
    credit: Credit,
}

impl Default for LazyChart {
    fn default() -> Self {
        Self { scanners: None, credit: Credit::new(&CREDIT) }
    }
}

impl LazyChart {
    /// The bytes in the cache.
    pub fn bytes(&self) -> usize {
        self.scanners.iter().flatten().map(|scanner| scanner.bytes).sum()
    }

    pub fn clear(&mut self) {
        self.scanners = None;
    }

    /// The nodes of the tree. Any error but one of syntax means that CYK has to fill a chart.
    pub fn tree<const KIND: usize, R: Copy>(
        &mut self,
        grammar: &impl Tables,
        (input, places): (impl Items, impl Places),
        (limits, effort): (Limits, Effort),
        rule: impl Fn(usize) -> R,
    ) -> Result<Vec<Entry<R>>, Stop> {
        let length = input.len();
        self.credit.earn(length);
        let credit = self.credit.available();
        let pays = effort == Effort::Full || credit > 0 && length >= LEAST_LENGTH;
        if !pays || !(1..NONE as usize).contains(&length) {
            return Err(Stop::GaveUp);
        }
        let memory = limits.memory.checked_sub(self.bytes()).ok_or(Stop::Memory)?;
        let work = (CREDIT.max.max(credit) + effort.steps_per_item() * length as u64)
            .min(limits.work_for(length));
        let mut budget = Budget::new(memory, work);
        let (alphabet, cyk) = chart_tables::<KIND>(grammar);
        let positions = Positions::new(&alphabet, input, &mut budget)?;
        let classes = positions.classes(&alphabet, &mut budget)?;
        let mut new = |direction| Scanner::new((&cyk, alphabet.classes), direction, &mut budget);
        let mut scanners = match self.scanners.take() {
            Some(scanners) => scanners,
            None => [new(Direction::Forward)?, new(Direction::Backward)?],
        };
        let allowed = if effort == Effort::Full { work } else { credit };
        scanners.iter_mut().for_each(|scanner| scanner.steps_left = allowed);
        let cells = LazyCells::new(classes, scanners);
        let mut parser = ChartParser::new(tree_grammar::<KIND>(grammar), positions, cells, budget)?;
        let result = parser.place(places).and_then(|()| first_tree(&mut parser, rule));
        let scanners = self.scanners.insert(parser.cells.into_scanners());
        self.credit.spend(scanners.iter().map(|scanner| allowed - scanner.steps_left).sum());
        self.credit.settle();
        if self.bytes() > CACHE_BYTES {
            self.clear();
        }
        result
    }
}
