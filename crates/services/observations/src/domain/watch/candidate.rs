//! A candidate follows its episode, is announced once, and is dismissed or handed over.

use super::Sighted;
use contracts::ids::Organisation;
use contracts::{
    CandidateAnnounced, CandidateDismissed, CandidateHandedOver, CandidateJudged, CandidateReopened, CandidateSighted,
    CandidateWithdrawn, Disposition, Event, Handover, HeldDraft,
};
use jiff::{SignedDuration, Timestamp};

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("there is no such candidate")]
    Unknown,
    #[error("the candidate has been withdrawn, because its value was corrected or deleted")]
    Withdrawn,
    #[error("the candidate has been dismissed already")]
    Dismissed,
    #[error("the candidate has been handed to {0} already")]
    HandedOver(Organisation),
    #[error("the candidate is neither dismissed nor handed over")]
    Undecided,
}

#[derive(Debug, Clone, PartialEq)]
enum Decision {
    /// It holds for values up to this [score](Sighted::score).
    Dismissed {
        reason: String,
        score: f64,
    },
    HandedOver(HeldDraft),
}

#[derive(Debug, Clone)]
pub(crate) struct Candidate {
    pub(crate) id: String,
    pub(crate) peak: Sighted,
    pub(crate) raised_at: Timestamp,
    /// When it last became one that the rapporteur has to hear of.
    open_since: Timestamp,
    judged: CandidateJudged,
    decision: Option<Decision>,
    is_announced: bool,
    is_withdrawn: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Announcement {
    None,
    WaitUntil(Timestamp),
    Now(Box<CandidateAnnounced>),
}

/// What makes a candidate, or one that is yet to be raised, show this value and this judgement.
pub(crate) fn follow(known: Option<&Candidate>, peak: &Sighted, judged: CandidateJudged) -> Vec<Event> {
    let mut events = Vec::new();
    if known.is_none_or(|known| known.is_withdrawn || known.peak != *peak) {
        events.push(CandidateSighted { sighting: Some(peak.sighting.clone()) }.into());
    }
    if known.is_none_or(|known| known.judged != judged) {
        events.push(judged.into());
    }
    events
}

impl Candidate {
    pub(crate) fn raised(id: &str, peak: Sighted, at: Timestamp) -> Self {
        Self {
            id: id.into(),
            peak,
            raised_at: at,
            open_since: at,
            judged: CandidateJudged::default(),
            decision: None,
            is_announced: false,
            is_withdrawn: false,
        }
    }

    pub(crate) fn sighted(&mut self, peak: Sighted, at: Timestamp) {
        let outdoes_dismissal =
            matches!(self.decision, Some(Decision::Dismissed { score, .. }) if peak.score() > score);
        if outdoes_dismissal {
            self.decision = None;
        }
        if outdoes_dismissal || self.is_withdrawn {
            self.is_announced = false;
            self.open_since = at;
        }
        self.is_withdrawn = false;
        self.peak = peak;
    }

    pub(crate) fn judged(&mut self, judged: CandidateJudged) {
        self.judged = judged;
    }

    pub(crate) fn announced(&mut self) {
        self.is_announced = true;
    }

    pub(crate) fn withdrawn(&mut self) {
        self.is_withdrawn = true;
    }

    pub(crate) fn dismissed(&mut self, reason: String) {
        self.decision = Some(Decision::Dismissed { reason, score: self.peak.score() });
    }

    pub(crate) fn handed_over(&mut self, draft: HeldDraft) {
        self.decision = Some(Decision::HandedOver(draft));
    }

    pub(crate) fn reopened(&mut self) {
        self.decision = None;
    }

    fn draft(&self) -> Option<HeldDraft> {
        let Some(Decision::HandedOver(draft)) = &self.decision else { return None };
        Some(draft.clone())
    }

    pub(crate) fn disposition(&self) -> Disposition {
        if self.is_withdrawn {
            return Disposition::Withdrawn;
        }
        match self.decision {
            Some(Decision::Dismissed { .. }) => Disposition::Dismissed,
            Some(Decision::HandedOver(_)) => Disposition::HandedOver,
            None if self.judged.objection.is_empty() => Disposition::Open,
            None => Disposition::SetAside,
        }
    }

    /// Of two whose episodes have grown together, the one with the lower is kept.
    pub(crate) fn precedence(&self) -> (bool, bool, Timestamp) {
        (self.is_withdrawn, self.decision.is_none(), self.raised_at)
    }

    pub(crate) fn summary(&self) -> contracts::Candidate {
        let sighting = self.peak.sighting.clone();
        let beats_any = sighting.challenges.iter().any(|record| record.excess >= 0.0);
        let mut regions: Vec<String> = (sighting.challenges.iter())
            .filter(|record| record.excess >= 0.0 || !beats_any)
            .map(|record| record.region.clone())
            .collect();
        regions.dedup();
        let (reason, organisation) = match &self.decision {
            Some(Decision::Dismissed { reason, .. }) => (reason.clone(), String::new()),
            Some(Decision::HandedOver(draft)) => (String::new(), draft.organisation.clone()),
            None => (self.judged.objection.clone(), String::new()),
        };
        contracts::Candidate {
            id: self.id.clone(),
            element: sighting.element,
            extreme: sighting.extreme,
            duration: sighting.duration,
            value: sighting.value,
            unit: sighting.unit,
            observed_at: sighting.observed_at,
            station: sighting.station,
            regions,
            verdict: self.judged.verdict.clone(),
            state: self.disposition().into(),
            reason,
            organisation,
            raised_at: contracts::time::write(self.raised_at),
            synthetic: sighting.original.is_some_and(|original| original.synthetic),
        }
    }

