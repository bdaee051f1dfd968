//! Writes a grammar in cnf's own rule language.

use crate::model::values::Values;
use crate::model::vocabulary::{Spelling, Vocabulary};
use crate::model::{Grammar, InputKind, Nonterminal, Symbol, Terminal};
use crate::util::collections::{CollectVec, Map, Set, sort_unique};
use cnf_runtime::__builder::Visible;
use std::fmt;
use unicode_ident::{is_xid_continue, is_xid_start};

/// Distinct Rust identifiers for `names`. A name that is already an identifier stays as it is.
pub fn identifiers(names: &[&str]) -> Vec<String> {
    // The compiler may know an older Unicode than `unicode_ident` does. `std` has the compiler's
    // version, so it is asked too.
    let is_assigned = |part: char| format!(" {part}").escape_debug().count() == 2;
    names_of(names, &|part| is_xid_continue(part) && (part.is_ascii() || is_assigned(part)))
}

/// Distinct identifiers for `names`, of only the characters that pass `is_allowed`.
pub(super) fn names_of(names: &[&str], is_allowed: &dyn Fn(char) -> bool) -> Vec<String> {
    let is_valid = |name: &str| {
        !matches!(name, "_" | "ε" | "self" | "Self" | "super" | "crate")
            && name.starts_with(|first| is_xid_start(first) || first == '_')
            && name.chars().all(is_allowed)
    };
    let reserved: Set<&str> = names.iter().copied().filter(|name| is_valid(name)).collect();
    let mut taken = Set::default();
    let mut clashes = Map::default();
    let identifier = |name: &str| {
        let allowed = |part: char| match part {
            _ if is_allowed(part) => part,
            '₀'..='₉' => char::from(b'0' + (u32::from(part) - u32::from('₀')) as u8),
            _ => '_',
        };
        let mut stem: String = name.trim_matches(['<', '>']).chars().map(allowed).collect();
        if !is_valid(&stem) {
            stem.insert(0, 'N');
        }
        let mut text = stem.clone();
        while text != name && reserved.contains(&*text) || !taken.insert(text.clone()) {
            let count = clashes.get_or(stem.clone(), |_| 1);
            *count += 1;
            text = format!("{stem}_{count}");
        }
        text
    };
    names.iter().copied().map(identifier).collect_vec()
}

/// The text of a terminal that matches any of `members`.
fn class(members: Vec<String>) -> String {
    match &members[..] {
        // On its own, `""` is the empty string.
        [only] if only != r#""""# => only.clone(),
        _ => format!("[{}]", members.join(" | ")),
    }
}

/// The text of a terminal that matches any item except `members`.
fn negated_class(members: Vec<String>) -> String {
    match &members[..] {
        [] => "_".to_owned(),
        _ => format!("[^ {}]", members.join(" | ")),
    }
}

/// The text of a set of characters or bytes. The text is never `_`, which may mean any token.
pub(crate) fn set_text(vocabulary: &Vocabulary, values: &Values) -> String {
    let others = values.complement(vocabulary.last_value());
    let negated = !others.is_empty() && others.ranges().len() < values.ranges().len();
    if negated {
        negated_class(ranges(vocabulary, &others))
    } else {
        class(ranges(vocabulary, values))
    }
}

/// The text of a terminal.
pub(crate) fn terminal(vocabulary: &Vocabulary, terminal: Terminal) -> String {
    match vocabulary.spelling(terminal) {
        Spelling::Any => negated_class(Vec::new()),
        Spelling::Patterns(patterns) => {
            let texts = patterns.iter().map(|&one| vocabulary.patterns[one as usize].text.clone());
            if vocabulary.lexicon.is_some() {
                group(texts.collect_vec())
            } else {
                class(texts.collect_vec())
            }
        }
        Spelling::Words { negated, words } => {
            let word = |(word, any_case): &(String, bool)| {
                format!("{word:?}{}", if *any_case { "i" } else { "" })
            };
            let members = words.iter().map(word).collect_vec();
            if *negated { negated_class(members) } else { class(members) }
        }
        Spelling::Values(values)
            if matches!(vocabulary.kind, InputKind::Words | InputKind::Tokens) =>
        {
            group(values.iter().map(|value| exactly(vocabulary, value)).collect_vec())
        }
        Spelling::Values(values) if values.complement(vocabulary.last_value()).is_empty() => {
            negated_class(Vec::new())
        }
        Spelling::Values(values) => set_text(vocabulary, values),
    }
}

