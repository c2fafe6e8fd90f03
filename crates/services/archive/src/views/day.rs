//! The archive as it was recognised on one day.

use super::elements::catalogue;
use super::shelves::WIDEST;
use super::stretch::{Neighbour, SLACK, SLACK_OF_SQUARES, Stretch};
use super::tallies;
use super::units::Conversion;
use crate::domain::category::{Category, List};
use crate::domain::record::Record;
use crate::tables::{self, FOR_EVER, ranking, version};
use climatology::Period;
use contracts::{self as wire, Field};
use platform::{Db, Error, Result, batches};
use prost::Message;
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Order, Query, SelectStatement, UnionType};
use sea_orm::{ColumnTrait, EntityTrait, FromQueryResult, QueryFilter};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

const NOW: i64 = FOR_EVER - 1;
/// On each side of a record.
const MAX_TIES: usize = 10;
/// Of one measure on a page. Fewer find their ties sooner by a query each.
const WORTH_A_STRETCH: usize = 100;
/// A query for a record's ties takes about as long as reading so many rows.
const ROWS_FOR_A_QUERY: usize = 40;
/// SQLite joins at most 500 queries.
const LISTS_IN_A_QUERY: usize = 100;

/// A place in a list.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Rank {
    pub(super) score: f64,
    pub(super) position: i64,
}

impl Rank {
    pub(super) const BEFORE_ALL: Self = Self { score: f64::MIN, position: 0 };

    fn columns() -> Expr {
        Expr::tuple([ranking::Column::Score.into_expr(), ranking::Column::Position.into_expr()])
    }

    fn values(self) -> Expr {
        Expr::tuple([Expr::value(self.score), Expr::value(self.position)])
    }
}

#[derive(Clone)]
pub(super) struct Ranked {
    pub(super) rank: Rank,
    pub(super) record: Record,
    pub(super) body: wire::Record,
    pub(super) valid: Range<i64>,
}

#[derive(FromQueryResult)]
struct VersionRow {
    position: i64,
    body: Vec<u8>,
    valid_from: i64,
    valid_until: i64,
}

impl TryFrom<VersionRow> for Ranked {
    type Error = Error;

    fn try_from(row: VersionRow) -> Result<Self> {
        let body = wire::Record::decode(&row.body[..])?;
        let record = Record::try_from(&body).map_err(Error::damaged)?;
        let rank = Rank { score: record.score(), position: row.position };
        Ok(Self { rank, record, body, valid: row.valid_from..row.valid_until })
    }
}

#[derive(FromQueryResult)]
struct Count {
    count: i64,
}

#[derive(FromQueryResult)]
struct Position {
    position: i64,
}

/// Which records of a list to give.
#[derive(Clone, Copy)]
pub(super) struct Filter<'a> {
    pub(super) after: Rank,
    pub(super) include_revoked: bool,
    /// On the columns of a version. All must hold.
    pub(super) conditions: &'a [Expr],
}

impl Default for Filter<'_> {
    fn default() -> Self {
        Self { after: Rank::BEFORE_ALL, include_revoked: false, conditions: &[] }
    }
}

pub(super) struct Day<'a> {
    db: Db<'a>,
    pub(super) day: i64,
    conversion: Conversion,
    standing: HashMap<List, Vec<Ranked>>,
    /// The largest U of each class that a measure has.
    widest: HashMap<List, Vec<f64>>,
    /// By their measure's list, while a page is being completed.
    stretches: HashMap<List, Stretch>,
}

/// The condition that a ranked version differs from the record by no more than √(U₁² + U₂²).
pub(super) fn is_tied_with(record: &Record) -> Expr {
    let difference = || ranking::Column::Score.into_expr().sub(record.score());
    let theirs = || version::Column::Uncertainty.into_expr();
    difference().mul(difference()).lte(theirs().mul(theirs()).add(record.margin().powi(2) + SLACK_OF_SQUARES))
}

