//! A handover as the draft of a case.

use super::sighting::written;
use crate::watch::domain::handover::Handover;
use contracts::ids::CandidateId;
use contracts::{Claim, Evidence, Kind, Reading, StoredFile, or_empty};
use phrasebook::{Phrase, phrase};

fn claim(handover: &Handover) -> Claim {
    let peak = &handover.peak;
    Claim {
        element: peak.measure.element.name().into(),
        extreme: peak.measure.extreme.name().into(),
        duration: written(peak.measure.duration),
        qualifier: or_empty(handover.qualifier()),
        value: Some(peak.reported.value),
        unit: peak.reported.element.unit().symbol().into(),
        observed_at: handover.observed_at().to_string(),
        station: Some(peak.station.clone().into()),
        description_phrase: Some(handover.claim_description()),
        synthetic: peak.is_synthetic(),
        ..Claim::default()
    }
}

fn attached(file: &StoredFile, kind: Kind, description: Phrase) -> Evidence {
    let StoredFile { name, sha256, size } = file.clone();
    Evidence { name, sha256, size, kind: kind.into(), description_phrase: Some(description), ..Evidence::default() }
}

fn evidence(handover: &Handover) -> Vec<Evidence> {
    let Some(original) = &handover.peak.original else { return Vec::new() };
    let reading = original.month.map(|month| Reading { month: month.to_string(), ..Reading::default() });
    let mut evidence =
        vec![Evidence { reading, ..attached(&original.data, Kind::Series, handover.data_description()) }];
    if let Some(notification) = original.notification() {
        evidence.push(attached(notification, Kind::Other, phrase!("watch-handover-notification")));
    }
    evidence
}

pub(super) fn message(candidate: &CandidateId, handover: &Handover) -> contracts::Handover {
    contracts::Handover {
        candidate_id: candidate.to_string(),
        claim: Some(claim(handover)),
        evidence: evidence(handover),
        request_phrase: Some(handover.request()),
        ..contracts::Handover::default()
    }
}
