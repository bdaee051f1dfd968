//! Turns a file as it was saved into clean text, with plain line ends and no page breaks. Lines
//! keep their numbers.

use super::encoding::{Guess, characters};
use super::format::Format;
use crate::limits::FILE_BYTES;

/// Reads a file's contents. Of a file that is too large or endless, it reads just enough for the
/// reader to refuse the file.
pub fn read_contents(file: impl std::io::Read) -> std::io::Result<Vec<u8>> {
    let mut contents = Vec::new();
    std::io::Read::read_to_end(&mut file.take(FILE_BYTES as u64 + 1), &mut contents)?;
    Ok(contents)
}

pub(super) fn decode(bytes: &[u8], format: Format) -> Result<(String, Guess), String> {
    if bytes.len() > FILE_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", FILE_BYTES >> 20));
    }
    let (text, guess) = characters(bytes)?;
    // DOS editors end a file with Ctrl-Z, and converters repeat the byte-order mark or the CR.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Ok((if format.has_pages() { without_page_breaks(&text) } else { text }, guess))
}

/// Blanks the footer and the header at each page break of an RFC or an Internet-Draft.
fn without_page_breaks(text: &str) -> String {
    let lines = text.split_inclusive('\n');
    lines.map(|line| if is_footer(line) || is_header(line) { "\n" } else { line }).collect()
}

/// Whether `line` is like `Author      Standards Track      [Page 12]`.
fn is_footer(line: &str) -> bool {
    let page = line.trim_end().strip_suffix(']').and_then(|rest| rest.rsplit_once("[Page "));
    page.is_some_and(|(before, number)| {
        is_number(number.trim()) && !before.contains(['=', ';', '"'])
    })
}

/// Whether `line` is like `RFC 3986      Title      January 2005`.
fn is_header(line: &str) -> bool {
    let mut words = line.split_whitespace();
    match (words.next(), words.next_back().is_some_and(is_number)) {
        (Some("RFC"), true) => words.next().is_some_and(is_number),
        (Some(draft), true) => draft.eq_ignore_ascii_case("Internet-Draft"),
        _ => false,
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
