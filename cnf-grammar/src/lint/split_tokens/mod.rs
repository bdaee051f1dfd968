//! The check `split_tokens`: a grammar with `skip` and no lexer cuts its input where a person would not.
//!
//! `neighbours` finds the tokens that can follow each other, and a short sentence with any two of them.
//! `samples` spells the tokens, and says whether two of them run together.

mod neighbours;
mod samples;

use crate::lexer::partition::{Coverage, Part, Partition};
use crate::lower::{Annotated, Filter, Lexical};
use crate::model::{InputKind, Nonterminal, Symbol};
use crate::rewrite::filter;
use crate::util::collections::CollectVec;
use cnf_syntax::check::{Allow, Check};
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
    annotated: &'a Annotated,
    neighbours: Neighbours,
    samples: Samples,
    skip: Nonterminal,
}

/// Warns of keywords and comments that can be cut in two ways. `None`, with no warning, for a grammar that
/// has no skip rule, is not over text, or is too large to look through at little cost.
pub(crate) fn check(
    annotated: &Annotated,
    filters: &[Filter],
    lexical: &Lexical,
    diagnostics: &mut Diagnostics,
) -> Option<()> {
    let skip = lexical.skip?;
    let tight = &lexical.tight;
    matches!(annotated.grammar.input_kind(), InputKind::Chars | InputKind::Bytes).then_some(())?;
    // `Name & !Keyword` is a token of its own.
    let mut is_tight = annotated.grammar.flags(tight);
    let by_left = annotated.grammar.by_left();
    for &Filter { subject, .. } in filters {
        let right = &annotated.grammar.productions[*by_left[subject.index()].first()?].right;
        is_tight[subject.index()] |=
            matches!(right[..], [Symbol::Nonterminal(only)] if is_tight[only.index()]);
    }
    let tight = annotated.grammar.nonterminals().filter(|one| is_tight[one.index()]).collect_vec();
    let mut partition = Partition::new(annotated, filters, &tight, Some(skip), Coverage::Reachable);
    let mut spelling = annotated.clone();
    let mut faults = Diagnostics::default();
    filter::apply(&mut spelling, filters, &partition.tokens, Allow::default(), &mut faults);
    (!faults.has_errors()).then_some(())?;

    let samples = Samples::new(&spelling.grammar, &partition, skip)?;
    // A filter might refuse the input that is shown, so no input that goes through a filter is shown.
    let is_filtered = annotated.grammar.flags(&filters.iter().map(|one| one.subject).collect_vec());
    partition
        .productions
        .retain(|&(index, _)| !is_filtered[annotated.grammar.productions[index].left.index()]);
    let neighbours =
        Neighbours::new(&annotated.grammar, &partition, |part| samples.of(part).is_some())?;
    let search = Search { annotated, neighbours, samples, skip };
    search.glued().or_else(|| search.mistaken()).into_iter().chain(search.cut_short()).for_each(
        |warning| {
            diagnostics.push(warning.help(HELP));
        },
    );
    Some(())
}

impl Search<'_> {
    /// The rule for names that matches `text`, or a prefix of `text` that is longer than `least`.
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

    /// The shortest of the first few `inputs`, with the finding that it shows.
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
        input: &str,
        rule: Nonterminal,
        keyword: &[u32],
    ) -> Diagnostic {
        let rule = self.annotated.rule(rule);
        let keyword = self.samples.text(keyword);
        let message = format!(
            "the keyword `{keyword}` can be {how} a `{}`, as it is in `{input}`",
            rule.name
        );
        Diagnostic::lint(Check::SplitTokens, rule.span, message)
    }

    /// Looks for a keyword and its neighbour that together are one token of a rule.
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
        let (input, (rule, keyword)) = self.shortest(&mut inputs)?;
        Some(self.keyword_warning("found inside", &input, rule, keyword))
    }

    /// Looks for a keyword that is also a token of a rule which can stand in the keyword's place.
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
        let (input, (rule, keyword)) = self.shortest(&mut inputs)?;
        Some(self.keyword_warning("read as", &input, rule, keyword))
    }

    /// Looks for a comment that is whole both with the next token and without that token.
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
        Some(Diagnostic::lint(Check::SplitTokens, self.annotated.rule(self.skip).span, message))
    }
}
