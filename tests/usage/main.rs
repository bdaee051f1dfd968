//! The macro as its users meet it. Its output has to be clean under the strictest lints.

#![deny(warnings, missing_debug_implementations, missing_copy_implementations)]
#![forbid(unsafe_code)]

mod ambiguous;
mod cases;
mod checks;
mod engines;
mod errors;
mod files;
mod headers;
mod hygiene;
mod inputs;
mod lazy;
mod lengths;
mod lexer;
mod long;
mod operators;
mod rules;
mod shortcuts;
mod trees;
#[deny(clippy::pedantic)]
mod values;

use cnf_runtime::Recognizer;

/// Checks each text with the grammar's own engine, with CYK, and by parsing.
#[track_caller]
fn assert_language<G>(grammar: &G, accepted: &[&str], rejected: &[&str])
where
    G: for<'a> Recognizer<Input<'a> = &'a str>,
{
    for (texts, verdict) in [(accepted, true), (rejected, false)] {
        for &text in texts {
            assert_eq!(grammar.recognize(text), verdict, "{text:?}");
            assert_eq!(grammar.cyk().check(text), grammar.check(text), "{text:?}");
            assert_eq!(grammar.parse(text).is_ok(), verdict, "{text:?}");
        }
    }
}
