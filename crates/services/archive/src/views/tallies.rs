//! How long each list is on any day, without reading it.

use crate::domain::category::List;
use crate::domain::record::Record;
use crate::tables::{FOR_EVER, tally};
use platform::{Db, Result, batches};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter, QuerySelect};
use std::collections::BTreeMap;
use std::ops::Range;

/// Changes that are waiting to be stored together, by the key of their row.
#[derive(Default)]
pub(super) struct Tallies(BTreeMap<(List, i64, i64), i64>);

impl Tallies {
    pub(super) fn add(&mut self, record: &Record, valid: Range<i64>) {
        self.change(record, valid, 1);
    }

    pub(super) fn remove(&mut self, record: &Record, valid: Range<i64>) {
        self.change(record, valid, -1);
    }

    fn change(&mut self, record: &Record, valid: Range<i64>, by: i64) {
        if valid.is_empty() {
            return;
        }
        let revoked = i64::from(record.is_revoked());
        for list in record.lists() {
            *self.0.entry((list.clone(), valid.start, revoked)).or_default() -= by;
            *self.0.entry((list, valid.end, revoked)).or_default() += by;
        }
    }

    /// A row that comes to zero stays, so that the table is the same however the events were batched.
    pub(super) async fn store(self, db: Db<'_>) -> Result<()> {
        use tally::Column::{Day, Fall, List, Revoked};
        let rows = self.0.into_iter().map(|((list, day, revoked), fall)| tally::Model {
            list: list.as_str().into(),
            day,
            revoked,
            fall,
        });
        let both = Fall.into_expr().add(Expr::col(("excluded", Fall)));
        let add_up = OnConflict::columns([List, Day, Revoked]).value(Fall, both).to_owned();
        db.insert_or(tally::Entity, rows.collect(), Some(add_up)).await.map(drop)
    }
}

#[derive(FromQueryResult)]
struct Sum {
    length: Option<i64>,
}

/// That of some lists together.
pub(super) async fn length(db: Db<'_>, lists: &[List], day: i64, include_revoked: bool) -> Result<u64> {
    let mut length = 0;
    for batch in batches(lists.iter().map(List::as_str)) {
        let select = tally::Entity::find()
            .select_only()
            // PostgreSQL's sum of integers is a decimal.
            .expr_as(ColumnTrait::sum(&tally::Column::Fall).cast_as("bigint"), "length")
            .filter(tally::Column::List.is_in(batch))
            .filter(tally::Column::Day.gt(day))
            .filter(tally::Column::Revoked.lte(i64::from(include_revoked)));
        let sums: Vec<Sum> = db.rows(&db.aimed(select)).await?;
        length += sums.iter().filter_map(|sum| sum.length).sum::<i64>();
    }
    Ok(length.unsigned_abs())
}

/// By the name of each list that has a record which is not revoked.
pub(super) async fn present_lengths(db: Db<'_>) -> Result<Vec<(String, u64)>> {
    let present = tally::Entity::find()
        .filter(tally::Column::Day.eq(FOR_EVER))
        .filter(tally::Column::Revoked.eq(0i64))
        .filter(tally::Column::Fall.gt(0i64));
    Ok(db.all(present).await?.into_iter().map(|row| (row.list, row.fall.unsigned_abs())).collect())
}
