//! Warns of a grammar with `skip` and no lexer that cuts its input where a reader would not.
//!
//! `neighbours` finds the tokens that can follow each other, and a short sentence with any two.
//! `samples` spells them, and says whether the two run together.

mod neighbours;
mod samples;

use super::layers::{Layers, Part};
use super::{Allow, Filter, Lowered, filter};
use crate::model::{InputKind, Nonterminal, Symbol};
use crate::util::collections::CollectVec;
use cnf_syntax::check::Check;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use neighbours::{Neighbours, Sentence, Unit};
use samples::Samples;

/// The pairs of tokens that are tried for each warning.
const MAX_PAIRS: usize = 20_000;

/// The inputs among which the shortest is shown.
const MAX_INPUTS: usize = 24;

const HELP: &str =
    "add the `lexer` option, which cuts tokens by longest match; or allow `split_tokens`";

struct Search<'a> {
    lowered: &'a Lowered,
    neighbours: Neighbours,
    samples: Samples,
    skip: Nonterminal,
}

/// It says nothing of a grammar that is too large to look through at little cost.
pub(super) fn warn(
    lowered: &Lowered,
    filters: &[Filter],
    (tight, skip): (&[Nonterminal], Nonterminal),
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    matches!(lowered.grammar.input_kind(), InputKind::Chars | InputKind::Bytes).then_some(())?;
    // `Name & !Keyword` is a token of its own.
    let (mut is_tight, by_left) = (lowered.grammar.flags(tight), lowered.grammar.by_left());
    for &Filter { subject, .. } in filters {
        let right = &lowered.grammar.productions[*by_left[subject.index()].first()?].right;
        is_tight[subject.index()] |=
            matches!(right[..], [Symbol::Nonterminal(only)] if is_tight[only.index()]);
    }
    let tight = lowered.grammar.nonterminals().filter(|one| is_tight[one.index()]).collect_vec();
    let mut layers = Layers::new(lowered, filters, (&tight, Some(skip)), false);
    let (mut spelling, mut faults) = (lowered.clone(), Diagnostics::default());
    filter::apply(&mut spelling, filters, &layers.tokens, Allow::default(), &mut faults);
    (!faults.has_errors()).then_some(())?;

    let samples = Samples::new(&spelling.grammar, &layers, skip)?;
    // A filter might refuse the input that is shown, so none that goes through one is.
    let is_filtered = lowered.grammar.flags(&filters.iter().map(|one| one.subject).collect_vec());
    layers
        .productions
        .retain(|&(index, _)| !is_filtered[lowered.grammar.productions[index].left.index()]);
    let neighbours = Neighbours::new(&lowered.grammar, &layers, |part| samples.of(part).is_some())?;
    let search = Search { lowered, neighbours, samples, skip };
    search.glued().or_else(|| search.mistaken()).into_iter().chain(search.cut_short()).for_each(
        |warning| {
            diagnostics.push(warning.help(HELP));
        },
    );
    Some(())
}

