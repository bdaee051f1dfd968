//! Runs the recognizer ahead of time, for all inputs at once, and so finds an automaton.
//!
//! `docs/architecture.md` explains the construction. Here it goes: `frames` and `continuations`
//! say what a step is, `nesting` where the stack takes over, `explore` finds the states within a
//! budget, `minimize` merges them, and `encode` lays them out.

mod continuations;
mod encode;
mod explore;
mod frames;
mod minimize;
mod nesting;

use crate::diagnostic::{Diagnostic, Place};
use crate::graph::sort_unique;
use crate::model::{Grammar, Nonterminal};
use crate::tables::cnf::Cnf;
use cnf_runtime::__private::AutomatonParts;
use cnf_runtime::Engine;

/// In thousands of steps, for each of two attempts. TOML needs about 600.
pub(crate) const DEFAULT_BUDGET: u32 = 1_500;

/// The rules that an error names.
const MAX_BLAMED: usize = 8;

/// Node numbers with a meaning of their own.
const DEAD: u32 = 0;
const UNEXPLORED: u32 = 1;

#[derive(Clone)]
enum Node {
    /// [`DEAD`] or [`UNEXPLORED`].
    Signal,
    /// A state, with a node for each class.
    Scan {
        accepts: bool,
        edges: Vec<u32>,
    },
    Push {
        symbol: u32,
        state: u32,
    },
    /// A node for each stack symbol that can be on top.
    Pop(Vec<(u32, u32)>),
}

struct Machine {
    nodes: Vec<Node>,
    start: u32,
    stack_symbols: usize,
}

/// Why an automaton did not close, with the symbols that were open at that point.
enum Failure {
    /// Its states only grow.
    Unbounded(Vec<u32>),
    Budget(Vec<u32>),
}

pub(crate) struct Built {
    machine: Machine,
    failure: Option<(bool, Vec<Nonterminal>)>,
}

pub(crate) fn build(cnf: &Cnf, budget: u32) -> Built {
    let steps = u64::from(budget) * 1_000;
    let cuts = nesting::cuts(cnf);
    // Few pushes give a fast scan. Pushing wherever it is possible gives fewer states.
    let (mut machine, mut failure) = explore::explore(cnf, &cuts, false, steps);
    if matches!(failure, Some(Failure::Budget(_)))
        && let (closed, None) = explore::explore(cnf, &cuts, true, steps)
    {
        (machine, failure) = (closed, None);
    }
    let failure = failure.map(|failure| {
        let (Failure::Unbounded(symbols) | Failure::Budget(symbols)) = &failure;
        let mut rules = symbols.iter().map(|&symbol| cnf.owners[symbol as usize]).collect();
        sort_unique(&mut rules);
        (matches!(failure, Failure::Unbounded(_)), rules)
    });
    Built { machine, failure }
}

impl Built {
    pub fn require_closed(&self, grammar: &Grammar, budget: u32) -> Result<(), Diagnostic> {
        let Some((unbounded, rules)) = &self.failure else { return Ok(()) };
        let names: Vec<_> = rules
            .iter()
            .take(MAX_BLAMED)
            .map(|&rule| format!("`{}`", grammar.name(rule)))
            .collect();
        let names = names.join(", ") + if rules.len() > MAX_BLAMED { " and more" } else { "" };
        Err(if *unbounded {
            Diagnostic::error(Place::Engine, format!("the automaton does not close: the input leaves open how deeply it is nested in {names}"))
                .help("remove the ambiguity there, raise `budget` if a bounded look-ahead settles it, or use `engine = \"auto\"`")
        } else {
            Diagnostic::error(
                Place::Engine,
                format!("the automaton does not close within its budget, which ran out in {names}"),
            )
            .help(format!("raise `budget`, which is {budget}, or use `engine = \"auto\"`"))
        })
    }

    /// `None` if not even the first state was explored.
    pub fn into_table(self, cnf: &Cnf) -> Option<(AutomatonParts, Engine)> {
        let closed = self.failure.is_none();
        let machine = minimize::minimize(self.machine, closed)?;
        let engine = match machine.stack_symbols {
            _ if !closed => Engine::Hybrid,
            0 => Engine::Finite,
            _ => Engine::Pushdown,
        };
        Some((encode::encode(&machine, closed, cnf), engine))
    }
}
