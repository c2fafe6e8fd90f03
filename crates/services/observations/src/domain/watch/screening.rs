//! A candidate against its neighbours' reports for the same time, and against the checks of a case.
//!
//! Those checks need whole days, which a candidate of this afternoon does not have yet.

use super::{Reporter, Sighted, name, plots};
use crate::domain::feed::report::{DAY, HOUR, Value};
use climatology::screening::{Claim, Network, Spot, Verdict, spot_values};
use climatology::series::{Flag, date_of};
use climatology::{Duration, Element, Extreme, Finding, Outcome, When, say};
use consistency::Findings;
use contracts::{CandidateJudged, Provenance, Screening};
use jiff::SignedDuration;

const CHECK: &str = "neighbour_values";
const BY_DAYS: &str = "neighbours";
/// The checks that look for the value in the series that it came from, and so cannot fail.
const OF_ITS_OWN_SERIES: [&str; 2] = ["sub_daily_extreme", "total"];
const MOST_SPEAKERS: usize = 12;
/// Fewer contradict a temperature, and any number another element, only if it is [`FAR_BEYOND`] the limit.
const QUORUM: usize = 3;
const FAR_BEYOND: f64 = 1.5;
/// For neighbours that are on the feed and have yet to report.
const FOR_THE_SILENT: SignedDuration = SignedDuration::from_mins(5);
/// For neighbours that the feed does not know yet, in the same burst of messages.
const FOR_THE_UNKNOWN: SignedDuration = SignedDuration::from_secs(3);

pub(crate) struct Material {
    pub(crate) peak: Sighted,
    /// The slice that a case would get, and the station's id in it.
    pub(crate) network: Network,
    pub(crate) station: String,
    pub(crate) own: Vec<Value>,
    /// The nearest first.
    pub(crate) neighbours: Vec<Reporter>,
}

pub(crate) struct Screened {
    pub(crate) judged: CandidateJudged,
    pub(crate) screening: Screening,
    /// How long the rapporteur's notice waits for the neighbours.
    pub(crate) patience: SignedDuration,
}

pub(crate) fn claim(peak: &Sighted, station: &str) -> Claim {
    let date = date_of(peak.site().day_of(&peak.value.at(station)));
    Claim {
        station: station.into(),
        when: When { date, instant: peak.instant_on_its_day() },
        element: peak.value.element.ranked_as(peak.extreme),
        extreme: Some(peak.extreme),
        value: peak.value.value,
    }
}

/// Whether a neighbour's value would have shown what the candidate's does. An evening's reading says nothing about a
/// day's maximum.
fn speaks_to(peak: &Sighted, other: &Value) -> bool {
    let own = &peak.value;
    let of_its_extreme = match peak.extreme {
        Extreme::Highest => Element::TemperatureMax,
        Extreme::Lowest => Element::TemperatureMin,
    };
    let is_alike =
        other.element == own.element || (own.element == Element::Temperature && other.element == of_its_extreme);
    let slack = if own.is_daily() { 0 } else { HOUR };
    let covers = other.start() <= own.start() + slack && other.end() >= own.end() - slack;
    let is_sound = other.flag != Some(Flag::Suspect) && other.element.plausible().contains(&other.value);
    is_alike && covers && is_sound && other.is_daily() == own.is_daily() && other.end() - other.start() <= DAY
}

impl Material {
    /// The neighbours that have reported, each with its most extreme value.
    fn speakers(&self) -> Vec<(&Reporter, f64)> {
        let sign = self.peak.extreme.sign();
        let most_extreme = |values: &[Value]| {
            let speaking = values.iter().filter(|value| speaks_to(&self.peak, value));
            Some(sign * speaking.map(|value| sign * value.value).reduce(f64::max)?)
        };
        let speakers = self.neighbours.iter().filter_map(|other| Some((other, most_extreme(&other.values)?)));
        speakers.take(MOST_SPEAKERS).collect()
    }

    fn at_the_same_time(&self, claim: &Claim, speakers: &[(&Reporter, f64)]) -> Finding {
        if speakers.is_empty() {
            return Finding::no_data(CHECK, say!("none", "No neighbour on the feed has reported for that time."));
        }
        let spot = |&(Reporter { site, .. }, value): &(&Reporter, f64)| Spot {
            name: name(site).into(),
            value,
            elevation: site.elevation,
        };
        let mut finding = spot_values(claim, self.peak.site().elevation, &Vec::from_iter(speakers.iter().map(spot)));
        let Some((value, limit)) = finding.value.zip(finding.limit).filter(|_| finding.outcome != Outcome::Passed)
        else {
            return finding;
        };
        let has_a_quorum = claim.element.is_temperature() && speakers.len() >= QUORUM;
        finding.outcome = if has_a_quorum || value >= FAR_BEYOND * limit { Outcome::Suspect } else { Outcome::Notice };
        finding
    }

