//! The graph that leads from the goals of the engines back to the author's rules.
//!
//! The conversion keeps the numbers of the author's nonterminals, and says what each of its own
//! stands for. So a goal is a sequence of the author's symbols, whatever the method was.

use super::labels::Labels;
use crate::automaton::Copies;
use crate::cnf::Cnf;
use crate::graph::{self, Interner, sort_unique};
use crate::lower::Lowered;
use crate::model::values::FIRST_PROBE;
use crate::model::{Grammar, InputKind, Nonterminal, Origin, Symbol, Terminal};
use cnf_runtime::__private::{
    ANY_CASE, FILLER, INNER, LABELLED, LETTERS, MAX_LITERAL, NONE, SKIPPED, VALUES, WordingParts,
    ascii_bits, is_wide,
};
use rustc_hash::FxHashSet;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Rule(Nonterminal),
    /// With its marks.
    Terminal(Terminal, u32),
    Letters(Vec<u32>, u32),
}

struct Builder<'a> {
    labels: &'a Labels,
    nullable: Vec<bool>,
    fillers: FxHashSet<Symbol>,
    /// For each terminal, its letter; or nothing if there is no literal to spell.
    letters: Vec<Option<u32>>,
    /// These come after the symbols.
    nodes: Interner<Node>,
    symbols: u32,
}

