//! Records that are taken over from another archive.

use catalogue::Catalogue;
use climatology::Period;
use climatology::region::{self, Scope};
use contracts::{Means, Named, Place, Record, Region, ids};
use formats::lists::Listed;
use jiff::{SignedDuration, Timestamp, tz::TimeZone};
use phrasebook::{Phrase, phrase};
use std::collections::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

const LONGEST_NAME: usize = 200;
const LONGEST_SOURCE: usize = 1000;

pub(crate) struct Row {
    pub(crate) line: u64,
    pub(crate) record: Record,
}

/// Why a row, and so its whole table, is refused.
pub(crate) struct RowFault {
    pub(crate) line: u64,
    pub(crate) cause: Phrase,
}

/// `own_regions` are those that the archive has defined. Nothing is admitted unless every row is.
pub(crate) fn admit(
    listed: Vec<Listed>,
    catalogue: &Catalogue,
    own_regions: &[Region],
    now: Timestamp,
) -> Result<Vec<Row>, RowFault> {
    let mut rows: Vec<Row> = Vec::new();
    let mut positions: HashMap<String, usize> = HashMap::new();
    for row in listed {
        let line = row.line;
        let at_its_line = |cause| RowFault { line, cause };
        let record = record_of(row, catalogue, own_regions).map_err(at_its_line)?;
        check_past(&record, now).map_err(at_its_line)?;
        match positions.get(&record.id) {
            Some(&at) => merge(&mut rows[at], record).map_err(at_its_line)?,
            None => {
                positions.insert(record.id.clone(), rows.len());
                rows.push(Row { line, record });
            }
        }
    }
    Ok(rows)
}

/// A list may have one observation once for its country and once for its province.
fn merge(first: &mut Row, again: Record) -> Result<(), Phrase> {
    let known = &mut first.record;
    let more: Vec<String> =
        again.recognised_for.iter().filter(|code| !known.recognised_for.contains(code)).cloned().collect();
    if more.is_empty() {
        return Err(phrase!("listed-twice", line = first.line));
    }
    if (Record { recognised_for: known.recognised_for.clone(), source: known.source.clone(), ..again }) != *known {
        return Err(phrase!("listed-twice-differently", line = first.line));
    }
    known.recognised_for.extend(more);
    Ok(())
}

fn check_past(record: &Record, now: Timestamp) -> Result<(), Phrase> {
    // A day may already have begun on the other side of the date line.
    let latest_day = TimeZone::UTC.to_datetime(now.checked_add(SignedDuration::from_hours(14)).unwrap_or(now)).date();
    let dates =
        [record.observed_on.as_str(), record.ended_on(), record.decided_on(), record.revoked_on(), record.kept_since()];
    match dates.into_iter().find(|date| date.parse::<Period>().is_ok_and(|period| period.first_day > latest_day)) {
        Some(date) => Err(phrase!("date-in-future", date)),
        None => Ok(()),
    }
}

/// The same for the same observation in any list, so that importing it again adds nothing.
pub(crate) fn id_of(record: &Record) -> String {
    let place = record.station.clone().unwrap_or_default();
    let name = place.name.to_lowercase();
    let mut parts =
        vec![&record.element, &record.extreme, &record.duration, &record.observed_on, &name, &place.country];
    if !record.qualifier.is_empty() {
        parts.push(&record.qualifier);
    }
    ids::derived(&parts.into_iter().map(String::as_str).collect::<Vec<_>>())
}

/// Those that the archive may already hold it under. Release 0.1.0 kept accents apart from letters where a list did.
pub(crate) fn known_as(record: &Record) -> Vec<String> {
    let mut ids = vec![record.id.clone()];
    if let Some(place) = record.station.as_ref().filter(|place| !place.name.is_ascii()) {
        let station = Some(Place { name: place.name.nfd().collect(), ..place.clone() });
        ids.push(id_of(&Record { station, ..record.clone() }));
    }
    ids
}

