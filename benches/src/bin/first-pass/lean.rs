//! Grammars that leave many readings open, each on an input and on one of ten times its size.

use crate::varied;
use cnf_benches::first;
use cnf_benches::measure::{BareLoop, heading, is_wanted, ratio, rounded, time};
use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use std::hint::black_box;

grammar! { #[grammar(file = "$CNF_CORPORA/rfc/rfc5322.abnf", start = "message")] struct Mail; }
grammar! {
    #[grammar(file = "$CNF_CORPORA/rfc/rfc7644.abnf", file = "$CNF_CORPORA/rfc/rfc8259.abnf")]
    #[grammar(file = "$CNF_CORPORA/rfc/rfc3986.abnf", start = "FILTER")]
    struct Scim;
}
grammar! { struct Suffix; E -> #[left(1)] E '+' E | #[left(2)] E '*' E '!'? | N; N -> 'a'..='z' }
grammar! { #[grammar(file = "../tests/grammars/script.abnf")] struct Script; }

struct Case {
    name: &'static str,
    /// The input at a scale of 1 or 10.
    input: fn(usize) -> String,
    job: fn(&str) -> bool,
}

fn parses<G: for<'a> Recognizer<Input<'a> = &'a str>>(grammar: G, text: &str) -> bool {
    black_box(grammar.parse(text)).is_ok()
}

const CASES: [Case; 7] = [
    Case {
        name: "`parse`, a varied mail of 40 KB",
        input: |scale| varied::mail(40_000 * scale),
        job: |text| parses(Mail, text),
    },
    Case {
        name: "`parse`, a varied mail of 200 KB",
        input: |scale| varied::mail(200_000 * scale),
        job: |text| parses(Mail, text),
    },
    Case {
        name: "`parse`, `mail-body.txt`",
        input: |scale| repeated("mail-body.txt", [1, scale]),
        job: |text| parses(Mail, text),
    },
    Case {
        name: "`parse`, `mail-headers.txt`",
        input: |scale| repeated("mail-headers.txt", [scale, 1]),
        job: |text| parses(Mail, text),
    },
    Case {
        name: "`parse`, 4,000 terms with `E '*' E '!'?`",
        input: |scale| "a*".repeat(4_000 * scale - 1) + "a",
        job: |text| parses(Suffix, text),
    },
    Case {
        name: "`parse`, 100 KB of `or` in SCIM",
        input: |scale| varied::scim_chain(100_000 * scale),
        job: |text| parses(Scim, text),
    },
    Case {
        name: "`check`, 1 MB of `script.abnf`",
        input: |scale| varied::script(1_000_000 * scale, 1),
        job: |text| Script.check(text).is_ok(),
    },
];

/// A mail of the corpora, with its header fields and its body each so many times.
fn repeated(file: &str, times: [usize; 2]) -> String {
    let text = cnf_benches::corpus(&format!("messages/{file}"));
    let (fields, body) = text.split_at(text.find("\r\n\r\n").unwrap() + 2);
    fields.repeat(times[0]) + &body.repeat(times[1])
}

pub fn table() {
    heading(&[
        "First pass",
        "Time",
        "At 10×",
        "Peak memory",
        "At 10×",
        "Speed, relative to a bare loop",
    ]);
    for case in CASES.iter().filter(|case| is_wanted(case.name)) {
        let [small, large, bare] = first::costs(case.name, ["small", "large", "bare"])
            .map(|cost| cost.expect("a verdict"));
        println!(
            "| {} | {} | {} | {} MB | {} | {} |",
            case.name,
            time(small.seconds),
            ratio(large.seconds / small.seconds),
            rounded(small.bytes / 1e6),
            ratio(large.bytes / small.bytes),
            ratio(bare.seconds / small.seconds),
        );
    }
}

/// Times the case of this name, if there is one.
pub fn first_pass(name: &str, side: &str) {
    let Some(case) = CASES.iter().find(|case| case.name == name) else { return };
    let text = (case.input)(if side == "large" { 10 } else { 1 });
    let bare = BareLoop::default();
    first::print_cost(|| {
        if side == "bare" { bare.run(black_box(&text)) } else { (case.job)(black_box(&text)) }
    });
}
