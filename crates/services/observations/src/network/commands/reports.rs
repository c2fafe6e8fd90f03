//! Storing stations' reports in place of those that they correct or delete.

use crate::network::domain::granule::GranuleId;
use crate::network::domain::load::LoadNumber;
use crate::network::domain::report::{Granule, Report};
use crate::network::messages::reports::{granule_row, report_row};
use crate::network::messages::site_row;
use crate::network::tables::{block, granule, report, site};
use climatology::series::Time;
use jiff::Timestamp;
use platform::{Db, Result, Tx, batches};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QuerySelect};
use std::collections::BTreeSet;

/// The start of a site's `as_of` that a file has given. It sorts before any publication's, which starts with a year.
const FROM_A_FILE: &str = "0000 ";

/// How some granules came. It decides whose position for a station counts: the latest message's, or else the latest
/// file's.
#[derive(Clone, Copy)]
pub(crate) enum Delivered {
    InMessages,
    InFiles,
}

impl Delivered {
    /// A text that sorts in that order.
    fn as_of(self, granule: &Granule, now: Timestamp) -> String {
        match self {
            Self::InMessages => format!("{:.6} {}", granule.version.published, &granule.id.0[..8]),
            Self::InFiles => format!("{FROM_A_FILE}{}", contracts::time::write(now)),
        }
    }
}

/// Granules whose reports are to go, each with the number of the day on which it came.
pub(crate) type Overtaken = BTreeSet<(GranuleId, i64)>;

/// Stores granules in place of the overtaken ones. Gives the reports that went.
pub(crate) async fn replace(
    tx: &Tx<'_>,
    overtaken: Overtaken,
    granules: &[&Granule],
    delivered: Delivered,
) -> Result<Vec<Report>> {
    let today = Time::Instant(tx.now).utc_day();
    let removed = remove_reports(tx.db(), overtaken).await?;
    let rows = granules.iter().flat_map(|granule| &granule.reports).map(|report| report_row(report, today)).collect();
    tx.db().upsert(report::Entity, rows).await?;
    let rows = granules.iter().map(|granule| granule_row(&granule.id, granule.as_stored(today))).collect();
    tx.db().upsert(granule::Entity, rows).await?;
    store_sites(tx, granules, delivered).await?;
    Ok(removed)
}

async fn remove_reports(db: Db<'_>, granules: Overtaken) -> Result<Vec<Report>> {
    let keys: Vec<(String, i64)> = granules.into_iter().map(|(id, received)| (id.0, received)).collect();
    let mut removed = Vec::new();
    for some in batches(keys) {
        // The first alone finds the index on SQLite.
        let of_these = report::Column::Granule.is_in(some.iter().map(|(id, _)| id));
        let key = Expr::tuple([report::Column::Granule.into_expr(), report::Column::Received.into_expr()]);
        let of_these = of_these.and(key.in_tuples(some));
        for row in db.all(report::Entity::find().filter(of_these.clone())).await? {
            removed.push(row.try_into()?);
        }
        db.delete(report::Entity::delete_many().filter(of_these)).await?;
    }
    Ok(removed)
}

/// A station is where its latest publication says, whichever came last.
async fn store_sites(tx: &Tx<'_>, granules: &[&Granule], delivered: Delivered) -> Result<()> {
    let mut rows = Vec::new();
    for granule in granules {
        let as_of = delivered.as_of(granule, tx.now);
        let row = |site| site::Model { as_of: Some(as_of.clone()), ..site_row(LoadNumber::FEED, site) };
        rows.extend(granule.sites.iter().cloned().map(row));
    }
    rows.sort_by(|a, b| (&a.station, &b.as_of).cmp(&(&b.station, &a.as_of)));
    rows.dedup_by(|later, kept| later.station == kept.station);
    use site::Column::{AsOf, Elevation, Latitude, Load, Longitude, Name, Station, Zone};
    let if_later = OnConflict::columns([Station, Load])
        .update_columns([Name, Zone, Latitude, Longitude, Elevation, AsOf])
        .action_and_where(Expr::col(("excluded", AsOf)).gte(AsOf.into_expr()))
        .to_owned();
    tx.db().insert_or(site::Entity, rows, Some(if_later)).await.map(drop)
}

/// Removes the position that a file gave a station of which the feed has nothing left.
pub(crate) async fn forget_site(db: Db<'_>, station: &str) -> Result<()> {
    let reports = report::Entity::find().filter(report::Column::Station.eq(station));
    let of_the_feed = block::Entity::find().filter(block::Column::Load.eq(LoadNumber::FEED.0));
    let blocks = of_the_feed.filter(block::Column::Station.eq(station));
    if db.first(reports.limit(1)).await?.is_some() || db.first(blocks.limit(1)).await?.is_some() {
        return Ok(());
    }
    let sites = site::Entity::delete_many().filter(site::Column::Station.eq(station));
    db.delete(sites.filter(site::Column::AsOf.starts_with(FROM_A_FILE))).await
}
