//! The part before the rules: attributes, visibility and `struct Name;`.

use crate::examples::Example;
use crate::options::Options;
use crate::report::Report;
use crate::tokens::{grouped, is_punct, visible};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

#[derive(Default)]
pub struct Header {
    /// `None` if the grammar is an expression.
    pub name: Option<Ident>,
    pub visibility: TokenStream,
    /// Those that carry over to the type, each with its name.
    pub attributes: Vec<(String, TokenStream)>,
    pub options: Options,
    pub examples: Vec<Example>,
}

fn is_word(tree: Option<&TokenTree>, word: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(name)) if name == word)
}

/// The header, and the tokens of the rules.
pub fn parse(input: TokenStream, report: &mut Report) -> (Header, Vec<TokenTree>) {
    let trees = grouped(input);
    let mut header = Header::default();
    let mut rest = &trees[..];
    while let [hash, TokenTree::Group(group), after @ ..] = rest
        && is_punct(hash, '#')
        && group.delimiter() == Delimiter::Bracket
    {
        let meta = visible(group.stream());
        let name = meta.first().map(ToString::to_string).unwrap_or_default();
        match (&*name, &meta[..]) {
            ("grammar", [_, TokenTree::Group(list)]) => {
                header.options.read(&visible(list.stream()), report)
            }
            ("accepts" | "rejects", [_, TokenTree::Group(list)]) => {
                header.examples.extend(Example::read(
                    name == "accepts",
                    &visible(list.stream()),
                    report,
                ));
            }
            ("grammar" | "accepts" | "rejects", _) => {
                report.error(&meta[..], format!("expected `{name}(…)`"))
            }
            _ => header.attributes.push((name, rest[..2].iter().cloned().collect())),
        }
        rest = after;
    }

    let visibility = match rest {
        [_, TokenTree::Group(_), ..] if is_word(rest.first(), "pub") => 2,
        _ => usize::from(is_word(rest.first(), "pub")),
    };
    match &rest[visibility..] {
        [keyword, TokenTree::Ident(name), after @ ..] if is_word(Some(keyword), "struct") => {
            header.visibility = rest[..visibility].iter().cloned().collect();
            header.name = Some(name.clone());
            if !after.first().is_some_and(|next| is_punct(next, ';')) {
                report.error(
                    name.span(),
                    format!("expected `;` after `struct {name}`, and then the rules"),
                );
                if let [TokenTree::Group(body)] = after {
                    return (header, visible(body.stream()));
                }
            }
            (header, after.to_vec())
        }
        [TokenTree::Ident(name), semicolon, after @ ..]
            if visibility > 0 && is_punct(semicolon, ';') =>
        {
            report.error(name.span(), format!("expected `struct {name};`"));
            header.name = Some(name.clone());
            (header, after.to_vec())
        }
        _ => {
            // With no header, the other attributes are those of the first rule.
            let attributes = std::mem::take(&mut header.attributes)
                .into_iter()
                .flat_map(|(_, attribute)| attribute);
            (header, attributes.chain(rest.iter().cloned()).collect())
        }
    }
}
