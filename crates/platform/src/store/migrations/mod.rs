//! Bringing a service's tables up to this release, with sea-orm-migration.

mod m0001_event_store;
mod m0002_rows_in_their_pages;
mod m0003_setbacks;
mod m0004_bookmarks;

use super::connections::LIMIT_IDLING;
use super::entities::counted_migration;
use super::{Db, Tables};
use crate::{Error, Node, Result};
use phrasebook::Phrase;
use sea_orm::sea_query::{DynIden, IntoIden, OnConflict};
use sea_orm::{
    ConnectionTrait, DatabaseTransaction, DbErr, EntityTrait, SqliteTransactionMode, TransactionOptions,
    TransactionTrait,
};
use sea_orm_migration::{MigrationTrait, MigratorTraitSelf};

/// One more than release 0.1.0 had of its own, so that it refuses a database which this one has touched.
const COUNTED: i64 = 2;

struct Migrator<'n> {
    node: &'n Node,
    tables: Tables,
}

impl MigratorTraitSelf for Migrator<'_> {
    /// Add to these; never change what a release has shipped.
    fn migrations(&self) -> Vec<Box<dyn MigrationTrait>> {
        let mut all: Vec<Box<dyn MigrationTrait>> = vec![
            Box::new(m0001_event_store::Migration(self.tables)),
            Box::new(m0002_rows_in_their_pages::Migration(self.tables)),
            Box::new(m0003_setbacks::Migration(self.tables)),
            Box::new(m0004_bookmarks::Migration(self.tables)),
        ];
        all.extend(self.node.service.migrations(self.tables));
        all
    }

    fn migration_table_name(&self) -> DynIden {
        self.tables.prefixed("seaql_migrations").into_iden()
    }
}

impl Node {
    /// All or nothing. Replicas that start together take turns, and a database from a later version is refused.
    pub(crate) async fn migrate(&self) -> Result<()> {
        // SQLite lets a transaction wait for the lock only if it has not read yet.
        let locked = TransactionOptions {
            sqlite_transaction_mode: Some(SqliteTransactionMode::Immediate),
            ..Default::default()
        };
        let transaction = self.database.writer.begin_with_options(locked).await?;
        let db = Db::in_transaction(&transaction, self.name());
        if db.is_postgres() {
            enter_schema(&transaction, self.name()).await?;
        }
        let later = || {
            let cause = format!("the tables of {} were written by a later version of Extrema; upgrade it", self.name());
            Error::conflict(Phrase::diagnostic(cause))
        };
        let migrator = Migrator { node: self, tables: db.tables };
        match migrator.get_pending_migrations(&transaction).await {
            // Its way to say that an applied migration is unknown.
            Err(DbErr::Custom(_)) => return Err(later()),
            Err(error) => return Err(error.into()),
            Ok(_) => migrator.up(&transaction, None).await?,
        }
        let counted = db.all(counted_migration::Entity::find()).await?;
        if counted.iter().any(|migration| migration.number > COUNTED) {
            return Err(later());
        }
        let mark = counted_migration::Model { part: "platform".into(), number: COUNTED };
        let keys = [counted_migration::Column::Part, counted_migration::Column::Number];
        db.insert_or(counted_migration::Entity, vec![mark], Some(OnConflict::columns(keys).do_nothing().to_owned()))
            .await?;
        Ok(transaction.commit().await?)
    }
}

/// Takes the lock, and makes the service's schema the one in which sea-orm-migration keeps its own table.
///
/// The builder has none of these statements. A service's name is a constant of the program.
async fn enter_schema(transaction: &DatabaseTransaction, service: &'static str) -> Result<()> {
    transaction
        .execute_unprepared(&format!("SELECT pg_advisory_xact_lock(hashtext('{service}')), {LIMIT_IDLING}"))
        .await?;
    // Even IF NOT EXISTS needs the right to create schemas, which a service's own role need not have.
    let found =
        transaction.execute_unprepared(&format!("SELECT 1 FROM pg_namespace WHERE nspname = '{service}'")).await?;
    if found.rows_affected() == 0 {
        transaction.execute_unprepared(&format!("CREATE SCHEMA {service}")).await?;
    }
    transaction.execute_unprepared(&format!("SET LOCAL search_path TO {service}")).await?;
    Ok(())
}
