//! A job as its service sees it, and the places that jobs take turns for.

use crate::store::entities::job::Model;
use crate::{Error, Node, Result, telemetry};
use futures::FutureExt;
use phrasebook::phrase;
use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{Mutex, OnceCell, OwnedSemaphorePermit, Semaphore};

const QUICK_AT_ONCE: usize = 4;
const SLOW_AT_ONCE: usize = 12;
/// A job that has run for this long moves to a place for slow ones, so that quick ones can pass it.
const SLOW_AFTER: Duration = Duration::from_millis(100);

pub struct Job {
    pub kind: String,
    pub subject: String,
    request_id: String,
    round: Arc<Round>,
    place: Mutex<Option<OwnedSemaphorePermit>>,
}

type Answer = Arc<OnceCell<Arc<dyn Any + Send + Sync>>>;

/// What the jobs that were claimed together share.
pub(super) struct Round {
    subjects: Vec<String>,
    answers: Mutex<HashMap<Vec<u8>, Answer>>,
}

impl Round {
    pub(super) fn of(claimed: &[Model]) -> Arc<Self> {
        let subjects = claimed.iter().map(|job| job.subject.clone()).collect();
        Arc::new(Self { subjects, answers: Mutex::default() })
    }
}

#[derive(Clone)]
pub(super) struct Places {
    quick: Arc<Semaphore>,
    slow: Arc<Semaphore>,
}

impl Places {
    pub(super) fn new() -> Self {
        Self { quick: Semaphore::new(QUICK_AT_ONCE).into(), slow: Semaphore::new(SLOW_AT_ONCE).into() }
    }

    /// Waits until a job can start.
    pub(super) async fn take(&self) -> OwnedSemaphorePermit {
        self.quick.clone().acquire_owned().await.expect("the places are never closed")
    }
}

impl Job {
    pub(super) fn new(claimed: &Model, round: Arc<Round>, place: OwnedSemaphorePermit) -> Self {
        Self {
            kind: claimed.kind.clone(),
            subject: claimed.subject.clone(),
            request_id: claimed.request_id.clone(),
            round,
            place: Mutex::new(Some(place)),
        }
    }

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
        let shared = self.round.answers.lock().await.entry(key).or_default().clone();
        let ask = async || Ok::<Arc<dyn Any + Send + Sync>, Error>(Arc::new(answer.await?));
        let known = shared.get_or_try_init(ask).await?.clone();
        known.downcast().map_err(|_| Error::internal("two questions of a job have one key"))
    }

    /// Lets the next job start, because this one has only its result to store, or waits for a turn of another kind.
    pub async fn make_way(&self) {
        self.place.lock().await.take();
    }

    async fn step_aside_when_slow(&self, places: &Places) -> std::convert::Infallible {
        tokio::time::sleep(SLOW_AFTER).await;
        let slow = places.slow.clone().acquire_owned().await.expect("the places are never closed");
        match self.place.lock().await.as_mut() {
            Some(quick) => *quick = slow,
            None => drop(slow),
        }
        std::future::pending().await
    }

    pub(super) async fn attempt(&self, node: &Node, places: &Places) -> Result<()> {
        let work = std::panic::AssertUnwindSafe(node.service.work(node, self)).catch_unwind();
        let result = tokio::select! {
            result = telemetry::within(self.request_id.clone(), work) => result,
            never = self.step_aside_when_slow(places) => match never {},
        };
        self.make_way().await;
        result.unwrap_or_else(|_| Err(Error::new(tonic::Code::Internal, phrase!("calculation-stopped"))))
    }
}
