//! Records as GeoJSON (RFC 7946).

use contracts::{Record, json};
use serde_json::{Value, json};

pub(super) const MEDIA_TYPE: &str = "application/geo+json";

fn geometry(record: &Record) -> Value {
    match (&catalogue::track::lines(&record.track)[..], &record.station) {
        ([], None) => Value::Null,
        ([], Some(place)) => json!({"type": "Point", "coordinates": [place.longitude, place.latitude]}),
        ([line], _) => json!({"type": "LineString", "coordinates": line}),
        (lines, _) => json!({"type": "MultiLineString", "coordinates": lines}),
    }
}

/// A GIS has a table of plain values, so what is nested or a list comes once more as one of those.
fn properties(record: &Record) -> Value {
    let mut properties = json::of(record);
    for (flat, nested) in
        [("station_name", "name"), ("country", "country"), ("latitude", "latitude"), ("longitude", "longitude")]
    {
        properties[flat] = properties["station"][nested].clone();
    }
    for (flat, list) in [
        ("holds_text", &record.holds),
        ("recognised_for_text", &record.recognised_for),
        ("tied_with_text", &record.tied_with),
        ("flags_text", &record.flags),
    ] {
        properties[flat] = list.join(" ").into();
    }
    // A GIS that takes `observed_on` for a column of dates has no value there for a month or a year alone.
    properties["observed_year"] = record.observed_on.get(..4).and_then(|year| year.parse::<u16>().ok()).into();
    properties
}

pub(super) fn feature(record: &Record) -> Value {
    let mut feature = json!({"type": "Feature", "id": record.id});
    feature["geometry"] = geometry(record);
    feature["properties"] = properties(record);
    feature
}
