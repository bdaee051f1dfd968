//! Makes one grammar of ANTLR's files, from the rules that `files` picks and the meanings that `tokens` finds.

use super::Outline;
use super::case::fold;
use super::files::{self, Rule};
use super::tokens::Tokens;
use crate::collections::Set;
use crate::diagnostic::Diagnostics;
use crate::read::Input;
use crate::read::scanner::Room;
use crate::span::Span;
use crate::syntax::{Definition, ExprKind, Role, Sources};

/// Moves all rules to the first of ANTLR's sources, in the order that settles ties between tokens. With
/// `ignore_case`, a token that a literal of the parser stands for is folded as that literal would be. The
/// expressions that linking writes out count against `room`, as if they stood in the files.
pub(in crate::read) fn link(
    Sources { written: sources, texts, .. }: &mut Sources,
    outlines: &[Outline],
    &Input { ignore_case, allow, .. }: &Input,
    room: &Room,
    diagnostics: &mut Diagnostics,
) {
    let Some(first) = outlines.first().map(|outline| outline.source) else { return };
    let mut in_force = files::in_force(sources, outlines, allow, diagnostics);
    let mut tokens = Tokens::new(&mut in_force, texts, diagnostics);
    for Rule { definition, details, .. } in
        in_force.rules.iter_mut().filter(|rule| rule.is_of_parser())
    {
        let Definition { alternatives, remarks, .. } = definition;
        for alternative in alternatives {
            alternative.expr.rewrite(&mut |expr| tokens.resolve(expr, details, remarks, room));
        }
    }
    let mut definitions = Vec::new();
    for rule in in_force.rules {
        let is_folded = rule.details.ignores_case == Some(true) && !rule.is_of_parser();
        let label = rule.only_literal().map(|(text, _)| format!("`{text}`"));
        let mut definition = Definition { label, ..rule.definition };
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
    definitions.extend(tokens.unspelt);

    if let Some(error) = room.refusal() {
        diagnostics.push(error);
        definitions.clear();
    }

    let document = &mut sources[first].document;
    document.start = start(&definitions).map(|rule| (rule.name.clone(), rule.span));
    document.lexer = Some(Span { source: first, start: 0, end: 0 });
    document.definitions = definitions;
}

/// The start: the first rule of the parser. If another rule uses the first rule, the start is the
/// first unused rule that has `EOF`, where there is such a rule.
fn start(definitions: &[Definition]) -> Option<&Definition> {
    let rules = || definitions.iter().filter(|rule| rule.role == Role::Ordinary);
    let mut used = Set::default();
    let mut ending = Set::default();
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
