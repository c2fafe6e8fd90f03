//! Whether the archive has changed. Its public answers follow from its log, the cosignatures and the date.

use contracts::{Cosignature, Nothing};
use jiff::{Timestamp, civil::Date, tz::TimeZone};
use platform::{Peers, Result};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use tokio::sync::Mutex;

/// How old an answer of the archive may be when a request arrives.
const FRESH: Duration = Duration::from_millis(50);
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(PartialEq)]
struct Fingerprint {
    checkpoint: String,
    cosignatures: Vec<Cosignature>,
    today: Date,
}

impl Fingerprint {
    async fn read(peers: &Peers) -> Result<Self> {
        let mut archive = peers.archive("");
        Ok(Self {
            checkpoint: archive.get_checkpoint(Nothing {}).await?.into_inner().text,
            cosignatures: archive.list_cosignatures(Nothing {}).await?.into_inner().items,
            today: TimeZone::UTC.to_datetime(Timestamp::now()).date(),
        })
    }
}

#[derive(Default)]
struct Reading {
    began: Option<Instant>,
    /// The count of commands when it began.
    commands: u64,
    /// `None` if the archive did not answer.
    fingerprint: Option<Fingerprint>,
    number: u64,
}

#[derive(Default)]
pub(super) struct State {
    commands: AtomicU64,
    last: Mutex<Reading>,
}

impl State {
    /// So that whoever has changed the archive sees that at once.
    pub(super) fn invalidate(&self) {
        self.commands.fetch_add(1, Ordering::Relaxed);
    }

    /// A number that grows with each change. Requests that arrive together share one reading.
    pub(super) async fn number(&self, peers: &Peers, on_change: impl FnOnce()) -> Option<u64> {
        let arrived = Instant::now();
        let commands = self.commands.load(Ordering::Relaxed);
        let mut last = self.last.lock().await;
        let is_fresh = last.commands >= commands && last.began.is_some_and(|began| began + FRESH >= arrived);
        if !is_fresh {
            let began = Some(Instant::now());
            let commands = self.commands.load(Ordering::Relaxed);
            let read = tokio::time::timeout(PATIENCE, Fingerprint::read(peers)).await;
            let fingerprint = read.ok().and_then(Result::ok);
            let has_changed = fingerprint != last.fingerprint;
            if has_changed {
                on_change();
            }
            *last = Reading { began, commands, fingerprint, number: last.number + u64::from(has_changed) };
        }
        last.fingerprint.is_some().then_some(last.number)
    }
}
