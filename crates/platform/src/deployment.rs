//! The services that one process runs: all of them, one, or none beside the gateway.

use crate::bus::Bus;
use crate::keys::Keys;
use crate::settings::{SERVICES, default_address};
use crate::store::Database;
use crate::{
    Error, Files, History, Node, Peers, Result, Service, Settings, consumer, jobs, peers, relay, rpc, telemetry,
};
use crate::{audit, history, upkeep};
use contracts::StoreCondition;
use futures::future::{BoxFuture, join_all};
use futures::{FutureExt, TryFutureExt};
use std::sync::Arc;
use std::time::Duration;
use tokio_util::{sync::CancellationToken, task::TaskTracker};
use tonic::service::Routes;
use tonic::transport::{Server, ServerTlsConfig, server::TcpIncoming};

const PROBE: Duration = Duration::from_secs(2);
/// A balancer of connections, such as a Service of Kubernetes, can choose a replica only when one is opened.
const CONNECTION_AGE: Duration = Duration::from_secs(60);

pub struct Health {
    /// Whether the process can serve requests.
    pub is_ready: bool,
    /// What does not answer: the database, the broker, or a service.
    pub away: Vec<&'static str>,
    /// What is wrong with the store of a service that answers.
    pub troubles: Vec<String>,
}

pub struct Deployment {
    pub settings: Arc<Settings>,
    pub peers: Arc<Peers>,
    nodes: Vec<Arc<Node>>,
    bus: Arc<Bus>,
    tasks: TaskTracker,
    stopping: CancellationToken,
}

fn routes(node: &Arc<Node>) -> Routes {
    let of_every_service = upkeep::routes(node.clone(), rpc::feed::routes(node.clone(), Routes::default()));
    node.service.routes(node.clone(), of_every_service).prepare()
}

