//! Observations in a table: long, with a column for each element, or with a column for each station.

use super::timing::Timing;
use super::{Options, Sink, titles};
use crate::table::{Column, Row, Table, number};
use crate::{Result, quoted};
use climatology::series::Observation;
use climatology::{Element, Unit};
use std::collections::BTreeSet;

const STATION: [&str; 8] = ["station", "station_id", "stn", "wmo_id", "site", "id", "stations_id", "station_name"];

/// A column of values, and what is known about it from its title and the options.
struct Values {
    column: Column,
    /// Else from the row.
    element: Option<Element>,
    station: Option<String>,
    unit: Option<Unit>,
    scale: f64,
}

/// A column of values, with its element and its station where the column fixes them.
type Chosen = (Column, Option<Element>, Option<String>);

struct Layout {
    station: Option<Column>,
    element: Option<Column>,
    unit: Option<Column>,
    flag: Option<Column>,
    values: Vec<Values>,
}

#[derive(Default)]
struct Tally {
    values: u64,
    missing: u64,
    implausible: u64,
    unknown_elements: BTreeSet<String>,
}

/// Gives the notes.
pub(super) fn read(mut table: Table, options: &Options, default_station: &str, sink: Sink) -> Result<Vec<String>> {
    let timing = Timing::find(&mut table, &options.time, options.zone.as_deref())?;
    let layout = Layout::find(&mut table, &timing, options)?;
    let mut tally = Tally::default();
    table.for_each(|row| {
        let mut time = None;
        for values in &layout.values {
            let Some((element, value)) = layout.value(&row, values, options, &mut tally)? else { continue };
            let time = *time.get_or_insert(match time {
                Some(time) => time,
                None => timing.of(&row)?,
            });
            let station = match (&values.station, &layout.station) {
                (Some(station), _) => station,
                (None, Some(column)) if row.text(column).is_empty() => {
                    return Err(row.fault(column, "the station is missing"));
                }
                (None, Some(column)) => row.text(column),
                (None, None) => default_station,
            };
            sink(Observation { station, time, element, value, flag: row.text_of(&layout.flag).chars().next() });
        }
        Ok(())
    })?;
    let Tally { values, missing, implausible, unknown_elements } = tally;
    if implausible * 2 > values {
        return Err(table.source.error(format!(
            "{implausible} of {values} values are physically implausible; give their --unit, or --scale 0.1 for tenths"
        )));
    }
    let mut notes = table.notes;
    notes.extend((missing > 0).then(|| format!("{missing} missing values are left out")));
    notes.extend((implausible > 0).then(|| format!("{implausible} values are physically implausible, and are kept")));
    notes.extend(
        (!unknown_elements.is_empty())
            .then(|| format!("elements not read: {}", Vec::from_iter(unknown_elements).join(", "))),
    );
    Ok(notes)
}

impl Layout {
    fn find(table: &mut Table, timing: &Timing, options: &Options) -> Result<Self> {
        let station = match &options.station {
            Some(name) => Some(table.required(&[name])?),
            None => table.optional(&STATION)?,
        };
        let (element, unit, flag) = (
            table.optional(&["element", "variable", "parameter"])?,
            table.optional(&["unit", "units"])?,
            table.optional(&["qflag"])?,
        );
        let mut layout = Self { station, element, unit, flag, values: Vec::new() };
        let taken: Vec<&Column> = [&layout.station, &layout.element, &layout.unit, &layout.flag]
            .into_iter()
            .flatten()
            .chain(timing.columns())
            .collect();
        let others: Vec<Column> = table
            .columns
            .iter()
            .filter(|column| !column.title.is_empty() && !taken.contains(column))
            .cloned()
            .collect();
        let chosen = layout.choose(table, &others, options)?;
        for (at, (column, element, station)) in chosen.iter().enumerate() {
            if let Some((twin, ..)) = chosen[..at].iter().find(|other| (&other.1, &other.2) == (element, station)) {
                return Err(table.error(format!(
                    "{} and {} hold the same element; choose one with --value",
                    quoted(&twin.title),
                    quoted(&column.title)
                )));
            }
        }
        let unread: Vec<String> = others
            .iter()
            .filter(|column| chosen.iter().all(|c| c.0 != **column))
            .map(|column| quoted(&column.title))
            .collect();
        if !unread.is_empty() && options.value.is_empty() {
            table.notes.push(format!("columns not read: {}; --value with --element reads one", unread.join(", ")));
        }
        for (column, element, station) in chosen {
            let (titled_scale, titled_unit) = unit_of(table, &column, options)?;
            let scale = options.scale.unwrap_or(titled_scale);
            if !(1e-9..1e9).contains(&scale) {
                return Err(table.source.error(format!("--scale {scale} is not a usable positive factor")));
            }
            if titled_scale != 1.0 && options.scale.is_none() {
                table.notes.push(format!("{} is scaled by {scale}, as the file says", quoted(&column.title)));
            }
            layout.values.push(Values { column, element, station, unit: options.unit.or(titled_unit), scale });
        }
        Ok(layout)
    }

