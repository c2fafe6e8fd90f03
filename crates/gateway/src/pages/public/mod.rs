//! The archive, for anybody.

pub(super) mod api_docs;
pub(super) mod category;
mod challenge;
pub(super) mod crawlers;
pub(super) mod elements;
pub(super) mod home;
mod linked_data;
pub(super) mod press;
mod publication;
pub(super) mod record;
pub(super) mod region;
pub(super) mod regions;
pub(super) mod report;
pub(super) mod search;
pub(super) mod verdicts;
pub(super) mod verify;
mod writing;
