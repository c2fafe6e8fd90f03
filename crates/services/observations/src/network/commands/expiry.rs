//! The reports that are past their time give way to daily values.

use crate::network::domain::daily;
use crate::network::domain::load::LoadNumber;
use crate::network::domain::neighbours::MARGIN_DAYS;
use crate::network::domain::report::{Report, Value, current};
use crate::network::messages::{block_of, block_row};
use crate::network::tables::{block, granule, report, site};
use crate::network::views::reports;
use climatology::screening::Site;
use formats::observations::packed::Packer;
use platform::{Db, Error, Node, Result, batches};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};
use std::collections::{BTreeMap, BTreeSet};

/// In one transaction, so that no other writer waits long.
const STATIONS_AT_ONCE: usize = 16;
const GRANULES_AT_ONCE: u64 = 4096;

/// Lets all expire that came before the day `oldest_kept`.
///
/// Granules go first: the watch takes a value without one as final, and one without a report as corrected.
pub(crate) async fn expire_before(node: &Node, oldest_kept: i64) -> Result<()> {
    while forget_granules(node, oldest_kept).await? {}
    while condense_some(node, oldest_kept).await? {}
    Ok(())
}

/// Gives whether there were any.
async fn forget_granules(node: &Node, oldest_kept: i64) -> Result<bool> {
    let tx = node.begin_own().await?;
    let expired = granule::Entity::find().filter(granule::Column::Received.lt(oldest_kept)).limit(GRANULES_AT_ONCE);
    let expired = tx.db().all(expired).await?;
    for some in batches(expired.iter().map(|row| &row.id)) {
        tx.db().delete(granule::Entity::delete_many().filter(granule::Column::Id.is_in(some))).await?;
    }
    tx.commit().await?;
    Ok(!expired.is_empty())
}

/// Gives whether there were any.
async fn condense_some(node: &Node, oldest_kept: i64) -> Result<bool> {
    let tx = node.begin_own().await?;
    let is_expired = report::Column::Received.lt(oldest_kept);
    for _ in 0..STATIONS_AT_ONCE {
        let oldest = report::Entity::find().filter(is_expired.clone()).order_by_asc(report::Column::Received);
        let Some(oldest) = tx.db().first(oldest.order_by_asc(report::Column::Station).limit(1)).await? else {
            return tx.commit().await.map(|()| false);
        };
        let these = report::Column::Station.eq(&oldest.station);
        let rows = report::Entity::find().filter(these.clone()).filter(report::Column::Received.eq(oldest.received));
        let expiring = tx.db().all(rows).await?.into_iter().map(Report::try_from).collect::<Result<Vec<_>>>()?;
        condense(tx.db(), &oldest.station, &expiring).await?;
        let delete = report::Entity::delete_many().filter(these).filter(report::Column::Received.eq(oldest.received));
        tx.db().delete(delete).await?;
    }
    tx.commit().await.map(|()| true)
}

async fn condense(db: Db<'_>, station: &str, expiring: &[Report]) -> Result<()> {
    // Without a place it has no solar day, and is nobody's neighbour.
    let Some(site) = db.first(site::Entity::find_by_id((station.to_owned(), LoadNumber::FEED.0))).await? else {
        return Ok(());
    };
    let first = expiring.iter().map(|report| report.days().0).min().unwrap_or_default();
    let last = expiring.iter().map(|report| report.days().1).max().unwrap_or_default();
    let reports = reports::of_stations(db, [station.into()], first - MARGIN_DAYS..=last + MARGIN_DAYS).await?;
    let reports = reports.into_values().next().unwrap_or_default();
    let counting = current(&reports);
    let all: Vec<Value> = counting.iter().map(|(_, value)| *value).collect();
    let granules: BTreeSet<_> = expiring.iter().map(|report| &report.granule).collect();
    let going: Vec<Value> =
        counting.iter().filter(|(report, _)| granules.contains(&report.granule)).map(|(_, value)| *value).collect();

    let derived = daily::derived(&Site::from(site), &all, &going);
    let stated: Vec<Value> = going.into_iter().filter(Value::is_daily).collect();
    let parts: BTreeSet<i64> = derived.iter().chain(&stated).map(daily::block_number).collect();
    let kept = take_daily(db, station, &parts).await?;
    let mut packers = BTreeMap::<i64, Packer>::new();
    for value in daily::merged(&derived, &kept, &stated) {
        packers.entry(daily::block_number(&value)).or_default().push(value.at(station));
    }
    let rows = packers.into_iter().flat_map(|(part, packer)| {
        packer.finish().into_iter().map(move |block| block_row(LoadNumber::FEED, part, 0, block))
    });
    db.insert(block::Entity, rows.collect()).await
}

/// Removes some of a station's blocks, and gives their values.
async fn take_daily(db: Db<'_>, station: &str, parts: &BTreeSet<i64>) -> Result<Vec<Value>> {
    let these = sea_orm::Condition::all()
        .add(block::Column::Load.eq(LoadNumber::FEED.0))
        .add(block::Column::Part.is_in(parts.iter().copied()))
        .add(block::Column::Station.eq(station));
    let mut values = Vec::new();
    for row in db.all(block::Entity::find().filter(these.clone())).await? {
        block_of(station, row)?.unpack(|measurement| values.push(measurement.into())).map_err(Error::damaged)?;
    }
    db.delete(block::Entity::delete_many().filter(these)).await?;
    Ok(values)
}
