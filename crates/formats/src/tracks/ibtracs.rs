//! IBTrACS, of NOAA's National Centers for Environmental Information, as CSV: a row for each fix.

use super::{Storm, Wanted, checked};
use crate::table::timing::Timing;
use crate::table::{Column, Draft, Row, Table};
use crate::{Dialect, Result, Source};
use climatology::cyclone::{Fix, Nature};
use climatology::series::Time;
use std::collections::BTreeMap;

/// Each with its columns of wind and pressure. A storm gets the first that has a wind for it, since agencies average their
/// winds over different times. The WMO's centres report late, so the latest storms have only the second.
const AGENCIES: [(&str, &str, &str); 2] = [
    ("IBTrACS, by the WMO's responsible centre", "WMO_WIND", "WMO_PRES"),
    ("IBTrACS, by the agencies of the United States", "USA_WIND", "USA_PRES"),
];

struct Columns {
    id: Column,
    name: Column,
    timing: Timing,
    latitude: Column,
    longitude: Column,
    nature: Option<Column>,
    track_type: Option<Column>,
    /// For each agency, its wind and its pressure.
    intensities: Vec<(Option<Column>, Option<Column>)>,
}

impl Columns {
    fn of(table: &mut Table) -> Result<Self> {
        let intensity =
            |&(_, wind, pressure): &(&str, &str, &str)| Ok((table.optional(&[wind])?, table.optional(&[pressure])?));
        Ok(Self {
            id: table.required(&["SID"])?,
            name: table.required(&["NAME"])?,
            latitude: table.required(&["LAT"])?,
            longitude: table.required(&["LON"])?,
            nature: table.optional(&["NATURE"])?,
            track_type: table.optional(&["TRACK_TYPE"])?,
            intensities: AGENCIES.iter().map(intensity).collect::<Result<_>>()?,
            timing: Timing::find(table, &["ISO_TIME".into()], Some("UTC"))?,
        })
    }

    /// As each agency has it.
    fn fixes(&self, row: &Row) -> Result<Vec<Fix>> {
        let Time::Instant(time) = self.timing.of(row)? else { return Err(row.error("ISO_TIME has no time of day")) };
        let nature = match row.text_of(&self.nature).to_uppercase().as_str() {
            "TS" => Nature::Tropical,
            "SS" => Nature::Subtropical,
            "ET" => Nature::Extratropical,
            "DS" => Nature::Disturbance,
            _ => Nature::Unknown,
        };
        let (latitude, longitude) = (row.number(&self.latitude)?, row.number(&self.longitude)?);
        let by_agency = |(wind, pressure): &(Option<Column>, Option<Column>)| {
            let (wind_kt, pressure_hpa) = (row.number_of(wind)?, row.number_of(pressure)?);
            checked(Fix { time, latitude, longitude, wind_kt, pressure_hpa, nature }).map_err(|cause| row.error(cause))
        };
        self.intensities.iter().map(by_agency).collect()
    }
}

pub(super) fn read(source: &Source, dialect: &Dialect, wanted: &Wanted) -> Result<Vec<Storm>> {
    let draft = Draft::load(source, dialect)?;
    let header = draft.header_with(&[&["SID".into()], &["ISO_TIME".into()]]);
    let neither = || source.error("it is neither HURDAT2 nor IBTrACS, whose header has SID and ISO_TIME");
    let mut table = draft.into_table(header.ok_or_else(neither)?);
    let columns = Columns::of(&mut table)?;

    // For each storm, its name and its rows.
    let mut all = BTreeMap::<String, (String, Vec<Vec<Fix>>)>::new();
    table.for_each(|row| {
        let (id, name) = (row.text(&columns.id), row.text(&columns.name));
        // The row of units has no identifier, and a spur is another agency's view of a part of the main track.
        let is_a_spur = row.text_of(&columns.track_type).to_lowercase().contains("spur");
        if !id.is_empty() && !is_a_spur && wanted.includes(id, name) {
            all.entry(id.into()).or_insert_with(|| (name.into(), Vec::new())).1.push(columns.fixes(&row)?);
        }
        Ok(())
    })?;

    let storm = |(id, (name, rows)): (String, (String, Vec<Vec<Fix>>))| {
        let has_a_wind = |&agency: &usize| rows.iter().any(|row| row[agency].wind_kt.is_some());
        let agency = (0..AGENCIES.len()).find(has_a_wind).unwrap_or(0);
        Storm { id, name, source: AGENCIES[agency].0, fixes: rows.iter().map(|row| row[agency]).collect() }
    };
    Ok(all.into_iter().map(storm).collect())
}
