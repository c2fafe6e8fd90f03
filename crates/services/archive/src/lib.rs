//! The log of every event, and the records that verdicts publish. It answers readers with no help from other services.

mod commands;
mod domain;
mod grpc;
mod log;
mod messages;
mod migrations;
mod reactions;
mod tables;
mod views;

use contracts::Envelope;
use futures::future::BoxFuture;
pub use log::key::create_key;
pub use log::rotation::{prepare_key, rotate_key};
use phrasebook::Phrase;
use platform::{Audit, Db, Job, Node, Result, Service, Sums, Tables, Tx};
use sea_orm_migration::MigrationTrait;
use std::sync::Arc;
use tonic::service::Routes;

pub struct Archive;

#[async_trait::async_trait]
impl Service for Archive {
    fn name(&self) -> &'static str {
        "archive"
    }

    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes {
        grpc::routes(node, routes)
    }

    async fn project(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        views::projection::project(tx.db(), events).await
    }

    /// The first version stored a record's flags as sentences, and the second had nothing to filter or count by.
    fn views_version(&self) -> u32 {
        3
    }

    async fn admit_upgrade(&self, db: Db<'_>) -> Result<()> {
        log::leaves::admit_rebuild(db).await
    }

    fn consumes(&self) -> &'static [&'static str] {
        &["submissions", "checks", "calibration", "uncertainty", "committee", "accounts", "observations"]
    }

    async fn react(&self, tx: &mut Tx, event: &Envelope, bytes: &[u8]) -> Result<()> {
        reactions::react(tx, event, bytes);
        Ok(())
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        reactions::publish(node, &job.subject).await
    }

    fn background(&self, node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
        log::witnesses::keep_cosigned(node)
    }

    /// Its store holds nothing but the log; the failure shows in the metrics.
    async fn give_up(&self, _: &mut Tx, _: &Job, _: &Phrase) -> Result<()> {
        Ok(())
    }

    fn migrations(&self, tables: Tables) -> Vec<Box<dyn MigrationTrait>> {
        migrations::all(tables)
    }

    async fn sum_read_tables(&self, db: Db<'_>, sums: &mut Sums) -> Result<()> {
        tables::sum(db, sums).await
    }

    async fn audit(&self, db: Db<'_>, audit: &mut Audit) -> Result<()> {
        log::leaves::audit(db, audit).await
    }

    async fn empty_read_tables(&self, db: Db<'_>) -> Result<()> {
        tables::empty(db).await
    }
}
