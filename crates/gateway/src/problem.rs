//! Errors as RFC 9457 problem documents.

use actix_web::HttpResponse;
use actix_web::http::{StatusCode, header};
use contracts::Invalid;
use phrasebook::{Phrase, phrase};
use platform::Error;
use tonic::Code;

pub(crate) const MEDIA_TYPE: &str = "application/problem+json";

pub(crate) fn status(error: &Error) -> StatusCode {
    match error.code {
        Code::InvalidArgument => StatusCode::BAD_REQUEST,
        Code::Unauthenticated => StatusCode::UNAUTHORIZED,
        Code::PermissionDenied => StatusCode::FORBIDDEN,
        Code::NotFound => StatusCode::NOT_FOUND,
        Code::FailedPrecondition => StatusCode::CONFLICT,
        Code::OutOfRange => StatusCode::PAYLOAD_TOO_LARGE,
        Code::Aborted => StatusCode::TOO_MANY_REQUESTS,
        Code::ResourceExhausted => StatusCode::INSUFFICIENT_STORAGE,
        _ if error.is_transient() => StatusCode::SERVICE_UNAVAILABLE,
        _ => StatusCode::INTERNAL_SERVER_ERROR,
    }
}

fn is_our_fault(error: &Error) -> bool {
    status(error) == StatusCode::INTERNAL_SERVER_ERROR && error.code != Code::DataLoss
}

fn is_an_outage(error: &Error) -> bool {
    status(error) == StatusCode::SERVICE_UNAVAILABLE && !error.is_on_hold()
}

/// The cause of a fault on our side is for the log alone, where the request id finds it.
pub(crate) fn log(error: &Error) {
    if is_our_fault(error) {
        tracing::error!(%error, "request failed");
    } else if is_an_outage(error) {
        tracing::warn!(%error, "request failed");
    }
}

/// As much of the cause as a client is told.
pub(crate) fn cause(error: &Error) -> Phrase {
    if is_our_fault(error) {
        phrase!("server-failed", request = platform::telemetry::request_id())
    } else if is_an_outage(error) {
        phrase!("server-unavailable")
    } else {
        error.phrase.clone()
    }
}

pub(crate) fn document(status: StatusCode, cause: Phrase, field: &str) -> HttpResponse {
    let detail = Invalid::new(field, cause.clone()).to_string();
    let mut response = HttpResponse::build(status);
    if status == StatusCode::UNAUTHORIZED {
        response.insert_header((header::WWW_AUTHENTICATE, "Bearer"));
    }
    let field = Some(field).filter(|field| !field.is_empty());
    let body = serde_json::json!({"type": "about:blank", "title": status.canonical_reason(), "status": status.as_u16(), "code": cause.key(), "detail": detail, "field": field});
    response.content_type(MEDIA_TYPE).body(body.to_string())
}

pub(crate) fn of(error: Error) -> HttpResponse {
    log(&error);
    document(status(&error), cause(&error), &error.field)
}
