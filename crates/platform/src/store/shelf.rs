//! Messages kept by id and listed by owner: all the read model that most services need.

use super::Db;
use crate::{Result, params};
use sea_orm::TryGetable;
use std::collections::HashMap;
use std::marker::PhantomData;

pub struct Shelf<M> {
    table: &'static str,
    kind: &'static str,
    holds: PhantomData<fn() -> M>,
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

impl<M: prost::Message + Default> Shelf<M> {
    /// Written only by `Service::project`, and emptied by a rebuild.
    pub const fn view(kind: &'static str) -> Self {
        Self { table: "@views", kind, holds: PhantomData }
    }

    /// For what must stay out of events. A rebuild leaves it alone.
    pub const fn private(kind: &'static str) -> Self {
        Self { table: "@private", kind, holds: PhantomData }
    }

    pub async fn get(&self, db: Db<'_>, id: &str) -> Result<Option<M>> {
        let rows = db
            .rows(&format!("SELECT body FROM {} WHERE kind = $1 AND id = $2", self.table), params![self.kind, id])
            .await?;
        rows.first().map(|row| row.message(0)).transpose()
    }

    /// Those of `ids` that are on the shelf.
    pub async fn get_all(&self, db: Db<'_>, ids: &[impl AsRef<str>]) -> Result<HashMap<String, M>> {
        let bodies = self.look_up::<Vec<u8>>(db, "s.body", "id", ids).await?;
        bodies.into_iter().map(|(id, body)| Ok((id, M::decode(&body[..])?))).collect()
    }

    /// The first id of each of `owners` that has one.
    pub async fn oldest(&self, db: Db<'_>, owners: &[impl AsRef<str>]) -> Result<HashMap<String, String>> {
        self.look_up(db, "MIN(s.id)", "owner", owners).await
    }

    /// One probe of an index for each key. Given a list with `IN`, a planner without statistics reads the whole kind.
    async fn look_up<T: TryGetable>(
        &self,
        db: Db<'_>,
        what: &str,
        column: &str,
        keys: &[impl AsRef<str>],
    ) -> Result<HashMap<String, T>> {
        let sql = format!(
            "WITH wanted (kind, key) AS (VALUES {{rows}}) \
             SELECT key, (SELECT {what} FROM {} s WHERE s.kind = wanted.kind AND s.{column} = wanted.key) AS found FROM wanted",
            self.table
        );
        let mut found = HashMap::new();
        for row in db.in_bulk(&sql, keys.iter().map(|key| params![self.kind, key.as_ref()]).collect()).await? {
            found.extend(Some(row.get(0)?).zip(row.get::<Option<T>>(1)?));
        }
        Ok(found)
    }

    pub async fn put(&self, db: Db<'_>, id: &str, owner: &str, message: &M) -> Result<()> {
        self.put_all(db, [(id, owner, message)]).await
    }

    /// Triples of id, owner and message; no id twice.
    pub async fn put_all<'a>(
        &self,
        db: Db<'_>,
        items: impl IntoIterator<Item = (&'a str, &'a str, &'a M)>,
    ) -> Result<()>
    where
        M: 'a,
    {
        let sql = format!(
            "INSERT INTO {} VALUES {{rows}} ON CONFLICT (kind, id) DO UPDATE SET owner = excluded.owner, body = excluded.body",
            self.table
        );
        let rows = items
            .into_iter()
            .map(|(id, owner, message)| params![self.kind, id, owner, message.encode_to_vec()])
            .collect();
        db.in_bulk(&sql, rows).await.map(drop)
    }

    pub async fn remove(&self, db: Db<'_>, id: &str) -> Result<()> {
        db.execute(&format!("DELETE FROM {} WHERE kind = $1 AND id = $2", self.table), params![self.kind, id])
            .await
            .map(drop)
    }

    /// Everything of one owner, oldest first.
    pub async fn owned_by(&self, db: Db<'_>, owner: &str) -> Result<Vec<M>> {
        Ok(self.page(db, Some(owner), Order::OldestFirst, "", Some(u32::MAX)).await?.items)
    }

    pub async fn page(
        &self,
        db: Db<'_>,
        owner: Option<&str>,
        order: Order,
        cursor: &str,
        limit: Option<u32>,
    ) -> Result<Listing<M>> {
        let limit = limit.unwrap_or(50);
        let (beyond, direction) = if order == Order::OldestFirst { (">", "") } else { ("<", "DESC") };
        let (mut filters, mut values) = (String::new(), params![self.kind, i64::from(limit) + 1]);
        for (test, value) in
            [("owner =".to_owned(), owner), (format!("id {beyond}"), Some(cursor).filter(|cursor| !cursor.is_empty()))]
        {
            if let Some(value) = value {
                values.push(value.into());
                filters += &format!(" AND {test} ${}", values.len());
            }
        }
        let mut rows = db
            .rows(
                &format!(
                    "SELECT id, body FROM {} WHERE kind = $1{filters} ORDER BY id {direction} LIMIT $2",
                    self.table
                ),
                values,
            )
            .await?;
        let more = rows.len() > limit as usize;
        rows.truncate(limit as usize);
        let next = rows.last().filter(|_| more).map(|row| row.get(0)).transpose()?;
        Ok(Listing { items: rows.iter().map(|row| row.message(1)).collect::<Result<_>>()?, next })
    }
}
