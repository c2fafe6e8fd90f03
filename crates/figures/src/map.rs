//! Places on a map.

use crate::Figure;
use contracts::plot::Shape;
use contracts::{Marker, MarkerMap};
use phrasebook::Phrase;

/// Markers are named on hovering, and may be links.
pub fn world(title: Phrase, markers: impl IntoIterator<Item = Marker>) -> Figure {
    let markers = markers.into_iter().collect();
    Figure::new("world", title, Shape::Markers(MarkerMap { markers, least_span: None }))
}

/// Around labelled markers, and at least `least_span` degrees from north to south.
pub fn regional(title: Phrase, markers: impl IntoIterator<Item = Marker>, least_span: f64) -> Figure {
    let markers = markers.into_iter().collect();
    Figure::new("map", title, Shape::Markers(MarkerMap { markers, least_span: Some(least_span) }))
}
