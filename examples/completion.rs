//! Completes a command as far as the grammar leaves no choice, and shows what may come then.

use cnf_macro::grammar;
use cnf_runtime::{Error, Expected, Recognizer};

grammar! {
    struct Command;

    S -> "start " Service | "stop " Service (" --force")? | "status";
    Service -> "database" | "dashboard" | "web";
}

fn complete(typed: &str) -> Result<String, Error> {
    let (mut matcher, mut text) = (Command.matcher(), typed.to_owned());
    matcher.push(typed)?;
    loop {
        match &matcher.expected()?[..] {
            [Expected::Chars(only)] if only.start() == only.end() => {
                matcher.push(&only.start().to_string())?;
                text.push(*only.start());
            }
            choices => {
                let choices: Vec<_> = choices.iter().map(Expected::to_string).collect();
                return Ok(format!("{text:?}, then {}", choices.join(" or ")));
            }
        }
    }
}

fn main() {
    for typed in ["", "star", "stop d", "stop w", "stay"] {
        match complete(typed) {
            Ok(completion) => println!("{typed:?} completes to {completion}"),
            Err(error) => println!("{typed:?} is no command: {error}"),
        }
    }
}
