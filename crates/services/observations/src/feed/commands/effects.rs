//! Storing the effect of messages, in one transaction with their removal from the arrivals.

use super::expiry;
use super::intake::{Outcome, Resolved};
use crate::feed::domain::rejection::Rejection;
use crate::feed::tables::{arrival, reject};
use crate::feed::views::status::FeedCounts;
use crate::network::commands::reports::{Delivered, Overtaken};
use crate::network::domain::granule::GranuleId;
use crate::network::domain::report::{Granule, Report};
use crate::network::views::{loads, reports};
use crate::{network, watch};
use climatology::series::Time;
use contracts::{FeedBegun, Reject, time};
use platform::{Node, Result, Tx, batches};
use prost::Message;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use std::collections::BTreeMap;

/// In seconds, before each further try of a download.
const PAUSES: [i64; 4] = [1, 5, 25, 125];
/// Of each cause, so that a flood of one leaves the others to be seen.
const REJECTS_KEPT: i64 = 1000;
const REJECTED_BYTES_KEPT: usize = 16 << 10;

pub(crate) async fn apply(node: &Node, resolved: &[Resolved]) -> Result<()> {
    let mut tx = node.begin_own().await?;
    let mut counts = FeedCounts::get(tx.db()).await?;
    let mut read = Vec::new();
    let mut done = Vec::new();
    for (arrival, outcome) in resolved {
        match (outcome, PAUSES.get(arrival.failures as usize)) {
            (Outcome::Failed(_), Some(pause)) => {
                postpone(&tx, arrival, *pause).await?;
                continue;
            }
            (Outcome::Failed(rejection) | Outcome::Refused(rejection), _) => {
                refuse(&tx, &mut counts, arrival, rejection).await?;
            }
            (Outcome::Duplicate, _) => counts.duplicates += 1,
            (Outcome::Read(_, granule), _) => read.push(&**granule),
        }
        done.push(&arrival.id);
    }
    if !read.is_empty() {
        take_in(&mut tx, &mut counts, read).await?;
    }
    for some in batches(done) {
        tx.db().delete(arrival::Entity::delete_many().filter(arrival::Column::Id.is_in(some))).await?;
    }
    counts.put(tx.db()).await?;
    tx.commit().await
}

async fn postpone(tx: &Tx<'_>, arrival: &arrival::Model, seconds: i64) -> Result<()> {
    let later = arrival::Entity::update_many()
        .col_expr(arrival::Column::Due, Expr::value(tx.now.as_millisecond() + 1000 * seconds))
        .col_expr(arrival::Column::Failures, Expr::value(arrival.failures + 1));
    tx.db().update(later.filter(arrival::Column::Id.eq(&arrival.id))).await.map(drop)
}

/// A message that the broker sends again is counted once.
async fn refuse(tx: &Tx<'_>, counts: &mut FeedCounts, arrival: &arrival::Model, rejection: &Rejection) -> Result<()> {
    let db = tx.db();
    if db.first(reject::Entity::find_by_id(&arrival.id)).await?.is_some() {
        return Ok(());
    }
    let cause = i32::from(rejection.cause);
    *counts.rejects.entry(cause).or_default() += 1;
    let kept = &arrival.payload[..arrival.payload.len().min(REJECTED_BYTES_KEPT)];
    let reject = Reject {
        at: time::write(tx.now),
        cause,
        reason_phrase: Some(rejection.reason.clone()),
        topic: arrival.topic.clone(),
        notification: String::from_utf8_lossy(kept).into(),
        ..Reject::default()
    };
    let row = reject::Model {
        id: arrival.id.clone(),
        cause: cause.into(),
        number: counts.rejects.values().sum::<u64>() as i64,
        number_in_cause: counts.rejects[&cause] as i64,
        body: reject.encode_to_vec(),
    };
    let is_old = reject::Column::NumberInCause.lte(row.number_in_cause - REJECTS_KEPT);
    db.delete(reject::Entity::delete_many().filter(reject::Column::Cause.eq(row.cause)).filter(is_old)).await?;
    db.insert(reject::Entity, vec![row]).await
}

async fn take_in(tx: &mut Tx<'_>, counts: &mut FeedCounts, read: Vec<&Granule>) -> Result<()> {
    let today = Time::Instant(tx.now).utc_day();
    let stored =
        reports::granules(tx.db(), read.iter().flat_map(|granule| granule.keys().cloned()).collect::<Vec<_>>()).await?;
    let mut known = stored.clone();
    let mut latest = BTreeMap::<&GranuleId, &Granule>::new();
    let mut overtaken = Overtaken::new();
    for granule in read {
        let before = granule.keys().filter_map(|key| known.get(key)).max_by_key(|known| &known.version);
        let is_later = before.is_none_or(|before| granule.version > before.version);
        if is_later && before.is_none_or(|before| before.digest != granule.digest) {
            counts.used += 1;
            counts.unplaced += granule.reports.iter().filter(|report| report.position.is_none()).count() as u64;
            counts.lag_seconds = Some(tx.now.duration_since(granule.version.published).as_secs_f64().max(0.0));
        } else {
            counts.duplicates += 1;
        }
        if is_later {
            overtaken.extend(granule.keys().filter_map(|key| Some((key.clone(), stored.get(key)?.received))));
            known.insert(granule.id.clone(), granule.as_stored(today));
            latest.insert(&granule.id, granule);
        }
    }

    store(tx, overtaken, &Vec::from_iter(latest.into_values()), Delivered::InMessages).await.map(drop)
}

/// Stores granules in the network in place of the overtaken ones, and tells the watch. Gives the reports that went.
pub(super) async fn store(
    tx: &mut Tx<'_>,
    overtaken: Overtaken,
    granules: &[&Granule],
    delivered: Delivered,
) -> Result<Vec<Report>> {
    let removed = network::commands::reports::replace(tx, overtaken, granules, delivered).await?;
    let new: Vec<&Report> = granules.iter().flat_map(|granule| &granule.reports).collect();
    if !new.is_empty() && !loads::has_feed(tx.db()).await? {
        tx.record(&loads::feed_id(), FeedBegun {}).await?;
        expiry::schedule(tx);
    }
    watch::reactions::reports_changed(tx, &new, &removed).await?;
    Ok(removed)
}
