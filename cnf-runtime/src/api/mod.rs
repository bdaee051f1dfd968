//! The trait `Recognizer`, and the public types that refer back to it.
//!
//! A new method goes into the trait here, behind the feature `alloc` if it allocates. Its body
//! converts the input and the result, and has to handle a grammar with a lexer: by `lexes!`, from
//! `dispatch/lexed/mod.rs`, for a verdict, or by `with_items!`, in `api/trees.rs`, for a tree. The
//! choice of an engine or parser for it goes into `dispatch`.
//!
//! The method also needs, with paths from the root of the repository:
//!
//! - an example in its doc comment;
//! - a test in `tests/usage/`, with and without a lexer, and a comparison with the slow reference in
//!   `cnf-grammar/tests/properties/`;
//! - a description in `docs/results.md`, and a place in the table of features in `docs/engines.md`
//!   if it needs no allocator;
//! - a row under "Which engine runs when" in `docs/architecture.md`.

mod cyk;
mod engine;
mod input;
#[cfg(feature = "alloc")]
mod matcher;
mod productions;
#[cfg(feature = "alloc")]
mod trees;
#[cfg(feature = "alloc")]
pub(crate) mod values;

pub use cyk::Cyk;
pub use engine::Engine;
pub use productions::{Production, Productions, RightSide};
#[cfg(feature = "alloc")]
pub use {matcher::Matcher, trees::Parses};

use crate::dispatch::Cached;
use crate::dispatch::lexed::{self, lexes};
use crate::dispatch::verdict::decide_in;
use crate::error::Error;
use crate::input::{Input, View};
use crate::limits::{Limits, Stop};
use core::fmt::{Debug, Display};
use core::hash::Hash;
use input::GrammarInput;
#[cfg(feature = "__build")]
use {
    crate::dispatch::hybrid::{self, decide},
    crate::error::Tail,
    crate::input::Items,
};
#[cfg(feature = "alloc")]
use {
    crate::parser::chart::{Ambiguity, Count},
    crate::tree::Tree,
};

/// The methods of a grammar. `grammar!` implements this trait; it is not meant to be implemented by
/// hand.
///
/// A grammar also has the constant `ENGINE` and the method `recognize_const`, which a trait cannot offer
/// on stable Rust.
pub trait Recognizer: Cached + Sized {
    /// The type of the input: `&str`, `&[u8]`, `&[&str]` or `&[Token]`, depending on the `input` option.
    type Input<'a>: Input;

    /// The generated enum that has a variant for each rule of the grammar.
    type Rule: Copy + Eq + Hash + Debug + Display;

