//! Runs the automata of tests beside the rules that they filter: the Bar-Hillel construction, made on demand.
//!
//! A nonterminal gets a copy for each set of states that it is entered in, and each way in which it
//! can leave them. With `S -> W & !"ab"; W -> L L`, the test starts in state 0, so `W(0→2) ->
//! L(0→1) L(1→2)` derives `ab` and is left out. Any other `L` settles the test, and what follows it
//! is the original again. A rule below a filter may lead back to it, so several runs can be open.
//!
//! The automata are deterministic, so each derivation has exactly one copy, and counts stay. The
//! copies of a production are marked as such, and long productions are split as BIN would, so trees stay too.

use super::Rights;
use super::automata::{FAILED, PASSED, Run, Tests};
use super::linear::Linear;
use super::terminals::Terminals;
use crate::automaton::matching::Patterns;
use crate::lower::{Annotated, Filter, FilterKind, Mark, Purpose};
use crate::model::{Nonterminal, Origin, Symbol};
use crate::util::collections::{CollectVec, Interner, Map, sort_by_key, sort_unique};
use crate::util::cost;
use crate::util::limits::{GRAMMAR_SIZE, PASS_WORK};
use cnf_syntax::diagnostic::Diagnostic;
use std::sync::Arc;

/// A test of at least this [depth](Tests::depth) counts, as a bound on the length does.
const COUNTING_DEPTH: usize = 16;

/// Copies keep the labels, and let the faster parsers run. So an automaton replaces the copies only
/// if they have more symbols than this, and more than [`AUTOMATON_GAIN`] times as many as the
/// automaton.
const FEW_COPIES: usize = 3_000;
const AUTOMATON_GAIN: usize = 4;
/// Copies with more symbols than this are slow to make, so any smaller automaton replaces them.
const MANY_COPIES: usize = 20_000;

/// The most symbols that copies may have, if `linear` could replace them.
fn worth_copying(linear: &Linear) -> usize {
    (AUTOMATON_GAIN * linear.size()).min(MANY_COPIES).max(linear.size())
}

/// What is copied.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    Whole(Symbol),
    /// The symbols of a production from this place on.
    Rest(Place),
}

/// A place in one of the productions of `left`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    left: Nonterminal,
    production: usize,
    symbol: usize,
}

/// A goal, with the runs that it is entered in. The runs are sorted, and none has passed.
type Entry = (Goal, Vec<Run>);

#[derive(Default)]
struct Item {
    /// Where the runs can come to, each with the copy that takes them there.
    copies: Vec<(Vec<Run>, Symbol)>,
    waiters: Vec<Waiter>,
}

/// A production that goes on with each copy of an item.
#[derive(Clone)]
struct Waiter {
    parent: usize,
    place: Place,
    /// The runs of the parent, and last the run of the parent's own filter if it has a filter.
    runs: Vec<Run>,
    /// The copy of the production's first symbol, if the waiter waits for the rest.
    first: Option<Symbol>,
    /// How many copies of the item the waiter has seen.
    seen: usize,
}

pub(super) struct Product<'a> {
    annotated: &'a mut Annotated,
    /// The productions of each nonterminal, as they were before any filter.
    originals: Vec<Rights>,
    /// The new productions of each filtered nonterminal and each copy, with the number of each
    /// production's original.
    made: Vec<Option<(Rights, Vec<usize>)>>,
    tests: Tests,
    /// The first state of each nonterminal's test.
    starts: Map<Nonterminal, Run>,
    terminals: Terminals,
    entries: Interner<Entry>,
    items: Vec<Item>,
    copies: Map<(usize, Vec<Run>), Nonterminal>,
    /// The items below this index have had their productions begun.
    begun: usize,
    /// Items with a waiter that has not seen all copies.
    changed: Vec<usize>,
    size: usize,
    work: usize,
}

impl<'a> Product<'a> {
    pub fn new(annotated: &'a mut Annotated) -> Self {
        let mut originals = vec![Vec::new(); annotated.grammar.variables.len()];
        let mut size = 0;
        for (production, &mark) in annotated.grammar.productions.iter().zip(&annotated.marks) {
            originals[production.left.index()].push((production.right.clone(), mark));
            size += 1 + production.right.len();
        }
        Self {
            annotated,
            originals,
            made: Vec::new(),
            tests: Tests::default(),
            starts: Map::default(),
            terminals: Terminals::default(),
            entries: Interner::default(),
            items: Vec::new(),
            copies: Map::default(),
            begun: 0,
            changed: Vec::new(),
            size,
            work: 0,
        }
    }