    /// `patience` is the time that its neighbours get to contradict it.
    pub(crate) fn announcement(&self, patience: SignedDuration, now: Timestamp) -> Announcement {
        if self.is_announced || self.disposition() != Disposition::Open {
            return Announcement::None;
        }
        let due = self.open_since + patience;
        if now < due {
            return Announcement::WaitUntil(due);
        }
        Announcement::Now(CandidateAnnounced { candidate: Some(self.summary()) }.into())
    }

    pub(crate) fn withdraw(&self) -> Option<CandidateWithdrawn> {
        let withdrawn = CandidateWithdrawn { candidate: Some(self.summary()), was_announced: self.is_announced };
        (!self.is_withdrawn).then_some(withdrawn)
    }

    pub(crate) fn dismiss(&self, reason: String) -> Result<CandidateDismissed, Refusal> {
        if self.is_withdrawn {
            return Err(Refusal::Withdrawn);
        }
        match &self.decision {
            Some(Decision::Dismissed { .. }) => Err(Refusal::Dismissed),
            Some(Decision::HandedOver(draft)) => Err(Refusal::HandedOver(draft.organisation.as_str().into())),
            None => Ok(CandidateDismissed { reason }),
        }
    }

    /// The rapporteur may overrule the neighbours, an earlier dismissal, and the choice of another service.
    pub(crate) fn hand_over(&self, to: Organisation, note: &str) -> Result<CandidateHandedOver, Refusal> {
        if self.is_withdrawn {
            return Err(Refusal::Withdrawn);
        }
        if self.draft().is_some_and(|draft| draft.organisation == to.as_str()) {
            return Err(Refusal::HandedOver(to));
        }
        let mut handed = self.clone();
        handed.handed_over(HeldDraft { organisation: to.into(), ..HeldDraft::default() });
        let handover = Handover { candidate_id: self.id.clone(), ..super::handover::of(&self.peak, note) };
        Ok(CandidateHandedOver {
            candidate: Some(handed.summary()),
            handover: Some(handover),
            taken_back: self.draft(),
        })
    }

    pub(crate) fn reopen(&self) -> Result<CandidateReopened, Refusal> {
        if self.decision.is_none() {
            return Err(Refusal::Undecided);
        }
        let candidate = Self { decision: None, ..self.clone() }.summary();
        Ok(CandidateReopened { candidate: Some(candidate), taken_back: self.draft(), discarded: false })
    }

    /// Nothing follows if it has gone to another service meanwhile.
    pub(crate) fn discard(&self, draft_id: &str) -> Option<CandidateReopened> {
        self.draft().filter(|draft| draft.id == draft_id)?;
        Some(CandidateReopened { discarded: true, ..self.reopen().ok()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::feed::report::tests::reading;
    use crate::domain::watch::rivals::tests::sighted;

    const START: Timestamp = Timestamp::UNIX_EPOCH;

    fn raised() -> Candidate {
        Candidate::raised("a", sighted(reading(12, 54.6)), START)
    }

    #[test]
    fn it_is_announced_once_after_the_neighbours_have_had_their_time_and_never_if_they_contradict_it() {
        let patience = SignedDuration::from_mins(5);
        let mut candidate = raised();
        assert_eq!(candidate.announcement(patience, START), Announcement::WaitUntil(START + patience));
        assert!(matches!(candidate.announcement(patience, START + patience), Announcement::Now(_)));
        candidate.announced();
        assert_eq!(candidate.announcement(patience, START + patience), Announcement::None);

        let mut contradicted = raised();
        contradicted.judged(CandidateJudged { verdict: "suspect".into(), objection: "Too hot.".into() });
        assert_eq!(contradicted.announcement(patience, START + patience), Announcement::None);
    }

    #[test]
    fn a_dismissal_holds_until_a_more_extreme_value_comes() {
        let mut candidate = raised();
        candidate.dismissed("A known fault".into());
        candidate.sighted(sighted(reading(13, 54.2)), START);
        assert_eq!(candidate.disposition(), Disposition::Dismissed);
        candidate.sighted(sighted(reading(14, 54.7)), START);
        assert_eq!(candidate.disposition(), Disposition::Open);
    }

    #[test]
    fn a_withdrawn_one_is_neither_dismissed_nor_handed_over() {
        let mut candidate = raised();
        candidate.withdrawn();
        assert_eq!(candidate.dismiss("No".into()), Err(Refusal::Withdrawn));
        assert_eq!(candidate.hand_over("A service".into(), ""), Err(Refusal::Withdrawn));
        assert_eq!(candidate.withdraw(), None);
    }
}
