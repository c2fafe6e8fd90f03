//! A candidate among the hours and the stations around it. Each neighbour comes with its value for that time.

use super::sighting::Sighting;
use super::{Neighbour, name};
use crate::network::domain::report::{HOUR, Value};
use climatology::Element;
use climatology::screening::Site;
use climatology::series::Span;
use contracts::Marker;
use figures::Figure;
use figures::map::regional;
use figures::reports::Reports;
use phrasebook::{Phrase, phrase};

/// In degrees. A station alone is shown with its coasts.
const SPAN_ALONE: f64 = 20.0;
const LEAST_SPAN: f64 = 1.0;

/// `None` for a daily value.
pub(super) fn hours(peak: &Sighting, own: &[Value], neighbours: &[(&Neighbour, f64)]) -> Option<Figure> {
    let Value { element, span, value, .. } = Some(peak.reported).filter(|value| !value.is_daily())?;
    let plotted = if element.is_temperature() { (Element::Temperature, Span::Instant) } else { (element, span) };
    let reports = |site: &Site, values: &[Value]| {
        let alike = values.iter().filter(|value| (value.element, value.span) == plotted && !value.is_daily());
        let points = alike.map(|value| ((value.end() - peak.reported.end()) as f64 / HOUR as f64, value.value));
        Reports { name: name(site).into(), points: points.collect() }
    };
    let others: Vec<Reports> = neighbours.iter().map(|(other, _)| reports(&other.site, &other.values)).collect();
    Some(figures::reports::hours(
        &reports(&peak.station.site, own),
        &others,
        value,
        element.unit(),
        &peak.reported.time.to_string(),
    ))
}

fn marker_label(site: &Site, value: f64) -> Phrase {
    let station = name(site);
    if value.is_sign_negative() {
        phrase!("watch-map-marker-negative", station, value = value.abs())
    } else {
        phrase!("watch-map-marker", station, value)
    }
}

pub(super) fn map(peak: &Sighting, neighbours: &[(&Neighbour, f64)]) -> Figure {
    let sign = peak.measure.extreme.sign();
    let marker = |site: &Site, value: f64| Marker {
        latitude: site.latitude,
        longitude: site.longitude,
        label: Some(marker_label(site, value)),
        weight: 0.1 * sign,
        emphasised: false,
        link: None,
    };
    let own = Marker { weight: sign, emphasised: true, ..marker(&peak.station.site, peak.reported.value) };
    let mut markers = vec![own];
    markers.extend(neighbours.iter().map(|(other, value)| marker(&other.site, *value)));
    let title = phrase!("watch-map-title", unit = peak.reported.element.unit().symbol());
    regional(title, markers, if neighbours.is_empty() { SPAN_ALONE } else { LEAST_SPAN })
}
