//! What a service provides, and what it is given to run with.

use crate::keys::Keys;
use crate::store::Database;
use crate::{Audit, Db, Files, History, Job, Peers, Reader, Result, Settings, Sums, Tables, Tx};
use contracts::{Envelope, WorkFailed};
use futures::future::BoxFuture;
use phrasebook::Phrase;
use prometheus_client::registry::Registry;
use sea_orm_migration::MigrationTrait;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use tokio::sync::{Mutex, Notify};
use tokio_util::task::TaskTracker;
use tonic::service::Routes;

#[async_trait::async_trait]
pub trait Service: Send + Sync {
    fn name(&self) -> &'static str;

    /// Adds its gRPC API.
    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes;

    /// Brings the read tables up to date with its own new events. A rebuild replays them all through here.
    async fn project(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()>;

    /// Raised when [`Self::project`] makes something new of old events. The read tables are then rebuilt at the start.
    fn views_version(&self) -> u32 {
        1
    }

    /// Can refuse that rebuild, which nobody has asked for.
    async fn admit_upgrade(&self, _db: Db<'_>) -> Result<()> {
        Ok(())
    }

    /// The services whose events it reacts to.
    fn consumes(&self) -> &'static [&'static str] {
        &[]
    }

    /// Called once for each batch of their events, for what is cheaper to read or write together.
    async fn receive(&self, _tx: &mut Tx, _events: &[Envelope]) -> Result<()> {
        Ok(())
    }

    /// Then called for each event, with the bytes that its producer stored. It may append and ask for jobs.
    async fn react(&self, _tx: &mut Tx, _event: &Envelope, _bytes: &[u8]) -> Result<()> {
        Ok(())
    }

    /// Does a job. After a crash it may be done again, so it must recognise its own earlier result.
    async fn work(&self, _node: &Node, _job: &Job) -> Result<()> {
        Ok(())
    }

    /// Whether it may take lost events back from the log and go on, with no word from the operator.
    fn recovers_by_itself(&self) -> bool {
        true
    }

    /// Makes up for what was lost together with an event that has been taken back, such as its job. It must not append.
    async fn resume(&self, _tx: &mut Tx, _event: &Envelope) -> Result<()> {
        Ok(())
    }

    /// Makes it known that a job keeps failing: by default, on the case that is its subject.
    async fn give_up(&self, tx: &mut Tx, job: &Job, cause: &Phrase) -> Result<()> {
        tx.record(&job.subject, WorkFailed { cause_phrase: Some(cause.clone()), ..Default::default() }).await
    }

    /// What it does for as long as it runs, beside its jobs. That may be dropped at any point.
    fn background(&self, _node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
        Ok(None)
    }

    /// Adds metrics of its own, each time that they are asked for.
    async fn measure(&self, _node: &Node, _metrics: &mut Registry) -> Result<()> {
        Ok(())
    }

    /// For its own tables, oldest first. What a release has shipped never changes.
    fn migrations(&self, _tables: Tables) -> Vec<Box<dyn MigrationTrait>> {
        Vec::new()
    }

    /// For a transfer to another database: the tables that no rebuild can restore.
    async fn copy_bulk_tables(&self, _from: Db<'_>, _to: Db<'_>) -> Result<()> {
        Ok(())
    }

    /// For an audit, which sums its shelves of views by itself: the tables that [`Self::empty_read_tables`] empties.
    async fn sum_read_tables(&self, _db: Db<'_>, _sums: &mut Sums) -> Result<()> {
        Ok(())
    }

    /// Adds to an audit what a replay of the events cannot show.
    async fn audit(&self, _db: Db<'_>, _audit: &mut Audit) -> Result<()> {
        Ok(())
    }

    /// Before a rebuild, which empties its shelves of views by itself.
    async fn empty_read_tables(&self, _db: Db<'_>) -> Result<()> {
        Ok(())
    }
}

/// One running service.
pub struct Node {
    pub settings: Arc<Settings>,
    pub keys: Arc<Keys>,
    pub peers: Arc<Peers>,
    pub files: Files,
    pub(crate) service: &'static dyn Service,
    pub(crate) database: Database,
    pub(crate) history: History,
    /// By the last audit.
    pub(crate) is_damaged: AtomicBool,
    pub(crate) turn: Mutex<()>,
    pub(crate) waiting: Mutex<Vec<crate::store::Waiting>>,
    pub(crate) appended: Notify,
    pub(crate) enqueued: Notify,
    pub(crate) runtime: tokio::runtime::Handle,
    /// The calls in progress, which a shutdown waits for.
    pub(crate) calls: TaskTracker,
}

impl Node {
    pub fn name(&self) -> &'static str {
        self.service.name()
    }

    /// For reading.
    pub fn db(&self) -> Db<'_> {
        self.database.reading(self.name())
    }

    pub fn reader(&self) -> Reader {
        Reader { database: self.database.clone(), service: self.name() }
    }

    /// With which it calls other services in its own name.
    pub fn token(&self) -> String {
        self.keys.service_token()
    }

    /// A case as `token` may see it. The submissions service alone decides who may.
    pub async fn case(&self, token: &str, id: &str) -> Result<contracts::Case> {
        Ok(self.peers.submissions(token).get_case(contracts::Id { id: id.into() }).await?.into_inner())
    }

    /// Who has a part in a case, and whether it is closed. The committee service knows.
    pub async fn parties(&self, id: &str) -> Result<contracts::Parties> {
        Ok(self.peers.committee(&self.token()).get_parties(contracts::Id { id: id.into() }).await?.into_inner())
    }
}
