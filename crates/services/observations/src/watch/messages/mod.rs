//! The domain's types to and from the messages of `proto/`.

mod candidate;
mod handover;
mod sighting;

pub(super) use candidate::CandidateStream;
pub(super) use sighting::standing_records;
