//! The REST API. Every call that `proto/` gives a route is served by the one handler here.

mod citations;
mod csv;
mod exports;
mod feed;
mod geojson;
mod ogc;
pub(crate) mod openapi;

use crate::cached_response::{CachedResponse, Negotiation};
use crate::calls::{too_large, whole};
use crate::{Gateway, download, problem};
use actix_web::http::{Method, StatusCode, header};
use actix_web::{HttpRequest, HttpResponse, web};
use contracts::names::CallName;
use contracts::schema::{self, Call};
use contracts::{Format, RecordQuery, Text, json};
use phrasebook::phrase;
use platform::{Error, MAX_EVIDENCE, Result};
use prost_reflect::{DynamicMessage, Kind, ReflectMessage};
use serde_json::Value;

const MAX_BODY: u64 = 1 << 20;
/// Of a request that carries files in base64.
const MAX_BODY_WITH_FILES: u64 = 24 << 20;
const JSON: &str = "application/json";

/// The calls that have a route, grouped by path.
pub(crate) fn paths() -> Vec<(&'static str, Vec<&'static Call>)> {
    let mut paths: Vec<(&str, Vec<&Call>)> = Vec::new();
    for (call, (_, path)) in schema::calls().iter().filter_map(|call| Some((call, call.http()?))) {
        match paths.iter_mut().find(|(known, _)| *known == path) {
            Some((_, calls)) => calls.push(call),
            None => paths.push((path, vec![call])),
        }
    }
    paths
}

pub(crate) fn routes(config: &mut web::ServiceConfig) {
    let mut paths = paths();
    // Routes are tried in order, and those without parameters are both cheaper and more specific.
    paths.sort_by_key(|(path, _)| (path.contains('{'), !path.ends_with("records")));
    for (path, calls) in paths {
        config.service(
            web::resource(path).to(move |gateway, request, body| dispatch(calls.clone(), gateway, request, body)),
        );
    }
    ogc::routes(config);
    config.service(web::resource(citations::PATH).get(citations::get).head(citations::get));
    config.service(web::resource("/feed.atom").get(feed::feed));
    let description = std::rc::Rc::new(Answer::new(JSON, openapi::describe().to_string(), None));
    config.service(
        web::resource("/openapi.json")
            .get(move |request: HttpRequest| std::future::ready(description.public(&request))),
    );
}

/// A whole response to a public read.
pub(crate) struct Answer(CachedResponse);

impl Answer {
    /// `next` is the URL of the next page.
    fn new(media_type: &'static str, body: String, next: Option<String>) -> Self {
        let mut head = HttpResponse::Ok();
        if let Some(next) = next {
            head.insert_header((header::LINK, format!("<{next}>; rel=\"next\"")));
        }
        Self(CachedResponse::new(&open_to_all(head.content_type(media_type).finish()).drop_body(), body.into()))
    }

    fn public(&self, request: &HttpRequest) -> HttpResponse {
        self.0.respond(&Negotiation::of(request))
    }
}

fn open_to_all(mut response: HttpResponse) -> HttpResponse {
    response.headers_mut().insert(header::ACCESS_CONTROL_ALLOW_ORIGIN, header::HeaderValue::from_static("*"));
    response
        .headers_mut()
        .insert(header::ACCESS_CONTROL_EXPOSE_HEADERS, header::HeaderValue::from_static("ETag, Link"));
    response
}

fn is_public(call: &Call) -> bool {
    call.route.roles.is_empty() && call.route.http.starts_with("GET")
}

async fn dispatch(
    calls: Vec<&'static Call>,
    gateway: web::Data<Gateway>,
    request: HttpRequest,
    body: web::Payload,
) -> HttpResponse {
    let method = if request.method() == Method::HEAD { "GET" } else { request.method().as_str() };
    let methods = || calls.iter().filter_map(|call| Some(call.http()?.0));
    match methods().position(|known| known == method).map(|at| calls[at]) {
        Some(call) if is_public(call) => {
            open_to_all(handle(call, &gateway, &request, body).await.unwrap_or_else(problem::of))
        }
        Some(call) => handle(call, &gateway, &request, body).await.unwrap_or_else(problem::of),
        None if method == "OPTIONS" && is_public(calls[0]) => preflight(),
        None => not_allowed(&methods().collect::<Vec<_>>().join(", ")),
    }
}

