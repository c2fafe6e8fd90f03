//! The rules of a ballot.

use super::ballot::{Ballot, Motion, Status, Tally, Terms, Vote};
use super::case::Case;
use super::event::{Decision, Event};
use super::refusal::Refusal;
use contracts::ids::BallotId;
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};

/// Keeps 0.6 × 5 from being rounded up to 4.
const ROUNDING: f64 = 1e-9;

impl Case {
    /// Whether a motion is about the values that were `seen`: the observed one and, after a space, the adjusted one.
    pub(crate) fn has_the_values(&self, motion: Motion, seen: &str) -> bool {
        let mut seen = seen.split(' ').map(|value| value.parse::<f64>().ok());
        let observed = self.dossier.claim.as_ref().map(|claim| claim.reading);
        let adjusted = self.dossier.adjusted().map(|adjusted| adjusted.value);
        seen.next().flatten() == observed && (motion != Motion::AcceptAdjusted || seen.next().flatten() == adjusted)
    }

    /// The electorate, the quorum and the dossier's version are fixed from now on.
    pub(crate) fn open(&self, id: BallotId, terms: Terms, quorum_share: f64, now: Timestamp) -> Decision {
        self.in_progress()?;
        if self.open_ballot().is_some() {
            return Err(Refusal::BallotOpen);
        }
        let mut electorate = self.members().to_vec();
        electorate.retain(|member| !self.is_recused(member));
        if electorate.is_empty() {
            return Err(Refusal::NoCommittee);
        }
        if terms.is_overdue(now) {
            return Err(Refusal::DeadlinePast);
        }
        self.has_its_results()?;
        if terms.motion == Motion::AcceptAdjusted && self.dossier.adjusted().is_none() {
            return Err(Refusal::NoBudget);
        }
        let quorum = (quorum_share * electorate.len() as f64 - ROUNDING).ceil() as u32;
        Ok(vec![Event::BallotOpened(Ballot {
            id,
            terms,
            dossier_version: self.dossier.version,
            electorate,
            quorum: quorum.max(1),
            votes: Vec::new(),
            status: Status::Open,
        })])
    }

    fn running(&self, id: &BallotId) -> Result<&Ballot, Refusal> {
        let ballot = self.ballots.iter().find(|ballot| ballot.id == *id).ok_or(Refusal::NoSuchBallot)?;
        if !ballot.is_open() {
            return Err(Refusal::BallotClosed);
        }
        Ok(ballot)
    }

    pub(crate) fn cast(&self, id: &BallotId, vote: Vote, now: Timestamp) -> Decision {
        let ballot = self.running(id)?;
        ballot.admit(&vote.member, now)?;
        if ballot.has_vote_of(&vote.member) {
            return Err(Refusal::AlreadyVoted);
        }
        let is_the_last = ballot.lacks_only(&vote.member);
        let mut events = vec![Event::VoteCast(vote)];
        events.extend(is_the_last.then_some(Event::EverybodyVoted));
        Ok(events)
    }

    pub(crate) fn change_vote(&self, id: &BallotId, vote: Vote, now: Timestamp) -> Decision {
        let ballot = self.running(id)?;
        ballot.admit(&vote.member, now)?;
        if !ballot.has_vote_of(&vote.member) {
            return Err(Refusal::NotVoted);
        }
        Ok(vec![Event::VoteCast(vote)])
    }

    pub(crate) fn close(&self, id: &BallotId, now: Timestamp) -> Result<Tally, Refusal> {
        let ballot = self.running(id)?;
        let has_time_left = ballot.terms.deadline.is_some_and(|deadline| now < deadline);
        if has_time_left && !ballot.everybody_has_voted() {
            return Err(Refusal::TooEarly);
        }
        Ok(ballot.count())
    }

    /// A vote is on one version of the dossier. Whatever changes that voids a ballot that is open or awaits its verdict.
    pub(crate) fn void_ballot(&self, cause: Phrase) -> Option<Event> {
        let is_live = self.open_ballot().is_some() || self.valid_tally().is_some();
        is_live.then_some(Event::BallotVoided { cause })
    }

    pub(crate) fn cancel_ballot(&self, reason: &str) -> Decision {
        let voided = self.void_ballot(phrase!("void-cancelled", reason));
        Ok(vec![voided.ok_or(Refusal::NothingToCancel)?])
    }
}
