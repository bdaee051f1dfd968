//! The table of the GLR parser: the items of a tree grammar, with its FIRST and FOLLOW sets.

use crate::model::{Grammar, Origin};
use crate::util::collections::{CollectVec, Interner, sort, sort_unique};
use crate::util::graph;
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::glr::{GlrParts, Item, LOOK_AHEAD_WORDS};
use cnf_runtime::__builder::tables::tree_grammar::{TERMINAL, TreeGrammarParts};

/// The most items, and the most pairs of a class and a symbol that has it. Only a long run of nullable
/// symbols, or many wide terminals, make either grow faster than the grammar.
const MAX_ENTRIES: usize = 400_000;

/// A production of the tree grammar that is neither empty nor a terminal.
#[derive(Clone, Copy)]
struct Pair {
    production: usize,
    left: usize,
    first: u32,
    /// `NONE` in a unit production.
    second: u32,
}

struct Builder<'a> {
    tree: &'a TreeGrammarParts,
    /// For each symbol: whether BIN made it for the end of a right side.
    is_suffix: Vec<bool>,
    pairs: Vec<Pair>,
    parts: GlrParts,
}

/// `tree` is the tree grammar of `split`. `None` if only the chart parser can serve, if the grammar has a
/// cycle that the GLR parser cannot follow, or if the table would be too large.
pub(crate) fn table(tree: &TreeGrammarParts, split: &Grammar) -> Option<GlrParts> {
    let end_class = tree.samples.len().checked_sub(1)?;
    let symbols = tree.rules.len();
    let mut is_suffix = vec![false; symbols];
    for (own, variable) in is_suffix.iter_mut().zip(&split.variables) {
        *own = matches!(variable.origin, Origin::Suffix(..));
    }
    let parts = GlrParts {
        alphabet: tree.alphabet.clone(),
        nullable: tree.empty_productions[tree.start] != NONE,
        end_class,
        last_items: vec![NONE; tree.firsts.len()],
        leaves: vec![Vec::new(); tree.samples.len()],
        parents: vec![Vec::new(); symbols],
        beginnings: vec![Vec::new(); symbols],
        ..GlrParts::default()
    };
    let mut builder = Builder { tree, is_suffix, pairs: Vec::new(), parts };
    builder.add_leaves_and_pairs()?;
    if builder.has_cycle_through_suffix() {
        return None;
    }
    builder.add_look_aheads();
    builder.add_rows()?;
    Some(builder.parts)
}

