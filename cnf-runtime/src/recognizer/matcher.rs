//! Recognizing input that comes in pieces.

use super::{Given, Recognizer};
use crate::automaton::{self, Cursor};
use crate::cyk::{self, Sequels, State, Verdict};
use crate::error::{Position, Prospect, Tail};
use crate::input::Items;
use crate::memory::{Growing, Memory};
use crate::pool::Claim;
use crate::race::Track;
use crate::run::Progress;
use crate::stop::Stop;
use crate::stream::{Pushed, Stream};
use crate::{Error, Expected, Limits};
use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;
use core::fmt;

/// Takes input in pieces, and tells at any point how it can go on.
///
/// Clone it to try several continuations. With a closed automaton, or a lazy one that does not keep
/// missing, a stream of any length takes memory that grows with its nesting alone. For tokens, CYK
/// stands in for a closed automaton.
///
/// ```
/// use cnf_runtime::{Expected, Recognizer};
///
/// cnf_macro::grammar! { struct Answer; S -> "yes" | "no" | "not yet" }
/// let mut matcher = Answer.matcher();
/// matcher.push("no")?;
/// assert!(matcher.is_complete());
/// assert_eq!(matcher.expected()?, [Expected::Chars('t'..='t'), Expected::End]);
/// assert!(matcher.clone().push("pe").is_err());
/// # Ok::<(), cnf_runtime::Error>(())
/// ```
pub struct Matcher<'g, G> {
    grammar: &'g G,
    /// Those of its CYK tables, which `clone` cannot ask for.
    symbols: usize,
    limits: Limits,
    progress: Progress,
    /// The race of a hybrid engine, until that is left to CYK.
    stream: Option<Box<(Stream, Claim)>>,
    /// Questions use it as scratch space, and leave it as they found it.
    memory: RefCell<Growing<0>>,
    /// What questions have found out about the table of CYK.
    sequels: RefCell<Sequels>,
    position: Position,
    tail: Tail,
    failure: Option<Error>,
}

impl<'g, G: Recognizer> Matcher<'g, G> {
    pub(super) fn new(grammar: &'g G, limits: Limits) -> Self {
        // A hand-over would need the pieces again, so only an automaton that never hands over is used.
        let progress = match grammar.automaton() {
            Some(tables) if tables.closed && grammar.alphabet().patterns < 2 => {
                Progress::Automaton(Cursor::start(&tables))
            }
            _ => Progress::Cyk(State::NEW),
        };
        let memory = RefCell::new(Growing::new(limits.memory));
        let stream = if G::LAZY && grammar.rules().is_some() {
            Some(Box::new((Stream::new(), Claim::new())))
        } else {
            None
        };
        Self {
            grammar,
            symbols: grammar.cyk_tables().symbols,
            limits,
            progress,
            stream,
            memory,
            sequels: RefCell::default(),
            position: Position::START,
            tail: Tail::EMPTY,
            failure: None,
        }
    }

    /// Reads the next piece.
    ///
    /// # Errors
    ///
    /// A syntax error, placed in the whole input, if no string of the language starts this way; or
    /// a limit. From then on every call gives the same error.
    pub fn push(&mut self, piece: G::Input<'_>) -> Result<(), Error> {
        self.alive()?;
        let (grammar, piece) = (self.grammar, Given::<G>(piece));
        let fed = self.feed(piece);
        let untouched = if let Progress::Cyk(state) = self.progress { state.untouched } else { 0 };
        self.sequels.get_mut().forget_from(untouched);
        let view = piece.view();
        let Err(stop) = fed else {
            self.position = self.position.after(view, view.len());
            view.as_bytes().inspect(|bytes| self.tail.push(bytes));
            return Ok(());
        };
        let mut error = Error::after(self.position, stop, view);
        if let Stop::Syntax(offset) = stop {
            self.position = self.position.after(view, offset);
            if let Ok(prospect) = self.outlook() {
                error = error.with_details(grammar, (self.tail, piece, offset), &prospect);
            }
        }
        self.failure = Some(error);
        self.alive()
    }

    /// Whether the input so far can still become a string of the language.
    pub fn is_viable(&self) -> bool {
        self.failure.is_none()
            && (self.position.offset > 0
                || self.outlook().map_or(true, |next| next.complete || next.viable.contains(&true)))
    }

    /// Whether the input so far is in the language.
    pub fn is_complete(&self) -> bool {
        self.failure.is_none()
            && self.progress.accepts(
                self.grammar,
                &mut *self.memory.borrow_mut(),
                &mut self.sequels.borrow_mut(),
            )
    }

    /// Exactly the terminals that can come next, with [`Expected::End`] if the input is complete.
    ///
    /// # Errors
    ///
    /// The error of an earlier `push`, or the memory limit.
    pub fn expected(&self) -> Result<Vec<Expected>, Error> {
        self.alive()?;
        Ok(self.outlook().map_err(Error::limit)?.terminals(self.grammar))
    }

    /// The bytes or items accepted so far.
    pub fn offset(&self) -> usize {
        self.position.offset
    }

    fn feed(&mut self, piece: Given<'_, G>) -> Result<(), Stop> {
        let (grammar, memory, mut offset) = (self.grammar, self.memory.get_mut(), 0);
        if let Progress::Cyk(state) = &mut self.progress {
            state.untouched = state.slots;
        }
        if G::LAZY
            && let (Some(rules), Some(caches), Some(racing)) =
                (&grammar.rules(), grammar.__caches(), &mut self.stream)
        {
            let (stream, claim) = &mut **racing;
            let pushed = caches.with(claim, |workspace, slot| {
                let track = &mut Track { grammar, rules, workspace, memory };
                stream.push((track, slot), &mut self.progress, piece, self.limits)
            });
            memory.set_limit(self.limits.memory);
            match pushed {
                Pushed::Read(fed) => return fed,
                Pushed::HandedOver(from) => (offset, self.stream) = (from, None),
            }
        }
        match &mut self.progress {
            Progress::Automaton(cursor) => automaton::feed(grammar, cursor, memory, piece)
                .expect("a closed automaton decides every input"),
            Progress::Lazy(_) => unreachable!("a stream leaves CYK in the lead"),
            Progress::Cyk(state) => {
                state.work = 0;
                cyk::feed(grammar, state, memory, (piece, &mut offset), self.limits, &mut Verdict)
            }
        }
    }

    fn alive(&self) -> Result<(), Error> {
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn outlook(&self) -> Result<Prospect, Stop> {
        self.progress.outlook(
            self.grammar,
            &mut *self.memory.borrow_mut(),
            &mut self.sequels.borrow_mut(),
        )
    }
}

impl<G> Clone for Matcher<'_, G> {
    fn clone(&self) -> Self {
        let (mut progress, mut stream) = (self.progress.clone(), self.stream.clone());
        // Only what is in use is copied, and not all that deep nesting once needed.
        let mut memory = self.memory.borrow_mut();
        let words = match &mut progress {
            Progress::Automaton(cursor) => memory.words()[..cursor.depth].to_vec(),
            Progress::Cyk(state) => state.narrowed(self.symbols, memory.words()),
            Progress::Lazy(_) => Vec::new(),
        };
        stream.iter_mut().for_each(|racing| racing.0.follow(&progress));
        let (memory, sequels) = (RefCell::new(memory.with_words(words)), RefCell::default());
        Self { progress, stream, memory, sequels, failure: self.failure.clone(), ..*self }
    }
}

impl<G> fmt::Debug for Matcher<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher")
            .field("offset", &self.position.offset)
            .field("failure", &self.failure)
            .finish_non_exhaustive()
    }
}
