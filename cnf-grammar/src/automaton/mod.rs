//! Runs the recognizer ahead of time, for all inputs at once, and so finds an automaton.
//!
//! The steps are the runtime's, and `docs/architecture.md` explains them. Here `form`, `copies`,
//! `nesting` and `suffixes` prepare the grammar as `rules`, `explore` finds the states within a
//! budget for each attempt of `search`, `minimize` merges them, and `encode` lays them out.
//! If they have no end, `open` says why. `matching` does all that for some parts of a grammar.

mod copies;
mod encode;
mod explore;
mod form;
pub(crate) mod machine;
pub(crate) mod matching;
mod minimize;
mod nesting;
mod open;
mod pump;
mod rules;
mod search;
mod suffixes;

pub use open::{Openness, Remedy};

use crate::cnf::Cnf;
use crate::model::Grammar;
use cnf_runtime::__private::{AutomatonParts, Rules};
use explore::Bounds;
use form::NormalForm;
use machine::Machine;

/// In thousands of steps, for each attempt. TOML needs about 400.
pub(crate) const DEFAULT_BUDGET: u32 = 1_500;

/// A grammar that is ready for a search, or for the lazy engine.
pub(crate) struct Prepared<'a> {
    cnf: &'a Cnf,
    form: NormalForm,
    nests: Vec<bool>,
    /// The encoded `Rules`.
    pub rules: Vec<u8>,
}

/// What a search found.
pub(crate) struct Found {
    /// `None` if not even the first state was explored.
    machine: Option<Machine>,
    pub is_closed: bool,
}

impl<'a> Prepared<'a> {
    pub fn new(cnf: &'a Cnf) -> Self {
        let mut form = NormalForm::new(cnf);
        copies::undo(&mut form);
        let nests = nesting::cuts(&form);
        let rules = rules::table(cnf, &form, &nests).encode();
        Self { cnf, form, nests, rules }
    }

    /// The first attempt that closes, or else the part that the first explored.
    pub fn search(&self, budget: u32) -> Found {
        let rules = Rules::decode(&self.rules);
        let mut searches = search::attempts(&rules, self.nests.contains(&true), Bounds::of(budget));
        let closed = searches.pop_if(|last| last.is_closed());
        let is_closed = closed.is_some();
        let machine = closed.or(searches.into_iter().next()).map(|search| search.machine);
        Found { machine, is_closed }
    }

    /// Why no search closes within `budget`.
    pub fn why_open(&self, grammar: &Grammar, budget: u32) -> Openness {
        open::explain(
            self.cnf,
            (&self.form, &self.nests),
            &Rules::decode(&self.rules),
            grammar,
            budget,
        )
    }

    /// `None` if not even the first state was explored.
    pub fn table(&self, found: Found) -> Option<AutomatonParts> {
        let machine = minimize::minimize(found.machine?, found.is_closed)?;
        Some(encode::encode(&machine, found.is_closed, self.cnf))
    }
}