/// What must hold of where and when a record was observed.
pub(super) fn check_place_and_time(record: &Record) -> Result<(), Phrase> {
    let place = record.station.clone().unwrap_or_default();
    if !place.country.is_empty() && region::country_name(&place.country).is_none() {
        return Err(phrase!("record-country-unknown"));
    }
    if place.name.is_empty() || place.name.chars().count() > LONGEST_NAME || place.name.contains(char::is_control) {
        return Err(phrase!("station-name-unfit"));
    }
    // A year alone is not before a day of that year.
    let is_too_early = |date: &String| *date < record.observed_on && !record.observed_on.starts_with(date);
    if record.decided_on.iter().chain(&record.revoked_on).any(is_too_early) {
        return Err(phrase!("decided-before-observed"));
    }
    if record.ended_on.iter().any(is_too_early) {
        return Err(phrase!("ended-before-begun"));
    }
    let is_of_another_month =
        |code: &&String| code.parse::<Scope>().is_ok_and(|scope| !scope.admits(&record.observed_on));
    if let Some(code) = record.recognised_for.iter().find(is_of_another_month) {
        return Err(phrase!("region-of-another-month", region = code, date = record.observed_on));
    }
    Ok(())
}

/// Each once.
fn regions(mut codes: Vec<String>, country: &str, own_regions: &[Region]) -> Result<Vec<String>, Phrase> {
    for code in &codes {
        let Scope { region, .. } = code.parse::<Scope>()?;
        let own = own_regions.iter().find(|own| own.code == region);
        if region::name(&region).is_none() && own.is_none() {
            return Err(phrase!("import-region-undefined", region));
        }
        if let Some(own) = own.filter(|own| !catalogue::claim::can_lie_in(own, country)) {
            return Err(phrase!(
                "import-region-abroad",
                region = own.name,
                country = own.country(),
                station_country = country
            ));
        }
    }
    let mut seen = HashSet::new();
    codes.retain(|code| seen.insert(code.clone()));
    Ok(codes)
}

fn means(text: &str) -> Result<Means, Phrase> {
    if text.is_empty() {
        return Ok(Means::Unspecified);
    }
    let known = Means::NAMES.iter().map(|(_, name)| name);
    Means::named(text).ok_or_else(|| phrase!("import-means-unknown", values = Phrase::commas(known)))
}

fn record_of(row: Listed, catalogue: &Catalogue, own_regions: &[Region]) -> Result<Record, Phrase> {
    let recognised_for = regions(row.recognised_for, &row.country, own_regions)?;
    let element = catalogue.find(&row.element)?;
    let scale = element.scale(&row.unit)?;
    let value = scale.to_own(row.value);
    if !element.plausible().contains(&value) {
        return Err(phrase!("import-value-implausible", value, unit = element.unit));
    }
    let expanded_uncertainty = row.expanded_uncertainty.map(|uncertainty| scale.difference_to_own(uncertainty));
    if expanded_uncertainty.is_some_and(|uncertainty| !(0.0..value.abs().max(1e4)).contains(&uncertainty)) {
        return Err(phrase!("import-uncertainty-unfit"));
    }
    if row.source.chars().count() > LONGEST_SOURCE || row.source.contains(char::is_control) {
        return Err(phrase!("import-source-unfit", limit = LONGEST_SOURCE));
    }
    // Lists have always been free to give a station's element any duration, such as a gust's three seconds, or none.
    let duration = if element.measured().is_some() { row.duration } else { element.duration(&row.duration)? };
    let (kept, expanded_uncertainty) = element.as_kept(&row.unit, value, expanded_uncertainty);
    let record = Record {
        element: element.ranked_as(row.extreme).into(),
        element_title: element.unless_shipped().map(|own| own.title.clone()),
        extreme: element.keeps(row.extreme)?.name().into(),
        duration,
        qualifier: element.qualifier(&row.qualifier)?,
        value: kept,
        expanded_uncertainty,
        observed_value: value,
        unit: element.unit.clone(),
        observed_on: row.observed_on,
        ended_on: row.ended_on,
        station: Some(Place {
            name: row.station,
            country: row.country,
            latitude: row.latitude,
            longitude: row.longitude,
        }),
        revoked: row.revoked_on.is_some(),
        recognised_for,
        inherited: true,
        decided_on: row.decided_on,
        revoked_on: row.revoked_on,
        observed_by: means(&row.observed_by)?.into(),
        kept_since: row.kept_since,
        source: row.source,
        ..Record::default()
    };
    check_place_and_time(&record)?;
    Ok(Record { id: id_of(&record), ..record })
}
