use crate::assert_language;
use cnf_macro::grammar;
use cnf_runtime::Recognizer;

#[test]
fn each_format() {
    grammar! { #[grammar(file = "tests/grammars/version.bnf")] struct Version; }
    assert_language(&Version, &["0", "10.0.110"], &["1", "0."]);
    assert_eq!(Version.parse("0").unwrap().root().rule(), VersionRule::dotted_version);

    grammar! { #[grammar(file = "$CARGO_MANIFEST_DIR/tests/grammars/primes.grammar")] struct Sum; }
    assert_language(&Sum, &["n+(n+n)"], &["n+"]);

    grammar! { #[grammar(file = "tests/grammars/greeting.cfg", format = "nltk")] struct Greeting; }
    assert!(Greeting.recognize(&["hello", "o'Neil"]) && Greeting.recognize(&["bye"]));
    assert!(!Greeting.recognize(&["Ada"]));
}

#[test]
fn another_file_supplies_prose_and_keeps_its_own_names() {
    grammar! {
        #[grammar(file = "tests/grammars/header.abnf", file = "tests/grammars/address.abnf")]
        struct Host;
    }
    assert_language(&Host, &["example", "example:80"], &["example:", "a:1:2"]);
}

#[test]
fn inline_rules_supply_and_replace() {
    grammar! {
        #[grammar(file = "tests/grammars/header.abnf")]
        struct Supplied;
        uri-host -> "localhost";
        PORT -> DIGIT{2};
    }
    assert_language(&Supplied, &["localhost:80"], &["example", "localhost:8"]);

    grammar! {
        #[grammar(file = "tests/grammars/version.bnf", start = "Tag")]
        struct Replaced;
        Tag -> 'v' dotted_version;
        whole_number -> '0'..='9';
    }
    assert_language(&Replaced, &["v7.2"], &["v10", "7"]);
}

#[test]
fn what_is_undefined_may_derive_nothing() {
    grammar! {
        #[grammar(file = "tests/grammars/header.abnf", allow(undefined))]
        struct NoPort;
        uri_host -> 'h';
    }
    assert_language(&NoPort, &["h"], &["h:", "h:1"]);
    assert_eq!(NoPort.check("h:1").unwrap_err().offset(), Some(1));
}

#[test]
fn any_name_gives_a_variant_of_its_own() {
    cnf_macro::grammar! { #[grammar(file = "tests/grammars/names.bnf")] struct Names; }
    let tree = Names.parse("xabcdefgh").unwrap();
    let rules: std::collections::HashSet<_> =
        tree.root().children().map(|node| node.rule()).collect();
    assert_eq!(rules.len(), 8);
}
