//! The read tables, from the entries of the log.

use crate::domain::ranking::{self, FOR_EVER, first_day};
use crate::log;
use contracts::{Announcement, Category, Envelope, Event, Record, RecordPublished, Region};
use platform::{Db, Result, Shelf, Value, params};
use prost::Message;
use std::collections::BTreeMap;

/// Owned by the region.
pub(crate) const CATEGORIES: Shelf<Category> = Shelf::view("category");
pub(crate) const REGIONS: Shelf<Region> = Shelf::view("region");
/// By the position of their entries.
pub(crate) const ANNOUNCEMENTS: Shelf<Announcement> = Shelf::view("announcement");
/// The latest of each record.
pub(crate) const PUBLICATIONS: Shelf<RecordPublished> = Shelf::view("publication");
/// Every doubt about a calibration, owned by its case.
const DOUBTS: Shelf<Envelope> = Shelf::view("doubt");
/// The largest U in each list of records that can tie, which bounds the search for ties.
pub(crate) const WIDEST: Shelf<f64> = Shelf::view("widest");

pub(crate) async fn project(db: Db<'_>, stored: &[Envelope]) -> Result<()> {
    let (mut leaves, mut rows, mut events) = (Vec::new(), Vec::new(), Vec::new());
    for envelope in stored {
        let (position, entry) = (envelope.sequence as i64 - 1, log::logged(envelope)?);
        let (event, leaf) = (Envelope::decode(&entry.event[..])?, dossier::leaf(&entry.salt, &entry.event));
        rows.push(params![position, &event.stream, &event.id, leaf.to_vec(), i64::from(event.producer == "archive")]);
        leaves.push(leaf);
        events.push((position, event));
    }
    log::grow(db, stored[0].sequence - 1, &leaves).await?;
    db.in_bulk("INSERT INTO @entries VALUES {rows}", rows).await?;

    let mut versions = Versions::default();
    for (position, envelope) in events {
        match &envelope.event {
            Some(Event::RecordImported(imported)) => {
                versions.inherit(position, imported.record.clone().unwrap_or_default())
            }
            Some(Event::RecordPublished(published)) => publish(db, position, &envelope.time, published).await?,
            Some(Event::RegionDefined(contracts::RegionDefined { region: Some(region) })) => {
                REGIONS.put(db, &region.code, "", region).await?
            }
            Some(Event::CalibrationQuestioned(_)) => {
                DOUBTS.put(db, &envelope.id, &envelope.stream, &envelope).await?;
                flag(db, &envelope.stream).await?;
            }
            _ => {}
        }
    }
    versions.store(db).await
}

async fn publish(db: Db<'_>, position: i64, time: &str, published: &RecordPublished) -> Result<()> {
    let record = published.record.clone().unwrap_or_default();
    let disclosed = published.entries.iter().map(|&entry| params![entry as i64]).collect();
    db.in_bulk("UPDATE @entries SET disclosed = 1 WHERE position IN ({rows})", disclosed).await?;
    let from = first_day(record.revoked_on.as_deref().unwrap_or(record.decided_on()));
    db.execute("UPDATE @versions SET valid_until = $2 WHERE id = $1 AND valid_until > $2", params![&record.id, from])
        .await?;
    let mut versions = Versions::default();
    versions.add(2 * position, &record, from, FOR_EVER);
    versions.store(db).await?;
    PUBLICATIONS.put(db, &record.id, "", published).await?;
    flag(db, &record.id).await?;
    let announcement =
        Announcement { entry: position as u64, at: time.into(), effect: published.effect, record: Some(record) };
    ANNOUNCEMENTS.put(db, &format!("{position:016}"), "", &announcement).await
}

/// Shows on a published record each doubt that its verdict did not know of.
async fn flag(db: Db<'_>, id: &str) -> Result<()> {
    let Some(RecordPublished { record: Some(mut record), events, .. }) = PUBLICATIONS.get(db, id).await? else {
        return Ok(());
    };
    for doubt in DOUBTS.owned_by(db, id).await?.into_iter().filter(|doubt| !events.contains(&doubt.id)) {
        if let Some(Event::CalibrationQuestioned(questioned)) = doubt.event {
            record.flags.push(questioned.cause);
        }
    }
    db.execute(
        "UPDATE @versions SET body = $3 WHERE id = $1 AND valid_until = $2",
        params![id, FOR_EVER, record.encode_to_vec()],
    )
    .await
    .map(drop)
}

/// Rows that are waiting to be stored together.
#[derive(Default)]
struct Versions {
    versions: Vec<Vec<Value>>,
    rankings: Vec<Vec<Value>>,
    categories: BTreeMap<String, Category>,
    widest: BTreeMap<String, f64>,
}

impl Versions {
    /// One entry can hold two versions: the record as it stood, and as it was revoked.
    fn inherit(&mut self, position: i64, record: Record) {
        let from = first_day(record.decided_on.as_deref().unwrap_or(&record.observed_on));
        let until = record.revoked_on.as_deref().map_or(FOR_EVER, first_day).max(from);
        self.add(2 * position, &Record { revoked: false, revoked_on: None, ..record.clone() }, from, until);
        if record.revoked {
            self.add(2 * position + 1, &record, until, FOR_EVER);
        }
    }

    fn add(&mut self, position: i64, record: &Record, from: i64, until: i64) {
        let name = record.station.as_ref().map(|station| station.name.to_lowercase());
        self.versions.push(params![
            position,
            &record.id,
            from,
            until,
            i64::from(record.revoked),
            name.unwrap_or_default(),
            record.expanded_uncertainty(),
            record.encode_to_vec()
        ]);
        self.rankings
            .extend(ranking::lists(record).into_iter().map(|list| params![list, ranking::score(record), position]));
        self.categories.extend(ranking::categories(record).map(|category| (ranking::list_of(&category), category)));
        let widest = self
            .widest
            .entry(ranking::list(&record.element, &record.extreme, ranking::Scope::Duration(&record.duration)))
            .or_default();
        *widest = widest.max(record.expanded_uncertainty());
    }

    async fn store(self, db: Db<'_>) -> Result<()> {
        db.in_bulk("INSERT INTO @versions VALUES {rows}", self.versions).await?;
        db.in_bulk("INSERT INTO @rankings VALUES {rows}", self.rankings).await?;
        CATEGORIES
            .put_all(
                db,
                self.categories
                    .iter()
                    .map(|(id, category)| (id.as_str(), category.region.as_str(), category))
                    .collect::<Vec<_>>(),
            )
            .await?;
        for (list, widest) in self.widest {
            WIDEST.put(db, &list, "", &WIDEST.get(db, &list).await?.unwrap_or(0.0).max(widest)).await?;
        }
        Ok(())
    }
}
