//! The kinds of field in a table, as a builder writes them. Each kind is a module with an `Owned`
//! type and `write`.

use alloc::vec::Vec;

/// Writes where each of some lists ends, after a 0 for the start of the first.
fn write_ends(lengths: impl Iterator<Item = usize>, out: &mut Vec<u8>) {
    let mut ends = Vec::from([0]);
    let mut end = 0;
    for length in lengths {
        end += length as u32;
        ends.push(end);
    }
    u32s::write(&ends, out);
}

pub mod number {
    pub type Owned = usize;

    pub fn write(value: &usize, out: &mut super::Vec<u8>) {
        let value = u32::try_from(*value).expect("the builder's limits keep tables small");
        out.extend_from_slice(&value.to_le_bytes());
    }
}

pub mod flag {
    pub type Owned = bool;

    pub fn write(value: &bool, out: &mut super::Vec<u8>) {
        super::number::write(&usize::from(*value), out);
    }
}

pub mod bytes {
    pub type Owned = super::Vec<u8>;

    pub fn write(value: &[u8], out: &mut super::Vec<u8>) {
        super::number::write(&value.len(), out);
        out.extend_from_slice(value);
    }
}

macro_rules! array_field {
    ($module:ident, $item:ty) => {
        pub mod $module {
            pub type Owned = super::Vec<$item>;

            pub fn write(items: &[$item], out: &mut super::Vec<u8>) {
                super::number::write(&size_of_val(items), out);
                for item in items {
                    out.extend_from_slice(&item.to_le_bytes());
                }
            }
        }
    };
}
array_field!(u32s, u32);
array_field!(u64s, u64);

pub mod lists {
    use super::{Vec, u32s, write_ends};

    pub type Owned = Vec<Vec<u32>>;

    pub fn write(lists: &[Vec<u32>], out: &mut Vec<u8>) {
        write_ends(lists.iter().map(Vec::len), out);
        u32s::write(&lists.concat(), out);
    }
}

pub mod sets {
    use super::{Vec, bytes, write_ends};

    /// The members of each set, ascending.
    pub type Owned = Vec<Vec<u32>>;

    fn by_word(set: &[u32]) -> impl Iterator<Item = &[u32]> {
        set.chunk_by(|left, right| left / 64 == right / 64)
    }

    pub fn write(sets: &[Vec<u32>], out: &mut Vec<u8>) {
        write_ends(sets.iter().map(|set| by_word(set).count()), out);
        let mut words = Vec::new();
        let mut rank = 0;
        for members in sets.iter().flat_map(|set| by_word(set)) {
            let bits = members.iter().fold(0, |bits, member| bits | 1 << (member % 64));
            let index = u128::from(members[0] / 64);
            words.extend_from_slice(&(rank << 96 | index << 64 | bits).to_le_bytes());
            rank += members.len() as u128;
        }
        bytes::write(&words, out);
    }
}

pub mod strings {
    use super::{Vec, bytes, write_ends};
    use alloc::string::String;

    pub type Owned = Vec<String>;

    pub fn write(strings: &[String], out: &mut Vec<u8>) {
        write_ends(strings.iter().map(String::len), out);
        bytes::write(strings.concat().as_bytes(), out);
    }
}
