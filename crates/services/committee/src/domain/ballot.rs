//! A ballot on one motion, on one version of the dossier.

use super::refusal::Refusal;
use contracts::ids::{BallotId, PersonId};
use jiff::Timestamp;
use phrasebook::Phrase;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Motion {
    AcceptObserved,
    AcceptAdjusted,
    Reject,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Choice {
    For,
    Against,
    Abstain,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Vote {
    pub(crate) member: PersonId,
    pub(crate) choice: Choice,
    pub(crate) dissent: Option<String>,
}

/// What the rapporteur chooses in opening a ballot.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Terms {
    pub(crate) motion: Motion,
    /// The motion is carried by more than this share of the votes for and against, or by all of them.
    pub(crate) majority: f64,
    pub(crate) deadline: Option<Timestamp>,
    /// The votes are examples, and not those of a real committee.
    pub(crate) illustrative: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Status {
    Open,
    Voided {
        cause: Phrase,
    },
    Closed(Tally),
    /// It was voided after it had closed, and before a verdict.
    Lapsed {
        tally: Tally,
        cause: Phrase,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Tally {
    pub(crate) motion: Motion,
    pub(crate) in_favour: u32,
    pub(crate) against: u32,
    pub(crate) abstaining: u32,
    pub(crate) electorate: u32,
    pub(crate) quorum: u32,
    pub(crate) quorate: bool,
    /// The motion, if it was carried.
    pub(crate) recommendation: Option<Motion>,
    pub(crate) illustrative: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Ballot {
    pub(crate) id: BallotId,
    pub(crate) terms: Terms,
    pub(crate) dossier_version: u32,
    pub(crate) electorate: Vec<PersonId>,
    /// How many must take part.
    pub(crate) quorum: u32,
    pub(crate) votes: Vec<Vote>,
    pub(crate) status: Status,
}

impl Terms {
    pub(super) fn is_overdue(&self, now: Timestamp) -> bool {
        self.deadline.is_some_and(|deadline| deadline <= now)
    }
}

impl Ballot {
    pub(super) fn is_open(&self) -> bool {
        self.status == Status::Open
    }

    pub(super) fn has_vote_of(&self, member: &PersonId) -> bool {
        self.votes.iter().any(|vote| vote.member == *member)
    }

    pub(super) fn everybody_has_voted(&self) -> bool {
        self.votes.len() >= self.electorate.len()
    }

    /// Whether it waits for this member and for nobody else.
    pub(super) fn lacks_only(&self, member: &PersonId) -> bool {
        self.electorate.iter().filter(|elector| !self.has_vote_of(elector)).eq([member])
    }

    pub(super) fn admit(&self, member: &PersonId, now: Timestamp) -> Result<(), Refusal> {
        if !self.electorate.contains(member) {
            return Err(Refusal::NotInElectorate);
        }
        if self.terms.is_overdue(now) {
            return Err(Refusal::BallotClosed);
        }
        Ok(())
    }

    pub(super) fn take(&mut self, vote: Vote) {
        self.votes.retain(|earlier| earlier.member != vote.member);
        self.votes.push(vote);
    }

    /// The member's vote goes too. The quorum stays as it was fixed.
    pub(super) fn excuse(&mut self, member: &PersonId) {
        self.electorate.retain(|other| other != member);
        self.votes.retain(|vote| vote.member != *member);
    }

    pub(super) fn count(&self) -> Tally {
        let votes = |choice| self.votes.iter().filter(|vote| vote.choice == choice).count() as u32;
        let in_favour = votes(Choice::For);
        let against = votes(Choice::Against);
        let quorate = self.votes.len() as u32 >= self.quorum;
        let unopposed = in_favour > 0 && against == 0;
        let has_majority = f64::from(in_favour) > self.terms.majority * f64::from(in_favour + against);
        let carried = quorate && (unopposed || has_majority);
        Tally {
            motion: self.terms.motion,
            in_favour,
            against,
            abstaining: votes(Choice::Abstain),
            electorate: self.electorate.len() as u32,
            quorum: self.quorum,
            quorate,
            recommendation: carried.then_some(self.terms.motion),
            illustrative: self.terms.illustrative,
        }
    }
}
