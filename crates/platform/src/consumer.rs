//! Applies the events of other services exactly once, and in each producer's order.

use crate::bus::Bus;
use crate::store::MAX_BATCH;
use crate::telemetry::METRICS;
use crate::{Backoff, Error, Node, Result};
use contracts::{Batch, Bookmark, Envelope, FeedQuery, Heading, feed_client::FeedClient};
use futures::{StreamExt, stream::BoxStream};
use prost::Message;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::Notify;

/// How often each producer is asked while the bus is away.
const WITHOUT_THE_BUS: Duration = Duration::from_millis(500);

async fn subscribe(node: &Node, bus: &Bus) -> BoxStream<'static, Batch> {
    let mut backoff = Backoff::default();
    loop {
        match bus.subscribe(node.name(), node.service.consumes()).await {
            Ok(batches) => return batches,
            Err(error) => backoff.wait("subscribing to the bus", &error).await,
        }
    }
}

/// Follows the bus. Whatever it cannot apply, it leaves to the producer's catch-up task.
pub(crate) async fn run(node: Arc<Node>, bus: Arc<Bus>) {
    let producers = node.service.consumes();
    let behind: HashMap<&str, Notify> = producers.iter().map(|&producer| (producer, Notify::new())).collect();
    let ask_all = || behind.values().for_each(Notify::notify_one);
    let follow = async {
        loop {
            let mut subscribing = std::pin::pin!(subscribe(&node, &bus));
            let mut arrivals = loop {
                match tokio::time::timeout(WITHOUT_THE_BUS, &mut subscribing).await {
                    Ok(batches) => break batches.ready_chunks(64),
                    Err(_) => ask_all(),
                }
            };
            ask_all();
            while let Some(batches) = arrivals.next().await {
                for batch in joined(batches) {
                    if !node.is_news(&batch) || node.apply(&batch).await != Ok(true) {
                        behind[batch.producer.as_str()].notify_one();
                    }
                }
            }
        }
    };
    let catch_up = behind.iter().map(|(producer, asked)| keep_up(&node, producer, asked));
    futures::future::join(follow, futures::future::join_all(catch_up)).await.0
}

/// Joins the batches that continue each other, so that a backlog takes few transactions.
fn joined(mut batches: Vec<Batch>) -> Vec<Batch> {
    batches.sort_by(|a, b| (&a.producer, a.first).cmp(&(&b.producer, b.first)));
    batches.dedup_by(|next, kept| {
        let continues = next.producer == kept.producer
            && next.first == kept.first + kept.envelopes.len() as u64
            && kept.envelopes.last().is_some_and(|last| id_of(last).is_ok_and(|id| id == next.previous_id))
            && kept.envelopes.len() < 500
            && kept.encoded_len() + next.encoded_len() <= MAX_BATCH;
        if continues {
            kept.envelopes.append(&mut next.envelopes);
            kept.head = next.head;
        }
        continues
    });
    batches
}

async fn keep_up(node: &Node, producer: &str, asked: &Notify) {
    let period = Some(node.settings.catch_up).filter(|&seconds| seconds > 0).map_or(Duration::MAX, Duration::from_secs);
    loop {
        drop(tokio::time::timeout(period, asked.notified()).await);
        let mut backoff = Backoff::default();
        while let Err(error) = node.catch_up(producer).await {
            backoff.wait(&format!("catching up with {producer}"), &error).await;
        }
    }
}

fn id_of(envelope: &[u8]) -> Result<String> {
    Ok(Heading::decode(envelope)?.id)
}

/// Whether a batch that has no gap before it is of the history that a bookmark is in. An earlier release gives no ids.
fn agrees(batch: &Batch, bookmark: &Bookmark) -> Result<bool> {
    if bookmark.event_id.is_empty() {
        return Ok(true);
    }
    if batch.first == bookmark.sequence + 1 {
        return Ok(batch.previous_id.is_empty() || batch.previous_id == bookmark.event_id);
    }
    match batch.envelopes.get((bookmark.sequence - batch.first) as usize) {
        Some(same_place) => Ok(id_of(same_place)? == bookmark.event_id),
        // It ends before the bookmark, and ids sort by time.
        None => Ok(id_of(batch.envelopes.last().map_or(&[][..], Vec::as_slice))? < bookmark.event_id),
    }
}

impl Node {
    /// The broker outlives a restore, so for anything older than this process only the producer can vouch.
    fn is_news(&self, batch: &Batch) -> bool {
        let first = batch.envelopes.first().and_then(|bytes| Heading::decode(&bytes[..]).ok());
        first.is_some_and(|first| contracts::time::read(&first.time).is_ok_and(|time| time >= self.history.since()))
    }

    /// Applies everything that `producer` had stored when this was called.
    pub async fn catch_up(&self, producer: &str) -> Result<()> {
        let mut target = None;
        loop {
            let Bookmark { sequence: after, event_id: after_id } = self.db().bookmark(producer).await?;
            if target.is_some_and(|target| after >= target) {
                return Ok(());
            }
            // Releases up to 0.2.0 stored events of any size.
            let mut feed =
                FeedClient::new(self.peers.link(producer, &self.token())).max_decoding_message_size(usize::MAX);
            let batch = feed.read(FeedQuery { producer: producer.into(), after, after_id }).await?.into_inner();
            target.get_or_insert(batch.head);
            self.apply(&batch).await?;
            METRICS.catch_ups.get_or_create(&[("consumer", self.name().into())]).inc_by(batch.envelopes.len() as u64);
        }
    }

    /// Ignores what it has seen. Gives false, and does nothing, if the batch comes after a gap or is of another history.
    async fn apply(&self, batch: &Batch) -> Result<bool> {
        let last = (batch.first + batch.envelopes.len() as u64).saturating_sub(1);
        let lag = |cursor: u64| {
            let labels = [("consumer", self.name().into()), ("producer", batch.producer.clone())];
            METRICS.lag.get_or_create(&labels).set(batch.head.saturating_sub(cursor) as i64);
        };
        if batch.envelopes.is_empty() {
            lag(last);
            return Ok(true);
        }
        let mut tx = self.begin_own().await?;
        let bookmark = tx.db().bookmark(&batch.producer).await?;
        let cursor = bookmark.sequence;
        lag(cursor);
        if batch.first > cursor + 1 || !agrees(batch, &bookmark)? {
            return Ok(false);
        }
        if last <= cursor {
            return Ok(true);
        }
        let fresh = &batch.envelopes[(cursor + 1 - batch.first) as usize..];
        let events = fresh.iter().map(|bytes| Ok(Envelope::decode(&bytes[..])?)).collect::<Result<Vec<_>>>()?;
        for (event, sequence) in events.iter().zip(cursor + 1..) {
            if (event.sequence, &event.producer) != (sequence, &batch.producer) {
                return Err(Error::internal(format!("a batch of {} does not hold what it says", batch.producer)));
            }
            // Skipping an event of a later version would lose it; this replica waits for its own upgrade.
            if event.event.is_none() {
                return Err(Error::unavailable(format!(
                    "event {sequence} of {} is of a later version of Extrema",
                    batch.producer
                )));
            }
        }
        self.service.receive(&mut tx, &events).await?;
        for (event, bytes) in events.iter().zip(fresh) {
            tx.follow(event);
            self.service.react(&mut tx, event, bytes).await?;
        }
        let event_id = events.last().map(|event| event.id.clone()).unwrap_or_default();
        tx.db().advance(&batch.producer, Bookmark { sequence: last, event_id }).await?;
        tx.commit().await?;
        lag(last);
        Ok(true)
    }
}
