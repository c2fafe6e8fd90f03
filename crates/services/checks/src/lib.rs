//! Screens every case by itself, and again whenever it changes. The findings advise; they never decide.

mod archive;
mod capacity;
mod commands;
mod domain;
mod evidence;
mod grpc;
mod messages;
mod network;
mod preview;
mod reactions;
mod screening;
mod views;

use contracts::{Envelope, Event};
use platform::{Job, Node, Result, Service, Tx};
use std::sync::Arc;
use tonic::service::Routes;

pub struct Checks;

#[async_trait::async_trait]
impl Service for Checks {
    fn name(&self) -> &'static str {
        "checks"
    }

    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes {
        grpc::routes(node, routes)
    }

    async fn project(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        views::project(tx, events).await
    }

    fn consumes(&self) -> &'static [&'static str] {
        &["submissions", "calibration", "observations"]
    }

    async fn react(&self, tx: &mut Tx, event: &Envelope, _: &[u8]) -> Result<()> {
        reactions::react(tx, event).await
    }

    async fn resume(&self, tx: &mut Tx, event: &Envelope) -> Result<()> {
        if let Some(Event::ChecksRequested(_)) = event.event {
            tx.enqueue(reactions::SCREEN, &event.stream);
        }
        Ok(())
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        reactions::screen(node, job).await
    }
}
