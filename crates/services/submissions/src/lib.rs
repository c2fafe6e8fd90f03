//! Cases, with their stations, instruments and evidence files, and each organisation's layouts for those files. This
//! service also decides who may see a case.

mod commands;
mod domain;
mod grpc;
mod messages;
mod reactions;
mod views;

use contracts::Envelope;
use platform::{Node, Result, Service, Tx};
use std::sync::Arc;
use tonic::service::Routes;

pub struct Submissions;

#[async_trait::async_trait]
impl Service for Submissions {
    fn name(&self) -> &'static str {
        "submissions"
    }

    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes {
        grpc::routes(node, routes)
    }

    async fn project(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        views::layouts::project(tx.db(), events).await?;
        views::cases::project(tx, events).await
    }

    fn views_version(&self) -> u32 {
        2
    }

    fn consumes(&self) -> &'static [&'static str] {
        &["observations"]
    }

    async fn react(&self, tx: &mut Tx, event: &Envelope, _: &[u8]) -> Result<()> {
        reactions::react(tx.db(), event).await
    }
}
