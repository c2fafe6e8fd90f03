//! How a file of a case is read.

use crate::claimed::names;
use climatology::series::Span;
use climatology::{Period, Unit};
use contracts::{AssumedUnit, Case, CellCode, Evidence, Field, Invalid, Reading, Station, present};
use formats::Source;
use formats::observations::{Account, Code, ColumnChoice, Layout, Options, Origin};
use phrasebook::{Phrase, phrase};
use std::str::FromStr;

const UNSTATED: &str = "unstated";

fn station(case: &Case) -> Station {
    case.claim.as_ref().and_then(|claim| claim.station.clone()).unwrap_or_default()
}

fn optional<T: FromStr<Err: Into<Phrase>>>(field: &str, text: &str) -> Result<Option<T>, Invalid> {
    if text.is_empty() { Ok(None) } else { text.parse().map(Some).field(field) }
}

fn choice(column: &contracts::ColumnChoice) -> Result<ColumnChoice, Invalid> {
    let mut choice = ColumnChoice::new(&column.title, column.element.parse().field("element")?);
    let unit = optional::<Unit>("unit", &column.unit)?;
    choice.unit = unit.map(|unit| unit.measuring(choice.element)).transpose().field("unit")?;
    choice.scale = column.scale;
    choice.period = match column.period.as_str() {
        UNSTATED => Some(Span::Unstated),
        period => optional("period", period)?,
    };
    Ok(choice)
}

fn code(CellCode { cell, meaning }: &CellCode) -> Result<Code, Invalid> {
    format!("{cell}={meaning}").parse().map_err(Phrase::diagnostic).field("meaning")
}

/// As a reading has it. Only a period that nobody has given is empty.
pub fn written_period(period: Option<Span>) -> String {
    match period {
        Some(Span::Instant) => "PT0S".into(),
        Some(Span::Unstated) => UNSTATED.into(),
        period => period.map(|period| period.to_string()).unwrap_or_default(),
    }
}

/// As a reading has it.
pub fn written_choice(choice: &ColumnChoice) -> contracts::ColumnChoice {
    contracts::ColumnChoice {
        title: choice.title.clone(),
        element: choice.element.to_string(),
        unit: choice.unit.map(|unit| unit.to_string()).unwrap_or_default(),
        scale: choice.scale,
        period: written_period(choice.period),
    }
}

/// What somebody says about a file, if it is usable.
pub fn stated(reading: Reading) -> Result<Options, Invalid> {
    let mut options = Options::default();
    options.element = optional("reading.element", &reading.element)?;
    options.unit = optional("reading.unit", &reading.unit)?;
    for unit in &reading.other_units {
        options.other_units.extend(optional::<Unit>("reading.other_units", unit)?);
    }
    options.period = optional("reading.period", &reading.period)?;
    options.layout = match (reading.layout.as_str(), reading.layout_text.as_str()) {
        ("" | Layout::NONE, "") => None,
        (name, "") => Some(Layout::named(name).map_err(Phrase::diagnostic).field("reading.layout")?),
        ("", text) => Some(Layout::read(&Source::memory("your own", text)).field("reading.layout_text")?),
        _ => return Err(Invalid::new("reading.layout", phrase!("two-layouts"))),
    };
    optional::<Period>("reading.month", &reading.month)?;
    if !reading.date_order.is_empty() {
        let order = reading.date_order.parse().map_err(Phrase::diagnostic);
        options.dialect.date_order = Some(order.field("reading.date_order")?);
    }
    if !["", ".", ","].contains(&reading.decimal.as_str()) {
        return Err(Invalid::new("reading.decimal", phrase!("not-a-decimal-mark")));
    }
    options.dialect.century = match reading.century {
        None => None,
        Some(1900) => Some(1900),
        Some(2000) => Some(2000),
        Some(_) => return Err(Invalid::new("reading.century", phrase!("not-a-century"))),
    };
    for (at, column) in reading.columns.iter().enumerate() {
        options.columns.push(choice(column).map_err(|fault| fault.within(&format!("reading.columns.{at}")))?);
    }
    for (at, written) in reading.codes.iter().enumerate() {
        options.codes.push(code(written).map_err(|fault| fault.within(&format!("reading.codes.{at}")))?);
    }
    options.other_columns_too = reading.other_columns_too;
    options.without_layouts = reading.layout == Layout::NONE;
    options.dialect.header = reading.header.map(u64::from);
    options.dialect.decimal = reading.decimal.chars().next();
    options.dialect.encoding = present(reading.encoding);
    options.dialect.sheet = present(reading.sheet);
    options.time = reading.time;
    options.station = present(reading.station);
    options.station_id = present(reading.station_id);
    options.value = reading.value;
    options.scale = reading.scale;
    options.zone = present(reading.zone);
    options.month = present(reading.month);
    options.year = reading.year.and_then(|year| year.try_into().ok());
    Ok(options)
}

/// A table that names no station is presumed to be that of the claim, and a bulletin to be of its month. The reader
/// notes both. The submitter's options were checked when they came in.
pub fn options(case: &Case, file: &Evidence) -> Options {
    let station = station(case);
    let mut options = stated(file.reading.clone().unwrap_or_default()).unwrap_or_default();
    options.presumed_station = names(&station).next().cloned();
    options.month = options.month.or_else(|| Some(case.observed.as_ref()?.on.get(..7)?.into()));
    options.at = Some((station.latitude(), station.longitude()));
    options
}

/// Each unit that the file does not state, once.
pub(crate) fn assumed_units(account: &Account) -> Vec<AssumedUnit> {
    let mut assumed = Vec::new();
    for used in account.units.iter().filter(|used| used.origin == Origin::Assumed) {
        let unit = AssumedUnit { element: used.element.to_string(), unit: used.unit.to_string() };
        if !assumed.contains(&unit) {
            assumed.push(unit);
        }
    }
    assumed
}

/// Such as "°C for temperature_max", for each unit that the file does not state.
pub fn assumptions(account: &Account) -> Vec<Phrase> {
    assumed_units(account).iter().map(crate::inputs::assumption).collect()
}
