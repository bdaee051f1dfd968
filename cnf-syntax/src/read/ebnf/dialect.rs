//! What the marks of one file mean, as far as the file itself shows it.

use crate::read::extended::Emptiness;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Dialect {
    /// The arrow is `::=`.
    pub is_w3c: bool,
    /// The file is for the parser generator REx, where `.` is any character.
    pub is_rex: bool,
    /// `[ ]` is an option and `{ }` a repeat.
    pub has_options: bool,
    /// A `?` after a blank begins prose, even where it could make an option of the item before it.
    pub has_prose: bool,
    /// Commas join the items of a sequence, so blanks join the words of a name.
    pub has_commas: bool,
    /// A `/` stands between some alternatives.
    pub has_slashes: bool,
    pub escapes: Escapes,
}

/// Where a backslash begins an escape.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Escapes {
    #[default]
    None,
    /// In double quotes, as in Go's specification.
    Go,
    /// In double quotes, in a file that could as well be Wirth's.
    AssumedGo,
    /// In both kinds of quotes, and in classes.
    Everywhere,
}

impl Dialect {
    pub fn emptiness(self) -> Emptiness {
        if self.is_w3c && !self.has_commas { Emptiness::Alternative } else { Emptiness::Anywhere }
    }
}

pub(super) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
