//! The bodies of `parse`, `parses`, `count` and `ambiguity`.

use super::{GrammarInput, Recognizer};
use crate::dispatch::lexed::{lexes, tokens};
use crate::dispatch::trees::{chart_parser, entries, if_several};
use crate::error::Error;
use crate::input::Values;
use crate::limits::{Limits, Stop};
use crate::parser::chart::{self, Ambiguity, ChartParser, Count, Derivations};
use crate::parser::spans::Offsets;
use crate::tables::tree_kinds::{ALL, RANKED};
use crate::tree::Tree;
use core::fmt;

type TreeOf<'a, G> = Tree<'a, <G as Recognizer>::Input<'a>, <G as Recognizer>::Rule>;

/// Runs `$job` with the items of an input, their spans, and the limits that are left. With a lexer the
/// items are tokens.
macro_rules! with_items {
    ($grammar:ident: $type:ty, $input:ident, $limits:ident, |$items:ident, $places:pat_param| $job:expr) => {
        if lexes!($type, $grammar) {
            tokens::cut($grammar, <$type>::__view($input), $limits).and_then(
                |(values, spans, $limits)| {
                    let $items = Values(&values);
                    let $places = &spans;
                    $job
                },
            )
        } else {
            let $items = GrammarInput::<$type>($input);
            let $places = Offsets;
            $job
        }
    };
}

pub(super) use with_items;

/// The error for `stop`. The place of a syntax error, and what was expected there, are found in a second
/// run.
#[cold]
pub(super) fn explain<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
    stop: Stop,
) -> Error {
    let explained =
        matches!(stop, Stop::Syntax(_)).then(|| grammar.check_with(input, limits).err());
    explained.flatten().unwrap_or_else(|| Error::new(stop, G::__view(input)))
}

pub(super) fn first_tree<'a, G: Recognizer>(
    grammar: &G,
    input: G::Input<'a>,
    limits: Limits,
) -> Result<TreeOf<'a, G>, Error> {
    let rule = |rule| grammar.__rule(rule);
    with_items!(grammar: G, input, limits, |items, places| entries::<RANKED, _>(grammar, (items, places), limits, rule))
        .map(|entries| Tree::new(input, G::__view(input), entries))
        .map_err(|stop| explain(grammar, input, limits, stop))
}

/// The result of `several` on all derivations, or `None` if there is plainly just one derivation.
fn among_all<G: Recognizer, T>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
    several: impl Fn(ChartParser<'_>) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    with_items!(grammar: G, input, limits, |items, places| if_several(grammar, (items, places), limits, &several))
}

pub(super) fn count<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Count, Error> {
    match among_all(grammar, input, limits, chart::count) {
        Ok(count) => Ok(count.unwrap_or_else(Count::one)),
        Err(Stop::Syntax(_)) => Ok(Count::ZERO),
        Err(limit) => Err(Error::limit(limit)),
    }
}

pub(super) fn ambiguity<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Option<Ambiguity<G::Rule>>, Error> {
    among_all(grammar, input, limits, |parser| {
        chart::ambiguity(parser, |rule| grammar.__rule(rule))
    })
    .map(Option::flatten)
    .map_err(|stop| explain(grammar, input, limits, stop))
}

/// An iterator over the derivations of an input. [`Recognizer::parses`] returns it.
///
/// The iterator never ends if there are infinitely many derivations. The [`Limits`] apply to each tree
/// separately, and nothing follows an error. Derivations that differ only inside a group or a repeat
/// give trees that look alike.
pub struct Parses<'g, 'a, G: Recognizer> {
    grammar: &'g G,
    input: G::Input<'a>,
    derivations: Derivations<'g>,
    /// Two copies of the tree of `parse`, if precedence may make that tree differ from the first
    /// derivation. One copy is yielded first. The other recognizes the tree when it comes again, so that
    /// it is left out.
    ranked: [Option<TreeOf<'a, G>>; 2],
}

impl<'g, 'a, G: Recognizer> Parses<'g, 'a, G> {
    pub(super) fn new(grammar: &'g G, input: G::Input<'a>, limits: Limits) -> Result<Self, Error> {
        let parser = with_items!(grammar: G, input, limits, |items, places| chart_parser::<ALL>(grammar, items, places, limits))
            .map_err(|stop| explain(grammar, input, limits, stop))?;
        let first = grammar
            .ranked_grammar()
            .is_some()
            .then(|| first_tree(grammar, input, limits))
            .transpose()?;
        Ok(Self {
            grammar,
            input,
            derivations: Derivations::new(parser),
            ranked: [first.clone(), first],
        })
    }
}

impl<'a, G: Recognizer> Iterator for Parses<'_, 'a, G> {
    type Item = Result<Tree<'a, G::Input<'a>, G::Rule>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Self { grammar, input, derivations, ranked: [first, given] } = self;
        if let Some(first) = first.take() {
            return Some(Ok(first));
        }
        loop {
            let entries = derivations.next(|rule| grammar.__rule(rule))?;
            let tree = entries.map(|entries| Tree::new(*input, G::__view(*input), entries));
            if given.take_if(|given| tree.as_ref() == Ok(given)).is_none() {
                return Some(tree.map_err(Error::limit));
            }
        }
    }
}

impl<G: Recognizer> core::iter::FusedIterator for Parses<'_, '_, G> {}

impl<G: Recognizer> fmt::Debug for Parses<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").finish_non_exhaustive()
    }
}
