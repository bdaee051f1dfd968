//! What a forest of steps has in place of a node's alternative.

/// The low bits of a node's code, which hold its [`Role`]. A step's number is in the others.
pub const ROLE_BITS: u32 = 3;

/// How many steps a code has room for.
pub const MAX_STEPS: usize = 1 << 17;

/// What a node is in a forest of steps. The lowest bit says that it leaves no value, and the highest
/// that it is a piece.
#[derive(Clone, Copy)]
pub enum Role {
    /// A step that leaves a value.
    Value = 0,
    /// A step that leaves none.
    Silent = 1,
    /// A lexer's token, whose steps are in a tree of its characters.
    Token = 2,
    /// The last symbol of a step that has several, and leaves a value.
    LastOfValue = 4,
    /// The same for one that leaves none.
    LastOfSilent = 5,
    /// Its first symbol.
    FirstPiece = 6,
    /// A further one, which matters to its span.
    Piece = 7,
}

#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
impl Role {
    /// The code of a node.
    #[inline(always)]
    pub fn code(self, step: usize) -> u32 {
        (step as u32) << ROLE_BITS | self as u32
    }

    /// Whether a node is no piece.
    #[inline(always)]
    pub fn is_whole(node: u32) -> bool {
        node & 4 == 0
    }

    #[inline(always)]
    pub(crate) fn leaves_value(node: u32) -> bool {
        node & 1 == 0
    }

    #[inline(always)]
    pub(crate) fn is_of(self, node: u32) -> bool {
        node % (1 << ROLE_BITS) == self as u32
    }
}
