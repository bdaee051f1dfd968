//! Finds the *fillers*: the repeats that take nearly any character, of which an error names only the end.

use crate::model::{Grammar, InputKind, Origin, Symbol};
use crate::util::collections::Set;
use crate::util::graph;
use cnf_runtime::__builder::tables::wording::{ascii_bits, is_wide};

pub(super) struct Fillers {
    /// The symbols that the fillers repeat.
    pub items: Set<Symbol>,
    /// For each nonterminal, whether it is a repeat of anything, or a part of such a repeat.
    pub is_repeat: Vec<bool>,
}

impl Fillers {
    pub fn new(grammar: &Grammar) -> Self {
        let count = grammar.variables.len();
        let mut uses = vec![Vec::new(); count];
        let mut is_optional = vec![false; count];
        for production in &grammar.productions {
            let left = production.left.index();
            is_optional[left] |=
                production.right.is_empty() && grammar.variables[left].origin != Origin::Rule;
            uses[left].extend(
                production.nonterminals().filter(|_| production.right.len() <= 2).map(|one| one.0),
            );
        }
        // A filter spreads a loop over several nonterminals, and `x{,n}` is a chain of options.
        let loops = graph::component_numbers(&graph::components(&uses));
        let mut items = Set::default();
        let mut is_repeat = is_optional.clone();
        for production in &grammar.productions {
            let (left, &[first, second]) = (production.left.index(), &production.right[..]) else {
                continue;
            };
            let leads_back = |symbol: Symbol| {
                symbol.nonterminal().is_some_and(|one| loops[one.index()] == loops[left])
            };
            let is_chain = is_optional[left]
                && second.nonterminal().is_some_and(|one| is_optional[one.index()]);
            if leads_back(first) != leads_back(second) || is_chain {
                items.insert(if leads_back(first) { second } else { first });
                is_repeat[left] = true;
            }
        }
        let is_text = matches!(grammar.input_kind(), InputKind::Chars | InputKind::Bytes);
        let single_characters = is_text.then(|| single_characters(grammar));
        let fills =
            |&item: &Symbol| single_characters.as_ref().is_some_and(|bits| is_wide(bits(item)));
        Self { items: items.keys.into_iter().filter(fills).collect(), is_repeat }
    }
}

/// For a symbol, a bit for each ASCII character that it can be on its own.
fn single_characters(grammar: &Grammar) -> impl Fn(Symbol) -> u128 {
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
    move |symbol| match symbol {
        Symbol::Terminal(terminal) => ascii(terminal),
        Symbol::Nonterminal(one) => {
            u128::from(singles[one.index()][0]) | u128::from(singles[one.index()][1]) << 64
        }
    }
}
