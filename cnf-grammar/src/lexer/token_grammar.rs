//! Writes the ordinary rules as a grammar whose terminals are the lexer's tokens.

use super::numbering::Numbering;
use super::partition::{Part, Partition};
use crate::lower::{Annotated, Mark};
use crate::model::values::Values;
use crate::model::vocabulary::{Spelling, Vocabulary};
use crate::model::{Nonterminal, Origin, Symbol, Terminal};
use crate::rewrite::nodes::{self, Operations};
use crate::util::collections::CollectVec;
use cnf_runtime::__builder::tables::roles::Role;
use cnf_syntax::check::Check;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};

/// Replaces all productions by those of the ordinary rules over tokens, and one for each
/// alternative of a token. `nodes` has the node of each such alternative.
pub(super) fn replace_productions(
    annotated: &mut Annotated,
    partition: &Partition,
    numbering: &mut Numbering,
    nodes: Vec<Option<u32>>,
) {
    let all = Values::only(numbering.no_token()).complement(numbering.first_skipped - 1);
    let Numbering { vocabulary, literals, alternatives, .. } = numbering;
    let any = (!all.is_empty()).then(|| Symbol::Terminal(vocabulary.add(Spelling::Any, all)));
    let old = std::mem::take(&mut annotated.grammar.productions);
    let marks = std::mem::take(&mut annotated.marks);
    let mut wildcard = None;
    for (index, parts) in &partition.productions {
        let left = old[*index].left;
        let mut any = any;
        if annotated.rule(left).is_antlr && parts.contains(&Part::AnyToken) {
            let add = || wildcard_rule(annotated, left, vocabulary, alternatives);
            any = Some(Symbol::Nonterminal(*wildcard.get_or_insert_with(add)));
        }
        let symbol = |&part: &Part| match part {
            Part::Rule(rule) | Part::Token(rule) => Some(Symbol::Nonterminal(rule)),
            Part::Literal(literal) => Some(Symbol::Terminal(literals[literal as usize])),
            Part::AnyToken => any,
        };
        if let Some(right) = parts.iter().map(symbol).collect() {
            annotated.push(left, right, marks[*index]);
        }
    }
    for (&(rule, alternative, terminal), node) in alternatives.iter().zip(nodes) {
        annotated.push(
            rule,
            vec![Symbol::Terminal(terminal)],
            Mark { alternative, node, ..Mark::default() },
        );
    }
}

/// Warns of each ordinary rule that uses a `skipped` token. `annotated` must still have its old productions.
pub(super) fn warn_of_skipped_uses(
    annotated: &Annotated,
    partition: &Partition,
    skipped: &[Nonterminal],
    skip: Option<Nonterminal>,
    diagnostics: &mut Diagnostics,
) {
    let mut skip_users = Vec::new();
    for (index, parts) in &partition.productions {
        let left = annotated.grammar.productions[*index].left;
        let used = skipped.iter().find(|&&one| parts.contains(&Part::Token(one)));
        skip_users.extend(used.map(|&used| (annotated.grammar.owner(left), used)));
    }
    for rule in annotated.rules.iter() {
        let Some(&(_, used)) = skip_users.iter().find(|(user, _)| *user == rule.nonterminal) else {
            continue;
        };
        let used = if Some(used) == skip {
            "the skip rule".to_owned()
        } else {
            format!("`{}`", annotated.rule(used).name)
        };
        let message = format!("`{}` uses {used}, which the lexer never passes on", rule.name);
        let help = "leave it out: with `lexer` it is skipped at both ends of the input too";
        diagnostics.push(Diagnostic::lint(Check::Unproductive, rule.span, message).help(help));
    }
}

/// Adds a helper for ANTLR's `.`, which derives each token by its rule so that a tree has a node for it.
fn wildcard_rule(
    annotated: &mut Annotated,
    user: Nonterminal,
    vocabulary: &mut Vocabulary,
    alternatives: &[(Nonterminal, u32, Terminal)],
) -> Nonterminal {
    let helper = annotated.grammar.add("AnyToken", Origin::Part, Some(user));
    let rules = alternatives.chunk_by(|one, next| one.0 == next.0).collect_vec();
    // The literals have the first values, and each rule has one value after the literals.
    let literals = (vocabulary.patterns.len() - rules.len()) as u32;
    if literals > 0 {
        let spelling = Spelling::Patterns((0..literals).collect_vec());
        let terminal = vocabulary.add(spelling, Values::new([(0, literals - 1)]));
        annotated.push(helper, vec![Symbol::Terminal(terminal)], Mark::default());
    }
    for own in rules {
        let (mut rule, ..) = own[0];
        // Nothing takes the value of a typed token here, so the token goes by a copy that makes no value.
        if annotated.rule(rule).stack.is_some() {
            let name = annotated.grammar.name(rule).to_owned();
            rule = annotated.grammar.add(&name, Origin::Rule, Some(rule));
            for &(_, alternative, terminal) in own {
                annotated.push(
                    rule,
                    vec![Symbol::Terminal(terminal)],
                    Mark { alternative, ..Mark::default() },
                );
            }
        }
        annotated.push(helper, vec![Symbol::Nonterminal(rule)], Mark::default());
    }
    helper
}

/// The node of each alternative of a token; and a grammar of characters for the tokens that have
/// operations inside.
pub(super) fn token_nodes(
    annotated: &Annotated,
    operations: Option<Operations<'_>>,
    alternatives: &[(Nonterminal, u32, Terminal)],
) -> (Vec<Option<u32>>, Option<Annotated>) {
    let Some(operations) = operations else { return (vec![None; alternatives.len()], None) };
    let by_left = annotated.grammar.by_left();
    let mut spelt_rules = Vec::new();
    let node = |&(rule, alternative, _): &(Nonterminal, u32, _)| {
        annotated.rule(rule).stack?;
        let direct =
            nodes::of_token(annotated, operations, by_left[rule.index()][alternative as usize]);
        spelt_rules.extend(direct.is_none().then_some(rule));
        direct.or(Some(Role::Token.code(0)))
    };
    let nodes = alternatives.iter().map(node).collect_vec();
    spelt_rules.dedup();
    let Some(&first) = spelt_rules.first() else { return (nodes, None) };
    // The first rule that derives a token's text is the rule that won the text.
    let mut spelt = annotated.clone();
    spelt.grammar.start = spelt.grammar.add("Token", Origin::Part, Some(first));
    for rule in spelt_rules {
        spelt.push(spelt.grammar.start, vec![Symbol::Nonterminal(rule)], Mark::default());
    }
    (nodes, Some(spelt))
}
