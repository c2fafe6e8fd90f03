//! Deleting the data of a load that has been withdrawn, and withdrawing one whose data a restore has lost.

use crate::network::domain::load::{Load, LoadNumber};
use crate::network::tables::{block, part, site};
use crate::network::views::{assumptions, loads};
use contracts::{Envelope, Event, LoadWithdrawn, Phase};
use phrasebook::phrase;
use platform::{Error, Node, Result, Tx};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

pub(crate) const PURGE: &str = "purge";
pub(crate) const WITHDRAW_IF_LOST: &str = "give up if lost";
/// Files in one transaction, so that no other writer waits long.
const AT_ONCE: u64 = 64;

/// For an event that a restored service takes back from the log, which has the events of loads and not their values.
pub(crate) async fn resume(tx: &mut Tx<'_>, envelope: &Envelope) -> Result<()> {
    match envelope.event {
        Some(Event::LoadBegun(_) | Event::LoadCompleted(_)) => tx.enqueue(WITHDRAW_IF_LOST, &envelope.stream),
        Some(Event::LoadWithdrawn(_)) => {
            if let Ok(number) = tx.load::<Load>(&envelope.stream).await?.number() {
                tx.enqueue(PURGE, &number.0.to_string());
            }
        }
        _ => {}
    }
    Ok(())
}

pub(crate) async fn withdraw_if_lost(node: &Node, id: &str) -> Result<()> {
    let mut tx = node.begin_own().await?;
    let Ok(number) = tx.load::<Load>(id).await?.number() else { return Ok(()) };
    let is_listed =
        tx.db().first(part::Entity::find().filter(part::Column::Load.eq(number.0)).limit(1)).await?.is_some();
    let is_complete = loads::get(tx.db(), id).await?.state() == Phase::Complete;
    if is_listed && (!is_complete || loads::missing(tx.db(), number).await?.is_empty()) {
        return Ok(());
    }
    let reason_phrase = Some(phrase!("network-load-lost"));
    tx.record(id, LoadWithdrawn { reason_phrase, ..LoadWithdrawn::default() }).await?;
    tx.enqueue(PURGE, &number.0.to_string());
    tx.commit().await
}

pub(crate) async fn purge(node: &Node, number: &str) -> Result<()> {
    let number: i64 = number.parse().map_err(Error::damaged)?;
    loop {
        let tx = node.begin_own().await?;
        let parts = part::Entity::find().filter(part::Column::Load.eq(number)).order_by_asc(part::Column::Position);
        let Some(last) = tx.db().all(parts.limit(AT_ONCE)).await?.pop() else {
            tx.db().delete(site::Entity::delete_many().filter(site::Column::Load.eq(number))).await?;
            assumptions::forget(tx.db(), LoadNumber(number)).await?;
            return tx.commit().await;
        };
        let blocks = block::Entity::delete_many().filter(block::Column::Load.eq(number));
        tx.db().delete(blocks.filter(block::Column::Part.lte(last.position))).await?;
        let parts = part::Entity::delete_many().filter(part::Column::Load.eq(number));
        tx.db().delete(parts.filter(part::Column::Position.lte(last.position))).await?;
        tx.commit().await?;
    }
}
