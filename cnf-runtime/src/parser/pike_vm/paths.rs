//! The backward pass, one move at a time. At the end of the input one reading has won, and each move says what
//! that reading was before the move.
//!
//! A *path* is that reading in a term: a thread, a thread of that thread's child, and so on down to
//! a fresh term. Each link holds the nodes that end with its thread. Going back over the move that
//! opened the last thread, the nodes below that thread get their start, and the thread's own nodes
//! wait for theirs.

use super::Mode;
use super::moves::{Move, Moves};
use super::terms::{Endings, HOLE, Stimulus, Term, Terms, Thread};
use crate::limits::{Budget, Stop, cost};
use crate::parser::chain::{self, Chains, Context};
use crate::tables::NONE;
use crate::tables::tree_grammar::TreeGrammar;
use crate::util::bits::{pack, unpack};
use crate::util::hashing::{Lists, Memo};
use alloc::vec::Vec;

/// A chain that ends in a thread, which comes with its index in its term.
type Chain = chain::Chain<(usize, Thread)>;

/// The number of a path.
pub(super) type Path = u32;

/// Set in place of the number of a move, beside the number of a path to a hole. Going back over such a key
/// joins the path to the hole with the path inside the hole.
pub(super) const JOIN: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Link {
    /// The index of the thread in its term; or `NONE`, for a last link that says only that a symbol ends here.
    thread: u32,
    /// The number of the nodes in `Paths::chains`; or that symbol, if there is no thread.
    nodes: u32,
    /// Whether the link's chain starts with the first symbol of a production, which has an end of its own.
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
    /// Whether the nodes that have waited since the last mark start at this place.
    pub starts: bool,
    /// The nodes of the thread that the move opened.
    pub opened: Nodes,
    /// Whether that thread's first symbol ends at this place, which so gets a mark.
    pub marks: bool,
    /// The empty nodes at this place.
    pub empties: Nodes,
    /// The nodes that span only the input item that the move read.
    pub read: Nodes,
    /// Whether any of the fields above asks the builder for something.
    pub has_work: bool,
    /// Whether the winning reading had a rival in this move.
    pub is_ambiguous: bool,
    /// Whether the move is that of a term that was popped.
    pub was_popped: bool,
    /// Whether the undo has no work and keeps the path, so that the rest of its stretch can be skipped.
    pub is_idle: bool,
    /// The path before the move. For a term that was popped, the path inside the term's hole.
    pub path: Path,
    /// For a term that was popped, the path from the term to its hole.
    pub outer: Path,
}

#[derive(Default)]
pub(super) struct Paths {
    /// Each path as a list, with two words for each link.
    paths: Lists,
    /// The nodes of links.
    chains: Lists,
    pub nodes: Vec<u64>,
    undos: Vec<Undo>,
    /// From a move and a path to an index in `undos`.
    by_move: Memo,
    /// A direct-mapped cache in front of `by_move`: a guess at the index for each [`slot`].
    recent: Vec<u32>,
}

impl Link {
    /// The last link of a path, which says that `symbol` ends here.
    fn ending(symbol: u32, context: Context) -> Self {
        Self { thread: NONE, nodes: symbol, is_first: false, context }
    }

    fn words(self) -> [u64; 2] {
        let Context { after, is_silent, is_skipped, is_root } = self.context;
        let flags = [self.is_first, is_silent, is_skipped, is_root];
        [
            pack(self.thread, self.nodes),
            pack(after, flags.into_iter().fold(0, |all, one| all << 1 | u32::from(one))),
        ]
    }

    fn of(&[own, context]: &[u64; 2]) -> Self {
        let (thread, nodes) = unpack(own);
        let (after, flags) = unpack(context);
        let [is_first, is_silent, is_skipped, is_root] = [8, 4, 2, 1].map(|bit| flags & bit != 0);
        Self { thread, nodes, is_first, context: Context { after, is_silent, is_skipped, is_root } }
    }
}

/// The slots of [`Paths::recent`] for each [`Undo`].
const SLOTS_PER_UNDO: usize = 8;

