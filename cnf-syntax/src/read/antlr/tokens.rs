//! What a token in a rule of the parser means: the rules whose matches have its type.

use super::files::{InForce, Rule};
use super::lexical::any_of;
use super::literals::{self, Literal, Meaning, Texts, spelling};
use super::{Kind, RuleDetails};
use crate::collections::{CollectVec, Map, Set};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::scanner::Room;
use crate::syntax::{Definition, Expr, ExprKind, Role};

pub(super) struct Tokens<'t> {
    texts: &'t Texts,
    /// The literals of the parser, by their spelling.
    literals: Map<&'t str, Literal>,
    /// The tokens that some literal has stood for.
    pub spelt: Set<String>,
    /// For each token type that is not just its own rule, the rules whose matches have that type.
    types: Map<String, Vec<String>>,
    fragments: Set<String>,
    /// The tokens that are declared, and that no rule produces.
    pub unspelt: Vec<Definition>,
}

impl<'t> Tokens<'t> {
    /// Finds what each token means, and adds to `all` the rules that some literals need.
    pub fn new(all: &mut InForce, texts: &'t Texts, diagnostics: &mut Diagnostics) -> Self {
        let mut added = Vec::new();
        let mut tokens = Self {
            texts,
            literals: literals::find(all, texts, &mut added),
            spelt: Set::default(),
            types: Map::default(),
            fragments: Set::default(),
            unspelt: Vec::new(),
        };
        tokens.name_numbers(all, &mut added, diagnostics);
        added.append(&mut all.rules);
        all.rules = added;
        tokens.gather_types(all, diagnostics);
        tokens
    }

    /// Replaces each `type(1)` by the token that has the number.
    fn name_numbers(
        &mut self,
        all: &mut InForce,
        added: &mut Vec<Rule>,
        diagnostics: &mut Diagnostics,
    ) {
        let number = |rule: &Rule| rule.details.counts_as.as_ref()?.0.parse::<usize>().ok();
        if !all.rules.iter().any(|rule| number(rule).is_some()) {
            return;
        }
        let numbered = self.numbered(all);
        for rule in &mut all.rules {
            let Some(number) = number(rule) else { continue };
            let Some((_, span)) = rule.details.counts_as.take().filter(|_| number > 0) else {
                continue;
            };
            if all.has_lent_numbers {
                let message = "cnf cannot tell which token has this number, as `tokenVocab` gives a part of them";
                diagnostics.push(Diagnostic::error(span, message).help("write the token's name"));
            }
            let name =
                numbered.get(number - 1).and_then(|name| match self.literals.get_mut(&**name) {
                    Some(literal) => literal.name(added),
                    None => Some(name.clone()),
                });
            if name.is_none() {
                let message = "no token has this number, so only `.` and `~` match this one";
                rule.definition
                    .remarks
                    .push(Diagnostic::guess(span, message).help("write a token's name"));
                self.types.insert(rule.definition.name.clone(), Vec::new());
            }
            rule.details.counts_as = name.map(|name| (name, span));
        }
    }

    /// The names of the tokens and the spellings of the literals, as ANTLR's lexer numbers them from 1.
    fn numbered(&self, all: &InForce) -> Vec<String> {
        let mut names = Set::default();
        let declared = all.declared.iter().filter(|(_, kind)| *kind == Kind::Lexer);
        names.extend(declared.map(|((name, _), _)| name.clone()));
        let implicit = self.literals.iter().filter(|(_, literal)| literal.is_implicit);
        names.extend(implicit.map(|(&spelt, _)| spelt.to_owned()));
        let tokens = all.rules.iter().filter(|rule| rule.is_token());
        let typed = tokens.clone().filter(|rule| !rule.details.lacks_own_type);
        let aliases = tokens.filter(|rule| rule.details.is_alias);
        names.extend(typed.chain(aliases).map(|rule| rule.definition.name.clone()));
        names.keys
    }

    fn gather_types(&mut self, all: &InForce, diagnostics: &mut Diagnostics) {
        let mut roles = Map::default();
        for Rule { definition, details, .. } in &all.rules {
            let name = &definition.name;
            roles.insert(name, definition.role);
            if definition.role == Role::Fragment {
                self.fragments.insert(name.clone());
            } else if details.counts_as.is_some() {
                self.types.insert(name.clone(), Vec::new());
            }
        }
        // A name that is only lent is no token unless the parser uses it.
        let lent = all.lent.iter().map(|rule| (&rule.name, (rule.span, Role::Fragment)));
        let declared = all.declared.iter().map(|((name, span), _)| (name, (*span, Role::Reserved)));
        let declared: Map<_, _> = lent.chain(declared).collect();
        for Rule { definition, details, .. } in &all.rules {
            let Some((kind, span)) = &details.counts_as else { continue };
            let role = roles.get(&kind);
            if role.is_none() && declared.get(&kind).is_none() {
                diagnostics.push(Diagnostic::error(*span, format!("undefined token `{kind}`")));
            }
            let is_passed_on = !matches!(role, None | Some(Role::Fragment | Role::Skipped));
            let itself = |_: &_| if is_passed_on { vec![kind.clone()] } else { Vec::new() };
            self.types.get_or(kind.clone(), itself).push(definition.name.clone());
        }
        for (&name, &(span, role)) in declared.iter() {
            if self.types.get(name).is_none() && roles.get(&name).is_none() {
                let definition = Definition::new(name.clone(), span, Vec::new());
                self.unspelt.push(Definition { role, ..definition });
            }
        }
    }

    /// Replaces a literal or a name by what it stands for. `details` and `remarks` belong to the
    /// rule that `expr` is in.
    pub fn resolve(
        &mut self,
        expr: &mut Expr,
        details: &RuleDetails,
        remarks: &mut Vec<Diagnostic>,
        room: &Room,
    ) {
        let span = expr.span;
        let weight = |name: &String| name.len() / 64;
        if let ExprKind::Text { any_case, .. } = &mut expr.kind {
            *any_case = details.ignores_case == Some(true);
            let literal = &self.literals[&spelling(self.texts, span)];
            remarks.extend(literal.warning(span).filter(|_| room.take(2, || span)));
            match &literal.meaning {
                Meaning::Token(name) if room.take(weight(name), || span) => {
                    self.spelt.insert(name.clone());
                    expr.kind = ExprKind::Name(name.clone());
                }
                Meaning::Nothing => expr.kind = any_of(Vec::new()),
                _ => {}
            }
        }
        let ExprKind::Name(name) = &expr.kind else { return };
        if let Some(rules) = self.types.get(name) {
            let fits = |rule: &&String| room.take(1 + weight(rule), || span);
            let rules = rules
                .iter()
                .take_while(fits)
                .map(|rule| ExprKind::Name(rule.clone()).at(span))
                .collect_vec();
            expr.kind = if rules.is_empty() { any_of(rules) } else { ExprKind::Choice(rules) };
        } else if self.fragments.contains(name) && room.take(1, || span) {
            let warning =
                Diagnostic::guess(span, format!("`{name}` is a fragment, so no token is ever one"));
            remarks.push(warning.help("leave out `fragment`, or use a token that has it"));
            expr.kind = any_of(Vec::new());
        }
    }
}
