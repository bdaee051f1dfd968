//! The outcome of a command, and messages that are in colour on a terminal.

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use cnf_grammar::{Diagnostic, LimitError, WriteError};
use std::fmt::Display;
use std::io::{self, Write};

/// A command's answer, yes or no, or the fault that kept it from answering.
pub type Outcome = Result<bool, Fault>;

pub enum Fault {
    Message(String),
    /// The diagnostics are printed already.
    Reported,
    ClosedPipe,
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

macro_rules! fault_from {
    ($($error:ty),*) => {$(
        impl From<$error> for Fault {
            fn from(error: $error) -> Self {
                Self::Message(error.to_string())
            }
        }
    )*};
}
fault_from!(String, &str, Diagnostic, LimitError, WriteError);

/// The style for a verdict on standard output.
pub fn verdict_style(accepted: bool) -> Style {
    match AutoStream::choice(&io::stdout()) {
        ColorChoice::Never => Style::new(),
        _ => if accepted { AnsiColor::Green } else { AnsiColor::Red }.on_default().bold(),
    }
}

fn print_message(label: &str, colour: AnsiColor, message: impl Display) {
    let style = colour.on_default().bold();
    // With standard error closed there is nowhere left to complain.
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#}: {message}");
}

pub fn error(message: impl Display) {
    print_message("error", AnsiColor::Red, message);
}

pub fn warning(message: impl Display) {
    print_message("warning", AnsiColor::Yellow, message);
}
