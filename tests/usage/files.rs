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

#[test]
fn any_notation_as_text() {
    let pasted = grammar! { #[grammar(format = "textbook", text = "S → aSb | ε")] };
    assert_language(&pasted, &["", "aabb"], &["aab"]);

    grammar! {
        #[grammar(format = "ebnf", text = "query ::= 'select' NAME  NAME ::= [a-z]+")]
        #[grammar(lexer, skip = "Blank", ignore_case)]
        struct Query;
        Blank -> ' ';
    }
    assert_language(&Query, &["SELECT a", " select selected"], &["select A", "select select"]);

    grammar! {
        #[grammar(format = "rfc", text = "1. Old\n\n bit = \"0\" | \"1\"", allow(guesses))]
        struct Bit;
    }
    assert_language(&Bit, &["1"], &["|"]);
}

#[test]
fn a_typed_token_that_antlrs_wildcard_matches_leaves_no_value() {
    grammar! {
        #[grammar(format = "antlr", text = "junk: '(' . ~')' ')'; N: [0-9];", start = "Pair")]
        struct Ends;
        Pair: (u32, u32) -> first @ N junk last @ N => { (first, last) };
        N: u32 -> '0'..='9' => |_span, text| { text.parse().unwrap() };
    }
    assert_eq!(Ends.value("1(23)4"), Ok((1, 4)));
    let tree = Ends.parse("1(23)4").unwrap();
    assert_eq!(tree.root().find(EndsRule::junk).unwrap().children().count(), 2);
}

#[test]
fn antlr_finds_the_lexer_beside_the_parser_and_takes_typed_rules() {
    grammar! {
        #[grammar(file = "tests/grammars/SumParser.g4", allow(actions))]
        struct Sum;
        #[grammar(start = "Count")]
        struct Terms;
        Count: usize -> all @ (NUMBER % PLUS) => { all.len() };
    }
    assert_language(&Sum, &["1 + 2 /* a /* nested */ note */", "1 # the end"], &["1 +", "1 /* a"]);
    const _: () = assert!(Sum.recognize_const("1+2"));
    assert_eq!(
        Sum.check("1 2").unwrap_err().message().to_string(),
        "expected `+` or end of input, found `2`"
    );
    assert_eq!(Sum.parse("1+2").unwrap().root().find(SumRule::NUMBER).unwrap().text(), "1");
    assert_eq!(Terms.value("1+2+3"), Ok(3));
}
