//! A ballot on one motion, on one version of the dossier.

use super::{Case, Decision, Refusal};
use contracts::{Ballot, BallotClosed, BallotOpened, Choice, Motion, Tally, Vote, VoteCast};

/// Times are written so that they compare as text.
fn overdue(ballot: &Ballot, now: &str) -> bool {
    ballot.deadline.as_deref().is_some_and(|deadline| deadline <= now)
}

impl Case {
    /// Fills in the electorate, the quorum and the dossier's version, which are fixed from now on.
    pub(crate) fn open(&self, mut ballot: Ballot, quorum_share: f64, now: &str) -> Decision {
        self.in_progress()?;
        let recused = |member: &&String| {
            self.record.conflicts.iter().any(|conflict| conflict.recused && conflict.member == **member)
        };
        ballot.electorate = self.record.members.iter().filter(|member| !recused(member)).cloned().collect();
        ballot.quorum = ((quorum_share * ballot.electorate.len() as f64 - 1e-9).ceil() as u32).max(1);
        ballot.dossier_version = self.record.dossier_version;
        match ballot.motion() {
            _ if self.open_ballot().is_some() => Err(Refusal::BallotOpen),
            _ if ballot.electorate.is_empty() => Err(Refusal::NoCommittee),
            _ if overdue(&ballot, now) => Err(Refusal::Field("deadline", "is in the past".into())),
            Motion::AcceptAdjusted if self.adjusted().is_none() => Err(Refusal::NoBudget),
            _ => Ok(vec![BallotOpened { ballot: Some(ballot) }.into()]),
        }
    }

    fn ballot(&self, id: &str) -> Result<&Ballot, Refusal> {
        self.record.ballots.iter().find(|ballot| ballot.id == id).ok_or(Refusal::Unknown("ballot"))?;
        self.open_ballot().filter(|ballot| ballot.id == id).ok_or(Refusal::BallotClosed)
    }

    /// A first vote, or with `changing` a new one in its place.
    pub(crate) fn vote(&self, ballot_id: &str, vote: Vote, changing: bool, now: &str) -> Decision {
        let ballot = self.ballot(ballot_id)?;
        match (ballot.votes.iter().any(|cast| cast.member == vote.member), changing) {
            _ if !ballot.electorate.contains(&vote.member) => Err(Refusal::NotInElectorate),
            _ if overdue(ballot, now) => Err(Refusal::BallotClosed),
            (true, false) => Err(Refusal::AlreadyVoted),
            (false, true) => Err(Refusal::NotVoted),
            _ => Ok(vec![VoteCast { vote: Some(vote) }.into()]),
        }
    }

    pub(crate) fn close(&self, ballot_id: &str, now: &str) -> Result<BallotClosed, Refusal> {
        let ballot = self.ballot(ballot_id)?;
        if ballot.deadline.is_some() && !overdue(ballot, now) && ballot.votes.len() < ballot.electorate.len() {
            return Err(Refusal::TooEarly);
        }
        let count = |choice: Choice| ballot.votes.iter().filter(|vote| vote.choice() == choice).count() as u32;
        let (in_favour, against) = (count(Choice::For), count(Choice::Against));
        let quorate = ballot.votes.len() as u32 >= ballot.quorum;
        let majority =
            in_favour > 0 && (against == 0 || f64::from(in_favour) > ballot.majority * f64::from(in_favour + against));
        let tally = Tally {
            motion: ballot.motion,
            in_favour,
            against,
            abstaining: count(Choice::Abstain),
            electorate: ballot.electorate.len() as u32,
            quorum: ballot.quorum,
            quorate,
            recommendation: if quorate && majority { ballot.motion } else { Motion::Unspecified.into() },
            illustrative: ballot.illustrative,
        };
        Ok(BallotClosed { tally: Some(tally) })
    }

    /// The last ballot's tally, if it had a quorum and the dossier has not changed since.
    pub(super) fn valid_tally(&self) -> Option<Tally> {
        self.record
            .ballots
            .last()
            .filter(|ballot| ballot.dossier_version == self.record.dossier_version)?
            .tally
            .filter(|tally| tally.quorate)
    }
}
