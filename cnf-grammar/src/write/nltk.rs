//! Writes a grammar in NLTK's format.

use super::WriteError;
use super::rules::{Printer, names_of};
use crate::model::{Grammar, Symbol};

/// Whether Python's `\w` matches `part`: a letter or a digit, but no mark and no dot.
fn is_word(part: char) -> bool {
    part == '_'
        || part.is_ascii_digit()
        || part.is_alphabetic() && unicode_ident::is_xid_start(part)
}

impl Grammar {
    /// Writes the grammar in NLTK's format. Each character becomes a word, and a class is written
    /// out as one alternative for each of its items.
    ///
    /// ```
    /// let grammar: cnf_grammar::Grammar = "Bit -> '0'..='1'".parse()?;
    /// assert_eq!(grammar.to_nltk()?, "%start Bit\nBit -> \"0\" | \"1\"\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a class has more than 4,096 items, or if a terminal contains a line break or both
    /// kinds of quote.
    pub fn to_nltk(&self) -> Result<String, WriteError> {
        let grammar = self.with_single_items("NLTK's format")?.with_every_rule();
        let names = Printer::with_names(&grammar, |names| names_of(names, &is_word)).names;
        let symbol = |symbol: &Symbol| match *symbol {
            Symbol::Nonterminal(one) => Ok(format!(" {}", names[one.index()])),
            Symbol::Terminal(one) => {
                let word = grammar
                    .vocabulary
                    .item(grammar.vocabulary.values(one).ranges()[0].0)
                    .unwrap_or_default();
                match ['"', '\''].into_iter().find(|&quote| !word.contains(quote)) {
                    Some(quote) if !word.contains(['\n', '\r', '\0']) => {
                        Ok(format!(" {quote}{word}{quote}"))
                    }
                    _ => Err(WriteError(format!(
                        "NLTK's format has no escapes, so it cannot hold {word:?}"
                    ))),
                }
            }
        };
        let mut text = format!("%start {}\n", names[grammar.start.index()]);
        for (left, rights) in grammar.rules() {
            let rights: Result<Vec<String>, _> =
                rights.iter().map(|right| right.iter().map(symbol).collect()).collect();
            text += &format!("{} ->{}\n", names[left.index()], rights?.join(" |"));
        }
        Ok(text)
    }
}
