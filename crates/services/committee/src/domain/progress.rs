//! How far a case has come, and what it waits for.

use super::Case;
use contracts::{QueueItem, Stage};

impl Case {
    pub(crate) fn stage(&self) -> Stage {
        match self.closed {
            Some(stage) => stage,
            None if self.open_ballot().is_some() => Stage::Ballot,
            None if self.valid_tally().is_some() => Stage::Voted,
            None if !self.record.members.is_empty() => Stage::Evaluation,
            None if self.screening.is_some() => Stage::Screened,
            None => Stage::Submitted,
        }
    }

    pub(super) fn waiting_for(&self) -> String {
        let unanswered = self.record.requests.iter().find(|request| request.answer.is_empty());
        match (self.stage(), unanswered) {
            (Stage::Accepted | Stage::Rejected, _) if !self.record.flags.is_empty() => {
                "the rapporteur, to consider reopening"
            }
            (Stage::Ballot, _)
                if self.open_ballot().is_some_and(|ballot| ballot.votes.len() < ballot.electorate.len()) =>
            {
                "the members' votes"
            }
            (Stage::Ballot, _) => "the rapporteur, to close the ballot",
            (Stage::Voted, _) => "the rapporteur's verdict",
            _ if self.closed.is_some() => "",
            (_, Some(request)) if request.laboratory.is_empty() => "the submitter's answer",
            (_, Some(request)) => return format!("a calibration by {}", request.laboratory),
            (Stage::Evaluation, _) => "the committee's findings, and then a ballot",
            (Stage::Screened, _) => "the rapporteur, to form a committee or decline",
            _ => "the automatic checks",
        }
        .into()
    }

    pub(crate) fn summary(&self) -> QueueItem {
        QueueItem {
            id: self.id.clone(),
            station: self.claim.station.clone(),
            organisation: self.claim.organisation.clone(),
            observed: self.claim.observed.clone(),
            stage: self.stage().into(),
            waiting_for: self.waiting_for(),
            since: self.since.clone(),
        }
    }
}
