//! The nodes that a symbol makes over a cell. They depend only on the symbol and the cell's kernel, so
//! each *plan* is made once.

use crate::engine::glr::{DEAD, Kernel, Kernels};
use crate::limits::{Budget, Stop};
use crate::parser::chain::{Chain, Chains, Context, Derivers, Mode};
use crate::parser::pending::Pending;
use crate::tables::NONE;
use crate::tables::glr::GlrTable;
use crate::tables::tree_grammar::TreeGrammar;
use crate::util::hashing::Memo;
use alloc::vec::Vec;
use core::ops::Range;

/// The tables of one parse.
#[derive(Clone, Copy)]
pub(crate) struct Grammar<'a> {
    pub tree: &'a TreeGrammar<'a>,
    pub table: &'a GlrTable<'a>,
}

/// A chain, with its nodes as parts of [`Plans::nodes`] in the order in which they are made.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The production at the bottom of the chain, or `NONE` if nothing below the chain makes a node.
    pub production: u32,
    /// The last item of that production's row.
    pub last_item: u32,
    /// The start of the empty nodes at the end of the span.
    pub empties: u32,
    /// The end of those, and the start of the other nodes.
    pub nodes: u32,
    pub end: u32,
    /// How many of the plans after this one differ only in their production, which is on the same level.
    /// The place of the first split decides among them.
    pub rivals: u32,
    /// Whether the chain has no empty nodes, as most have not.
    pub is_plain: bool,
}

#[derive(Default)]
pub(super) struct Plans {
    numbers: Memo<4>,
    pub plans: Vec<Plan>,
    pub nodes: Vec<u64>,
}

/// What a kernel tells of the span of a cell.
struct CellDerivers<'a> {
    grammar: Grammar<'a>,
    kernels: &'a Kernels,
    kernel: Kernel,
    /// The productions whose splits are offered.
    offered: Range<usize>,
}

impl Derivers for CellDerivers<'_> {
    type Split = u32;

    fn has(&self, symbol: u32) -> bool {
        self.kernels.derives(self.kernel, symbol as usize)
    }

    fn has_terminal(&self, production: u32) -> bool {
        let tree = self.grammar.tree;
        let class = self.kernels.class(self.kernel);
        class.is_some_and(|class| tree.matches(production, tree.samples.get(class)))
    }

    fn splits(&self, productions: Range<usize>, mut each: impl FnMut(u32, u32)) {
        let offered =
            productions.start.max(self.offered.start)..productions.end.min(self.offered.end);
        for production in offered {
            let last_item = self.grammar.table.last_items.get(production);
            if last_item != NONE && self.kernels.has_item(self.kernel, last_item) {
                each(production as u32, production as u32);
            }
        }
    }
}

impl Plans {
    /// The number of the plan for `symbol` over a cell with this `kernel`. The kernel [`DEAD`] stands for
    /// the empty string, and the top symbol for the start at the root.
    #[inline(always)]
    pub fn number(
        &mut self,
        (grammar, kernels): (Grammar<'_>, &mut Kernels),
        symbol: u32,
        kernel: Kernel,
    ) -> Result<u32, Stop> {
        match self.numbers.get(kernel.into(), symbol) {
            Some(number) => Ok(number),
            None => self.find(grammar, kernels, symbol, kernel),
        }
    }

    #[cold]
    fn find(
        &mut self,
        grammar: Grammar<'_>,
        kernels: &mut Kernels,
        symbol: u32,
        kernel: Kernel,
    ) -> Result<u32, Stop> {
        let number = self.plans.len() as u32;
        let mut budget = kernels.budget;
        let chains = &mut Chains { grammar: grammar.tree, mode: Mode::Tree, budget: &mut budget };
        let is_root = symbol as usize == grammar.tree.top;
        let own = if is_root { grammar.tree.start as u32 } else { symbol };
        let context = Context { is_root, ..Context::default() };
        if kernel == DEAD {
            let nodes = chains.empty_nodes(own, context)?;
            self.add((NONE, NONE), &[], &nodes, chains.budget)?;
        } else {
            let offered = 0..grammar.tree.firsts.len();
            self.add_chains(
                chains,
                (own, context),
                CellDerivers { grammar, kernels, kernel, offered },
            )?;
        }
        self.numbers.insert((kernel.into(), symbol), number, &mut budget)?;
        kernels.budget = budget;
        Ok(number)
    }

    /// Adds the plan of the preferred chain, and those of its rivals.
    fn add_chains(
        &mut self,
        chains: &mut Chains<'_>,
        (symbol, context): (u32, Context),
        mut derivers: CellDerivers<'_>,
    ) -> Result<(), Stop> {
        let Grammar { tree, table } = derivers.grammar;
        let preferred = self.plans.len();
        loop {
            let Chain { nodes, last_empties, split, context, .. } =
                chains.find(symbol, &derivers, context)?;
            let row = match split.filter(|_| !context.is_silent) {
                Some(production) => (production, table.last_items.get(production as usize)),
                None => (NONE, NONE),
            };
            self.add(row, &last_empties, &nodes, chains.budget)?;
            if row.0 == NONE {
                return Ok(());
            }
            derivers.offered = row.0 as usize + 1..tree.level_end(row.0 as usize);
            let mut has_rival = false;
            derivers.splits(derivers.offered.clone(), |_, _| has_rival = true);
            if !has_rival {
                return Ok(());
            }
            self.plans[preferred].rivals += 1;
        }
    }

    fn add(
        &mut self,
        (production, last_item): (u32, u32),
        last_empties: &[u64],
        preorder: &[u64],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        budget.reserve(&mut self.nodes, last_empties.len() + preorder.len())?;
        let empties = self.nodes.len() as u32;
        self.nodes.extend(last_empties);
        let nodes = self.nodes.len() as u32;
        self.nodes.extend(preorder.iter().rev());
        let end = self.nodes.len() as u32;
        let is_plain =
            last_empties.is_empty() && !preorder.iter().any(|&node| Pending(node).is_empty());
        let plan = Plan { production, last_item, empties, nodes, end, rivals: 0, is_plain };
        budget.push(&mut self.plans, plan)
    }
}
