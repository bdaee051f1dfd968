//! The second half of the way: from a grammar to the bytes of the runtime's tables.

use super::locate;
use crate::automaton::{self, Openness, Prepared, Remedy};
use crate::cnf::Cnf;
use crate::collections::{Interner, Map};
use crate::limits::LimitError;
use crate::lower::Lowered;
use crate::model::Grammar;
use crate::passes::{Method, Pass};
use crate::tables::labels::Labels;
use crate::tables::{cyk, forest, lr, names, productions, wording};
use cnf_runtime::__private::{ForestParts, Wording, WordingParts};
use cnf_runtime::Engine;
use cnf_syntax::diagnostic::{Diagnostic, Place};

/// The `engine` option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EngineChoice {
    /// An automaton that closes, or else a lazy one with CYK behind it.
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

/// An encoded `Alphabet`, `CykTables` and `Forest`.
type TreeTables = [Vec<u8>; 3];

/// The encoded tables of one grammar.
pub struct Compiled {
    /// The `Alphabet`.
    pub alphabet: Vec<u8>,
    /// The `Lexer`.
    pub lexer: Option<Vec<u8>>,
    /// The `CykTables`.
    pub cyk: Vec<u8>,
    /// The `Automaton`.
    pub automaton: Option<Vec<u8>>,
    /// The `Rules` of the lazy automaton, if the static one is not closed.
    pub rules: Option<Vec<u8>>,
    /// The `Names`.
    pub names: Vec<u8>,
    /// The `ProductionTable`.
    pub productions: Vec<u8>,
    /// The `Forest`.
    pub forest: Vec<u8>,
    /// The `Alphabet` and the `CykTables` that the forest refers to, if they are not those above.
    pub forest_base: Option<[Vec<u8>; 2]>,
    /// The tables of `parse`, if precedences or types make those others.
    pub ranked: Option<TreeTables>,
    /// The `Forest` of `ranked` with the steps of typed rules as its nodes, if the start has a type.
    pub steps: Option<Vec<u8>>,
    /// The same for the characters of tokens, if any have steps inside.
    pub token_steps: Option<TreeTables>,
    /// The `Lr` of each of those two, as far as they have any.
    pub lr: [Option<Vec<u8>>; 2],
    /// The engine that these tables give.
    pub engine: Engine,
    /// The states of the automaton.
    pub states: usize,
    /// The grammar that `productions` holds.
    pub normal_form: Grammar,
}

/// The tables but for the automaton and the names, and what those are made from.
struct Converted {
    compiled: Compiled,
    labels: Labels,
    /// The normal form of the grammar of `labels`.
    grammar: Grammar,
    cnf: Cnf,
}

/// The encoded tables that only `value` needs.
struct Steps {
    forest: Vec<u8>,
    lr: Option<Vec<u8>>,
}

/// A grammar in pairs, and its default normal form.
struct Normalized {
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
        Ok(Self { split, converted, cnf })
    }

    /// `lowered` has the productions that this was made from.
    fn forest(&self, lowered: &Lowered) -> ForestParts {
        forest::table(lowered, &self.split, &self.converted, &self.cnf)
    }

    /// The encoded `Alphabet` and `CykTables`.
    fn base(&self) -> [Vec<u8>; 2] {
        [self.cnf.alphabet().encode(), cyk::table(&self.cnf).encode()]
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
        let wording = |copies: &_| wording::table(self, &labels, (&grammar, &cnf), copies);
        let wording = match settings.engine {
            EngineChoice::Cyk => wording(&automaton::copies(&cnf)),
            _ => {
                let prepared = Prepared::new(&cnf);
                let mut wording = wording(&prepared.copies);
                self.add_automaton(prepared, settings, &mut compiled, &mut wording)?;
                wording
            }
        };
        compiled.names = names::table(self, &wording).encode();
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
        let (is_closed, more_overlaps) = (found.is_closed, self.grammar.vocabulary.more_overlaps);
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
        let (graph, mut known, mut words) =
            (Wording::decode(&graph), Map::default(), Interner::default());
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
        let nests = self.lexer.as_ref().is_some_and(|lexer| lexer.nests);
        compiled.engine = match &parts {
            Some(parts) if is_closed && !more_overlaps && parts.stack_symbols == 0 && !nests => {
                Engine::Finite
            }
            Some(_) if is_closed && !more_overlaps => Engine::Pushdown,
            _ => Engine::Hybrid,
        };
        compiled.states = parts.as_ref().map_or(0, |parts| parts.states);
        compiled.automaton = parts.map(|parts| parts.encode());
        compiled.rules = (!is_closed).then_some(prepared.rules);
        Ok(())
    }

    /// Why the automaton does not close under `settings`, given that it does not. This searches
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

    /// The tables of `parse`, and the forest of the steps if there are any.
    fn tree_tables(&self) -> Result<(TreeTables, Option<Steps>), LimitError> {
        let normalized = Normalized::new(&self.grammar)?;
        let forest = ForestParts { is_ranked: true, ..normalized.forest(self) };
        let [alphabet, cyk] = normalized.base();
        let tables = [alphabet, cyk, forest.encode()];
        let steps = self.start_stack.map(|_| Steps {
            lr: lr::table(self, &forest.samples).map(|table| table.encode()),
            forest: forest::of_steps(self, &normalized.split, forest).encode(),
        });
        Ok((tables, steps))
    }

    fn convert(&self, method: Method) -> Result<Converted, LimitError> {
        let labels = Labels::add(self);
        let normalized = Normalized::new(&labels.grammar)?;
        let (ranked, steps) = self.ranked.as_deref().map(Self::tree_tables).transpose()?.unzip();
        let spelt = self.spelt.as_deref().map(Self::tree_tables).transpose()?;
        let (steps, lr) = steps.flatten().map(|steps| (steps.forest, steps.lr)).unzip();
        let of_tokens = |([alphabet, cyk, _], steps): (TreeTables, Option<Steps>)| {
            steps.map(|steps| ([alphabet, cyk, steps.forest], steps.lr))
        };
        let (token_steps, token_lr) = spelt.and_then(of_tokens).unzip();

        let is_default = method == Method::Optimized;
        let (forest, forest_base) = match &self.counted {
            Some(counted) => {
                let own = Normalized::new(&counted.grammar)?;
                (own.forest(counted).encode(), Some(own.base()))
            }
            None => (normalized.forest(self).encode(), (!is_default).then(|| normalized.base())),
        };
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
        let compiled = Compiled {
            alphabet: cnf.alphabet().encode(),
            cyk: cyk::table(&cnf).encode(),
            lexer: self.lexer.as_ref().map(|lexer| lexer.table.clone()),
            automaton: None,
            rules: None,
            names: Vec::new(),
            productions: productions::table(&normal_form).encode(),
            forest,
            forest_base,
            ranked,
            steps,
            lr: [lr.flatten(), token_lr.flatten()],
            token_steps,
            engine: Engine::Cyk,
            states: 0,
            normal_form,
        };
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
