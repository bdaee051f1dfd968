//! From files and from the macro's tokens to rules as they were written.

mod abnf;
mod bnf;
pub(crate) mod decode;
pub(crate) mod encoding;
pub(crate) mod forlan;
mod format;
mod lexer;
mod nltk;
mod rules;
mod scanner;
pub(crate) mod token;

pub use format::Format;

use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::model::InputKind;
use crate::span::Span;
use crate::syntax::{Source, Sources};
use scanner::{Room, Scanner};
use token::Token;

/// What there is to read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    pub files: Vec<File>,
    pub inline: Vec<Token>,
    /// What the terminals stand for, if an option says so.
    pub kind: Option<InputKind>,
    pub allow_textbook: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct File {
    pub path: String,
    pub format: Format,
    pub contents: Vec<u8>,
}

pub(crate) fn read(input: &Input, diagnostics: &mut Diagnostics) -> Sources {
    let (mut written, mut texts, room) = (Vec::new(), Vec::new(), Room::new());
    for (index, File { path, format, contents }) in input.files.iter().enumerate() {
        let (text, guess) = decode::decode(contents, format.has_pages()).unwrap_or_else(|cause| {
            diagnostics
                .push(Diagnostic::error(Place::Whole, format!("cannot read {path}: {cause}")));
            (String::new(), encoding::Guess::Sure)
        });
        let (scanner, mut own) = (Scanner::new(&text, index, &room), Diagnostics::default());
        let mut document = format.read(scanner, context(input, &written), &mut own);
        if let Some(error) = room.refusal(index) {
            // The other errors are only those of a text that was cut off.
            (document, own) = Default::default();
            own.push(error);
        }
        own.iter().cloned().chain(guess.warning(&document)).for_each(|one| diagnostics.push(one));
        written.push(Source { index, notation: format.notation(), document });
        texts.push((path.clone(), text));
    }
    let document = rules::read(&input.inline, context(input, &written), diagnostics);
    written.push(Source { index: Span::INLINE, notation: rules::NOTATION, document });

    let core = input.files.iter().find_map(|file| Some((file.format, file.format.core_rules()?)));
    let core = core.map(|(format, (name, text))| {
        let index = texts.len();
        texts.push((name.to_owned(), text.to_owned()));
        let document = format.read(
            Scanner::new(text, index, &Room::new()),
            rules::Context::default(),
            diagnostics,
        );
        Source { index, notation: format.notation(), document }
    });
    Sources { input: input_kind(input.kind, &written, diagnostics), written, core, texts }
}

fn context(input: &Input, earlier: &[Source]) -> rules::Context {
    let definitions = earlier.iter().flat_map(|source| &source.document.definitions);
    let names = definitions.map(|definition| definition.name.clone());
    rules::Context {
        rule_names: (input.kind == Some(InputKind::Tokens)).then(|| names.collect()),
        allow_textbook: input.allow_textbook,
    }
}

fn input_kind(
    mut kind: Option<InputKind>,
    sources: &[Source],
    diagnostics: &mut Diagnostics,
) -> InputKind {
    for (declared, span) in sources.iter().filter_map(|source| source.document.input) {
        if *kind.get_or_insert(declared) != declared {
            let message = "this conflicts with the kind of input that is already set";
            diagnostics.push(Diagnostic::error(span, message));
        }
    }
    let has_words = sources.iter().any(|source| source.document.implies_words);
    kind.or(has_words.then_some(InputKind::Words)).unwrap_or_default()
}
