//! The plan for a table without a layout: long, with a column for each element, or with a column for each station.

use super::gauge::{self, Gauge};
use super::period::{self, Rhythm};
use super::plan::{Particulars, Plan, Whose};
use super::repeats::Repeats;
use super::{titles, units};
use crate::observations::Options;
use crate::observations::layout::Meanings;
use crate::table::timing::Timing;
use crate::table::{Column, Piece, Table, Template, toa5};
use crate::{Result, quoted};
use climatology::Element;
use std::collections::{BTreeMap, BTreeSet};

const STATION: [&str; 5] = ["station", "station_id", "stn", "wmo_id", "site"];
/// After these, `id` may be the station or the row's number.
const STATION_AFTER_ID: [&str; 14] = [
    "stations_id",
    "station_name",
    "station_number",
    "station_code",
    "wigos_id",
    "site_id",
    "site_name",
    "location",
    "estacion",
    "estação",
    "stazione",
    "ort",
    "city",
    "name",
];

/// The columns that say something about the values.
struct Companions {
    station: Option<Column>,
    element: Option<Column>,
    unit: Option<Column>,
    /// GHCN-Daily's letters, as `read --flags` prints them.
    failed_check: Option<Column>,
    /// These two as `read --details` prints them.
    flag: Option<Column>,
    period: Option<Column>,
    /// Over which a total built up.
    days: Option<Column>,
}

/// A column of values, with its element and its station where the column fixes them.
struct Chosen {
    column: Column,
    element: Option<Element>,
    station: Option<String>,
}

pub(super) fn plan(table: &mut Table, options: &Options) -> Result<Plan> {
    let timing = Timing::find(table, &options.time, options.zone.as_deref())?;
    let companions = Companions::find(table, options)?;
    let taken: Vec<&Column> = companions.columns().chain(timing.columns()).collect();
    let mut others = table.columns.clone();
    others.retain(|column| !column.title.is_empty() && !taken.contains(&column));
    let chosen = choose(table, &companions, &others, options)?;
    let read: BTreeSet<usize> = chosen.iter().map(|chosen| chosen.column.index).collect();
    others.retain(|column| !read.contains(&column.index));
    if options.value.is_empty() {
        table.notes.extend(notes_on_unread(&others));
    }

    let passed_over = others.iter().filter_map(accompanying).collect();

    let logger = toa5::station(&table.preamble).filter(|_| options.station_id.is_none());
    let whose = match (&companions.station, logger) {
        (Some(column), _) => Whose::Stated(Template::cell(Some(column.clone()))),
        (None, Some(logger)) => Whose::named(logger),
        (None, None) => Whose::unnamed(table, options),
    };
    let settled = options.station.is_some() || options.station_id.is_some() || logger.is_some();
    let repeats = (!settled).then(|| Repeats::new(table, &others));
    let rhythm = Rhythm::of(table, &timing, &whose.template());
    rhythm.refuse_months(table, options)?;

    let mut gauges = gauges(table, &companions, chosen, options)?;
    settle_periods(table, &mut gauges, &companions, &rhythm, options);
    Ok(Plan {
        timing,
        rhythm,
        whose,
        particulars: particulars(table),
        listed: Vec::new(),
        only: Vec::new(),
        label: companions.element,
        gauges,
        repeats,
        passed_over,
    })
}

fn notes_on_unread(columns: &[Column]) -> Vec<String> {
    let (of_the_weather, unknown): (Vec<&Column>, Vec<&Column>) =
        columns.iter().partition(|column| accompanying(column).is_some());
    let titles =
        |columns: &[&Column]| columns.iter().map(|column| quoted(&column.title)).collect::<Vec<_>>().join(", ");
    let mut notes = Vec::new();
    if !unknown.is_empty() {
        notes.push(format!("columns not read: {}; --value with --element reads one", titles(&unknown)));
    }
    if !of_the_weather.is_empty() {
        notes.push(format!(
            "read only for a case's radiation error: {}; --all-elements prints them",
            titles(&of_the_weather)
        ));
    }
    notes
}

