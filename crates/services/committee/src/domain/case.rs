//! A case as its committee knows it, folded from its events.

use super::ballot::{Ballot, Status, Tally};
use super::deliberation::{Addressee, Committee, Conflict, Finding, Request};
use super::dossier::{Change, Claim, Dossier, Note};
use super::event::Event;
use super::history::History;
use super::refusal::Refusal;
use super::verdict::Ruling;
use contracts::ids::{CommentId, EventId, Organisation, PersonId};
use contracts::{Author, PendingClaim};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};

/// It keeps the proceedings within one message, and leaves ballots and verdicts always possible.
const MAX_EVENTS: usize = 1000;

/// How a case ends, until it is reopened.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Closure {
    Accepted,
    Rejected,
    Declined,
    Withdrawn,
}

impl Closure {
    fn by(ruling: &Ruling) -> Self {
        if ruling.rejects() { Self::Rejected } else { Self::Accepted }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Case {
    /// `None` until the filing has been heard of, which the checks' findings can overtake.
    pub(crate) submitter: Option<Organisation>,
    pub(crate) dossier: Dossier,
    pub(crate) committee: Option<Committee>,
    pub(crate) requests: Vec<Request>,
    /// By the event that recorded each.
    pub(crate) findings: Vec<(EventId, Finding)>,
    pub(crate) conflicts: Vec<Conflict>,
    pub(crate) ballots: Vec<Ballot>,
    pub(crate) history: History,
    /// What has happened since the verdict that may call for reopening.
    pub(crate) flags: Vec<Phrase>,
    pub(crate) authors: Vec<Author>,
    pub(super) announced: Option<PendingClaim>,
    pub(super) comments: Vec<CommentId>,
    pub(super) closure: Option<Closure>,
    /// The dossier's version at the last verdict.
    pub(super) decided_version: u32,
    /// The number of notes and events.
    pub(super) event_count: usize,
}

impl Case {
    pub(crate) fn receive(&mut self, submitter: Organisation, claim: Claim, is_tracked: bool) {
        self.dossier.is_tracked = is_tracked;
        self.submitter = Some(submitter);
        self.dossier.claim = Some(claim);
    }

    pub(crate) fn note(&mut self, note: Note) {
        self.event_count += 1;
        let has_a_verdict = self.history.in_force().is_some();
        // In words, since an earlier release stored the sentence.
        let is_flagged = || self.flags.iter().any(|flag| flag.english() == note.description.english());
        if has_a_verdict && note.may_upset_a_verdict() && !is_flagged() {
            self.flags.push(note.description.clone());
        }
        if note.material {
            self.dossier_changed(note.description.clone());
        }
        if note.change == Some(Change::Withdrawn) && !has_a_verdict {
            self.closure = Some(Closure::Withdrawn);
        }
        if let Some(Change::Reviewed(standing)) = &note.change {
            self.history.reviewed(note.event.clone(), standing.clone());
        }
        self.dossier.take_in(note);
    }

    pub(crate) fn apply(&mut self, id: EventId, event: Event) {
        self.event_count += 1;
        match event {
            Event::CaseDeclined { .. } => {
                self.history.declined();
                self.announced = None;
                let earlier = self.history.in_force().map(|verdict| Closure::by(&verdict.ruling));
                self.closure = Some(earlier.unwrap_or(Closure::Declined));
            }
            Event::CommitteeFormed(committee) => {
                self.committee = Some(committee);
                self.dossier_changed(phrase!("void-committee-formed-anew"));
            }
            Event::CommitteeRegrouped { id, judged_with } => {
                self.committee = self.committee.take().map(|sitting| Committee { id, judged_with, ..sitting });
            }
            Event::RequestMade(request) => self.requests.push(request),
            Event::RequestAnswered { request, answer } => {
                if let Some(request) = self.requests.iter_mut().find(|made| made.id == request) {
                    request.answer = Some(answer);
                }
                self.dossier_changed(phrase!("void-request-answered"));
            }
            Event::RequestWithdrawn { request, .. } => self.requests.retain(|made| made.id != request),
            Event::CommentPosted(comment) => self.comments.push(comment.id),
            Event::FindingRecorded(finding) => self.findings.push((id, finding)),
            Event::FindingWithdrawn(withdrawn) => self.findings.retain(|(id, _)| *id != withdrawn),
            Event::ConflictDeclared(conflict) => {
                if conflict.recused {
                    self.change_open_ballot(|ballot| ballot.excuse(&conflict.member));
                }
                self.conflicts.push(conflict);
            }
            Event::ConflictWithdrawn(member) => self.conflicts.retain(|conflict| conflict.member != member),
            Event::EverybodyVoted => {}
            Event::BallotOpened(ballot) => self.ballots.push(ballot),
            Event::VoteCast(vote) => self.change_open_ballot(|ballot| ballot.take(vote)),
            Event::BallotVoided { cause } => {
                self.lapse(cause.clone());
                self.change_open_ballot(|ballot| ballot.status = Status::Voided { cause });
            }
            Event::BallotClosed(tally) => self.change_open_ballot(|ballot| ballot.status = Status::Closed(tally)),
            Event::VerdictIssued(verdict) => {
                self.closure = Some(Closure::by(&verdict.ruling));
                self.flags.clear();
                self.announced.take_if(|_| verdict.is_private());
                self.decided_version = self.dossier.version;
                self.history.decided(id, verdict);
            }
            Event::EvaluationAnnounced(claim) => self.announced = Some(*claim),
            Event::AnnouncementWithdrawn => self.announced = None,
            Event::AuthorsChanged(authors) => self.authors = authors,
            Event::RejectionReleased { verdict } => self.history.released(verdict),
            Event::CaseReopened { at, .. } => {
                self.announced = self.announcement(at).cloned();
                self.history.reopened(at);
                if self.history.in_force().is_none() {
                    self.flags.clear();
                }
                self.closure = None;
                self.dossier.version += 1;
            }
        }
    }

    /// Releases up to 0.2.0 stored no event when a closed ballot lapsed, so that follows from the change itself.
    fn dossier_changed(&mut self, cause: Phrase) {
        self.lapse(cause);
        self.dossier.version += 1;
    }

    fn lapse(&mut self, cause: Phrase) {
        if let Some(tally) = self.valid_tally()
            && let Some(ballot) = self.ballots.last_mut()
        {
            ballot.status = Status::Lapsed { tally, cause };
        }
    }

    /// The tally that a verdict would rest on: the last ballot had a quorum, and the dossier has not changed since.
    pub(super) fn valid_tally(&self) -> Option<Tally> {
        let ballot = self.ballots.last().filter(|_| !self.is_closed())?;
        let Status::Closed(tally) = ballot.status else { return None };
        (tally.quorate && ballot.dossier_version == self.dossier.version).then_some(tally)
    }

    /// It lasts while the case is open, and through the embargo of its verdict.
    pub(crate) fn announcement(&self, now: Timestamp) -> Option<&PendingClaim> {
        let is_embargoed = self.history.in_force().is_some_and(|verdict| verdict.ruling.is_under_embargo(now));
        self.announced.as_ref().filter(|_| !self.is_closed() || is_embargoed)
    }

    pub(crate) fn is_recused(&self, member: &PersonId) -> bool {
        self.conflicts.iter().any(|conflict| conflict.recused && conflict.member == *member)
    }

    fn change_open_ballot(&mut self, change: impl FnOnce(&mut Ballot)) {
        if let Some(ballot) = self.ballots.last_mut().filter(|ballot| ballot.is_open()) {
            change(ballot);
        }
    }

    pub(crate) fn open_ballot(&self) -> Option<&Ballot> {
        self.ballots.last().filter(|ballot| ballot.is_open())
    }

    pub(crate) fn members(&self) -> &[PersonId] {
        self.committee.as_ref().map_or(&[], |committee| &committee.members)
    }

    /// Those that were asked for a calibration.
    pub(crate) fn laboratories(&self) -> impl Iterator<Item = &Organisation> {
        self.requests.iter().filter_map(|request| match &request.to {
            Addressee::Laboratory(laboratory) => Some(laboratory),
            Addressee::Submitter => None,
        })
    }

    /// It has a verdict, and has not been reopened.
    pub(crate) fn is_decided(&self) -> bool {
        matches!(self.closure, Some(Closure::Accepted | Closure::Rejected))
    }

    /// The review of an inherited record has ended without a verdict, and the record may have been corrected since.
    pub(crate) fn is_a_declined_review(&self) -> bool {
        self.closure == Some(Closure::Declined) && self.history.reviews > 0
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.closure.is_some()
    }

    /// Nobody filed the review of an inherited record.
    pub(crate) fn filed_by(&self) -> Option<&Organisation> {
        self.submitter.as_ref().filter(|organisation| !organisation.as_str().is_empty())
    }

    pub(super) fn has_its_results(&self) -> Result<(), Refusal> {
        match self.dossier.outstanding() {
            Some(outstanding) => Err(Refusal::ResultsOutstanding(outstanding)),
            None => Ok(()),
        }
    }

    pub(super) fn has_room(&self) -> Result<(), Refusal> {
        if self.event_count >= MAX_EVENTS {
            return Err(Refusal::Full);
        }
        Ok(())
    }

    pub(super) fn in_progress(&self) -> Result<(), Refusal> {
        if self.is_closed() {
            return Err(Refusal::Closed);
        }
        Ok(())
    }
}
