//! The claim against its neighbours.

use super::neighbours::{self, Neighbour, PANEL};
use super::{Daily, Nature, Site, Subject, Track, climate, field};
use crate::{Element, Finding, stated};

pub(super) const CHECK: &str = "neighbours";
/// In mm: a wet climate's, assumed for a station whose own is not known.
const UNKNOWN_HEAVY_RAIN: f64 = 50.0;

pub(super) struct Comparison {
    pub(super) finding: Finding,
    pub(super) rarity: Option<Finding>,
    pub(super) estimate: Option<(f64, f64)>,
    pub(super) tracks: Vec<Track>,
}

/// The most rain that is credible beside the neighbours' `largest`. A storm that soaks a region varies by a few times
/// from gauge to gauge. A lone cell can miss them all, and then the station's own `heavy` rain says what cells bring.
pub(super) fn rain_limit(largest: f64, heavy: Option<f64>) -> f64 {
    let around = largest + 10.0;
    (3.0 * around).max(4.3 * (around * heavy.unwrap_or(UNKNOWN_HEAVY_RAIN)).sqrt())
}

pub(super) fn check(subject: &Subject) -> Comparison {
    let home = subject.station.site.as_ref();
    let all = home.map(|home| neighbours::reporting(subject, subject.network, home)).unwrap_or_default();
    let nearest = &all[..all.len().min(PANEL)];
    let track = |site: Option<&Site>, series: &Daily, today: f64| Track {
        site: site.cloned(),
        values: (-10..=10).map(|step| if step == 0 { Some(today) } else { series.on(subject.day + step) }).collect(),
        recorded: series.on(subject.day),
        anomaly: climate::normal(subject, series).map(|normal| today - normal),
    };
    let own = track(home, subject.series, subject.value);
    let tracks = std::iter::once(own).chain(nearest.iter().map(|n| track(Some(n.site), n.series, n.today))).collect();
    if all.is_empty() {
        let said = match home {
            None => stated!("no_position", "check-neighbours-no-position"),
            Some(_) => stated!("none", "check-neighbours-none"),
        };
        return Comparison { finding: Finding::no_data(CHECK, said), rarity: None, estimate: None, tracks };
    }
    match subject.nature {
        Nature::Field { scale } => {
            let (finding, estimate) = field::discord(subject, &all, scale);
            Comparison { finding, rarity: field::rarity(subject, nearest, scale), estimate: Some(estimate), tracks }
        }
        Nature::Burst { ratio, floor } => {
            Comparison { finding: burst(subject, &all, ratio, floor), rarity: None, estimate: None, tracks }
        }
    }
}

fn burst(subject: &Subject, all: &[Neighbour], ratio: f64, floor: f64) -> Finding {
    let largest = all.iter().map(|n| n.nearest).fold(0.0, f64::max);
    let limit = match subject.element {
        Element::Precipitation => rain_limit(largest, climate::heavy_rain(subject.series, subject.day)),
        _ => (largest * ratio).max(largest + floor),
    };
    let unit = subject.unit;
    let said = stated!(
        "largest",
        "check-neighbours-largest",
        count = all.len(),
        reach_km = all.iter().map(|n| n.kilometres).fold(0.0, f64::max).ceil(),
        largest,
        unit,
        limit
    );
    // A storm easily misses one or two stations.
    let finding = Finding::measured(CHECK, subject.value, limit, said);
    finding.detecting(limit - largest, subject.value - largest).softened(all.len() < 3)
}
