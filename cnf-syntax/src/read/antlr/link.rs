//! Makes one grammar of ANTLR's files: which rules are in force, and which token a literal is.

use super::case::fold;
use super::lexical::any_of;
use super::{Extras, Outline};
use crate::collections::{CollectVec, Map, Set};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::scanner::Room;
use crate::span::Span;
use crate::syntax::{Definition, Expr, ExprKind, Role, Source};

/// A rule in force.
struct Rule {
    definition: Definition,
    extras: Extras,
}

/// Moves all rules to the first of ANTLR's sources, in the order that settles ties between tokens.
/// With `ignore_case`, a token that a literal of the parser stands for is folded as that literal would be.
/// What it writes out takes `room`, as if the files had it.
pub(in crate::read) fn link(
    sources: &mut [Source],
    outlines: &[Outline],
    ignore_case: bool,
    room: &Room,
    diagnostics: &mut Diagnostics,
) {
    let Some(first) = outlines.first().map(|outline| outline.source) else { return };
    let mut rules = in_force(sources, outlines, diagnostics);
    let mut tokens = Tokens::new(&rules, outlines, diagnostics);
    for Rule { definition, extras } in
        rules.iter_mut().filter(|rule| rule.definition.role == Role::Ordinary)
    {
        let Definition { alternatives, remarks, .. } = definition;
        for alternative in alternatives {
            alternative.expr.rewrite(&mut |expr| {
                tokens.resolve(expr, extras.ignores_case == Some(true), remarks, room)
            });
        }
    }
    let mut definitions = tokens.implicit;
    for Rule { mut definition, extras } in rules {
        let is_folded = extras.ignores_case == Some(true) && definition.role != Role::Ordinary;
        if let Some(text) = only_literal(&definition) {
            definition.label = Some(format!("`{text}`"));
        }
        let is_spelt = ignore_case && tokens.spelt.contains(&definition.name);
        for alternative in &mut definition.alternatives {
            alternative.expr.rewrite(&mut |expr| match &mut expr.kind {
                _ if is_folded => fold(expr, room),
                ExprKind::Text { any_case, .. } => *any_case |= is_spelt,
                _ => {}
            });
        }
        definitions.push(definition);
    }
    definitions
        .extend(tokens.unspelt.into_iter().map(|(name, span)| token(name, span, Vec::new())));

    if let Some(error) = room.refusal() {
        diagnostics.push(error);
        definitions.clear();
    }

    let document = &mut sources[first].document;
    document.start = start(&definitions).map(|rule| (rule.name.clone(), rule.span));
    document.lexer = Some(Span { source: first, start: 0, end: 0 });
    document.definitions = definitions;
}

/// The first rule of the parser. If that is a part of another, it is the first that is none and has `EOF`.
fn start(definitions: &[Definition]) -> Option<&Definition> {
    let rules = || definitions.iter().filter(|rule| rule.role == Role::Ordinary);
    let (mut used, mut ending) = (Set::default(), Set::default());
    for rule in rules() {
        for expr in rule.alternatives.iter().flat_map(|alternative| alternative.expr.with_parts()) {
            match &expr.kind {
                ExprKind::Name(name) if *name != rule.name => _ = used.insert(name),
                ExprKind::End => _ = ending.insert(&rule.name),
                _ => {}
            }
        }
    }
    let first = rules().next()?;
    let whole = rules().find(|rule| !used.contains(&rule.name) && ending.contains(&rule.name));
    whole.filter(|_| used.contains(&first.name)).or(Some(first))
}

fn token(name: String, span: Span, alternatives: Vec<Expr>) -> Definition {
    Definition { role: Role::Reserved, ..Definition::new(name, span, alternatives) }
}

/// A grammar's own rules come before those that it imports, and replace them.
fn in_force(
    sources: &mut [Source],
    outlines: &[Outline],
    diagnostics: &mut Diagnostics,
) -> Vec<Rule> {
    let needed = |outline: &Outline| {
        outline
            .needs
            .iter()
            .filter_map(|need| Some((need.among(outlines)?, need.is_import)))
            .collect_vec()
    };
    let needs = outlines.iter().map(needed).collect_vec();
    let is_needed = |file: &usize| needs.iter().flatten().any(|(other, _)| other == file);
    let (inner, outer): (Vec<_>, Vec<_>) = (0..outlines.len()).partition(is_needed);
    // Each file with the root that leads to it, and the file whose options hold for it.
    let mut waiting =
        outer.into_iter().chain(inner).rev().map(|file| (file, file, file)).collect_vec();
    let (mut rules, mut known, mut is_read) =
        (Vec::new(), Map::default(), vec![false; outlines.len()]);
    while let Some((file, root, ruler)) = waiting.pop() {
        if std::mem::replace(&mut is_read[file], true) {
            continue;
        }
        let definitions = std::mem::take(&mut sources[outlines[file].source].document.definitions);
        for (definition, extras) in definitions.into_iter().zip(&outlines[file].rules) {
            let ignores_case = extras.ignores_case.or(Some(outlines[ruler].ignores_case));
            let count = known.len();
            let first = *known.get_or(definition.name.clone(), |_| (file, root));
            match (known.len() == count).then_some(first) {
                None => rules
                    .push(Rule { definition, extras: Extras { ignores_case, ..extras.clone() } }),
                Some((other, other_root)) if other == file || other_root != root => diagnostics
                    .push(Diagnostic::error(
                        definition.span,
                        format!("`{}` is defined twice", definition.name),
                    )),
                Some(_) => {}
            }
        }
        let next = |&(other, is_import): &(usize, bool)| {
            (other, root, if is_import { ruler } else { other })
        };
        waiting.extend(needs[file].iter().rev().map(next));
    }
    rules
}