fn group(alternatives: Vec<String>) -> String {
    match &alternatives[..] {
        [only] if !only.contains(" & ") => only.clone(),
        _ => format!("({})", alternatives.join(" | ")),
    }
}

/// An expression for the words or tokens of one value, and no others.
fn exactly(vocabulary: &Vocabulary, value: u32) -> String {
    let Vocabulary { words, folded_words, patterns, overlaps, .. } = vocabulary;
    let word =
        |word: &String| if word.is_empty() { r#"[""]"#.to_owned() } else { format!("{word:?}") };
    let folded = |word: &String| format!("{word:?}i");
    let pattern = |&one: &u32| patterns[one as usize].text.clone();
    let index = value as usize;
    let none = patterns.len() as u32;
    let (all, except): (Vec<_>, Vec<_>) = match vocabulary.kind {
        InputKind::Words if index < words.len() => (vec![word(&words[index])], Vec::new()),
        InputKind::Words => match folded_words.get(index - words.len()) {
            Some(own) => {
                let spellings = words.iter().filter(|other| other.eq_ignore_ascii_case(own));
                (vec![folded(own)], spellings.map(word).collect_vec())
            }
            None => {
                let named = words.iter().map(word).chain(folded_words.iter().map(folded));
                (vec!["_".to_owned()], named.collect_vec())
            }
        },
        _ if value == none => {
            (vec!["_".to_owned()], (0..none).map(|one| pattern(&one)).collect_vec())
        }
        _ => {
            let own =
                if value < none { &[value][..] } else { &overlaps[index - patterns.len() - 1] };
            let mut others = (overlaps.iter().filter(|set| set.contains(&own[0])).flatten())
                .filter(|other| !own.contains(other))
                .collect_vec();
            sort_unique(&mut others);
            (own.iter().map(pattern).collect_vec(), others.into_iter().map(pattern).collect_vec())
        }
    };
    let except = except.iter().map(|other| format!("!{other}"));
    all.into_iter().chain(except).collect_vec().join(" & ")
}

fn ranges(vocabulary: &Vocabulary, values: &Values) -> Vec<String> {
    let literal = |value: u32| match vocabulary.kind {
        InputKind::Bytes => format!("b'{}'", (value as u8).escape_ascii()),
        _ => format!("{:?}", char::from_u32(value).unwrap_or('\u{D7FF}')),
    };
    let range = |&(first, last): &(u32, u32)| match first == last {
        true => literal(first),
        false => format!("{}..={}", literal(first), literal(last)),
    };
    values.ranges().iter().map(range).collect_vec()
}

/// The lines that tell a reader what the terminals are, where they do not show it themselves.
pub(crate) fn preamble(grammar: &Grammar) -> Vec<String> {
    match (&grammar.vocabulary.lexicon, grammar.input_kind()) {
        (Some(lexicon), _) => lexicon.preamble.clone(),
        (_, InputKind::Bytes) => vec!["#![input = bytes]".to_owned()],
        (_, InputKind::Words) => vec!["#![input = words]".to_owned()],
        (_, InputKind::Chars | InputKind::Tokens) => Vec::new(),
    }
}

/// The rules that give a reader the same lexer. A token that no production uses is listed in a
/// spare rule, so that it stays a token.
pub(crate) fn epilogue(grammar: &Grammar) -> Vec<String> {
    let Vocabulary { lexicon: Some(lexicon), patterns, terminals, .. } = &*grammar.vocabulary
    else {
        return Vec::new();
    };
    let mut is_used = vec![false; patterns.len()];
    for symbol in grammar.productions.iter().flat_map(|production| &production.right) {
        if let &Symbol::Terminal(Terminal(number)) = symbol
            && let (Spelling::Patterns(own), _) = &terminals[number as usize]
        {
            own.iter().for_each(|&pattern| is_used[pattern as usize] = true);
        }
    }
    let unused = patterns.iter().zip(is_used).filter(|&(_, is_used)| !is_used);
    let unused = unused.map(|(pattern, _)| &*pattern.text).collect_vec();
    let name = lexicon.names.last().filter(|_| !unused.is_empty());
    let reserved = name.map(|name| format!("{name} -> {};", unused.join(" | ")));
    lexicon.rules.iter().cloned().chain(reserved).collect_vec()
}

/// Displays as the grammar's rules.
pub(crate) struct Printer<'g> {
    grammar: &'g Grammar,
    pub names: Vec<String>,
}

