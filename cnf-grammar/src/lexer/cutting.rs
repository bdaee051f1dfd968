//! Builds the automaton of all tokens, and settles which token wins where several match the same text.

use super::partition::Partition;
use super::unrolling::Unrolled;
use crate::automaton::matching::{Matching, Patterns, Refusal, STEPS};
use crate::automaton::trie;
use crate::lower::program::Program;
use crate::lower::{Annotated, Mark};
use crate::model::{Nonterminal, Symbol};
use crate::util::collections::{CollectVec, Interner, sort_unique};
use crate::util::graph;
use cnf_syntax::check::{Allow, Check};
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};
use cnf_syntax::syntax::Role;

/// The states after which the search for the one token that is to blame gives up.
const BLAME_STATES: usize = 50_000;

/// One alternative of a rule that is a token.
#[derive(Clone)]
pub(super) struct Alternative<'a> {
    pub rule: Nonterminal,
    pub number: u32,
    /// The right sides. Filters may have made several productions of one alternative.
    pub rights: Vec<&'a [Symbol]>,
}

impl Alternative<'_> {
    pub fn is(&self, rule: Nonterminal, number: u32) -> bool {
        (self.rule, self.number) == (rule, number)
    }
}

/// What a state of the automaton means. The numbers are indices into [`Cutting::winners`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Tag {
    pub winner: u32,
    /// The winner among the tokens that need the text to end here.
    pub last: u32,
    /// Whether a token goes on from here beyond its productions.
    pub is_deep: bool,
}

/// What a piece of text is. Winners sort in the order in which they were written.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Winner {
    /// The text counts as each of these literals.
    Literals(Vec<u32>),
    /// One of [`Cutting::alternatives`].
    Alternative(usize),
    Nothing,
}

pub(super) struct Cutting<'a> {
    pub matching: Matching,
    /// The first alternative that matches wins.
    pub alternatives: Vec<Alternative<'a>>,
    pub winners: Vec<Winner>,
    pub tags: Vec<Tag>,
    /// Each skipped token, with a token that wins a tie over it.
    pub ties: Vec<(Nonterminal, Nonterminal)>,
}

impl<'a> Cutting<'a> {
    /// `annotated` has no filters left in its tokens.
    pub fn new(
        annotated: &'a Annotated,
        partition: &Partition,
        program: &Program,
        unrolled: &'a Unrolled,
        skipped: &[Nonterminal],
        allow: Allow,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let grammar = &annotated.grammar;
        let by_left = annotated.grammar.by_left();
        let nullable = grammar.flags(&grammar.nullable());
        for rule in partition
            .tokens
            .iter()
            .filter(|one| nullable[one.index()])
            .map(|&one| annotated.rule(one))
        {
            let help = "make it take at least one character, as `x+` does";
            let is_skipped = skipped.contains(&rule.nonterminal);
            let what = if is_skipped { "skip rule" } else { "token" };
            let message = format!("the {what} `{}` can be empty", rule.name);
            diagnostics.push(match !is_skipped && rule.role != Role::Reserved {
                true => Diagnostic::error(rule.span, message).help(help),
                false => Diagnostic::warning(rule.span, message).help(help),
            });
        }
        let alternatives = alternatives(annotated, &partition.tokens, &by_left, program);
        let literals: Vec<Vec<_>> = partition
            .literals
            .iter()
            .map(|literal| literal.iter().copied().map(Symbol::Terminal).collect_vec())
            .collect_vec();
        let texts = |symbol| vec![std::slice::from_ref(symbol)];
        let mut patterns = literals.iter().map(|literal| vec![&literal[..]]).collect_vec();
        patterns.extend(alternatives.iter().map(|alternative| alternative.rights.clone()));
        patterns.extend(unrolled.last.iter().map(|(_, symbol)| texts(symbol)));
        patterns.push(unrolled.deep.iter().flat_map(|(_, symbol)| texts(symbol)).collect_vec());
        let number =
            |&((rule, number), _): &_| alternatives.iter().position(|one| one.is(rule, number));
        let lasts = unrolled.last.iter().filter_map(number).collect_vec();
        let rights = |left: Nonterminal| {
            by_left[left.index()].iter().map(|&index| &grammar.productions[index].right[..])
        };

        let mut winners = Interner::default();
        let mut tags = Interner::default();
        let mut ties = Vec::new();
        // For each alternative, the winner of one text that the alternative matches.
        let mut rivals = vec![None; alternatives.len()];
        let first_last = literals.len() + alternatives.len();
        let matching = trie::automaton(grammar, &patterns, &mut |matched| {
            let from = |pattern| matched.partition_point(|&one| (one as usize) < pattern);
            let (own, others) = matched[..from(first_last)].split_at(from(literals.len()));
            let others = others.iter().map(|&one| one as usize - literals.len()).collect_vec();
            let winner = winners.number(match (own, &others[..]) {
                ([], []) => Winner::Nothing,
                ([], &[first, ..]) => Winner::Alternative(first),
                _ => Winner::Literals(own.to_vec()),
            });
            for &one in &others {
                rivals[one].get_or_insert(winner);
                let loser = alternatives[one].rule;
                let first = alternatives[others[0]].rule;
                let is_tie =
                    own.is_empty() && skipped.contains(&loser) && !skipped.contains(&first);
                ties.extend(is_tie.then_some((loser, first)));
            }
            let further = &matched[from(first_last)..];
            let last = further.iter().filter_map(|&one| lasts.get(one as usize - first_last)).min();
            let last =
                winners.number(last.map_or(Winner::Nothing, |&one| Winner::Alternative(one)));
            tags.number(Tag {
                winner,
                last,
                is_deep: further.contains(&(patterns.len() as u32 - 1)),
            })
        });
        // A token that wins nowhere in the automaton may still win beyond the automaton.
        for (index, alternative) in alternatives.iter().enumerate() {
            if unrolled.deep.iter().any(|&(rule, _)| rule == alternative.rule) {
                winners.number(Winner::Alternative(index));
            }
        }
        sort_unique(&mut ties);
        let cutting = match matching {
            Ok(matching) => {
                Self { matching, alternatives, winners: winners.keys, tags: tags.keys, ties }
            }
            Err(refusal) => {
                let mut culprit = None;
                let mut states = 0;
                for one in &alternatives {
                    let alone = Patterns::new(grammar, std::slice::from_ref(&one.rights), rights);
                    match alone.automaton(STEPS, |_| 0) {
                        Ok(own) => states += own.machine.nodes.len(),
                        Err(refusal) => culprit = Some((one.rule, refusal)),
                    }
                    if culprit.is_some() || states > BLAME_STATES {
                        break;
                    }
                }
                diagnostics.push(match culprit {
                    Some((rule, refusal)) => {
                        let rule = annotated.rule(rule);
                        unclosed(rule.span.into(), &format!("the token `{}`", rule.name), &refusal)
                    }
                    None => unclosed(Place::Lexer, "all tokens together", &refusal),
                });
                return None;
            }
        };
        if !allow.unreachable {
            cutting.warn_of_losers(annotated, &rivals, diagnostics);
        }
        (!diagnostics.has_errors()).then_some(cutting)
    }

