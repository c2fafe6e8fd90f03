//! Migrations, rebuilding the read tables, and copying a service from one database to another.

use super::{Connection, Db, Value};
use crate::{Error, Node, Result, params};
use contracts::Envelope;
use prost::Message;
use sea_orm::TransactionTrait;

/// Append to this list; never change what a release has shipped.
const MIGRATIONS: &[&str] = &[include_str!("schema.sql")];

/// The tables that cannot be rebuilt: their keys, and the type of each column as integer, text or bytes.
const PRIMARY: [(&str, &str, &str); 5] = [
    ("events", "sequence", "itib"),
    ("cursors", "name", "ti"),
    ("receipts", "id", "ttb"),
    ("jobs", "kind, subject", "ttttii"),
    ("private", "kind, id", "tttb"),
];

impl Node {
    /// Replicas that start together take turns. A database from a later version is refused.
    pub(crate) async fn migrate(&self) -> Result<()> {
        let transaction = self.database.writer.begin().await?;
        let db = Db { connection: Connection::Transaction(&transaction), service: self.name() };
        if self.database.is_postgres() {
            db.execute("SELECT pg_advisory_xact_lock(hashtext($1))", params![self.name()]).await?;
            // Even IF NOT EXISTS needs the right to create schemas, which a service's own role need not have.
            if db.rows("SELECT 1 FROM pg_namespace WHERE nspname = $1", params![self.name()]).await?.is_empty() {
                db.execute(&format!("CREATE SCHEMA {}", self.name()), vec![]).await?;
            }
        }
        db.execute("CREATE TABLE IF NOT EXISTS @migrations (part TEXT NOT NULL, number BIGINT NOT NULL, PRIMARY KEY (part, number))", vec![]).await?;
        for (part, migrations) in [("platform", MIGRATIONS), ("service", self.service.migrations())] {
            let applied = db
                .value::<i64>("SELECT MAX(number) FROM @migrations WHERE part = $1", params![part])
                .await?
                .unwrap_or(0);
            let later = || {
                Error::conflict(format!(
                    "the tables of {} were written by a later version of Extrema; upgrade it",
                    self.name()
                ))
            };
            for (migration, number) in migrations.get(applied as usize..).ok_or_else(later)?.iter().zip(applied + 1..) {
                let code: Vec<&str> = migration.lines().filter(|line| !line.trim_start().starts_with("--")).collect();
                for statement in
                    code.join("\n").replace("{service}", self.name()).split(';').filter(|text| !text.trim().is_empty())
                {
                    db.execute(statement, vec![]).await?;
                }
                db.execute("INSERT INTO @migrations VALUES ($1, $2)", params![part, number]).await?;
            }
        }
        Ok(transaction.commit().await?)
    }

    /// Empties the read tables and restores them from the events, in one transaction. Gives the number of events.
    pub async fn rebuild(&self) -> Result<u64> {
        let mut tx = self.begin_own().await?;
        for table in ["views"].iter().chain(self.service.read_tables()) {
            tx.db().execute(&format!("DELETE FROM @{table}"), vec![]).await?;
        }
        let mut done = 0;
        while done < tx.head() {
            let batch = tx.db().events_after(done, 500).await?;
            let events =
                batch.envelopes.iter().map(|bytes| Ok(Envelope::decode(&bytes[..])?)).collect::<Result<Vec<_>>>()?;
            done = events
                .last()
                .ok_or_else(|| Error::internal(format!("{} has no event after {done}", self.name())))?
                .sequence;
            self.service.project(&mut tx, &events).await?;
            tx.loaded.clear();
        }
        tx.commit().await.map(|()| done)
    }

    /// Takes over everything that `source`, the same service in another database, has stored.
    pub async fn copy_from(&self, source: &Node) -> Result<u64> {
        let (from, to) = (source.begin_own().await?, self.begin_own().await?);
        if to.head() > 0 {
            return Err(Error::conflict(format!("the new database already holds events of {}", self.name())));
        }
        for (table, key, types) in PRIMARY {
            to.db().execute(&format!("DELETE FROM @{table}"), vec![]).await?;
            for page in 0i64.. {
                let rows = from
                    .db()
                    .rows(&format!("SELECT * FROM @{table} ORDER BY {key} LIMIT 2048 OFFSET $1"), params![page * 2048])
                    .await?;
                let cell = |row: &super::Row, (at, kind)| match kind {
                    'i' => row.get::<i64>(at).map(Value::from),
                    't' => row.get::<String>(at).map(Value::from),
                    _ => row.get::<Vec<u8>>(at).map(Value::from),
                };
                let values = rows
                    .iter()
                    .map(|row| types.chars().enumerate().map(|column| cell(row, column)).collect())
                    .collect::<Result<_>>()?;
                to.db().in_bulk(&format!("INSERT INTO @{table} VALUES {{rows}}"), values).await?;
                if rows.len() < 2048 {
                    break;
                }
            }
        }
        to.db().execute("UPDATE @head SET sequence = $1", params![from.head() as i64]).await?;
        to.commit().await?;
        self.rebuild().await
    }
}
