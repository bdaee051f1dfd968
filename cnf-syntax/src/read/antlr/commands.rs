//! The commands after the `->` of a lexer's rule.

use super::{Named, Parsed, Parser, RuleDetails};
use crate::diagnostic::Diagnostic;
use crate::span::Span;
use crate::syntax::{Definition, Role};

pub(super) struct Command {
    kind: Kind,
    /// The span of the command's name.
    span: Span,
    /// The command as a message shows it.
    text: String,
}

enum Kind {
    Skip,
    More,
    Type(Named),
    DefaultChannel,
    OtherChannel,
}

impl Command {
    /// Whether the command sets the channel. ANTLR keeps the channel in one variable, and what all
    /// other commands set in another.
    fn sets_channel(&self) -> bool {
        matches!(self.kind, Kind::DefaultChannel | Kind::OtherChannel)
    }
}

impl Parser<'_, '_> {
    pub(super) fn commands(&mut self) -> Parsed<Vec<Command>> {
        let mut commands = vec![self.command()?];
        while self.eat(",") {
            commands.push(self.command()?);
            self.scanner.count();
        }
        Ok(commands)
    }

    fn command(&mut self) -> Parsed<Command> {
        let (name, span) = self.name("a command")?;
        let argument = match self.eat("(") {
            true => Some(self.value().and_then(|value| self.expect(")").map(|()| value))?),
            false => None,
        };
        let text = argument.as_ref().map_or(name.clone(), |(value, _)| format!("{name}({value})"));
        let kind = match (&*name, argument) {
            ("skip" | "Skip", None) => Kind::Skip,
            ("more" | "More", None) => Kind::More,
            ("type" | "Type", Some(token)) => Kind::Type(token),
            ("channel" | "Channel", Some((channel, _))) => {
                let is_default = channel == "DEFAULT_TOKEN_CHANNEL" || channel.parse() == Ok(0);
                if is_default { Kind::DefaultChannel } else { Kind::OtherChannel }
            }
            ("mode" | "Mode" | "pushMode" | "PushMode" | "popMode" | "PopMode", _) => {
                return Err(modes(span));
            }
            _ => {
                return Err(Diagnostic::error(
                    span,
                    format!("`{name}` is no command in this form"),
                )
                .help("write `skip`, `more`, `channel(…)` or `type(…)`"));
            }
        };
        Ok(Command { kind, span, text })
    }
}

/// Notes what `commands` make of a match of `rule`.
pub(super) fn apply(commands: &[Command], rule: &mut Definition, details: &mut RuleDetails) {
    // ANTLR runs only the commands of the token's own rule, and never the commands of a fragment.
    if rule.role == Role::Fragment {
        return;
    }
    let calls = commands.iter().filter(|command| !matches!(command.kind, Kind::Skip | Kind::More));
    details.is_alias &= commands.len() <= 2 && calls.count() <= 1;
    // ANTLR does not look for `Type` and `More` here.
    details.lacks_own_type =
        commands.iter().any(|command| command.text == "more" || command.text.starts_with("type("));
    let mut last_channel = None;
    let mut last_other = None;
    for command in commands {
        let last = if command.sets_channel() { &mut last_channel } else { &mut last_other };
        if let Some(earlier) = last.replace(command).filter(|earlier| earlier.text != command.text)
        {
            let message = format!(
                "`{}` and `{}` exclude each other; as in ANTLR, the last one counts",
                earlier.text, command.text
            );
            rule.remarks.push(Diagnostic::guess(command.span, message).help("leave one out"));
        }
    }
    let hiding = last_channel.filter(|command| matches!(command.kind, Kind::OtherChannel));
    match (last_other.map(|command| &command.kind), hiding) {
        (Some(Kind::Type((name, span))), _) if name == "EOF" => {
            rule.ends_input = Some(*span);
            rule.role = Role::Skipped;
        }
        (Some(Kind::More), Some(channel)) => {
            let message = format!(
                "with `more`, ANTLR applies `{}` to the next token and so hides that too; cnf skips only this text",
                channel.text
            );
            let help = "leave out one of the two commands, or make one token of both texts";
            rule.remarks.push(Diagnostic::guess(channel.span, message).help(help));
            rule.role = Role::Skipped;
        }
        // With no modes, `more` only moves the start of the next token.
        (Some(Kind::Skip | Kind::More), _) | (_, Some(_)) => rule.role = Role::Skipped,
        (Some(Kind::Type(token)), None) => details.counts_as = Some(token.clone()),
        _ => {}
    }
}

pub(super) fn modes(span: Span) -> Diagnostic {
    Diagnostic::error(span, "cnf's lexer has no modes")
        .help("make one token of all that a mode reads; a token may nest")
}
