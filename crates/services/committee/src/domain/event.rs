//! What a committee and the rapporteur can do to a case.

use super::ballot::{Ballot, Tally, Vote};
use super::deliberation::{Addressee, Comment, Committee, Conflict, Finding, Request};
use super::refusal::Refusal;
use super::verdict::Verdict;
use contracts::ids::{CaseId, CommitteeId, EventId, PersonId, RequestId};
use contracts::{Author, PendingClaim};
use jiff::Timestamp;
use phrasebook::Phrase;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Event {
    CaseDeclined { reason: String },
    CommitteeFormed(Committee),
    CommitteeRegrouped { id: CommitteeId, judged_with: Vec<CaseId> },
    RequestMade(Request),
    RequestAnswered { request: RequestId, answer: String },
    RequestWithdrawn { request: RequestId, to: Addressee },
    CommentPosted(Comment),
    FindingRecorded(Finding),
    FindingWithdrawn(EventId),
    ConflictDeclared(Conflict),
    ConflictWithdrawn(PersonId),
    BallotOpened(Ballot),
    VoteCast(Vote),
    EverybodyVoted,
    BallotVoided { cause: Phrase },
    BallotClosed(Tally),
    VerdictIssued(Verdict),
    EvaluationAnnounced(Box<PendingClaim>),
    AnnouncementWithdrawn,
    AuthorsChanged(Vec<Author>),
    RejectionReleased { verdict: EventId },
    CaseReopened { reason: Reopening, at: Timestamp },
}

/// Why a case is reopened.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Reopening {
    /// In the rapporteur's own words.
    Stated(String),
    /// Its record has been put under review.
    Review,
}

/// What a rule gives.
pub(crate) type Decision = Result<Vec<Event>, Refusal>;
