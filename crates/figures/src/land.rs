//! Coastlines, and no borders. The land is Natural Earth's 1:110m, in the public domain.

use crate::view::{View, px};
use std::fmt::Write;
use std::sync::LazyLock;

/// An SVG path in tenths of a degree east and south, one ring to a line.
pub(crate) const WORLD: &str = include_str!("land.path");

/// In pixels. A coast that is further out of the view leaves no trace in it.
const MARGIN: f64 = 4.0;

/// Each point is in degrees east and south. [`WORLD`] repeats in the west what crosses the date line in the east, and
/// these do not.
static RINGS: LazyLock<Vec<Vec<(f64, f64)>>> =
    LazyLock::new(|| WORLD.lines().map(ring).filter(|ring| ring.iter().all(|&(east, _)| east >= -180.0)).collect());

/// The line has a first point, and then the steps from each point to the next.
fn ring(line: &str) -> Vec<(f64, f64)> {
    let spaced = line.replace('-', " -");
    let numbers: Vec<f64> = spaced.split([' ', 'M', 'l', 'z']).filter_map(|number| number.parse().ok()).collect();
    let (steps, _) = numbers.as_chunks();
    let points = steps.iter().scan((0.0, 0.0), |(east, south), [across, down]| {
        *east += across;
        *south += down;
        Some((*east / 10.0, *south / 10.0))
    });
    points.collect()
}

/// The SVG transform that lays [`WORLD`] over a [view of the world](View::of_the_world).
pub(crate) fn world_transform(view: &View) -> String {
    format!("matrix({:.4} 0 0 {:.4} {} {})", view.across / 10.0, view.down / 10.0, view.width / 2.0, view.height / 2.0)
}

/// A bit for each edge of the view that a pixel lies beyond.
fn edges_passed(view: &View, (x, y): (f64, f64)) -> u8 {
    let beyond = [x < -MARGIN, x > view.width + MARGIN, y < -MARGIN, y > view.height + MARGIN];
    beyond.into_iter().fold(0, |bits, is_beyond| bits << 1 | u8::from(is_beyond))
}

/// Without the points that lie beyond one edge of the view together with both their neighbours.
fn trimmed(view: &View, ring: impl Iterator<Item = (f64, f64)>) -> Vec<(f64, f64)> {
    let mut kept = Vec::new();
    for point in ring {
        if let [.., before, last] = kept[..]
            && edges_passed(view, before) & edges_passed(view, last) & edges_passed(view, point) != 0
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}

/// An SVG path in pixels of the land that is in sight, to be filled by the even-odd rule.
pub(crate) fn outline(view: &View) -> String {
    let mut path = String::new();
    // A view across the date line shows the world's other edge too.
    for turn in [-360.0, 0.0, 360.0] {
        let pixel = |&(east, south): &(f64, f64)| {
            let x = view.width / 2.0 + (east + turn - view.longitude) * view.across;
            (x, view.height / 2.0 + (south + view.latitude) * view.down)
        };
        for ring in RINGS.iter().map(|ring| trimmed(view, ring.iter().map(pixel))).filter(|ring| ring.len() > 2) {
            for (at, (x, y)) in ring.into_iter().enumerate() {
                write!(path, "{}{} {}", if at == 0 { 'M' } else { 'L' }, px(x), px(y))
                    .expect("a string takes any text");
            }
            path.push('z');
        }
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_region_has_only_the_coast_that_is_in_sight() {
        let around =
            |latitude, longitude| View { latitude, longitude, across: 12.0, down: 12.0, width: 640.0, height: 340.0 };
        assert!((500..5000).contains(&outline(&around(29.8, 47.4)).len()));
        assert!(outline(&around(-45.0, -130.0)).len() < 200);
    }
}
