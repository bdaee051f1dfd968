//! The readers: from files, and from the macro's tokens, to the rules of [`crate::syntax`].
//!
//! [`read`] is the entry. It decodes each file (`decode`, `encoding`) and hands the text to the reader of its
//! [`Format`]. If that gives errors, `mislabelled` tries the notations that people confuse with the given one.
//!
//! | Reader | Notation |
//! |---|---|
//! | `rules` | cnf's own rule language |
//! | `abnf` | ABNF |
//! | `rfc` | the ABNF in the text of an RFC |
//! | `bnf` | BNF, with names in angle brackets |
//! | `ebnf` | the W3C's EBNF, ISO 14977's and Wirth's |
//! | `antlr` | ANTLR 4 |
//! | `textbook` | `S → aSb`, as a textbook prints it |
//! | `nltk` | NLTK's format |
//! | `forlan` | Forlan's text form |
//!
//! The readers share `scanner`, a cursor in a text; `extended`, a parser for the right sides of any
//! extended BNF; and `ellipsis`, for dots between alternatives.
//!
//! # Adding a notation
//!
//! 1. Write its reader as a new module here; `nltk.rs` is the smallest to copy. A reader has a
//!    constant `NOTATION` and a function `read`, which turns a `Scanner` into a [`Document`] and
//!    pushes its errors to [`Diagnostics`]. Call `Scanner::count` for each token that you keep, and
//!    `check_nesting` for each group, so that the limits hold. Where a text can be read in two
//!    ways, add a `Diagnostic::guess` to the `remarks` of its rule.
//! 2. In `format.rs`, add a variant to [`Format`] and to `Format::ALL`, and an arm to `name`,
//!    `notation` and `read`. If the file extension is not the name, add the extension to
//!    `from_name`. The macro's option `format`, the command line's `--format` and the fuzzer all go
//!    by `Format::ALL`.
//! 3. Add the name and the extension to the lists that users see: in `cnf-macro/src/lib.rs`,
//!    `cnf-macro/src/files.rs` and `cargo-cnf/src/load.rs`, and in `docs/files.md`. Describe the notation in
//!    `docs/notations.md`.
//! 4. Test it in `cnf-grammar/tests/`, and renew `tests/ui/files.stderr`, which lists the extensions.
//!
//! The later stages see only the [`Document`] and the [`Notation`](crate::syntax::Notation), so they need no
//! change.

mod abnf;
mod antlr;
mod bnf;
mod context;
pub mod decode;
mod ebnf;
mod ellipsis;
pub mod encoding;
mod extended;
pub mod forlan;
mod format;
mod mislabelled;
mod nltk;
mod rfc;
mod rules;
mod scanner;
mod textbook;
pub mod token;

pub use format::Format;

use crate::check::Allow;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::span::Span;
use crate::syntax::{Document, Items, Source, Sources};
use context::Context;
use mislabelled::Remedy;
use scanner::{Room, Scanner};
use std::path::{Path, PathBuf};
use token::Token;

/// The sources of one grammar, and the options that the readers need.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub files: Vec<File>,
    pub inline: Vec<Token>,
    /// What the terminals stand for, if an option says so.
    pub kind: Option<Items>,
    /// The folder that the paths of the files are relative to.
    pub base: PathBuf,
    pub start: Option<String>,
    pub ignore_case: bool,
    pub allow: Allow,
}

#[derive(Clone, Debug)]
pub struct File {
    pub path: String,
    pub format: Format,
    pub contents: Vec<u8>,
    /// Whether the file's rules replace the rules of other files, as the rules in the macro do.
    pub is_inline: bool,
}

/// The most files that may be found through other files, as by ANTLR's `import`.
const MAX_FOUND: usize = 256;

/// Reads the files of one grammar, one after another.
struct FileReader<'a> {
    input: &'a Input,
    sources: Sources,
    room: Room,
    context: Context<'a>,
    /// The title and the text of the core rules, if the notation of some file has any.
    core_rules: Option<(&'static str, &'static str)>,
    diagnostics: &'a mut Diagnostics,
}

/// Reads the files, then the rules in the macro, and last any core rules.
pub fn read(input: &Input, diagnostics: &mut Diagnostics) -> Sources {
    let context = Context {
        start: input.start.as_deref(),
        has_words: input.kind == Some(Items::Words),
        allows_actions: input.allow.actions,
        ..Context::default()
    };
    let mut reader = FileReader {
        input,
        sources: Sources::default(),
        room: Room::new(),
        context,
        core_rules: None,
        diagnostics,
    };
    input.files.iter().for_each(|file| reader.file(file));
    reader.needed_files();
    let FileReader { mut sources, mut context, room, core_rules, diagnostics, .. } = reader;
    antlr::link(&mut sources, &context.outlines, input, &room, diagnostics);
    let document = rules::read(&input.inline, rules_context(input, &sources.written), diagnostics);
    sources.written.push(Source {
        index: Span::INLINE,
        is_inline: true,
        notation: rules::NOTATION,
        document,
    });

    sources.core = core_rules.map(|(name, text)| {
        let index = sources.texts.len();
        let format = Format::Abnf;
        sources.texts.push((name.to_owned(), text.to_owned()));
        let document =
            format.read(Scanner::new(text, index, &Room::new()), &mut context, diagnostics);
        Source { index, is_inline: false, notation: format.notation(), document }
    });
    Sources { input: input_kind(input.kind, &sources.written, diagnostics), ..sources }
}

