//! Detects the encoding of a file and decodes it. Where the encoding was guessed and the result
//! looks wrong, there is a warning.

use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics, Place};
use crate::syntax::{Document, Expr, ExprKind};

/// How sure the encoding is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guess {
    Sure,
    /// The file is in no Unicode encoding, so it was read as Windows-1252.
    Windows,
    /// The file is valid UTF-8, but reads better as Windows-1252.
    Utf8,
}

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
pub struct Wide {
    unit_bytes: usize,
    is_big_endian: bool,
}

impl Wide {
    /// Detects the encoding by the byte-order mark, or else by the zero bytes beside ASCII
    /// characters. The start of a file is enough.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let all = [(4, false), (4, true), (2, false), (2, true)]
            .map(|(unit_bytes, is_big_endian)| Self { unit_bytes, is_big_endian });
        let marked = all.into_iter().find(|wide| wide.units(bytes).next() == Some(0xFEFF));
        marked.or_else(|| {
            let sample = &bytes[..bytes.len().min(4_096)];
            let zeros = sample.iter().filter(|&&byte| byte == 0).count();
            // Zeros that are just bytes of a narrow text would be few, and not all beside ASCII.
            let explained = |wide: &Self| {
                let is_ascii = |unit: &u32| matches!(unit, 0x09..=0x0D | 0x20..=0x7E);
                let is_text = wide.unit_bytes == 2
                    || wide.units(sample).all(|unit| char::from_u32(unit).is_some());
                usize::from(is_text)
                    * wide.units(sample).filter(is_ascii).count()
                    * (wide.unit_bytes - 1)
            };
            let best = all.into_iter().rev().max_by_key(explained)?;
            // The better the sample reads as UTF-8, the larger the share of such zeros must be.
            let is_odd =
                |byte: &u8| byte.is_ascii_control() && *byte != 0 && !byte.is_ascii_whitespace();
            let eighths = match str::from_utf8(sample) {
                Err(error) if error.error_len().is_some() => 0,
                _ if sample.iter().any(is_odd) => 1,
                _ => 3,
            };
            (2 * explained(&best) > zeros && 8 * explained(&best) > eighths * sample.len())
                .then_some(best)
        })
    }

    /// Detects the encoding by the zero bytes beside the first character alone, which is enough for a file that
    /// must be text.
    fn of_text(bytes: &[u8]) -> Option<Self> {
        let (unit_bytes, is_big_endian) = match bytes {
            [1..=255, 0, 0, 0, ..] => (4, false),
            [0, 0, 0, 1..=255, ..] => (4, true),
            [1..=255, 0, ..] => (2, false),
            [0, 1..=255, ..] => (2, true),
            _ => return None,
        };
        Some(Self { unit_bytes, is_big_endian })
    }

    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let shift_in = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        bytes.chunks_exact(self.unit_bytes).map(move |unit| match self.is_big_endian {
            true => unit.iter().fold(0, shift_in),
            false => unit.iter().rev().fold(0, shift_in),
        })
    }

    fn decode(self, bytes: &[u8]) -> Result<String, String> {
        let units = self.units(bytes);
        let text: Option<String> = match self.unit_bytes {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        };
        let name = format!("UTF-{}", 8 * self.unit_bytes);
        let whole = text.filter(|_| bytes.len().is_multiple_of(self.unit_bytes));
        whole.ok_or(format!("it starts as {name}, but is not valid {name}"))
    }
}

/// The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, less its byte-order mark.
///
/// # Errors
///
/// If the file is in none of these encodings, or mixes them.
pub fn decode_text(bytes: &[u8]) -> Result<String, String> {
    let mut text = characters(bytes)?.0;
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    Ok(text)
}

pub(super) fn characters(bytes: &[u8]) -> Result<(String, Guess), String> {
    if let Some(wide) = Wide::of(bytes).or_else(|| Wide::of_text(bytes)) {
        return Ok((wide.decode(bytes)?, Guess::Sure));
    }
    let is_no_utf8 = !bytes.is_ascii()
        && bytes.utf8_chunks().all(|chunk| may_be_utf8_by_accident(chunk.valid()));
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok((text.to_owned(), if is_no_utf8 { Guess::Utf8 } else { Guess::Sure })),
        Err(_) if is_no_utf8 => {
            Ok((bytes.iter().map(|&byte| windows_1252(byte)).collect(), Guess::Windows))
        }
        Err(error) => {
            let line =
                1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
            Err(format!(
                "line {line} is not UTF-8, but other parts of the file are; save it as UTF-8"
            ))
        }
    }
}

