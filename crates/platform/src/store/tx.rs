//! A transaction in which a service appends events. Read tables, jobs, cursors and receipts commit with them.

use super::{Connection, Db, in_time};
use crate::telemetry::{self, METRICS};
use crate::{Caller, Error, Node, Result, params};
use contracts::{Envelope, Event};
use jiff::Timestamp;
use prost::Message;
use sea_orm::{DatabaseTransaction, TransactionTrait};
use std::collections::{BTreeMap, HashMap};

/// Dropping it rolls everything back.
pub struct Tx<'a> {
    node: &'a Node,
    transaction: DatabaseTransaction,
    /// Within a process, writers wait here and not on a connection each.
    turn: tokio::sync::MutexGuard<'a, ()>,
    head: u64,
    appended: Vec<Envelope>,
    /// The stored events of the streams that were loaded.
    pub(super) loaded: HashMap<String, Vec<Envelope>>,
    jobs: BTreeMap<(&'static str, String), (Timestamp, String)>,
    pub(super) idempotency: Option<(String, String)>,
    pub(super) actor: String,
    cause: String,
    pub(super) request_id: String,
    /// The time of its events.
    pub now: Timestamp,
}

impl Node {
    /// For a command. While it is open no other replica of the service writes, so make no calls to others within it.
    pub async fn begin(&self, caller: &Caller) -> Result<Tx<'_>> {
        self.begin_in_turn(self.turn.lock().await, caller).await
    }

    pub(super) async fn begin_in_turn<'a>(
        &'a self,
        turn: tokio::sync::MutexGuard<'a, ()>,
        caller: &Caller,
    ) -> Result<Tx<'a>> {
        let transaction = in_time(self.database.writer.begin()).await?;
        let db = Db { connection: Connection::Transaction(&transaction), service: self.name() };
        let lock = if self.database.is_postgres() {
            "SELECT sequence FROM @head FOR UPDATE"
        } else {
            "UPDATE @head SET sequence = sequence RETURNING sequence"
        };
        let head =
            db.value::<i64>(lock, vec![]).await?.ok_or_else(|| Error::internal("the table `head` is empty"))? as u64;
        Ok(Tx {
            node: self,
            transaction,
            turn,
            head,
            appended: Vec::new(),
            loaded: HashMap::new(),
            jobs: BTreeMap::new(),
            idempotency: caller.idempotency.clone(),
            actor: caller.id.clone(),
            cause: String::new(),
            request_id: telemetry::request_id(),
            now: Timestamp::now(),
        })
    }

    /// For what the service does by itself.
    pub async fn begin_own(&self) -> Result<Tx<'_>> {
        self.begin(&Caller::default()).await
    }
}

impl Db<'_> {
    /// The stored events of a stream, oldest first.
    pub async fn stream(self, stream: &str) -> Result<Vec<Envelope>> {
        let rows =
            self.rows("SELECT envelope FROM @events WHERE stream = $1 ORDER BY version", params![stream]).await?;
        rows.iter().map(|row| row.message(0)).collect()
    }
}

