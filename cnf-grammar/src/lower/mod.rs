//! From rules as written to plain productions. This file goes through the rules, and decides which
//! faults count.

mod check;
mod end;
mod expressions;
mod filter;
mod layers;
mod lexer;
mod lowered;
mod operators;
mod patterns;
pub(crate) mod plan;
mod program;
mod rewrite;
mod right;
mod scope;
mod skip;
mod split;
pub(crate) mod suggest;
mod terminals;
mod unicode;
mod values;

pub use lowered::Lowered;
pub(crate) use lowered::{Mark, Purpose, Rule, TokenNames};

use crate::model::{Grammar, InputKind, Nonterminal, Origin};
use crate::util::collections::{CollectVec, Map, Set};
use crate::util::graph;
use crate::util::limits::GRAMMAR_SIZE;
use cnf_syntax::check::Allow;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Expr, ExprKind, Precedence, Role, Source, Sources};
use lowered::{Filter, FilterKind};
use rewrite::Rewriting;
use right::Right;
use scope::Scope;
use std::sync::Arc;
use terminals::Terminals;
use values::Tags;

/// The options that decide what the rules mean.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub start: Option<String>,
    pub skip: Option<String>,
    pub lexer: bool,
    pub ignore_case: bool,
    pub keep: Option<Vec<String>>,
    pub allow: Allow,
}

/// A fault that counts only if the start reaches its rule.
struct Fault<'a> {
    rule: Nonterminal,
    kind: FaultKind<'a>,
}

enum FaultKind<'a> {
    Undefined(&'a Expr, &'a Source),
    Other(Diagnostic),
}

struct Lowering<'a> {
    scope: Scope<'a>,
    terminals: Terminals,
    tags: Tags,
    out: Lowered,
    /// For each rule of the scope, its nonterminal. Core rules get theirs when they are first used.
    nonterminals: Vec<Option<Nonterminal>>,
    /// The rules of the scope, in the order in which they got a nonterminal.
    queue: Vec<usize>,
    /// The nonterminals inside which nothing is skipped.
    tight: Vec<Nonterminal>,
    filters: Vec<Filter>,
    /// The nonterminals that stand for what is undefined or faulty.
    holes: Vec<Nonterminal>,
    faults: Vec<Fault<'a>>,
    skips: bool,
    /// For each rule of the scope, whether `ignore_case` holds for it; and the same for the part at hand.
    is_folded: Vec<bool>,
    folds: bool,
    size: usize,
    /// The symbols that repeats wrote out, some of which may not be in a production yet.
    copies: usize,
    /// The rule being lowered, and how many helpers it has.
    rule: Nonterminal,
    rule_name: &'a str,
    helpers: usize,
}

