//! Stands in for `details` where there is no allocator: an error then has only its kind and place.

use super::{Error, Found, Position};
use core::fmt;

impl Error {
    pub(super) fn found_word_or_token(&self) -> Option<Found<'_>> {
        None
    }

    pub(super) fn write_expected(&self, _: &mut fmt::Formatter<'_>) -> Result<bool, fmt::Error> {
        Ok(false)
    }

    pub(super) fn action_message(&self) -> Option<&str> {
        None
    }

    pub(super) fn unfinished_token(&self) -> Option<&str> {
        None
    }

    pub(super) fn place_in_token(&self) -> Option<Position> {
        None
    }

    pub(super) fn hint(&self) -> &'static str {
        ""
    }
}
