//! Queries of the records.

use super::categories::{self, known_region};
use super::conditions;
use super::day::{Day, Filter, Rank, Ranked};
use crate::domain::category::{Category, Kind, List, Measure};
use crate::tables::version;
use contracts::ids::RegionCode;
use contracts::{self as wire, Field, RecordId, RecordQuery, Records, present};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result};
use sea_orm::ColumnTrait;
use sea_orm::sea_query::Expr;

const PAGE: u32 = 50;

/// A record's place in an answer, which goes kind by kind. As text, it says where a page ended.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Cursor {
    kind: usize,
    rank: Rank,
}

impl Cursor {
    const FIRST: Self = Self { kind: 0, rank: Rank::BEFORE_ALL };

    fn read(text: &str) -> Option<Self> {
        if text.is_empty() {
            return Some(Self::FIRST);
        }
        let [kind, score, position] = text.split('_').collect::<Vec<_>>()[..] else { return None };
        let rank = Rank { score: score.parse().ok()?, position: position.parse().ok()? };
        rank.score.is_finite().then_some(Self { kind: kind.parse().ok()?, rank })
    }

    fn write(self) -> String {
        format!("{}_{}_{}", self.kind, self.rank.score, self.rank.position)
    }
}

enum Qualified {
    Any,
    /// `None` asks for the records without a qualifier.
    As(Option<String>),
}

struct Search {
    kinds: Vec<Kind>,
    duration: Option<String>,
    qualified: Qualified,
    region: Option<RegionCode>,
    country: Option<RegionCode>,
    /// What the choice of lists leaves open.
    conditions: Vec<Expr>,
    include_revoked: bool,
    skip_total: bool,
    start: Cursor,
    limit: usize,
}

/// Each with the index of its kind.
type Found = Vec<(usize, Ranked)>;

struct Matches {
    /// In order from the cursor on, and at least one more than a page if there are so many.
    found: Found,
    total: Option<u64>,
}

/// A record that was found twice stays once.
fn sort(found: &mut Found) {
    found.sort_by(|(kind, a), (other_kind, b)| {
        kind.cmp(other_kind).then(a.rank.score.total_cmp(&b.rank.score)).then(a.rank.position.cmp(&b.rank.position))
    });
    found.dedup_by_key(|(_, ranked)| ranked.rank.position);
}

impl Search {
    async fn of(db: Db<'_>, query: &RecordQuery) -> Result<Self> {
        let elements = categories::elements(db, &query.element).await?;
        let qualified = if elements.iter().all(|element| element.qualifiers.is_empty()) || !query.qualifier.is_empty() {
            Qualified::As(categories::qualifier(&elements, &query.qualifier)?)
        } else {
            Qualified::Any
        };
        let mut search = Self {
            kinds: categories::kinds(&elements, &query.extreme)?,
            qualified,
            duration: present(climatology::canonical_duration(&query.duration).field("duration")?),
            start: Cursor::read(&query.cursor).ok_or_else(|| phrase!("bad-cursor")).field("cursor")?,
            region: match query.region.as_str() {
                "" => None,
                code => Some(known_region(db, "region", code).await?),
            },
            country: present(query.country.to_uppercase()),
            conditions: conditions::of_place_and_time(db, query)?,
            include_revoked: query.include_revoked,
            skip_total: query.skip_total,
            limit: query.limit.unwrap_or(PAGE) as usize,
        };
        // A category's list is of one measure and any country, and a country's list the other way round.
        if search.region.is_some() || !query.holds.is_empty() {
            search.conditions.extend(search.country.as_ref().map(|code| version::Column::Country.eq(code.as_str())));
        } else {
            search.conditions.extend(search.duration.as_ref().map(|duration| version::Column::Duration.eq(duration)));
            if let Qualified::As(qualifier) = &search.qualified
                && !query.qualifier.is_empty()
            {
                search.conditions.push(version::Column::Qualifier.eq(qualifier.as_deref().unwrap_or_default()));
            }
        }
        Ok(search)
    }

