//! Which token each literal of the parser is.
//!
//! ANTLR goes by the spelling. A literal stands for the rule that is just that literal, spelt in
//! the same way. Any other literal is a token of its own, which comes before all rules and before
//! later literals.

use super::RuleDetails;
use super::files::{InForce, Rule};
use crate::collections::Map;
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::syntax::{Definition, ExprKind, Role};

/// The path and the text of each file.
pub(super) type Texts = [(String, String)];

pub(super) struct Literal {
    text: String,
    /// The span of the literal's first use.
    span: Span,
    ignores_case: bool,
    pub meaning: Meaning,
    /// Whether ANTLR makes a token for the literal, and so gives it a number.
    pub is_implicit: bool,
    /// Why the literal may not be the token that its author meant, with advice.
    doubt: Option<(String, &'static str)>,
}

pub(super) enum Meaning {
    /// The literal stays a literal.
    Itself,
    /// The token of this name.
    Token(String),
    /// The literal never matches, since an earlier literal takes all its texts.
    Nothing,
}

pub(super) fn spelling(texts: &Texts, span: Span) -> &str {
    &texts[span.source].1[span.start..span.end]
}

impl Literal {
    /// The name of the literal's token. If the literal has no rule yet, a new rule goes to `added`.
    pub fn name(&mut self, added: &mut Vec<Rule>) -> Option<String> {
        if matches!(self.meaning, Meaning::Itself) {
            let rule = self.rule();
            self.meaning = Meaning::Token(rule.definition.name.clone());
            added.push(rule);
        }
        if let Meaning::Token(name) = &self.meaning { Some(name.clone()) } else { None }
    }

    fn rule(&self) -> Rule {
        let right =
            ExprKind::Sequence(vec![ExprKind::text(&*self.text).at(self.span)]).at(self.span);
        let definition = Definition::new(format!("'{}'", self.text), self.span, vec![right]);
        Rule {
            definition: Definition { role: Role::Reserved, ..definition },
            details: RuleDetails {
                ignores_case: Some(self.ignores_case),
                ..RuleDetails::default()
            },
            is_split: false,
        }
    }

    /// The warning for a use of the literal at `span`, if the literal is doubtful.
    pub fn warning(&self, span: Span) -> Option<Diagnostic> {
        self.doubt.as_ref().map(|(message, help)| Diagnostic::guess(span, message).help(*help))
    }
}

/// The tokens that are one literal.
#[derive(Default)]
struct Aliases<'r> {
    by_spelling: Map<&'r str, &'r Definition>,
    /// The tokens by their text, including the tokens that ANTLR does not let the parser write as a literal.
    by_text: Map<&'r str, &'r Definition>,
}

impl<'r> Aliases<'r> {
    fn new(rules: &'r [Rule], texts: &'r Texts) -> Self {
        let mut aliases = Self::default();
        for rule in rules {
            let Some((text, span)) = rule.only_literal() else { continue };
            aliases.by_text.get_or(text, |_| &rule.definition);
            if rule.details.is_alias {
                aliases.by_spelling.get_or(spelling(texts, span), |_| &rule.definition);
            }
        }
        aliases
    }
}

/// The literals by their spelling, in the order of their first use. The rules that some literals need go to
/// `added`.
pub(super) fn find<'t>(
    all: &InForce,
    texts: &'t Texts,
    added: &mut Vec<Rule>,
) -> Map<&'t str, Literal> {
    let aliases = Aliases::new(&all.rules, texts);
    let mut literals = Map::default();
    // For each text, the spelling of the first literal that matches the text.
    let mut winners = Map::default();
    for rule in all.rules.iter().filter(|rule| rule.is_of_parser()) {
        let ignores_case = rule.details.ignores_case == Some(true);
        for expr in rule.definition.alternatives.iter().flat_map(|one| one.expr.with_parts()) {
            let ExprKind::Text { text, .. } = &expr.kind else { continue };
            literals.get_or(spelling(texts, expr.span), |&spelt| {
                let mut literal = Literal {
                    text: text.clone(),
                    span: expr.span,
                    ignores_case,
                    meaning: Meaning::Itself,
                    is_implicit: false,
                    doubt: None,
                };
                let alike = aliases.by_text.get(&**text);
                // ANTLR makes no tokens for a parser with a separate lexer, so there a literal can
                // only mean the rule.
                if let Some(alias) =
                    aliases.by_spelling.get(spelt).or(alike.filter(|_| rule.is_split))
                {
                    return Literal { meaning: Meaning::Token(alias.name.clone()), ..literal };
                }
                literal.is_implicit = !rule.is_split;
                let matched = if ignores_case { text.to_ascii_lowercase() } else { text.clone() };
                let winner = *winners.get_or((matched, ignores_case), |_| spelt);
                if winner != spelt {
                    return Literal {
                        meaning: Meaning::Nothing,
                        doubt: Some(lost_to(winner)),
                        ..literal
                    };
                }
                literal.doubt = alike.map(|alike| apart_from(&alike.name));
                if ignores_case && !text.is_ascii() {
                    // Only a rule can be folded beyond ASCII.
                    literal.name(added);
                }
                literal
            });
        }
    }
    literals
}

fn lost_to(winner: &str) -> (String, &'static str) {
    let message = format!(
        "this literal never matches: as in ANTLR, it is another token than `{winner:.60}`, which comes first and takes the same text"
    );
    (message, "if they are meant as one token, spell them alike")
}

fn apart_from(rule: &str) -> (String, &'static str) {
    let message = format!(
        "as in ANTLR, this literal is not the token `{rule:.60}` but one of its own, which takes the text from that"
    );
    let help = "write the token's name; a literal means a rule only if that is spelt alike and has no options";
    (message, help)
}
