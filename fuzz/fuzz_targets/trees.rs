//! All parsers give the same operations, trees and errors, for any rules and levels.

#![no_main]

use cnf_grammar::__private::{
    Allow, Chars, EngineChoice, Loaded, Settings, Span, Token, TokenKind,
};
use cnf_grammar::Reader;
use cnf_runtime::__builder::Parser;
use cnf_runtime::__private::Cached;
use cnf_runtime::__private::values::{self, Operation};
use cnf_runtime::{Error, Limits, Recognizer};

const RULES: usize = 3;
const ITEMS: [&str; 8] = ["R0", "R1", "R2", "R0", "'a'", "'b'", "'c'", "'a'"];

/// Each byte adds an item to the last alternative of a rule, or starts the next one, which may have a level.
fn source(bytes: &[u8]) -> String {
    let mut rules = [const { String::new() }; RULES];
    for &byte in bytes {
        let (rule, pick) = (&mut rules[usize::from(byte % 4) % RULES], usize::from(byte >> 5));
        *rule += &match byte >> 2 & 7 {
            0 => " = > { } | ".to_owned(),
            1 => format!(" = > {{ }} | # [ {} ( {pick} ) ] ", ["left", "right"][pick % 2]),
            2 => format!("{} * ", ITEMS[pick]),
            3 => format!("( {} = > {{ }} ) ? ", ITEMS[pick]),
            _ => format!("{} ", ITEMS[pick]),
        };
    }
    let rule = |(index, rule)| format!("R{index} : T - > {rule} = > {{ }} ; ");
    let rules: String = rules.into_iter().enumerate().map(rule).collect();
    rules.replace("= >", "ε = >") + "Blank - > '_' ;"
}

fn token((index, text): (usize, &str)) -> Token {
    let kind = match text.chars().collect::<Vec<_>>()[..] {
        ['\'', letter, _] => TokenKind::Char(letter),
        ['0'..='9'] => TokenKind::numeric(text),
        [mark] if mark.is_ascii_punctuation() => TokenKind::Punct(mark),
        _ => TokenKind::Name,
    };
    Token { kind, text: text.to_owned(), span: Span::inline(index), is_invisible: false }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&size, rest)) = data.split_first() else { return };
    let (rules, letters) = rest.split_at(rest.len().min(usize::from(size) % 24));
    let source = source(rules);
    let reader = match size >> 6 {
        0 => Reader::new().skip("Blank"),
        1 => Reader::new().skip("Blank").lexer(),
        _ => Reader::new(),
    };
    let allow = Allow { empty_language: true, split_tokens: true, ..Allow::default() };
    let tokens = source.split_whitespace().enumerate().map(token).collect();
    let (lowered, diagnostics) = reader.inline(tokens).allow(allow).lower();
    assert!(!diagnostics.iter().any(|one| one.is_error()), "{diagnostics}{source}");
    let settings = Settings { engine: EngineChoice::Cyk, ..Settings::default() };
    let compiled = lowered.compile(settings).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    // With no table, the other parsers get every input of `value`.
    let mut without_lalr = lowered.compile(settings).unwrap();
    without_lalr.tables.value_lr = None;
    let from_trees = Loaded::<Chars>::new(&lowered, &without_lalr);
    // Long runs take the input past the batches of the GLR parser and the short scans of the lazy chart.
    let run = |&byte: &u8| {
        let length = if byte < 240 { 1 } else { 5 * usize::from(byte - 239) };
        std::iter::repeat_n(['a', 'b', 'c', '_'][usize::from(byte % 4)], length)
    };
    let text: String = letters.iter().take(40).flat_map(run).take(200).collect();

    let limits = Limits::default().with_work(1 << 23);
    let plain = |operations: Vec<Operation>| {
        Vec::from_iter(
            operations
                .iter()
                .map(|operation| (operation.number(), operation.values(), operation.span())),
        )
    };
    let context = format!("{source}\n{text}");
    let operations = values::operations(&grammar.cyk(), &text, limits).map(plain);
    let tree = grammar.cyk().parse_with(&text, limits);
    assert_same(&values::operations(&grammar, &text, limits).map(plain), &operations, &context);
    for parser in [Some(Parser::PikeVm), Some(Parser::Glr), Some(Parser::LazyChart), None] {
        from_trees.__tree_caches().unwrap().inspect(|[of_parse, _, of_value]| {
            of_parse.forced = parser;
            of_value.forced = parser;
        });
        let context = format!("{parser:?} with {context}");
        assert_same(
            &values::operations(&from_trees, &text, limits).map(plain),
            &operations,
            &context,
        );
        assert_same(&from_trees.parse_with(&text, limits), &tree, &context);
    }
});

/// The results are equal, unless one of them is a limit.
fn assert_same<T: PartialEq>(own: &Result<T, Error>, judged: &Result<T, Error>, context: &str) {
    let is_limit =
        |result: &Result<T, Error>| result.as_ref().is_err_and(|error| error.offset().is_none());
    assert!(own == judged || is_limit(own) || is_limit(judged), "{context}");
}
