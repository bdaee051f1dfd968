//! Real source code and long messages get the chart parser's tree from a faster parser, on the first pass.

mod common;
#[path = "../../../../benches/src/bin/first-pass/varied.rs"]
mod varied;

use cnf_macro::grammar;
use cnf_runtime::__builder::Parser;
use cnf_runtime::__private::Cached;
use cnf_runtime::{Limits, Recognizer};
use common::{files, path, text};

/// Each file is parsed once. The files with an `extension` in `folder` are so many.
fn assert_by_glr<G>(grammar: G, folder: &str, extension: &str, count: u64)
where
    G: for<'a> Recognizer<Input<'a> = &'a str>,
{
    for file in files(&path(folder), extension) {
        let text = text(file.to_str().unwrap());
        let tree =
            grammar.parse(&text).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        assert!(tree == grammar.cyk().parse(&text).unwrap(), "{}", file.display());
        assert!(grammar.recognize(&text), "{}", file.display());
    }
    grammar.__tree_caches().unwrap().inspect(|[of_parse, ..]| {
        assert_eq!(of_parse.successes(Parser::Glr), count);
        assert!(of_parse.bytes().iter().all(|&bytes| bytes < 4_000_000), "{:?}", of_parse.bytes());
    });
    let verdicts = grammar.__caches().unwrap().inspect(|cache| cache.glr_verdicts);
    assert!(verdicts > count * 9 / 10, "{verdicts} of {count} verdicts");
}

#[test]
fn java() {
    grammar! { #[grammar(file = "$CNF_CORPORA/antlr/java8/Java8Parser.g4", start = "compilationUnit")] struct Java8; }
    assert_by_glr(Java8, "source/java", ".java", 98);
}

#[test]
fn java_with_one_rule_for_expressions() {
    grammar! {
        #[grammar(file = "$CNF_CORPORA/antlr-trees/java/JavaParser.g4", start = "compilationUnit", allow(actions))]
        struct Java;
    }
    assert_by_glr(Java, "source/java", ".java", 98);
}

#[test]
fn c() {
    grammar! { #[grammar(file = "$CNF_CORPORA/antlr/c/C.g4", start = "compilationUnit")] struct C; }
    assert_by_glr(C, "source/c", ".c", 37);
}

#[test]
fn lua() {
    grammar! { #[grammar(file = "$CNF_CORPORA/antlr/lua/Lua.g4")] struct Lua; }
    assert_by_glr(Lua, "lua", ".lua", 38);
}

#[test]
fn sqlite() {
    grammar! { #[grammar(file = "$CNF_CORPORA/antlr/sqlite/SQLiteParser.g4", start = "parse")] struct Sqlite; }
    assert_by_glr(Sqlite, "source/sql", "", 306);
}

/// The `short` input has the chart parser's tree, and the `long` ones need at most 30 MB.
fn assert_lean<G>(grammar: G, short: &str, long: &[String])
where
    G: for<'a> Recognizer<Input<'a> = &'a str>,
{
    assert!(grammar.parse(short).unwrap() == grammar.cyk().parse(short).unwrap());
    for text in long {
        let tree = grammar.parse_with(text, Limits::default().with_memory(30_000_000)).unwrap();
        assert_eq!(tree.root().span(), 0..text.len());
    }
    let caches = grammar.__tree_caches().unwrap();
    let trees = caches.inspect(|[of_parse, ..]| of_parse.successes(Parser::LazyChart));
    assert_eq!(trees, 1 + long.len() as u64);
}

#[test]
fn mails() {
    grammar! { #[grammar(file = "$CNF_CORPORA/rfc/rfc5322.abnf", start = "message")] struct Mail; }
    let long =
        [varied::mail(200_000), text("messages/mail-body.txt"), text("messages/mail-headers.txt")];
    assert_lean(Mail, &varied::mail(5_000), &long);
}

#[test]
fn a_chain_of_scim_filters() {
    grammar! {
        #[grammar(file = "$CNF_CORPORA/rfc/rfc7644.abnf", file = "$CNF_CORPORA/rfc/rfc8259.abnf")]
        #[grammar(file = "$CNF_CORPORA/rfc/rfc3986.abnf", start = "FILTER")]
        struct Scim;
    }
    assert_lean(
        Scim,
        &varied::scim_chain(5_000),
        &[varied::scim_chain(200_000), text("messages/scim-chain.txt")],
    );
}

#[test]
fn a_language_with_no_lexer() {
    grammar! { #[grammar(file = "../../grammars/script.abnf")] struct Script; }
    let text = varied::script(50_000, 1);
    assert_eq!(Script.check(&text), Ok(()));
    assert_eq!(Script.__caches().unwrap().inspect(|cache| cache.glr_verdicts), 1);
    assert!(Script.parse(&text).unwrap() == Script.cyk().parse(&text).unwrap());
    let broken = text + "let x = (1;";
    assert_eq!(Script.check(&broken), Script.cyk().check(&broken));
    assert!(!Script.recognize(&broken));
}
