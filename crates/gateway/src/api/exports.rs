//! Records as CSV and GeoJSON.

use super::Answer;
use actix_web::HttpRequest;
use contracts::{Format, Record, Records, json};
use formats::spreadsheet::{line, text};
use serde_json::json;

const COLUMNS: [&str; 28] = [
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
];

fn row(record: &Record) -> String {
    let station = record.station.clone().unwrap_or_default();
    let whole = json::of(record);
    let cell = |column: &str| match (column, whole.get(column).unwrap_or(&whole["station"][column])) {
        ("station", _) => text(&station.name).into_owned(),
        (_, serde_json::Value::Array(items)) => {
            text(&items.iter().filter_map(|item| item.as_str()).collect::<Vec<_>>().join(" ")).into_owned()
        }
        (_, serde_json::Value::String(value)) => text(value).into_owned(),
        (_, serde_json::Value::Null) => String::new(),
        (_, number) => number.to_string(),
    };
    line(COLUMNS.map(cell))
}

pub(super) fn records(records: &Records, format: Format, request: &HttpRequest) -> Answer {
    let next = records.next.as_ref().map(|cursor| {
        let kept = form_urlencoded::parse(request.query_string().as_bytes()).filter(|(name, _)| name != "cursor");
        format!(
            "/api/v1/records?{}",
            form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).append_pair("cursor", cursor).finish()
        )
    });
    if format == Format::Csv {
        return Answer::new(
            "text/csv; charset=utf-8",
            records.items.iter().fold(line(COLUMNS), |table, record| table + &row(record)),
            next,
        );
    }
    let feature = |record: &Record| {
        let at = record.station.as_ref().map(|station| [station.longitude, station.latitude]);
        json!({"type": "Feature", "id": record.id, "geometry": {"type": "Point", "coordinates": at}, "properties": json::of(record)})
    };
    Answer::new(
        "application/geo+json",
        json!({"type": "FeatureCollection", "features": records.items.iter().map(feature).collect::<Vec<_>>()})
            .to_string(),
        next,
    )
}
