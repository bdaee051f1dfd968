//! Finds the operations of the rules as they were written, and what is wrong with their values.

use super::plan::{Operation, Part, Plan, Source};
use crate::resolve::scope::{Rule, Scope};
use crate::util::collections::{Interner, Map, Set};
use cnf_runtime::__builder::tables::roles::MAX_OPERATIONS;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{self, Action, Binding, Expr, ExprKind};

/// What lowering has to know of a plan.
#[derive(Default)]
pub(crate) struct Tags {
    operations: Map<*const Expr, usize>,
    /// The stack of each typed rule of the scope.
    pub stacks: Map<usize, usize>,
}

impl Tags {
    pub fn operation(&self, expr: &Expr) -> Option<usize> {
        self.operations.get(&std::ptr::from_ref(expr)).copied()
    }
}

struct Planner<'a> {
    scope: &'a Scope<'a>,
    plan: Plan,
    tags: Tags,
    /// The operations that only push their text or drop a value, which their uses in one rule share.
    shared: Map<(Span, Option<usize>), usize>,
    /// The stack of the texts that parts have matched.
    texts: usize,
    rule: &'a Rule<'a>,
    source: &'a syntax::Source,
    diagnostics: &'a mut Diagnostics,
}

pub(crate) fn plan(scope: &Scope<'_>, diagnostics: &mut Diagnostics) -> (Plan, Tags) {
    let mut plan = Plan::default();
    let mut tags = Tags::default();
    let mut types = Interner::default();
    for (index, rule) in scope.rules.iter().enumerate() {
        let mut written = rule.parts.iter().filter_map(|(_, definition)| definition.value.as_ref());
        let Some(first) = written.next() else {
            refuse_values(rule, diagnostics);
            continue;
        };
        for other in written.filter(|other| other.text != first.text) {
            let message = format!("`{}` has another type already", rule.name);
            diagnostics.push(Diagnostic::error(other.span, message));
        }
        tags.stacks.insert(index, types.number(&first.text) as usize);
        plan.stacks.resize(types.keys.len(), Some(first.span));
    }
    let Some(rule) = scope.rules.first().filter(|_| !plan.stacks.is_empty()) else {
        return (plan, tags);
    };
    let texts = plan.stacks.len();
    let source = rule.parts[0].0;
    let shared = Map::default();
    plan.stacks.push(None);
    let mut planner = Planner { scope, plan, tags, shared, texts, rule, source, diagnostics };
    for (index, rule) in scope.rules.iter().enumerate() {
        for &(source, definition) in &rule.parts {
            planner.rule = rule;
            planner.source = source;
            for expr in definition.alternatives.iter().map(|alternative| &alternative.expr) {
                match planner.tags.stacks.get(&index) {
                    Some(&stack) => planner.alternative(expr, stack),
                    None if first_value(expr).is_none() => planner.ignore(expr),
                    None => {}
                }
            }
        }
    }
    if let Some(operation) = planner.plan.operations.get(MAX_OPERATIONS) {
        let message = format!("the actions and bindings pass the limit of {MAX_OPERATIONS} here");
        planner.diagnostics.push(Diagnostic::error(operation.span, message));
    }
    (planner.plan, planner.tags)
}

/// The first action in `expr`, or else its first binding: the place, and what to call it.
fn first_value(expr: &Expr) -> Option<(Span, &'static str)> {
    let values = expr.with_parts().filter_map(|part| match &part.kind {
        ExprKind::Acted(acted) => Some((acted.1.body, "an action")),
        ExprKind::Bound(bound) => Some((bound.1.span, "a binding")),
        _ => None,
    });
    values.min_by_key(|&(_, what)| what != "an action")
}

fn refuse_values(rule: &Rule<'_>, diagnostics: &mut Diagnostics) {
    let inline = rule.parts.iter().filter(|(source, _)| source.index == Span::INLINE);
    let mut alternatives = inline.flat_map(|(_, definition)| &definition.alternatives);
    if let Some((span, what)) = alternatives.find_map(|one| first_value(&one.expr)) {
        let name = rule.name;
        let error =
            Diagnostic::error(span, format!("`{name}` has no type, so it cannot have {what}"));
        diagnostics.push(error.help(format!("give it one: `{name}: Type -> …`")));
    }
}

/// `expr` without the brackets round one item.
fn bare(mut expr: &Expr) -> &Expr {
    while let ExprKind::Sequence(parts) | ExprKind::Choice(parts) = &expr.kind
        && let [only] = &parts[..]
    {
        expr = only;
    }
    expr
}

/// Whether a repeat is an `x?`, whose count is one token, and not an `x{0,1}`.
fn is_option(repeat: &Expr, item: &Expr, max: Option<u32>) -> bool {
    max == Some(1) && repeat.span.end == item.span.end + 1
}

fn unnamed(source: Source) -> Vec<Part> {
    vec![Part { source, binding: None, pattern: None }]
}

