//! The way back. At the end of the input one reading has won, and each move says what it was before.
//!
//! A *path* is that reading in a term: an item, an item of its term, and so on down to a fresh one.
//! Each link holds the nodes that end with its item. Going back over the move that opened the last
//! item, the nodes below it get their start, and its own wait for theirs.

use super::Mode;
use super::chain::{Chain, Chains, Context};
use super::moves::{Move, Moves};
use super::terms::{Endings, HOLE, Reading, Term, Terms};
use crate::limits::{Budget, Stop, cost};
use crate::tables::NONE;
use crate::tables::tree_grammar::TreeGrammar;
use crate::util::bits::{pack, unpack};
use crate::util::hashing::{Lists, Memo};
use alloc::vec::Vec;

/// Names a path.
pub(super) type Path = u32;

/// Marks a path to a hole that stands in place of a move. Going back over that joins it to the path
/// from there.
pub(super) const JOIN: u32 = 1 << 31;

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
#[repr(align(64))]
pub(super) struct Undo {
    /// The move, and the path after it.
    key: (u32, Path),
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
    /// Whether the move is that of a term that was popped.
    pub was_popped: bool,
    /// Whether it does nothing at all, so that the same move before it does not either.
    pub is_idle: bool,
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
    undos: Vec<Undo>,
    /// From a move and a path to what is in `undos`.
    by_move: Memo,
    /// Some of the same, with no search: a guess for each [`slot`].
    recent: Vec<u32>,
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

/// The slots of [`Paths::recent`] for each [`Undo`].
const SLOTS_PER_UNDO: usize = 8;

/// Only an addition waits for the path.
#[inline(always)]
fn slot((number, path): (u32, Path), slots: usize) -> usize {
    (number.wrapping_mul(0x9E37_79B9) >> 12).wrapping_add(path) as usize & slots.wrapping_sub(1)
}

/// The work on one [`Undo`].
struct Undoing<'a> {
    grammar: &'a TreeGrammar<'a>,
    mode: Mode,
    terms: &'a mut Terms,
    paths: &'a mut Paths,
    undo: Undo,
    empties: Vec<u64>,
}

impl Paths {
    /// The path on which the whole input ends.
    pub fn last(&mut self, grammar: &TreeGrammar<'_>, terms: &mut Terms) -> Result<Path, Stop> {
        self.paths.number(
            &Link::ending(grammar.top as u32, false, Context::default()).words(),
            &mut terms.budget,
        )
    }

    /// What going back over a move on a path does, if it was asked for lately.
    #[inline(always)]
    pub fn recall(&self, key: (u32, Path)) -> Option<&Undo> {
        let guess = *self.recent.get(slot(key, self.recent.len()))?;
        self.undos.get(guess as usize).filter(|undo| undo.key == key)
    }

    /// The same for any `key`.
    #[inline(never)]
    pub fn learn(
        &mut self,
        (grammar, mode): (&TreeGrammar<'_>, Mode),
        terms: &mut Terms,
        moves: &Moves,
        key @ (number, path): (u32, Path),
    ) -> Result<&Undo, Stop> {
        let undo = Undo { key, ..Undo::default() };
        let place = match self.by_move.get(number, path) {
            Some(place) => place,
            None if number & JOIN != 0 => {
                let words = [self.paths.get(number & !JOIN), self.paths.get(path)].concat();
                terms.budget.spend(cost::FAR_READ + words.len())?;
                let path = self.paths.number(&words, &mut terms.budget)?;
                self.add(Undo { path, ..undo }, &mut terms.budget)?
            }
            None => {
                let links = self.paths.get(path).as_chunks().0.iter().rev().map(Link::of).collect();
                let undoing =
                    Undoing { grammar, mode, terms, paths: self, undo, empties: Vec::new() };
                let undo = undoing.run(moves.moves[number as usize], links)?;
                self.add(undo, &mut terms.budget)?
            }
        };
        let slot = slot(key, self.recent.len());
        self.recent[slot] = place;
        Ok(&self.undos[place as usize])
    }

    fn add(&mut self, undo: Undo, budget: &mut Budget) -> Result<u32, Stop> {
        let (place, slots) = (
            self.undos.len() as u32,
            (SLOTS_PER_UNDO * (self.undos.len() + 1)).next_power_of_two(),
        );
        if slots > self.recent.len() {
            let fresh = budget.filled(0, slots)?;
            budget.release(core::mem::replace(&mut self.recent, fresh));
        }
        budget.push(&mut self.undos, undo)?;
        self.by_move.insert(undo.key, place, budget).map(|()| place)
    }
}

impl Undoing<'_> {
    /// `rest` is the path after the move, with its first link last.
    fn run(
        mut self,
        Move { mut term, reading, .. }: Move,
        mut rest: Vec<Link>,
    ) -> Result<Undo, Stop> {
        let (grammar, mut before) = (self.grammar, Vec::new());
        while term != HOLE {
            let mut link = rest.pop().expect("a path goes on to a fresh term");
            let (next, endings) = self.terms.advance(grammar, term, reading)?;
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
                let has_mark = !link.context.is_silent && self.mode.shows(grammar, link.nodes);
                self.undo.read = self.store(&chain.nodes, link.is_first && has_mark)?;
                break;
            };
            // A mark is there if the top of the chain is not silent, whatever its bottom is.
            let is_first = link.is_first && !link.context.is_silent;
            before.push(self.link(&chain, is_first)?);
            rest.push(Link::ending(item.awaited, false, chain.context));
            term = item.child;
        }
        let empties: Vec<_> = self.empties.drain(..).rev().collect();
        self.undo.empties = self.store(&empties, false)?;
        rest.reverse();
        let (outer, path) = if term == HOLE { (before, rest) } else { (Vec::new(), before) };
        (self.undo.outer, self.undo.path) = (self.number(&outer)?, self.number(&path)?);
        let Undo { starts, opened, marks, empties, read, .. } = self.undo;
        let is_busy = starts
            || marks
            || [opened, empties, read].iter().any(|one| one.start < one.end || one.drops_mark);
        let is_idle = !is_busy && self.undo.path == self.undo.key.1;
        Ok(Undo { is_busy, is_idle, was_popped: matches!(reading, Reading::Hole(_)), ..self.undo })
    }

    /// Goes back over the opening of the item of `link`, to the end of its first symbol.
    fn reopen(&mut self, link: Link, production: u32) -> Result<Link, Stop> {
        let Self { grammar, mode, .. } = *self;
        let [first, second] =
            [grammar.firsts, grammar.seconds].map(|symbols| symbols.get(production as usize));
        let shows = |symbol| !link.context.is_silent && mode.shows(grammar, symbol);
        let nodes = self.paths.chains.get(link.nodes).to_vec();
        self.undo.opened = self.store(&nodes, link.is_first)?;
        (self.undo.starts, self.undo.marks) = (shows(second), shows(first));
        let is_root = grammar.left(production) as usize == grammar.top;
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
            self.terms.endings(self.grammar, goals, Vec::from([(heir, item)]), Vec::new())?;
        let chain = self.chain(goal, &endings, context)?;
        self.link(&chain, false)
    }

    fn chain(&mut self, symbol: u32, endings: &Endings, context: Context) -> Result<Chain, Stop> {
        let mut chains =
            Chains { grammar: self.grammar, mode: self.mode, budget: &mut self.terms.budget };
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
