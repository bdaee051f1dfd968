//! The automaton of a lexer: a trie of its keywords, laid over the automaton of its other tokens.
//!
//! The search of `matching` takes time for each pattern in each state, which is too much for
//! thousands of keywords. So that search gets only the other patterns, and its automaton is the
//! *base*. A state of the trie is a state of the base together with the places that the words have
//! reached, as in a product construction. Where no word goes on, a state has the edges of the base.

use super::machine::{DEAD, Machine, Node, NodeId};
use super::matching::{Matching, Patterns, Refusal, STEPS};
use super::minimize::minimize;
use super::words::{self, Words};
use crate::model::{Grammar, Nonterminal, Symbol};
use crate::util::collections::{CollectVec, Interner, Map, sort_unique};
use crate::util::{cost, graph};

/// An automaton with more nodes is not minimized. Nearly all of its states belong to the trie, and
/// differ by their tokens.
const MAX_MINIMIZED: usize = 4_096;

/// A place in a word.
#[derive(Clone, Copy)]
enum Letter {
    Set(u32),
    /// The end of a word of this pattern.
    End(u32),
}

/// Why the words cannot be laid over a base.
enum Obstacle {
    /// The base uses its stack inside the words of these patterns.
    Stack(Vec<u32>),
    TooLarge,
}

/// The automaton of the patterns that are not fixed words.
struct Base {
    matching: Matching,
    /// For each tag of the automaton, the patterns that match.
    matched: Vec<Vec<u32>>,
}

/// Builds the automaton of a lexer. Each of `patterns` is a list of right sides. `tag` computes a
/// state's tag from the patterns that match there, in ascending order.
pub(crate) fn automaton(
    grammar: &Grammar,
    patterns: &[Vec<&[Symbol]>],
    tag: &mut dyn FnMut(&[u32]) -> u32,
) -> Result<Matching, Refusal> {
    let mut words = words::find(grammar, patterns);
    let by_left = grammar.by_left();
    let rights = |left: Nonterminal| {
        by_left[left.index()].iter().map(|&index| &grammar.productions[index].right[..])
    };
    // In the second round, the base also gets the words inside which it used its stack.
    for _ in 0..2 {
        let others =
            (0..patterns.len()).filter(|&one| words.of_patterns[one].is_none()).collect_vec();
        let own = others.iter().map(|&one| patterns[one].clone()).collect_vec();
        let mut matched = Interner::default();
        let matching = Patterns::new(grammar, &own, rights).automaton(STEPS, |own| {
            matched.number(own.iter().map(|&one| others[one as usize] as u32).collect_vec())
        })?;
        match lay_over(Base { matching, matched: matched.keys }, &words, tag) {
            Ok(matching) => return Ok(matching),
            Err(Obstacle::Stack(patterns)) => {
                patterns.into_iter().for_each(|one| words.of_patterns[one as usize] = None)
            }
            Err(Obstacle::TooLarge) => break,
        }
    }
    Patterns::new(grammar, patterns, rights).automaton(STEPS, tag)
}

/// Lays the trie of `words` over the base. `tag` is called only if that succeeds, and only for
/// states that a text leads to.
fn lay_over(
    Base { matching: Matching { cnf, machine }, matched }: Base,
    words: &Words,
    tag: &mut dyn FnMut(&[u32]) -> u32,
) -> Result<Matching, Obstacle> {
    let (cnf, parts) = cnf.split_classes(&words.sets).map_err(|_| Obstacle::TooLarge)?;
    let Machine { mut nodes, start, stack_symbols } = machine;
    if nodes.len().saturating_mul(parts.old_classes.len()) / 2 > STEPS as usize {
        return Err(Obstacle::TooLarge);
    }
    for node in &mut nodes {
        if let Node::Scan { edges, .. } = node {
            let edge = |old: &Option<u32>| old.map_or(DEAD, |old| edges[old as usize]);
            *edges = parts.old_classes.iter().map(edge).collect_vec();
        }
    }
    let mut trie = Trie::new(&nodes, words, &parts.of_sets, start);
    trie.explore(parts.old_classes.len())?;
    let Trie { rows, states, letters, exits, .. } = trie;

    let is_reached = graph::reached(&nodes.iter().map(Node::successors).collect_vec(), exits);
    let base_tag = |node: &Node| if let &Node::Scan { tag, .. } = node { Some(tag) } else { None };
    let base_tags = nodes.iter().map(base_tag).collect_vec();
    let mut known = Map::default();
    let mut tag = |base: Option<u32>, ends: Vec<u32>| {
        *known.get_or((base, ends), |(base, ends)| {
            let mut all = [base.map_or(&[][..], |base| &matched[base as usize]), ends].concat();
            sort_unique(&mut all);
            tag(&all)
        })
    };
    let start = NodeId(nodes.len() as u32);
    for ((base, places), edges) in states.keys.into_iter().zip(rows) {
        let mut ends = Vec::new();
        for place in places {
            if let Letter::End(pattern) = letters[place as usize] {
                ends.push(pattern);
            }
        }
        nodes.push(Node::Scan { accepts: false, tag: tag(base_tags[base.index()], ends), edges });
    }
    for (node, is_reached) in nodes.iter_mut().zip(is_reached) {
        match node {
            _ if !is_reached => *node = Node::Signal,
            Node::Scan { tag: own, .. } => *own = tag(Some(*own), Vec::new()),
            _ => {}
        }
    }
    let mut machine = Machine { nodes, start, stack_symbols };
    if machine.nodes.len() <= MAX_MINIMIZED {
        machine = minimize(machine).expect("the start is a state");
    }
    Ok(Matching { cnf, machine })
}

