//! Trees, counts and ambiguity: by the linear way if that gets through, and else by the chooser.

use super::lexed::{self, lexes};
use super::{Given, Recognizer};
use crate::input::{Items, Values};
use crate::parse::{
    self, Ambiguity, Chooser, Count, Derivations, Entry, Job, Linear, Offsets, Places, Tree,
};
use crate::pool::TreeCaches;
use crate::stop::Stop;
use crate::tables::ParseTables;
use crate::tables::forests::{ALL, RANKED, tables};
use crate::{Error, Limits};
use alloc::vec::Vec;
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

pub(super) use with_items;

/// The error for a `stop`. Its place, and what was expected, are found in a second run.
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

fn chooser<'g, const FOREST: usize>(
    grammar: &'g impl Recognizer,
    items: impl Items,
    places: impl Places,
    limits: Limits,
) -> Result<Chooser<'g>, Stop> {
    let mut chooser = Chooser::new::<FOREST>(grammar, items, limits)?;
    chooser.place(places).map(|()| chooser)
}

#[inline(always)]
fn job<'a, I>(
    tables: &'a ParseTables<'a>,
    input: I,
    limits: Limits,
    is_last_resort: bool,
) -> Job<'a, I> {
    Job { forest: &tables.forest, alphabet: &tables.terminals, input, limits, is_last_resort }
}

/// Runs `linear` on its credit, then `chooser`, and then `linear` as the last resort, until one decides.
#[inline(always)]
fn first_to_decide<T>(
    caches: Option<&TreeCaches>,
    forest: usize,
    linear: impl Fn(&mut Linear, bool) -> Result<T, Stop>,
    chooser: impl Fn() -> Result<T, Stop>,
) -> Result<T, Stop> {
    let Some(caches) = caches else { return chooser() };
    let mut refusal = None;
    // A loop, so that there is one copy of `linear`.
    loop {
        let linear = caches.with(
            forest,
            #[inline(always)]
            |cache| linear(cache, refusal.is_some()),
        );
        if let Ok(_) | Err(Stop::Syntax(_)) = linear {
            return linear;
        }
        refusal = match refusal.map_or_else(&chooser, Err) {
            Err(limit @ (Stop::Memory | Stop::Work)) if refusal.is_none() => Some(limit),
            last => return last,
        };
    }
}

/// The nodes of the preferred tree in one of the forests. `rule` gives the rule of each number.
#[inline(always)]
pub(super) fn entries<const FOREST: usize, R: Copy>(
    grammar: &impl Recognizer,
    (items, places): (impl Items, impl Places),
    limits: Limits,
    rule: impl Fn(usize) -> R + Copy,
) -> Result<Vec<Entry<R>>, Stop> {
    first_to_decide(
        grammar.__tree_caches(),
        FOREST,
        #[inline(always)]
        |cache, is_last| {
            cache.tree(job(&tables::<FOREST>(grammar), items, limits, is_last), places, rule)
        },
        || parse::first_tree(chooser::<FOREST>(grammar, items, places, limits)?, rule),
    )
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

/// What `several` finds among all derivations, or `None` if there is plainly just one.
fn if_several<G: Recognizer, T>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
    several: impl Fn(Chooser<'_>) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    with_items!(grammar: G, input, limits, |items, places| first_to_decide(
        grammar.__tree_caches(),
        ALL,
        |cache, is_last| {
            cache.only_one(job(&grammar.parse_tables(), items, limits, is_last)).map(|()| None)
        },
        || several(chooser::<ALL>(grammar, items, places, limits)?).map(Some),
    ))
}

pub(super) fn count<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Count, Error> {
    match if_several(grammar, input, limits, parse::count) {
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
    if_several(grammar, input, limits, |chooser| {
        parse::ambiguity(chooser, |rule| grammar.__rule(rule))
    })
    .map(Option::flatten)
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
        let chooser = with_items!(grammar: G, input, limits, |items, places| chooser::<ALL>(grammar, items, places, limits))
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
