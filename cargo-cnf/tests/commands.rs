//! The program as a shell runs it.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};

const PARENS: &str = "S -> '(' S ')' S | ε";

fn file(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, contents).unwrap();
    path
}

fn start(arguments: &[&str], input: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-cnf"));
    command.arg("cnf").args(arguments).env_remove("CLICOLOR_FORCE");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A call that is refused at once may not have read it.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit code, the output and the messages.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    let (out, messages) =
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    assert!(!out.contains('\u{1b}') && !messages.contains('\u{1b}'));
    (output.status.code().unwrap(), out, messages)
}

#[track_caller]
fn output(arguments: &[&str], input: &str, code: i32) -> String {
    let (found, out, messages) = run(arguments, input);
    assert_eq!(found, code, "{out}{messages}");
    out
}

#[test]
fn check_tells_the_engine_or_the_fault() {
    assert!(output(&["check", "-"], PARENS, 0).contains("automaton with a stack"));
    let (code, _, messages) = run(&["check", "-", "--format", "abnf"], "a = b\n");
    assert_eq!(code, 2);
    assert!(messages.contains("--> <stdin>:1:5\n  |\n1 | a = b\n  |     ^"), "{messages}");
}

#[test]
fn check_advises_a_budget_only_if_that_closes_the_automaton() {
    let growing = output(&["check", "-"], "S -> If | x; If -> i S | i S e S", 0);
    assert!(growing.contains("nested in `If`, as after `i` many times"), "{growing}");
    assert!(growing.contains("lazy automaton") && !growing.contains("budget"), "{growing}");

    let around = output(&["check", "-"], "S -> W S W | W; W -> a b | b+", 0);
    assert!(around.contains("nested in `S`,"), "{around}");

    // The first needs more steps, and the second a longer look-ahead too.
    for rules in ["S -> [a | b]* a [a | b]{6}", "S -> N | '('{9} x; N -> '(' N ')' N | y"] {
        let starved = output(&["check", "-", "--budget", "1"], rules, 0);
        let advised = starved.split_once("`--budget ").unwrap().1.trim_end_matches(['`', '\n']);
        let closed = output(&["check", "-", "--budget", advised], rules, 0);
        assert!(closed.contains("(linear time") && !closed.contains("stays open"), "{closed}");
    }
}

#[test]
fn every_command_takes_a_budget() {
    let grammar = file("budget.grammar", PARENS);
    let calls: [&[&str]; 6] = [
        &["check"],
        &["convert"],
        &["match"],
        &["parse"],
        &["table", "()"],
        &["language", "--length", "2"],
    ];
    for call in calls {
        output(&[&[call[0], &grammar, "--budget", "0"], &call[1..]].concat(), "()", 0);
    }
}

#[test]
fn match_gets_through_what_cyk_cannot_afford() {
    let grammar = file("lazy.grammar", "S -> S S | a | P; P -> b P b | b");
    assert!(output(&["check", &grammar], "", 0).contains("lazy automaton"));
    assert_eq!(output(&["match", &grammar], &"a".repeat(1_000_000), 0), "<stdin>: accepted\n");
}

#[test]
fn faults_in_the_call_are_code_2() {
    let calls: [&[&str]; 7] = [
        &["check", "absent.abnf"],
        &["check", "-", "--start", "T"],
        &["match", "-"],
        &["convert", "-", "--method", "mine"],
        &["language", "-", "--sample", "3"],
        &["language", "-", "--matching", "("],
        &["table", "-", &"(".repeat(101)],
    ];
    for call in calls {
        let (code, out, messages) = run(call, PARENS);
        assert!(code == 2 && out.is_empty() && messages.contains("error"), "{call:?}: {messages}");
    }
}

#[test]
fn what_convert_prints_reads_back_with_its_steps() {
    for (to, format) in [("grammar", "grammar"), ("forlan", "forlan"), ("nltk", "nltk")] {
        for method in ["optimized", "sipser", "forlan"] {
            let text =
                output(&["convert", "-", "--to", to, "--method", method, "--steps"], PARENS, 0);
            let strings = output(&["language", "-", "--format", format, "--length", "4"], &text, 0);
            assert_eq!(strings.replace(' ', ""), "(())\n()()\n", "{text}");
        }
    }
    assert_eq!(
        output(&["convert", "-", "--method", "hopcroft", "--rename"], "S -> a b", 0),
        "A -> B C;\nB -> 'a';\nC -> 'b';\n"
    );
}

#[test]
fn an_empty_language_is_a_warning_for_convert() {
    let (code, text, messages) = run(&["convert", "-"], "S -> a S");
    assert!(code == 0 && messages.starts_with("warning: the language is empty"));
    assert_eq!(run(&["convert", "-"], &text).0, 0);
    assert_eq!(run(&["check", "-"], "S -> a S").0, 2);
}

