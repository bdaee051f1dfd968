//! The state of a matcher's engine between two pieces of input.

use super::stream::{Pushed, Stream};
use crate::dispatch::Cached;
use crate::dispatch::lexed::lexes;
use crate::dispatch::pool::Claim;
use crate::dispatch::race::Track;
use crate::dispatch::verdict::Progress;
use crate::engine::Expectation;
use crate::engine::cyk::{self, Sequels, State, Verdict};
use crate::engine::pushdown::{self, Cursor};
use crate::input::Items;
use crate::limits::{Growing, Limits, Memory, Stop};
use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;

pub(crate) struct EngineState {
    /// The number of symbols in the CYK tables. `clone` needs it, and has no grammar to ask.
    symbols: usize,
    progress: Progress,
    /// The race of a hybrid engine. `None` once CYK has taken over for good.
    stream: Option<Box<(Stream, Claim)>>,
    /// The stack or the chart. `accepts` and `expectation` use it as scratch space, and leave it as they
    /// found it.
    memory: RefCell<Growing<0>>,
    /// What `accepts` and `expectation` have found out about the CYK chart.
    sequels: RefCell<Sequels>,
}

impl EngineState {
    pub fn new<G: Cached>(grammar: &G, limits: Limits) -> Self {
        // A hand-over would need the pieces again, so only an automaton that never hands over is used.
        let progress = match grammar.automaton() {
            Some(tables)
                if tables.closed && (lexes!(G, grammar) || grammar.alphabet().patterns < 2) =>
            {
                Progress::Automaton(Cursor::start(&tables))
            }
            _ => Progress::Cyk(State::NEW),
        };
        let memory = RefCell::new(Growing::new(limits.memory));
        let stream = if G::LAZY && grammar.left_corner().is_some() {
            Some(Box::new((Stream::new(), Claim::new())))
        } else {
            None
        };
        Self {
            symbols: grammar.cyk_tables().symbols,
            progress,
            stream,
            memory,
            sequels: RefCell::default(),
        }
    }

    /// Resets the work of CYK to zero, since the work limit holds for each piece.
    pub fn begin_piece<G: Cached>(&mut self) {
        if let Progress::Cyk(state) = &mut self.progress {
            state.work = 0;
        }
        if G::LAZY {
            self.stream.iter_mut().for_each(|racing| racing.0.begin_piece());
        }
    }

    pub fn feed<G: Cached>(
        &mut self,
        grammar: &G,
        items: impl Items,
        limits: Limits,
    ) -> Result<(), Stop> {
        let fed = self.feed_engine(grammar, items, limits);
        let untouched = if let Progress::Cyk(state) = self.progress { state.untouched } else { 0 };
        self.sequels.get_mut().forget_from(untouched);
        fed
    }

    fn feed_engine<G: Cached>(
        &mut self,
        grammar: &G,
        items: impl Items,
        limits: Limits,
    ) -> Result<(), Stop> {
        let memory = self.memory.get_mut();
        let mut offset = 0;
        if let Progress::Cyk(state) = &mut self.progress {
            state.untouched = state.slots;
        }
        if G::LAZY
            && let (Some(rules), Some(caches), Some(racing)) =
                (&grammar.left_corner(), grammar.__caches(), &mut self.stream)
        {
            let (stream, claim) = &mut **racing;
            let pushed = caches.with(claim, |workspace, slot| {
                let track = &mut Track { grammar, left_corner: rules, funded: workspace, memory };
                stream.push((track, slot), &mut self.progress, items, limits)
            });
            memory.set_limit(limits.memory);
            match pushed {
                Pushed::Read(fed) => return fed,
                Pushed::HandedOver(from) => {
                    offset = from;
                    self.stream = None;
                }
            }
            self.begin_piece::<G>();
        }
        let memory = self.memory.get_mut();
        match &mut self.progress {
            Progress::Automaton(cursor) => pushdown::feed(grammar, cursor, memory, items)
                .expect("a closed automaton decides every input"),
            Progress::Lazy { .. } => unreachable!("a stream leaves CYK in the lead"),
            Progress::Cyk(state) => {
                cyk::feed(grammar, state, memory, (items, &mut offset), limits, &mut Verdict)
            }
        }
    }

    pub fn accepts(&self, grammar: &impl Cached) -> bool {
        self.progress.accepts(
            grammar,
            &mut *self.memory.borrow_mut(),
            &mut self.sequels.borrow_mut(),
        )
    }

    pub fn expectation(&self, grammar: &impl Cached) -> Result<Expectation, Stop> {
        self.progress.expectation(
            grammar,
            &mut *self.memory.borrow_mut(),
            &mut self.sequels.borrow_mut(),
        )
    }
}

impl Clone for EngineState {
    #[inline]
    fn clone(&self) -> Self {
        let mut progress = self.progress.clone();
        let mut stream = self.stream.clone();
        // Only what is in use is copied, and not all that deep nesting once needed.
        let mut memory = self.memory.borrow_mut();
        let words = match &mut progress {
            Progress::Automaton(cursor) => memory.words()[..cursor.depth].to_vec(),
            Progress::Cyk(state) => state.narrowed(self.symbols, memory.words()),
            Progress::Lazy { .. } => Vec::new(),
        };
        stream.iter_mut().for_each(|racing| racing.0.follow(&progress));
        let memory = RefCell::new(memory.with_words(words));
        let sequels = RefCell::default();
        Self { symbols: self.symbols, progress, stream, memory, sequels }
    }
}