    /// The productions of `left`, as far as it is filtered by now.
    fn rights(&self, left: Nonterminal) -> &Rights {
        match self.made.get(left.index()) {
            Some(Some((rights, _))) => rights,
            _ => &self.originals[left.index()],
        }
    }

    fn made_mut(&mut self, left: Nonterminal) -> &mut (Rights, Vec<usize>) {
        self.made.resize_with(self.annotated.grammar.variables.len(), || None);
        self.made[left.index()].get_or_insert_default()
    }

    /// The grammar of the strings of `rights`, for an automaton.
    fn patterns(&self, rights: Vec<&[Symbol]>) -> Patterns {
        let deriving = |left| {
            let own = self.rights(left).iter().filter(|(_, mark)| mark.purpose != Purpose::Guide);
            own.map(|(right, _)| &right[..])
        };
        Patterns::new(&self.annotated.grammar, &[rights], deriving)
    }

    pub fn add_test(&mut self, filter: &Filter) -> Result<(), Diagnostic> {
        let known = self.tests.states.len();
        let test = self.patterns(vec![&[Symbol::Nonterminal(filter.test)]]);
        let start = self.tests.add(filter, test, self.annotated.grammar.vocabulary.last_value())?;
        self.starts.insert(filter.subject, start);
        let states = self.tests.states[known..].iter();
        self.work += states.map(|state| cost::NEW_LIST + state.edges.len()).sum::<usize>();
        self.check(filter)
    }

    /// Replaces the productions of the subject. Every filter that the subject leads to must have its test.
    pub fn filter(&mut self, filter: &Filter) -> Result<(), Diagnostic> {
        self.start(filter);
        self.copy_until(filter, usize::MAX).map(drop)
    }

    /// As [`Self::filter`], for a subject that does not lead back to itself, and so can become an automaton.
    pub fn filter_alone(&mut self, filter: &Filter) -> Result<(), Diagnostic> {
        let counts = self.tests.depth(self.starts[&filter.subject]) >= COUNTING_DEPTH;
        if !counts || filter.kind == FilterKind::Shortest || self.reaches_end(filter.subject) {
            return self.filter(filter);
        }
        let size = self.size;
        let variables = self.annotated.grammar.variables.len();
        let room = GRAMMAR_SIZE.saturating_sub(size);
        self.start(filter);
        if !self.copy_until(filter, size + FEW_COPIES.min(room / 2))?
            && let Some(linear) = self.automaton(filter.subject, room)
            && !self.copy_until(filter, size + worth_copying(&linear).min(room / 2))?
        {
            self.discard_copies(filter.subject, variables);
            self.size = size + linear.size();
            self.replace(filter.subject, &linear);
            return self.check(filter);
        }
        self.copy_until(filter, usize::MAX).map(drop)
    }

    fn start(&mut self, filter: &Filter) {
        let root = self.item((Goal::Whole(Symbol::Nonterminal(filter.subject)), Vec::new()));
        self.copies.insert((root, Vec::new()), filter.subject);
        self.made_mut(filter.subject);
    }

    /// Makes copies until all are made, which gives true, or until the grammar is larger than `max_size`.
    fn copy_until(&mut self, filter: &Filter, max_size: usize) -> Result<bool, Diagnostic> {
        while self.size <= max_size {
            if self.begun < self.items.len() {
                self.begun += 1;
                self.begin(self.begun - 1);
            } else if let Some(item) = self.changed.pop() {
                self.notify(item, filter)?;
            } else {
                return Ok(true);
            }
            self.check(filter)?;
        }
        Ok(false)
    }

    /// Whether the end of the input is among the parts of `subject`. An automaton would lose the end.
    fn reaches_end(&self, subject: Nonterminal) -> bool {
        let mut reached = Interner::default();
        let mut next = reached.number(subject) as usize;
        while let Some(&left) = reached.keys.get(next) {
            for (right, mark) in &self.originals[left.index()] {
                if mark.is_end {
                    return true;
                }
                reached.extend(right.iter().filter_map(|symbol| symbol.nonterminal()));
            }
            next += 1;
        }
        false
    }

