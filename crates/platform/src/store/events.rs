//! Reading a service's own events, and its cursors in those of others.

use super::Db;
use super::entities::{cursor, event, head};
use crate::{Error, Result};
use contracts::{Batch, Envelope, Invalid};
use prost::Message;
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect};

/// A batch ends once it has this many bytes. Every consumer holds one decoded, so it sets the peak of memory.
pub(crate) const MAX_BATCH: usize = 512 << 10;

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
            Batch { producer: self.tables.service.into(), first: after + 1, envelopes: Vec::new(), head: after };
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

    pub async fn cursor(self, name: &str) -> Result<u64> {
        Ok(self.first(cursor::Entity::find_by_id(name)).await?.map_or(0, |cursor| cursor.sequence as u64))
    }

    /// A cursor never moves back.
    pub(crate) async fn advance(self, name: &str, sequence: u64) -> Result<()> {
        let sequence = sequence as i64;
        let forward = OnConflict::column(cursor::Column::Name)
            .update_column(cursor::Column::Sequence)
            .action_and_where(cursor::Column::Sequence.into_expr().lt(sequence))
            .to_owned();
        self.insert_or(cursor::Entity, vec![cursor::Model { name: name.into(), sequence }], Some(forward))
            .await
            .map(drop)
    }
}
