//! The graph that leads from the goals of the engines back to the author's rules.
//!
//! The conversion keeps the numbers of the author's nonterminals, and says what each nonterminal that it adds
//! stands for. So a goal is a sequence of the author's symbols, whatever the method was.

use super::fillers::Fillers;
use super::labels::Labels;
use crate::automaton::Copies;
use crate::lower::Literals;
use crate::model::values::FIRST_PROBE;
use crate::model::{Grammar, Nonterminal, Origin, Symbol, Terminal};
use crate::normal_form::cnf::Cnf;
use crate::util::collections::{CollectVec, Interner, Set, sort_unique};
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::wording::{
    ANY_CASE, FILLER, FRESH, INNER, LABELLED, LETTERS, MAX_LITERAL, SKIPPED, VALUES, WordingParts,
};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Rule(Nonterminal),
    /// A terminal, with its marks.
    Terminal(Terminal, u32),
    Letters(Vec<u32>, u32),
}

struct Builder<'a> {
    labels: &'a Labels,
    nullable: Vec<bool>,
    fillers: Fillers,
    /// For each terminal, its letter. The list is empty if there is no literal to spell.
    letters: Vec<Option<u32>>,
    /// The runs of letters that the productions have only whole, and never as the end of a longer run.
    whole_runs: Set<Vec<u32>>,
    /// The nodes of the graph, whose numbers come after those of the symbols.
    nodes: Interner<Node>,
    symbols: u32,
}

/// `cnf` holds the normal form `converted` of the grammar of `labels`.
pub(crate) fn table(
    strings: &Literals,
    labels: &Labels,
    converted: &Grammar,
    cnf: &Cnf,
    copies: &Copies,
) -> WordingParts {
    let grammar = &labels.grammar;
    let letters = (grammar.vocabulary.terminals.iter())
        .take(if strings.is_empty() { 0 } else { usize::MAX })
        .map(|(_, values)| letter(values.ranges()))
        .collect_vec();
    let fillers = Fillers::new(grammar);
    let nullable = grammar.flags(&grammar.nullable());
    if labels.is_plain() && letters.is_empty() && fillers.items.is_empty() {
        return WordingParts::default();
    }
    let (literals, texts) = literals(strings, &letters);
    let nodes = Interner::default();
    let symbols = copies.lists.len() as u32;
    let whole_runs = whole_runs(grammar, &letters);
    let mut builder = Builder { labels, nullable, fillers, letters, whole_runs, nodes, symbols };

    let mut is_goal = vec![false; cnf.pairs.len()];
    let goals = cnf.pairs.iter().flatten().map(|pair| pair[1]);
    let parts =
        copies.lists.iter().flatten().copied().filter(|&part| (part as usize) < cnf.pairs.len());
    goals.chain(parts).chain([0]).for_each(|goal| is_goal[goal as usize] = true);
    let mut members = vec![Vec::new(); cnf.pairs.len()];
    for one in (0..converted.variables.len() as u32).map(Nonterminal) {
        let symbol = cnf.symbols[converted.leader(one).index()];
        if symbol != NONE && is_goal[symbol as usize] {
            builder.add(spelt_out(one, converted, grammar), None, &mut members[symbol as usize]);
        }
    }
    members.extend(copies.rests.iter().map(|&whole| vec![whole]));
    let mut marks = vec![INNER; members.len()];

    let by_left = grammar.by_left();
    let generating = grammar.flags(&grammar.generating());
    while let Some(node) = builder.nodes.keys.get(members.len() - symbols as usize).cloned() {
        let (own_marks, own) = match node {
            Node::Terminal(terminal, marks) => {
                (VALUES | marks, grammar.vocabulary.values(terminal).ends())
            }
            Node::Letters(letters, marks) => (LETTERS | marks, letters),
            Node::Rule(rule) => {
                let marks = builder.marks(Symbol::Nonterminal(rule));
                let rights = by_left[rule.index()].iter().map(|&index| &grammar.productions[index]);
                let mut own = Vec::new();
                if let Some(&label) = labels.numbers.get(&rule) {
                    (LABELLED | marks, vec![label])
                } else {
                    for production in
                        rights.filter(|one| one.nonterminals().all(|used| generating[used.index()]))
                    {
                        builder.add(production.right.iter().copied(), Some(rule), &mut own);
                    }
                    sort_unique(&mut own);
                    (INNER | marks, own)
                }
            }
        };
        marks.push(own_marks);
        members.push(own);
    }
    WordingParts {
        symbols: cnf.pairs.len(),
        copies: copies.lists.clone(),
        marks,
        members,
        labels: labels.texts.clone(),
        inner_labels: labels.inner.clone(),
        literals,
        texts,
        ..WordingParts::default()
    }
}

