//! A time as it is typed, and the zone that is chosen beside it.

use super::fields::Extra;
use contracts::{Claim, NewVerdict, WeatherEvent};
use jiff::civil::{Date, DateTime};
use jiff::tz::{self, AmbiguousOffset, Offset, TimeZone};
use phrasebook::{Phrase, phrase};
use platform::{Error, Result};

/// Many stations keep standard time all year, so the fixed offsets come before the places.
pub(crate) fn zones() -> Vec<String> {
    let offsets = (-12..=14).filter(|hours| *hours != 0).map(|hours| format!("UTC{hours:+03}:00"));
    let mut places: Vec<String> = tz::db().available().map(|name| name.to_string()).collect();
    let continents = [
        "Africa/",
        "America/",
        "Antarctica/",
        "Arctic/",
        "Asia/",
        "Atlantic/",
        "Australia/",
        "Europe/",
        "Indian/",
        "Pacific/",
    ];
    places.retain(|name| continents.iter().any(|continent| name.starts_with(continent)));
    places.sort();
    ["UTC".to_owned()].into_iter().chain(offsets).chain(places).collect()
}

fn zone_named(name: &str) -> Option<TimeZone> {
    match name.strip_prefix("UTC").and_then(|offset| offset.strip_suffix(":00")) {
        Some(hours) => Offset::from_hours(hours.parse().ok()?).ok().map(TimeZone::fixed),
        None => TimeZone::get(name).ok(),
    }
}

/// What the service is to get for a field. Anything but a time without an offset passes as it is.
pub(crate) fn with_offset(field: &str, text: &str, zone: &str) -> Result<String> {
    let is_an_embargo = field == NewVerdict::EMBARGO_UNTIL.path();
    let is_a_time =
        is_an_embargo || field.ends_with(Claim::OBSERVED_AT.path()) || field.ends_with(WeatherEvent::ENDED_AT.path());
    let has_an_offset = text.trim().parse::<jiff::Timestamp>().is_ok();
    let civil = text.trim().parse::<DateTime>().ok().filter(|_| is_a_time && !has_an_offset);
    let is_a_day = !text.contains(':') && text.trim().parse::<Date>().is_ok();
    // An embargo that ends on a day does so at its start.
    let Some(civil) = civil.filter(|_| !is_a_day || (is_an_embargo && !zone.is_empty())) else {
        return Ok(text.into());
    };
    let zone =
        zone_named(zone).ok_or_else(|| Error::invalid(Extra::Zone.as_str(), phrase!("zone-needed", time = text)))?;
    match zone.to_ambiguous_timestamp(civil).offset() {
        AmbiguousOffset::Unambiguous { offset } => {
            let instant =
                offset.to_timestamp(civil).map_err(|cause| Error::invalid(field, Phrase::diagnostic(cause)))?;
            Ok(instant.display_with_offset(offset).to_string())
        }
        _ => Err(Error::invalid(Extra::Zone.as_str(), phrase!("time-ambiguous", time = text))),
    }
}

#[cfg(test)]
mod tests {
    use super::with_offset;

    #[test]
    fn a_time_gets_the_offset_that_its_zone_had_then_and_is_never_given_one_unasked() {
        let sent =
            |text, zone| with_offset("claim.observed_at", text, zone).map_err(|error| error.phrase.key().to_owned());
        assert_eq!(sent("2021-07-09 16:54", "America/Los_Angeles").unwrap(), "2021-07-09T16:54:00-07:00");
        assert_eq!(sent("2021-07-09 16:54", "UTC-08:00").unwrap(), "2021-07-09T16:54:00-08:00");
        assert_eq!(sent("2021-07-09", "Asia/Kuwait").unwrap(), "2021-07-09");
        assert_eq!(sent("2021-07-09T16:54+03:00", "").unwrap(), "2021-07-09T16:54+03:00");
        assert_eq!(sent("2021-07-09 16:54", "").unwrap_err(), "zone-needed");
        assert_eq!(sent("2021-11-07 01:30", "America/Los_Angeles").unwrap_err(), "time-ambiguous");
        assert_eq!(with_offset("embargo_until", "2030-06-18", "Asia/Kuwait").unwrap(), "2030-06-18T00:00:00+03:00");
    }
}
