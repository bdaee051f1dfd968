//! The first half of the pipeline, as a user calls it: from files to a grammar.

use super::lowered::Lowered;
use super::{locate, stages};
use crate::model::{Grammar, InputKind};
use crate::resolve::Options;
use cnf_syntax::check::{Allow, Deny};
use cnf_syntax::diagnostic::Diagnostics;
use cnf_syntax::read::token::Token;
use cnf_syntax::read::{self, Format};

/// Reads one grammar from any number of files.
///
/// ```
/// use cnf_grammar::{Format, Reader};
///
/// let grammar = Reader::new().file("pin.abnf", Format::Abnf, "pin = 2DIGIT").read()?;
/// assert_eq!(grammar.to_string(), "pin -> DIGIT DIGIT;\nDIGIT -> '0'..='9';\n");
/// # Ok::<(), cnf_grammar::Diagnostics>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    input: read::Input,
    options: Options,
    allow: Allow,
    denials: Vec<Deny>,
}

impl Reader {
    /// A reader with no files yet.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let grammar = Reader::new().file("ab", Format::Grammar, "S -> a S b | ε").read()?;
    /// assert_eq!(grammar.productions().len(), 2);
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file's contents, in UTF-8, UTF-16, UTF-32 or Latin-1. Diagnostics show its `path`.
    ///
    /// The disk is read only for a grammar that an ANTLR file names by `import` or `tokenVocab`, and
    /// that no call adds. Such a grammar is looked for beside `path`.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let grammar = Reader::new()
    ///     .file("pair.abnf", Format::Abnf, "pair = bit bit")
    ///     .file("bit.abnf", Format::Abnf, "bit = %x30-31")
    ///     .read()?;
    /// assert_eq!(grammar.to_string(), "pair -> bit bit;\nbit -> '0'..='1';\n");
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn file(mut self, path: &str, format: Format, contents: impl Into<Vec<u8>>) -> Self {
        let path = path.to_owned();
        let contents = contents.into();
        self.input.files.push(read::File { path, format, contents, is_inline: false });
        self
    }

    /// Adds a file in cnf's rule language, whose rules replace the rules of the same names in the other files.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let grammar = Reader::new()
    ///     .file("pair.abnf", Format::Abnf, "pair = bit bit\nbit = <a binary digit>")
    ///     .rules("bits", "bit -> '0' | '1';")
    ///     .read()?;
    /// assert_eq!(grammar.to_string(), "pair -> bit bit;\nbit -> '0' | '1';\n");
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn rules(mut self, path: &str, contents: impl Into<Vec<u8>>) -> Self {
        let path = path.to_owned();
        let contents = contents.into();
        self.input.files.push(read::File {
            path,
            format: Format::Grammar,
            contents,
            is_inline: true,
        });
        self
    }

    /// Starts at this rule, and not at the first.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let reader = Reader::new().file("list", Format::Grammar, "Item -> a; List -> Item Item;");
    /// let grammar = reader.start("List").read()?;
    /// assert_eq!(grammar.name(grammar.start()), "List");
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn start(mut self, rule: &str) -> Self {
        self.options.start = Some(rule.to_owned());
        self.input.start = Some(rule.to_owned());
        self
    }

    /// Allows this rule, any number of times, between the terminals of every rule that is not
    /// marked `#[token]`.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let reader = Reader::new().file("pair", Format::Grammar, "Pair -> a b; Blank -> ' ';");
    /// let grammar = reader.skip("Blank").read()?;
    /// assert!(grammar.reachable().iter().any(|&rule| grammar.name(rule) == "Blank"));
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn skip(mut self, rule: &str) -> Self {
        self.options.skip = Some(rule.to_owned());
        self
    }

    /// Cuts the input into tokens by longest match: the literals of the ordinary rules, the `#[token]`
    /// rules and the skip rule. The grammar is then over those tokens, and its input is [`InputKind::Tokens`].
    ///
    /// ```
    /// use cnf_grammar::{Format, InputKind, Reader};
    ///
    /// let rules = r#"Let -> "let" Name; #[token] Name -> ('a'..='z')+; Blank -> ' ';"#;
    /// let grammar = Reader::new().file("let", Format::Grammar, rules).skip("Blank").lexer().read()?;
    /// assert_eq!(grammar.input_kind(), InputKind::Tokens);
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn lexer(mut self) -> Self {
        self.options.lexer = true;
        self
    }

    /// Lets the literals in the files' ordinary rules match in any ASCII case.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader, Symbol};
    ///
    /// let grammar = Reader::new().file("x", Format::Grammar, "S -> 'x'").ignore_case().read()?;
    /// let Symbol::Terminal(x) = grammar.productions()[0].right[0] else { unreachable!() };
    /// assert!(grammar.matches(x, "x") && grammar.matches(x, "X"));
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn ignore_case(mut self) -> Self {
        self.options.ignore_case = true;
        self.input.ignore_case = true;
        self
    }

