//! The reference network: stations and series that no claimant chose, and the slice of them that a case needs. The
//! live feed adds to it, and its values that challenge a record become candidates.
//!
//! A load's events name its files by hash. Its values are no events, and lie in compressed blocks. Nor are the feed's.

mod audit;
mod commands;
mod domain;
mod feed;
mod grpc;
mod messages;
mod migrations;
mod reactions;
mod tables;
mod views;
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
        views::loads::project(tx.db(), events).await?;
        views::gaps::project(tx.db(), events).await?;
        views::candidates::project(tx, events).await
    }

    async fn resume(&self, tx: &mut Tx, event: &Envelope) -> Result<()> {
        reactions::resume(tx, event).await
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        match job.kind.as_str() {
            reactions::PURGE => reactions::purge(node, &job.subject).await,
            feed::files::RESTORED => feed::files::after_a_restore(node, &job.subject).await,
            reactions::GIVE_UP => reactions::give_up_if_lost(node, &job.subject).await,
            watch::watched::WATCH => watch::reconcile(node, &job.subject).await,
            watch::WAKE => watch::wake(node, &job.subject).await,
            feed::expiry::EXPIRE => feed::expiry::expire(node).await,
            unknown => Err(Error::unavailable(format!("the job {unknown} is of a later version of Extrema"))),
        }
    }

    fn background(&self, node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
        feed::follow(node)
    }

    async fn measure(&self, node: &Node, metrics: &mut Registry) -> Result<()> {
        views::feed::measure(node, metrics).await
    }

    /// No case is its subject; the failure shows in the metrics.
    async fn give_up(&self, _: &mut Tx, _: &Job, _: &phrasebook::Phrase) -> Result<()> {
        Ok(())
    }

    async fn audit(&self, db: Db<'_>, audit: &mut Audit) -> Result<()> {
        audit::blocks(db, audit).await
    }

    fn migrations(&self, tables: Tables) -> Vec<Box<dyn MigrationTrait>> {
        migrations::all(tables)
    }

    async fn copy_bulk_tables(&self, from: Db<'_>, to: Db<'_>) -> Result<()> {
        to.copy::<tables::part::Entity>(from).await?;
        to.copy::<tables::site::Entity>(from).await?;
        to.copy::<tables::arrival::Entity>(from).await?;
        to.copy::<tables::granule::Entity>(from).await?;
        to.copy::<tables::report::Entity>(from).await?;
        to.copy::<tables::reject::Entity>(from).await?;
        to.copy::<tables::block::Entity>(from).await
    }
}
