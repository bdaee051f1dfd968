//! The lazy DFA: the pushdown automaton of a grammar, built at run time as inputs need it.
//!
//! **When it runs.** For `recognize`, `check` and matchers, if the automaton did not close in the
//! macro. It takes turns with the GLR recognizer and CYK; see `dispatch::race`.
//!
//! **The textbook.** A lazy DFA, as regular expression engines have, does the subset construction
//! one edge at a time, and keeps the edges in a cache of bounded size. Here the states come from
//! the `left_corner` determinizer and not from an NFA, and an edge may also push or pop, so that
//! nesting needs no new states. A full cache is emptied, except for what the current state and
//! stack refer to. A run of bytes that keep the state is skipped with vector instructions.
//!
//! **An example.** With `S -> a+ b` and an empty cache, the input `aaab` misses four times: for the
//! start state, for the edge of `a` into a second state, for the loop of `a` on that state, and for
//! its edge of `b`. The third `a` is one look-up in a table, and so is each item of any later input
//! that is accepted.
//!
//! `graph` holds the edges that were found, `scan` follows them, and `cache` keeps them within
//! bounds. A [`Runner`] reads one input, and finds the edges that the cache lacks.

mod cache;
mod graph;
mod scan;

pub(crate) use cache::Cache;
pub(crate) use scan::Cursor;

use crate::input::Items;
use crate::limits::credit::Credit;
use crate::limits::{Limits, Stop};
use crate::tables::Alphabet;
use crate::tables::left_corner::LeftCornerTables;

/// The steps of [`Limits`] that one determinizer step counts as.
pub(crate) const STEP_COST: u64 = 8;

/// The engine gets one part in this many of the work that the limits allow.
const WORK_SHARE: u64 = 4;

/// The cache and the stack each get one part in this many of the memory that the limits allow.
pub(crate) const MEMORY_SHARE: usize = 8;

/// How a call of [`Runner::feed`] ended.
pub(crate) enum Fed {
    /// At the end of the input, or before an item that cannot come next.
    Read(Result<(), Stop>),
    /// The runner needs more credit.
    Paused,
    /// The runner is past a limit, or met a token with no single value.
    Failed,
}

/// What a runner does when the cache is past a limit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum WhenFull {
    /// If memory is short, drops all that the runner's cursor does not need.
    #[default]
    MakeRoom,
    /// Empties the cache and starts again, since the cache has edges of earlier inputs. A limit so refuses just
    /// the inputs that it would refuse with an empty cache.
    StartAgain,
    /// Fails, since another cursor is in the cache.
    Leave,
}

/// How far the engine has come in one input.
#[derive(Clone, Default)]
pub(crate) struct Runner {
    pub cursor: Cursor,
    pub offset: usize,
    /// The items that were read on known edges, before the first turn in a race.
    pub head_start: usize,
    /// The steps in the cache that do not count against the limits.
    free_steps: u64,
    when_full: WhenFull,
    /// The offset at which the cache was last emptied.
    emptied_at: Option<usize>,
    /// The items that a scan could not read.
    pub misses: usize,
    /// The steps that the misses have cost.
    work: u64,
    first_miss: usize,
}

impl Runner {
    /// A runner that has followed the edges in the cache as far as they go, or `None` if they
    /// accept `input`. The work that filled the cache counts against `limits`.
    #[inline(always)]
    pub fn for_whole_input(
        cache: &mut Cache,
        alphabet: &Alphabet<'_>,
        input: impl Items,
        limits: Limits,
    ) -> Option<Self> {
        if cache.spent() > allowed_steps(limits, 0) {
            cache.clear();
        }
        let offset = cache.scan_from_start(alphabet, input)?;
        let when_full = if cache.spent() > 0 { WhenFull::StartAgain } else { WhenFull::MakeRoom };
        let cursor = core::mem::take(&mut cache.spare);
        Some(Self { cursor, offset, head_start: offset, when_full, ..Self::default() })
    }

    /// A runner that keeps the other cursors in the cache valid.
    pub fn guest(cache: &Cache) -> Self {
        Self { free_steps: cache.spent(), when_full: WhenFull::Leave, ..Self::default() }
    }

