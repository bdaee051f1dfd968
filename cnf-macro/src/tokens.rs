//! From Rust's token trees to the rule language's flat tokens, and back to places and code.

use crate::report::Extent;
use cnf_grammar::__private::{Span as Place, Token, TokenKind};
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};
use std::ops::Range;
use syn::Lit;

/// The trees of `stream`, without the invisible groups that `macro_rules!` puts round a fragment.
pub fn visible(stream: TokenStream) -> Vec<TokenTree> {
    let mut trees = Vec::new();
    for tree in stream {
        match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                trees.extend(visible(group.stream()))
            }
            tree => trees.push(tree),
        }
    }
    trees
}

pub fn is_punct(tree: &TokenTree, character: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == character)
}

/// The value of a string literal with no suffix.
pub fn string(trees: &[TokenTree]) -> Option<String> {
    match trees {
        [TokenTree::Literal(literal)] => match literal_kind(literal) {
            TokenKind::Text(text, false) => Some(text),
            _ => None,
        },
        _ => None,
    }
}

pub fn literal_kind(literal: &Literal) -> TokenKind {
    let text = literal.to_string();
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        return TokenKind::numeric(&text);
    }
    let literal = Lit::new(literal.clone());
    match (&literal, literal.suffix()) {
        (Lit::Char(character), "") => TokenKind::Char(character.value()),
        (Lit::Byte(byte), "") => TokenKind::Byte(byte.value()),
        (Lit::Str(text), suffix @ ("" | "i")) => TokenKind::Text(text.value(), suffix == "i"),
        (Lit::ByteStr(bytes), suffix @ ("" | "i")) => {
            TokenKind::ByteText(bytes.value(), suffix == "i")
        }
        _ => TokenKind::Other,
    }
}

/// Where each flat token came from.
#[derive(Default)]
pub struct Origins {
    spans: Vec<Span>,
    /// For each token: its tree, and the index after that. `None` for a closing bracket.
    trees: Vec<Option<(TokenTree, usize)>>,
}

impl Origins {
    pub fn flatten(trees: Vec<TokenTree>) -> (Vec<Token>, Self) {
        let (mut tokens, mut origins) = (Vec::new(), Self::default());
        let mut rest = trees.into_iter();
        let mut open = Vec::new();
        loop {
            let index = tokens.len();
            let tree = rest.next();
            let bracket =
                |bracket: char, span| (TokenKind::Punct(bracket), bracket.to_string(), span);
            let (kind, text, span) = match &tree {
                Some(TokenTree::Group(group)) => {
                    let (opening, closing) = match group.delimiter() {
                        Delimiter::Bracket => ('[', ']'),
                        Delimiter::Brace => ('{', '}'),
                        Delimiter::Parenthesis | Delimiter::None => ('(', ')'),
                    };
                    let outer = std::mem::replace(&mut rest, visible(group.stream()).into_iter());
                    open.push((outer, index, bracket(closing, group.span_close())));
                    bracket(opening, group.span_open())
                }
                Some(TokenTree::Punct(punct)) => bracket(punct.as_char(), punct.span()),
                Some(TokenTree::Ident(name)) => (TokenKind::Name, name.to_string(), name.span()),
                Some(TokenTree::Literal(literal)) => {
                    (literal_kind(literal), literal.to_string(), literal.span())
                }
                None => {
                    let Some((outer, opening, closing)) = open.pop() else {
                        return (tokens, origins);
                    };
                    rest = outer;
                    origins.trees[opening].iter_mut().for_each(|(_, after)| *after = index + 1);
                    closing
                }
            };
            tokens.push(Token { kind, text, span: Place::inline(index) });
            origins.spans.push(span);
            origins.trees.push(tree.map(|tree| (tree, index + 1)));
        }
    }

    pub fn extent(&self, tokens: Range<usize>) -> Extent {
        Extent(self.spans[tokens.start], self.spans[tokens.end - 1])
    }

    /// The original trees of a balanced range of tokens.
    pub fn trees(&self, mut tokens: Range<usize>) -> Vec<TokenTree> {
        let mut trees = Vec::new();
        while let Some(Some((tree, after))) = self.trees[..tokens.end].get(tokens.start) {
            trees.push(tree.clone());
            tokens.start = *after;
        }
        trees
    }
}
