//! Forming a committee, and what it does before it votes.

use super::{Case, Decision, Refusal};
use contracts::*;

/// Of the timeline. It keeps the proceedings within one message, and leaves ballots and verdicts always possible.
const MAX_HAPPENINGS: usize = 1000;

impl Case {
    fn with_room(&self, event: impl Into<Event>) -> Decision {
        self.in_progress()?;
        if self.record.timeline.len() < MAX_HAPPENINGS { Ok(vec![event.into()]) } else { Err(Refusal::Full) }
    }

    pub(crate) fn decline(&self, reason: String) -> Decision {
        self.in_progress()?;
        if self.record.members.is_empty() {
            Ok(vec![CaseDeclined { reason }.into()])
        } else {
            Err(Refusal::HasCommittee)
        }
    }

    pub(crate) fn form(&self, committee: CommitteeFormed) -> Decision {
        self.in_progress()?;
        self.changed_by(committee, "The committee was formed anew")
    }

    pub(crate) fn request(&self, request: Request) -> Decision {
        self.with_room(RequestMade { request: Some(request) })
    }

    /// `is_asked` says whether the caller is the laboratory that a request names, or for an empty name the submitter.
    pub(crate) fn answer(&self, request_id: String, answer: String, is_asked: impl Fn(&str) -> bool) -> Decision {
        let request =
            self.record.requests.iter().find(|request| request.id == request_id && is_asked(&request.laboratory));
        if !request.ok_or(Refusal::Unknown("request"))?.answer.is_empty() {
            return Err(Refusal::AlreadyAnswered);
        }
        self.in_progress()?;
        self.changed_by(RequestAnswered { request_id, answer }, "A request was answered")
    }

    pub(crate) fn comment(&self, comment: Comment) -> Decision {
        if !comment.reply_to.is_empty() && self.record.comments.iter().all(|earlier| earlier.id != comment.reply_to) {
            return Err(Refusal::Field("reply_to", "is not a comment on this case".into()));
        }
        self.with_room(CommentPosted { comment: Some(comment) })
    }

    pub(crate) fn record_finding(&self, finding: Finding) -> Decision {
        self.with_room(FindingRecorded { finding: Some(finding) })
    }

    /// A member who stands aside leaves an open ballot, and their vote with them. Its quorum stays as it was fixed.
    pub(crate) fn declare(&self, conflict: Conflict) -> Decision {
        if !self.record.members.contains(&conflict.member) {
            return Err(Refusal::NotInElectorate);
        }
        self.with_room(ConflictDeclared { conflict: Some(conflict) })
    }
}
