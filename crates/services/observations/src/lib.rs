//! Stations' observations that no claimant chose. The service has three parts, and each uses only those before it:
//!
//! - `network` keeps stations and their values, and cuts the slice of them that a case needs.
//! - `watch` makes candidates of the values that challenge a record.
//! - `feed` follows WIS 2.0. It stores what comes in the network, and tells the watch.

mod feed;
mod grpc;
mod migrations;
mod network;
mod watch;

use contracts::Envelope;
use futures::future::BoxFuture;
use platform::{Audit, Db, Error, Job, Node, Result, Service, Tables, Tx};
use prometheus_client::registry::Registry;
use sea_orm_migration::MigrationTrait;
use std::sync::Arc;
use tonic::service::Routes;

pub struct Observations;

#[async_trait::async_trait]
impl Service for Observations {
    fn name(&self) -> &'static str {
        "observations"
    }

    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes {
        grpc::routes(node, routes)
    }

    async fn project(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        network::views::loads::project(tx.db(), events).await?;
        feed::views::gaps::project(tx.db(), events).await?;
        watch::views::candidates::project(tx, events).await
    }

    fn views_version(&self) -> u32 {
        2
    }

    async fn resume(&self, tx: &mut Tx, event: &Envelope) -> Result<()> {
        feed::reactions::resume(tx, event);
        network::reactions::resume(tx, event).await
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        match job.kind.as_str() {
            network::reactions::PURGE => network::reactions::purge(node, &job.subject).await,
            network::reactions::WITHDRAW_IF_LOST => network::reactions::withdraw_if_lost(node, &job.subject).await,
            watch::reactions::RECONCILE => watch::reactions::reconcile(node, &job.subject).await,
            watch::reactions::WAKE => watch::reactions::wake(node, &job.subject).await,
            feed::commands::expiry::EXPIRE => feed::commands::expiry::expire(node).await,
            feed::reactions::RESTORED => feed::commands::files::after_a_restore(node, &job.subject).await,
            job => Err(Error::unavailable(format!("the job {job} is of a later version of Extrema"))),
        }
    }

    fn background(&self, node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
        feed::subscription::follow(node)
    }

    async fn measure(&self, node: &Node, metrics: &mut Registry) -> Result<()> {
        feed::views::status::measure(node, metrics).await
    }

    /// No case is its subject; the failure shows in the metrics.
    async fn give_up(&self, _: &mut Tx, _: &Job, _: &phrasebook::Phrase) -> Result<()> {
        Ok(())
    }

    async fn audit(&self, db: Db<'_>, audit: &mut Audit) -> Result<()> {
        network::audit::blocks(db, audit).await
    }

    fn migrations(&self, tables: Tables) -> Vec<Box<dyn MigrationTrait>> {
        migrations::all(tables)
    }

    async fn copy_bulk_tables(&self, from: Db<'_>, to: Db<'_>) -> Result<()> {
        network::copy_tables(from, to).await?;
        feed::copy_tables(from, to).await
    }
}
