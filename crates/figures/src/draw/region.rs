//! Markers with their labels, on a map of the region around them.

use super::lettering::{LINE_HEIGHT, Label, width_of};
use super::markers::{dot, sea_and_land};
use super::placement::{Patch, Sheet};
use super::{Drawing, MUTED, text};
use crate::land;
use crate::view::{COAST_FROM, View, east_of, px, squeeze};
use contracts::Marker;
use maud::{Markup, html};
use phrasebook::phrase;

const KILOMETRES_TO_A_DEGREE: f64 = 111.2;
/// No map has room for more. A marker without its label is still named on hovering.
const MOST_LABELS: usize = 60;

fn view_around(markers: &[Marker], least_span: f64, width: f64) -> View {
    let origin = markers.first().map_or(0.0, |marker| marker.longitude);
    let bounds = |of: &dyn Fn(&Marker) -> f64| {
        markers.iter().map(of).fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)))
    };
    let (south, north) = bounds(&|marker| marker.latitude);
    let (west, east) = bounds(&|marker| east_of(marker.longitude, origin));
    let latitude = (south + north) / 2.0;
    let height = (220.0 + width * 3.0 / 16.0).round();
    let squeeze = squeeze(latitude);
    let span = (1.5 * (north - south).max((east - west) * squeeze * height / width)).max(least_span);
    let down = height / span;
    View { latitude, longitude: origin + (west + east) / 2.0, across: down * squeeze, down, width, height }
}

/// A round distance, in the lower left corner.
fn scale(view: &View, sheet: &mut Sheet) -> Markup {
    let kilometres_to_a_pixel = KILOMETRES_TO_A_DEGREE / view.down;
    let kilometres = 10f64.powf((view.height / 2.0 * kilometres_to_a_pixel).log10().floor());
    let length = px(kilometres / kilometres_to_a_pixel);
    let words = phrase!("plot-scale", kilometres).text();
    let width = length.max(width_of(&words));
    sheet.taken.push(Patch { middle: (16.0 + width / 2.0, view.height - 22.0), width, height: LINE_HEIGHT + 6.0 });
    html! {
        path d={"M16 " (view.height - 14.0) "h" (length)} stroke=(MUTED) stroke-width="2" {}
        text x="16" y=(view.height - 20.0) fill=(MUTED) { (words) }
    }
}

pub(super) fn draw(markers: &[Marker], least_span: f64, width: f64) -> Drawing {
    let view = view_around(markers, least_span, width);
    let largest = markers.iter().map(|marker| marker.weight.abs()).fold(1e-9, f64::max);
    let radius =
        |marker: &Marker| if markers.len() > 1 { 3.0 + 11.0 * (marker.weight.abs() / largest).sqrt() } else { 6.0 };
    let patch = |marker: &Marker| Patch::of_dot(view.pixel(marker.latitude, marker.longitude), radius(marker));
    let labelled = || markers.iter().filter(|marker| marker.label.is_some()).take(MOST_LABELS);
    let mut sheet = Sheet::new(width, view.height, labelled().map(patch).collect());
    let content = html! {
        @if view.height / view.down >= COAST_FROM {
            (sea_and_land(&view, &land::outline(&view), None))
        } @else {
            rect width=(width) height=(view.height) fill="#f4f6f8" {}
        }
        (scale(&view, &mut sheet))
        @for marker in markers { (dot(&view, marker, radius(marker))) }
        @for marker in labelled() {
            @let label = Label::new(&text(&marker.label), marker.emphasised, width - 8.0);
            (sheet.label(patch(marker), &label).unwrap_or_default())
        }
    };
    Drawing { width, height: view.height, content }
}
