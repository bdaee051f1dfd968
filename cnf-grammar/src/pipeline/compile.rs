//! The second half of the pipeline: from a grammar to the bytes of the runtime's tables.

use super::locate;
use super::lowered::Lowered;
use crate::automaton::{self, Openness, Prepared, Remedy};
use crate::lower::{Annotated, Mark, Rule};
use crate::model::{Grammar, Nonterminal};
use crate::normal_form::cnf::Cnf;
use crate::normal_form::passes::{Method, Pass};
use crate::tables::labels::Labels;
use crate::tables::{cyk, glr, lr, names, productions, tree_grammar, wording};
use crate::util::collections::{Interner, Map};
use crate::util::limits::LimitError;
use cnf_runtime::__builder::EncodedTables;
use cnf_runtime::__builder::tables::tree_grammar::{ChartParts, TreeGrammarParts};
use cnf_runtime::__builder::tables::wording::{Wording, WordingParts};
use cnf_runtime::Engine;
use cnf_syntax::diagnostic::{Diagnostic, Place};

/// The `engine` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EngineChoice {
    /// A pushdown automaton that closes, or else the lazy DFA with CYK behind it.
    #[default]
    Auto,
    /// CYK alone.
    Cyk,
    /// An automaton that closes, or an error.
    Automaton,
}

/// How to build the tables.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The conversion.
    pub method: Method,
    /// The engine.
    pub engine: EngineChoice,
    /// The work allowed for the automaton, in thousands of steps.
    pub budget: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            engine: EngineChoice::default(),
            budget: automaton::DEFAULT_BUDGET,
        }
    }
}

/// All that is built for one grammar.
pub struct Compiled {
    /// The tables.
    pub tables: EncodedTables,
    /// The engine that these tables give.
    pub engine: Engine,
    /// The states of the automaton.
    pub states: usize,
    /// The grammar that the production table holds.
    pub normal_form: Grammar,
}

/// All tables except the automaton and the names, and what those two are made from.
struct Converted {
    compiled: Compiled,
    labels: Labels,
    /// The normal form of the grammar of `labels`.
    grammar: Grammar,
    cnf: Cnf,
}

/// The encoded tables that the parsers need for one grammar with levels or types.
struct TreeTables {
    chart: Vec<u8>,
    tree_grammar: Vec<u8>,
    glr: Option<Vec<u8>>,
    /// The tree grammar with operations as its nodes, if the start has a type.
    value_grammar: Option<Vec<u8>>,
    value_lr: Option<Vec<u8>>,
}

/// A grammar in pairs, and its default normal form.
struct Normalized {
    /// The start before any pass.
    start: Nonterminal,
    split: Grammar,
    converted: Grammar,
    cnf: Cnf,
}

impl Normalized {
    fn new(grammar: &Grammar) -> Result<Self, LimitError> {
        let (splitting, rest) = Method::Optimized.passes().split_at(SPLITTING_PASSES);
        let split = grammar.clone().run(splitting)?;
        let converted = split.clone().run(rest)?;
        let cnf = Cnf::new(&converted, split.nullable().contains(&split.start))?;
        Ok(Self { start: grammar.start, split, converted, cnf })
    }

    /// `marks` belong to the productions that the normal form was made from.
    fn tree_grammar(&self, marks: &[Mark], rules: &[Rule]) -> TreeGrammarParts {
        tree_grammar::table(self.start, marks, rules, &self.split, &self.converted, &self.cnf)
    }

    /// The encoded `GlrTable` of `tree`, which is this grammar's tree grammar.
    fn glr(&self, tree: &TreeGrammarParts) -> Option<Vec<u8>> {
        glr::table(tree, &self.split).map(|parts| parts.encode())
    }

    /// The encoded `ChartTables`.
    fn chart(&self) -> Vec<u8> {
        ChartParts { alphabet: self.cnf.alphabet().encode(), cyk: cyk::table(&self.cnf).encode() }
            .encode()
    }
}

