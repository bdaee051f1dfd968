//! `--deny` makes errors of warnings.

use std::process::Command;

/// The exit code and the messages of `command` for a grammar in cnf's rules.
fn run(command: &str, rules: &str, options: &[&str]) -> (i32, String) {
    let thread = std::thread::current();
    let name = thread.name().unwrap_or("deny");
    let path = format!("{}/{name}.grammar", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, rules).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_cargo-cnf"));
    let output = program.args(["cnf", command, &path]).args(options).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn only_the_named_checks_become_errors() {
    let rules = "E -> E + T | T; T -> a";
    let (code, messages) = run("check", rules, &["--deny", "guesses"]);
    assert!(code == 0 && messages.starts_with("warning"), "{messages}");
    for (denied, named) in [("guesses,textbook", "textbook"), ("warnings", "warnings")] {
        let (code, messages) = run("check", rules, &["--deny", denied]);
        assert!(code == 2 && messages.starts_with("error"), "{messages}");
        assert!(messages.contains(&format!("because `{named}` is denied")), "{messages}");
    }
    let quiet = run("check", rules, &["--deny", "warnings", "--allow", "textbook"]);
    assert_eq!(quiet, (0, String::new()));
}

#[test]
fn a_check_cannot_be_both_allowed_and_denied() {
    let (code, messages) = run("check", "S -> a", &["--deny", "textbook", "--allow", "textbook"]);
    assert!(code == 2 && messages.contains("both allowed and denied"), "{messages}");
}

#[test]
fn an_empty_language_can_be_denied_where_it_is_a_warning() {
    assert_eq!(run("convert", "S -> S a", &[]).0, 0);
    assert_eq!(run("convert", "S -> S a", &["--deny", "empty_language"]).0, 2);
}
