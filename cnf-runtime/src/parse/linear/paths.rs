//! The way back. At the end of the input one reading has won, and each move says what it was before.
//!
//! A *path* is that reading in a term: an item, an item of its term, and so on down to a fresh one.
//! Each link holds the nodes that end with its item. Going back over the move that opened the last
//! item, the nodes below it get their start, and its own wait for theirs.

use super::Mode;
use super::chain::{Chain, Chains, Context};
use super::moves::Move;
use super::terms::{Endings, HOLE, Term, Terms};
use crate::cost;
use crate::steps::{Lists, Memo, pack, unpack};
use crate::stop::Stop;
use crate::tables::{Forest, NONE};
use alloc::vec::Vec;

/// Names a path.
pub(super) type Path = u32;

#[derive(Clone, Copy)]
struct Link {
    /// `NONE` for a last link that says only that the symbol `nodes` ends here.
    item: u32,
    nodes: u32,
    /// Whether its chain starts with a first symbol, which has an end of its own.
    is_first: bool,
    context: Context,
}

/// Some nodes in [`Paths::nodes`], which end at the last mark.
#[derive(Clone, Copy, Default)]
pub(super) struct Nodes {
    pub start: u32,
    pub end: u32,
    /// Whether nothing else ends at that mark.
    pub drops_mark: bool,
}

/// What going back over one move does, in this order.
#[derive(Clone, Copy, Default)]
pub(super) struct Undo {
    /// The nodes since the last mark start here.
    pub starts: bool,
    /// Those of the item that was opened here.
    pub opened: Nodes,
    /// Its first symbol ends here, which gets a mark.
    pub marks: bool,
    pub empties: Nodes,
    /// Those that have only the item that was read.
    pub read: Nodes,
    /// Whether it does any of that.
    pub is_busy: bool,
    pub is_ambiguous: bool,
    /// The path before. For a term that was popped, that in its hole.
    pub path: Path,
    /// The path from such a term to its hole.
    pub outer: Path,
}

#[derive(Default)]
pub(super) struct Paths {
    /// Two words for each link.
    paths: Lists,
    /// The nodes of links.
    chains: Lists,
    pub nodes: Vec<u64>,
    pub undos: Vec<Undo>,
    /// From a move and a path to what is in `undos`.
    pub by_move: Memo,
    /// From a path to a hole, and one from there, to both in one.
    pub joined: Memo,
}

impl Link {
    fn ending(symbol: u32, is_first: bool, context: Context) -> Self {
        Self { item: NONE, nodes: symbol, is_first, context }
    }

    fn words(self) -> [u64; 2] {
        let Context { after, is_silent, is_skipped, is_root } = self.context;
        let flags = [self.is_first, is_silent, is_skipped, is_root];
        [
            pack(self.item, self.nodes),
            pack(after, flags.into_iter().fold(0, |all, one| all << 1 | u32::from(one))),
        ]
    }

    fn of(&[own, context]: &[u64; 2]) -> Self {
        let ((item, nodes), (after, flags)) = (unpack(own), unpack(context));
        let [is_first, is_silent, is_skipped, is_root] = [8, 4, 2, 1].map(|bit| flags & bit != 0);
        Self { item, nodes, is_first, context: Context { after, is_silent, is_skipped, is_root } }
    }
}

/// The work on one [`Undo`].
struct Undoing<'a> {
    forest: &'a Forest<'a>,
    mode: Mode,
    terms: &'a mut Terms,
    paths: &'a mut Paths,
    undo: Undo,
    empties: Vec<u64>,
}

impl Paths {
    /// The path on which the whole input ends.
    pub fn last(&mut self, forest: &Forest<'_>, terms: &mut Terms) -> Result<Path, Stop> {
        self.paths.number(
            &Link::ending(forest.top as u32, false, Context::default()).words(),
            &mut terms.budget,
        )
    }

    #[inline(never)]
    pub fn join(&mut self, terms: &mut Terms, outer: Path, inner: Path) -> Result<Path, Stop> {
        let words = [self.paths.get(outer), self.paths.get(inner)].concat();
        terms.budget.spend(cost::FAR_READ + words.len())?;
        let path = self.paths.number(&words, &mut terms.budget)?;
        self.joined.insert((outer, inner), path, &mut terms.budget).map(|()| path)
    }

