//! An admin's pages: people, organisations, and whom the archive trusts.

pub(super) mod authorities;
pub(super) mod grants;
pub(super) mod organisations;
pub(super) mod people;
