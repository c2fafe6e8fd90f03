//! A temperature that comes and goes within minutes: a failing sensor, an exhaust, or a heat burst.

use super::sub_daily::{Around, Reading};
use super::{Station, Subject};
use crate::{Element, Finding, further_sentence, stated};
use phrasebook::{Phrase, phrase};

pub(super) const CHECK: &str = "excursion";
/// In seconds. Readings further apart cannot show one.
const COARSEST: f64 = 900.0;
/// In seconds on each side of the peak.
const REACH: i64 = 1800;
/// In °C. The thermals of a sunny afternoon stay well within it.
const WARM_LIMIT: f64 = 3.0;
/// In °C. Cold air that sloshes in a hollow moves a reading further.
const COLD_LIMIT: f64 = 5.0;
/// A heat burst or an outflow crosses so many kilometres in so many seconds.
const SHARED_KM: f64 = 100.0;
const SHARED_SECONDS: i64 = 3 * 3600;

fn between(readings: &[Reading], from: i64, to: i64) -> &[Reading] {
    &readings[readings.partition_point(|reading| reading.0 < from)..readings.partition_point(|reading| reading.0 <= to)]
}

/// The lesser of the rise to a reading and the fall after it. `None` unless there are readings on both sides.
fn height(readings: &[Reading], (at, value): Reading, sign: f64) -> Option<f64> {
    let above = |side: &[Reading]| side.iter().map(|other| sign * f64::from(value - other.1)).reduce(f64::max);
    let rise = above(between(readings, at - REACH, at - 1))?;
    let fall = above(between(readings, at + 1, at + REACH))?;
    Some(rise.min(fall).max(0.0))
}

/// The name and the largest excursion of each neighbour whose readings around that time could show one.
fn of_neighbours<'a>(subject: &Subject<'a>, at: i64, sign: f64) -> Vec<(&'a str, f64)> {
    let Some(home) = &subject.station.site else { return Vec::new() };
    let largest = |station: &'a Station| {
        let site = station.site.as_ref().filter(|site| site.id != home.id && home.kilometres_to(site) <= SHARED_KM)?;
        let readings = station.sub_daily.get(&Element::Temperature)?;
        let around = between(readings, at - SHARED_SECONDS, at + SHARED_SECONDS);
        let close_together = around.windows(2).filter(|pair| (pair[1].0 - pair[0].0) as f64 <= COARSEST);
        let height = close_together.filter_map(|pair| height(readings, pair[1], sign)).reduce(f64::max)?;
        Some((if site.name.is_empty() { &*site.id } else { &*site.name }, height))
    };
    subject.network.stations.values().filter_map(largest).collect()
}

/// The kind of finding and its last sentence. A neighbour shares an excursion if it has half of it.
fn asked(subject: &Subject, at: i64, sign: f64, own: f64) -> (&'static str, Phrase) {
    let neighbours = of_neighbours(subject, at, sign);
    match neighbours.iter().copied().max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((station, height)) if 2.0 * height >= own => {
            ("shared", phrase!("check-excursion-shared", station, height))
        }
        Some(_) => ("unshared", phrase!("check-excursion-unshared", count = neighbours.len())),
        None => ("alone", phrase!("check-excursion-alone")),
    }
}

/// `None` without readings that are close enough together around the day's peak.
pub(super) fn check(subject: &Subject) -> Option<Finding> {
    let Around { all, peak, sign, .. } = Around::of(subject).filter(|around| around.interval <= COARSEST)?;
    let height = height(all, all[peak], sign)?;
    let limit = if sign > 0.0 { WARM_LIMIT } else { COLD_LIMIT };
    let (kind, neighbours) = (height > limit).then(|| asked(subject, all[peak].0, sign, height)).unzip();
    let said = stated!(
        kind.unwrap_or("small"),
        "check-excursion-height",
        height,
        limit,
        neighbours = further_sentence(neighbours)
    );
    Some(Finding::measured(CHECK, height, limit, said).softened(kind == Some("shared")))
}

#[cfg(test)]
mod tests {
    use crate::screening::{Claim, Network, Site, Strength};
    use crate::series::{Measurement, Observations, Time};
    use crate::{Element, Outcome};

    /// Synthetic readings every `step` minutes, at one station for each of `bumps`. Each rises by its bump in ten minutes,
    /// and falls back in the next ten if `falls_back`.
    fn screened(step: usize, bumps: &[f64], falls_back: bool) -> (Option<Outcome>, Option<Strength>) {
        let mut observations = Observations::default();
        let mut sites = Vec::new();
        for (place, bump) in bumps.iter().enumerate() {
            let id = place.to_string();
            for minute in (0..1440).step_by(step) {
                let away = f64::from(if falls_back { i32::abs(minute - 840) } else { (840 - minute).max(0) });
                let value = 35.0 - (f64::from(minute - 840) / 200.0).powi(2) + bump * (1.0 - away / 10.0).max(0.0);
                let time = Time::Instant(jiff::Timestamp::from_second(i64::from(minute) * 60).unwrap());
                observations.record(Measurement::new(&id, time, Element::Temperature, value));
            }
            sites.push(Site { id, name: String::new(), latitude: 0.1 * place as f64, longitude: 0.0, elevation: None });
        }
        let when = "1970-01-01".parse().unwrap();
        let claim = Claim {
            station: "0".into(),
            when,
            element: Element::TemperatureMax,
            extreme: None,
            value: 35.0 + bumps[0],
        };
        let found = Network::new(sites, observations).screen(&claim);
        (
            found.findings.iter().find(|finding| finding.check == "excursion").map(|finding| finding.outcome),
            found.strength,
        )
    }

    #[test]
    fn six_degrees_up_and_down_in_twenty_minutes_are_doubtful_unless_a_neighbour_has_them() {
        let doubtful = (Some(Outcome::Suspect), Some(Strength::Doubtful));
        assert_eq!([screened(1, &[6.0, 0.0, 0.0], true), screened(1, &[6.0], true)], [doubtful; 2]);
        assert_eq!(screened(10, &[6.0, 1.0], true).0, Some(Outcome::Suspect));
        assert_eq!(screened(1, &[6.0, 0.0, 4.0], true).0, Some(Outcome::Notice));
    }

    #[test]
    fn a_thermal_or_the_onset_of_a_foehn_is_none_and_hourly_readings_cannot_tell() {
        assert_eq!([screened(1, &[1.5], true).0, screened(1, &[6.0], false).0], [Some(Outcome::Passed); 2]);
        assert_eq!(screened(60, &[6.0], true).0, None);
    }
}
