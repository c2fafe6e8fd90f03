//! Running sea-orm's queries on one service's tables.
//!
//! Every service has the same entities and tables of its own: `checks.events` on PostgreSQL, and `checks_events` on
//! SQLite. A query is aimed at those under the entity's name as an alias, so that its columns need no change.

use crate::{Error, Result};
use sea_orm::sea_query::{
    ColumnDef, Index, IndexCreateStatement, IntoTableRef, OnConflict, SelectStatement, Table, TableAlterStatement,
    TableCreateStatement, TableRef,
};
use sea_orm::{
    ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, DbErr, DeleteMany, EntityTrait,
    FromQueryResult, IntoActiveModel, Iterable, PrimaryKeyToColumn, QueryTrait, Select, StatementBuilder, UpdateMany,
};
use std::time::Duration;

/// For any one statement, and for getting a connection.
pub(super) const DEADLINE: Duration = Duration::from_secs(30);

pub(super) async fn in_time<T>(work: impl Future<Output = std::result::Result<T, DbErr>>) -> Result<T> {
    let done = tokio::time::timeout(DEADLINE, work).await;
    Ok(done.map_err(|_| Error::unavailable("the database did not answer in time"))??)
}

/// A list in pieces that fit into a statement. Beyond a handful, their lengths are powers of two, which keeps the
/// number of different statements, and so of prepared ones, small.
pub fn batches<T>(items: impl IntoIterator<Item = T>) -> Vec<Vec<T>> {
    let mut items = Vec::from_iter(items).into_iter();
    let mut batches = Vec::new();
    while items.len() > 0 {
        let length = if items.len() < 8 { items.len() } else { 1 << items.len().ilog2().min(7) };
        batches.push(items.by_ref().take(length).collect());
    }
    batches
}

/// The names of one service's tables.
#[derive(Clone, Copy)]
pub struct Tables {
    pub(super) service: &'static str,
    pub(super) backend: DbBackend,
}

impl Tables {
    pub(super) fn named(self, name: &'static str) -> TableRef {
        match self.backend {
            DbBackend::Postgres => (self.service, name).into_table_ref(),
            _ => self.prefixed(name).into_table_ref(),
        }
    }

    /// For an index, whose name has to be unique in an SQLite file.
    pub(super) fn prefixed(self, name: &str) -> String {
        format!("{}_{name}", self.service)
    }

