//! A candidate follows its episode, is announced once, and is dismissed or handed over.

use super::handover::Handover;
use super::screening::Judgement;
use super::sighting::Sighting;
use contracts::ids::{CandidateId, EventId, Organisation};
use jiff::{SignedDuration, Timestamp};
use phrasebook::{Phrase, phrase};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Refusal {
    Unknown,
    Withdrawn,
    Dismissed,
    HandedOver(Organisation),
    Undecided,
}

impl From<Refusal> for Phrase {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unknown => phrase!("no-such-candidate"),
            Refusal::Withdrawn => phrase!("candidate-is-withdrawn"),
            Refusal::Dismissed => phrase!("candidate-already-dismissed"),
            Refusal::HandedOver(to) => phrase!("candidate-already-handed-over", organisation = to.as_str()),
            Refusal::Undecided => phrase!("candidate-undecided"),
        }
    }
}

/// The draft of a case that a weather service has been given.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct HeldDraft {
    /// A draft has the id of the event that handed it over, so it has none until that is stored.
    pub(crate) id: Option<EventId>,
    pub(crate) organisation: Organisation,
}

/// What the rapporteur has done with a candidate.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Decision {
    /// It holds for values up to this [score](Sighting::score).
    Dismissed {
        reason: String,
        score: f64,
    },
    HandedOver(HeldDraft),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Disposition {
    Open,
    /// The neighbours contradict it, or it is impossible.
    SetAside,
    Dismissed,
    HandedOver,
    /// Its value has been corrected or deleted.
    Withdrawn,
}

