//! Builds the pushdown automaton, by determinizing a left-corner recognizer ahead of time.
//!
//! The recognizer and its `Determinizer` are in `cnf-runtime/src/engine/left_corner/`, because the
//! lazy DFA uses them at run time, for one input. This module asks the determinizer for every edge of
//! every state, breadth first, and then minimizes the result and lays it out as a table.
//!
//! # When it runs
//!
//! It runs at build time, once a grammar is in Chomsky normal form, unless the engine is set to CYK.
//! If the automaton *closes*, which means that it has every state that an input can reach, it gives
//! all verdicts. If not, its first states are kept, and the lazy DFA and CYK take over at run time.
//! The same search finds the automaton of a lexer, and the automaton of a filter's test.
//!
//! # How it differs from the textbook
//!
//! The method is a subset construction, but a left-corner recognizer has a stack, so a plain set of
//! its states is not enough:
//!
//! - A *frame* says that a left corner of some goal was found. A *continuation* is a set of frames,
//!   each with the continuation that comes after its goal. A state is a continuation.
//! - Nesting makes continuations grow without end. So the deep part of a continuation is pushed on
//!   the automaton's stack and replaced by a marker, and it is popped when the input gets to the
//!   marker. If several readings enter a bracket, their deep parts are pushed together, as a *tuple*.
//! - Unlike an LR automaton, this one never chooses a production, so it has no look-ahead and no
//!   conflicts. An ambiguous grammar may close too.
//! - Not every context-free language has a deterministic automaton, so a search has a budget, and may
//!   fail.
//!
//! Where the automaton pushes does not change its language, only its number of states and its speed.
//! The search makes up to four attempts, and takes the first that closes.
//!
//! | Attempt | Pushes | Good for |
//! |---|---|---|
//! | 1 | inside brackets | the fastest scan, and no stack for a regular grammar |
//! | 2, if a state grew | inside brackets, also tuples | brackets that several readings enter |
//! | 3, if there are brackets | wherever it can, also tuples | the fewest states |
//! | 4 | wherever it can | grammars for which tuples only add states |
//!
//! The lazy DFA pushes as the second attempt does.
//!
//! # Example
//!
//! For `S -> '(' S ')' | 'x'`, the first attempt finds six states. `#` is the marker.
//!
//! | State | Waits for | On `(` | On `x` | On `)` |
//! |---|---|---|---|---|
//! | 0 | `S`, then the end | 1 | 5 | |
//! | 1 | `S )`, then the end | push A, go to 2 | 3 | |
//! | 2 | `S )`, then `#` | push B, go to 2 | 4 | |
//! | 3 | `)`, then the end | | | 5 |
//! | 4 | `)`, then `#` | | | pop: 3 for A, 4 for B |
//! | 5 | the end | | | |
//!
//! The stack symbol A stands for "`)`, then the end", and B for "`)`, then `#`". Without them, each
//! further `(` would lead to a new state, which waits for one more `)`. The input `((x))` goes
//! through the states 0, 1, 2, 4, 3 and 5.
//!
//! # Modules
//!
//! | Job | Modules |
//! |---|---|
//! | Prepare the grammar | `form`, `copies`, `nesting` and `suffixes`; `left_corner` makes the determinizer's tables of the result |
//! | Find the states | `search` chooses the attempts, and `explore` makes one, within `bounds`. The result is a `machine` |
//! | Make the table | `minimize`, then `encode` |
//! | Explain why no attempt closes | `open`, with an example input from `pump` |
//! | Make an automaton for some parts of a grammar | `matching` |
//! | Make a lexer | `words` picks out the keywords, `trie` adds them to the automaton of the other tokens, and `lexer` makes the table |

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

/// The default budget of each attempt, in thousands of steps. TOML needs about 400.
pub(crate) const DEFAULT_BUDGET: u32 = 1_500;

/// A grammar that is ready for a search, or for the lazy DFA.
pub(crate) struct Prepared<'a> {
    cnf: &'a Cnf,
    form: NormalForm,
    /// For each symbol, whether the automaton pushes when that symbol is a goal.
    nests: Vec<bool>,
    pub copies: Copies,
    /// The encoded `LeftCornerTables`.
    pub left_corner: Vec<u8>,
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
        let left_corner = left_corner::table(cnf, &form, &nests).encode();
        Self { cnf, form, nests, copies, left_corner }
    }

    /// Searches for the automaton. The result is the first attempt that closes, or else the part of
    /// the automaton that the first attempt explored.
    pub fn search(&self, budget: u32) -> Found {
        let tables = LeftCornerTables::decode(&self.left_corner);
        let mut searches = search::attempts(&tables, &self.nests, Bounds::of(budget, self.cnf));
        let closed = searches.pop_if(|last| last.is_closed());
        let is_closed = closed.is_some();
        Found { search: closed.or(searches.into_iter().next()), is_closed }
    }

    /// Explains why no attempt closes within `budget`.
    pub fn why_open(&self, grammar: &Grammar, budget: u32) -> Openness {
        open::explain(
            self.cnf,
            &self.form,
            &self.nests,
            &LeftCornerTables::decode(&self.left_corner),
            grammar,
            budget,
        )
    }

    /// Minimizes and encodes an automaton, and returns its table and the tag of each state. `tag`
    /// computes a state's tag from its goals and from whether it accepts. Returns `None` if not
    /// even the first state was explored.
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

/// The [`Copies`] that [`Prepared::new`] would find in `cnf`, for when no automaton is built.
pub(crate) fn copies(cnf: &Cnf) -> Copies {
    copies::undo(&mut NormalForm::new(cnf))
}
