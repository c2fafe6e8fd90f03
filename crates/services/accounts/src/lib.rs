//! People, their roles and credentials, and their inboxes.
//!
//! Names, addresses and credentials are kept in tables of their own and never in events, so that they can be
//! corrected or erased. Only the grant of roles is an event.

mod commands;
mod domain;
mod grpc;
mod mail;
mod messages;
mod provider;
mod reactions;
mod views;

use commands::{invitation_mail, reset_mail};
use contracts::Envelope;
use futures::future::BoxFuture;
use phrasebook::Phrase;
use platform::{Job, Node, Result, Service, Tx};
use prometheus_client::registry::Registry;
use std::sync::Arc;
use tonic::service::Routes;

pub struct Accounts;

#[async_trait::async_trait]
impl Service for Accounts {
    fn name(&self) -> &'static str {
        "accounts"
    }

    fn routes(&self, node: Arc<Node>, routes: Routes) -> Routes {
        grpc::routes(node, routes)
    }

    async fn project(&self, _: &mut Tx, _: &[Envelope]) -> Result<()> {
        Ok(())
    }

    fn consumes(&self) -> &'static [&'static str] {
        &["committee", "observations", "calibration"]
    }

    async fn receive(&self, tx: &mut Tx, events: &[Envelope]) -> Result<()> {
        reactions::receive(tx, events).await
    }

    async fn resume(&self, tx: &mut Tx, event: &Envelope) -> Result<()> {
        commands::account::resume(tx, event).await
    }

    /// Its events do not hold who may sign in, so somebody has to go through what a restore has undone.
    fn recovers_by_itself(&self) -> bool {
        false
    }

    async fn work(&self, node: &Node, job: &Job) -> Result<()> {
        match job.kind.as_str() {
            invitation_mail::SEND_INVITATION => invitation_mail::send_again(node, &job.subject).await,
            reset_mail::SEND_RESET => reset_mail::send(node, &job.subject).await,
            _ => reactions::send_notices(node, &job.subject).await,
        }
    }

    /// There is nothing to do but to refuse a setting that cannot be used.
    fn background(&self, node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
        platform::outside::private_authorities(&node.settings)?;
        mail::Mailer::of(&node.settings)?;
        provider::Provider::all(&node.settings).map(|_| None)
    }

    async fn measure(&self, _: &Node, metrics: &mut Registry) -> Result<()> {
        mail::measure(metrics);
        Ok(())
    }

    /// The notices stay in the inbox; the failure shows in the metrics.
    async fn give_up(&self, _: &mut Tx, _: &Job, _: &Phrase) -> Result<()> {
        Ok(())
    }
}
