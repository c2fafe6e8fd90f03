//! The claim against the days around it.

use super::{Nature, Subject, mean};
use crate::series::{Remark, Span, date_of};
use crate::{Element, Finding, Outcome, further_sentence, stated};
use phrasebook::{Phrase, phrase};

/// In °C (Durre et al. 2010).
const SPIKE: f64 = 25.0;
/// Between the means of the week before and the week after, in °C.
const STEP: f64 = 15.0;
const LONGEST_FLAT_DAYS: f64 = 6.0;
const LONGEST_REPEAT_DAYS: f64 = 9.0;

pub(super) fn source_remark(subject: &Subject) -> Option<Finding> {
    let notice = |said| Finding::stated("source_flag", Outcome::Notice, said);
    Some(match *subject.station.remarks.get(&(subject.element, subject.day))? {
        Remark::Suspect { check: Some(letter) } => {
            notice(stated!("failed_check", "check-source-flag-failed-check", letter))
        }
        Remark::Suspect { check: None } => notice(stated!("suspect", "check-source-flag-suspect")),
        Remark::Estimated => notice(stated!("estimated", "check-source-flag-estimated")),
        Remark::SeveralDays { span, value } => {
            let period = if span == Span::Unstated {
                phrase!("check-source-flag-unstated-period")
            } else {
                Phrase::verbatim(span.to_string())
            };
            let said = stated!("several_days", "check-source-flag-several-days", value, unit = subject.unit, period);
            // An extreme over several days was still reached, on one of them. A total was not.
            let is_the_claim =
                subject.element == Element::Precipitation && (f64::from(value) - subject.value).abs() < 0.5;
            Finding::stated("source_flag", if is_the_claim { Outcome::Suspect } else { Outcome::Notice }, said)
        }
    })
}

/// The series with the claim in its place.
fn value(subject: &Subject, day: i64) -> Option<f64> {
    if day == subject.day { Some(subject.value) } else { subject.series.on(day) }
}

fn same(a: Option<f64>, b: Option<f64>) -> bool {
    a.zip(b).is_some_and(|(a, b)| (a - b).abs() < 1e-3)
}

/// The unbroken run of days through the claim's for which `holds`.
fn run(subject: &Subject, holds: impl Fn(i64) -> bool) -> std::ops::Range<i64> {
    let reach = |direction: i64| (1..400).take_while(|step| holds(subject.day + direction * step)).count() as i64;
    if holds(subject.day) { subject.day - reach(-1)..subject.day + 1 + reach(1) } else { 0..0 }
}

pub(super) fn spike(subject: &Subject, scale: f64) -> Finding {
    let Some(jump) = subject.jump() else {
        return Finding::no_data("spike", stated!("no_adjacent_day", "check-spike-no-adjacent-day"));
    };
    let unit = subject.unit;
    let limit = SPIKE * scale;
    let jump = jump.max(0.0);
    let said = stated!("jump", "check-spike-jump", jump, unit, beyond = subject.beyond(), limit);
    Finding::measured("spike", jump, limit, said)
}

pub(super) fn step(subject: &Subject, scale: f64) -> Finding {
    let week = |direction: i64| {
        let values: Vec<f64> = (1..=7).filter_map(|step| subject.series.on(subject.day + direction * step)).collect();
        mean(values.iter().copied()).filter(|_| values.len() >= 4)
    };
    let Some((before, after)) = week(-1).zip(week(1)) else {
        return Finding::no_data("step", stated!("too_few", "check-step-too-few"));
    };
    let unit = subject.unit;
    let limit = STEP * scale;
    let said = stated!("means", "check-step-means", before, unit, after, limit);
    Finding::measured("step", (after - before).abs(), limit, said)
}

pub(super) fn flat_line(subject: &Subject) -> Finding {
    if subject.jump().is_none() {
        return Finding::no_data("flat_line", stated!("no_adjacent_day", "check-flat-line-no-adjacent-day"));
    }
    let days = run(subject, |day| same(value(subject, day), Some(subject.value))).count() as f64;
    let bursts = matches!(subject.nature, Nature::Burst { .. });
    let limit = if bursts { 3.0 } else { LONGEST_FLAT_DAYS };
    let said = stated!("run", "check-flat-line-run", days, limit);
    Finding::measured("flat_line", days, limit, said).softened(bursts && subject.value == 0.0)
}

pub(super) fn gap(subject: &Subject) -> Finding {
    if subject.window().all(|day| subject.series.on(day).is_none()) {
        return Finding::no_data("gap", stated!("no_series", "check-gap-no-series"));
    }
    let missing = (-3..=3).filter(|step| value(subject, subject.day + step).is_none()).count();
    let accumulated = subject.element == Element::Precipitation && subject.series.on(subject.day - 1).is_none();
    let caution = further_sentence(accumulated.then(|| phrase!("check-gap-accumulated")));
    Finding::measured("gap", missing as f64, 0.0, stated!("missing", "check-gap-missing", missing, caution))
}

pub(super) fn maximum_against_minimum(subject: &Subject) -> Finding {
    const CHECK: &str = "maximum_against_minimum";
    let (other, name, sign) = match subject.element {
        Element::TemperatureMax => (Element::TemperatureMin, "minimum", 1.0),
        Element::TemperatureMin => (Element::TemperatureMax, "maximum", -1.0),
        element if element.is_temperature() => {
            return Finding::no_data(CHECK, stated!("no_series", "check-maximum-against-minimum-no-series"));
        }
        _ => {
            return Finding::stated(
                CHECK,
                Outcome::NotApplicable,
                stated!("no_temperature", "check-maximum-against-minimum-no-temperature"),
            );
        }
    };
    let Some(opposite) = subject.station.daily.get(&other).and_then(|series| series.on(subject.day)) else {
        return Finding::no_data(CHECK, stated!("no_opposite", "check-maximum-against-minimum-no-opposite", name));
    };
    let range = sign * (subject.value - opposite);
    let said = stated!("range", "check-maximum-against-minimum-range", name, opposite, range);
    Finding::judged(CHECK, range > -1e-3, said).held_against(range, 0.0)
}

/// A page of the register that was keyed in twice: under another month, or the same month of another year.
pub(super) fn repeat(subject: &Subject) -> Finding {
    if (subject.window().filter_map(|day| subject.series.on(day)).count() as f64) < LONGEST_REPEAT_DAYS {
        return Finding::no_data("repeat", stated!("too_few", "check-repeat-too-few"));
    }
    let years =
        subject.series.anniversaries(subject.day).flat_map(|day| [-1, 0, 1].map(|leap| day + leap - subject.day));
    let shifts = years.chain((10..=366).flat_map(|shift| [shift, -shift]));
    let copied = |shift: i64| {
        let days = run(subject, |day| same(value(subject, day), subject.series.on(day + shift)));
        // Dry spells match each other by nature, so only days that differ from the one before count.
        (days.filter(|&day| !same(value(subject, day), value(subject, day - 1))).count(), shift)
    };
    let (days, shift) = shifts.map(copied).max().unwrap_or_default();
    let said = if days as f64 > LONGEST_REPEAT_DAYS {
        stated!("copied", "check-repeat-copied", days, date = date_of(subject.day + shift))
    } else {
        stated!("not_copied", "check-repeat-not-copied", limit = LONGEST_REPEAT_DAYS)
    };
    Finding::measured("repeat", days as f64, LONGEST_REPEAT_DAYS, said)
}
