//! START, TERM and BIN: the passes that only add nonterminals.

use crate::model::{Grammar, Origin, Symbol, Terminal};
use crate::util::collections::Map;

pub(super) fn start(grammar: &mut Grammar) {
    let old = grammar.start;
    grammar.start = grammar.add("S0", Origin::Start, Some(old));
    grammar.push(grammar.start, vec![Symbol::Nonterminal(old)]);
}

pub(super) fn term(grammar: &mut Grammar) {
    let mut lifted = Map::default();
    for index in 0..grammar.productions.len() {
        let left = grammar.productions[index].left;
        let length = grammar.productions[index].right.len();
        for place in (0..length).filter(|_| length > 1) {
            let Symbol::Terminal(terminal) = grammar.productions[index].right[place] else {
                continue;
            };
            let count = lifted.len();
            let new = *lifted.get_or(terminal, |_| {
                let new = grammar.add(
                    &lifted_name(grammar, terminal, count),
                    Origin::Lifted(terminal),
                    Some(left),
                );
                grammar.push(new, vec![Symbol::Terminal(terminal)]);
                new
            });
            grammar.productions[index].right[place] = Symbol::Nonterminal(new);
        }
    }
}

/// The name of the nonterminal that TERM makes for `terminal`, after it has made `count` others:
/// `Ua` for a plain `a`, and else `T1`, `T2` and so on.
fn lifted_name(grammar: &Grammar, terminal: Terminal, count: usize) -> String {
    let item = match grammar.vocabulary.values(terminal).ranges() {
        &[(first, last)] if first == last => grammar.vocabulary.item(first),
        _ => None,
    };
    match item.filter(|item| item.bytes().all(|byte| byte.is_ascii_alphanumeric())) {
        Some(item) => format!("U{item}"),
        None => format!("T{}", count + 1),
    }
}

/// Whether BIN gives equal suffixes one chain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chains {
    Shared,
    Unshared,
}

pub(super) fn bin(grammar: &mut Grammar, chains: Chains) {
    let mut suffixes = Map::default();
    let mut count = 0;
    for index in 0..grammar.productions.len() {
        let left = grammar.productions[index].left;
        let mut right = std::mem::take(&mut grammar.productions[index].right);
        while let [_, .., first, second] = right[..] {
            let suffix = suffixes.get(&(first, second)).copied().unwrap_or_else(|| {
                count += 1;
                let new =
                    grammar.add(&format!("X{count}"), Origin::Suffix(first, second), Some(left));
                grammar.push(new, vec![first, second]);
                new
            });
            if chains == Chains::Shared {
                suffixes.insert((first, second), suffix);
            }
            right.truncate(right.len() - 2);
            right.push(Symbol::Nonterminal(suffix));
        }
        grammar.productions[index].right = right;
    }
}
