//! A temperature or a pressure against its neighbours'. `docs/methods.md` gives the reason for each term.

use super::climate::Season;
use super::neighbours::{Neighbour, OVERLAP, PANEL, UNKNOWN_SCATTER};
use super::{Subject, deviation, mean, median};
use crate::{Finding, stated};
use phrasebook::phrase;

/// The weights of the terms of the discord, beside 1 for the unshared anomaly. `tools/holdout.py` fits them again.
const PER_RESIDUAL: f64 = 0.2;
const PER_SCATTER: f64 = 0.8;
const PER_JUMP: f64 = 0.1;
/// In °C, for neighbours at the station's own height.
const LIMIT: f64 = 13.7;
/// In °C for each metre by which they lie higher or lower: from inversion to dry adiabat, the lapse rate is that unsure.
const PER_METRE: f64 = 0.007;
/// In °C. Closer agreement over a few weeks is luck, and says nothing of an extreme day.
const LEAST_SCATTER: f64 = 1.0;

/// In robust standard deviations from the station's median.
const RARE: f64 = 6.0;
/// By how many of their own the neighbours may fall short of a rare claim.
const SHORTFALL: f64 = 2.0;
/// In °C. In a steady climate one shower or one clear night moves a value by many of its deviations.
const LEAST_ROBUST_SPREAD: f64 = 2.25;

/// The neighbours that have followed the station most closely in these weeks.
struct Steadiest<'a>(Vec<&'a Neighbour<'a>>);

impl<'a> Steadiest<'a> {
    fn of(all: &'a [Neighbour<'a>]) -> Self {
        let mut steadiest: Vec<&Neighbour> = all.iter().collect();
        steadiest.sort_by(|a, b| a.scatter.total_cmp(&b.scatter));
        steadiest.truncate(PANEL);
        Self(steadiest)
    }

    /// The station's value as they give it, the steadier counting for more.
    fn estimate(&self, value_of: impl Fn(&Neighbour) -> Option<f64>) -> Option<f64> {
        let mut sum = 0.0;
        let mut weights = 0.0;
        for neighbour in &self.0 {
            let Some(value) = value_of(neighbour) else { continue };
            sum += (value + neighbour.offset) / neighbour.scatter.powi(2);
            weights += 1.0 / neighbour.scatter.powi(2);
        }
        (weights > 0.0).then(|| sum / weights)
    }

    /// How far they miss the station on the other days, with the same day's grace that the claim gets.
    fn scatter(&self, subject: &Subject) -> Option<f64> {
        let miss = |day: i64| {
            let own = subject.series.on(day)?;
            let closest = |neighbour: &Neighbour| {
                let distance = |value: &f64| (value + neighbour.offset - own).abs();
                let values = (day - 1..=day + 1).filter_map(|other| neighbour.series.on(other));
                values.min_by(|a, b| distance(a).total_cmp(&distance(b)))
            };
            Some(own - self.estimate(closest)?)
        };
        let misses: Vec<f64> = subject.window().filter_map(miss).collect();
        deviation(&misses).filter(|_| misses.len() >= OVERLAP)
    }
}

/// The part of the claim's anomaly that none of `nearest` has, each one's scaled to the station's own variability.
fn unshared(subject: &Subject, nearest: &[Neighbour], scale: f64) -> f64 {
    let here = Season::of(subject.series, subject.day);
    let supported = |neighbour: &Neighbour| match (&here, Season::of(neighbour.series, subject.day)) {
        (Some(here), Some(there)) => {
            here.mean() + (neighbour.nearest - there.mean()) * here.spread(scale) / there.spread(scale)
        }
        _ => neighbour.nearest + neighbour.offset,
    };
    nearest.iter().map(|neighbour| subject.sign * (subject.value - supported(neighbour))).fold(f64::MAX, f64::min)
}

/// The finding, and the expected value with its standard uncertainty.
pub(super) fn discord(subject: &Subject, all: &[Neighbour], scale: f64) -> (Finding, (f64, f64)) {
    let Subject { value, sign, unit, .. } = *subject;
    let nearest = &all[..all.len().min(PANEL)];
    let steadiest = Steadiest::of(all);
    let estimate = median(steadiest.0.iter().map(|n| n.today + n.offset)).unwrap_or(value);
    let uncertainty = median(steadiest.0.iter().map(|n| n.scatter)).unwrap_or(UNKNOWN_SCATTER);

    let unshared = unshared(subject, nearest, scale);
    let residual = sign * (value - estimate);
    let favourable = steadiest.estimate(|neighbour| Some(neighbour.nearest)).unwrap_or(estimate);
    let scatter = steadiest.scatter(subject).unwrap_or(2.5 * scale).max(LEAST_SCATTER * scale);
    let scatters = sign * (value - favourable) / scatter;
    let jump = subject.jump().unwrap_or(5.0 * scale).min(20.0 * scale);
    let relief = mean(nearest.iter().map(|neighbour| neighbour.rise.abs())).unwrap_or(0.0);

    let discord = unshared + PER_RESIDUAL * residual + PER_SCATTER * scale * scatters + PER_JUMP * jump;
    let limit = scale * (LIMIT + PER_METRE * relief);
    let support = if unshared > 0.0 {
        phrase!("check-neighbours-unshared", unshared, unit)
    } else {
        phrase!("check-neighbours-shared")
    };
    let said = stated!(
        "discord",
        "check-neighbours-discord",
        count = all.len(),
        nearest_km = all.iter().map(|n| n.kilometres).fold(f64::MAX, f64::min),
        estimate,
        expanded_uncertainty = 2.0 * uncertainty,
        unit,
        support,
        discord,
        limit
    );
    let said = said
        .with("unshared", &unshared)
        .with("residual", &residual)
        .with("scatters", &scatters)
        .with("scatter", &scatter)
        .with("jump", &jump)
        .with("relief", &relief);
    // How the discord grows with the claim. The jump stops growing at its cap, and so is not counted on.
    let slope = 1.0 + PER_RESIDUAL + PER_SCATTER * scale / scatter;
    let at_the_estimate = discord - slope * residual - PER_JUMP * jump.min(residual).max(0.0);
    let finding = Finding::measured("neighbours", discord, limit, said);
    let room = (limit - at_the_estimate) / slope;
    // A highest value below the usual ones is tested as a low one, which says nothing of a warm error.
    let is_known = room > 0.0 && sign == subject.claimed_sign();
    (if is_known { finding.detecting(room, residual) } else { finding }, (estimate, uncertainty))
}

/// For a claim far outside the station's climate: were the neighbours nearly as far outside theirs?
pub(super) fn rarity(subject: &Subject, nearest: &[Neighbour], scale: f64) -> Option<Finding> {
    let deviations = |series, value: f64| {
        let (middle, spread) = Season::of(series, subject.day)?.robust()?;
        Some(subject.sign * (value - middle) / spread.max(LEAST_ROBUST_SPREAD * scale))
    };
    let own = deviations(subject.series, subject.value).filter(|&own| own > RARE)?;
    let theirs = median(nearest.iter().filter_map(|neighbour| deviations(neighbour.series, neighbour.nearest)))?;
    let said = stated!(
        "compared",
        "check-rarity-compared",
        own,
        beyond = subject.beyond(),
        theirs,
        limit = RARE.max(theirs + SHORTFALL)
    );
    Some(Finding::measured("rarity", own, RARE.max(theirs + SHORTFALL), said))
}
