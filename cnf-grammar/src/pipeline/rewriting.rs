//! The order of the lexer and the rewrites, which run once the productions are known to be sound.
//!
//! Verdicts, counts, trees and the values of tokens may each need a grammar of their own. The copies part
//! here, and each is then flattened.

use super::lowered::TreeSources;
use crate::lexer::{self, EmptyToken, Lexer};
use crate::lint;
use crate::lower::{Annotated, Filter, Lexical, too_large};
use crate::rewrite::nodes::{self, Operations};
use crate::rewrite::{end, filter, precedence, skip};
use crate::util::collections::CollectVec;
use cnf_syntax::check::Allow;
use cnf_syntax::diagnostic::{Diagnostics, Place};

pub(super) struct Rewriting<'a> {
    pub lexical: &'a Lexical,
    /// The place that names the skip rule.
    pub skip_place: Place,
    pub has_lexer: bool,
    /// `None` unless the start has a type.
    pub operations: Option<Operations<'a>>,
    pub allow: Allow,
}

/// What rewriting makes besides the grammar for verdicts.
#[derive(Default)]
pub(super) struct Rewritten {
    pub lexer: Option<Lexer>,
    pub trees: TreeSources,
}

impl Rewriting<'_> {
    /// Makes `annotated` the grammar for verdicts. The result is incomplete after an error.
    pub fn apply(
        &self,
        annotated: &mut Annotated,
        all_filters: &[Filter],
        diagnostics: &mut Diagnostics,
    ) -> Rewritten {
        let mut result = Rewritten::default();
        let mut filters = all_filters.to_vec();
        let mut token_values = None;
        if self.has_lexer
            && let Some(extracted) = lexer::extract(
                annotated,
                &mut filters,
                self.lexical,
                self.operations,
                self.allow,
                diagnostics,
            )
        {
            result.lexer = Some(extracted.lexer);
            token_values = extracted.token_values;
        }
        if diagnostics.has_errors() {
            return result;
        }
        let empty_token = result.lexer.as_ref().and_then(|lexer| lexer.empty_token);
        let opaque = self.lexical.tight.iter().copied().chain(self.lexical.skip).collect_vec();
        let (ranked, too_large) = precedence::ranked(annotated, &filters, &opaque);
        for rule in too_large {
            diagnostics.push(precedence::too_many_levels(annotated.rule(rule)));
        }
        let ranked = ranked.or_else(|| self.operations.map(|_| annotated.clone()));
        let start = annotated.grammar.start;
        self.flatten(annotated, filters.clone(), empty_token, diagnostics);
        if diagnostics.has_errors() {
            return result;
        }
        if filter::has_guides(annotated) {
            let mut counted = annotated.clone();
            filter::block_guides(&mut counted);
            result.trees.counted = Some(counted);
            filter::remove_guides(annotated);
            lint::useless_rules::check_emptied(annotated, start, self.allow, diagnostics);
            annotated.remove_unreachable();
        }
        result.trees.ranked =
            ranked.map(|ranked| self.for_trees(ranked, filters, empty_token, diagnostics));
        result.trees.token_values = token_values.map(|tokens| {
            let ranked = precedence::ranked(&tokens, all_filters, &[]).0.unwrap_or(tokens);
            self.for_trees(ranked, all_filters.to_vec(), None, diagnostics)
        });
        result
    }

    /// Flattens a copy of the grammar. Its warnings are dropped, because the original has raised them.
    fn for_trees(
        &self,
        mut copy: Annotated,
        filters: Vec<Filter>,
        empty_token: Option<EmptyToken>,
        diagnostics: &mut Diagnostics,
    ) -> Annotated {
        if let Some(operations) = self.operations {
            nodes::add(&mut copy, operations);
        }
        let mut own = Diagnostics::default();
        self.flatten(&mut copy, filters, empty_token, &mut own);
        own.iter().filter(|one| one.is_error()).for_each(|error| diagnostics.push(error.clone()));
        filter::block_guides(&mut copy);
        copy
    }

    /// Writes the gaps, the filters and the end of the input out, which leaves only plain
    /// productions and guides.
    fn flatten(
        &self,
        annotated: &mut Annotated,
        mut filters: Vec<Filter>,
        empty_token: Option<EmptyToken>,
        diagnostics: &mut Diagnostics,
    ) {
        let start = annotated.grammar.start;
        if let Some(skip) = self.lexical.skip.filter(|_| !self.has_lexer)
            && skip::weave(annotated, skip, &self.lexical.tight, &mut filters).is_none()
        {
            return diagnostics.push(too_large(self.skip_place));
        }
        let has_end = annotated.marks.iter().any(|mark| mark.is_end);
        if self.has_lexer || self.lexical.skip.is_some() || !filters.is_empty() || has_end {
            let roots = [annotated.grammar.start];
            filter::apply_with_guides(annotated, &filters, &roots, self.allow, diagnostics);
            if end::apply(annotated).is_none() {
                return diagnostics.push(too_large(Place::Whole));
            }
            if let Some(token) = empty_token {
                token.apply(annotated, self.allow, diagnostics);
            }
            lint::useless_rules::check_emptied(annotated, start, self.allow, diagnostics);
            annotated.remove_unreachable();
        }
    }
}