    /// For a migration.
    pub fn create<const C: usize, const K: usize>(
        self,
        name: &'static str,
        columns: [ColumnDef; C],
        primary_key: [&'static str; K],
    ) -> TableCreateStatement {
        let mut table = Table::create().table(self.named(name)).if_not_exists().take();
        for column in columns {
            table.col(column);
        }
        if !primary_key.is_empty() {
            table.primary_key(&mut with_columns(Index::create(), primary_key));
        }
        table
    }

    /// For a migration.
    pub fn add_column(self, table: &'static str, column: ColumnDef) -> TableAlterStatement {
        Table::alter().table(self.named(table)).add_column(column).take()
    }

    /// For a migration. `purpose` ends its name.
    pub fn index<const C: usize>(
        self,
        table: &'static str,
        purpose: &str,
        columns: [&'static str; C],
    ) -> IndexCreateStatement {
        let name = self.prefixed(&format!("{table}_{purpose}"));
        with_columns(Index::create().name(name).table(self.named(table)).if_not_exists().take(), columns)
    }
}

fn with_columns<const C: usize>(mut index: IndexCreateStatement, columns: [&'static str; C]) -> IndexCreateStatement {
    for column in columns {
        index.col(column);
    }
    index
}

#[derive(Clone, Copy)]
enum Connection<'a> {
    Pool(&'a DatabaseConnection),
    Transaction(&'a DatabaseTransaction),
}

/// One service's tables.
#[derive(Clone, Copy)]
pub struct Db<'a> {
    connection: Connection<'a>,
    pub(super) tables: Tables,
    /// A table to use in place of the entity's own, with the same columns.
    stand_in: Option<&'static str>,
}

impl<'a> Db<'a> {
    pub(super) fn on_pool(pool: &'a DatabaseConnection, service: &'static str) -> Self {
        let tables = Tables { service, backend: pool.get_database_backend() };
        Self { connection: Connection::Pool(pool), tables, stand_in: None }
    }

    pub(super) fn in_transaction(transaction: &'a DatabaseTransaction, service: &'static str) -> Self {
        let tables = Tables { service, backend: transaction.get_database_backend() };
        Self { connection: Connection::Transaction(transaction), tables, stand_in: None }
    }

    pub(super) fn with_stand_in(self, stand_in: Option<&'static str>) -> Self {
        Self { stand_in, ..self }
    }

    pub(crate) fn is_postgres(self) -> bool {
        self.tables.backend == DbBackend::Postgres
    }

    fn bare_table<E: EntityTrait>(self) -> TableRef {
        self.tables.named(self.stand_in.unwrap_or(E::default().table_name()))
    }

    /// For a join.
    pub fn table<E: EntityTrait>(self) -> TableRef {
        self.bare_table::<E>().alias(E::default().table_name())
    }

    /// For a subquery, or to add a join.
    pub fn aimed<E: EntityTrait>(self, select: Select<E>) -> SelectStatement {
        let mut statement = select.into_query();
        statement.from_clear().from(self.table::<E>());
        statement
    }

    /// The rows of a statement that is aimed already, by the names of their columns.
    pub async fn rows<R: FromQueryResult>(self, statement: &impl StatementBuilder) -> Result<Vec<R>> {
        let statement = statement.build(&self.tables.backend);
        let rows = match self.connection {
            Connection::Pool(pool) => in_time(pool.query_all_raw(statement)).await?,
            Connection::Transaction(transaction) => in_time(transaction.query_all_raw(statement)).await?,
        };
        rows.iter().map(|row| Ok(R::from_query_result(row, "")?)).collect()
    }

    /// Gives the number of rows changed.
    pub(super) async fn execute(self, statement: &impl StatementBuilder) -> Result<u64> {
        let statement = statement.build(&self.tables.backend);
        let done = match self.connection {
            Connection::Pool(pool) => in_time(pool.execute_raw(statement)).await?,
            Connection::Transaction(transaction) => in_time(transaction.execute_raw(statement)).await?,
        };
        Ok(done.rows_affected())
    }

    pub async fn all<E: EntityTrait>(self, select: Select<E>) -> Result<Vec<E::Model>> {
        self.rows(&self.aimed(select)).await
    }

    pub async fn count<E: EntityTrait>(self, select: Select<E>) -> Result<u64> {
        #[derive(FromQueryResult)]
        struct Counted {
            count: i64,
        }
        let all = sea_orm::sea_query::Func::count(sea_orm::sea_query::Expr::col(sea_orm::sea_query::Asterisk));
        let counted: Vec<Counted> = self.rows(self.aimed(select).clear_selects().expr_as(all, "count")).await?;
        Ok(counted.iter().map(|row| row.count.unsigned_abs()).sum())
    }

    /// For a query by a key, or with a limit of one.
    pub async fn first<E: EntityTrait>(self, select: Select<E>) -> Result<Option<E::Model>> {
        Ok(self.all(select).await?.into_iter().next())
    }

    pub async fn insert<E: EntityTrait>(self, _: E, rows: Vec<E::Model>) -> Result<()>
    where
        E::Model: IntoActiveModel<E::ActiveModel>,
    {
        self.insert_or(E::default(), rows, None).await.map(drop)
    }

    /// Passes over each row whose key is taken.
    pub async fn insert_new<E: EntityTrait>(self, _: E, rows: Vec<E::Model>) -> Result<()>
    where
        E::Model: IntoActiveModel<E::ActiveModel>,
    {
        let key = E::PrimaryKey::iter().map(PrimaryKeyToColumn::into_column);
        self.insert_or(E::default(), rows, Some(OnConflict::columns(key).do_nothing().to_owned())).await.map(drop)
    }

    /// Replaces each row whose key is taken. No key may come twice.
    pub async fn upsert<E: EntityTrait>(self, _: E, rows: Vec<E::Model>) -> Result<()>
    where
        E::Model: IntoActiveModel<E::ActiveModel>,
    {
        let key = E::PrimaryKey::iter().map(PrimaryKeyToColumn::into_column);
        let others = E::Column::iter().filter(|column| E::PrimaryKey::from_column(*column).is_none());
        self.insert_or(E::default(), rows, Some(OnConflict::columns(key).update_columns(others).to_owned()))
            .await
            .map(drop)
    }

    /// Gives the number of rows added or changed.
    pub async fn insert_or<E: EntityTrait>(self, _: E, rows: Vec<E::Model>, conflict: Option<OnConflict>) -> Result<u64>
    where
        E::Model: IntoActiveModel<E::ActiveModel>,
    {
        let mut changed = 0;
        for batch in batches(rows) {
            let mut statement = E::insert_many(batch.into_iter().map(IntoActiveModel::into_active_model)).into_query();
            statement.into_table(self.table::<E>());
            if let Some(conflict) = &conflict {
                statement.on_conflict(conflict.clone());
            }
            changed += self.execute(&statement).await?;
        }
        Ok(changed)
    }

    /// Gives the number of rows changed.
    pub async fn update<E: EntityTrait>(self, update: UpdateMany<E>) -> Result<u64> {
        self.execute(update.into_query().table(self.table::<E>())).await
    }

    /// Gives the rows as they now are.
    pub(crate) async fn update_returning<E: EntityTrait>(self, update: UpdateMany<E>) -> Result<Vec<E::Model>> {
        self.rows(update.into_query().table(self.table::<E>()).returning_all()).await
    }

    pub async fn delete<E: EntityTrait>(self, delete: DeleteMany<E>) -> Result<()> {
        self.execute(delete.into_query().from_table(self.table::<E>())).await.map(drop)
    }
}