    fn filter(&self) -> Filter<'_> {
        Filter { after: Rank::BEFORE_ALL, include_revoked: self.include_revoked, conditions: &self.conditions }
    }

    fn wants_measure(&self, measure: &Measure) -> bool {
        let has_the_qualifier = match &self.qualified {
            Qualified::Any => true,
            Qualified::As(qualifier) => measure.qualifier == *qualifier,
        };
        has_the_qualifier && (self.duration.is_none() || measure.duration == self.duration)
    }

    /// The shortest lists that hold everything of a kind that is wanted. No record is in two of them.
    fn lists(&self, kind: &Kind, regional: &[Category]) -> Vec<List> {
        if self.region.is_some() {
            let fits = |category: &&Category| category.measure.kind == *kind && self.wants_measure(&category.measure);
            let mut lists: Vec<List> = regional.iter().filter(fits).map(Category::list).collect();
            if self.include_revoked {
                lists.extend(regional.iter().filter(fits).map(Category::list_of_revoked));
            }
            return lists;
        }
        if self.country.is_some() {
            return vec![kind.list_from(self.country.as_ref())];
        }
        if let Qualified::As(qualifier) = &self.qualified
            && self.duration.is_some()
            && !self.include_revoked
        {
            let measure = Measure { kind: kind.clone(), duration: self.duration.clone(), qualifier: qualifier.clone() };
            return vec![measure.list()];
        }
        vec![kind.list()]
    }

    async fn among_all(&self, db: Db<'_>, day: &Day<'_>) -> Result<Matches> {
        let regional = match &self.region {
            Some(region) => categories::of_region(db, region).await?,
            None => Vec::new(),
        };
        let lists: Vec<Vec<List>> = self.kinds.iter().map(|kind| self.lists(kind, &regional)).collect();
        let mut found = Vec::new();
        for (kind, of_the_kind) in lists.iter().enumerate().skip(self.start.kind) {
            let after = if kind == self.start.kind { self.start.rank } else { Rank::BEFORE_ALL };
            for list in of_the_kind {
                let ranked = day.ranked(list, Filter { after, ..self.filter() }, self.limit + 1).await?;
                found.extend(ranked.into_iter().map(|ranked| (kind, ranked)));
            }
            if found.len() > self.limit {
                break;
            }
        }
        sort(&mut found);
        let total = if self.skip_total {
            None
        } else if self.start == Cursor::FIRST && found.len() <= self.limit {
            Some(found.len() as u64)
        } else {
            Some(day.count(&lists.concat(), self.filter()).await?)
        };
        Ok(Matches { found, total })
    }

    async fn among_holders(&self, categories: &[Category], day: &mut Day<'_>) -> Result<Matches> {
        let mut found = Vec::new();
        for category in categories {
            let Some(kind) = self.kinds.iter().position(|kind| *kind == category.measure.kind) else { continue };
            if self.wants_measure(&category.measure) {
                found.extend(day.standing(category).await?.iter().map(|ranked| (kind, ranked.clone())));
            }
        }
        sort(&mut found);
        if let Some(region) = &self.region {
            found.retain(|(_, ranked)| ranked.record.recognised_for.contains(region));
        }
        if !self.conditions.is_empty() {
            let positions = found.iter().map(|(_, ranked)| ranked.rank.position).collect();
            let passing = day.passing(positions, self.filter()).await?;
            found.retain(|(_, ranked)| passing.contains(&ranked.rank.position));
        }
        let total = (!self.skip_total).then_some(found.len() as u64);
        found.retain(|(kind, ranked)| Cursor { kind: *kind, rank: ranked.rank } > self.start);
        Ok(Matches { found, total })
    }
}

/// `regions` is `any`, or codes with commas between them.
async fn categories_in(db: Db<'_>, regions: &str) -> Result<Vec<Category>> {
    if regions == "any" {
        return categories::all(db).await;
    }
    let mut found = Vec::new();
    for code in regions.split(',') {
        found.extend(categories::of_region(db, &known_region(db, "holds", code).await?).await?);
    }
    Ok(found)
}

pub(crate) async fn list(node: &Node, _: &Caller, query: RecordQuery) -> Result<Records> {
    let db = node.db();
    let mut day = Day::new(db, &query.as_of, &query.unit).await?;
    let search = Search::of(db, &query).await?;
    let Matches { mut found, total } = match query.holds.as_str() {
        "" => search.among_all(db, &day).await?,
        regions => search.among_holders(&categories_in(db, regions).await?, &mut day).await?,
    };
    let has_more = found.len() > search.limit;
    found.truncate(search.limit);
    let next = found.last().filter(|_| has_more).map(|(kind, last)| Cursor { kind: *kind, rank: last.rank }.write());
    let items = day.complete_all(found.into_iter().map(|(_, ranked)| ranked).collect()).await?;
    Ok(Records { items, next, total })
}

pub(crate) async fn get(node: &Node, _: &Caller, query: RecordId) -> Result<wire::Record> {
    let mut day = Day::new(node.db(), &query.as_of, &query.unit).await?;
    let found = day.version(&query.id).await?.ok_or_else(|| Error::not_found(phrase!("no-such-record")))?;
    day.complete(found).await
}
