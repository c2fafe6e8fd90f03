//! The checks of a day's value, each with when it applies and what excuses a claim that fails it.

use super::{
    Nature, Screening, Subject, climate, daily, envelope, excursion, geographic, gust, regression, slips, sub_daily,
    verdict,
};
use crate::{Duration, Element, Finding, Outcome, stated};

impl Screening {
    /// A true record is an outlier in its own series, so the neighbours' support excuses that.
    fn is_corroborated(&self) -> bool {
        self.findings.iter().any(|finding| finding.check == geographic::CHECK && finding.outcome == Outcome::Passed)
    }
}

pub(super) fn neighbours(subject: &Subject, found: &mut Screening) {
    let compared = geographic::check(subject);
    found.findings.push(compared.finding);
    found.findings.extend(compared.rarity);
    found.estimate = compared.estimate;
    found.tracks = compared.tracks;
}

pub(super) fn regression(subject: &Subject, found: &mut Screening) {
    if !subject.element.is_temperature() {
        return;
    }
    let (finding, prediction) = regression::check(subject);
    // A rare value that the neighbours predict closely needs no more explaining.
    let is_explained = verdict::is_sharp_support(&finding);
    for rarity in found.findings.iter_mut().filter(|other| other.check == "rarity") {
        *rarity = rarity.clone().softened(is_explained);
    }
    found.findings.push(finding);
    found.estimate = prediction.as_ref().map(|predicted| (predicted.value, predicted.scatter)).or(found.estimate);
    found.prediction = prediction;
}

pub(super) fn climate(subject: &Subject, found: &mut Screening) {
    let (finding, expected) = climate::check(subject);
    found.findings.push(finding.softened(found.is_corroborated()));
    found.estimate = found.estimate.or(expected);
}

pub(super) fn spike_and_step(subject: &Subject, found: &mut Screening) {
    let findings = match subject.nature {
        Nature::Field { scale } => {
            [daily::spike(subject, scale).softened(found.is_corroborated()), daily::step(subject, scale).softened(true)]
        }
        Nature::Burst { .. } => {
            let said = stated!("bursts", "check-jumps-bursts", element = subject.element);
            ["spike", "step"].map(|check| Finding::stated(check, Outcome::NotApplicable, said.clone()))
        }
    };
    found.findings.extend(findings);
}

pub(super) fn flat_line(subject: &Subject, found: &mut Screening) {
    found.findings.push(daily::flat_line(subject));
}

pub(super) fn gap(subject: &Subject, found: &mut Screening) {
    found.findings.push(daily::gap(subject).softened(true));
}

pub(super) fn maximum_against_minimum(subject: &Subject, found: &mut Screening) {
    found.findings.push(daily::maximum_against_minimum(subject));
}

pub(super) fn repeat(subject: &Subject, found: &mut Screening) {
    found.findings.push(daily::repeat(subject));
}

pub(super) fn source_flag(subject: &Subject, found: &mut Screening) {
    found.findings.extend(daily::source_remark(subject));
}

pub(super) fn sub_daily(subject: &Subject, found: &mut Screening) {
    found.findings.extend(sub_daily::check(subject));
}

pub(super) fn excursion(subject: &Subject, found: &mut Screening) {
    if subject.element.is_temperature() {
        found.findings.extend(excursion::check(subject));
    }
}

pub(super) fn envelope(subject: &Subject, found: &mut Screening) {
    if subject.element == Element::Precipitation {
        found.findings.push(envelope::check(subject.value, Duration::DAY));
    }
}

pub(super) fn pressure_trace(subject: &Subject, found: &mut Screening) {
    if subject.element == Element::WindGust {
        found.findings.push(gust::pressure_trace(subject.claim, subject.station));
    }
}

/// It comes last, since it only explains what another check has found.
pub(super) fn slips(subject: &Subject, found: &mut Screening) {
    if found.findings.iter().any(|finding| finding.outcome == Outcome::Suspect) {
        found.findings.extend(slips::explain(subject.claim, found.estimate));
    }
}
