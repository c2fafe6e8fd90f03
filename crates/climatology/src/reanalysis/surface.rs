//! The claim against the field of its own element.

use super::{HOUR, Quantity, Sample};
use crate::screening::{Claim, LAPSE_RATE, Network, Site, WINDOW, quantile};
use crate::series::{Measurement, Observations, Span, Time, day_number};
use crate::{Element, Extreme, Finding, Outcome, further_sentence, stated};
use phrasebook::{Phrase, phrase};

const CHECK: &str = "reanalysis";
/// In °C or hPa. A grid box is a mean over some 30 km and an hour, and a record is the tail of what lies in it.
const LIMIT: f64 = 6.0;
/// In °C, added to the limit where the difference in height is not known: that of a kilometre.
const UNKNOWN_HEIGHT: f64 = 6.5;
/// In degrees. A coarser grid has neither the station's coast nor its hills.
const COARSEST: f64 = 1.0;
/// Days in common that a usual difference needs.
const FEWEST_DAYS: usize = 5;

/// The grid point as if it were a station, so that its days are made as a station's are.
fn as_station(site: &Site, samples: &[Sample]) -> Network {
    let mut observations = Observations::default();
    for sample in samples {
        if let (Quantity::Surface(element), Some(time)) = (sample.label.quantity, sample.label.time) {
            observations.record(Measurement::new(&site.id, time, element, sample.value).over(sample.label.span));
        }
    }
    Network::new(vec![site.clone()], observations)
}

fn is_about(claim: &Claim, sample: &Sample) -> bool {
    let Quantity::Surface(element) = sample.label.quantity else { return false };
    element == claim.element || (element.is_temperature() && claim.element.is_temperature())
}

/// The sample of the claim's own hour, or of one of the two next to it.
fn at_the_time(claim: &Claim, site: &Site, samples: &[Sample]) -> Option<f64> {
    claim.when.instant?;
    let instants = samples.iter().filter(|sample| is_about(claim, sample) && sample.label.span == Span::Instant);
    let timed = instants.filter_map(|sample| Some((sample.label.distance_from(claim, site)?, sample.value)));
    timed.filter(|&(seconds, _)| seconds <= HOUR * 3 / 2).min_by_key(|&(seconds, _)| seconds).map(|(_, value)| value)
}

fn not_covered(claim: &Claim, samples: &[Sample]) -> Finding {
    let mut times: Vec<Time> =
        samples.iter().filter(|sample| is_about(claim, sample)).filter_map(|sample| sample.label.time).collect();
    times.sort_by_key(Time::to_string);
    let said = match times[..] {
        [] => stated!("no_field", "check-reanalysis-no-field", element = claim.element),
        [first, .., last] | [first @ last] => {
            stated!("other_time", "check-reanalysis-other-time", first = first.to_string(), last = last.to_string())
        }
    };
    Finding::no_data(CHECK, said)
}

/// What to expect at the station where the field has `field`, and how that was found. `None` if its height is not
/// allowed for.
fn adjusted(
    field: f64,
    claim: &Claim,
    site: &Site,
    differences: Vec<f64>,
    samples: &[Sample],
) -> Option<(f64, Phrase)> {
    let unit = claim.element.unit();
    let days = differences.len();
    if days >= FEWEST_DAYS {
        let usual = quantile(differences, 0.5)?;
        let expected = field + usual;
        return Some((expected, phrase!("check-reanalysis-by-usual-difference", expected, unit, usual, days)));
    }
    if !claim.element.is_temperature() {
        return Some((field, Phrase::default()));
    }

    let ground = samples.iter().find(|sample| sample.label.quantity == Quantity::Orography)?.value;
    let elevation = site.elevation?;
    let expected = field + LAPSE_RATE * (ground - elevation);
    Some((expected, phrase!("check-reanalysis-by-height", expected, unit, ground, elevation)))
}

pub(super) fn check(claim: &Claim, site: &Site, network: &Network, samples: &[Sample]) -> Finding {
    let element = claim.daily_element();
    if !element.is_temperature() && element != Element::SeaLevelPressure {
        let said = stated!("bursts", "check-reanalysis-bursts", element);
        return Finding::stated(CHECK, Outcome::NotApplicable, said);
    }
    let point = as_station(site, samples);
    let day = day_number(claim.when.date);
    let of_the_day = point.daily_value(&site.id, element, day);
    let at_the_time = at_the_time(claim, site, samples);
    // A day's pressure is its mean, which says less than that of the hour.
    let field = if element.is_temperature() { of_the_day.or(at_the_time) } else { at_the_time.or(of_the_day) };
    let Some(field) = field else { return not_covered(claim, samples) };

    let difference = |other: i64| {
        Some(network.daily_value(&claim.station, element, other)? - point.daily_value(&site.id, element, other)?)
    };
    let differences = (day - WINDOW..=day + WINDOW).filter(|&other| other != day).filter_map(difference).collect();
    let days = Some(Vec::len(&differences)).filter(|&days| days >= FEWEST_DAYS);
    let adjustment = adjusted(field, claim, site, differences, samples);
    let spacing = samples.iter().filter(|s| is_about(claim, s)).map(|sample| sample.spacing).fold(0.0, f64::max);
    let expected = adjustment.as_ref().map_or(field, |(expected, _)| *expected);
    let is_low = claim.extreme == Some(Extreme::Lowest);
    let excess = if is_low { expected - claim.value } else { claim.value - expected };
    let limit = if adjustment.is_some() { LIMIT } else { LIMIT + UNKNOWN_HEIGHT };

    let (outcome, caution) = if spacing > COARSEST {
        (Outcome::Notice, Some(phrase!("check-reanalysis-coarse")))
    } else if excess > limit && is_low {
        (Outcome::Notice, Some(phrase!("check-reanalysis-small-features")))
    } else if excess > limit {
        (Outcome::Suspect, None)
    } else if adjustment.is_none() {
        (Outcome::Notice, Some(phrase!("check-reanalysis-unconfirmed")))
    } else if excess < -limit {
        (Outcome::Notice, None)
    } else {
        (Outcome::Passed, None)
    };
    let adjusted = adjustment.map_or_else(|| phrase!("check-reanalysis-unadjusted"), |(_, how)| how);
    let said = stated!(
        "compared",
        "check-reanalysis-compared",
        field,
        unit = element.unit(),
        adjusted,
        difference = claim.value - expected,
        limit,
        caution = further_sentence(caution)
    );
    let said = said.with("expected", &expected);
    let said = match days {
        Some(days) => said.with("days", &days),
        None => said,
    };
    let finding = Finding::stated(CHECK, outcome, said).held_against(excess.abs(), limit);
    if spacing > COARSEST || is_low { finding } else { finding.detecting(limit, excess) }
}
