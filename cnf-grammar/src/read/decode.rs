//! From a file as it was saved to clean text. Lines keep their numbers.

use crate::limits::FILE_BYTES;

/// A file's contents; of one that is too large or endless, just enough for the reader to refuse it.
pub fn read_contents(file: impl std::io::Read) -> std::io::Result<Vec<u8>> {
    let mut contents = Vec::new();
    std::io::Read::read_to_end(&mut file.take(FILE_BYTES as u64 + 1), &mut contents)?;
    Ok(contents)
}

pub(super) fn decode(bytes: &[u8], has_pages: bool) -> Result<String, String> {
    if bytes.len() > FILE_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", FILE_BYTES >> 20));
    }
    let text = characters(bytes)?;
    // DOS editors end a file with Ctrl-Z, and converters repeat the byte-order mark or the CR.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Ok(if has_pages { without_page_breaks(&text) } else { text })
}

fn characters(bytes: &[u8]) -> Result<String, String> {
    // Without a byte-order mark, the zeros beside the first ASCII character tell the encoding.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Ok(text.to_owned()),
            // Latin-1 all but never happens to form a UTF-8 sequence, so such a file is a mix.
            Err(error) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
                let line =
                    1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
                Err(format!(
                    "line {line} is not UTF-8, but other parts of the file are; save it as UTF-8"
                ))
            }
            Err(_) => Ok(bytes.iter().map(|&byte| latin1(byte)).collect()),
        },
    }
}

/// What is saved as Latin-1 is Windows-1252, which has printable characters from 0x80 on.
fn latin1(byte: u8) -> char {
    const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS.chars().nth(index.into()));
    special.unwrap_or(char::from(byte))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<_, _>>();
    text.ok()
        .filter(|_| rest.is_empty())
        .ok_or("it starts as UTF-16, but is not valid UTF-16".to_owned())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect::<Option<_>>();
    text.filter(|_| rest.is_empty())
        .ok_or("it starts as UTF-32, but is not valid UTF-32".to_owned())
}

/// Blanks the footer and the header at each page break of an RFC or an Internet-Draft.
fn without_page_breaks(text: &str) -> String {
    let lines =
        text.split('\n').map(|line| if is_footer(line) || is_header(line) { "" } else { line });
    lines.collect::<Vec<_>>().join("\n")
}

/// `Author      Standards Track      [Page 12]`
fn is_footer(line: &str) -> bool {
    let page = line.trim_end().strip_suffix(']').and_then(|rest| rest.rsplit_once("[Page "));
    page.is_some_and(|(before, number)| {
        is_number(number.trim()) && !before.contains(['=', ';', '"'])
    })
}

/// `RFC 3986      Title      January 2005`
fn is_header(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().collect();
    match words[..] {
        ["RFC", number, .., year] => is_number(number) && is_number(year),
        [draft, .., year] => draft.eq_ignore_ascii_case("Internet-Draft") && is_number(year),
        _ => false,
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
