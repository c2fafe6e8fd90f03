//! Rebuilding the read tables, and copying a service from one database to another.

use super::entities::{cursor, event, head, job, receipt, shelved};
use super::{Db, Shelf};
use crate::{Error, Node, Result};
use contracts::Envelope;
use phrasebook::Phrase;
use prost::Message;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{
    ColumnTrait, EntityTrait, IntoActiveModel, Iterable, ModelTrait, PrimaryKeyToColumn, QueryFilter, QueryOrder,
    QuerySelect,
};

/// A row can have hundreds of kilobytes.
const PAGE: u64 = 128;

/// The [version](crate::Service::views_version) that the read tables were made by.
const VIEWS: Shelf<u32> = Shelf::private("views version");

impl Node {
    /// Replicas that start together may each do it, which only takes longer.
    pub(crate) async fn upgrade_views(&self) -> Result<()> {
        let version = self.service.views_version();
        if VIEWS.get(self.db(), "").await? >= Some(version) {
            return Ok(());
        }
        self.service.admit_upgrade(self.db()).await?;
        self.rebuild().await?;
        let tx = self.begin_regardless().await?;
        VIEWS.put(tx.db(), "", "", &version).await?;
        tx.commit().await
    }

    /// Empties the read tables and restores them from the events, in one transaction. Gives the number of events.
    pub async fn rebuild(&self) -> Result<u64> {
        let mut tx = self.begin_regardless().await?;
        tx.db().delete(shelved::Entity::delete_many()).await?;
        self.service.empty_read_tables(tx.db()).await?;
        let mut done = 0;
        while done < tx.head() {
            let batch = tx.db().events_after(done, 500).await?;
            let events = batch.envelopes.iter().map(|bytes| Ok(Envelope::decode(&bytes[..])?));
            let events = events.collect::<Result<Vec<_>>>()?;
            let unbroken = events.iter().zip(done + 1..).take_while(|(event, due)| event.sequence == *due).count();
            done += unbroken as u64;
            if events.is_empty() || unbroken < events.len() {
                let gap = format!("{} lacks its event {}; restore it from a backup", self.name(), done + 1);
                return Err(Error::lost(Phrase::diagnostic(gap)));
            }
            tx.project_stored(&events).await?;
        }
        tx.commit().await?;
        Ok(done)
    }

    /// Takes over everything that `source`, the same service in another database, has stored.
    pub async fn copy_from(&self, source: &Node) -> Result<u64> {
        let from = source.begin_regardless().await?;
        let to = self.begin_regardless().await?;
        if to.head() > 0 {
            let taken = format!("the new database already holds events of {}", self.name());
            return Err(Error::conflict(Phrase::diagnostic(taken)));
        }
        // These cannot be rebuilt.
        to.db().copy::<event::Entity>(from.db()).await?;
        to.db().copy::<cursor::Entity>(from.db()).await?;
        to.db().copy::<receipt::Entity>(from.db()).await?;
        to.db().copy::<job::Entity>(from.db()).await?;
        let private = Some(shelved::PRIVATE);
        to.db().with_stand_in(private).copy::<shelved::Entity>(from.db().with_stand_in(private)).await?;
        self.service.copy_bulk_tables(from.db(), to.db()).await?;
        to.db()
            .update(head::Entity::update_many().col_expr(head::Column::Sequence, Expr::value(from.head() as i64)))
            .await?;
        to.commit().await?;
        self.rebuild().await
    }
}

impl Db<'_> {
    /// The rows of a table that follow `last`, in the order of their keys. There are none at its end.
    pub async fn page<E: EntityTrait>(self, last: Option<&E::Model>) -> Result<Vec<E::Model>> {
        let keys = || E::PrimaryKey::iter().map(PrimaryKeyToColumn::into_column);
        let mut select = keys().fold(E::find().limit(PAGE), QueryOrder::order_by_asc);
        if let Some(last) = last {
            let values = Expr::tuple(keys().map(|key| Expr::value(last.get(key))));
            select = select.filter(Expr::tuple(keys().map(ColumnTrait::into_expr)).gt(values));
        }
        self.all(select).await
    }

    /// Replaces the rows of a table with those that it has in another database.
    pub async fn copy<E: EntityTrait>(self, from: Db<'_>) -> Result<()>
    where
        E::Model: IntoActiveModel<E::ActiveModel>,
    {
        self.delete(E::delete_many()).await?;
        let mut rows = from.page::<E>(None).await?;
        while let Some(last) = rows.last() {
            let next = from.page::<E>(Some(last)).await?;
            self.insert(E::default(), std::mem::replace(&mut rows, next)).await?;
        }
        Ok(())
    }
}
