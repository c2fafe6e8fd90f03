//! The archive as it was recognised on one day.

use crate::domain::ranking::{self, FOR_EVER, Scope};
use crate::domain::record::convert;
use crate::views::WIDEST;
use climatology::{Period, Unit};
use contracts::{Category, Record, Tenure};
use platform::{Db, Field, Result, Row, params};
use std::collections::HashMap;

/// With the list as `$1` and the day as `$2`.
const IN_LIST: &str = "FROM @rankings r JOIN @versions v ON v.position = r.position WHERE r.list = $1 AND v.valid_from <= $2 AND v.valid_until > $2";
/// On each side of a record.
const MAX_TIES: usize = 10;
const MAX_SHARING: usize = 10;
const MAX_TENURES: usize = 200;

#[derive(Clone)]
pub(super) struct Ranked {
    pub(super) score: f64,
    pub(super) position: i64,
    pub(super) record: Record,
    valid_until: i64,
}

impl Ranked {
    const COLUMNS: &str = "v.position, v.body, v.valid_until";

    fn from(row: &Row) -> Result<Self> {
        let record = row.message(1)?;
        Ok(Self { score: ranking::score(&record), position: row.get(0)?, valid_until: row.get(2)?, record })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Filter<'a> {
    /// A score and a position.
    pub(super) after: (f64, i64),
    /// A part of the station's name, in lower case.
    pub(super) name: &'a str,
    pub(super) include_revoked: bool,
}

impl Default for Filter<'_> {
    fn default() -> Self {
        Self { after: (f64::MIN, 0), name: "", include_revoked: false }
    }
}

pub(super) struct Day<'a> {
    db: Db<'a>,
    day: i64,
    unit: Option<Unit>,
    standing: HashMap<String, Vec<Ranked>>,
}

impl<'a> Day<'a> {
    /// Without a date, it is the archive as it is now.
    pub(super) fn new(db: Db<'a>, as_of: &str, unit: &str) -> Result<Self> {
        let day = if as_of.is_empty() {
            FOR_EVER - 1
        } else {
            ranking::day(as_of.parse::<Period>().field("as_of")?.first_day)
        };
        Ok(Self {
            db,
            day,
            unit: (!unit.is_empty()).then(|| unit.parse()).transpose().field("unit")?,
            standing: HashMap::new(),
        })
    }

    pub(super) async fn version(&self, id: &str) -> Result<Option<Ranked>> {
        let sql = format!(
            "SELECT {} FROM @versions v WHERE id = $1 AND valid_from <= $2 AND valid_until > $2",
            Ranked::COLUMNS
        );
        self.db.rows(&sql, params![id, self.day]).await?.first().map(Ranked::from).transpose()
    }

