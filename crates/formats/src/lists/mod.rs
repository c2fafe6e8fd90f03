//! Tables of stations, of claims and of inherited records.

mod degrees;
mod records;

use crate::observations::{self, Station};
use crate::table::timing::Timing;
use crate::table::{Column, Row, Table, number};
use crate::{Dialect, Result, Source, quoted};
use climatology::screening::{Claim, Site};
use climatology::series::{Time, date_of};
use climatology::{Duration, Element, When};
pub use records::{Listed, listed_records, listed_records_with_notes};

#[allow(deprecated)]
pub use crate::deprecated::lists::{Inherited, claims, records};

fn position(row: &Row, latitude: &Column, longitude: &Column) -> Result<(f64, f64)> {
    let within = |column, limit: f64, hemispheres| {
        let degrees = match degrees::with_a_hemisphere(row.text(column), hemispheres) {
            Some(degrees) => degrees.map_err(|cause| row.fault(column, cause))?,
            None => row.number(column)?,
        };
        if degrees.abs() <= limit {
            Ok(degrees)
        } else {
            Err(row.fault(column, format!("{degrees} is outside −{limit} to {limit}")))
        }
    };
    Ok((within(latitude, 90.0, ['N', 'S'])?, within(longitude, 180.0, ['E', 'W'])?))
}

const LATITUDE: [&str; 3] = ["latitude", "lat", "latitud"];
const LONGITUDE: [&str; 5] = ["longitude", "lon", "long", "lng", "longitud"];

/// A table with the columns `station`, `latitude` and `longitude`, and perhaps `name` and `elevation_m`; or else a
/// file of observations that gives its stations' positions.
pub fn sites(source: &Source, dialect: &Dialect) -> Result<Vec<Site>> {
    listed_sites(source, dialect).or_else(|fault| {
        let options = observations::Options { dialect: dialect.clone(), ..Default::default() };
        let accounts = observations::read_details(std::slice::from_ref(source), &options, |_| {}).unwrap_or_default();
        let found: Vec<Site> =
            accounts.iter().flat_map(|account| &account.stations).filter_map(Station::site).collect();
        if found.is_empty() { Err(fault) } else { Ok(found) }
    })
}

fn listed_sites(source: &Source, dialect: &Dialect) -> Result<Vec<Site>> {
    let table = Table::open(source, dialect)?;
    let id = table.required(&["station", "station_id", "id", "stn", "indicativo"])?;
    let name = table.optional(&["name", "station_name", "nombre"])?;
    let latitude = table.required(&LATITUDE)?;
    let longitude = table.required(&LONGITUDE)?;
    let elevation = table.optional(&["elevation", "elev", "altitude", "alt", "height", "altitud"])?;
    let mut seen = std::collections::HashSet::new();
    table.map(|row| {
        if row.text(&id).is_empty() || !seen.insert(row.text(&id).to_owned()) {
            return Err(row.fault(&id, format!("station {} is empty or listed twice", quoted(row.text(&id)))));
        }
        for column in [&id].into_iter().chain(&name) {
            if let Some(cause) = observations::too_long_for_a_station(row.text(column)) {
                return Err(row.fault(column, cause));
            }
        }
        let (latitude, longitude) = position(&row, &latitude, &longitude)?;
        let known = row.number_of(&elevation)?.is_some_and(|height| !(height < -500.0 && number::is_sentinel(height)));
        let elevation = elevation
            .as_ref()
            .filter(|_| known)
            .map(|column| row.scaled(column, &[("m", 1.0), ("ft", 0.3048), ("masl", 1.0)]))
            .transpose()?;
        Ok(Site { id: row.text(&id).into(), name: row.text_of(&name).into(), latitude, longitude, elevation })
    })
}

/// Columns `station`, `date`, `element` and `value`. Each claim comes with what a column `duration` says, if anything.
pub fn claims_over(source: &Source, dialect: &Dialect) -> Result<Vec<(Claim, Option<Duration>)>> {
    let table = Table::open(source, dialect)?;
    let duration = table.optional(&["duration"])?;
    read_claims(table, |claim, row| {
        let stated = duration.as_ref().filter(|column| !number::is_missing(row.text(column)));
        Ok((claim, stated.map(|column| duration_in(row, column)).transpose()?))
    })
}

/// A bare number has the unit of its column's title.
fn duration_in(row: &Row, column: &Column) -> Result<Duration> {
    let titled = format!("{} {}", row.label(column), column.unit.as_deref().unwrap_or_default());
    row.parsed(column).or_else(|fault| titled.parse().map_err(|_| fault))
}

pub(crate) fn read_claims<T>(mut table: Table, complete: impl Fn(Claim, &Row) -> Result<T>) -> Result<Vec<T>> {
    let station = table.required(&["station"])?;
    let element = table.required(&["element"])?;
    let value = table.required(&["value"])?;
    let date = table.required(&["date", "time"])?.title;
    // No flag could overrule what a remark seems to say about the zone.
    table.preamble.clear();
    let timing = Timing::find(&mut table, &[date], None)?;
    table.map(|row| {
        let element: Element = row.parsed(&element)?;
        if row.text(&station).is_empty() {
            return Err(row.fault(&station, "the station is missing"));
        }
        let when = match timing.of(&row)? {
            Time::Day(day) => When { date: date_of(day), instant: None },
            Time::Instant(instant) => When { date: row.moment(timing.columns()[0])?.date, instant: Some(instant) },
        };
        let value = row.measure(&value, element)?;
        complete(Claim { station: row.text(&station).into(), when, element, extreme: None, value }, &row)
    })
}
