//! Whether the feed is alive. What is counted here is the same on every replica, and outlasts a restart.

use super::gaps;
use crate::feed::domain::coverage::Coverage;
use crate::feed::tables::arrival;
use contracts::{Cause, FeedStatus, Named, Nothing, RejectCount, present, time};
use jiff::Timestamp;
use phrasebook::{Phrase, phrase};
use platform::{Caller, Db, Error, Node, Result, Shelf};
use prometheus_client::metrics::counter::{ConstCounter, Counter};
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::registry::Registry;
use prost::Message;
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QuerySelect};
use std::collections::BTreeMap;

const COUNTS: Shelf<FeedCounts> = Shelf::private("feed tally");
const SESSION: Shelf<Session> = Shelf::private("feed session");

#[derive(Message)]
pub(crate) struct FeedCounts {
    #[prost(string, optional, tag = 1)]
    pub(crate) last_message_at: Option<String>,
    #[prost(double, optional, tag = 2)]
    pub(crate) lag_seconds: Option<f64>,
    #[prost(uint64, tag = 3)]
    pub(crate) used: u64,
    #[prost(uint64, tag = 4)]
    pub(crate) duplicates: u64,
    #[prost(uint64, tag = 5)]
    pub(crate) unplaced: u64,
    /// By cause.
    #[prost(btree_map = "int32, uint64", tag = 6)]
    pub(crate) rejects: BTreeMap<i32, u64>,
}

impl FeedCounts {
    pub(crate) async fn get(db: Db<'_>) -> Result<Self> {
        Ok(COUNTS.get(db, "").await?.unwrap_or_default())
    }

    pub(crate) async fn put(&self, db: Db<'_>) -> Result<()> {
        COUNTS.put(db, "", "", self).await
    }
}

/// The archive has one with the broker, which one replica at a time holds.
#[derive(Clone, Message)]
pub(crate) struct Session {
    #[prost(string, tag = 1)]
    pub(crate) client_id: String,
    /// Those that the broker may have a subscription to.
    #[prost(string, repeated, tag = 2)]
    pub(crate) topics: Vec<String>,
    #[prost(string, tag = 3)]
    pub(crate) holder: String,
    /// In milliseconds since 1970.
    #[prost(int64, tag = 4)]
    pub(crate) held_until: i64,
    /// Why the holder is not subscribed.
    #[prost(message, optional, tag = 10)]
    fault: Option<Phrase>,
    /// The same as text, while a replica of an earlier release is the holder.
    #[prost(string, tag = 5)]
    legacy_fault: String,
    /// These four are its [`Coverage`]. The time is in milliseconds since 1970.
    #[prost(int64, optional, tag = 6)]
    covered_until: Option<i64>,
    #[prost(string, optional, tag = 7)]
    gap: Option<String>,
    #[prost(uint64, tag = 8)]
    failures: u64,
    #[prost(bool, tag = 9)]
    had_qos_zero: bool,
}

impl Session {
    pub(crate) async fn get(db: Db<'_>) -> Result<Self> {
        Ok(SESSION.get(db, "").await?.unwrap_or_default())
    }

    pub(crate) async fn put(&self, db: Db<'_>) -> Result<()> {
        SESSION.put(db, "", "", self).await
    }

    pub(crate) async fn coverage(&self, db: Db<'_>) -> Result<Coverage> {
        let until = match self.covered_until {
            Some(until) => Some(Timestamp::from_millisecond(until).map_err(Error::damaged)?),
            // Release 0.2.0 noted no more than its last message.
            None => FeedCounts::get(db).await?.last_message_at.as_deref().map(time::read).transpose()?,
        };
        Ok(Coverage {
            until,
            gap: self.gap.clone().map(Into::into),
            failures: self.failures,
            had_qos_zero: self.had_qos_zero,
        })
    }

    pub(crate) fn set_coverage(&mut self, coverage: Coverage) {
        self.covered_until = coverage.until.map(Timestamp::as_millisecond);
        self.gap = coverage.gap.map(Into::into);
        self.failures = coverage.failures;
        self.had_qos_zero = coverage.had_qos_zero;
    }