struct Trie<'a> {
    /// The nodes of the base. The states of the trie are numbered after them.
    base: &'a [Node],
    /// The classes of each set.
    classes: &'a [Vec<u32>],
    /// All words, one after another.
    letters: Vec<Letter>,
    /// The states of the trie: each is a node of the base, with places in `letters`.
    states: Interner<(NodeId, Vec<u32>)>,
    /// The edges of each state.
    rows: Vec<Vec<NodeId>>,
    /// The nodes of the base that the edges in `rows` lead to.
    exits: Vec<u32>,
    /// For each node of the base, the classes whose edges are not among the `exits` yet.
    covered: Vec<Option<Vec<usize>>>,
}

impl<'a> Trie<'a> {
    fn new(base: &'a [Node], words: &Words, classes: &'a [Vec<u32>], start: NodeId) -> Self {
        let mut letters = Vec::new();
        let mut firsts = Vec::new();
        for (pattern, own) in (0..).zip(&words.of_patterns) {
            for word in own.iter().flatten() {
                firsts.push(letters.len() as u32);
                letters.extend(word.iter().map(|&set| Letter::Set(set)));
                letters.push(Letter::End(pattern));
            }
        }
        let mut states = Interner::default();
        states.number((start, firsts));
        let covered = vec![None; base.len()];
        Self { base, classes, letters, states, rows: Vec::new(), exits: Vec::new(), covered }
    }

    fn explore(&mut self, classes: usize) -> Result<(), Obstacle> {
        // For each class, the places that the class leads to from the current state.
        let mut onward = vec![Vec::new(); classes];
        let mut live = Vec::new();
        let mut in_the_way = Vec::new();
        let mut steps = 0;
        while let Some(&(node, ref places)) = self.states.keys.get(self.rows.len()) {
            steps += cost::NEW_LIST + classes / 2;
            for &place in places {
                let Letter::Set(set) = self.letters[place as usize] else { continue };
                for &class in &self.classes[set as usize] {
                    if onward[class as usize].is_empty() {
                        live.push(class as usize);
                    }
                    onward[class as usize].push(place + 1);
                }
                steps += self.classes[set as usize].len();
                if steps as u64 > STEPS {
                    break;
                }
            }
            if steps as u64 > STEPS {
                return Err(Obstacle::TooLarge);
            }
            let mut row = match &self.base[node.index()] {
                Node::Scan { edges, .. } => edges.clone(),
                _ => vec![DEAD; classes],
            };
            self.covered[node.index()].get_or_insert_with(|| (0..classes).collect_vec()).retain(
                |&class| {
                    let is_covered = !onward[class].is_empty();
                    self.exits.extend((!is_covered).then_some(row[class].0));
                    is_covered
                },
            );
            while let Some(class) = live.pop() {
                let places = std::mem::take(&mut onward[class]);
                if matches!(self.base[row[class].index()], Node::Push { .. } | Node::Pop(_)) {
                    in_the_way.extend(places);
                } else {
                    let state = self.states.number((row[class], places));
                    row[class] = NodeId(self.base.len() as u32 + state);
                }
            }
            self.rows.push(row);
        }
        if in_the_way.is_empty() {
            Ok(())
        } else {
            Err(Obstacle::Stack(self.patterns_at(in_the_way)))
        }
    }

    /// The patterns whose words have these `places`.
    fn patterns_at(&self, mut places: Vec<u32>) -> Vec<u32> {
        sort_unique(&mut places);
        let mut places = places.into_iter().peekable();
        let mut patterns = Vec::new();
        for (end, &letter) in (0..).zip(&self.letters) {
            let Letter::End(pattern) = letter else { continue };
            while places.next_if(|&place| place <= end).is_some() {
                patterns.push(pattern);
            }
        }
        patterns
    }
}
