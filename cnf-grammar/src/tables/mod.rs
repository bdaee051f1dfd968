//! From a grammar to the bytes of the runtime's tables.

pub(crate) mod cnf;
mod cyk;
mod forest;
mod labels;
pub(crate) mod loaded;
mod productions;

use crate::automaton;
use crate::diagnostic::{Diagnostic, Place};
use crate::limits::LimitError;
use crate::lower::Lowered;
use crate::model::Grammar;
use crate::passes::{Method, Pass};
use cnf::Cnf;
use cnf_runtime::Engine;
use labels::Labels;

/// The `engine` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EngineChoice {
    /// The automaton as far as the budget goes, and CYK beyond.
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

/// The encoded tables of one grammar.
pub struct Compiled {
    /// The `Alphabet`.
    pub alphabet: Vec<u8>,
    /// The `CykTables`.
    pub cyk: Vec<u8>,
    /// The `Automaton`.
    pub automaton: Option<Vec<u8>>,
    /// The `Names`.
    pub names: Vec<u8>,
    /// The `ProductionTable`.
    pub productions: Vec<u8>,
    /// The `Forest`.
    pub forest: Vec<u8>,
    /// The `Alphabet` and the `CykTables` that the forest refers to, if they are not those above.
    pub forest_base: Option<[Vec<u8>; 2]>,
    /// The engine that these tables give.
    pub engine: Engine,
    /// The states of the automaton.
    pub states: usize,
    /// The grammar that `productions` holds.
    pub normal_form: Grammar,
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
        let mut compiled = self.convert(settings.method).map_err(|error| self.explain(&error))?;
        if settings.engine != EngineChoice::Cyk {
            let built = automaton::build(&compiled.1, settings.budget);
            let more_overlaps = self.grammar.vocabulary.more_overlaps;
            if settings.engine == EngineChoice::Automaton {
                built.require_closed(&self.grammar, settings.budget)?;
                if more_overlaps {
                    return Err(Diagnostic::error(
                        Place::Engine,
                        "too many token patterns may overlap for an automaton",
                    )
                    .help(
                        "write them as distinct variants or literals, or use `engine = \"auto\"`",
                    ));
                }
            }
            if let Some((parts, engine)) = built.into_table(&compiled.1) {
                compiled.0.engine = if more_overlaps { Engine::Hybrid } else { engine };
                (compiled.0.states, compiled.0.automaton) = (parts.states, Some(parts.encode()));
            }
        }
        Ok(compiled.0)
    }

    /// A limit as an error at the rule that is its cause.
    pub fn explain(&self, error: &LimitError) -> Diagnostic {
        let rule = self
            .rules
            .iter()
            .find(|rule| Some(self.grammar.name(rule.nonterminal)) == error.rule.as_deref());
        Diagnostic::error(rule.map_or(Place::Whole, |rule| rule.span.into()), &error.message)
            .locate(&self.texts)
    }

    /// The tables but for the automaton, and the grammar to build that from.
    fn convert(&self, method: Method) -> Result<(Compiled, Cnf), LimitError> {
        let labels = Labels::add(self);
        let (splitting, rest) = Method::Optimized.passes().split_at(SPLITTING_PASSES);
        let split = labels.grammar.clone().run(splitting)?;
        let optimized = split.clone().run(rest)?;
        let nullable = split.nullable().contains(&split.start);
        let mut cnf = Cnf::new(&optimized, nullable, &labels.firsts)?;
        let forest = forest::table(self, &split, &optimized, &cnf).encode();

        let is_default = method == Method::Optimized;
        let forest_base =
            (!is_default).then(|| [cnf.alphabet().encode(), cyk::table(&cnf).encode()]);
        if !is_default {
            // Prediction finds the exact place of an error only if no symbol is useless.
            let useful = labels.grammar.convert(method)?.run(&[Pass::Gen, Pass::Reach])?;
            cnf = Cnf::new(&useful, nullable, &labels.firsts)?;
        }
        let mut normal_form = if is_default && labels.firsts.is_empty() {
            optimized
        } else {
            self.grammar.convert(method)?
        };
        if nullable && !method.keeps_empty_string() {
            productions::restore_empty_string(&mut normal_form);
        }
        let compiled = Compiled {
            alphabet: cnf.alphabet().encode(),
            cyk: cyk::table(&cnf).encode(),
            automaton: None,
            names: labels.names(&cnf).encode(),
            productions: productions::table(&normal_form).encode(),
            forest,
            forest_base,
            engine: Engine::Cyk,
            states: 0,
            normal_form,
        };
        Ok((compiled, cnf))
    }
}
