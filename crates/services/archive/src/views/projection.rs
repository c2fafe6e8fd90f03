//! The read tables, from the entries of the log.

use super::shelves::{ALIASES, ANNOUNCEMENTS, DOUBTS, ELEMENTS, PUBLICATIONS, REGIONS};
use super::versions::{self, Versions, change_the_present};
use super::{committees, evaluations};
use crate::domain::flags;
use crate::domain::import::id_of;
use crate::domain::record::{Record, Status};
use crate::log::key::ROTATIONS;
use crate::log::{entries, tree};
use crate::tables::{FOR_EVER, day, entry};
use contracts::dossier_noted::Change;
use contracts::{
    Announcement, DossierNoted, ElementDefined, Envelope, Event, Heading, Id, RecordCorrected, RecordImported,
    RecordPublished, RegionDefined,
};
use platform::{Db, Error, Result, batches};
use prost::Message;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};

pub(crate) async fn project(db: Db<'_>, stored: &[Envelope]) -> Result<()> {
    let is_import = |envelope: &Envelope| matches!(envelope.event, Some(Event::RecordImported(_)));
    // Imports in a row are stored together, and before whatever follows can be about one of them.
    for run in index(db, stored).await?.chunk_by(|(_, a), (_, b)| is_import(a) == is_import(b)) {
        let mut imported = Versions::default();
        for (position, envelope) in run {
            match &envelope.event {
                Some(Event::RecordImported(RecordImported { record: Some(record), .. })) => {
                    imported.inherit(*position, record)?
                }
                _ => apply(db, *position, envelope).await?,
            }
        }
        imported.store(db).await?;
    }
    Ok(())
}

async fn apply(db: Db<'_>, position: i64, envelope: &Envelope) -> Result<()> {
    committees::project(db, envelope).await?;
    evaluations::project(db, envelope).await?;
    let id = &envelope.stream;
    match &envelope.event {
        Some(Event::RecordPublished(published)) => publish(db, position, &envelope.time, published).await,
        Some(Event::RecordCorrected(RecordCorrected { record: Some(record), .. })) => {
            ALIASES.put(db, &id_of(record), "", &Id { id: id.clone() }).await?;
            versions::correct(db, record).await
        }
        Some(Event::RegionDefined(RegionDefined { region: Some(region) })) => {
            REGIONS.put(db, &region.code, "", region).await
        }
        Some(Event::ElementDefined(ElementDefined { element: Some(element) })) => {
            ELEMENTS.put(db, &format!("{position:016}"), "", element).await
        }
        Some(Event::KeyRotated(rotated)) => ROTATIONS.put(db, &format!("{position:016}"), "", rotated).await,
        Some(Event::CalibrationQuestioned(_) | Event::EarlierCalibrationQuestioned(_)) => {
            DOUBTS.put(db, &envelope.id, id, envelope).await?;
            flag(db, id).await
        }
        // The committee's note, and not the review's own event, is sure to be logged before the review's end.
        Some(Event::DossierNoted(DossierNoted { change: Some(Change::Review(review)), .. })) => {
            change_the_present(db, id, |record| record.under_review = review.announced && !record.revoked).await
        }
        Some(Event::CaseDeclined(_)) => change_the_present(db, id, |record| record.under_review = false).await,
        _ => Ok(()),
    }
}

/// Adds new entries to the tree and the index. Gives the positions and events of those that a read table may show.
async fn index(db: Db<'_>, stored: &[Envelope]) -> Result<Vec<(i64, Envelope)>> {
    let Some(first) = stored.first() else { return Ok(Vec::new()) };
    let mut leaves = Vec::new();
    let mut rows = Vec::new();
    let mut events = Vec::new();
    for envelope in stored {
        let position = envelope.sequence as i64 - 1;
        let logged = entries::logged(envelope)?;
        let Heading { id, producer, stream, .. } = Heading::decode(&logged.event[..])?;
        let leaf = dossier::leaf(&logged.salt, &logged.event);
        let disclosed = i64::from(producer == "archive");
        rows.push(entry::Model { position, stream, event_id: id, leaf: leaf.into(), disclosed });
        leaves.push(leaf);
        // No read table shows a screening, and decoding those would take longer than all the other events.
        if producer != "checks" {
            events.push((position, Envelope::decode(&logged.event[..])?));
        }
    }
    tree::grow(db, first.sequence - 1, &leaves).await?;
    db.insert(entry::Entity, rows).await?;
    Ok(events)
}

async fn publish(db: Db<'_>, position: i64, time: &str, published: &RecordPublished) -> Result<()> {
    for batch in batches(published.entries.iter().map(|&entry| entry as i64)) {
        let disclose = entry::Entity::update_many().col_expr(entry::Column::Disclosed, Expr::value(1i64));
        db.update(disclose.filter(entry::Column::Position.is_in(batch))).await?;
    }

    let body = published.record.clone().unwrap_or_default();
    let record = Record::try_from(&body).map_err(Error::damaged)?;
    let from = match record.status {
        Status::Recognised | Status::Rejected => day(record.recognised_on),
        Status::Revoked { on } => day(on),
    };
    change_the_present(db, &body.id, |earlier| earlier.under_review = false).await?;
    versions::end(db, &body.id, from).await?;
    let mut versions = Versions::default();
    versions.add(2 * position, &record, &body, from..FOR_EVER)?;
    versions.store(db).await?;

    PUBLICATIONS.put(db, &body.id, "", published).await?;
    flag(db, &body.id).await?;
    let announcement = Announcement {
        entry: position as u64,
        at: time.into(),
        effect: published.effect,
        record: Some(body),
        ..Announcement::default()
    };
    ANNOUNCEMENTS.put(db, &format!("{position:016}"), "", &announcement).await
}

/// Shows on a published record each doubt that its verdict did not know of.
async fn flag(db: Db<'_>, id: &str) -> Result<()> {
    let doubts = DOUBTS.owned_by(db, id).await?;
    let Some(published) = PUBLICATIONS.get(db, id).await?.filter(|_| !doubts.is_empty()) else { return Ok(()) };
    let mut cited = entries::events(&entries::disclosed_of(db, id).await?)?;
    cited.retain(|event| published.events.contains(&event.id));
    change_the_present(db, id, |record| record.flags_phrases = flags::of(&cited, &doubts)).await
}
