//! Runs the recognizer ahead of time, for all inputs at once, and so finds an automaton.
//!
//! The steps are the runtime's, and `docs/architecture.md` explains them. Here `form`, `copies`,
//! `nesting` and `suffixes` prepare the grammar as `left_corner`, `explore` finds the states within a
//! budget for each attempt of `search`, `minimize` merges them, and `encode` lays them out.
//! If they have no end, `open` says why. `matching` does all that for some parts of a grammar.
//! For a lexer, `words` picks out the keywords, `trie` adds them to that, and `lexer` lays it out.

mod bounds;
mod copies;
mod encode;
mod explore;
mod form;
mod left_corner;
pub(crate) mod lexer;
pub(crate) mod machine;
pub(crate) mod matching;
mod minimize;
mod nesting;
mod open;
mod pump;
mod search;
mod suffixes;
pub(crate) mod trie;
mod words;

pub(crate) use copies::Copies;
pub use open::{Openness, Remedy};

use crate::model::Grammar;
use crate::normal_form::cnf::Cnf;
use bounds::Bounds;
use cnf_runtime::__builder::tables::automaton::AutomatonParts;
use cnf_runtime::__builder::tables::left_corner::LeftCornerTables;
use encode::Coverage;
use explore::Search;
use form::NormalForm;
use machine::Node;

/// In thousands of steps, for each attempt. TOML needs about 400.
pub(crate) const DEFAULT_BUDGET: u32 = 1_500;

/// A grammar that is ready for a search, or for the lazy engine.
pub(crate) struct Prepared<'a> {
    cnf: &'a Cnf,
    form: NormalForm,
    nests: Vec<bool>,
    pub copies: Copies,
    /// The encoded `LeftCornerTables`.
    pub rules: Vec<u8>,
}

/// What a search found.
pub(crate) struct Found {
    /// `None` if not even the first state was explored.
    search: Option<Search>,
    pub is_closed: bool,
}

impl<'a> Prepared<'a> {
    pub fn new(cnf: &'a Cnf) -> Self {
        let mut form = NormalForm::new(cnf);
        let copies = copies::undo(&mut form);
        let nests = nesting::cuts(&form);
        let rules = left_corner::table(cnf, &form, &nests).encode();
        Self { cnf, form, nests, copies, rules }
    }

    /// The first attempt that closes, or else the part that the first explored.
    pub fn search(&self, budget: u32) -> Found {
        let tables = LeftCornerTables::decode(&self.rules);
        let mut searches = search::attempts(&tables, &self.nests, Bounds::of(budget));
        let closed = searches.pop_if(|last| last.is_closed());
        let is_closed = closed.is_some();
        Found { search: closed.or(searches.into_iter().next()), is_closed }
    }

    /// Why no search closes within `budget`.
    pub fn why_open(&self, grammar: &Grammar, budget: u32) -> Openness {
        open::explain(
            self.cnf,
            &self.form,
            &self.nests,
            &LeftCornerTables::decode(&self.rules),
            grammar,
            budget,
        )
    }

    /// The table and the tag of each state, which `tag` gives from its goals and whether it accepts.
    /// `None` if not even the first state was explored.
    pub fn table(
        &self,
        Found { search, is_closed }: Found,
        mut tag: impl FnMut(Vec<u32>, bool) -> u32,
    ) -> Option<(AutomatonParts, Vec<u32>)> {
        let Search { mut machine, determinizer, states, .. } = search?;
        if !is_closed {
            minimize::keep_first_states(&mut machine);
        }
        for node in &mut machine.nodes {
            if let Node::Scan { accepts, tag: own, .. } = node {
                let goals = determinizer
                    .members(states[*own as usize])
                    .map(|(goal, _)| determinizer.goal(goal));
                *own = tag(goals.collect(), *accepts);
            }
        }
        let coverage = if is_closed { Coverage::Closed } else { Coverage::Partial };
        Some(encode::encode(&minimize::minimize(machine)?, coverage, self.cnf))
    }
}

/// What an automaton would make of the goals of `cnf`.
pub(crate) fn copies(cnf: &Cnf) -> Copies {
    copies::undo(&mut NormalForm::new(cnf))
}
