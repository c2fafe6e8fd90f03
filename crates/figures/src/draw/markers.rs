//! What the maps of the world and of a region share: their ground, and their markers.

use super::{ACCENT, INK, WARM, text};
use crate::view::{View, px};
use contracts::Marker;
use maud::{Markup, PreEscaped, html};

/// `outline` is a path that `transform` takes to the view's pixels.
pub(super) fn sea_and_land(view: &View, outline: &str, transform: Option<String>) -> Markup {
    html! {
        rect width=(view.width) height=(view.height) fill="#e4eef5" {}
        path transform=[transform] d=(PreEscaped(outline)) fill="#f8f6f0" fill-rule="evenodd" stroke="#a9b4bf"
            stroke-width="0.6" vector-effect="non-scaling-stroke" {}
    }
}

pub(super) fn dot(view: &View, marker: &Marker, radius: f64) -> Markup {
    let (x, y) = view.pixel(marker.latitude, marker.longitude);
    html! {
        circle cx=(x) cy=(y) r=(px(radius)) fill=(if marker.weight < 0.0 { ACCENT } else { WARM })
            stroke=(if marker.emphasised { INK } else { "#fff" })
            stroke-width=(if marker.emphasised { 2 } else { 1 }) { title { (text(&marker.label)) } }
    }
}
