//! Compiles the tokens whose language depends on the order of their readings, for the runtime's `Threads`.
//!
//! These are the tokens that have the end of the input in them, and ANTLR's tokens that have a non-greedy
//! loop or nest. The instructions are those of Thompson's construction, with calls added for rules.

use super::Lowering;
use super::terminals::Case;
use crate::model::Nonterminal;
use crate::util::collections::{CollectVec, Interner};
use crate::util::graph;
use cnf_runtime::__builder::tables::lexer::Op;
use cnf_runtime::__builder::{MAX_ENTRIES, MAX_PROGRAM};
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Expr, ExprKind, Source};

/// The argument of `Op::Read` is a set: the end of the text, nothing, or a terminal by its number
/// after those two.
pub(crate) const END_SET: usize = 0;
const EMPTY_SET: usize = 1;
pub(crate) const FIRST_TERMINAL_SET: usize = 2;

#[derive(Default)]
pub(crate) struct Program {
    pub code: Vec<u32>,
    pub tokens: Vec<Entry>,
    /// For each argument of `Op::Match`: a token, and one of its alternatives.
    pub matches: Vec<(Nonterminal, u32)>,
}

/// Where the instructions of one token begin.
pub(crate) struct Entry {
    pub rule: Nonterminal,
    pub place: u32,
    pub nests: bool,
}

struct Compiler<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    program: Program,
    /// The rules that are called. Until all rules have a place, the argument of a call is an index
    /// into this list.
    called: Interner<usize>,
    calls: Vec<usize>,
    /// The name of the rule being compiled.
    rule_name: &'a str,
}

pub(super) fn compile(lowering: &mut Lowering<'_>, diagnostics: &mut Diagnostics) -> Program {
    let tokens = &lowering.resolved.token_rules;
    let rules = &lowering.scope.rules;
    let uses = lowering.scope.uses();
    let users = graph::reversed(&uses);
    let is_cyclic = graph::on_cycles(&uses);
    let users_of = |test: &dyn Fn(usize) -> bool| {
        graph::reached(&users, (0..rules.len()).filter(|&rule| test(rule)).map(|rule| rule as u32))
    };
    let is_ordered = users_of(&|rule| {
        let needs_order = |expr: &Expr| matches!(expr.kind, ExprKind::Lazy(_) | ExprKind::End);
        let orders = rules[rule].parts.iter().any(|(source, _)| source.notation.orders_readings);
        orders && is_cyclic[rule] || rules[rule].exprs().any(|(_, expr)| needs_order(expr))
    });
    let nests = users_of(&|rule| is_cyclic[rule]);
    let tokens = tokens
        .iter()
        .filter(|&&rule| is_ordered[rule])
        .map(|&rule| (rule, nests[rule]))
        .collect_vec();
    let mut compiler = Compiler {
        lowering,
        program: Program::default(),
        called: Interner::default(),
        calls: Vec::new(),
        rule_name: "",
    };
    match compiler.all(&tokens) {
        Ok(()) => compiler.program,
        Err(error) => {
            diagnostics.push(error);
            Program::default()
        }
    }
}

