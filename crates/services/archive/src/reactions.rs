use crate::log;
use contracts::{Effect, Envelope, Event, RecordPublished, Verdict, VerdictIssued};
use jiff::Timestamp;
use platform::{Error, Node, Result, Tx, params};
use prost::Message;

const PUBLISH: &str = "publish";

pub(crate) fn react(tx: &mut Tx, event: &Envelope, bytes: &[u8]) -> Result<()> {
    log::append(tx, bytes.into());
    if matches!(event.event, Some(Event::VerdictIssued(_))) {
        tx.enqueue(PUBLISH, &event.stream);
    }
    Ok(())
}

fn verdict(event: &Envelope) -> Option<&Verdict> {
    if let Some(Event::VerdictIssued(VerdictIssued { verdict })) = &event.event { verdict.as_ref() } else { None }
}

/// Publishes a case's latest verdict, once its embargo is over and the log holds everything that it cites.
///
/// A rejection is published only where it revokes a record that the public has seen.
pub(crate) async fn publish(node: &Node, id: &str) -> Result<()> {
    let mut tx = node.begin_own().await?;
    let sql = "SELECT e.position, s.envelope FROM @entries e JOIN @events s ON s.sequence = e.position + 1 WHERE e.stream = $1 ORDER BY e.position";
    let entry = |row: &platform::Row| {
        Ok((row.get::<i64>(0)? as u64, Envelope::decode(&log::logged(&row.message(1)?)?.event[..])?))
    };
    let mut entries = tx.db().rows(sql, params![id]).await?.iter().map(entry).collect::<Result<Vec<_>>>()?;

    let earlier = entries.iter().rev().find_map(|(_, event)| {
        if let Some(Event::RecordPublished(published)) = &event.event { Some(published.clone()) } else { None }
    });
    let Some((verdict_id, verdict)) =
        entries.iter().rev().find_map(|(_, event)| Some((event.id.clone(), verdict(event)?.clone())))
    else {
        return Ok(());
    };
    let standing = earlier.as_ref().and_then(|earlier| earlier.record.as_ref()).filter(|record| !record.revoked);
    let rejects = matches!(verdict.effect(), Effect::Rejects | Effect::Revokes);
    if earlier.as_ref().is_some_and(|earlier| earlier.verdict == verdict_id) || (rejects && standing.is_none()) {
        return Ok(());
    }
    // Reopening a case under embargo keeps its verdict from coming out.
    let mut since = entries.iter().skip_while(|(_, event)| event.id != verdict_id);
    if verdict.embargo_until.is_some() && since.any(|(_, event)| matches!(event.event, Some(Event::CaseReopened(_)))) {
        return Ok(());
    }
    if let Some(until) =
        verdict.embargo_until.as_ref().and_then(|until| until.parse::<Timestamp>().ok()).filter(|&until| until > tx.now)
    {
        tx.schedule(PUBLISH, id, until);
        return tx.commit().await;
    }
    entries.retain(|(_, event)| event.id == verdict_id || verdict.cites.contains(&event.id));
    if entries.len() <= verdict.cites.len() {
        return Err(Error::unavailable("the log does not yet hold everything that the verdict cites"));
    }

    let cited: Vec<Envelope> = entries.iter().map(|(_, event)| event.clone()).collect();
    let record = dossier::record(&dossier::assemble(&cited), standing)
        .ok_or_else(|| Error::internal("the verdict cites no claim"))?;
    // An earlier verdict that never came out of its embargo has no effect that the public could have seen.
    let effect = match standing {
        None => Effect::Recognises,
        Some(_) if rejects => Effect::Revokes,
        Some(old)
            if (old.value, old.expanded_uncertainty, &old.recognised_for)
                == (record.value, record.expanded_uncertainty, &record.recognised_for) =>
        {
            Effect::Confirms
        }
        Some(_) => Effect::Amends,
    };
    let (entries, events) = entries.into_iter().map(|(position, event)| (position, event.id)).unzip();
    log::append_own(
        &mut tx,
        id,
        RecordPublished { record: Some(record), effect: effect.into(), verdict: verdict_id, entries, events },
    );
    tx.commit().await
}