impl Deployment {
    /// Opens and migrates the stores of those of `services` that the settings select. They answer calls from within
    /// the process at once, but nothing runs in the background before [`Self::start`].
    pub async fn open(settings: Settings, services: &[&'static dyn Service]) -> Result<Self> {
        crate::use_ring_for_tls();
        let peers = Arc::new(Peers::new(&settings)?);
        let bus = Arc::new(Bus::new(&settings)?);
        let tasks = TaskTracker::new();
        let settings = Arc::new(settings);
        let mut nodes = Vec::new();
        if services.iter().any(|service| settings.runs(service.name())) {
            let keys = Arc::new(Keys::open(&settings.key_folder())?);
            let files = Files::open(&settings)?;
            let database = Database::open(&settings).await?;
            for &service in services.iter().filter(|service| settings.runs(service.name())) {
                let node = Arc::new(Node {
                    settings: settings.clone(),
                    keys: keys.clone(),
                    peers: peers.clone(),
                    files: files.clone(),
                    service,
                    database: database.clone(),
                    history: History::new(service.name(), services),
                    is_damaged: Default::default(),
                    turn: Default::default(),
                    waiting: Default::default(),
                    appended: Default::default(),
                    enqueued: Default::default(),
                    runtime: tokio::runtime::Handle::current(),
                    calls: tasks.clone(),
                });
                node.migrate().await?;
                node.upgrade_views().await?;
                peers.serve_locally(service.name(), routes(&node));
                nodes.push(node);
            }
        }
        Ok(Self { settings, peers, nodes, bus, tasks, stopping: CancellationToken::new() })
    }

    /// Whether the database that the settings name has a service's tables. Unlike [`Self::open`], it makes none.
    pub async fn has_tables(settings: &Settings) -> Result<bool> {
        crate::use_ring_for_tls();
        let database = Database::open(settings).await?;
        let service = SERVICES.into_iter().find(|service| settings.runs(service)).unwrap_or(SERVICES[0]);
        match database.reading(service).head().await {
            Err(error) if error.is_transient() => Err(error),
            head => Ok(head.is_ok()),
        }
    }

    pub fn nodes(&self) -> &[Arc<Node>] {
        &self.nodes
    }

    /// Starts relays, consumers and jobs, and the gRPC listener of a single service. `services` are all there are.
    pub async fn start(&self, services: &[&'static dyn Service]) -> Result<()> {
        if let Some(node) = self.nodes.first() {
            // Such a server is the only one, so every upload that it finds was interrupted.
            if self.settings.only.is_none() && self.settings.database.is_none() && self.settings.files.is_none() {
                node.files.sweep(Duration::ZERO).await?;
            }
            self.spawn(node.files.clone().keep_sweeping());
            if self.settings.audit_every > 0 {
                let period = Duration::from_secs(self.settings.audit_every.into());
                self.spawn(audit::in_the_background(self.nodes.clone(), period));
            }
        }
        for node in &self.nodes {
            if self.settings.only.is_some() {
                self.listen(node)?;
            }
            if services.iter().any(|other| other.consumes().contains(&node.name())) {
                self.spawn(relay::run(node.clone(), self.bus.clone()));
            }
            if !node.service.consumes().is_empty() {
                self.spawn(consumer::run(node.clone(), self.bus.clone()));
            }
            telemetry::start_at_zero(node.name());
            self.spawn(history::watch(node.clone()));
            self.spawn(jobs::run(node.clone()));
            if let Some(work) = node.service.background(node.clone())? {
                self.spawn(work);
            }
        }
        Ok(())
    }

    /// Background work is safe to drop at any point: whatever it has not committed is done again.
    fn spawn(&self, work: impl Future<Output = ()> + Send + 'static) {
        self.tasks.spawn(self.stopping.clone().run_until_cancelled_owned(work));
    }

    fn listen(&self, node: &Arc<Node>) -> Result<()> {
        if self.settings.broker.is_none() || node.token().is_empty() {
            return Err(Error::setting(
                "--only",
                "a single service needs a --broker, and service.token or token.key among its keys",
            ));
        }
        let address = self.settings.grpc_listen.unwrap_or_else(|| default_address(node.name(), 7100));
        let incoming = TcpIncoming::bind(address)
            .map_err(|cause| Error::setting("--grpc-listen", format!("cannot listen on {address}: {cause}")))?;
        let mut server = Server::builder()
            .max_connection_age(CONNECTION_AGE)
            .initial_stream_window_size(peers::CALL_WINDOW)
            .initial_connection_window_size(peers::CONNECTION_WINDOW);
        if let Some((authority, identity)) = peers::tls(&self.settings)? {
            server = server
                .tls_config(ServerTlsConfig::new().identity(identity).client_ca_root(authority))
                .map_err(|cause| Error::setting("--tls", cause))?;
        }
        self.tasks.spawn(
            server.add_routes(routes(node)).serve_with_incoming_shutdown(
                incoming.with_nodelay(Some(true)),
                self.stopping.clone().cancelled_owned(),
            ),
        );
        Ok(())
    }

    /// Takes no more calls, and waits a while for those in progress.
    pub async fn stop(&self) {
        self.stopping.cancel();
        self.tasks.close();
        drop(tokio::time::timeout(Duration::from_secs(20), self.tasks.wait()).await);
    }

    /// The other services that this process follows or is read by or, as a gateway, calls.
    fn needed_peers(&self) -> Vec<&'static str> {
        let is_linked = |name: &&str| {
            self.nodes
                .iter()
                .any(|node| node.service.consumes().contains(name) || node.history.readers().contains(name))
        };
        let needed = SERVICES.into_iter().filter(|name| self.nodes.is_empty() || is_linked(name));
        needed.filter(|name| !self.settings.runs(name)).collect()
    }

    /// A service needs only its database: without the broker, events go by gRPC.
    pub async fn health(&self) -> Health {
        // Each gives nothing if there is no answer.
        let mut probes: Vec<(&'static str, BoxFuture<Option<StoreCondition>>)> = Vec::new();
        let answered = |answer: Result<()>| answer.ok().map(|()| StoreCondition::default());
        if let Some(node) = self.nodes.first() {
            probes.push(("database", Box::pin(node.db().head().map_ok(drop).map(answered))));
            probes.push(("broker", Box::pin(self.bus.ready().map(answered))));
        }
        for name in self.needed_peers() {
            probes.push((name, Box::pin(self.peers.condition(name))));
        }
        let soon = |(name, probe)| tokio::time::timeout(PROBE, probe).map(move |answer| (name, answer.unwrap_or(None)));
        let mut conditions: Vec<_> = self.nodes.iter().map(|node| (node.name(), node.condition())).collect();
        let mut away = Vec::new();
        for (name, answer) in join_all(probes.into_iter().map(soon)).await {
            telemetry::note_dependency(name, answer.is_some());
            match answer {
                Some(condition) => conditions.push((name, condition)),
                None => away.push(name),
            }
        }
        let mut troubles = Vec::new();
        for (name, condition) in conditions {
            troubles.extend(condition.on_hold.then(|| format!("{name} is on hold")));
            troubles.extend(condition.damaged.then(|| format!("{name} has failed its audit")));
        }
        // The public archive must stay reachable whatever else is down, and so must the rest without the archive.
        let needs_one_of: &[&str] = if self.nodes.is_empty() { &["archive", "accounts"] } else { &["database"] };
        Health { is_ready: needs_one_of.iter().any(|name| !away.contains(name)), away, troubles }
    }

    /// In the OpenMetrics text format.
    pub async fn metrics(&self) -> String {
        self.health().await;
        let mut of_services = telemetry::registry();
        for node in &self.nodes {
            let measured = futures::future::join(jobs::measure(node), node.service.measure(node, &mut of_services));
            drop(tokio::time::timeout(Duration::from_secs(2), measured).await);
        }
        telemetry::render(&of_services)
    }

    /// Writes a consistent copy of the SQLite database, even while it is in use.
    pub async fn snapshot(&self, to: &std::path::Path) -> Result<()> {
        let node = self.nodes.first().filter(|node| !node.database.is_postgres());
        let node = node.ok_or_else(|| {
            Error::setting("--database", "back PostgreSQL up with pg_dump; docs/restores.md has the steps")
        })?;
        node.database.snapshot(to).await
    }
}
