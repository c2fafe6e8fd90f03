//! The loads, and how far each has come.

use super::assumptions;
use crate::network::domain::load::{LoadNumber, Refusal};
use crate::network::domain::matching::{Source, names};
use crate::network::messages::number_of;
use crate::network::tables::{block, part, site};
use contracts::{Envelope, Event, Load, LoadBegun, LoadCompleted, LoadProgress, Loads, Nothing, Phase, ids};
use phrasebook::phrase;
use platform::{Caller, Db, Node, Result, Shelf};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect};
use std::collections::BTreeSet;

const LOADS: Shelf<Load> = Shelf::view("load");
/// How many of a load's stations without a position are named.
const UNPLACED_NAMED: usize = 10;

pub(crate) async fn project(db: Db<'_>, events: &[Envelope]) -> Result<()> {
    for envelope in events {
        let id = envelope.stream.clone();
        let load = match envelope.event.clone() {
            Some(Event::LoadBegun(origin)) => Load {
                id,
                number: envelope.sequence,
                state: Phase::Begun.into(),
                begun_at: envelope.time.clone(),
                origin: Some(origin),
                ..Load::default()
            },
            Some(Event::LoadCompleted(content)) => {
                Load { state: Phase::Complete.into(), content: Some(content), ..get(db, &id).await? }
            }
            Some(Event::LoadWithdrawn(withdrawn)) => Load {
                state: Phase::Withdrawn.into(),
                withdrawn_because: withdrawn.reason,
                withdrawn_because_phrase: withdrawn.reason_phrase,
                ..get(db, &id).await?
            },
            Some(Event::FeedBegun(_)) => Load {
                id,
                number: LoadNumber::FEED.0 as u64,
                state: Phase::Complete.into(),
                begun_at: envelope.time.clone(),
                origin: Some(LoadBegun {
                    source_phrase: Some(phrase!("network-feed-source")),
                    licence_phrase: Some(phrase!("network-feed-licence")),
                    ..LoadBegun::default()
                }),
                ..Load::default()
            },
            _ => continue,
        };
        LOADS.put(db, &load.id, "", &load).await?;
    }
    Ok(())
}

/// The feed is listed among the loads, once it has brought values.
pub(crate) fn feed_id() -> String {
    ids::derived(&["feed"])
}

pub(crate) async fn has_feed(db: Db<'_>) -> Result<bool> {
    Ok(LOADS.get(db, &feed_id()).await?.is_some())
}

pub(crate) async fn get(db: Db<'_>, id: &str) -> Result<Load> {
    Ok(LOADS.get(db, id).await?.ok_or(Refusal::Unknown)?)
}

pub(crate) async fn list(node: &Node, _: &Caller, _: Nothing) -> Result<Loads> {
    let mut items = LOADS.all(node.db()).await?;
    items.sort_by_key(|load| std::cmp::Reverse(load.number));
    Ok(Loads { items })
}

/// Those that the network is made of.
pub(crate) async fn in_use(db: Db<'_>) -> Result<Vec<Load>> {
    let mut loads = LOADS.all(db).await?;
    loads.retain(|load| load.state() == Phase::Complete);
    loads.sort_by_key(|load| load.number);
    Ok(loads)
}

/// The places in the manifest of the files that have yet to come.
pub(crate) async fn missing(db: Db<'_>, number: LoadNumber) -> Result<Vec<u32>> {
    let parts = part::Entity::find().filter(part::Column::Load.eq(number.0)).filter(part::Column::Count.is_null());
    Ok(db.all(parts.order_by_asc(part::Column::Position)).await?.iter().map(|part| part.position as u32).collect())
}

pub(crate) async fn progress(db: Db<'_>, id: &str) -> Result<LoadProgress> {
    let load = get(db, id).await?;
    Ok(LoadProgress { missing: missing(db, number_of(&load)).await?, load: Some(load) })
}

#[derive(FromQueryResult)]
struct StationId {
    station: String,
}

/// What a load that has all its files holds.
pub(crate) async fn content(db: Db<'_>, id: &str) -> Result<LoadCompleted> {
    let load = get(db, id).await?;
    let number = load.number as i64;
    let parts = db.all(part::Entity::find().filter(part::Column::Load.eq(number))).await?;

    let with_values = block::Entity::find().select_only().column(block::Column::Station).distinct();
    let with_values: Vec<StationId> = db.rows(&db.aimed(with_values.filter(block::Column::Load.eq(number)))).await?;
    let earlier = in_use(db).await?.into_iter().filter(|other| Source::from(other) == Source::from(&load));
    let of_the_source = site::Column::Load.is_in(earlier.map(|other| other.number as i64).chain([number]));
    let placed = site::Entity::find().select_only().column(site::Column::Station).filter(of_the_source);
    let placed: Vec<StationId> = db.rows(&db.aimed(placed)).await?;
    let placed: BTreeSet<String> = placed.iter().flat_map(|site| names(&site.station)).collect();
    let unplaced: BTreeSet<&String> =
        with_values.iter().map(|row| &row.station).filter(|id| !placed.contains(*id)).collect();
    Ok(LoadCompleted {
        stations: with_values.len() as u64,
        values: parts.iter().filter_map(|part| part.count).sum::<i64>() as u64,
        unplaced: unplaced.len() as u64,
        some_unplaced: unplaced.into_iter().take(UNPLACED_NAMED).cloned().collect(),
        assumed_phrases: assumptions::of_load(db, number_of(&load), &parts).await?,
        ..LoadCompleted::default()
    })
}
