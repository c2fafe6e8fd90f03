//! Records as CSV and GeoJSON, and verdicts as an Atom feed.

use super::Answer;
use crate::{Gateway, problem};
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::{Announcement, Effect, Format, Nothing, Record, Records, json};
use formats::spreadsheet::{line, text};
use maud::{PreEscaped, html};
use phrasebook::{Phrase, phrase};
use presentation::words;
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

fn summary(effect: Effect, record: &Record) -> Phrase {
    let effect = match effect {
        Effect::Recognises | Effect::Unspecified => phrase!("atom-recognises"),
        Effect::Rejects => phrase!("atom-rejects"),
        Effect::Confirms => phrase!("atom-confirms"),
        Effect::Amends => phrase!("atom-amends"),
        Effect::Revokes => phrase!("atom-revokes"),
    };
    let flags = record.flags_phrases().into_iter().map(|flag| phrase!("atom-flag", flag));
    Phrase::sentences([phrase!("atom-summary", effect, kind = words::kind(record))].into_iter().chain(flags))
}

pub(super) async fn feed(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    let verdicts = match gateway.deployment.peers.archive("").list_verdicts(Nothing {}).await {
        Ok(verdicts) => verdicts.into_inner().items,
        Err(status) => return problem::of(status.into()),
    };
    let settings = &gateway.deployment.settings;
    let feed = gateway.language.speak(|| atom(&settings.public_url(), &settings.title, &verdicts));
    Answer::new("application/atom+xml; charset=utf-8", feed, None).public(&request)
}

fn atom(site: &str, title: &str, verdicts: &[Announcement]) -> String {
    let feed = html! {
        (PreEscaped("<?xml version=\"1.0\" encoding=\"utf-8\"?>"))
        feed xmlns="http://www.w3.org/2005/Atom" {
            id { (site) "/feed.atom" }
            title { (phrase!("atom-title", archive = title)) }
            updated { (verdicts.first().map_or("1970-01-01T00:00:00Z", |latest| &latest.at)) }
            author { name { (title) } }
            link rel="self" href={(site) "/feed.atom"} {}
            @for (verdict, record) in verdicts.iter().filter_map(|verdict| Some((verdict, verdict.record.as_ref()?))) {
                entry {
                    id { "urn:uuid:" (contracts::ids::derived(&[&record.id, &verdict.entry.to_string()])) }
                    title { (words::title(record)) }
                    updated { (verdict.at) }
                    link href={(site) "/records/" (record.id)} {}
                    summary { (summary(verdict.effect(), record)) }
                }
            }
        }
    };
    feed.into_string()
}
