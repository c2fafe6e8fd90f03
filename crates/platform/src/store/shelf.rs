//! Messages kept by id and listed by owner: all the read model that most services need.

use super::entities::shelved::{Column, Entity, Model, PRIVATE};
use super::{Db, batches};
use crate::Result;
use sea_orm::sea_query::{Expr, ExprTrait, Query};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QueryOrder, QuerySelect, Select};
use std::borrow::Borrow;
use std::collections::HashMap;
use std::marker::PhantomData;

const PAGE: u32 = 50;

pub struct Shelf<M> {
    /// `None` for the table of views.
    table: Option<&'static str>,
    kind: &'static str,
    holds: PhantomData<fn() -> M>,
}

/// A message with its place on a shelf.
pub struct Shelved<M> {
    pub id: String,
    pub owner: String,
    pub message: M,
}

/// By id, which for UUIDv7 is by age.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    OldestFirst,
    NewestFirst,
}

pub struct Listing<M> {
    pub items: Vec<M>,
    /// The cursor of the next page.
    pub next: Option<String>,
}

#[derive(FromQueryResult)]
struct Probed<T: sea_orm::TryGetable> {
    wanted: String,
    found: Option<T>,
}

impl<M: prost::Message + Default> Shelf<M> {
    /// Written only by `Service::project`, and emptied by a rebuild.
    pub const fn view(kind: &'static str) -> Self {
        Self { table: None, kind, holds: PhantomData }
    }

    /// For what must stay out of events. A rebuild leaves it alone.
    pub const fn private(kind: &'static str) -> Self {
        Self { table: Some(PRIVATE), kind, holds: PhantomData }
    }

    fn select(&self) -> Select<Entity> {
        Entity::find().filter(Column::Kind.eq(self.kind))
    }

    async fn messages(&self, db: Db<'_>, select: Select<Entity>) -> Result<Vec<M>> {
        let rows = db.with_stand_in(self.table).all(select).await?;
        rows.iter().map(|row| Ok(M::decode(&row.body[..])?)).collect()
    }

    pub async fn get(&self, db: Db<'_>, id: &str) -> Result<Option<M>> {
        Ok(self.messages(db, self.select().filter(Column::Id.eq(id))).await?.pop())
    }

    /// Those of `ids` that are on the shelf.
    pub async fn get_all(&self, db: Db<'_>, ids: &[impl AsRef<str>]) -> Result<HashMap<String, M>> {
        let bodies = self.probe::<Vec<u8>>(db, Column::Body.into_expr(), Column::Id, ids).await?;
        bodies.into_iter().map(|(id, body)| Ok((id, M::decode(&body[..])?))).collect()
    }

    /// The first id of each of `owners` that has one.
    pub async fn oldest(&self, db: Db<'_>, owners: &[impl AsRef<str>]) -> Result<HashMap<String, String>> {
        self.probe(db, Column::Id.min(), Column::Owner, owners).await
    }

    /// One probe of an index for each key. Given a list with `IN`, a planner without statistics reads the whole kind.
    async fn probe<T: sea_orm::TryGetable>(
        &self,
        db: Db<'_>,
        what: Expr,
        by: Column,
        keys: &[impl AsRef<str>],
    ) -> Result<HashMap<String, T>> {
        let db = db.with_stand_in(self.table);
        // Both databases call the first column of a list of values so.
        let key = || Expr::col(("keys", "column1"));
        let one = db.aimed(self.select().select_only().expr(what).filter(by.into_expr().eq(key())));
        let mut found = HashMap::new();
        for batch in batches(keys.iter().map(|key| key.as_ref().to_owned())) {
            let mut all = Query::select();
            all.expr_as(key(), "wanted").expr_as(Expr::from(one.clone()), "found").from_values(batch, "keys");
            for probed in db.rows::<Probed<T>>(&all).await? {
                if let Some(value) = probed.found {
                    found.insert(probed.wanted, value);
                }
            }
        }
        Ok(found)
    }

    pub async fn put(&self, db: Db<'_>, id: &str, owner: &str, message: &M) -> Result<()> {
        self.store(db, vec![self.row(id.into(), owner.into(), message)]).await
    }

    /// No id may come twice.
    pub async fn put_all(&self, db: Db<'_>, items: Vec<Shelved<impl Borrow<M>>>) -> Result<()> {
        let rows = items.into_iter().map(|item| self.row(item.id, item.owner, item.message.borrow())).collect();
        self.store(db, rows).await
    }

    fn row(&self, id: String, owner: String, message: &M) -> Model {
        Model { kind: self.kind.into(), id, owner, body: message.encode_to_vec() }
    }

    async fn store(&self, db: Db<'_>, rows: Vec<Model>) -> Result<()> {
        db.with_stand_in(self.table).upsert(Entity, rows).await
    }

    pub async fn remove(&self, db: Db<'_>, id: &str) -> Result<()> {
        let delete = Entity::delete_many().filter(Column::Kind.eq(self.kind)).filter(Column::Id.eq(id));
        db.with_stand_in(self.table).delete(delete).await
    }

    /// Oldest first.
    pub async fn all(&self, db: Db<'_>) -> Result<Vec<M>> {
        self.messages(db, self.select().order_by_asc(Column::Id)).await
    }

    pub async fn count(&self, db: Db<'_>) -> Result<u64> {
        db.with_stand_in(self.table).count(self.select()).await
    }

    /// Everything of one owner, oldest first.
    pub async fn owned_by(&self, db: Db<'_>, owner: &str) -> Result<Vec<M>> {
        self.messages(db, self.select().filter(Column::Owner.eq(owner)).order_by_asc(Column::Id)).await
    }

    /// An empty cursor is that of the first page.
    pub async fn page(
        &self,
        db: Db<'_>,
        owner: Option<&str>,
        order: Order,
        cursor: &str,
        limit: Option<u32>,
    ) -> Result<Listing<M>> {
        let limit = limit.unwrap_or(PAGE) as usize;
        let (mut select, beyond_the_cursor) = match order {
            Order::OldestFirst => (self.select().order_by_asc(Column::Id), Column::Id.gt(cursor)),
            Order::NewestFirst => (self.select().order_by_desc(Column::Id), Column::Id.lt(cursor)),
        };
        if !cursor.is_empty() {
            select = select.filter(beyond_the_cursor);
        }
        if let Some(owner) = owner {
            select = select.filter(Column::Owner.eq(owner));
        }
        let mut rows = db.with_stand_in(self.table).all(select.limit(limit as u64 + 1)).await?;
        let more = rows.len() > limit;
        rows.truncate(limit);
        let next = rows.last().filter(|_| more).map(|row| row.id.clone());
        let items = rows.iter().map(|row| Ok(M::decode(&row.body[..])?)).collect::<Result<_>>()?;
        Ok(Listing { items, next })
    }
}