impl Search<'_> {
    /// The rule for names that matches `text`, or a start of it longer than `least`.
    fn rule_of(&self, text: &[u32], least: usize) -> Option<Nonterminal> {
        self.samples
            .matches(text)
            .into_iter()
            .skip(least)
            .flatten()
            .find(|&rule| self.is_name(rule))
    }

    fn is_name(&self, rule: Nonterminal) -> bool {
        rule != self.skip && !self.samples.is_keyword(Part::Token(rule))
    }

    /// The shortest of the first `inputs`, each with what it shows.
    fn shortest<T>(
        &self,
        inputs: &mut dyn Iterator<Item = Option<(Vec<u32>, T)>>,
    ) -> Option<(String, T)> {
        let inputs = inputs.take(MAX_PAIRS).flatten().take(MAX_INPUTS);
        let (input, shown) = inputs.min_by_key(|(input, _)| input.len())?;
        Some((self.samples.text(&input), shown))
    }

    /// A sentence, with `middle` in place of its two tokens.
    fn spell(&self, Sentence { before, after }: &Sentence, middle: &[u32]) -> Option<Vec<u32>> {
        let words = |parts: &[Part]| {
            parts.iter().map(|&part| self.samples.of(part)).collect::<Option<Vec<_>>>()
        };
        let is_letter = |value: Option<&u32>| {
            value.and_then(|&value| char::from_u32(value)).is_some_and(char::is_alphanumeric)
        };
        let mut input = Vec::new();
        for word in [words(before)?, vec![middle], words(after)?].concat() {
            if is_letter(input.last()) && is_letter(word.first()) {
                input.extend(self.samples.of(Part::Token(self.skip))?);
            }
            input.extend(word);
        }
        Some(input)
    }

    fn keyword_warning(
        &self,
        how: &str,
        (input, (rule, keyword)): (String, (Nonterminal, &[u32])),
    ) -> Diagnostic {
        let (rule, keyword) = (self.lowered.rule(rule), self.samples.text(keyword));
        let message = format!(
            "the keyword `{keyword}` can be {how} a `{}`, as it is in `{input}`",
            rule.name
        );
        Diagnostic::lint(Check::SplitTokens, rule.span, message)
    }

    /// A keyword and its neighbour that are one token of a rule.
    fn glued(&self) -> Option<Diagnostic> {
        let mut inputs = self.neighbours.pairs().map(|pair| {
            let [Unit::Token(first), Unit::Token(second)] = pair.units else { return None };
            let side = [first, second].iter().position(|&part| self.samples.is_keyword(part))?;
            let [owns, nexts] = [first, second].map(|part| self.samples.some_of(part));
            let mut texts = owns.iter().flat_map(|&own| nexts.iter().map(move |&next| [own, next]));
            let (both, rule) = texts
                .find_map(|both| Some((both, self.rule_of(&both.concat(), both[0].len())?)))?;
            Some((
                self.spell(&self.neighbours.sentence(pair)?, &both.concat())?,
                (rule, both[side]),
            ))
        });
        Some(self.keyword_warning("found inside", self.shortest(&mut inputs)?))
    }

    /// A keyword that is also a token of a rule which can stand in its place.
    fn mistaken(&self) -> Option<Diagnostic> {
        let keywords = self.neighbours.tokens().filter(|&part| self.samples.is_keyword(part));
        let texts = keywords
            .flat_map(|part| self.samples.some_of(part).into_iter().map(move |text| (part, text)));
        let twins = texts.flat_map(|(keyword, text)| {
            let rules = self.samples.matches(text).pop().into_iter().flatten();
            rules.filter(|&rule| self.is_name(rule)).map(move |rule| (keyword, text, rule))
        });
        let mut inputs = twins.map(|(keyword, text, rule)| {
            let pair = self.neighbours.shared_place(keyword, Part::Token(rule))?;
            let mut sentence = self.neighbours.sentence(pair)?;
            if let Unit::Token(next) = pair.units[1] {
                sentence.after.insert(0, next);
            }
            Some((self.spell(&sentence, text)?, (rule, text)))
        });
        Some(self.keyword_warning("read as", self.shortest(&mut inputs)?))
    }

    /// A comment that is whole both with the next token and without it.
    fn cut_short(&self) -> Option<Diagnostic> {
        let is_blank = |text: &[u32]| {
            text.iter().all(|&value| char::from_u32(value).is_some_and(char::is_whitespace))
        };
        let is_skipped = |text: &[u32]| {
            self.samples.matches(text).pop().is_some_and(|rules| rules.contains(&self.skip))
        };
        let comments = self
            .samples
            .all_of(self.skip)
            .filter(|text| !is_blank(text))
            .take(MAX_INPUTS)
            .collect_vec();
        let candidates = comments
            .iter()
            .flat_map(|&comment| self.neighbours.pairs().map(move |pair| (comment, pair)));
        let mut inputs = candidates.map(|(comment, pair)| {
            let [Unit::Token(first), Unit::Token(second)] = pair.units else { return None };
            let next =
                self.samples.of(second).filter(|next| !is_blank(next) && !is_skipped(next))?;
            let (open, closed) = ([comment, next].concat(), [comment, next, comment].concat());
            let text = [open, closed].into_iter().find(|text| is_skipped(text))?;
            // Nothing is skipped at the end of the input.
            let sentence = self
                .neighbours
                .sentence(pair)
                .filter(|one| text.ends_with(next) || !one.after.is_empty())?;
            Some((self.spell(&sentence, &[self.samples.of(first)?, &text].concat())?, next))
        });
        let (input, next) = self.shortest(&mut inputs)?;
        let message = format!(
            "a skipped comment can end early: in `{input}`, the `{}` in it is read as code",
            self.samples.text(next)
        );
        Some(Diagnostic::lint(Check::SplitTokens, self.lowered.rule(self.skip).span, message))
    }
}
