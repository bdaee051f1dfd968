//! Validates the JSON files named on the command line, or a small sample.

use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use std::process::ExitCode;

grammar! {
    /// JSON, shaped as in RFC 8259: blanks belong to the punctuation on both sides, which is ambiguous.
    #[grammar(engine = "automaton")]
    #[accepts(r#"{"a": [1, -2.5e3, "\u00e9"]}"#)]
    #[rejects("[1,]", "01")]
    struct Json;

    Text -> Blanks Value Blanks;
    #[label = "a value"]
    Value -> "false" | "null" | "true" | Object | Array | Number | String;

    Object -> BeginObject (Member (Comma Member)*)? EndObject;
    Member -> String Colon Value;
    Array -> BeginArray (Value (Comma Value)*)? EndArray;

    BeginObject -> Blanks '{' Blanks;
    EndObject -> Blanks '}' Blanks;
    BeginArray -> Blanks '[' Blanks;
    EndArray -> Blanks ']' Blanks;
    Colon -> Blanks ':' Blanks;
    Comma -> Blanks ',' Blanks;
    #[label = "white space"]
    Blanks -> [' ' | '\t' | '\n' | '\r']*;

    Number -> '-'? ('0' | '1'..='9' Digit*) ('.' Digit+)? ("e"i ['+' | '-']? Digit+)?;
    Digit -> '0'..='9';

    #[label = "a string"]
    String -> '"' ([^ '"' | '\\' | '\0'..='\u{1F}'] | '\\' Escape)* '"';
    Escape -> ['"' | '\\' | '/' | 'b' | 'f' | 'n' | 'r' | 't'] | 'u' Hex{4};
    Hex -> ['0'..='9' | 'a'..='f' | 'A'..='F'];
}

const SAMPLE: &str = r#"{
  "name": "cnf",
  "engines": ["automaton", "cyk"],
  "exact": true
}"#;

/// Prints a verdict, and tells whether it is a good one.
fn validate(name: &str, bytes: &[u8]) -> bool {
    let text = match str::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => {
            let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
            let lines: Vec<&str> = before.split('\n').collect();
            let (line, column) = (lines.len(), 1 + lines[lines.len() - 1].chars().count());
            println!("{name}: invalid: not UTF-8 at line {line}, column {column}");
            return false;
        }
    };
    let verdict = Json.check(text);
    match &verdict {
        Ok(()) => println!("{name}: valid"),
        Err(error) => println!("{name}: invalid: {}", error.render(text)),
    }
    verdict.is_ok()
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(std::path::PathBuf::from).collect();
    if paths.is_empty() {
        validate("sample", SAMPLE.as_bytes());
        validate("sample with a comma too many", SAMPLE.replace("\"]", "\",]").as_bytes());
    }
    let mut code = 0;
    for path in paths {
        let name = path.display().to_string();
        match std::fs::read(&path) {
            Ok(bytes) => code = code.max(u8::from(!validate(&name, &bytes))),
            Err(error) => {
                eprintln!("{name}: {error}");
                code = 2;
            }
        }
    }
    ExitCode::from(code)
}
