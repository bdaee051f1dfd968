//! A grammar as plain productions: no groups, no repeats, no places.
//!
//! `vocabulary` has the terminals, each a set of `values`, and `literal` the strings that the author wrote.
//! `analysis` finds which nonterminals are nullable, generating or reachable.

mod analysis;
pub(crate) mod literal;
pub(crate) mod values;
pub(crate) mod vocabulary;

use crate::util::collections::Set;
use cnf_syntax::syntax::Items;
use std::sync::Arc;
use vocabulary::Vocabulary;

/// What the terminals of a grammar stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputKind {
    /// The characters of a `&str`.
    #[default]
    Chars,
    /// The bytes of a `&[u8]`.
    Bytes,
    /// The words of a `&[&str]`.
    Words,
    /// Tokens, by Rust patterns or from a lexer.
    Tokens,
}

impl InputKind {
    pub(crate) fn of(items: Items) -> Self {
        match items {
            Items::Chars => Self::Chars,
            Items::Bytes => Self::Bytes,
            Items::Words => Self::Words,
            Items::Tokens => Self::Tokens,
        }
    }

    pub(crate) fn items(self) -> Items {
        match self {
            Self::Chars => Items::Chars,
            Self::Bytes => Items::Bytes,
            Self::Words => Items::Words,
            Self::Tokens => Items::Tokens,
        }
    }
}

/// A nonterminal of a [`Grammar`]. It stays valid in the grammars that passes make from that
/// grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nonterminal(pub(crate) u32);

/// A terminal of a [`Grammar`]: a set of characters, bytes, words or tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terminal(pub(crate) u32);

/// One symbol of a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// One item of input.
    Terminal(Terminal),
    /// Whatever a nonterminal derives.
    Nonterminal(Nonterminal),
}

/// A nonterminal, and one sequence that it derives.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Production {
    /// The left side.
    pub left: Nonterminal,
    /// The right side; empty for ε.
    pub right: Vec<Symbol>,
}

/// Why a nonterminal exists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// An author's rule, or the form that a rule takes beside skipped text.
    Rule,
    /// A helper that stands for a part of a rule.
    Part,
    /// The state with this number in the finite automaton that has replaced a filter.
    State(u32),
    /// Skipped text, which counts as one derivation and has no tree.
    Gap,
    /// The start that START added.
    Start,
    /// The nonterminal that TERM made for this terminal.
    Lifted(Terminal),
    /// The nonterminal that BIN made for this pair at the end of a right side.
    Suffix(Symbol, Symbol),
}

/// What a grammar records about one nonterminal.
#[derive(Clone)]
pub(crate) struct Variable {
    pub name: Arc<str>,
    pub origin: Origin,
    /// The author's rule that the nonterminal came from: the only name that a diagnostic may show.
    pub owner: Nonterminal,
    /// Whether a pass took the nonterminal out of the grammar. Its number is not used again.
    pub dropped: bool,
    /// The nonterminal with the same language that has replaced this nonterminal.
    pub merged_into: Option<Nonterminal>,
    /// The next of the nonterminals that formed a cycle of unit productions with this nonterminal,
    /// before UNIT removed the cycle. MERGE reads it.
    pub next_in_unit_cycle: Option<Nonterminal>,
}

/// A context-free grammar. You get one from a [`Reader`](crate::Reader), or by parsing a string in
/// cnf's rule language with `str::parse`.
///
/// `Display` writes a grammar in cnf's rule language. Reading that text back gives a grammar with
/// the same language.
///
/// ```
/// let grammar: cnf_grammar::Grammar = "S -> A b; A -> a | ε".parse()?;
/// assert_eq!(grammar.productions().len(), 3);
/// assert_eq!(grammar.name(grammar.nullable()[0]), "A");
/// # Ok::<(), cnf_grammar::Diagnostics>(())
/// ```
#[derive(Clone)]
pub struct Grammar {
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) variables: Vec<Variable>,
    pub(crate) start: Nonterminal,
    pub(crate) productions: Vec<Production>,
    names: Set<Arc<str>>,
}

impl Nonterminal {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Symbol {
    pub(crate) fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Self::Nonterminal(nonterminal) => Some(nonterminal),
            Self::Terminal(_) => None,
        }
    }
}

impl Production {
    pub(crate) fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> {
        self.right.iter().filter_map(|symbol| symbol.nonterminal())
    }

    /// The right side of a unit production.
    pub(crate) fn unit(&self) -> Option<Nonterminal> {
        if let [Symbol::Nonterminal(only)] = self.right[..] { Some(only) } else { None }
    }
}

