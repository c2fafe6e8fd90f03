//! Following a broker of WIS 2.0.
//!
//! The subscriber stores each message and then acknowledges it. The stored messages wait in queues, one for each
//! allowed host and one for what needs no download, so that no host holds up another or the broker.

mod queues;
mod session;
mod subscriber;

use super::commands::intake::{self, Intake};
use futures::future::BoxFuture;
use platform::{Node, Result};
use queues::Queues;
use std::sync::Arc;
use subscriber::Subscriber;

/// `None` unless a broker is named.
pub(crate) fn follow(node: Arc<Node>) -> Result<Option<BoxFuture<'static, ()>>> {
    let settings = &node.settings.feed;
    let Some(url) = &settings.wis2 else { return Ok(None) };
    let tls = intake::tls(settings)?;
    let subscriber = Subscriber::new(url, &settings.topics, tls.clone())?;
    let queues = Queues::new(Intake::new(settings, tls)?);
    Ok(Some(Box::pin(async move { session::follow_in_turn(&node, &subscriber, &queues).await })))
}
