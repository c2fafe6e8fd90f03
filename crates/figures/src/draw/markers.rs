//! Markers on a map of the world, or of the region around them.

use super::{ACCENT, Drawing, INK, MUTED, WARM, capped, shortened, text};
use crate::land;
use crate::view::{COAST_FROM, View, WIDTH, east_of, px, squeeze};
use contracts::{Marker, MarkerMap};
use maud::{Markup, PreEscaped, html};
use phrasebook::phrase;

const KILOMETRES_TO_A_DEGREE: f64 = 111.2;

pub(super) fn draw(map: &MarkerMap) -> Drawing {
    let markers = capped(&map.markers);
    map.least_span.map_or_else(|| world(markers), |least_span| regional(markers, least_span))
}

/// `outline` is a path that `transform` takes to the view's pixels.
fn sea_and_land(view: &View, outline: &str, transform: Option<String>) -> Markup {
    html! {
        rect width=(view.width) height=(view.height) fill="#e4eef5" {}
        path transform=[transform] d=(PreEscaped(outline)) fill="#f8f6f0" fill-rule="evenodd" stroke="#a9b4bf"
            stroke-width="0.6" vector-effect="non-scaling-stroke" {}
    }
}

fn dot(view: &View, marker: &Marker, radius: f64) -> Markup {
    let (x, y) = view.pixel(marker.latitude, marker.longitude);
    html! {
        circle cx=(x) cy=(y) r=(px(radius)) fill=(if marker.weight < 0.0 { ACCENT } else { WARM })
            stroke=(if marker.emphasised { INK } else { "#fff" })
            stroke-width=(if marker.emphasised { 2 } else { 1 }) { title { (text(&marker.label)) } }
    }
}

/// A stranger's plot must not lead to a script or to another site.
fn is_of_this_site(link: &str) -> bool {
    link.strip_prefix('/').is_some_and(|path| !path.starts_with(['/', '\\']))
}

fn world(markers: &[Marker]) -> Drawing {
    let view = View::of_the_world(WIDTH, WIDTH / 2.0);
    let content = html! {
        (sea_and_land(&view, land::WORLD, Some(land::world_transform(&view))))
        @for marker in markers {
            @if let Some(link) = marker.link.as_deref().filter(|link| is_of_this_site(link)) {
                a href=(link) aria-label=(text(&marker.label)) { (dot(&view, marker, 4.0)) }
            } @else {
                (dot(&view, marker, 4.0))
            }
        }
    };
    Drawing { height: view.height, content }
}

fn regional(markers: &[Marker], least_span: f64) -> Drawing {
    let origin = markers.first().map_or(0.0, |marker| marker.longitude);
    let bounds = |of: &dyn Fn(&Marker) -> f64| {
        markers.iter().map(of).fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)))
    };
    let (south, north) = bounds(&|marker| marker.latitude);
    let (west, east) = bounds(&|marker| east_of(marker.longitude, origin));
    let latitude = (south + north) / 2.0;
    let height = 340.0;
    let squeeze = squeeze(latitude);
    let span = ((north - south) * 1.5).max((east - west) * squeeze).max(least_span);
    let view = View {
        latitude,
        longitude: origin + (west + east) / 2.0,
        across: height / span * squeeze,
        down: height / span,
        width: WIDTH,
        height,
    };
    let largest = markers.iter().map(|marker| marker.weight.abs()).fold(1e-9, f64::max);
    let radius =
        |marker: &Marker| if markers.len() > 1 { 3.0 + 11.0 * (marker.weight.abs() / largest).sqrt() } else { 6.0 };
    let kilometres = 10f64.powf((span * KILOMETRES_TO_A_DEGREE / 2.0).log10().floor());
    let scale = px(kilometres / KILOMETRES_TO_A_DEGREE * view.down);
    let content = html! {
        @if span >= COAST_FROM {
            (sea_and_land(&view, &land::outline(&view), None))
        } @else {
            rect width=(WIDTH) height=(height) fill="#f4f6f8" {}
        }
        @for marker in markers {
            @let (x, y) = view.pixel(marker.latitude, marker.longitude);
            (dot(&view, marker, radius(marker)))
            text x=(x) y=(px(y - radius(marker) - 5.0)) text-anchor="middle"
                font-weight=(if marker.emphasised { 700 } else { 400 }) {
                (shortened(&text(&marker.label), 44))
            }
        }
        path d={"M16 " (height - 14.0) "h" (scale)} stroke=(MUTED) stroke-width="2" {}
        text x="16" y=(height - 20.0) fill=(MUTED) { (phrase!("plot-scale", kilometres)) }
    };
    Drawing { height, content }
}