impl Tx<'_> {
    /// Read tables show this transaction's own events only once it commits.
    pub fn db(&self) -> Db<'_> {
        Db { connection: Connection::Transaction(&self.transaction), service: self.node.name() }
    }

    /// The sequence number of the last event, counting those appended here.
    pub fn head(&self) -> u64 {
        self.head + self.appended.len() as u64
    }

    /// Fetches many streams at once, for [`Self::load`] to use.
    pub async fn prefetch(&mut self, streams: impl IntoIterator<Item = &str>) -> Result<()> {
        let mut wanted = Vec::new();
        for stream in streams {
            if !self.loaded.contains_key(stream) {
                self.loaded.insert(stream.into(), Vec::new());
                wanted.push(params![stream]);
            }
        }
        for row in self
            .db()
            .in_bulk("SELECT envelope FROM @events WHERE stream IN ({rows}) ORDER BY stream, version", wanted)
            .await?
        {
            let envelope: Envelope = row.message(0)?;
            self.loaded.entry(envelope.stream.clone()).or_default().push(envelope);
        }
        Ok(())
    }

    /// Folds a stream into its state, and gives its version.
    pub async fn load<S: Default>(&mut self, stream: &str, apply: fn(&mut S, &Envelope)) -> Result<(S, u64)> {
        self.prefetch([stream]).await.map(|()| self.fold(stream, apply))
    }

    /// The same, for a stream that has been fetched.
    pub(super) fn fold<S: Default>(&self, stream: &str, apply: fn(&mut S, &Envelope)) -> (S, u64) {
        let (mut state, mut version) = (S::default(), 0);
        for envelope in
            self.loaded[stream].iter().chain(self.appended.iter().filter(|envelope| envelope.stream == stream))
        {
            apply(&mut state, envelope);
            version = envelope.version;
        }
        (state, version)
    }

    /// The events and jobs from here on follow from `event`, and belong to its request.
    pub fn follow(&mut self, event: &Envelope) {
        (self.cause, self.request_id) = (event.id.clone(), event.request_id.clone());
    }

    /// Appends to a stream that is expected to be at `version`; a unique index refuses any other.
    pub fn append(&mut self, stream: &str, version: u64, events: impl IntoIterator<Item = Event>) {
        if version == 0 {
            self.loaded.entry(stream.into()).or_default();
        }
        for (event, version) in events.into_iter().zip(version + 1..) {
            let envelope = Envelope { sequence: self.head() + 1, version, ..self.envelope(stream, event) };
            self.appended.push(envelope);
        }
    }

    /// Appends whatever the stream's version, for an event that no rule has to allow.
    pub async fn record(&mut self, stream: &str, event: impl Into<Event>) -> Result<()> {
        let ((), version) = self.load(stream, |(), _| {}).await?;
        self.append(stream, version, [event.into()]);
        Ok(())
    }

    /// An event of this transaction that has no place in a stream yet.
    pub fn envelope(&self, stream: &str, event: Event) -> Envelope {
        Envelope {
            id: crate::new_id(),
            producer: self.node.name().into(),
            stream: stream.into(),
            time: crate::stamp(self.now),
            actor: self.actor.clone(),
            cause: self.cause.clone(),
            request_id: self.request_id.clone(),
            event: Some(event),
            ..Envelope::default()
        }
    }

    /// Asks for a job. Asking again before it has run is the same as asking once.
    pub fn enqueue(&mut self, kind: &'static str, subject: &str) {
        self.schedule(kind, subject, self.now);
    }

    pub fn schedule(&mut self, kind: &'static str, subject: &str, due: Timestamp) {
        self.jobs.insert((kind, subject.into()), (due, self.request_id.clone()));
    }

    /// Commits, and keeps the reply for a repeat of the request with the same idempotency key.
    pub async fn reply<M: Message>(self, reply: M) -> Result<M> {
        self.keep_receipt(reply.encode_to_vec()).await??;
        self.commit().await.map(|()| reply)
    }

    /// The inner error is a refusal, after which the transaction is still good.
    pub(super) async fn keep_receipt(&self, reply: Vec<u8>) -> Result<Result<()>> {
        let Some((key, request)) = &self.idempotency else { return Ok(Ok(())) };
        let sql = "INSERT INTO @receipts VALUES ($1, $2, $3) ON CONFLICT (id) DO NOTHING";
        let is_new = self.db().execute(sql, params![key, request, reply]).await? > 0;
        Ok(if is_new { Ok(()) } else { Err(Error::conflict("this idempotency key has been used")) })
    }

    pub async fn commit(mut self) -> Result<()> {
        let (node, events) = (self.node, self.appended.clone());
        if !events.is_empty() {
            node.service.project(&mut self, &events).await?;
            let rows = events
                .iter()
                .map(|e| params![e.sequence as i64, &e.stream, e.version as i64, e.encode_to_vec()])
                .collect();
            // Every round trip to a server is time for which the next writer waits.
            if node.database.is_postgres() {
                let sql = "WITH added AS (INSERT INTO @events VALUES {rows} RETURNING sequence) \
                           UPDATE @head SET sequence = (SELECT MAX(sequence) FROM added)";
                self.db().in_bulk(sql, rows).await?;
            } else {
                self.db().in_bulk("INSERT INTO @events VALUES {rows}", rows).await?;
                self.db().execute("UPDATE @head SET sequence = $1", params![self.head() as i64]).await?;
            }
        }
        let job = |((kind, subject), (due, request_id)): (&(&str, String), &(Timestamp, String))| {
            params![*kind, subject, crate::new_id(), request_id, due.as_millisecond(), 0i64]
        };
        let sql = "INSERT INTO @jobs VALUES {rows} ON CONFLICT (kind, subject) DO UPDATE SET ticket = excluded.ticket, due = excluded.due, failures = 0";
        self.db().in_bulk(sql, self.jobs.iter().map(job).collect()).await?;
        // The next writer can begin while the disk is flushed. The lock on `head` keeps it behind this one.
        drop(self.turn);
        in_time(self.transaction.commit()).await?;

        for event in &events {
            tracing::debug!(
                request_id = event.request_id,
                stream = event.stream,
                event = event.event.as_ref().map(Event::name),
                "appended"
            );
        }
        if !events.is_empty() {
            METRICS.events.get_or_create(&[("service", node.name().into())]).inc_by(events.len() as u64);
            node.appended.notify_one();
        }
        if !self.jobs.is_empty() {
            node.enqueued.notify_one();
        }
        Ok(())
    }
}
