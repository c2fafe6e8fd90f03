//! One station's sightings as episodes, and which candidate each episode is.

use super::sighting::{Measure, Sighting};
use crate::network::domain::report::{HOUR, Report, current};
use contracts::Invalid;
use contracts::ids::{self, CandidateId};
use std::collections::BTreeMap;

/// A heat wave that misses one afternoon is still one.
const LONGEST_GAP: i64 = 48 * HOUR;

/// The sightings in one station's reports whose values have been neither corrected nor deleted.
pub(crate) fn uncorrected(reports: &[Report]) -> Result<Vec<Sighting>, Invalid> {
    let mut by_report = BTreeMap::new();
    for report in reports.iter().filter(|report| !report.sightings.is_empty()) {
        let sightings: Result<Vec<Sighting>, Invalid> =
            report.sightings.iter().cloned().map(Sighting::try_from).collect();
        by_report.insert((&report.granule, report.days()), sightings?);
    }
    let mut uncorrected = Vec::new();
    for (report, value) in current(reports) {
        let sightings_in = |report: &Report| -> Vec<Sighting> {
            let all = by_report.get(&(&report.granule, report.days())).into_iter().flatten();
            all.filter(|sighting| sighting.is_of(&value)).cloned().collect()
        };
        if report.position.is_some() {
            uncorrected.extend(sightings_in(report));
        } else {
            // Text that came before its station was placed has no sightings, but another report of the value may.
            uncorrected.extend(reports.iter().map(sightings_in).find(|found| !found.is_empty()).unwrap_or_default());
        }
    }
    Ok(uncorrected)
}

/// They put measures in order, and go into a candidate's id.
fn names(measure: Measure) -> (&'static str, &'static str, String) {
    let duration = measure.duration.map(|duration| duration.to_string());
    (measure.element.name(), measure.extreme.name(), duration.unwrap_or_default())
}

/// Sightings of one measure, in order of time. It is never empty.
#[derive(Debug)]
pub(crate) struct Episode(Vec<Sighting>);

impl Episode {
    pub(crate) fn all(mut sightings: Vec<Sighting>) -> Vec<Self> {
        sightings.sort_by_cached_key(|sighting| (names(sighting.measure), sighting.reported.end()));
        let continues =
            |a: &Sighting, b: &Sighting| a.measure == b.measure && b.reported.end() - a.reported.end() <= LONGEST_GAP;
        sightings.chunk_by(continues).map(|some| Self(some.into())).collect()
    }

    /// Each value once, at the first time that it was reached.
    pub(crate) fn most_extreme_first(&self) -> Vec<&Sighting> {
        let mut sightings: Vec<&Sighting> = self.0.iter().collect();
        sightings.sort_by(|a, b| b.score().total_cmp(&a.score()));
        sightings.dedup_by_key(|sighting| sighting.reported.value);
        sightings
    }

    fn own_id(&self) -> CandidateId {
        let first = &self.0[0];
        let (element, extreme, duration) = names(first.measure);
        ids::derived(&["candidate", &first.station.site.id, element, extreme, &duration, &first.day.to_string()]).into()
    }

    fn reaches(&self, peak: &Sighting) -> bool {
        let is_near = |own: &Sighting| (own.reported.end() - peak.reported.end()).abs() <= LONGEST_GAP;
        self.0[0].measure == peak.measure && self.0.iter().any(is_near)
    }
}

/// The id of each episode's candidate. `known` are the station's, with their values, the one to keep most first.
///
/// A candidate keeps its id while its episode grows at either end. Where two grow together, one is left over.
pub(crate) fn candidates(episodes: &[Episode], known: &[(&CandidateId, &Sighting)]) -> Vec<CandidateId> {
    let own_ids: Vec<CandidateId> = episodes.iter().map(Episode::own_id).collect();
    let mut chosen = BTreeMap::new();
    for &(id, peak) in known {
        let is_free = |at: &usize| !chosen.contains_key(at);
        // An id that is an episode's own is given to no other.
        let episode = match own_ids.iter().position(|own| own == id) {
            Some(at) => Some(at).filter(is_free),
            None => (0..episodes.len()).filter(is_free).find(|&at| episodes[at].reaches(peak)),
        };
        chosen.extend(episode.map(|at| (at, id.clone())));
    }
    own_ids.into_iter().enumerate().map(|(at, own)| chosen.remove(&at).unwrap_or(own)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::domain::report::tests::reading;
    use crate::watch::domain::records::tests::sighted;

    fn episodes(readings: &[(i64, f64)]) -> Vec<Episode> {
        Episode::all(readings.iter().map(|&(hour, value)| sighted(reading(hour, value))).collect())
    }

    #[test]
    fn a_heat_wave_is_one_episode_with_its_highest_value() {
        let found = episodes(&[(60, 54.0), (12, 53.5), (13, 54.6), (36, 54.6), (109, 53.0)]);
        let peaks = Vec::from_iter(found.iter().map(|episode| episode.most_extreme_first()[0].reported));
        assert_eq!(peaks, [reading(13, 54.6), reading(109, 53.0)]);
    }

    #[test]
    fn a_candidate_keeps_its_id_when_an_earlier_report_comes_late_and_two_may_become_one() {
        let apart = episodes(&[(36, 54.0), (108, 54.6)]);
        let ids = candidates(&apart, &[]);
        let known = [1, 0].map(|at| (&ids[at], apart[at].most_extreme_first()[0]));
        assert_ne!(ids[0], ids[1]);
        assert_eq!(candidates(&episodes(&[(12, 53.0), (36, 54.0), (108, 54.6)]), &known), ids);
        assert_eq!(candidates(&episodes(&[(36, 54.0), (72, 53.0), (108, 54.6)]), &known), ids[1..]);
    }
}
