//! One replica at a time follows the broker, under the archive's one client id.
//!
//! The lease only saves work. If two overlap, the broker drops one, and a message that is stored twice counts once.

use super::queues::Queues;
use super::subscriber::Subscriber;
use crate::feed::domain::coverage::{Connection, Lease};
use crate::feed::views::status::Session;
use jiff::Timestamp;
use phrasebook::phrase;
use platform::{Backoff, Node, Result};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::watch;

/// In milliseconds: the time that the loss of a replica costs.
const LEASE: i64 = 6000;
const RENEWAL: Duration = Duration::from_secs(2);
const WHILE_WAITING: Duration = Duration::from_millis(500);

/// Takes the lease, or renews it with the holder's `connection`, and notes any gap. `None` if another replica has it.
async fn hold(node: &Node, holder: &str, connection: Option<&Connection>) -> Result<Option<Session>> {
    let is_anothers = |session: &Session| session.is_held(Timestamp::now()) && session.holder != holder;
    // Looking first keeps a replica that waits from writing.
    if is_anothers(&Session::get(node.db()).await?) {
        return Ok(None);
    }
    let mut tx = node.begin_own().await?;
    let mut session = Session::get(tx.db()).await?;
    if is_anothers(&session) {
        return Ok(None);
    }
    if session.client_id.is_empty() {
        // Every broker takes 23 letters and digits.
        session.client_id = format!("extrema{}", &platform::new_secret()[..16]);
    }
    let lease = match connection {
        None => Lease::Taken,
        Some(_) if session.holder == holder && session.is_held(tx.now) => Lease::Renewed,
        Some(_) => Lease::Lapsed,
    };
    let connection = connection.cloned().unwrap_or_default();
    let mut coverage = session.coverage(tx.db()).await?;
    for (gap, event) in coverage.advance(lease, &connection, tx.now) {
        tx.record(gap.as_str(), event).await?;
    }
    session.set_coverage(coverage);
    let named = &node.settings.feed.topics;
    // Once it is subscribed, it has given up the topics that are no longer named.
    session.topics.retain(|topic| !connection.is_subscribed && !named.contains(topic));
    session.topics.extend(named.iter().cloned());
    session.holder = holder.into();
    session.held_until = tx.now.as_millisecond() + LEASE;
    let fault = connection.last_failure.unwrap_or_else(|| phrase!("feed-broker-yet-to-answer"));
    session.set_fault((!connection.is_subscribed).then_some(fault));
    session.put(tx.db()).await?;
    tx.commit().await?;
    Ok(Some(session))
}

/// Returns once another replica has the lease.
async fn keep_holding(node: &Node, holder: &str, mut connection: watch::Receiver<Connection>) {
    loop {
        drop(tokio::time::timeout(RENEWAL, connection.changed()).await);
        let connection = connection.borrow_and_update().clone();
        match hold(node, holder, Some(&connection)).await {
            Ok(Some(_)) => {}
            Ok(None) => return,
            Err(error) => tracing::warn!(%error, "the lease on the feed could not be renewed"),
        }
    }
}

pub(super) async fn follow_in_turn(node: &Arc<Node>, subscriber: &Subscriber, queues: &Queues) {
    // A process with a database of its own has no replica, and need not wait for its own lease after a restart.
    let holder = if node.settings.database.is_none() { "embedded".into() } else { platform::new_id() };
    let mut backoff = Backoff::default();
    loop {
        match hold(node, &holder, None).await {
            Ok(Some(session)) => {
                backoff = Backoff::default();
                let (connection, seen) = watch::channel(Connection::default());
                tokio::select! {
                    () = keep_holding(node, &holder, seen) => {}
                    () = subscriber.run(node, queues, &session, &connection) => {}
                    () = queues.run(node) => {}
                }
            }
            Ok(None) => tokio::time::sleep(WHILE_WAITING).await,
            Err(error) => backoff.wait("taking the lease on the feed", &error).await,
        }
    }
}