    /// Sets what the terminals stand for. By default that is characters, unless a file says otherwise.
    ///
    /// ```
    /// use cnf_grammar::{Format, InputKind, Reader};
    ///
    /// let reader = Reader::new().file("greeting", Format::Grammar, r#"S -> "good" "morning""#);
    /// let grammar = reader.input(InputKind::Words).read()?;
    /// assert_eq!(grammar.productions()[0].right.len(), 2);
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    pub fn input(mut self, kind: InputKind) -> Self {
        self.input.kind = Some(kind.items());
        self
    }

    /// Makes undefined names and prose values derive nothing.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let reader = Reader::new().file("part", Format::Grammar, "S -> a | Missing");
    /// assert!(reader.clone().read().is_err());
    /// assert!(reader.allow_undefined().read().is_ok());
    /// ```
    pub fn allow_undefined(mut self) -> Self {
        self.allow.undefined = true;
        self
    }

    /// Reads ANTLR's actions and predicates as absent.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let reader = Reader::new().file("G.g4", Format::Antlr, "grammar G; s : 'a' { count++; } ;");
    /// assert!(reader.clone().read().is_err());
    /// assert!(reader.allow_actions().read().is_ok());
    /// ```
    pub fn allow_actions(mut self) -> Self {
        self.input.allow.actions = true;
        self
    }

    /// Reads the grammar. Its language may be empty.
    ///
    /// ```
    /// use cnf_grammar::{Format, Reader};
    ///
    /// let faults = Reader::new().file("part", Format::Grammar, "S -> a Missing").read().unwrap_err();
    /// assert_eq!(faults.iter().next().unwrap().message(), "undefined rule `Missing`");
    /// ```
    ///
    /// # Errors
    ///
    /// Every fault in the files.
    pub fn read(self) -> Result<Grammar, Diagnostics> {
        self.read_with_warnings().map(|(grammar, _)| grammar)
    }

    /// Reads the grammar as [`read`](Self::read) does, and gives the warnings too. They tell where a reader
    /// had to choose, as between two versions of a rule in an RFC.
    ///
    /// ```
    /// use cnf_grammar::Reader;
    ///
    /// let reader = Reader::new().rules("rules", "S -> a; Spare -> b;");
    /// let (_grammar, warnings) = reader.read_with_warnings()?;
    /// let first = warnings.iter().next().unwrap();
    /// assert_eq!(first.message(), "rule `Spare` is unreachable from the start `S`");
    /// # Ok::<(), cnf_grammar::Diagnostics>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Every fault in the files, and the warnings too.
    pub fn read_with_warnings(mut self) -> Result<(Grammar, Diagnostics), Diagnostics> {
        self.allow.empty_language = true;
        self.allow.split_tokens = true;
        let (lowered, diagnostics) = self.lower();
        if diagnostics.has_errors() { Err(diagnostics) } else { Ok((lowered.grammar, diagnostics)) }
    }

    /// Leaves the nodes of all other rules out of trees, except the root.
    #[doc(hidden)]
    pub fn keep(mut self, rules: Vec<String>) -> Self {
        self.options.keep = Some(rules);
        self
    }

    #[doc(hidden)]
    pub fn inline(mut self, inline: Vec<Token>) -> Self {
        self.input.inline = inline;
        self
    }

    #[doc(hidden)]
    pub fn allow(mut self, allow: Allow) -> Self {
        self.input.allow = allow;
        self.allow = allow;
        self
    }

    #[doc(hidden)]
    pub fn deny(mut self, denials: Vec<Deny>) -> Self {
        self.denials = denials;
        self
    }

    /// Sets the folder that the paths of files are relative to.
    #[doc(hidden)]
    pub fn base(mut self, folder: std::path::PathBuf) -> Self {
        self.input.base = folder;
        self
    }

    /// The rules that were found in the files that are prose, and what kept any from being read.
    #[doc(hidden)]
    pub fn excerpts(&self) -> (Vec<String>, Diagnostics) {
        let mut diagnostics = Diagnostics::default();
        let sources = read::read(&self.input, &mut diagnostics);
        let excerpts = sources.written.into_iter().filter_map(|source| source.document.excerpt);
        (excerpts.collect(), locate::all(diagnostics, &sources.texts))
    }

    /// The grammar with what tables need to know of its rules. After an error the result is only
    /// good for the rules' names.
    #[doc(hidden)]
    pub fn lower(self) -> (Lowered, Diagnostics) {
        let mut diagnostics = Diagnostics::default();
        let sources = read::read(&self.input, &mut diagnostics);
        let lowered = stages::run(sources, &self.options, self.allow, &mut diagnostics);
        // Denying comes last, because an error ends the lowering and so would hide further warnings.
        for diagnostic in diagnostics.as_mut_slice() {
            diagnostic.deny(&self.denials);
        }
        let diagnostics = locate::all(diagnostics, &lowered.texts);
        (lowered, diagnostics)
    }
}

impl std::str::FromStr for Grammar {
    type Err = Diagnostics;

    /// Reads cnf's rule language.
    fn from_str(rules: &str) -> Result<Self, Diagnostics> {
        Reader::new().file("rules", Format::Grammar, rules).read()
    }
}
