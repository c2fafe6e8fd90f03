//! A system's database and files, behind its back.

use super::infrastructure::query;
use super::{System, eventually, execute};
use platform::SERVICES;
use std::path::PathBuf;
use std::process::Command;

/// In milliseconds, and longer than the time since 1970.
const AN_AGE: i64 = 1 << 50;

impl System {
    /// The URL of its database, and the statement with `service__table` as that database names it.
    fn aim(&self, sql: &str) -> (String, String) {
        match &self.postgres {
            Some(postgres) => (postgres.url.to_string(), sql.replace("__", ".")),
            None => (format!("sqlite://{}", self.path("data/extrema.sqlite")), sql.replace("__", "_")),
        }
    }

    /// Behind its back.
    pub(crate) fn alter_database(&self, sql: &str) {
        let (url, sql) = self.aim(sql);
        execute(&url, &sql);
    }

    /// The first column of what a query gives.
    pub(crate) fn numbers(&self, sql: &str) -> Vec<i64> {
        let (url, sql) = self.aim(sql);
        query(url, &sql).iter().map(|row| row.try_get_by_index(0).unwrap()).collect()
    }

    /// A service's events, as it stored them.
    pub(crate) fn events(&self, service: &str) -> Vec<Vec<u8>> {
        let (url, sql) = self.aim(&format!("SELECT envelope FROM {service}__events ORDER BY sequence"));
        query(url, &sql).iter().map(|row| row.try_get_by_index(0).unwrap()).collect()
    }

    /// Where a file with this content is stored.
    pub(crate) fn stored(&self, content: impl AsRef<[u8]>) -> PathBuf {
        let sha256 = platform::sha256(content);
        self.path(&format!("data/evidence/sha256/{}/{sha256}", &sha256[..2])).into()
    }

    /// Every file in the store, whole or not.
    pub(crate) fn evidence(&self) -> Vec<PathBuf> {
        let mut found = Vec::new();
        let mut folders = vec![PathBuf::from(self.path("data/evidence"))];
        while let Some(folder) = folders.pop() {
            for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                if path.is_dir() { folders.push(path) } else { found.push(path) }
            }
        }
        found.sort();
        found
    }

    /// With `pg_dump`, into a file whose path it gives. Without a service, of the whole database.
    pub(crate) fn dump(&self, service: Option<&str>) -> String {
        let file = self.path(&format!("{}.dump", platform::new_id()));
        let mut dump = Command::new("pg_dump");
        dump.args(["--format=custom", "--file", &file]).args(service.map(|service| format!("--schema={service}")));
        assert!(
            dump.arg(self.postgres.as_ref().unwrap().url.as_str())
                .status()
                .expect("the PostgreSQL client tools")
                .success()
        );
        file
    }

    /// Puts the tables of a dump in the place of those that are there.
    pub(crate) fn restore(&self, dump: &str) {
        let url = self.postgres.as_ref().unwrap().url.as_str();
        let mut restore = Command::new("pg_restore");
        restore.args(["--clean", "--single-transaction", "--no-owner", "--dbname", url, dump]);
        // A service that is running can deadlock with it.
        eventually("the restore", || restore.status().unwrap().success().then_some(()));
    }

    /// Waits until a restore of the archive alone would be noticed.
    pub(crate) fn keeps_the_logs_end(&self) {
        let is_kept =
            "SELECT count(*) FROM committee__cursors JOIN archive__head USING (sequence) WHERE name = 'archive'";
        eventually("the log's end to be kept", || (self.numbers(is_kept) == [1]).then_some(()));
    }

    /// Waits until the log has every event, and no job is due.
    pub(crate) fn come_to_rest(&self) {
        let now = jiff::Timestamp::now().as_millisecond();
        let outstanding = SERVICES.map(|service| {
            let logged = format!("SELECT coalesce(max(sequence), 0) FROM archive__cursors WHERE name = '{service}'");
            let unlogged = if service == "archive" { "0".into() } else { format!("abs(sequence - ({logged}))") };
            format!("(SELECT {unlogged} + (SELECT count(*) FROM {service}__jobs WHERE due < {now} + 60000) FROM {service}__head)")
        });
        eventually("the services to come to rest", || {
            (self.numbers(&format!("SELECT {}", outstanding.join(" + "))) == [0]).then_some(())
        });
    }

    /// Keeps an embedded service from starting any job, as if it were busy.
    pub(crate) fn hold_back(&self, service: &str) {
        let postpone = format!("UPDATE {service}_jobs SET due = due + {AN_AGE} WHERE due < {AN_AGE};");
        self.alter_database(&format!(
            "CREATE TRIGGER {service}_new AFTER INSERT ON {service}_jobs BEGIN {postpone} END;
             CREATE TRIGGER {service}_again AFTER UPDATE OF ticket ON {service}_jobs BEGIN {postpone} END;"
        ));
    }

    pub(crate) fn release(&self, service: &str) {
        self.alter_database(&format!(
            "DROP TRIGGER {service}_new; DROP TRIGGER {service}_again;
             UPDATE {service}_jobs SET due = due - {AN_AGE} WHERE due >= {AN_AGE};"
        ));
    }
}
