//! Which checks of series a method runs, and how their findings make a verdict.
//!
//! Released rules never change, and neither do the checks that they name. Later rules get a list of their own, which
//! names the same functions for the checks that stay.

use super::{Claim, Network, Screening, Strength, Subject, Verdict, checks, plausibility, total, verdict};
use crate::{Duration, Element, Extreme, Finding, Outcome, stated};

/// It adds to what the checks before it have found.
type DayCheck = fn(&Subject, &mut Screening);
type TotalCheck = fn(&total::Subject) -> Vec<Finding>;

#[derive(Debug)]
pub struct Rules {
    /// For a value at an instant or of a day.
    of_a_day: &'static [DayCheck],
    /// For rain over any other duration.
    of_a_total: &'static [TotalCheck],
    verdict: fn(&[Finding]) -> Verdict,
    strength: fn(Verdict, &[Finding]) -> Option<Strength>,
    detectable_error: fn(&[Finding]) -> Option<f64>,
}

impl Rules {
    /// Those of `climatology/4` and `climatology/5`.
    pub const FOURTH: Self = Self {
        of_a_day: &[
            checks::neighbours,
            checks::climate,
            checks::spike_and_step,
            checks::flat_line,
            checks::gap,
            checks::maximum_against_minimum,
            checks::repeat,
            checks::source_flag,
            checks::sub_daily,
            checks::envelope,
            checks::pressure_trace,
            checks::slips,
        ],
        of_a_total: &[total::envelope, total::recomputed, total::other_durations, total::neighbours],
        verdict: verdict::by_telling_checks,
        strength: verdict::by_share_of_limit,
        detectable_error: |_| None,
    };

    /// Those of `climatology/6`.
    pub const SIXTH: Self = Self {
        of_a_day: &[
            checks::neighbours,
            checks::regression,
            checks::climate,
            checks::spike_and_step,
            checks::flat_line,
            checks::gap,
            checks::maximum_against_minimum,
            checks::repeat,
            checks::source_flag,
            checks::sub_daily,
            checks::excursion,
            checks::envelope,
            checks::pressure_trace,
            checks::slips,
        ],
        strength: verdict::by_what_could_be_seen,
        detectable_error: verdict::smallest_detectable_error,
        ..Self::FOURTH
    };

    /// Those of [`METHOD_VERSION`](crate::METHOD_VERSION).
    pub const PRESENT: Self = Self::SIXTH;

    pub fn verdict(&self, findings: &[Finding]) -> Verdict {
        (self.verdict)(findings)
    }

    /// `None` where the data do not suffice for a verdict.
    pub fn strength(&self, findings: &[Finding]) -> Option<Strength> {
        (self.strength)(self.verdict(findings), findings)
    }

    /// The smallest error for which the claim would have been called suspect, in its element's unit. `None` if no check
    /// had independent data to hold it against, and by the fourth rules.
    pub fn detectable_error(&self, findings: &[Finding]) -> Option<f64> {
        (self.detectable_error)(findings)
    }

    /// For a total of rain, the claim's date or time lies anywhere within the duration.
    pub fn screen(&self, network: &Network, claim: &Claim, duration: Duration) -> Screening {
        let mut found = Screening {
            verdict: Verdict::InsufficientData,
            strength: None,
            detectable_error: None,
            findings: vec![plausibility(claim)],
            estimate: None,
            tracks: Vec::new(),
            prediction: None,
        };
        let not_applicable = |said| Finding::stated("series", Outcome::NotApplicable, said);

        if duration == Duration::DAY {
            match Subject::of(network, claim) {
                Some(subject) => self.of_a_day.iter().for_each(|check| check(&subject, &mut found)),
                None => {
                    let said = stated!("other_element", "check-series-other-element", element = claim.element);
                    found.findings.push(not_applicable(said));
                }
            }
        } else if claim.element == Element::Precipitation && claim.extreme != Some(Extreme::Lowest) {
            let subject = total::Subject::of(network, claim, duration);
            found.findings.extend(self.of_a_total.iter().flat_map(|check| check(&subject)));
        } else {
            let said = stated!("other_duration", "check-series-other-duration", duration = duration.phrase());
            found.findings.push(not_applicable(said));
        }
        Screening {
            verdict: self.verdict(&found.findings),
            strength: self.strength(&found.findings),
            detectable_error: self.detectable_error(&found.findings),
            ..found
        }
    }
}

impl Network {
    /// By the present rules, for a value at an instant or of a day.
    pub fn screen(&self, claim: &Claim) -> Screening {
        self.screen_over(claim, Duration::DAY)
    }

    /// By the present rules, for precipitation over any duration.
    pub fn screen_over(&self, claim: &Claim, duration: Duration) -> Screening {
        Rules::PRESENT.screen(self, claim, duration)
    }
}

impl Verdict {
    /// By the present rules.
    pub fn of(findings: &[Finding]) -> Self {
        Rules::PRESENT.verdict(findings)
    }
}

impl Strength {
    /// By the present rules. `None` where the data do not suffice for a verdict.
    pub fn of(findings: &[Finding]) -> Option<Self> {
        Rules::PRESENT.strength(findings)
    }
}