fn preflight() -> HttpResponse {
    open_to_all(
        HttpResponse::NoContent()
            .insert_header((header::ALLOW, "GET"))
            .insert_header((header::ACCESS_CONTROL_ALLOW_HEADERS, "If-None-Match"))
            .finish(),
    )
}

fn not_allowed(allowed: &str) -> HttpResponse {
    let mut response = problem::document(StatusCode::METHOD_NOT_ALLOWED, phrase!("method-not-allowed", allowed), "");
    response.headers_mut().insert(header::ALLOW, allowed.parse().expect("methods are plain words"));
    response
}

/// Whether a call's fields come from the query, and not from a JSON body.
fn takes_query(call: &Call) -> bool {
    call.method.is_client_streaming() || matches!(call.http(), Some(("GET" | "DELETE", _)))
}

async fn handle(
    call: &'static Call,
    gateway: &web::Data<Gateway>,
    request: &HttpRequest,
    body: web::Payload,
) -> Result<HttpResponse> {
    let token = if call.route.roles.is_empty() { String::new() } else { gateway.bearer(request).await? };
    let prepared = gateway.prepare(call, &token, request.headers().get("idempotency-key").map(|key| key.as_bytes()));
    let with_files = call
        .method
        .input()
        .fields()
        .any(|field| matches!(field.kind(), Kind::Message(inner) if inner.name() == "File"));
    let limit = if call.method.is_client_streaming() {
        MAX_EVIDENCE
    } else if with_files {
        MAX_BODY_WITH_FILES
    } else {
        MAX_BODY
    };
    if request
        .headers()
        .get(header::CONTENT_LENGTH)
        .and_then(|length| length.to_str().ok()?.parse::<u64>().ok())
        .is_some_and(|length| length > limit)
    {
        return Err(too_large(limit));
    }

    if call.method.is_server_streaming() {
        return download::respond(prepared, from_query(call, request)?).await;
    }
    if call.method.name() == CallName::ListRecords.as_str() {
        let query: RecordQuery = from_query(call, request)?.transcode_to()?;
        if matches!(query.format(), Format::Csv | Format::Geojson) {
            return exports::respond(gateway, query, request).await;
        }
    }
    let reply = if call.method.is_client_streaming() {
        prepared.upload(from_query(call, request)?, body).await?
    } else if takes_query(call) {
        prepared.unary(from_query(call, request)?).await?
    } else {
        prepared.unary(from_body(call, request, &whole(body, limit).await?)?).await?
    };
    if !is_public(call) {
        return Ok(HttpResponse::build(if call.route.creates { StatusCode::CREATED } else { StatusCode::OK })
            .content_type(JSON)
            .body(json::write(&reply).to_string()));
    }
    let answer = if reply.descriptor().name() == "Text" {
        Answer::new("text/plain; charset=utf-8", reply.transcode_to::<Text>()?.text, None)
    } else {
        Answer::new(JSON, json::write(&reply).to_string(), None)
    };
    Ok(answer.public(request))
}

/// A parameter that starts with an underscore is ignored, for clients that must defeat a cache.
fn from_query(call: &Call, request: &HttpRequest) -> Result<DynamicMessage> {
    let query: Vec<_> =
        form_urlencoded::parse(request.query_string().as_bytes()).filter(|(name, _)| !name.starts_with('_')).collect();
    Ok(json::read_pairs(
        &call.method.input(),
        query.iter().map(|(name, value)| (&**name, &**value)).chain(request.match_info().iter()),
    )?)
}

fn from_body(call: &Call, request: &HttpRequest, bytes: &[u8]) -> Result<DynamicMessage> {
    let text = Some(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))
        .filter(|text| !text.is_empty())
        .unwrap_or(b"{}");
    let mut parser = serde_json::Deserializer::from_slice(text);
    let broken = |field: &str, cause: serde_json::Error| {
        Error::invalid(field.trim_matches(['.', '?']), phrase!("body-not-json", cause = cause.to_string()))
    };
    let mut body: Value = serde_path_to_error::deserialize(&mut parser)
        .map_err(|fault| broken(&fault.path().to_string().replace('[', ".").replace(']', ""), fault.into_inner()))?;
    parser.end().map_err(|cause| broken("", cause))?;
    let fields = body.as_object_mut().ok_or_else(|| Error::invalid("", phrase!("body-not-an-object")))?;
    fields.extend(request.match_info().iter().map(|(name, value)| (name.to_owned(), value.into())));
    Ok(json::read(&call.method.input(), &body)?)
}
