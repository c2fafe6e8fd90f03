//! The log of every event, and the records that verdicts publish. It answers readers with no help from other services.

mod commands;
mod domain;
mod grpc;
mod log;
mod publication;
mod reactions;
mod records;
mod views;

use contracts::Envelope;
pub use log::create_key;
use platform::{Job, Node, Result, Service, Tx};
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
        views::project(tx.db(), events).await
    }

    fn consumes(&self) -> &'static [&'static str] {
        &["submissions", "checks", "calibration", "uncertainty", "committee", "accounts"]
    }

    async fn react(&self, tx: &mut Tx, event: &Envelope, bytes: &[u8]) -> Result<()> {
        reactions::react(tx, event, bytes)
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        reactions::publish(node, &job.subject).await
    }

    /// Its store holds nothing but the log; the failure shows in the metrics.
    async fn give_up(&self, _: &mut Tx, _: &Job, _: &str) -> Result<()> {
        Ok(())
    }

    fn migrations(&self) -> &'static [&'static str] {
        &[include_str!("migrations/0001_log_and_records.sql")]
    }

    fn read_tables(&self) -> &'static [&'static str] {
        &["entries", "hashes", "versions", "rankings"]
    }
}
