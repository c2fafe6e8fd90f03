//! A field as shading and contours over the coastline, with its wind and its station.

use super::{Drawing, INK, MUTED, capped, number, shortened, text};
use crate::land;
use crate::raster::{CELL, COLUMNS, HEIGHT, ROWS, Samples, pixel};
use crate::view::{View, WIDTH, px};
use contour::{Contour, ContourBuilder};
use contracts::{Palette, WeatherMap, Wind};
use maud::{Markup, html};
use phrasebook::phrase;
use std::fmt::Write;

const LEGEND: f64 = 44.0;
const MOST_BANDS: f64 = 12.0;
/// Pixels for each m/s.
const ARROW_SCALE: f64 = 1.0;
/// In m/s.
const ARROW_IN_THE_LEGEND: f64 = 20.0;

/// From low to high. They are light, so that lines and text show on all.
fn shades(palette: Palette) -> &'static [[f64; 3]] {
    match palette {
        Palette::Warmth => {
            &[[128., 176., 214.], [214., 234., 242.], [255., 246., 196.], [250., 182., 112.], [226., 106., 88.]]
        }
        Palette::Pressure | Palette::Unspecified => {
            &[[166., 152., 204.], [224., 222., 238.], [248., 246., 240.], [246., 204., 140.]]
        }
    }
}

fn colour(palette: Palette, share: f64) -> String {
    let shades = shades(palette);
    let place = share.clamp(0.0, 1.0) * (shades.len() - 1) as f64;
    let below = shades[place.floor() as usize];
    let above = shades[place.ceil() as usize];
    let [red, green, blue] = [0, 1, 2].map(|at| (below[at] + (above[at] - below[at]) * place.fract()) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The areas at or above each level, in pixels.
fn areas(values: &[f64], levels: &[f64]) -> Vec<Contour> {
    let origin = pixel(0) - CELL / 2.0;
    let builder = ContourBuilder::new(COLUMNS, ROWS, true).x_origin(origin).y_origin(origin).x_step(CELL).y_step(CELL);
    builder.contours(values, levels).unwrap_or_default()
}

fn rings(area: &Contour) -> impl Iterator<Item = Vec<(f64, f64)>> {
    let lines = area.geometry().iter().flat_map(|part| std::iter::once(part.exterior()).chain(part.interiors()));
    lines.map(|ring| ring.coords().map(|point| (point.x, point.y)).collect())
}

fn outline(area: &Contour) -> String {
    let mut path = String::new();
    for ring in rings(area) {
        for (at, (x, y)) in ring.into_iter().enumerate() {
            write!(path, "{}{} {}", if at == 0 { 'M' } else { ' ' }, px(x), px(y)).expect("a string takes any text");
        }
    }
    path
}

/// Round values from below the lowest to below the highest.
fn levels(low: f64, high: f64) -> Vec<f64> {
    let steps = [1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 30.0, 40.0, 60.0, 120.0];
    let step = steps.into_iter().find(|step| (high - low) / step < MOST_BANDS).unwrap_or((high - low) / MOST_BANDS);
    let first = (low / step).floor();
    (0..=MOST_BANDS as u8).map(|n| (first + f64::from(n)) * step + 0.0).take_while(|&level| level <= high).collect()
}

/// Readable on any ground.
fn label(x: f64, y: f64, text: &str, weight: u16) -> Markup {
    html! {
        text x=(px(x)) y=(px(y)) text-anchor="middle" font-weight=(weight) stroke="#fff" stroke-width="3"
            stroke-linejoin="round" paint-order="stroke" { (text) }
    }
}

/// One on each contour, where it is clear of the edges, the station and the others.
fn contour_labels(areas: &[Contour], samples: &Samples, station: (f64, f64)) -> Markup {
    let mut taken = vec![station];
    let mut labels = Vec::new();
    for area in areas {
        let clearance = |&(x, y): &(f64, f64)| {
            let to_the_edge = 3.0 * x.min(WIDTH - x).min(y).min(HEIGHT - y);
            taken.iter().map(|(other_x, other_y)| (x - other_x).hypot(y - other_y)).fold(to_the_edge, f64::min)
        };
        let visible = rings(area).flatten().filter(|&(x, y)| samples.near(x, y).is_some());
        let clearest = visible.map(|point| (clearance(&point), point)).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, (x, y))) = clearest.filter(|(clearance, _)| *clearance > 45.0) {
            taken.push((x, y));
            labels.push(label(x, y + 4.0, &number(area.threshold(), 0), 400));
        }
    }
    html! { @for label in labels { (label) } }
}

