//! The read tables. A flag is 0 or 1, as release 0.1.0 stored it.
#![allow(unreachable_pub, reason = "sea-orm derives public items from a model, which has to be public too")]

use climatology::Period;
use contracts::{Field, Invalid};
use jiff::civil::Date;
use platform::{Db, Result, Sums};
use sea_orm::EntityTrait;
use std::ops::RangeInclusive;

/// What each entry of the log is about, and whether it has been disclosed.
pub(crate) mod entry {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "entries")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub position: i64,
        pub stream: String,
        pub event_id: String,
        pub leaf: Vec<u8>,
        pub disclosed: i64,
    }

    platform::unrelated!();
}

/// The root of one of the Merkle tree's complete subtrees, by its stored-hash index.
pub(crate) mod hash {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "hashes")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub position: i64,
        pub hash: Vec<u8>,
    }

    platform::unrelated!();
}

/// A record as it was from one [`day`](super::day) until, and not including, another.
pub(crate) mod version {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "versions")]
    pub struct Model {
        /// Twice that of its entry, or one more: an imported record comes with its revocation.
        #[sea_orm(primary_key, auto_increment = false)]
        pub position: i64,
        pub id: String,
        pub valid_from: i64,
        pub valid_until: i64,
        pub revoked: i64,
        /// The station's, [folded](crate::domain::names::folded).
        pub name: String,
        pub uncertainty: f64,
        pub body: Vec<u8>,
        /// This and the next two are empty where the record has none.
        pub country: String,
        pub duration: String,
        pub qualifier: String,
        pub latitude: f64,
        pub longitude: f64,
        /// Of the observation.
        pub first_day: i64,
        pub last_day: i64,
    }

    platform::unrelated!();
}

/// Each version once in every list that it is ranked in.
pub(crate) mod ranking {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "rankings")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub list: String,
        #[sea_orm(primary_key, auto_increment = false)]
        pub score: f64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub position: i64,
    }

    platform::unrelated!();
}

/// A straight piece of a version's track, as a diagonal of the box around it. None crosses the antimeridian.
pub(crate) mod leg {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "legs")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub position: i64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub number: i64,
        pub west: f64,
        pub south: f64,
        pub east: f64,
        pub north: f64,
        /// 1 for the diagonal through the south-west corner, and −1 for the other.
        pub slant: i64,
    }

    platform::unrelated!();
}

/// How the length of a list changes on a day. Every version ends, if only [`FOR_EVER`](super::FOR_EVER), so the length
/// on a day is the sum of the falls after it, and the present length is a single row.
pub(crate) mod tally {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, PartialEq, DeriveEntityModel)]
    #[sea_orm(table_name = "tallies")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub list: String,
        #[sea_orm(primary_key, auto_increment = false)]
        pub day: i64,
        #[sea_orm(primary_key, auto_increment = false)]
        pub revoked: i64,
        /// The versions that end on the day, less those that begin.
        pub fall: i64,
    }

    platform::unrelated!();
}

/// Later than any day.
pub(crate) const FOR_EVER: i64 = 99_999_999;

/// A day as the tables hold it, such as 20160721.
pub(crate) fn day(date: Date) -> i64 {
    i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day())
}

/// The days of a year, a month or a date. Every month counts as having 31, which changes no comparison.
pub(crate) fn days(field: &str, period: &str) -> std::result::Result<RangeInclusive<i64>, Invalid> {
    let first = day(period.parse::<Period>().field(field)?.first_day);
    let further = match period.split('-').count() {
        1 => 1130,
        2 => 30,
        _ => 0,
    };
    Ok(first..=first + further)
}

pub(crate) fn iso_date(day: i64) -> String {
    format!("{:04}-{:02}-{:02}", day / 10_000, day / 100 % 100, day % 100)
}

pub(crate) async fn sum(db: Db<'_>, sums: &mut Sums) -> Result<()> {
    sums.add::<entry::Entity>(db).await?;
    sums.add::<hash::Entity>(db).await?;
    sums.add::<version::Entity>(db).await?;
    sums.add::<leg::Entity>(db).await?;
    sums.add::<tally::Entity>(db).await?;
    sums.add::<ranking::Entity>(db).await
}

pub(crate) async fn empty(db: Db<'_>) -> Result<()> {
    db.delete(entry::Entity::delete_many()).await?;
    db.delete(hash::Entity::delete_many()).await?;
    db.delete(version::Entity::delete_many()).await?;
    db.delete(leg::Entity::delete_many()).await?;
    db.delete(tally::Entity::delete_many()).await?;
    db.delete(ranking::Entity::delete_many()).await
}
