//! The race of the lazy DFA and CYK on an input that comes in pieces.
//!
//! CYK may have to start at any time, and a cursor is lost when its cache is emptied or in use. Both
//! need the input again, so the engines read a [`History`] of it.

use super::history::History;
use crate::dispatch::race::{FundedCache, Race, Track, Winner};
use crate::dispatch::verdict::Progress;
use crate::engine::cyk::State;
use crate::engine::lazy::Runner;
use crate::input::Items;
use crate::limits::{Growing, Limits, Stop};
use crate::tables::Tables;
use alloc::vec::Vec;

/// If CYK has led for this many items, the lazy DFA is given up, and with it the history.
const MAX_LAG: usize = 1 << 18;

#[derive(Clone)]
pub(crate) struct Stream {
    race: Race,
    history: History,
    /// The slot and the generation of the cache that the cursor is in.
    home: (usize, u64),
    /// The work that CYK was allowed for pieces which CYK has not read yet.
    unspent: u64,
    /// The items that have come since the lazy DFA last got through.
    lag: usize,
}

/// How far a stream got in a piece.
pub(crate) enum Pushed {
    Read(Result<(), Stop>),
    /// CYK alone has to read on from this offset.
    HandedOver(usize),
}

impl Stream {
    pub fn new() -> Self {
        let race = Race::new(Runner::default());
        Self { race, history: History::default(), home: (0, 0), unspent: 0, lag: 0 }
    }

    /// Lets the work of CYK count from nothing again.
    pub fn begin_piece(&mut self) {
        self.race.cyk.work = 0;
    }

    /// Reads a piece with the cache in `slot`, and leaves in `progress` where the stream stands after
    /// the piece, or before the error.
    pub fn push(
        &mut self,
        (track, slot): (&mut Track<'_, impl Tables>, usize),
        progress: &mut Progress,
        piece: impl Items,
        limits: Limits,
    ) -> Pushed {
        track.funded.fit(limits);
        let lazy = self.race.lazy.as_mut().expect("a stream ends with its automaton");
        if self.home != (slot, track.funded.cache.generation) {
            *lazy = Runner::default();
        }
        lazy.begin_piece(&track.funded.cache);
        self.race.cyk.untouched = self.race.cyk.slots;
        let mut offset = 0;
        let pushed = loop {
            match self.push_block(track, progress, (piece, &mut offset), limits) {
                Pushed::Read(Ok(())) if offset < piece.len() => {}
                pushed => break pushed,
            }
        };
        self.home = (slot, track.funded.cache.generation);
        let unspent = self.unspent.saturating_add(limits.work_for(piece.len()));
        self.unspent = match progress {
            Progress::Lazy { .. } => {
                unspent.min(Limits::default().work_for(self.history.items().len()))
            }
            _ => 0,
        };
        pushed
    }

    /// Takes over the state of a chart that was copied. Unless CYK leads, no chart was.
    pub fn follow(&mut self, progress: &Progress) {
        match progress {
            Progress::Cyk(state) => self.race.cyk = *state,
            _ => (self.race.cyk, self.race.cyk_offset) = (State::NEW, 0),
        }
    }

    fn push_block(
        &mut self,
        track: &mut Track<'_, impl Tables>,
        progress: &mut Progress,
        (piece, offset): (impl Items, &mut usize),
        limits: Limits,
    ) -> Pushed {
        let Self { race, history, unspent, lag, .. } = self;
        let alphabet = track.grammar.alphabet();
        let known = history.items().len();
        let first = *offset;
        if !history.record(&alphabet, (piece, offset), limits) || *lag > MAX_LAG {
            race.lazy = None;
        }
        let limits = limits
            .with_work(limits.work_for(*offset).saturating_add(*unspent))
            .with_memory(limits.memory - history.bytes());
        let (fed, winner) = race.run(track, history.items(), limits);
        match race.lazy.as_mut().filter(|_| winner == Winner::Lazy) {
            None => {
                (*progress, *lag) = (Progress::Cyk(race.cyk), *lag + history.items().len() - known)
            }
            Some(lazy) => {
                let FundedCache { cache, credit, .. } = track.funded;
                let mut goals = match core::mem::replace(progress, Progress::Cyk(State::NEW)) {
                    Progress::Lazy { goals, .. } => goals,
                    _ => Vec::new(),
                };
                cache.list_goals(&lazy.cursor, &mut goals);
                *progress = Progress::Lazy { accepts: cache.accepts(&lazy.cursor), goals };
                *lag = 0;
                if fed.is_ok() && history.is_long() {
                    history.cut_loops((&alphabet, track.left_corner), (cache, credit), limits);
                    lazy.move_to(history.items().len());
                    race.cyk = State::NEW;
                    race.cyk_offset = 0;
                    *track.memory = Growing::new(0);
                }
            }
        }
        match fed {
            Err(Stop::Syntax(index)) => {
                let offset =
                    (known..index).fold(first, |offset, _| piece.read(&alphabet, offset).1);
                Pushed::Read(Err(Stop::Syntax(offset)))
            }
            Ok(()) if race.lazy.is_none() => Pushed::HandedOver(*offset),
            fed => Pushed::Read(fed),
        }
    }
}
