//! Every way through a lexer gives the same tokens and verdicts, for any of ANTLR's tokens and cnf's own.

#![no_main]

use cnf_grammar::__private::{Chars, Loaded, Settings};
use cnf_grammar::{Format, Reader};
use cnf_runtime::__builder::tokens;
use cnf_runtime::__private::View;
use cnf_runtime::{Limits, Recognizer};

const LETTERS: [char; 4] = ['a', 'b', ' ', 'é'];

/// Each byte adds an item to a token, or starts its next alternative. The last token is skipped.
fn source(bytes: &[u8], is_antlr: bool) -> String {
    let mut rules = [0, 1, 2, 3].map(|rule| format!("'{}'", LETTERS[rule]));
    for &byte in bytes {
        let (rule, pick) = (&mut rules[usize::from(byte % 4)], usize::from(byte >> 5));
        let item = match (pick, is_antlr) {
            (4, true) => ".".to_owned(),
            (4, false) => "_".to_owned(),
            (5, true) => "(T0 | ~'b')".to_owned(),
            (5, false) => "(T0 | [^ 'a' | 'b'])".to_owned(),
            (6, _) => "T1".to_owned(),
            (7, true) => "('b' | EOF)".to_owned(),
            _ => format!("'{}'", LETTERS[pick % 4]),
        };
        *rule += &match byte >> 2 & 7 {
            0 => format!(" | '{}'", LETTERS[pick % 4]),
            1 => format!(" {item}*"),
            2 => format!(" {item}+"),
            3 if is_antlr => format!(" {item}*?"),
            4 => format!(" {item}?"),
            _ => format!(" {item}"),
        };
    }
    let [t0, t1, t2, t3] = rules;
    match is_antlr {
        true => format!("s : (T0 | T1 T2?)* ; T0 : {t0} ; T1 : {t1} ; T2 : {t2} ; T3 : ({t3}) -> skip ;"),
        false => format!(
            "#![lexer] #![skip = \"T3\"] S -> (T0 | T1 T2?)*; #[token] T0 -> {t0}; #[token] T1 -> {t1};
             #[token(shortest)] T2 -> {t2}; T3 -> {t3};"
        ),
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&size, rest)) = data.split_first() else { return };
    let (rules, runs) = rest.split_at(rest.len().min(usize::from(size) % 12));
    let format = if size < 128 { Format::Antlr } else { Format::Grammar };
    let source = source(rules, format == Format::Antlr);
    let (lowered, diagnostics) = Reader::new().file("fuzzed", format, &*source).lower();
    if diagnostics.iter().any(|one| one.is_error()) {
        return;
    }
    let compiled = lowered.compile(Settings::default()).unwrap();
    let grammar = Loaded::<Chars>::new(&lowered, &compiled);
    // Long runs take the text past the windows of the fast way, and the depth of the automaton.
    let run = |&byte: &u8| {
        std::iter::repeat_n(LETTERS[usize::from(byte % 4)], usize::from(byte.max(188) - 188).max(1))
    };
    let text: String = runs.iter().flat_map(run).take(700).collect();

    let verdict =
        grammar.check_with(&text, Limits::default().with_work(1 << 20).with_memory(1 << 22));
    if verdict.as_ref().is_err_and(|error| error.offset().is_none()) {
        return;
    }
    assert_eq!(grammar.cyk().check(&text), verdict, "{source}");
    assert_eq!(grammar.recognize(&text), verdict.is_ok(), "{source}");
    let in_memory = grammar.check_in(&text, &mut vec![u64::MAX; 1 << 14]);
    assert!(
        in_memory.map_or_else(
            |error| verdict.is_err() || error.offset().is_none(),
            |()| verdict.is_ok()
        )
    );
    // A matcher never takes the fast way.
    let mut matcher = grammar.matcher();
    let pushed = text.split_inclusive(|_| true).try_for_each(|piece| matcher.push(piece));
    if pushed.as_ref().is_err_and(|error| error.offset().is_none()) {
        return;
    }
    assert_eq!(pushed.is_ok() && matcher.is_complete(), verdict.is_ok(), "{source}");
    _ = (matcher.expected(), verdict.as_ref().map_err(|error| error.render(&text).to_string()));
    if let Ok(tree) = grammar.parse(&text) {
        let mut spans = Vec::new();
        assert!(
            tokens(&grammar, View::Text(&text), |_, span| spans.push(span)).is_ok()
                && verdict.is_ok()
        );
        assert_eq!(
            Vec::from_iter(tree.root().children().map(|node| node.span())),
            spans,
            "{source}"
        );
    }
});