    /// The first `limit` of a list that are `wanted`, by a scan of its index.
    pub(super) async fn ranked(
        &self,
        list: &str,
        mut filter: Filter<'_>,
        limit: usize,
        wanted: &(dyn Fn(&Record) -> bool + Sync),
    ) -> Result<Vec<Ranked>> {
        let sql = format!(
            "SELECT {} {IN_LIST} AND (r.score, r.position) > ($3, $4) AND v.revoked <= $5 AND v.name LIKE $6 ESCAPE '!' ORDER BY r.score, r.position LIMIT $7",
            Ranked::COLUMNS
        );
        let pattern = format!("%{}%", filter.name.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        let (mut found, mut step) = (Vec::new(), limit);
        while found.len() < limit {
            let rows = self
                .db
                .rows(
                    &sql,
                    params![
                        list,
                        self.day,
                        filter.after.0,
                        filter.after.1,
                        i64::from(filter.include_revoked),
                        &pattern,
                        step as i64
                    ],
                )
                .await?;
            for row in &rows {
                let ranked = Ranked::from(row)?;
                filter.after = (ranked.score, ranked.position);
                found.extend(wanted(&ranked.record).then_some(ranked));
            }
            if rows.len() < std::mem::replace(&mut step, 2000) {
                break;
            }
        }
        found.truncate(limit);
        Ok(found)
    }

    /// Records of equal value share a category.
    pub(super) async fn standing(&mut self, category: &Category) -> Result<&[Ranked]> {
        let list = ranking::list_of(category);
        if !self.standing.contains_key(&list) {
            let mut first = self.ranked(&list, Filter::default(), MAX_SHARING, &|_| true).await?;
            let best = first.first().map(|ranked| ranked.score);
            first.retain(|ranked| Some(ranked.score) == best);
            self.standing.insert(list.clone(), first);
        }
        Ok(&self.standing[&list])
    }

    /// Those that differ by no more than √(U₁² + U₂²), the most extreme first.
    async fn ties(&self, of: &Ranked, list: &str, widest: f64) -> Result<Vec<String>> {
        let side = |beyond: &str, bound: &str, order: &str| {
            format!(
                "SELECT * FROM (SELECT v.id, r.score, r.position {IN_LIST} AND (r.score, r.position) {beyond} ($3, $4) AND r.score {bound} \
                 AND (r.score - $3) * (r.score - $3) <= $5 + v.uncertainty * v.uncertainty ORDER BY r.score {order}, r.position {order} LIMIT {MAX_TIES}) AS side"
            )
        };
        let sql =
            format!("{} UNION ALL {} ORDER BY 2, 3", side("<", ">= $3 - $6", "DESC"), side(">", "<= $3 + $6", "ASC"));
        let own = of.record.expanded_uncertainty();
        let rows = self
            .db
            .rows(&sql, params![list, self.day, of.score, of.position, own * own + 1e-9, own.hypot(widest) + 1e-6])
            .await?;
        rows.iter().map(|row| row.get(0)).collect()
    }

    /// Adds where each record stands and what it ties with, and converts it.
    pub(super) async fn complete(&mut self, found: Vec<Ranked>) -> Result<Vec<Record>> {
        let (mut records, mut widest) = (Vec::new(), HashMap::new());
        for ranked in found {
            let mut record = ranked.record.clone();
            if !record.revoked {
                for category in ranking::categories(&ranked.record) {
                    if self.standing(&category).await?.first().is_some_and(|first| first.score == ranked.score) {
                        record.holds.push(category.region);
                    }
                }
                let list = ranking::list(&record.element, &record.extreme, Scope::Duration(&record.duration));
                if !widest.contains_key(&list) {
                    widest.insert(list.clone(), WIDEST.get(self.db, &list).await?.unwrap_or(0.0));
                }
                record.tied_with = self.ties(&ranked, &list, widest[&list]).await?;
            }
            records.push(self.converted(record));
        }
        Ok(records)
    }

    fn converted(&self, mut record: Record) -> Record {
        self.unit.into_iter().for_each(|unit| convert(&mut record, unit));
        record
    }

    /// Who has held a category, up to this day. It changes hands when a better record is recognised or the holder falls.
    pub(super) async fn succession(&self, list: &str) -> Result<Vec<Tenure>> {
        let challenger = "SELECT MIN(v.valid_from) FROM @rankings r JOIN @versions v ON v.position = r.position WHERE r.list = $1 AND v.valid_from > $2 AND r.score < $3";
        let (mut tenures, mut then) =
            (Vec::<Tenure>::new(), Day { db: self.db, day: 0, unit: None, standing: HashMap::new() });
        while then.day <= self.day && tenures.len() < MAX_TENURES {
            let holder = then.ranked(list, Filter::default(), 1, &|_| true).await?.pop();
            let beaten = self
                .db
                .value::<i64>(
                    challenger,
                    params![list, then.day, holder.as_ref().map_or(f64::MAX, |holder| holder.score)],
                )
                .await?;
            let end = beaten.unwrap_or(FOR_EVER).min(holder.as_ref().map_or(FOR_EVER, |holder| holder.valid_until));
            if let Some(Ranked { record, .. }) = holder {
                let (record, from, until) = (
                    self.converted(record),
                    ranking::written(then.day),
                    (end <= self.day).then(|| ranking::written(end)),
                );
                // A record that was confirmed has a new version, and the same tenure.
                match tenures.last_mut().filter(|last| {
                    last.until.as_ref() == Some(&from)
                        && last.record.as_ref().is_some_and(|r| (&r.id, r.value) == (&record.id, record.value))
                }) {
                    Some(last) => last.until = until,
                    None => tenures.push(Tenure { record: Some(record), from, until }),
                }
            }
            then.day = end;
        }
        Ok(tenures)
    }
}
