//! In a tree grammar for `value`, each node has a code in place of its alternative: a role, and an
//! operation's number.

/// The number of low bits of a node's code that hold its [`Role`]. The other bits hold the operation's
/// number.
pub const ROLE_BITS: u32 = 3;

/// How many operations a code has room for.
pub const MAX_OPERATIONS: usize = 1 << 17;

/// What a node is, in a tree of operations. The lowest bit says that the node leaves no value, and the
/// highest bit that the node is only a piece of an operation.
#[derive(Clone, Copy)]
pub enum Role {
    /// An operation that leaves a value.
    Value = 0,
    /// An operation that leaves no value.
    Silent = 1,
    /// A lexer's token, whose operations are in a tree of its characters.
    Token = 2,
    /// The last symbol of an operation that has several symbols and leaves a value.
    LastOfValue = 4,
    /// The last symbol of an operation that has several symbols and leaves no value.
    LastOfSilent = 5,
    /// The first symbol of an operation that has several symbols.
    FirstPiece = 6,
    /// A symbol in the middle of an operation, which matters to the operation's span.
    Piece = 7,
}

impl Role {
    /// The code of a node.
    #[inline(always)]
    pub fn code(self, operation: usize) -> u32 {
        (operation as u32) << ROLE_BITS | self as u32
    }

    /// Whether a node is a whole operation, and not a piece.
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
