//! A transaction in which a service appends events. Read tables, jobs, cursors and receipts commit with them.

use super::connections::LIMIT_IDLING;
use super::db::in_time;
use super::entities::{event, head, job, receipt};
use super::{Aggregate, Db, batches};
use crate::keys::Idempotency;
use crate::telemetry::{self, METRICS};
use crate::{Caller, Error, Node, Result};
use contracts::wording::Worded;
use contracts::{Envelope, Event};
use jiff::Timestamp;
use phrasebook::phrase;
use prost::Message;
use sea_orm::sea_query::{CommonTableExpression, Expr, ExprTrait, OnConflict, Query, WithClause};
use sea_orm::{
    ColumnTrait, DatabaseTransaction, EntityTrait, IntoActiveModel, QuerySelect, QueryTrait, TransactionTrait,
};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// In bytes. RabbitMQ takes 16 MiB by default, and a dossier of several events must fit into one answer.
pub(crate) const MAX_EVENT: usize = 15 << 20;

/// An event that no consumer could fetch would stop all that come after it.
pub(super) fn admit_size(event: &Event) -> Result<()> {
    // The log has to take whatever another service has stored, and that includes earlier releases.
    if event.encoded_len() <= MAX_EVENT || matches!(event, Event::EntryLogged(_)) {
        return Ok(());
    }
    Err(Error::too_large(phrase!("result-too-large", mebibytes = MAX_EVENT >> 20)))
}

/// Dropping it rolls everything back.
pub struct Tx<'a> {
    node: &'a Node,
    transaction: DatabaseTransaction,
    /// Within a process, writers wait here and not on a connection each.
    turn: tokio::sync::MutexGuard<'a, ()>,
    head: u64,
    /// Shared with the projection, which needs both these and the transaction.
    appended: Arc<Vec<Envelope>>,
    /// Of the events that are put back, by their sequence numbers.
    original_bytes: HashMap<u64, Vec<u8>>,
    /// The stored events of the streams that were loaded.
    loaded: HashMap<String, Vec<Envelope>>,
    /// By kind and subject.
    jobs: BTreeMap<(&'static str, String), job::Model>,
    pub(super) idempotency: Option<Idempotency>,
    pub(super) actor: String,
    cause: String,
    pub(super) request_id: String,
    /// The time of its events.
    pub now: Timestamp,
}

