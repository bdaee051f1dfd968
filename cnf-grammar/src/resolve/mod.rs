//! Name resolution: which rule each name means, in the rules and in the options.
//!
//! The stage takes the sources that the readers made, and the [`Options`]. It gives a [`Resolved`], in which
//! a rule is known by its index in the [`Scope`]. `suggest` words the errors for names that mean no rule.

pub(crate) mod scope;
pub(crate) mod suggest;

use crate::model::InputKind;
use crate::util::collections::{CollectVec, Set};
use crate::util::graph;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{ExprKind, Role, Source, Sources};
use scope::{Rule, Scope};

/// The options that decide what the rules mean.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub start: Option<String>,
    pub skip: Option<String>,
    pub lexer: bool,
    pub ignore_case: bool,
    pub keep: Option<Vec<String>>,
}

/// The rules of all sources, and what the options say of them.
pub(crate) struct Resolved<'a> {
    pub scope: Scope<'a>,
    pub kind: InputKind,
    pub has_lexer: bool,
    /// The start rule. `None` only after an error.
    pub start: Option<usize>,
    /// The skip rule, with the place that names it.
    pub skip: Option<(usize, Place)>,
    /// The rules that the `keep` option names, if the option is given.
    pub kept: Option<Vec<usize>>,
    /// The rules that are lowered even if no other rule uses them, in the order that numbers them.
    pub roots: Vec<usize>,
    /// The tokens, the fragments and the skip rule among the `roots`.
    pub token_rules: Vec<usize>,
    /// For each rule, whether `ignore_case` holds for it. Empty without that option.
    pub ignores_case: Vec<bool>,
}

pub(crate) fn resolve<'a>(
    sources: &'a Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Resolved<'a> {
    let is_well_formed = !diagnostics.has_errors();
    let kind = InputKind::of(sources.input);
    let written = &sources.written[..];
    let scope = Scope::new(written, sources.core.as_ref());
    let has_lexer = has_lexer(options, kind, written, diagnostics);
    let start = start(&scope, options, written, diagnostics);
    if is_well_formed && scope.first().is_none() {
        diagnostics.push(no_rules(&sources.written[0]));
    }
    let skip = skip(&scope, options, written, diagnostics);
    let skip_rule = skip.map(|(rule, _)| rule);
    let kept = options.keep.as_ref().map(|names| {
        let rule = |(index, name): (_, &String)| {
            option(&scope, "kept", name, Place::Keep(index), diagnostics)
        };
        names.iter().enumerate().filter_map(rule).collect_vec()
    });

    let mut roots = Set::default();
    roots.extend(scope.written());
    roots.extend(start.into_iter().chain(skip_rule));
    roots.extend(kept.iter().flatten().copied());
    let roots = roots.keys;
    let is_token =
        |&rule: &usize| scope.rules[rule].role != Role::Ordinary || Some(rule) == skip_rule;
    let token_rules = roots.iter().copied().filter(is_token).collect_vec();
    let ignores_case = match options.ignore_case {
        true => ordinary(scope.uses(), &token_rules, start),
        false => Vec::new(),
    };
    Resolved { scope, kind, has_lexer, start, skip, kept, roots, token_rules, ignores_case }
}

impl Resolved<'_> {
    /// Whether the language of a token may depend on the order of its readings, as in ANTLR's lexer.
    pub fn may_order_tokens(&self, sources: &[Source]) -> bool {
        let has_end =
            |rule: &Rule<'_>| rule.exprs().any(|(_, expr)| matches!(expr.kind, ExprKind::End));
        self.has_lexer
            && (sources.iter().any(|source| source.notation.orders_readings)
                || self.scope.rules.iter().any(has_end))
    }
}

/// Whether an option or a file asks for a lexer, and the input is of a kind that a lexer can cut.
fn has_lexer(
    options: &Options,
    kind: InputKind,
    sources: &[Source],
    diagnostics: &mut Diagnostics,
) -> bool {
    let in_file = sources.iter().find_map(|source| source.document.lexer).map(Place::from);
    let Some(place) = options.lexer.then_some(Place::Lexer).or(in_file) else { return false };
    let has_text = matches!(kind, InputKind::Chars | InputKind::Bytes);
    if !has_text {
        let error = Diagnostic::error(place, "a lexer needs characters or bytes to cut");
        diagnostics.push(error.help("words and tokens are cut already; leave out `lexer`"));
    }
    has_text
}

/// The rule that the option names, or else the rule that a file names, or else the first rule.
fn start(
    scope: &Scope<'_>,
    options: &Options,
    sources: &[Source],
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let first = scope.first()?;
    match (&options.start, sources.iter().find_map(|source| source.document.start.as_ref())) {
        (Some(name), _) => option(scope, "start", name, Place::Start, diagnostics),
        (None, Some((name, span))) => option(scope, "start", name, (*span).into(), diagnostics),
        (None, None) => Some(first),
    }
}

fn skip(
    scope: &Scope<'_>,
    options: &Options,
    sources: &[Source],
    diagnostics: &mut Diagnostics,
) -> Option<(usize, Place)> {
    let (name, place) = match &options.skip {
        Some(name) => (name, Place::Skip),
        None => {
            let (name, span) = sources.iter().find_map(|source| source.document.skip.as_ref())?;
            (name, (*span).into())
        }
    };
    Some((option(scope, "skip", name, place, diagnostics)?, place))
}

/// The rule that an option names. `adjective` is what the error calls that rule.
fn option(
    scope: &Scope<'_>,
    adjective: &str,
    name: &str,
    place: Place,
    diagnostics: &mut Diagnostics,
) -> Option<usize> {
    let rule = scope.find(name, None);
    if rule.is_none() {
        let error = Diagnostic::error(place, format!("unknown {adjective} rule `{name}`"));
        diagnostics.push(error.maybe_help(suggest::similar_rule(name, scope)));
    }
    rule
}

fn no_rules(source: &Source) -> Diagnostic {
    let file = Span { source: source.index, start: 0, end: 0 };
    let place = if file.inline_tokens().is_some() { Place::Whole } else { file.into() };
    Diagnostic::error(place, "the grammar has no rules")
        .help(format!("a rule is written `{}`", source.notation.sample_rule))
}

/// For each rule, whether it is neither one of the `tokens` nor used by tokens alone.
fn ordinary(mut uses: Vec<Vec<u32>>, tokens: &[usize], start: Option<usize>) -> Vec<bool> {
    let spells = graph::reached(&uses, tokens.iter().map(|&token| token as u32));
    tokens.iter().for_each(|&token| uses[token].clear());
    let roots = (0..uses.len()).filter(|&rule| !spells[rule]).chain(start);
    let mut is_ordinary = graph::reached(&uses, roots.map(|rule| rule as u32));
    tokens.iter().for_each(|&token| is_ordinary[token] = false);
    is_ordinary
}
