//! The GLR parser: the preferred tree in linear time on a first pass, unless the input is very ambiguous.
//!
//! **When it runs.** For `parse`, and for `value` if the LALR parser gives up, whenever the Pike VM lacks
//! an edge that it cannot pay for. So it parses nearly all source code that a program sees once.
//!
//! **The textbook.** A GLR parser builds a shared packed parse forest with a vertex for each symbol over
//! each span. Here the recognizer of `engine::glr` leaves only one *cell* for each span, whose kernel says
//! which symbols derive it, with a *link* for each way in which the cell came about. The tree is chosen
//! afterwards, from the root down. The nodes that a symbol makes over a cell, down to the production that
//! splits it, depend only on the kernel. They are worked out once, as a *plan*, so a chain of fifteen unit
//! rules costs one look-up.
//!
//! **An example.** With `E -> E '+' E | N; N -> n` and `n+n+n`, the cell `0..5` has two links: `n+` with
//! `n+n`, and `n+n+` with `n`. Its plan has the node `E` and the first production. Of the two links, the one
//! with the longer first symbol wins. The plan for `E` over the last `n` has the nodes `E` and `N`.
//!
//! | Module | Job |
//! |---|---|
//! | `forest` | the cells and their links |
//! | `plans` | which productions a symbol takes over a cell, by the order in `parser::chain` |
//! | `splits` | where the symbols of a production end, if there is a choice |
//! | `descent` | the walk from the root, which makes the nodes |

mod descent;
mod forest;
mod plans;
mod splits;

pub(crate) use plans::Grammar;

use crate::engine::glr::{Glr, Patience, USUAL_HEIGHT};
use crate::input::{Items, View};
use crate::limits::{Budget, Limits, Stop};
use crate::parser::spans::Places;
use crate::tables::NONE;
use crate::tree::Entry;
use crate::util::rate::{Rate, SLACK};
use alloc::vec::Vec;
use descent::Descent;
use forest::Forest;
use plans::Plans;
use splits::Splits;

/// The most bytes of a forest that are kept for the next input.
const SPARE_BYTES: usize = 1 << 20;

/// The caches of one tree grammar, and the scratch space of the passes.
#[derive(Default)]
pub(crate) struct GlrParser {
    engine: Glr,
    plans: Plans,
    /// The generation of the kernels that the plans refer to.
    generation: u64,
    forest: Forest,
    cells_per_item: Rate,
    nodes_per_cell: Rate,
}

impl GlrParser {
    /// The bytes in the cache, and in the forest that is kept for the next input.
    pub fn bytes(&self) -> usize {
        self.engine.bytes() + self.forest.bytes()
    }

    /// Frees all that [`bytes`](Self::bytes) counts.
    pub fn clear(&mut self) {
        self.engine.clear();
        self.forest = Forest::default();
        self.drop_stale_plans();
    }

    /// The nodes of the tree. Any error but one of syntax means that another parser has to decide.
    #[inline(always)]
    pub fn tree<R: Copy>(
        &mut self,
        grammar: Grammar<'_>,
        (input, places): (impl Items, impl Places),
        limits: Limits,
        rule: impl Fn(usize) -> R + Copy,
    ) -> Result<Vec<Entry<R>>, Stop> {
        loop {
            let was_warm = self.engine.bytes() > 0;
            let own = self.prepare(input.len(), limits)?;
            let read =
                self.engine.run(grammar.table, input, (own, Patience::Long), &mut self.forest);
            let result = read.and_then(|(top, mut budget)| {
                if let View::Text(text) = input.view() {
                    self.forest.count_bytes(text, &mut budget)?;
                }
                self.cells_per_item = Rate::of(self.forest.cells.len(), input.len().max(1));
                let root = top.map_or(NONE, |top| self.forest.only_child(top.value));
                self.descend(grammar, root, (places, rule), budget)
            });
            self.tidy_up();
            // What earlier inputs left in the cache may have been in the way. It is gone now.
            if !(was_warm && matches!(result, Err(Stop::Memory)) && self.engine.bytes() == 0) {
                return result;
            }
        }
    }

    /// The limits that are left beside the forest.
    fn prepare(&mut self, length: usize, limits: Limits) -> Result<Limits, Stop> {
        u32::try_from(length).map_err(|_| Stop::Memory)?;
        if self.forest.bytes() > limits.memory / 2 {
            self.forest = Forest::default();
        }
        self.forest.clear();
        let mut budget = Budget::new(limits.memory - self.forest.bytes(), 0);
        self.cells_per_item.make_room(&mut self.forest.cells, length, &mut budget);
        Ok(limits.with_memory(budget.memory))
    }

    fn tidy_up(&mut self) {
        if self.forest.bytes() > SPARE_BYTES {
            self.forest = Forest::default();
        }
        self.drop_stale_plans();
    }

    fn drop_stale_plans(&mut self) {
        if self.generation != self.engine.generation {
            self.generation = self.engine.generation;
            self.plans = Plans::default();
        }
    }

    fn descend<R: Copy>(
        &mut self,
        grammar: Grammar<'_>,
        root: u32,
        (places, rule): (impl Places, impl Fn(usize) -> R),
        mut budget: Budget,
    ) -> Result<Vec<Entry<R>>, Stop> {
        self.drop_stale_plans();
        let forest = &self.forest;
        let mut made = Vec::new();
        self.nodes_per_cell.make_room(&mut made, forest.cells.len(), &mut budget);
        let mut frames = Vec::new();
        budget.reserve(&mut frames, USUAL_HEIGHT)?;
        let kernels = &mut self.engine.kernels;
        kernels.budget = Budget::new(kernels.budget.memory, budget.work - budget.spent);
        let descent = Descent {
            grammar,
            kernels,
            forest,
            plans: &mut self.plans,
            splits: &mut Splits::default(),
            frames: &mut frames,
            made,
            places,
            rule,
            budget,
        };
        // A plan that was cut short has left the accounts of the cache wrong.
        let mut entries = descent.run(root).inspect_err(|_| self.engine.clear())?;
        self.nodes_per_cell = Rate::of(entries.len(), forest.cells.len().max(1));
        if entries.capacity() > 2 * entries.len() + SLACK {
            entries.shrink_to_fit();
        }
        Ok(entries)
    }
}
