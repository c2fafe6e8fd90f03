//! Whom a step of a candidate concerns, and what they are told.

use super::notice::Audience;
use contracts::{Candidate, Envelope, Event, present};
use presentation::words;

pub(crate) struct Alert {
    pub(crate) audience: Audience,
    pub(crate) text: String,
    pub(crate) link: String,
}

fn alert(audience: Audience, candidate: &Candidate, news: &str, link: String) -> Alert {
    let station = candidate.station.clone().unwrap_or_default();
    let value = words::value(candidate.value, None, &candidate.unit);
    let synthetic = if candidate.synthetic { " (synthetic)" } else { "" };
    let text = format!("{}: {value}{synthetic} {news}", words::place(&station.name, &station.country));
    Alert { audience, text, link }
}

/// Nobody is told of a candidate that is set aside, nor of the withdrawal of one that they never heard of.
pub(crate) fn of(envelope: &Envelope) -> Vec<Alert> {
    let page = format!("/candidates/{}", envelope.stream);
    let service = |candidate: &Candidate| present(candidate.organisation.clone()).map(Audience::Submitter);
    let mut alerts = Vec::new();
    match &envelope.event {
        Some(Event::CandidateAnnounced(announced)) => {
            let candidate = announced.candidate.clone().unwrap_or_default();
            let news = format!("may be a record for {}", words::regions(&candidate.regions));
            alerts.push(alert(Audience::Rapporteurs, &candidate, &news, page));
        }
        Some(Event::CandidateHandedOver(handed)) => {
            let candidate = handed.candidate.clone().unwrap_or_default();
            let news = "may be a record. Please secure the sensor; a draft of the case is ready";
            let draft = format!("/cases/new?draft={}", envelope.id);
            alerts.extend(service(&candidate).map(|service| alert(service, &candidate, news, draft)));
        }
        Some(Event::CandidateWithdrawn(withdrawn)) => {
            let candidate = withdrawn.candidate.clone().unwrap_or_default();
            let news = "is no longer a candidate";
            alerts.extend(service(&candidate).map(|service| alert(service, &candidate, news, "/cases".into())));
            if withdrawn.was_announced {
                alerts.push(alert(Audience::Rapporteurs, &candidate, news, page));
            }
        }
        _ => {}
    }
    alerts
}
