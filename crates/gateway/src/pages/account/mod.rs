//! The ways in, and the pages of a person's own account.

pub(super) mod federation;
pub(super) mod inbox;
pub(super) mod invitation;
pub(super) mod password;
mod providers;
pub(super) mod security;
pub(super) mod sign_in;
pub(super) mod tokens;
pub(super) mod welcome;
