//! What the findings on a claim add up to.

use super::{excursion, regression};
use crate::{Finding, Outcome};

/// The checks that could have exposed a wrong value.
const TELLING: [&str; 6] = ["neighbours", "total", "climate", "sub_daily_extreme", "reanalysis", "cyclone"];
/// As shares of a check's limit.
const CLOSE: f64 = 0.75;
const FAR_BEYOND: f64 = 1.5;
/// In °C. A firm verdict needs a smallest detectable error of no more than this.
const SHARP: f64 = 6.0;
/// In °C beyond the prediction. True records run about 1 °C beyond it, so few with an error of 3 °C come this near.
const NEAR: f64 = 2.25;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Consistent,
    Suspect,
    InsufficientData,
}

/// Consistent needs a check that could have exposed a wrong value, and did not.
pub(super) fn by_telling_checks(findings: &[Finding]) -> Verdict {
    if findings.iter().any(|finding| finding.outcome == Outcome::Suspect) {
        return Verdict::Suspect;
    }
    let is_telling = |finding: &Finding| finding.outcome == Outcome::Passed && TELLING.contains(&finding.check);
    if findings.iter().any(is_telling) { Verdict::Consistent } else { Verdict::InsufficientData }
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Consistent => "consistent",
            Self::Suspect => "suspect",
            Self::InsufficientData => "insufficient_data",
        }
    }
}

/// How much weight a verdict bears.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strength {
    /// Consistent, and near a prediction that is sharp enough to have shown a false record.
    Firm,
    /// Consistent, but further from the prediction, or by checks that see only a gross error.
    Weak,
    /// Suspect, by a margin that true values sometimes have.
    Doubtful,
    /// Suspect, at one and a half times a limit or more.
    Improbable,
    /// Outside what the atmosphere can do.
    Impossible,
}

fn share_of_limit(finding: &Finding) -> Option<f64> {
    Some(finding.value? / finding.limit.filter(|&limit| limit > 0.0)?)
}

pub(super) fn by_share_of_limit(verdict: Verdict, findings: &[Finding]) -> Option<Strength> {
    match verdict {
        Verdict::InsufficientData => None,
        Verdict::Consistent => Some(Strength::of_support(findings)),
        Verdict::Suspect => Some(Strength::of_suspicion(findings)),
    }
}

/// The regression could have shown a small error, and the claim is well within its limit.
pub(super) fn is_sharp_support(finding: &Finding) -> bool {
    finding.check == regression::CHECK
        && finding.detectable_error.is_some_and(|error| error <= SHARP)
        && share_of_limit(finding).is_some_and(|share| share.abs() <= CLOSE)
}

pub(super) fn by_what_could_be_seen(verdict: Verdict, findings: &[Finding]) -> Option<Strength> {
    let is_firm = |finding: &Finding| is_sharp_support(finding) && finding.value.is_some_and(|excess| excess <= NEAR);
    match verdict {
        Verdict::InsufficientData => None,
        Verdict::Consistent if findings.iter().any(is_firm) => Some(Strength::Firm),
        Verdict::Consistent => Some(Strength::Weak),
        Verdict::Suspect => Some(Strength::of_suspicion(findings)),
    }
}

pub(super) fn smallest_detectable_error(findings: &[Finding]) -> Option<f64> {
    findings.iter().filter_map(|finding| finding.detectable_error).reduce(f64::min)
}

impl Strength {
    fn of_support(findings: &[Finding]) -> Self {
        let is_firm = |finding: &Finding| {
            finding.outcome == Outcome::Passed
                && ["neighbours", "total"].contains(&finding.check)
                && share_of_limit(finding).is_some_and(|share| share <= CLOSE)
        };
        if findings.iter().any(is_firm) { Self::Firm } else { Self::Weak }
    }

    fn of_suspicion(findings: &[Finding]) -> Self {
        let suspect = || findings.iter().filter(|finding| finding.outcome == Outcome::Suspect);
        if suspect().any(|finding| finding.check == "plausibility") {
            return Self::Impossible;
        }
        // However large it is, an excursion may be a heat burst.
        if suspect()
            .filter(|finding| finding.check != excursion::CHECK)
            .filter_map(share_of_limit)
            .any(|share| share >= FAR_BEYOND)
        {
            return Self::Improbable;
        }
        Self::Doubtful
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Firm => "firm",
            Self::Weak => "weak",
            Self::Doubtful => "doubtful",
            Self::Improbable => "improbable",
            Self::Impossible => "impossible",
        }
    }
}
