//! The states of the GLR parser and the edges between them, each found when an input first needs it.
//!
//! A *kernel* is a set of LR(0) items that all began at one place. A *reduction* is the set of all
//! symbols that derive one span: the left sides of the rows that end, and all that derive those by unit
//! productions. An edge leads from a kernel, over a reduction, to two kernels.

use crate::limits::{Budget, Stop, cost};
use crate::tables::glr::{GlrTable, Item, LOOK_AHEAD_WORDS, START_ITEM};
use crate::tables::{Lists as Relation, NONE};
use crate::util::bits;
use crate::util::hashing::{Lists, Memo};
use alloc::vec::Vec;

/// The number of a kernel. It has 16 bits, so that both ends of an edge fit one entry of a [`Memo`].
pub(crate) type Kernel = u16;

/// The number of a reduction. There are no more reductions than kernels, but the type also has room for `NONE`.
pub(crate) type Reduction = u32;

/// The kernel with no items.
pub(crate) const DEAD: Kernel = 0;
/// The kernel of the `START_ITEM`.
pub(super) const START: Kernel = 1;

/// Marks the only entry in the list of a leaf's kernel, which is a class and no item.
const LEAF: u32 = 1 << 31;

/// The blocks of 32 classes in a set of look-ahead classes.
const BLOCKS: usize = 2 * LOOK_AHEAD_WORDS;

/// What a kernel can do before each class of one block, as bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Actions {
    /// An item can go on with the class.
    pub goes_on: u32,
    /// An item that has ended can be reduced before the class.
    pub reduces: u32,
}

/// The class of the next item of the input, as a bit of a set.
#[derive(Clone, Copy)]
pub(super) struct LookAhead {
    pub block: usize,
    bit: u32,
}

impl LookAhead {
    #[inline(always)]
    pub fn new(class: u32) -> Self {
        Self { block: class as usize / 32 % BLOCKS, bit: 1 << (class % 32) }
    }

    /// Whether the class is among some `classes` of its block.
    #[inline(always)]
    pub fn is_among(self, classes: u32) -> bool {
        classes & self.bit != 0
    }
}

/// What is known of a kernel, besides its items and its [`Actions`].
#[derive(Clone, Copy)]
struct State {
    /// What the items that have ended reduce to, or `NONE`.
    reduction: Reduction,
    /// All symbols of that reduction, as a set in `symbol_sets`, or `NONE`.
    derivers: u32,
    /// The symbols that the kernel predicts, as a set in `symbol_sets`. `NONE` until an edge needs them.
    predicted: u32,
}

/// Where a kernel leads over a reduction.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// The kernel's own items, one symbol further.
    pub advanced: Kernel,
    /// The rows that the kernel predicts, and that begin with a symbol of the reduction.
    pub begun: Kernel,
}

/// What is known of a reduction.
#[derive(Clone, Copy)]
struct Closure {
    /// All its symbols, as a set in `symbol_sets`.
    symbols: u32,
    /// The start and the end of the rows that begin with those, in `beginnings`.
    beginnings: (u32, u32),
}

/// The cache. After an error of its budget it may be incomplete, and has to be dropped.
#[derive(Clone)]
pub(crate) struct Kernels {
    /// The memory that is left for the cache, and the steps that it has taken for this input.
    pub budget: Budget,
    /// No new edge is begun once the `budget` has spent this many steps. That leaves the cache whole.
    pub(super) credit: u64,
    /// The items of each kernel, ascending.
    items: Lists<u32>,
    states: Vec<State>,
    /// For each kernel: its actions for each block that the grammar has.
    actions: Vec<Actions>,
    blocks: usize,
    /// For each class: the kernel of a leaf, or [`DEAD`] until it is needed.
    leaves: Vec<Kernel>,
    /// For each reduction: the symbols that it starts from.
    reductions: Lists<u32>,
    closures: Vec<Closure>,
    /// Rows, each as its second item and its left side.
    beginnings: Vec<(u32, u32)>,
    /// Bit sets of symbols, one after another.
    symbol_sets: Vec<u64>,
    /// The lists of symbols that kernels wait for.
    awaited: Lists<u32>,
    /// For each of those lists: the set of its symbols and all their left corners.
    predictions: Vec<u32>,
    edges: Memo,
    unions: Memo,
    /// The items of the kernel that is being made.
    new_items: Vec<u32>,
    /// The symbols of the set that is being made.
    new_symbols: Vec<u32>,
}

