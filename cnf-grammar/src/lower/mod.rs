//! Lowering: turns the rules, with their groups and repeats, into productions.
//!
//! The stage takes the resolved rules, and the tags that say which of their parts have an
//! operation. It gives an [`Output`], whose main part is an [`Annotated`] grammar. That grammar is
//! still over the items of the input, and has no gaps, filters or levels applied.
//!
//! This file goes through the rules, `expressions` through their groups and repeats, and
//! `terminals` spells the leaves, with `patterns` for the user's tokens and `unicode` for its
//! classes. `right` is a right side in the making, and `faults` decides which mistakes count.
//! `program` lowers to instructions the tokens that productions cannot describe.

mod annotated;
mod expressions;
mod faults;
mod patterns;
pub(crate) mod program;
mod right;
mod terminals;
mod unicode;

pub(crate) use annotated::{Annotated, Filter, FilterKind, Mark, Purpose, Rule};
pub(crate) use right::{Bracket, Brackets};

use crate::actions::Tags;
use crate::model::literal::Literal;
use crate::model::{Grammar, Nonterminal, Origin, Terminal};
use crate::resolve::Resolved;
use crate::resolve::scope::Scope;
use crate::util::collections::{CollectVec, Map, Set};
use crate::util::limits::GRAMMAR_SIZE;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics, Place};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Precedence, Role};
use expressions::Extent;
use faults::Fault;
use program::Program;
use right::Right;
use std::sync::Arc;
use terminals::{Case, Terminals};

/// The strings of several terminals, as the author wrote them.
pub(crate) type Literals = Map<Vec<Terminal>, Literal>;

/// What lowering gives, in parts, so that each later stage can take only what it reads.
pub(crate) struct Output {
    pub annotated: Annotated,
    pub filters: Vec<Filter>,
    pub lexical: Lexical,
    /// Where the productions have their operations. [`Mark::brackets`] is an index into this list.
    pub brackets: Vec<Brackets>,
    /// `None` if the grammar has no start, or grew too large to be lowered whole.
    pub usage: Option<Usage>,
    /// Each place in the macro's own rules that names a rule, except its first definition, with the
    /// rule's number.
    pub mentions: Vec<(Span, usize)>,
}

/// What the rules say of tokens and of skipped text.
#[derive(Default)]
pub(crate) struct Lexical {
    /// The nonterminals inside which nothing is skipped: the token rules, and the helpers for strings.
    pub tight: Vec<Nonterminal>,
    pub skip: Option<Nonterminal>,
    pub literals: Literals,
    /// The instructions of the tokens whose language depends on the order of their readings.
    pub program: Program,
}

/// What the lint for useless rules has to know besides the productions.
#[derive(Default)]
pub(crate) struct Usage {
    /// For each nonterminal, whether the start, the skip rule or a token of the lexer needs it.
    pub reachable: Vec<bool>,
    /// The nonterminals that stand for what is undefined or faulty.
    pub holes: Vec<Nonterminal>,
}

/// The state of the stage. Call `lower_rules`, `report_faults`, `lower_ordered_tokens` and
/// `finish`, in that order.
pub(crate) struct Lowering<'a> {
    resolved: &'a Resolved<'a>,
    scope: &'a Scope<'a>,
    tags: &'a Tags,
    terminals: Terminals,
    out: Annotated,
    filters: Vec<Filter>,
    lexical: Lexical,
    brackets: Vec<Brackets>,
    usage: Usage,
    mentions: Vec<(Span, usize)>,
    faults: Vec<Fault<'a>>,
    /// For each rule of the scope, its nonterminal. A core rule gets a nonterminal when it is first used.
    nonterminals: Vec<Option<Nonterminal>>,
    /// The rules of the scope, in the order in which they got a nonterminal.
    queue: Vec<usize>,
    /// The productions so far, and the symbols and brackets in them.
    size: usize,
    /// The symbols that repeats wrote out, some of which may not be in a production yet.
    copies: usize,
    /// The rule being lowered.
    rule: Nonterminal,
    rule_name: &'a str,
    /// How many helpers the rule being lowered has.
    helpers: usize,
    /// How the literals of the definition being lowered match.
    case: Case,
}

pub(crate) fn too_large(place: Place) -> Diagnostic {
    Diagnostic::error(
        place,
        format!(
            "the grammar grows past the limit of {GRAMMAR_SIZE} symbols here, with repeats written out"
        ),
    )
    .help("lower the counts of repeats, or leave them open")
}

impl<'a> Lowering<'a> {
    pub fn new(resolved: &'a Resolved<'a>, tags: &'a Tags) -> Self {
        Self {
            resolved,
            scope: &resolved.scope,
            tags,
            terminals: Terminals::new(resolved),
            out: Annotated {
                grammar: Grammar::new(Arc::default()),
                marks: Vec::new(),
                rules: Arc::default(),
            },
            filters: Vec::new(),
            lexical: Lexical::default(),
            brackets: Vec::new(),
            usage: Usage::default(),
            mentions: Vec::new(),
            faults: Vec::new(),
            nonterminals: vec![None; resolved.scope.rules.len()],
            queue: Vec::new(),
            size: 0,
            copies: 0,
            rule: Nonterminal(0),
            rule_name: "",
            helpers: 0,
            case: Case::AsWritten,
        }
    }

