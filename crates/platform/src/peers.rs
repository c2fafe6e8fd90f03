//! gRPC to the other services, inside the process or over the network.

use crate::settings::{SERVICES, default_address};
use crate::telemetry::{self, REQUEST_ID_HEADER};
use crate::unsent::Unsent;
use crate::{Error, Result, Settings};
use contracts::upkeep_client::UpkeepClient;
use contracts::{Nothing, StoreCondition};
use futures::future::BoxFuture;
use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::task::{Context, Poll};
use std::time::Duration;
use tonic::transport::{Certificate, Channel, ClientTlsConfig, Endpoint, Identity};
use tonic::{Status, body::Body, service::Routes};
use tower::ServiceExt;

/// The largest gRPC message, in bytes.
pub const MAX_MESSAGE: usize = 32 << 20;
const DEADLINE: Duration = Duration::from_secs(30);
const LONG_DEADLINE: Duration = Duration::from_secs(1800);

/// How far one call can be sent ahead of its reader, in bytes.
pub(crate) const CALL_WINDOW: u32 = 512 << 10;
/// The most that HTTP/2 allows. All calls share it, so with less a few that are not being read would stop the rest.
pub(crate) const CONNECTION_WINDOW: u32 = (1 << 31) - 1;

#[derive(Default)]
struct Peer {
    local: OnceLock<Routes>,
    replicas: Vec<Channel>,
    /// The replica in use. A failure moves on to the next.
    current: AtomicUsize,
}

impl Peer {
    async fn send(&self, request: http::Request<Body>) -> std::result::Result<http::Response<Body>, Status> {
        let current = self.current.load(Ordering::Relaxed);
        let replica = self
            .replicas
            .get(current % self.replicas.len().max(1))
            .ok_or_else(|| Status::unavailable("the service is starting"))?;
        replica.clone().oneshot(request).await.map_err(|cause| {
            self.current.store(current + 1, Ordering::Relaxed);
            Status::unavailable(format!("a service cannot be reached: {cause}"))
        })
    }
}

pub struct Peers(HashMap<&'static str, Arc<Peer>>);

/// The authority and this process's own identity, if the services use mutual TLS.
pub(crate) fn tls(settings: &Settings) -> Result<Option<(Certificate, Identity)>> {
    let Some(folder) = &settings.tls else { return Ok(None) };
    let read = |name| {
        std::fs::read(folder.join(name))
            .map_err(|cause| Error::setting("--tls", format!("cannot read {name}: {cause}")))
    };
    Ok(Some((Certificate::from_pem(read("ca.crt")?), Identity::from_pem(read("tls.crt")?, read("tls.key")?))))
}

macro_rules! clients {
    ($($service:ident: $module:ident::$client:ident,)*) => {$(
        pub fn $service(&self, token: &str) -> contracts::$module::$client<Link> {
            contracts::$module::$client::new(self.link(stringify!($service), token)).max_decoding_message_size(MAX_MESSAGE)
        }
    )*};
}

impl Peers {
    pub(crate) fn new(settings: &Settings) -> Result<Self> {
        let fault = |cause: String| Error::setting("--peer", cause);
        let named = |peer: &'_ String| {
            peer.trim()
                .split_once('=')
                .filter(|(name, _)| SERVICES.contains(name))
                .map(|(name, url)| (name.to_owned(), url.to_owned()))
        };
        let stated = settings
            .peers
            .iter()
            .map(|peer| named(peer).ok_or_else(|| fault(format!("\"{peer}\" is not SERVICE=URL"))))
            .collect::<Result<Vec<_>>>()?;
        let tls = tls(settings)?
            .map(|(authority, identity)| ClientTlsConfig::new().ca_certificate(authority).identity(identity));
        let scheme = if tls.is_some() { "https://" } else { "http://" };
        let connect = |url: String| {
            let endpoint = Endpoint::from_shared(url.clone()).ok().filter(|_| url.starts_with(scheme));
            let endpoint =
                endpoint.ok_or_else(|| fault(format!("\"{url}\" must be a URL that starts with {scheme}")))?;
            let endpoint = endpoint
                .connect_timeout(Duration::from_secs(3))
                .initial_stream_window_size(CALL_WINDOW)
                .initial_connection_window_size(CONNECTION_WINDOW)
                .http2_keep_alive_interval(Duration::from_secs(10))
                .keep_alive_timeout(Duration::from_secs(10));
            Ok(tls
                .iter()
                .try_fold(endpoint, |endpoint, tls| endpoint.tls_config(tls.clone()))
                .map_err(|cause| Error::setting("--tls", cause))?
                .connect_lazy())
        };
        let peer = |service: &'static str| {
            let mut urls: Vec<String> =
                stated.iter().filter(|(name, _)| name == service).map(|(_, url)| url.clone()).collect();
            if urls.is_empty() {
                urls.push(format!("{scheme}{}", default_address(service, 7100)));
            }
            let replicas = urls.into_iter().filter(|_| !settings.runs(service)).map(connect).collect::<Result<_>>()?;
            Ok((
                service,
                Arc::new(Peer { replicas, current: usize::from(rand::random::<u8>()).into(), ..Peer::default() }),
            ))
        };
        SERVICES.into_iter().map(peer).collect::<Result<_>>().map(Self)
    }

    pub(crate) fn serve_locally(&self, service: &str, routes: Routes) {
        self.0[service].local.get_or_init(|| routes);
    }

    /// `service` is one of [`SERVICES`]. An empty token calls as nobody.
    pub fn link(&self, service: &str, token: &str) -> Link {
        Link { peer: self.0[service].clone(), token: token.into(), idempotency_key: None, deadline: DEADLINE }
    }

    /// `None` if the service does not answer.
    pub(crate) async fn condition(&self, service: &str) -> Option<StoreCondition> {
        match self.upkeep(service, "").get_condition(Nothing {}).await {
            Ok(condition) => Some(condition.into_inner()),
            // Releases up to 0.2.0 do not know the call.
            Err(status) => (status.code() == tonic::Code::Unimplemented).then(StoreCondition::default),
        }
    }

    pub fn upkeep(&self, service: &str, token: &str) -> UpkeepClient<Link> {
        UpkeepClient::new(self.link(service, token).patient())
    }

    clients! {
        submissions: submissions_client::SubmissionsClient,
        checks: checks_client::ChecksClient,
        calibration: calibration_client::CalibrationClient,
        uncertainty: uncertainty_client::UncertaintyClient,
        committee: committee_client::CommitteeClient,
        archive: archive_client::ArchiveClient,
        accounts: accounts_client::AccountsClient,
        observations: observations_client::ObservationsClient,
    }

    pub fn watch(&self, token: &str) -> contracts::watch_client::WatchClient<Link> {
        let link = self.link("observations", token);
        contracts::watch_client::WatchClient::new(link).max_decoding_message_size(MAX_MESSAGE)
    }
}

