//! Decides which faults in the rules count: a file may have faulty rules that the start never reaches.

use super::Lowering;
use crate::model::Nonterminal;
use crate::resolve::suggest;
use crate::util::collections::{CollectVec, Set};
use cnf_syntax::check::Allow;
use cnf_syntax::diagnostic::{Diagnostic, Diagnostics};
use cnf_syntax::syntax::{Expr, ExprKind, Source};

/// A fault that counts only if the start reaches its rule, or if the rule is inline.
pub(super) struct Fault<'a> {
    pub rule: Nonterminal,
    pub kind: FaultKind<'a>,
}

pub(super) enum FaultKind<'a> {
    Undefined(&'a Expr, &'a Source),
    Other(Diagnostic),
}

impl Lowering<'_> {
    pub(super) fn fault(&mut self, diagnostic: Diagnostic) {
        self.faults.push(Fault { rule: self.rule, kind: FaultKind::Other(diagnostic) });
    }

    /// Reports the faults that [`Lowering::lower_rules`] found and that count.
    pub fn report_faults(&mut self, allow: Allow, diagnostics: &mut Diagnostics) {
        let reachable = &self.usage.reachable;
        let grammar = &self.out.grammar;
        let rules = self.scope.rules.iter().zip(&self.nonterminals);
        let inline = rules.filter_map(|(rule, &own)| own.filter(|_| rule.parts[0].0.is_inline));
        let inline = grammar.flags(&inline.collect_vec());
        let mut doubted = Set::default();
        let mut reported_names = Set::default();
        for Fault { rule, kind } in std::mem::take(&mut self.faults) {
            let is_reachable = reachable[rule.index()];
            let is_inline = inline[rule.index()];
            match kind {
                FaultKind::Other(warning) if warning.is_lifted_by(allow) => {}
                FaultKind::Other(fault) if is_reachable || is_inline => diagnostics.push(fault),
                FaultKind::Undefined(expr, source)
                    if !allow.undefined
                        && (is_reachable || is_inline && !allow.unreachable)
                        && !diagnostics.is_full_of_errors() =>
                {
                    // An editor marks each use in the macro, but a file's errors all come at its path.
                    if let ExprKind::Name(name) = &expr.kind
                        && expr.span.inline_tokens().is_none()
                        && !reported_names.insert(name)
                    {
                        continue;
                    }
                    let error = suggest::undefined(expr, source.notation, self.scope);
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
