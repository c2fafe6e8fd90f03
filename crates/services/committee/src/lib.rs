//! The human part of a case: its committee, their requests, discussion and ballots, and the rapporteur's verdict.

mod commands;
mod domain;
mod grpc;
mod messages;
mod reactions;
mod views;

use contracts::Envelope;
use platform::{Job, Node, Result, Service, Tx};
use std::sync::Arc;
use tonic::service::Routes;

pub struct Committee;

#[async_trait::async_trait]
impl Service for Committee {
    fn name(&self) -> &'static str {
        "committee"
    }

    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes {
        grpc::routes(node, routes)
    }

    async fn project(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        views::project(tx, events).await
    }

    /// The first version stored what a case waits for as a sentence.
    fn views_version(&self) -> u32 {
        2
    }

    fn consumes(&self) -> &'static [&'static str] {
        reactions::SOURCES
    }

    async fn receive(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        tx.prefetch(events.iter().map(|event| event.stream.as_str()).collect::<Vec<_>>()).await
    }

    async fn react(&self, tx: &mut Tx, event: &Envelope, _: &[u8]) -> Result<()> {
        reactions::react(tx, event).await
    }

    async fn resume(&self, tx: &mut Tx, event: &Envelope) -> Result<()> {
        reactions::resume(tx, event)
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        reactions::close_at_deadline(node, &job.subject).await
    }
}
