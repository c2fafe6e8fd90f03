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

/// The cause of a fault on our side is for the log, where the request id finds it.
pub(crate) fn detail(error: &Error) -> String {
    Error { phrase: shown(error), ..error.clone() }.to_string()
}

fn shown(error: &Error) -> Phrase {
    match status(error) {
        StatusCode::INTERNAL_SERVER_ERROR if error.code != Code::DataLoss => {
            tracing::error!(%error, "request failed");
            phrase!("server-failed", request = platform::telemetry::request_id())
        }
        StatusCode::SERVICE_UNAVAILABLE if !error.is_on_hold() => {
            tracing::warn!(%error, "request failed");
            phrase!("server-unavailable")
        }
        _ => error.phrase.clone(),
    }
}

pub(crate) fn document(status: StatusCode, cause: impl Into<Phrase>, field: &str) -> HttpResponse {
    let cause = cause.into();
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
    document(status(&error), shown(&error), &error.field)
}
