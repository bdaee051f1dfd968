//! What the author hears of tokens and filters.

use cnf_grammar::{Format, Reader};

/// Each error and warning, with its line and column.
fn messages(rules: &str) -> Vec<String> {
    let diagnostics = Reader::new().file("file", Format::Grammar, rules).lower().1;
    let message = |one: &cnf_grammar::Diagnostic| {
        let (line, column) = one.line_and_column().unwrap_or_default();
        format!(
            "{} {line}:{column} {}",
            if one.is_error() { "error" } else { "warning" },
            one.message()
        )
    };
    diagnostics.iter().map(message).collect()
}

#[track_caller]
fn assert_says(rules: &str, start: &str) {
    let found = messages(rules);
    assert!(matches!(&found[..], [only] if only.starts_with(start)), "{found:?}");
}

#[test]
fn the_right_side_of_a_filter_is_regular() {
    let irregular = "the right side of `&` must be regular";
    assert_says("S -> _* & !Nest;\nNest -> '(' Nest ')' | x", &format!("error 1:12 {irregular}"));
    assert_says("S -> _* & P;\nP -> a P a | b P b | ε", &format!("error 1:11 {irregular}"));
    assert_says("S -> a | b S & !S", &format!("error 1:17 {irregular}"));
    assert_eq!(messages("S -> _* & !L & R & A; L -> L a | b; R -> a R | ε; A -> A A | a"), [""; 0]);
}

#[test]
fn a_filter_that_grows_too_large_is_refused_at_its_place() {
    assert_says(
        "S -> _* & _* a _{30}",
        "error 1:11 the automaton for this is larger than the limit",
    );
    assert_says("S -> W & (_{200})*; W -> W W | _", "error 1:10 the grammar grows past the limit");
    assert_says(&format!("S -> a{}", " & a".repeat(129)), "error 1:520");
    assert!(messages(&format!("S -> a{}", " % a".repeat(100_000)))[0].contains("128"));
}

#[test]
fn a_filter_that_leaves_nothing_says_so() {
    assert_says("S -> a | b & !_", "warning 1:15 this rules out all that stands before the `&`");
    assert!(messages("S -> a & b")[0].contains("the start rule `S` derives no string"));
}

#[test]
fn an_operator_needs_both_sides() {
    assert_says("S -> a &", "error 1:8 expected something to compare with");
    assert_says("S -> a & ! | b", "error 1:8 expected something to compare with");
    assert_says("S -> & a", "error 1:6 unexpected `&`");
    assert_says("S -> !a", "error 1:6 unexpected `!`");
    assert_says("S -> a % ;", "error 1:8 expected a separator");
    assert_says("E -> E % T | T; T -> a", "warning 1:8 this `%` makes a list");
    assert_eq!(messages("S -> '(' S % ',' ')' | a"), [""; 0]);
}

#[test]
fn a_token_is_never_empty_and_can_win() {
    let lexed = |rules: &str| format!("#![lexer]\n{rules}");
    assert_says(&lexed("S -> N;\n#[token] N -> a*"), "error 3:10 the token `N` can be empty");
    assert_says(
        &lexed("#![skip = \"B\"] S -> a;\nB -> ' '*"),
        "warning 3:1 the skip rule `B` can be empty",
    );
    assert_says(
        &lexed("S -> W | N;\n#[token] W -> _+;\n#[token] N -> a+"),
        "warning 4:10 the token `N` never wins",
    );
    assert_says(
        &lexed("S -> \"if\" | K;\n#[token] K -> \"if\""),
        "warning 3:10 the token `K` never wins",
    );
    assert_says(
        &lexed("#![skip = \"B\"] S -> B? a; B -> ' '"),
        "warning 2:16 `S` uses the skip rule",
    );
    assert_says(
        &lexed("S -> P;\n#[token] P -> a P a | b P b | a"),
        "error 3:10 the automaton for the token `P` does not close",
    );
    assert_says(
        &lexed("S -> P;\n#[token(shortest)] P -> a P b | a b+"),
        "error 3:1 this token nests",
    );
    assert_says(
        &lexed("S -> P | a;\n#[token] P -> (a{1100})+ b"),
        "error 0:0 the lexer has over 1024 states",
    );
    assert_says(
        "#![input = words] #![lexer] S -> a",
        "error 1:19 a lexer needs characters or bytes",
    );
    assert_says("#![skip = \"Blank\"] S -> a", "error 1:1 unknown skip rule `Blank`");
    assert_says("#![skip] S -> a", "error 1:1 expected `#![skip = \"Rule\"]`");
}

fn skipping(rules: &str) -> String {
    format!("#![skip = \"Blank\"] {rules};\n#[token] Name -> ('a'..='z')+;\nBlank -> ' '")
}

#[test]
fn skipping_with_no_lexer_warns_of_tokens_that_it_splits() {
    let inside = "warning 2:10 the keyword `or` can be found inside a `Name`, as it is in `x orx`";
    assert_says(&skipping("E -> E \"or\" Name | Name"), inside);
    let mistaken = "warning 2:10 the keyword `sqrt` can be read as a `Name`, as it is in `sqrt(x)`";
    assert_says(&skipping("E -> \"sqrt\" '(' E ')' | Name '(' E ')' | Name"), mistaken);
    let early =
        "warning 3:1 a skipped comment can end early: in `x#=x`, the `=` in it is read as code";
    assert_says(&(skipping("S -> Name '=' Name") + " | '#' [^ '\\n']*"), early);
    let twice = "warning 3:1 a skipped comment can end early: in `x/**/=/**/x`";
    assert_says(&(skipping("S -> Name '=' Name") + " | \"/*\" _* \"*/\""), twice);
}

#[test]
fn a_keyword_is_found_in_any_case_in_a_rule_and_beside_a_nested_comment() {
    let rules = |rest: &str| format!("#![skip = \"B\"] {rest}; B -> ' '");
    let cases = [
        ("S -> \"let\"i N; #[token] N -> ('A'..='Z')+", "`LETX`"),
        ("S -> K N; #[token] K -> \"let\" | \"var\"; #[token] N -> ('a'..='z')+", "`letx`"),
        ("S -> \"let\" N; #[token] N -> '_' | ('a'..='z'){2,}", "`letxx`"),
        ("S -> \"let\" N; #[token] N -> ('a'..='z')+; B -> C; C -> '(' (C | _)* ')'", "`letx`"),
    ];
    for (own, input) in cases {
        let found = messages(&rules(own));
        assert!(matches!(&found[..], [only] if only.ends_with(input)), "{own}: {found:?}");
    }
}

#[test]
fn skipping_that_splits_nothing_has_no_warning() {
    let quiet = [
        skipping(
            "V -> \"true\" | Text | '{' (Name '=' V) % ',' '}'; #[token] Text -> '\"' [^ '\"']* '\"'",
        ),
        skipping("S -> (Name & !\"nil\" | \"nil\") % ','"),
        skipping("S -> (Name | \"nil\") & !\"nil\""),
        skipping("S -> Name ('/' Name)* '\\n'") + " | ['\\t' | '\\n']+ | \"//\" [^ '\\n']* '\\n'",
        skipping("S -> Name '=' Name") + " | C; #[token(shortest)] C -> \"/*\" _* \"*/\"",
        format!("#![lexer] {} | '#' [^ '\\n']*", skipping("E -> E \"or\" Name | Name")),
    ];
    for rules in quiet {
        assert_eq!(messages(&rules), [""; 0], "{rules}");
    }
}