    fn patience(&self, findings: &[Finding], speakers: usize) -> SignedDuration {
        if found(findings, CHECK, Outcome::Passed).or(found(findings, BY_DAYS, Outcome::Passed)).is_some() {
            return SignedDuration::ZERO;
        }
        if speakers < self.neighbours.len().min(MOST_SPEAKERS) { FOR_THE_SILENT } else { FOR_THE_UNKNOWN }
    }

    pub(crate) fn screen(&self) -> Screened {
        let claim = claim(&self.peak, &self.station);
        let speakers = self.speakers();
        let by_days = self.network.screen_over(&claim, self.peak.sighting.duration.parse().unwrap_or(Duration::DAY));
        let findings = combined(self.at_the_same_time(&claim, &speakers), &by_days.findings);
        let judged = judged(&findings);
        let patience = self.patience(&findings, speakers.len());

        let plots =
            plots::hours(&self.peak, &self.own, &speakers).into_iter().chain([plots::map(&self.peak, &speakers)]);
        let plots = plots.chain(figures::screening::figures(&claim, &by_days));
        let screening = Screening {
            verdict: judged.verdict.clone(),
            groups: Vec::from_iter(Findings::on(Provenance::Network, findings).titled("Findings")),
            figures: plots.map(Into::into).collect(),
            method: climatology::METHOD_VERSION.into(),
            ..Screening::default()
        };
        Screened { judged, screening, patience }
    }
}

fn found<'f>(findings: &'f [Finding], check: &str, outcome: Outcome) -> Option<&'f Finding> {
    findings.iter().find(|finding| finding.check == check && finding.outcome == outcome)
}

fn combined(simultaneous: Finding, by_days: &[Finding]) -> Vec<Finding> {
    let is_borne_out = simultaneous.outcome == Outcome::Passed;
    let mut findings = vec![simultaneous];
    for finding in by_days.iter().filter(|finding| !OF_ITS_OWN_SERIES.contains(&finding.check)) {
        let mut finding = finding.clone();
        // A record is rare by nature.
        if is_borne_out && finding.check == "climate" && finding.outcome == Outcome::Suspect {
            finding.outcome = Outcome::Notice;
        }
        findings.push(finding);
    }
    findings
}

fn judged(findings: &[Finding]) -> CandidateJudged {
    let is_borne_out = found(findings, CHECK, Outcome::Passed).is_some();
    let verdict = match Verdict::of(findings) {
        Verdict::InsufficientData if is_borne_out => Verdict::Consistent,
        verdict => verdict,
    };
    let suspect = |check| found(findings, check, Outcome::Suspect);
    let objection = suspect("plausibility").or(suspect(CHECK)).or(suspect(BY_DAYS).filter(|_| !is_borne_out));
    CandidateJudged {
        verdict: verdict.name().into(),
        objection: objection.map(|finding| finding.sentence.clone()).unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::feed::report::tests::reading;
    use crate::domain::watch::rivals::tests::{in_kuwait, sighted};
    use climatology::screening::Site;
    use climatology::series::{Observations, Span};

    /// Each neighbour has one value. Gives the verdict, whether it is set aside, and the patience.
    fn screened(value: Value, neighbours: &[Value]) -> (String, bool, SignedDuration) {
        let reporter = |value: &Value| Reporter { site: Site { latitude: 29.5, ..in_kuwait() }, values: vec![*value] };
        let material = Material {
            peak: sighted(value),
            network: Network::new(Vec::new(), Observations::default()),
            station: in_kuwait().id,
            own: vec![value],
            neighbours: neighbours.iter().map(reporter).collect(),
        };
        let Screened { judged, patience, .. } = material.screen();
        (judged.verdict, !judged.objection.is_empty(), patience)
    }

    #[test]
    fn three_neighbours_contradict_a_value_and_one_only_if_it_is_far_off() {
        let hot = reading(12, 54.6);
        assert_eq!(screened(hot, &[reading(12, 51.0)]), ("consistent".into(), false, SignedDuration::ZERO));
        assert_eq!(screened(hot, &[reading(12, 46.0); 3]), ("suspect".into(), true, FOR_THE_UNKNOWN));
        assert_eq!(screened(hot, &[reading(12, 46.0)]), ("insufficient_data".into(), false, FOR_THE_UNKNOWN));
        assert!(screened(hot, &[reading(12, 34.6)]).1);
        assert!(screened(reading(12, 84.6), &[]).1);
    }

    #[test]
    fn a_neighbour_speaks_only_for_the_time_that_it_has_measured() {
        let waiting = ("insufficient_data".into(), false, FOR_THE_SILENT);
        assert_eq!(screened(reading(12, 54.6), &[reading(6, 38.0); 3]), waiting);
        let maximum = |value| Value { element: Element::TemperatureMax, span: Span::hours(12), ..reading(18, value) };
        assert_eq!(screened(maximum(54.6), &[reading(18, 38.0); 3]), waiting);
        assert!(screened(maximum(54.6), &[maximum(44.0); 3]).1);
    }
}
