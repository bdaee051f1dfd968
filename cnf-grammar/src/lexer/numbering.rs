//! Makes the winners of a lexer the values of a grammar of tokens.
//!
//! A set of literals is a pattern, and so is a rule. A rule's further alternatives are values that
//! count as the rule's pattern, as overlaps do, so that a tree can tell them apart and a list of
//! strings need not.

use super::cutting::{Cutting, Winner};
use super::partition::Partition;
use crate::automaton::machine::Node;
use crate::lower::{Annotated, Literals};
use crate::model::values::Values;
use crate::model::vocabulary::{Pattern, Spelling, Vocabulary};
use crate::model::{InputKind, Nonterminal, Symbol, Terminal};
use crate::util::collections::{CollectVec, Map, sort_by_key};
use crate::write::rules::set_text;
use cnf_runtime::__builder::tables::NONE;
use cnf_syntax::syntax::Role;

/// What errors call the tokens: see the runtime's `Names`.
#[derive(Clone, Default)]
pub(crate) struct TokenNames {
    pub texts: Vec<String>,
    pub chars: Vec<Vec<u32>>,
    pub patterns: Vec<u32>,
    pub titles: Vec<String>,
}

pub(super) struct Numbering {
    pub vocabulary: Vocabulary,
    /// The value of each winner.
    pub values: Vec<u32>,
    /// For each value, its place in the order that settles ties.
    pub ranks: Vec<u32>,
    pub first_skipped: u32,
    /// The terminal of each literal.
    pub literals: Vec<Terminal>,
    /// Each alternative that can win, with its rule and its terminal.
    pub alternatives: Vec<(Nonterminal, u32, Terminal)>,
    pub names: TokenNames,
}

impl Numbering {
    /// The value of a text that is no token.
    pub fn no_token(&self) -> u32 {
        self.vocabulary.patterns.len() as u32
    }

    /// `printed` has the name that each token has in printed rules.
    pub fn new(
        annotated: &Annotated,
        strings: &Literals,
        partition: &Partition,
        cutting: &Cutting<'_>,
        skips: &[Nonterminal],
        printed: &[String],
    ) -> Self {
        let printed: Map<_, _> = partition.tokens.iter().copied().zip(printed).collect();
        let mut order = (0..cutting.winners.len()).collect_vec();
        sort_by_key(&mut order, |&winner| &cutting.winners[winner]);
        let mut vocabulary = Vocabulary { kind: InputKind::Tokens, ..Vocabulary::default() };
        let mut names = TokenNames::default();
        let mut values = vec![NONE; order.len()];
        let singles = single_characters(cutting, annotated);
        let mut matches = vec![Vec::new(); partition.literals.len()];
        let mut further = Vec::new();
        let mut skipped = Vec::new();
        let mut last_rule = None;
        for &winner in &order {
            let pattern = vocabulary.patterns.len() as u32;
            let (spelling, text) = match &cutting.winners[winner] {
                Winner::Literals(literals) => {
                    literals.iter().for_each(|&literal| matches[literal as usize].push(pattern));
                    let written = literals
                        .iter()
                        .filter_map(|&one| strings.get(&partition.literals[one as usize]));
                    match written.min_by_key(|literal| literal.any_case) {
                        Some(literal) => (literal.spelling(), literal.text()),
                        None => {
                            let spelling =
                                set_text(&annotated.grammar.vocabulary, &singles[winner]);
                            (spelling.clone(), spelling)
                        }
                    }
                }
                &Winner::Alternative(index) => {
                    let rule = cutting.alternatives[index].rule;
                    if skips.contains(&rule) {
                        skipped.push(winner);
                        continue;
                    } else if last_rule.replace(rule) == Some(rule) {
                        further.push(winner);
                        vocabulary.overlaps.push(vec![pattern - 1]);
                        continue;
                    }
                    (printed[&rule].clone(), annotated.rule(rule).name.clone())
                }
                Winner::Nothing => continue,
            };
            values[winner] = pattern;
            vocabulary.patterns.push(Pattern::lexed(spelling));
            names.texts.push(text);
            names.chars.push(singles[winner].ends());
        }
        let patterns = vocabulary.patterns.len() as u32;
        further
            .iter()
            .chain(&skipped)
            .zip(patterns + 1..)
            .for_each(|(&winner, value)| values[winner] = value);
        names.patterns =
            (0..=patterns).chain(vocabulary.overlaps.iter().map(|set| set[0])).collect_vec();
        names.titles = vec![String::new(); names.patterns.len() + skipped.len()];

        let mut ranks = vec![NONE; names.titles.len()];
        for (rank, &winner) in (0..).zip(&order).filter(|&(_, &winner)| values[winner] != NONE) {
            ranks[values[winner] as usize] = rank;
        }
        let mut alternatives = Vec::new();
        for &winner in &order {
            let Winner::Alternative(index) = cutting.winners[winner] else { continue };
            let alternative = &cutting.alternatives[index];
            let value = values[winner];
            let is_skipped = skips.contains(&alternative.rule);
            // A comment is better known by its own name than by the name of the skip rule.
            let named = match alternative.rights[..] {
                [&[Symbol::Nonterminal(only)]]
                    if is_skipped && annotated.role(alternative.rule) != Role::Skipped =>
                {
                    annotated.grammar.owner(only)
                }
                _ => alternative.rule,
            };
            let rule = annotated.rule(named);
            names.titles[value as usize] =
                rule.label.clone().unwrap_or_else(|| format!("the `{}`", rule.name));
            if !is_skipped {
                let spelling = Spelling::Patterns(vec![names.patterns[value as usize]]);
                alternatives.push((
                    alternative.rule,
                    alternative.number,
                    vocabulary.add(spelling, Values::only(value)),
                ));
            }
        }
        let literal = |patterns: Vec<u32>| {
            let values = Values::new(patterns.iter().map(|&one| (one, one)));
            vocabulary.add(Spelling::Patterns(patterns), values)
        };
        let literals = matches.into_iter().map(literal).collect_vec();
        Self {
            vocabulary,
            values,
            ranks,
            first_skipped: names.patterns.len() as u32,
            literals,
            alternatives,
            names,
        }
    }
}

/// For each winner that is literals, the characters that are such a token on their own.
fn single_characters(
    Cutting { matching, winners, tags, .. }: &Cutting<'_>,
    annotated: &Annotated,
) -> Vec<Values> {
    let nodes = &matching.machine.nodes;
    let mut singles = vec![Vec::new(); winners.len()];
    if let Node::Scan { edges, .. } = &nodes[matching.machine.start.index()] {
        for (first, last, class) in matching.cnf.spans() {
            let mut node = &nodes[edges[class as usize].index()];
            if let Node::Push { state, .. } = node {
                node = &nodes[state.index()];
            }
            if let &Node::Scan { tag, .. } = node
                && let winner = tags[tag as usize].winner as usize
                && matches!(winners[winner], Winner::Literals(_))
            {
                singles[winner].push((first, last.min(annotated.grammar.vocabulary.last_value())));
            }
        }
    }
    singles.into_iter().map(Values::new).collect_vec()
}