/// The passes of the default method that leave every production in its place.
const SPLITTING_PASSES: usize = 3;

impl Lowered {
    /// Builds the tables.
    ///
    /// # Errors
    ///
    /// A limit, or an automaton that had to close and did not.
    pub fn compile(&self, settings: Settings) -> Result<Compiled, Diagnostic> {
        let Converted { mut compiled, labels, grammar, cnf } =
            self.convert(settings.method).map_err(|error| self.explain(&error))?;
        let wording =
            |copies: &_| wording::table(&self.scanning.literals, &labels, &grammar, &cnf, copies);
        let wording = match settings.engine {
            EngineChoice::Cyk => wording(&automaton::copies(&cnf)),
            _ => {
                let prepared = Prepared::new(&cnf);
                let mut wording = wording(&prepared.copies);
                self.add_automaton(prepared, settings, &mut compiled, &mut wording)?;
                wording
            }
        };
        compiled.tables.names =
            names::table(&self.grammar, self.scanning.lexer.as_ref(), &wording).encode();
        Ok(compiled)
    }

    fn add_automaton(
        &self,
        prepared: Prepared<'_>,
        settings: Settings,
        compiled: &mut Compiled,
        wording: &mut WordingParts,
    ) -> Result<(), Diagnostic> {
        let found = prepared.search(settings.budget);
        let is_closed = found.is_closed;
        let more_overlaps = self.grammar.vocabulary.more_overlaps;
        if settings.engine == EngineChoice::Automaton && !is_closed {
            return Err(locate::one(
                &refusal(prepared.why_open(&self.grammar, settings.budget)),
                &[],
            ));
        }
        if settings.engine == EngineChoice::Automaton && more_overlaps {
            let message = "too many token patterns may overlap for an automaton";
            return Err(Diagnostic::error(Place::Engine, message)
                .help("write them as distinct variants or literals, or use `engine = \"auto\"`"));
        }
        let graph = wording.encode();
        let graph = Wording::decode(&graph);
        let mut known = Map::default();
        let mut words = Interner::default();
        // States stay apart if an error in them has other words.
        let table = prepared.table(found, |goals, accepts| {
            if wording.marks.is_empty() {
                return 0;
            }
            *known.get_or((goals, accepts), |(goals, _)| {
                let tag = words.number(graph.wanted(goals, accepts));
                wording.goals.resize(words.keys.len(), goals.clone());
                tag
            })
        });
        let (parts, tags) = table.unzip();
        wording.states = tags.filter(|_| !wording.marks.is_empty()).unwrap_or_default();
        let nests = self.scanning.lexer.as_ref().is_some_and(|lexer| lexer.nests);
        compiled.engine = match &parts {
            Some(parts) if is_closed && !more_overlaps && parts.stack_symbols == 0 && !nests => {
                Engine::Finite
            }
            Some(_) if is_closed && !more_overlaps => Engine::Pushdown,
            _ => Engine::Hybrid,
        };
        compiled.states = parts.as_ref().map_or(0, |parts| parts.states);
        compiled.tables.automaton = parts.map(|parts| parts.encode());
        compiled.tables.left_corner = (!is_closed).then_some(prepared.left_corner);
        Ok(())
    }

    /// Why the automaton does not close under `settings`, given that it does not. The search goes
    /// further than [`compile`](Self::compile) does.
    ///
    /// # Errors
    ///
    /// A limit.
    pub fn why_open(&self, settings: Settings) -> Result<Openness, Diagnostic> {
        let cnf = self.convert(settings.method).map_err(|error| self.explain(&error))?.cnf;
        Ok(Prepared::new(&cnf).why_open(&self.grammar, settings.budget))
    }

    /// A limit as an error at the rule that is its cause.
    pub fn explain(&self, error: &LimitError) -> Diagnostic {
        let rule = self
            .rules
            .iter()
            .find(|rule| Some(self.grammar.name(rule.nonterminal)) == error.rule.as_deref());
        let place = rule.map_or(Place::Whole, |rule| rule.span.into());
        locate::one(&Diagnostic::error(place, &error.message), &self.texts)
    }

