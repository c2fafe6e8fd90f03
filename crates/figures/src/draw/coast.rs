//! Coastlines, and no borders. The land is Natural Earth's 1:110m, in the public domain.

use crate::view::{View, WIDTH};
use maud::{Markup, PreEscaped, html};

/// An SVG path in tenths of a degree east and south, one ring to a line.
const LAND: &str = include_str!("land.path");

pub(super) fn coast(view: &View, fill: &str, stroke: &str, width: f64) -> Markup {
    let middle = WIDTH / 2.0 - view.longitude * view.across;
    let y = view.height / 2.0 + view.latitude * view.down;
    // A view across the date line shows the world's other edge too.
    let half = 180.0 * view.across;
    let copies = [middle - 2.0 * half, middle, middle + 2.0 * half];
    html! {
        @for x in copies.into_iter().filter(|x| x + half > 1.0 && x - half < WIDTH - 1.0) {
            path transform=(format!("matrix({:.4} 0 0 {:.4} {x:.1} {y:.1})", view.across / 10.0, view.down / 10.0))
                d=(PreEscaped(LAND)) fill=(fill) fill-rule="evenodd" stroke=(stroke) stroke-width=(width)
                vector-effect="non-scaling-stroke" {}
        }
    }
}
