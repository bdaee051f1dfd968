//! Real grammars, unchanged, on real inputs, under both engines.

mod common;

use cnf_grammar::{Format, Reader};
use cnf_macro::grammar;
use cnf_runtime::__builder::Parser;
use cnf_runtime::Recognizer;
use common::{files, path, text};
use std::collections::BTreeSet;
use std::path::PathBuf;

macro_rules! linear {
    ($name:ident: $($options:tt)*) => {
        grammar! { #[grammar(engine = "automaton", $($options)*)] struct $name; }
    };
}

linear!(Json: file = "$CNF_CORPORA/abnf/json.abnf", start = "JSON-text");
linear!(JsonBytes: file = "$CNF_CORPORA/abnf/json.abnf", input = bytes);
linear!(Toml: file = "$CNF_CORPORA/abnf/toml.abnf", start = "toml");
linear!(Uri: file = "$CNF_CORPORA/abnf/uri.abnf", start = "URI");
linear!(DateTime: file = "$CNF_CORPORA/abnf/date-time.abnf", start = "date-time");
linear!(LanguageTag: file = "$CNF_CORPORA/abnf/language-tag.abnf");
linear!(Abnf: file = "$CNF_CORPORA/abnf/abnf.abnf");
linear!(Semver: file = "$CNF_CORPORA/bnf/semver.bnf");
linear!(Host: file = "$CNF_CORPORA/abnf/http-rfc9110.abnf", file = "$CNF_CORPORA/abnf/uri.abnf", start = "Host");
linear!(Accept: file = "$CNF_CORPORA/abnf/http-rfc9110.abnf", file = "$CNF_CORPORA/abnf/uri.abnf", start = "Accept");
grammar! { #[grammar(file = "$CNF_CORPORA/nltk/atis.cfg")] struct Atis; }
grammar! { #[grammar(file = "../../grammars/lox.grammar")] struct Lox; }

const _: () = assert!(Uri.recognize_const("ldap://[2001:db8::7]/c=GB?objectClass?one"));

/// The verdict, on which both engines have to agree down to the message.
fn accepts<G: Recognizer>(grammar: &G, input: G::Input<'_>) -> bool {
    let verdict = grammar.check(input).map_err(|error| error.to_string());
    assert_eq!(verdict, grammar.cyk().check(input).map_err(|error| error.to_string()));
    assert_eq!(verdict.is_ok(), grammar.recognize(input));
    verdict.is_ok()
}

fn accepted_files<G: for<'a> Recognizer<Input<'a> = &'a str>>(
    grammar: &G,
    files: &BTreeSet<PathBuf>,
) -> BTreeSet<PathBuf> {
    let is_accepted = |file: &&PathBuf| {
        String::from_utf8(std::fs::read(file).unwrap()).is_ok_and(|text| accepts(grammar, &text))
    };
    files.iter().filter(is_accepted).cloned().collect()
}

#[test]
fn json_suite() {
    let all = files(&path("json-suite"), ".json");
    let good: BTreeSet<_> = all
        .iter()
        .filter(|file| file.file_name().unwrap().to_str().unwrap().starts_with("y_"))
        .cloned()
        .collect();
    assert_eq!((all.len(), good.len()), (281, 95));
    assert_eq!(accepted_files(&Json, &all), good);
    assert!(good.iter().all(|file| accepts(&JsonBytes, &std::fs::read(file).unwrap())));
}

#[test]
fn large_json_files_pass_the_default_limits() {
    let large = files(&path("bench"), ".json");
    assert_eq!(accepted_files(&Json, &large).len(), 3);
    let ten_megabytes = format!("[{}]", vec![text("bench/citm_catalog.json"); 6].join(","));
    assert_eq!(Json.cyk().check(&ten_megabytes), Ok(()));
    let blanks = format!("[{}]", " ".repeat(100_000));
    assert_eq!(Json.parse(&blanks).unwrap().root().span(), 0..100_002);
    assert_eq!(Json.parse(&text("bench/twitter.json")).unwrap().root().rule(), JsonRule::JSON_text);
}

#[test]
fn json_nested_a_million_deep_on_a_small_stack() {
    let text = "[".repeat(1_000_000) + &"]".repeat(1_000_000);
    assert!(
        std::thread::Builder::new()
            .stack_size(64 << 10)
            .spawn(move || accepts(&Json, &text))
            .unwrap()
            .join()
            .unwrap()
    );
}

#[test]
fn toml_suite() {
    let valid = files(&path("toml-suite/valid"), ".toml");
    let rejected = &valid - &accepted_files(&Toml, &valid);
    assert_eq!((valid.len(), rejected.len()), (210, 2));
    assert!(
        rejected.iter().all(|file| std::fs::read(file).unwrap().starts_with("\u{FEFF}".as_bytes()))
    );

    let invalid = files(&path("toml-suite/invalid"), ".toml");
    let grammatical: BTreeSet<_> = text("toml-suite/invalid-but-grammatical.txt")
        .lines()
        .map(|line| path("toml-suite").join(line))
        .collect();
    assert_eq!((invalid.len(), grammatical.len()), (499, 100));
    assert_eq!(accepted_files(&Toml, &invalid), grammatical);
    assert_eq!(accepted_files(&Toml, &files(&path("bench"), ".toml")).len(), 2);
}

#[test]
fn every_way_gives_the_same_trees() {
    fn agree<G: for<'a> Recognizer<Input<'a> = &'a str>>(
        grammar: G,
        texts: impl Iterator<Item = String>,
    ) {
        let mut accepted = 0;
        let caches = grammar.__tree_caches().unwrap();
        for text in texts.filter(|text| grammar.recognize(text)) {
            let judged = grammar.cyk().parse(&text).unwrap();
            for parser in [Some(Parser::PikeVm), Some(Parser::Glr), Some(Parser::LazyChart), None] {
                caches.inspect(|[of_parse, ..]| of_parse.forced = parser);
                assert!(grammar.parse(&text).unwrap() == judged, "{parser:?} on {text}");
            }
            accepted += 1;
        }
        assert!(accepted > 90);
        for parser in [Parser::PikeVm, Parser::Glr, Parser::LazyChart] {
            let trees = caches.inspect(|[of_parse, ..]| of_parse.successes(parser));
            assert!(trees > accepted * 9 / 10, "{parser:?} gave {trees} of {accepted} trees");
        }
    }
    let texts =
        |folder, part| files(&path(folder), part).into_iter().flat_map(std::fs::read_to_string);
    agree(Json, texts("json-suite", "y_"));
    agree(Toml, texts("toml-suite/valid", ".toml"));
    agree(Lox, texts("lox/valid", ".lox"));
    agree(Uri, text("bench/urls.txt").lines().map(String::from));
}

#[test]
fn urls() {
    let urls = text("bench/urls.txt");
    assert_eq!(
        (urls.lines().count(), urls.lines().filter(|url| accepts(&Uri, url)).count()),
        (5_000, 4_958)
    );
}

#[test]
fn atis_verdicts_and_published_counts() {
    let lines = text("nltk/atis_sentences.txt");
    let sentences: Vec<_> = lines.lines().filter_map(|line| line.split_once(" : ")).collect();
    assert_eq!(sentences.len(), 98);
    for (count, sentence) in sentences {
        let words: Vec<_> = sentence.split_whitespace().collect();
        assert_eq!(accepts(&Atis, &words), count != "0", "{sentence}");
        assert_eq!(Atis.count(&words).unwrap().to_string(), count, "{sentence}");
    }
}

#[test]
fn small_grammars() {
    fn verdicts<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: &G, good: &str, bad: &str) {
        assert_eq!((accepts(grammar, good), accepts(grammar, bad)), (true, false), "{good}, {bad}");
    }
    verdicts(&DateTime, "2026-12-20t08:15:00.5+01:00", "2026-12-20 08:15:00Z");
    verdicts(&LanguageTag, "sr-Latn-RS-x-test", "en--GB");
    verdicts(&Semver, "1.20.0-rc.1+build.05", "1.02.0");
    verdicts(&Host, "[::1]:8080", "example.org:http");
    verdicts(&Accept, "text/html, application/*;q=0.8", "text");
    verdicts(&Abnf, "a = 2*b / %s\"c\"\r\n", "a = 2*\r\n");
}

