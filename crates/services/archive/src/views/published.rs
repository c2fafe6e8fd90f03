//! The ids of everything that has a page: records, revoked ones too, and rejections.

use crate::tables::{FOR_EVER, version};
use contracts::{PublishedIds, PublishedQuery};
use platform::{Caller, Node, Result};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect};

/// A sitemap may have 50,000 addresses.
const IN_A_PART: u64 = 20_000;

#[derive(FromQueryResult)]
struct Row {
    id: String,
}

pub(crate) async fn list(node: &Node, _: &Caller, query: PublishedQuery) -> Result<PublishedIds> {
    let db = node.db();
    let present = || version::Entity::find().filter(version::Column::ValidUntil.eq(FOR_EVER));
    let part = present()
        .select_only()
        .column(version::Column::Id)
        .order_by_asc(version::Column::Position)
        .offset(u64::from(query.part) * IN_A_PART)
        .limit(IN_A_PART);
    Ok(PublishedIds {
        ids: db.rows::<Row>(&db.aimed(part)).await?.into_iter().map(|row| row.id).collect(),
        parts: db.count(present()).await?.div_ceil(IN_A_PART).max(1) as u32,
    })
}
