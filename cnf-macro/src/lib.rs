//! [`grammar!`] checks any context-free grammar at compile time, converts it to Chomsky normal form,
//! and emits a recognizer for exactly its language. Use it with the `cnf-runtime` crate.
//!
//! The `unicode` feature adds classes such as `unicode::XID_Start`.

mod compile;
#[cfg(test)]
mod editor_tests;
mod examples;
mod expand;
mod files;
mod header;
mod lifetimes;
mod options;
mod patterns;
mod report;
mod tokens;
mod values;

/// Turns a context-free grammar into a type that implements `cnf_runtime::Recognizer`.
///
/// Ambiguity, left recursion, ε and cycles are all fine.
///
/// ```
/// use cnf_macro::grammar;
/// use cnf_runtime::Recognizer;
///
/// grammar! {
///     /// Balanced brackets.
///     #[accepts("(())()")]
///     pub struct Parens;
///     S -> '(' S ')' S | ε;
/// }
/// assert!(!Parens.recognize("(()"));
/// const _: () = assert!(Parens.recognize_const("()"));
///
/// // With no header it is an expression.
/// let g = grammar! { S -> A S B | ε; A -> a; B -> b };
/// assert!(g.recognize("aabb"));
///
/// // A rule with a type has actions.
/// let depth = grammar! { S: u32 -> '(' inner @ S ')' => { inner + 1 } | ε => { 0 } };
/// assert_eq!(depth.value("(())"), Ok(2));
/// ```
///
/// # Rules
///
/// A rule is `Name -> alternatives`, and the first is the start. A name may have several rules, and
/// the `;` after one is optional.
///
/// | Form | Meaning |
/// |---|---|
/// | `'a'`, `"if"`, `"if"i` | a character, a string, a string in any ASCII case |
/// | `'a'..='z'`, `['a'..='z' \| '_']`, `[^ '"']`, `_` | a range, a class, a negated class, any terminal |
/// | `ε`, `()`, `""` | the empty string |
/// | `a`, `0` | that character, if every rule's name starts with a capital |
/// | `( … )`, `x?`, `x*`, `x+`, `x{3}`, `x{2,}`, `x{2,5}` | groups and repeats |
/// | `x % y` | one or more `x`, with `y` between them |
/// | `x & !y`, `x & y` | what `x` derives and the regular `y` does not, or does too |
/// | `Name: Type -> …` | a rule with a value; for such a start, `value(input)` and `value_with(input, limits)` give it |
/// | `name @ x` | binds the value of `x`, or else its text; an `Option` for `x?`, and a `Vec` for a repeat |
/// | `=> { … }`, `=>? { … }`, `=> \|span, text\| { … }` | an action that ends an alternative; one that gives a `Result`; one that knows its place |
/// | `#[token]`, `#[token(shortest)]` | before a rule: it is one token; which ends at its first match |
/// | `#[label = "a number"]` | before a rule: its name in errors |
/// | `#[left(1)]`, `#[right(2)]` | before an alternative: its precedence in trees |
///
/// # Options
///
/// Options go in `#[grammar(…)]` on the header, beside `#[accepts("…")]` and `#[rejects("…")]`. A further
/// header makes another type from the same rules, with the options of the first that it does not set.
///
/// | Option | Meaning |
/// |---|---|
/// | `start = "Rule"` | the start |
/// | `file = "path"` | an `.abnf`, `.bnf`, `.cfg`, `.ebnf`, `.forlan`, `.g4` or `.grammar` file, or an RFC as `rfc….txt`; may repeat |
/// | `text = "…"` | the contents of such a file, in a string |
/// | `format = "textbook"` | the notation of `file` and `text`: `grammar`, `abnf`, `rfc`, `bnf`, `ebnf`, `antlr`, `textbook`, `nltk` or `forlan` |
/// | `ignore_case` | the literals in the ordinary rules of `file` and `text` match in any ASCII case |
/// | `input = chars \| bytes \| words \| tokens(Type)` | what the terminals are |
/// | `skip = "Rule"` | what may stand between terminals |
/// | `lexer` | cuts the input into tokens by longest match: literals, `#[token]` rules and the skip rule |
/// | `keep("A", "B")` | the only rules that get nodes in a tree, beside the root |
/// | `context(name: Type)` | a `&mut` that `value` takes after the input, and that every action has |
/// | `engine = "auto" \| "cyk" \| "automaton"` | `"automaton"` guarantees linear time |
/// | `budget = 4000` | the work for finding the automaton, in thousands of steps |
/// | `method = "sipser"`, `explain` | the conversion, and its trace in the type's documentation |
/// | `allow(unreachable, unproductive, empty_language, undefined, textbook, split_tokens, actions, guesses)` | lifts the named checks |
/// | `deny(guesses, split_tokens)`, `deny(warnings)` | makes errors of the named checks, or of all warnings |
/// | `rules = Name` | the name of the enum of rules; by default the type's and `Rule` |
/// | `crate = path` | where `cnf_runtime` is |
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand_grammar(input.into()).into()
}

/// The stages of the macro: `header` parses the headers and their `options`, `compile` has `cnf-grammar` check the
/// rules and build the tables, and `expand` writes the code. Each adds its errors to the one `Report`.
fn expand_grammar(input: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let mut report = report::Report::default();
    let (headers, rules) = header::parse(input, &mut report);
    let grammar = compile::build(&headers, rules, &mut report);
    expand::expand(&headers, &grammar, &report)
}
