//! Rules that can play no part in any string: the unreachable and the unproductive.

use crate::lower::{Annotated, Usage};
use crate::model::{Grammar, Nonterminal};
use crate::util::collections::CollectVec;
use cnf_syntax::check::{Allow, Check};
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};

/// The names of a cycle that a message shows.
const MAX_SHOWN: usize = 12;

/// Reports the useless rules, and a start that derives no string.
///
/// The holes stand for what is undefined, which is reported, or allowed, on its own. So a hole counts as
/// productive here, unless the whole language hangs on holes.
pub(crate) fn check(
    annotated: &Annotated,
    Usage { reachable, holes }: &Usage,
    allow: Allow,
    diagnostics: &mut Diagnostics,
) {
    let grammar = &annotated.grammar;
    let productive = grammar.flags(&grammar.closure(|_| true, holes));
    let by_left = grammar.by_left();
    let empty = !productive[grammar.start.index()];
    let start = annotated
        .rules
        .iter()
        .find(|rule| rule.nonterminal == grammar.start)
        .expect("the start is a rule");
    let message = format!("the start rule `{}` derives no string", start.name);
    if empty && !allow.empty_language {
        diagnostics.push(Diagnostic::error(start.span, message).help(cause(
            grammar,
            &by_left,
            &productive,
            grammar.start,
        )));
    } else if allow.undefined
        && !allow.empty_language
        && !grammar.generating().contains(&grammar.start)
    {
        diagnostics.push(
            Diagnostic::error(start.span, message)
                .help("every derivation needs something that is undefined"),
        );
    }
    if diagnostics.has_errors() {
        return;
    }
    for rule in annotated.rules.iter() {
        let name = &rule.name;
        let index = rule.nonterminal.index();
        if !reachable[index] && rule.must_be_used && !allow.unreachable {
            diagnostics.push(
                Diagnostic::useless_rule(
                    Check::Unreachable,
                    rule.span,
                    format!("rule `{name}` is unreachable from the start `{}`", start.name),
                )
                .help("use it, remove it, or allow `unreachable`"),
            );
        }
        let matters = reachable[index] || rule.must_be_used;
        if !productive[index]
            && matters
            && !empty
            && !allow.unproductive
            && !diagnostics.is_full_of_warnings()
        {
            diagnostics.push(
                Diagnostic::useless_rule(
                    Check::Unproductive,
                    rule.span,
                    format!("rule `{name}` is unproductive: it derives no string"),
                )
                .help(cause(grammar, &by_left, &productive, rule.nonterminal)),
            );
        }
    }
}

/// Reports a language that had strings until the filters and the lexer were applied, and has none now.
pub(crate) fn check_emptied(
    annotated: &Annotated,
    start: Nonterminal,
    allow: Allow,
    diagnostics: &mut Diagnostics,
) {
    let grammar = &annotated.grammar;
    if !allow.empty_language
        && !diagnostics.has_errors()
        && !grammar.generating().contains(&grammar.start)
    {
        let rule = annotated.rule(start);
        let message = format!("the start rule `{}` derives no string", rule.name);
        let help =
            "every derivation needs something that is ruled out, or a token that never comes";
        diagnostics.push(Diagnostic::error(rule.span, message).help(help));
    }
}

/// Says why `from` is unproductive, by following unproductive symbols until a symbol comes round again.
fn cause(
    grammar: &Grammar,
    by_left: &[Vec<usize>],
    productive: &[bool],
    from: Nonterminal,
) -> String {
    let mut seen = vec![false; by_left.len()];
    let mut path = vec![from];
    while !std::mem::replace(&mut seen[path[path.len() - 1].index()], true) {
        let last = path[path.len() - 1];
        let mut used = by_left[last.index()]
            .iter()
            .flat_map(|&index| grammar.productions[index].nonterminals());
        match used.find(|used| !productive[used.index()]) {
            Some(next) => path.push(next),
            None => {
                return format!(
                    "`{}` needs something that no input has",
                    grammar.name(grammar.owner(last))
                );
            }
        }
    }
    let rules = path.into_iter().filter(|&one| grammar.owner(one) == one);
    let mut names = rules.map(|rule| grammar.name(rule)).collect_vec();
    if names.len() > MAX_SHOWN {
        names.splice(MAX_SHOWN / 2..names.len() - MAX_SHOWN / 2, ["…"]);
    }
    format!(
        "every derivation runs into a cycle, such as {}; give a rule in it an alternative that ends",
        names.join(" -> ")
    )
}
