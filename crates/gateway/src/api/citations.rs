//! The route that gives a record's citation.

use super::{Answer, open_to_all};
use crate::citation::Citation;
use crate::{Gateway, problem};
use actix_web::http::header::{self, HeaderValue};
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::{Id, Nothing};
use jiff::civil::Date;
use jiff::{Timestamp, tz::TimeZone};
use phrasebook::{Phrase, phrase};
use platform::{Error, Result};
use presentation::words::RegionNames;

pub(super) const PATH: &str = "/api/v1/records/{id}/citation";

pub(super) struct Format {
    pub(super) name: &'static str,
    pub(super) media_type: &'static str,
    disposition: &'static str,
    write: fn(&Citation, Date) -> String,
}

/// The first is the default.
pub(super) const FORMATS: [Format; 3] = [
    Format {
        name: "bibtex",
        media_type: "application/x-bibtex; charset=utf-8",
        disposition: "attachment; filename=\"record.bib\"",
        write: Citation::bibtex,
    },
    Format {
        name: "ris",
        media_type: "application/x-research-info-systems; charset=utf-8",
        disposition: "attachment; filename=\"record.ris\"",
        write: Citation::ris,
    },
    Format {
        name: "csl",
        media_type: "application/vnd.citationstyles.csl+json",
        disposition: "attachment; filename=\"record.json\"",
        write: Citation::csl,
    },
];

fn format_of(request: &HttpRequest) -> Result<&'static Format> {
    let mut query = form_urlencoded::parse(request.query_string().as_bytes());
    let Some((_, name)) = query.find(|(name, _)| name == "format") else { return Ok(&FORMATS[0]) };
    let known = Phrase::commas(FORMATS.iter().map(|format| format.name));
    let found = FORMATS.iter().find(|format| format.name == name);
    found.ok_or_else(|| Error::invalid("format", phrase!("field-not-among", known)))
}

async fn answer(gateway: &Gateway, request: &HttpRequest) -> Result<HttpResponse> {
    let format = format_of(request)?;
    let mut archive = gateway.deployment.peers.archive("");
    let found = archive.get_publication(Id { id: request.match_info().query("id").into() }).await?.into_inner();
    let names = RegionNames(archive.list_regions(Nothing {}).await?.into_inner().items);
    let settings = &gateway.deployment.settings;
    let record = found.record.unwrap_or_default();
    let citation = Citation::of(&settings.title, &settings.public_url(), &record, found.write_up.as_ref(), &names);
    let text = (format.write)(&citation, TimeZone::UTC.to_datetime(Timestamp::now()).date());
    let mut response = Answer::new(format.media_type, text, None).public(request);
    response.headers_mut().insert(header::CONTENT_DISPOSITION, HeaderValue::from_static(format.disposition));
    Ok(response)
}

pub(super) async fn get(gateway: web::Data<Gateway>, request: HttpRequest) -> HttpResponse {
    open_to_all(answer(&gateway, &request).await.unwrap_or_else(problem::of))
}
