//! What a forest of operations has in place of a node's alternative.

/// The low bits of a node's code, which hold its [`Role`]. An operation's number is in the others.
pub const ROLE_BITS: u32 = 3;

/// How many operations a code has room for.
pub const MAX_OPERATIONS: usize = 1 << 17;

/// What a node is in a forest of operations. The lowest bit says that it leaves no value, and the highest
/// that it is a piece.
#[derive(Clone, Copy)]
pub enum Role {
    /// An operation that leaves a value.
    Value = 0,
    /// An operation that leaves none.
    Silent = 1,
    /// A lexer's token, whose operations are in a tree of its characters.
    Token = 2,
    /// The last symbol of an operation that has several, and leaves a value.
    LastOfValue = 4,
    /// The same for one that leaves none.
    LastOfSilent = 5,
    /// Its first symbol.
    FirstPiece = 6,
    /// A further one, which matters to its span.
    Piece = 7,
}

impl Role {
    /// The code of a node.
    #[inline(always)]
    pub fn code(self, operation: usize) -> u32 {
        (operation as u32) << ROLE_BITS | self as u32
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
