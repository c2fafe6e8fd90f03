//! HURDAT2, of NOAA's National Hurricane Center: a heading for each storm, and then a line for each fix.

use super::{Storm, Wanted, checked};
use crate::{Result, Source, quoted};
use climatology::cyclone::{Fix, Nature};
use jiff::civil::{Date, Time};
use jiff::tz::TimeZone;

/// A spreadsheet may have saved it with another separator, and with quotes.
fn cells(line: &str) -> Vec<&str> {
    let separator = [';', '\t'].into_iter().find(|&mark| line.contains(mark)).unwrap_or(',');
    line.split(separator).map(|cell| cell.trim_matches(|c: char| c == '"' || c.is_whitespace())).collect()
}

/// Such as AL052019.
fn is_an_id(cell: &str) -> bool {
    let bytes = cell.as_bytes();
    bytes.len() == 8 && bytes[..2].iter().all(u8::is_ascii_alphabetic) && bytes[2..].iter().all(u8::is_ascii_digit)
}

pub(super) fn recognises(source: &Source) -> Result<bool> {
    let head = source.head()?;
    Ok(String::from_utf8_lossy(&head).lines().any(|line| is_an_id(cells(line.trim_start_matches('\u{feff}'))[0])))
}

/// A heading with a fix after it, near the top. A table's stations may have identifiers like a storm's.
pub(crate) fn has_a_storm(head: &[u8]) -> bool {
    let lines = head.split(|&byte| byte == b'\n').filter(|line| line.iter().any(u8::is_ascii_alphanumeric));
    let lines: Vec<_> = lines.take(20).map(String::from_utf8_lossy).collect();
    lines.windows(2).any(|pair| is_an_id(cells(&pair[0])[0]) && fix(&cells(&pair[1])).is_ok())
}

fn number(cell: &str) -> std::result::Result<f64, String> {
    let parsed = cell.replace(',', ".").replace('−', "-").parse::<f64>().ok();
    parsed.filter(|number| number.is_finite()).ok_or_else(|| format!("{} is not a number", quoted(cell)))
}

fn degrees(cell: &str, positive: char, negative: char) -> std::result::Result<f64, String> {
    let upper = cell.to_uppercase();
    match (upper.strip_suffix(positive), upper.strip_suffix(negative)) {
        (Some(digits), _) => number(digits),
        (_, Some(digits)) => Ok(-number(digits)?),
        _ => Err(format!("{} does not end in {positive} or {negative}", quoted(cell))),
    }
}

fn fix(cells: &[&str]) -> std::result::Result<Fix, String> {
    let [date, clock, _record, status, latitude, longitude, wind, pressure, ..] = *cells else {
        return Err(format!("a fix has at least 8 cells, and this line has {}", cells.len()));
    };
    // A spreadsheet drops the zeros before an hour.
    let day = Date::strptime("%Y%m%d", date).ok().zip(Time::strptime("%H%M", format!("{clock:0>4}")).ok());
    let time = day.and_then(|(day, time)| TimeZone::UTC.to_timestamp(day.to_datetime(time)).ok());
    let nature = match status.to_uppercase().as_str() {
        "TD" | "TS" | "HU" | "TY" | "ST" => Nature::Tropical,
        "SD" | "SS" => Nature::Subtropical,
        "EX" | "ET" | "PT" => Nature::Extratropical,
        "LO" | "WV" | "DB" => Nature::Disturbance,
        _ => return Err(format!("{} is not a status of HURDAT2", quoted(status))),
    };
    checked(Fix {
        time: time.ok_or_else(|| {
            format!("{} is not a date and time such as 20190824, 0600", quoted(&format!("{date}, {clock}")))
        })?,
        latitude: degrees(latitude, 'N', 'S')?,
        longitude: degrees(longitude, 'E', 'W')?,
        wind_kt: Some(number(wind)?),
        pressure_hpa: Some(number(pressure)?),
        nature,
    })
}

pub(super) fn read(source: &Source, wanted: &Wanted) -> Result<Vec<Storm>> {
    let text = source.text()?;
    let lines = (1..).zip(text.lines()).map(|(number, line)| (number, cells(line)));
    let lines = lines.filter(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()));
    let mut lines = lines.skip_while(|(_, cells)| !is_an_id(cells[0])).peekable();

    let mut storms = Vec::new();
    while let Some((line, heading)) = lines.next() {
        let (id, name) = (heading[0], heading.get(1).copied().unwrap_or_default());
        let own: Vec<(u64, Vec<&str>)> =
            std::iter::from_fn(|| lines.next_if(|(_, cells)| !is_an_id(cells[0]))).collect();
        if !wanted.includes(id, name) {
            continue;
        }
        let fixes = own.iter().map(|(line, cells)| fix(cells).map_err(|cause| source.error_at(*line, cause)));
        let fixes = fixes.collect::<Result<Vec<Fix>>>()?;
        let announced = heading.get(2).copied().unwrap_or_default();
        if number(announced) != Ok(fixes.len() as f64) {
            let cause =
                format!("the heading of {id} announces {} fixes, and {} follow", quoted(announced), fixes.len());
            return Err(source.error_at(line, cause));
        }
        storms.push(Storm { id: id.into(), name: name.into(), source: "HURDAT2", fixes });
    }
    Ok(storms)
}