impl<'a> Compiler<'_, 'a> {
    /// Each of the `tokens` is a rule of the scope, with whether that rule nests.
    fn all(&mut self, tokens: &[(usize, bool)]) -> Result<(), Diagnostic> {
        self.program.code.push(0);
        for &(index, nests) in tokens {
            let rule = self.lowering.nonterminal(index);
            let place = self.here() as u32;
            if self.program.tokens.len() == MAX_ENTRIES {
                return Err(too_large(self.lowering.scope.rules[index].span));
            }
            self.program.tokens.push(Entry { rule, place, nests });
            self.rule(index, &mut |program, alternative| {
                program.matches.push((rule, alternative as u32));
                Op::Match.with(program.matches.len() - 1)
            })?;
        }
        self.program.code[0] = self.here() as u32;
        let mut places = Vec::new();
        while let Some(&index) = self.called.keys.get(places.len()) {
            let place = self.here();
            places.push(place);
            self.program.code.push(0);
            self.rule(index, &mut |_, _| Op::Return.with(place))?;
            self.program.code[place] = (self.here() - place) as u32;
        }
        let endless = left_recursive(&self.program.code, &places);
        for &call in &self.calls {
            link(&mut self.program.code, call, &places);
        }
        let Some(rule) = endless.map(|one| &self.lowering.scope.rules[self.called.keys[one]])
        else {
            return Ok(());
        };
        let message =
            format!("`{}` can begin with itself, which no rule of ANTLR's lexer may", rule.name);
        Err(Diagnostic::error(rule.span, message).help("write the recursion as a repeat"))
    }

    fn here(&self) -> usize {
        self.program.code.len()
    }

    fn emit(&mut self, op: Op, argument: usize) -> usize {
        self.program.code.push(op.with(argument));
        self.here() - 1
    }

    /// Makes the fork or the jump at `place` lead to what comes next.
    fn land(&mut self, place: usize) {
        self.program.code[place] = Op::of(self.program.code[place]).0.with(self.here());
    }

    /// `end` gives the last instruction of each alternative.
    fn rule(
        &mut self,
        index: usize,
        end: &mut dyn FnMut(&mut Program, usize) -> u32,
    ) -> Result<(), Diagnostic> {
        self.rule_name = self.lowering.scope.rules[index].name;
        let mut alternative = 0;
        let mut last_fork = None;
        for &(source, definition) in &self.lowering.scope.rules[index].parts {
            definition.shortest.map_or(Ok(()), |span| Err(has_no_order(span)))?;
            for written in &definition.alternatives {
                let fork = *last_fork.insert(self.emit(Op::Fork, 0));
                self.expr(&written.expr, source)?;
                let last = end(&mut self.program, alternative);
                self.program.code.push(last);
                self.land(fork);
                alternative += 1;
            }
        }
        // The last fork would lead nowhere.
        match last_fork {
            Some(fork) => self.program.code[fork] = Op::Jump.with(fork + 1),
            None => _ = self.emit(Op::Read, EMPTY_SET),
        }
        Ok(())
    }

    fn expr(&mut self, expr: &'a Expr, source: &'a Source) -> Result<(), Diagnostic> {
        match &expr.kind {
            ExprKind::Choice(items) if items.len() > 1 => {
                let mut jumps = Vec::new();
                for item in &items[..items.len() - 1] {
                    let fork = self.emit(Op::Fork, 0);
                    self.expr(item, source)?;
                    jumps.push(self.emit(Op::Jump, 0));
                    self.land(fork);
                }
                self.expr(&items[items.len() - 1], source)?;
                jumps.into_iter().for_each(|jump| self.land(jump));
            }
            ExprKind::Sequence(_)
            | ExprKind::Choice(_)
            | ExprKind::Bound(_)
            | ExprKind::Acted(_) => {
                expr.parts().iter().try_for_each(|part| self.expr(part, source))?
            }
            ExprKind::Repeat { .. } | ExprKind::Lazy(_) => self.repeat(expr, source)?,
            ExprKind::List { .. } | ExprKind::Filter { .. } => return Err(has_no_order(expr.span)),
            ExprKind::End => _ = self.emit(Op::Read, END_SET),
            _ => self.leaf(expr, source),
        }
        if self.here() < MAX_PROGRAM - 2 { Ok(()) } else { Err(too_large(expr.span)) }
    }

    /// `expr` is a repeat, or a non-greedy repeat.
    fn repeat(&mut self, expr: &'a Expr, source: &'a Source) -> Result<(), Diagnostic> {
        let is_lazy = matches!(expr.kind, ExprKind::Lazy(_));
        let repeat = if let ExprKind::Lazy(repeat) = &expr.kind { repeat } else { expr };
        let &ExprKind::Repeat { ref item, min, max } = &repeat.kind else { unreachable!() };
        // The copy of the item in an open loop also serves as the last of the required copies.
        let is_entered = max.is_none() && min > 0;
        for _ in u32::from(is_entered)..min {
            // An empty item must count too.
            self.emit(Op::Jump, self.here() + 1);
            self.expr(item, source)?;
        }
        let entry = is_entered.then(|| self.emit(Op::Jump, 0));
        let top = self.here();
        let mut exits = Vec::new();
        for _ in 0..max.map_or(1, |max| max - min) {
            if is_lazy {
                self.emit(Op::Yield, 0);
                self.emit(Op::Fork, self.here() + 2);
            }
            exits.push(self.emit(if is_lazy { Op::Jump } else { Op::Fork }, 0));
            entry.into_iter().for_each(|entry| self.land(entry));
            self.expr(item, source)?;
        }
        if max.is_none() {
            self.emit(Op::Jump, top);
        }
        exits.into_iter().for_each(|exit| self.land(exit));
        Ok(())
    }

    /// A faulty leaf matches nothing. Its fault was noted when the rule was lowered.
    fn leaf(&mut self, expr: &'a Expr, source: &'a Source) {
        let Lowering { scope, terminals, .. } = &mut *self.lowering;
        if let Some(rule) = scope.named(expr, self.rule_name, source) {
            let number = self.called.number(rule);
            let call = self.emit(Op::Call, number as usize);
            self.calls.push(call);
            return self.program.code.push(0);
        }
        let string =
            terminals.of(expr, source.notation, scope, Case::AsWritten).and_then(Result::ok);
        for terminal in string.unwrap_or(vec![None]) {
            self.emit(
                Op::Read,
                terminal.map_or(EMPTY_SET, |one| FIRST_TERMINAL_SET + one.0 as usize),
            );
        }
    }
}