    fn automaton(&mut self, subject: Nonterminal, max_size: usize) -> Option<Linear> {
        let unfiltered = self.originals[subject.index()].iter().map(|(right, _)| &right[..]);
        let unfiltered = self.patterns(unfiltered.collect_vec());
        let start = self.starts[&subject];
        let vocabulary = Arc::make_mut(&mut self.annotated.grammar.vocabulary);
        Linear::new(unfiltered, &self.tests, start, &mut self.terminals, vocabulary, max_size)
    }

    /// Drops the unfinished copies for `subject`, which are all but the first `variables` nonterminals.
    fn discard_copies(&mut self, subject: Nonterminal, variables: usize) {
        self.annotated.grammar.variables.truncate(variables);
        self.made.truncate(variables);
        self.made[subject.index()] = None;
        // The items only spare work. Earlier filters have their results in `made`.
        self.entries = Interner::default();
        self.copies = Map::default();
        self.items.clear();
        self.changed.clear();
        self.begun = 0;
    }

    /// Gives `subject` the productions of `linear`, and a guide to its old productions.
    fn replace(&mut self, subject: Nonterminal, linear: &Linear) {
        let grammar = &mut self.annotated.grammar;
        let name = grammar.name(subject).to_owned();
        let unfiltered = grammar.add(&name, Origin::Part, Some(subject));
        let mut add = |state| grammar.add(&name, Origin::State(state), Some(subject));
        let productions = linear.productions(subject, &mut add);
        self.originals.resize(grammar.variables.len(), Vec::new());
        self.originals.swap(subject.index(), unfiltered.index());
        let guide = Mark { purpose: Purpose::Guide, ..Mark::default() };
        self.originals[subject.index()].push((vec![Symbol::Nonterminal(unfiltered)], guide));
        for (left, right) in productions {
            let mark = Mark { purpose: Purpose::Verdicts, ..Mark::default() };
            self.originals[left.index()].push((right, mark));
        }
        self.starts.insert(subject, PASSED);
    }

    /// Writes the productions back.
    pub fn finish(mut self) {
        self.annotated.grammar.productions.clear();
        self.annotated.marks.clear();
        for left in (0..self.annotated.grammar.variables.len() as u32).map(Nonterminal) {
            let Some((rights, sources)) = self.made.get_mut(left.index()).and_then(Option::take)
            else {
                for (right, mark) in std::mem::take(&mut self.originals[left.index()]) {
                    self.annotated.push(left, right, mark);
                }
                continue;
            };
            let mut copies = sources.into_iter().zip(rights).collect_vec();
            sort_by_key(&mut copies, |&(source, _)| source);
            let mut last = None;
            for (source, (right, mark)) in copies {
                let is_copy = last.replace(source) == Some(source);
                self.annotated.push(left, right, Mark { is_copy, ..mark });
            }
        }
    }

    fn check(&self, filter: &Filter) -> Result<(), Diagnostic> {
        if self.size <= GRAMMAR_SIZE && ((self.work + self.terminals.work) as u64) < PASS_WORK {
            return Ok(());
        }
        let message = format!("the grammar grows past the limit of {GRAMMAR_SIZE} symbols here");
        Err(Diagnostic::error(filter.span, message).help(
            "each rule that this applies to is copied for its states; apply it to a smaller part or one that does not nest, or make it simpler",
        ))
    }

    fn item(&mut self, entry: Entry) -> usize {
        self.work += cost::NEW_LIST + entry.1.len();
        let item = self.entries.number(entry) as usize;
        self.items.resize_with(self.entries.keys.len(), Item::default);
        item
    }

