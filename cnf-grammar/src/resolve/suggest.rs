//! What the author may have meant by a name that is not defined.

use super::scope::Scope;
use crate::util::collections::CollectVec;
use cnf_syntax::diagnostic::Diagnostic;
use cnf_syntax::epsilon::{is_epsilon, is_lambda, is_name_of_empty};
use cnf_syntax::syntax::{Expr, ExprKind, Notation};

/// Longer names get no advice, which would take quadratic time.
const MAX_NAME: usize = 64;

/// The candidate that is a few typing errors away from `name`, if any is.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowercase = name.to_lowercase();
    let tolerance = name.chars().count().min(MAX_NAME) / 3;
    let near = candidates
        .into_iter()
        .filter(|one| one.len() <= MAX_NAME && one.len().abs_diff(name.len()) <= tolerance);
    let scored = near.map(|one| (typing_errors(&lowercase, &one.to_lowercase()), one));
    scored
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, one)| one)
}

/// The fewest letters to add, drop, change or swap with the next: the optimal string alignment distance.
/// A crate for this would delay every cold build.
fn typing_errors(one: &str, other: &str) -> usize {
    let (one, other) = (one.chars().collect_vec(), other.chars().collect_vec());
    let mut table = vec![(0..=other.len()).collect_vec(); one.len() + 1];
    for row in 1..=one.len() {
        table[row][0] = row;
        for column in 1..=other.len() {
            let changed =
                table[row - 1][column - 1] + usize::from(one[row - 1] != other[column - 1]);
            let mut least = changed.min(table[row - 1][column].min(table[row][column - 1]) + 1);
            if row > 1
                && column > 1
                && one[row - 1] == other[column - 2]
                && one[row - 2] == other[column - 1]
            {
                least = least.min(table[row - 2][column - 2] + 1);
            }
            table[row][column] = least;
        }
    }
    table[one.len()][other.len()]
}

pub(super) fn similar_rule(name: &str, scope: &Scope<'_>) -> Option<String> {
    // Comparing with every rule of a huge grammar, for each of its faults, would take minutes.
    let few = scope.rules.len() <= 2_000;
    let names = scope
        .rules
        .iter()
        .map(|rule| rule.name)
        .filter(|one| few || one.eq_ignore_ascii_case(name));
    closest(name, names).map(|similar| format!("did you mean `{similar}`?"))
}

pub(crate) fn undefined(expr: &Expr, notation: Notation, scope: &Scope<'_>) -> Diagnostic {
    let name = match &expr.kind {
        ExprKind::Name(name) | ExprKind::Number(_, name) => name,
        _ => {
            return Diagnostic::error(expr.span, "this prose value describes its strings in words")
                .help("replace its rule by an inline rule of the same name, add the file that it refers to, or allow `undefined`");
        }
    };
    let quoted = match name.parse::<char>() {
        Ok(only) if notation.bare_terminals => format!("{only:?}"),
        _ => format!("{name:?}"),
    };
    let empty = notation.empty_string;
    let help = match (notation.bare_terminals, scope.lowercase_rule()) {
        _ if is_other_epsilon(name) => {
            Some(format!("write {empty} for the empty string, or `{quoted}` for the letter"))
        }
        _ if is_name_of_empty(name) => {
            Some(format!("write {empty} for the empty string, or define the rule"))
        }
        (true, Some(rule)) if is_lone_terminal(name) => Some(format!(
            "did you mean `{quoted}`? Quotes are optional only if every rule's name starts with a capital, and `{rule}` does not"
        )),
        (true, lowercase) => {
            let similar = similar_rule(name, scope);
            match run_together(name, lowercase.is_none(), scope) {
                // `ASB` is symbols that ran together even beside a rule `AS`, but `Exprs` is a slip.
                Some(parts)
                    if similar.is_none() || parts.iter().all(|part| part.chars().count() == 1) =>
                {
                    Some(format!(
                        "did you mean `{}`? Symbols need spaces between them",
                        parts.join(" ")
                    ))
                }
                _ => similar,
            }
        }
        _ => similar_rule(name, scope),
    };
    let is_text =
        name.starts_with(|first: char| !first.is_uppercase()) && !notation.names_in_any_case;
    let fallback = match is_text {
        _ if !notation.has_quotes => {
            "give it a rule; in this notation it cannot be a terminal".to_owned()
        }
        _ if notation.orders_readings => {
            "define it, add the file that does, or allow `undefined`".to_owned()
        }
        true => format!("did you mean `{quoted}`? A terminal needs quotes"),
        false => format!("define it, or write `{quoted}` for the text itself"),
    };
    let mut help = help.unwrap_or(fallback);
    if notation.leaves_tokens_open
        && let Some(advice) = as_token(name, notation)
    {
        help = format!("{help}{} {advice}", if help.ends_with('?') { "" } else { "." });
    }
    Diagnostic::error(expr.span, format!("undefined rule `{name}`")).help(help)
}

/// How to supply a name that the file may have left to a lexer.
fn as_token(name: &str, notation: Notation) -> Option<String> {
    let is_parser_rule = notation.orders_readings && !name.starts_with(char::is_uppercase);
    if is_parser_rule || is_name_of_empty(name) || !name.starts_with(char::is_alphabetic) {
        return None;
    }
    let name = name.replace(' ', "_");
    Some(match &*name {
        "EOF" => {
            "The whole input must match in any case, so for its end add the inline rule `EOF -> ε;`"
                .to_owned()
        }
        _ => format!(
            "If it is a token, add an inline rule such as `#[token] {name} -> ('a'..='z')+;` and the option `lexer`"
        ),
    })
}

pub(crate) fn is_lone_terminal(name: &str) -> bool {
    name.parse::<char>().is_ok_and(|only| only.is_lowercase() || only.is_ascii_digit())
        && !is_other_epsilon(name)
}

/// Whether some textbooks write `name` for the empty string, so that taking it as a letter would be a guess.
fn is_other_epsilon(name: &str) -> bool {
    name.parse().is_ok_and(|only| is_epsilon(only) || is_lambda(only))
}

/// `name` cut into rules and lone terminals, with at least one rule among them.
fn run_together<'n>(
    name: &'n str,
    lone_terminals: bool,
    scope: &Scope<'_>,
) -> Option<Vec<&'n str>> {
    let is_rule = |part: &str| scope.find(part, None).is_some();
    let mut parts = Vec::new();
    let mut rest = Some(name).filter(|name| name.len() <= MAX_NAME)?;
    while !rest.is_empty() {
        let mut prefixes = (1..=rest.len()).rev().filter_map(|length| rest.get(..length));
        let part =
            prefixes.find(|part| is_rule(part) || lone_terminals && is_lone_terminal(part))?;
        parts.push(part);
        rest = &rest[part.len()..];
    }
    // `Sum` beside a rule `S` is a missing rule, and not `S u m`.
    let is_word = name.len() > 2
        && parts[1..].iter().all(|part| !is_rule(part) && part.starts_with(char::is_lowercase));
    (parts.iter().any(|part| is_rule(part)) && !is_word).then_some(parts)
}
