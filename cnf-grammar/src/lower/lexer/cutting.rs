//! The automaton of all tokens, and who wins where several match.

use crate::automaton::matching::{Matching, Patterns, Refusal, STEPS};
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::graph::Interner;
use crate::lower::layers::Layers;
use crate::lower::{Allow, Lowered};
use crate::model::{Nonterminal, Symbol};
use std::collections::BTreeMap;

/// One alternative of a rule that is a token.
#[derive(Clone)]
pub(super) struct Alternative<'a> {
    pub rule: Nonterminal,
    pub number: u32,
    /// Filters may have made several of one.
    pub rights: Vec<&'a [Symbol]>,
}

/// What a piece of text is. They sort as they were written.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Winner {
    /// It counts as each of these.
    Literals(Vec<u32>),
    /// One of [`Cutting::alternatives`].
    Alternative(usize),
    Nothing,
}

pub(super) struct Cutting<'a> {
    pub matching: Matching,
    /// The first that matches wins.
    pub alternatives: Vec<Alternative<'a>>,
    /// By tag.
    pub winners: Vec<Winner>,
}

impl<'a> Cutting<'a> {
    /// `lowered` has no filters left in its tokens.
    pub fn new(
        lowered: &'a Lowered,
        layers: &Layers,
        skip: Option<Nonterminal>,
        allow: Allow,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let (grammar, by_left) = (&lowered.grammar, lowered.grammar.by_left());
        let nullable = grammar.flags(&grammar.nullable());
        for rule in
            layers.tokens.iter().filter(|one| nullable[one.index()]).map(|&one| lowered.rule(one))
        {
            let help = "make it take at least one character, as `x+` does";
            diagnostics.push(match Some(rule.nonterminal) == skip {
                true => Diagnostic::warning(
                    rule.span,
                    format!("the skip rule `{}` can be empty", rule.name),
                )
                .help(help),
                false => {
                    Diagnostic::error(rule.span, format!("the token `{}` can be empty", rule.name))
                        .help(help)
                }
            });
        }
        let mut alternatives = Vec::new();
        for &rule in &layers.tokens {
            // This is the order in which `parse` tries them.
            let mut own: BTreeMap<_, Vec<_>> = BTreeMap::new();
            for &index in &by_left[rule.index()] {
                let mark = lowered.marks[index];
                let key = (mark.level.map_or(u64::MAX, u64::from), mark.alternative);
                own.entry(key).or_default().push(&grammar.productions[index].right[..]);
            }
            alternatives.extend(own.into_iter().map(|((_, number), rights)| Alternative {
                rule,
                number,
                rights,
            }));
        }
        let literals: Vec<Vec<_>> = layers
            .literals
            .iter()
            .map(|literal| literal.iter().copied().map(Symbol::Terminal).collect())
            .collect();
        let patterns: Vec<_> = (literals.iter().map(|literal| vec![&literal[..]]))
            .chain(alternatives.iter().map(|alternative| alternative.rights.clone()))
            .collect();
        let rights = |left: Nonterminal| {
            by_left[left.index()].iter().map(|&index| &grammar.productions[index].right[..])
        };
        let automaton = |patterns: &[_], tag: &mut dyn FnMut(&[u32]) -> u32| {
            Patterns::new(&grammar.vocabulary, patterns, rights).automaton(STEPS, tag)
        };

        let mut winners = Interner::default();
        // For each alternative, one winner over it.
        let mut rivals = vec![None; alternatives.len()];
        let matching = automaton(&patterns, &mut |matched| {
            let (own, others) =
                matched.split_at(matched.partition_point(|&one| (one as usize) < literals.len()));
            let tag = winners.number(match (own, others) {
                ([], []) => Winner::Nothing,
                ([], &[first, ..]) => Winner::Alternative(first as usize - literals.len()),
                _ => Winner::Literals(own.to_vec()),
            });
            others
                .iter()
                .for_each(|&one| _ = rivals[one as usize - literals.len()].get_or_insert(tag));
            tag
        });
        let cutting = match matching {
            Ok(matching) => Self { matching, alternatives, winners: winners.keys },
            Err(refusal) => {
                let alone = |one: &Alternative<'a>| {
                    Some((
                        one.rule,
                        automaton(std::slice::from_ref(&one.rights), &mut |_| 0).err()?,
                    ))
                };
                diagnostics.push(match alternatives.iter().find_map(alone) {
                    Some((rule, refusal)) => {
                        let rule = lowered.rule(rule);
                        unclosed(rule.span.into(), &format!("the token `{}`", rule.name), &refusal)
                    }
                    None => unclosed(Place::Lexer, "all tokens together", &refusal),
                });
                return None;
            }
        };
        if !allow.unreachable {
            cutting.warn_of_losers(lowered, &rivals, diagnostics);
        }
        (!diagnostics.has_errors()).then_some(cutting)
    }

    fn warn_of_losers(
        &self,
        lowered: &Lowered,
        rivals: &[Option<u32>],
        diagnostics: &mut Diagnostics,
    ) {
        let mut wins = vec![false; self.alternatives.len()];
        for winner in &self.winners {
            if let &Winner::Alternative(index) = winner {
                wins[index] = true;
            }
        }
        let indices: Vec<_> = (0..self.alternatives.len()).collect();
        for own in indices
            .chunk_by(|&one, &other| self.alternatives[one].rule == self.alternatives[other].rule)
        {
            let rival = own
                .iter()
                .find_map(|&one| rivals[one])
                .filter(|_| !own.iter().any(|&one| wins[one]));
            let help = match rival.map(|tag| &self.winners[tag as usize]) {
                Some(&Winner::Alternative(index)) => {
                    let name = &lowered.rule(self.alternatives[index].rule).name;
                    format!("on a tie the rule written first wins; move it above `{name}`")
                }
                Some(_) => "on a tie a literal wins, or a class in an ordinary rule; use this rule in their place".to_owned(),
                None => continue,
            };
            let rule = lowered.rule(self.alternatives[own[0]].rule);
            let message = format!(
                "the token `{}` never wins: other tokens match all that it does",
                rule.name
            );
            diagnostics.push(Diagnostic::warning(rule.span, message).help(help));
        }
    }
}

fn unclosed(place: Place, what: &str, refusal: &Refusal) -> Diagnostic {
    match refusal {
        Refusal::Grows => Diagnostic::error(
            place,
            format!("the automaton for {what} does not close: the input leaves open how deeply it is nested"),
        )
        .help("in a token that nests, spell the text between the brackets one character at a time, as the manual's page on the lexer does"),
        Refusal::TooLarge => Diagnostic::error(place, format!("the automaton for {what} is larger than the limit allows"))
            .help("use fewer counted repeats, above all after a repeat that overlaps with them"),
    }
}