    fn begin(&mut self, item: usize) {
        let (goal, mut runs) = self.entries.keys[item].clone();
        match goal {
            Goal::Rest(place) => self.read(item, place, runs),
            Goal::Whole(Symbol::Terminal(terminal)) => {
                let vocabulary = Arc::make_mut(&mut self.annotated.grammar.vocabulary);
                let parts = self.terminals.split(terminal, &runs, &self.tests, vocabulary);
                self.items[item].copies = parts
                    .into_iter()
                    .map(|(after, part)| (after, Symbol::Terminal(part)))
                    .collect_vec();
                self.changed.push(item);
            }
            Goal::Whole(Symbol::Nonterminal(left)) => {
                runs.extend(self.starts.get(&left));
                for production in 0..self.originals[left.index()].len() {
                    self.read(item, Place { left, production, symbol: 0 }, runs.clone());
                }
            }
        }
    }

    fn rest(&self, place: Place) -> &[Symbol] {
        &self.originals[place.left.index()][place.production].0[place.symbol..]
    }

    /// Starts on the symbols from `place` on.
    fn read(&mut self, parent: usize, place: Place, runs: Vec<Run>) {
        if !runs.contains(&FAILED) {
            self.go_on(Waiter { parent, place, runs, first: None, seen: 0 });
        }
    }

    /// Lets `waiter` wait for its first symbol, or for the rest if it has the first symbol.
    fn go_on(&mut self, waiter: Waiter) {
        let skipped = usize::from(waiter.first.is_some());
        let place = Place { symbol: waiter.place.symbol + skipped, ..waiter.place };
        let mut open = waiter.runs.iter().copied().filter(|&run| run != PASSED).collect_vec();
        sort_unique(&mut open);
        let goal = match *self.rest(place) {
            ref rest if rest.is_empty() || open.is_empty() => {
                let right = waiter.first.iter().chain(rest).copied().collect_vec();
                return self.emit(waiter, right);
            }
            [_, _, ..] if waiter.first.is_some() => Goal::Rest(place),
            [symbol, ..] => Goal::Whole(symbol),
            [] => unreachable!(),
        };
        let item = self.item((goal, open));
        self.items[item].waiters.push(waiter);
        self.changed.push(item);
    }

    /// Shows each waiter of `item` the copies that it has not seen. The newest waiters have seen the fewest.
    fn notify(&mut self, item: usize, filter: &Filter) -> Result<(), Diagnostic> {
        let count = self.items[item].copies.len();
        let waiters = &self.items[item].waiters;
        for index in waiters.partition_point(|waiter| waiter.seen == count)..waiters.len() {
            let seen = std::mem::replace(&mut self.items[item].waiters[index].seen, count);
            for copy in seen..count {
                let Item { copies, waiters } = &self.items[item];
                let mut waiter = waiters[index].clone();
                let (after, symbol) = &copies[copy];
                for run in &mut waiter.runs {
                    *run =
                        self.entries.keys[item].1.binary_search(run).map_or(*run, |at| after[at]);
                }
                self.work += cost::NEW_LIST + waiter.runs.len();
                match (waiter.first, *symbol) {
                    (Some(first), symbol) => self.emit(waiter, vec![first, symbol]),
                    (None, symbol) => self.go_on(Waiter { first: Some(symbol), seen: 0, ..waiter }),
                }
            }
            self.check(filter)?;
        }
        Ok(())
    }

    /// Adds a production to the copy of the parent that leaves the runs where `waiter` has them.
    fn emit(&mut self, Waiter { parent, place, mut runs, .. }: Waiter, right: Vec<Symbol>) {
        let (goal, entered) = &self.entries.keys[parent];
        if runs.len() > entered.len() && !runs.pop().is_some_and(|own| self.tests.passes(own)) {
            return;
        }
        let is_whole = matches!(goal, Goal::Whole(_));
        let grammar = &mut self.annotated.grammar;
        let copy = *self.copies.get_or((parent, runs), |(_, runs)| {
            let original = grammar.variables[place.left.index()].clone();
            let origin = if is_whole { original.origin } else { Origin::Part };
            let copy = grammar.add(&original.name, origin, Some(place.left));
            self.items[parent].copies.push((runs.clone(), Symbol::Nonterminal(copy)));
            self.changed.push(parent);
            copy
        });
        self.size += 1 + right.len();
        let original = self.originals[place.left.index()][place.production].1;
        let (rights, sources) = self.made_mut(copy);
        rights.push((right, if is_whole { original } else { Mark::default() }));
        sources.push(place.production);
    }
}