impl<'a> Planner<'a> {
    /// The stack of the typed rule that `expr` names.
    fn typed(&self, expr: &Expr) -> Option<usize> {
        let rule = self.scope.named(expr, self.rule.name, self.source)?;
        self.tags.stacks.get(&rule).copied()
    }

    fn makes_values(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Acted(_) => true,
            ExprKind::Filter { parts, .. } => self.makes_values(&parts[0]),
            _ => {
                self.typed(expr).is_some() || expr.parts().iter().any(|one| self.makes_values(one))
            }
        }
    }

    /// The only item of a sequence that makes values, if that item passes a value on.
    fn giver(&self, items: &'a [Expr]) -> Option<&'a Expr> {
        let mut makers = items.iter().filter(|item| self.makes_values(item));
        makers.next().filter(|first| makers.next().is_none() && self.passes_value(first))
    }

    /// Whether the value of `expr` comes from typed rules or actions, and is not its text.
    fn passes_value(&self, expr: &'a Expr) -> bool {
        match &expr.kind {
            ExprKind::Acted(_) => true,
            ExprKind::Sequence(items) => self.giver(items).is_some(),
            ExprKind::Choice(items) => {
                items.iter().any(|item| matches!(bare(item).kind, ExprKind::Acted(_)))
                    || items.iter().all(|item| self.passes_value(item))
            }
            ExprKind::Bound(_)
            | ExprKind::Repeat { .. }
            | ExprKind::List { .. }
            | ExprKind::Filter { .. } => self.passes_value(&expr.parts()[0]),
            _ => self.typed(expr).is_some(),
        }
    }

    /// Lets an alternative, which must have a value of its own, push that value on `stack`.
    fn alternative(&mut self, expr: &'a Expr, stack: usize) {
        if self.passes_value(expr) {
            self.value(expr, Some(stack));
            return;
        }
        let count = if self.makes_values(expr) { "no single value" } else { "no typed rule" };
        let message = format!("this alternative needs an action: it has {count} to pass on");
        self.diagnostics.push(Diagnostic::error(expr.span, message).help("end it in `=> { … }`"));
    }

    /// Lets `expr` push exactly one value, on the stack `wanted` if a stack is wanted. Gives the value's stack.
    fn value(&mut self, expr: &'a Expr, wanted: Option<usize>) -> usize {
        let expr = bare(expr);
        let known = self.tags.operations.len();
        let (parts, action) = match &expr.kind {
            ExprKind::Bound(_) => {
                let item = self.unbound(expr);
                return self.value(item, wanted);
            }
            ExprKind::Filter { parts, .. } => {
                self.check_test(&parts[1]);
                return self.value(&parts[0], wanted);
            }
            ExprKind::Sequence(items) if self.passes_value(expr) => {
                let giver = self.giver(items).expect("it passes a value");
                for item in items.iter().filter(|&item| !std::ptr::eq(item, giver)) {
                    let item = self.unbound(item);
                    self.ignore(item);
                }
                return self.value(giver, wanted);
            }
            ExprKind::Choice(items) if self.passes_value(expr) => {
                let mut stacks = items.iter().map(|item| self.typed(bare(item)));
                let common =
                    stacks.next().flatten().filter(|&own| stacks.all(|one| one == Some(own)));
                let stack = wanted.or(common).unwrap_or_else(|| self.new_stack());
                items.iter().for_each(|item| self.alternative(item, stack));
                return stack;
            }
            ExprKind::Acted(acted) => (self.bound_parts(acted), Some(acted.1.clone())),
            ExprKind::Repeat { .. } | ExprKind::List { .. } => (unnamed(self.gathered(expr)), None),
            _ => match self.typed(expr) {
                Some(stack) if wanted.is_none_or(|wanted| wanted == stack) => return stack,
                Some(stack) => (unnamed(Source::One(stack)), None),
                None => {
                    self.ignore(expr);
                    self.share(expr, None);
                    return self.texts;
                }
            },
        };
        let stack = wanted.unwrap_or_else(|| self.new_stack());
        self.add(expr, parts, action, Some(stack), known);
        stack
    }

    /// Lets each item of a repeat or a list push one value.
    fn gathered(&mut self, expr: &'a Expr) -> Source {
        let item = &expr.parts()[0];
        match expr.kind {
            ExprKind::Repeat { max, .. } if is_option(expr, item, max) => match bare(item).kind {
                ExprKind::Repeat { min: 1.., .. } | ExprKind::List { .. } => {
                    Source::OptionalList(self.items(bare(item)))
                }
                _ => Source::Optional(self.items(expr)),
            },
            _ => Source::List(self.items(expr)),
        }
    }

    fn items(&mut self, list: &'a Expr) -> usize {
        list.parts()[1..].iter().for_each(|separator| self.ignore(separator));
        self.value(&list.parts()[0], None)
    }

    /// Lets `expr` push nothing. Its actions still run.
    fn ignore(&mut self, expr: &'a Expr) {
        let known = self.tags.operations.len();
        match &expr.kind {
            ExprKind::Acted(acted) => {
                let parts = self.bound_parts(acted);
                self.add(expr, parts, Some(acted.1.clone()), None, known);
            }
            ExprKind::Bound(bound) => {
                let Binding { name, span, .. } = &bound.1;
                let message = format!("`{name}` is bound in a group that has no action");
                let help =
                    format!("bind the whole group, as in `{name} @ (…)?`, or end it in an action");
                self.diagnostics.push(Diagnostic::error(*span, message).help(help));
            }
            ExprKind::Filter { parts, .. } => {
                self.check_test(&parts[1]);
                self.ignore(&parts[0]);
            }
            _ => match self.typed(expr) {
                Some(stack) => self.share(expr, Some(stack)),
                None => expr.parts().iter().for_each(|part| self.ignore(part)),
            },
        }
    }

    /// `expr` without its binding, which no action is there to see.
    fn unbound(&mut self, expr: &'a Expr) -> &'a Expr {
        let ExprKind::Bound(bound) = &expr.kind else { return expr };
        let message = format!("`{}` is bound in an alternative that has no action", bound.1.name);
        let help = "end it in `=> { … }`, or remove the binding";
        self.diagnostics.push(Diagnostic::warning(bound.1.span, message).help(help));
        &bound.0
    }

    fn check_test(&mut self, test: &Expr) {
        if let Some((span, what)) = first_value(test) {
            let error =
                Diagnostic::error(span, format!("the right side of `&` cannot have {what}"));
            self.diagnostics.push(error.help("it is only a test, and no part of the tree"));
        }
    }

    /// The items of `expr` that an action after it can see.
    fn visible(&mut self, expr: &'a Expr, items: &mut Vec<&'a Expr>) {
        let expr = bare(expr);
        match &expr.kind {
            ExprKind::Sequence(parts) => parts.iter().for_each(|part| self.visible(part, items)),
            ExprKind::Filter { parts, .. } => {
                self.check_test(&parts[1]);
                self.visible(&parts[0], items);
            }
            _ => items.push(expr),
        }
    }

    fn bound_parts(&mut self, (expr, action): &'a (Expr, Action)) -> Vec<Part> {
        let mut items = Vec::new();
        let mut parts = Vec::new();
        let mut may_gather = true;
        self.visible(expr, &mut items);
        for &item in &items {
            let (item, binding) = match &item.kind {
                ExprKind::Bound(bound) => (bare(&bound.0), Some(bound.1.clone())),
                _ => (item, None),
            };
            let pattern = matches!(&item.kind, ExprKind::Pattern(pattern) if pattern.may_bind());
            let is_repeat = matches!(item.kind, ExprKind::Repeat { .. } | ExprKind::List { .. });
            let source = if binding.is_none() && !pattern {
                self.ignore(item);
                continue;
            } else if is_repeat && std::mem::take(&mut may_gather) {
                self.gathered(item)
            } else if items.len() == 1 && self.is_text(item) {
                self.ignore(item);
                Source::Text
            } else {
                Source::One(self.value(item, None))
            };
            parts.push(Part { source, binding, pattern: pattern.then_some(item.span) });
        }
        let mut names = Set::default();
        let bindings = parts.iter().filter_map(|part| part.binding.as_ref());
        for Binding { name, span, .. } in bindings.chain(&action.parameters) {
            if name != "_" && !names.insert(name) {
                let message = format!("`{name}` is bound twice in this alternative");
                self.diagnostics.push(Diagnostic::error(*span, message));
            }
        }
        parts
    }

    fn is_text(&self, expr: &'a Expr) -> bool {
        match &bare(expr).kind {
            ExprKind::Repeat { .. } | ExprKind::List { .. } => false,
            ExprKind::Bound(_) | ExprKind::Filter { .. } => self.is_text(&bare(expr).parts()[0]),
            _ => !self.passes_value(expr),
        }
    }

    fn new_stack(&mut self) -> usize {
        self.plan.stacks.push(None);
        self.plan.stacks.len() - 1
    }

    /// Gives `expr` an operation. `known` is how many expressions had an operation before those
    /// inside `expr` got one.
    fn add(
        &mut self,
        expr: &Expr,
        parts: Vec<Part>,
        action: Option<Action>,
        stack: Option<usize>,
        known: usize,
    ) {
        let takes_values = parts.iter().any(|part| part.source != Source::Text);
        let has_inner = takes_values || self.tags.operations.len() > known;
        let span = expr.span;
        let rule = self.rule.span;
        self.tags.operations.insert(expr, self.plan.operations.len());
        self.plan.operations.push(Operation { parts, action, stack, span, rule, has_inner });
    }

    /// Lets `expr` drop a value of the stack `dropped`, or else push its text.
    fn share(&mut self, expr: &Expr, dropped: Option<usize>) {
        let operation =
            *self.shared.get_or((self.rule.span, dropped), |_| self.plan.operations.len());
        if operation == self.plan.operations.len() {
            let parts = unnamed(dropped.map_or(Source::Text, Source::One));
            self.add(expr, parts, None, dropped.is_none().then_some(self.texts), 0);
        }
        self.tags.operations.insert(expr, operation);
    }
}
