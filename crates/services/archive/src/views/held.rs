//! The records that the rows of an import may already be.

use super::shelves::ALIASES;
use crate::domain::import::{self, Row};
use crate::domain::reconciliation::{KnownRecords, occasion, reading};
use crate::tables::{FOR_EVER, version};
use contracts::Record;
use platform::{Db, Result, batches};
use prost::Message;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};
use std::collections::HashSet;

/// Versions to a query.
const SCAN: u64 = 5000;

pub(crate) async fn ids_among(db: Db<'_>, ids: impl Iterator<Item = String>) -> Result<HashSet<String>> {
    let mut held = HashSet::new();
    for ids in batches(ids) {
        let versions = db.all(version::Entity::find().filter(version::Column::Id.is_in(ids))).await?;
        held.extend(versions.into_iter().map(|version| version.id));
    }
    Ok(held)
}

/// No index knows of dates and positions, so this reads the archive through, and keeps only what may match.
pub(crate) async fn possible_matches(db: Db<'_>, rows: &[Row]) -> Result<KnownRecords> {
    let mut held = KnownRecords::default();
    let names: Vec<String> = rows.iter().flat_map(|row| import::known_as(&row.record)).collect();
    held.aliases = ALIASES.get_all(db, &names).await?.into_iter().map(|(alias, record)| (alias, record.id)).collect();
    let ids: HashSet<String> = names.into_iter().chain(held.aliases.values().cloned()).collect();
    let occasions: HashSet<String> = rows.iter().map(|row| occasion(&row.record)).collect();
    let readings: HashSet<String> = rows.iter().map(|row| reading(&row.record)).collect();
    let mut after = -1;
    loop {
        let present = version::Entity::find()
            .filter(version::Column::ValidUntil.eq(FOR_EVER))
            .filter(version::Column::Position.gt(after));
        let versions = db.all(present.order_by_asc(version::Column::Position).limit(SCAN)).await?;
        let Some(last) = versions.last() else { return Ok(held) };
        after = last.position;
        for version in versions {
            let record = Record::decode(&version.body[..])?;
            let may_match = ids.contains(&record.id)
                || occasions.contains(&occasion(&record))
                || readings.contains(&reading(&record));
            if may_match && !record.rejected {
                held.add(record);
            }
        }
    }
}
