//! Keeps the caches of a grammar between calls.
//!
//! With `std`, a call takes the slot that its thread had last, or another if that is in use. So no
//! thread waits, a new thread finds a warm cache, and there are as many caches as calls have run at
//! once. Without `std` there is no lock to keep them under, and each call or matcher has its own.

#[cfg(feature = "std")]
mod shared;
#[cfg(feature = "std")]
mod slots;
#[cfg(not(feature = "std"))]
mod unshared;

#[cfg(feature = "std")]
use shared as chosen;
#[cfg(not(feature = "std"))]
use unshared as chosen;

#[cfg(feature = "__build")]
pub(crate) use chosen::Claim;
pub use chosen::{Caches, TreeCaches};
