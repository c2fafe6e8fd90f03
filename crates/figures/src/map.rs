//! Places on a map.

use crate::Figure;
use contracts::MarkerMap;
use contracts::plot::Shape;
use phrasebook::Phrase;

/// A [`contracts::Marker`] whose label is in words already.
pub struct Marker {
    pub latitude: f64,
    pub longitude: f64,
    pub label: String,
    pub weight: f64,
    pub emphasised: bool,
    pub link: Option<String>,
}

impl From<&Marker> for contracts::Marker {
    fn from(&Marker { latitude, longitude, ref label, weight, emphasised, ref link }: &Marker) -> Self {
        Self { latitude, longitude, label: Some(Phrase::verbatim(label)), weight, emphasised, link: link.clone() }
    }
}

/// Markers are named on hovering, and may be links.
pub fn world(title: impl Into<Phrase>, markers: impl IntoIterator<Item: Into<contracts::Marker>>) -> Figure {
    let markers = markers.into_iter().map(Into::into).collect();
    Figure::new("world", title.into(), Shape::Markers(MarkerMap { markers, least_span: None }))
}

/// Around labelled markers, and at least `least_span` degrees from north to south.
pub fn regional(
    title: impl Into<Phrase>,
    markers: impl IntoIterator<Item: Into<contracts::Marker>>,
    least_span: f64,
) -> Figure {
    let markers = markers.into_iter().map(Into::into).collect();
    Figure::new("map", title.into(), Shape::Markers(MarkerMap { markers, least_span: Some(least_span) }))
}
