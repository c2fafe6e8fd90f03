//! Around the public's requests. Each answer is made once for each state of the archive, and only a few at a time.

mod state;

use crate::cached_response::{CachedResponse, Negotiation};
use crate::{Gateway, access, problem};
use actix_web::body::{BodyStream, BoxBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::{Method, StatusCode, header};
use actix_web::{HttpRequest, middleware::Next, web};
use bytes::Bytes;
use futures::StreamExt;
use phrasebook::phrase;
use platform::telemetry::count_public_answer;
use quick_cache::{Weighter, sync::Cache};
use state::State;
use std::pin::Pin;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::timeout;

/// The first part of the paths of the archive's pages, and of its routes below `/api/v1`.
const PAGES: [&str; 13] = [
    "",
    "preview.png",
    "records",
    "categories",
    "regions",
    "elements",
    "verdicts",
    "verify",
    "docs",
    "feed.atom",
    "sitemap.xml",
    "sitemaps",
    "robots.txt",
];
const ROUTES: [&str; 8] =
    ["records", "categories", "regions", "countries", "elements", "verdicts", "evaluations", "log"];
/// What other sites add to a link, each time with another value.
const TRACKERS: [&str; 6] = ["utm_", "fbclid=", "gclid=", "msclkid=", "mc_cid=", "mc_eid="];
/// Of all that is kept, in bytes.
const ROOM: u64 = 48 << 20;
/// A longer answer is streamed, each time anew.
const LONGEST: usize = 4 << 20;
/// For a turn to be made. A refusal at once would only bring the client back sooner.
const WAIT_FOR_A_TURN: Duration = Duration::from_secs(2);
const WAIT_FOR_ANOTHER: Duration = Duration::from_secs(10);

/// The state's number, and the path with its query.
type Key = (u64, String);

/// Among a response's extensions, it says that the body is too long to keep, before any of it has been made.
pub(crate) struct Streamed;

#[derive(Clone)]
enum Kept {
    Whole(Arc<CachedResponse>),
    TooLong,
}

#[derive(Clone)]
struct BySize;

impl Weighter<Key, Kept> for BySize {
    fn weight(&self, (_, address): &Key, kept: &Kept) -> u64 {
        let size = match kept {
            Kept::Whole(cached) => cached.weight(),
            Kept::TooLong => 100,
        };
        (address.len() + size) as u64
    }
}

pub(crate) struct PublicCache {
    state: State,
    kept: Cache<Key, Kept, BySize>,
    /// Searches and downloads have turns of their own, so that no number of them keeps the front page from being made.
    plain_turns: Semaphore,
    costly_turns: Semaphore,
    streaming_turns: Semaphore,
}

impl PublicCache {
    pub(crate) fn new(cores: usize) -> Self {
        // A core is left for those who are signed in.
        let turns = || Semaphore::new((cores / 2).max(1));
        // Few expected items make few shards, each with room for the longest answer.
        let kept = Cache::with_weighter(64, ROOM, BySize);
        Self { state: State::default(), kept, plain_turns: turns(), costly_turns: turns(), streaming_turns: turns() }
    }

    /// For making the next piece of a [`Streamed`] answer. It cannot be refused any more, so it waits.
    pub(crate) async fn streaming_turn(&self) -> Option<SemaphorePermit<'_>> {
        self.streaming_turns.acquire().await.ok()
    }

    async fn turn(&self, request: &ServiceRequest) -> Option<SemaphorePermit<'_>> {
        let path = request.path();
        let is_costly = !request.query_string().is_empty() || path.ends_with(".zip") || path.contains("/evidence/");
        let turns = if is_costly { &self.costly_turns } else { &self.plain_turns };
        timeout(WAIT_FOR_A_TURN, turns.acquire()).await.ok()?.ok()
    }
}

fn begins_with_one_of(path: &str, prefix: &str, names: &[&str]) -> bool {
    path.strip_prefix(prefix).and_then(|rest| rest.split('/').next()).is_some_and(|first| names.contains(&first))
}

/// Whether it is for one of the archive's pages. The path is taken as the router sees it, with `%72ecords` decoded.
pub(crate) fn is_for_a_page(request: &HttpRequest) -> bool {
    begins_with_one_of(request.match_info().as_str(), "/", &PAGES)
}

fn remove_trackers(request: &mut ServiceRequest) {
    let is_a_tracker = |pair: &&str| TRACKERS.iter().any(|start| pair.starts_with(start));
    let (trackers, others): (Vec<&str>, Vec<&str>) = request.query_string().split('&').partition(is_a_tracker);
    if trackers.is_empty() {
        return;
    }
    let mark = if others.is_empty() { "" } else { "?" };
    if let Ok(address) = format!("{}{mark}{}", request.path(), others.join("&")).parse() {
        request.head_mut().uri = address;
    }
}

