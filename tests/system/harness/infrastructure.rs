//! A database and a set of queues that exist for one test.

use lapin::{Channel, Connection};
use sea_orm::{ConnectionTrait, Statement, TransactionTrait};
use std::sync::LazyLock;

pub(super) static RUNTIME: LazyLock<tokio::runtime::Runtime> =
    LazyLock::new(|| tokio::runtime::Runtime::new().unwrap());

pub(crate) fn block_on<T>(work: impl Future<Output = T>) -> T {
    RUNTIME.block_on(work)
}

fn unique_name() -> String {
    format!("extrema_test_{}", &platform::new_secret()[..12])
}

fn server(variable: &str, default: &str) -> reqwest::Url {
    std::env::var(variable).as_deref().unwrap_or(default).parse().unwrap()
}

pub(crate) struct Postgres {
    pub(crate) url: reqwest::Url,
    server: reqwest::Url,
}

pub(super) fn query(url: impl AsRef<str>, sql: &str) -> Vec<sea_orm::QueryResult> {
    block_on(async {
        let database = sea_orm::Database::connect(url.as_ref())
            .await
            .expect("PostgreSQL must be running; see docs/development.md");
        let rows = database.query_all_raw(Statement::from_string(database.get_database_backend(), sql)).await.unwrap();
        database.close().await.unwrap();
        rows
    })
}

/// On SQLite or on PostgreSQL, behind the product's back.
pub(crate) fn execute(url: &str, sql: &str) {
    block_on(async {
        let database = sea_orm::Database::connect(url).await.unwrap();
        database.execute_unprepared(sql).await.unwrap();
        database.close().await.unwrap();
    });
}

impl Postgres {
    pub(crate) fn new() -> Self {
        let server = server("EXTREMA_TEST_DATABASE", "postgres://postgres@127.0.0.1:5432/postgres");
        let name = unique_name();
        query(&server, &format!("CREATE DATABASE {name}"));
        Self { url: server.join(&name).unwrap(), server }
    }

    /// Whatever reads or writes the table waits until `meanwhile` has ended.
    pub(crate) fn with_locked(&self, table: &str, meanwhile: impl FnOnce()) {
        let _runtime = RUNTIME.enter();
        let database = block_on(sea_orm::Database::connect(self.url.as_str())).unwrap();
        let transaction = block_on(database.begin()).unwrap();
        block_on(transaction.execute_unprepared(&format!("LOCK TABLE {table}"))).unwrap();
        meanwhile();
        block_on(transaction.rollback()).unwrap();
        block_on(database.close()).unwrap();
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        query(&self.server, &format!("DROP DATABASE {} WITH (FORCE)", &self.url.path()[1..]));
    }
}

pub(crate) struct Broker {
    pub(crate) url: reqwest::Url,
    pub(crate) prefix: String,
    pub(crate) channel: Channel,
    _connection: Connection,
}

impl Broker {
    pub(crate) const CONSUMERS: [&str; 7] =
        ["submissions", "checks", "calibration", "uncertainty", "committee", "archive", "accounts"];

    pub(crate) fn new() -> Self {
        let url = server("EXTREMA_TEST_BROKER", "amqp://guest:guest@127.0.0.1:5672/%2f");
        block_on(async {
            let connection = Connection::connect(url.as_str(), Default::default())
                .await
                .expect("RabbitMQ must be running; see docs/development.md");
            Self {
                channel: connection.create_channel().await.unwrap(),
                url,
                prefix: unique_name(),
                _connection: connection,
            }
        })
    }

    pub(crate) fn named(&self, name: &str) -> lapin::types::ShortString {
        format!("{}.{name}", self.prefix).into()
    }
}

impl Drop for Broker {
    fn drop(&mut self) {
        block_on(async {
            for consumer in Self::CONSUMERS {
                self.channel.queue_delete(self.named(consumer), Default::default()).await.unwrap();
            }
            self.channel.exchange_delete(self.named("events"), Default::default()).await.unwrap();
        });
    }
}
