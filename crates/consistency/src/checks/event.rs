//! What can be checked of a claim that no series speaks to: its range, and an event's own span or track.

use crate::claimed::Claimed;
use crate::examination::{Examination, Found};
use catalogue::Definition;
use climatology::screening::Site;
use climatology::{Finding, Outcome, Period, Statement, stated};
use contracts::{Aspect, Basis, Claim, Fix, Observed, Provenance};
use jiff::{Timestamp, tz::TimeZone};

const DAY: f64 = 86_400.0;
/// The sizes of the units that a span can be compared in, in seconds.
const TIMES: [(&str, f64); 6] =
    [("s", 1.0), ("min", 60.0), ("h", 3600.0), ("d", DAY), ("days", DAY), ("months", 30.436_875 * DAY)];
/// In kilometres.
const LENGTHS: [(&str, f64); 3] = [("km", 1.0), ("m", 0.001), ("mi", 1.609_344)];

pub(crate) fn range_and_extent(Examination { claimed, .. }: &Examination, found: &mut Found) {
    found.groups.add(Aspect::Consistency, &[Provenance::Submission], findings(claimed));
}

pub(super) fn findings(claimed: &Claimed) -> Vec<Finding> {
    if claimed.measured().is_some() {
        return Vec::new();
    }
    check(&claimed.stated, &claimed.observed, &claimed.definition)
}

fn check(claim: &Claim, observed: &Observed, element: &Definition) -> Vec<Finding> {
    let mut findings = vec![plausibility(observed, element)];
    match element.basis() {
        Basis::Span => findings.push(
            span(claim, observed)
                .unwrap_or_else(|| Finding::no_data("span", stated!("not_stated", "check-span-not-stated"))),
        ),
        Basis::Track => findings.push(
            track(claim, observed)
                .unwrap_or_else(|| Finding::no_data("track", stated!("not_stated", "check-track-not-stated"))),
        ),
        Basis::Unspecified => {}
    }
    findings
}

fn plausibility(observed: &Observed, element: &Definition) -> Finding {
    const CHECK: &str = "plausibility";
    if element.lowest_plausible.or(element.highest_plausible).is_none() {
        return Finding::no_data(CHECK, stated!("no_range", "check-element-no-range"));
    }
    let range = element.plausible();
    let holds = range.contains(&observed.value);
    let said = stated!(
        "range",
        "check-element-range",
        value = observed.value,
        unit = observed.unit,
        verb = if holds { "within" } else { "outside" },
        low = *range.start(),
        high = *range.end()
    );
    Finding::stated(CHECK, if holds { Outcome::Passed } else { Outcome::Suspect }, said)
}

fn size(units: &[(&str, f64)], symbol: &str) -> Option<f64> {
    units.iter().find(|(known, _)| *known == symbol).map(|&(_, size)| size)
}

/// The first and the last second that a time, a date, a month or a year may mean.
fn bounds(text: &str) -> Option<(f64, f64)> {
    let (first, doubt) = match text.parse::<Period>() {
        Ok(period) => {
            let days = if text.len() == 10 {
                1.0
            } else if text.len() == 7 {
                31.0
            } else {
                366.0
            };
            (TimeZone::UTC.to_timestamp(period.first_day.into()).ok()?, days * DAY)
        }
        Err(_) => {
            let instant: Timestamp = text.parse().ok()?;
            let last_digit = match (instant.subsec_nanosecond(), instant.as_second() % 60) {
                (0, 0) => 60.0,
                (0, _) => 1.0,
                _ => 0.001,
            };
            (instant, last_digit)
        }
    };
    let first = first.as_duration().as_secs_f64();
    Some((first, first + doubt))
}

/// The claim's own uncertainty, and at least a fiftieth of it.
fn tolerance(observed: &Observed) -> f64 {
    observed.expanded_uncertainty().max(0.02 * observed.value)
}

/// A storm may count for only a part of its life, but not for more than all of it.
fn span(claim: &Claim, observed: &Observed) -> Option<Finding> {
    let size = size(&TIMES, &observed.unit)?;
    let start = bounds(&claim.observed_at)?;
    let end = bounds(claim.event.as_ref()?.ended_at.as_ref()?)?;
    let shortest = ((end.0 - start.1) / size).max(0.0);
    let longest = (end.1 - start.0) / size;
    let said =
        stated!("compared", "check-span-compared", shortest, longest, unit = observed.unit, value = observed.value);
    Some(judged("span", observed.value - longest, shortest - observed.value, observed, said))
}

/// A path may wind between its fixes, but cannot be shorter than the lines that join them.
fn track(claim: &Claim, observed: &Observed) -> Option<Finding> {
    let fixes = claim.event.as_ref().map(|event| &event.track).filter(|track| track.len() > 1)?;
    let site = |fix: &Fix| Site {
        id: String::new(),
        name: String::new(),
        latitude: fix.latitude(),
        longitude: fix.longitude(),
        elevation: None,
    };
    let kilometres: f64 = fixes.windows(2).map(|pair| site(&pair[0]).kilometres_to(&site(&pair[1]))).sum();
    let length = kilometres / size(&LENGTHS, &observed.unit)?;
    let said = stated!(
        "compared",
        "check-track-compared",
        count = fixes.len(),
        length,
        unit = observed.unit,
        value = observed.value
    );
    Some(judged("track", length - observed.value, observed.value - length, observed, said))
}

/// `impossible` and `unexplained` are the claim's distances from what was computed, to the one side and to the other.
fn judged(check: &'static str, impossible: f64, unexplained: f64, observed: &Observed, said: Statement) -> Finding {
    let limit = tolerance(observed);
    let outcome = if impossible > limit {
        Outcome::Suspect
    } else if unexplained > limit {
        Outcome::Notice
    } else {
        Outcome::Passed
    };
    Finding::stated(check, outcome, said).held_against(impossible.max(unexplained).max(0.0), limit)
}

#[cfg(test)]
mod tests {
    use super::*;
    use contracts::WeatherEvent;

    fn outcome(element: &str, value: f64, event: WeatherEvent) -> Outcome {
        let element = catalogue::shipped(element).unwrap();
        let claim = Claim { observed_at: "2023-02-04".into(), event: Some(event), ..Claim::default() };
        check(&claim, &Observed { value, unit: element.unit.clone(), ..Observed::default() }, element)[1].outcome
    }

    #[test]
    fn a_storm_lasts_no_longer_than_from_its_start_to_its_end() {
        let until_march = WeatherEvent { ended_at: Some("2023-03-14".into()), ..WeatherEvent::default() };
        let outcomes = [38.0, 30.0, 45.0].map(|days| outcome("cyclone_duration", days, until_march.clone()));
        assert_eq!(outcomes, [Outcome::Passed, Outcome::Notice, Outcome::Suspect]);
    }

    #[test]
    fn a_path_is_no_shorter_than_the_lines_between_its_places() {
        let track = [30.0, 33.0]
            .map(|latitude| Fix { latitude: Some(latitude), longitude: Some(-90.0), ..Fix::default() })
            .into();
        let due_north = WeatherEvent { track, ..WeatherEvent::default() };
        let outcomes = [334.0, 400.0, 300.0].map(|km| outcome("tornado_path", km, due_north.clone()));
        assert_eq!(outcomes, [Outcome::Passed, Outcome::Notice, Outcome::Suspect]);
    }
}
