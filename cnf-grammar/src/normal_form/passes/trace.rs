//! The record of a conversion, pass by pass.

use super::{Method, Pass};
use crate::model::{Grammar, Nonterminal, Production};
use crate::util::collections::{CollectVec, Set, grouped};
use crate::util::limits::{self, LimitError};
use crate::write::rules::Printer;
use cnf_runtime::__builder::Visible;
use std::fmt;

/// What each pass of a conversion did. It displays as a report for a reader.
///
/// ```
/// use cnf_grammar::{Finding, Grammar, Method, Pass};
///
/// let grammar: Grammar = "S -> A b; A -> a | ε".parse()?;
/// let trace = grammar.trace(Method::Hopcroft)?;
/// let del = &trace.steps[0];
/// assert_eq!((del.pass, del.added.len(), del.removed.len()), (Pass::Del, 1, 1));
/// assert_eq!(del.finding, Finding::Nullable(grammar.nullable()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trace {
    /// The grammar before the first pass.
    pub original: Grammar,
    /// One step for each pass.
    pub steps: Vec<Step>,
}

/// What one pass did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The pass.
    pub pass: Pass,
    /// What it found.
    pub finding: Finding,
    /// The productions that it added.
    pub added: Vec<Production>,
    /// The productions that it removed.
    pub removed: Vec<Production>,
    /// The grammar after it.
    pub grammar: Grammar,
}

/// What a pass found out before it changed anything.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The nonterminals that it had to add.
    New(Vec<Nonterminal>),
    /// The nullable nonterminals.
    Nullable(Vec<Nonterminal>),
    /// The unit pairs of two different nonterminals.
    UnitPairs(Vec<(Nonterminal, Nonterminal)>),
    /// The groups that become one, each led by the nonterminal that stays.
    Merged(Vec<Vec<Nonterminal>>),
    /// The nonterminals that derive a string.
    Generating(Vec<Nonterminal>),
    /// The nonterminals that the start reaches.
    Reachable(Vec<Nonterminal>),
    /// Nothing but the change itself.
    Nothing,
}

impl Grammar {
    /// [`convert`](Self::convert), with a record of each pass.
    ///
    /// # Errors
    ///
    /// Those of [`apply`](Self::apply).
    pub fn trace(&self, method: Method) -> Result<Trace, LimitError> {
        let mut trace = Trace { original: self.without_pass_origins(), steps: Vec::new() };
        for &pass in method.passes() {
            let before = trace.result();
            let grammar = before.apply(pass)?;
            let added = difference(&grammar, before);
            let removed = difference(before, &grammar);
            let finding = finding(pass, before, &grammar)?;
            trace.steps.push(Step { pass, finding, added, removed, grammar });
        }
        Ok(trace)
    }
}

impl Trace {
    /// The grammar after the last pass.
    pub fn result(&self) -> &Grammar {
        self.steps.last().map_or(&self.original, |step| &step.grammar)
    }
}

/// The productions of `grammar` that `other` does not have.
fn difference(grammar: &Grammar, other: &Grammar) -> Vec<Production> {
    let other: Set<_> = other.productions.iter().collect();
    grammar
        .productions
        .iter()
        .filter(|production| !other.contains(production))
        .cloned()
        .collect_vec()
}

fn finding(pass: Pass, before: &Grammar, after: &Grammar) -> Result<Finding, LimitError> {
    Ok(match pass {
        Pass::Start | Pass::Term | Pass::Bin | Pass::BinUnshared => Finding::New(
            after.nonterminals().filter(|one| one.index() >= before.variables.len()).collect_vec(),
        ),
        Pass::Del => Finding::Nullable(before.nullable()),
        Pass::Unit | Pass::UnitReach => {
            let pairs = before.unit_pairs().filter(|(from, to)| from != to);
            let pairs = pairs.take(limits::GRAMMAR_SIZE + 1).collect_vec();
            if pairs.len() > limits::GRAMMAR_SIZE {
                return Err(LimitError::new(format!(
                    "a trace lists at most {} unit pairs; convert without one",
                    limits::GRAMMAR_SIZE
                )));
            }
            Finding::UnitPairs(pairs)
        }
        Pass::Merge | Pass::Equal => {
            let mut groups = Vec::new();
            for member in before.nonterminals() {
                if let Some(leader) = after.variables[member.index()].merged_into {
                    groups.push((leader, member));
                }
            }
            let group = |(leader, members)| [vec![leader], members].concat();
            Finding::Merged(grouped(groups).into_iter().map(group).collect_vec())
        }
        Pass::Gen => Finding::Generating(before.generating()),
        Pass::Reach => Finding::Reachable(before.reachable()),
        Pass::Redundant | Pass::ForlanNames => Finding::Nothing,
    })
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "The grammar:\n\n{}", Printer::with_own_names(&self.original))?;
        self.steps
            .iter()
            .enumerate()
            .try_for_each(|(index, step)| write!(f, "\n{}. {step}", index + 1))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |one: &Nonterminal| Visible(self.grammar.name(*one)).to_string();
        let list = |members: &[Nonterminal], separator| {
            members.iter().map(name).collect_vec().join(separator)
        };
        let (title, found) = match &self.finding {
            Finding::New(new) => ("new", list(new, ", ")),
            Finding::Nullable(nullable) => ("nullable", list(nullable, ", ")),
            Finding::Generating(generating) => ("generating", list(generating, ", ")),
            Finding::Reachable(reachable) => ("reachable", list(reachable, ", ")),
            Finding::UnitPairs(pairs) => {
                let pairs = pairs.iter().map(|&(from, to)| list(&[from, to], " => ")).collect_vec();
                ("unit pairs", pairs.join(", "))
            }
            Finding::Merged(groups) => {
                let groups = groups.iter().map(|group| list(group, " = ")).collect_vec();
                ("merged", groups.join(", "))
            }
            Finding::Nothing => ("", String::new()),
        };
        writeln!(f, "{}", self.pass)?;
        if !title.is_empty() {
            writeln!(f, "   {title}: {}", if found.is_empty() { "none" } else { &found })?;
        }
        let printer = Printer::with_own_names(&self.grammar);
        for (sign, productions) in [('-', &self.removed), ('+', &self.added)] {
            for production in productions {
                writeln!(
                    f,
                    "   {sign} {} -> {}",
                    name(&production.left),
                    printer.right(&production.right)
                )?;
            }
        }
        write!(f, "\n{printer}")
    }
}
