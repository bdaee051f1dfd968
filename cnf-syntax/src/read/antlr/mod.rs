//! Reads ANTLR 4 grammars.
//!
//! ```text
//! grammar Sum;
//! sum : INT ('+' INT)* EOF ;
//! INT : [0-9]+ ;
//! ```
//!
//! Each file is first read on its own, by recursive descent. This file reads the declarations, and:
//!
//! - `elements` reads the right side of a rule;
//! - `lexical` reads names, literals and sets;
//! - `commands` reads what follows the `->` of a lexer's rule;
//! - `actions` moves past actions and predicates.
//!
//! `link` then makes one grammar of all files, where:
//!
//! - `files` finds the rules that are in force after `import` and `tokenVocab`;
//! - `literals` finds the token that each literal of the parser is;
//! - `tokens` finds the rules that each token of the parser stands for;
//! - `case` applies `caseInsensitive`.

mod actions;
mod case;
mod commands;
mod elements;
mod files;
mod lexical;
mod link;
mod literals;
mod tokens;

pub(super) use link::link;

use super::scanner::Scanner;
use crate::check::Check;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::span::Span;
use crate::syntax::{
    Alternative, Definition, Document, Expr, ExprKind, Notation, Precedence, Role,
};
use commands::modes;

pub(super) const NOTATION: Notation = Notation {
    orders_readings: true,
    leaves_tokens_open: true,
    filter_sign: '~',
    ..Notation::plain("name : alternatives ;", "an empty alternative")
};

type Named = (String, Span);

/// What a file says beyond its rules.
#[derive(Default)]
pub(super) struct Outline {
    /// The number of the file's source.
    source: usize,
    name: String,
    kind: Kind,
    pub needs: Vec<Need>,
    ignores_case: bool,
    /// The tokens of `tokens { … }`.
    declared: Vec<Named>,
    /// The details of each definition of the file, in the same order.
    rules: Vec<RuleDetails>,
}

/// The kind of grammar that a file's header declares.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Combined,
    Lexer,
    Parser,
}

/// Another grammar, named by `import` or by `tokenVocab`.
#[derive(Clone)]
pub(super) struct Need {
    pub name: String,
    pub span: Span,
    is_import: bool,
}

/// What ANTLR says of a rule that a `Definition` has no field for.
#[derive(Clone, Default)]
struct RuleDetails {
    ignores_case: Option<bool>,
    /// The token in the rule's `-> type(…)`.
    counts_as: Option<Named>,
    /// Whether the rule has `type` or `more`. ANTLR numbers such a rule only if it is one literal.
    lacks_own_type: bool,
    /// Whether the rule has a form in which ANTLR lets the parser write the rule's literal for its name.
    is_alias: bool,
}

impl Need {
    /// The names of the grammars that can be meant. A combined grammar `X` has a lexer `XLexer`.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let combined = self.name.strip_suffix("Lexer").filter(|_| !self.is_import);
        std::iter::once(&*self.name).chain(combined)
    }

    /// The index of the first of `outlines` that is the needed grammar. A grammar never meets its own need.
    pub fn among(&self, outlines: &[Outline]) -> Option<usize> {
        let is_other = |outline: &Outline| outline.source != self.span.source;
        self.names()
            .find_map(|name| outlines.iter().position(|one| one.name == name && is_other(one)))
    }
}

impl Outline {
    /// Gives the file the name under which another file needed it, whatever its header says.
    pub fn rename(&mut self, name: &str) {
        name.clone_into(&mut self.name);
    }
}

struct Parser<'t, 'd> {
    scanner: Scanner<'t>,
    allows_actions: bool,
    /// Whether the rule at hand is a rule of the lexer.
    in_lexer: bool,
    outline: Outline,
    /// The guesses in the rule at hand.
    remarks: Vec<Diagnostic>,
    diagnostics: &'d mut Diagnostics,
}

type Parsed<T> = Result<T, Diagnostic>;

fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Reads one file, and adds its outline to `outlines`.
pub(super) fn read(
    scanner: Scanner<'_>,
    allows_actions: bool,
    outlines: &mut Vec<Outline>,
    diagnostics: &mut Diagnostics,
) -> Document {
    let outline = Outline { source: scanner.here().source, ..Outline::default() };
    let mut parser = Parser {
        scanner,
        allows_actions,
        in_lexer: false,
        outline,
        remarks: Vec::new(),
        diagnostics,
    };
    let mut document = Document::default();
    while parser.next().is_some() && !parser.diagnostics.is_full_of_errors() {
        if let Err(error) = parser.declaration(&mut document) {
            parser.diagnostics.push(error);
            parser.skip_declaration();
        }
    }
    outlines.push(parser.outline);
    document
}