    /// Lowers the roots, and every rule that they lead to.
    pub fn lower_rules(&mut self, diagnostics: &mut Diagnostics) {
        let resolved = self.resolved;
        for &rule in &resolved.roots {
            self.nonterminal(rule);
        }
        let start = resolved.start.map(|rule| self.nonterminal(rule));
        self.out.grammar.start = start.unwrap_or(Nonterminal(0));
        self.lexical.skip = resolved.skip.map(|(rule, _)| self.nonterminal(rule));
        let mut next = 0;
        while let Some(&rule) = self.queue.get(next) {
            self.lower_rule(rule);
            if self.size > GRAMMAR_SIZE {
                diagnostics.push(too_large(self.scope.rules[rule].span.into()));
                break;
            }
            next += 1;
        }

        if let Some(kept) = &resolved.kept {
            // Several files may each have a rule of one name.
            let names: Set<_> = kept.iter().map(|&rule| self.scope.rules[rule].name).collect();
            for rule in Arc::make_mut(&mut self.out.rules) {
                rule.is_kept = names.contains(&&*rule.name);
            }
        }
        // With a lexer, a token that no rule uses still takes its text away from the others.
        let is_token = |rule: &&Rule| {
            resolved.has_lexer && !matches!(rule.role, Role::Ordinary | Role::Fragment)
        };
        let tokens = self.out.rules.iter().filter(is_token).map(|rule| rule.nonterminal);
        let roots = start.into_iter().chain(self.lexical.skip).chain(tokens).collect_vec();
        self.usage.reachable = self.out.needed(&self.filters, &roots);
    }

    /// Compiles the tokens whose language depends on the order of their readings.
    pub fn lower_ordered_tokens(&mut self, diagnostics: &mut Diagnostics) {
        self.lexical.program = program::compile(self, diagnostics);
    }

    pub fn finish(self) -> Output {
        let Self { out: mut annotated, filters, lexical, brackets, usage, mentions, .. } = self;
        annotated.grammar.vocabulary = Arc::new(self.terminals.into_vocabulary(&filters));
        let is_whole = self.resolved.start.is_some() && self.size <= GRAMMAR_SIZE;
        Output { annotated, filters, lexical, brackets, usage: is_whole.then_some(usage), mentions }
    }

    /// The nonterminal of a rule of the scope. The first call for a rule puts that rule in the queue.
    fn nonterminal(&mut self, index: usize) -> Nonterminal {
        *self.nonterminals[index].get_or_insert_with(|| {
            let rule = &self.scope.rules[index];
            let nonterminal = self.out.grammar.add(rule.name, Origin::Rule, None);
            let label = rule.parts.iter().find_map(|(_, definition)| definition.label.clone());
            Arc::make_mut(&mut self.out.rules).push(Rule {
                name: rule.name.to_owned(),
                nonterminal,
                span: rule.span,
                label,
                is_kept: true,
                role: rule.role,
                stack: self.tags.stacks.get(&index).copied(),
                must_be_used: rule.must_be_used,
                ends_input: rule.parts[0].1.ends_input,
                is_antlr: rule.parts[0].0.notation.orders_readings,
            });
            self.queue.push(index);
            nonterminal
        })
    }

    fn lower_rule(&mut self, index: usize) {
        self.rule = self.nonterminal(index);
        self.helpers = 0;
        let rule = &self.scope.rules[index];
        self.rule_name = rule.name;
        let ignores_case = !rule.is_core && self.resolved.ignores_case.get(index) == Some(&true);
        self.lexical.tight.extend((rule.role != Role::Ordinary).then_some(self.rule));
        rule.faults.iter().for_each(|fault| self.fault(fault.clone()));
        let mut sides = Map::default();
        let mut alternative = 0;
        let mut rights = Set::default();
        if let Some(span) = rule.parts.iter().find_map(|(_, definition)| definition.shortest) {
            let subject = self.rule;
            let kind = FilterKind::Shortest;
            self.filters.push(Filter { subject, test: subject, kind, sign: '&', span });
        }
        for &(source, definition) in &rule.parts {
            if definition.span != rule.span {
                self.mention(definition.span, self.rule);
            }
            self.case = if ignores_case && !source.is_inline { Case::Any } else { Case::AsWritten };
            definition.remarks.iter().for_each(|remark| self.fault(remark.clone()));
            // A rule that could not be read must not seem to derive nothing.
            if definition.remarks.iter().any(Diagnostic::is_error) {
                self.usage.holes.push(self.rule);
            }
            for written in &definition.alternatives {
                let mut mark = Mark { alternative, ..Mark::default() };
                if let Some((Precedence { level, right }, span)) = written.precedence {
                    mark.level = Some(level);
                    mark.shortest_first = right;
                    if *sides.get_or(level, |_| right) != right {
                        self.fault(Diagnostic::error(
                            span,
                            format!("level {level} of this rule is both `left` and `right`"),
                        ));
                    }
                }
                let first = if mark.shortest_first { Extent::Shortest } else { Extent::Longest };
                let right = self.alternative(&written.expr, source, first);
                if !source.notation.productions_are_a_set || rights.insert(right.symbols.clone()) {
                    self.push(self.rule, right, mark);
                }
                alternative += 1;
            }
        }
    }

    /// Notes that the name at `span` means `rule`, if the name is in the macro.
    fn mention(&mut self, span: Span, rule: Nonterminal) {
        if span.inline_tokens().is_some() {
            self.mentions.push((span, self.out.rule_number(rule)));
        }
    }

    fn push(&mut self, left: Nonterminal, right: Right, mut mark: Mark) {
        self.size += 1 + right.symbols.len() + right.brackets.len();
        if !right.brackets.is_empty() {
            mark.brackets = Some(self.brackets.len() as u32);
            self.brackets.push(right.brackets);
        }
        self.out.push(left, right.symbols, mark);
    }
}