    #[doc(hidden)]
    fn __view<'a>(input: Self::Input<'a>) -> View<'a>;

    /// A bit for each pattern that the token at `index` matches.
    #[doc(hidden)]
    fn __patterns(_input: Self::Input<'_>, _index: usize) -> impl AsRef<[u64]> {
        []
    }

    #[doc(hidden)]
    fn __rule(&self, index: usize) -> Self::Rule;

    /// Returns whether `input` is in the language. The call takes as much time and memory as the input
    /// needs, so use [`check`](Self::check) on input that you do not trust.
    ///
    /// Without the `alloc` feature, a call compiles only if the grammar's engine is a finite automaton.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a S b | ε };
    /// assert!(grammar.recognize("aabb"));
    /// assert!(!grammar.recognize("aab"));
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the allocator runs out of memory. Without an allocator, panics if a token matches two
    /// patterns that look distinct.
    #[inline]
    fn recognize(&self, input: Self::Input<'_>) -> bool {
        #[cfg(feature = "__build")]
        let verdict = if lexes!(Self, self) {
            lexed::verdict::verdict(self, Self::__view(input))
        } else {
            hybrid::verdict(self, GrammarInput::<Self>(input))
        };
        #[cfg(not(feature = "__build"))]
        let verdict = {
            const {
                assert!(
                    Self::FINITE,
                    "this grammar needs memory: call `check_in`, or enable the `alloc` feature"
                );
            }
            if lexes!(Self, self) {
                return lexed::check_in(self, Self::__view(input), &mut [], Limits::NONE).is_ok();
            }
            decide_in(self, &mut [].as_mut_slice(), GrammarInput::<Self>(input), Limits::NONE).0
        };
        match verdict {
            Ok(()) => true,
            Err(Stop::Syntax(_)) => false,
            Err(_) => panic!("out of memory while recognizing"),
        }
    }

    /// Checks that `input` is in the language, under the default [`Limits`], and says what is wrong if
    /// it is not.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a S b | ε };
    /// let error = grammar.check("aac").unwrap_err();
    /// assert_eq!(error.offset(), Some(2));
    /// assert_eq!(error.to_string(), "expected 'a' or 'b', found 'c' at line 1, column 3");
    /// ```
    ///
    /// # Errors
    ///
    /// Returns a syntax error at the first offset where the input stops being the start of a string of the
    /// language. Also fails if a limit is reached.
    #[cfg(feature = "__build")]
    #[inline]
    fn check(&self, input: Self::Input<'_>) -> Result<(), Error> {
        self.check_with(input, Limits::default())
    }

    /// Like [`check`](Self::check), but under your own [`Limits`].
    ///
    /// ```
    /// use cnf_runtime::{ErrorKind, Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> '(' S ')' | x };
    /// let limits = Limits::default().with_memory(1_024);
    /// assert!(grammar.check_with("((x))", limits).is_ok());
    /// let error = grammar.check_with(&"(".repeat(100_000), limits).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    /// ```
    ///
    /// # Errors
    ///
    /// The same errors as `check`.
    #[cfg(feature = "__build")]
    fn check_with(&self, input: Self::Input<'_>, limits: Limits) -> Result<(), Error> {
        if lexes!(Self, self) {
            return lexed::verdict::check(self, Self::__view(input), limits);
        }
        let input = GrammarInput::<Self>(input);
        decide(self, input, limits, |stop, progress, memory| {
            let error = Error::new(stop, input.view());
            let Stop::Syntax(offset) = stop else { return error };
            // Only the list of what was expected is lost if it does not fit.
            let expectation = progress.expectation(self, memory, &mut Default::default());
            let Ok(expectation) = expectation else { return error };
            error.with_details(self, Tail::EMPTY, input, offset, &expectation)
        })
    }

    /// Like [`check`](Self::check), but works in the `memory` that you give it, which may hold anything.
    /// The call never allocates, so it builds no lazy DFA, and its errors have no list of what was
    /// expected.
    ///
    /// A finite automaton needs no memory, and a pushdown automaton needs a word for each level of
    /// nesting. CYK needs a few hundred words for a small grammar, and more with nesting and ambiguity.
    /// If a lexer has tokens that nest, the lexer gets half of the memory.
    ///
    /// ```
    /// # use cnf_runtime::{ErrorKind, Recognizer};
    /// let grammar = cnf_macro::grammar! { S -> '(' S ')' | x };
    /// assert!(grammar.check_in("(((x)))", &mut [0; 16]).is_ok());
    /// let error = grammar.check_in("(((x)))", &mut []).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    /// ```
    ///
    /// # Errors
    ///
    /// The same errors as `check`. The memory limit is the size of `memory`.
    fn check_in(&self, input: Self::Input<'_>, mut memory: &mut [u64]) -> Result<(), Error> {
        if lexes!(Self, self) {
            return lexed::check_in(self, Self::__view(input), memory, Limits::default());
        }
        let verdict =
            decide_in(self, &mut memory, GrammarInput::<Self>(input), Limits::default()).0;
        verdict.map_err(|stop| Error::new(stop, Self::__view(input)))
    }

    /// Parses `input` into a [`Tree`], which has a node for each use of a rule.
    ///
    /// If the input has several trees, each node takes the first alternative that fits, and each symbol
    /// of that alternative takes as much input as it can, from the left. With `#[left]` and `#[right]`,
    /// operators bind as in a Pratt parser.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! {
    ///     struct Sum;
    ///     E -> E '+' E | N;
    ///     N -> '0'..='9';
    /// }
    /// let tree = Sum.parse("1+2+3")?;
    /// let left = tree.root().children().next().unwrap();
    /// assert_eq!((left.rule(), left.text()), (SumRule::E, "1+2"));
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same errors as [`check`](Self::check).
    #[cfg(feature = "alloc")]
    fn parse<'a>(
        &self,
        input: Self::Input<'a>,
    ) -> Result<Tree<'a, Self::Input<'a>, Self::Rule>, Error> {
        self.parse_with(input, Limits::default())
    }

    /// Like [`parse`](Self::parse), but under your own [`Limits`].
    ///
    /// ```
    /// use cnf_runtime::{Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> '(' S ')' | x };
    /// let tree = grammar.parse_with("((x))", Limits::default().with_memory(1 << 20))?;
    /// assert_eq!(tree.walk().count(), 3);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same errors as [`check`](Self::check).
    #[cfg(feature = "alloc")]
    fn parse_with<'a>(
        &self,
        input: Self::Input<'a>,
        limits: Limits,
    ) -> Result<Tree<'a, Self::Input<'a>, Self::Rule>, Error> {
        trees::first_tree(self, input, limits)
    }

    /// Returns a lazy iterator over the derivations of `input`. Each derivation comes once, and the
    /// first is the tree that [`parse`](Self::parse) returns.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> S S | a };
    /// assert_eq!(grammar.parses("aaaa")?.count(), 5);
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same errors as [`check`](Self::check).
    #[cfg(feature = "alloc")]
    fn parses<'a>(&self, input: Self::Input<'a>) -> Result<Parses<'_, 'a, Self>, Error> {
        Parses::new(self, input, Limits::default())
    }

    /// Counts the derivations of `input` in the grammar as it was written. The count is 0 if the input
    /// is not in the language.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> S S | a };
    /// assert_eq!(grammar.count(&"a".repeat(40))?.to_string(), "680425371729975800390");
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if one of the default [`Limits`] is reached.
    #[cfg(feature = "alloc")]
    fn count(&self, input: Self::Input<'_>) -> Result<Count, Error> {
        self.count_with(input, Limits::default())
    }

    /// Like [`count`](Self::count), but under your own [`Limits`].
    ///
    /// ```
    /// use cnf_runtime::{Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> S S | a };
    /// let limits = Limits::default().with_work(1_000_000);
    /// assert_eq!(grammar.count_with("aaaa", limits)?.to_u64(), Some(5));
    /// assert!(grammar.count_with(&"a".repeat(1_000), limits).is_err());
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if one of the `limits` is reached.
    #[cfg(feature = "alloc")]
    fn count_with(&self, input: Self::Input<'_>, limits: Limits) -> Result<Count, Error> {
        trees::count(self, input, limits)
    }

    /// Finds the smallest span at which two derivations of `input` differ, and the rule of that span.
    /// Returns `None` if the input has only one derivation.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// cnf_macro::grammar! { struct Sum; E -> E '+' E | '(' E ')' | n }
    /// let ambiguity = Sum.ambiguity("n+(n+n+n)")?.unwrap();
    /// assert_eq!((ambiguity.rule, ambiguity.span), (SumRule::E, 3..8));
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same errors as [`check`](Self::check).
    #[cfg(feature = "alloc")]
    fn ambiguity(&self, input: Self::Input<'_>) -> Result<Option<Ambiguity<Self::Rule>>, Error> {
        trees::ambiguity(self, input, Limits::default())
    }

    /// Returns a [`Matcher`], which takes the input in pieces, under the default [`Limits`].
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a S b | ε };
    /// let mut matcher = grammar.matcher();
    /// matcher.push("aab")?;
    /// matcher.push("b")?;
    /// assert!(matcher.is_complete());
    /// # Ok::<(), cnf_runtime::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    fn matcher(&self) -> Matcher<'_, Self> {
        self.matcher_with(Limits::default())
    }

    /// Like [`matcher`](Self::matcher), but under your own [`Limits`]. The work limit applies to each
    /// piece separately.
    ///
    /// ```
    /// use cnf_runtime::{ErrorKind, Limits, Recognizer};
    ///
    /// let grammar = cnf_macro::grammar! { S -> '(' S ')' | x };
    /// let mut matcher = grammar.matcher_with(Limits::default().with_memory(1_024));
    /// let error = matcher.push(&"(".repeat(100_000)).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    /// ```
    #[cfg(feature = "alloc")]
    fn matcher_with(&self, limits: Limits) -> Matcher<'_, Self> {
        Matcher::new(self, limits)
    }

    /// Returns the grammar's productions in Chomsky normal form.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> A B; A -> a; B -> b };
    /// assert_eq!(grammar.productions().to_string(), "S0 -> A B;\nA -> 'a';\nB -> 'b';\n");
    /// ```
    fn productions(&self) -> Productions<'_> {
        Productions(self.production_table())
    }

    /// Returns the same grammar with CYK as its only engine.
    ///
    /// ```
    /// # use cnf_runtime::Recognizer;
    /// let grammar = cnf_macro::grammar! { S -> a+ };
    /// assert!(grammar.cyk().recognize("aaa"));
    /// ```
    fn cyk(&self) -> Cyk<'_, Self> {
        Cyk(self)
    }
}
