//! The conversion to Chomsky normal form: a few passes, and methods that are lists of passes.
//!
//! No pass renumbers a nonterminal, and START, TERM and BIN leave each production at its index.
//! Trees rely on both facts.
//!
//! # Adding a pass
//!
//! 1. Add a variant to [`Pass`]. Its doc comment says what the pass does and what holds afterwards,
//!    and `Display` gives its name in a trace.
//! 2. Write the pass as a function on `&mut Grammar` in a file of this folder, and call it from
//!    `Grammar::run`. Add nonterminals with `Grammar::add`, and remove them with `Grammar::keep_only`.
//!    If the pass can take more than linear time or space, count its steps in a `Work`, and check the
//!    size of its result with `Grammar::check_growth`.
//! 3. In `finding` in `trace.rs`, say what a trace shows of the pass.
//! 4. List the pass in [`Method::passes`] for each method that runs it. `Optimized` has to begin with
//!    START, TERM and BIN, because the tree grammar is taken after those three.
//! 5. In `cnf-grammar/tests/properties/passes.rs`, add the pass to `PASSES`, and what holds afterwards
//!    to `keeps_its_contract`. Describe the pass in `docs/conversion.md`.

mod empty;
mod merge;
mod method;
mod names;
mod redundant;
mod shape;
mod trace;
mod unit;

pub use method::Method;
pub use trace::{Finding, Step, Trace};

use crate::model::{Grammar, Nonterminal, Origin};
use crate::util::limits::{self, LimitError};
use shape::Chains;
use std::fmt;
use unit::Keep;

/// One transformation on the way to Chomsky normal form. Every pass keeps the language, except that
/// DEL may drop the empty string.
///
/// ```
/// use cnf_grammar::{Grammar, Pass};
///
/// let grammar: Grammar = "S -> A b; A -> a | ε".parse()?;
/// assert_eq!(grammar.apply(Pass::Del)?.to_string(), "S -> A 'b' | 'b';\nA -> 'a';\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pass {
    /// Adds a start `S0 -> S`. Afterwards the start is on no right side.
    Start,
    /// Replaces each terminal in a right side of two or more symbols by a new nonterminal.
    /// Afterwards terminals only stand alone.
    Term,
    /// Splits long right sides into chains of pairs, where equal suffixes share one chain.
    /// Afterwards no right side has more than two symbols.
    Bin,
    /// Like [`Bin`](Self::Bin), but each production gets a chain of its own.
    BinUnshared,
    /// Adds each production's variants without its nullable symbols. Afterwards there is no ε
    /// production, except `S0 -> ε` if [`Start`](Self::Start) made the start.
    Del,
    /// Gives each nonterminal the right sides of all the nonterminals that it derives by unit
    /// productions. Afterwards there is no unit production.
    Unit,
    /// [`Unit`](Self::Unit) and [`Reach`](Self::Reach) in one pass, which copies nothing to a
    /// nonterminal that would then be dropped.
    UnitReach,
    /// Merges nonterminals that derive each other by unit productions, or that did so before
    /// [`Unit`](Self::Unit). Afterwards unit productions form no cycle.
    Merge,
    /// Merges nonterminals whose productions are equal, or become equal by merging. It leaves the
    /// start alone, and changes nothing if merging would take more than linear time.
    Equal,
    /// Drops the nonterminals that derive no string. Afterwards every nonterminal derives a string,
    /// except perhaps the start.
    Gen,
    /// Drops the nonterminals that the start does not reach.
    Reach,
    /// Drops each production `A -> x` where `A` derives `x` without it. Longer productions are
    /// tried first, and among equally long productions the later ones.
    Redundant,
    /// Names the nonterminals as Forlan's Chomsky normal form does: `<1,q>` for an original
    /// nonterminal `q`, `<2,a>` for the nonterminal of a terminal `a`, and `<3,x>` for that of a
    /// suffix `x`.
    ForlanNames,
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Start => "START",
            Self::Term => "TERM",
            Self::Bin | Self::BinUnshared => "BIN",
            Self::Del => "DEL",
            Self::Unit => "UNIT",
            Self::UnitReach => "UNIT and REACH",
            Self::Merge => "MERGE",
            Self::Equal => "EQUAL",
            Self::Gen => "GEN",
            Self::Reach => "REACH",
            Self::Redundant => "REDUNDANT",
            Self::ForlanNames => "NAMES",
        })
    }
}

impl Grammar {
    /// Returns the grammar after one pass.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, Pass};
    ///
    /// let grammar: Grammar = "S -> a b c".parse()?;
    /// assert_eq!(grammar.apply(Pass::Bin)?.to_string(), "S -> 'a' X1;\nX1 -> 'b' 'c';\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the result would be too large, or take too long to find.
    pub fn apply(&self, pass: Pass) -> Result<Self, LimitError> {
        self.clone().run(&[pass])
    }

