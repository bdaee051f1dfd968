//! What the first half of the pipeline hands to the second half, to the macro and to the command line.
//!
//! No stage takes a [`Lowered`]. The pipeline gives each stage the parts that the stage reads.

use crate::actions::plan::Plan;
use crate::lexer::Lexer;
use crate::lower::{Annotated, Literals, Mark, Rule};
use crate::model::vocabulary::Pattern;
use crate::model::{Grammar, InputKind, Nonterminal};
use crate::util::collections::Set;
use cnf_syntax::span::Span;
use std::sync::Arc;

/// A grammar, with what trees and errors need to know of the author's rules.
#[derive(Clone)]
pub struct Lowered {
    /// The plain productions that verdicts are made from.
    pub grammar: Grammar,
    /// A mark for each production of `grammar`.
    pub(super) marks: Vec<Mark>,
    pub(super) rules: Arc<Vec<Rule>>,
    pub(super) scanning: Scanning,
    pub(super) trees: TreeSources,
    /// The operations of the typed rules.
    pub plan: Arc<Plan>,
    /// The stack of the start rule's value, if the start has a type.
    pub start_stack: Option<usize>,
    /// The rules that the start reaches, by the places of their names, if any rule has a type.
    pub(super) reached: Set<Span>,
    /// Each place in the macro's own rules that names a rule, except its first definition, with the
    /// rule's number.
    pub mentions: Vec<(Span, usize)>,
    /// The path and the text of each file.
    pub(super) texts: Vec<(String, String)>,
    /// The files that were not given, but that other files led to.
    pub found: Vec<std::path::PathBuf>,
}

/// How the input becomes terminals: by a lexer, or else item by item.
#[derive(Clone, Default)]
pub(super) struct Scanning {
    pub lexer: Option<Lexer>,
    /// The rule that is woven between the terminals. `None` with a lexer, which does the skipping itself.
    pub skip: Option<Nonterminal>,
    /// Empty with a lexer, for which a literal is one token.
    pub literals: Literals,
}

/// The grammars that tree grammars are made from, where [`Lowered::grammar`] does not serve.
#[derive(Clone, Default)]
pub(super) struct TreeSources {
    /// For `parse` and `value`: only the derivations that keep to the levels, with the nodes of a typed start's
    /// operations. `None` if neither makes a difference.
    pub ranked: Option<Annotated>,
    /// For all derivations, if a filter has left the grammar for verdicts without some of the author's rules.
    pub counted: Option<Annotated>,
    /// The lexer's tokens that have operations inside, as a grammar of characters with the nodes of
    /// those operations.
    pub token_values: Option<Annotated>,
}

impl Lowered {
    /// The names of the author's rules, by the numbers that trees use.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> + Clone {
        self.rules.iter().map(|rule| rule.name.as_str())
    }

    /// Where each of the author's rules is first defined, in the order of [`rule_names`](Self::rule_names).
    pub fn rule_places(&self) -> impl Iterator<Item = Span> {
        self.rules.iter().map(|rule| rule.span)
    }

    /// Whether the start reaches the rule of an operation.
    pub fn reaches(&self, rule: Span) -> bool {
        self.reached.contains(&rule)
    }

    /// What the recognizer reads. With a lexer, the terminals stand for tokens instead.
    pub fn input_kind(&self) -> InputKind {
        self.scanning.lexer.as_ref().map_or(self.grammar.input_kind(), |lexer| lexer.kind)
    }

    /// How the rules write the token of the lexer that has this value.
    pub fn token_text(&self, value: u32) -> &str {
        let pattern = self
            .scanning
            .lexer
            .as_ref()
            .map_or(value, |lexer| lexer.names.patterns[value as usize]);
        &self.patterns()[pattern as usize].text
    }

    /// The token patterns, by the numbers that the tables use.
    pub fn patterns(&self) -> &[Pattern] {
        &self.grammar.vocabulary.patterns
    }
}
