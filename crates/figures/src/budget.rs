//! Where an uncertainty comes from, and what its distribution looks like.

use crate::Figure;
use crate::chart::{Chart, Range};
use contracts::plot::Shape;
use contracts::{Bar, Bars, Tone};
use metrology::budget::{Evaluation, input_name};
use metrology::monte_carlo::Simulation;
use metrology::rounding::round_to;
use phrasebook::{Phrase, phrase};

/// The twenty largest.
pub fn shares(evaluation: &Evaluation) -> Figure {
    let mut inputs: Vec<_> = evaluation.inputs.iter().filter(|input| input.standard_uncertainty > 0.0).collect();
    inputs.sort_by(|a, b| b.share.abs().total_cmp(&a.share.abs()));
    let bars = inputs.iter().take(20).map(|input| Bar { label: Some(input_name(&input.name)), share: input.share });
    Figure::new("shares", phrase!("plot-shares"), Shape::Bars(Bars { bars: bars.collect() }))
}

pub fn distribution(simulation: &Simulation, unit: &str) -> Figure {
    let histogram = &simulation.histogram;
    let width = (histogram.high - histogram.low) / histogram.counts.len() as f64;
    let total = f64::from(histogram.counts.iter().sum::<u32>().max(1));
    let height = |count: u32| 100.0 * f64::from(count) / total;
    let tallest = height(histogram.counts.iter().copied().max().unwrap_or(0)).max(1.0);
    let linear = simulation.validation.linear_interval;
    let quantity = if unit.is_empty() { phrase!("plot-value") } else { Phrase::verbatim(unit) };
    let mut chart = Chart::new(
        Range::around([histogram.low, histogram.high, linear[0], linear[1]]).titled(quantity),
        Range(0.0, tallest * 1.05).titled(phrase!("plot-share-of-draws")),
    );
    for ([from, to], opacity) in [([histogram.low, histogram.high], 0.25), (simulation.interval, 0.65)] {
        let edge = |bin: usize| (histogram.low + width * bin as f64).clamp(from, to);
        let steps = histogram
            .counts
            .iter()
            .enumerate()
            .flat_map(|(bin, &count)| [(edge(bin), height(count)), (edge(bin + 1), height(count))]);
        chart.area([(from, 0.0)].into_iter().chain(steps).chain([(to, 0.0)]), Tone::Result, opacity);
    }
    for end in linear {
        chart.upright(end, Tone::Alert);
    }
    chart.key(phrase!("plot-drawn-interval", percent = round_to(simulation.coverage * 100.0, 1)), Tone::Result);
    chart.key(phrase!("plot-linear-interval"), Tone::Alert);
    chart.finish("distribution", phrase!("plot-distribution"))
}
