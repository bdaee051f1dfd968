//! Groups and repeats become nonterminals, in a way that gives each reading of the original
//! exactly one derivation.

use super::faults::{Fault, FaultKind};
use super::right::Right;
use super::{Filter, FilterKind, Lowering, Mark};
use crate::model::{Nonterminal, Origin, Symbol};
use crate::util::collections::CollectVec;
use crate::util::limits::GRAMMAR_SIZE;
use cnf_syntax::syntax::{Expr, ExprKind, Source};

/// How much of the input `parse` gives to the first symbol of an alternative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    Longest,
    Shortest,
}

impl<'a> Lowering<'a> {
    fn helper(&mut self, alternatives: impl IntoIterator<Item = Right>) -> Nonterminal {
        self.helpers += 1;
        let name = format!("{:.40}_{}", self.rule_name, self.helpers);
        let helper = self.out.grammar.add(&name, Origin::Part, Some(self.rule));
        alternatives.into_iter().for_each(|right| self.push(helper, right, Mark::default()));
        helper
    }

    fn sequence(&mut self, expr: &'a Expr, source: &'a Source) -> Right {
        self.alternative(expr, source, Extent::Longest)
    }

    /// The right side of an alternative.
    pub(super) fn alternative(
        &mut self,
        expr: &'a Expr,
        source: &'a Source,
        first: Extent,
    ) -> Right {
        let mut right = Right::default();
        self.append(expr, source, first, &mut right);
        right
    }

    fn append(&mut self, expr: &'a Expr, source: &'a Source, first: Extent, right: &mut Right) {
        if self.size.max(self.copies) > GRAMMAR_SIZE {
            self.size = self.size.max(GRAMMAR_SIZE + 1);
            return;
        }
        let operation = self.tags.operation(expr);
        operation.iter().for_each(|_| right.open());
        self.append_symbols(expr, source, first, right);
        operation.into_iter().for_each(|operation| right.close(operation));
    }

    fn append_symbols(
        &mut self,
        expr: &'a Expr,
        source: &'a Source,
        first: Extent,
        right: &mut Right,
    ) {
        let rule = match &expr.kind {
            ExprKind::Choice(items) if items.len() > 1 => {
                let alternatives =
                    items.iter().map(|item| self.sequence(item, source)).collect_vec();
                return right.push(self.helper(alternatives));
            }
            ExprKind::Sequence(_)
            | ExprKind::Choice(_)
            | ExprKind::Bound(_)
            | ExprKind::Lazy(_) => {
                return expr
                    .parts()
                    .iter()
                    .for_each(|item| self.append(item, source, Extent::Longest, right));
            }
            ExprKind::Acted(acted) => {
                return self.append(&acted.0, source, first, right);
            }
            ExprKind::Repeat { max: Some(0), .. } => return,
            ExprKind::Repeat { item, min, max } => {
                let item = self.sequence(item, source);
                return self.repeat(item, *min, *max, right);
            }
            ExprKind::List { max: Some(0), .. } => return,
            ExprKind::List { parts, min, max } => {
                let [item, separator] = parts.each_ref().map(|part| self.sequence(part, source));
                return self.list(item, separator, (*min, *max), right);
            }
            ExprKind::Filter { .. } => {
                return right.push(self.filter(expr, source, first));
            }
            ExprKind::End => {
                let end = self.helper([]);
                self.push(end, Right::default(), Mark { is_end: true, ..Mark::default() });
                return right.push(end);
            }
            _ => self.scope.named(expr, self.rule_name, source),
        };
        match rule {
            Some(rule) => {
                let rule = self.nonterminal(rule);
                self.mention(expr.span, rule);
                right.push(rule)
            }
            None => self.leaf(expr, source, &mut right.symbols),
        }
    }

