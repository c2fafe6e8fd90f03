//! The pages of a case, for everybody who has a part in it: its submitter, a laboratory, its committee and the
//! rapporteur. Each is offered only what they can do.

pub(super) mod dossier;
pub(super) mod press;
pub(super) mod preview;
pub(super) mod queue;
pub(super) mod report;
mod view;
