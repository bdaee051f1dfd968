//! The engines agree with each other on any grammar and input, and with the judge on short inputs.

#![no_main]

#[allow(dead_code)]
#[path = "../../cnf-grammar/tests/properties/reference.rs"]
mod reference;

use cnf_grammar::__private::{Allow, Chars, Loaded, Settings};
use cnf_grammar::{Format, Reader};
use cnf_runtime::{Limits, Recognizer};
use reference::{Expr, LETTERS, Rules};

const RULES: usize = 4;

/// Each byte adds a symbol to the last alternative of a rule, or starts the next alternative.
fn rules(bytes: &[u8]) -> Rules {
    let mut rules = vec![vec![Vec::new()]; RULES];
    for &byte in bytes {
        let (alternatives, pick) = (&mut rules[usize::from(byte) % RULES], usize::from(byte >> 5));
        let symbol =
            if pick < RULES { Expr::Rule(pick) } else { Expr::Class(vec![LETTERS[pick - RULES]]) };
        let item = match byte >> 2 & 7 {
            0 | 1 => {
                alternatives.push(Vec::new());
                continue;
            }
            2 => Expr::Repeat(Box::new(symbol), 0, None),
            3 => Expr::Repeat(Box::new(symbol), 0, Some(1)),
            _ => symbol,
        };
        alternatives.last_mut().unwrap().push(item);
    }
    Rules(
        rules
            .into_iter()
            .map(|alternatives| alternatives.into_iter().map(Expr::Sequence).collect())
            .collect(),
    )
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&size, rest)) = data.split_first() else { return };
    let (grammar, runs) = rest.split_at(rest.len().min(usize::from(size) % 32));
    let rules = rules(grammar);
    // Long runs take the input past the words of a set and the blocks of a scan.
    let run = |&byte: &u8| {
        std::iter::repeat_n(
            LETTERS[usize::from(byte % 4)],
            if byte < 192 { 1 } else { usize::from(byte - 188) },
        )
    };
    let input: Vec<char> = runs.iter().flat_map(run).take(300).collect();
    let text = String::from_iter(&input);

    let allow = Allow { empty_language: true, ..Allow::default() };
    let lowered =
        Reader::new().file("fuzzed", Format::Grammar, rules.to_string()).allow(allow).lower().0;
    let compiled = lowered
        .compile(Settings { budget: u32::from(size / 32) * 3, ..Settings::default() })
        .unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    let verdict = grammar.check(&text).map_err(|error| error.to_string());
    assert_eq!(verdict, grammar.cyk().check(&text).map_err(|error| error.to_string()), "{rules}");

    // Now the cache is warm, and under a limit it is emptied on the way.
    let limited = grammar.check_with(&text, Limits::default().with_memory(usize::from(size) << 9));
    if limited.as_ref().map_or_else(|error| error.offset().is_some(), |()| true) {
        assert_eq!(
            limited.map_err(|error| error.offset()),
            grammar.check(&text).map_err(|error| error.offset()),
            "{rules}"
        );
    }

    // One item at a time, no item is skipped as idle.
    let mut matcher = grammar.matcher();
    let pushed = text.split_inclusive(|_| true).try_for_each(|item| matcher.push(item));
    assert_eq!(pushed.is_ok() && matcher.is_complete(), verdict.is_ok(), "{rules}");
    let limits = Limits::default().with_work(1 << 22);
    if let (Ok(count), Ok(judged)) =
        (grammar.count_with(&text, limits), grammar.cyk().count_with(&text, limits))
    {
        assert_eq!(count, judged, "{rules}");
    }
    match grammar.parse_with(&text, limits) {
        Ok(tree) => {
            assert!(verdict.is_ok() && tree.root().text() == text);
            let judged = grammar.cyk().parse_with(&text, limits);
            assert!(judged.ok().is_none_or(|judged| judged == tree), "{rules}");
        }
        Err(error) => assert!(error.offset().is_none() || verdict == Err(error.to_string())),
    }
    if input.len() <= 10 {
        let index =
            grammar.check(&text).err().map(|error| text[..error.offset().unwrap()].chars().count());
        assert_eq!(index, rules.error_index(&input), "{rules}");
    }
});
