//! Applies `x & y`, `x & !y` and `#[token(shortest)]`, after which the grammar has only plain
//! productions and guides.
//!
//! `automata` makes a finite automaton of each `y`, and `product` runs those automata beside the
//! rules of `x`. Where `y` bounds a length, as `_{1,1000}` does, the product takes too many copies,
//! so `linear` makes an automaton of `x` too; see `guides`. A `y` may have filters of its own, so
//! the filters are taken from the inside out.

mod automata;
mod guides;
mod linear;
mod product;
mod terminals;

pub(crate) use guides::{block_guides, has_guides, remove_guides};

use crate::lower::{Annotated, Filter, FilterKind, Mark};
use crate::model::{Nonterminal, Symbol};
use crate::util::collections::{CollectVec, Set, sort_by_key};
use crate::util::graph;
use cnf_syntax::check::{Allow, Check};
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use product::Product;
use std::borrow::Cow;

/// The productions of one nonterminal.
type Rights = Vec<(Vec<Symbol>, Mark)>;

/// Applies the `filters` that `roots` need, for verdicts only.
pub(crate) fn apply(
    annotated: &mut Annotated,
    filters: &[Filter],
    roots: &[Nonterminal],
    allow: Allow,
    diagnostics: &mut Diagnostics,
) {
    apply_with_guides(annotated, filters, roots, allow, diagnostics);
    remove_guides(annotated);
}

/// Applies the `filters` that `roots` need. The caller has to remove or block the guides.
pub(crate) fn apply_with_guides(
    annotated: &mut Annotated,
    filters: &[Filter],
    roots: &[Nonterminal],
    allow: Allow,
    diagnostics: &mut Diagnostics,
) {
    if filters.is_empty() {
        return;
    }
    let filters = &without_idle(annotated, filters)[..];
    let needs = annotated.needs(filters);
    let is_needed = graph::reached(&needs, roots.iter().map(|root| root.0));
    let components = graph::components(&needs);
    let cycles = graph::component_numbers(&components);
    let cycle = |filter: &Filter| cycles[filter.subject.index()];
    let mut filters =
        filters.iter().copied().filter(|filter| is_needed[filter.subject.index()]).collect_vec();
    sort_by_key(&mut filters, cycle);
    if let Some(first) = filters.first().filter(|_| annotated.grammar.vocabulary.more_overlaps) {
        let message = "too many token patterns may overlap to tell which tokens this rules out";
        let help = "write them as distinct variants or literals";
        return diagnostics.push(Diagnostic::error(first.span, message).help(help));
    }
    let was_generating = annotated.grammar.flags(&annotated.grammar.generating());

    let mut product = Product::new(annotated);
    for together in filters.chunk_by(|one, other| cycle(one) == cycle(other)) {
        let applied = together
            .iter()
            .try_for_each(|filter| {
                let is_own_test = filter.test == filter.subject && together.len() == 1;
                if cycles[filter.test.index()] == cycle(filter) && !is_own_test {
                    return Err(circular(filter));
                }
                product.add_test(filter)
            })
            .and_then(|()| match together {
                [only] if components[cycle(only) as usize].len() == 1 => product.filter_alone(only),
                _ => together.iter().try_for_each(|filter| product.filter(filter)),
            });
        if let Err(error) = applied {
            return diagnostics.push(error);
        }
    }
    product.finish();

    // Skipping makes several forms of one filter, of which some may well derive nothing.
    let mut for_verdicts = Cow::Borrowed(&*annotated);
    if has_guides(annotated) {
        remove_guides(for_verdicts.to_mut());
    }
    let generating = annotated.grammar.flags(&for_verdicts.grammar.generating());
    let fruitful = filters.iter().filter(|filter| generating[filter.subject.index()]);
    let mut settled: Set<_> = fruitful.map(|filter| filter.span).collect();
    for filter in filters.iter().filter(|filter| was_generating[filter.subject.index()]) {
        if settled.insert(filter.span) && !allow.unproductive {
            diagnostics.push(rules_out_all(filter));
        }
    }
}

/// Leaves out each filter that removes only the empty string from a subject that lacks it, as
/// `{ x }-` mostly does.
fn without_idle(annotated: &Annotated, filters: &[Filter]) -> Vec<Filter> {
    let grammar = &annotated.grammar;
    let is_nullable = grammar.flags(&grammar.nullable());
    let mut has_symbols = vec![false; grammar.variables.len()];
    for production in &grammar.productions {
        has_symbols[production.left.index()] |= !production.right.is_empty();
    }
    let is_idle = |filter: &Filter| {
        filter.kind == FilterKind::Except
            && !has_symbols[filter.test.index()]
            && !is_nullable[filter.subject.index()]
    };
    filters.iter().copied().filter(|filter| !is_idle(filter)).collect_vec()
}

fn rules_out_all(filter: &Filter) -> Diagnostic {
    let (message, remedy) = match filter.sign {
        // ANTLR's `~` has no left side.
        '~' => ("this `~` rules out every token".to_owned(), "list fewer tokens after it"),
        sign => {
            (format!("this rules out all that stands before the `{sign}`"), "change either side")
        }
    };
    Diagnostic::lint(Check::Unproductive, filter.span, message)
        .help(format!("{remedy}, or allow `unproductive`"))
}

fn circular(filter: &Filter) -> Diagnostic {
    match filter.kind {
        FilterKind::Shortest => automata::no_first_match(filter),
        _ => automata::not_regular(filter).help("it leads back to the rule that it stands in"),
    }
}
