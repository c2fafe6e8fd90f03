//! Axes, and the series that are drawn between them.

use super::{ACCENT, Drawing, GRID, INK, MUTED, WARM, capped, number, shortened, text};
use crate::view::{WIDTH, px};
use contracts::{Axis, Chart, LegendKey, Mark, Series, Tone};
use maud::{Markup, html};

const HEIGHT: f64 = 340.0;
const LEFT: f64 = 62.0;
const RIGHT: f64 = WIDTH - 18.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = HEIGHT - 46.0;
/// No unit is longer, and a reading repeats it at each of its points.
const LONGEST_UNIT: usize = 40;

fn colour(tone: Tone) -> &'static str {
    match tone {
        Tone::Subject | Tone::Unspecified => INK,
        Tone::Result => ACCENT,
        Tone::Alert => WARM,
        Tone::Guide => MUTED,
        // Okabe and Ito's colours, which stay apart for the colour-blind.
        Tone::FirstNeighbour => "#0072b2",
        Tone::SecondNeighbour => "#009e73",
        Tone::ThirdNeighbour => "#cc79a7",
        Tone::FourthNeighbour => "#e69f00",
        Tone::FifthNeighbour => "#56b4e9",
    }
}

/// Round values with their labels.
fn round_ticks(axis: &Axis) -> Vec<(f64, String)> {
    let rough = (axis.high - axis.low) / 7.0;
    let power = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().map(|m| m * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    let decimals = (-step.log10().floor()).clamp(0.0, 12.0) as usize;
    let values = (0..12).map(|n| ((axis.low / step).ceil() + f64::from(n)) * step + 0.0);
    values.take_while(|&x| x <= axis.high).map(|x| (x, number(x, decimals))).collect()
}

fn named_ticks(names: &[String]) -> Vec<(f64, String)> {
    names.iter().enumerate().map(|(at, name)| (at as f64, shortened(name, (80 / names.len()).max(3)))).collect()
}

fn legend(keys: &[LegendKey]) -> Markup {
    let slot = (RIGHT - LEFT) / keys.len().clamp(2, 3) as f64;
    html! {
        @for (at, key) in keys.iter().enumerate() {
            @let (x, y) = (px(LEFT + slot * (at % 3) as f64), 14 + 16 * (at / 3));
            rect x=(x) y=(y - 6) width="14" height="4" rx="2" fill=(colour(key.tone())) {}
            text x=(x + 20.0) y=(y) { (shortened(&text(&key.label), slot as usize / 7)) }
        }
    }
}

fn line(path: &str, colour: &str, width: f64) -> Markup {
    html! {
        path d=(path) fill="none" stroke=(colour) stroke-width=(width) stroke-linejoin="round" stroke-linecap="round" {}
    }
}

struct Axes {
    x: Axis,
    y: Axis,
}

impl Axes {
    fn pixel(&self, x: f64, y: f64) -> (f64, f64) {
        let share = |axis: &Axis, value: f64| (value - axis.low) / (axis.high - axis.low);
        (px(LEFT + share(&self.x, x) * (RIGHT - LEFT)), px(BOTTOM - share(&self.y, y) * (BOTTOM - TOP)))
    }

    /// The pen is lifted before each point whose position is in `breaks`.
    fn path(&self, points: impl IntoIterator<Item = (f64, f64)>, breaks: &[u32]) -> String {
        let step = |(at, (x, y)): (u32, (f64, f64))| {
            let (x, y) = self.pixel(x, y);
            // A stroke of no length makes a point between two gaps visible.
            if at == 0 || breaks.binary_search(&at).is_ok() { format!("M{x} {y}h0") } else { format!("L{x} {y}") }
        };
        (0..).zip(points).map(step).collect()
    }

    fn dot(&self, (x, y): (f64, f64), reach: f64, colour: &str, radius: f64) -> Markup {
        let middle = self.pixel(x, y);
        html! {
            @if reach > 0.0 { (line(&self.path([(x, y - reach), (x, y + reach)], &[]), colour, radius / 3.0)) }
            circle cx=(middle.0) cy=(middle.1) r=(radius) fill=(colour) {}
        }
    }

    fn reading(&self, (x, value): (f64, f64), unit: &str, colour: &str) -> Markup {
        let (x, y) = self.pixel(x, value);
        html! { text x=(px(x + 10.0)) y=(px(y - 4.0)) fill=(colour) font-weight="bold" { (number(value, 1)) " " (unit) } }
    }

    fn series(&self, series: &Series, unit: &str) -> Markup {
        let colour = colour(series.tone());
        let weight = series.weight;
        let points = series.x.iter().copied().zip(series.y.iter().copied());
        let reaches = series.reach.iter().copied().chain(std::iter::repeat(0.0));
        match series.mark() {
            Mark::Line => line(&self.path(points, &series.breaks), colour, weight),
            Mark::Area => html! { path d={(self.path(points, &[])) "z"} fill=(colour) fill-opacity=(weight) {} },
            Mark::Dots => {
                html! { @for (point, reach) in points.zip(reaches) { (self.dot(point, reach, colour, weight)) } }
            }
            Mark::Reading => html! { @for point in points { (self.reading(point, unit, colour)) } },
            Mark::Upright => html! {
                @for &x in &series.x {
                    @let path = self.path([(x, self.y.low), (x, self.y.high)], &[]);
                    path d=(path) stroke=(colour) stroke-width=(weight) stroke-dasharray="5 4" {}
                }
            },
            Mark::Unspecified => html! {},
        }
    }

    fn draw(&self) -> Markup {
        let x_ticks = if self.x.names.is_empty() { round_ticks(&self.x) } else { named_ticks(capped(&self.x.names)) };
        html! {
            @for (y, label) in round_ticks(&self.y) {
                @let y = self.pixel(0.0, y).1;
                path d={"M" (LEFT) " " (y) "H" (RIGHT)} stroke=(GRID) {}
                text x=(LEFT - 8.0) y=(px(y + 4.0)) text-anchor="end" fill=(MUTED) { (label) }
            }
            path d={"M" (LEFT) " " (BOTTOM) "H" (RIGHT)} stroke=(MUTED) {}
            @for (x, label) in x_ticks {
                text x=(self.pixel(x, 0.0).0) y=(BOTTOM + 17.0) text-anchor="middle" fill=(MUTED) { (label) }
            }
            text x=((LEFT + RIGHT) / 2.0) y=(HEIGHT - 8.0) text-anchor="middle" { (text(&self.x.title)) }
            text transform={"translate(14 " ((TOP + BOTTOM) / 2.0) ") rotate(-90)"} text-anchor="middle" {
                (text(&self.y.title))
            }
        }
    }
}

pub(super) fn draw(chart: &Chart) -> Drawing {
    let axes = Axes { x: chart.x.clone().unwrap_or_default(), y: chart.y.clone().unwrap_or_default() };
    let unit = shortened(&text(&axes.y.title), LONGEST_UNIT);
    let content = html! {
        (axes.draw())
        @for series in capped(&chart.series) { (axes.series(series, &unit)) }
        (legend(capped(&chart.legend)))
    };
    Drawing { height: HEIGHT, content }
}
