//! The calls that every service answers about its own store.

use crate::{Caller, Db, Error, Node, Result, audit, history, serve};
use contracts::{
    Bookmark, BookmarkMove, BookmarkMoved, BookmarkQuery, Mended, Mending, Nothing, StoreAudit, StoreCondition,
    upkeep_server,
};
use phrasebook::phrase;
use std::collections::BTreeSet;
use std::sync::atomic::Ordering;

serve!(upkeep_server::{Upkeep, UpkeepServer} {
    get_condition(Nothing) -> StoreCondition = condition;
    get_bookmark(BookmarkQuery) -> Bookmark = bookmark;
    move_bookmark(BookmarkMove) -> BookmarkMoved = rewind;
    audit_store(Nothing) -> StoreAudit = audit::now;
    mend(Mending) -> Mended = history::mend;
});

impl Node {
    pub(crate) fn condition(&self) -> StoreCondition {
        StoreCondition { on_hold: self.history.is_on_hold(), damaged: self.is_damaged.load(Ordering::Relaxed) }
    }
}

async fn condition(node: &Node, _: &Caller, _: Nothing) -> Result<StoreCondition> {
    Ok(node.condition())
}

async fn bookmark(node: &Node, _: &Caller, BookmarkQuery { producer }: BookmarkQuery) -> Result<Bookmark> {
    if producer != node.name() {
        return node.db().bookmark(&producer).await;
    }
    // A reader that took it would give up the bookmark that shows the loss.
    if !node.history.is_sound() {
        return Err(Error::not_found(phrase!("no-agreed-end")));
    }
    node.db().bookmark_at(node.db().head().await?).await
}

/// Ids sort by time, so a reaction comes after its cause.
async fn streams_that_reacted(db: Db<'_>, after: &str, until: &str) -> Result<BTreeSet<String>> {
    let mut streams = BTreeSet::new();
    for sequence in (1..=db.head().await?).rev() {
        let Some(event) = db.event(sequence).await?.filter(|event| event.id.as_str() > after) else { break };
        if event.cause.as_str() > after && event.cause.as_str() <= until {
            streams.insert(event.stream);
        }
    }
    Ok(streams)
}

async fn rewind(node: &Node, _: &Caller, request: BookmarkMove) -> Result<BookmarkMoved> {
    let (from, to) = (request.from.unwrap_or_default(), request.to.unwrap_or_default());
    let mut streams = BTreeSet::new();
    // The log has one stream for everything.
    if node.name() != history::LOG {
        streams = streams_that_reacted(node.db(), &to.event_id, &from.event_id).await?;
    }
    if !request.dry_run {
        node.database.writing(node.name()).rewind(&request.producer, from, to).await?;
    }
    Ok(BookmarkMoved { streams: streams.into_iter().collect() })
}