    fn tree_tables(&self, source: &Annotated) -> Result<TreeTables, LimitError> {
        let normalized = Normalized::new(&source.grammar)?;
        let parts = normalized.tree_grammar(&source.marks, &source.rules);
        let mut tables = TreeTables {
            chart: normalized.chart(),
            tree_grammar: parts.encode(),
            glr: normalized.glr(&parts),
            value_grammar: None,
            value_lr: None,
        };
        if self.start_stack.is_some() {
            tables.value_lr =
                lr::table(source, self.scanning.skip, &parts.samples).map(|table| table.encode());
            tables.value_grammar =
                Some(tree_grammar::of_operations(&source.marks, &normalized.split, parts).encode());
        }
        Ok(tables)
    }

    fn convert(&self, method: Method) -> Result<Converted, LimitError> {
        let labels = Labels::add(&self.grammar, &self.rules, self.scanning.skip);
        let normalized = Normalized::new(&labels.grammar)?;
        let mut tables = EncodedTables::default();
        if let Some(ranked) = &self.trees.ranked {
            let own = self.tree_tables(ranked)?;
            tables.ranked_chart = Some(own.chart);
            tables.ranked_grammar = Some(own.tree_grammar);
            tables.glr = own.glr;
            tables.value_grammar = own.value_grammar;
            tables.value_lr = own.value_lr;
        }
        if let Some(token_values) = &self.trees.token_values {
            let own = self.tree_tables(token_values)?;
            tables.token_value_chart = own.value_grammar.is_some().then_some(own.chart);
            tables.token_value_grammar = own.value_grammar;
            tables.token_value_lr = own.value_lr;
        }
        let is_default = method == Method::Optimized;
        if let Some(counted) = &self.trees.counted {
            let own = Normalized::new(&counted.grammar)?;
            tables.tree_grammar = own.tree_grammar(&counted.marks, &self.rules).encode();
            tables.tree_chart = Some(own.chart());
        } else {
            let parts = normalized.tree_grammar(&self.marks, &self.rules);
            if self.trees.ranked.is_none() {
                tables.glr = normalized.glr(&parts);
            }
            tables.tree_grammar = parts.encode();
            tables.tree_chart = (!is_default).then(|| normalized.chart());
        }
        let Normalized { converted: mut grammar, mut cnf, .. } = normalized;
        let nullable = cnf.nullable;
        if !is_default {
            // Prediction finds the exact place of an error only if no symbol is useless.
            grammar = labels.grammar.convert(method)?.run(&[Pass::Gen, Pass::Reach])?;
            cnf = Cnf::new(&grammar, nullable)?;
        }
        let mut normal_form = if is_default && labels.is_plain() {
            grammar.clone()
        } else {
            self.grammar.convert(method)?
        };
        if nullable && !method.keeps_empty_string() {
            productions::restore_empty_string(&mut normal_form);
        }
        tables.alphabet = cnf.alphabet().encode();
        tables.cyk_tables = cyk::table(&cnf).encode();
        tables.lexer = self.scanning.lexer.as_ref().map(|lexer| lexer.table.clone());
        tables.production_table = productions::table(&normal_form).encode();
        let compiled = Compiled { tables, engine: Engine::Cyk, states: 0, normal_form };
        Ok(Converted { compiled, labels, grammar, cnf })
    }
}

/// The error for an automaton that had to close.
fn refusal(Openness { cause, remedy }: Openness) -> Diagnostic {
    let remedy = match remedy {
        Remedy::Budget(budget) => format!("it closes with `budget = {budget}`"),
        Remedy::Grammar(advice) => advice.to_owned(),
    };
    Diagnostic::error(Place::Engine, format!("the automaton does not close: {cause}"))
        .help(format!("{remedy}; or use `engine = \"auto\"`, which builds it as inputs need it"))
}
