//! Strings, numeric values and prose values.

use super::at_rule;
use crate::diagnostic::Diagnostic;
use crate::read::scanner::{Scanner, check_range, single_spaced, typography};
use crate::syntax::ExprKind;

/// Reads a number, which saturates at `u32::MAX`. Every use of a number has a limit below that.
pub(super) fn number(scanner: &mut Scanner<'_>, radix: u32) -> Option<u32> {
    let digits = scanner.take_while(|next| next.is_digit(radix));
    (!digits.is_empty()).then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
}

/// Reads a string or a value. Some RFCs write a range as `%x21-%x2F`, `%x70..7E` or `"A".."F"`,
/// which gets a warning.
pub(super) fn terminal(
    scanner: &mut Scanner<'_>,
    guesses: &mut Vec<Diagnostic>,
) -> Result<ExprKind, Diagnostic> {
    let start = *scanner;
    let first = standard_terminal(scanner)?;
    let mut ahead = *scanner;
    ahead.skip_spaces();
    let is_range = ["...", "..", "-"].iter().any(|mark| ahead.eat(mark));
    let Some(low) = only_value(&first).filter(|_| is_range) else { return Ok(first) };
    ahead.skip_spaces();
    let high = match ahead.peek() {
        Some('"' | '%') => standard_terminal(&mut ahead).ok().as_ref().and_then(only_value),
        _ => radix_at(start).and_then(|radix| number(&mut ahead, radix)),
    };
    let Some(high) = high.filter(|_| !ahead.rest().starts_with(char::is_alphanumeric)) else {
        return Ok(first);
    };
    *scanner = ahead;
    let span = scanner.since(start.offset);
    check_range(low, high, span)?;
    let has_letter = (low..=high.min(0x7F)).any(|code| (code as u8).is_ascii_alphabetic());
    let other = match first {
        ExprKind::Text { any_case: true, .. } if has_letter => {
            ", and not as letters in either case"
        }
        _ => "",
    };
    let message = format!("this range is no ABNF, and is read as `%x{low:02X}-{high:02X}`{other}");
    guesses.push(Diagnostic::guess(span, message).help("write it so, or allow `guesses`"));
    Ok(ExprKind::Codes(vec![(low, high)]))
}

fn standard_terminal(scanner: &mut Scanner<'_>) -> Result<ExprKind, Diagnostic> {
    if scanner.peek() == Some('"') { string(scanner, Case::Any) } else { percent(scanner) }
}

fn only_value(terminal: &ExprKind) -> Option<u32> {
    match terminal {
        ExprKind::Codes(codes) => match codes[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        },
        ExprKind::Text { text, .. } if text.len() == 1 => text.bytes().next().map(u32::from),
        _ => None,
    }
}

/// The base of the numeric value that begins at `percent`, if one does.
fn radix_at(percent: Scanner<'_>) -> Option<u32> {
    match percent.rest().strip_prefix('%')?.chars().next()?.to_ascii_lowercase() {
        'b' => Some(2),
        'd' => Some(10),
        'x' => Some(16),
        _ => None,
    }
}

/// Reads a prose value, `<…>`. RFCs wrap long values, so one may span lines, though not a rule or a blank line.
pub(super) fn prose(scanner: &mut Scanner<'_>) -> Result<String, Diagnostic> {
    let mut ahead = *scanner;
    ahead.bump();
    let text = ahead.take_while(|next| next != '>' && next != '<');
    let first = scanner.offset + 1;
    let goes_on = |(line_end, _)| {
        let mut line = scanner.at(first + line_end + 1);
        line.skip_spaces();
        line.peek() != Some('\n') && !at_rule(&line)
    };
    if text.match_indices('\n').all(goes_on) && ahead.eat(">") {
        *scanner = ahead;
        return Ok(single_spaced(text));
    }
    scanner.delimited('>').map(str::to_owned)
}

/// The case in which the letters of a string match.
#[derive(PartialEq)]
enum Case {
    Any,
    Exact,
}

fn string(scanner: &mut Scanner<'_>, case: Case) -> Result<ExprKind, Diagnostic> {
    let start = scanner.offset;
    let text = scanner.delimited('"')?;
    if let Some(foreign) = text.chars().find(|part| !(' '..='~').contains(part)) {
        let code = u32::from(foreign);
        return Err(Diagnostic::error(
            scanner.since(start),
            format!("an ABNF string holds printable ASCII only, but this has U+{code:04X}"),
        )
        .help(format!("write that character as `%x{code:02X}`"))
        .maybe_help(typography(foreign)));
    }
    Ok(ExprKind::Text { text: text.to_owned(), any_case: case == Case::Any })
}

fn percent(scanner: &mut Scanner<'_>) -> Result<ExprKind, Diagnostic> {
    let start = scanner.offset;
    let radix = radix_at(*scanner);
    scanner.bump();
    let letter = scanner.peek().map(|letter| letter.to_ascii_lowercase());
    if radix.is_none() && !matches!(letter, Some('s' | 'i')) {
        return Err(scanner.expected("`b`, `d`, `x`, `s` or `i` after `%`"));
    }
    scanner.bump();
    let Some(radix) = radix else {
        return match scanner.peek() {
            Some('"') => string(scanner, if letter == Some('i') { Case::Any } else { Case::Exact }),
            _ => Err(scanner.expected("a string")),
        };
    };
    let digit = format!("a digit in base {radix}");
    let value =
        |scanner: &mut Scanner<'_>| number(scanner, radix).ok_or_else(|| scanner.expected(&digit));
    let first = value(scanner)?;
    let mut codes = vec![(first, first)];
    if !scanner.rest().starts_with("-%") && scanner.eat("-") {
        codes[0].1 = value(scanner)?;
        if codes[0].1 < first {
            return Err(Diagnostic::error(scanner.since(start), "this range is reversed")
                .help("put the lower value first"));
        }
    } else {
        while !scanner.rest().starts_with("..") && scanner.eat(".") {
            codes.push(value(scanner).map(|code| (code, code))?);
            scanner.count();
        }
    }
    match scanner.peek() {
        Some(next) if next.is_ascii_alphanumeric() => Err(scanner.expected(&digit)),
        _ => Ok(ExprKind::Codes(codes)),
    }
}
