//! The versions of the records, and their places in the rankings.

use super::shelves::{CATEGORIES, WIDEST};
use super::tallies::Tallies;
use crate::domain::category::List;
use crate::domain::names;
use crate::domain::record::{Record, Status};
use crate::tables::{FOR_EVER, day, days, leg, ranking, version};
use catalogue::track::Point;
use contracts::{self as wire, required};
use platform::{Db, Error, Result, Shelved};
use prost::Message;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use std::collections::BTreeMap;
use std::ops::Range;

async fn all_of(db: Db<'_>, id: &str) -> Result<Vec<version::Model>> {
    db.all(version::Entity::find().filter(version::Column::Id.eq(id))).await
}

fn record_of(version: &version::Model) -> Result<Record> {
    Record::try_from(&wire::Record::decode(&version.body[..])?).map_err(Error::damaged)
}

/// Makes way for a version that begins on that day.
pub(super) async fn end(db: Db<'_>, id: &str, day: i64) -> Result<()> {
    let mut tallies = Tallies::default();
    for version in all_of(db, id).await? {
        tallies.remove(&record_of(&version)?, version.valid_from.max(day)..version.valid_until);
    }
    tallies.store(db).await?;
    let update = version::Entity::update_many()
        .col_expr(version::Column::ValidUntil, Expr::value(day))
        .filter(version::Column::Id.eq(id))
        .filter(version::Column::ValidUntil.gt(day));
    db.update(update).await.map(drop)
}

/// For what a record shows beside its ranking. It does nothing if there is no such record.
pub(super) async fn change_the_present(db: Db<'_>, id: &str, change: impl FnOnce(&mut wire::Record)) -> Result<()> {
    let versions = all_of(db, id).await?;
    let Some(present) = versions.into_iter().find(|version| version.valid_until == FOR_EVER) else { return Ok(()) };
    let mut record = wire::Record::decode(&present.body[..])?;
    change(&mut record);
    let update = version::Entity::update_many().col_expr(version::Column::Body, Expr::value(record.encode_to_vec()));
    db.update(update.filter(version::Column::Position.eq(present.position))).await.map(drop)
}

/// A slip was never part of the archive's past, so an inherited record is taken in anew, in its old place.
pub(super) async fn correct(db: Db<'_>, corrected: &wire::Record) -> Result<()> {
    let versions = all_of(db, &corrected.id).await?;
    let Some(entry) = versions.first().map(|version| version.position / 2) else { return Ok(()) };
    let mut anew = Versions::default();
    for version in versions {
        let record = record_of(&version)?;
        anew.tallies.remove(&record, version.valid_from..version.valid_until);
        db.delete(leg::Entity::delete_many().filter(leg::Column::Position.eq(version.position))).await?;
        let rankings = ranking::Entity::delete_many()
            .filter(ranking::Column::List.is_in(record.lists().iter().map(List::as_str)))
            .filter(ranking::Column::Score.eq(record.score()))
            .filter(ranking::Column::Position.eq(version.position));
        db.delete(rankings).await?;
    }
    db.delete(version::Entity::delete_many().filter(version::Column::Id.eq(&corrected.id))).await?;
    anew.inherit(entry, corrected)?;
    anew.store(db).await
}

fn legs(position: i64, track: &[wire::Fix]) -> Vec<leg::Model> {
    let lines = catalogue::track::lines(track);
    let steps = lines.iter().flat_map(|line| line.iter().zip(line.iter().skip(1)));
    let leg = |(number, (from, to)): (i64, (&Point, &Point))| leg::Model {
        position,
        number,
        west: from[0].min(to[0]),
        south: from[1].min(to[1]),
        east: from[0].max(to[0]),
        north: from[1].max(to[1]),
        slant: if (from[0] < to[0]) == (from[1] < to[1]) { 1 } else { -1 },
    };
    (0..).zip(steps).map(leg).collect()
}

/// Rows that are waiting to be stored together.
#[derive(Default)]
pub(super) struct Versions {
    versions: Vec<version::Model>,
    rankings: Vec<ranking::Model>,
    legs: Vec<leg::Model>,
    tallies: Tallies,
    categories: BTreeMap<List, wire::Category>,
    /// By the measure's list, and the one by uncertainty.
    widest: BTreeMap<(List, List), f64>,
}

impl Versions {
    /// One entry can hold two versions: the record as it stood, and as it was revoked.
    pub(super) fn inherit(&mut self, position: i64, body: &wire::Record) -> Result<()> {
        let record = Record::try_from(body).map_err(Error::damaged)?;
        let from = day(record.recognised_on);
        let Status::Revoked { on } = record.status else {
            return self.add(2 * position, &record, body, from..FOR_EVER);
        };
        let until = day(on).max(from);
        let as_it_stood = Record { status: Status::Recognised, ..record.clone() };
        let its_body = wire::Record { revoked: false, revoked_on: None, ..body.clone() };
        self.add(2 * position, &as_it_stood, &its_body, from..until)?;
        self.add(2 * position + 1, &record, body, until..FOR_EVER)
    }

    pub(super) fn add(&mut self, position: i64, record: &Record, body: &wire::Record, valid: Range<i64>) -> Result<()> {
        let station = required("station", body.station.as_ref()).map_err(Error::damaged)?;
        let began = days("observed_on", &body.observed_on).map_err(Error::damaged)?;
        let ended = days("ended_on", body.ended_on.as_ref().unwrap_or(&body.observed_on)).map_err(Error::damaged)?;
        self.versions.push(version::Model {
            position,
            id: record.id.to_string(),
            valid_from: valid.start,
            valid_until: valid.end,
            revoked: i64::from(record.is_revoked()),
            name: names::folded(&record.station),
            uncertainty: record.margin(),
            body: body.encode_to_vec(),
            country: station.country.clone(),
            duration: body.duration.clone(),
            qualifier: body.qualifier.clone(),
            // Adding zero turns −0 into 0, as SQLite would and PostgreSQL would not.
            latitude: station.latitude + 0.0,
            longitude: station.longitude + 0.0,
            first_day: *began.start(),
            // The two ends of an event may be written in different time zones.
            last_day: *ended.end().max(began.start()),
        });
        self.legs.extend(legs(position, &body.track));
        self.tallies.add(record, valid);
        for list in record.lists() {
            self.rankings.push(ranking::Model { list: list.as_str().into(), score: record.score(), position });
        }
        for category in record.categories() {
            let element_title = body.element_title.clone();
            self.categories.insert(category.list(), wire::Category { element_title, ..category.into() });
        }
        if let Some(list) = record.list_by_uncertainty() {
            let widest = self.widest.entry((record.measure.list(), list)).or_default();
            *widest = widest.max(record.margin());
        }
        Ok(())
    }

    pub(super) async fn store(self, db: Db<'_>) -> Result<()> {
        db.insert(version::Entity, self.versions).await?;
        db.insert(ranking::Entity, self.rankings).await?;
        db.insert(leg::Entity, self.legs).await?;
        self.tallies.store(db).await?;
        let shelved = |(list, category): (List, wire::Category)| Shelved {
            id: list.as_str().into(),
            owner: category.region.clone(),
            message: category,
        };
        CATEGORIES.put_all(db, self.categories.into_iter().map(shelved).collect()).await?;
        for ((of_the_measure, list), widest) in self.widest {
            let known = WIDEST.get(db, list.as_str()).await?.unwrap_or(0.0);
            WIDEST.put(db, list.as_str(), of_the_measure.as_str(), &known.max(widest)).await?;
        }
        Ok(())
    }
}
