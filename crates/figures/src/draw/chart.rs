//! The series of a chart, and their legend.

use super::axes::Axes;
use super::lettering::{LINE_HEIGHT, Label, height_of, kept_inside, paragraph, shortened, widest, wrapped};
use super::{ACCENT, Drawing, INK, MUTED, WARM, capped, number, text};
use crate::view::px;
use contracts::{Chart, LegendKey, Mark, Series, Tone};
use maud::{Markup, html};

/// In pixels. No unit is longer, and a reading repeats it at each of its points.
const LONGEST_UNIT: f64 = 120.0;
/// The room for a key's colour, before its words.
const SWATCH: f64 = 20.0;
const BETWEEN_KEYS: f64 = 16.0;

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

/// The keys follow each other as words do, on as many lines as they need.
fn legend(keys: &[LegendKey], width: f64) -> Drawing {
    let mut drawn = Vec::new();
    let (mut x, mut top, mut bottom) = (0.0, 3.0, 3.0);
    for key in keys {
        let label = wrapped(&text(&key.label), width - SWATCH, 2);
        let length = SWATCH + widest(&label);
        if x + length > width {
            (x, top) = (0.0, bottom);
        }
        drawn.push(html! {
            rect x=(px(x)) y=(top + 6.0) width="14" height="4" rx="2" fill=(colour(key.tone())) {}
            (paragraph(x + SWATCH, top + 12.0, "start", &label))
        });
        x += length + BETWEEN_KEYS;
        bottom = f64::max(bottom, top + height_of(&label) + 2.0);
    }
    Drawing { width, height: bottom, content: html! { @for key in drawn { (key) } } }
}

fn line(path: &str, colour: &str, width: f64) -> Markup {
    html! {
        path d=(path) fill="none" stroke=(colour) stroke-width=(width) stroke-linejoin="round" stroke-linecap="round" {}
    }
}

impl Axes {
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

    /// To the right of its point, or to the left where there is no room.
    fn reading(&self, (x, value): (f64, f64), unit: &str, colour: &'static str) -> Markup {
        let (x, y) = self.pixel(x, value);
        let label = Label { colour, ..Label::new(&format!("{} {unit}", number(value, 1)), true, self.width) };
        let aside = 8.0 + label.width() / 2.0;
        let x = if x + aside + label.width() / 2.0 <= self.width { x + aside } else { x - aside };
        label.centred_on((kept_inside(x, label.width(), self.width), y - 8.0))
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
}

pub(super) fn draw(chart: &Chart, width: f64) -> Drawing {
    let legend = legend(capped(&chart.legend), width);
    let [x, y] = [&chart.x, &chart.y].map(|axis| axis.clone().unwrap_or_default());
    let axes = Axes::new(x, y, width, legend.height + LINE_HEIGHT);
    let unit = shortened(&text(&axes.y.title), LONGEST_UNIT);
    let content = html! {
        (axes.draw())
        @for series in capped(&chart.series) { (axes.series(series, &unit)) }
        (legend.content)
    };
    Drawing { width, height: axes.height(), content }
}
