//! A string of several terminals, as the author wrote it.

use super::InputKind;
use super::values::Values;
use crate::util::collections::CollectVec;

#[derive(Clone)]
pub(crate) struct Literal {
    /// The text, in UTF-8 if the grammar reads characters.
    pub bytes: Vec<u8>,
    pub any_case: bool,
}

impl Literal {
    /// The string of the least value of each terminal.
    pub fn of_values<'a>(kind: InputKind, terminals: impl Iterator<Item = &'a Values>) -> Self {
        let values = terminals.map(|values| values.ranges()[0].0);
        let bytes = match kind {
            InputKind::Bytes => values.map(|value| value as u8).collect_vec(),
            _ => values.filter_map(char::from_u32).collect::<String>().into_bytes(),
        };
        Self { bytes, any_case: false }
    }

    /// The literal as the rule language writes it.
    pub fn spelling(&self) -> String {
        let suffix = if self.any_case { "i" } else { "" };
        match str::from_utf8(&self.bytes) {
            Ok(text) => format!("{text:?}{suffix}"),
            Err(_) => format!("b\"{}\"{suffix}", self.bytes.escape_ascii()),
        }
    }

    /// The literal as the runtime's tables have it: a quote and its text, or its spelling if it is
    /// not UTF-8.
    pub fn text(&self) -> String {
        str::from_utf8(&self.bytes).map_or_else(|_| self.spelling(), |text| format!("\"{text}"))
    }
}
