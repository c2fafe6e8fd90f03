//! A clerical slip in an inherited record. Whatever is a matter of judgement needs a review instead.

use super::import::check_place_and_time;
use climatology::Period;
use climatology::region::Scope;
use contracts::{
    ClericalCorrection, CorrectedField, Field, Invalid, NewCorrection, Place, Record, RecordCorrected, time,
};
use jiff::{Timestamp, tz::TimeZone};
use phrasebook::phrase;

fn correctable(record: &Record) -> [(&'static str, String); 5] {
    let place = record.station.clone().unwrap_or_default();
    [
        ("name", place.name),
        ("country", place.country),
        ("latitude", place.latitude.to_string()),
        ("longitude", place.longitude.to_string()),
        ("observed_on", record.observed_on.clone()),
    ]
}

pub(crate) fn correct(old: &Record, new: NewCorrection, now: Timestamp) -> Result<RecordCorrected, Invalid> {
    let was = old.station.clone().unwrap_or_default();
    let asked = new.station.unwrap_or_default();
    let place = Place {
        name: asked.name.map_or(was.name, |name| name.trim().into()),
        country: asked.country.map_or(was.country.clone(), |code| code.trim().to_uppercase()),
        latitude: asked.latitude.unwrap_or(was.latitude),
        longitude: asked.longitude.unwrap_or(was.longitude),
    };
    let is_the_old_country = |code: &String| code.parse::<Scope>().is_ok_and(|scope| scope.region == was.country);
    if place.country != was.country && old.recognised_for.iter().any(is_the_old_country) {
        return Err(Invalid::new("station.country", phrase!("country-needs-review", country = was.country)));
    }
    let observed_on = new.observed_on.unwrap_or_else(|| old.observed_on.clone());
    if observed_on.parse::<Period>().field("observed_on")?.first_day > TimeZone::UTC.to_datetime(now).date() {
        return Err(Invalid::new("observed_on", phrase!("date-in-future", date = observed_on)));
    }
    let record = Record { station: Some(place), observed_on, ..old.clone() };
    check_place_and_time(&record).field("")?;

    let mut fields = Vec::new();
    for ((name, before), (_, after)) in correctable(old).into_iter().zip(correctable(&record)) {
        if before != after {
            fields.push(CorrectedField { name: name.into(), before, after });
        }
    }
    if fields.is_empty() {
        return Err(Invalid::new("", phrase!("nothing-to-correct")));
    }
    let correction = ClericalCorrection { at: time::write(now), reason: new.reason, reason_phrase: None, fields };
    Ok(RecordCorrected { record: Some(record), correction: Some(correction), sealed: true })
}