/// `cnf` holds the normal form `converted` of the grammar of `labels`.
pub(crate) fn table(
    lowered: &Lowered,
    labels: &Labels,
    (converted, cnf): (&Grammar, &Cnf),
    copies: &Copies,
) -> WordingParts {
    let grammar = &labels.grammar;
    let letters: Vec<_> = (grammar.vocabulary.terminals.iter())
        .take(if lowered.literals.is_empty() { 0 } else { usize::MAX })
        .map(|(_, values)| letter(values.ranges()))
        .collect();
    let (fillers, nullable) = (fillers(grammar), grammar.flags(&grammar.nullable()));
    if labels.is_plain() && letters.is_empty() && fillers.is_empty() {
        return WordingParts::default();
    }
    let (literals, texts) = literals(lowered, &letters);
    let (nodes, symbols) = (Interner::default(), copies.lists.len() as u32);
    let mut builder = Builder { labels, nullable, fillers, letters, nodes, symbols };

    let mut is_goal = vec![false; cnf.pairs.len()];
    let goals = cnf.pairs.iter().flatten().map(|pair| pair[1]);
    let parts =
        copies.lists.iter().flatten().copied().filter(|&part| (part as usize) < cnf.pairs.len());
    goals.chain(parts).chain([0]).for_each(|goal| is_goal[goal as usize] = true);
    let mut members = vec![Vec::new(); cnf.pairs.len()];
    for one in (0..converted.variables.len() as u32).map(Nonterminal) {
        let symbol = cnf.symbols[converted.leader(one).index()];
        if symbol != NONE && is_goal[symbol as usize] {
            builder.add(spelt_out(one, converted, grammar), true, &mut members[symbol as usize]);
        }
    }
    members.extend(copies.rests.iter().map(|&whole| vec![whole]));
    let mut marks = vec![INNER; members.len()];

    let (by_left, generating) = (grammar.by_left(), grammar.flags(&grammar.generating()));
    while let Some(node) = builder.nodes.keys.get(members.len() - symbols as usize).cloned() {
        let (own_marks, own) = match node {
            Node::Terminal(terminal, marks) => {
                let ranges = grammar.vocabulary.values(terminal).ranges().iter();
                (VALUES | marks, ranges.flat_map(|&(first, last)| [first, last]).collect())
            }
            Node::Letters(letters, marks) => (LETTERS | marks, letters),
            Node::Rule(rule) => {
                let marks = builder.marks(Symbol::Nonterminal(rule), true);
                let rights = by_left[rule.index()].iter().map(|&index| &grammar.productions[index]);
                let mut own = Vec::new();
                if let Some(&label) = labels.numbers.get(&rule) {
                    (LABELLED | marks, vec![label])
                } else {
                    let is_loop = rights.clone().any(|one| repeated(rule, &one.right).is_some());
                    for production in
                        rights.filter(|one| one.nonterminals().all(|used| generating[used.index()]))
                    {
                        builder.add(production.right.iter().copied(), is_loop, &mut own);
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
    /// A terminal stands in many places, so it is a filler only where it `may_fill`.
    fn marks(&self, symbol: Symbol, may_fill: bool) -> u32 {
        let filler = if may_fill && self.fillers.contains(&symbol) { FILLER } else { 0 };
        filler | if self.labels.skipped.contains(&symbol) { SKIPPED } else { 0 }
    }

    /// Adds the nodes that a sequence can begin with.
    fn add(
        &mut self,
        mut symbols: impl Iterator<Item = Symbol>,
        may_fill: bool,
        nodes: &mut Vec<u32>,
    ) {
        while let Some(symbol) = symbols.next() {
            let terminal = match symbol {
                Symbol::Terminal(terminal) => terminal,
                Symbol::Nonterminal(rule) => {
                    nodes.push(self.symbols + self.nodes.number(Node::Rule(rule)));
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
            let letter = |symbol| match symbol {
                Symbol::Terminal(Terminal(number)) => *self.letters.get(number as usize)?,
                Symbol::Nonterminal(_) => None,
            };
            let letters: Vec<_> =
                [symbol].into_iter().chain(symbols).map_while(letter).take(MAX_LITERAL).collect();
            let marks = self.marks(symbol, may_fill);
            let node = match letters.len() {
                ..2 => Node::Terminal(terminal, marks),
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

/// The `x` of `R -> R x` or `R -> x R`.
fn repeated(left: Nonterminal, right: &[Symbol]) -> Option<Symbol> {
    let (own, &[first, second]) = (Symbol::Nonterminal(left), right) else { return None };
    ((first == own) != (second == own)).then_some(if first == own { second } else { first })
}

/// The items of repeats that can be nearly any one character.
fn fillers(grammar: &Grammar) -> FxHashSet<Symbol> {
    if !matches!(grammar.input_kind(), InputKind::Chars | InputKind::Bytes) {
        return FxHashSet::default();
    }
    let ascii = |terminal| ascii_bits(grammar.vocabulary.values(terminal).ranges());
    let mut singles = vec![vec![0; 2]; grammar.variables.len()];
    for production in &grammar.productions {
        if let [Symbol::Terminal(terminal)] = production.right[..] {
            let bits = ascii(terminal);
            graph::unite(
                &mut singles[production.left.index()],
                &[bits as u64, (bits >> 64) as u64],
            );
        }
    }
    graph::gather(&grammar.unit_edges(), &mut singles);
    let bits = |symbol| match symbol {
        Symbol::Terminal(terminal) => ascii(terminal),
        Symbol::Nonterminal(one) => {
            u128::from(singles[one.index()][0]) | u128::from(singles[one.index()][1]) << 64
        }
    };
    let items = grammar.productions.iter().filter_map(|one| repeated(one.left, &one.right));
    items.filter(|&item| is_wide(bits(item))).collect()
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
fn literals(lowered: &Lowered, letters: &[Option<u32>]) -> (Vec<Vec<u32>>, Vec<String>) {
    let spelt = lowered.literals.iter().filter_map(|(terminals, literal)| {
        let own: Option<Vec<_>> = terminals.iter().map(|one| letters[one.0 as usize]).collect();
        let is_short = literal.bytes.len() <= MAX_LITERAL;
        Some((own.filter(|_| is_short)?, literal.text()))
    });
    let mut spelt: Vec<_> = spelt.collect();
    sort_unique(&mut spelt);
    spelt.into_iter().unzip()
}
