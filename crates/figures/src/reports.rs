//! A value among the reports of the hours around it.

use crate::chart::{Chart, Range};
use crate::{Figure, INK, SERIES, WARM};
use climatology::Unit;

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

    fn draw(&self, chart: &mut Chart, colour: &'static str, width: f64) {
        chart.line(self.shown().map(Some), colour, width);
        // A station that has reported once has no line.
        if self.shown().count() <= 50 {
            for (hours, value) in self.shown() {
                chart.point(hours, value, 0.0, colour, width + 0.5);
            }
        }
        chart.key(&self.name, colour);
    }
}

/// The first few of the neighbours are drawn.
pub fn hours(own: &Reports, neighbours: &[Reports], value: f64, unit: Unit, time: &str) -> Figure {
    let neighbours = &neighbours[..neighbours.len().min(SERIES.len())];
    let all = neighbours.iter().chain([own]).flat_map(Reports::shown).map(|(_, value)| value);
    let mut chart = Chart::new(Range(-HOURS - 0.5, HOURS + 0.5), Range::around(all.chain([value])));
    own.draw(&mut chart, INK, 2.5);
    for (neighbour, colour) in neighbours.iter().zip(SERIES) {
        neighbour.draw(&mut chart, colour, 1.5);
    }
    chart.point(0.0, value, 0.0, WARM, 5.0);
    chart.label(0.0, value, &format!("{value:.1} {unit}").replace('-', "−"), WARM);
    chart.finish("hours", "The reports of the hours around the value", &format!("Hours from {time}"), unit.symbol())
}
