//! Every event of the other services is logged, and a verdict is published.

use crate::domain::publication::{Case, Step};
use crate::domain::record::Record;
use crate::log::entries;
use contracts::{Envelope, Event, RecordPublished};
use dossier::RecordForm;
use jiff::Timestamp;
use phrasebook::phrase;
use platform::{Aggregate, Error, Node, Result, Tx};

const PUBLISH: &str = "publish";

pub(crate) fn react(tx: &mut Tx, event: &Envelope, bytes: &[u8]) {
    entries::append(tx, bytes.into());
    if matches!(event.event, Some(Event::VerdictIssued(_) | Event::RejectionReleased(_))) {
        tx.enqueue(PUBLISH, &event.stream);
    }
}

/// Publishes a case's next verdict, once its embargo is over and the log holds everything that it cites.
pub(crate) async fn publish(node: &Node, id: &str) -> Result<()> {
    if try_to_publish(node, id).await? {
        return Ok(());
    }
    for producer in ["submissions", "checks", "calibration", "uncertainty"] {
        node.catch_up(producer).await?;
    }
    if try_to_publish(node, id).await? {
        return Ok(());
    }
    Err(Error::lost(phrase!("cited-events-lost")))
}

/// Gives false if the log lacks an event that the verdict cites.
async fn try_to_publish(node: &Node, id: &str) -> Result<bool> {
    let now = Timestamp::now();
    // The case may have been reopened in the last moments of the embargo.
    if Case::of(&entries::events(&entries::all_of(node.db(), id).await?)?)?.has_an_embargo() {
        node.catch_up("committee").await?;
    }
    let mut tx = node.begin_own().await?;
    let logged = entries::all_of(tx.db(), id).await?;
    let events = entries::events(&logged)?;
    let case = Case::of(&events)?;
    let verdict = match case.next_step(now) {
        Step::Nothing => return Ok(true),
        Step::WaitUntil(until) => {
            tx.schedule(PUBLISH, id, until);
            return tx.commit().await.map(|()| true);
        }
        Step::Publish(verdict) => verdict,
    };

    let mut positions = Vec::new();
    let mut disclosed = Vec::new();
    for (entry, event) in logged.iter().zip(&events) {
        let event_id = event.id.as_str().into();
        if verdict.id == event_id || verdict.cites.contains(&event_id) {
            positions.push(entry.index);
            disclosed.push(event);
        }
    }
    if disclosed.len() <= verdict.cites.len() {
        return Ok(false);
    }

    let form = RecordForm::LATEST;
    let record = form.record(&dossier::assemble(disclosed.iter().copied()), dossier::published(&events));
    let record = record.ok_or_else(|| Error::internal("the verdict cites no claim"))?;
    let published = RecordPublished {
        effect: case.effect_of(&Record::try_from(&record).map_err(Error::damaged)?).into(),
        record: Some(record),
        verdict: verdict.id.to_string(),
        entries: positions,
        sealed: true,
        form: Some(form.number),
        events: disclosed.iter().map(|event| event.id.clone()).collect(),
    };
    entries::append_own(&mut tx, id, published);
    // Another verdict may be waiting behind this one.
    tx.enqueue(PUBLISH, id);
    tx.commit().await.map(|()| true)
}
