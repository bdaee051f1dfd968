//! Hands the rules to `cnf-grammar`, and maps its diagnostics back to tokens.

use crate::files;
use crate::header::Header;
use crate::options::Options;
use crate::report::{Extent, Report};
use crate::tokens::Origins;
use cnf_grammar::__private::{Compiled, Lowered, Place};
use cnf_grammar::{Diagnostic, Format, Reader};
use proc_macro2::{Span, TokenStream, TokenTree};

pub struct Built {
    pub lowered: Lowered,
    /// `None` after an error.
    pub compiled: Option<Compiled>,
    /// The trace, if `explain` asks for it.
    pub explanation: Option<String>,
    pub origins: Origins,
    pub watches: TokenStream,
    pub has_epsilon: bool,
}

pub fn build(header: &Header, rules: Vec<TokenTree>, report: &mut Report) -> Built {
    let options = &header.options;
    let (tokens, origins) = Origins::flatten(rules);
    let has_epsilon = tokens.iter().any(|token| token.text == "ε");
    let mut reader = Reader::new().inline(tokens).allow(options.allow);
    let (mut watches, mut is_whole) = (TokenStream::new(), !options.is_broken);
    for file in &options.files {
        match files::load(file, options.format) {
            Ok(file) => {
                reader = reader.file(&file.path, file.format, file.contents);
                watches.extend(file.watch);
            }
            Err(message) => {
                report.error(file.place, message);
                // Its format may still tell the type of the input.
                let format = files::format(file, options.format).unwrap_or(Format::Grammar);
                reader = reader.file(&file.path, format, []);
                is_whole = false;
            }
        }
    }
    if let Some((start, _)) = &options.start {
        reader = reader.start(start);
    }
    if let Some((skip, _)) = &options.skip {
        reader = reader.skip(skip);
    }
    if options.lexer.is_some() {
        reader = reader.lexer();
    }
    if let Some(kept) = &options.keep {
        reader = reader.keep(kept.iter().map(|(name, _)| name.clone()).collect());
    }
    if let Some(kind) = options.input {
        reader = reader.input(kind);
    }

    let (lowered, diagnostics) = reader.lower();
    let mut built =
        Built { lowered, compiled: None, explanation: None, origins, watches, has_epsilon };
    // With a part missing, what is wrong with the rest may only follow from that.
    for diagnostic in diagnostics.iter().filter(|_| is_whole) {
        built.report(header, diagnostic, report);
    }
    if !report.has_errors()
        && let Err(error) = built.compile(header, report)
    {
        built.report(header, &error, report);
    }
    built
}

impl Built {
    fn compile(&mut self, header: &Header, report: &mut Report) -> Result<(), Diagnostic> {
        let (lowered, Options { settings, explain, .. }) = (&self.lowered, &header.options);
        let compiled = lowered.compile(*settings)?;
        if *explain {
            let trace =
                lowered.grammar.trace(settings.method).map_err(|error| lowered.explain(&error))?;
            self.explanation = Some(trace.to_string());
        }
        header.examples.iter().for_each(|example| example.check(lowered, &compiled, report));
        self.compiled = (!report.has_errors()).then_some(compiled);
        Ok(())
    }

    fn report(&self, header: &Header, diagnostic: &Diagnostic, report: &mut Report) {
        let options = &header.options;
        let place = match diagnostic.place() {
            Place::Span(span) => match span.inline_tokens() {
                Some(tokens) => Some(self.origins.extent(tokens)),
                None => options.files.get(span.file()).map(|file| file.place),
            },
            Place::Start => options.start.as_ref().map(|(_, place)| *place),
            Place::Skip => options.skip.as_ref().map(|(_, place)| *place),
            Place::Lexer => options.lexer,
            Place::Keep(index) => options.keep.as_ref().map(|kept| kept[index].1),
            Place::Engine => options.engine_place,
            Place::Whole => None,
        };
        let place = place.unwrap_or_else(|| {
            Extent::from(header.name.as_ref().map_or_else(Span::call_site, |name| name.span()))
        });
        if diagnostic.is_error() {
            report.error(place, diagnostic)
        } else {
            report.warning(place, diagnostic)
        }
    }
}