impl Default for Kernels {
    fn default() -> Self {
        Self {
            budget: Budget::new(0, u64::MAX),
            credit: 0,
            items: Lists::default(),
            states: Vec::new(),
            actions: Vec::new(),
            blocks: 0,
            leaves: Vec::new(),
            reductions: Lists::default(),
            closures: Vec::new(),
            beginnings: Vec::new(),
            symbol_sets: Vec::new(),
            awaited: Lists::default(),
            predictions: Vec::new(),
            edges: Memo::default(),
            unions: Memo::default(),
            new_items: Vec::new(),
            new_symbols: Vec::new(),
        }
    }
}

impl Kernels {
    /// Adds [`DEAD`] and [`START`] to a new cache.
    pub(super) fn prepare(&mut self, table: &GlrTable<'_>) -> Result<(), Stop> {
        if self.states.is_empty() {
            self.blocks = BLOCKS.min(table.end_class / 32 + 1);
            self.leaves = self.budget.filled(DEAD, table.end_class + 1)?;
            self.number(table)?;
            self.new_items.push(START_ITEM);
            self.number(table)?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn actions(&self, kernel: Kernel, next: LookAhead) -> Actions {
        self.actions[usize::from(kernel) * self.blocks + next.block]
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// What the items of `kernel` that have ended reduce to, or `NONE`.
    #[inline(always)]
    pub(super) fn reduction(&self, kernel: Kernel) -> Reduction {
        self.states[usize::from(kernel)].reduction
    }

    #[inline(always)]
    pub fn has_item(&self, kernel: Kernel, item: u32) -> bool {
        self.items.get(kernel.into()).binary_search(&item).is_ok()
    }

    /// Whether `symbol` derives the span of a cell with this kernel.
    #[inline(always)]
    pub fn derives(&self, kernel: Kernel, symbol: usize) -> bool {
        let set = self.states[usize::from(kernel)].derivers;
        set != NONE && self.has_symbol(set, symbol)
    }

    /// The class of a leaf's kernel.
    pub fn class(&self, kernel: Kernel) -> Option<usize> {
        match *self.items.get(kernel.into()) {
            [only] if only & LEAF != 0 => Some((only - LEAF) as usize),
            _ => None,
        }
    }

    /// The kernel for one item of the input, which is reduced at once.
    #[inline(always)]
    pub(super) fn leaf(&mut self, table: &GlrTable<'_>, class: u32) -> Result<Kernel, Stop> {
        match self.leaves[class as usize] {
            DEAD => self.find_leaf(table, class),
            known => Ok(known),
        }
    }

    #[inline(always)]
    pub(super) fn edge(
        &mut self,
        table: &GlrTable<'_>,
        kernel: Kernel,
        reduction: Reduction,
    ) -> Result<Edge, Stop> {
        let both = match self.edges.get(kernel.into(), reduction) {
            Some(both) => both,
            None => self.find_edge(table, kernel, reduction)?,
        };
        Ok(Edge { advanced: (both >> Kernel::BITS) as Kernel, begun: both as Kernel })
    }

    #[inline(always)]
    pub(super) fn union(
        &mut self,
        table: &GlrTable<'_>,
        one: Kernel,
        other: Kernel,
    ) -> Result<Kernel, Stop> {
        if one == DEAD || one == other {
            return Ok(other);
        }
        match self.unions.get(one.into(), other.into()) {
            Some(union) => Ok(union as Kernel),
            None => self.find_union(table, one, other),
        }
    }

    #[inline(always)]
    fn has_symbol(&self, set: u32, symbol: usize) -> bool {
        self.symbol_sets[set as usize + symbol / 64] >> (symbol % 64) & 1 != 0
    }

    fn check_credit(&self) -> Result<(), Stop> {
        if self.budget.spent < self.credit { Ok(()) } else { Err(Stop::GaveUp) }
    }

    #[cold]
    fn find_leaf(&mut self, table: &GlrTable<'_>, class: u32) -> Result<Kernel, Stop> {
        self.check_credit()?;
        self.items.number(&[class | LEAF], &mut self.budget)?;
        self.new_symbols.clear();
        self.new_symbols.extend(table.leaves.get(class as usize).iter());
        let reduction = self.find_reduction(table)?;
        let kernel = self.add_state(Default::default(), reduction)?;
        self.leaves[class as usize] = kernel;
        Ok(kernel)
    }

    #[cold]
    fn find_edge(
        &mut self,
        table: &GlrTable<'_>,
        kernel: Kernel,
        reduction: Reduction,
    ) -> Result<u32, Stop> {
        self.check_credit()?;
        let Closure { symbols, beginnings: (first, end) } = self.closures[reduction as usize];
        self.new_items.clear();
        let own = self.items.get(kernel.into());
        self.budget.spend(cost::FAR_READ + cost::MEMBER * (own.len() + (end - first) as usize))?;
        let symbols = &self.symbol_sets[symbols as usize..];
        for &number in own {
            let item = table.item(number);
            if !item.is(Item::LAST) && bits::has(symbols, item.symbol()) {
                add_with_skips(table, number + 1, &mut self.new_items);
            }
        }
        let advanced = self.number(table)?;

        self.new_items.clear();
        let predicted = if first < end { self.predicted(table, kernel)? } else { 0 };
        let predicted = &self.symbol_sets[predicted as usize..];
        for &(item, left) in &self.beginnings[first as usize..end as usize] {
            if bits::has(predicted, left as usize) {
                add_with_skips(table, item, &mut self.new_items);
                // A row whose other symbols are all empty is a unit production, which the reduction has.
                self.new_items.pop_if(|&mut last| table.item(last).is(Item::LAST));
            }
        }
        let begun = self.number(table)?;
        let both = u32::from(advanced) << Kernel::BITS | u32::from(begun);
        self.edges.insert((kernel.into(), reduction), both, &mut self.budget).map(|()| both)
    }

    #[cold]
    fn find_union(
        &mut self,
        table: &GlrTable<'_>,
        one: Kernel,
        other: Kernel,
    ) -> Result<Kernel, Stop> {
        self.check_credit()?;
        self.new_items.clear();
        let mut others = self.items.get(other.into()).iter().copied().peekable();
        for &item in self.items.get(one.into()) {
            while let Some(earlier) = others.next_if(|&earlier| earlier <= item) {
                self.new_items.extend((earlier < item).then_some(earlier));
            }
            self.new_items.push(item);
        }
        self.new_items.extend(others);
        let union = self.number(table)?;
        self.unions.insert((one.into(), other.into()), union.into(), &mut self.budget)?;
        Ok(union)
    }

    /// The kernel of the `new_items`.
    fn number(&mut self, table: &GlrTable<'_>) -> Result<Kernel, Stop> {
        if self.new_items.is_empty() && !self.states.is_empty() {
            return Ok(DEAD);
        }
        self.budget.spend(cost::FAR_READ + cost::SEARCH * self.new_items.len())?;
        let number = self.items.number(&self.new_items, &mut self.budget)?;
        if (number as usize) < self.states.len() {
            return Ok(number as Kernel);
        }
        let mut actions = [Actions::default(); BLOCKS];
        self.new_symbols.clear();
        for &number in &self.new_items {
            let item = table.item(number);
            let is_last = item.is(Item::LAST);
            let sets = if is_last { table.follow_sets } else { table.first_sets };
            let set = table.sets.row(sets.at(item.symbol()), LOOK_AHEAD_WORDS);
            for (block, own) in actions.iter_mut().enumerate().take(self.blocks) {
                let classes = if is_last { &mut own.reduces } else { &mut own.goes_on };
                *classes |= (set.get(block / 2) >> (32 * (block % 2))) as u32;
            }
            if is_last && self.new_symbols.last() != Some(&(item.symbol() as u32)) {
                self.new_symbols.push(item.symbol() as u32);
            }
        }
        let reduction =
            if self.new_symbols.is_empty() { NONE } else { self.find_reduction(table)? };
        self.add_state(actions, reduction)
    }

    fn add_state(
        &mut self,
        actions: [Actions; BLOCKS],
        reduction: Reduction,
    ) -> Result<Kernel, Stop> {
        let kernel = Kernel::try_from(self.states.len()).map_err(|_| Stop::Memory)?;
        self.budget.reserve(&mut self.actions, self.blocks)?;
        self.actions.extend_from_slice(&actions[..self.blocks]);
        let derivers =
            self.closures.get(reduction as usize).map_or(NONE, |closure| closure.symbols);
        self.budget.push(&mut self.states, State { reduction, derivers, predicted: NONE })?;
        Ok(kernel)
    }

    /// The reduction that starts from the `new_symbols`.
    fn find_reduction(&mut self, table: &GlrTable<'_>) -> Result<Reduction, Stop> {
        let reduction = self.reductions.number(&self.new_symbols, &mut self.budget)?;
        if (reduction as usize) < self.closures.len() {
            return Ok(reduction);
        }
        let symbols = self.closed_set(table, table.parents)?;
        let first = self.beginnings.len();
        for &symbol in &self.new_symbols {
            let own = table.beginnings.get(symbol as usize);
            self.budget.reserve(&mut self.beginnings, own.len() / 2)?;
            let rows = 0..own.len() / 2;
            self.beginnings.extend(rows.map(|row| (own.get(2 * row), own.get(2 * row + 1))));
        }
        self.budget.spend(cost::LOOK_UP * (self.beginnings.len() - first))?;
        self.beginnings[first..].sort_unstable_by_key(|&(item, _)| item);
        let beginnings = (first as u32, self.beginnings.len() as u32);
        self.budget.push(&mut self.closures, Closure { symbols, beginnings }).map(|()| reduction)
    }

    /// The set of the symbols that can begin where `kernel` stands.
    fn predicted(&mut self, table: &GlrTable<'_>, kernel: Kernel) -> Result<u32, Stop> {
        let known = self.states[usize::from(kernel)].predicted;
        if known != NONE {
            return Ok(known);
        }
        self.new_symbols.clear();
        for &number in self.items.get(kernel.into()) {
            let item = table.item(number);
            if !item.is(Item::LAST) && table.leads_to_row(item.symbol()) {
                self.new_symbols.push(item.symbol() as u32);
            }
        }
        self.new_symbols.sort_unstable();
        self.new_symbols.dedup();
        let awaited = self.awaited.number(&self.new_symbols, &mut self.budget)?;
        if awaited as usize == self.predictions.len() {
            let set = self.closed_set(table, table.corners)?;
            self.budget.push(&mut self.predictions, set)?;
        }
        let set = self.predictions[awaited as usize];
        self.states[usize::from(kernel)].predicted = set;
        Ok(set)
    }

    /// Adds to the `new_symbols` all that they reach by `relation`, and gives them as a new set.
    fn closed_set(&mut self, table: &GlrTable<'_>, relation: Relation<'_>) -> Result<u32, Stop> {
        let start = self.symbol_sets.len();
        self.budget.reserve(&mut self.symbol_sets, table.symbol_words())?;
        self.symbol_sets.resize(start + table.symbol_words(), 0);
        let set = &mut self.symbol_sets[start..];
        self.new_symbols.iter().for_each(|&symbol| bits::insert(set, symbol as usize));
        let mut next = 0;
        while let Some(&symbol) = self.new_symbols.get(next) {
            next += 1;
            let others = relation.get(symbol as usize);
            self.budget.spent += (cost::SEARCH * (1 + others.len())) as u64;
            for other in others.iter() {
                if !bits::has(set, other as usize) {
                    bits::insert(set, other as usize);
                    self.new_symbols.push(other);
                }
            }
        }
        self.budget.spend(set.len()).map(|()| start as u32)
    }
}

/// Adds `item`, and the items that come after it when symbols are left empty. The list stays ascending.
#[inline(always)]
fn add_with_skips(table: &GlrTable<'_>, mut item: u32, items: &mut Vec<u32>) {
    if items.last().is_some_and(|&last| last >= item) {
        return;
    }
    items.push(item);
    while table.item(item).is(Item::OPTIONAL) {
        item += 1;
        items.push(item);
    }
}
