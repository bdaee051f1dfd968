//! Finds the names in an action that token patterns bind, and reports the names that nothing binds.
//!
//! A macro cannot resolve names. So a name is reported as unknown only if the action declares nothing, and the name
//! is most unlikely to be a function's. rustc reports the other unknown names.

use crate::lifetimes::starts_function;
use crate::report::Report;
use crate::tokens::{Origins, is_punct, is_word, visible};
use cnf_grammar::__private::{Operation, Part, Plan, closest};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

const DECLARING: &str = "let for match fn use static const struct type mod impl enum union";
const KEYWORDS: &str = "as async await break continue crate dyn else false if in loop move mut raw \
    ref return self super true unsafe while";
const PRIMITIVES: &str =
    "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// All tokens of `stream` except the brackets.
pub fn leaves(stream: TokenStream) -> Vec<TokenTree> {
    let mut all = Vec::new();
    for tree in stream {
        match tree {
            TokenTree::Group(group) => all.extend(leaves(group.stream())),
            leaf => all.push(leaf),
        }
    }
    all
}

fn spelling(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

fn mentions(body: &[TokenTree], name: &str) -> bool {
    let has_dot = |at: Option<usize>| at.is_some_and(|at| is_punct(&body[at], '.'));
    body.iter().enumerate().any(|(index, leaf)| match leaf {
        TokenTree::Ident(own) => {
            spelling(own) == name
                && (!has_dot(index.checked_sub(1)) || has_dot(index.checked_sub(2)))
        }
        // A format string may capture the name.
        leaf => [format!("{{{name}}}"), format!("{{{name}:"), format!("{name}$")]
            .iter()
            .any(|form| leaf.to_string().contains(form)),
    })
}

/// The names that an operation binds with `@`, and the parameters of its action.
fn bound_names(operation: &Operation) -> impl Iterator<Item = &str> {
    let parameters = operation.action.iter().flat_map(|action| &action.parameters);
    operation.parts.iter().flat_map(|part| &part.binding).chain(parameters).map(|one| &*one.name)
}

/// A name that may be a variable, and what stands round it.
struct Variable {
    name: Ident,
    /// Whether the name stands beside an operator or before a field, where a function cannot stand.
    is_operand: bool,
    /// Whether the name is an argument of a method, and so may well be a function, as in `.map(f)`.
    is_for_method: bool,
}

/// The brackets that some tokens stand directly in.
#[derive(Clone, Copy, PartialEq)]
enum Brackets {
    OfMethodCall,
    Other,
}

/// Adds to `found` each name in `trees` that may be a variable.
fn variables(trees: &[TokenTree], brackets: Brackets, found: &mut Vec<Variable>) {
    let is_for_method = brackets == Brackets::OfMethodCall;
    for (index, tree) in trees.iter().enumerate() {
        let has = |offset: isize, marks: &str| {
            let tree = index.checked_add_signed(offset).and_then(|index| trees.get(index));
            tree.is_some_and(|tree| marks.chars().any(|mark| is_punct(tree, mark)))
        };
        let is_called = matches!(trees.get(index + 1), Some(TokenTree::Group(next)) if next.delimiter() == Delimiter::Parenthesis);
        match tree {
            TokenTree::Group(group) => {
                let inner = if has(-2, ".") { Brackets::OfMethodCall } else { Brackets::Other };
                variables(&visible(group.stream()), inner, found)
            }
            TokenTree::Ident(name) => {
                let text = name.to_string();
                let is_part = has(-1, ".'") || has(-1, ":") && has(-2, ":") || has(1, ":");
                if text.starts_with(char::is_lowercase)
                    && ![KEYWORDS, PRIMITIVES].iter().any(|words| is_among(words, &text))
                    && !(is_part
                        || is_called
                        || ["as", "mut"].iter().any(|word| is_word(trees[..index].last(), word))
                            && !has(-2, "&"))
                {
                    let is_operand = has(-1, "+-*/%") || has(1, "+-*/%.");
                    found.push(Variable { name: name.clone(), is_operand, is_for_method });
                }
            }
            _ => {}
        }
    }
}

/// The bindings in the token pattern of `part` that the action uses, and that no `@` hides.
pub fn of_pattern(operation: &Operation, part: &Part, origins: &Origins) -> Vec<Ident> {
    let (Some(pattern), Some(action)) = (part.pattern, &operation.action) else {
        return Vec::new();
    };
    let mut pattern = origins.code(pattern);
    let mut found = Vec::new();
    pattern.truncate(pattern.iter().take_while(|tree| tree.to_string() != "if").count());
    variables(&pattern, Brackets::Other, &mut found);
    let body = leaves(origins.block(action.body).into());
    let mut names = Vec::new();
    for Variable { name, .. } in found {
        let text = spelling(&name);
        if mentions(&body, &text)
            && bound_names(operation).all(|own| own != text)
            && !names.contains(&name)
        {
            names.push(name);
        }
    }
    names
}

/// Reports the names in the action of `operation` that are unknown, or that clash. `value` is the type that the
/// action has to return, if that type is written.
pub fn check(
    plan: &Plan,
    operation: &Operation,
    context: Option<&Ident>,
    value: Option<TokenStream>,
    origins: &Origins,
    report: &mut Report,
) {
    let Some(action) = &operation.action else { return };
    let mut known: Vec<String> = bound_names(operation).map(String::from).collect();
    for name in operation.parts.iter().flat_map(|part| of_pattern(operation, part, origins)) {
        if known.contains(&spelling(&name)) {
            report.error(name.span(), format!("`{name}` is bound twice in this alternative"));
        }
        known.push(spelling(&name));
    }
    let parameters =
        operation.parts.iter().flat_map(|part| &part.binding).chain(&action.parameters);
    for binding in parameters.filter(|one| context.is_some_and(|name| spelling(name) == one.name)) {
        report.error(
            origins.place(binding.span),
            format!("`{}` is the name of the context", binding.name),
        );
    }
    let block = origins.block(action.body);
    let body = leaves(block.clone().into());
    let may_declare = |leaf: &TokenTree| {
        "|#!".chars().any(|mark| is_punct(leaf, mark)) || is_among(DECLARING, &leaf.to_string())
    };
    if body.iter().any(may_declare)
        || value.iter().cloned().flat_map(leaves).any(|leaf| starts_function(&leaf))
    {
        return;
    }
    let is_unused = |name: &&str| !name.starts_with('_') && !mentions(&body, name);
    let unused: Vec<_> = bound_names(operation).filter(is_unused).collect();
    let first_word = value.and_then(|value| value.into_iter().next()).map(|one| one.to_string());
    let is_data = body.len() == 1
        && first_word
            .is_some_and(|word| is_among(PRIMITIVES, &word) || is_among("String Vec", &word));
    known.extend(context.map(spelling));

    let mut found = Vec::new();
    variables(&[block], Brackets::Other, &mut found);
    for Variable { name, is_operand, is_for_method } in found {
        let text = spelling(&name);
        if known.contains(&text) {
            continue;
        }
        let is_elsewhere = || {
            let siblings = plan.operations.iter().filter(|other| other.rule == operation.rule);
            siblings.flat_map(bound_names).any(|own| own == text)
        };
        let is_likely = match text.len() {
            _ if is_for_method => false,
            1 => !unused.is_empty() || is_elsewhere(),
            2 | 3 => false,
            _ => closest(&text, unused.iter().copied()).is_some(),
        };
        if is_operand || is_data || is_likely {
            let help = match closest(&text, known.iter().map(String::as_str)) {
                _ if is_elsewhere() => {
                    "an action sees only the bindings of its own alternative".into()
                }
                Some(similar) => format!("did you mean `{similar}`?"),
                None => format!(
                    "bind it, as in `{name} @ Rule`, outside any choice or repeat; for an item, write `self::{name}`"
                ),
            };
            report.error(name.span(), format!("unknown binding `{name}`\nhelp: {help}"));
        }
    }
}
