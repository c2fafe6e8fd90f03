//! What a search asks of a version, in SQL, so that a page and its count cannot disagree.

use crate::domain::area::Area;
use crate::domain::names::{self, Meaning};
use crate::tables::{days, leg, version};
use contracts::{Field, Invalid, RecordQuery};
use phrasebook::phrase;
use platform::Db;
use sea_orm::ColumnTrait;
use sea_orm::sea_query::{Expr, ExprTrait, Func, Query};

fn any(conditions: impl IntoIterator<Item = Expr>) -> Expr {
    conditions.into_iter().reduce(Expr::or).unwrap_or_else(|| Expr::value(false))
}

fn is_called(Meaning { name, countries }: Meaning) -> Option<Expr> {
    // A folded name has nothing that LIKE would take for a wildcard.
    let by_name = name.map(|part| version::Column::Name.contains(part));
    let by_country = countries.map(|codes| version::Column::Country.is_in(codes));
    by_name.into_iter().chain(by_country).reduce(Expr::and)
}

/// A leg meets an area if their boxes overlap, and the area does not lie wholly to one side of the leg's line.
fn is_crossed_by_a_leg(area: Area) -> Expr {
    use leg::Column::{East, North, Slant, South, West};
    let width = || East.into_expr().sub(West.into_expr());
    let height = || North.into_expr().sub(South.into_expr());
    // Twice the way from the area's centre to the leg's, as a width is twice the way from a centre to an edge.
    let eastwards = West.into_expr().add(East.into_expr()).sub(area.west + area.east);
    let northwards = South.into_expr().add(North.into_expr()).sub(area.south + area.north);
    let off_the_line = height().mul(eastwards).sub(width().mul(northwards).mul(Slant.into_expr()));
    let reach = height().mul(area.east - area.west).add(width().mul(area.north - area.south));
    let overlap = West.lte(area.east).and(East.gte(area.west)).and(South.lte(area.north)).and(North.gte(area.south));
    overlap.and(Expr::from(Func::abs(off_the_line)).lte(reach))
}

fn lies_in(db: Db<'_>, area: Area) -> Expr {
    let crossing = Query::select()
        .expr(leg::Column::Position.into_expr())
        .from(db.table::<leg::Entity>())
        .and_where(is_crossed_by_a_leg(area))
        .take();
    let longitude = version::Column::Longitude.between(area.west, area.east);
    let latitude = version::Column::Latitude.between(area.south, area.north);
    longitude.and(latitude).or(version::Column::Position.in_subquery(crossing))
}

fn of_the_period(from: &str, to: &str) -> Result<Vec<Expr>, Invalid> {
    let bound = |field, text: &str| (!text.is_empty()).then(|| days(field, text)).transpose();
    let first = bound("from", from)?.map(|days| *days.start());
    let last = bound("to", to)?.map(|days| *days.end());
    if first.zip(last).is_some_and(|(first, last)| first > last) {
        return Err(Invalid::new("to", phrase!("period-backwards", from)));
    }
    let ends_late_enough = first.map(|first| version::Column::LastDay.gte(first));
    let begins_early_enough = last.map(|last| version::Column::FirstDay.lte(last));
    Ok(ends_late_enough.into_iter().chain(begins_early_enough).collect())
}

/// Those of `q`, `bbox`, `from` and `to`, which no list answers.
pub(super) fn of_place_and_time(db: Db<'_>, query: &RecordQuery) -> Result<Vec<Expr>, Invalid> {
    let mut conditions = of_the_period(&query.from, &query.to)?;
    if !query.q.trim().is_empty() {
        conditions.push(any(names::meanings(&query.q).into_iter().filter_map(is_called)));
    }
    if !query.bbox.is_empty() {
        let parts = Area::parts_of(&query.bbox).field("bbox")?;
        conditions.push(any(parts.into_iter().map(|area| lies_in(db, area))));
    }
    Ok(conditions)
}
