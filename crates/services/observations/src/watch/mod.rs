//! The watch: reported values that challenge a record become candidates, which the rapporteur dismisses or hands over.

pub(crate) mod commands;
pub(crate) mod domain;
mod messages;
pub(crate) mod reactions;
pub(crate) mod views;
