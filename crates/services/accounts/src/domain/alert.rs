//! Whom a step of a candidate or of a comparison concerns, and what they are told.

use super::notice::Audience;
use contracts::ids::folded;
use contracts::{Candidate, CandidateReopened, Envelope, Event, HeldDraft, present};
use phrasebook::{Phrase, phrase};
use presentation::words;
use std::collections::BTreeSet;

pub(crate) struct Alert {
    pub(crate) audience: Audience,
    pub(crate) text: Phrase,
    pub(crate) link: String,
}

/// Its place and its value, which a notice about it starts with.
fn observation(candidate: &Candidate) -> Phrase {
    let station = candidate.station.clone().unwrap_or_default();
    let place = words::place_phrase(&station.name, &station.country);
    let value = words::value_phrase(candidate.value, None, &candidate.unit);
    if candidate.synthetic {
        phrase!("notice-synthetic-observation", place, value)
    } else {
        phrase!("notice-observation", place, value)
    }
}

fn taken_back(candidate: &Candidate, draft: &HeldDraft) -> Alert {
    let text = phrase!("notice-candidate-taken-back", observation = observation(candidate));
    Alert { audience: Audience::Submitter(draft.organisation.as_str().into()), text, link: "/cases".into() }
}

/// Once to each of the laboratories, however their names are spelt.
fn about_a_comparison(laboratories: &[String], text: Phrase) -> Vec<Alert> {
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
            let regions = words::regions_phrase(&candidate.regions);
            let text = phrase!("notice-candidate-announced", observation = observation(&candidate), regions);
            alerts.push(Alert { audience: Audience::Rapporteurs, text, link: page });
        }
        Some(Event::CandidateHandedOver(handed)) => {
            let candidate = handed.candidate.clone().unwrap_or_default();
            let text = phrase!("notice-candidate-handed-over", observation = observation(&candidate));
            let draft = format!("/cases/new?draft={}", envelope.id);
            alerts.extend(service(&candidate).map(|audience| Alert { audience, text, link: draft }));
            alerts.extend(handed.taken_back.as_ref().map(|draft| taken_back(&candidate, draft)));
        }
        Some(Event::CandidateReopened(CandidateReopened {
            candidate: Some(candidate),
            taken_back: Some(draft),
            discarded,
        })) => {
            if *discarded {
                let text = phrase!(
                    "notice-candidate-discarded",
                    observation = observation(candidate),
                    organisation = draft.organisation
                );
                alerts.push(Alert { audience: Audience::Rapporteurs, text, link: page });
            } else {
                alerts.push(taken_back(candidate, draft));
            }
        }
        Some(Event::CandidateWithdrawn(withdrawn)) => {
            let candidate = withdrawn.candidate.clone().unwrap_or_default();
            let text = phrase!("notice-candidate-withdrawn", observation = observation(&candidate));
            alerts.extend(service(&candidate).map(|audience| Alert {
                audience,
                text: text.clone(),
                link: "/cases".into(),
            }));
            if withdrawn.was_announced {
                alerts.push(Alert { audience: Audience::Rapporteurs, text, link: page });
            }
        }
        Some(Event::ComparisonRegistered(registered)) => {
            let Some(comparison) = &registered.comparison else { return alerts };
            let names: Vec<String> = comparison.laboratories.iter().map(|result| result.lab.clone()).collect();
            let text = phrase!(
                "notice-comparison-registered",
                title = comparison.title,
                organisation = comparison.organisation
            );
            alerts.extend(about_a_comparison(&names, text));
        }
        Some(Event::ComparisonWithdrawn(withdrawn)) => {
            let text = phrase!("notice-comparison-withdrawn", title = withdrawn.title);
            alerts.extend(about_a_comparison(&withdrawn.laboratories, text));
        }
        Some(Event::ResultAttributed(attributed)) => {
            let text = phrase!("notice-result-attributed", title = attributed.title);
            alerts.extend(about_a_comparison(&attributed.laboratories, text));
        }
        _ => {}
    }
    alerts
}
