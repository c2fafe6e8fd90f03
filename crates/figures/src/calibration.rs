//! Calibration curves, drift, a shield's error, and degrees of equivalence.

use crate::chart::{Chart, Range};
use crate::{Figure, year};
use contracts::{Axis, Tone};
use jiff::civil::Date;
use metrology::certificate::{Certificate, State};
use metrology::comparison::Comparison;
use metrology::drift::Drift;
use metrology::fit::Fit;
use metrology::shield::ShieldFit;
use phrasebook::phrase;

/// A point is an indication, a correction and a U.
fn corrections<'p>(points: impl IntoIterator<Item = &'p [f64; 3]>, unit: &str) -> Axis {
    let ends = points.into_iter().flat_map(|[_, y, reach]| [y - reach, y + reach]);
    Range::around(ends).titled(phrase!("plot-correction", unit))
}

/// `band` gives the correction and its U at an indication; a point is an indication, a correction and a U.
fn curve(
    unit: &str,
    range: [f64; 2],
    band: impl Fn(f64) -> Option<(f64, f64)>,
    points: &[[f64; 3]],
    reading: Option<f64>,
) -> Figure {
    let (low, high) = reading.map_or((range[0], range[1]), |reading| (range[0].min(reading), range[1].max(reading)));
    let along = (0..=60).map(|step| low + (high - low) * f64::from(step) / 60.0);
    let samples: Vec<[f64; 3]> = along.filter_map(|x| band(x).map(|(y, reach)| [x, y, reach])).collect();
    let mut chart = Chart::new(
        Range::around([low, high]).titled(phrase!("plot-indication", unit)),
        corrections(samples.iter().chain(points), unit),
    );
    let upper = samples.iter().map(|[x, y, reach]| (*x, y + reach));
    let lower = samples.iter().rev().map(|[x, y, reach]| (*x, y - reach));
    chart.area(upper.chain(lower), Tone::Result, 0.15);
    chart.line(samples.iter().map(|[x, y, _]| Some((*x, *y))), Tone::Result, 2.0);
    chart.key(phrase!("plot-correction-band"), Tone::Result);
    if !points.is_empty() {
        chart.dots_with_bars(&points[..points.len().min(200)], Tone::Subject, 3.5);
        chart.key(phrase!("plot-calibration-points"), Tone::Subject);
    }
    if let Some(reading) = reading {
        chart.upright(reading, Tone::Alert);
        chart.key(phrase!("plot-reading"), Tone::Alert);
    }
    chart.finish("curve", phrase!("plot-curve"))
}

pub fn certificate(certificate: &Certificate, state: State, reading: Option<f64>) -> Figure {
    let before = state == State::AsFound && !certificate.before_adjustment.is_empty();
    let table = if before { &certificate.before_adjustment } else { &certificate.points };
    let points: Vec<[f64; 3]> =
        table.iter().map(|point| [point.indication, point.correction, point.expanded_uncertainty]).collect();
    let band =
        |x| certificate.correction_in(state, x).ok().map(|found| (found.correction, 2.0 * found.standard_uncertainty));
    curve(certificate.quantity.unit(), certificate.range(), band, &points, reading)
}

/// A point is an indication, a correction and a U.
pub fn fit(fit: &Fit, points: &[[f64; 3]], reading: Option<f64>) -> Figure {
    curve("°C", fit.range, |x| Some((fit.at(x).correction, 2.0 * fit.at(x).fit_uncertainty)), points, reading)
}

pub fn drift(drift: &Drift, unit: &str, observed: Date) -> Figure {
    let points: Vec<[f64; 3]> =
        drift.history.iter().map(|then| [year(then.on), then.correction, 2.0 * then.standard_uncertainty]).collect();
    let years = Range::around(points.iter().map(|point| point[0]).chain([year(observed)]));
    let mut chart = Chart::new(years.titled(phrase!("plot-year")), corrections(&points, unit));
    chart.line(points.iter().map(|[x, y, _]| Some((*x, *y))), Tone::Result, 1.5);
    chart.dots_with_bars(&points, Tone::Result, 4.0);
    chart.upright(year(observed), Tone::Alert);
    chart.key(phrase!("plot-certificates"), Tone::Result);
    chart.key(phrase!("plot-observation"), Tone::Alert);
    chart.finish("drift", phrase!("plot-drift"))
}

pub fn equivalence(comparison: &Comparison) -> Figure {
    let labs = &comparison.laboratories;
    let last = labs.len() as f64 - 0.5;
    let names = labs.iter().map(|lab| lab.lab.clone()).collect();
    let reach = Range::around(comparison.equivalence.iter().flat_map(|row| [row.d - 2.0 * row.u, row.d + 2.0 * row.u]));
    let mut chart = Chart::new(
        Axis { names, ..Range(-0.5, last).titled(phrase!("plot-within-a-laboratory")) },
        reach.titled(phrase!("plot-from-consensus")),
    );
    let mut dots = Vec::new();
    for (at, lab) in labs.iter().enumerate() {
        let mut rows: Vec<_> = comparison.equivalence.iter().filter(|row| row.lab == lab.lab).collect();
        rows.sort_by(|a, b| a.nominal.total_cmp(&b.nominal));
        for (place, row) in rows.iter().enumerate() {
            let x = at as f64 + 0.75 * ((place as f64 + 0.5) / rows.len() as f64 - 0.5);
            dots.push((if row.en.abs() > 1.0 { Tone::Alert } else { Tone::Result }, [x, row.d, 2.0 * row.u]));
        }
    }
    for alike in dots.chunk_by(|a, b| a.0 == b.0) {
        chart.dots_with_bars(&Vec::from_iter(alike.iter().map(|(_, point)| *point)), alike[0].0, 1.5);
    }
    chart.line([Some((-0.5, 0.0)), Some((last, 0.0))], Tone::Guide, 1.0);
    chart.key(phrase!("plot-agreeing"), Tone::Result);
    chart.key(phrase!("plot-disagreeing"), Tone::Alert);
    chart.finish("equivalence", phrase!("plot-equivalence"))
}

/// Of a long log, every so many readings are drawn, and the legend says how many.
pub fn shield(fit: &ShieldFit) -> Figure {
    const MOST_DRAWN: usize = 1000;
    let thousandths = |(forcing, error): (f64, f64)| (1000.0 * forcing, error);
    let drawn = fit.points.iter().copied().step_by(fit.points.len().div_ceil(MOST_DRAWN).max(1));
    let drawn: Vec<(f64, f64)> = drawn.map(thousandths).collect();
    let ends = [0.0, fit.largest_forcing].map(|forcing| thousandths((forcing, fit.coefficients.error(forcing))));

    let mut chart = Chart::new(
        Range::around(ends.map(|end| end.0)).titled(phrase!("plot-forcing")),
        Range::around(drawn.iter().chain(&ends).map(|point| point.1)).titled(phrase!("plot-shield-error")),
    );
    chart.key(phrase!("plot-shield-readings", shown = drawn.len(), count = fit.readings), Tone::Subject);
    chart.key(phrase!("plot-shield-fit"), Tone::Result);
    chart.dots(drawn, Tone::Subject, 1.6);
    chart.line(ends.map(Some), Tone::Result, 2.0);
    chart.finish("shield", phrase!("plot-shield"))
}
