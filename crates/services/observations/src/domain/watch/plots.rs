//! A candidate among the hours and the stations around it. Each neighbour comes with its value for that time.

use super::{Reporter, Sighted, name};
use crate::domain::feed::report::{HOUR, Value};
use climatology::Element;
use climatology::screening::Site;
use climatology::series::Span;
use figures::Figure;
use figures::map::{Marker, regional};
use figures::reports::Reports;

/// In degrees. A station alone is shown with its coasts.
const SPAN_ALONE: f64 = 20.0;
const LEAST_SPAN: f64 = 1.0;

/// `None` for a daily value.
pub(super) fn hours(peak: &Sighted, own: &[Value], neighbours: &[(&Reporter, f64)]) -> Option<Figure> {
    let Value { element, span, value, .. } = Some(peak.value).filter(|value| !value.is_daily())?;
    let plotted = if element.is_temperature() { (Element::Temperature, Span::Instant) } else { (element, span) };
    let reports = |site: &Site, values: &[Value]| {
        let alike = values.iter().filter(|value| (value.element, value.span) == plotted && !value.is_daily());
        let points = alike.map(|value| ((value.end() - peak.value.end()) as f64 / HOUR as f64, value.value));
        Reports { name: name(site).into(), points: points.collect() }
    };
    let others: Vec<Reports> = neighbours.iter().map(|(other, _)| reports(&other.site, &other.values)).collect();
    Some(figures::reports::hours(
        &reports(&peak.site(), own),
        &others,
        value,
        element.unit(),
        &peak.sighting.observed_at,
    ))
}

pub(super) fn map(peak: &Sighted, neighbours: &[(&Reporter, f64)]) -> Figure {
    let marker = |site: &Site, value: f64| Marker {
        latitude: site.latitude,
        longitude: site.longitude,
        label: format!("{}: {}", name(site), format!("{value:.1}").replace('-', "−")),
        weight: 0.1 * peak.extreme.sign(),
        emphasised: false,
        link: None,
    };
    let own = Marker { weight: peak.extreme.sign(), emphasised: true, ..marker(&peak.site(), peak.value.value) };
    let mut markers = vec![own];
    markers.extend(neighbours.iter().map(|(other, value)| marker(&other.site, *value)));
    let title = format!("What the stations reported for that time ({})", peak.sighting.unit);
    regional(&title, &markers, if neighbours.is_empty() { SPAN_ALONE } else { LEAST_SPAN })
}
