//! The connections of one process.

use super::db::{DEADLINE, Db};
use super::pgbouncer;
use crate::{Error, Result, Settings};
use sea_orm::sqlx::sqlite::{SqliteJournalMode, SqliteSynchronous};
use sea_orm::{ConnectOptions, ConnectionTrait, DatabaseConnection, DbBackend, Statement};
use sea_orm::{DatabaseTransaction, IsolationLevel, TransactionTrait};
use std::path::Path;
use std::time::Duration;

/// A replica that vanishes must not hold its service's lock for ever, so the statement that takes the lock selects this
/// too. That costs no round trip. A setting of the session would not get through a pooler.
pub(super) const LIMIT_IDLING: &str = "set_config('idle_in_transaction_session_timeout', '30s', true)";

#[derive(Clone)]
pub(crate) struct Database {
    reader: DatabaseConnection,
    /// On SQLite, one connection: writers then queue fairly, where the file's lock would have them poll.
    pub(crate) writer: DatabaseConnection,
}

/// For reading one service's tables from an answer that outlasts its call.
#[derive(Clone)]
pub struct Reader {
    pub(crate) database: Database,
    pub(crate) service: &'static str,
}

impl Reader {
    pub fn db(&self) -> Db<'_> {
        self.database.reading(self.service)
    }
}

/// Whatever is read through it is of one moment.
pub(crate) struct Moment(DatabaseTransaction);

impl Moment {
    pub(crate) fn db(&self, service: &'static str) -> Db<'_> {
        Db::in_transaction(&self.0, service)
    }
}

impl Database {
    /// An empty one of a single connection. SQLite keeps it in a temporary file with no name, which nothing outlives.
    pub(crate) async fn scratch() -> Result<Self> {
        let mut options = ConnectOptions::new("sqlite://scratch");
        options
            .max_connections(1)
            .sqlx_logging(false)
            .map_sqlx_sqlite_opts(|sqlite| sqlite.filename("").create_if_missing(true));
        let connection = sea_orm::Database::connect(options).await?;
        Ok(Self { reader: connection.clone(), writer: connection })
    }

    pub(crate) async fn moment(&self) -> Result<Moment> {
        // Any transaction of SQLite is so.
        let isolation = self.is_postgres().then_some(IsolationLevel::RepeatableRead);
        Ok(Moment(self.reader.begin_with_config(isolation, None).await?))
    }
    pub(crate) async fn open(settings: &Settings) -> Result<Self> {
        let url = settings.database.as_deref().unwrap_or("sqlite://extrema.sqlite");
        if url.starts_with("postgres") {
            let pool = connect(settings, url, most_connections(settings, url).await).await?;
            pgbouncer::refuse_shared_statements(pool.get_postgres_connection_pool()).await?;
            return Ok(Self { reader: pool.clone(), writer: pool });
        }
        if !url.starts_with("sqlite:") {
            return Err(Error::setting("--database", "must start with postgres:// or sqlite://"));
        }
        std::fs::create_dir_all(&settings.data)?;
        let writer = connect(settings, url, 1).await?;
        let reader = connect(settings, url, 4).await?;
        Ok(Self { reader, writer })
    }

    pub(crate) fn is_postgres(&self) -> bool {
        self.writer.get_database_backend() == DbBackend::Postgres
    }

    pub(crate) fn reading(&self, service: &'static str) -> Db<'_> {
        Db::on_pool(&self.reader, service)
    }

    pub(crate) fn writing(&self, service: &'static str) -> Db<'_> {
        Db::on_pool(&self.writer, service)
    }

    /// Writes a consistent copy of an SQLite database, even while it is in use. It has no deadline.
    pub(crate) async fn snapshot(&self, to: &Path) -> Result<()> {
        // The builder has no VACUUM.
        let path = to.to_string_lossy().into_owned();
        self.writer
            .execute_raw(Statement::from_sql_and_values(DbBackend::Sqlite, "VACUUM INTO $1", [path.into()]))
            .await?;
        Ok(())
    }
}

async fn most_connections(settings: &Settings, url: &str) -> u32 {
    match settings.database_connections {
        Some(most) => most,
        None if settings.only.is_none() => 12,
        // It has 20 sessions for the eight services, and lets a further client wait until another has left.
        None if pgbouncer::answers_at(url).await => 2,
        None => 4,
    }
}

async fn connect(settings: &Settings, url: &str, most: u32) -> Result<DatabaseConnection> {
    let mut options = ConnectOptions::new(url);
    options
        .max_connections(most)
        .min_connections(0)
        .acquire_timeout(DEADLINE / 3)
        .test_before_acquire_if_idle_for(Duration::from_secs(1))
        .sqlx_logging(false);
    let default_file = settings.database.is_none().then(|| settings.database_file());
    options.map_sqlx_sqlite_opts(move |mut sqlite| {
        if let Some(file) = &default_file {
            sqlite = sqlite.filename(file);
        }
        sqlite
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full)
            .busy_timeout(DEADLINE / 2)
    });
    // PgBouncer refuses this parameter. Numbers travel in binary, so it has no effect on them.
    options.map_sqlx_postgres_opts(|postgres| postgres.extra_float_digits(None));
    sea_orm::Database::connect(options).await.map_err(|cause| {
        Error::unavailable(format!("cannot open the database: {}", cause.to_string().replace(url, "its URL")))
    })
}
