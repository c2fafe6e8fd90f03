//! An interlaboratory comparison.

use crate::domain::comparison::Comparison;
use crate::domain::results::Results;
use contracts::ids::Organisation;
use contracts::{self as wire, Performance, present};
use metrology::comparison::Summary;

impl From<&wire::Comparison> for Comparison {
    fn from(stored: &wire::Comparison) -> Self {
        let attribution = |given: &wire::Attribution| (given.lab.clone(), present(given.organisation.clone()));
        Self {
            title: stored.title.clone(),
            registered_by: stored.organisation.as_str().into(),
            claimed: stored.own.as_ref().map(|own| own.lab.clone()),
            labs: stored.laboratories.iter().map(|result| result.lab.clone()).collect(),
            attributions: stored.attributions.iter().map(attribution).collect(),
            files: stored.files.iter().map(|file| file.sha256.as_str().into()).collect(),
            is_withdrawn: !stored.withdrawn.is_empty(),
        }
    }
}

/// The part of a comparison that its files give. `lab` is the one that the registering laboratory calls itself.
pub(crate) fn evaluated(results: Results, title: &str, lab: &str) -> wire::Comparison {
    let performance = |summary: Summary| Performance {
        lab: summary.lab,
        points: summary.points as u32,
        agreeing: summary.agreeing as u32,
        median_d: summary.median_d,
        largest_en: summary.largest_en,
        median_stated_uncertainty: summary.median_stated_uncertainty,
        held_up: summary.held_up,
        title: title.into(),
        ..Performance::default()
    };
    let laboratories: Vec<Performance> = results.laboratories.into_iter().map(performance).collect();
    wire::Comparison {
        title: title.into(),
        own: laboratories.iter().find(|result| result.lab == lab).cloned(),
        laboratories,
        findings_phrases: results.findings,
        figures: vec![results.figure.into()],
        method: results.method.into(),
        seed: results.seed,
        ..wire::Comparison::default()
    }
}

/// What is shown beside an organisation's certificates.
pub(crate) fn performances(stored: &wire::Comparison, organisation: &Organisation) -> Vec<Performance> {
    let comparison = Comparison::from(stored);
    let held = comparison.results_of(organisation);
    let shown = |result: &Performance| {
        Some(Performance {
            unconfirmed: held.iter().find(|held| held.lab == result.lab)?.unconfirmed,
            comparison_id: stored.id.clone(),
            registered_by: stored.organisation.clone(),
            ..result.clone()
        })
    };
    stored.laboratories.iter().filter_map(shown).collect()
}
