//! Group commit: decisions that wait for the same turn share one transaction, and so one flush of the disk.

use super::Tx;
use crate::{Caller, Error, Node, Result, telemetry};
use contracts::{Envelope, Event};
use prost::Message;
use tokio::sync::oneshot;

type Rule = Box<dyn FnOnce(&[Envelope]) -> Result<Vec<Event>> + Send>;

pub(crate) struct Decision {
    stream: String,
    rule: Rule,
    caller: Caller,
    request_id: String,
    reply: Vec<u8>,
}

pub(crate) type Waiting = (Decision, oneshot::Sender<Result<()>>);

impl Node {
    /// Appends what `rule` makes of a stream's events, and answers once that is durable. For frequent commands that
    /// need nothing but their stream. A refusal of one does not touch the others in its group.
    pub async fn decide<M: Message>(
        &self,
        caller: &Caller,
        stream: &str,
        reply: M,
        rule: impl FnOnce(&[Envelope]) -> Result<Vec<Event>> + Send + 'static,
    ) -> Result<M> {
        let (sender, mut outcome) = oneshot::channel();
        let decision = Decision {
            stream: stream.into(),
            rule: Box::new(rule),
            caller: caller.clone(),
            request_id: telemetry::request_id(),
            reply: reply.encode_to_vec(),
        };
        self.waiting.lock().await.push((decision, sender));
        let outcome = tokio::select! {
            biased;
            outcome = &mut outcome => outcome,
            turn = self.turn.lock() => {
                self.lead(turn).await;
                outcome.await
            }
        };
        outcome.map_err(|_| Error::unavailable("the transaction was interrupted"))?.map(|()| reply)
    }

    /// Commits all that are waiting, and tells each how it went.
    async fn lead(&self, turn: tokio::sync::MutexGuard<'_, ()>) {
        if self.waiting.lock().await.is_empty() {
            return;
        }
        let tx = self.begin_in_turn(turn, &Caller::default()).await;
        let (decisions, senders): (Vec<_>, Vec<_>) =
            std::mem::take(&mut *self.waiting.lock().await).into_iter().unzip();
        let outcomes = async { commit(tx?, decisions).await }.await;
        for (at, sender) in senders.into_iter().enumerate() {
            drop(sender.send(outcomes.as_ref().map_err(Error::clone).and_then(|each| each[at].clone())));
        }
    }
}

async fn commit(mut tx: Tx<'_>, decisions: Vec<Decision>) -> Result<Vec<Result<()>>> {
    tx.prefetch(decisions.iter().map(|decision| decision.stream.as_str()).collect::<Vec<_>>()).await?;
    let mut outcomes = Vec::new();
    for Decision { stream, rule, caller, request_id, reply } in decisions {
        let (past, version) = tx.load(&stream, |past: &mut Vec<_>, event| past.push(event.clone())).await?;
        (tx.actor, tx.idempotency, tx.request_id) = (caller.id, caller.idempotency, request_id);
        outcomes.push(match rule(&past) {
            Ok(events) => tx.keep_receipt(reply).await?.map(|()| tx.append(&stream, version, events)),
            Err(refusal) => Err(refusal),
        });
    }
    tx.commit().await.map(|()| outcomes)
}
