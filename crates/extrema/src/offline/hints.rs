//! The flags that say how a series is read.

use super::{Spelling, finite};
use anyhow::{Result, anyhow, bail, ensure};
use climatology::series::Span;
use climatology::{Element, Unit};
use consistency::reading::{written_choice, written_period};
use contracts::{CellCode, Reading};
use formats::DateOrder;
use formats::observations::{Code, ColumnChoice, Layout, Options};
use std::path::Path;

/// For a series that does not explain itself.
#[derive(clap::Args, Default)]
pub(crate) struct Hints {
    /// A publisher's layout, where the file does not show it: one that `extrema layouts` lists, a file, or none
    #[arg(long, value_name = "NAME|FILE")]
    layout: Option<String>,
    /// The column of times; twice for a date and a time, or up to six times from the year down
    #[arg(long, value_name = "COLUMN")]
    time: Vec<String>,
    /// The column of stations; without one, the station is the file's name
    #[arg(long, value_name = "COLUMN")]
    station: Option<String>,
    /// The station of a table that names none
    #[arg(long, value_name = "ID")]
    station_id: Option<String>,
    /// What a column holds, such as TX=temperature_max:°F or "RR=precipitation:0.1 mm:PT6H"; once for each
    #[arg(long, value_name = "TITLE=ELEMENT[:UNIT[:PERIOD]]")]
    column: Vec<ColumnChoice>,
    /// What a cell means that is no value: missing, trace, zero or accumulated; once for each
    #[arg(long, value_name = "CELL=MEANING", allow_hyphen_values = true)]
    code: Vec<Code>,
    /// The column of values; once for each
    #[arg(long, value_name = "COLUMN")]
    value: Vec<String>,
    /// What the values are, such as temperature_max
    #[arg(long, value_name = "NAME")]
    element: Option<Element>,
    /// Their unit, such as °F; once for each quantity
    #[arg(long)]
    unit: Vec<Unit>,
    /// What to multiply them by first, such as 0.1 for tenths
    #[arg(long, value_name = "FACTOR", value_parser = finite)]
    scale: Option<f64>,
    /// What each total, extreme or gust of a table covers, such as PT10M
    #[arg(long, value_name = "DURATION")]
    period: Option<Span>,
    /// The zone of times that state none, such as Asia/Kuwait or +03:00 [default: UTC]
    #[arg(long, allow_hyphen_values = true)]
    zone: Option<String>,
    /// The month of SYNOP and METAR reports
    #[arg(long, value_name = "YYYY-MM")]
    month: Option<String>,
    /// The year of a sheet of days by months
    #[arg(long, value_name = "YYYY")]
    year: Option<i16>,
    /// The place at which GRIB or NetCDF is read, in degrees north and east
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true, value_parser = place)]
    at: Option<(f64, f64)>,
    #[command(flatten)]
    pub(super) spelling: Spelling,
}

/// A shipped layout's name, or else a file.
pub(super) fn layout_named(name: &str) -> Result<Layout> {
    match Layout::named(name) {
        Ok(layout) => Ok(layout),
        Err(_) if Path::new(name).exists() => Ok(Layout::read(&super::open(Path::new(name))?)?),
        Err(cause) => Err(anyhow!("{cause}; nor is there such a file")),
    }
}

fn place(text: &str) -> Result<(f64, f64), String> {
    let expected = || "expected degrees north and east with decimal points, such as 51.48,-0.45".to_owned();
    let [latitude, longitude] = text.split(',').collect::<Vec<_>>()[..] else { return Err(expected()) };
    let latitude = finite(latitude.trim()).ok().filter(|latitude| latitude.abs() <= 90.0);
    let longitude = finite(longitude.trim()).ok().filter(|longitude| (-180.0..=360.0).contains(longitude));
    latitude.zip(longitude).ok_or_else(expected)
}

impl Hints {
    pub(super) fn options(&self) -> Result<Options> {
        for element in Element::in_files() {
            let fitting: Vec<&Unit> = self.unit.iter().filter(|unit| unit.measuring(element).is_ok()).collect();
            if let [first, second, ..] = fitting[..] {
                bail!("--unit names both {first} and {second} for {element}");
            }
        }
        let mut options = Options::default();
        options.dialect = self.spelling.dialect();
        options.without_layouts = self.layout.as_deref() == Some(Layout::NONE);
        options.layout = self.layout.as_deref().filter(|_| !options.without_layouts).map(layout_named).transpose()?;
        options.columns = self.column.clone();
        options.other_columns_too = true;
        options.codes = self.code.clone();
        options.time = self.time.clone();
        options.station = self.station.clone();
        options.station_id = self.station_id.clone();
        options.value = self.value.clone();
        options.element = self.element;
        options.unit = self.unit.first().copied();
        options.other_units = self.unit.iter().skip(1).copied().collect();
        options.scale = self.scale;
        options.period = self.period;
        options.zone = self.zone.clone();
        options.month = self.month.clone();
        options.year = self.year;
        options.at = self.at;
        Ok(options)
    }

    /// The same, for a server to read by.
    pub(crate) fn reading(&self) -> Result<Reading> {
        let options = self.options()?;
        ensure!(options.at.is_none(), "a grid is no station of a network; attach it to a case as a reanalysis");
        let date_order = match options.dialect.date_order {
            Some(DateOrder::DayFirst) => "dmy",
            Some(DateOrder::MonthFirst) => "mdy",
            _ => "",
        };
        let code = |code: &Code| CellCode { cell: code.cell.clone(), meaning: code.sense.name().into() };
        Ok(Reading {
            layout_text: options.layout.map(|layout| layout.text().into()).unwrap_or_default(),
            layout: if options.without_layouts { Layout::NONE.into() } else { String::new() },
            time: options.time,
            station: options.station.unwrap_or_default(),
            station_id: options.station_id.unwrap_or_default(),
            value: options.value,
            element: options.element.map(|element| element.to_string()).unwrap_or_default(),
            unit: options.unit.map(|unit| unit.to_string()).unwrap_or_default(),
            other_units: options.other_units.iter().map(Unit::to_string).collect(),
            scale: options.scale,
            period: written_period(options.period),
            columns: options.columns.iter().map(written_choice).collect(),
            other_columns_too: options.other_columns_too && !options.columns.is_empty(),
            codes: options.codes.iter().map(code).collect(),
            header: options.dialect.header.map(u32::try_from).transpose()?,
            century: options.dialect.century.map(u32::try_from).transpose()?,
            zone: options.zone.unwrap_or_default(),
            month: options.month.unwrap_or_default(),
            year: options.year.map(u32::try_from).transpose()?,
            date_order: date_order.into(),
            decimal: options.dialect.decimal.map(String::from).unwrap_or_default(),
            encoding: options.dialect.encoding.unwrap_or_default(),
            sheet: options.dialect.sheet.unwrap_or_default(),
        })
    }
}