/// The transport of a gRPC client. It adds the token, the request id and a deadline to every call.
#[derive(Clone)]
pub struct Link {
    peer: Arc<Peer>,
    token: String,
    idempotency_key: Option<String>,
    deadline: Duration,
}

impl Link {
    #[must_use]
    pub fn with_idempotency_key(self, key: Option<&[u8]>) -> Self {
        Self { idempotency_key: key.map(crate::sha256), ..self }
    }

    /// For a call that carries a large file.
    #[must_use]
    pub fn patient(self) -> Self {
        Self { deadline: LONG_DEADLINE, ..self }
    }
}

impl tower::Service<http::Request<Body>> for Link {
    type Response = http::Response<Body>;
    type Error = Status;
    type Future = BoxFuture<'static, std::result::Result<Self::Response, Status>>;

    fn poll_ready(&mut self, _: &mut Context) -> Poll<std::result::Result<(), Status>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, mut request: http::Request<Body>) -> Self::Future {
        let Self { peer, token, idempotency_key, deadline } = self.clone();
        let headers = [
            ("authorization", (!token.is_empty()).then(|| format!("Bearer {token}"))),
            (crate::rpc::IDEMPOTENCY_KEY, idempotency_key),
            (REQUEST_ID_HEADER, Some(telemetry::request_id())),
            ("grpc-timeout", Some(format!("{}S", deadline.as_secs()))),
        ];
        for (name, value) in headers {
            request.headers_mut().extend(
                value.and_then(|value| value.parse().ok()).map(|value| (http::HeaderName::from_static(name), value)),
            );
        }
        let answer = async move {
            if let Some(routes) = peer.local.get() {
                return routes.clone().oneshot(request).await.map_err(|never| match never {});
            }
            // A connection that is being renewed or shut down refuses a call, and only that opens the next one.
            let (kept, first) = Unsent::keep(request);
            let failure = match peer.send(first).await {
                Ok(response) => return Ok(response),
                Err(failure) => failure,
            };
            let second = kept.take_back().await.ok_or(failure)?;
            peer.send(second).await
        };
        Box::pin(async move {
            tokio::time::timeout(deadline, answer)
                .await
                .unwrap_or_else(|_| Err(Status::deadline_exceeded("a service did not answer in time")))
        })
    }
}
