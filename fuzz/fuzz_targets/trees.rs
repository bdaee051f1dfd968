//! The LALR parser, the Pike VM and the chart parser give the same operations and trees, for any rules and levels.

#![no_main]

use cnf_grammar::__private::{
    Allow, Chars, EngineChoice, Loaded, Settings, Span, Token, TokenKind,
};
use cnf_grammar::Reader;
use cnf_runtime::__private::values::{self, Operation};
use cnf_runtime::{Limits, Recognizer};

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
    let compiled =
        lowered.compile(Settings { engine: EngineChoice::Cyk, ..Settings::default() }).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    let text: String =
        letters.iter().take(40).map(|&byte| ['a', 'b', 'c', '_'][usize::from(byte % 4)]).collect();

    let limits = Limits::default().with_work(1 << 23);
    let plain = |operations: Vec<Operation>| {
        Vec::from_iter(
            operations
                .iter()
                .map(|operation| (operation.number(), operation.values(), operation.span())),
        )
    };
    let operations = [
        values::operations(&grammar, &text, limits),
        values::operations(&grammar.cyk(), &text, limits),
    ];
    let [own, judged] =
        operations.map(|operations| operations.map(plain).map_err(|error| error.offset()));
    assert!(
        own == judged || [&own, &judged].contains(&&Err(None)),
        "{source}\n{text}\n{own:?}\n{judged:?}"
    );
    let [own, judged] =
        [grammar.parse_with(&text, limits), grammar.cyk().parse_with(&text, limits)]
            .map(|tree| tree.map_err(|error| error.offset()));
    assert!(own == judged || [&own, &judged].contains(&&Err(None)), "{source}\n{text}");
});