    pub(crate) fn set_fault(&mut self, fault: Option<Phrase>) {
        self.fault = fault;
        self.legacy_fault.clear();
    }

    /// Why the archive is not subscribed. `None` if it is.
    fn fault_at(self, now: Timestamp) -> Option<Phrase> {
        if !self.is_held(now) {
            return Some(phrase!("feed-not-followed"));
        }
        self.fault.or(present::<String>(self.legacy_fault).map(Phrase::verbatim))
    }

    pub(crate) fn is_held(&self, now: Timestamp) -> bool {
        self.held_until > now.as_millisecond()
    }
}

#[derive(FromQueryResult)]
struct Counted {
    count: i64,
}

async fn current(node: &Node) -> Result<FeedStatus> {
    let db = node.db();
    let counts = FeedCounts::get(db).await?;
    let session = Session::get(db).await?;
    let count = arrival::Entity::find().select_only().expr_as(arrival::Column::Id.count(), "count");
    let waiting: Vec<Counted> = db.rows(&db.aimed(count)).await?;
    let rejected =
        |&(cause, _): &(i32, &str)| RejectCount { cause, count: counts.rejects.get(&cause).copied().unwrap_or(0) };
    let mut status = FeedStatus {
        rejects: Cause::NAMES.iter().map(rejected).collect(),
        last_message_at: counts.last_message_at,
        lag_seconds: counts.lag_seconds,
        waiting: waiting.first().map_or(0, |waiting| waiting.count as u64),
        used: counts.used,
        duplicates: counts.duplicates,
        unplaced: counts.unplaced,
        missed_gaps: gaps::missed(db).await?,
        keep_days: node.settings.feed.keep_days,
        ..FeedStatus::default()
    };
    if let Some(url) = node.settings.feed.wis2.as_ref().and_then(|url| url.parse::<url::Url>().ok()) {
        status.broker = format!("{}://{}", url.scheme(), &url[url::Position::BeforeHost..url::Position::AfterPort]);
        status.topics = node.settings.feed.topics.clone();
        status.fault_phrase = session.fault_at(Timestamp::now());
        status.connected = status.fault_phrase.is_none();
    }
    Ok(status)
}

pub(crate) async fn get(node: &Node, _: &Caller, _: Nothing) -> Result<FeedStatus> {
    current(node).await
}

/// There are none for an archive that names no broker.
pub(crate) async fn measure(node: &Node, metrics: &mut Registry) -> Result<()> {
    if node.settings.feed.wis2.is_none() {
        return Ok(());
    }
    let status = current(node).await?;
    let metrics = metrics.sub_registry_with_prefix("wis2");
    metrics.register("connected", "1 while the archive is subscribed", ConstGauge::new(i64::from(status.connected)));
    metrics.register("waiting", "Messages that have yet to take effect", ConstGauge::new(status.waiting as i64));
    let missed_gaps = ConstGauge::new(status.missed_gaps as i64);
    metrics.register("missed_gaps", "Gaps in coverage that are neither filled nor dismissed", missed_gaps);
    if let Some(last) = status.last_message_at {
        let last = ConstGauge::new(time::read(&last)?.as_second());
        metrics.register("last_message_timestamp_seconds", "When the last message came", last);
    }
    if let Some(lag) = status.lag_seconds {
        metrics.register("lag_seconds", "From the last message's publication to its effect", ConstGauge::new(lag));
    }
    metrics.register("used", "Messages with new data, an update or a deletion", ConstCounter::new(status.used));
    metrics.register(
        "duplicates",
        "Copies, and versions that had been overtaken",
        ConstCounter::new(status.duplicates),
    );
    metrics.register("unplaced", "Reports of stations without a position", ConstCounter::new(status.unplaced));
    let rejects = Family::<[(&str, &str); 1], Counter>::default();
    for rejected in status.rejects {
        rejects.get_or_create(&[("cause", rejected.cause().name())]).inc_by(rejected.count);
    }
    metrics.register("rejects", "Messages that were refused", rejects);
    Ok(())
}
