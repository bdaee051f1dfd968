//! Hands the rules to `cnf-grammar`, and maps its diagnostics back to tokens.

use crate::files;
use crate::header::Header;
use crate::options::Options;
use crate::report::{Extent, Report};
use crate::tokens::Origins;
use crate::values;
use cnf_grammar::__private::{Compiled, Lowered, Place};
use cnf_grammar::{Diagnostic, Diagnostics, Format, Reader};
use proc_macro2::{Span, TokenStream, TokenTree};

/// All that the expansion needs to know of the rules.
pub struct Grammar {
    /// What was built for each header.
    pub built: Vec<Built>,
    pub origins: Origins,
    /// Items that make cargo rebuild when a grammar file changes.
    pub watches: TokenStream,
    pub has_epsilon: bool,
}

/// The grammar as one header sees it, with its start and its options.
pub struct Built {
    pub lowered: Lowered,
    /// The tables, or `None` after an error.
    pub compiled: Option<Compiled>,
    /// The trace, if `explain` asks for it.
    pub explanation: Option<String>,
}

pub fn build(headers: &[Header], rules: Vec<TokenTree>, report: &mut Report) -> Grammar {
    let options = &headers[0].options;
    let (tokens, origins) = Origins::flatten(rules);
    let has_epsilon = tokens.iter().any(|token| token.text == "ε");
    let mut reader = Reader::new().inline(tokens).base(files::base());
    let mut watches = TokenStream::new();
    let mut is_complete = headers.iter().all(|header| !header.options.is_broken);
    for file in &options.files {
        match files::load(file, options.format) {
            Ok(file) => {
                reader = reader.file(&file.path, file.format, file.contents);
                watches.extend(file.watch);
            }
            Err(message) => {
                report.error(file.place, message);
                // The format of the missing file may still tell the kind of input.
                let format = files::format(file, options.format).unwrap_or(Format::Grammar);
                reader = reader.file(&file.path, format, []);
                is_complete = false;
            }
        }
    }

    let lower = |header: &Header| with_options(reader.clone(), &header.options).lower();
    let (lowered, diagnostics): (Vec<_>, Vec<_>) = headers.iter().map(lower).unzip();
    watches.extend(lowered[0].found.iter().filter_map(|path| files::watch(path).ok()));
    // If a file or an option is missing, the errors in the rest may be mere consequences.
    if is_complete {
        for (header, diagnostic) in distinct(headers, &diagnostics) {
            report_diagnostic(diagnostic, header, &origins, report);
        }
    }
    if !report.has_errors() {
        let all = values::of_headers(&Vec::from_iter(headers.iter().zip(&lowered)), &origins);
        all.iter().flatten().for_each(|values| values.check(report));
    }
    let mut built: Vec<_> = lowered
        .into_iter()
        .map(|lowered| Built { lowered, compiled: None, explanation: None })
        .collect();
    for (header, built) in headers.iter().zip(&mut built) {
        if !report.has_errors()
            && let Err(error) = built.compile(header, report)
        {
            report_diagnostic(&error, header, &origins, report);
        }
    }
    if report.has_errors() {
        built.iter_mut().for_each(|built| built.compiled = None);
    }
    Grammar { built, origins, watches, has_epsilon }
}

/// The diagnostics of all headers, each once. If one header denies what another only warns of, the error counts.
fn distinct<'a>(
    headers: &'a [Header],
    diagnostics: &'a [Diagnostics],
) -> Vec<(&'a Header, &'a Diagnostic)> {
    let mut distinct: Vec<(&Header, &Diagnostic)> = Vec::new();
    for (header, own) in headers.iter().zip(diagnostics) {
        for diagnostic in own {
            // The message of an unreachable rule names the start, so it differs between headers.
            let is_same = |other: &Diagnostic| {
                let are_unreachable = other.is_unreachable() && diagnostic.is_unreachable();
                other.place() == diagnostic.place()
                    && (are_unreachable || other.message() == diagnostic.message())
            };
            let is_reached_by_another = diagnostic.is_unreachable()
                && !diagnostics.iter().all(|others| others.iter().any(is_same));
            if is_reached_by_another {
                continue;
            }
            match distinct.iter_mut().find(|(_, known)| is_same(known)) {
                Some(known) if diagnostic.is_error() && !known.1.is_error() => {
                    *known = (header, diagnostic)
                }
                Some(_) => {}
                None => distinct.push((header, diagnostic)),
            }
        }
    }
    distinct
}

fn with_options(mut reader: Reader, options: &Options) -> Reader {
    if let Some((start, _)) = &options.start {
        reader = reader.start(start);
    }
    if let Some((skip, _)) = &options.skip {
        reader = reader.skip(skip);
    }
    if options.lexer.is_some() {
        reader = reader.lexer();
    }
    if options.ignore_case {
        reader = reader.ignore_case();
    }
    if let Some(kept) = &options.keep {
        reader = reader.keep(kept.iter().map(|(name, _)| name.clone()).collect());
    }
    if let Some(kind) = options.input {
        reader = reader.input(kind);
    }
    reader.allow(options.allow).deny(options.deny.clone())
}

impl Built {
    fn compile(&mut self, header: &Header, report: &mut Report) -> Result<(), Diagnostic> {
        let lowered = &self.lowered;
        let Options { settings, explain, .. } = &header.options;
        let compiled = lowered.compile(*settings)?;
        if *explain {
            let trace =
                lowered.grammar.trace(settings.method).map_err(|error| lowered.explain(&error))?;
            self.explanation = Some(trace.to_string());
        }
        header.examples.iter().for_each(|example| example.check(lowered, &compiled, report));
        self.compiled = Some(compiled);
        Ok(())
    }
}

fn report_diagnostic(
    diagnostic: &Diagnostic,
    header: &Header,
    origins: &Origins,
    report: &mut Report,
) {
    let options = &header.options;
    let place = match diagnostic.place() {
        Place::Span(span) => match span.inline_tokens() {
            Some(tokens) => Some(origins.extent(tokens)),
            // A file that another led to has no option of its own.
            None => options.files.get(span.file()).or(options.files.first()).map(|file| file.place),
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
