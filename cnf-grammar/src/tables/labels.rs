//! Labels for errors.
//!
//! A labelled rule gets one more alternative: a terminal that no input has. That terminal can come
//! next exactly where the rule can begin, so every engine tells of labels with no code of its own.

use crate::cnf::Cnf;
use crate::graph::{self, sort_unique};
use crate::lower::Lowered;
use crate::model::values::{FIRST_PROBE, Values};
use crate::model::vocabulary::Spelling;
use crate::model::{Grammar, InputKind, Nonterminal, Origin, Symbol};
use cnf_runtime::__private::{Kind, NamesParts};
use std::sync::Arc;

pub(crate) struct Labels {
    /// The grammar with those alternatives, after all its own productions.
    pub grammar: Grammar,
    /// For each label, the values that its rule can begin with.
    pub firsts: Vec<Values>,
    texts: Vec<String>,
}

impl Labels {
    pub fn add(lowered: &Lowered) -> Self {
        let mut labels =
            Self { grammar: lowered.grammar.clone(), firsts: Vec::new(), texts: Vec::new() };
        if lowered.rules.iter().all(|rule| rule.label.is_none()) {
            return labels;
        }
        let derives_text = lowered.grammar.derives_text();
        let mut forms = vec![Vec::new(); derives_text.len()];
        for one in lowered.grammar.nonterminals().filter(|one| derives_text[one.index()]) {
            let variable = &lowered.grammar.variables[one.index()];
            forms[variable.owner.index()].extend((variable.origin == Origin::Rule).then_some(one));
        }
        let mut labelled = Vec::new();
        for (rule, text) in
            lowered.rules.iter().filter_map(|rule| Some((rule.nonterminal, rule.label.clone()?)))
        {
            let value = FIRST_PROBE + labelled.len() as u32;
            let values = Values::new([(value, value)]);
            let terminal = Arc::make_mut(&mut labels.grammar.vocabulary)
                .add(Spelling::Values(values.clone()), values);
            forms[rule.index()]
                .iter()
                .for_each(|&form| labels.grammar.push(form, vec![Symbol::Terminal(terminal)]));
            labelled.push(&forms[rule.index()][..]);
            labels.texts.push(text);
        }
        labels.firsts = first_values(&labels.grammar, &labelled);
        labels
    }

    pub fn names(&self, cnf: &Cnf) -> NamesParts {
        let classes = |values: &Values| {
            let mut classes = values
                .ranges()
                .iter()
                .flat_map(|&(first, last)| cnf.classes(first, last))
                .collect();
            sort_unique(&mut classes);
            classes
        };
        let kind = match cnf.vocabulary.kind {
            InputKind::Chars => Kind::Chars,
            InputKind::Bytes => Kind::Bytes,
            InputKind::Words => Kind::Words,
            InputKind::Tokens => Kind::Tokens,
        };
        NamesParts {
            kind: kind as usize,
            spells_utf8: spells_utf8(&self.grammar),
            patterns: cnf.vocabulary.patterns.iter().map(|pattern| pattern.text.clone()).collect(),
            labels: self.texts.clone(),
            label_classes: (FIRST_PROBE..)
                .take(self.texts.len())
                .map(|value| cnf.class(value))
                .collect(),
            label_firsts: self.firsts.iter().map(classes).collect(),
        }
    }
}

/// Whether a grammar of characters has the ranges of the first and the further bytes of UTF-8, which
/// make no sense as characters.
fn spells_utf8(grammar: &Grammar) -> bool {
    let has = |ranges: &[(u32, u32)]| {
        let mut terminals = grammar.vocabulary.terminals.iter();
        terminals.any(|(_, values)| matches!(values.ranges(), [only] if ranges.contains(only)))
    };
    grammar.input_kind() == InputKind::Chars
        && has(&[(0x80, 0xBF)])
        && has(&[(0xC0, 0xDF), (0xC2, 0xDF)])
}

/// For each group of nonterminals, the values that its strings can begin with.
fn first_values(grammar: &Grammar, groups: &[&[Nonterminal]]) -> Vec<Values> {
    let (nullable, generating) =
        (grammar.flags(&grammar.nullable()), grammar.flags(&grammar.generating()));
    let (mut corners, mut terminals) =
        (vec![Vec::new(); nullable.len()], vec![Vec::new(); nullable.len()]);
    for production in grammar
        .productions
        .iter()
        .filter(|one| one.nonterminals().all(|used| generating[used.index()]))
    {
        for &symbol in &production.right {
            match symbol {
                Symbol::Terminal(terminal) => terminals[production.left.index()].push(terminal),
                Symbol::Nonterminal(corner) => corners[production.left.index()].push(corner.0),
            }
            if !symbol.nonterminal().is_some_and(|one| nullable[one.index()]) {
                break;
            }
        }
    }
    let first = |group: &&[Nonterminal]| {
        let corners = graph::reach(&corners, group.iter().map(|one| one.0));
        let terminals = corners.into_iter().flat_map(|corner| &terminals[corner as usize]);
        Values::new(
            terminals.flat_map(|&terminal| grammar.vocabulary.values(terminal).ranges()).copied(),
        )
    };
    groups.iter().map(first).collect()
}
