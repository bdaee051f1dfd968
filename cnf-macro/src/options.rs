//! Parses the options in `#[grammar(…)]`.
//!
//! # Adding an option
//!
//! 1. Add its name and an example to `OPTIONS`, and a field to `Options`.
//! 2. Parse it: in `Options::set_value` if it is written `name = value`, and otherwise in `Options::set`.
//! 3. Add it to `SHARED` if it must be the same for all headers. `Options::read` lists the options that may be
//!    given twice, and the options whose faults hide the errors in the rules.
//! 4. Use it. `with_options` in `compile.rs` passes an option on to `cnf-grammar`'s `Reader`, the field `settings`
//!    goes to the building of tables, and the modules in `expand/` read the options that change only the generated
//!    code. For an error at the option, keep its `Extent`, add a `Place` in `cnf-syntax/src/diagnostic.rs`, and map
//!    the `Place` to the `Extent` in `report_diagnostic` in `compile.rs`.
//! 5. If the command line should have the option too, add it to `GrammarArguments` in `cargo-cnf/src/load.rs`.
//! 6. Add it to the tables of options in `lib.rs` and `docs/rules.md`. Test its use in `tests/usage`, and its
//!    misuse in `tests/ui/options.rs`.

use crate::report::{Extent, Report};
use crate::tokens::{grouped, is_punct, string, visible};
use cnf_grammar::__private::{Allow, Check, Deny, EngineChoice, Settings, closest};
use cnf_grammar::{Format, InputKind, Method};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::{LitInt, Path};

/// Each option, with an example of its use.
const OPTIONS: &[(&str, &str)] = &[
    ("start", "start = \"Rule\""),
    ("file", "file = \"path\""),
    ("text", "text = \"rules\""),
    ("format", "format = \"abnf\""),
    ("input", "input = chars`, `bytes`, `words` or `tokens(Type)"),
    ("skip", "skip = \"Rule\""),
    ("lexer", "lexer"),
    ("ignore_case", "ignore_case"),
    ("keep", "keep(\"Rule\", \"Other\")"),
    ("context", "context(name: Type)"),
    ("engine", "engine = \"auto\""),
    ("budget", "budget = 4000"),
    ("method", "method = \"sipser\""),
    ("explain", "explain"),
    ("allow", "allow(unreachable)"),
    ("deny", "deny(guesses)"),
    ("rules", "rules = Name"),
    ("crate", "crate = path"),
];

const ENGINES: &[(&str, EngineChoice)] = &[
    ("auto", EngineChoice::Auto),
    ("cyk", EngineChoice::Cyk),
    ("automaton", EngineChoice::Automaton),
];

/// The options that hold for all headers, and so may stand only on the first.
const SHARED: &[&str] = &["file", "text", "format", "rules", "crate"];

/// A source of rules that the option `file` or `text` names.
#[derive(Clone)]
pub struct File {
    pub path: String,
    /// The contents of the source, if the option `text` gives them.
    pub text: Option<String>,
    pub place: Extent,
    /// The `format` in the same attribute.
    pub format: Option<Format>,
}

/// The options of one header. An `Extent` is the place where an error about its option is shown.
#[derive(Clone, Default)]
pub struct Options {
    pub start: Option<(String, Extent)>,
    pub skip: Option<(String, Extent)>,
    pub lexer: Option<Extent>,
    pub ignore_case: bool,
    pub keep: Option<Vec<(String, Extent)>>,
    pub files: Vec<File>,
    /// The `format` in an attribute that names no file. It holds for all files.
    pub format: Option<Format>,
    pub input: Option<InputKind>,
    pub token_type: TokenStream,
    pub settings: Settings,
    pub engine_place: Option<Extent>,
    pub explain: bool,
    pub allow: Allow,
    pub deny: Vec<Deny>,
    /// The checks that this header itself allows or denies.
    own_checks: Vec<Check>,
    pub rules: Option<Ident>,
    /// The name by which the actions know the context, and its type.
    pub context: Option<(Ident, TokenStream)>,
    runtime: Option<TokenStream>,
    /// Whether an option that decides how the rules are read is faulty. Errors in the rules may then be false.
    pub is_broken: bool,
    /// The names of the options that this header has given so far.
    given: Vec<String>,
    /// Whether this header comes after the first.
    is_further: bool,
}

