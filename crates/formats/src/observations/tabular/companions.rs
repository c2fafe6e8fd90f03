//! The columns that say something about the values, in a table that is read by its titles.

use super::plan::Particulars;
use super::{period, titles};
use crate::Result;
use crate::table::{Column, Table, Template, key};
use std::collections::HashSet;

const STATION: [&str; 8] = ["station", "station_id", "stn", "wmo_id", "site", "src_id", "staid", "climate_id"];
/// After these, `id` may be the station or the row's number.
const STATION_AFTER_ID: [&str; 24] = [
    "stations_id",
    "station_name",
    "station_number",
    "station_code",
    "wigos_id",
    "site_id",
    "site_name",
    "location",
    "location_id",
    "indicativo",
    "num_poste",
    "poste",
    "stasjon",
    "지점번호",
    "지점",
    "站号",
    "станция",
    "estacion",
    "estação",
    "stazione",
    "stacja",
    "ort",
    "city",
    "name",
];

#[derive(Default)]
pub(super) struct Companions {
    pub(super) station: Option<Column>,
    pub(super) element: Option<Column>,
    pub(super) unit: Option<Column>,
    /// GHCN-Daily's letters, as `read --flags` prints them.
    pub(super) failed_check: Option<Column>,
    /// These two as `read --details` prints them.
    pub(super) flag: Option<Column>,
    pub(super) period: Option<Column>,
    /// Those that count the days or the hours over which a value built up, each with the form of that period.
    counts: Vec<(Column, &'static str)>,
}

impl Companions {
    /// `station` is the column that the user or a layout names.
    pub(super) fn find(table: &Table, station: Option<Column>) -> Result<Self> {
        let holds = |column: &Column, fits: fn(&str) -> bool| {
            table.sample().map(|row| row.text(column)).all(|cell| cell.is_empty() || fits(cell))
        };
        let holding = |name: &str, fits| table.optional(&[name]).ok().flatten().filter(|column| holds(column, fits));
        let counting = |column: &Column| {
            let forms = [("day days", "P{}D"), ("hour hours hrs", "PT{}H")];
            forms.iter().find(|(what, _)| titles::counts(&column.title, what)).map(|&(_, form)| (column.clone(), form))
        };
        Ok(Self {
            station: if station.is_some() { station } else { station_column(table)? },
            element: table.optional(&["element", "variable", "parameter"])?,
            unit: table.optional(&["unit", "units"])?,
            failed_check: table.optional(&["qflag"])?,
            flag: holding("flag", |cell| ["trace", "estimated", "suspect"].contains(&cell.to_lowercase().as_str())),
            period: holding("period", |cell| cell.starts_with(['P', 'p']) && period::parse(cell).is_ok()),
            counts: table.columns.iter().filter_map(counting).collect(),
        })
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        let Self { station, element, unit, failed_check, flag, period, counts } = self;
        [station, element, unit, failed_check, flag, period]
            .into_iter()
            .flatten()
            .chain(counts.iter().map(|(column, _)| column))
    }

    /// Where there are several, each follows its values.
    pub(super) fn count_for(&self, values: &Column) -> Option<&(Column, &'static str)> {
        self.counts.iter().find(|(column, _)| column.index > values.index).or(self.counts.last())
    }

    pub(super) fn only_the_station(station: Option<Column>) -> Self {
        Self { station, ..Self::default() }
    }

    /// Such as "gust_unit" beside "gust", or else the one for all values.
    pub(super) fn unit_of(&self, table: &Table, values: &Column) -> Option<Column> {
        let is_its_own =
            |column: &&Column| ["unit", "units"].iter().any(|end| key(&column.title) == key(&values.name) + end);
        table.columns.get(values.index + 1).filter(is_its_own).or(self.unit.as_ref()).cloned()
    }
}

fn station_column(table: &Table) -> Result<Option<Column>> {
    if let Some(column) = table.optional(&STATION)? {
        return Ok(Some(column));
    }
    let counts_rows = |column: &Column| {
        let numbers: Vec<Option<u64>> = table.sample().map(|row| row.text(column).parse().ok()).collect();
        numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0].is_some_and(|n| n.checked_add(1) == pair[1]))
    };
    let ends_so = |column: &&Column| column.title.to_lowercase().ends_with(" station number");
    // Beside another identifier, one that never comes twice is the row's.
    let is_the_rows = |column: &Column| {
        let different: HashSet<&str> = table.sample().map(|row| row.text(column)).collect();
        different.len() == table.sample().count() && matches!(table.optional(&["site_id", "location_id"]), Ok(Some(_)))
    };
    match table.optional(&["id"])?.filter(|column| !counts_rows(column) && !is_the_rows(column)) {
        None => Ok(table.optional(&STATION_AFTER_ID)?.or(table.columns.iter().find(ends_so).cloned())),
        id => Ok(id),
    }
}

pub(super) fn particulars(table: &Table) -> Particulars {
    let column = |names: &[&str]| table.optional(names).ok().flatten();
    // A height is taken only in metres.
    let elevation = column(&["elevation", "elev", "altitude"]).filter(|column| column.unit.as_deref() == Some("m"));
    Particulars {
        name: Template::cell(column(&["station_name", "name"])),
        latitude: Template::cell(column(&["latitude", "lat"])),
        longitude: Template::cell(column(&["longitude", "lon", "lng"])),
        elevation: Template::cell(elevation),
    }
}
