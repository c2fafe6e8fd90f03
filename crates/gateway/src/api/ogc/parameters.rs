//! The standard's query parameters, as a query of the archive.

use crate::api::exports::LONGEST_PAGE;
use climatology::When;
use contracts::{Field, Invalid, RecordQuery, json, schema};
use phrasebook::{Phrase, phrase};
use platform::Result;

pub(super) const DEFAULT_LIMIT: u32 = 50;
/// These mean what they do for `/api/v1/records`.
pub(super) const PASSED_ON: [&str; 6] = ["element", "extreme", "country", "q", "as_of", "cursor"];
const OWN: [&str; 4] = ["bbox", "datetime", "limit", "f"];

/// One beyond the maximum is no error, as the standard has it.
fn limit(text: &str) -> Result<u32> {
    if !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Invalid::new("limit", phrase!("field-not-whole-number")).into());
    }
    Ok(text.parse().map_or(LONGEST_PAGE, |limit| LONGEST_PAGE.min(limit)))
}

/// Six numbers have a height after each corner, and no record has one.
fn without_heights(bbox: &str) -> String {
    match bbox.split(',').collect::<Vec<_>>()[..] {
        [west, south, low, east, north, high] if [low, high].iter().all(|height| height.parse::<f64>().is_ok()) => {
            [west, south, east, north].join(",")
        }
        _ => bbox.into(),
    }
}

/// The first and the last day of an instant or an interval. An open end is empty.
fn days(datetime: &str) -> Result<(String, String)> {
    let day = |text: &str| text.parse::<When>().field("datetime").map(|when| when.date.to_string());
    let Some((start, end)) = datetime.split_once('/') else { return Ok((day(datetime)?, day(datetime)?)) };
    let is_open = |text: &str| text.is_empty() || text == "..";
    // GDAL writes an open start as the year 0.
    let from = if is_open(start) || start.starts_with("0000-") { String::new() } else { day(start)? };
    let to = if is_open(end) { String::new() } else { day(end)? };
    if !to.is_empty() && to < from {
        return Err(Invalid::new("datetime", phrase!("interval-backwards")).into());
    }
    Ok((from, to))
}

pub(super) fn read(query: &str) -> Result<RecordQuery> {
    let mut pairs: Vec<(&str, String)> = Vec::new();
    let mut size = DEFAULT_LIMIT;
    for (name, value) in form_urlencoded::parse(query.as_bytes()) {
        match (&*name, PASSED_ON.iter().find(|known| **known == name)) {
            (_, Some(known)) => pairs.push((known, value.into())),
            _ if name.starts_with('_') || value.is_empty() => {}
            ("bbox", _) => pairs.push(("bbox", without_heights(&value))),
            ("limit", _) => size = limit(&value)?,
            ("datetime", _) => {
                let (from, to) = days(&value)?;
                pairs.extend([("from", from), ("to", to)]);
            }
            ("f", _) if value == "json" => {}
            ("f", _) => return Err(Invalid::new("f", phrase!("field-not-among", known = "json")).into()),
            _ => {
                let known = Phrase::commas(OWN.into_iter().chain(PASSED_ON));
                return Err(Invalid::new(name, phrase!("field-unknown", known)).into());
            }
        }
    }
    let pairs = pairs.iter().map(|(name, value)| (*name, value.as_str()));
    let query = json::read_pairs(&schema::descriptor::<RecordQuery>(), pairs)?.transcode_to()?;
    Ok(RecordQuery { limit: Some(size), ..query })
}

/// The others stay as they were spelt, or GDAL would add its own a second time.
pub(super) fn with_cursor(query: &str, cursor: &str) -> String {
    let kept =
        query.split('&').filter(|pair| form_urlencoded::parse(pair.as_bytes()).any(|(name, _)| name != "cursor"));
    let cursor = form_urlencoded::Serializer::new(String::new()).append_pair("cursor", cursor).finish();
    Vec::from_iter(kept.chain([cursor.as_str()])).join("&")
}
