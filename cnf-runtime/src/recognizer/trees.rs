//! Trees, counts and ambiguity, with errors that say what was expected.

use super::lexed::{self, lexes};
use super::{Given, Recognizer};
use crate::parse::{self, Ambiguity, Chooser, Count, Derivations, Tree};
use crate::stop::Stop;
use crate::{Error, Limits};
use core::fmt;

fn chooser<'g, G: Recognizer>(
    grammar: &'g G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Chooser<'g>, Stop> {
    if lexes!(G, grammar) {
        lexed::chooser(grammar, G::__view(input), limits)
    } else {
        Chooser::new(grammar, Given::<G>(input), limits)
    }
}

/// The error for a `stop`. What was expected is found in a second run.
fn explain<G: Recognizer>(grammar: &G, input: G::Input<'_>, limits: Limits, stop: Stop) -> Error {
    let explained =
        matches!(stop, Stop::Syntax(_)).then(|| grammar.check_with(input, limits).err());
    explained.flatten().unwrap_or_else(|| Error::new(stop, G::__view(input)))
}

pub(super) fn first_tree<'a, G: Recognizer>(
    grammar: &G,
    input: G::Input<'a>,
    limits: Limits,
) -> Result<Tree<'a, G::Input<'a>, G::Rule>, Error> {
    chooser(grammar, input, limits)
        .and_then(|chooser| {
            parse::first_tree(chooser, (input, G::__view(input)), |rule| grammar.__rule(rule))
        })
        .map_err(|stop| explain(grammar, input, limits, stop))
}

pub(super) fn count<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Count, Error> {
    match chooser(grammar, input, limits) {
        Err(Stop::Syntax(_)) => Ok(Count::ZERO),
        chooser => chooser.and_then(parse::count).map_err(Error::limit),
    }
}

pub(super) fn ambiguity<G: Recognizer>(
    grammar: &G,
    input: G::Input<'_>,
    limits: Limits,
) -> Result<Option<Ambiguity<G::Rule>>, Error> {
    chooser(grammar, input, limits)
        .and_then(|chooser| parse::ambiguity(chooser, |rule| grammar.__rule(rule)))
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
}

impl<'g, 'a, G: Recognizer> Parses<'g, 'a, G> {
    pub(super) fn new(grammar: &'g G, input: G::Input<'a>, limits: Limits) -> Result<Self, Error> {
        let chooser = chooser(grammar, input, limits)
            .map_err(|stop| explain(grammar, input, limits, stop))?;
        Ok(Self { grammar, input, derivations: Derivations::new(chooser) })
    }
}

impl<'a, G: Recognizer> Iterator for Parses<'_, 'a, G> {
    type Item = Result<Tree<'a, G::Input<'a>, G::Rule>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Self { grammar, input, derivations } = self;
        let tree = derivations.next((*input, G::__view(*input)), |rule| grammar.__rule(rule))?;
        Some(tree.map_err(Error::limit))
    }
}

impl<G: Recognizer> core::iter::FusedIterator for Parses<'_, '_, G> {}

impl<G: Recognizer> fmt::Debug for Parses<'_, '_, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parses").finish_non_exhaustive()
    }
}
