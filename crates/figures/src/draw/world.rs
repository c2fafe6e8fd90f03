//! Markers on a map of the world. It has no text, so one drawing serves every width.

use super::markers::{dot, sea_and_land};
use super::{Drawing, text};
use crate::land;
use crate::view::{View, WIDTH};
use contracts::Marker;
use maud::{Markup, html};
use std::f64::consts::TAU;

const RADIUS: f64 = 4.0;
/// How far from its marker a tap counts. A phone halves the map, which makes that a target of 44 pixels.
const REACH: f64 = 44.0;
/// Each cell is held against every other. Among more links than these, a finger could not choose anyway.
const MOST_CELLS: usize = 1000;

type Point = (f64, f64);

/// A stranger's plot must not lead to a script or to another site.
fn link_of(marker: &Marker) -> Option<&str> {
    marker.link.as_deref().filter(|link| link.strip_prefix('/').is_some_and(|path| !path.starts_with(['/', '\\'])))
}

/// The part of a convex polygon that is nearer to `own` than to `other` (Sutherland and Hodgman's clipping).
fn nearer_part(corners: &[Point], own: Point, other: Point) -> Vec<Point> {
    let squared_distance = |from: Point, to: Point| (from.0 - to.0).powi(2) + (from.1 - to.1).powi(2);
    let lead = |point: Point| squared_distance(point, other) - squared_distance(point, own);
    let mut kept = Vec::new();
    for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        if lead(from) >= 0.0 {
            kept.push(from);
        }
        if (lead(from) >= 0.0) != (lead(to) >= 0.0) {
            let share = lead(from) / (lead(from) - lead(to));
            kept.push((from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)));
        }
    }
    kept
}

/// What is within reach of a point, and nearer to it than to any of the others.
fn cell(own: Point, others: &[Point]) -> Vec<Point> {
    let corner = |eighth: u8| {
        let (sine, cosine) = (TAU * f64::from(eighth) / 8.0).sin_cos();
        (own.0 + REACH * cosine, own.1 + REACH * sine)
    };
    let is_near = |other: &&Point| (own.0 - other.0).abs().max((own.1 - other.1).abs()) < 2.0 * REACH;
    let octagon = (0..8).map(corner).collect();
    others.iter().filter(is_near).fold(octagon, |corners: Vec<Point>, &other| nearer_part(&corners, own, other))
}

/// Each marker's, as the points of an SVG polygon. Of those at one place, only the uppermost has one.
fn cells(points: &[Point]) -> Vec<Option<String>> {
    let written = |(at, own): (usize, &Point)| {
        let is_uppermost = points.len() <= MOST_CELLS && !points[at + 1..].contains(own);
        let corner = |(x, y): Point| format!("{} {}", x.round() as i32, y.round() as i32);
        is_uppermost.then(|| Vec::from_iter(cell(*own, points).into_iter().map(corner)).join(" "))
    };
    points.iter().enumerate().map(written).collect()
}

fn view() -> View {
    View::of_the_world(WIDTH, WIDTH / 2.0)
}

pub(super) fn ground() -> Markup {
    sea_and_land(&view(), land::WORLD, Some(land::world_transform(&view())))
}

/// The same, from the site that shows the page.
pub(super) fn linked_ground() -> Markup {
    html! { image href=(WORLD_GROUND_PATH) width=(view().width) height=(view().height) {} }
}

/// Where a site that shows the map of the world has to serve [`world_ground`].
pub const WORLD_GROUND_PATH: &str = "/assets/world.svg";

/// The sea and the land, as an SVG of their own. They would be most of a page, and a browser keeps them.
pub fn world_ground() -> String {
    let view_box = format!("0 0 {} {}", view().width, view().height);
    html! { svg xmlns="http://www.w3.org/2000/svg" viewBox=(view_box) { (ground()) } }.into_string()
}

pub(super) fn draw(markers: &[Marker], ground: Markup) -> Drawing {
    let view = view();
    let linked: Vec<(&Marker, &str)> = markers.iter().filter_map(|marker| Some((marker, link_of(marker)?))).collect();
    let points: Vec<Point> = linked.iter().map(|(marker, _)| view.pixel(marker.latitude, marker.longitude)).collect();
    let content = html! {
        (ground)
        @for marker in markers.iter().filter(|marker| link_of(marker).is_none()) { (dot(&view, marker, RADIUS)) }
        g fill="transparent" {
            @for ((marker, link), cell) in linked.into_iter().zip(cells(&points)) {
                a href=(link) aria-label=(text(&marker.label)) {
                    @if let Some(corners) = cell { polygon points=(corners) {} }
                    (dot(&view, marker, RADIUS))
                }
            }
        }
    };
    Drawing { width: view.width, height: view.height, content }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn holds(corners: &[Point], (x, y): Point) -> bool {
        let mut sides = corners.iter().zip(corners.iter().cycle().skip(1));
        sides.all(|(from, to)| (to.0 - from.0) * (y - from.1) - (to.1 - from.1) * (x - from.0) >= -1e-9)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(28), failure_persistence: None, ..Default::default() })]

        #[test]
        fn a_tap_leads_to_the_nearest_marker_within_reach(
            points in vec((0.0..200.0, 0.0..200.0), 1..12),
            tap in (0.0..200.0f64, 0.0..200.0f64),
        ) {
            let distance = |point: &Point| (point.0 - tap.0).hypot(point.1 - tap.1);
            let least = points.iter().map(distance).fold(f64::MAX, f64::min);
            for point in &points {
                if holds(&cell(*point, &points), tap) {
                    prop_assert!(distance(point) == least && least <= REACH);
                } else {
                    prop_assert!(distance(point) > least || least > 0.92 * REACH);
                }
            }
        }
    }

    #[test]
    fn of_markers_at_one_place_the_uppermost_is_tapped() {
        let cells = cells(&[(50.0, 50.0), (50.0, 50.0), (300.0, 50.0)]);
        assert_eq!(Vec::from_iter(cells.iter().map(Option::is_some)), [false, true, true]);
        assert!(cells[1].as_ref().unwrap().starts_with("94 50 81 81 50 94"));
    }
}
