//! The gaps in the feed's coverage, and the files that have been taken in for them.

use crate::feed::domain::gap::{self, Gap, Refusal};
use crate::feed::messages;
use contracts::ids::GapId;
use contracts::{Envelope, Event, GapFile, GapFiles, GapFilesQuery, GapQuery, Gaps, Id, Named, Recovery};
use platform::{Caller, Db, Error, Node, Order, Result, Shelf, Shelved};

/// Owned by their state.
const GAPS: Shelf<contracts::Gap> = Shelf::view("gap");
/// Owned by their gap.
const FILES: Shelf<GapFile> = Shelf::view("gap file");

fn file_key(gap: &GapId, sha256: &str) -> String {
    format!("{gap}_{sha256}")
}

async fn add_files(db: Db<'_>, mut gap: Gap, files: &[GapFile]) -> Result<Gap> {
    let mut shelved = Vec::new();
    for file in files {
        gap.file_taken(file.reports.unwrap_or_default().into());
        shelved.push(Shelved { id: file_key(&gap.id, &file.sha256), owner: gap.id.to_string(), message: file.clone() });
    }
    FILES.put_all(db, shelved).await?;
    Ok(gap)
}

async fn remove_files(db: Db<'_>, mut gap: Gap, files: &[GapFile]) -> Result<Gap> {
    for file in files {
        gap.file_withdrawn(file.reports.unwrap_or_default().into());
        FILES.remove(db, &file_key(&gap.id, &file.sha256)).await?;
    }
    Ok(gap)
}

pub(crate) async fn project(db: Db<'_>, events: &[Envelope]) -> Result<()> {
    for envelope in events {
        let gap = match &envelope.event {
            Some(Event::GapFilesTaken(taken)) => add_files(db, find(db, &taken.gap_id).await?, &taken.files).await?,
            Some(Event::GapFilesWithdrawn(withdrawn)) => {
                remove_files(db, find(db, &withdrawn.gap_id).await?, &withdrawn.files).await?
            }
            Some(other) => match messages::gap_event(other).map_err(Error::damaged)? {
                Some(gap::Event::Begun { from, outage }) => Gap::begun(envelope.stream.as_str().into(), from, outage),
                Some(event) => {
                    let mut gap = find(db, &envelope.stream).await?;
                    gap.apply(event);
                    gap
                }
                None => continue,
            },
            None => continue,
        };
        let gap = contracts::Gap::from(gap);
        GAPS.put(db, &gap.id, gap.state().name(), &gap).await?;
    }
    Ok(())
}

pub(in crate::feed) async fn find(db: Db<'_>, id: &str) -> Result<Gap> {
    GAPS.get(db, id).await?.ok_or(Refusal::Unknown)?.try_into().map_err(Error::damaged)
}

pub(crate) async fn file(db: Db<'_>, gap: &GapId, sha256: &str) -> Result<Option<GapFile>> {
    FILES.get(db, &file_key(gap, sha256)).await
}

pub(crate) async fn files(db: Db<'_>, query: &GapFilesQuery) -> Result<GapFiles> {
    let found = FILES.page(db, Some(&query.id), Order::OldestFirst, &query.cursor, query.limit).await?;
    Ok(GapFiles { items: found.items, next: found.next })
}

pub(super) async fn missed(db: Db<'_>) -> Result<u64> {
    Ok(GAPS.owned_by(db, Recovery::Missed.name()).await?.len() as u64)
}

pub(crate) async fn get(node: &Node, _: &Caller, Id { id }: Id) -> Result<contracts::Gap> {
    Ok(find(node.db(), &id).await?.into())
}

pub(crate) async fn list(node: &Node, _: &Caller, query: GapQuery) -> Result<Gaps> {
    let state = Some(query.state().name()).filter(|name| !name.is_empty());
    let found = GAPS.page(node.db(), state, Order::NewestFirst, &query.cursor, query.limit).await?;
    Ok(Gaps { items: found.items, next: found.next })
}

pub(crate) async fn list_files(node: &Node, _: &Caller, query: GapFilesQuery) -> Result<GapFiles> {
    find(node.db(), &query.id).await?;
    files(node.db(), &query).await
}