impl Parser<'_, '_> {
    fn declaration(&mut self, document: &mut Document) -> Parsed<()> {
        if self.next() == Some('@') {
            return self.named_action();
        }
        let (mut word, mut span) = self.name("a rule, as in `name : … ;`")?;
        match (&*word, self.next()) {
            ("options", Some('{')) => {
                return self.options().map(|case| self.outline.ignores_case |= case == Some(true));
            }
            ("tokens", Some('{')) => {
                return self.names_in_braces().map(|names| self.outline.declared.extend(names));
            }
            ("channels", Some('{')) => return self.names_in_braces().map(drop),
            (_, Some(':')) => {}
            ("lexer", _) if self.keyword("grammar") => return self.header(Kind::Lexer),
            ("parser", _) if self.keyword("grammar") => return self.header(Kind::Parser),
            ("grammar", _) => return self.header(Kind::Combined),
            ("import", _) => return self.imports(),
            ("mode", _) => return Err(modes(span)),
            _ => {}
        }
        let mut is_fragment = false;
        while matches!(&*word, "fragment" | "public" | "private" | "protected") && self.at_name() {
            is_fragment |= word == "fragment";
            (word, span) = self.name("the name of a rule")?;
        }
        self.in_lexer = is_token_name(&word);
        let mut rule = Definition::new(word, span, Vec::new());
        let mut details = RuleDetails::default();
        rule.role = match self.in_lexer {
            true if is_fragment => Role::Fragment,
            true => Role::Reserved,
            false => Role::Ordinary,
        };
        let outcome = self.rule(&mut rule, &mut details);
        rule.remarks.append(&mut self.remarks);
        document.definitions.push(rule);
        self.outline.rules.push(details);
        self.scanner.count();
        outcome
    }

    fn header(&mut self, kind: Kind) -> Parsed<()> {
        self.outline.kind = kind;
        self.outline.name = self.name("the name of the grammar")?.0;
        self.expect(";")
    }

    fn imports(&mut self) -> Parsed<()> {
        loop {
            let (mut name, mut span) = self.name("the name of a grammar")?;
            if self.eat("=") {
                (name, span) = self.name("the name of a grammar")?;
            }
            self.outline.needs.push(Need { name, span, is_import: true });
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    fn names_in_braces(&mut self) -> Parsed<Vec<Named>> {
        self.expect("{")?;
        let mut names = Vec::new();
        while !self.eat("}") {
            names.push(self.name("a name or `}`")?);
            if !self.eat(",") {
                return self.expect("}").map(|()| names);
            }
        }
        Ok(names)
    }

    /// Reads the braces after `options`, and gives their `caseInsensitive`.
    fn options(&mut self) -> Parsed<Option<bool>> {
        self.expect("{")?;
        let mut ignores_case = None;
        while !self.eat("}") {
            let (option, own) = self.name("an option or `}`")?;
            self.expect("=")?;
            let (value, span) = self.value()?;
            match (&*option, &*value) {
                ("caseInsensitive", "true" | "false") => ignores_case = Some(value == "true"),
                ("caseInsensitive", _) => {
                    return Err(Diagnostic::error(span, "expected `true` or `false`"));
                }
                ("tokenVocab", _) => {
                    let name = value.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
                    self.outline.needs.push(Need { name, span, is_import: false })
                }
                ("superClass", _) if !self.allows_actions => self.diagnostics.push(
                    Diagnostic::lint(
                        Check::Actions,
                        own,
                        "this class may change the tokens, and cnf cannot run it",
                    )
                    .help("allow `actions` if the rules are right without it"),
                ),
                _ => {}
            }
            self.expect(";")?;
        }
        Ok(ignores_case)
    }

    /// Reads what stands between a rule's name and its colon, and returns the rule's `caseInsensitive`.
    fn prequel(&mut self) -> Parsed<Option<bool>> {
        let mut ignores_case = None;
        loop {
            if self.next() == Some('[') || self.keyword("returns") || self.keyword("locals") {
                self.code('[', ']')?;
            } else if self.keyword("throws") || self.eat(",") {
                self.value()?;
            } else if self.keyword("options") {
                ignores_case = self.options()?.or(ignores_case);
            } else if self.next() == Some('@') {
                self.named_action()?;
            } else {
                return self.expect(":").map(|()| ignores_case);
            }
        }
    }

    /// Whether the right side ahead is a literal, alone or with either commands or one block of code.
    fn at_lone_literal(&mut self) -> bool {
        let before = self.scanner;
        let is_lone = self.next() == Some('\'')
            && self.literal().is_ok()
            && match self.next() {
                Some('{') => {
                    self.code('{', '}').is_ok() && (self.eat(";") || self.eat("?") && self.eat(";"))
                }
                next => matches!(next, Some(';' | '-')),
            };
        self.scanner = before;
        is_lone
    }

    fn rule(&mut self, rule: &mut Definition, details: &mut RuleDetails) -> Parsed<()> {
        details.ignores_case = self.prequel()?;
        details.is_alias =
            self.in_lexer && details.ignores_case.is_none() && self.at_lone_literal();
        let alternatives = self.alternatives(0)?;
        self.next();
        let arrow = self.scanner.offset;
        if self.in_lexer && self.eat("->") {
            let arrow = self.scanner.since(arrow);
            commands::apply(&self.commands()?, rule, details);
            if alternatives.len() > 1 || self.next() == Some('|') {
                return Err(Diagnostic::error(
                    arrow,
                    "a command must end the only alternative of its rule",
                )
                .help("put the alternatives in brackets"));
            }
        }
        self.expect(";")?;

        // In a rule that begins with itself, an earlier operator binds more tightly.
        let is_own = |item: Option<&ExprKind>| matches!(item, Some(ExprKind::Name(name)) if *name == rule.name);
        let ends = |parts: &[Expr]| {
            [parts.first(), parts.last()].map(|end| is_own(end.map(|end| &end.kind)))
        };
        let has_levels =
            !self.in_lexer && alternatives.iter().any(|(expr, _)| ends(expr.parts())[0]);
        for (level, (expr, right)) in (0..alternatives.len() as u32).rev().zip(alternatives) {
            let is_operator = has_levels && ends(expr.parts()).contains(&true);
            let precedence = is_operator.then_some((Precedence { level, right }, expr.span));
            rule.alternatives.push(Alternative { expr, precedence });
        }

        self.handlers()
    }
}
