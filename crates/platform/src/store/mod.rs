//! The database, through sea-orm: one dialect of SQL that SQLite and PostgreSQL both take.

mod group;
mod maintenance;
mod shelf;
mod tx;

use crate::{Error, Result, Settings};
use contracts::Batch;
pub(crate) use group::Waiting;
pub use sea_orm::Value;
use sea_orm::{
    ConnectOptions, ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbBackend, QueryResult, Statement,
    TryGetable, sqlx,
};
pub use shelf::{Listing, Order, Shelf};
use std::time::Duration;
pub use tx::Tx;

/// For any one statement, and for getting a connection.
const DEADLINE: Duration = Duration::from_secs(30);

/// The values of a statement's `$1`, `$2`, ….
#[macro_export]
macro_rules! params {
    ($($value:expr),* $(,)?) => { vec![$($crate::Value::from($value)),*] };
}

/// The connections of one process.
#[derive(Clone)]
pub(crate) struct Database {
    reader: DatabaseConnection,
    /// On SQLite, one connection: writers then queue fairly, where the file's lock would have them poll.
    pub(crate) writer: DatabaseConnection,
}

impl Database {
    pub(crate) async fn open(settings: &Settings) -> Result<Self> {
        let connect = async |url: &str, most: u32| {
            let file = settings.database.is_none().then(|| settings.database_file());
            let mut options = ConnectOptions::new(url);
            options
                .max_connections(most)
                .min_connections(0)
                .acquire_timeout(DEADLINE / 3)
                .test_before_acquire_if_idle_for(Duration::from_secs(1))
                .sqlx_logging(false);
            options.map_sqlx_sqlite_opts(move |sqlite| {
                use sqlx::sqlite::{SqliteJournalMode, SqliteSynchronous};
                let sqlite = file.iter().fold(sqlite, |sqlite, file| sqlite.filename(file));
                sqlite
                    .create_if_missing(true)
                    .journal_mode(SqliteJournalMode::Wal)
                    .synchronous(SqliteSynchronous::Full)
                    .busy_timeout(DEADLINE / 2)
            });
            // A replica that vanishes must not hold its service's lock for ever.
            options
                .map_sqlx_postgres_opts(|postgres| postgres.options([("idle_in_transaction_session_timeout", "30s")]));
            sea_orm::Database::connect(options).await.map_err(|cause| {
                Error::unavailable(format!("cannot open the database: {}", cause.to_string().replace(url, "its URL")))
            })
        };
        match settings.database.as_deref().unwrap_or("sqlite://extrema.sqlite") {
            url if url.starts_with("postgres") => {
                let pool = connect(url, if settings.only.is_some() { 4 } else { 12 }).await?;
                Ok(Self { reader: pool.clone(), writer: pool })
            }
            url if url.starts_with("sqlite:") => {
                std::fs::create_dir_all(&settings.data)?;
                Ok(Self { writer: connect(url, 1).await?, reader: connect(url, 4).await? })
            }
            _ => Err(Error::invalid("--database", "must start with postgres:// or sqlite://")),
        }
    }

    pub(crate) fn is_postgres(&self) -> bool {
        self.writer.get_database_backend() == DbBackend::Postgres
    }

