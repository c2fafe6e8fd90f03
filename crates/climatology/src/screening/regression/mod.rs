//! A temperature against what its neighbours predict, after Hubbard et al. 2005.
//!
//! `docs/methods.md` gives the reason for each constant.

mod ridge;
mod sample;
#[cfg(test)]
mod tests;

use super::Subject;
use super::neighbours::Near;
use crate::{Finding, Outcome, further_sentence, stated};
use phrasebook::phrase;
use sample::{Sample, temperature};

pub(super) const CHECK: &str = "regression";
const FEWEST_DAYS: usize = 30;
const FEWEST_NEIGHBOURS: usize = 3;
/// In scatters.
const LIMIT: f64 = 3.55;
/// In °C. Thermometers and screens that are in good order differ by this much on an extreme day.
const LEAST_SCATTER: f64 = 0.5;
/// The days that are kept for a plot.
const MOST_PLOTTED: usize = 300;

/// What the neighbours predict for the station.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Prediction {
    /// For the claim's day.
    pub value: f64,
    /// Its standard uncertainty.
    pub scatter: f64,
    /// The value beyond which the claim is suspect.
    pub limit: f64,
    /// How many days it was learnt from.
    pub days: usize,
    /// The prediction and the station's value, on those of them whose prediction is nearest to the claim's.
    pub nearest_days: Vec<(f64, f64)>,
}

/// How much further the neighbours' values of the day before or after would take the prediction.
fn grace(subject: &Subject, neighbours: &[Near], fit: &ridge::Fit, sign: f64) -> f64 {
    let change = |step: i64| {
        let of_one = |(near, weight): (&Near, &f64)| {
            Some(weight * (temperature(near.series, subject.day + step)? - temperature(near.series, subject.day)?))
        };
        sign * neighbours.iter().zip(&fit.coefficients).filter_map(of_one).sum::<f64>()
    };
    change(-1).max(change(1)).max(0.0)
}

fn nearest_days(fit: &ridge::Fit, observed: &[f64]) -> Vec<(f64, f64)> {
    let mut days: Vec<(f64, f64)> = fit.fitted.iter().copied().zip(observed.iter().copied()).collect();
    if days.len() > MOST_PLOTTED {
        let distance = |day: &(f64, f64)| (day.0 - fit.predicted).abs();
        days.select_nth_unstable_by(MOST_PLOTTED, |a, b| distance(a).total_cmp(&distance(b)));
        days.truncate(MOST_PLOTTED);
    }
    days
}

pub(super) fn check(subject: &Subject) -> (Finding, Option<Prediction>) {
    let sample = Sample::of(subject);
    let days = sample.observed.len();
    if days < FEWEST_DAYS {
        let said = stated!("too_few_days", "check-regression-too-few-days", days, fewest = FEWEST_DAYS);
        return (Finding::no_data(CHECK, said), None);
    }
    let (neighbours, own_days) = subject.station.site.as_ref().map(|home| sample.neighbours(home)).unwrap_or_default();
    let count = neighbours.len();
    let predictors = (count >= FEWEST_NEIGHBOURS).then(|| sample.predictors(&neighbours, own_days));
    let Some(fit) = predictors.and_then(|(predictors, today)| ridge::fit(predictors, &sample.observed, today)) else {
        let said =
            stated!("too_few_neighbours", "check-regression-too-few-neighbours", count, fewest = FEWEST_NEIGHBOURS);
        return (Finding::no_data(CHECK, said), None);
    };

    let scatter = fit.scatter.max(LEAST_SCATTER) * fit.leverage.max(1.0).cbrt();
    let limit_towards = |sign: f64| LIMIT * scatter + grace(subject, &neighbours, &fit, sign);
    // Where no extreme is stated, a maximum far below the usual and the prediction is a claim of a low one.
    let is_beyond_the_other_way =
        subject.claim.extreme.is_none() && subject.sign * (subject.value - fit.predicted) > limit_towards(subject.sign);
    let sign = if is_beyond_the_other_way { subject.sign } else { subject.claimed_sign() };
    let limit = limit_towards(sign);
    let grace = limit - LIMIT * scatter;
    let excess = sign * (subject.value - fit.predicted);

    let said = stated!(
        "predicted",
        "check-regression-predicted",
        days,
        count,
        predicted = fit.predicted,
        expanded_uncertainty = 2.0 * scatter,
        difference = subject.value - fit.predicted,
        limit = sign * limit,
        grace = further_sentence((grace >= 0.05).then(|| phrase!("check-regression-grace", grace)))
    );
    let mut finding =
        Finding::measured(CHECK, excess, limit, said.with("leverage", &fit.leverage)).detecting(limit, excess);
    // A claim that falls short of the prediction is odd, but does not overstate.
    if excess < -limit {
        finding.outcome = Outcome::Notice;
    }
    let nearest_days = nearest_days(&fit, &sample.observed);
    (
        finding,
        Some(Prediction { value: fit.predicted, scatter, limit: fit.predicted + sign * limit, days, nearest_days }),
    )
}
