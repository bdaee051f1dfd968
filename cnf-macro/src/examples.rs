//! `#[accepts(…)]` and `#[rejects(…)]`: examples that the macro runs.

use crate::report::Report;
use crate::tokens::{is_punct, literal_kind};
use cnf_grammar::__private::{Compiled, Loaded, Lowered, TokenKind, Viewed};
use cnf_grammar::InputKind;
use cnf_runtime::__private::View;
use cnf_runtime::{Limits, Recognizer};
use proc_macro2::{Span, TokenTree};

/// Macros run unoptimized, so an example gets less work than an input does.
const MAX_WORK: u64 = 1 << 27;

/// The verdict that an example must get.
#[derive(Clone, Copy, PartialEq)]
pub enum Expected {
    Accepted,
    Rejected,
}

pub struct Example {
    expected: Expected,
    bytes: Vec<u8>,
    span: Span,
}

impl Example {
    pub fn read(expected: Expected, list: &[TokenTree], report: &mut Report) -> Vec<Self> {
        let mut examples = Vec::new();
        for tree in list.iter().filter(|tree| !is_punct(tree, ',')) {
            let kind = if let TokenTree::Literal(literal) = tree {
                literal_kind(literal)
            } else {
                TokenKind::Other
            };
            let span = tree.span();
            match kind {
                TokenKind::Text(text, false) => {
                    examples.push(Self { expected, bytes: text.into_bytes(), span })
                }
                TokenKind::ByteText(bytes, false) => examples.push(Self { expected, bytes, span }),
                _ => report.error(span, "expected a string literal"),
            }
        }
        examples
    }

    pub fn check(&self, lowered: &Lowered, compiled: &Compiled, report: &mut Report) {
        let words: Vec<_>;
        let input = match (lowered.input_kind(), std::str::from_utf8(&self.bytes)) {
            (InputKind::Bytes, _) => View::Bytes(&self.bytes),
            (InputKind::Chars, Ok(text)) => View::Text(text),
            (InputKind::Words, Ok(text)) => {
                words = text.split_whitespace().collect();
                View::Words(&words)
            }
            (InputKind::Tokens, _) => {
                return report.error(
                    self.span,
                    "the macro has no tokens to try\nhelp: assert `recognize_const` in a constant",
                );
            }
            _ => return report.error(self.span, "this example is not UTF-8"),
        };
        let limits = Limits::default().with_work(MAX_WORK);
        match Loaded::<Viewed>::new(lowered, compiled).check_with(input, limits) {
            Err(error) if error.offset().is_none() => report.error(
                self.span,
                "this example is too costly to check at compile time\nhelp: move it to a test",
            ),
            Err(error) if self.expected == Expected::Accepted => {
                report.error(self.span, format!("the grammar rejects this example: {error}"))
            }
            Ok(()) if self.expected == Expected::Rejected => {
                report.error(self.span, "the grammar accepts this example")
            }
            _ => {}
        }
    }
}
