//! The words of an error in a text that a lexer has cut.

use super::Details;
use super::expected::Expected;
use super::literals::Tail;
use super::naming::{Marks, characters, value_ranges};
use crate::engine::Expectation;
use crate::error::{Error, Found};
use crate::input::View;
use crate::input::sealed::Sealed;
use crate::lexer::{Completions, Scan};
use crate::tables::automaton::Signal;
use crate::tables::names::Names;
use crate::tables::wording::{ascii_bits, is_wide};
use crate::tables::{Lexer, NONE, Tables};
use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};

/// A longer token is cut short in a message.
const MAX_SHOWN: usize = 48;

impl Expectation {
    /// Whether the token with this value can come next.
    pub fn takes(&self, grammar: &impl Tables, lexer: &Lexer<'_>, token: u32) -> bool {
        match lexer.is_skipped(token) {
            true => self.complete || self.viable.contains(&true),
            false => self.viable[grammar.alphabet().class(token)],
        }
    }
}

impl Error {
    /// Adds the details to an error at the token of `scan`, or at the end of `text` if there is no scan.
    /// `stack` is the stack that the scan had at its reach.
    #[cold]
    pub(crate) fn with_token(
        mut self,
        grammar: &impl Tables,
        text: View<'_>,
        scan: Option<Scan>,
        stack: &[u64],
        expectation: &Expectation,
    ) -> Self {
        let names = grammar.names();
        let lexer = grammar.lexer().expect("a grammar with a lexer");
        let mut details = Details {
            expected: expectation.in_words(grammar, &Tail::EMPTY),
            terminals: expectation.terminals(grammar),
            ..Details::default()
        };
        if let Some(scan) = scan {
            let is_mark = |token| names.token_chars.get(names.token_patterns.at(token)).len() > 0;
            if scan.token != NONE && !lexer.is_skipped(scan.token) && !is_mark(scan.token as usize)
            {
                details.token = Some(shown(text, scan.start, scan.end));
            }
            self.explain_unfinished(grammar, text, scan, stack, expectation, &mut details);
        }
        self.details = Some(Box::new(details));
        self
    }

    /// Whether the error says what an unfinished token of a `#[token]` rule lacks.
    pub(crate) fn is_within_token(&self) -> bool {
        self.details.as_ref().is_some_and(|details| details.within.is_some())
    }

    /// If the scan was on its way to a token that can come next, makes the error say what that token
    /// lacks.
    fn explain_unfinished(
        &mut self,
        grammar: &impl Tables,
        text: View<'_>,
        scan: Scan,
        stack: &[u64],
        expectation: &Expectation,
        details: &mut Details,
    ) {
        if scan.reach == scan.end {
            return;
        }
        let names = &grammar.names();
        let lexer = &grammar.lexer().expect("a grammar with a lexer");
        let is_wanted = |token| expectation.takes(grammar, lexer, token);
        // One character that may begin a comment is more likely a slip.
        let is_long = shown(text, scan.start, scan.reach).chars().nth(1).is_some();
        let mut completions = Completions::new(lexer, &scan, stack);
        let candidates = completions
            .by_ref()
            .filter(|&(_, token)| is_wanted(token) && (is_long || !lexer.is_skipped(token)));
        let candidates: Vec<_> = match scan.unfinished {
            NONE => candidates.collect(),
            token => is_wanted(token).then_some((None, token)).into_iter().collect(),
        };
        let title = |token: u32| names.token_titles.get(token as usize);
        if let Some(&(node, token)) =
            candidates.iter().find(|&&(_, token)| !title(token).is_empty())
        {
            details.expected =
                node.map_or(Vec::new(), |node| missing(lexer, names, &completions.path_to(node)));
            details.token = None;
            details.within = Some(title(token).into());
            self.found = Found::at(text, scan.reach);
            let from_token = text.part(scan.start..text.len());
            details.place_in_token = (self.found != Found::End)
                .then(|| self.position.after(from_token, scan.reach - scan.start));
        } else if !candidates.is_empty() {
            details.expected.clear();
            for (_, token) in candidates {
                let literal = Expected::literal(names.patterns.get(token as usize));
                details.expected.extend((!details.expected.contains(&literal)).then_some(literal));
            }
            details.token = Some(shown(text, scan.start, scan.reach));
        } else {
            return;
        }
        self.length = scan.reach - scan.start;
    }
}

/// What can come next inside a token. If nearly anything can, the result is the beginning of `path`: the
/// shortest path to the end of the token, or of its innermost bracket.
fn missing(lexer: &Lexer<'_>, names: &Names<'_>, path: &[(usize, usize)]) -> Vec<Expected> {
    let automaton = &lexer.automaton;
    let values = |state, test: &dyn Fn(usize) -> bool| {
        let classes = 0..automaton.class_columns.len();
        let viable: Vec<_> =
            classes.map(|class| test(automaton.class_edge(class, state))).collect();
        value_ranges(&lexer.alphabet, &viable)
    };
    let any = values(path[0].0, &|node| node != automaton.signal(Signal::Dead));
    if !is_wide(ascii_bits(&any)) {
        return characters(names, any, Marks::Apart);
    }
    let mut edges = path
        .iter()
        .map(|&(state, class)| values(state, &|node| node == automaton.class_edge(class, state)));
    let letter = |ranges: Vec<_>| match ranges[..] {
        [(first @ ..0x80, last)] if first == last => char::from_u32(first),
        _ => None,
    };
    match edges.clone().map_while(letter).collect::<String>() {
        word if word.len() > 1 => alloc::vec![Expected::Word(word)],
        _ => characters(names, edges.next().unwrap_or_default(), Marks::Apart),
    }
}

fn shown(text: View<'_>, start: usize, end: usize) -> String {
    let (mut shown, is_cut): (String, _) = match text {
        View::Text(text) => {
            let mut rest = text[start..end].chars();
            (rest.by_ref().take(MAX_SHOWN).collect(), rest.next().is_some())
        }
        _ => {
            let bytes = &text.as_bytes().unwrap_or_default()[start..end.min(start + MAX_SHOWN)];
            let escaped = |&byte: &u8| match byte {
                b' '..=b'~' => char::from(byte).to_string(),
                _ => byte.escape_ascii().to_string(),
            };
            (bytes.iter().map(escaped).collect(), end > start + MAX_SHOWN)
        }
    };
    shown.extend(is_cut.then_some('…'));
    shown
}