impl<'a> Day<'a> {
    /// Without a date, it is the archive as it is now.
    pub(super) async fn new(db: Db<'a>, as_of: &str, unit: &str) -> Result<Self> {
        let day = if as_of.is_empty() { NOW } else { tables::day(as_of.parse::<Period>().field("as_of")?.first_day) };
        let conversion =
            if unit.is_empty() { Conversion::default() } else { Conversion::to(unit, &catalogue(db).await?)? };
        Ok(Self { db, day, conversion, standing: HashMap::new(), widest: HashMap::new(), stretches: HashMap::new() })
    }

    fn is_valid(&self) -> Expr {
        version::Column::ValidFrom.lte(self.day).and(version::Column::ValidUntil.gt(self.day))
    }

    /// The versions in a list, of any day, with no columns yet.
    fn versions_in(&self, list: &List) -> SelectStatement {
        let its_version = version::Column::Position.into_expr().eq(ranking::Column::Position.into_expr());
        Query::select()
            .from(self.db.table::<ranking::Entity>())
            .inner_join(self.db.table::<version::Entity>(), its_version)
            .and_where(ranking::Column::List.eq(list.as_str()))
            .take()
    }

    pub(super) async fn version(&self, id: &str) -> Result<Option<Ranked>> {
        let select = version::Entity::find().filter(version::Column::Id.eq(id)).filter(self.is_valid());
        let rows: Vec<VersionRow> = self.db.rows(&self.db.aimed(select)).await?;
        rows.into_iter().next().map(Ranked::try_from).transpose()
    }

    fn narrow(&self, select: &mut SelectStatement, filter: Filter<'_>) {
        select.and_where(self.is_valid());
        if !filter.include_revoked {
            select.and_where(version::Column::Revoked.lte(0i64));
        }
        for condition in filter.conditions {
            select.and_where(condition.clone());
        }
    }

    /// The first `limit` of a list, by a scan of its index.
    pub(super) async fn ranked(&self, list: &List, filter: Filter<'_>, limit: usize) -> Result<Vec<Ranked>> {
        let mut select = self.versions_in(list);
        self.narrow(&mut select, filter);
        self.first_of(select, filter.after, limit).await
    }

    /// The same among the versions that were valid at some time before a day.
    pub(super) async fn ranked_before(&self, day: i64, list: &List, after: Rank, limit: usize) -> Result<Vec<Ranked>> {
        let select = self.versions_in(list).and_where(version::Column::ValidFrom.lt(day)).take();
        self.first_of(select, after, limit).await
    }

    async fn first_of(&self, mut select: SelectStatement, after: Rank, limit: usize) -> Result<Vec<Ranked>> {
        use version::Column::{Body, Position, ValidFrom, ValidUntil};
        select
            .exprs([Position, Body, ValidFrom, ValidUntil].map(ColumnTrait::into_expr))
            .and_where(Rank::columns().gt(after.values()))
            .order_by_expr(ranking::Column::Score.into_expr(), Order::Asc)
            .order_by_expr(ranking::Column::Position.into_expr(), Order::Asc)
            .limit(limit as u64);
        self.db.rows::<VersionRow>(&select).await?.into_iter().map(Ranked::try_from).collect()
    }

    /// Of lists that have no record in common, from their start.
    pub(super) async fn count(&self, lists: &[List], filter: Filter<'_>) -> Result<u64> {
        if filter.conditions.is_empty() {
            return tallies::length(self.db, lists, self.day, filter.include_revoked).await;
        }
        let mut count = 0;
        for list in lists {
            let mut select = self.versions_in(list);
            self.narrow(select.expr_as(Expr::col(Asterisk).count(), "count"), filter);
            count += self.db.rows::<Count>(&select).await?.iter().map(|row| row.count.unsigned_abs()).sum::<u64>();
        }
        Ok(count)
    }