    /// Starts the accounts of a further piece of input.
    pub fn begin_piece(&mut self, cache: &Cache) {
        self.free_steps = cache.spent();
        self.misses = 0;
        self.work = 0;
    }

    /// Notes that the input so far has become one of `offset` items.
    pub fn move_to(&mut self, offset: usize) {
        self.offset = offset;
        self.emptied_at = None;
    }

    /// What the edges have cost so far, for each item since the first miss.
    pub fn work_per_item(&self) -> u64 {
        self.work / (self.offset.saturating_sub(self.first_miss) + 1) as u64
    }

    /// Reads on, and pays for each new edge from `credit`.
    #[inline(always)]
    pub fn feed(
        &mut self,
        cache: &mut Cache,
        tables: (&Alphabet<'_>, &LeftCornerTables<'_>),
        input: impl Items,
        limits: Limits,
        credit: &mut Credit,
    ) -> Fed {
        let (alphabet, left_corner) = tables;
        loop {
            self.offset = self.cursor.scan(&mut cache.graph, alphabet, input, self.offset);
            let item = match self.offset < input.len() {
                true => match input.read(alphabet, self.offset) {
                    (Some(value), after) => Some((alphabet.class(value), after)),
                    (None, _) => return Fed::Failed,
                },
                false if self.cursor.has_started() => return Fed::Read(Ok(())),
                false => None,
            };
            if let Some(fed) = self.miss(cache, left_corner, item, limits, credit) {
                return fed;
            }
        }
    }

    /// Finds the edge that a scan lacked, and takes it. The edge is that of the start, or else
    /// `item`, a class and the offset after it. `None` if the scan can go on.
    #[inline(never)]
    fn miss(
        &mut self,
        cache: &mut Cache,
        left_corner: &LeftCornerTables<'_>,
        item: Option<(usize, usize)>,
        limits: Limits,
        credit: &mut Credit,
    ) -> Option<Fed> {
        let before = cache.spent();
        let limit = self.free_steps + allowed_steps(limits, self.offset);
        let affordable = before + credit.available() / STEP_COST;
        cache.allow(limit.min(affordable));
        if self.work == 0 {
            self.first_miss = self.offset;
        }
        self.misses = self.misses.saturating_add(1);
        let stack_bytes = limits.memory / MEMORY_SHARE;
        let mut moved = match item.filter(|_| self.cursor.has_started()) {
            None => cache.start(left_corner, &mut self.cursor),
            Some((class, after)) => {
                match cache.advance(left_corner, &mut self.cursor, class, stack_bytes) {
                    Ok(false) => Err(Stop::Syntax(self.offset)),
                    moved => moved.map(|_| self.offset = after),
                }
            }
        };
        let is_stuck = self.emptied_at == Some(self.offset) || !self.cursor.has_started();
        if moved == Err(Stop::Memory) && self.when_full == WhenFull::MakeRoom && !is_stuck {
            self.emptied_at = Some(self.offset);
            moved = cache.keep_only(left_corner, &mut self.cursor).map_err(|_| Stop::Memory);
        }
        let cost = cache.spent().saturating_sub(before) * STEP_COST;
        credit.spend(cost);
        self.work += cost;
        match moved {
            Ok(()) => None,
            Err(Stop::Syntax(_)) => Some(Fed::Read(moved)),
            Err(Stop::Work) if affordable < limit && cache.spent() <= limit => Some(Fed::Paused),
            Err(_) if self.when_full == WhenFull::Leave => Some(Fed::Failed),
            Err(_) => {
                let others_were_in_the_way = self.when_full == WhenFull::StartAgain
                    || self.free_steps > 0 && !self.cursor.has_started();
                cache.clear();
                *self = Self::default();
                if others_were_in_the_way { None } else { Some(Fed::Failed) }
            }
        }
    }
}

/// The steps of finding edges that `limits` allow once `items` have been read.
#[inline(always)]
fn allowed_steps(limits: Limits, items: usize) -> u64 {
    limits.work_for(items) / (WORK_SHARE * STEP_COST)
}