impl Grammar {
    /// A grammar with no nonterminals yet. The first nonterminal that is added is the start.
    pub(crate) fn new(vocabulary: Arc<Vocabulary>) -> Self {
        let start = Nonterminal(0);
        Self {
            vocabulary,
            variables: Vec::new(),
            start,
            productions: Vec::new(),
            names: Default::default(),
        }
    }

    /// Returns the start symbol.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "List -> Item+; Item -> 'a'".parse()?;
    /// assert_eq!(grammar.name(grammar.start()), "List");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn start(&self) -> Nonterminal {
        self.start
    }

    /// Returns all productions. Groups and repeats have been replaced by helper nonterminals, so
    /// each right side is a plain sequence of symbols.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> a S b | ε".parse()?;
    /// let lengths: Vec<_> = grammar.productions().iter().map(|p| p.right.len()).collect();
    /// assert_eq!(lengths, [3, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// Returns the nonterminals, in the order in which they were created.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "S -> A B; A -> a; B -> b".parse()?;
    /// let names: Vec<_> = grammar.nonterminals().map(|n| grammar.name(n)).collect();
    /// assert_eq!(names, ["S", "A", "B"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nonterminals(&self) -> impl Iterator<Item = Nonterminal> {
        (0..self.variables.len() as u32)
            .map(Nonterminal)
            .filter(|one| !self.variables[one.index()].dropped)
    }

    /// Returns the name of a nonterminal. No two nonterminals of a grammar have the same name.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "Digit -> '0'..='9'".parse()?;
    /// assert_eq!(grammar.name(grammar.productions()[0].left), "Digit");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&self, nonterminal: Nonterminal) -> &str {
        &self.variables[nonterminal.index()].name
    }

    /// Returns what the terminals stand for: characters, bytes, words or tokens.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, InputKind};
    ///
    /// let grammar: Grammar = "#![input = bytes] S -> 0xFF".parse()?;
    /// assert_eq!(grammar.input_kind(), InputKind::Bytes);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn input_kind(&self) -> InputKind {
        self.vocabulary.kind
    }

    /// Returns whether `terminal` matches `item`, which is one character or one word. A byte is
    /// given as the character with that byte's number.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, Symbol};
    ///
    /// let grammar: Grammar = "Digit -> '0'..='9'".parse()?;
    /// let Symbol::Terminal(digit) = grammar.productions()[0].right[0] else { panic!() };
    /// assert!(grammar.matches(digit, "7"));
    /// assert!(!grammar.matches(digit, "x"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn matches(&self, terminal: Terminal, item: &str) -> bool {
        self.vocabulary
            .value(item)
            .is_some_and(|value| self.vocabulary.values(terminal).contains(value))
    }

    /// Adds a nonterminal that is called `name`, with a number appended if that name is taken.
    pub(crate) fn add(
        &mut self,
        name: &str,
        origin: Origin,
        owner: Option<Nonterminal>,
    ) -> Nonterminal {
        let new = Nonterminal(self.variables.len() as u32);
        let mut unique = Arc::from(name);
        while !self.names.insert(Arc::clone(&unique)) {
            unique = format!("{unique}_{}", new.0).into();
        }
        let owner = owner.map_or(new, |owner| self.owner(owner));
        self.variables.push(Variable {
            name: unique,
            origin,
            owner,
            dropped: false,
            merged_into: None,
            next_in_unit_cycle: None,
        });
        new
    }

    pub(crate) fn push(&mut self, left: Nonterminal, right: Vec<Symbol>) {
        self.productions.push(Production { left, right });
    }

    pub(crate) fn owner(&self, nonterminal: Nonterminal) -> Nonterminal {
        self.variables[nonterminal.index()].owner
    }

    /// The nonterminal that has replaced `nonterminal`, or `nonterminal` itself if it was not
    /// merged.
    pub(crate) fn leader(&self, mut nonterminal: Nonterminal) -> Nonterminal {
        while let Some(leader) = self.variables[nonterminal.index()].merged_into {
            nonterminal = leader;
        }
        nonterminal
    }

    /// Gives new names, which must all differ, to the nonterminals that were not dropped.
    pub(crate) fn rename(&mut self, names: Vec<(Nonterminal, String)>) {
        self.names = Set::default();
        for (nonterminal, name) in names {
            let name: Arc<str> = name.into();
            self.names.insert(Arc::clone(&name));
            self.variables[nonterminal.index()].name = name;
        }
    }

    /// For each nonterminal, the indices of its productions.
    pub(crate) fn by_left(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.variables.len()];
        for (index, production) in self.productions.iter().enumerate() {
            lists[production.left.index()].push(index);
        }
        lists
    }
}

impl std::fmt::Debug for Grammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