/// The slot of a key in [`Paths::recent`]. Only an addition depends on the path, which the pass learns last.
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
            &Link::ending(grammar.top as u32, Context::default()).words(),
            &mut terms.budget,
        )
    }

    /// What going back over a move on a path does, if that is in the direct-mapped cache.
    #[inline(always)]
    pub fn recall(&self, key: (u32, Path)) -> Option<&Undo> {
        let guess = *self.recent.get(slot(key, self.recent.len()))?;
        self.undos.get(guess as usize).filter(|undo| undo.key == key)
    }

    /// What going back over a move on a path does, for any `key`. Puts the answer in the direct-mapped cache.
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
        let place = self.undos.len() as u32;
        let slots = (SLOTS_PER_UNDO * (self.undos.len() + 1)).next_power_of_two();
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
        Move { mut term, stimulus, .. }: Move,
        mut rest: Vec<Link>,
    ) -> Result<Undo, Stop> {
        let grammar = self.grammar;
        let mut before = Vec::new();
        while term != HOLE {
            let mut link = rest.pop().expect("a path goes on to a fresh term");
            let (next, endings) = self.terms.advance(grammar, term, stimulus)?;
            if let Some(next) = next.get(link.thread as usize) {
                self.undo.is_ambiguous |= next.is_merged && !link.context.is_skipped;
                if let Some(origin) = next.origin {
                    let thread = self.terms.threads(term)[origin];
                    if let Some((gone, heir)) = next.handed_on {
                        rest.push(self.restore((gone, heir), thread.awaited, link.context)?);
                    }
                    before.push(Link { thread: origin as u32, ..link });
                    term = thread.child;
                    continue;
                }
                link = self.reopen(link, next.thread.production)?;
            }
            let chain = self.chain(link.nodes, &endings, link.context)?;
            let Some((_, thread)) = chain.split else {
                let has_mark = !link.context.is_silent && self.mode.shows(grammar, link.nodes);
                self.undo.read =
                    Nodes { drops_mark: link.is_first && has_mark, ..self.store(&chain.nodes)? };
                break;
            };
            // A mark is there if the top of the chain is not silent, whatever its bottom is.
            let is_first = link.is_first && !link.context.is_silent;
            before.push(Link { is_first, ..self.link(&chain)? });
            rest.push(Link::ending(thread.awaited, chain.context));
            term = thread.child;
        }
        let empties: Vec<_> = self.empties.drain(..).rev().collect();
        self.undo.empties = self.store(&empties)?;
        rest.reverse();
        let (outer, path) = if term == HOLE { (before, rest) } else { (Vec::new(), before) };
        self.undo.outer = self.number(&outer)?;
        self.undo.path = self.number(&path)?;
        let Undo { starts, opened, marks, empties, read, .. } = self.undo;
        let has_work = starts
            || marks
            || [opened, empties, read].iter().any(|one| one.start < one.end || one.drops_mark);
        let is_idle = !has_work && self.undo.path == self.undo.key.1;
        Ok(Undo {
            has_work,
            is_idle,
            was_popped: matches!(stimulus, Stimulus::Hole(_)),
            ..self.undo
        })
    }

    /// Goes back over the opening of the thread of `link`, to the end of the thread's first symbol.
    fn reopen(&mut self, link: Link, production: u32) -> Result<Link, Stop> {
        let Self { grammar, mode, .. } = *self;
        let [first, second] =
            [grammar.firsts, grammar.seconds].map(|symbols| symbols.get(production as usize));
        let shows = |symbol| !link.context.is_silent && mode.shows(grammar, symbol);
        let nodes = self.paths.chains.get(link.nodes).to_vec();
        self.undo.opened = Nodes { drops_mark: link.is_first, ..self.store(&nodes)? };
        self.undo.starts = shows(second);
        self.undo.marks = shows(first);
        let is_root = grammar.left(production) as usize == grammar.top;
        let context = Context { after: 0, is_silent: !shows(first), is_root, ..link.context };
        Ok(Link { is_first: true, ..Link::ending(first, context) })
    }

    /// The link in a term that gave way, from its `goal` to the thread that took over.
    fn restore(
        &mut self,
        (gone, heir): (Term, usize),
        goal: u32,
        context: Context,
    ) -> Result<Link, Stop> {
        let goals = self.terms.goals(gone);
        let thread = self.terms.threads(gone)[heir];
        let endings =
            self.terms.endings(self.grammar, goals, Vec::from([(heir, thread)]), Vec::new())?;
        let chain = self.chain(goal, &endings, context)?;
        self.link(&chain)
    }

    fn chain(&mut self, symbol: u32, endings: &Endings, context: Context) -> Result<Chain, Stop> {
        let mut chains =
            Chains { grammar: self.grammar, mode: self.mode, budget: &mut self.terms.budget };
        let chain = chains.find(symbol, endings, context)?;
        self.undo.is_ambiguous |= chain.is_ambiguous;
        self.empties.extend(&chain.last_empties);
        Ok(chain)
    }

    fn link(&mut self, chain: &Chain) -> Result<Link, Stop> {
        let (thread, _) = chain.split.expect("a chain that ends in a thread");
        let nodes = self.paths.chains.number(&chain.nodes, &mut self.terms.budget)?;
        Ok(Link { thread: thread as u32, nodes, is_first: false, context: chain.context })
    }

    fn store(&mut self, nodes: &[u64]) -> Result<Nodes, Stop> {
        let all = &mut self.paths.nodes;
        let budget = &mut self.terms.budget;
        budget.reserve(all, nodes.len())?;
        all.extend_from_slice(nodes);
        Ok(Nodes {
            start: (all.len() - nodes.len()) as u32,
            end: all.len() as u32,
            drops_mark: false,
        })
    }

    fn number(&mut self, links: &[Link]) -> Result<Path, Stop> {
        let words: Vec<_> = links.iter().flat_map(|link| link.words()).collect();
        self.paths.paths.number(&words, &mut self.terms.budget)
    }
}
