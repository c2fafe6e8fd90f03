//! What is kept of the feed for good: each station's daily values, as the checks would have derived them.

use super::report::Value;
use climatology::Element;
use climatology::screening::{Network, Site};
use climatology::series::{Observations, Span, Time};
use std::collections::{BTreeMap, BTreeSet};

/// A block holds one station's element for this many days.
const DAYS_IN_A_BLOCK: i64 = 366;

pub(crate) fn block_number(value: &Value) -> i64 {
    value.time.utc_day().div_euclid(DAYS_IN_A_BLOCK)
}

/// The days that `expiring` values go into, from `all` that are still there.
pub(crate) fn derived(site: &Site, all: &[Value], expiring: &[Value]) -> Vec<Value> {
    let mut observations = Observations::default();
    for value in all {
        observations.record(value.at(&site.id));
    }
    let network = Network::new(vec![site.clone()], observations);
    let days: BTreeSet<i64> = expiring.iter().map(|value| site.day_of(&value.at(&site.id))).collect();
    let mut daily = Vec::new();
    for day in days {
        for &element in Element::ALL {
            // The checks hold values in single precision, whose last digits are noise.
            let value = network.daily_value(&site.id, element, day).map(|value| (value * 100.0).round() / 100.0);
            daily.extend(value.map(|value| Value {
                element,
                time: Time::Day(day),
                span: Span::DAY,
                value,
                flag: None,
            }));
        }
    }
    daily
}

/// A day that is kept already was derived while all its hours were there, so only a stated value replaces it.
pub(crate) fn merged(derived: &[Value], kept: &[Value], stated: &[Value]) -> Vec<Value> {
    let by_day = derived.iter().chain(kept).chain(stated).map(|value| ((value.element, value.end()), *value));
    BTreeMap::from_iter(by_day).into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::super::report::tests::reading;
    use super::*;

    #[test]
    fn a_solar_day_keeps_its_extremes_when_its_hours_expire_on_two_days() {
        let site = Site { id: "a".into(), name: String::new(), latitude: 30.0, longitude: 45.0, elevation: None };
        // The solar day begins at 21:00 of the day before, when it is coldest.
        let hours: Vec<Value> = (-3..21).map(|hour| reading(hour, 30.1 + hour as f64)).collect();
        let first = derived(&site, &hours, &hours[..3]);
        let second = derived(&site, &hours[1..], &hours[3..]);
        let values = |days: &[Value]| Vec::from_iter(days.iter().map(|day| (day.time.to_string(), day.value)));
        assert_eq!(values(&second)[1], ("2026-07-21".into(), 28.1));
        assert_eq!(values(&merged(&second, &first, &[])), [("2026-07-21".into(), 50.1), ("2026-07-21".into(), 27.1)]);
    }
}
