//! Queries of what the feed has brought and has not yet let expire.

use crate::network::domain::granule::{GranuleId, StoredGranule};
use crate::network::domain::report::{Report, Value, current};
use crate::network::tables::{granule, report};
use platform::{Db, Result, batches};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

/// By station, those that reach into the days.
pub(crate) async fn of_stations(
    db: Db<'_>,
    stations: impl IntoIterator<Item = String>,
    days: RangeInclusive<i64>,
) -> Result<BTreeMap<String, Vec<Report>>> {
    let in_time = report::Column::LastDay.gte(*days.start());
    let select = report::Entity::find().filter(in_time).filter(report::Column::FirstDay.lte(*days.end()));
    let mut reports = BTreeMap::<String, Vec<Report>>::new();
    for some in batches(stations) {
        for row in db.all(select.clone().filter(report::Column::Station.is_in(some))).await? {
            reports.entry(row.station.clone()).or_default().push(row.try_into()?);
        }
    }
    Ok(reports)
}

/// The same, as the values that count.
pub(crate) async fn values(
    db: Db<'_>,
    stations: impl IntoIterator<Item = String>,
    days: RangeInclusive<i64>,
) -> Result<BTreeMap<String, Vec<Value>>> {
    let counting = |reports: Vec<Report>| current(&reports).into_iter().map(|(_, value)| value).collect();
    Ok(of_stations(db, stations, days).await?.into_iter().map(|(id, reports)| (id, counting(reports))).collect())
}

pub(crate) async fn of_granule(db: Db<'_>, id: &GranuleId) -> Result<Vec<Report>> {
    let rows = db.all(report::Entity::find().filter(report::Column::Granule.eq(&id.0))).await?;
    rows.into_iter().map(Report::try_from).collect()
}

/// Those that are known.
pub(crate) async fn granules(
    db: Db<'_>,
    ids: impl IntoIterator<Item = GranuleId>,
) -> Result<HashMap<GranuleId, StoredGranule>> {
    let mut known = HashMap::new();
    for some in batches(ids.into_iter().map(|id| id.0)) {
        for row in db.all(granule::Entity::find().filter(granule::Column::Id.is_in(some))).await? {
            known.insert(GranuleId(row.id.clone()), row.try_into()?);
        }
    }
    Ok(known)
}
