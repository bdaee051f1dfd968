//! A short text for each token, and which rules match a text.

use crate::automaton::machine::{Machine, Node, NodeId};
use crate::automaton::matching::{Matching, Patterns};
use crate::lexer::partition::{Part, Partition};
use crate::model::{Grammar, Nonterminal, Origin, Symbol, Terminal};
use crate::util::collections::{CollectVec, Interner, Set, sort};
use cnf_runtime::__builder::StackSymbol;

/// The steps for each attempt at the automaton. A warning is not worth a long build.
const STEPS: u64 = 300_000;

/// The places in the automaton that get a text.
const MAX_PLACES: usize = 1_000;

/// The texts of one rule that are tried beside a keyword.
const MAX_TEXTS: usize = 3;

/// The characters that a sample is best made of.
const NICE: &str = "xabcdefghijklmnopqrstuvwyz1023456789XABCDEFGHIJKLMNOPQRSTUVWYZ";

type Place = (NodeId, Vec<StackSymbol>);

pub(super) struct Samples {
    matching: Matching,
    /// For each tag, the rules that match.
    rules: Vec<Vec<Nonterminal>>,
    /// For each literal, its text in small letters and in capitals as far as it allows, and whether
    /// it is a keyword.
    literals: Vec<([Vec<u32>; 2], bool)>,
    /// The rules that are only a choice of keywords.
    keyword_rules: Vec<Nonterminal>,
    /// Texts that are not empty, the shortest first, each with its tag.
    texts: Vec<(Vec<u32>, u32)>,
}

/// The most readable value in some ranges, after its rank. The lowest rank is the most readable.
fn nicest(ranges: &[(u32, u32)]) -> Option<(usize, u32)> {
    let has = |value: &u32| ranges.iter().any(|&(first, last)| (first..=last).contains(value));
    let liked = NICE.chars().map(u32::from).chain(0x21..0x7F).chain([0x20, 0x0A]);
    liked
        .enumerate()
        .find(|(_, value)| has(value))
        .or(ranges.first().map(|&(first, _)| (usize::MAX, first)))
}

/// The entry of [`Samples::literals`] for the literal with these `terminals`.
fn spellings(grammar: &Grammar, terminals: &[Terminal]) -> ([Vec<u32>; 2], bool) {
    let sets = terminals.iter().map(|&terminal| grammar.vocabulary.values(terminal));
    let small = sets.clone().filter_map(|values| Some(nicest(values.ranges())?.1)).collect_vec();
    let has_letter =
        small.iter().any(|&value| char::from_u32(value).is_some_and(char::is_alphabetic));
    let is_keyword = has_letter && sets.clone().all(|values| values.len() <= 2);
    let capitals = sets.filter_map(|values| Some(values.ranges().first()?.0)).collect_vec();
    ([small.clone(), if is_keyword { capitals } else { small }], is_keyword)
}

impl Samples {
    /// `grammar` has no filters left in its tokens. If the tokens' automaton does not close, it is tried again
    /// with only the alternatives of `skip` that have no rule in them.
    pub fn new(grammar: &Grammar, partition: &Partition, skip: Nonterminal) -> Option<Self> {
        let by_left = grammar.by_left();
        let symbols =
            partition.tokens.iter().map(|&rule| [Symbol::Nonterminal(rule)]).collect_vec();
        let patterns = symbols.iter().map(|symbol| vec![&symbol[..]]).collect_vec();
        let rights = |left: Nonterminal| {
            by_left[left.index()].iter().map(|&index| &grammar.productions[index].right[..])
        };
        let is_rule = |symbol: &Symbol| {
            symbol
                .nonterminal()
                .is_some_and(|one| grammar.variables[one.index()].origin == Origin::Rule)
        };
        let (matching, rules) = [true, false].into_iter().find_map(|is_whole| {
            let mut rules = Interner::default();
            let tag = |matched: &[u32]| {
                rules
                    .number(matched.iter().map(|&one| partition.tokens[one as usize]).collect_vec())
            };
            let rights = |left| {
                rights(left)
                    .filter(move |right| is_whole || left != skip || !right.iter().any(is_rule))
            };
            let matching = Patterns::new(grammar, &patterns, rights).automaton(STEPS, tag);
            Some((matching.ok()?, rules.keys))
        })?;
        let terminals = |right: &[Symbol]| -> Option<Vec<_>> {
            // A string has a helper.
            let right = match *right {
                [only @ Symbol::Nonterminal(helper)]
                    if !is_rule(&only) && rights(helper).count() == 1 =>
                {
                    rights(helper).next()?
                }
                _ => right,
            };
            right
                .iter()
                .map(|symbol| if let Symbol::Terminal(one) = *symbol { Some(one) } else { None })
                .collect()
        };
        let is_keywords = |&rule: &Nonterminal| {
            rights(rule).all(|right| terminals(right).is_some_and(|own| spellings(grammar, &own).1))
        };
        let keyword_rules = partition.tokens.iter().copied().filter(is_keywords).collect_vec();
        let literals = partition.literals.iter().map(|own| spellings(grammar, own)).collect_vec();
        let texts = texts(&matching, grammar.vocabulary.last_value());
        Some(Self { matching, rules, literals, keyword_rules, texts })
    }