    /// A helper that derives all of `x` in `x & y`, until the filters are applied.
    fn filter(&mut self, expr: &'a Expr, source: &'a Source, first: Extent) -> Nonterminal {
        let ExprKind::Filter { parts, negated } = &expr.kind else { unreachable!() };
        let right = self.alternative(&parts[0], source, first);
        let subject = self.helper([]);
        let shortest_first = first == Extent::Shortest;
        self.push(subject, right, Mark { shortest_first, ..Mark::default() });
        let test = self.sequence(&parts[1], source);
        let test = self.helper([test]);
        let kind = if *negated { FilterKind::Except } else { FilterKind::Only };
        let sign = source.notation.filter_sign;
        self.filters.push(Filter { subject, test, kind, sign, span: parts[1].span });
        subject
    }

    /// Appends an expression that names no rule: its terminals, or a hole if it is faulty.
    fn leaf(&mut self, expr: &'a Expr, source: &'a Source, symbols: &mut Vec<Symbol>) {
        // A long string is refused before it is spelt out.
        let length = match &expr.kind {
            ExprKind::Text { text, .. } if !self.terminals.are_words() => text.chars().count(),
            ExprKind::ByteText { bytes, .. } => bytes.len(),
            _ => 1,
        };
        if symbols.len() + length > GRAMMAR_SIZE {
            self.size = GRAMMAR_SIZE + 1;
            return;
        }
        let terminals = match self.terminals.of(expr, source.notation, self.scope, self.case) {
            Some(Ok(terminals)) => terminals,
            Some(Err(fault)) => return self.hole(FaultKind::Other(fault), symbols),
            None => return self.hole(FaultKind::Undefined(expr, source), symbols),
        };
        let terminals: Option<Vec<_>> = terminals.into_iter().collect();
        if let Some(string @ [_, _, ..]) = terminals.as_deref() {
            let literal = || self.terminals.literal(expr, string);
            self.lexical.literals.get_or(string.to_vec(), |_| literal());
        }
        let skips = self.resolved.skip.is_some() || self.resolved.has_lexer;
        match terminals.map(|string| string.into_iter().map(Symbol::Terminal).collect_vec()) {
            None => symbols.push(Symbol::Nonterminal(self.helper([]))),
            Some(string) if skips && string.len() > 1 => {
                let string = self.helper([Right::of(string)]);
                self.lexical.tight.push(string);
                symbols.push(Symbol::Nonterminal(string));
            }
            Some(string) => symbols.extend(string),
        }
    }

    fn hole(&mut self, kind: FaultKind<'a>, symbols: &mut Vec<Symbol>) {
        self.faults.push(Fault { rule: self.rule, kind });
        let hole = self.helper([]);
        self.usage.holes.push(hole);
        symbols.push(Symbol::Nonterminal(hole));
    }

    fn list(
        &mut self,
        mut item: Right,
        mut further: Right,
        (min, max): (u32, Option<u32>),
        right: &mut Right,
    ) {
        if item.symbols.len() > 1 {
            item = self.helper([item]).into();
        }
        further.append(&item, 1);
        self.repeat(further, min.saturating_sub(1), max.map(|max| max - 1), &mut item);
        self.repeat(item, min.min(1), Some(1), right);
    }

    /// An open repeat recurses on the left, which keeps CYK linear. A bounded repeat is a chain of options.
    fn repeat(&mut self, mut item: Right, min: u32, max: Option<u32>, right: &mut Right) {
        if item.symbols.len() > 1 && max.unwrap_or(min) > 1 {
            item = self.helper([item]).into();
        }
        let brackets = item.brackets.len().saturating_mul(max.unwrap_or(min) as usize);
        self.copies += min as usize + brackets.min(GRAMMAR_SIZE + 1);
        if brackets > GRAMMAR_SIZE {
            self.size = GRAMMAR_SIZE + 1;
            return;
        }
        let Some(max) = max else {
            let list = self.helper([if min == 0 { Right::default() } else { item.clone() }]);
            let mut longer = Right::from(list);
            longer.append(&item, 1);
            self.push(list, longer, Mark { shortest_first: true, ..Mark::default() });
            right.append(&item, min.saturating_sub(1));
            return right.push(list);
        };
        right.append(&item, min);
        let mut rest = None;
        for _ in min..max {
            let mut more = item.clone();
            rest.into_iter().for_each(|rest| more.push(rest));
            rest = Some(self.helper([Right::default(), more]));
        }
        rest.into_iter().for_each(|rest| right.push(rest));
    }
}
