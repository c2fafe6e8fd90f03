//! A whole response that is the same for everybody, and how it is sent.

use actix_web::http::StatusCode;
use actix_web::http::header::{self, AcceptEncoding, Encoding, Header, HeaderMap, HeaderValue};
use actix_web::{HttpRequest, HttpResponse};
use bytes::Bytes;
use flate2::{Compression, write::GzEncoder};
use std::io::Write;
use std::sync::OnceLock;

/// A browser asks each time, and a proxy once a second.
const CACHING: &str = "public, max-age=0, s-maxage=1";
/// With the cookie here, a proxy does not give the visitors' page to somebody who is signed in.
const VARIES_WITH: &str = "Accept-Encoding, Cookie";
/// In bytes. Less fits in one packet as it is.
const WORTH_COMPRESSING: usize = 1024;

/// What a client can take, and what it has.
#[derive(Default)]
pub(crate) struct Negotiation {
    gzip: bool,
    known_tags: Option<HeaderValue>,
}

impl Negotiation {
    pub(crate) fn of(request: &HttpRequest) -> Self {
        let offered = [Encoding::gzip(), Encoding::identity()];
        let chosen = AcceptEncoding::parse(request).ok().and_then(|accepted| accepted.negotiate(offered.iter()));
        Self {
            gzip: chosen == Some(Encoding::gzip()),
            known_tags: request.headers().get(header::IF_NONE_MATCH).cloned(),
        }
    }
}

pub(crate) struct CachedResponse {
    status: StatusCode,
    headers: HeaderMap,
    body: Bytes,
    hash: String,
    gzipped: OnceLock<Option<Bytes>>,
}

impl CachedResponse {
    pub(crate) fn new(head: &HttpResponse<()>, body: Bytes) -> Self {
        let hash = platform::sha256(&body)[..32].into();
        Self { status: head.status(), headers: head.headers().clone(), body, hash, gzipped: OnceLock::new() }
    }

    /// In bytes, with room for its headers and its compressed copy.
    pub(crate) fn weight(&self) -> usize {
        1024 + self.body.len() * 3 / 2
    }

    fn compress(&self) -> Option<Bytes> {
        let media_type = self.headers.get(header::CONTENT_TYPE)?.to_str().ok()?;
        let is_text = ["text/", "json", "xml"].iter().any(|kind| media_type.contains(kind));
        if !is_text || self.body.len() < WORTH_COMPRESSING {
            return None;
        }
        let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(&self.body).ok()?;
        encoder.finish().ok().map(Bytes::from)
    }

    pub(crate) fn respond(&self, negotiation: &Negotiation) -> HttpResponse {
        let gzipped = if negotiation.gzip { self.gzipped.get_or_init(|| self.compress()).as_ref() } else { None };
        let known_tags = negotiation.known_tags.as_ref().and_then(|tags| tags.to_str().ok());
        let is_known = self.status == StatusCode::OK && known_tags.is_some_and(|tags| tags.contains(&self.hash));

        let mut response = HttpResponse::build(if is_known { StatusCode::NOT_MODIFIED } else { self.status });
        for (name, value) in &self.headers {
            response.append_header((name.clone(), value.clone()));
        }
        let coding = if gzipped.is_some() { "-gzip" } else { "" };
        response.insert_header((header::ETAG, format!("\"{}{coding}\"", self.hash)));
        response.insert_header((header::CACHE_CONTROL, HeaderValue::from_static(CACHING)));
        response.insert_header((header::VARY, HeaderValue::from_static(VARIES_WITH)));
        match gzipped {
            _ if is_known => response.finish(),
            Some(gzipped) => response.insert_header(header::ContentEncoding::Gzip).body(gzipped.clone()),
            None => response.body(self.body.clone()),
        }
    }
}