fn shed(request: ServiceRequest) -> ServiceResponse {
    count_public_answer("shed");
    let cause = phrase!("too-many-visitors");
    request.into_response(problem::document(StatusCode::SERVICE_UNAVAILABLE, cause, ""))
}

async fn make_for_one(
    cache: &PublicCache,
    request: ServiceRequest,
    next: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    let Some(_turn) = cache.turn(&request).await else { return Ok(shed(request)) };
    count_public_answer("made");
    next.call(request).await
}

/// The whole body, or else one that goes on as this would have.
async fn collect(mut body: BoxBody) -> actix_web::Result<Result<Bytes, BoxBody>> {
    let mut pieces = futures::stream::poll_fn(move |context| Pin::new(&mut body).poll_next(context));
    let mut start = Vec::new();
    while let Some(piece) = pieces.next().await {
        start.extend_from_slice(&piece?);
        if start.len() > LONGEST {
            return Ok(Err(BodyStream::new(futures::stream::iter([Ok(start.into())]).chain(pieces)).boxed()));
        }
    }
    start.shrink_to_fit();
    Ok(Ok(start.into()))
}

async fn answer_for_all(
    gateway: &Gateway,
    mut request: ServiceRequest,
    next: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    // A route that needs a role, should one ever lie below these paths, refuses everybody and shows nobody's own.
    request.headers_mut().remove(header::AUTHORIZATION);
    let cache = &gateway.public_cache;
    let Some(state) = cache.state.number(&gateway.deployment.peers, || cache.kept.clear()).await else {
        return make_for_one(cache, request, next).await;
    };
    let negotiation = Negotiation::of(request.request());
    let key = (state, format!("{}?{}", request.path(), request.query_string()));
    // Others who ask for the same wait here, until this place is filled or given up.
    let place = match timeout(WAIT_FOR_ANOTHER, cache.kept.get_value_or_guard_async(&key)).await {
        Ok(Ok(Kept::Whole(cached))) => return Ok(request.into_response(cached.respond(&negotiation))),
        Ok(Ok(Kept::TooLong)) => return make_for_one(cache, request, next).await,
        Ok(Err(place)) => place,
        Err(_) => return Ok(shed(request)),
    };
    let Some(_turn) = cache.turn(&request).await else { return Ok(shed(request)) };
    count_public_answer("made");
    request.headers_mut().remove(header::IF_NONE_MATCH);
    request.headers_mut().remove(header::ACCEPT_ENCODING);
    let made = next.call(request).await?;
    if ![StatusCode::OK, StatusCode::NOT_FOUND].contains(&made.status())
        || made.headers().contains_key(header::SET_COOKIE)
    {
        return Ok(made);
    }
    if made.response().extensions().contains::<Streamed>() {
        drop(place.insert(Kept::TooLong));
        return Ok(made);
    }
    let (request, response) = made.into_parts();
    let (head, body) = response.into_parts();
    let (kept, response) = match collect(body).await? {
        Ok(whole) => {
            let cached = Arc::new(CachedResponse::new(&head, whole));
            (Kept::Whole(cached.clone()), cached.respond(&negotiation))
        }
        Err(stream) => (Kept::TooLong, head.set_body(stream)),
    };
    // It fails only if the archive has changed meanwhile.
    drop(place.insert(kept));
    Ok(ServiceResponse::new(request, response))
}

pub(crate) async fn around(
    gateway: web::Data<Gateway>,
    mut request: ServiceRequest,
    next: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    if ![Method::GET, Method::HEAD].contains(request.method()) {
        let response = next.call(request).await;
        gateway.public_cache.state.invalidate();
        return response;
    }
    // These routes take no notice of a credential.
    let path = request.match_info().as_str();
    if begins_with_one_of(path, "/api/v1/", &ROUTES) || begins_with_one_of(path, "/", &["ogc"]) {
        return answer_for_all(&gateway, request, next).await;
    }
    if !is_for_a_page(request.request()) {
        return next.call(request).await;
    }
    remove_trackers(&mut request);
    // A page that was asked for with a session is never kept, even if that session seems to have ended.
    match access::session(request.request()) {
        None => answer_for_all(&gateway, request, next).await,
        Some(secret) if gateway.knows(&secret).await => next.call(request).await,
        Some(_) => make_for_one(&gateway.public_cache, request, next).await,
    }
}
