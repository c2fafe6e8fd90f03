//! A candidate against its neighbours' reports for the same time, and against the checks of a case.
//!
//! Those checks need whole days, which a candidate of this afternoon does not have yet.

use super::sighting::Sighting;
use super::{Neighbour, name, plots};
use crate::network::domain::report::{DAY, HOUR, Value};
use climatology::screening::{Claim, Network, Rules, Spot, Verdict, spot_values};
use climatology::series::{Flag, date_of};
use climatology::{Duration, Element, Extreme, Finding, Outcome, Unit, When, stated};
use figures::Figure;
use jiff::SignedDuration;
use phrasebook::Phrase;

/// The check against the neighbours' reports for the same time, and that against their daily values.
const AT_THE_SAME_TIME: &str = "neighbour_values";
const BY_DAYS: &str = "neighbours";
const REGRESSION: &str = "regression";
/// The checks that look for the value in the series that it came from, and so cannot fail.
const OF_ITS_OWN_SERIES: [&str; 2] = ["sub_daily_extreme", "total"];
const MOST_COMPARED: usize = 12;
/// Fewer contradict a temperature, and any number another element, only if it is [`FAR_BEYOND`] the limit.
const QUORUM: usize = 3;
const FAR_BEYOND: f64 = 1.5;
/// For neighbours that are on the feed and have yet to report.
const FOR_THE_SILENT: SignedDuration = SignedDuration::from_mins(5);
/// For neighbours that the feed does not know yet, in the same burst of messages.
const FOR_THE_UNKNOWN: SignedDuration = SignedDuration::from_secs(3);