impl Builder<'_> {
    /// A symbol that is missing counts as nullable.
    fn is_nullable(&self, symbol: u32) -> bool {
        symbol == NONE || self.tree.empty_productions[symbol as usize] != NONE
    }

    fn add_leaves_and_pairs(&mut self) -> Option<()> {
        let tree = self.tree;
        let mut samples = tree.samples.iter().copied().zip(0..).collect_vec();
        sort(&mut samples);
        let mut entries = 0;
        for (left, bounds) in tree.production_starts.windows(2).enumerate() {
            for production in bounds[0] as usize..bounds[1] as usize {
                let first = tree.firsts[production];
                if tree.marks[production] & TERMINAL != 0 {
                    for range in tree.terminals[first as usize].chunks(2) {
                        let start = samples.partition_point(|sample| sample.0 < range[0]);
                        let end = samples.partition_point(|sample| sample.0 < range[1]);
                        entries += end - start;
                        for &(_, class) in &samples[start..end] {
                            let leaves: &mut Vec<u32> = &mut self.parts.leaves[class];
                            leaves.push(left as u32);
                        }
                    }
                    (entries <= MAX_ENTRIES).then_some(())?;
                } else if first != NONE {
                    let second = tree.seconds[production];
                    self.pairs.push(Pair { production, left, first, second });
                }
            }
        }
        self.parts.leaves.iter_mut().for_each(Vec::dedup);
        Some(())
    }

    /// Whether the end of a right side can lie below itself over one span. The order of preference skips
    /// such a derivation, but the parser reads whole rows, and so could not tell.
    fn has_cycle_through_suffix(&self) -> bool {
        let mut heirs = vec![Vec::new(); self.is_suffix.len()];
        for &Pair { left, first, second, .. } in &self.pairs {
            if self.is_nullable(second) {
                heirs[left].push(first);
            }
            if second != NONE && self.is_nullable(first) {
                heirs[left].push(second);
            }
        }
        let is_on_cycle = graph::on_cycles(&heirs);
        (0..heirs.len()).any(|symbol| is_on_cycle[symbol] && self.is_suffix[symbol])
    }

    /// For each symbol: the symbols that can take the first item of its span.
    fn left_corners(&self) -> Vec<Vec<u32>> {
        let mut corners = vec![Vec::new(); self.tree.rules.len()];
        for pair in &self.pairs {
            corners[pair.left].push(pair.first);
            if pair.second != NONE && self.is_nullable(pair.first) {
                corners[pair.left].push(pair.second);
            }
        }
        corners
    }

    fn add_look_aheads(&mut self) {
        let empty_sets = vec![vec![0; LOOK_AHEAD_WORDS]; self.tree.rules.len()];
        let mut firsts = empty_sets.clone();
        for (class, leaves) in self.parts.leaves.iter().enumerate() {
            for &leaf in leaves {
                graph::insert(&mut firsts[leaf as usize], class % (64 * LOOK_AHEAD_WORDS));
            }
        }
        graph::gather(&self.left_corners(), &mut firsts);

        let mut follows = empty_sets;
        // For each symbol: the symbols that it can end.
        let mut ended = vec![Vec::new(); follows.len()];
        for &Pair { left, first, second, .. } in &self.pairs {
            if second != NONE {
                graph::unite(&mut follows[first as usize], &firsts[second as usize]);
                ended[second as usize].push(left as u32);
            }
            if self.is_nullable(second) {
                ended[first as usize].push(left as u32);
            }
        }
        graph::gather(&ended, &mut follows);

        let mut sets = Interner::default();
        for (first, follow) in firsts.into_iter().zip(follows) {
            self.parts.first_sets.push(sets.number(first));
            self.parts.follow_sets.push(sets.number(follow));
        }
        self.parts.sets = sets.keys.concat();
    }

    /// Adds the rows, and the relations that lead to them.
    fn add_rows(&mut self) -> Option<()> {
        let mut corners = self.left_corners();
        // A suffix is read as a part of a longer row, unless all symbols before it can be empty.
        let whole = (0..).zip(&self.is_suffix).filter(|(_, is_suffix)| !**is_suffix);
        let is_predicted = graph::reached(&corners, whole.map(|(symbol, _)| symbol));
        let mut pairs = std::mem::take(&mut self.pairs);
        pairs.retain(|pair| is_predicted[pair.left]);
        // The row of the top, which has the `START_ITEM`, is the last pair.
        pairs.rotate_right(1);
        let mut row_owners = Vec::new();
        for pair in pairs {
            if self.is_nullable(pair.second) {
                self.parts.parents[pair.first as usize].push(pair.left as u32);
            }
            if pair.second == NONE {
                continue;
            }
            if self.is_nullable(pair.first) {
                self.parts.parents[pair.second as usize].push(pair.left as u32);
            }
            self.add_row(pair);
            row_owners.push(pair.left as u32);
            (self.parts.items.len() <= MAX_ENTRIES).then_some(())?;
        }
        let leads_to_row = graph::reached(&graph::reversed(&corners), row_owners);
        for own in &mut corners {
            own.retain(|&corner| leads_to_row[corner as usize]);
            sort_unique(own);
        }
        self.parts.row_leaders = vec![0; corners.len().div_ceil(64)];
        for symbol in (0..corners.len()).filter(|&symbol| leads_to_row[symbol]) {
            graph::insert(&mut self.parts.row_leaders, symbol);
        }
        self.parts.corners = corners;
        Some(())
    }

    fn add_row(&mut self, pair: Pair) {
        let second_item = self.parts.items.len() as u32 + 1;
        self.parts.beginnings[pair.first as usize].extend([second_item, pair.left as u32]);
        self.parts.items.push(pair.first | Item::FIRST);
        let mut rest = pair.second;
        while self.is_suffix[rest as usize] {
            let only = self.tree.production_starts[rest as usize] as usize;
            self.add_item(self.tree.firsts[only]);
            rest = self.tree.seconds[only];
        }
        self.add_item(rest);
        self.parts.last_items[pair.production] = self.parts.items.len() as u32;
        self.parts.items.push(pair.left as u32 | Item::LAST);
    }

    fn add_item(&mut self, symbol: u32) {
        let mark = if self.is_nullable(symbol) { Item::OPTIONAL } else { 0 };
        self.parts.items.push(symbol | mark);
    }
}
