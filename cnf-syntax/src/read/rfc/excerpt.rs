//! Writes the rules that were taken from a text as an ABNF file, with a comment for each rule that
//! was left out.

use super::lines::Line;
use super::{Candidate, is_start};
use crate::collections::Set;
use crate::diagnostic::Place;
use crate::syntax::ExprKind;
use std::fmt::Write;

/// `chosen` has each candidate, with the reason if it is left out.
pub(super) fn of(
    chosen: &[(Candidate, Result<(), String>)],
    lines: &[Line<'_>],
    start: Option<&str>,
) -> String {
    let used = used_names(chosen);
    let mut excerpt = String::new();
    for (candidate, decision) in chosen {
        let Candidate { definition, line, text, fault, .. } = candidate;
        let name = &definition.name;
        let is_needed = used.contains(&name.to_ascii_lowercase()) || is_start(start, name);
        let reason = match (decision, fault) {
            (_, Some(fault)) => format!("it is no ABNF: {}", fault.message()),
            (Err(reason), None) => reason.clone(),
            (Ok(()), None) if is_example(candidate) && !is_needed => {
                "it reads as an example, and no rule names it".to_owned()
            }
            (Ok(()), None) => {
                for remark in &definition.remarks {
                    let line = line_number(lines, remark.place());
                    _ = writeln!(excerpt, "; line {line}: {}", remark.message());
                }
                excerpt.push_str(text);
                continue;
            }
        };
        _ = writeln!(excerpt, "; line {line}: `{name}` is left out, as {reason}");
    }
    excerpt
}

fn is_example(candidate: &Candidate) -> bool {
    candidate.definition.is_doubtful && !candidate.has_terminal && !candidate.has_only_defined_names
}

/// The names in the rules that are taken and are no examples, in lower case.
fn used_names(chosen: &[(Candidate, Result<(), String>)]) -> Set<String> {
    let mut names = Set::default();
    for (candidate, _) in
        chosen.iter().filter(|(one, decision)| decision.is_ok() && !is_example(one))
    {
        for alternative in &candidate.definition.alternatives {
            for expr in alternative.expr.with_parts() {
                if let ExprKind::Name(name) = &expr.kind {
                    names.insert(name.to_ascii_lowercase());
                }
            }
        }
    }
    names
}

fn line_number(lines: &[Line<'_>], place: Place) -> usize {
    let offset = if let Place::Span(span) = place { span.start } else { 0 };
    lines[lines.partition_point(|line| line.span.start <= offset).saturating_sub(1)].number
}
