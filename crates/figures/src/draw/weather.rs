//! A field as shading and contours over the coastline, with its wind and its station.

use super::lettering::{Label, shortened, widest, width_of};
use super::placement::{Patch, Sheet};
use super::{Drawing, INK, MUTED, capped, number, text};
use crate::land;
use crate::raster::{CELL, COLUMNS, HEIGHT, ROWS, Samples, pixel};
use crate::view::{View, WIDTH, px};
use contour::{Contour, ContourBuilder};
use contracts::{Palette, WeatherMap, Wind};
use maud::{Markup, html};
use phrasebook::phrase;
use std::fmt::Write;

/// In pixels: its height, and the room on each side of its scale.
const LEGEND: f64 = 62.0;
const LEGEND_MARGIN: f64 = 20.0;
const MOST_BANDS: f64 = 12.0;
/// Pixels for each m/s, in a drawing of the full width.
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

/// The shading is large, and is drawn once. What must not shrink with it is drawn over it, for each width.
pub(super) struct Weather<'a> {
    map: &'a WeatherMap,
    view: View,
    samples: Samples,
    levels: Vec<f64>,
    /// One for each level.
    bands: Vec<Contour>,
}

impl<'a> Weather<'a> {
    pub(super) fn of(map: &'a WeatherMap) -> Self {
        let raster = map.raster.clone().unwrap_or_default();
        let samples = Samples::from(&raster);
        let levels = levels(raster.low, raster.high);
        let bands = areas(&samples.filled(), &levels);
        Self { map, view: View::new(map.view.unwrap_or_default(), HEIGHT), samples, levels, bands }
    }

    fn colour_of(&self, band: usize) -> String {
        colour(self.map.palette(), (band as f64 + 0.5) / self.levels.len() as f64)
    }

    pub(super) fn shading(&self) -> Drawing {
        let line = |path: String, width: f64| {
            html! { path d=(path) fill="none" stroke=(INK) stroke-width=(width) vector-effect="non-scaling-stroke" {} }
        };
        let content = html! {
            @for (at, band) in self.bands.iter().enumerate() {
                path d=(outline(band)) fill=(self.colour_of(at)) fill-rule="evenodd"
                    stroke=(MUTED) stroke-width="0.6" {}
            }
            @for gap in areas(&self.samples.gaps(), &[0.5]) {
                path d=(outline(&gap)) fill="#eceef0" fill-rule="evenodd" {}
            }
            (line(land::outline(&self.view), 1.2))
            @if let Some(wind) = &self.map.wind { (line(arrows(wind), 0.7)) }
        };
        Drawing { width: WIDTH, height: HEIGHT, content }
    }

    /// The station, the numbers of the contours, and the legend.
    pub(super) fn annotation(&self, width: f64) -> Drawing {
        let scale = width / WIDTH;
        let station = self.map.station.clone().unwrap_or_default();
        let (x, y) = self.view.pixel(station.latitude, station.longitude);
        let dot = Patch::of_dot((px(x * scale), px(y * scale)), 6.0);
        let mut sheet = Sheet::new(width, px(HEIGHT * scale), vec![dot]);
        let content = html! {
            circle cx=(dot.middle.0) cy=(dot.middle.1) r="5" fill=(INK) stroke="#fff" stroke-width="2" {}
            (sheet.label(dot, &Label::new(&text(&station.label), true, 0.75 * width)).unwrap_or_default())
            @for band in &self.bands { (self.contour_label(band, &mut sheet).unwrap_or_default()) }
            (self.legend(width, sheet.height))
        };
        Drawing { width, height: sheet.height + LEGEND, content }
    }

    /// Where the contour is clearest of the edges, the station and the other labels.
    fn contour_label(&self, band: &Contour, sheet: &mut Sheet) -> Option<Markup> {
        let scale = sheet.width / WIDTH;
        let label = Label::new(&number(band.threshold(), 0), false, sheet.width);
        let clearance = |(x, y): (f64, f64)| {
            let to_the_edge = 3.0 * x.min(sheet.width - x).min(y).min(sheet.height - y);
            sheet.taken.iter().map(|other| (x - other.middle.0).hypot(y - other.middle.1)).fold(to_the_edge, f64::min)
        };
        let visible = rings(band).flatten().filter(|&(x, y)| self.samples.near(x, y).is_some());
        let size = Patch::of_label((0.0, 0.0), &label);
        let places = visible.map(|(x, y)| Patch { middle: (x * scale, y * scale), ..size });
        let free = places.filter(|place| sheet.has_room_for(place)).map(|place| (clearance(place.middle), place));
        let (_, place) = free.filter(|(clearance, _)| *clearance > 36.0).max_by(|a, b| a.0.total_cmp(&b.0))?;
        sheet.taken.push(place);
        Some(label.centred_on(place.middle))
    }

    fn legend(&self, width: f64, top: f64) -> Markup {
        let band = (width - 2.0 * LEGEND_MARGIN) / self.levels.len() as f64;
        let numbers = Vec::from_iter(self.levels.iter().map(|&level| number(level, 0)));
        let every = ((widest(&numbers) + 6.0) / band).ceil().max(1.0) as usize;
        let speed = phrase!("plot-wind-speed", speed = ARROW_IN_THE_LEGEND).text();
        let right = width - LEGEND_MARGIN;
        let last_line = px(top + 53.0);
        let sample = arrow(right - width_of(&speed) - 16.0, last_line - 4.0, ARROW_IN_THE_LEGEND * width / WIDTH, 0.0);
        html! {
            // It hides the shading that reaches beyond the view.
            rect y=(top) width=(width) height=(2.0 * LEGEND) fill="#fff" {}
            @for (at, number) in numbers.iter().enumerate() {
                @let x = px(LEGEND_MARGIN + band * at as f64);
                rect x=(x) y=(px(top + 8.0)) width=(px(band)) height="12" fill=(self.colour_of(at)) stroke=(MUTED)
                    stroke-width="0.5" {}
                @if at % every == 0 { text x=(x) y=(px(top + 35.0)) text-anchor="middle" { (number) } }
            }
            text x=(width / 2.0) y=(last_line) text-anchor="middle" { (shortened(&self.map.unit, width / 4.0)) }
            @if self.map.wind.is_some() {
                path d=(sample) stroke=(INK) fill="none" {}
                text x=(right) y=(last_line) text-anchor="end" { (speed) }
            }
        }
    }
}
