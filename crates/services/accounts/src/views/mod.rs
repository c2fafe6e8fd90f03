//! Tables and queries. None of the tables follows from events, so commands and reactions write them directly.

pub(crate) mod credentials;
pub(crate) mod grants;
pub(crate) mod inbox;
pub(crate) mod organisations;
pub(crate) mod people;
pub(crate) mod security;
