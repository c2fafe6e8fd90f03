//! Puts a chart together, a series at a time.

use crate::Figure;
use contracts::plot::Shape;
use contracts::{Axis, LegendKey, Mark, Series, Tone};
use phrasebook::Phrase;

/// No more neighbours than these are drawn.
pub(crate) const NEIGHBOURS: [Tone; 5] =
    [Tone::FirstNeighbour, Tone::SecondNeighbour, Tone::ThirdNeighbour, Tone::FourthNeighbour, Tone::FifthNeighbour];

#[derive(Clone, Copy)]
pub(crate) struct Range(pub(crate) f64, pub(crate) f64);

impl Range {
    /// Around the values, with a margin.
    pub(crate) fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let (low, high) = values
            .into_iter()
            .filter(|x| x.is_finite())
            .fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        match high - low {
            span if span > 0.0 => Self(low - span * 0.06, high + span * 0.06),
            0.0 => Self(low - 1.0, high + 1.0),
            _ => Self(0.0, 1.0),
        }
    }

    pub(crate) fn titled(self, title: Phrase) -> Axis {
        Axis { title: Some(title), low: self.0, high: self.1, names: Vec::new() }
    }
}

fn series(mark: Mark, tone: Tone, weight: f64, points: impl IntoIterator<Item = (f64, f64)>) -> Series {
    let (x, y) = points.into_iter().unzip();
    Series { mark: mark.into(), tone: tone.into(), weight, x, y, ..Series::default() }
}

pub(crate) struct Chart(contracts::Chart);

impl Chart {
    pub(crate) fn new(x: Axis, y: Axis) -> Self {
        Self(contracts::Chart { x: Some(x), y: Some(y), ..contracts::Chart::default() })
    }

    /// A point that is `None` breaks the line.
    pub(crate) fn line(&mut self, points: impl IntoIterator<Item = Option<(f64, f64)>>, tone: Tone, width: f64) {
        let mut known = Vec::new();
        let mut breaks = Vec::new();
        for point in points {
            match point {
                Some(point) => known.push(point),
                None => breaks.push(known.len() as u32),
            }
        }
        breaks.dedup();
        self.0.series.push(Series { breaks, ..series(Mark::Line, tone, width, known) });
    }

    pub(crate) fn area(&mut self, outline: impl IntoIterator<Item = (f64, f64)>, tone: Tone, opacity: f64) {
        self.0.series.push(series(Mark::Area, tone, opacity, outline));
    }

    pub(crate) fn dots(&mut self, points: impl IntoIterator<Item = (f64, f64)>, tone: Tone, radius: f64) {
        self.0.series.push(series(Mark::Dots, tone, radius, points));
    }

    /// Each is an x, a y, and how far its bar reaches above and below.
    pub(crate) fn dots_with_bars(&mut self, points: &[[f64; 3]], tone: Tone, radius: f64) {
        let dots = series(Mark::Dots, tone, radius, points.iter().map(|&[x, y, _]| (x, y)));
        self.0.series.push(Series { reach: points.iter().map(|&[_, _, reach]| reach).collect(), ..dots });
    }

    /// The value that the chart is about, as a dot with its number.
    pub(crate) fn reading(&mut self, x: f64, value: f64) {
        self.dots([(x, value)], Tone::Alert, 5.0);
        self.0.series.push(series(Mark::Reading, Tone::Alert, 0.0, [(x, value)]));
    }

    pub(crate) fn upright(&mut self, x: f64, tone: Tone) {
        self.0.series.push(Series { x: vec![x], ..series(Mark::Upright, tone, 1.5, []) });
    }

    pub(crate) fn key(&mut self, label: Phrase, tone: Tone) {
        self.0.legend.push(LegendKey { label: Some(label), tone: tone.into() });
    }

    pub(crate) fn finish(self, name: &'static str, title: Phrase) -> Figure {
        Figure::new(name, title, Shape::Chart(self.0))
    }
}