    /// Those of the versions at these positions that pass the filter.
    pub(super) async fn passing(&self, positions: Vec<i64>, filter: Filter<'_>) -> Result<HashSet<i64>> {
        let mut passing = HashSet::new();
        for batch in batches(positions) {
            let mut select = Query::select();
            select
                .expr(version::Column::Position.into_expr())
                .from(self.db.table::<version::Entity>())
                .and_where(version::Column::Position.is_in(batch));
            self.narrow(&mut select, filter);
            passing.extend(self.db.rows::<Position>(&select).await?.iter().map(|row| row.position));
        }
        Ok(passing)
    }

    /// Records of equal value share a category.
    pub(super) async fn standing(&mut self, category: &Category) -> Result<&[Ranked]> {
        let list = category.list();
        if !self.standing.contains_key(&list) {
            let mut limit = 2;
            let first = loop {
                let mut first = self.ranked(&list, Filter::default(), limit).await?;
                let best = first.first().map(|ranked| ranked.rank.score);
                first.retain(|ranked| Some(ranked.rank.score) == best);
                if first.len() < limit {
                    break first;
                }
                limit *= 10;
            };
            self.standing.insert(list.clone(), first);
        }
        Ok(&self.standing[&list])
    }

    /// The lists that a record's ties can be in, each with the largest difference that can tie there.
    ///
    /// One reach for all would be that of the least certain record, and every search would scan that far.
    async fn reaches(&mut self, of: &Record) -> Result<Vec<(List, f64)>> {
        let all = of.measure.list();
        if !self.widest.contains_key(&all) {
            self.widest.insert(all.clone(), WIDEST.owned_by(self.db, all.as_str()).await?);
        }
        let of_a_class = |&widest: &f64| (of.measure.list_as_uncertain_as(widest), of.margin().hypot(widest));
        let mut reaches: Vec<(List, f64)> = self.widest[&all].iter().map(of_a_class).collect();
        reaches.push((all, of.margin()));
        Ok(reaches)
    }

    fn neighbours_in(&self, list: &List, order: Order) -> SelectStatement {
        self.versions_in(list)
            .exprs([version::Column::Id, version::Column::Uncertainty].map(ColumnTrait::into_expr))
            .exprs([ranking::Column::Score, ranking::Column::Position].map(ColumnTrait::into_expr))
            .and_where(self.is_valid())
            .order_by_expr(ranking::Column::Score.into_expr(), order.clone())
            .order_by_expr(ranking::Column::Position.into_expr(), order)
            .take()
    }

    /// Around some records of one measure, which are in order. `None` where a query for each is quicker.
    async fn stretch(&mut self, records: &[&Ranked]) -> Result<Option<Stretch>> {
        let least_certain = records.iter().max_by(|a, b| a.record.margin().total_cmp(&b.record.margin()));
        let ([first, .., last], Some(least_certain), WORTH_A_STRETCH..) = (records, least_certain, records.len())
        else {
            return Ok(None);
        };
        let reach =
            self.reaches(&least_certain.record).await?.iter().map(|(_, reach)| *reach).fold(0.0, f64::max) + SLACK;
        let too_many = records.len() * ROWS_FOR_A_QUERY;
        let mut select = self.neighbours_in(&first.record.measure.list(), Order::Asc);
        select
            .and_where(ColumnTrait::between(&ranking::Column::Score, first.rank.score - reach, last.rank.score + reach))
            .limit(too_many as u64);
        let neighbours = self.db.rows(&select).await?;
        Ok((neighbours.len() < too_many).then_some(Stretch { neighbours, reach }))
    }

    /// The nearest ties in one list, on the side that lies `outwards`.
    fn ties_in(&self, list: &List, reach: f64, of: &Ranked, outwards: Order) -> SelectStatement {
        let beside = match outwards {
            Order::Desc => {
                Rank::columns().lt(of.rank.values()).and(ranking::Column::Score.gte(of.rank.score - reach - SLACK))
            }
            _ => Rank::columns().gt(of.rank.values()).and(ranking::Column::Score.lte(of.rank.score + reach + SLACK)),
        };
        let mut nearest = self.neighbours_in(list, outwards);
        nearest.and_where(beside).and_where(is_tied_with(&of.record)).limit(MAX_TIES as u64 + 1);
        Query::select().column(Asterisk).from_subquery(nearest, "side").take()
    }