pub(crate) fn lower(
    sources: &Sources,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Lowered {
    let (kind, core, sources) =
        (InputKind::of(sources.input), sources.core.as_ref(), &sources.written[..]);
    let is_well_formed = !diagnostics.has_errors();
    let scope = Scope::new(sources, core);
    let lexes = lexes(options, (kind, sources), diagnostics);
    let skip = match &options.skip {
        Some(name) => Some((name, Place::Skip)),
        None => sources
            .iter()
            .find_map(|one| one.document.skip.as_ref())
            .map(|(name, span)| (name, (*span).into())),
    };
    let mut of_values = Diagnostics::default();
    let (plan, tags) = values::plan(&scope, &mut of_values);
    let grammar = Grammar::new(Arc::default());
    let mut lowering = Lowering {
        terminals: Terminals::new(kind, scope.lowercase_rule().is_none(), lexes),
        out: Lowered {
            grammar,
            rules: Vec::new(),
            mentions: Vec::new(),
            marks: Vec::new(),
            lexer: None,
            ranked: None,
            counted: None,
            plan: Arc::new(plan),
            start_stack: None,
            reached: Set::default(),
            brackets: Vec::new(),
            spelt: None,
            skip: None,
            literals: Map::default(),
            texts: Vec::new(),
            found: Vec::new(),
        },
        nonterminals: vec![None; scope.rules.len()],
        queue: Vec::new(),
        tight: Vec::new(),
        filters: Vec::new(),
        holes: Vec::new(),
        faults: Vec::new(),
        skips: skip.is_some() || lexes,
        is_folded: Vec::new(),
        folds: false,
        size: 0,
        rule: Nonterminal(0),
        rule_name: "",
        helpers: 0,
        copies: 0,
        tags,
        scope,
    };
    for rule in lowering.scope.written() {
        lowering.nonterminal(rule);
    }
    let start = lowering.start(options, sources, is_well_formed, diagnostics);
    let skip_place = skip.map_or(Place::Skip, |(_, place)| place);
    let skip = skip.and_then(|(name, place)| lowering.option("skip", name, place, diagnostics));
    let kept = options.keep.as_ref().map(|names| {
        let rule = |(index, name): (_, &String)| {
            lowering.option("kept", name, Place::Keep(index), diagnostics)
        };
        names.iter().enumerate().filter_map(rule).collect_vec()
    });
    let is_token = |index: usize| {
        let role = lowering.scope.rules[index].role;
        role != Role::Ordinary || skip.is_some() && lowering.nonterminals[index] == skip
    };
    let token_rules = lowering.queue.iter().copied().filter(|&index| is_token(index)).collect_vec();
    let has_end =
        |rule: &scope::Rule<'_>| rule.exprs().any(|(_, expr)| matches!(expr.kind, ExprKind::End));
    let orders = lexes
        && (sources.iter().any(|source| source.notation.orders_readings)
            || lowering.scope.rules.iter().any(has_end));
    let uses = if orders || options.ignore_case { lowering.scope.uses() } else { Vec::new() };
    if options.ignore_case {
        let start = lowering.nonterminals.iter().position(|&one| one == start);
        lowering.is_folded = ordinary(uses.clone(), &token_rules, start);
    }
    let mut next = 0;
    while let Some(&rule) = lowering.queue.get(next) {
        lowering.lower_rule(rule);
        if lowering.size > GRAMMAR_SIZE {
            diagnostics.push(too_large(lowering.scope.rules[rule].span.into()));
            break;
        }
        next += 1;
    }

    if let Some(kept) = kept {
        // Several files may each have a rule of one name.
        let names: Set<_> = kept.iter().map(|&one| lowering.out.rule(one).name.clone()).collect();
        lowering.out.rules.iter_mut().for_each(|rule| rule.is_kept = names.contains(&rule.name));
    }
    // With a lexer, a token that no rule uses still takes its text away from the others.
    let is_token = |rule: &&Rule| lexes && !matches!(rule.role, Role::Ordinary | Role::Fragment);
    let tokens = lowering.out.rules.iter().filter(is_token).map(|rule| rule.nonterminal);
    let roots = start.into_iter().chain(skip).chain(tokens).collect_vec();
    lowering.out.grammar.start = start.unwrap_or(Nonterminal(0));
    lowering.out.start_stack = start.and_then(|start| lowering.out.rule(start).stack);
    if !lowering.out.plan.stacks.is_empty() {
        let (out, starts) = (&mut lowering.out, start.as_slice());
        let is_reached = out.needed(&[], starts);
        out.reached = out
            .rules
            .iter()
            .filter(|rule| is_reached[rule.nonterminal.index()])
            .map(|rule| rule.span)
            .collect();
    }
    let reachable = lowering.out.needed(&lowering.filters, &roots);
    lowering.report_faults(&reachable, options.allow, diagnostics);
    // After a fault of syntax or a misspelt name, an action may only seem to be missing.
    if !diagnostics.has_errors() {
        of_values.iter().for_each(|one| diagnostics.push(one.clone()));
    }
    let program = match orders && !diagnostics.has_errors() {
        true => program::compile(&mut lowering, &token_rules, &uses, diagnostics),
        false => Default::default(),
    };
    let Lowering { mut out, terminals, tight, filters, holes, size, .. } = lowering;
    out.grammar.vocabulary = Arc::new(terminals.into_vocabulary(!filters.is_empty()));
    if is_well_formed && start.is_some() && size <= GRAMMAR_SIZE {
        check::usefulness(&out, &reachable, &holes, options.allow, diagnostics);
    }
    if !diagnostics.has_errors() {
        let rewriting = Rewriting {
            tight: &tight,
            skip: skip.map(|skip| (skip, skip_place)),
            lexes,
            program,
            allow: options.allow,
        };
        rewriting.apply(&mut out, filters, diagnostics);
    }
    out
}

/// For each rule, whether it is neither one of the `tokens` nor used by those alone.
fn ordinary(mut uses: Vec<Vec<u32>>, tokens: &[usize], start: Option<usize>) -> Vec<bool> {
    let spells = graph::reached(&uses, tokens.iter().map(|&token| token as u32));
    tokens.iter().for_each(|&token| uses[token].clear());
    let roots = (0..uses.len()).filter(|&rule| !spells[rule]).chain(start);
    let mut is_ordinary = graph::reached(&uses, roots.map(|rule| rule as u32));
    tokens.iter().for_each(|&token| is_ordinary[token] = false);
    is_ordinary
}

/// Whether the grammar has a lexer.
fn lexes(
    options: &Options,
    (kind, sources): (InputKind, &[Source]),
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

fn too_large(place: Place) -> Diagnostic {
    Diagnostic::error(
        place,
        format!(
            "the grammar grows past the limit of {GRAMMAR_SIZE} symbols here, with repeats written out"
        ),
    )
    .help("lower the counts of repeats, or leave them open")
}

impl<'a> Lowering<'a> {
    fn nonterminal(&mut self, index: usize) -> Nonterminal {
        *self.nonterminals[index].get_or_insert_with(|| {
            let rule = &self.scope.rules[index];
            let nonterminal = self.out.grammar.add(rule.name, Origin::Rule, None);
            let label = rule.parts.iter().find_map(|(_, definition)| definition.label.clone());
            let (name, span, must_be_used) = (rule.name.to_owned(), rule.span, rule.must_be_used);
            self.out.rules.push(Rule {
                name,
                nonterminal,
                span,
                label,
                is_kept: true,
                role: rule.role,
                stack: self.tags.stacks.get(&index).copied(),
                must_be_used,
                ends_input: rule.parts[0].1.ends_input,
                is_antlr: rule.parts[0].0.notation.orders_readings,
            });
            self.queue.push(index);
            nonterminal
        })
    }

    fn start(
        &mut self,
        options: &Options,
        sources: &[Source],
        is_well_formed: bool,
        diagnostics: &mut Diagnostics,
    ) -> Option<Nonterminal> {
        let Some(first) = self.scope.first() else {
            if is_well_formed {
                let file = Span { source: sources[0].index, start: 0, end: 0 };
                let place = if file.inline_tokens().is_some() { Place::Whole } else { file.into() };
                diagnostics.push(
                    Diagnostic::error(place, "the grammar has no rules")
                        .help(format!("a rule is written `{}`", sources[0].notation.sample_rule)),
                );
            }
            return None;
        };
        match (&options.start, sources.iter().find_map(|source| source.document.start.as_ref())) {
            (Some(name), _) => self.option("start", name, Place::Start, diagnostics),
            (None, Some((name, span))) => self.option("start", name, (*span).into(), diagnostics),
            (None, None) => Some(self.nonterminal(first)),
        }
    }

    /// The rule that an option names.
    fn option(
        &mut self,
        option: &str,
        name: &str,
        place: Place,
        diagnostics: &mut Diagnostics,
    ) -> Option<Nonterminal> {
        let rule = self.scope.find(name, None);
        if rule.is_none() {
            let error = Diagnostic::error(place, format!("unknown {option} rule `{name}`"));
            diagnostics.push(error.maybe_help(suggest::similar_rule(name, &self.scope)));
        }
        Some(self.nonterminal(rule?))
    }

    fn lower_rule(&mut self, index: usize) {
        (self.rule, self.helpers) = (self.nonterminal(index), 0);
        let rule = &self.scope.rules[index];
        self.rule_name = rule.name;
        let (parts, clashes) = (rule.parts.clone(), rule.faults.clone());
        let is_folded = !rule.is_core && self.is_folded.get(index) == Some(&true);
        self.tight.extend((rule.role != Role::Ordinary).then_some(self.rule));
        clashes.into_iter().for_each(|fault| self.fault(fault));
        let mut sides = Map::default();
        let (mut alternative, mut rights) = (0, Set::default());
        if let Some(span) = parts.iter().find_map(|(_, definition)| definition.shortest) {
            let (subject, kind) = (self.rule, FilterKind::Shortest);
            self.filters.push(Filter { subject, test: subject, kind, span });
        }
        for (source, definition) in parts {
            if definition.span != self.scope.rules[index].span {
                self.out.mention(definition.span, self.rule);
            }
            self.folds = is_folded && !source.is_inline;
            definition.remarks.iter().for_each(|remark| self.fault(remark.clone()));
            // A rule that could not be read must not seem to derive nothing.
            if definition.remarks.iter().any(Diagnostic::is_error) {
                self.holes.push(self.rule);
            }
            for written in &definition.alternatives {
                let mut mark = Mark { alternative, ..Mark::default() };
                if let Some((Precedence { level, right }, span)) = written.precedence {
                    (mark.level, mark.shortest_first) = (Some(level), right);
                    if *sides.get_or(level, |_| right) != right {
                        self.fault(Diagnostic::error(
                            span,
                            format!("level {level} of this rule is both `left` and `right`"),
                        ));
                    }
                }
                let right = self.alternative(&written.expr, source, mark.shortest_first);
                if !source.notation.productions_are_a_set || rights.insert(right.symbols.clone()) {
                    self.push(self.rule, right, mark);
                }
                alternative += 1;
            }
        }
    }

    fn fault(&mut self, diagnostic: Diagnostic) {
        self.faults.push(Fault { rule: self.rule, kind: FaultKind::Other(diagnostic) });
    }

    fn push(&mut self, left: Nonterminal, right: Right, mut mark: Mark) {
        self.size += 1 + right.symbols.len() + right.brackets.len();
        if !right.brackets.is_empty() {
            mark.brackets = Some(self.out.brackets.len() as u32);
            self.out.brackets.push(right.brackets);
        }
        self.out.push(left, right.symbols, mark);
    }

    fn report_faults(&mut self, reachable: &[bool], allow: Allow, diagnostics: &mut Diagnostics) {
        let grammar = &self.out.grammar;
        let rules = self.scope.rules.iter().zip(&self.nonterminals);
        let inline = rules.filter_map(|(rule, &own)| own.filter(|_| rule.parts[0].0.is_inline));
        let inline = grammar.flags(&inline.collect_vec());
        let mut doubted = Set::default();
        let mut reported_names = Set::default();
        for Fault { rule, kind } in std::mem::take(&mut self.faults) {
            let (is_reachable, is_inline) = (reachable[rule.index()], inline[rule.index()]);
            match kind {
                FaultKind::Other(warning) if warning.is_lifted_by(allow) => {}
                FaultKind::Other(fault) if is_reachable || is_inline => diagnostics.push(fault),
                FaultKind::Undefined(expr, source)
                    if !allow.undefined
                        && (is_reachable || is_inline && !allow.unreachable)
                        && !diagnostics.is_full(true) =>
                {
                    // An editor marks each use in the macro, but a file's errors all come at its path.
                    if let ExprKind::Name(name) = &expr.kind
                        && expr.span.inline_tokens().is_none()
                        && !reported_names.insert(name)
                    {
                        continue;
                    }
                    let error = suggest::undefined(expr, source.notation, &self.scope);
                    match source.document.doubt(expr.span) {
                        // One error tells all there is to say of a line of prose.
                        Some((line, advice)) if doubted.insert(line) => {
                            diagnostics.push(error.help(advice))
                        }
                        Some(_) => {}
                        None => diagnostics.push(error),
                    }
                }
                _ => {}
            }
        }
    }
}
