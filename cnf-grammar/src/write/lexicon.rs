//! The rules of a lexer's tokens, which are printed round any grammar over those.

use super::rules::{Printer, identifiers, preamble};
use crate::model::vocabulary::Lexicon;
use crate::model::{Grammar, Nonterminal, Symbol};

/// `tokens` are rules of `grammar`, in their order.
pub(crate) fn of(grammar: &Grammar, tokens: &[Nonterminal], skip: Option<Nonterminal>) -> Lexicon {
    let mut lexicon = Lexicon { preamble: preamble(grammar), ..Lexicon::default() };
    lexicon.preamble.push("#![lexer]".to_owned());
    let mut names = Vec::new();
    if let Some(&first) = tokens.first() {
        let mut grammar = grammar.clone();
        grammar.start = first;
        grammar.keep_only(&grammar.reachable_from(tokens));
        let by_left = grammar.by_left();
        for &token in tokens.iter().filter(|token| by_left[token.index()].is_empty()) {
            grammar.push(token, vec![Symbol::Nonterminal(token); 2]);
        }
        let grammar = grammar.with_every_rule();
        let (printer, is_token) = (Printer::with_identifiers(&grammar), grammar.flags(tokens));
        for (left, rights) in grammar.rules() {
            let mark = if is_token[left.index()] { "#[token] " } else { "" };
            lexicon.rules.push(format!("{mark}{}", printer.rule(left, &rights)));
        }
        lexicon
            .preamble
            .extend(skip.map(|skip| format!("#![skip = {:?}]", printer.names[skip.index()])));
        lexicon.tokens = tokens.iter().map(|token| printer.names[token.index()].clone()).collect();
        names = printer.names.into_iter().filter(|name| !name.is_empty()).collect();
    }
    lexicon.names = identifiers(names.iter().map(String::as_str).chain(["Reserved"]));
    lexicon
}