impl Companions {
    fn find(table: &Table, options: &Options) -> Result<Self> {
        let holding = |name: &str, fits: fn(&str) -> bool| {
            let column = table.optional(&[name]).ok().flatten();
            column.filter(|column| table.sample().map(|row| row.text(column)).all(|cell| cell.is_empty() || fits(cell)))
        };
        Ok(Self {
            station: station_column(table, options)?,
            element: table.optional(&["element", "variable", "parameter"])?,
            unit: table.optional(&["unit", "units"])?,
            failed_check: table.optional(&["qflag"])?,
            flag: holding("flag", |cell| ["trace", "estimated", "suspect"].contains(&cell.to_lowercase().as_str())),
            period: holding("period", |cell| cell.starts_with(['P', 'p']) && period::parse(cell).is_ok()),
            days: table.columns.iter().find(|column| titles::counts_days(&column.title)).cloned(),
        })
    }

    fn columns(&self) -> impl Iterator<Item = &Column> {
        let all = [&self.station, &self.element, &self.unit, &self.failed_check, &self.flag, &self.period, &self.days];
        all.into_iter().flatten()
    }
}

fn station_column(table: &Table, options: &Options) -> Result<Option<Column>> {
    if let Some(name) = &options.station {
        return table.required(&[name]).map(Some);
    }
    if let Some(column) = table.optional(&STATION)? {
        return Ok(Some(column));
    }
    let counts_rows = |column: &Column| {
        let numbers: Vec<Option<u64>> = table.sample().map(|row| row.text(column).parse().ok()).collect();
        numbers.len() > 2 && numbers.windows(2).all(|pair| pair[0].is_some_and(|n| n.checked_add(1) == pair[1]))
    };
    match table.optional(&["id"])?.filter(|column| !counts_rows(column)) {
        None => table.optional(&STATION_AFTER_ID),
        id => Ok(id),
    }
}

