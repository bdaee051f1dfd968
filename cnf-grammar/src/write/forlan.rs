//! Writes a grammar in Forlan's text form, and sorts symbols as Forlan does.

use super::WriteError;
use crate::model::{Grammar, Symbol, Terminal};
use crate::util::collections::{CollectVec, Set, sort_by_cached_key};
use cnf_syntax::read::forlan::{symbol_length, terminal_text};

/// The sort key for Forlan's order of symbols: by length, and then with the comma before digits,
/// small letters, capitals and brackets.
pub(crate) fn order(symbol: &str) -> (usize, Vec<(u8, u8)>) {
    let rank = |byte: u8| match byte {
        b',' => (0, byte),
        b'0'..=b'9' => (1, byte),
        b'a'..=b'z' => (2, byte),
        b'A'..=b'Z' => (3, byte),
        _ => (4, byte),
    };
    (symbol.len(), symbol.bytes().map(rank).collect_vec())
}

/// `text` as one Forlan symbol. A character that Forlan lacks is written `<U…>`, in hexadecimal.
fn escaped(text: &str) -> String {
    let escape = |part: char| match part.is_ascii_alphanumeric() {
        true => part.to_string(),
        false => format!("<U{:04X}>", u32::from(part)),
    };
    match text.parse::<char>() {
        Ok(only) => escape(only),
        Err(_) => format!("<{}>", text.chars().map(escape).collect::<String>()),
    }
}

/// Whether `text` is one Forlan symbol as it stands.
fn is_symbol(text: &str) -> bool {
    symbol_length(text) == Some(text.len()) && !text.contains(char::is_whitespace)
}

/// A Forlan symbol that reads back as the item `text`.
fn terminal_symbol(text: &str) -> String {
    if is_symbol(text) && terminal_text(text) == text { text.to_owned() } else { escaped(text) }
}

fn nonterminal_symbol(name: &str) -> String {
    if is_symbol(name) { name.to_owned() } else { escaped(name) }
}

/// A distinct Forlan symbol for each symbol of a grammar.
pub(crate) struct Symbols {
    terminals: Vec<String>,
    nonterminals: Vec<String>,
    used_terminals: Set<String>,
}

impl Symbols {
    pub fn of(grammar: &Grammar) -> Self {
        let vocabulary = &grammar.vocabulary;
        let terminal = |number| {
            let values = vocabulary.values(Terminal(number));
            let item = (values.len() == 1).then(|| vocabulary.item(values.ranges()[0].0)).flatten();
            item.map_or(format!("<class,{number}>"), |item| terminal_symbol(&item))
        };
        let terminals = (0..vocabulary.terminals.len() as u32).map(terminal).collect_vec();
        let mut used_terminals = Set::default();
        for symbol in grammar.productions.iter().flat_map(|production| &production.right) {
            if let Symbol::Terminal(used) = symbol {
                used_terminals.insert(terminals[used.0 as usize].clone());
            }
        }
        let mut taken = used_terminals.clone();
        let mut nonterminals = vec![String::new(); grammar.variables.len()];
        for one in grammar.nonterminals() {
            let mut name = nonterminal_symbol(&grammar.name(one).replace(['_', '-', ' '], ""));
            while !taken.insert(name.clone()) {
                name = format!("<{name}>");
            }
            nonterminals[one.index()] = name;
        }
        Self { terminals, nonterminals, used_terminals }
    }

    pub fn get(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.0 as usize],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()],
        }
    }

    pub fn is_terminal(&self, text: &str) -> bool {
        self.used_terminals.contains(text)
    }
}

impl Grammar {
    /// Writes the grammar in Forlan's text form, sorted as Forlan sorts it. A class is written out
    /// as one alternative for each of its items, a word becomes a symbol in angle brackets, and a
    /// character that Forlan lacks becomes a symbol such as `<U0028>`.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "A -> 0 A 1 | ε".parse()?;
    /// let text = "{variables} A {start variable} A\n{productions} A -> % | 0A1\n";
    /// assert_eq!(grammar.to_forlan()?, text);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a class has more than 4,096 items, or if the grammar has the empty word as a
    /// terminal.
    pub fn to_forlan(&self) -> Result<String, WriteError> {
        let grammar = self.with_single_items("Forlan")?;
        let symbols = Symbols::of(&grammar);
        if grammar.vocabulary.words.first().is_some_and(String::is_empty) {
            return Err(WriteError("Forlan has no symbol for the empty word".to_owned()));
        }
        let name = |one| symbols.get(Symbol::Nonterminal(one));
        let mut variables = grammar.nonterminals().map(name).collect_vec();
        sort_by_cached_key(&mut variables, |name| order(name));
        let mut rules = grammar.rules();
        sort_by_cached_key(&mut rules, |(left, _)| order(name(*left)));
        let rule = |(left, mut rights): (_, Vec<&[Symbol]>)| {
            sort_by_cached_key(&mut rights, |right| {
                (right.len(), right.iter().map(|&one| order(symbols.get(one))).collect_vec())
            });
            rights.dedup();
            let text = |right: &&[Symbol]| match right {
                [] => "%".to_owned(),
                _ => right.iter().map(|&one| symbols.get(one)).collect(),
            };
            format!(" {} -> {}", name(left), rights.iter().map(text).collect_vec().join(" | "))
        };
        let rules = rules.into_iter().map(rule).collect_vec();
        let variables = variables.join(", ");
        let start = name(grammar.start);
        Ok(format!(
            "{{variables}} {variables} {{start variable}} {start}\n{{productions}}{}\n",
            rules.join(";")
        ))
    }
}
