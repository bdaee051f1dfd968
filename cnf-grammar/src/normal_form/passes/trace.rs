//! The record of a conversion, pass by pass.

use super::{Method, Pass};
use crate::model::{Grammar, Nonterminal, Production};
use crate::util::collections::{CollectVec, Set, grouped};
use crate::util::limits::{self, LimitError};
use crate::write::rules::Printer;
use cnf_runtime::__builder::Visible;
use std::fmt;

/// What each pass of a conversion did, as returned by [`Grammar::trace`]. `Display` writes it as a
/// report for people to read.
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

/// What one pass did. `Display` writes the pass, its finding, its changes and the resulting
/// grammar.
///
/// ```
/// use cnf_grammar::{Grammar, Method, Pass};
///
/// let grammar: Grammar = "S -> a".parse()?;
/// let step = &grammar.trace(Method::Sipser)?.steps[0];
/// assert_eq!(step.pass, Pass::Start);
/// assert!(step.to_string().starts_with("START\n   new: S0\n   + S0 -> S\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The pass that ran.
    pub pass: Pass,
    /// What the pass found out about the grammar.
    pub finding: Finding,
    /// The productions that the pass added.
    pub added: Vec<Production>,
    /// The productions that the pass removed.
    pub removed: Vec<Production>,
    /// The grammar after the pass.
    pub grammar: Grammar,
}

/// What a pass found out before it changed anything.
///
/// ```
/// use cnf_grammar::{Finding, Grammar, Method};
///
/// let grammar: Grammar = "S -> a S | ε".parse()?;
/// let del = &grammar.trace(Method::Hopcroft)?.steps[0];
/// assert_eq!(del.finding, Finding::Nullable(vec![grammar.start()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The nonterminals that the pass had to add.
    New(Vec<Nonterminal>),
    /// The nullable nonterminals.
    Nullable(Vec<Nonterminal>),
    /// The unit pairs of two different nonterminals.
    UnitPairs(Vec<(Nonterminal, Nonterminal)>),
    /// The groups of nonterminals that are merged. The first member of each group is the
    /// nonterminal that stays.
    Merged(Vec<Vec<Nonterminal>>),
    /// The nonterminals that derive a string.
    Generating(Vec<Nonterminal>),
    /// The nonterminals that the start reaches.
    Reachable(Vec<Nonterminal>),
    /// The pass has nothing to report except its changes.
    Nothing,
}

impl Grammar {
    /// Converts the grammar as [`convert`](Self::convert) does, and records what each pass did.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, Method};
    ///
    /// let grammar: Grammar = "S -> a S b | ε".parse()?;
    /// let trace = grammar.trace(Method::Sipser)?;
    /// let passes: Vec<_> = trace.steps.iter().map(|step| step.pass.to_string()).collect();
    /// assert_eq!(passes, ["START", "DEL", "UNIT", "BIN", "TERM"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pass reaches a limit, as [`apply`](Self::apply) does, or if there are more than
    /// 1,000,000 unit pairs to list.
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
    /// Returns the grammar after the last pass.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, Method};
    ///
    /// let grammar: Grammar = "S -> a S b | ε".parse()?;
    /// assert!(grammar.trace(Method::Sipser)?.result().is_cnf());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