    fn warn_of_losers(
        &self,
        annotated: &Annotated,
        rivals: &[Option<u32>],
        diagnostics: &mut Diagnostics,
    ) {
        let users = graph::reversed(&annotated.grammar.uses());
        let mut wins = vec![false; self.alternatives.len()];
        for winner in &self.winners {
            if let &Winner::Alternative(index) = winner {
                wins[index] = true;
            }
        }
        let indices = (0..self.alternatives.len()).collect_vec();
        for own in indices
            .chunk_by(|&one, &other| self.alternatives[one].rule == self.alternatives[other].rule)
        {
            let rival = own
                .iter()
                .find_map(|&one| rivals[one])
                .filter(|_| !own.iter().any(|&one| wins[one]));
            let help = match rival.map(|tag| &self.winners[tag as usize]) {
                Some(&Winner::Alternative(index)) => {
                    let name = &annotated.rule(self.alternatives[index].rule).name;
                    format!("on a tie the rule written first wins; move it above `{name}`")
                }
                Some(_) => "on a tie a literal wins, or a class in an ordinary rule; use this rule in their place".to_owned(),
                None => continue,
            };
            let rule = annotated.rule(self.alternatives[own[0]].rule);
            // A rule of a file that nothing uses raises no warning.
            let mut users = users[rule.nonterminal.index()]
                .iter()
                .map(|&user| annotated.rule(Nonterminal(user)));
            if matches!(rule.role, Role::Reserved | Role::Skipped)
                && users.all(|user| user.role != Role::Ordinary)
            {
                continue;
            }
            let message = format!(
                "the token `{}` never wins: other tokens match all that it does",
                rule.name
            );
            diagnostics.push(Diagnostic::lint(Check::Unreachable, rule.span, message).help(help));
        }
    }
}

/// The alternatives of each token, in the order in which `parse` tries them.
fn alternatives<'a>(
    annotated: &'a Annotated,
    tokens: &[Nonterminal],
    by_left: &[Vec<usize>],
    program: &Program,
) -> Vec<Alternative<'a>> {
    let mut alternatives: Vec<Alternative<'_>> = Vec::new();
    for &rule in tokens {
        // An ordered alternative may have no production, and still match at the end or beyond the automaton.
        let ordered = program.matches.iter().filter(|(own, _)| *own == rule);
        let mut keys = ordered.map(|&(_, number)| (Mark::TIGHTEST, number)).collect_vec();
        let key = |&index: &usize| {
            let mark = annotated.marks[index];
            (mark.rank(), mark.alternative)
        };
        keys.extend(by_left[rule.index()].iter().map(key));
        sort_unique(&mut keys);
        let first = alternatives.len();
        alternatives.extend(keys.iter().map(|&(_, number)| Alternative {
            rule,
            number,
            rights: Vec::new(),
        }));
        for index in &by_left[rule.index()] {
            let own = first + keys.partition_point(|&other| other < key(index));
            alternatives[own].rights.push(&annotated.grammar.productions[*index].right);
        }
    }
    alternatives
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