#[test]
fn sip_as_printed_has_three_faults() {
    let reader =
        Reader::new().file("sip", Format::Abnf, text("abnf/sip-rfc3261.abnf")).start("SIP-message");
    let faults = reader.read().unwrap_err();
    let found: Vec<_> =
        faults.iter().map(|fault| (fault.line_and_column().unwrap().0, fault.message())).collect();
    assert_eq!(
        found,
        [
            (67, "undefined rule `telephone-subscriber`"),
            (310, "undefined rule `rquest-uri`"),
            (311, "expected an element, found `.`")
        ]
    );
    assert!(faults.to_string().contains("comment on the line above wraps"));
}

#[test]
fn synthetic() {
    let each = |part: &str, test: &dyn Fn(&str) -> bool| {
        let files = files(&path("synthetic"), part);
        assert!(
            !files.is_empty()
                && files.iter().all(|file| test(&std::fs::read_to_string(file).unwrap())),
            "{part}"
        );
    };
    each("catalan", &|text| accepts(&grammar! { S -> S S | 'a' }, text));
    each("expr", &|text| accepts(&grammar! { E -> E '+' E | E '*' E | '(' E ')' | 'n' }, text));
    each("palindrome", &|text| {
        accepts(&grammar! { P -> 'a' P 'a' | 'b' P 'b' | 'a' | 'b' | ε }, text)
    });
    each("rna", &|text| {
        accepts(&grammar! { S -> S S | 'a' S 'u' | 'u' S 'a' | 'c' S 'g' | 'g' S 'c' | '.' }, text)
    });
}

#[test]
fn lox() {
    assert!(include_str!("../../../grammars/lox.grammar").lines().count() <= 40);
    let programs = |folder| {
        files(&path(folder), ".lox")
            .into_iter()
            .map(|file| (std::fs::read_to_string(&file).unwrap(), file))
    };
    assert_eq!((programs("lox/valid").count(), programs("lox/invalid").count()), (222, 34));
    for (text, file) in programs("lox/valid") {
        assert!(accepts(&Lox, &text), "{file:?}");
        let is_letter = |one: char| one.is_ascii_alphanumeric() || one == '_';
        for (_, name) in
            Lox.parse(&text).unwrap().walk().filter(|(_, node)| node.rule() == LoxRule::Name)
        {
            let (before, after) = (&text[..name.span().start], &text[name.span().end..]);
            assert!(!before.ends_with(is_letter) && !after.starts_with(is_letter), "{file:?}");
        }
    }
    for (text, file) in programs("lox/invalid") {
        assert!(!accepts(&Lox, &text), "{file:?}");
        // The files name the token of their first error in a comment.
        if let Some((token, _)) = text
            .split_once("Error")
            .and_then(|(_, rest)| rest.strip_prefix(" at '")?.split_once("':"))
        {
            assert_eq!(&text[Lox.check(&text).unwrap_err().span().unwrap()], token, "{file:?}");
        }
    }
}
