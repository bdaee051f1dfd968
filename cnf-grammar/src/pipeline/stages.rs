//! The stages from rules as written to plain productions, in order.

use super::lowered::{Lowered, Scanning};
use super::rewriting::{Rewriting, Rewritten};
use crate::actions::{self, plan::Plan};
use crate::lint;
use crate::lower::{Annotated, Lowering, Output};
use crate::resolve::{self, Options, Resolved};
use crate::rewrite::nodes::Operations;
use crate::util::collections::Set;
use cnf_syntax::check::Allow;
use cnf_syntax::diagnostic::{Diagnostics, Place};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Source, Sources};
use std::sync::Arc;

/// `diagnostics` has what the readers reported. Lowering runs even after an error, so that the macro can still
/// name the rules, but rewriting does not.
pub(super) fn run(
    sources: Sources,
    options: &Options,
    allow: Allow,
    diagnostics: &mut Diagnostics,
) -> Lowered {
    let is_well_formed = !diagnostics.has_errors();
    let resolved = resolve::resolve(&sources, options, diagnostics);
    let (plan, output) = plan_and_lower(&resolved, &sources.written, allow, diagnostics);
    if is_well_formed {
        run_lints(&resolved, &output, allow, diagnostics);
    }

    let Output { mut annotated, filters, lexical, brackets, mentions, .. } = output;
    let start = resolved.start.map(|_| annotated.grammar.start);
    let start_stack = start.and_then(|start| annotated.rule(start).stack);
    let reached = match start {
        Some(_) if !plan.stacks.is_empty() => reached_rules(&annotated),
        _ => Set::default(),
    };
    let rewriting = Rewriting {
        lexical: &lexical,
        skip_place: resolved.skip.map_or(Place::Skip, |(_, place)| place),
        has_lexer: resolved.has_lexer,
        operations: start_stack.map(|_| Operations { plan: &plan, brackets: &brackets }),
        allow,
    };
    let Rewritten { lexer, trees } = match diagnostics.has_errors() {
        true => Rewritten::default(),
        false => rewriting.apply(&mut annotated, &filters, diagnostics),
    };

    let scanning = match lexer {
        Some(_) => Scanning { lexer, ..Scanning::default() },
        None => Scanning { lexer, skip: lexical.skip, literals: lexical.literals },
    };
    Lowered {
        grammar: annotated.grammar,
        marks: annotated.marks,
        rules: annotated.rules,
        scanning,
        trees,
        plan: Arc::new(plan),
        start_stack,
        reached,
        mentions,
        texts: sources.texts,
        found: sources.found,
    }
}

/// Plans the operations of the typed rules, and turns all rules into productions.
fn plan_and_lower(
    resolved: &Resolved<'_>,
    sources: &[Source],
    allow: Allow,
    diagnostics: &mut Diagnostics,
) -> (Plan, Output) {
    let mut of_actions = Diagnostics::default();
    let (plan, tags) = actions::plan(&resolved.scope, &mut of_actions);
    let mut lowering = Lowering::new(resolved, &tags);
    lowering.lower_rules(diagnostics);
    lowering.report_faults(allow, diagnostics);
    // After a fault of syntax or a misspelt name, an action may only seem to be missing.
    if !diagnostics.has_errors() {
        of_actions.iter().for_each(|one| diagnostics.push(one.clone()));
    }
    if resolved.may_order_tokens(sources) && !diagnostics.has_errors() {
        lowering.lower_ordered_tokens(diagnostics);
    }
    (plan, lowering.finish())
}

/// Runs the lints that look at the productions as the author wrote them.
fn run_lints(
    resolved: &Resolved<'_>,
    output: &Output,
    allow: Allow,
    diagnostics: &mut Diagnostics,
) {
    let Output { annotated, filters, lexical, usage, .. } = output;
    if let Some(usage) = usage {
        lint::useless_rules::check(annotated, usage, allow, diagnostics);
    }
    if !diagnostics.has_errors() && !resolved.has_lexer && !allow.split_tokens {
        lint::split_tokens::check(annotated, filters, lexical, diagnostics);
    }
}

/// The rules that the start reaches, by the places of their names. The test of a filter does not count.
fn reached_rules(annotated: &Annotated) -> Set<Span> {
    let is_reached = annotated.needed(&[], &[annotated.grammar.start]);
    let rules = annotated.rules.iter().filter(|rule| is_reached[rule.nonterminal.index()]);
    rules.map(|rule| rule.span).collect()
}
