//! The tokens of the rule language. The macro makes them from Rust's tokens, and `rules::lex` from
//! the text of a file.

use crate::span::Span;

/// One token. Brackets are tokens of their own, and always balanced.
#[derive(Clone, Debug)]
pub struct Token {
    /// The kind of the token, with the value of a literal.
    pub kind: TokenKind,
    /// The token as it was written.
    pub text: String,
    /// Where the token was written.
    pub span: Span,
    /// Whether the token is a bracket that `macro_rules!` put round a fragment. Such a bracket only groups.
    pub is_invisible: bool,
}

impl Token {
    /// The token's text, or for a literal the canonical spelling of its value.
    pub fn value(&self) -> String {
        const SUFFIXES: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize";
        let bare = SUFFIXES.split(' ').find_map(|suffix| self.text.strip_suffix(suffix));
        let is_number = self.text.starts_with(|first: char| first.is_ascii_digit());
        match bare.filter(|_| is_number).map_or(self.kind.clone(), TokenKind::numeric) {
            TokenKind::Char(character) => format!("{character:?}"),
            TokenKind::Byte(byte) => byte.to_string(),
            TokenKind::Number(number) if number < u32::MAX => number.to_string(),
            TokenKind::Text(text, _) => format!("{text:?}"),
            TokenKind::ByteText(bytes, _) => format!("b\"{}\"", bytes.escape_ascii()),
            _ => (self
                .text
                .replace('_', "")
                .parse::<f64>()
                .ok()
                .filter(|_| is_number && self.text.contains('.')))
            .map_or(self.text.clone(), |number| number.to_string()),
        }
    }
}

/// What a [`Token`] is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A name.
    Name,
    /// One character of punctuation, or a bracket.
    Punct(char),
    /// `'a'`
    Char(char),
    /// `b'a'`
    Byte(u8),
    /// `"a"`, or `"a"i` if it matches in any case.
    Text(String, bool),
    /// `b"a"`, or `b"a"i` if it matches in any case.
    ByteText(Vec<u8>, bool),
    /// An integer, which saturates.
    Number(u32),
    /// A literal that the rule language has no use for.
    Other,
}

impl TokenKind {
    /// The kind of a token that starts with a digit. A token like `0A1` is symbols that ran
    /// together, which is best explained as an undefined name.
    pub fn numeric(text: &str) -> Self {
        let prefixed = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)));
        let (digits, radix) = prefixed.unwrap_or((text, 10));
        let digits = digits.replace('_', "");
        if !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix)) {
            Self::Number(u32::from_str_radix(&digits, radix).unwrap_or(u32::MAX))
        } else if text.contains('.') {
            Self::Other
        } else {
            Self::Name
        }
    }
}
