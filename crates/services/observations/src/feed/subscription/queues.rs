//! Working off the messages that the subscriber has stored.

use crate::feed::commands::intake::{self, Intake, Resolved};
use crate::feed::commands::{effects, legacy};
use crate::feed::tables::arrival::{self, Column};
use crate::feed::views::status::FeedCounts;
use crate::watch::views::records::RecordCache;
use jiff::Timestamp;
use platform::{Backoff, Node, Result, batches};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect};
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::Notify;
use tokio::task::{JoinError, JoinSet};

/// The name of the queue for messages that need no download. Each other queue has that of its host.
const NO_DOWNLOAD: &str = "";
/// Messages that one queue has in hand. It bounds the memory, however many are waiting.
const WINDOW: usize = 256;
/// For others to finish, so that they share a transaction.
const LINGER: Duration = Duration::from_millis(25);
/// For downloads that are due to be tried again.
const POLL: Duration = Duration::from_millis(500);

pub(super) struct Queues {
    intake: Arc<Intake>,
    record_cache: RecordCache,
    /// Each queue's, by its name.
    arrived: BTreeMap<String, Notify>,
}

#[derive(FromQueryResult)]
struct Due {
    id: String,
}

/// What a queue has in hand.
#[derive(Default)]
struct Window {
    ids: HashSet<String>,
    running: JoinSet<Result<Resolved>>,
}

impl Window {
    /// The first that has finished, and those that do soon after it.
    async fn finished(&mut self, first: std::result::Result<Result<Resolved>, JoinError>) -> Result<Vec<Resolved>> {
        let mut joined = vec![first];
        let until = tokio::time::Instant::now() + LINGER;
        while let Ok(Some(next)) = tokio::time::timeout_at(until, self.running.join_next()).await {
            joined.push(next);
        }
        joined.into_iter().map(|one| one.map_err(platform::Error::internal)?).collect()
    }
}

impl Queues {
    pub(super) fn new(intake: Intake) -> Self {
        let arrived = intake.hosts().chain([NO_DOWNLOAD.into()]).map(|queue| (queue, Notify::new())).collect();
        Self { intake: intake.into(), record_cache: RecordCache::default(), arrived }
    }

    /// They are durable when this returns.
    pub(super) async fn store(&self, node: &Node, messages: &[(String, Vec<u8>)]) -> Result<()> {
        let rows =
            messages.iter().map(|(topic, payload)| self.intake.arrival(topic.clone(), payload.clone())).collect();
        let tx = node.begin_own().await?;
        tx.db().insert_new(arrival::Entity, rows).await?;
        let last_message_at = Some(contracts::time::write(tx.now));
        FeedCounts { last_message_at, ..FeedCounts::get(tx.db()).await? }.put(tx.db()).await?;
        tx.commit().await?;
        for queue in self.arrived.values() {
            queue.notify_one();
        }
        Ok(())
    }

    pub(super) async fn run(&self, node: &Arc<Node>) {
        let run = async |queue: &str| {
            let mut backoff = Backoff::default();
            while let Err(error) = self.work(node, queue, &mut backoff).await {
                backoff.wait("taking in the feed's messages", &error).await;
            }
        };
        futures::future::join_all(self.arrived.keys().map(|queue| run(queue))).await;
    }

    /// The messages of a host that is no longer allowed go to [`NO_DOWNLOAD`], to be refused.
    async fn readmit(&self, node: &Node) -> Result<()> {
        let strays = Column::Lane.is_not_in(self.arrived.keys().cloned());
        let tx = node.begin_own().await?;
        tx.db()
            .update(arrival::Entity::update_many().col_expr(Column::Lane, NO_DOWNLOAD.into()).filter(strays))
            .await?;
        tx.commit().await
    }

    /// It ends only with an error, after which all that it had in hand is begun again.
    async fn work(&self, node: &Arc<Node>, queue: &str, backoff: &mut Backoff) -> Result<()> {
        if queue == NO_DOWNLOAD {
            self.readmit(node).await?;
        }
        let mut window = Window::default();
        loop {
            if window.ids.len() <= WINDOW / 2 {
                self.top_up(node, queue, &mut window).await?;
            }
            let first = tokio::select! {
                biased;
                Some(first) = window.running.join_next() => first,
                _ = tokio::time::timeout(POLL, self.arrived[queue].notified()) => continue,
            };
            let mut finished = window.finished(first).await?;
            legacy::link(node, &mut finished).await?;
            effects::apply(node, &finished).await?;
            for (arrival, _) in finished {
                window.ids.remove(&arrival.id);
            }
            *backoff = Backoff::default();
        }
    }

    async fn top_up(&self, node: &Arc<Node>, queue: &str, window: &mut Window) -> Result<()> {
        let db = node.db();
        let is_due = Column::Due.lte(Timestamp::now().as_millisecond());
        let due = arrival::Entity::find().filter(Column::Lane.eq(queue)).filter(is_due).order_by_asc(Column::Due);
        let due: Vec<Due> = db.rows(&db.aimed(due.select_only().column(Column::Id).limit(WINDOW as u64))).await?;
        let new: Vec<String> = due.into_iter().map(|due| due.id).filter(|id| !window.ids.contains(id)).collect();
        if new.is_empty() {
            return Ok(());
        }
        let records = self.record_cache.get(node).await?;
        for some in batches(new) {
            let arrivals = db.all(arrival::Entity::find().filter(Column::Id.is_in(some))).await?;
            window.ids.extend(arrivals.iter().map(|arrival| arrival.id.clone()));
            for opened in intake::open(node, arrivals).await? {
                let node = node.clone();
                let intake = self.intake.clone();
                let records = records.clone();
                window.running.spawn(async move { intake.resolve(&node, opened, &records).await });
            }
        }
        Ok(())
    }
}
