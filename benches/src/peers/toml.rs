//! toml_parser's lexer and event parser. It decodes no key or value, so it checks less than the grammar.

use toml_parser::parser::{ValidateWhitespace, parse_document};
use toml_parser::{ParseError, Source};

pub fn recognizes(text: &str) -> bool {
    let source = Source::new(text);
    let mut error: Option<ParseError> = None;
    parse_document(
        &source.lex().into_vec(),
        &mut ValidateWhitespace::new(&mut (), source),
        &mut error,
    );
    error.is_none()
}
