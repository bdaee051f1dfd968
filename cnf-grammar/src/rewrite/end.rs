//! ANTLR's `EOF`, or REx's `$`, in an ordinary rule: an empty production after which no token may come.
//!
//! A nonterminal keeps the derivations without that production, and a copy gets the derivations
//! with it. So `line -> WORD (NL | EOF)` is the line that ends in `NL`, and its copy the last line
//! of a text that lacks `NL`. A production of the copy goes by the first symbol that has the end;
//! the later symbols must be empty.

use crate::lower::{Annotated, Mark};
use crate::model::{Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Interner};
use crate::util::graph;
use crate::util::limits::GRAMMAR_SIZE;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Inner,
    WithEnd,
    /// Empty, with the end or without.
    AfterEnd,
}

struct Copies {
    reaches_end: Vec<bool>,
    is_nullable: Vec<bool>,
    wanted: Interner<(Nonterminal, Form)>,
    /// The number of the first copy.
    first: u32,
}

/// `None` if the grammar grows too large.
pub(crate) fn apply(annotated: &mut Annotated) -> Option<()> {
    let grammar = &annotated.grammar;
    let ends = grammar.productions.iter().zip(&annotated.marks).filter(|(_, mark)| mark.is_end);
    let ends = ends.map(|(production, _)| production.left.0).collect_vec();
    if ends.is_empty() {
        return Some(());
    }
    let users = graph::reversed(&grammar.uses());
    let by_left = grammar.by_left();
    let start = grammar.start;
    let mut copies = Copies {
        reaches_end: graph::reached(&users, ends),
        is_nullable: grammar.flags(&grammar.nullable()),
        wanted: Interner::default(),
        first: grammar.variables.len() as u32,
    };
    let old = std::mem::take(&mut annotated.grammar.productions);
    let marks = std::mem::take(&mut annotated.marks);
    let mut size = 0;
    let mut add =
        |annotated: &mut Annotated, copies: &mut Copies, left, index: usize, forms: &[Form]| {
            let right = &old[index].right;
            let mark = marks[index];
            let mut is_copy = mark.is_copy;
            for &form in forms {
                for place in copies.places(right, mark, form) {
                    size += 1 + right.len();
                    (size <= 2 * GRAMMAR_SIZE).then_some(())?;
                    annotated.push(
                        left,
                        copies.right(right, place),
                        Mark { is_copy, is_end: false, ..mark },
                    );
                    is_copy = true;
                }
            }
            Some(())
        };
    let is_used = !users[start.index()].is_empty();
    let root = is_used.then(|| copies.wanted.number((start, Form::WithEnd)));
    for (index, production) in old.iter().enumerate() {
        let both = production.left == start && !is_used;
        let forms = if both { &[Form::Inner, Form::WithEnd][..] } else { &[Form::Inner] };
        add(annotated, &mut copies, production.left, index, forms)?;
    }
    let mut next = 0;
    while let Some(&(original, form)) = copies.wanted.keys.get(next) {
        let variable = annotated.grammar.variables[original.index()].clone();
        let copy = annotated.grammar.add(&variable.name, variable.origin, Some(original));
        for &index in &by_left[original.index()] {
            add(annotated, &mut copies, copy, index, &[form])?;
        }
        next += 1;
    }
    if let Some(root) = root {
        annotated.grammar.start = annotated.grammar.add("Start", Origin::Part, Some(start));
        for form in [start, Nonterminal(copies.first + root)] {
            annotated.push(
                annotated.grammar.start,
                vec![Symbol::Nonterminal(form)],
                Mark::default(),
            );
        }
    }
    Some(())
}

/// How many symbols of a production stay as they are, and whether the next is the first with the end.
type Place = (usize, bool);

impl Copies {
    fn places(&self, right: &[Symbol], mark: Mark, form: Form) -> Vec<Place> {
        let has = |flags: &[bool], symbol: &Symbol| {
            symbol.nonterminal().is_some_and(|one| flags[one.index()])
        };
        let last_needed = right.iter().rposition(|symbol| !has(&self.is_nullable, symbol));
        match form {
            Form::Inner if !mark.is_end => vec![(right.len(), false)],
            Form::WithEnd if !mark.is_end => (last_needed.unwrap_or(0)..right.len())
                .filter(|&place| has(&self.reaches_end, &right[place]))
                .map(|place| (place, true))
                .collect_vec(),
            Form::WithEnd | Form::AfterEnd if last_needed.is_none() => vec![(0, false)],
            _ => Vec::new(),
        }
    }

    fn right(&mut self, right: &[Symbol], (kept, has_end): Place) -> Vec<Symbol> {
        let mut right = right.to_vec();
        for (index, symbol) in right[kept..].iter_mut().enumerate() {
            let form = if has_end && index == 0 { Form::WithEnd } else { Form::AfterEnd };
            if let Symbol::Nonterminal(one) = symbol {
                *one = Nonterminal(self.first + self.wanted.number((*one, form)));
            }
        }
        right
    }
}
