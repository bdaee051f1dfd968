//! An error in ariadne's hands. The message and the offset are all that such a reporter needs.

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use cnf_macro::grammar;
use cnf_runtime::Recognizer;
use std::io::IsTerminal;

grammar! {
    struct Settings;

    File -> (Name " = " Number '\n')*;
    #[label = "a name"]
    Name -> ('a'..='z')+;
    #[label = "a number"]
    Number -> ('0'..='9')+;
}

fn main() -> std::io::Result<()> {
    let text = "width = 80\nheight = tall\n";
    let Err(error) = Settings.check(text) else { return Ok(()) };
    let offset = error.offset().unwrap_or(0);
    let place = ("settings.txt", offset..offset);
    Report::build(ReportKind::Error, place.clone())
        .with_config(
            Config::new()
                .with_index_type(IndexType::Byte)
                .with_color(std::io::stdout().is_terminal()),
        )
        .with_message("these are no settings")
        .with_label(Label::new(place).with_message(error.message()))
        .finish()
        .print(("settings.txt", Source::from(text)))
}
