//! The archive and its records in the terms of schema.org, for search engines.

use crate::pages::prelude::*;
use contracts::Record;
use serde_json::{Value, json};

fn with_licence(mut thing: Value, context: &Context) -> Value {
    if let Some(licence) = &context.licence {
        thing["license"] = licence.url.as_str().into();
    }
    thing
}

fn download(context: &Context, media_type: &str, path: impl std::fmt::Display) -> Value {
    json!({"@type": "DataDownload", "encodingFormat": media_type, "contentUrl": format!("{}{path}", context.site_url)})
}

pub(super) fn archive(context: &Context, description: &str) -> Value {
    let all = |media_type, format| download(context, media_type, Route::ApiRecords.with([(Param::Format, format)]));
    let dataset = json!({
        "@context": "https://schema.org",
        "@type": "Dataset",
        "name": context.site_title,
        "description": description,
        "url": format!("{}{}", context.site_url, Route::Home),
        "isAccessibleForFree": true,
        "distribution": [all("text/csv", "csv"), all("application/geo+json", "geojson")],
    });
    with_licence(dataset, context)
}

pub(super) fn record(context: &Context, record: &Record, headline: &str) -> Value {
    let at = record.station.clone().unwrap_or_default();
    let period =
        record.ended_on.as_ref().map_or(record.observed_on.clone(), |end| format!("{}/{end}", record.observed_on));
    let mut dataset = json!({
        "@context": "https://schema.org",
        "@type": "Dataset",
        "name": headline,
        "description": format!("{headline}. {}", words::uncertainty(record).text()),
        "identifier": record.id,
        "url": format!("{}{}", context.site_url, Route::Record(&record.id)),
        "publisher": {"@type": "Organization", "name": context.site_title, "url": context.site_url},
        "isAccessibleForFree": true,
        "temporalCoverage": period,
        "spatialCoverage": {
            "@type": "Place",
            "name": words::place(&at.name, &at.country),
            "geo": {"@type": "GeoCoordinates", "latitude": at.latitude, "longitude": at.longitude},
        },
        "variableMeasured": {
            "@type": "PropertyValue", "name": record.element, "value": record.value, "unitText": record.unit,
        },
        "distribution": [
            download(context, "application/json", Route::ApiRecord(&record.id)),
            download(context, "application/zip", Route::DossierZip(&record.id)),
        ],
    });
    if let Some(day) = &record.decided_on {
        dataset["datePublished"] = day.as_str().into();
    }
    with_licence(dataset, context)
}
