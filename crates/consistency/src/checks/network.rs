//! What the case's slice of the reference network is, and how the claim and the attached series agree with it.

use crate::examination::{Examination, Found};
use crate::reference::{Difference, differ};
use climatology::series::{date_of, day_number};
use climatology::{Finding, Outcome, further_sentence, stated};
use contracts::{Aspect, Credit, Likeness, MatchedStation, Provenance, Slice};
use phrasebook::{Phrase, phrase};

pub(crate) fn description(examination: &Examination, found: &mut Found) {
    let findings = match examination.slice {
        Some(slice) if examination.series.is_some() => described(slice),
        None if examination.claimed.slice_query().is_some() => {
            vec![Finding::no_data("network", stated!("none", "check-network-none"))]
        }
        _ => return,
    };
    found.groups.add(Aspect::Network, &[Provenance::Network], findings);
}

fn described(slice: &Slice) -> Vec<Finding> {
    let mut findings = Vec::new();
    if let Some(namesake) = &slice.namesake {
        let said =
            stated!("namesake", "check-match-namesake", station = named(namesake), kilometres = namesake.kilometres);
        findings.push(Finding::stated("match", Outcome::Notice, said));
    }
    if slice.file.is_none() {
        findings.push(Finding::no_data("network", stated!("out_of_reach", "check-network-out-of-reach")));
        return findings;
    }

    findings.push(match &slice.station {
        Some(station) => matched(station),
        None => Finding::stated("match", Outcome::Notice, stated!("unmatched", "check-match-unmatched")),
    });
    findings.push(sources(slice));
    for credit in slice.credits.iter().filter(|credit| !credit.assumed_phrases().is_empty()) {
        let assumed = Phrase::commas(credit.assumed_phrases());
        let said = stated!("assumed", "check-network-assumed", source = source(credit), assumed);
        findings.push(Finding::stated("assumed_unit", Outcome::Notice, said));
    }
    findings
}

fn named(station: &MatchedStation) -> String {
    if station.name.is_empty() { station.id.clone() } else { format!("{} ({})", station.id, station.name) }
}

fn matched(station: &MatchedStation) -> Finding {
    let (outcome, by) = match station.by() {
        Likeness::Identifier => (Outcome::Passed, phrase!("check-match-by-identifier")),
        Likeness::Position => (Outcome::Passed, phrase!("check-match-by-position")),
        Likeness::Name | Likeness::Unspecified => (Outcome::Notice, phrase!("check-match-by-name")),
    };
    let height = station.elevation_m.map(|metres| phrase!("check-match-height", metres)).unwrap_or_default();
    let said = stated!(
        "matched",
        "check-match-matched",
        station = named(station),
        by,
        kilometres = station.kilometres,
        height
    );
    Finding::stated("match", outcome, said)
}

fn source(credit: &Credit) -> Phrase {
    credit.source_phrase().unwrap_or_default()
}

fn sources(slice: &Slice) -> Finding {
    let credited = |credit: &Credit| match credit.licence_phrase() {
        Some(licence) => phrase!("check-network-credit", source = source(credit), licence),
        None => phrase!("check-network-credit-without-licence", source = source(credit)),
    };
    let mut sources: Vec<Phrase> = slice.credits.iter().map(credited).collect();
    sources.dedup();

    let mut remarks = Vec::new();
    if slice.restricted {
        remarks.push(phrase!("check-network-restricted"));
    }
    if slice.shortened {
        remarks.push(phrase!("check-network-shortened"));
    }
    let remarks = further_sentence((!remarks.is_empty()).then(|| Phrase::sentences(remarks)));
    let said =
        stated!("slice", "check-network-slice", count = slice.neighbours, sources = Phrase::and(sources), remarks);
    Finding::stated("network", Outcome::Passed, said)
}

pub(crate) fn reported_value(Examination { claimed, series, .. }: &Examination, found: &mut Found) {
    let Some(series) = series else { return };
    let Some(reference) = &series.reference else { return };
    let claim = series.claim(claimed);
    let element = claim.daily_element();
    let Some(reported) = reference.unmixed.daily_value(&claim.station, element, day_number(claim.when.date)) else {
        return;
    };

    let outcome = if differ(element, reported, claim.value) { Outcome::Notice } else { Outcome::Passed };
    let said = stated!("reported", "check-network-reported", reported, unit = element.unit());
    found.groups.add(Aspect::Network, &[Provenance::Network], [Finding::stated("reported", outcome, said)]);
}

pub(crate) fn agreement(Examination { claimed, series, .. }: &Examination, found: &mut Found) {
    let Some(series) = series else { return };
    let Some(reference) = &series.reference else { return };
    let claim = series.claim(claimed);
    let (compared, differences) = reference.differences(&claim, &series.attached);

    let size = |difference: &Difference| (difference.attached - difference.network).abs();
    let (outcome, said) = match differences.iter().max_by(|a, b| size(a).total_cmp(&size(b))) {
        None if compared == 0 => return,
        None => (Outcome::Passed, stated!("agree", "check-network-agree", compared)),
        Some(largest) => {
            let said = stated!(
                "differ",
                "check-network-differ",
                count = differences.len(),
                compared,
                station = largest.station,
                date = date_of(largest.day),
                attached = largest.attached,
                network = largest.network,
                unit = claim.daily_element().unit()
            );
            (Outcome::Notice, said)
        }
    };
    let finding = Finding::stated("disagreement", outcome, said);
    found.groups.add(Aspect::Network, &[Provenance::Evidence, Provenance::Network], [finding]);
}
