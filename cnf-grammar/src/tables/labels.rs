//! Keeps apart, through the conversion, what an error has to tell apart.
//!
//! A labelled rule gets one more alternative, a probe, so that it is merged with no other rule. Text that is
//! only skipped gets terminals of its own, so that the `/` of a comment is not the `/` of a division.

use crate::lower::Rule;
use crate::model::values::{FIRST_PROBE, Values};
use crate::model::vocabulary::Spelling;
use crate::model::{Grammar, Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Map, Set, sort_unique};
use crate::util::graph;
use std::sync::Arc;

pub(crate) struct Labels {
    /// The grammar with the probes and the new terminals. The old productions keep their places,
    /// and the probes come last.
    pub grammar: Grammar,
    pub texts: Vec<String>,
    /// The label of each form of a labelled rule.
    pub numbers: Map<Nonterminal, u32>,
    /// For each label, the labels of the rules that its own rule can begin with.
    pub inner: Vec<Vec<u32>>,
    /// The symbols that are only skipped.
    pub skipped: Set<Symbol>,
}

impl Labels {
    /// `skip` is the rule that is woven between the terminals of `grammar`.
    pub fn add(grammar: &Grammar, rules: &[Rule], skip: Option<Nonterminal>) -> Self {
        let mut labels = Self {
            grammar: grammar.clone(),
            texts: Vec::new(),
            numbers: Map::default(),
            inner: Vec::new(),
            skipped: Set::default(),
        };
        if let Some(skip) = skip {
            labels.set_skipped_apart(skip);
        }
        if rules.iter().any(|rule| rule.label.is_some()) {
            labels.add_probes(grammar, rules);
        }
        labels
    }

    /// Whether the grammar is unchanged.
    pub fn is_plain(&self) -> bool {
        self.texts.is_empty() && self.skipped.is_empty()
    }

    fn set_skipped_apart(&mut self, skip: Nonterminal) {
        let grammar = &mut self.grammar;
        let mut uses = grammar.uses();
        let roots = grammar.nonterminals().filter(|&one| grammar.owner(one) == skip).collect_vec();
        let below = graph::reach(&uses, roots.iter().map(|root| root.0));
        roots.iter().for_each(|root| uses[root.index()].clear());
        let is_wanted = graph::reached(&uses, [grammar.start.0]);
        let only_skipped =
            below.into_iter().filter(|&one| !is_wanted[one as usize]).map(Nonterminal);
        self.skipped = only_skipped.chain(roots).map(Symbol::Nonterminal).collect();

        let vocabulary = Arc::make_mut(&mut grammar.vocabulary);
        let mut copies = Map::default();
        for production in &mut grammar.productions {
            let is_skipped = self.skipped.contains(&Symbol::Nonterminal(production.left));
            for symbol in production.right.iter_mut().filter(|_| is_skipped) {
                let Symbol::Terminal(terminal) = *symbol else { continue };
                *symbol = *copies.get_or(terminal, |_| {
                    let (spelling, values) = vocabulary.terminals[terminal.0 as usize].clone();
                    Symbol::Terminal(vocabulary.add(spelling, values))
                });
            }
        }
        self.skipped.extend(copies.values);
    }

    fn add_probes(&mut self, original: &Grammar, rules: &[Rule]) {
        let derives_text = original.derives_text();
        let mut forms = vec![Vec::new(); derives_text.len()];
        for one in original.nonterminals().filter(|one| derives_text[one.index()]) {
            let variable = &original.variables[one.index()];
            forms[variable.owner.index()].extend((variable.origin == Origin::Rule).then_some(one));
        }
        let corners = left_corners(original);
        let mut groups = Vec::new();
        for rule in rules {
            let Some(text) = rule.label.clone() else { continue };
            let number = self.texts.len() as u32;
            let forms = &forms[rule.nonterminal.index()];
            let values = Values::only(FIRST_PROBE + number);
            let probe = Arc::make_mut(&mut self.grammar.vocabulary)
                .add(Spelling::Values(values.clone()), values);
            for &form in forms {
                self.grammar.push(form, vec![Symbol::Terminal(probe)]);
                self.numbers.insert(form, number);
            }
            self.texts.push(text);
            groups.push(forms);
        }
        for forms in groups {
            let below = graph::reach(&corners, forms.iter().map(|form| form.0));
            let mut inner = below
                .iter()
                .filter_map(|&one| self.numbers.get(&Nonterminal(one)))
                .copied()
                .collect_vec();
            sort_unique(&mut inner);
            self.inner.push(inner);
        }
    }
}

/// For each nonterminal, the nonterminals that its strings can begin with directly.
fn left_corners(grammar: &Grammar) -> Vec<Vec<u32>> {
    let nullable = grammar.flags(&grammar.nullable());
    let generating = grammar.flags(&grammar.generating());
    let mut corners = vec![Vec::new(); nullable.len()];
    for production in grammar
        .productions
        .iter()
        .filter(|one| one.nonterminals().all(|used| generating[used.index()]))
    {
        for corner in production.right.iter().map_while(|symbol| symbol.nonterminal()) {
            corners[production.left.index()].push(corner.0);
            if !nullable[corner.index()] {
                break;
            }
        }
    }
    corners
}
