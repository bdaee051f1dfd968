//! Which rules of ANTLR's files are in force, after `import` and `tokenVocab`.

use super::{Kind, Named, Need, Outline, RuleDetails};
use crate::check::Allow;
use crate::collections::{CollectVec, Map};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{Definition, Expr, ExprKind, Role, Source};

pub(super) struct Rule {
    pub definition: Definition,
    pub details: RuleDetails,
    /// Whether the rule belongs to a parser whose lexer is another grammar.
    pub is_split: bool,
}

#[derive(Default)]
pub(super) struct InForce {
    /// The rules, in the order that settles ties between tokens.
    pub rules: Vec<Rule>,
    /// The names in each `tokens { … }`, with the kind of the grammar that they belong to.
    pub declared: Vec<(Named, Kind)>,
    /// The tokens of the grammars that lend only their names.
    pub lent: Vec<Definition>,
    /// Whether a lexer grammar has lent names, which then take its first token numbers.
    pub has_lent_numbers: bool,
}

impl Rule {
    pub fn is_of_parser(&self) -> bool {
        self.definition.role == Role::Ordinary
    }

    pub fn is_token(&self) -> bool {
        matches!(self.definition.role, Role::Reserved | Role::Skipped)
    }

    /// The text and the span of the literal, if the rule is a token that is just one literal.
    pub fn only_literal(&self) -> Option<(&str, Span)> {
        let [only] = &self.definition.alternatives[..] else { return None };
        match only.expr.parts() {
            [Expr { kind: ExprKind::Text { text, .. }, span }] if self.is_token() => {
                Some((text, *span))
            }
            _ => None,
        }
    }
}

/// A file that is still to be read.
#[derive(Clone, Copy)]
struct Visit {
    file: usize,
    /// The file at which the chain of needs that leads to `file` begins. No other file leads to the root.
    root: usize,
    /// The file that imports `file`, or else `file` itself. The importer's options hold for `file`.
    importer: usize,
}

/// Takes the rules that are in force out of `sources`. A grammar's own rules come before the rules
/// that it imports, and replace imported rules of the same names.
pub(super) fn in_force(
    sources: &mut [Source],
    outlines: &[Outline],
    allow: Allow,
    diagnostics: &mut Diagnostics,
) -> InForce {
    let needed = |outline: &Outline| {
        outline
            .needs
            .iter()
            .filter_map(|need| Some((need.among(outlines)?, need.clone())))
            .collect_vec()
    };
    let needs = outlines.iter().map(needed).collect_vec();
    let reached = |first: usize, follows: &dyn Fn(&Need) -> bool| {
        let mut is_reached = vec![false; outlines.len()];
        let mut waiting = vec![first];
        while let Some(file) = waiting.pop() {
            if !std::mem::replace(&mut is_reached[file], true) {
                waiting.extend(
                    needs[file].iter().filter(|(_, need)| follows(need)).map(|next| next.0),
                );
            }
        }
        (0..outlines.len()).filter(|&file| is_reached[file]).collect_vec()
    };
    let has_tokens = |outline: &Outline| {
        let definitions = &sources[outline.source].document.definitions;
        definitions.iter().any(|rule| matches!(rule.role, Role::Reserved | Role::Skipped))
    };
    let has_tokens = outlines.iter().map(has_tokens).collect_vec();
    let has_lexer = |file: usize| {
        outlines[file].kind != Kind::Parser
            && reached(file, &|need| need.is_import).iter().any(|&part| has_tokens[part])
    };
    let has_lexer = (0..outlines.len()).map(has_lexer).collect_vec();

    let is_needed = |file: &usize| needs.iter().flatten().any(|(other, _)| other == file);
    let (inner, outer): (Vec<_>, Vec<_>) = (0..outlines.len()).partition(is_needed);
    let visit = |file| Visit { file, root: file, importer: file };
    let mut waiting = outer.into_iter().chain(inner).rev().map(visit).collect_vec();
    let mut all = InForce::default();
    let mut known = Map::default();
    let mut is_read = vec![false; outlines.len()];
    let mut lends_names = vec![false; outlines.len()];
    while let Some(Visit { file, root, importer }) = waiting.pop() {
        if file == root && lends_names[file] || std::mem::replace(&mut is_read[file], true) {
            continue;
        }
        let main = &outlines[importer];
        let has_vocabulary = main.needs.iter().any(|need| !need.is_import);
        let is_split = main.kind == Kind::Parser || has_vocabulary && !has_lexer[importer];
        all.declared.extend(outlines[file].declared.iter().map(|name| (name.clone(), main.kind)));
        for mut rule in take_rules(sources, &outlines[file]) {
            rule.details.ignores_case.get_or_insert(main.ignores_case);
            let Definition { name, span, .. } = &rule.definition;
            let count = known.len();
            let (first_file, first_root) = *known.get_or(name.clone(), |_| (file, root));
            if known.len() > count {
                all.rules.push(Rule { is_split, ..rule });
            } else if first_file == file || first_root != root {
                diagnostics.push(Diagnostic::error(*span, format!("`{name}` is defined twice")));
            }
        }
        for &(other, ref need) in needs[file].iter().rev() {
            if need.is_import {
                waiting.push(Visit { file: other, root, importer });
            } else if !has_lexer[importer] {
                waiting.push(Visit { file: other, root, importer: other });
            } else {
                reached(other, &|_| true).into_iter().for_each(|part| lends_names[part] = true);
                all.has_lent_numbers |= main.kind == Kind::Lexer;
                if main.kind == Kind::Combined && file == importer && !allow.guesses {
                    diagnostics.push(only_names(need));
                }
            }
        }
    }
    for (outline, _) in outlines.iter().zip(is_read).filter(|(_, is_read)| !is_read) {
        all.declared.extend(outline.declared.iter().map(|name| (name.clone(), outline.kind)));
        all.lent.extend(
            take_rules(sources, outline)
                .into_iter()
                .filter(Rule::is_token)
                .map(|rule| rule.definition),
        );
    }
    all
}

fn take_rules(sources: &mut [Source], outline: &Outline) -> Vec<Rule> {
    let definitions = std::mem::take(&mut sources[outline.source].document.definitions);
    let rule = |(definition, details): (_, &RuleDetails)| Rule {
        definition,
        details: details.clone(),
        is_split: false,
    };
    definitions.into_iter().zip(&outline.rules).map(rule).collect_vec()
}

fn only_names(need: &Need) -> Diagnostic {
    let name = &need.name;
    let message = format!(
        "this grammar has tokens of its own, so as in ANTLR it takes only the names of `{name}`, not its rules"
    );
    Diagnostic::guess(need.span, message)
        .help(format!("to take the rules too, write `import {name};`"))
}
