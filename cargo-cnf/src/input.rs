//! Reads and decodes inputs, from files and from standard input.

use crate::output::Fault;
use cnf_grammar::__private::{Visible, Wide, decode_text, line_and_column};
use std::io::{self, BufRead, BufReader, Cursor};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

/// The most bytes of one input, which is held in memory.
const MAX_BYTES: usize = 1 << 30;

/// The most bytes of a file that is decoded, which may grow threefold.
const MAX_DECODED_BYTES: usize = 128 << 20;

pub const UTF8_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".to_owned() } else { Visible(path.display()).to_string() }
}

pub fn cannot_read(path: &Path, cause: &io::Error) -> Fault {
    format!("cannot read {}: {cause}", name(path)).into()
}

pub fn open(path: &Path) -> Result<Box<dyn BufRead>, Fault> {
    static STANDARD_INPUT_IS_USED: AtomicBool = AtomicBool::new(false);
    if !is_standard(path) {
        let file = std::fs::File::open(path).map_err(|cause| cannot_read(path, &cause))?;
        Ok(Box::new(BufReader::new(file)))
    } else if STANDARD_INPUT_IS_USED.swap(true, Ordering::Relaxed) {
        Err("standard input can be read only once; name a file for the grammar or for the input"
            .into())
    } else {
        Ok(Box::new(io::stdin().lock()))
    }
}

/// How much of a file is one input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    File,
    Line,
}

/// How a file is decoded before the grammar sees it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Decoding {
    /// The bytes stay as they are, since a format may forbid a byte-order mark.
    Exact,
    /// A byte-order mark decides the encoding, and is left out.
    ByMark,
    /// Like `ByMark`, but UTF-16 and UTF-32 are also recognized without a mark.
    Unicode,
    /// Like `Unicode`, and any other file that is not UTF-8 is read as Windows-1252.
    Any,
}

pub fn open_decoded(path: &Path, decoding: Decoding) -> Result<Box<dyn BufRead>, Fault> {
    let mut source = open(path)?;
    let start = source.fill_buf().map_err(|cause| cannot_read(path, &cause))?;
    let is_whole = match decoding {
        Decoding::Exact => return Ok(source),
        Decoding::ByMark => {
            start.contains(&0)
                && matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..])
        }
        Decoding::Unicode => Wide::of(start).is_some(),
        Decoding::Any => true,
    };
    if !is_whole {
        let mark = if start.starts_with(UTF8_MARK) { UTF8_MARK.len() } else { 0 };
        source.consume(mark);
        return Ok(source);
    }
    let bytes = read_up_to(path, &mut source, Unit::File, MAX_DECODED_BYTES)?;
    let text =
        decode_text(&bytes).map_err(|cause| format!("cannot read {}: {cause}", name(path)))?;
    Ok(Box::new(Cursor::new(text)))
}

/// Reads one input: up to the end of `source`, or up to and including the next line end.
pub fn read_input(path: &Path, source: &mut dyn BufRead, unit: Unit) -> Result<Vec<u8>, Fault> {
    read_up_to(path, source, unit, MAX_BYTES)
}

fn read_up_to(
    path: &Path,
    source: &mut dyn BufRead,
    unit: Unit,
    most: usize,
) -> Result<Vec<u8>, Fault> {
    let mut bytes = Vec::new();
    while !(unit == Unit::Line && bytes.ends_with(b"\n")) {
        let mut part = match source.fill_buf() {
            Ok([]) => break,
            Ok(part) => part,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            Err(cause) => return Err(cannot_read(path, &cause)),
        };
        if unit == Unit::Line {
            part = part.split_inclusive(|&byte| byte == b'\n').next().unwrap_or(part);
        }
        let length = bytes.len() + part.len();
        if length > most {
            let name = name(path);
            let limit = most >> 20;
            return Err(format!(
                "{name} has an input larger than the limit of {limit} MiB; split it"
            )
            .into());
        }
        if length > bytes.capacity() {
            let more = length.max(2 * bytes.len()).min(most) - bytes.len();
            bytes
                .try_reserve_exact(more)
                .map_err(|_| cannot_read(path, &io::ErrorKind::OutOfMemory.into()))?;
        }
        bytes.extend_from_slice(part);
        let read = part.len();
        source.consume(read);
    }
    Ok(bytes)
}

pub fn without_line_end(line: &[u8]) -> &[u8] {
    line.strip_suffix(b"\n").map_or(line, |line| line.strip_suffix(b"\r").unwrap_or(line))
}

/// `name:line:column` of an offset into `bytes`, which start on `first_line`.
pub fn place(path: &Path, bytes: &[u8], offset: usize, first_line: usize) -> String {
    let (line, column) = line_and_column_in_file(bytes, offset, first_line);
    format!("{}:{line}:{column}", name(path))
}

/// The line and column of an offset into `bytes`, which start on `first_line`.
pub fn line_and_column_in_file(bytes: &[u8], offset: usize, first_line: usize) -> (usize, usize) {
    let (line, column) = line_and_column(bytes, offset, true);
    (first_line - 1 + line, column)
}
