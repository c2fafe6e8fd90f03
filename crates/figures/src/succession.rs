//! How a category's record has moved over the years.

use crate::chart::{Chart, Range};
use crate::{Figure, year};
use contracts::Tone;
use jiff::civil::Date;
use phrasebook::{Phrase, phrase};

/// A time during which one value stood.
pub struct Tenure {
    pub value: f64,
    pub from: Date,
    pub until: Date,
    /// It ended by a verdict on the record itself, and not because it was beaten.
    pub overturned: bool,
}

/// Oldest first.
pub fn steps(tenures: &[Tenure], unit: &str) -> Figure {
    let ends = |tenure: &Tenure| [tenure.from, tenure.until].map(|date| (year(date), tenure.value));
    let corners: Vec<(f64, f64)> = tenures.iter().flat_map(ends).collect();
    let last = corners.last().map_or(0.0, |corner| corner.0);
    // A young record still gets an axis in whole years.
    let years = Range::around(corners.iter().map(|corner| corner.0).chain([last - 8.0]));
    let values = Range::around(corners.iter().map(|corner| corner.1));
    let mut chart =
        Chart::new(years.titled(phrase!("plot-year-of-recognition")), values.titled(Phrase::verbatim(unit)));
    let mut line = Vec::new();
    for (at, tenure) in tenures.iter().enumerate() {
        if at > 0 && tenures[at - 1].until != tenure.from {
            line.push(None);
        }
        line.extend(ends(tenure).map(Some));
    }
    chart.line(line, Tone::Result, 2.0);
    chart.key(phrase!("plot-standing-record"), Tone::Result);
    chart.dots(tenures.iter().map(|tenure| (year(tenure.from), tenure.value)), Tone::Result, 4.0);
    if tenures.iter().any(|tenure| tenure.overturned) {
        let overturned = tenures.iter().filter(|tenure| tenure.overturned);
        chart.dots(overturned.map(|tenure| (year(tenure.until), tenure.value)), Tone::Alert, 4.0);
        chart.key(phrase!("plot-overturned"), Tone::Alert);
    }
    chart.finish("succession", phrase!("plot-succession"))
}