/// A path, with its middle at the pixel.
fn arrow(x: f64, y: f64, eastward: f64, northward: f64) -> String {
    let across = eastward * ARROW_SCALE;
    let down = -northward * ARROW_SCALE;
    let barb = |turn: f64| {
        let angle = down.atan2(across) + turn;
        (px(-4.5 * angle.cos()), px(-4.5 * angle.sin()))
    };
    let (left, right) = (barb(0.5), barb(-0.5));
    let tail = format!("M{} {}l{} {}", px(x - across / 2.0), px(y - down / 2.0), px(across), px(down));
    format!("{tail}m{} {}l{} {} {} {}", left.0, left.1, -left.0, -left.1, right.0, right.1)
}

fn arrows(wind: &Wind) -> String {
    let all = capped(&wind.arrows).iter();
    all.map(|one| arrow(one.x.into(), one.y.into(), one.eastward.into(), one.northward.into())).collect()
}

fn legend(map: &WeatherMap, levels: &[f64], colours: &[String]) -> Markup {
    let width = 440.0 / levels.len() as f64;
    let top = HEIGHT + 8.0;
    html! {
        rect y=(HEIGHT) width=(WIDTH) height=(2.0 * LEGEND) fill="#fff" {}
        @for (at, (level, colour)) in levels.iter().zip(colours).enumerate() {
            @let x = px(20.0 + width * at as f64);
            rect x=(x) y=(top) width=(px(width)) height="12" fill=(colour) stroke=(MUTED) stroke-width="0.5" {}
            text x=(x) y=(top + 27.0) text-anchor="middle" { (number(*level, 0)) }
        }
        text x="468" y=(top + 11.0) { (map.unit) }
        @if map.wind.is_some() {
            path d=(arrow(545.0, top + 6.0, ARROW_IN_THE_LEGEND, 0.0)) stroke=(INK) fill="none" {}
            text x="562" y=(top + 11.0) { (phrase!("plot-wind-speed", speed = ARROW_IN_THE_LEGEND)) }
        }
    }
}

pub(super) fn draw(map: &WeatherMap) -> Drawing {
    let view = View::new(map.view.unwrap_or_default(), HEIGHT);
    let raster = map.raster.clone().unwrap_or_default();
    let samples = Samples::from(&raster);
    let levels = levels(raster.low, raster.high);
    let share = |at: usize| (at as f64 + 0.5) / levels.len() as f64;
    let colours: Vec<String> = (0..levels.len()).map(|at| colour(map.palette(), share(at))).collect();
    let bands = areas(&samples.filled(), &levels);
    let station = map.station.clone().unwrap_or_default();
    let (x, y) = view.pixel(station.latitude, station.longitude);
    let content = html! {
        @for (band, colour) in bands.iter().zip(&colours) {
            path d=(outline(band)) fill=(colour) fill-rule="evenodd" stroke=(MUTED) stroke-width="0.6" {}
        }
        @for gap in areas(&samples.gaps(), &[0.5]) { path d=(outline(&gap)) fill="#eceef0" fill-rule="evenodd" {} }
        path d=(land::outline(&view)) fill="none" stroke=(INK) stroke-width="1.3" vector-effect="non-scaling-stroke" {}
        @if let Some(wind) = &map.wind { path d=(arrows(wind)) stroke=(INK) stroke-width="0.9" fill="none" {} }
        (contour_labels(&bands, &samples, (x, y)))
        circle cx=(x) cy=(y) r="5" fill=(INK) stroke="#fff" stroke-width="2" {}
        (label(x.clamp(70.0, WIDTH - 70.0), (y - 11.0).max(14.0), &shortened(&text(&station.label), 24), 700))
        (legend(map, &levels, &colours))
    };
    Drawing { height: HEIGHT + LEGEND, content }
}
