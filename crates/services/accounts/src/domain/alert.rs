//! Whom a step of a candidate or of a comparison concerns, and what they are told.

use super::notice::Audience;
use contracts::ids::folded;
use contracts::{Candidate, CandidateReopened, Envelope, Event, HeldDraft, present};
use presentation::words;
use std::collections::BTreeSet;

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

fn taken_back(candidate: &Candidate, draft: &HeldDraft) -> Alert {
    let news = "has been taken back by the rapporteur, with its draft if you had not filed that";
    alert(Audience::Submitter(draft.organisation.as_str().into()), candidate, news, "/cases".into())
}

/// Once to each of the laboratories, however their names are spelt.
fn about_a_comparison(laboratories: &[String], text: String) -> Vec<Alert> {
    let names = BTreeSet::from_iter(laboratories.iter().map(|name| folded(name)));
    let alert =
        |name: String| Alert { audience: Audience::Participant(name), text: text.clone(), link: "/comparisons".into() };
    names.into_iter().map(alert).collect()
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
            alerts.extend(handed.taken_back.as_ref().map(|draft| taken_back(&candidate, draft)));
        }
        Some(Event::CandidateReopened(CandidateReopened {
            candidate: Some(candidate),
            taken_back: Some(draft),
            discarded,
        })) => {
            if *discarded {
                let news = format!("is open again: {} has discarded its draft", draft.organisation);
                alerts.push(alert(Audience::Rapporteurs, candidate, &news, page));
            } else {
                alerts.push(taken_back(candidate, draft));
            }
        }
        Some(Event::CandidateWithdrawn(withdrawn)) => {
            let candidate = withdrawn.candidate.clone().unwrap_or_default();
            let news = "is no longer a candidate";
            alerts.extend(service(&candidate).map(|service| alert(service, &candidate, news, "/cases".into())));
            if withdrawn.was_announced {
                alerts.push(alert(Audience::Rapporteurs, &candidate, news, page));
            }
        }
        Some(Event::ComparisonRegistered(registered)) => {
            let Some(comparison) = &registered.comparison else { return alerts };
            let names: Vec<String> = comparison.laboratories.iter().map(|result| result.lab.clone()).collect();
            let text = format!(
                "{}: {} has registered a comparison with a result in your name",
                comparison.title, comparison.organisation
            );
            alerts.extend(about_a_comparison(&names, text));
        }
        Some(Event::ComparisonWithdrawn(withdrawn)) => {
            let text = format!("{}: The comparison has been withdrawn", withdrawn.title);
            alerts.extend(about_a_comparison(&withdrawn.laboratories, text));
        }
        Some(Event::ResultAttributed(attributed)) => {
            let text = format!("{}: A result in the comparison has been attributed anew", attributed.title);
            alerts.extend(about_a_comparison(&attributed.laboratories, text));
        }
        _ => {}
    }
    alerts
}
