//! Queries of the records.

use super::categories::{self, known_region};
use super::day::{Day, Filter, Rank, Ranked};
use crate::domain::category::{Category, Kind, List, Measure};
use crate::domain::record::Record;
use contracts::ids::RegionCode;
use contracts::{self as wire, Field, RecordId, RecordQuery, Records, present};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result};

const PAGE: u32 = 50;

/// A record's place in an answer, which goes kind by kind. As text, it says where a page ended.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Cursor {
    kind: usize,
    rank: Rank,
}

impl Cursor {
    fn read(text: &str) -> Option<Self> {
        if text.is_empty() {
            return Some(Self { kind: 0, rank: Rank::BEFORE_ALL });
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
    /// A part of the station's name, in lower case.
    name: Option<String>,
    include_revoked: bool,
    start: Cursor,
    limit: usize,
}

/// Each with the index of its kind.
type Found = Vec<(usize, Ranked)>;

impl Search {
    async fn of(db: Db<'_>, query: &RecordQuery) -> Result<Self> {
        let elements = categories::elements(db, &query.element).await?;
        let qualified = if elements.iter().all(|element| element.qualifiers.is_empty()) || !query.qualifier.is_empty() {
            Qualified::As(categories::qualifier(&elements, &query.qualifier)?)
        } else {
            Qualified::Any
        };
        Ok(Self {
            kinds: categories::kinds(&elements, &query.extreme)?,
            qualified,
            duration: present(climatology::canonical_duration(&query.duration).field("duration")?),
            start: Cursor::read(&query.cursor).ok_or_else(|| phrase!("bad-cursor")).field("cursor")?,
            region: match query.region.as_str() {
                "" => None,
                code => Some(known_region(db, "region", code).await?),
            },
            country: present(query.country.to_uppercase()),
            name: present(query.q.to_lowercase()),
            include_revoked: query.include_revoked,
            limit: query.limit.unwrap_or(PAGE) as usize,
        })
    }

    fn wants_measure(&self, measure: &Measure) -> bool {
        let has_the_qualifier = match &self.qualified {
            Qualified::Any => true,
            Qualified::As(qualifier) => measure.qualifier == *qualifier,
        };
        has_the_qualifier && (self.duration.is_none() || measure.duration == self.duration)
    }

    fn wants(&self, record: &Record) -> bool {
        self.wants_measure(&record.measure)
            && (self.country.is_none() || record.country == self.country)
            && self.region.as_ref().is_none_or(|region| record.recognised_for.contains(region))
            && self.name.as_ref().is_none_or(|name| record.station.to_lowercase().contains(name))
    }

    /// The shortest lists that hold everything of a kind that is wanted.
    fn lists(&self, kind: &Kind, regional: &[Category]) -> Vec<List> {
        if self.region.is_some() {
            let fits = |category: &&Category| category.measure.kind == *kind && self.wants_measure(&category.measure);
            return regional.iter().filter(fits).map(Category::list).collect();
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

    /// At least one more than a page, if there are so many.
    async fn among_all(&self, db: Db<'_>, day: &Day<'_>) -> Result<Found> {
        let regional = match &self.region {
            Some(region) => categories::of_region(db, region).await?,
            None => Vec::new(),
        };
        let mut found = Vec::new();
        for (index, kind) in self.kinds.iter().enumerate().skip(self.start.kind) {
            let filter = Filter {
                after: if index == self.start.kind { self.start.rank } else { Rank::BEFORE_ALL },
                name: self.name.as_deref(),
                include_revoked: self.include_revoked,
                wanted: &|record| self.wants(record),
            };
            for list in self.lists(kind, &regional) {
                let ranked = day.ranked(&list, filter, self.limit + 1).await?;
                found.extend(ranked.into_iter().map(|ranked| (index, ranked)));
            }
            if found.len() > self.limit {
                break;
            }
        }
        Ok(found)
    }

    async fn among_holders(&self, categories: &[Category], day: &mut Day<'_>) -> Result<Found> {
        let mut found = Vec::new();
        for category in categories {
            let Some(kind) = self.kinds.iter().position(|kind| *kind == category.measure.kind) else { continue };
            if !self.wants_measure(&category.measure) {
                continue;
            }
            for ranked in day.standing(category).await? {
                if self.wants(&ranked.record) && (Cursor { kind, rank: ranked.rank }) > self.start {
                    found.push((kind, ranked.clone()));
                }
            }
        }
        Ok(found)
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
    let mut found = match query.holds.as_str() {
        "" => search.among_all(db, &day).await?,
        regions => search.among_holders(&categories_in(db, regions).await?, &mut day).await?,
    };
    found.sort_by(|(kind, a), (other_kind, b)| {
        kind.cmp(other_kind).then(a.rank.score.total_cmp(&b.rank.score)).then(a.rank.position.cmp(&b.rank.position))
    });
    found.dedup_by_key(|(_, ranked)| ranked.rank.position);
    let has_more = found.len() > search.limit;
    found.truncate(search.limit);
    let next = found.last().filter(|_| has_more).map(|(kind, last)| Cursor { kind: *kind, rank: last.rank }.write());
    let items = day.complete_all(found.into_iter().map(|(_, ranked)| ranked).collect()).await?;
    Ok(Records { items, next })
}

pub(crate) async fn get(node: &Node, _: &Caller, query: RecordId) -> Result<wire::Record> {
    let mut day = Day::new(node.db(), &query.as_of, &query.unit).await?;
    let found = day.version(&query.id).await?.ok_or_else(|| Error::not_found(phrase!("no-such-record")))?;
    day.complete(found).await
}
