//! What the chart parser asks about an input: which symbols of the normal form derive which spans.

use crate::limits::{Budget, Stop};

/// The order in which the splits of a span come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Ascending,
    Descending,
}

/// The cells of a chart. A span is a pair of positions, and is not empty. The symbol `NONE` derives nothing.
pub(crate) trait Cells {
    fn has(&mut self, symbol: u32, span: (u32, u32), budget: &mut Budget) -> Result<bool, Stop>;

    /// False only if `symbol` does not derive `span`. Here `NONE` stands for a symbol that has no cells.
    #[inline(always)]
    fn may_have(&mut self, _symbol: u32, _span: (u32, u32), _: &mut Budget) -> Result<bool, Stop> {
        Ok(true)
    }

    /// The first position in this `order` that lies strictly inside `span`, and at which the first symbol
    /// of `pair` ends and the second begins.
    fn first_split(
        &mut self,
        pair: (u32, u32),
        span: (u32, u32),
        order: Order,
        budget: &mut Budget,
    ) -> Result<Option<u32>, Stop>;
}
