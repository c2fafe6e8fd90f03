//! A candidate, its events and its screening.

use super::handover;
use super::sighting::written;
use crate::watch::domain::candidate::{Candidate, Decision, Disposition, Event, HeldDraft, Refusal};
use crate::watch::domain::screening::{Judgement, Screening};
use climatology::screening::Verdict;
use consistency::Findings;
use contracts::{
    CandidateAnnounced, CandidateDismissed, CandidateHandedOver, CandidateJudged, CandidateReopened, CandidateSighted,
    CandidateWithdrawn, Envelope, Invalid, Provenance, ids, or_empty, required, same_variants, time,
};
use phrasebook::phrase;
use platform::{Aggregate, Error};

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        if refusal == Refusal::Unknown { Self::not_found(refusal) } else { Self::conflict(refusal) }
    }
}

same_variants!(Disposition, contracts::Disposition, [Open, SetAside, Dismissed, HandedOver, Withdrawn]);

impl From<&Candidate> for contracts::Candidate {
    fn from(candidate: &Candidate) -> Self {
        let peak = &candidate.peak;
        let mut message = Self {
            id: candidate.id.to_string(),
            element: peak.measure.element.name().into(),
            extreme: peak.measure.extreme.name().into(),
            duration: written(peak.measure.duration),
            value: peak.reported.value,
            unit: peak.reported.element.unit().symbol().into(),
            observed_at: peak.reported.time.to_string(),
            station: Some(peak.station.clone().into()),
            regions: ids::each(peak.regions()),
            verdict: or_empty(candidate.judgement.as_ref().map(|judgement| judgement.verdict.name())),
            state: candidate.disposition().into(),
            raised_at: time::write(candidate.raised_at),
            synthetic: peak.is_synthetic(),
            ..Self::default()
        };
        match &candidate.decision {
            Some(Decision::Dismissed { reason, .. }) => message.reason = reason.clone(),
            Some(Decision::HandedOver(draft)) => message.organisation = draft.organisation.to_string(),
            None => message.reason_phrase = candidate.objection().cloned(),
        }
        message
    }
}

impl From<Screening> for contracts::Screening {
    fn from(screening: Screening) -> Self {
        let group = Findings::on(Provenance::Network, screening.findings).titled(phrase!("watch-findings"));
        Self {
            verdict: screening.judgement.verdict.name().into(),
            detectable_error: screening.detectable_error,
            // The candidate itself lists the records that it challenges.
            margins: Some(contracts::Margins { unit: screening.unit.symbol().into(), items: Vec::new() }),
            groups: Vec::from_iter(group),
            figures: screening.figures.into_iter().map(Into::into).collect(),
            method: climatology::METHOD_VERSION.into(),
            ..Self::default()
        }
    }
}

impl From<Judgement> for CandidateJudged {
    fn from(Judgement { verdict, objection }: Judgement) -> Self {
        Self { verdict: verdict.name().into(), objection_phrase: objection, ..Self::default() }
    }
}

impl TryFrom<&CandidateJudged> for Judgement {
    type Error = Invalid;

    fn try_from(judged: &CandidateJudged) -> Result<Self, Invalid> {
        let verdicts = [Verdict::Consistent, Verdict::Suspect, Verdict::InsufficientData];
        let verdict = verdicts.into_iter().find(|verdict| verdict.name() == judged.verdict);
        Ok(Self { verdict: required("verdict", verdict)?, objection: judged.objection_phrase() })
    }
}

impl From<HeldDraft> for contracts::HeldDraft {
    fn from(draft: HeldDraft) -> Self {
        Self { id: or_empty(draft.id), organisation: draft.organisation.into() }
    }
}

impl From<Event> for contracts::Event {
    fn from(event: Event) -> Self {
        let summary = |candidate: &Candidate| Some(contracts::Candidate::from(candidate));
        match event {
            Event::Sighted(sighting) => CandidateSighted { sighting: Some(sighting.into()) }.into(),
            Event::Judged(judgement) => CandidateJudged::from(judgement).into(),
            Event::Announced(candidate) => CandidateAnnounced { candidate: summary(&candidate) }.into(),
            Event::Withdrawn { candidate, was_announced } => {
                CandidateWithdrawn { candidate: summary(&candidate), was_announced }.into()
            }
            Event::Dismissed { reason } => CandidateDismissed { reason }.into(),
            Event::HandedOver { candidate, handover, taken_back } => CandidateHandedOver {
                candidate: summary(&candidate),
                handover: Some(handover::message(&candidate.id, &handover)),
                taken_back: taken_back.map(Into::into),
            }
            .into(),
            Event::Reopened { candidate, taken_back, discarded } => {
                CandidateReopened { candidate: summary(&candidate), taken_back: taken_back.map(Into::into), discarded }
                    .into()
            }
        }
    }
}

/// What a stream's events make of its candidate. `None` for a stream that is no candidate's.
#[derive(Default)]
pub(crate) struct CandidateStream(pub(crate) Option<Candidate>);

impl CandidateStream {
    pub(crate) fn candidate(&self) -> Result<&Candidate, Refusal> {
        self.0.as_ref().ok_or(Refusal::Unknown)
    }
}

impl Aggregate for CandidateStream {
    fn fold(&mut self, envelope: &Envelope) -> Result<(), Invalid> {
        use contracts::Event as Stored;
        if let Some(Stored::CandidateSighted(sighted)) = &envelope.event {
            let peak = required("sighting", sighted.sighting.clone())?.try_into()?;
            let at = time::read(&envelope.time)?;
            match &mut self.0 {
                Some(candidate) => candidate.sighted(peak, at),
                None => self.0 = Some(Candidate::raised(envelope.stream.as_str().into(), peak, at)),
            }
        }
        let Some(candidate) = &mut self.0 else { return Ok(()) };
        match &envelope.event {
            Some(Stored::CandidateJudged(judged)) => candidate.judged(judged.try_into()?),
            Some(Stored::CandidateAnnounced(_)) => candidate.announced(),
            Some(Stored::CandidateWithdrawn(_)) => candidate.withdrawn(),
            Some(Stored::CandidateDismissed(dismissed)) => candidate.dismissed(dismissed.reason.clone()),
            Some(Stored::CandidateHandedOver(handed)) => {
                let organisation = required("candidate", handed.candidate.as_ref())?.organisation.as_str().into();
                candidate.handed_over(HeldDraft { id: Some(envelope.id.as_str().into()), organisation });
            }
            Some(Stored::CandidateReopened(_)) => candidate.reopened(),
            _ => {}
        }
        Ok(())
    }
}
