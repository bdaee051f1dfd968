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

/// One step of a conversion. Each keeps the language, except that DEL may drop the empty string.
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
    /// Gives each terminal in a longer right side a nonterminal. Afterwards terminals stand alone.
    Term,
    /// Splits long right sides into chains, sharing equal suffixes. Afterwards none is longer than two.
    Bin,
    /// [`Bin`](Self::Bin) with a chain of its own for each production.
    BinUnshared,
    /// Adds each production's variants without its nullable symbols. Afterwards there is no ε
    /// production, but for `S0 -> ε` if [`Start`](Self::Start) made the start.
    Del,
    /// Gives each nonterminal the right sides of all that it derives by unit productions. Afterwards
    /// there are none of those.
    Unit,
    /// [`Unit`](Self::Unit) and [`Reach`](Self::Reach) in one, which copies nothing to a nonterminal
    /// that would then be dropped.
    UnitReach,
    /// Makes one of nonterminals that derive each other by unit productions, or did before
    /// [`Unit`](Self::Unit). Afterwards unit productions form no cycle.
    Merge,
    /// Makes one of nonterminals whose productions are equal, or become so by merging. It spares the
    /// start, and changes nothing where that would take more than linear time.
    Equal,
    /// Drops what derives no string. Afterwards every nonterminal does, except perhaps the start.
    Gen,
    /// Drops what the start does not reach.
    Reach,
    /// Drops each `A -> x` where `A ⇒* x` holds without it, longer and then later productions first.
    Redundant,
    /// Names the nonterminals as Forlan's Chomsky normal form does: `<1,q>` for an old one, `<2,a>`
    /// for a terminal's and `<3,x>` for a suffix.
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
    /// The grammar after one pass.
    ///
    /// # Errors
    ///
    /// If the result would be too large, or take too long to find.
    pub fn apply(&self, pass: Pass) -> Result<Self, LimitError> {
        self.clone().run(&[pass])
    }

    /// The grammar in Chomsky normal form.
    ///
    /// # Errors
    ///
    /// Those of [`apply`](Self::apply).
    pub fn convert(&self, method: Method) -> Result<Self, LimitError> {
        self.without_pass_origins().run(method.passes())
    }

    /// Forlan's `simplify`: GEN, REACH, REDUNDANT.
    ///
    /// # Errors
    ///
    /// Those of [`apply`](Self::apply).
    pub fn simplify(&self) -> Result<Self, LimitError> {
        self.clone().run(&[Pass::Gen, Pass::Reach, Pass::Redundant])
    }

    /// Forlan's `eliminateEmptyProductions`: DEL, then simplify. It drops the empty string.
    ///
    /// # Errors
    ///
    /// Those of [`apply`](Self::apply).
    pub fn eliminate_empty_productions(&self) -> Result<Self, LimitError> {
        self.without_pass_origins().run(&[Pass::Del])?.simplify()
    }

    /// Forlan's `eliminateEmptyAndUnitProductions`: the above, UNIT, and simplify again.
    ///
    /// # Errors
    ///
    /// Those of [`apply`](Self::apply).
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