#[test]
fn match_gives_a_verdict_for_each_file_or_line() {
    let grammar = file("match.grammar", PARENS);
    let shown = "<stdin>:1: accepted\n<stdin>:2:3: rejected: expected '(' or end of input, found ')'\n  |\n2 | ())\n  |   ^\n<stdin>:3: accepted\n";
    assert_eq!(output(&["match", &grammar, "--lines"], "()\r\n())\n\n", 1), shown);
    let (good, binary) = (file("good.txt", "()"), file("binary.txt", b"(\xFF"));
    assert_eq!(output(&["match", &grammar, &good], "", 0), format!("{good}: accepted\n"));
    assert!(
        output(&["match", &grammar, &binary], "", 1).contains(":1:2: rejected: this is not UTF-8")
    );
    assert!(output(&["match", &grammar, "absent.txt", &good], "", 2).ends_with("accepted\n"));
}

#[test]
fn words_are_placed_in_their_text() {
    let grammar = file("words.cfg", "S -> 'good' 'day'");
    assert!(
        output(&["match", &grammar], "good\n  night\n", 1)
            .contains(r#":2:3: rejected: expected "day", found "night""#)
    );
}

#[test]
fn parse_prints_counts_and_trees() {
    let grammar = file("parse.grammar", "S -> S S | a");
    assert_eq!(output(&["parse", &grammar, "--count"], "aaaa\n", 0), "5\n");
    assert_eq!(output(&["parse", &grammar, "--count"], "b", 1), "0\n");
    assert_eq!(output(&["parse", &grammar], "aa", 0), "S 0..2\n  S 0..1 \"a\"\n  S 1..2 \"a\"\n");
    assert_eq!(
        output(&["parse", &grammar, "--all", "--to", "dot"], "aaa", 0).matches("digraph").count(),
        2
    );
}

#[test]
fn parse_finds_the_line_end_or_the_error_after_a_long_chain() {
    let grammar = file("chain.grammar", "E -> #[left(1)] E '+' E | #[left(2)] E '*' E | n");
    let (arguments, chain) = (["parse", &grammar, "--to", "json"], "n+n*".repeat(25_000));
    assert_eq!(output(&arguments, &format!("{chain}n\n"), 0).matches("\"rule\"").count(), 100_001);
    let (code, out, error) = run(&arguments, &format!("{chain}?"));
    assert!(code == 1 && (out + &error).contains("found '?'"), "{error}");
}

#[test]
fn parse_keeps_the_rules_that_are_named() {
    let grammar = file("keep.grammar", "S -> Pair+; Pair -> A B C; A -> a; B -> b; C -> c");
    assert_eq!(
        output(&["parse", &grammar, "--keep", "A,C"], "abc", 0),
        "S 0..3\n  A 0..1 \"a\"\n  C 2..3 \"c\"\n"
    );
    let first = file("keep-first.abnf", "s = port t\nport = \"1\"\n");
    let second = file("keep-second.abnf", "t = port\nport = \"a\"\n");
    let both = output(&["parse", &first, "--with", &second, "--keep", "port"], "1a", 0);
    assert_eq!(both.matches("port").count(), 2, "{both}");
    let (code, _, error) = run(&["parse", &grammar, "--keep", "Pairs"], "abc");
    assert!(code == 2 && error.contains("`Pairs`") && error.contains("`Pair`"), "{error}");
}

#[test]
fn odd_names_and_terminals_stay_text() {
    let grammar = file("odd.bnf", r#"<a "&" \ b> ::= <c> <c>  <c> ::= '"' | "<" | "\""#);
    let tree: serde_json::Value =
        serde_json::from_str(&output(&["parse", &grammar, "--to", "json"], "\"\\", 0)).unwrap();
    assert_eq!(
        (tree["rule"].as_str(), tree["children"][1]["text"].as_str()),
        (Some(r#"a "&" \ b"#), Some("\\"))
    );
    let picture = output(&["table", &grammar, "<\"", "--to", "svg"], "", 0);
    assert!(
        picture.contains(r#">a "&amp;" \ b</text>"#) && picture.contains(">&lt;</text>"),
        "{picture}"
    );
}

#[test]
fn table_draws_every_cell() {
    let drawn = [
        "  +------+",
        "3 | -    |",
        "  +------+---+",
        "2 | -    | S |",
        "  +------+---+------+",
        "1 | B, C | A | B, C |",
        "  +------+---+------+",
        "    b      a   b",
        "rejected",
    ];
    let rules = "S -> A B; A -> a; B -> b; C -> b";
    assert_eq!(output(&["table", "-", "bab"], rules, 1).lines().collect::<Vec<_>>(), drawn);
    assert!(output(&["table", "-", "ab"], rules, 0).ends_with("accepted\n"));
}

#[test]
fn language_lists_filters_and_samples() {
    assert_eq!(output(&["language", "-"], "S -> b? a? | '\\n'", 0), "\n\\n\na\nb\nba\n");
    assert_eq!(output(&["language", "-"], PARENS, 1), "language is infinite\n");
    assert_eq!(output(&["language", "-", "--length", "3"], PARENS, 1), "");
    assert_eq!(
        output(&["language", "-", "--matching", r"^\({1,2}\)*(\(\))?$"], PARENS, 0),
        "()\n(())\n()()\n(())()\n"
    );
    assert_eq!(
        output(
            &["language", "-", "--format", "nltk", "--matching", "a b.*"],
            "S -> 'a' 'be' | 'ab'",
            0
        ),
        "a be\n"
    );
    let samples = |seed| {
        output(&["language", "-", "--length", "40", "--sample", "5", "--seed", seed], PARENS, 0)
    };
    assert!(samples("1") == samples("1") && samples("1") != samples("2"));
    output(&["match", &file("samples.grammar", PARENS), "--lines"], &samples("1"), 0);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&["language", "-"], "S -> _{9}");
    child.stdout.take().unwrap().read_exact(&mut [0; 64]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn json_keeps_bytes_that_are_not_utf8() {
    let (grammar, input) =
        (file("bytes.grammar", "#![input = bytes] S -> _*"), file("bytes.bin", b"a\xFF"));
    let printed = output(&["parse", &grammar, &input, "--to", "json"], "", 0);
    let tree: serde_json::Value = serde_json::from_str(&printed).unwrap();
    assert_eq!((&tree["bytes"], tree.get("text")), (&serde_json::json!([97, 255]), None));
}

#[test]
fn lines_and_words_are_decoded_and_a_whole_text_on_request() {
    let (text, words) = (file("saved.grammar", "S -> 'é'+"), file("saved.cfg", "S -> 'éé'"));
    let saved: [Vec<u8>; 4] = [
        "\u{FEFF}éé".into(),
        "\u{FEFF}éé".encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "\u{FEFF}éé".encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "\u{FEFF}éé".chars().flat_map(|part| u32::from(part).to_le_bytes()).collect(),
    ];
    for bytes in saved {
        let input = file("saved.txt", bytes);
        output(&["match", &text, &input, "--lines"], "", 0);
        for command in ["match", "parse"] {
            output(&[command, &words, &input], "", 0);
            output(&[command, &text, &input, "--decode"], "", 0);
            let (code, out, messages) = run(&[command, &text, &input], "");
            assert!(code == 1 && (out + &messages).contains("`--decode`"), "{messages}");
        }
    }
}

#[test]
fn control_characters_in_a_name_never_reach_the_terminal() {
    let grammar = file("escape.bnf", "<a\u{1B}[31m\0> ::= \"x\"");
    let calls: [&[&str]; 6] = [
        &["parse"],
        &["parse", "--to", "dot"],
        &["convert", "--steps"],
        &["table", "x"],
        &["table", "x", "--to", "svg"],
        &["check"],
    ];
    for call in calls {
        let printed = output(&[&[call[0], &grammar], &call[1..]].concat(), "x", 0);
        assert!(!printed.contains('\0'), "{printed}");
    }
}

#[test]
fn a_few_nuls_do_not_make_a_line_utf16() {
    let grammar = file("nul.grammar", r"S -> ('a'..='z'+ '\0')*");
    output(&["match", &grammar, "--lines"], "one\0two\0", 0);
    output(&["match", &grammar, "--lines"], "foo\0bar\0\n", 0);
}

#[test]
fn every_command_has_the_lexer() {
    let rules = "S -> \"let\" Name '=' Name; #[token] Name -> ('a'..='z')+ | '_'; Blank -> ' '";
    let grammar = file("let.grammar", rules);
    let with = |command: &[&str], input: &str, code: i32| {
        output(
            &[&[command[0], &grammar, "--lexer", "--skip", "Blank"], &command[1..]].concat(),
            input,
            code,
        )
    };
    assert!(with(&["check"], "", 0).contains("lexer:       3 tokens"));
    let rejected = "<stdin>:1:6: rejected: expected `Name`, found `let`\n  |\n1 |  let let = a\n  |      ^^^\n";
    assert_eq!(with(&["match"], " let let = a", 1), rejected);
    assert_eq!(
        with(&["parse"], " let letter=_ \n", 0),
        "S 1..13\n  Name 5..11 \"letter\"\n  Name 12..13 \"_\"\n"
    );
    assert_eq!(with(&["language"], "", 0), "\"let\" Name '=' Name\n");
    assert!(with(&["table", "let a = _"], "", 0).contains("\"let\""));
    with(&["table", "let ?"], "", 2);

    let converted = file("let-converted.grammar", with(&["convert"], "", 0));
    let verdicts =
        output(&["match", &converted, "--lines"], " let lets = _ \nleta=b\nlet let=a\n", 1);
    assert_eq!(verdicts.matches("accepted").count(), 1, "{verdicts}");
    assert!(verdicts.starts_with("<stdin>:1: accepted"));

    let (_, _, warned) = run(&["check", &grammar, "--skip", "Blank"], "");
    assert!(warned.contains("`letx=x`") && warned.contains("`lexer`"), "{warned}");
    assert_eq!(run(&["check", &grammar, "--skip", "Blank", "--allow", "split_tokens"], "").2, "");
}

#[test]
fn rules_shows_what_was_taken_from_an_rfc() {
    let rfc = file("rfc1.txt", "A list is:\n\n   list = 1*item\n\nAs in:\n\n   list=a,b\n");
    let taken = output(&["rules", &rfc], "", 0);
    assert!(taken.starts_with("list = 1*item\n; line 7: `list` is left out"), "{taken}");
    assert_eq!(
        output(&["rules", "-", "--format", "textbook"], "S → aS | ε", 0),
        "S -> 'a' S | ε;\n"
    );
}

#[test]
fn further_rules_replace_those_of_a_file_and_case_can_be_ignored() {
    let (grammar, rules) = (
        file("go.ebnf", "go = 'go', place; place = ? a town ?;"),
        file("town.grammar", "place -> \"Rome\""),
    );
    assert_eq!(run(&["check", &grammar], "").0, 2);
    for (text, code) in [("GoRome", 0), ("gorome", 1)] {
        output(&["match", &grammar, "--rules", &rules, "--ignore-case"], text, code);
    }
    let actions = file("act.g4", "s : 'a' {go();} ;");
    assert_eq!(run(&["match", &actions], "a").0, 2);
    output(&["match", &actions, "--allow", "actions"], "a", 0);
}

#[test]
fn a_lone_cr_ends_a_line_in_places_and_snippets() {
    let grammar = file("lone-cr.grammar", "S -> ('a' | '\\r')*");
    let rejected = "rejected: expected '\\r', 'a' or end of input, found 'b'\n  |\n";
    let whole = output(&["match", &grammar], "a\ra\rb\ra", 1);
    assert_eq!(whole, format!("<stdin>:3:1: {rejected}3 | b\n  | ^\n"));
    let by_line = output(&["match", &grammar, "--lines"], "a\ra\r\na\rb\n", 1);
    assert_eq!(by_line, format!("<stdin>:1: accepted\n<stdin>:4:1: {rejected}4 | b\n  | ^\n"));
    assert!(run(&["parse", &grammar], "a\ra\rb").2.contains("<stdin>:3:1: "));
    assert!(run(&["check", "-"], "S -> A;\rA -> Missing;").2.contains("<stdin>:2:6\n"));
}

#[test]
fn an_error_inside_a_token_has_the_place_of_its_character_too() {
    let rules = r#"#![lexer] S -> Str; #[token] Str -> '"' ([^ '"' | '\\'] | "\\n")* '"'"#;
    let grammar = file("error-in-token.grammar", rules);
    let message = |line: usize, column: usize| {
        format!(
            "expected 'n', found 'q' at line {line}, column {column}, \
             in the `Str` that starts here\n  |\n"
        )
    };
    assert_eq!(
        output(&["match", &grammar], r#""ab\qcd""#, 1),
        format!("<stdin>:1:1: rejected: {}1 | \"ab\\qcd\"\n  | ----^\n", message(1, 5))
    );
    assert_eq!(
        output(&["match", &grammar, "--lines"], "\"\"\n\"\\q\"\n", 1),
        format!(
            "<stdin>:1: accepted\n<stdin>:2:1: rejected: {}2 | \"\\q\"\n  | --^\n",
            message(2, 3)
        )
    );
    assert_eq!(
        run(&["parse", &grammar], "\"a\nb\\q\"\n").2,
        format!("error: <stdin>:1:1: {}1 | \"a\n  | --\n2 | b\\q\"\n  | --^\n", message(2, 3))
    );
}

#[test]
fn language_prints_each_string_of_bytes_in_its_own_way() {
    let rules = r#"S -> 0x01 | '\t' | '\n' | '"' | 0x80 | 0xE9 | "\\n" | 0xC3 0xA9 | "\\xe9""#;
    let listed = output(&["language", "-", "--input", "bytes"], rules, 0);
    let wanted = [r"\x01", "\t", r"\n", "\"", r"\x80", r"\xe9", r"\\n", r"\xc3\xa9", r"\\xe9"];
    assert_eq!(Vec::from_iter(listed.lines()), wanted);
    let sample = ["language", "-", "--input", "bytes", "--length", "1", "--sample", "1"];
    assert_eq!(output(&sample, "S -> 0xFF", 0), "\\xff\n");
}
