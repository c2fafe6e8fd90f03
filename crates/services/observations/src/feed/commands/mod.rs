//! Taking in messages and files, and what the rapporteur says of a gap.

mod downloads;
pub(super) mod effects;
pub(crate) mod expiry;
pub(crate) mod files;
pub(crate) mod gaps;
pub(super) mod intake;
pub(super) mod legacy;
pub(crate) mod posted;
