//! Around every request: its id, the rate limit, the security headers, the metrics and the log.

use crate::{Gateway, problem};
use actix_web::body::BoxBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::StatusCode;
use actix_web::http::header::{self, HeaderName, HeaderValue};
use actix_web::{middleware::Next, web};
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use phrasebook::phrase;
use platform::telemetry::{self, REQUEST_ID_HEADER};
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::time::Instant;

/// The pages have no script at all.
const POLICY: &str =
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
/// How many seconds ahead of its rate a client may run.
const BURST: NonZeroU32 = NonZeroU32::new(10).unwrap();
/// With more addresses than this, those that have been quiet are forgotten.
const REMEMBERED: usize = 50_000;

/// `None` if there is no limit.
pub(crate) struct Limiter(Option<DefaultKeyedRateLimiter<IpAddr>>);

impl Limiter {
    pub(crate) fn new(per_second: u32) -> Self {
        let quota = |rate: NonZeroU32| Quota::per_second(rate).allow_burst(rate.saturating_mul(BURST));
        Self(NonZeroU32::new(per_second).map(quota).map(RateLimiter::keyed))
    }

    fn admits(&self, address: IpAddr) -> bool {
        let Some(limiter) = &self.0 else { return true };
        if limiter.len() >= REMEMBERED {
            limiter.retain_recent();
        }
        // One subscriber has a whole IPv6 /64.
        let subscriber = match address.to_canonical() {
            IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
            address => address,
        };
        limiter.check_key(&subscriber).is_ok()
    }
}

/// The last address that a proxy added.
fn forwarded_for(request: &ServiceRequest) -> Option<IpAddr> {
    let addresses = request.headers().get_all("x-forwarded-for").last()?.to_str().ok()?;
    addresses.rsplit(',').next()?.trim().parse().ok()
}

/// The address to limit. Programs on the server's own machine are its operator's, and have no limit.
fn client(request: &ServiceRequest, settings: &platform::Settings) -> Option<IpAddr> {
    if settings.behind_proxy
        && let Some(address) = forwarded_for(request)
    {
        return Some(address);
    }
    Some(request.peer_addr()?.ip()).filter(|address| !address.is_loopback())
}

pub(crate) async fn around(
    gateway: web::Data<Gateway>,
    request: ServiceRequest,
    next: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    let id = platform::new_id();
    let started = Instant::now();
    let admitted = client(&request, &gateway.deployment.settings).is_none_or(|address| gateway.limiter.admits(address));
    let mut response = if admitted {
        telemetry::within(id.clone(), next.call(request)).await?
    } else {
        let limit = gateway.deployment.settings.rate_limit;
        request.into_response(problem::of(platform::Error::too_often(phrase!("too-many-requests", limit))))
    };
    // The pattern and not the path, which may hold a case's id, and never the query, which may hold a secret.
    let route = response.request().match_pattern().unwrap_or_default();
    let status = response.status().as_u16();
    let milliseconds = started.elapsed().as_millis() as u64;
    tracing::info!(request_id = id, method = %response.request().method(), route, status, milliseconds, "request");
    telemetry::count_request(&route, status, started.elapsed());

    let is_for_now = [StatusCode::TOO_MANY_REQUESTS, StatusCode::SERVICE_UNAVAILABLE].contains(&response.status());
    let headers = response.headers_mut();
    if is_for_now {
        headers.insert(header::RETRY_AFTER, HeaderValue::from_static("1"));
    }
    headers.insert(HeaderName::from_static(REQUEST_ID_HEADER), HeaderValue::try_from(id)?);
    let defaults = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    for (name, value) in defaults {
        if !headers.contains_key(&name) {
            headers.insert(name, HeaderValue::from_static(value));
        }
    }
    Ok(response)
}