impl Builder<'_> {
    fn marks(&self, symbol: Symbol) -> u32 {
        let filler = if self.fillers.items.contains(&symbol) { FILLER } else { 0 };
        filler | if self.labels.skipped.contains(&symbol) { SKIPPED } else { 0 }
    }

    /// Adds the nodes that `symbols` can begin with. They are a whole production of `left`, or else a goal.
    fn add(
        &mut self,
        mut symbols: impl Iterator<Item = Symbol>,
        left: Option<Nonterminal>,
        nodes: &mut Vec<u32>,
    ) {
        // A terminal stands in many places, so it is a filler only in a goal or in a repeat.
        let may_fill = left.is_none_or(|left| self.fillers.is_repeat[left.index()]);
        let mut is_fresh = left.is_some();
        while let Some(symbol) = symbols.next() {
            let terminal = match symbol {
                Symbol::Terminal(terminal) => terminal,
                Symbol::Nonterminal(rule) => {
                    nodes.push(self.symbols + self.nodes.number(Node::Rule(rule)));
                    is_fresh = true;
                    if self.nullable[rule.index()] { continue } else { return }
                }
            };
            if self
                .labels
                .grammar
                .vocabulary
                .values(terminal)
                .ranges()
                .first()
                .is_none_or(|range| range.0 >= FIRST_PROBE)
            {
                return;
            }
            let letter = |symbol| letter_of(&self.letters, symbol);
            let letters = [symbol]
                .into_iter()
                .chain(symbols)
                .map_while(letter)
                .take(MAX_LITERAL)
                .collect_vec();
            let marks = if may_fill { self.marks(symbol) } else { self.marks(symbol) & !FILLER };
            let node = match letters.len() {
                ..2 => Node::Terminal(terminal, marks),
                _ if is_fresh || self.whole_runs.contains(&letters) => {
                    Node::Letters(letters, marks | FRESH)
                }
                _ => Node::Letters(letters, marks),
            };
            return nodes.push(self.symbols + self.nodes.number(node));
        }
    }
}

/// The symbols of `original` that a nonterminal of its normal form stands for.
fn spelt_out(
    one: Nonterminal,
    converted: &Grammar,
    original: &Grammar,
) -> impl Iterator<Item = Symbol> {
    let mut rest = vec![Symbol::Nonterminal(one)];
    std::iter::from_fn(move || {
        loop {
            let symbol = rest.pop()?;
            let made = symbol.nonterminal().filter(|one| one.index() >= original.variables.len());
            match made.map(|one| converted.variables[one.index()].origin) {
                Some(Origin::Lifted(terminal)) => return Some(Symbol::Terminal(terminal)),
                Some(Origin::Suffix(first, second)) => rest.extend([second, first]),
                Some(_) => return Some(Symbol::Nonterminal(original.start)),
                None => return Some(symbol),
            }
        }
    })
}

fn letter_of(letters: &[Option<u32>], symbol: Symbol) -> Option<u32> {
    match symbol {
        Symbol::Terminal(Terminal(number)) => *letters.get(number as usize)?,
        Symbol::Nonterminal(_) => None,
    }
}

fn whole_runs(grammar: &Grammar, letters: &[Option<u32>]) -> Set<Vec<u32>> {
    let rights = grammar.productions.iter().map(|production| &production.right);
    let runs = rights.flat_map(|right| right.split(|&one| letter_of(letters, one).is_none()));
    let spelt =
        |run: &[Symbol]| run.iter().filter_map(|&one| letter_of(letters, one)).collect_vec();
    let runs: Vec<Vec<u32>> = runs.filter(|run| run.len() > 1).map(spelt).collect_vec();
    let short: Set<_> = runs.iter().filter(|run| run.len() < MAX_LITERAL).cloned().collect();
    let mut tails = Set::default();
    for run in &runs {
        for read in run.len().saturating_sub(MAX_LITERAL).max(1)..run.len() {
            tails.extend(short.contains(&run[read..]).then_some(&run[read..]));
        }
    }
    short.keys.into_iter().filter(|run| !tails.contains(&run[..])).collect()
}

fn letter(ranges: &[(u32, u32)]) -> Option<u32> {
    match *ranges {
        [(first, last)] if first == last => Some(first),
        [(upper @ 0x41..=0x5A, end), (lower, last)]
            if [end, lower, last] == [upper, upper ^ 0x20, lower] =>
        {
            Some(lower | ANY_CASE)
        }
        _ => None,
    }
}

/// The letters and the text of each literal that an error can name, sorted.
fn literals(strings: &Literals, letters: &[Option<u32>]) -> (Vec<Vec<u32>>, Vec<String>) {
    let spelt = strings.iter().filter_map(|(terminals, literal)| {
        let own: Option<Vec<_>> = terminals.iter().map(|one| letters[one.0 as usize]).collect();
        let is_short = literal.bytes.len() <= MAX_LITERAL;
        Some((own.filter(|_| is_short)?, literal.text()))
    });
    let mut spelt = spelt.collect_vec();
    sort_unique(&mut spelt);
    spelt.into_iter().unzip()
}
