//! What the rapporteur says of a gap.

use crate::feed::domain::gap;
use crate::feed::views::gaps;
use contracts::{Gap, Id, NewGap, Nothing, Reasoned};
use jiff::Timestamp;
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result};

fn instant(field: &str, text: &str) -> Result<Timestamp> {
    let instant = text.trim().parse().ok().filter(|instant| *instant >= Timestamp::UNIX_EPOCH);
    instant.ok_or_else(|| Error::invalid(field, phrase!("gap-time-malformed")))
}

pub(crate) async fn declare(node: &Node, caller: &Caller, new: NewGap) -> Result<Gap> {
    let from = instant("from", &new.from)?;
    let until = instant("until", &new.until)?;
    let events = gap::declare(from, until, new.reason, Timestamp::now())?;
    let id = gap::id(from, until);
    let mut tx = node.begin(caller).await?;
    if tx.version(id.as_str()).await? == 0 {
        tx.append(id.as_str(), events).await?;
    }
    tx.commit().await?;
    Ok(gaps::find(node.db(), id.as_str()).await?.into())
}

pub(crate) async fn dismiss(node: &Node, caller: &Caller, Reasoned { id, reason }: Reasoned) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    let dismissed = gaps::find(tx.db(), &id).await?.dismiss(reason)?;
    tx.record(&id, dismissed).await?;
    tx.reply(Nothing {}).await
}

pub(crate) async fn reopen(node: &Node, caller: &Caller, Id { id }: Id) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    let reopened = gaps::find(tx.db(), &id).await?.reopen()?;
    tx.record(&id, reopened).await?;
    tx.reply(Nothing {}).await
}
