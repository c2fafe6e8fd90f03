//! The picture that a link shows where it is shared: a map with no words, as a PNG of 1200 by 630 pixels.

mod canvas;

use crate::land;
use crate::view::{View, east_of, squeeze};
use canvas::{Canvas, Colour, HEIGHT, WIDTH};

const SEA: Colour = [11, 66, 102];
const GRATICULE: Colour = [255, 255, 255];
const LAND: Colour = [240, 235, 222];
const MARKER: Colour = [214, 72, 16];
const RIM: Colour = [255, 255, 255];

/// In degrees of latitude: enough of a continent to know it by.
const SPAN: f64 = 60.0;
/// In degrees.
const GRATICULE_STEP: usize = 15;

/// The region around a place, which is marked. What is no place on Earth gives the world, unmarked.
pub fn png(latitude: f64, longitude: f64) -> Vec<u8> {
    locator(latitude, longitude).png()
}

/// The world, with a mark at each latitude and longitude.
pub fn world_png(places: &[(f64, f64)]) -> Vec<u8> {
    world(places).png()
}

fn is_on_earth(latitude: f64, longitude: f64) -> bool {
    latitude.abs() <= 90.0 && longitude.abs() <= 360.0
}

fn locator(latitude: f64, longitude: f64) -> Canvas {
    if !is_on_earth(latitude, longitude) {
        return world(&[]);
    }
    let middle = latitude.clamp(SPAN / 2.0 - 90.0, 90.0 - SPAN / 2.0);
    let down = f64::from(HEIGHT) / SPAN;
    let view = View {
        latitude: middle,
        longitude: east_of(longitude, 0.0),
        across: down * squeeze(middle),
        down,
        width: WIDTH.into(),
        height: HEIGHT.into(),
    };
    let mut canvas = map(&view);
    let place = view.pixel(latitude, longitude);
    canvas.disc(place, 78.0, MARKER, 0.16);
    canvas.disc(place, 48.0, MARKER, 0.28);
    canvas.disc(place, 23.0, RIM, 1.0);
    canvas.disc(place, 17.0, MARKER, 1.0);
    canvas
}

fn world(places: &[(f64, f64)]) -> Canvas {
    let view = View::of_the_world(WIDTH.into(), HEIGHT.into());
    let mut canvas = map(&view);
    for &(latitude, longitude) in places.iter().filter(|&&(latitude, longitude)| is_on_earth(latitude, longitude)) {
        let place = view.pixel(latitude, longitude);
        canvas.disc(place, 11.0, RIM, 1.0);
        canvas.disc(place, 8.5, MARKER, 1.0);
    }
    canvas
}

fn map(view: &View) -> Canvas {
    let mut canvas = Canvas::filled_with(SEA);
    canvas.fill(&graticule(view), GRATICULE, 0.13);
    canvas.fill(&land::outline(view), LAND, 1.0);
    canvas
}

/// Each parallel and meridian as a strip one pixel wide.
fn graticule(view: &View) -> String {
    let parallel = |latitude: i32| format!("M0 {}h{WIDTH}v1H0z", view.pixel(latitude.into(), 0.0).1.round());
    let meridian = |longitude: i32| format!("M{} 0v{HEIGHT}h1V0z", view.pixel(0.0, longitude.into()).0.round());
    let parallels = (-75..90).step_by(GRATICULE_STEP).map(parallel);
    parallels.chain((-180..180).step_by(GRATICULE_STEP).map(meridian)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_is_marked_in_the_middle_of_its_land_and_sea() {
        let mitribah = locator(29.8, 47.4);
        let [place, arabia, arabian_sea] = [(600, 315), (570, 410), (750, 480)].map(|(x, y)| mitribah.colour_at(x, y));
        assert_eq!([place, arabia, arabian_sea], [MARKER, LAND, SEA]);
    }

    #[test]
    fn the_land_goes_on_beyond_the_date_line() {
        let yakutia = locator(60.0, 130.0);
        let [chukotka, alaska] = [(850, 240), (1000, 260)].map(|(x, y)| yakutia.colour_at(x, y));
        assert_eq!([chukotka, alaska], [LAND; 2]);
    }

    #[test]
    fn the_world_has_a_mark_at_each_place() {
        let canvas = world(&[(0.0, 0.0), (-45.0, 90.0), (90.0, -180.0)]);
        assert_eq!([(600, 315), (900, 472), (0, 0)].map(|(x, y)| canvas.colour_at(x, y)), [MARKER; 3]);
    }

    #[test]
    fn what_is_no_place_gives_the_unmarked_world() {
        let nowhere = [(f64::NAN, 0.0), (0.0, f64::INFINITY), (90.1, 0.0), (0.0, f64::MIN)];
        let unmarked = world_png(&[]);
        assert!(world_png(&nowhere) == unmarked);
        assert!(nowhere.iter().all(|&(latitude, longitude)| png(latitude, longitude) == unmarked));
    }
}
