//! Finds and reads the ABNF in the text of an RFC.
//!
//! 1. `lines` tells what each line could be, taken on its own.
//! 2. `extent` tells how far each rule goes.
//! 3. The reader `abnf` reads each rule, from a copy of the text in which all else is blank. So
//!    spans stay right.
//! 4. `versions` chooses among the versions of a rule that the text prints more than once.
//! 5. `excerpt` writes out what was taken, for `cargo cnf rules`.

mod excerpt;
mod extent;
mod lines;
mod versions;

use super::abnf;
use super::scanner::Scanner;
use crate::collections::{CollectVec, Set};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Document};
use lines::Line;

const HELP: &str = "`cargo cnf rules` shows what was taken; an inline rule replaces it, and `allow(guesses)` accepts it";

/// A possible rule: a line that starts as a rule does, and the lines that continue it.
struct Candidate {
    definition: Definition,
    /// The number of the first line, from 1.
    line: usize,
    section: lines::Section,
    /// The candidate's lines, as ABNF.
    text: String,
    /// The error, if the candidate is not valid ABNF.
    fault: Option<Diagnostic>,
    /// Whether the candidate has a string, a value or an operator.
    has_marks: bool,
    has_terminal: bool,
    /// Whether the RFC defines every name that the candidate uses.
    has_only_defined_names: bool,
}

impl Candidate {
    fn is_sure(&self) -> bool {
        self.fault.is_none() && !self.definition.is_doubtful
    }
}

fn guess(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::guess(span, message).help(HELP)
}

/// `start` is the name of the start, if an option gives one.
pub(super) fn read(
    scanner: Scanner<'_>,
    start: Option<&str>,
    diagnostics: &mut Diagnostics,
) -> Document {
    let lines = lines::of(scanner);
    let core = abnf::CORE_RULES.lines().filter_map(|rule| rule.split(' ').next());
    let heads = lines.iter().filter_map(|line| line.head.map(|head| head.name));
    let names: Set<_> = heads.chain(core).map(str::to_ascii_lowercase).collect();
    let mut copy = vec![b' '; scanner.text.len()];
    let mut found = Vec::new();
    for first in (0..lines.len()).filter(|&index| lines[index].head.is_some()) {
        let extent::Extent { taken, mut remarks } = extent::of(&lines, first, &names);
        let mut nesting = lines::Nesting::default();
        for line in taken.iter().map(|&index| &lines[index]) {
            remarks
                .extend(line.copy_as_abnf(&mut copy, &mut nesting).filter(|_| remarks.is_empty()));
        }
        found.push((taken, remarks));
    }
    let copy = String::from_utf8_lossy(&copy);
    let candidate = |(taken, remarks): (Vec<usize>, _)| {
        candidate(scanner.on(&copy), &lines, &taken, remarks, &names)
    };
    let candidates = found.into_iter().filter_map(candidate).collect_vec();
    if candidates.iter().all(|one| one.fault.is_some()) {
        diagnostics.push(
            candidates
                .iter()
                .find_map(|one| one.fault.clone())
                .unwrap_or_else(|| no_rules(scanner)),
        );
    }

    let mut chosen = versions::choose(candidates, start);
    let excerpt = Some(excerpt::of(&chosen, &lines, start));
    if start.is_none() {
        warn_of_faulty_first_rule(&mut chosen);
    }
    let mut document = Document { excerpt, ..Document::default() };
    for (Candidate { mut definition, fault, .. }, decision) in chosen {
        if let Some(fault) = fault {
            definition.is_doubtful = true;
            definition.remarks = vec![fault];
        }
        document.definitions.extend(decision.is_ok().then_some(definition));
    }
    document
}

/// Without the option `start`, the first sure rule is the start. Warns if a rule with a fault
/// stands before that rule, and so may have been meant.
fn warn_of_faulty_first_rule(chosen: &mut [(Candidate, Result<(), String>)]) {
    let mut taken = chosen.iter_mut().filter(|(_, decision)| decision.is_ok()).map(|(one, _)| one);
    let is_rule =
        |one: &&mut Candidate| !one.definition.is_doubtful && (one.has_marks || one.is_sure());
    let Some(Candidate { definition: first, line, fault: Some(fault), .. }) = taken.find(is_rule)
    else {
        return;
    };
    if let Some(Candidate { definition, .. }) = taken.find(|one| one.is_sure()) {
        let message = format!(
            "this is taken as the first rule, and not `{}` on line {line}, which is no ABNF: {}",
            first.name,
            fault.message()
        );
        let help = "give a `start`, or allow `guesses`";
        definition.remarks.push(Diagnostic::guess(definition.span, message).help(help));
    }
}

/// Whether `start`, as an option spells it, is the rule `name`.
fn is_start(start: Option<&str>, name: &str) -> bool {
    start.is_some_and(|start| start.replace('_', "-").eq_ignore_ascii_case(&name.replace('_', "-")))
}

fn no_rules(scanner: Scanner<'_>) -> Diagnostic {
    match scanner.text.find("::=") {
        Some(offset) => Diagnostic::error(
            scanner.at(offset).here(),
            "the text has no rule in ABNF; `::=` is BNF or ASN.1",
        )
        .help("copy rules in BNF to a `.bnf` or `.ebnf` file"),
        None => Diagnostic::error(scanner.since(0), "the text has no rule in ABNF")
            .help("a rule starts a line with `name =`"),
    }
}

/// Reads the `taken` lines as one rule. `copy` has these lines as ABNF.
fn candidate(
    copy: Scanner<'_>,
    lines: &[Line<'_>],
    taken: &[usize],
    remarks: Vec<Diagnostic>,
    names: &Set<String>,
) -> Option<Candidate> {
    let first = &lines[taken[0]];
    let last = &lines[taken[taken.len() - 1]];
    let mut faults = Diagnostics::default();
    let mut rules = abnf::read(
        copy.within(Span { end: copy.text.len().min(last.span.end + 1), ..first.span }),
        &mut faults,
    )
    .definitions
    .into_iter();
    let mut definition = rules.next()?;
    definition.remarks.splice(..0, remarks);
    let second =
        rules.next().map(|rule| Diagnostic::error(rule.span, "a second `=` stands in this rule"));
    if let Some(reason) = extent::doubt(lines, taken[0], names) {
        definition.is_doubtful = true;
        definition.remarks.push(guess(
            definition.span,
            format!("this is taken as a rule, but may be an example: {reason}"),
        ));
    }
    let as_abnf = |&index: &usize| {
        let Line { span, indent, .. } = lines[index];
        let margin = if index == taken[0] { 0 } else { indent.saturating_sub(first.indent).max(1) };
        format!(
            "{:margin$}{}\n",
            "",
            copy.text[span.start..span.end].trim_end(),
            margin = margin.min(80)
        )
    };
    let text = taken.iter().map(as_abnf).collect();
    let fault = faults.iter().next().cloned().or(second);
    let mut nesting = lines::Nesting::default();
    let shapes = taken.iter().map(|&index| lines[index].shape(&mut nesting)).collect_vec();
    let has_marks = shapes.iter().any(|shape| shape.has_marks);
    let has_only_defined_names = shapes.iter().all(|shape| extent::knows_all(shape, names));
    Some(Candidate {
        definition,
        line: first.number,
        section: first.section,
        text,
        fault,
        has_marks,
        has_terminal: shapes.iter().any(|shape| shape.has_terminal),
        has_only_defined_names,
    })
}
