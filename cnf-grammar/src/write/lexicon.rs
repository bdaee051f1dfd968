//! Writes the rules of a lexer's tokens, which are printed around any grammar over those tokens.

use super::rules::{Printer, identifiers, preamble};
use crate::model::vocabulary::Lexicon;
use crate::model::{Grammar, Nonterminal, Symbol};
use crate::util::collections::CollectVec;

/// The lexicon of `tokens`, which are rules of `grammar`, in their order. `ties` pairs each
/// `skipped` token with a token that wins over it. The `partial` tokens match more than their
/// productions say.
pub(crate) fn of(
    grammar: &Grammar,
    tokens: &[Nonterminal],
    (skipped, ties): (&[Nonterminal], &[(Nonterminal, Nonterminal)]),
    partial: &[Nonterminal],
) -> Lexicon {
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
        let printer = Printer::with_identifiers(&grammar);
        let is_token = grammar.flags(tokens);
        for (left, rights) in grammar.rules() {
            let mark = if is_token[left.index()] { "#[token] " } else { "" };
            lexicon.rules.push(format!("{mark}{}", printer.rule(left, &rights)));
        }
        let name = |token: &Nonterminal| printer.names[token.index()].clone();
        lexicon.tokens = tokens.iter().map(name).collect();
        names = printer.names.iter().filter(|name| !name.is_empty()).cloned().collect();
        let mut skip = skipped.first().map(name);
        if skipped.len() > 1 {
            // The rule language has only one skip rule. That rule comes first, so it has to leave
            // out the texts that other tokens win.
            let alternative = |own: &Nonterminal| {
                let winners = ties.iter().filter(|(loser, _)| loser == own);
                winners.fold(name(own), |text, (_, winner)| format!("{text} & !{}", name(winner)))
            };
            let alternatives = skipped.iter().map(alternative).collect_vec();
            names = identifiers(&names.iter().map(String::as_str).chain(["Skipped"]).collect_vec());
            skip = names.last().cloned();
            lexicon
                .rules
                .insert(0, format!("{} -> {};", names[names.len() - 1], alternatives.join(" | ")));
        }
        lexicon.preamble.extend(skip.map(|skip| format!("#![skip = {skip:?}]")));
        for token in tokens.iter().filter(|token| partial.contains(token)) {
            let note = "also has texts that these rules cannot show: deeply nested, or at the end";
            lexicon.preamble.push(format!("// {} {note}", name(token)));
        }
    }
    lexicon.names =
        identifiers(&names.iter().map(String::as_str).chain(["Reserved"]).collect_vec());
    lexicon
}