    pub fn is_keyword(&self, part: Part) -> bool {
        match part {
            Part::Literal(literal) => self.literals[literal as usize].1,
            Part::Token(rule) => self.keyword_rules.contains(&rule),
            Part::Rule(_) | Part::AnyToken => false,
        }
    }

    /// The shortest text of `part`. `None` if `part` is no token, or has no short text.
    pub fn of(&self, part: Part) -> Option<&[u32]> {
        self.some_of(part).first().copied()
    }

    /// A few texts of `part`, the shortest first.
    pub fn some_of(&self, part: Part) -> Vec<&[u32]> {
        let mut texts = match part {
            Part::Literal(literal) => {
                self.literals[literal as usize].0.iter().map(|text| &text[..]).collect_vec()
            }
            Part::Token(rule) => self.all_of(rule).take(MAX_TEXTS).collect_vec(),
            Part::Rule(_) | Part::AnyToken => Vec::new(),
        };
        texts.dedup();
        texts
    }

    /// A text of `rule` for each state in which it can end.
    pub fn all_of(&self, rule: Nonterminal) -> impl Iterator<Item = &[u32]> {
        let own =
            self.texts.iter().filter(move |(_, tag)| self.rules[*tag as usize].contains(&rule));
        own.map(|(text, _)| &text[..])
    }

    /// For each value of `text`, the rules that match up to there.
    pub fn matches(&self, text: &[u32]) -> Vec<Vec<Nonterminal>> {
        let Matching { cnf, machine } = &self.matching;
        let mut place = Some((machine.start, Vec::new()));
        let rules = |&value: &u32| {
            place = place.take().and_then(|place| advance(machine, place, cnf.class(value)));
            place
                .as_ref()
                .map_or(Vec::new(), |(state, _)| self.rules[tag(machine, *state) as usize].clone())
        };
        text.iter().map(rules).collect_vec()
    }

    pub fn text(&self, values: &[u32]) -> String {
        values.iter().filter_map(|&value| char::from_u32(value)).collect()
    }
}

fn tag(machine: &Machine, state: NodeId) -> u32 {
    if let Node::Scan { tag, .. } = machine.nodes[state.index()] {
        tag
    } else {
        unreachable!("a place has a state")
    }
}

fn advance(machine: &Machine, (state, mut stack): Place, class: u32) -> Option<Place> {
    let Node::Scan { edges, .. } = &machine.nodes[state.index()] else { return None };
    let mut node = edges[class as usize];
    loop {
        node = match &machine.nodes[node.index()] {
            Node::Signal => return None,
            Node::Scan { .. } => return Some((node, stack)),
            &Node::Push { symbol, state } => {
                stack.push(symbol);
                state
            }
            Node::Pop(targets) => {
                let top = stack.pop()?;
                targets.iter().find(|(symbol, _)| *symbol == top)?.1
            }
        };
    }
}

/// A shortest text for each place, breadth first.
fn texts(Matching { cnf, machine }: &Matching, last_value: u32) -> Vec<(Vec<u32>, u32)> {
    let mut ranges = vec![Vec::new(); cnf.lexical.len()];
    for (first, last, class) in cnf.spans() {
        ranges[class as usize].extend((first <= last_value).then_some((first, last)));
    }
    let mut values = (0..)
        .zip(&ranges)
        .filter_map(|(class, ranges)| Some((nicest(ranges)?, class)))
        .collect_vec();
    sort(&mut values);
    let mut found = vec![((machine.start, Vec::new()), Vec::new())];
    let mut seen = Set::default();
    let mut next = 0;
    while let Some((place, text)) = found.get(next).filter(|_| found.len() < MAX_PLACES).cloned() {
        for &((_, value), class) in &values {
            let after = advance(machine, place.clone(), class)
                .filter(|after| after.1.len() <= 2 && seen.insert(after.clone()));
            found.extend(after.map(|after| (after, [&text[..], &[value]].concat())));
        }
        next += 1;
    }
    found.into_iter().skip(1).map(|((state, _), text)| (text, tag(machine, state))).collect_vec()
}
