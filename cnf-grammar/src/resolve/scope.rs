//! Which rule a name means, when several files and inline rules make one grammar.
//!
//! A notation may give each file its own names, since HTTP's `Host` is not the URI grammar's `host`.
//! The other files share theirs. An inline rule takes the place of the files' rules of its name.

use crate::util::collections::{CollectVec, Map};
use cnf_syntax::check::Check;
use cnf_syntax::diagnostic::Diagnostic;
use cnf_syntax::span::Span;
use cnf_syntax::syntax::{Definition, Expr, ExprKind, Role, Source};

/// In which case a name may be written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum NameCase {
    Any,
    /// As the notation of the rule's own source allows.
    AsDefined,
}

/// A rule, with the definitions that make it up.
pub(crate) struct Rule<'a> {
    pub name: &'a str,
    pub span: Span,
    pub parts: Vec<(&'a Source, &'a Definition)>,
    pub faults: Vec<Diagnostic>,
    pub must_be_used: bool,
    pub role: Role,
    source: &'a Source,
    pub is_core: bool,
    replacement: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Scope<'a> {
    pub rules: Vec<Rule<'a>>,
    exact: Map<&'a str, Vec<usize>>,
    loose: Map<String, Vec<usize>>,
}

/// What is left of a name if case, and the kind of joint between its words, do not count.
fn loosely(name: &str) -> String {
    name.replace(['-', ' '], "_").to_ascii_lowercase()
}

fn prose_words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|part: char| !part.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_ascii_lowercase)
}

/// Whether prose changes what it refers to, as `<CHAR of RFC 5234 except DQUOTE>` does.
fn is_qualified(text: &str) -> bool {
    const WORDS: &str = "except excluding but not without other than minus plus also only unlike";
    prose_words(text).any(|word| WORDS.split(' ').any(|known| known == word))
}

/// Whether prose just describes a core rule, as `<0-9 as per [RFC5234]>` does.
fn ends_in_core_citation(text: &str) -> bool {
    let is_citation =
        |word: &str| matches!(word.trim_start_matches("rfc"), "5234" | "4234" | "2234");
    let is_place =
        |word: String| matches!(&*word, "appendix" | "section" | "b") || word.parse::<u8>().is_ok();
    let mut rest = prose_words(text).skip_while(|word| !is_citation(word));
    rest.next().is_some() && rest.all(is_place) && !is_qualified(text)
}

impl<'a> Rule<'a> {
    /// Every expression in the rule, with the source that it is written in.
    pub fn exprs(&self) -> impl Iterator<Item = (&'a Source, &'a Expr)> {
        let mut exprs = Vec::new();
        for &(source, definition) in &self.parts {
            for alternative in &definition.alternatives {
                exprs.extend(alternative.expr.with_parts().map(|expr| (source, expr)));
            }
        }
        exprs.into_iter()
    }

    fn is_doubtful(&self) -> bool {
        self.parts[0].1.is_doubtful
    }

    fn add(&mut self, source: &'a Source, definition: &'a Definition) {
        self.parts.push((source, definition));
        if self.role == Role::Ordinary {
            self.role = definition.role;
        }
    }

    /// Whether the rule only points elsewhere, as in `port = <port, see URI>`.
    fn is_prose(&self) -> bool {
        let mut alternatives =
            self.parts.iter().flat_map(|(_, definition)| &definition.alternatives);
        alternatives.clone().next().is_some()
            && alternatives.all(|alternative| {
                matches!(&alternative.expr.kind, ExprKind::Sequence(items) if matches!(items[..], [ref only] if matches!(only.kind, ExprKind::Prose(_))))
            })
    }

    /// Whether `name` is another spelling of the rule's name. [`loosely`] must give one result for both names.
    fn answers_to(&self, name: &str) -> bool {
        self.source.notation.names_in_any_case
            || self.name.replace(['-', ' '], "_") == name.replace(['-', ' '], "_")
    }
}

impl<'a> Scope<'a> {
    pub fn new(sources: &'a [Source], core: Option<&'a Source>) -> Self {
        let mut scope = Self::default();
        let definitions =
            |source: &'a Source| source.document.definitions.iter().map(move |one| (source, one));
        let (inline, files): (Vec<_>, Vec<_>) =
            sources.iter().flat_map(definitions).partition(|(source, _)| source.is_inline);
        let (extensions, files): (Vec<_>, Vec<_>) =
            files.into_iter().partition(|(_, definition)| definition.extends);
        files.into_iter().for_each(|(source, definition)| scope.define(source, definition));
        for (source, definition) in core.into_iter().flat_map(definitions) {
            scope.add(source, definition).is_core = true;
        }
        extensions.into_iter().for_each(|(source, definition)| scope.extend(source, definition));
        inline.into_iter().for_each(|(source, definition)| scope.define_inline(source, definition));
        scope
    }