/// The value of `name` among `choices`, or an error that lists them.
fn choose<T>(
    what: &str,
    name: &str,
    place: Extent,
    choices: impl IntoIterator<Item = (&'static str, T)>,
    report: &mut Report,
) -> Option<T> {
    let (names, values): (Vec<_>, Vec<_>) = choices.into_iter().unzip();
    let chosen = names.iter().position(|known| *known == name);
    if chosen.is_none() {
        let help = match closest(name, names.iter().copied()) {
            Some(similar) => format!("did you mean `{similar}`?"),
            None => format!("expected one of `{}`", names.join("`, `")),
        };
        report.error(place, format!("unknown {what} `{name}`\nhelp: {help}"));
    }
    values.into_iter().nth(chosen?)
}

fn items(list: &[TokenTree]) -> impl Iterator<Item = &[TokenTree]> {
    list.split(|tree| is_punct(tree, ',')).filter(|item| !item.is_empty())
}

impl Options {
    /// The path of the runtime crate.
    pub fn runtime(&self) -> TokenStream {
        self.runtime.clone().unwrap_or_else(|| quote!(::cnf_runtime))
    }

    /// The options that a further header inherits from the first, before it sets its own.
    pub fn for_further_header(&self) -> Self {
        Self { given: Vec::new(), own_checks: Vec::new(), is_further: true, ..self.clone() }
    }

    /// Refuses a second skip rule: to the lexer of one header, the skip rule of another would be an ordinary rule
    /// with literals.
    pub fn check_tokens_are_shared(&self, first: &Self, report: &mut Report) {
        if let (Some(_), Some((own, place)), Some((other, _))) =
            (self.lexer, &self.skip, &first.skip)
            && own != other
        {
            report
                .error(*place, "headers with a `lexer` share their tokens, and so their skip rule");
        }
    }

    /// Reads the options in one `#[grammar(…)]`.
    pub fn read(&mut self, list: &[TokenTree], report: &mut Report) {
        let first_file = self.files.len();
        let shared_format = self.format.take();
        for option in items(list) {
            let name = option[0].to_string();
            let place = Extent::from(option[0].span());
            let Some(usage) = choose("option", &name, place, OPTIONS.iter().copied(), report)
            else {
                continue;
            };
            if self.is_further && SHARED.contains(&&*name) {
                report.error(
                    place,
                    format!(
                        "the option `{name}` holds for all headers\nhelp: move it to the first"
                    ),
                );
            } else if self.given.contains(&name)
                && !matches!(&*name, "file" | "text" | "format" | "allow" | "deny")
            {
                report.error(place, format!("the option `{name}` is given twice"));
            } else if self.set(&name, place, &option[1..], report).is_none() {
                let help = match &*name {
                    "file" => {
                        "\nhelp: a path is one string literal, which may start with a variable such as `$OUT_DIR`"
                    }
                    _ if usage.ends_with('"') => "\nhelp: the value is a string literal",
                    _ => "",
                };
                report.error(option, format!("expected `{usage}`{help}"));
                self.is_broken |=
                    matches!(&*name, "file" | "text" | "format" | "input" | "context");
            }
            self.given.push(name);
        }
        if self.files.len() > first_file {
            let format = self.format.take();
            self.files[first_file..].iter_mut().for_each(|file| file.format = format);
        }
        self.format = self.format.or(shared_format);
    }

    /// Sets the option `name` from the tokens after that name. Returns `None` if they have the wrong form.
    fn set(
        &mut self,
        name: &str,
        place: Extent,
        rest: &[TokenTree],
        report: &mut Report,
    ) -> Option<()> {
        match (name, rest) {
            ("lexer", []) => self.lexer = Some(place),
            ("keep", [TokenTree::Group(list)]) => {
                let list = visible(list.stream());
                self.keep = Some(
                    items(&list)
                        .map(|name| Some((string(name)?, name.into())))
                        .collect::<Option<_>>()?,
                );
            }
            ("context", [TokenTree::Group(inside)]) => match &grouped(inside.stream())[..] {
                [TokenTree::Ident(name), colon, own @ ..]
                    if is_punct(colon, ':') && !own.is_empty() =>
                {
                    self.context = Some((name.clone(), own.iter().cloned().collect()))
                }
                _ => return None,
            },
            ("ignore_case", []) => self.ignore_case = true,
            ("explain", []) => self.explain = true,
            ("allow", [TokenTree::Group(list)]) => self.set_allow(&visible(list.stream()), report),
            ("deny", [TokenTree::Group(list)]) => self.set_deny(&visible(list.stream()), report),
            (_, [equals, value @ ..]) if is_punct(equals, '=') && !value.is_empty() => {
                self.set_value(name, value, report)?
            }
            _ => return None,
        }
        Some(())
    }

    /// Sets an option that is written `name = value`. Returns `None` if the value has the wrong form.
    fn set_value(&mut self, name: &str, value: &[TokenTree], report: &mut Report) -> Option<()> {
        let place = Extent::from(value);
        match (name, value) {
            ("start", _) => self.start = Some((string(value)?, place)),
            ("skip", _) => self.skip = Some((string(value)?, place)),
            ("file", _) => {
                self.files.push(File { path: string(value)?, text: None, place, format: None })
            }
            ("text", _) => self.files.push(File {
                path: "text".to_owned(),
                text: Some(string(value)?),
                place,
                format: None,
            }),
            ("format", _) => {
                let name = string(value)?;
                let formats = Format::ALL.iter().map(|&format| (format.name(), format));
                self.format = Format::from_name(&name)
                    .or_else(|| choose("format", &name, place, formats, report));
                self.is_broken |= self.format.is_none();
            }
            ("input", [kind]) => {
                let kinds = [
                    ("chars", InputKind::Chars),
                    ("bytes", InputKind::Bytes),
                    ("words", InputKind::Words),
                ];
                self.input = Some(kinds.into_iter().find(|(name, _)| kind.to_string() == *name)?.1);
            }
            ("input", [TokenTree::Ident(kind), TokenTree::Group(token_type)])
                if kind == "tokens" && !token_type.stream().is_empty() =>
            {
                self.input = Some(InputKind::Tokens);
                self.token_type = token_type.stream();
            }
            ("engine", _) => {
                self.settings.engine =
                    choose("engine", &string(value)?, place, ENGINES.iter().copied(), report)
                        .unwrap_or_default();
                self.engine_place = Some(place);
            }
            ("method", _) => {
                let methods = Method::ALL.iter().map(|&method| (method.name(), method));
                self.settings.method =
                    choose("method", &string(value)?, place, methods, report).unwrap_or_default();
            }
            ("budget", _) => {
                let budget: LitInt = syn::parse2(value.iter().cloned().collect()).ok()?;
                self.settings.budget = budget.base10_parse().ok()?
            }
            ("rules", [TokenTree::Ident(name)]) => self.rules = Some(name.clone()),
            ("crate", _) => {
                let path = Path::parse_mod_style.parse2(value.iter().cloned().collect()).ok()?;
                self.runtime = Some(path.into_token_stream());
            }
            _ => return None,
        }
        Some(())
    }

    fn set_allow(&mut self, list: &[TokenTree], report: &mut Report) {
        for item in items(list) {
            let checks = Check::ALL.map(|check| (check.name(), check));
            let Some(check) = choose_check(item, checks, report) else { continue };
            if self.deny.contains(&Deny::Check(check)) {
                self.refuse_contradiction(check, item, report);
            }
            self.own_checks.push(check);
            self.deny.retain(|&denial| denial != Deny::Check(check));
            *self.allow.flag(check) = true;
        }
    }

    fn set_deny(&mut self, list: &[TokenTree], report: &mut Report) {
        for item in items(list) {
            let denials = Deny::all().map(|denial| (denial.name(), denial));
            let Some(denial) = choose_check(item, denials, report) else { continue };
            if let Deny::Check(check) = denial {
                if self.allow.lifts(check) {
                    self.refuse_contradiction(check, item, report);
                }
                self.own_checks.push(check);
                *self.allow.flag(check) = false;
            }
            self.deny.push(denial);
        }
    }

    /// A header may reverse what the first header says of a check, but not what it says itself.
    fn refuse_contradiction(&self, check: Check, place: &[TokenTree], report: &mut Report) {
        if self.own_checks.contains(&check) {
            report.error(place, format!("`{}` is both allowed and denied", check.name()));
        }
    }
}

fn choose_check<T>(
    item: &[TokenTree],
    choices: impl IntoIterator<Item = (&'static str, T)>,
    report: &mut Report,
) -> Option<T> {
    let name: String = item.iter().map(ToString::to_string).collect();
    choose("check", &name, item.into(), choices, report)
}
