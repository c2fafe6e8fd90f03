//! Tables of records that an archive takes over from elsewhere. Dates are ISO 8601, and may be a year or a month alone.

use super::{LATITUDE, LONGITUDE, duration_in, position};
use crate::table::{Column, Row, Table, moment, number};
use crate::{Dialect, Result, Source};
use climatology::region::Scope;
use climatology::{Extreme, Period};
use jiff::civil::Date;
use unicode_normalization::UnicodeNormalization;

/// A record of any element, as its row has it. What the element and the unit mean is for the archive to say.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Listed {
    pub line: u64,
    pub element: String,
    pub extreme: Extreme,
    /// In its canonical form.
    pub duration: String,
    pub qualifier: String,
    pub value: f64,
    pub expanded_uncertainty: Option<f64>,
    pub unit: String,
    pub observed_on: String,
    pub ended_on: Option<String>,
    /// The name of the station or of the event.
    pub station: String,
    pub country: String,
    pub latitude: f64,
    pub longitude: f64,
    pub recognised_for: Vec<String>,
    pub decided_on: Option<String>,
    pub revoked_on: Option<String>,
    pub observed_by: String,
    pub kept_since: Option<String>,
    pub source: String,
}

/// A list may give a year alone. Any other number of four digits is a spreadsheet's for a day before 1927.
const YEARS: std::ops::RangeInclusive<i64> = 1500..=2100;

/// The day, if the cell is a spreadsheet's number for one that is too short to be known by its length.
fn early_serial(row: &Row, column: &Column) -> Option<Date> {
    let days = row.label(column).parse::<i64>().ok().filter(|days| *days < 10_000 && !YEARS.contains(days))?;
    // Up to day 60, programs count differently.
    (!(0..=60).contains(&days)).then(|| moment::day_of_serial(days, row.table.dates.from_1904))?
}

fn period(row: &Row, column: &Column, has_serials: bool) -> Result<String> {
    match (early_serial(row, column).filter(|_| has_serials), row.label(column)) {
        (Some(day), _) => Ok(day.to_string()),
        (None, text) if text.parse::<Period>().is_ok() => Ok(text.to_owned()),
        (None, _) => row.moment(column).map(|moment| moment.date.to_string()),
    }
}

fn filled<'c>(row: &Row, column: &'c Option<Column>) -> Option<&'c Column> {
    column.as_ref().filter(|column| !number::is_missing(row.text(column)))
}

fn regions(row: &Row, column: &Column) -> Result<Vec<String>> {
    let codes = row.text(column).split([' ', ',', ';']).filter(|code| !code.is_empty());
    codes.map(|code| Ok(code.parse::<Scope>().map_err(|cause| row.fault(column, cause))?.to_string())).collect()
}

pub fn listed_records(source: &Source) -> Result<Vec<Listed>> {
    Ok(listed_records_with_notes(source)?.0)
}

/// With what was assumed or left out.
pub fn listed_records_with_notes(source: &Source) -> Result<(Vec<Listed>, Vec<String>)> {
    let dialect = Dialect::default();
    let mut table = Table::open(source, &dialect)?;
    let element = table.required(&["element"])?;
    let extreme = table.required(&["extreme"])?;
    let value = table.required(&["value"])?;
    let unit = table.required(&["unit"])?;
    let observed = table.required(&["observed_on"])?;
    let station = table.required(&["station"])?;
    let recognised = table.required(&["recognised_for"])?;
    let latitude = table.required(&LATITUDE)?;
    let longitude = table.required(&LONGITUDE)?;
    let duration = table.optional(&["duration"])?;
    let qualifier = table.optional(&["qualifier"])?;
    let uncertainty = table.optional(&["expanded_uncertainty"])?;
    let ended = table.optional(&["ended_on"])?;
    let country = table.optional(&["country"])?;
    let decided = table.optional(&["decided_on"])?;
    let revoked = table.optional(&["revoked_on"])?;
    let means = table.optional(&["observed_by"])?;
    let kept = table.optional(&["kept_since"])?;
    let cited = table.optional(&["source"])?;
    table.settle_dates(|row| row.text(&observed).into())?;
    table.refuse_if_lacking()?;
    let dates = [Some(&observed), ended.as_ref(), decided.as_ref(), revoked.as_ref(), kept.as_ref()];
    let is_serial = |row: &Row, column: &Column| moment::serial(row.label(column), table.dates).is_some();
    let has_serials = table.sample().any(|row| dates.iter().flatten().any(|column| is_serial(&row, column)));
    let is_of_totals =
        |row: &Row| moment::could_not_be_one(row.text(&observed)) && row.text(&extreme).parse::<Extreme>().is_err();
    let records = table.map_but_totals(is_of_totals, |row| {
        let optional = |column| filled(&row, column).map(|column| period(&row, column, has_serials)).transpose();
        let text = |column| filled(&row, column).map_or("", |column| row.text(column)).to_owned();
        let (latitude, longitude) = position(&row, &latitude, &longitude)?;
        let duration = filled(&row, &duration).map(|column| duration_in(&row, column)).transpose()?;
        Ok(Listed {
            line: row.line,
            element: row.text(&element).into(),
            extreme: row.parsed(&extreme)?,
            duration: duration.map(|duration| duration.to_string()).unwrap_or_default(),
            qualifier: text(&qualifier),
            value: row.number(&value)?,
            expanded_uncertainty: row.number_of(&uncertainty)?,
            unit: row.text(&unit).into(),
            observed_on: period(&row, &observed, has_serials)?,
            ended_on: optional(&ended)?,
            // A Mac keeps accents apart from their letters.
            station: row.text(&station).nfc().collect(),
            // NA is Namibia, and not a missing value.
            country: row.text_of(&country).to_uppercase(),
            latitude,
            longitude,
            recognised_for: regions(&row, &recognised)?,
            decided_on: optional(&decided)?,
            revoked_on: optional(&revoked)?,
            observed_by: text(&means),
            kept_since: optional(&kept)?,
            source: text(&cited).split_whitespace().collect::<Vec<_>>().join(" "),
        })
    })?;
    Ok((records, table.notes))
}
