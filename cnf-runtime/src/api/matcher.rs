//! Recognizing input that comes in pieces.

use super::{GrammarInput, Recognizer};
use crate::dispatch::lexed::lexes;
use crate::error::Tail;
use crate::error::position::PieceStart;
use crate::input::Items;
use crate::limits::Stop;
use crate::matcher::{EngineState, LexerContext, PendingText};
use crate::{Error, Expected, Limits};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;

/// Takes input in pieces, and tells at any point how the input can continue.
///
/// Clone a matcher to try several continuations.
///
/// With a closed pushdown automaton, or with a lazy DFA that does not keep missing its cache, the memory
/// grows only with the nesting of the stream, and not with its length. For an input of tokens, CYK is
/// used in place of a closed automaton. With a lexer, the matcher also holds the text of the token that
/// has not ended.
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
    limits: Limits,
    engine: EngineState,
    /// The text that the lexer has not cut yet. `None` if the grammar has no lexer.
    pending: Option<Box<PendingText>>,
    next_piece: PieceStart,
    tail: Tail,
    failure: Option<Error>,
}

impl<'g, G: Recognizer> Matcher<'g, G> {
    pub(super) fn new(grammar: &'g G, limits: Limits) -> Self {
        let pending = grammar.lexer().map(|lexer| Box::new(PendingText::new(&lexer, limits)));
        let engine = EngineState::new(
            grammar,
            if pending.is_some() { PendingText::engine_limits(limits) } else { limits },
        );
        let next_piece = PieceStart::FIRST;
        Self { grammar, limits, engine, pending, next_piece, tail: Tail::EMPTY, failure: None }
    }

    /// Reads the next piece of the input.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a+ b };
    /// let mut matcher = grammar.matcher();
    /// assert!(matcher.push("aa").is_ok());
    /// assert_eq!(matcher.push("ac").unwrap_err().offset(), Some(3));
    /// ```
    ///
    /// # Errors
    ///
    /// Returns a syntax error if no string of the language starts with the input so far. Its offset counts
    /// from the start of the first piece. Also fails if a limit is reached. After an error, every call
    /// returns the same error.
    ///
    /// With a lexer, the error may come only when the current token ends, since the token's end can decide
    /// the error's offset. [`is_viable`](Self::is_viable) does not wait.
    pub fn push(&mut self, piece: G::Input<'_>) -> Result<(), Error> {
        self.check_not_failed()?;
        self.engine.begin_piece::<G>();
        let piece = GrammarInput::<G>(piece);
        let pushed =
            if lexes!(G, self.grammar) { self.push_text(piece) } else { self.push_items(piece) };
        pushed.inspect_err(|error| self.failure = Some(error.clone()))
    }

    /// Returns whether the input so far can still be continued to a string of the language.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> "yes" };
    /// let mut matcher = grammar.matcher();
    /// matcher.push("ye")?;
    /// assert!(matcher.is_viable());
    /// assert!(matcher.push("p").is_err());
    /// assert!(!matcher.is_viable());
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn is_viable(&self) -> bool {
        let can_start = || {
            let expectation = self.engine.expectation(self.grammar);
            expectation.map_or(true, |next| next.complete || next.viable.contains(&true))
        };
        if lexes!(G, self.grammar) {
            let goes_on = || self.pending().check_viable(&self.context(), &self.engine);
            return self.failure.is_none()
                && can_start()
                && goes_on().err().and_then(|error| error.offset()).is_none();
        }
        self.failure.is_none() && (self.next_piece.offset() > 0 || can_start())
    }

    /// Returns whether the input so far is in the language.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> "yes" };
    /// let mut matcher = grammar.matcher();
    /// matcher.push("ye")?;
    /// assert!(!matcher.is_complete());
    /// matcher.push("s")?;
    /// assert!(matcher.is_complete());
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn is_complete(&self) -> bool {
        let accepts = |engine: &EngineState| engine.accepts(self.grammar);
        if lexes!(G, self.grammar) {
            return self.failure.is_none()
                && self.pending().at_end(&self.context(), &self.engine, accepts) == Ok(Some(true));
        }
        self.failure.is_none() && accepts(&self.engine)
    }

    /// Returns exactly the terminals that can come next, and [`Expected::End`] if the input is complete.
    ///
    /// With a lexer the terminals are tokens: the tokens that the last characters can still become, and
    /// the tokens that can follow if the current token ends here.
    ///
    /// ```
    /// use cnf_runtime::{Expected, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> ('0'..='9')+ };
    /// let mut matcher = grammar.matcher();
    /// matcher.push("4")?;
    /// assert_eq!(matcher.expected()?, [Expected::Chars('0'..='9'), Expected::End]);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the error of an earlier `push`, if there was one. Also fails if a limit is reached.
    pub fn expected(&self) -> Result<Vec<Expected>, Error> {
        self.check_not_failed()?;
        if lexes!(G, self.grammar) {
            return self.pending().expected(&self.context(), &self.engine).map_err(Error::limit);
        }
        Ok(self.engine.expectation(self.grammar).map_err(Error::limit)?.terminals(self.grammar))
    }

    /// Returns how much input has been accepted so far: in bytes for text, and otherwise in items.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a+ };
    /// let mut matcher = grammar.matcher();
    /// matcher.push("aa")?;
    /// assert_eq!(matcher.offset(), 2);
    /// assert!(matcher.push("ab").is_err());
    /// assert_eq!(matcher.offset(), 3);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    pub fn offset(&self) -> usize {
        self.failure.as_ref().and_then(Error::offset).unwrap_or(self.next_piece.offset())
    }

    fn push_items(&mut self, piece: GrammarInput<'_, G>) -> Result<(), Error> {
        let view = piece.view();
        let Err(stop) = self.engine.feed(self.grammar, piece, self.limits) else {
            self.next_piece = self.next_piece.after(view);
            view.as_bytes().inspect(|bytes| self.tail.push(bytes));
            return Ok(());
        };
        let error = Error::after(self.next_piece.position(view), stop, view);
        let Stop::Syntax(offset) = stop else { return Err(error) };
        let Ok(expectation) = self.engine.expectation(self.grammar) else { return Err(error) };
        Err(error.with_details(self.grammar, self.tail, piece, offset, &expectation))
    }

    fn push_text(&mut self, piece: GrammarInput<'_, G>) -> Result<(), Error> {
        let context = self.context();
        let pending = self.pending.as_mut().expect("a grammar with a lexer");
        pending.push(&context, &mut self.engine, piece.view())?;
        self.next_piece.skip(piece.len());
        Ok(())
    }

    fn context(&self) -> LexerContext<'g, G> {
        let lexer = self.grammar.lexer().expect("a grammar with a lexer");
        LexerContext { grammar: self.grammar, lexer, limits: self.limits }
    }

    fn pending(&self) -> &PendingText {
        self.pending.as_ref().expect("a grammar with a lexer")
    }

    fn check_not_failed(&self) -> Result<(), Error> {
        self.failure.clone().map_or(Ok(()), Err)
    }
}

impl<G> Clone for Matcher<'_, G> {
    fn clone(&self) -> Self {
        let engine = self.engine.clone();
        let pending = self.pending.clone();
        Self { engine, pending, failure: self.failure.clone(), ..*self }
    }
}

impl<G> fmt::Debug for Matcher<'_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher")
            .field(
                "offset",
                &self.failure.as_ref().and_then(Error::offset).unwrap_or(self.next_piece.offset()),
            )
            .field("failure", &self.failure)
            .finish_non_exhaustive()
    }
}