impl FileReader<'_> {
    fn file(&mut self, File { path, format, contents, is_inline }: &File) {
        let (text, guess) = decode::decode(contents, *format).unwrap_or_else(|cause| {
            self.diagnostics
                .push(Diagnostic::error(Place::Whole, format!("cannot read {path}: {cause}")));
            (String::new(), encoding::Guess::Sure)
        });
        let index = self.sources.texts.len();
        self.context.rules = rules_context(self.input, &self.sources.written);
        let (format, document, own) = self.in_own_format(&text, *format);
        self.core_rules = self.core_rules.or(format.core_rules());
        own.iter()
            .cloned()
            .chain(guess.warning(&document).or_else(|| guess.cause(&text, &own)))
            .filter(|one| !one.is_lifted_by(self.input.allow))
            .for_each(|one| self.diagnostics.push(one));
        self.sources.written.push(Source {
            index,
            is_inline: *is_inline,
            notation: format.notation(),
            document,
        });
        self.sources.texts.push((path.clone(), text));
    }

    /// Reads the next file in the `given` format, or in another format if the file turns out to be mislabelled.
    fn in_own_format(&mut self, text: &str, given: Format) -> (Format, Document, Diagnostics) {
        let scanner = Scanner::new(text, self.sources.texts.len(), &self.room);
        let room = scanner.room_left();
        let mut format = given;
        let mut diagnostics = Diagnostics::default();
        let mut document = given.read(scanner, &mut self.context, &mut diagnostics);
        if diagnostics.has_errors() && !self.room.has_run_out() {
            match mislabelled::remedy(given, scanner) {
                Some(Remedy::ReadAs(other, guess)) => {
                    format = other;
                    diagnostics = guess.map(Diagnostics::from).unwrap_or_default();
                    scanner.restore_room(room);
                    document = other.read(scanner, &mut self.context, &mut diagnostics);
                }
                Some(Remedy::Advise(help)) => diagnostics.help_first_error(help),
                Some(Remedy::Refuse(error)) => diagnostics = error.into(),
                None => {}
            }
        }
        match self.room.refusal() {
            // The other errors only come from the text being cut off at the limit.
            Some(error) => (format, Document::default(), error.into()),
            None => (format, document, diagnostics),
        }
    }

    /// Reads each grammar that an ANTLR file names and that was not given, from the folder of that file.
    fn needed_files(&mut self) {
        let mut next = 0;
        while let Some(needs) = self.context.outlines.get(next).map(|outline| outline.needs.clone())
        {
            for need in needs {
                if need.among(&self.context.outlines).is_none()
                    && let Err(message) = self.needed_file(&need)
                {
                    let help = "put it beside this file, or give it as one more file";
                    self.diagnostics.push(Diagnostic::error(need.span, message).help(help));
                }
            }
            next += 1;
        }
    }

    fn needed_file(&mut self, need: &antlr::Need) -> Result<(), String> {
        if self.sources.found.len() == MAX_FOUND {
            return Err(format!("the grammar names more than the limit of {MAX_FOUND} files"));
        }
        let own = Path::new(&self.sources.texts[need.span.source].0);
        let mut paths = need.names().map(|name| (name, own.with_file_name(format!("{name}.g4"))));
        let first = (&*need.name, own.with_file_name(format!("{}.g4", need.name)));
        let (name, path) = paths
            .find(|(_, path)| path != own && self.input.base.join(path).is_file())
            .unwrap_or(first);
        let full = self.input.base.join(&path);
        let path = path.to_string_lossy().into_owned();
        let contents = std::fs::File::open(&full).and_then(decode::read_contents);
        let contents = contents.map_err(|cause| format!("cannot read {path}: {cause}"))?;
        self.file(&File { path, format: Format::Antlr, contents, is_inline: false });
        self.context.outlines.last_mut().into_iter().for_each(|outline| outline.rename(name));
        self.sources.found.push(full);
        Ok(())
    }
}

fn rules_context(input: &Input, earlier: &[Source]) -> rules::Context {
    let definitions = earlier.iter().flat_map(|source| &source.document.definitions);
    let names = definitions.map(|definition| definition.name.clone());
    rules::Context {
        rule_names: (input.kind == Some(Items::Tokens)).then(|| names.collect()),
        allow_textbook: input.allow.textbook,
    }
}

fn input_kind(mut kind: Option<Items>, sources: &[Source], diagnostics: &mut Diagnostics) -> Items {
    for (declared, span) in sources.iter().filter_map(|source| source.document.input) {
        if *kind.get_or_insert(declared) != declared {
            let message = "this conflicts with the kind of input that is already set";
            diagnostics.push(Diagnostic::error(span, message));
        }
    }
    let has_words = sources.iter().any(|source| source.document.implies_words);
    kind.or(has_words.then_some(Items::Words)).unwrap_or_default()
}
