//! gearley with its null forest and its look-ahead hint. It gets the author's productions, and its
//! input already cut into symbols.

use cfg::Symbol as PeerSymbol;
use cfg::earley::Grammar as PeerGrammar;
use cnf_grammar::{Grammar, Symbol, Terminal};
use gearley::forest::NullForest;
use gearley::grammar::InternalGrammar;
use gearley::recognizer::Recognizer;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub struct Gearley {
    grammar: InternalGrammar,
    /// `None` for an item that no terminal matches.
    symbols: HashMap<String, Option<PeerSymbol>>,
}

impl Gearley {
    /// The hint takes one symbol, so those of `items` that the same terminals match become one.
    pub fn new(grammar: &Grammar, items: &[&str]) -> Self {
        let mut peer = PeerGrammar::new();
        let mut numbers: BTreeMap<Symbol, PeerSymbol> = BTreeMap::new();
        for &symbol in grammar.productions().iter().flat_map(|production| &production.right) {
            numbers.entry(symbol).or_insert_with(|| peer.sym());
        }
        let terminals: Vec<Terminal> = numbers
            .keys()
            .filter_map(|symbol| if let Symbol::Terminal(one) = symbol { Some(*one) } else { None })
            .collect();
        let matching = |item: &str| {
            terminals
                .iter()
                .copied()
                .filter(|&terminal| grammar.matches(terminal, item))
                .collect::<Vec<_>>()
        };
        let items: BTreeMap<&str, Vec<Terminal>> = items
            .iter()
            .copied()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(|item| (item, matching(item)))
            .collect();
        let classes: BTreeSet<&Vec<Terminal>> =
            items.values().filter(|class| !class.is_empty()).collect();

        // A terminal that is one class is that class's symbol; a wider one is a rule over its classes.
        let mut class_symbols = BTreeMap::new();
        for &class in &classes {
            let (own, wider): (Vec<_>, Vec<_>) = class.iter().partition(|terminal| {
                classes.iter().filter(|other| other.contains(terminal)).count() == 1
            });
            let symbol =
                own.first().map_or_else(|| peer.sym(), |&first| numbers[&Symbol::Terminal(first)]);
            own.into_iter()
                .for_each(|terminal| _ = numbers.insert(Symbol::Terminal(terminal), symbol));
            wider.into_iter().for_each(|terminal| {
                _ = peer.rule(numbers[&Symbol::Terminal(terminal)]).rhs([symbol])
            });
            class_symbols.insert(class, symbol);
        }
        let reachable = grammar.reachable();
        for production in
            grammar.productions().iter().filter(|production| reachable.contains(&production.left))
        {
            let left =
                *numbers.entry(Symbol::Nonterminal(production.left)).or_insert_with(|| peer.sym());
            peer.rule(left)
                .rhs(production.right.iter().map(|symbol| numbers[symbol]).collect::<Vec<_>>());
        }
        peer.set_start(numbers[&Symbol::Nonterminal(grammar.start())]);
        let symbols = items
            .iter()
            .map(|(item, class)| (item.to_string(), class_symbols.get(class).copied()))
            .collect();
        Self { grammar: InternalGrammar::from_grammar(&peer), symbols }
    }

    /// `None` if an item is outside the grammar, which the peer so rejects for free.
    pub fn symbols(&self, items: &[&str]) -> Option<Vec<PeerSymbol>> {
        items.iter().map(|&item| self.symbols[item]).collect()
    }

    pub fn recognizer(&self) -> impl FnMut(&Option<Vec<PeerSymbol>>) -> bool {
        |symbols| {
            let Some(symbols) = symbols else { return false };
            let mut recognizer = Recognizer::new(&self.grammar, NullForest);
            for (index, &symbol) in symbols.iter().enumerate() {
                recognizer.begin_earleme();
                recognizer.lookahead_hint(symbols.get(index + 1).copied());
                recognizer.scan(symbol, ());
                if !recognizer.end_earleme() {
                    return false;
                }
            }
            recognizer.is_finished()
        }
    }
}