/// The text of a token that is one literal.
fn only_literal(rule: &Definition) -> Option<&str> {
    let ([only], Role::Reserved | Role::Skipped) = (&rule.alternatives[..], rule.role) else {
        return None;
    };
    if let [Expr { kind: ExprKind::Text { text, .. }, .. }] = only.expr.parts() {
        Some(text)
    } else {
        None
    }
}

/// What the tokens in the parser's rules mean.
#[derive(Default)]
struct Tokens {
    /// The token that a literal stands for.
    aliases: Map<String, String>,
    /// The tokens that some literal has stood for.
    spelt: Set<String>,
    /// For a type that is not just its own rule: the rules whose matches have it.
    types: Map<String, Vec<String>>,
    fragments: Set<String>,
    /// The tokens that are declared, and that nothing gives.
    unspelt: Vec<(String, Span)>,
    /// Rules for the literals that must be folded beyond ASCII.
    implicit: Vec<Definition>,
}

impl Tokens {
    fn new(rules: &[Rule], outlines: &[Outline], diagnostics: &mut Diagnostics) -> Self {
        let (mut own, mut defined) = (Self::default(), Set::default());
        for Rule { definition, extras } in rules {
            let name = &definition.name;
            defined.insert(name);
            if let Some(text) = only_literal(definition) {
                own.aliases.get_or(text.to_owned(), |_| name.clone());
            }
            if definition.role == Role::Fragment {
                own.fragments.insert(name.clone());
            } else if extras.counts_as.is_some() {
                own.types.insert(name.clone(), Vec::new());
            }
        }
        let declared = || outlines.iter().flat_map(|outline| &outline.declared);
        let is_declared: Set<_> = declared().map(|(name, _)| name).collect();
        for Rule { definition, extras } in
            rules.iter().filter(|rule| rule.definition.role == Role::Reserved)
        {
            let Some((kind, span)) = &extras.counts_as else { continue };
            if !defined.contains(kind) && !is_declared.contains(kind) {
                diagnostics.push(Diagnostic::error(*span, format!("undefined token `{kind}`")));
            }
            let itself = || {
                (defined.contains(kind) && !own.fragments.contains(kind))
                    .then(|| kind.clone())
                    .into_iter()
                    .collect_vec()
            };
            own.types.get_or(kind.clone(), |_| itself()).push(definition.name.clone());
        }
        own.unspelt = declared()
            .filter(|(name, _)| own.types.get(name).is_none() && defined.insert(name))
            .cloned()
            .collect_vec();
        own
    }

    fn resolve(
        &mut self,
        expr: &mut Expr,
        ignores_case: bool,
        remarks: &mut Vec<Diagnostic>,
        room: &Room,
    ) {
        let span = expr.span;
        let weight = |name: &String| name.len() / 64;
        if let ExprKind::Text { text, any_case } = &mut expr.kind {
            *any_case = ignores_case;
            if ignores_case && !text.is_ascii() && self.aliases.get(text).is_none() {
                let (name, mut folded) = (format!("'{text}'"), ExprKind::text(&*text).at(span));
                fold(&mut folded, room);
                self.implicit.push(token(name.clone(), span, vec![folded]));
                self.aliases.insert(text.clone(), name);
            }
            if let Some(name) = self.aliases.get(text)
                && room.take(weight(name), || span)
            {
                self.spelt.insert(name.clone());
                expr.kind = ExprKind::Name(name.clone());
            }
        }
        let ExprKind::Name(name) = &expr.kind else { return };
        if let Some(rules) = self.types.get(name) {
            let fits = |rule: &&String| room.take(1 + weight(rule), || span);
            let rules = rules
                .iter()
                .take_while(fits)
                .map(|rule| ExprKind::Name(rule.clone()).at(span))
                .collect_vec();
            expr.kind = if rules.is_empty() { any_of(rules) } else { ExprKind::Choice(rules) };
        } else if self.fragments.contains(name) && room.take(1, || span) {
            let warning =
                Diagnostic::guess(span, format!("`{name}` is a fragment, so no token is ever one"));
            remarks.push(warning.help("leave out `fragment`, or use a token that has it"));
            expr.kind = any_of(Vec::new());
        }
    }
}
