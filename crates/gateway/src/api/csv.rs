//! Records as CSV.

use contracts::{Record, json};
use formats::spreadsheet::{line, text};

pub(super) const MEDIA_TYPE: &str = "text/csv; charset=utf-8";
const COLUMNS: [&str; 29] = [
    "id",
    "element",
    "extreme",
    "duration",
    "value",
    "expanded_uncertainty",
    "observed_value",
    "unit",
    "observed_on",
    "station",
    "country",
    "latitude",
    "longitude",
    "holds",
    "recognised_for",
    "tied_with",
    "decided_on",
    "revoked",
    "revoked_on",
    "inherited",
    "synthetic",
    "flags",
    "qualifier",
    "ended_on",
    "observed_by",
    "kept_since",
    "source",
    "under_review",
    "more_ties",
];

/// Without a byte order mark, Excel takes the file for one in the computer's own code page.
pub(super) fn header(for_excel: bool) -> String {
    let mark = if for_excel { "\u{feff}" } else { "" };
    format!("{mark}{}", line(COLUMNS))
}

pub(super) fn row(record: &Record) -> String {
    let station = record.station.clone().unwrap_or_default();
    let whole = json::of(record);
    let cell = |column: &str| match (column, whole.get(column).unwrap_or(&whole["station"][column])) {
        ("station", _) => text(&station.name).into_owned(),
        ("more_ties", _) => record.more_ties.to_string(),
        (_, serde_json::Value::Array(items)) => {
            text(&items.iter().filter_map(|item| item.as_str()).collect::<Vec<_>>().join(" ")).into_owned()
        }
        (_, serde_json::Value::String(value)) => text(value).into_owned(),
        (_, serde_json::Value::Null) => String::new(),
        (_, number) => number.to_string(),
    };
    line(COLUMNS.map(cell))
}
