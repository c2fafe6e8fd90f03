//! A committee, and what its members say and ask for.

use contracts::ids::{CaseId, CommentId, CommitteeId, Organisation, PersonId, RequestId};
use jiff::Timestamp;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Committee {
    pub(crate) id: CommitteeId,
    pub(crate) members: Vec<PersonId>,
    /// The other cases that it judges.
    pub(crate) judged_with: Vec<CaseId>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Addressee {
    /// For evidence.
    Submitter,
    /// For a calibration.
    Laboratory(Organisation),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Request {
    pub(crate) id: RequestId,
    pub(crate) to: Addressee,
    pub(crate) question: String,
    pub(crate) at: Timestamp,
    pub(crate) answer: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Comment {
    pub(crate) id: CommentId,
    pub(crate) author: PersonId,
    pub(crate) at: Timestamp,
    pub(crate) text: String,
    pub(crate) reply_to: Option<CommentId>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Finding {
    pub(crate) author: PersonId,
    /// No rule looks into it.
    pub(crate) stated: contracts::Finding,
}

/// A member's conflict of interest.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Conflict {
    pub(crate) member: PersonId,
    pub(crate) text: String,
    pub(crate) recused: bool,
}
