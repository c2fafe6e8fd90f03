//! Around every request: its id, the rate limit, the security headers, the metrics and the log.

use crate::{Gateway, problem};
use actix_web::body::BoxBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::header::{self, HeaderName, HeaderValue};
use actix_web::{middleware::Next, web};
use platform::telemetry::{self, REQUEST_ID_HEADER};
use std::collections::HashMap;
use std::net::IpAddr;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// The pages have no script at all.
const POLICY: &str =
    "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
/// How far ahead of its rate a client may run.
const BURST: Duration = Duration::from_secs(10);

/// The generic cell rate algorithm: for each address, the time until which its allowance is spent.
pub(crate) struct Limiter {
    interval: Option<Duration>,
    spent: Mutex<HashMap<IpAddr, Instant>>,
}

impl Limiter {
    pub(crate) fn new(per_second: u32) -> Self {
        Self { interval: Duration::from_secs(1).checked_div(per_second), spent: Mutex::default() }
    }

    fn admits(&self, address: IpAddr, now: Instant) -> bool {
        let (Some(interval), Ok(mut spent)) = (self.interval, self.spent.lock()) else { return true };
        if spent.len() >= 50_000 {
            spent.retain(|_, until| *until > now);
        }
        // One subscriber has a whole IPv6 /64.
        let address = match address.to_canonical() {
            IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
            address => address,
        };
        let until = spent.entry(address).or_insert(now);
        let admitted = *until < now + BURST;
        *until = now.max(*until) + if admitted { interval } else { Duration::ZERO };
        admitted
    }
}

/// The address to limit. Programs on the server's own machine are its operator's, and have no limit.
fn client(request: &ServiceRequest, behind_proxy: bool) -> Option<IpAddr> {
    let forwarded =
        || request.headers().get_all("x-forwarded-for").last()?.to_str().ok()?.rsplit(',').next()?.trim().parse().ok();
    behind_proxy
        .then(forwarded)
        .flatten()
        .or_else(|| Some(request.peer_addr()?.ip()).filter(|address| !address.is_loopback()))
}

pub(crate) async fn around(
    gateway: web::Data<Gateway>,
    request: ServiceRequest,
    next: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    let (id, started) = (platform::new_id(), Instant::now());
    let mut response = if client(&request, gateway.deployment.settings.behind_proxy)
        .is_none_or(|address| gateway.limiter.admits(address, started))
    {
        telemetry::within(id.clone(), next.call(request)).await?
    } else {
        let limit = gateway.deployment.settings.rate_limit;
        request.into_response(problem::of(platform::Error::too_often(format!(
            "more than the limit of {limit} requests a second"
        ))))
    };
    // The pattern and not the path, which may hold a case's id, and never the query, which may hold a secret.
    let (route, status) = (response.request().match_pattern().unwrap_or_default(), response.status().as_u16());
    tracing::info!(request_id = id, method = %response.request().method(), route, status, milliseconds = started.elapsed().as_millis() as u64, "request");
    telemetry::count_request(&route, status, started.elapsed());

    let headers = response.headers_mut();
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