    fn add(&mut self, source: &'a Source, definition: &'a Definition) -> &mut Rule<'a> {
        let name = definition.name.as_str();
        let index = self.rules.len();
        self.exact.get_or(name, |_| Vec::new()).push(index);
        self.loose.get_or(loosely(name), |_| Vec::new()).push(index);
        let span = definition.span;
        let parts = vec![(source, definition)];
        let faults = Vec::new();
        self.rules.push(Rule {
            name,
            span,
            parts,
            faults,
            must_be_used: false,
            role: definition.role,
            source,
            is_core: false,
            replacement: None,
        });
        &mut self.rules[index]
    }

    fn exactly(&self, name: &str) -> impl Iterator<Item = usize> {
        self.exact.get(name).into_iter().flatten().copied()
    }

    fn loosely(&self, name: &str) -> impl Iterator<Item = usize> {
        self.loose.get(&loosely(name)).into_iter().flatten().copied()
    }

    /// The rule of this name in a file that has names of its own.
    fn own(&self, name: &str, source: &Source) -> Option<usize> {
        let is_own = |rule: &Rule<'_>| {
            rule.source.index == source.index
                && (rule.name == name
                    || source.notation.names_in_any_case && rule.name.eq_ignore_ascii_case(name))
        };
        source
            .notation
            .own_names
            .then(|| self.loosely(name).find(|&index| is_own(&self.rules[index])))?
    }

    fn define(&mut self, source: &'a Source, definition: &'a Definition) {
        let name = &definition.name;
        let shared = self.exactly(name).find(|&index| !self.rules[index].source.notation.own_names);
        match (self.own(name, source), shared.filter(|_| !source.notation.own_names)) {
            (Some(first), _) => self.rules[first].faults.push(
                Diagnostic::error(
                    definition.span,
                    format!("`{name}` is defined twice in this file"),
                )
                .help("names ignore case; to add alternatives to a rule, write `=/`"),
            ),
            (None, Some(first)) => self.rules[first].add(source, definition),
            (None, None) => _ = self.add(source, definition),
        }
    }

    fn extend(&mut self, source: &'a Source, definition: &'a Definition) {
        match self.find(&definition.name, Some(source)) {
            Some(base) => self.rules[base].add(source, definition),
            None => self.add(source, definition).faults.push(
                Diagnostic::error(
                    definition.span,
                    format!("`=/` adds to `{}`, but no file defines that", definition.name),
                )
                .of_check(Check::Undefined)
                .help("add the file that does, or write `=`"),
            ),
        }
    }

    fn define_inline(&mut self, source: &'a Source, definition: &'a Definition) {
        let name = &definition.name;
        let is_inline = |index: &usize| self.rules[*index].source.is_inline;
        let earlier = self.exactly(name).find(is_inline);
        if let Some(earlier) = earlier {
            return self.rules[earlier].add(source, definition);
        }
        let mut replaced = self.exactly(name).collect_vec();
        if replaced.is_empty() {
            let is_free =
                |index: &usize| !is_inline(index) && self.rules[*index].replacement.is_none();
            replaced.extend(
                self.loosely(name)
                    .filter(is_free)
                    .filter(|&index| self.rules[index].answers_to(name)),
            );
            // A file's own `char` hides the core rule `CHAR`.
            if replaced.iter().any(|&index| !self.rules[index].is_core) {
                replaced.retain(|&index| !self.rules[index].is_core);
            }
        }
        let replacement = Some(self.rules.len());
        replaced.iter().for_each(|&index| self.rules[index].replacement = replacement);
        // Where a notation tells its tokens by their names or places, a replacement is one too.
        let mut roles = replaced.iter().map(|&index| self.rules[index].role);
        let role = roles.find(|role| !matches!(role, Role::Ordinary | Role::Token));
        let rule = self.add(source, definition);
        rule.must_be_used = replaced.is_empty();
        rule.role = role.unwrap_or(rule.role);
    }

    fn in_force(&self, index: usize) -> usize {
        self.rules[index].replacement.unwrap_or(index)
    }

    /// The rules in force, except the core rules and the doubtful rules. The order of tokens settles ties, so
    /// a rule that replaces one of a notation's own tokens takes that token's place.
    pub fn written(&self) -> Vec<usize> {
        let counts = |rule: &Rule<'_>| {
            let keeps_place = !matches!(rule.role, Role::Ordinary | Role::Token);
            !rule.is_core && !rule.is_doubtful() && (rule.replacement.is_none() || keeps_place)
        };
        (0..self.rules.len())
            .filter(|&index| counts(&self.rules[index]))
            .map(|index| self.in_force(index))
            .collect_vec()
    }

    /// The first rule of the first source that has any. It is a doubtful rule only if all rules are doubtful.
    pub fn first(&self) -> Option<usize> {
        let own = (0..self.rules.len()).filter(|&index| !self.rules[index].is_core);
        own.min_by_key(|&index| self.rules[index].is_doubtful()).map(|index| self.in_force(index))
    }

    /// The rule that `expr` stands for in the rule called `within`, by its name or as prose.
    pub fn named(&self, expr: &Expr, within: &str, source: &Source) -> Option<usize> {
        match &expr.kind {
            ExprKind::Name(name) => self.find(name, Some(source)),
            ExprKind::Prose(text) => self.find_prose(text, within, source),
            _ => None,
        }
    }

    /// For each rule, the rules that it names.
    pub fn uses(&self) -> Vec<Vec<u32>> {
        let uses = |rule: &Rule<'a>| {
            let named = |(source, expr)| Some(self.named(expr, rule.name, source)? as u32);
            rule.exprs().filter_map(named).collect_vec()
        };
        self.rules.iter().map(uses).collect_vec()
    }

    /// The rule that `name` means in `source`, or in an option.
    pub fn find(&self, name: &str, source: Option<&Source>) -> Option<usize> {
        let own = source.and_then(|source| self.own(name, source));
        let case = match source {
            Some(source) if source.notation.names_in_any_case => NameCase::Any,
            _ => NameCase::AsDefined,
        };
        // Within one file, `a-b` is not `a_b`.
        let is_eligible = |rule: &Rule<'_>| {
            rule.name == name
                || source.is_none_or(|source| source.is_inline || source.index != rule.source.index)
        };
        own.or_else(|| self.foreign(name, case, is_eligible)).map(|index| self.in_force(index))
    }

    /// Looks `name` up in all sources. An exact spelling wins, then a core rule, then any spelling.
    /// Among equals a real rule wins over prose, and then the first file.
    fn foreign(
        &self,
        name: &str,
        case: NameCase,
        is_eligible: impl Fn(&Rule<'_>) -> bool,
    ) -> Option<usize> {
        let in_any_case = case == NameCase::Any;
        let candidates = || self.exactly(name).filter(|&index| is_eligible(&self.rules[index]));
        let rank = |&index: &usize| {
            let rule = &self.rules[index];
            (rule.is_doubtful(), rule.is_core, rule.is_prose())
        };
        candidates().min_by_key(rank).or_else(|| {
            let fits =
                |rule: &Rule<'_>| is_eligible(rule) && (in_any_case || rule.answers_to(name));
            let candidates = self.loosely(name).filter(|&index| fits(&self.rules[index]));
            candidates.min_by_key(|index| {
                let (is_doubtful, is_core, is_prose) = rank(index);
                (is_doubtful, is_core != in_any_case, is_prose)
            })
        })
    }

    /// The rule of another source that supplies a prose value: the rule that the prose names, as in
    /// `<host, see URI>`, or else the namesake of the rule that consists of this value alone. A core
    /// rule comes last.
    fn find_prose(&self, text: &str, rule: &str, source: &Source) -> Option<usize> {
        let is_eligible = |rule: &Rule<'_>| {
            rule.source.index != source.index && !rule.is_core && !rule.is_prose()
        };
        let own = self.own(rule, source).filter(|&index| self.rules[index].is_prose());
        let (first, rest) = text.split_once([',', ' ']).unwrap_or((text, ""));
        let refers = rest.is_empty()
            || ["see", "defined in", "as defined in"]
                .iter()
                .any(|words| rest.trim_start().starts_with(words));
        let names = refers.then_some(first).into_iter().chain(own.map(|_| rule));
        let supplier =
            names.clone().find_map(|name| self.foreign(name, NameCase::Any, is_eligible));
        // A rule that only has a core rule's name may mean something else, as RFC 2616's `CHAR` does.
        let cites_core = ends_in_core_citation(text);
        let refers = refers && !is_qualified(text);
        let mut core_names = names.filter(|&name| cites_core || refers && name == first);
        let supplier = supplier.or_else(|| {
            core_names.find_map(|name| self.foreign(name, NameCase::Any, |rule| rule.is_core))
        });
        supplier.map(|index| self.in_force(index))
    }

    /// A rule beside which terminals may be bare, but whose name does not start with a capital.
    pub fn lowercase_rule(&self) -> Option<&'a str> {
        let rules = self.rules.iter().filter(|rule| rule.source.notation.bare_terminals);
        rules.map(|rule| rule.name).find(|name| !name.starts_with(char::is_uppercase))
    }
}
