//! What makes a claim fit to be filed. Whether it is believable is for the checks and the committee.

use catalogue::Definition;
use climatology::{Element, Extreme, Period, When, region};
use contracts::{Claim, Field, Fix, Invalid, Observed};
use jiff::{SignedDuration, Timestamp, tz::TimeZone};
use phrasebook::phrase;

/// How exactly a claim must say when it was observed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dating {
    /// The checks and the calibration of a station's reading need its day.
    ToTheDay,
    /// A month or a year will do.
    AsKnown,
}

/// Gives the claim in the terms in which records are ranked. The claim's own figures stay as they were read.
pub(crate) fn admit(
    claim: &mut Claim,
    element: &Definition,
    dating: Dating,
    now: Timestamp,
) -> Result<Observed, Invalid> {
    let extreme: Extreme = claim.extreme.parse().field("extreme")?;
    element.keeps(extreme).field("extreme")?;
    let scale = element.scale(&claim.unit).field("unit")?;
    let value = scale.to_own(claim.value());
    if value < least_possible(element) {
        return Err(Invalid::new("value", phrase!("value-impossible", value = claim.value(), unit = scale.symbol)));
    }
    let is_a_reading = element.measured().is_some() && claim.event.is_none();
    let on = observed_on(claim, if is_a_reading { dating } else { Dating::AsKnown }, now)?;
    let duration = element.duration(&claim.duration).field("duration")?;
    let regions = place(claim)?;
    check_dates(claim)?;
    check_track(claim.event.as_ref().map_or(&[], |event| &event.track))?;
    check_particulars(claim, element)?;
    Ok(Observed {
        element: element.ranked_as(extreme).into(),
        extreme: extreme.name().into(),
        duration,
        value,
        unit: element.unit.clone(),
        on,
        regions,
        qualifier: element.qualifier(&claim.qualifier).field("qualifier")?,
        expanded_uncertainty: claim.expanded_uncertainty.map(|uncertainty| scale.difference_to_own(uncertainty)),
        definition: element.unless_shipped().cloned(),
    })
}

fn least_possible(element: &Definition) -> f64 {
    if element.unit == "°C" {
        return -273.15;
    }
    if *element.plausible().start() >= 0.0 { 0.0 } else { f64::MIN }
}

/// The day, or as much of it as is given. It is not in the future.
fn moment(field: &str, text: &str, dating: Dating, now: Timestamp) -> Result<(String, When), Invalid> {
    let when = match text.parse::<Period>() {
        Ok(period) if dating == Dating::AsKnown => When { date: period.first_day, instant: None },
        _ => text.parse().field(field)?,
    };
    // A date alone may already have begun on the other side of the date line.
    let latest_day = TimeZone::UTC.to_datetime(now.checked_add(SignedDuration::from_hours(14)).unwrap_or(now)).date();
    if when.instant.map_or(when.date > latest_day, |instant| instant > now) {
        return Err(Invalid::new(field, phrase!("date-in-future", date = text)));
    }
    Ok((text.get(..10).unwrap_or(text).into(), when))
}

fn observed_on(claim: &Claim, dating: Dating, now: Timestamp) -> Result<String, Invalid> {
    let (on, start) = moment("observed_at", &claim.observed_at, dating, now)?;
    let Some(ended_at) = claim.event.as_ref().and_then(|event| event.ended_at.as_ref()) else { return Ok(on) };
    let (ended_on, end) = moment("event.ended_at", ended_at, Dating::AsKnown, now)?;
    let is_before_the_start = match start.instant.zip(end.instant) {
        Some((start, end)) => end < start,
        None => ended_on < on && !on.starts_with(&ended_on),
    };
    if is_before_the_start {
        return Err(Invalid::new("event.ended_at", phrase!("end-before-start")));
    }
    Ok(on)
}

/// Gives the regions that hold the station or the event.
fn place(claim: &mut Claim) -> Result<Vec<String>, Invalid> {
    let given = claim.station.clone();
    catalogue::claim::settle_place(claim);
    let station =
        claim.station.as_ref().ok_or_else(|| Invalid::new("station", phrase!("station-or-event-required")))?;
    if claim.event.is_some() && given.is_some_and(|given| given != *station) {
        return Err(Invalid::new("station", phrase!("station-and-event")));
    }
    if !station.country.is_empty() && region::country_name(&station.country).is_none() {
        let cause = phrase!("unknown-country", country = station.country);
        return Err(Invalid::new(if claim.event.is_some() { "event.country" } else { "station.country" }, cause));
    }
    Ok(region::containing(&station.country, station.latitude(), station.longitude()))
}

fn check_dates(claim: &Claim) -> Result<(), Invalid> {
    let instrument = claim.instrument.clone().unwrap_or_default();
    let station = claim.station.clone().unwrap_or_default();
    let dates = [
        ("kept_since", &claim.kept_since),
        ("station.opened_on", &station.opened_on),
        ("station.closed_on", &station.closed_on),
        ("instrument.in_service_from", &instrument.in_service_from),
        ("instrument.in_service_until", &instrument.in_service_until),
        ("instrument.calibrated_on", &instrument.calibrated_on),
        ("instrument.certificate_valid_until", &instrument.certificate_valid_until),
    ];
    for (field, date) in dates {
        date.as_deref().map(str::parse::<Period>).transpose().field(field)?;
    }
    Ok(())
}

/// A track is of places alone, or has a time for every fix.
fn check_track(track: &[Fix]) -> Result<(), Invalid> {
    if !track.iter().any(catalogue::claim::is_more_than_a_place) {
        return Ok(());
    }
    let mut last = None;
    for (at, fix) in track.iter().enumerate() {
        let field = format!("event.track.{at}.time");
        let time: Timestamp = fix.time().parse().map_err(|_| Invalid::new(&field, phrase!("fix-needs-time")))?;
        if last.is_some_and(|last| time <= last) {
            return Err(Invalid::new(&field, phrase!("fix-out-of-order")));
        }
        last = Some(time);
    }
    Ok(())
}

/// Those that belong to one element.
fn check_particulars(claim: &Claim, element: &Definition) -> Result<(), Invalid> {
    if claim.intensity_mm_h.is_some() && element.measured() != Some(Element::Precipitation) {
        return Err(Invalid::new("intensity_mm_h", phrase!("intensity-not-applicable")));
    }
    if claim.reduction.is_none() {
        return Ok(());
    }
    if element.measured() != Some(Element::SeaLevelPressure) {
        return Err(Invalid::new("reduction", phrase!("reduction-not-applicable")));
    }
    let column = catalogue::claim::column(claim);
    let column = column.ok_or_else(|| Invalid::new("reduction.height_gpm", phrase!("barometer-height-required")))?;
    column.sea_level_pressure().field("reduction").map(drop)
}
