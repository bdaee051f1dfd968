//! Trees, counts and ambiguity: by the linear way if that gets through, and else by the chooser.

use super::lexed::{self, lexes};
use super::{Given, Recognizer};
use crate::input::{Items, Values};
use crate::parse::{
    self, Ambiguity, Chooser, Count, Derivations, Job, Mode, Offsets, Places, Tree,
};
use crate::stop::Stop;
use crate::tables::ParseTables;
use crate::{Error, Limits};
use core::fmt;

type TreeOf<'a, G> = Tree<'a, <G as Recognizer>::Input<'a>, <G as Recognizer>::Rule>;

/// Gives `$job` the items of an input, where those are, and the limits that are left.
macro_rules! with_items {
    ($grammar:ident: $type:ty, $input:ident, $limits:ident, |$items:ident, $places:pat_param| $job:expr) => {
        if lexes!($type, $grammar) {
            lexed::cut($grammar, <$type>::__view($input), $limits).and_then(
                |(values, spans, $limits)| {
                    let ($items, $places) = (Values(&values), &spans);
                    $job
                },
            )
        } else {
            let ($items, $places) = (Given::<$type>($input), Offsets);
            $job
        }
    };
}

/// The error for a `stop`. Its place, and what was expected, are found in a second run.
#[cold]
fn explain<G: Recognizer>(grammar: &G, input: G::Input<'_>, limits: Limits, stop: Stop) -> Error {
    match stop {
        Stop::Syntax(_) => grammar.check_with(input, limits).expect_err("the engines agree"),
        limit => Error::limit(limit),
    }
}

/// The chooser among all derivations, or only among those that keep to the precedences if `RANKED`.
fn chooser<'g, const RANKED: bool>(
    grammar: &'g impl Recognizer,
    items: impl Items,
    places: impl Places,
    limits: Limits,
) -> Result<Chooser<'g>, Stop> {
    let mut chooser = Chooser::new::<RANKED>(grammar, items, limits)?;
    chooser.place(places).map(|()| chooser)
}

#[inline(always)]
fn job<'a, I>(tables: &'a ParseTables<'a>, input: I, limits: Limits) -> Job<'a, I> {
    Job { forest: &tables.forest, alphabet: &tables.terminals, input, limits }
}

pub(super) fn first_tree<'a, G: Recognizer>(
    grammar: &G,
    input: G::Input<'a>,
    limits: Limits,
) -> Result<TreeOf<'a, G>, Error> {
    let (source, rule) = ((input, G::__view(input)), |rule| grammar.__rule(rule));
    with_items!(grammar: G, input, limits, |items, places| {
        let linear = grammar.__tree_caches().map(|caches| {
            caches.with(Mode::Tree, #[inline(always)] |cache| {
                parse::linear_tree(cache, job(&grammar.ranked_tables(), items, limits), places, source, rule)
            })
        });
        match linear {
            Some(decided @ (Ok(_) | Err(Stop::Syntax(_)))) => decided,
            _ => chooser::<true>(grammar, items, places, limits).and_then(|chooser| parse::first_tree(chooser, source, rule)),
        }
    })
    .map_err(|stop| explain(grammar, input, limits, stop))
}

/// The chooser among all derivations, or `None` if there is just one.
fn chooser_of_several<'g, G: Recognizer>(
    grammar: &'g G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Option<Chooser<'g>>, Stop> {
    with_items!(grammar: G, input, limits, |items, places| {
        let linear = grammar.__tree_caches().map(|caches| {
            caches.with(Mode::Count, |cache| cache.only_one(job(&grammar.parse_tables(), items, limits)))
        });
        match linear {
            Some(decided @ (Ok(()) | Err(Stop::Syntax(_)))) => decided.map(|()| None),
            _ => chooser::<false>(grammar, items, places, limits).map(Some),
        }
    })
}

pub(super) fn count<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Count, Error> {
    match chooser_of_several(grammar, input, limits) {
        Err(Stop::Syntax(_)) => Ok(Count::ZERO),
        Ok(None) => Ok(Count::one()),
        Ok(Some(chooser)) => parse::count(chooser).map_err(Error::limit),
        Err(limit) => Err(Error::limit(limit)),
    }
}

pub(super) fn ambiguity<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Option<Ambiguity<G::Rule>>, Error> {
    chooser_of_several(grammar, input, limits)
        .and_then(|chooser| {
            chooser
                .map_or(Ok(None), |chooser| parse::ambiguity(chooser, |rule| grammar.__rule(rule)))
        })
        .map_err(|stop| explain(grammar, input, limits, stop))
}

/// Every derivation of an input: see [`Recognizer::parses`].
///
/// It never ends if there are infinitely many. The [`Limits`] hold for each tree, and an error is
/// the last item. Derivations that differ only inside a group or a repeat give trees that look alike.
pub struct Parses<'g, 'a, G: Recognizer> {
    grammar: &'g G,
    input: G::Input<'a>,
    derivations: Derivations<'g>,
    /// The tree of `parse`, if precedence may make it another than the first derivation: to give
    /// first, and to leave out when it comes again.
    ranked: [Option<TreeOf<'a, G>>; 2],
}

impl<'g, 'a, G: Recognizer> Parses<'g, 'a, G> {
    pub(super) fn new(grammar: &'g G, input: G::Input<'a>, limits: Limits) -> Result<Self, Error> {
        let chooser = with_items!(grammar: G, input, limits, |items, places| chooser::<false>(grammar, items, places, limits))
            .map_err(|stop| explain(grammar, input, limits, stop))?;
        let first = grammar
            .ranked_tables()
            .forest
            .is_ranked
            .then(|| first_tree(grammar, input, limits))
            .transpose()?;
        Ok(Self {
            grammar,
            input,
            derivations: Derivations::new(chooser),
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
            let tree =
                derivations.next((*input, G::__view(*input)), |rule| grammar.__rule(rule))?;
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