    /// The place in `undos` of going back over `step`, which has this `number`, on `path`.
    #[inline(never)]
    pub fn add_undo(
        &mut self,
        (forest, mode): (&Forest<'_>, Mode),
        terms: &mut Terms,
        (number, step): (u32, Move),
        path: Path,
    ) -> Result<u32, Stop> {
        let links = self.paths.get(path).as_chunks().0.iter().rev().map(Link::of).collect();
        let undoing = Undoing {
            forest,
            mode,
            terms,
            paths: self,
            undo: Undo::default(),
            empties: Vec::new(),
        };
        let undo = undoing.run(step, links)?;
        terms.budget.push(&mut self.undos, undo)?;
        let place = self.undos.len() as u32 - 1;
        self.by_move.insert((number, path), place, &mut terms.budget).map(|()| place)
    }
}

impl Undoing<'_> {
    /// `rest` is the path after the move, with its first link last.
    fn run(
        mut self,
        Move { mut term, reading, .. }: Move,
        mut rest: Vec<Link>,
    ) -> Result<Undo, Stop> {
        let (forest, mut before) = (self.forest, Vec::new());
        while term != HOLE {
            let mut link = rest.pop().expect("a path goes on to a fresh term");
            let (next, endings) = self.terms.advance(forest, term, reading)?;
            if let Some(next) = next.get(link.item as usize) {
                self.undo.is_ambiguous |= next.is_merged && !link.context.is_skipped;
                if let Some(origin) = next.origin {
                    let item = self.terms.items(term)[origin];
                    if let Some((gone, heir)) = next.handed_on {
                        rest.push(self.restore((gone, heir), item.awaited, link.context)?);
                    }
                    before.push(Link { item: origin as u32, ..link });
                    term = item.child;
                    continue;
                }
                link = self.reopen(link, next.item.production)?;
            }
            let chain = self.chain(link.nodes, &endings, link.context)?;
            let Some((_, item)) = chain.item else {
                let has_mark = !link.context.is_silent && self.mode.shows(forest, link.nodes);
                self.undo.read = self.store(&chain.nodes, link.is_first && has_mark)?;
                break;
            };
            // A mark is there if the top of the chain is not silent, whatever its bottom is.
            let is_first = link.is_first && !link.context.is_silent;
            before.push(self.link(&chain, is_first)?);
            rest.push(Link::ending(item.awaited, false, chain.context));
            term = item.child;
        }
        let empties = core::mem::take(&mut self.empties);
        self.undo.empties = self.store(&empties, false)?;
        rest.reverse();
        let (outer, path) = if term == HOLE { (before, rest) } else { (Vec::new(), before) };
        (self.undo.outer, self.undo.path) = (self.number(&outer)?, self.number(&path)?);
        let Undo { starts, opened, marks, empties, read, .. } = self.undo;
        let is_busy = starts
            || marks
            || [opened, empties, read].iter().any(|one| one.start < one.end || one.drops_mark);
        Ok(Undo { is_busy, ..self.undo })
    }

    /// Goes back over the opening of the item of `link`, to the end of its first symbol.
    fn reopen(&mut self, link: Link, production: u32) -> Result<Link, Stop> {
        let Self { forest, mode, .. } = *self;
        let [first, second] =
            [forest.firsts, forest.seconds].map(|symbols| symbols.get(production as usize));
        let shows = |symbol| !link.context.is_silent && mode.shows(forest, symbol);
        let nodes = self.paths.chains.get(link.nodes).to_vec();
        self.undo.opened = self.store(&nodes, link.is_first)?;
        (self.undo.starts, self.undo.marks) = (shows(second), shows(first));
        let is_root = forest.left(production) as usize == forest.top;
        Ok(Link::ending(
            first,
            true,
            Context { after: 0, is_silent: !shows(first), is_root, ..link.context },
        ))
    }

    /// The link in a term that gave way, from its `goal` to the item that took over.
    fn restore(
        &mut self,
        (gone, heir): (Term, usize),
        goal: u32,
        context: Context,
    ) -> Result<Link, Stop> {
        let (goals, item) = (self.terms.goals(gone), self.terms.items(gone)[heir]);
        let endings =
            self.terms.endings(self.forest, goals, Vec::from([(heir, item)]), Vec::new())?;
        let chain = self.chain(goal, &endings, context)?;
        self.link(&chain, false)
    }

    fn chain(&mut self, symbol: u32, endings: &Endings, context: Context) -> Result<Chain, Stop> {
        let mut chains =
            Chains { forest: self.forest, mode: self.mode, budget: &mut self.terms.budget };
        let chain = chains.find(symbol, endings, context)?;
        self.undo.is_ambiguous |= chain.is_ambiguous;
        self.empties.extend(&chain.last_empties);
        Ok(chain)
    }

    fn link(&mut self, chain: &Chain, is_first: bool) -> Result<Link, Stop> {
        let (item, _) = chain.item.expect("a chain that ends in an item");
        let nodes = self.paths.chains.number(&chain.nodes, &mut self.terms.budget)?;
        Ok(Link { item: item as u32, nodes, is_first, context: chain.context })
    }

    fn store(&mut self, nodes: &[u64], drops_mark: bool) -> Result<Nodes, Stop> {
        let (all, budget) = (&mut self.paths.nodes, &mut self.terms.budget);
        budget.reserve(all, nodes.len())?;
        all.extend_from_slice(nodes);
        Ok(Nodes { start: (all.len() - nodes.len()) as u32, end: all.len() as u32, drops_mark })
    }

    fn number(&mut self, links: &[Link]) -> Result<Path, Stop> {
        let words: Vec<_> = links.iter().flat_map(|link| link.words()).collect();
        self.paths.paths.number(&words, &mut self.terms.budget)
    }
}
