//! A value among the reports of the hours around it.

use crate::Figure;
use crate::chart::{Chart, NEIGHBOURS, Range};
use climatology::Unit;
use contracts::Tone;
use phrasebook::{Phrase, phrase};

const HOURS: f64 = 24.0;

/// One station's.
pub struct Reports {
    pub name: String,
    /// Hours from the value, and what was reported.
    pub points: Vec<(f64, f64)>,
}

impl Reports {
    fn shown(&self) -> impl Iterator<Item = (f64, f64)> {
        self.points.iter().copied().filter(|(hours, _)| hours.abs() <= HOURS)
    }

    fn add_to(&self, chart: &mut Chart, tone: Tone, width: f64) {
        chart.line(self.shown().map(Some), tone, width);
        // A station that has reported once has no line.
        if self.shown().count() <= 50 {
            chart.dots(self.shown(), tone, width + 0.5);
        }
        chart.key(Phrase::verbatim(&self.name), tone);
    }
}

/// The first few of the neighbours are drawn.
pub fn hours(own: &Reports, neighbours: &[Reports], value: f64, unit: Unit, time: &str) -> Figure {
    let neighbours = &neighbours[..neighbours.len().min(NEIGHBOURS.len())];
    let all = neighbours.iter().chain([own]).flat_map(Reports::shown).map(|(_, value)| value);
    let mut chart = Chart::new(
        Range(-HOURS - 0.5, HOURS + 0.5).titled(phrase!("plot-hours-from", time)),
        Range::around(all.chain([value])).titled(Phrase::verbatim(unit.symbol())),
    );
    own.add_to(&mut chart, Tone::Subject, 2.5);
    for (neighbour, tone) in neighbours.iter().zip(NEIGHBOURS) {
        neighbour.add_to(&mut chart, tone, 1.5);
    }
    chart.reading(0.0, value);
    chart.finish("hours", phrase!("plot-hours"))
}
