//! A list of records as a file: one page of it, or the whole of it, which is sent as it is read.

use super::{Answer, csv, geojson};
use crate::public_cache::Streamed;
use crate::{Gateway, download, problem};
use actix_web::http::header::{self, HeaderValue};
use actix_web::{HttpRequest, HttpResponse, web};
use bytes::Bytes;
use contracts::{Format, Record, RecordQuery, Records};
use futures::{Stream, StreamExt, TryStreamExt};
use platform::{Error, Result};
use tokio::sync::Semaphore;

/// The most that the archive gives at once.
pub(super) const LONGEST_PAGE: u32 = 500;
/// Each holds up to three pages in the gateway, which are a megabyte each.
static UNDER_WAY: Semaphore = Semaphore::const_new(50);

#[derive(Clone, Copy)]
enum Export {
    Csv { for_excel: bool },
    GeoJson,
}

impl Export {
    fn media_type(self) -> &'static str {
        match self {
            Self::Csv { .. } => csv::MEDIA_TYPE,
            Self::GeoJson => geojson::MEDIA_TYPE,
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Csv { .. } => "csv",
            Self::GeoJson => "geojson",
        }
    }

    /// Up to and with the records of the first page.
    fn start(self, first: &Records) -> String {
        match self {
            Self::Csv { for_excel } => csv::header(for_excel) + &self.further(&first.items),
            Self::GeoJson => {
                let count = first.total.map(|total| format!(r#""numberMatched":{total},"#)).unwrap_or_default();
                let features = self.further(&first.items);
                format!(r#"{{"type":"FeatureCollection",{count}"features":[{}"#, features.trim_start_matches(','))
            }
        }
    }

    /// Records that follow others.
    fn further(self, records: &[Record]) -> String {
        match self {
            Self::Csv { .. } => records.iter().map(csv::row).collect(),
            Self::GeoJson => records.iter().map(|record| format!(",{}", geojson::feature(record))).collect(),
        }
    }

    fn end(self) -> &'static str {
        match self {
            Self::Csv { .. } => "",
            Self::GeoJson => "]}",
        }
    }
}

/// Such as records-temperature-highest-kw.csv.
fn file_name(query: &RecordQuery, export: Export) -> String {
    let filters = [&query.element, &query.extreme, &query.country, &query.region, &query.holds, &query.as_of];
    let words = filters.iter().flat_map(|filter| filter.split(|letter: char| !letter.is_ascii_alphanumeric()));
    let words = ["records"].into_iter().chain(words.filter(|word| !word.is_empty()));
    format!("{:.80}.{}", Vec::from_iter(words).join("-").to_lowercase(), export.extension())
}

fn next_page(cursor: &str, request: &HttpRequest) -> String {
    let kept = form_urlencoded::parse(request.query_string().as_bytes()).filter(|(name, _)| name != "cursor");
    let query =
        form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).append_pair("cursor", cursor).finish();
    format!("/api/v1/records?{query}")
}

pub(super) async fn page(gateway: &Gateway, query: RecordQuery) -> Result<Records> {
    Ok(gateway.deployment.peers.archive("").list_records(query).await?.into_inner())
}

/// The pages from the query's cursor on, each made only when it is wanted.
fn further_pages(
    gateway: web::Data<Gateway>,
    query: RecordQuery,
    export: Export,
) -> impl Stream<Item = Result<String>> {
    futures::stream::try_unfold(Some(query), move |query| {
        let gateway = gateway.clone();
        async move {
            let Some(query) = query else { return Ok(None) };
            let _turn = gateway.public_cache.streaming_turn().await;
            let found = page(&gateway, query.clone()).await.inspect_err(problem::log)?;
            Ok(Some((export.further(&found.items), found.next.map(|cursor| RecordQuery { cursor, ..query }))))
        }
    })
}

pub(super) async fn respond(
    gateway: &web::Data<Gateway>,
    mut query: RecordQuery,
    request: &HttpRequest,
) -> Result<HttpResponse> {
    let export = if query.format() == Format::Csv { Export::Csv { for_excel: query.excel } } else { Export::GeoJson };
    let name = file_name(&query, export);
    let wants_all = query.limit.is_none();
    query.limit.get_or_insert(LONGEST_PAGE);
    query.skip_total |= matches!(export, Export::Csv { .. });
    let first = page(gateway, query.clone()).await?;
    let start = export.start(&first);

    let mut response = match first.next {
        Some(cursor) if wants_all => {
            let place = download::place_among(&UNDER_WAY)?;
            let rest = further_pages(gateway.clone(), RecordQuery { cursor, skip_total: true, ..query }, export);
            let only = |text: String| futures::stream::iter([Ok(text)]);
            let pieces = only(start).chain(rest).chain(only(export.end().into()));
            // After an error, actix closes the connection without the last chunk, and so the client knows.
            let body = download::while_wanted(Box::pin(pieces), Some(place)).map_ok(Bytes::from);
            let mut response = HttpResponse::Ok().content_type(export.media_type()).streaming(body);
            response.extensions_mut().insert(Streamed);
            response
        }
        next => {
            let next = next.map(|cursor| next_page(&cursor, request));
            Answer::new(export.media_type(), start + export.end(), next).public(request)
        }
    };
    if wants_all {
        let disposition = HeaderValue::try_from(format!("attachment; filename=\"{name}\"")).map_err(Error::internal)?;
        response.headers_mut().insert(header::CONTENT_DISPOSITION, disposition);
    }
    Ok(response)
}
