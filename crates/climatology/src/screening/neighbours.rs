//! Which stations speak for a claim's, and how each stands to it.
//!
//! Each neighbour is offset by how it stood to the station in the weeks around the claim, which takes in elevation,
//! coast and exposure. Stations read at different hours, so a neighbour may show its support a day early or late.

use super::{Daily, LAPSE_RATE, Network, Site, Station, Subject, climate, mean, median};
use crate::Element;

const REACH_KM: f64 = 300.0;
const BURST_REACH_KM: f64 = 100.0;
pub(super) const CANDIDATES: usize = 12;
const FEWEST_GAUGES: usize = 7;
/// How many of the nearest are asked for their anomaly, and how many of the steadiest make the estimate.
pub(super) const PANEL: usize = 5;
/// Days in common that an offset needs.
pub(super) const OVERLAP: usize = 10;
/// The scatter in °C that is assumed where it cannot be measured.
pub(super) const UNKNOWN_SCATTER: f64 = 3.5;

pub(super) struct Near<'a> {
    pub(super) station: &'a Station,
    pub(super) kilometres: f64,
    site: &'a Site,
    pub(super) series: &'a Daily,
}

/// One that has a value for the claim's day.
pub(super) struct Neighbour<'a> {
    pub(super) site: &'a Site,
    pub(super) series: &'a Daily,
    pub(super) today: f64,
    /// Its most extreme value from the day before to the day after.
    pub(super) nearest: f64,
    /// Station − neighbour, and the scatter of that.
    pub(super) offset: f64,
    pub(super) scatter: f64,
    pub(super) kilometres: f64,
    /// In metres above the station.
    pub(super) rise: f64,
}

/// No station further away than this is a neighbour.
pub fn reach_km(element: Element) -> f64 {
    if element == Element::WindGust { BURST_REACH_KM } else { REACH_KM }
}

/// The stations within reach that have a daily series of the element, the nearest in distance and height first.
pub(super) fn nearest<'a>(network: &'a Network, home: &Site, element: Element) -> Vec<Near<'a>> {
    let reach = reach_km(element);
    let within_reach = |station: &'a Station| {
        let site = station.site.as_ref().filter(|site| site.id != home.id)?;
        let series = station.daily.get(&element)?;
        if (site.latitude - home.latitude).abs() * 111.0 > reach {
            return None;
        }
        let kilometres = home.kilometres_to(site);
        (kilometres <= reach).then_some(Near { station, kilometres, site, series })
    };
    let mut near: Vec<Near> = network.stations.values().filter_map(within_reach).collect();
    near.sort_by_cached_key(|near| home.remoteness_of(near.site).to_bits());
    near
}

/// The gauges near enough to share a storm, and where they are few, the next ones too.
pub(super) fn rain_panel<T>(all: impl Iterator<Item = T>, kilometres: impl Fn(&T) -> f64) -> impl Iterator<Item = T> {
    let is_asked = move |(place, gauge): &(usize, T)| *place < FEWEST_GAUGES || kilometres(gauge) <= BURST_REACH_KM;
    all.take(CANDIDATES).enumerate().filter(is_asked).map(|(_, gauge)| gauge)
}

/// The nearest first.
pub(super) fn reporting<'a>(subject: &Subject, network: &'a Network, home: &Site) -> Vec<Neighbour<'a>> {
    let all = nearest(network, home, subject.element).into_iter().filter_map(|near| compared(subject, home, near));
    if subject.element == Element::Precipitation {
        return rain_panel(all, |neighbour| neighbour.kilometres).collect();
    }
    all.take(CANDIDATES).collect()
}

fn compared<'a>(subject: &Subject, home: &Site, near: Near<'a>) -> Option<Neighbour<'a>> {
    let Near { kilometres, site, series, .. } = near;
    let plausible = |day: i64| series.on(day).filter(|value| subject.element.plausible().contains(value));
    let today = plausible(subject.day)?;
    let around = (subject.day - 1..=subject.day + 1).filter_map(plausible);
    let nearest = subject.sign * around.map(|value| subject.sign * value).fold(f64::MIN, f64::max);
    let rise = home.rise_to(site);
    let differences: Vec<f64> =
        subject.window().filter_map(|day| Some(subject.series.on(day)? - series.on(day)?)).collect();
    let (offset, scatter) = if differences.len() >= OVERLAP {
        let offset = median(differences.iter().copied())?;
        (offset, (1.25 * mean(differences.iter().map(|d| (d - offset).abs()))?).max(0.3))
    } else {
        let normals =
            climate::seasonal_mean(subject.series, subject.day).zip(climate::seasonal_mean(series, subject.day));
        let by_height = if subject.element.is_temperature() { LAPSE_RATE * rise } else { 0.0 };
        (normals.map_or(by_height, |(here, there)| here - there), UNKNOWN_SCATTER)
    };
    Some(Neighbour { site, series, today, nearest, offset, scatter, kilometres, rise })
}
