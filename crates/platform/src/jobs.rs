//! Slow work, recorded in the transaction that asked for it and claimed by any replica.

use crate::telemetry::{self, METRICS};
use crate::{Backoff, Error, Node, Result, params};
use futures::FutureExt;
use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{Mutex, OwnedSemaphorePermit, Semaphore};

/// How long a claim lasts unless it is renewed, in milliseconds: the time that a crash costs.
const LEASE: i64 = 6000;
const POLL: Duration = Duration::from_millis(500);
const AT_ONCE: usize = 4;
/// After this many failures the job is given up visibly, and tried again only every hour.
const TRIES: i64 = 3;

pub struct Job {
    pub kind: String,
    pub subject: String,
    ticket: String,
    request_id: String,
    failures: i64,
    round: Arc<Round>,
    /// One of [`AT_ONCE`], while the job runs.
    place: Mutex<Option<OwnedSemaphorePermit>>,
}

/// What the jobs that were claimed together share.
struct Round {
    subjects: Vec<String>,
    places: Arc<Semaphore>,
    answers: Mutex<HashMap<Vec<u8>, Arc<dyn Any + Send + Sync>>>,
}

impl Job {
    /// Those of all the jobs that were claimed together with this one.
    pub fn subjects(&self) -> &[String] {
        &self.round.subjects
    }

    /// Asks a question once for all of those jobs. The answer is never older than the job.
    pub async fn ask_once<Q: prost::Message, A: Any + Send + Sync>(
        &self,
        question: &Q,
        answer: impl Future<Output = Result<A>>,
    ) -> Result<Arc<A>> {
        let key = [std::any::type_name::<(Q, A)>().as_bytes(), &question.encode_to_vec()].concat();
        let mut answers = self.round.answers.lock().await;
        if let Some(known) = answers.get(&key).and_then(|known| known.clone().downcast().ok()) {
            return Ok(known);
        }
        let fresh = Arc::new(answer.await?);
        answers.insert(key, fresh.clone());
        Ok(fresh)
    }

    /// Lets the next job start, because this one has only its result to store. Results can then share a commit.
    pub async fn make_way(&self) {
        self.place.lock().await.take();
    }

    async fn attempt(&self, node: &Node) -> Result<()> {
        let place = self.round.places.clone().acquire_owned().await.map_err(Error::internal)?;
        *self.place.lock().await = Some(place);
        let work = std::panic::AssertUnwindSafe(node.service.work(node, self)).catch_unwind();
        let result = telemetry::within(self.request_id.clone(), work).await;
        self.make_way().await;
        result.unwrap_or_else(|_| Err(Error::internal("the calculation stopped on a fault in the program")))
    }
}

fn now() -> i64 {
    jiff::Timestamp::now().as_millisecond()
}

pub(crate) async fn run(node: Arc<Node>) {
    let mut backoff = Backoff::default();
    loop {
        match round(&node).await {
            Ok(0) => drop(tokio::time::timeout(POLL, node.enqueued.notified()).await),
            Ok(_) => backoff = Backoff::default(),
            Err(error) => backoff.wait("running jobs", &error).await,
        }
    }
}

/// Claims some jobs and does them. Gives how many.
async fn round(node: &Arc<Node>) -> Result<usize> {
    // Looking first keeps an idle service from writing.
    if node.db().rows("SELECT 1 FROM @jobs WHERE due <= $1 LIMIT 1", params![now()]).await?.is_empty() {
        return Ok(0);
    }
    let db = node.database.writing(node.name());
    let lock = if node.database.is_postgres() { "FOR UPDATE SKIP LOCKED" } else { "" };
    let claim = format!(
        "UPDATE @jobs SET due = $2 WHERE (kind, subject) IN (SELECT kind, subject FROM @jobs WHERE due <= $1 ORDER BY due LIMIT 64 {lock}) \
         RETURNING kind, subject, ticket, request_id, failures"
    );
    let claimed = db.rows(&claim, params![now(), now() + LEASE]).await?;
    let round = Arc::new(Round {
        subjects: claimed.iter().map(|row| row.get(1)).collect::<Result<_>>()?,
        places: Semaphore::new(AT_ONCE).into(),
        answers: Mutex::default(),
    });
    let job = |row: &crate::Row| {
        Ok(Job {
            kind: row.get(0)?,
            subject: row.get(1)?,
            ticket: row.get(2)?,
            request_id: row.get(3)?,
            failures: row.get(4)?,
            round: round.clone(),
            place: Mutex::default(),
        })
    };
    let jobs = claimed.iter().map(job).collect::<Result<Vec<Job>>>()?;

    let attempts = futures::future::join_all(jobs.iter().map(|job| job.attempt(node)));
    let renewal = async {
        loop {
            tokio::time::sleep(Duration::from_millis(LEASE as u64 / 3)).await;
            let sql = format!("UPDATE @jobs SET due = {} WHERE ticket IN ({{rows}})", now() + LEASE);
            drop(db.in_bulk(&sql, jobs.iter().map(|job| params![&job.ticket]).collect()).await);
        }
    };
    let results = tokio::select! { results = attempts => results, never = renewal => never };

    // A job that was asked for again meanwhile has a new ticket, and stays.
    let done = jobs
        .iter()
        .zip(&results)
        .filter(|(_, result)| result.is_ok())
        .map(|(job, _)| params![&job.kind, &job.subject, &job.ticket])
        .collect();
    db.in_bulk("DELETE FROM @jobs WHERE (kind, subject, ticket) IN (VALUES {rows})", done).await?;
    for (job, result) in jobs.iter().zip(results) {
        if let Err(error) = result {
            postpone(node, job, &error).await?;
        }
    }
    Ok(jobs.len())
}

async fn postpone(node: &Node, job: &Job, error: &Error) -> Result<()> {
    // Waiting for another service is no fault of the job's. Neither is a token that is about to be replaced.
    let failures = job.failures + i64::from(!error.is_transient() && error.code != tonic::Code::Unauthenticated);
    if failures > job.failures {
        tracing::warn!(request_id = job.request_id, job.kind, job.subject, %error, "a job failed");
    }
    let pause = if failures >= TRIES { 3_600_000 } else { 300 << failures };
    let mut tx = node.begin_own().await?;
    let sql = "UPDATE @jobs SET due = $4, failures = $5 WHERE kind = $1 AND subject = $2 AND ticket = $3";
    let current =
        tx.db().execute(sql, params![&job.kind, &job.subject, &job.ticket, now() + pause, failures]).await? > 0;
    if current && failures == TRIES && job.failures < TRIES {
        node.service.give_up(&mut tx, job, &error.message).await?;
    }
    tx.commit().await
}

pub(crate) async fn measure(node: &Node) -> Result<()> {
    let sql = "SELECT COUNT(CASE WHEN failures < $1 AND due <= $2 THEN 1 END), COUNT(CASE WHEN failures >= $1 THEN 1 END) FROM @jobs";
    for row in node.db().rows(sql, params![TRIES, now() + LEASE]).await? {
        let service = [("service", node.name().into())];
        METRICS.pending_jobs.get_or_create(&service).set(row.get(0)?);
        METRICS.failed_jobs.get_or_create(&service).set(row.get(1)?);
    }
    Ok(())
}