    fn choose(&self, table: &Table, others: &[Column], options: &Options) -> Result<Vec<Chosen>> {
        let titled = |column: &Column| match titles::station_and_element(&column.name) {
            Some((station, element)) => (column.clone(), Some(element), Some(station.to_owned())),
            None => (column.clone(), titles::element(&column.name), None),
        };
        let fixed = options.element.filter(|_| self.element.is_none());
        let as_stations = |columns: &[Column]| {
            let own = |column: &Column| titled(column).2.or_else(|| (columns.len() > 1).then(|| column.name.clone()));
            columns.iter().map(|column| (column.clone(), fixed, own(column))).collect::<Vec<_>>()
        };
        let named: Vec<Column> = options.value.iter().map(|name| table.required(&[name])).collect::<Result<_>>()?;
        let recognised: Vec<_> = others
            .iter()
            .map(titled)
            .filter(|found| found.1.is_some_and(|e| fixed.is_none_or(|wanted| wanted == e)))
            .collect();
        let chosen = match (named.is_empty(), fixed) {
            (true, _) if self.element.is_some() => vec![(table.required(&["value"])?, None, None)],
            (false, _) if self.element.is_some() => named.into_iter().map(|column| (column, None, None)).collect(),
            (false, Some(_)) => as_stations(&named),
            (false, None) => named.iter().map(titled).collect(),
            (true, _) if !recognised.is_empty() => recognised,
            (true, Some(_))
                if others.len() == 1
                    || (self.station.is_none() && others.iter().all(|column| titled(column).1.is_none())) =>
            {
                as_stations(others)
            }
            (true, _) => Vec::new(),
        };
        if chosen.is_empty() || (self.element.is_none() && chosen.iter().any(|found| found.1.is_none())) {
            return Err(table.error(format!(
                "cannot tell which of {} holds what; name the column with --value and its element with --element",
                table.column_names()
            )));
        }
        Ok(chosen)
    }

    fn value(
        &self,
        row: &Row,
        values: &Values,
        options: &Options,
        tally: &mut Tally,
    ) -> Result<Option<(Element, f64)>> {
        let label = row.text_of(&self.element);
        let element = values.element.or_else(|| label.parse().ok()).or_else(|| titles::element(label));
        let Some(element) = element.filter(|&element| options.element.is_none_or(|wanted| wanted == element)) else {
            if tally.unknown_elements.len() < 50 {
                tally.unknown_elements.insert(quoted(label));
            }
            return Ok(None);
        };
        let trace = element == Element::Precipitation
            && ["t", "tr", "trace"].contains(&row.text(&values.column).to_lowercase().as_str());
        let found = if trace { Some((0.0, "")) } else { row.quantity(&values.column)? };
        let real = |number: f64| {
            !number::is_sentinel(number)
                || (element == Element::SeaLevelPressure && (999.0..1000.0).contains(&number))
                || (values.scale != 1.0 && number.abs() == 99.0)
        };
        let Some((number, suffix)) = found.filter(|(number, _)| real(*number)) else {
            tally.missing += 1;
            return Ok(None);
        };
        let written = [suffix, row.text_of(&self.unit)].into_iter().find(|unit| !unit.is_empty() && *unit != "°");
        let unit = written
            .map(str::parse)
            .unwrap_or(Ok(values.unit.unwrap_or(element.unit())))
            .and_then(|unit| unit.measuring(element));
        let scaled = if values.scale == 1.0 { number } else { (number * values.scale * 1e9).round() / 1e9 };
        let value = unit.map_err(|cause| row.fault(&values.column, cause))?.convert(scaled, element.unit()) + 0.0;
        if value.abs() > 1e9 {
            return Err(row.fault(&values.column, format!("{number:e} is far beyond any observation")));
        }
        tally.values += 1;
        tally.implausible += u64::from(!element.plausible().contains(&value));
        Ok(Some((element, value)))
    }
}

/// The scale and unit from a title such as "TX (0.1 °C)", or from a legend line such as "TX = … (in 0.1 degrees Celsius)".
fn unit_of(table: &Table, column: &Column, options: &Options) -> Result<(f64, Option<Unit>)> {
    let legend = table.preamble.iter().find(|line| {
        line[0].split_once(['=', ':']).is_some_and(|(name, _)| name.trim_matches(['#', ' ']) == column.title)
    });
    let in_tenths = legend.is_some_and(|line| line.as_slice().contains("in 0.1"));
    let text = column.unit.as_deref().unwrap_or_default().trim_start_matches("in ");
    let tenths = ["0.1", "0,1", "1/10", "tenths of", "tenths"].iter().find_map(|word| text.strip_prefix(word));
    let unit =
        match tenths.unwrap_or(text).trim() {
            "" => None,
            _ if options.unit.is_some() => None,
            text => Some(text.parse().map_err(|cause| {
                table.error(format!("column {}: {cause}; --unit overrides it", quoted(&column.title)))
            })?),
        };
    Ok((if in_tenths || tenths.is_some() { 0.1 } else { 1.0 }, unit))
}