/// Gives a call the place of its rule. A rule's tail call of itself becomes a loop, which needs no frames.
fn link(code: &mut [u32], call: usize, places: &[usize]) {
    let rule = places[Op::of(code[call]).1];
    let mut after = call + 2;
    while let (Op::Jump, next) = Op::of(code[after])
        && next > after
    {
        after = next;
    }
    let is_loop = code[after] == Op::Return.with(rule);
    code[call] = if is_loop { Op::Jump.with(rule + 1) } else { Op::Call.with(rule) };
}

/// One of the rules at `places` that calls itself before it reads anything but the end of the text.
fn left_recursive(code: &[u32], places: &[usize]) -> Option<usize> {
    let mut is_seen = vec![false; code.len()];
    let mut returns = vec![false; places.len()];
    let mut first_calls = vec![Vec::new(); places.len()];
    let mut stalled = vec![Vec::new(); places.len()];
    let mut waiting = places.iter().map(|place| place + 1).enumerate().collect_vec();
    while let Some((rule, place)) = waiting.pop() {
        if std::mem::replace(&mut is_seen[place], true) {
            continue;
        }
        match Op::of(code[place]) {
            (Op::Fork, other) => waiting.extend([(rule, place + 1), (rule, other)]),
            (Op::Jump, other) => waiting.push((rule, other)),
            (Op::Yield, _) | (Op::Read, END_SET) => waiting.push((rule, place + 1)),
            (Op::Call, called) => {
                first_calls[rule].push(called as u32);
                if returns[called] { &mut waiting } else { &mut stalled[called] }
                    .push((rule, place + 2));
            }
            (Op::Return, _) => {
                returns[rule] = true;
                waiting.append(&mut stalled[rule]);
            }
            (Op::Read | Op::Match, _) => {}
        }
    }
    graph::on_cycles(&first_calls).iter().position(|&is_cyclic| is_cyclic)
}

fn has_no_order(span: Span) -> Diagnostic {
    let message = "this cannot be a part of a token that has a non-greedy loop, `EOF` or a rule of ANTLR's that nests";
    Diagnostic::error(span, message)
        .help("write it with choices and repeats, or replace the whole token")
}

fn too_large(span: Span) -> Diagnostic {
    let message = format!(
        "the tokens that are non-greedy or nest pass the limit of {MAX_ENTRIES} tokens or {MAX_PROGRAM} instructions here"
    );
    Diagnostic::error(span, message)
}
