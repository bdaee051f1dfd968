//! Converts Rust's token trees to the flat tokens of the rule language, and maps flat tokens back to spans and
//! code.

use crate::report::Extent;
use cnf_grammar::__private::{Span as Place, Token, TokenKind};
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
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

/// Like [`visible`], but a fragment keeps its group if it would mean something else without the group. So `A | B`
/// and `1 + 1` keep their groups, and a path or a literal does not.
pub fn grouped(stream: TokenStream) -> Vec<TokenTree> {
    let mut rest = stream.into_iter().peekable();
    let mut trees = Vec::new();
    while let Some(tree) = rest.next() {
        let inside = match &tree {
            TokenTree::Group(group) if is_invisible(&tree) => grouped(group.stream()),
            _ => vec![tree.clone()],
        };
        let is_path_part =
            |tree: &TokenTree| !matches!(tree, TokenTree::Punct(punct) if punct.as_char() != ':');
        let has_keyword = inside.windows(2).any(|pair| {
            matches!(pair, [TokenTree::Ident(_), TokenTree::Ident(_) | TokenTree::Literal(_)])
        });
        let is_whole = match &inside[..] {
            [] | [_] => true,
            // The end of a range can have no brackets, and the receiver of a method needs them.
            [minus, TokenTree::Literal(_)] if is_punct(minus, '-') => {
                !matches!(rest.peek(), Some(TokenTree::Punct(next)) if next.as_char() == '.' && next.spacing() == Spacing::Alone)
            }
            _ => inside.iter().all(is_path_part) && !has_keyword,
        };
        if is_whole { trees.extend(inside) } else { trees.push(tree) }
    }
    trees
}

fn is_invisible(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

/// Takes the groups off the fragments that are whole alternatives, so that their contents stay alternatives of the
/// rule or members of the class.
fn with_own_alternatives(trees: Vec<TokenTree>) -> Vec<TokenTree> {
    let mut spliced = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        let is_one_of = |neighbour: Option<&TokenTree>, marks: &str| {
            neighbour.is_none_or(|neighbour| marks.chars().any(|mark| is_punct(neighbour, mark)))
        };
        if is_one_of(trees[..index].last(), ">|^;")
            && is_one_of(trees.get(index + 1), "|;")
            && is_invisible(tree)
        {
            spliced.extend(visible(tree.clone().into()));
        } else {
            spliced.push(tree.clone());
        }
    }
    spliced
}

/// `tree` with round brackets in place of invisible groups, which rustc ignores in a macro's output.
fn bracketed(tree: &TokenTree) -> TokenTree {
    let TokenTree::Group(group) = tree else { return tree.clone() };
    let inside = grouped(group.stream()).iter().map(bracketed).collect();
    if is_invisible(tree) {
        return Group::new(Delimiter::Parenthesis, inside).into();
    }
    let mut rebuilt = Group::new(group.delimiter(), inside);
    rebuilt.set_span(group.span());
    rebuilt.into()
}

pub fn is_punct(tree: &TokenTree, character: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub fn is_word(tree: Option<&TokenTree>, word: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(name)) if name == word)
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
    /// For each token, its tree and the index of the first token after that tree. `None` for a closing bracket.
    trees: Vec<Option<(TokenTree, usize)>>,
}

impl Origins {
    pub fn flatten(trees: Vec<TokenTree>) -> (Vec<Token>, Self) {
        let mut tokens = Vec::new();
        let mut origins = Self::default();
        let mut rest = with_own_alternatives(trees).into_iter();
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
                    let mut inside = grouped(group.stream());
                    if group.delimiter() == Delimiter::Bracket {
                        inside = with_own_alternatives(inside);
                    }
                    let outer = std::mem::replace(&mut rest, inside.into_iter());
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
            let is_invisible = tree.as_ref().is_some_and(is_invisible);
            tokens.push(Token { kind, text, span: Place::inline(index), is_invisible });
            origins.spans.push(span);
            origins.trees.push(tree.map(|tree| (tree, index + 1)));
        }
    }

    pub fn extent(&self, tokens: Range<usize>) -> Extent {
        Extent(self.spans[tokens.start], self.spans[tokens.end - 1])
    }

    /// The extent of a span of the inline rules. A span of a file maps to the macro's call.
    pub fn place(&self, span: Place) -> Extent {
        span.inline_tokens().map_or(Span::call_site().into(), |tokens| self.extent(tokens))
    }

    /// The Rust code at a place in the inline rules.
    pub fn code(&self, span: Place) -> Vec<TokenTree> {
        span.inline_tokens().map_or(Vec::new(), |tokens| self.trees(tokens))
    }

    /// The block at a place, untouched, so that rustc still knows the fragments in it.
    pub fn block(&self, span: Place) -> TokenTree {
        let tree = span.inline_tokens().and_then(|tokens| self.trees[tokens.start].clone());
        tree.expect("an action is a block in the inline rules").0
    }

    /// The original trees of a balanced range of tokens.
    pub fn trees(&self, mut tokens: Range<usize>) -> Vec<TokenTree> {
        let mut trees = Vec::new();
        while let Some(Some((tree, after))) = self.trees[..tokens.end].get(tokens.start) {
            trees.push(bracketed(tree));
            tokens.start = *after;
        }
        trees
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kind(literal: &str) -> TokenKind {
        literal_kind(&literal.parse().unwrap())
    }

    #[test]
    fn only_a_string_takes_a_suffix() {
        assert_eq!(kind("r#\"a\"#i"), TokenKind::Text("a".into(), true));
        assert_eq!(kind("b\"\\xFF\"i"), TokenKind::ByteText(vec![0xFF], true));
        for other in ["'a'i", "\"a\"x", "c\"a\"", "cr\"a\"", "-1"] {
            assert_eq!(kind(other), TokenKind::Other, "{other}");
        }
    }
}