fn particulars(table: &Table) -> Particulars {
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

fn choose(table: &Table, companions: &Companions, others: &[Column], options: &Options) -> Result<Vec<Chosen>> {
    let named: Vec<Column> = options.value.iter().map(|name| table.required(&[name])).collect::<Result<_>>()?;
    let chosen = match (&companions.element, options.element) {
        (Some(_), _) => {
            let columns = if named.is_empty() { vec![table.required(&["value"])?] } else { named };
            columns.into_iter().map(|column| Chosen { column, element: None, station: None }).collect()
        }
        (None, Some(element)) if !named.is_empty() => as_stations(&named, element),
        (None, None) if !named.is_empty() => named.iter().map(|column| as_wanted(column, options)).collect(),
        (None, _) => by_titles(others, companions, options),
    };
    if chosen.is_empty() || (companions.element.is_none() && chosen.iter().any(|chosen| chosen.element.is_none())) {
        return Err(table.error(format!(
            "cannot tell which of {} holds what; name the column with --value and its element with --element",
            table.column_names()
        )));
    }
    let mut earlier = BTreeMap::new();
    for this in &chosen {
        if let Some(twin) = earlier.insert((this.element, &this.station), this) {
            let titles = [twin, this].map(|chosen| quoted(&chosen.column.title)).join(" and ");
            return Err(table.error(format!("{titles} hold the same element; choose one with --value")));
        }
        if let Some(stations) = companions.station.as_ref().filter(|_| this.station.is_some()) {
            let titles = [stations, &this.column].map(|column| quoted(&column.title)).join(" and ");
            return Err(table.error(format!("{titles} both seem to name the station; choose one column with --value")));
        }
    }
    Ok(chosen)
}

fn by_title(column: &Column) -> Chosen {
    let unit = column.unit.as_deref();
    match titles::station_and_element(&column.name, unit) {
        Some((station, element)) => {
            Chosen { column: column.clone(), element: Some(element), station: Some(station.into()) }
        }
        None => Chosen { column: column.clone(), element: titles::element(&column.name, unit), station: None },
    }
}

fn accompanying(column: &Column) -> Option<Element> {
    titles::accompanying(&column.name, column.unit.as_deref())
}

fn as_wanted(column: &Column, options: &Options) -> Chosen {
    let chosen = by_title(column);
    Chosen { element: chosen.element.or(accompanying(column).filter(|&element| options.wants(element))), ..chosen }
}

fn by_titles(columns: &[Column], companions: &Companions, options: &Options) -> Vec<Chosen> {
    let titled: Vec<Chosen> =
        columns.iter().map(|column| as_wanted(column, options)).filter(|chosen| chosen.element.is_some()).collect();
    let a_column_for_each_station = companions.station.is_none() && titled.is_empty();
    let wanted: Vec<Chosen> =
        titled.into_iter().filter(|chosen| chosen.element.is_some_and(|e| options.wants(e))).collect();
    match options.element {
        Some(element) if wanted.is_empty() && (columns.len() == 1 || a_column_for_each_station) => {
            as_stations(columns, element)
        }
        _ => wanted,
    }
}

/// Where there are several, each column is a station's.
fn as_stations(columns: &[Column], element: Element) -> Vec<Chosen> {
    let chosen = |column: &Column| {
        let station = by_title(column).station.or_else(|| (columns.len() > 1).then(|| column.name.clone()));
        Chosen { column: column.clone(), element: Some(element), station }
    };
    columns.iter().map(chosen).collect()
}

fn gauges(table: &mut Table, companions: &Companions, chosen: Vec<Chosen>, options: &Options) -> Result<Vec<Gauge>> {
    let mut gauges = Vec::new();
    for Chosen { column, element, station } in chosen {
        let elements = match element {
            Some(element) => vec![element],
            None => Element::in_files().filter(|&element| options.wants(element)).collect(),
        };
        for own in elements {
            // In a long table, a unit in the title is that of the elements which it can measure.
            let is_foreign =
                |unit: &str| unit.parse().is_ok_and(|unit: climatology::Unit| unit.measuring(own).is_err());
            let foreign_unit = element.is_none() && column.unit.as_deref().is_some_and(is_foreign);
            let column = if foreign_unit { Column { unit: None, ..column.clone() } } else { column.clone() };
            let basis = units::of_unknown_column(table, &column, own, options)?;
            let mut gauge = Gauge::new(column, own, basis);
            gauge.station = station.clone();
            gauge.unit_in_row = Template::cell(companions.unit.clone());
            gauge.flags.extend(companions.failed_check.clone().map(|column| (column, Meanings::of_letters())));
            gauge.flags.extend(companions.flag.clone().map(|column| (column, Meanings::of_names())));
            gauges.push(gauge);
        }
    }
    gauge::settle_units(table, &mut gauges, options)?;
    let scaled = gauges.iter().filter(|gauge| gauge.basis.scale != 1.0 && options.scale.is_none());
    for title in scaled.map(|gauge| quoted(&gauge.column.title)).collect::<BTreeSet<_>>() {
        table.notes.push(format!("{title} is scaled by 0.1, as the file says"));
    }
    Ok(gauges)
}

fn settle_periods(
    table: &mut Table,
    gauges: &mut [Gauge],
    companions: &Companions,
    rhythm: &Rhythm,
    options: &Options,
) {
    // Each element of a long table may have a step of its own.
    let step = rhythm.step.filter(|_| rhythm.has_clocks && companions.element.is_none());
    for gauge in gauges {
        gauge.period.written = Template::cell(companions.period.clone());
        if period::is_reading(gauge.element) {
            continue;
        }
        let title = quoted(&gauge.column.title);
        if let Some(period) = options.period {
            gauge.period.fix(period, gauge.element);
        } else if let Some(days) = &companions.days {
            gauge.period.written = Template::new(&["P{days}D".into()], |_| Some(Piece::Cell(days.clone())));
            table.notes.push(format!("{title} is taken to cover as many days as {} says", quoted(&days.title)));
        } else if let Some(step) = step {
            gauge.period.otherwise = Some(step);
            table.notes.push(format!("{title} is taken to cover {step}, the step of the rows; --period names another"));
        }
    }
}