/// A value with all that it is screened against.
pub(crate) struct Surroundings {
    pub(crate) peak: Sighting,
    /// The slice that a case would get, and the station's id in it.
    pub(crate) network: Network,
    pub(crate) station: String,
    /// What the station itself has reported around that time.
    pub(crate) own: Vec<Value>,
    /// The nearest first.
    pub(crate) neighbours: Vec<Neighbour>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Judgement {
    pub(crate) verdict: Verdict,
    /// The finding for which the value is set aside.
    pub(crate) objection: Option<Phrase>,
}

impl Judgement {
    /// In words, since a hidden decimal is no news, and an earlier release stored the sentence.
    pub(crate) fn says_the_same_as(&self, other: &Self) -> bool {
        let said = |judgement: &Self| (judgement.verdict, judgement.objection.as_ref().map(Phrase::english));
        said(self) == said(other)
    }
}

pub(crate) struct Screening {
    pub(crate) judgement: Judgement,
    pub(crate) findings: Vec<Finding>,
    /// The smallest error that would have made the value suspect, in `unit`.
    pub(crate) detectable_error: Option<f64>,
    pub(crate) unit: Unit,
    pub(crate) figures: Vec<Figure>,
    /// How long the rapporteur's notice waits for the neighbours.
    pub(crate) delay: SignedDuration,
}

pub(crate) fn claim(peak: &Sighting, station: &str) -> Claim {
    let date = date_of(peak.station.site.day_of(&peak.reported.at(station)));
    Claim {
        station: station.into(),
        when: When { date, instant: peak.instant_on_its_day() },
        element: peak.measure.element,
        extreme: Some(peak.measure.extreme),
        value: peak.reported.value,
    }
}

/// Whether a neighbour's value would have shown what the candidate's does. An evening's reading says nothing about a
/// day's maximum.
fn is_comparable(peak: &Sighting, other: &Value) -> bool {
    let own = &peak.reported;
    let of_its_extreme = match peak.measure.extreme {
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

impl Surroundings {
    /// The neighbours that have reported, each with its most extreme value.
    fn comparable(&self) -> Vec<(&Neighbour, f64)> {
        let sign = self.peak.measure.extreme.sign();
        let most_extreme = |values: &[Value]| {
            let comparable = values.iter().filter(|value| is_comparable(&self.peak, value));
            Some(sign * comparable.map(|value| sign * value.value).reduce(f64::max)?)
        };
        let comparable = self.neighbours.iter().filter_map(|other| Some((other, most_extreme(&other.values)?)));
        comparable.take(MOST_COMPARED).collect()
    }

    fn at_the_same_time(&self, claim: &Claim, comparable: &[(&Neighbour, f64)]) -> Finding {
        if comparable.is_empty() {
            return Finding::no_data(AT_THE_SAME_TIME, stated!("none", "watch-no-neighbour-reported"));
        }
        let spot = |&(Neighbour { site, .. }, value): &(&Neighbour, f64)| Spot {
            name: name(site).into(),
            value,
            elevation: site.elevation,
        };
        let mut finding =
            spot_values(claim, self.peak.station.site.elevation, &Vec::from_iter(comparable.iter().map(spot)));
        let has_a_quorum = claim.element.is_temperature() && comparable.len() >= QUORUM;
        finding.detectable_error = finding.detectable_error.filter(|_| has_a_quorum);
        let Some((value, limit)) = finding.value.zip(finding.limit).filter(|_| finding.outcome != Outcome::Passed)
        else {
            return finding;
        };
        finding.outcome = if has_a_quorum || value >= FAR_BEYOND * limit { Outcome::Suspect } else { Outcome::Notice };
        finding
    }

    fn delay(&self, findings: &[Finding], comparable: usize) -> SignedDuration {
        if found(findings, AT_THE_SAME_TIME, Outcome::Passed).or(found(findings, BY_DAYS, Outcome::Passed)).is_some() {
            return SignedDuration::ZERO;
        }
        if comparable < self.neighbours.len().min(MOST_COMPARED) { FOR_THE_SILENT } else { FOR_THE_UNKNOWN }
    }

    pub(crate) fn screen(&self) -> Screening {
        let claim = claim(&self.peak, &self.station);
        let comparable = self.comparable();
        let by_days = self.network.screen_over(&claim, self.peak.measure.duration.unwrap_or(Duration::DAY));
        let findings = combined(self.at_the_same_time(&claim, &comparable), &by_days.findings);
        let delay = self.delay(&findings, comparable.len());

        let mut figures = Vec::from_iter(plots::hours(&self.peak, &self.own, &comparable));
        figures.push(plots::map(&self.peak, &comparable));
        figures.extend(figures::screening::figures(&claim, &by_days));
        let detectable_error = Rules::PRESENT.detectable_error(&findings);
        Screening {
            judgement: judge(&findings),
            findings,
            detectable_error,
            unit: claim.element.unit(),
            figures,
            delay,
        }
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
        if is_borne_out && finding.check == "climate" {
            finding.detectable_error = None;
            if finding.outcome == Outcome::Suspect {
                finding.outcome = Outcome::Notice;
            }
        }
        findings.push(finding);
    }
    findings
}

fn judge(findings: &[Finding]) -> Judgement {
    let is_borne_out = found(findings, AT_THE_SAME_TIME, Outcome::Passed).is_some();
    let verdict = match Verdict::of(findings) {
        Verdict::InsufficientData if is_borne_out => Verdict::Consistent,
        verdict => verdict,
    };
    let suspect = |check| found(findings, check, Outcome::Suspect);
    // Some true records are just beyond the regression's limit, and the rapporteur must hear of those.
    let is_far_beyond =
        |finding: &&Finding| finding.value.zip(finding.limit).is_some_and(|(value, limit)| value >= FAR_BEYOND * limit);
    let objection = suspect("plausibility")
        .or(suspect(AT_THE_SAME_TIME))
        .or(suspect(BY_DAYS).filter(|_| !is_borne_out))
        .or(suspect(REGRESSION).filter(is_far_beyond));
    Judgement { verdict, objection: objection.map(|finding| finding.phrase.clone()) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::domain::report::tests::reading;
    use crate::watch::domain::records::tests::{in_kuwait, sighted};
    use climatology::screening::Site;
    use climatology::series::{Measurement, Observations, Span, Time};

    /// Each neighbour has one value. Gives the verdict, whether it is set aside, and the delay.
    fn screened(value: Value, neighbours: &[Value]) -> (Verdict, bool, SignedDuration) {
        let neighbour =
            |value: &Value| Neighbour { site: Site { latitude: 29.5, ..in_kuwait() }, values: vec![*value] };
        let surroundings = Surroundings {
            peak: sighted(value),
            network: Network::new(Vec::new(), Observations::default()),
            station: in_kuwait().id,
            own: vec![value],
            neighbours: neighbours.iter().map(neighbour).collect(),
        };
        let Screening { judgement, delay, .. } = surroundings.screen();
        (judgement.verdict, judgement.objection.is_some(), delay)
    }

    #[test]
    fn three_neighbours_contradict_a_value_and_one_only_if_it_is_far_off() {
        let hot = reading(12, 54.6);
        assert_eq!(screened(hot, &[reading(12, 51.0)]), (Verdict::Consistent, false, SignedDuration::ZERO));
        assert_eq!(screened(hot, &[reading(12, 46.0); 3]), (Verdict::Suspect, true, FOR_THE_UNKNOWN));
        assert_eq!(screened(hot, &[reading(12, 46.0)]), (Verdict::InsufficientData, false, FOR_THE_UNKNOWN));
        assert!(screened(hot, &[reading(12, 34.6)]).1);
        assert!(screened(reading(12, 84.6), &[]).1);
    }

    #[test]
    fn the_regression_makes_a_value_suspect_and_sets_it_aside_only_if_it_is_far_off() {
        let screened = |maximum: f64| {
            let today = reading(12, maximum).time.utc_day();
            let mut observations = Observations::default();
            let mut sites = Vec::new();
            for place in 0..6 {
                let site = Site { id: place.to_string(), latitude: 29.8 + 0.1 * place as f64, ..in_kuwait() };
                for ago in 0..900 {
                    let weather = if ago == 0 { 52.0 } else { 41.0 + (ago * ago % 11) as f64 };
                    let value = weather + (ago * (place + 2) % 7) as f64 / 10.0;
                    observations.record(Measurement::new(
                        &site.id,
                        Time::Day(today - ago),
                        Element::TemperatureMax,
                        value,
                    ));
                }
                sites.push(site);
            }
            let surroundings = Surroundings {
                peak: sighted(reading(12, maximum)),
                network: Network::new(sites, observations),
                station: "0".into(),
                own: Vec::new(),
                neighbours: Vec::new(),
            };
            let Screening { judgement, detectable_error, .. } = surroundings.screen();
            assert!(detectable_error.is_some_and(|error| error < 3.0), "{detectable_error:?}");
            (judgement.verdict, judgement.objection.is_some())
        };
        let expected = [(Verdict::Consistent, false), (Verdict::Suspect, false), (Verdict::Suspect, true)];
        assert_eq!([53.0, 55.0, 56.5].map(screened), expected);
    }

    #[test]
    fn a_neighbour_speaks_only_for_the_time_that_it_has_measured() {
        let waiting = (Verdict::InsufficientData, false, FOR_THE_SILENT);
        assert_eq!(screened(reading(12, 54.6), &[reading(6, 38.0); 3]), waiting);
        let maximum = |value| Value { element: Element::TemperatureMax, span: Span::hours(12), ..reading(18, value) };
        assert_eq!(screened(maximum(54.6), &[reading(18, 38.0); 3]), waiting);
        assert!(screened(maximum(54.6), &[maximum(44.0); 3]).1);
    }
}
