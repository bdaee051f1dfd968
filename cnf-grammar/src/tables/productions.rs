//! The table behind `productions()`.

use crate::model::{Grammar, Origin, Symbol};
use crate::util::collections::{Interner, Map};
use crate::write::rules::{Printer, epilogue, preamble};
use cnf_runtime::__builder::tables::NONE;
use cnf_runtime::__builder::tables::names::ProductionParts;

pub(crate) fn table(grammar: &Grammar) -> ProductionParts {
    let grammar = grammar.with_every_rule();
    let printer = Printer::with_identifiers(&grammar);
    let mut names = Interner::default();
    let mut numbers = Map::default();
    let mut number =
        |symbol: Symbol| *numbers.get_or(symbol, |_| names.number(printer.right(&[symbol])));
    let mut productions = Vec::new();
    for (left, rights) in grammar.rules() {
        let left = number(Symbol::Nonterminal(left));
        for right in rights {
            productions.push(left);
            productions.extend(
                [0, 1].map(|place| right.get(place).map_or(NONE, |&symbol| number(symbol))),
            );
        }
    }
    let preamble = preamble(&grammar);
    let epilogue = epilogue(&grammar);
    ProductionParts { preamble, epilogue, names: names.keys, productions }
}

/// Gives a grammar in Chomsky normal form the empty string, through a new start.
pub(crate) fn restore_empty_string(grammar: &mut Grammar) {
    let old = grammar.start;
    grammar.start = grammar.add("S0", Origin::Start, Some(old));
    for index in grammar.by_left().swap_remove(old.index()) {
        grammar.push(grammar.start, grammar.productions[index].right.clone());
    }
    grammar.push(grammar.start, Vec::new());
}