    /// Converts the grammar to Chomsky normal form, by the passes of `method`.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, Method};
    ///
    /// let grammar: Grammar = "S -> a b".parse()?;
    /// let cnf = grammar.convert(Method::Hopcroft)?;
    /// assert_eq!(cnf.to_string(), "S -> Ua Ub;\nUa -> 'a';\nUb -> 'b';\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pass reaches a limit, as [`apply`](Self::apply) does.
    pub fn convert(&self, method: Method) -> Result<Self, LimitError> {
        self.without_pass_origins().run(method.passes())
    }

    /// Removes useless nonterminals and redundant productions, by GEN, REACH and REDUNDANT. This is
    /// Forlan's `simplify`.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> a | S S | a a; Unused -> b".parse()?;
    /// assert_eq!(grammar.simplify()?.to_string(), "S -> 'a' | S S;\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pass reaches a limit, as [`apply`](Self::apply) does.
    pub fn simplify(&self) -> Result<Self, LimitError> {
        self.clone().run(&[Pass::Gen, Pass::Reach, Pass::Redundant])
    }

    /// Removes ε productions by DEL, and then [simplifies](Self::simplify). The result does not
    /// derive the empty string. This is Forlan's `eliminateEmptyProductions`.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> a S | ε".parse()?;
    /// assert_eq!(grammar.eliminate_empty_productions()?.to_string(), "S -> 'a' S | 'a';\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pass reaches a limit, as [`apply`](Self::apply) does.
    pub fn eliminate_empty_productions(&self) -> Result<Self, LimitError> {
        self.without_pass_origins().run(&[Pass::Del])?.simplify()
    }

    /// [Removes ε productions](Self::eliminate_empty_productions), then removes unit productions by
    /// UNIT, and simplifies again. This is Forlan's `eliminateEmptyAndUnitProductions`.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> A | b; A -> a | ε".parse()?;
    /// let result = grammar.eliminate_empty_and_unit_productions()?;
    /// assert_eq!(result.to_string(), "S -> 'b' | 'a';\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pass reaches a limit, as [`apply`](Self::apply) does.
    pub fn eliminate_empty_and_unit_productions(&self) -> Result<Self, LimitError> {
        self.eliminate_empty_productions()?.run(&[Pass::Unit])?.simplify()
    }

    /// A copy that does not remember which nonterminals earlier passes made.
    fn without_pass_origins(&self) -> Self {
        let mut grammar = self.clone();
        for variable in
            grammar.variables.iter_mut().filter(|variable| variable.origin != Origin::Rule)
        {
            variable.origin = Origin::Part;
        }
        grammar
    }

    pub(crate) fn run(mut self, passes: &[Pass]) -> Result<Self, LimitError> {
        for pass in passes {
            match pass {
                Pass::Start => shape::start(&mut self),
                Pass::Term => shape::term(&mut self),
                Pass::Bin => shape::bin(&mut self, Chains::Shared),
                Pass::BinUnshared => shape::bin(&mut self, Chains::Unshared),
                Pass::Del => empty::del(&mut self)?,
                Pass::Unit => unit::unit(&mut self, Keep::All)?,
                Pass::UnitReach => unit::unit(&mut self, Keep::Reachable)?,
                Pass::Merge => merge::unit_cycles(&mut self),
                Pass::Equal => merge::equals(&mut self),
                Pass::Gen => self.keep_only(&self.generating()),
                Pass::Reach => self.keep_only(&self.reachable()),
                Pass::Redundant => redundant::redundant(&mut self)?,
                Pass::ForlanNames => names::forlan_names(&mut self)?,
            }
        }
        Ok(self)
    }

    /// Drops every nonterminal that is not in `kept`, except the start, and every production that
    /// has a nonterminal that is not in `kept`.
    pub(crate) fn keep_only(&mut self, kept: &[Nonterminal]) {
        let kept = self.flags(kept);
        self.productions.retain(|production| {
            kept[production.left.index()]
                && production.nonterminals().all(|used| kept[used.index()])
        });
        for (index, variable) in self.variables.iter_mut().enumerate() {
            variable.dropped |= !kept[index] && index != self.start.index();
        }
    }

    /// An error that names the author's rule behind `nonterminal`.
    pub(crate) fn blame(
        &self,
        nonterminal: Nonterminal,
        message: impl FnOnce(&str) -> String,
    ) -> LimitError {
        let rule = self.name(self.owner(nonterminal));
        LimitError { message: message(rule), rule: Some(rule.to_owned()) }
    }

    /// Refuses a pass whose result has reached `size` while it worked on `nonterminal`.
    pub(crate) fn check_growth(
        &self,
        size: usize,
        nonterminal: Nonterminal,
    ) -> Result<(), LimitError> {
        if size <= limits::CONVERTED_SIZE {
            return Ok(());
        }
        Err(self.blame(nonterminal, |rule| {
            format!(
                "the conversion grows past the limit of {} symbols at rule `{rule}`; \
                 use fewer optional symbols or unit rules there",
                limits::CONVERTED_SIZE
            )
        }))
    }
}