    pub(crate) fn reading(&self, service: &'static str) -> Db<'_> {
        Db { connection: Connection::Pool(&self.reader), service }
    }

    pub(crate) fn writing(&self, service: &'static str) -> Db<'_> {
        Db { connection: Connection::Pool(&self.writer), service }
    }
}

#[derive(Clone, Copy)]
enum Connection<'a> {
    Pool(&'a DatabaseConnection),
    Transaction(&'a DatabaseTransaction),
}

/// One service's tables, which SQL names as `@table`.
#[derive(Clone, Copy)]
pub struct Db<'a> {
    connection: Connection<'a>,
    service: &'static str,
}

pub struct Row(QueryResult);

impl Row {
    pub fn get<T: TryGetable>(&self, column: usize) -> Result<T> {
        Ok(self.0.try_get_by_index(column)?)
    }

    pub fn message<M: prost::Message + Default>(&self, column: usize) -> Result<M> {
        Ok(M::decode(&self.get::<Vec<u8>>(column)?[..])?)
    }
}

async fn in_time<T>(work: impl Future<Output = std::result::Result<T, sea_orm::DbErr>>) -> Result<T> {
    Ok(tokio::time::timeout(DEADLINE, work)
        .await
        .map_err(|_| Error::unavailable("the database did not answer in time"))??)
}

impl Db<'_> {
    fn backend(self) -> DbBackend {
        match self.connection {
            Connection::Pool(pool) => pool.get_database_backend(),
            Connection::Transaction(transaction) => transaction.get_database_backend(),
        }
    }

    fn statement(self, sql: &str, params: Vec<Value>) -> Statement {
        let prefix = format!("{}{}", self.service, if self.backend() == DbBackend::Postgres { '.' } else { '_' });
        Statement::from_sql_and_values(self.backend(), sql.replace('@', &prefix), params)
    }

    pub async fn rows(self, sql: &str, params: Vec<Value>) -> Result<Vec<Row>> {
        let rows = match self.connection {
            Connection::Pool(pool) => in_time(pool.query_all_raw(self.statement(sql, params))).await?,
            Connection::Transaction(transaction) => {
                in_time(transaction.query_all_raw(self.statement(sql, params))).await?
            }
        };
        Ok(rows.into_iter().map(Row).collect())
    }

    /// Gives the number of rows changed.
    pub async fn execute(self, sql: &str, params: Vec<Value>) -> Result<u64> {
        let done = match self.connection {
            Connection::Pool(pool) => in_time(pool.execute_raw(self.statement(sql, params))).await?,
            Connection::Transaction(transaction) => {
                in_time(transaction.execute_raw(self.statement(sql, params))).await?
            }
        };
        Ok(done.rows_affected())
    }

    /// The first column of the first row, unless it is null or there is none.
    pub async fn value<T: TryGetable>(self, sql: &str, params: Vec<Value>) -> Result<Option<T>> {
        self.rows(sql, params).await?.first().map_or(Ok(None), |row| row.get(0))
    }

    /// Runs `sql` with its `{rows}` replaced by `($1, $2), ($3, $4), …`, as often as it takes, and gives what it returns.
    pub async fn in_bulk(self, sql: &str, mut rows: Vec<Vec<Value>>) -> Result<Vec<Row>> {
        let mut found = Vec::new();
        while !rows.is_empty() {
            // Beyond a handful, powers of two keep the number of different statements, and so of prepared ones, small.
            let count = if rows.len() < 8 { rows.len() } else { 1 << rows.len().ilog2().min(7) };
            let some: Vec<Vec<Value>> = rows.drain(..count).collect();
            let mut numbers = 1..;
            let group = |row: &Vec<Value>| {
                format!(
                    "({})",
                    numbers.by_ref().take(row.len()).map(|n| format!("${n}")).collect::<Vec<_>>().join(", ")
                )
            };
            let groups: Vec<String> = some.iter().map(group).collect();
            found.extend(self.rows(&sql.replace("{rows}", &groups.join(", ")), some.concat()).await?);
        }
        Ok(found)
    }

    /// The sequence number of the service's last event.
    pub async fn head(self) -> Result<u64> {
        Ok(self.value::<i64>("SELECT sequence FROM @head", vec![]).await?.unwrap_or(0) as u64)
    }

    /// The service's own events after a sequence number: at most `limit`, and few enough to fit in a message.
    pub async fn events_after(self, after: u64, limit: u32) -> Result<Batch> {
        let sql = "SELECT e.envelope, (SELECT sequence FROM @head) AS head FROM @events e \
                   WHERE e.sequence > $1 ORDER BY e.sequence LIMIT $2";
        let mut batch = Batch { producer: self.service.into(), first: after + 1, envelopes: Vec::new(), head: after };
        let mut size = 0;
        for row in self.rows(sql, params![after as i64, i64::from(limit)]).await? {
            let envelope: Vec<u8> = row.get(0)?;
            size += envelope.len();
            if size > 2 << 20 && !batch.envelopes.is_empty() {
                break;
            }
            batch.envelopes.push(envelope);
            batch.head = row.get::<i64>(1)? as u64;
        }
        Ok(batch)
    }

    pub(crate) async fn cursor(self, name: &str) -> Result<u64> {
        Ok(self.value::<i64>("SELECT sequence FROM @cursors WHERE name = $1", params![name]).await?.unwrap_or(0) as u64)
    }

    /// A cursor never moves back.
    pub(crate) async fn advance(self, name: &str, sequence: u64) -> Result<()> {
        let sql = "INSERT INTO @cursors AS known VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET sequence = $2 WHERE known.sequence < $2";
        self.execute(sql, params![name, sequence as i64]).await.map(drop)
    }
}
