//! The nightly job that ends the time for which reports can be corrected.

use crate::network::domain::report::DAY;
use crate::{network, watch};
use climatology::series::Time;
use jiff::{SignedDuration, Timestamp};
use platform::{Node, Result, Tx};

pub(crate) const EXPIRE: &str = "expire";

/// For half past midnight in UTC, between two hours' reports.
pub(crate) fn schedule(tx: &mut Tx) {
    let seconds_left = DAY - tx.now.as_second().rem_euclid(DAY);
    tx.schedule(EXPIRE, "", tx.now + SignedDuration::from_secs(seconds_left) + SignedDuration::from_mins(30));
}

pub(crate) async fn expire(node: &Node) -> Result<()> {
    let oldest_kept = Time::Instant(Timestamp::now()).utc_day() - i64::from(node.settings.feed.keep_days);
    network::commands::expiry::expire_before(node, oldest_kept).await?;
    let mut tx = node.begin_own().await?;
    watch::reactions::forget_before(tx.db(), oldest_kept).await?;
    schedule(&mut tx);
    tx.commit().await
}