    /// In any order, and perhaps twice. The nearest on each side are among them, and one more if there is one.
    async fn nearest_ties(&mut self, of: &Ranked) -> Result<Vec<Neighbour>> {
        let stretch = self.stretches.get(&of.record.measure.list());
        if let Some(ties) = stretch.and_then(|stretch| stretch.ties(of.rank.score, of.rank.position, MAX_TIES + 1)) {
            return Ok(ties);
        }
        let mut ties = Vec::new();
        for some in self.reaches(&of.record).await?.chunks(LISTS_IN_A_QUERY) {
            let sides = some.iter().flat_map(|(list, reach)| {
                [Order::Desc, Order::Asc].map(|outwards| self.ties_in(list, *reach, of, outwards))
            });
            let all = sides.reduce(|mut all, side| all.union(UnionType::All, side).take());
            ties.extend(self.db.rows(&all.unwrap_or_default()).await?);
        }
        Ok(ties)
    }

    /// Those that differ by no more than √(U₁² + U₂²), the most extreme first, and whether some are left out.
    async fn ties(&mut self, of: &Ranked) -> Result<(Vec<String>, bool)> {
        let mut ties = self.nearest_ties(of).await?;
        ties.sort_by(|a, b| a.score.total_cmp(&b.score).then(a.position.cmp(&b.position)));
        ties.dedup_by_key(|tie| tie.position);
        let found = ties.len();
        let above = ties.partition_point(|tie| Rank { score: tie.score, position: tie.position } < of.rank);
        ties.truncate(above + MAX_TIES);
        let nearest: Vec<String> = ties.into_iter().skip(above.saturating_sub(MAX_TIES)).map(|tie| tie.id).collect();
        let has_more = nearest.len() < found;
        Ok((nearest, has_more))
    }

    /// The regions in which it stands.
    pub(super) async fn holds(&mut self, of: &Ranked) -> Result<Vec<String>> {
        let mut regions = Vec::new();
        for category in of.record.categories().filter(|_| of.record.competes()) {
            if self.standing(&category).await?.first().is_some_and(|first| first.rank.score == of.rank.score) {
                regions.push(category.region.into());
            }
        }
        Ok(regions)
    }

    /// Adds where a record stands and what it ties with, and converts it.
    pub(super) async fn complete(&mut self, mut ranked: Ranked) -> Result<wire::Record> {
        ranked.body.holds = self.holds(&ranked).await?;
        if ranked.record.competes() {
            (ranked.body.tied_with, ranked.body.more_ties) = self.ties(&ranked).await?;
        }
        Ok(self.converted(ranked.body))
    }

    /// Those of each measure must be in the order of their ranking.
    pub(super) async fn complete_all(&mut self, found: Vec<Ranked>) -> Result<Vec<wire::Record>> {
        let mut by_measure: HashMap<List, Vec<&Ranked>> = HashMap::new();
        for ranked in &found {
            by_measure.entry(ranked.record.measure.list()).or_default().push(ranked);
        }
        for (list, of_the_measure) in by_measure {
            let stretch = self.stretch(&of_the_measure).await?;
            self.stretches.extend(stretch.map(|stretch| (list, stretch)));
        }
        let mut records = Vec::new();
        for ranked in found {
            records.push(self.complete(ranked).await?);
        }
        self.stretches.clear();
        Ok(records)
    }

    pub(super) fn converted(&self, mut record: wire::Record) -> wire::Record {
        self.conversion.apply(&mut record);
        record.under_review &= self.day == NOW;
        record
    }
}
