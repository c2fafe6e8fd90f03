//! Reading a service's own events, and its cursors in those of others.

use super::Db;
use super::entities::{cursor, event, head};
use crate::{Error, Result};
use contracts::{Batch, Bookmark, Envelope, Invalid};
use prost::Message;
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict, Query};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect};

/// A batch ends once it has this many bytes. Every consumer holds one decoded, at many times that size, so it sets the
/// peak of memory.
pub(crate) const MAX_BATCH: usize = 256 << 10;

/// The state that a stream's events add up to.
pub trait Aggregate: Default {
    /// Fails only if the stored event is damaged.
    fn fold(&mut self, envelope: &Envelope) -> std::result::Result<(), Invalid>;

    fn of<'e>(events: impl IntoIterator<Item = &'e Envelope>) -> Result<Self> {
        let mut state = Self::default();
        for envelope in events {
            state.fold(envelope).map_err(Error::damaged)?;
        }
        Ok(state)
    }
}

#[derive(FromQueryResult)]
struct EventAndHead {
    envelope: Vec<u8>,
    head: i64,
}

#[derive(FromQueryResult)]
struct Beginning {
    envelope: Vec<u8>,
}

#[derive(FromQueryResult)]
struct Identity {
    identity: String,
}

impl Db<'_> {
    /// The sequence number of the service's last event.
    pub async fn head(self) -> Result<u64> {
        Ok(self.first(head::Entity::find()).await?.map_or(0, |head| head.sequence as u64))
    }

    /// The stored events of a stream, oldest first.
    pub async fn stream(self, stream: &str) -> Result<Vec<Envelope>> {
        self.streams(vec![stream]).await
    }

    /// Stream by stream, and oldest first in each.
    pub async fn streams(self, streams: Vec<&str>) -> Result<Vec<Envelope>> {
        let mut events = Vec::new();
        for batch in super::batches(streams) {
            let select = event::Entity::find()
                .filter(event::Column::Stream.is_in(batch))
                .order_by_asc(event::Column::Stream)
                .order_by_asc(event::Column::Version);
            for stored in self.all(select).await? {
                events.push(Envelope::decode(&stored.envelope[..])?);
            }
        }
        Ok(events)
    }

    /// The service's own events after a sequence number: at most `limit`, and no more than fill a batch.
    pub(crate) async fn events_after(self, after: u64, limit: u64) -> Result<Batch> {
        let select = event::Entity::find()
            .select_only()
            .column(event::Column::Envelope)
            .expr_as(Expr::from(self.aimed(head::Entity::find())), "head")
            .filter(event::Column::Sequence.gt(after as i64))
            .order_by_asc(event::Column::Sequence)
            .limit(limit);
        let mut batch =
            Batch { producer: self.tables.service.into(), first: after + 1, head: after, ..Batch::default() };
        let mut size = 0;
        for EventAndHead { envelope, head } in self.rows(&self.aimed(select)).await? {
            size += envelope.len();
            if size > MAX_BATCH && !batch.envelopes.is_empty() {
                break;
            }
            batch.envelopes.push(envelope);
            batch.head = head as u64;
        }
        Ok(batch)
    }

    /// A few of the service's own events after a sequence number, as they are stored.
    pub async fn stored_after(self, after: u64) -> Result<Vec<event::Model>> {
        let select = event::Entity::find().filter(event::Column::Sequence.gt(after as i64));
        self.all(select.order_by_asc(event::Column::Sequence).limit(64)).await
    }

    pub(crate) async fn event(self, sequence: u64) -> Result<Option<Envelope>> {
        let stored = self.first(event::Entity::find_by_id(sequence as i64)).await?;
        stored.map(|stored| Ok(Envelope::decode(&stored.envelope[..])?)).transpose()
    }

    /// Empty if there is no such event.
    pub(crate) async fn id_of(self, sequence: u64) -> Result<String> {
        // The id is an envelope's first field: a tag, a length and 36 characters. The rest can be megabytes.
        let select = event::Entity::find_by_id(sequence as i64).select_only();
        let select = select.expr_as(Expr::cust("substr(envelope, 1, 38)"), "envelope");
        let Some(Beginning { envelope }) = self.rows(&self.aimed(select)).await?.pop() else {
            return Ok(String::new());
        };
        Ok(Envelope::decode(&envelope[..])?.id)
    }

    /// Whether a place that a reader has come to is in the service's own history.
    pub(crate) async fn has(self, bookmark: &Bookmark) -> Result<bool> {
        if bookmark.event_id.is_empty() {
            return Ok(bookmark.sequence <= self.head().await?);
        }
        Ok(self.id_of(bookmark.sequence).await? == bookmark.event_id)
    }

    pub(crate) async fn bookmark_at(self, sequence: u64) -> Result<Bookmark> {
        Ok(Bookmark { sequence, event_id: self.id_of(sequence).await? })
    }

    /// In a producer's events.
    pub(crate) async fn bookmark(self, name: &str) -> Result<Bookmark> {
        let Some(cursor) = self.first(cursor::Entity::find_by_id(name)).await? else { return Ok(Bookmark::default()) };
        let event_id = if cursor.event_sequence == cursor.sequence { cursor.event_id } else { String::new() };
        Ok(Bookmark { sequence: cursor.sequence as u64, event_id })
    }

    pub async fn cursor(self, name: &str) -> Result<u64> {
        Ok(self.bookmark(name).await?.sequence)
    }

    /// This never moves a cursor back.
    pub(crate) async fn advance(self, name: &str, to: Bookmark) -> Result<()> {
        let sequence = to.sequence as i64;
        let row = cursor::Model { name: name.into(), sequence, event_id: to.event_id, event_sequence: sequence };
        let forward = OnConflict::column(cursor::Column::Name)
            .update_columns([cursor::Column::Sequence, cursor::Column::EventId, cursor::Column::EventSequence])
            .action_and_where(cursor::Column::Sequence.into_expr().lt(sequence))
            .to_owned();
        self.insert_or(cursor::Entity, vec![row], Some(forward)).await.map(drop)
    }

    /// Does nothing if the cursor has moved meanwhile.
    pub(crate) async fn rewind(self, name: &str, from: Bookmark, to: Bookmark) -> Result<()> {
        let mut back = cursor::Entity::update_many()
            .col_expr(cursor::Column::EventSequence, Expr::value(to.sequence as i64))
            .col_expr(cursor::Column::Sequence, Expr::value(to.sequence as i64))
            .col_expr(cursor::Column::EventId, Expr::value(to.event_id))
            .filter(cursor::Column::Name.eq(name))
            .filter(cursor::Column::Sequence.eq(from.sequence as i64));
        if !from.event_id.is_empty() {
            back = back.filter(cursor::Column::EventId.eq(from.event_id));
        }
        self.update(back).await.map(drop)
    }

    /// What changes when the service's tables are made anew, as restoring a dump does. `None` on SQLite.
    pub(crate) async fn identity(self) -> Result<Option<String>> {
        if !self.is_postgres() {
            return Ok(None);
        }
        // The builder has nothing for the catalogue. A service's name is a constant of the program.
        let database = "(SELECT oid FROM pg_database WHERE datname = current_database())";
        let both = format!("concat({database}, '/', '{}.head'::regclass::oid)", self.tables.service);
        let found: Vec<Identity> = self.rows(Query::select().expr_as(Expr::cust(both), "identity")).await?;
        Ok(found.into_iter().next().map(|row| row.identity))
    }
}
