//! Finds and loads grammar files, and has cargo watch them.

use crate::options::File;
use cnf_grammar::Format;
use proc_macro2::TokenStream;
use quote::quote;
use std::path::{Path, PathBuf};

pub struct LoadedFile {
    /// The path that messages show.
    pub path: String,
    pub format: Format,
    pub contents: Vec<u8>,
    /// Items that make cargo rebuild when the file, or the variable in its path, changes.
    pub watch: TokenStream,
}

/// The format of `file`: the one in its own attribute, else the one for all files, else the one that its path
/// implies.
pub fn format(file: &File, shared_format: Option<Format>) -> Option<Format> {
    let implied =
        || if file.text.is_some() { Some(Format::Grammar) } else { Format::from_path(&file.path) };
    file.format.or(shared_format).or_else(implied)
}

/// The folder that the paths of grammar files are relative to.
pub fn base() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// An item that makes cargo rebuild when the file changes.
pub fn watch(path: &Path) -> std::io::Result<TokenStream> {
    let full = std::path::absolute(path)?.to_string_lossy().into_owned();
    Ok(quote!(
        const _: () = {
            let _ = ::core::include_bytes!(#full);
        };
    ))
}

pub fn load(file: &File, shared_format: Option<Format>) -> Result<LoadedFile, String> {
    if let Some((text, format)) = file.text.as_ref().zip(format(file, shared_format)) {
        // With a byte-order mark, the reader does not have to guess the encoding.
        let contents = format!("\u{FEFF}{text}").into_bytes();
        return Ok(LoadedFile {
            path: file.path.clone(),
            format,
            contents,
            watch: TokenStream::new(),
        });
    }
    let (variable, rest) = split_variable(&file.path);
    let mut path = rest.to_owned();
    if let Some(variable) = variable {
        let value = std::env::var(variable)
            .map_err(|cause| format!("cannot expand `${variable}`: {cause}"))?;
        path.insert_str(0, &value);
    }
    let format = format(file, shared_format).or_else(|| Format::from_path(&path)).ok_or(
        "the extension of this file names no format\n\
         help: use `.abnf`, `.bnf`, `.cfg`, `.ebnf`, `.forlan`, `.g4`, `.grammar` or `rfc….txt`, or add an option such as `format = \"abnf\"`",
    )?;
    let full = base().join(&path);
    let cannot_read = |cause| {
        format!("cannot read {path}: {cause}\nhelp: a path is relative to the crate's `Cargo.toml`")
    };
    let contents = std::fs::File::open(&full)
        .and_then(cnf_grammar::__private::read_contents)
        .map_err(cannot_read)?;
    let mut watch = watch(&full).map_err(cannot_read)?;
    watch.extend(variable.map(|name| {
        quote!(
            const _: () = {
                let _ = ::core::option_env!(#name);
            };
        )
    }));
    Ok(LoadedFile { path, format, contents, watch })
}

/// Splits `path` into the name in a leading `$NAME` or `${NAME}`, and the rest.
fn split_variable(path: &str) -> (Option<&str>, &str) {
    let Some(rest) = path.strip_prefix('$') else { return (None, path) };
    let end =
        rest.find(|next: char| !next.is_ascii_alphanumeric() && next != '_').unwrap_or(rest.len());
    let (name, rest) = rest
        .strip_prefix('{')
        .and_then(|braced| braced.split_once('}'))
        .unwrap_or(rest.split_at(end));
    if name.is_empty() { (None, path) } else { (Some(name), rest) }
}