/// Those that other services act on carry the candidate, so that they need not ask for it.
#[derive(Debug, PartialEq)]
pub(crate) enum Event {
    /// It is raised, or has another value.
    Sighted(Sighting),
    Judged(Judgement),
    /// The rapporteur is to be told.
    Announced(Candidate),
    /// With the candidate as it was until now.
    Withdrawn {
        candidate: Candidate,
        was_announced: bool,
    },
    Dismissed {
        reason: String,
    },
    HandedOver {
        candidate: Candidate,
        handover: Box<Handover>,
        taken_back: Option<HeldDraft>,
    },
    /// By the rapporteur, unless the service has `discarded` its draft.
    Reopened {
        candidate: Candidate,
        taken_back: Option<HeldDraft>,
        discarded: bool,
    },
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Candidate {
    pub(crate) id: CandidateId,
    /// The value that stands for its episode.
    pub(crate) peak: Sighting,
    pub(crate) raised_at: Timestamp,
    pub(crate) judgement: Option<Judgement>,
    pub(crate) decision: Option<Decision>,
    /// When it last became one that the rapporteur has to hear of.
    open_since: Timestamp,
    is_announced: bool,
    is_withdrawn: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Announcement {
    None,
    WaitUntil(Timestamp),
    Now(Box<Event>),
}

/// The events that give a candidate, or one that is yet to be raised, this value and this judgement.
pub(crate) fn update(known: Option<&Candidate>, peak: &Sighting, judgement: Judgement) -> Vec<Event> {
    let mut events = Vec::new();
    if known.is_none_or(|known| known.is_withdrawn || known.peak != *peak) {
        events.push(Event::Sighted(peak.clone()));
    }
    if !known.and_then(|known| known.judgement.as_ref()).is_some_and(|known| known.says_the_same_as(&judgement)) {
        events.push(Event::Judged(judgement));
    }
    events
}

impl Candidate {
    pub(crate) fn raised(id: CandidateId, peak: Sighting, at: Timestamp) -> Self {
        Self {
            id,
            peak,
            raised_at: at,
            judgement: None,
            decision: None,
            open_since: at,
            is_announced: false,
            is_withdrawn: false,
        }
    }

    pub(crate) fn sighted(&mut self, peak: Sighting, at: Timestamp) {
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

    pub(crate) fn judged(&mut self, judgement: Judgement) {
        self.judgement = Some(judgement);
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

    /// Why the screening sets it aside.
    pub(crate) fn objection(&self) -> Option<&Phrase> {
        self.judgement.as_ref()?.objection.as_ref()
    }

    pub(crate) fn disposition(&self) -> Disposition {
        if self.is_withdrawn {
            return Disposition::Withdrawn;
        }
        match self.decision {
            Some(Decision::Dismissed { .. }) => Disposition::Dismissed,
            Some(Decision::HandedOver(_)) => Disposition::HandedOver,
            None if self.objection().is_some() => Disposition::SetAside,
            None => Disposition::Open,
        }
    }

    /// Of two whose episodes have grown together, the one with the lower is kept.
    pub(crate) fn precedence(&self) -> (bool, bool, Timestamp) {
        (self.is_withdrawn, self.decision.is_none(), self.raised_at)
    }

    /// `delay` is the time that its neighbours get to contradict it.
    pub(crate) fn announcement(&self, delay: SignedDuration, now: Timestamp) -> Announcement {
        if self.is_announced || self.disposition() != Disposition::Open {
            return Announcement::None;
        }
        let due = self.open_since + delay;
        if now < due {
            return Announcement::WaitUntil(due);
        }
        Announcement::Now(Event::Announced(self.clone()).into())
    }

    pub(crate) fn withdraw(&self) -> Option<Event> {
        (!self.is_withdrawn).then(|| Event::Withdrawn { candidate: self.clone(), was_announced: self.is_announced })
    }

    pub(crate) fn dismiss(&self, reason: String) -> Result<Event, Refusal> {
        if self.is_withdrawn {
            return Err(Refusal::Withdrawn);
        }
        match &self.decision {
            Some(Decision::Dismissed { .. }) => Err(Refusal::Dismissed),
            Some(Decision::HandedOver(draft)) => Err(Refusal::HandedOver(draft.organisation.clone())),
            None => Ok(Event::Dismissed { reason }),
        }
    }

    /// The rapporteur may overrule the neighbours, an earlier dismissal, and the choice of another service.
    pub(crate) fn hand_over(&self, to: Organisation, note: Option<String>) -> Result<Event, Refusal> {
        if self.is_withdrawn {
            return Err(Refusal::Withdrawn);
        }
        if self.draft().is_some_and(|draft| draft.organisation == to) {
            return Err(Refusal::HandedOver(to));
        }
        let mut candidate = self.clone();
        candidate.handed_over(HeldDraft { id: None, organisation: to });
        let handover = Handover { peak: self.peak.clone(), note }.into();
        Ok(Event::HandedOver { candidate, handover, taken_back: self.draft() })
    }

    fn reopening(&self, discarded: bool) -> Event {
        Event::Reopened { candidate: Self { decision: None, ..self.clone() }, taken_back: self.draft(), discarded }
    }

    pub(crate) fn reopen(&self) -> Result<Event, Refusal> {
        if self.decision.is_none() {
            return Err(Refusal::Undecided);
        }
        Ok(self.reopening(false))
    }

    /// Nothing follows if it has gone to another service meanwhile.
    pub(crate) fn discard(&self, draft: &EventId) -> Option<Event> {
        (self.draft()?.id? == *draft).then(|| self.reopening(true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::domain::report::tests::reading;
    use crate::watch::domain::records::tests::sighted;

    use climatology::screening::Verdict;

    const START: Timestamp = Timestamp::UNIX_EPOCH;

    fn raised() -> Candidate {
        Candidate::raised("a".into(), sighted(reading(12, 54.6)), START)
    }

    #[test]
    fn it_is_announced_once_after_the_neighbours_have_had_their_time_and_never_if_they_contradict_it() {
        let delay = SignedDuration::from_mins(5);
        let mut candidate = raised();
        assert_eq!(candidate.announcement(delay, START), Announcement::WaitUntil(START + delay));
        assert!(matches!(candidate.announcement(delay, START + delay), Announcement::Now(_)));
        candidate.announced();
        assert_eq!(candidate.announcement(delay, START + delay), Announcement::None);

        let mut contradicted = raised();
        contradicted.judged(Judgement { verdict: Verdict::Suspect, objection: Some(Phrase::verbatim("Too hot.")) });
        assert_eq!(contradicted.announcement(delay, START + delay), Announcement::None);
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
        assert_eq!(candidate.hand_over("A service".into(), None), Err(Refusal::Withdrawn));
        assert_eq!(candidate.withdraw(), None);
    }
}
