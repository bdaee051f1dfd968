//! What is done to the productions once they are known to be sound, in order.

use super::program::Program;
use super::{
    Allow, Filter, Lowered, check, end, filter, lexer, operators, skip, split, too_large, values,
};
use crate::model::Nonterminal;
use crate::util::collections::CollectVec;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};

pub(super) struct Rewriting<'a> {
    /// The token rules, and the helpers for strings.
    pub tight: &'a [Nonterminal],
    pub skip: Option<(Nonterminal, Place)>,
    pub lexes: bool,
    pub program: Program,
    pub allow: Allow,
}

impl Rewriting<'_> {
    pub fn apply(
        &self,
        lowered: &mut Lowered,
        mut filters: Vec<Filter>,
        diagnostics: &mut Diagnostics,
    ) {
        let skip = self.skip.map(|(skip, _)| skip);
        let all_filters = filters.clone();
        if self.lexes {
            lexer::split(
                lowered,
                &mut filters,
                (self.tight, skip),
                &self.program,
                self.allow,
                diagnostics,
            );
        } else if let Some(skip) = skip.filter(|_| !self.allow.split_tokens) {
            split::warn(lowered, &filters, (self.tight, skip), diagnostics);
        }
        if diagnostics.has_errors() {
            return;
        }
        let spelt = lowered.spelt.take();
        let opaque = self.tight.iter().copied().chain(skip).collect_vec();
        let (ranked, too_large) = operators::ranked(lowered, &filters, &opaque);
        for rule in too_large.into_iter().map(|rule| lowered.rule(rule)) {
            let message = format!(
                "the levels of `{}` pass the limit of {} symbols, so its trees follow only their order",
                rule.name,
                operators::MAX_SIZE
            );
            diagnostics
                .push(Diagnostic::warning(rule.span, message).help("use fewer levels in one rule"));
        }
        let ranked = ranked.or_else(|| lowered.start_stack.map(|_| lowered.clone()));
        let start = lowered.grammar.start;
        self.flatten(lowered, filters.clone(), diagnostics);
        if diagnostics.has_errors() {
            return;
        }
        if filter::has_guides(lowered) {
            let mut counted = lowered.clone();
            filter::block_guides(&mut counted);
            lowered.counted = Some(Box::new(counted));
            filter::remove_guides(lowered);
            check::emptied(lowered, start, self.allow, diagnostics);
            lowered.keep_only(&lowered.grammar.reachable());
        }
        lowered.ranked = ranked.map(|ranked| self.for_trees(ranked, filters, diagnostics));
        lowered.spelt = spelt.map(|spelt| {
            let ranked = operators::ranked(&spelt, &all_filters, &[]).0.unwrap_or(*spelt);
            self.for_trees(ranked, all_filters, diagnostics)
        });
    }

    /// Flattens a copy of the grammar, which has no warnings but those of the original.
    fn for_trees(
        &self,
        mut copy: Lowered,
        filters: Vec<Filter>,
        diagnostics: &mut Diagnostics,
    ) -> Box<Lowered> {
        if copy.start_stack.is_some() {
            values::add_nodes(&mut copy);
        }
        let mut own = Diagnostics::default();
        self.flatten(&mut copy, filters, &mut own);
        own.iter().filter(|one| one.is_error()).for_each(|error| diagnostics.push(error.clone()));
        filter::block_guides(&mut copy);
        Box::new(copy)
    }

    /// Leaves plain productions and guides, with nothing skipped or filtered but what they say.
    fn flatten(
        &self,
        lowered: &mut Lowered,
        mut filters: Vec<Filter>,
        diagnostics: &mut Diagnostics,
    ) {
        let start = lowered.grammar.start;
        if let Some((skip, place)) = self.skip.filter(|_| !self.lexes)
            && skip::weave(lowered, skip, self.tight, &mut filters).is_none()
        {
            return diagnostics.push(too_large(place));
        }
        let has_end = lowered.marks.iter().any(|mark| mark.is_end);
        if self.lexes || self.skip.is_some() || !filters.is_empty() || has_end {
            filter::apply_with_guides(
                lowered,
                &filters,
                &[lowered.grammar.start],
                self.allow,
                diagnostics,
            );
            if end::apply(lowered).is_none() {
                return diagnostics.push(too_large(Place::Whole));
            }
            lexer::empty::apply(lowered, self.allow, diagnostics);
            check::emptied(lowered, start, self.allow, diagnostics);
            lowered.keep_only(&lowered.grammar.reachable());
        }
    }
}