/// Whether all that is not ASCII in `text` may be Windows-1252 that happens to be valid UTF-8: the
/// last letter of a word before punctuation, as in `Spaß…`, which gives a character of a far script.
fn may_be_utf8_by_accident(text: &str) -> bool {
    let befores = std::iter::once(' ').chain(text.chars());
    befores.zip(text.chars()).filter(|(_, own)| !own.is_ascii()).all(|(before, own)| {
        let mut buffer = [0; 4];
        let mut others = own.encode_utf8(&mut buffer).bytes().map(windows_1252);
        let letter = others.next().unwrap_or_default();
        let fits_word =
            before.is_ascii_uppercase() || before.is_ascii_lowercase() && letter.is_lowercase();
        // Vietnamese letters and modifier letters do stand beside ASCII.
        let is_latin = matches!(own, '\0'..='\u{2FF}' | '\u{1E00}'..='\u{1EFF}');
        !is_latin && fits_word && others.all(is_punctuation)
    })
}

fn is_punctuation(character: char) -> bool {
    "‚„…‹‘’“”•–—›\u{A0}«»".contains(character)
}

/// Whether a western language could have `text`. Another code page gives runs of accented letters,
/// controls, or signs within words.
fn is_likely_western(text: &str) -> bool {
    let is_odd = |part: char| !part.is_ascii() && !is_punctuation(part);
    let words = text.split(|part: char| !is_odd(part) && !part.is_ascii_alphabetic());
    words.map(|word| word.chars().collect_vec()).all(|word| {
        let has_run = word.windows(3).any(|three| three.iter().copied().all(is_odd));
        let has_sign = word.windows(3).any(|three| !three[1].is_alphabetic() && three[1] != '·');
        let is_all_odd = word.len() > 1 && word.iter().copied().all(is_odd);
        !(has_run || has_sign || is_all_odd || word.iter().any(|part| part.is_control()))
    })
}

impl Guess {
    /// A warning at the first terminal that a wrong guess would explain.
    pub fn warning(self, document: &Document) -> Option<Diagnostic> {
        let (read_as, other) = match self {
            Self::Sure => return None,
            Self::Windows => {
                ("Windows-1252", "it may be in another code page, such as Windows-1251")
            }
            Self::Utf8 => ("UTF-8", "it looks like Windows-1252"),
        };
        let alternatives = document.definitions.iter().flat_map(|rule| &rule.alternatives);
        let mut exprs = alternatives.flat_map(|alternative| alternative.expr.with_parts());
        exprs.find_map(|Expr { kind, span }| {
            let text = match kind {
                ExprKind::Text { text, .. } => text.clone(),
                ExprKind::Char(character) => character.to_string(),
                _ => return None,
            };
            let is_suspect =
                if self == Self::Utf8 { !text.is_ascii() } else { !is_likely_western(&text) };
            let message = format!(
                "the file was read as {read_as}, which makes this terminal unlikely; {other}"
            );
            let help = "save the file as UTF-8 with a byte-order mark";
            is_suspect.then(|| Diagnostic::guess(*span, message).help(help))
        })
    }

    /// A warning at the first error, if a wrong guess would explain its line, as when the guess
    /// garbles an arrow.
    pub fn cause(self, text: &str, found: &Diagnostics) -> Option<Diagnostic> {
        let error = found.iter().find(|one| one.is_error())?;
        let (Self::Windows, Place::Span(span)) = (self, error.place()) else { return None };
        let start = text.get(..span.start)?.rfind('\n').map_or(0, |end| end + 1);
        let message = "the file was read as Windows-1252, which makes this line unlikely; it may be in another code page, such as GBK";
        (!is_likely_western(text[start..].lines().next()?))
            .then(|| Diagnostic::guess(span, message).help("save the file as UTF-8"))
    }
}

/// The character of a byte in Windows-1252. Files that are said to be Latin-1 are really in this
/// encoding, which has printable characters from 0x80 on.
fn windows_1252(byte: u8) -> char {
    const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS.chars().nth(index.into()));
    special.unwrap_or(char::from(byte))
}
