//! Parses the headers, which stand before the rules: for each start its attributes, visibility and `struct Name;`.

use crate::examples::{Example, Expected};
use crate::options::Options;
use crate::report::Report;
use crate::tokens::{grouped, is_punct, visible};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Meta, Token, Visibility, token};

pub struct Header {
    /// `None` if the grammar is an expression.
    pub name: Option<Ident>,
    pub visibility: Visibility,
    /// The attributes that carry over to the type.
    attributes: Vec<Attribute>,
    pub options: Options,
    pub examples: Vec<Example>,
}

impl Header {
    fn new(options: Options) -> Self {
        Self {
            name: None,
            visibility: Visibility::Inherited,
            attributes: Vec::new(),
            options,
            examples: Vec::new(),
        }
    }

    /// The attributes that carry over to the type, filtered by their names.
    pub fn attributes(&self, is_wanted: impl Fn(&str) -> bool) -> TokenStream {
        let mut wanted = TokenStream::new();
        for attribute in &self.attributes {
            if is_wanted(&name_of(attribute)) {
                attribute.to_tokens(&mut wanted);
            }
        }
        wanted
    }

    /// The condition in each of the header's `cfg` attributes, without a trailing comma.
    pub fn conditions(&self) -> Vec<TokenStream> {
        let mut conditions = Vec::new();
        for attribute in &self.attributes {
            if let ("cfg", Meta::List(list)) = (&*name_of(attribute), &attribute.meta) {
                let mut condition: Vec<_> = list.tokens.clone().into_iter().collect();
                condition.pop_if(|last| is_punct(last, ','));
                conditions.push(condition.into_iter().collect());
            }
        }
        conditions
    }

    fn add(&mut self, attribute: Attribute, report: &mut Report) {
        let name = name_of(&attribute);
        match (&*name, &attribute.meta) {
            ("grammar", Meta::List(list)) => {
                self.options.read(&visible(list.tokens.clone()), report)
            }
            ("accepts" | "rejects", Meta::List(list)) => {
                let texts = visible(list.tokens.clone());
                let expected =
                    if name == "accepts" { Expected::Accepted } else { Expected::Rejected };
                self.examples.extend(Example::read(expected, &texts, report));
            }
            ("grammar" | "accepts" | "rejects", meta) => {
                report.add(syn::Error::new_spanned(meta, format!("expected `{name}(…)`")))
            }
            _ => self.attributes.push(attribute),
        }
    }
}

/// The name of an attribute, or an empty string if the name is a path of several parts.
fn name_of(attribute: &Attribute) -> String {
    attribute.path().get_ident().map(Ident::to_string).unwrap_or_default()
}

/// Splits the macro's input into at least one header, and the tokens of the rules.
pub fn parse(input: TokenStream, report: &mut Report) -> (Vec<Header>, Vec<TokenTree>) {
    let input = grouped(input).into_iter().collect();
    let parser = |input: ParseStream<'_>| headers_and_rules(input, report);
    parser.parse2(input).unwrap_or_else(|error| {
        report.add(error);
        let mut header = Header::new(Options::default());
        header.options.is_broken = true;
        (vec![header], Vec::new())
    })
}

fn headers_and_rules(
    input: ParseStream<'_>,
    report: &mut Report,
) -> syn::Result<(Vec<Header>, Vec<TokenTree>)> {
    let mut rules = Vec::new();
    let mut headers = vec![header(input, Options::default(), &mut rules, report)?];
    while headers[0].name.is_some() && is_at_header(&input.fork()) {
        skip_semicolons(input);
        let first = &headers[0].options;
        let further = header(input, first.for_further_header(), &mut rules, report)?;
        further.options.check_tokens_are_shared(first, report);
        headers.push(further);
    }
    rules.extend(input.parse::<TokenStream>()?);
    Ok((headers, rules))
}

fn skip_semicolons(input: ParseStream<'_>) {
    while matches!(input.parse::<Option<Token![;]>>(), Ok(Some(_))) {}
}

fn is_at_header(ahead: ParseStream<'_>) -> bool {
    skip_semicolons(ahead);
    attributes(ahead, &mut Report::default()).is_ok() && is_at_struct(ahead)
}

/// A rule may be called `struct`, but then no name follows.
fn is_at_struct(ahead: ParseStream<'_>) -> bool {
    ahead.parse::<Visibility>().is_ok()
        && ahead.peek(Token![struct])
        && ahead.peek2(Ident::peek_any)
}

/// Each attribute is parsed on its own, so that a faulty one does not hide the others.
fn attributes(input: ParseStream<'_>, report: &mut Report) -> syn::Result<Vec<Attribute>> {
    let mut attributes = Vec::new();
    while input.peek(Token![#]) && input.peek2(token::Bracket) {
        let trees: [TokenTree; 2] = [input.parse()?, input.parse()?];
        match Attribute::parse_outer.parse2(trees.into_iter().collect()) {
            Ok(parsed) => attributes.extend(parsed),
            Err(error) => report.add(error),
        }
    }
    Ok(attributes)
}

/// Reads one header. `rules` gets the tokens that turn out to belong to the rules.
fn header(
    input: ParseStream<'_>,
    options: Options,
    rules: &mut Vec<TokenTree>,
    report: &mut Report,
) -> syn::Result<Header> {
    let mut header = Header::new(options);
    for attribute in attributes(input, report)? {
        header.add(attribute, report);
    }
    if is_at_struct(&input.fork()) {
        header.visibility = input.parse()?;
        input.parse::<Token![struct]>()?;
        let name = Ident::parse_any(input)?;
        if !input.peek(Token![;]) {
            report.error(
                name.span(),
                format!("expected `;` after `struct {name}`, and then the rules"),
            );
            rules.extend(body_in_brackets(input));
        }
        header.name = Some(name);
    } else if lacks_only_struct(&input.fork()) {
        input.parse::<Visibility>()?;
        let name = Ident::parse_any(input)?;
        report.error(name.span(), format!("expected `struct {name};`"));
        header.name = Some(name);
    } else {
        // With no header, the other attributes belong to the first rule.
        for attribute in std::mem::take(&mut header.attributes) {
            rules.extend(attribute.into_token_stream());
        }
    }
    Ok(header)
}

/// Whether `pub Name;` comes next.
fn lacks_only_struct(ahead: ParseStream<'_>) -> bool {
    let has_visibility = ahead.peek(Token![pub]) && ahead.parse::<Visibility>().is_ok();
    has_visibility && ahead.peek(Ident::peek_any) && ahead.peek2(Token![;])
}

/// Takes the rules out of the brackets of `struct Name { … }`, if nothing follows the brackets.
fn body_in_brackets(input: ParseStream<'_>) -> Vec<TokenTree> {
    let body = input.step(|cursor| match cursor.any_group() {
        Some((inside, _, _, rest)) if rest.eof() => Ok((inside.token_stream(), rest)),
        _ => Ok((TokenStream::new(), *cursor)),
    });
    visible(body.unwrap_or_default())
}
