//! Pulls fields out of the lines of an access log, with an ABNF grammar. Give it a file of your own.

use cnf_macro::grammar;
use cnf_runtime::{Error, Recognizer};

grammar! {
    #[grammar(file = "examples/access-log.abnf", keep("client", "path", "pair", "key", "value", "status"))]
    struct Log;
}

const SAMPLE: &str = r#"192.0.2.7 - ada [03/Feb/2026:10:15:32 +0100] "GET /search?q=normal+form&exact HTTP/1.1" 200 5120
2001:db8::1 - - [03/Feb/2026:10:15:40 +0100] "POST /login HTTP/2" 403 -
192.0.2.9 - - [03/Feb/2026:10:16:02 +0100] "GET /100%zz HTTP/1.1" 400 0"#;

fn describe(line: &str) -> Result<String, Error> {
    let tree = Log.parse(line)?;
    let [client, path, status] = [LogRule::client, LogRule::path, LogRule::status]
        .map(|rule| tree.root().find(rule).expect("every entry has one").text());
    let mut text = format!("{client} asked for {path} and got {status}");
    for pair in tree.root().children().filter(|node| node.rule() == LogRule::pair) {
        let [key, value] = [LogRule::key, LogRule::value]
            .map(|rule| pair.find(rule).map_or("(none)", |node| node.text()));
        text += &format!("\n  {key}: {value}");
    }
    Ok(text)
}

fn main() -> std::io::Result<()> {
    let text = std::env::args().nth(1).map_or(Ok(SAMPLE.into()), std::fs::read_to_string)?;
    for line in text.lines() {
        match describe(line) {
            Ok(description) => println!("{description}"),
            Err(error) => println!("{}", error.render(line)),
        }
    }
    Ok(())
}