impl Node {
    /// For a command. While it is open no other replica of the service writes, so make no calls to others within it.
    pub async fn begin(&self, caller: &Caller) -> Result<Tx<'_>> {
        self.admit_writes().await?;
        self.begin_in_turn(self.turn.lock().await, caller).await?.unless_in_doubt()
    }

    /// For maintenance, which a service that is on hold needs too.
    pub(crate) async fn begin_regardless(&self) -> Result<Tx<'_>> {
        self.begin_in_turn(self.turn.lock().await, &Caller::default()).await
    }

    pub(super) async fn begin_in_turn<'a>(
        &'a self,
        turn: tokio::sync::MutexGuard<'a, ()>,
        caller: &Caller,
    ) -> Result<Tx<'a>> {
        let highest_before = self.history.highest();
        let transaction = in_time(self.database.writer.begin()).await?;
        let head = lock_head(Db::in_transaction(&transaction, self.name())).await?;
        self.history.notice(highest_before, head);
        Ok(Tx {
            node: self,
            transaction,
            turn,
            head,
            appended: Arc::default(),
            original_bytes: HashMap::new(),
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

/// Gives the sequence number of the last event.
async fn lock_head(db: Db<'_>) -> Result<u64> {
    let rows = if db.is_postgres() {
        db.all(head::Entity::find().expr(Expr::cust(LIMIT_IDLING)).lock_exclusive()).await?
    } else {
        // SQLite locks only for a write.
        let unchanged = head::Column::Sequence.into_expr();
        db.update_returning(head::Entity::update_many().col_expr(head::Column::Sequence, unchanged)).await?
    };
    Ok(rows.first().ok_or_else(|| Error::internal("the table `head` is empty"))?.sequence as u64)
}

impl Tx<'_> {
    /// The store may have gone back while this writer waited for its turn.
    pub(super) fn unless_in_doubt(self) -> Result<Self> {
        if self.node.history.admits_writes() { Ok(self) } else { Err(Error::on_hold(self.node.name())) }
    }

    /// Whether its stream has a reaction to another service's event already, as after a restore it can.
    pub async fn has_reacted_to(&mut self, event: &Envelope) -> Result<bool> {
        self.prefetch([event.stream.as_str()]).await?;
        Ok(self.known_events(&event.stream).any(|own| own.cause == event.id))
    }

    /// Makes the read tables show events that are stored already.
    pub(crate) async fn project_stored(&mut self, events: &[Envelope]) -> Result<()> {
        let service = self.node.service;
        service.project(self, events).await?;
        self.loaded.clear();
        Ok(())
    }

    /// Appends an event that the service had lost, with the bytes that it had.
    pub(crate) fn put_back(&mut self, event: Envelope, bytes: Vec<u8>) {
        self.original_bytes.insert(event.sequence, bytes);
        Arc::make_mut(&mut self.appended).push(event);
    }

    /// Read tables show this transaction's own events only once it commits.
    pub fn db(&self) -> Db<'_> {
        Db::in_transaction(&self.transaction, self.node.name())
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
                wanted.push(stream);
            }
        }
        for envelope in self.db().streams(wanted).await? {
            self.loaded.entry(envelope.stream.clone()).or_default().push(envelope);
        }
        Ok(())
    }

    /// Folds a stream into its state, counting what has been appended here.
    pub async fn load<S: Aggregate>(&mut self, stream: &str) -> Result<S> {
        self.prefetch([stream]).await?;
        S::of(self.known_events(stream))
    }

    /// Those of a stream that has been fetched or is new.
    pub(super) fn known_events(&self, stream: &str) -> impl Iterator<Item = &Envelope> {
        let stored = self.loaded.get(stream).into_iter().flatten();
        stored.chain(self.appended.iter().filter(move |envelope| envelope.stream == stream))
    }

    /// The number of a stream's events.
    pub async fn version(&mut self, stream: &str) -> Result<u64> {
        self.prefetch([stream]).await?;
        Ok(self.known_events(stream).count() as u64)
    }

    /// The events and jobs from here on follow from `event`, and belong to its request.
    pub fn follow(&mut self, event: &Envelope) {
        self.cause = event.id.clone();
        self.request_id = event.request_id.clone();
    }

    /// Appends to a stream that is known to be at `version`; a unique index refuses any other.
    pub fn append_at(&mut self, stream: &str, version: u64, events: impl IntoIterator<Item = Event>) {
        if version == 0 {
            self.loaded.entry(stream.into()).or_default();
        }
        for (event, version) in events.into_iter().zip(version + 1..) {
            let mut envelope = Envelope { sequence: self.head() + 1, version, ..self.envelope(stream, event) };
            envelope.leave_out_words();
            Arc::make_mut(&mut self.appended).push(envelope);
        }
    }

    /// No other writer can come between [`Self::load`] and this.
    pub async fn append(&mut self, stream: &str, events: Vec<impl Into<Event>>) -> Result<()> {
        let version = self.version(stream).await?;
        self.append_at(stream, version, events.into_iter().map(Into::into));
        Ok(())
    }

    /// Appends one event.
    pub async fn record(&mut self, stream: &str, event: impl Into<Event>) -> Result<()> {
        self.append(stream, vec![event]).await
    }

    /// An event of this transaction that has no place in a stream yet.
    pub fn envelope(&self, stream: &str, event: Event) -> Envelope {
        Envelope {
            id: crate::new_id(),
            producer: self.node.name().into(),
            stream: stream.into(),
            time: contracts::time::write(self.now),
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
        let job = job::Model {
            kind: kind.into(),
            subject: subject.into(),
            ticket: crate::new_id(),
            request_id: self.request_id.clone(),
            due: due.as_millisecond(),
            failures: 0,
            setbacks: 0,
        };
        self.jobs.insert((kind, subject.into()), job);
    }

    /// Commits, and keeps the reply for a repeat of the request with the same idempotency key.
    pub async fn reply<M: Message>(self, reply: M) -> Result<M> {
        self.keep_receipt(reply.encode_to_vec()).await??;
        self.commit().await?;
        Ok(reply)
    }

    /// The inner error is a refusal, after which the transaction is still good.
    pub(super) async fn keep_receipt(&self, reply: Vec<u8>) -> Result<Result<()>> {
        let Some(Idempotency { key, request }) = self.idempotency.clone() else { return Ok(Ok(())) };
        let receipt = receipt::Model { id: key, request, reply };
        let keep_the_first = OnConflict::column(receipt::Column::Id).do_nothing().to_owned();
        if self.db().insert_or(receipt::Entity, vec![receipt], Some(keep_the_first)).await? == 0 {
            return Ok(Err(Error::conflict(phrase!("idempotency-key-used"))));
        }
        Ok(Ok(()))
    }

    async fn store_events(&self) -> Result<()> {
        let db = self.db();
        let row = |envelope: &Envelope| event::Model {
            sequence: envelope.sequence as i64,
            stream: envelope.stream.clone(),
            version: envelope.version as i64,
            envelope: self.original_bytes.get(&envelope.sequence).cloned().unwrap_or_else(|| envelope.encode_to_vec()),
        };
        let rows: Vec<event::Model> = self.appended.iter().map(row).collect();
        if !db.is_postgres() {
            db.insert(event::Entity, rows).await?;
            db.update(head::Entity::update_many().col_expr(head::Column::Sequence, Expr::value(self.head() as i64)))
                .await?;
            return Ok(());
        }
        // Both in one statement: every round trip to a server is time for which the next writer waits.
        for batch in batches(rows) {
            let mut insert =
                event::Entity::insert_many(batch.into_iter().map(IntoActiveModel::into_active_model)).into_query();
            insert.into_table(db.table::<event::Entity>()).returning_col(event::Column::Sequence);
            let added = CommonTableExpression::new().table_name("added").query(insert).to_owned();
            let last = Query::select().expr(Expr::col(event::Column::Sequence).max()).from("added").take();
            let mut update = Query::update();
            update.table(db.table::<head::Entity>()).value(head::Column::Sequence, last);
            db.execute(&update.with(WithClause::new().cte(added).to_owned())).await?;
        }
        Ok(())
    }

    async fn store_jobs(&self) -> Result<()> {
        let ask_again = OnConflict::columns([job::Column::Kind, job::Column::Subject])
            .update_columns([job::Column::Ticket, job::Column::Due, job::Column::Failures, job::Column::Setbacks])
            .to_owned();
        self.db().insert_or(job::Entity, self.jobs.values().cloned().collect(), Some(ask_again)).await.map(drop)
    }

    pub async fn commit(mut self) -> Result<()> {
        let node = self.node;
        let new = self.appended.iter().filter(|envelope| !self.original_bytes.contains_key(&envelope.sequence));
        new.filter_map(|envelope| envelope.event.as_ref()).try_for_each(admit_size)?;
        let events = Arc::clone(&self.appended);
        if !events.is_empty() {
            node.service.project(&mut self, &events).await?;
            self.store_events().await?;
        }
        self.store_jobs().await?;
        // The next writer can begin while the disk is flushed. The lock on `head` keeps it behind this one.
        drop(self.turn);
        in_time(self.transaction.commit()).await?;

        for event in events.iter() {
            tracing::debug!(
                request_id = event.request_id,
                stream = event.stream,
                event = event.event.as_ref().map(Event::name),
                "appended"
            );
        }
        if let Some(last) = events.last() {
            node.history.has_reached(last.sequence);
            METRICS.events.get_or_create(&[("service", node.name().into())]).inc_by(events.len() as u64);
            node.appended.notify_one();
        }
        if !self.jobs.is_empty() {
            node.enqueued.notify_one();
        }
        Ok(())
    }
}
