//! The messages that were refused.

use crate::feed::tables::reject;
use contracts::{Page, Reject, Rejects};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};
use prost::Message;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

const PAGE: u32 = 50;

pub(crate) async fn list(node: &Node, _: &Caller, page: Page) -> Result<Rejects> {
    let before = match page.cursor.as_str() {
        "" => i64::MAX,
        cursor => cursor.parse().map_err(|_| Error::invalid("cursor", phrase!("bad-cursor")))?,
    };
    let limit = page.limit.unwrap_or(PAGE) as usize;
    let select = reject::Entity::find().filter(reject::Column::Number.lt(before)).order_by_desc(reject::Column::Number);
    let rows = node.db().all(select.limit(limit as u64 + 1)).await?;
    let next = rows.get(limit).map(|first_of_the_next| (first_of_the_next.number + 1).to_string());
    let items = rows.iter().take(limit).map(|row| Ok(Reject::decode(&row.body[..])?)).collect::<Result<_>>()?;
    Ok(Rejects { items, next })
}