impl<'g> Printer<'g> {
    /// A printer that keeps the author's names, even names that are not identifiers.
    pub fn with_own_names(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            names: grammar
                .variables
                .iter()
                .map(|variable| Visible(&variable.name).to_string())
                .collect_vec(),
        }
    }

    /// A printer whose names are identifiers that differ from the names in the lexicon.
    pub fn with_identifiers(grammar: &'g Grammar) -> Self {
        let taken = grammar.vocabulary.lexicon.as_ref().map_or(&[][..], |lexicon| &lexicon.names);
        Self::with_names(grammar, |names| {
            identifiers(
                &taken.iter().map(String::as_str).chain(names.iter().copied()).collect_vec(),
            )
            .split_off(taken.len())
        })
    }

    /// A printer with new names. `rename` gets the names of all nonterminals, and returns a new
    /// name for each.
    pub fn with_names(grammar: &'g Grammar, rename: impl Fn(&[&str]) -> Vec<String>) -> Self {
        let mut names = vec![String::new(); grammar.variables.len()];
        let live = grammar.nonterminals().collect_vec();
        let own = live.iter().map(|&one| grammar.name(one)).collect_vec();
        for (one, name) in live.iter().zip(rename(&own)) {
            names[one.index()] = name;
        }
        Self { grammar, names }
    }

    pub fn rule(&self, left: Nonterminal, rights: &[&[Symbol]]) -> String {
        let rights = rights.iter().map(|right| self.right(right)).collect_vec();
        format!("{} -> {};", self.names[left.index()], rights.join(" | "))
    }

    pub fn right(&self, right: &[Symbol]) -> String {
        let text = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(one) => terminal(&self.grammar.vocabulary, one),
            Symbol::Nonterminal(one) => self.names[one.index()].clone(),
        };
        if right.is_empty() {
            "ε".to_owned()
        } else {
            right.iter().map(text).collect_vec().join(" ")
        }
    }
}

impl fmt::Display for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.grammar
            .rules()
            .into_iter()
            .try_for_each(|(left, rights)| writeln!(f, "{}", self.rule(left, &rights)))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        preamble(self).iter().try_for_each(|line| writeln!(f, "{line}"))?;
        Printer::with_identifiers(&self.with_every_rule()).fmt(f)?;
        epilogue(self).iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

impl Grammar {
    /// Returns a terminal as cnf's rule language writes it.
    ///
    /// ```
    /// use cnf_grammar::{Grammar, Symbol};
    ///
    /// let grammar: Grammar = "Letter -> 'a'..='z'".parse()?;
    /// let Symbol::Terminal(letter) = grammar.productions()[0].right[0] else { panic!() };
    /// assert_eq!(grammar.terminal_text(letter), "'a'..='z'");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn terminal_text(&self, terminal: Terminal) -> String {
        self::terminal(&self.vocabulary, terminal)
    }
}
