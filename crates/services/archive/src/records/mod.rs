//! Queries of the records. Standing, ties and succession are never stored: they follow from the rankings on a day.

mod day;

use crate::domain::ranking::{self, Scope};
use crate::views::{CATEGORIES, REGIONS};
use climatology::{Element, Extreme, region};
use contracts::{
    Categories, Category, CategoryId, Nothing, Record, RecordId, RecordQuery, Records, Region, Regions, Standings,
};
use day::{Day, Filter, Ranked};
use platform::{Caller, Db, Error, Field, Node, Order, Result};

/// Where a page ended: which of the lists, and the score and position of its last record.
type Cursor = (usize, f64, i64);

fn cursor(text: &str) -> Result<Cursor> {
    let parsed = || {
        let [list, score, position] = text.split('_').collect::<Vec<_>>()[..] else { return None };
        Some((list.parse().ok()?, score.parse().ok().filter(|score: &f64| score.is_finite())?, position.parse().ok()?))
    };
    if text.is_empty() {
        Ok((0, f64::MIN, 0))
    } else {
        parsed().ok_or_else(|| Error::invalid("cursor", "is not the `next` of an earlier page"))
    }
}

/// The pairs of element and direction that a query asks for.
fn kinds(element: &str, extreme: &str) -> Result<Vec<(&'static str, &'static str)>> {
    let elements = if element.is_empty() { Element::ALL.to_vec() } else { vec![element.parse().field("element")?] };
    let extremes = if extreme.is_empty() {
        vec![Extreme::Highest, Extreme::Lowest]
    } else {
        vec![extreme.parse().field("extreme")?]
    };
    let mut kinds = Vec::new();
    for kind in elements
        .iter()
        .flat_map(|element| extremes.iter().map(|&extreme| (element.ranked_as(extreme).name(), extreme.name())))
    {
        kinds.extend((!kinds.contains(&kind)).then_some(kind));
    }
    Ok(kinds)
}

async fn known_region(db: Db<'_>, field: &str, code: &str) -> Result<String> {
    let code = if code.len() == 2 { code.to_uppercase() } else { code.to_lowercase() };
    if region::name(&code).is_some() || REGIONS.get(db, &code).await?.is_some() {
        return Ok(code);
    }
    Err(Error::invalid(field, format!("\"{code}\" is neither a country's code nor one of /api/v1/regions")))
}

async fn all_categories(db: Db<'_>) -> Result<Vec<Category>> {
    let mut all = CATEGORIES.page(db, None, Order::OldestFirst, "", Some(u32::MAX)).await?.items;
    // Databases differ in how they sort text.
    all.sort_by_key(ranking::list_of);
    Ok(all)
}

pub(crate) async fn list(node: &Node, _: &Caller, query: RecordQuery) -> Result<Records> {
    let (db, limit) = (node.db(), query.limit.unwrap_or(50) as usize);
    let mut day = Day::new(db, &query.as_of, &query.unit)?;
    let (kinds, duration) =
        (kinds(&query.element, &query.extreme)?, climatology::canonical_duration(&query.duration).field("duration")?);
    let (start, country, name) = (cursor(&query.cursor)?, query.country.to_uppercase(), query.q.to_lowercase());
    let region = if query.region.is_empty() { None } else { Some(known_region(db, "region", &query.region).await?) };
    let wanted = |record: &Record| {
        let station = record.station.as_ref();
        (duration.is_empty() || record.duration == duration)
            && region.as_ref().is_none_or(|region| record.recognised_for.contains(region))
            && station.is_some_and(|station| {
                (country.is_empty() || station.country == country) && station.name.to_lowercase().contains(&name)
            })
    };

    let mut found: Vec<(usize, Ranked)> = Vec::new();
    if query.holds.is_empty() {
        let categories = match &region {
            Some(region) if duration.is_empty() => CATEGORIES.owned_by(db, region).await?,
            _ => Vec::new(),
        };
        for (at, &(element, extreme)) in kinds.iter().enumerate().skip(start.0) {
            let scopes = match &region {
                Some(region) if duration.is_empty() => categories
                    .iter()
                    .filter(|c| c.element == element && c.extreme == extreme)
                    .map(|c| Scope::Category(&c.duration, region))
                    .collect(),
                Some(region) => vec![Scope::Category(&duration, region)],
                None if !country.is_empty() => vec![Scope::Country(&country)],
                None if !duration.is_empty() && !query.include_revoked => vec![Scope::Duration(&duration)],
                None => vec![Scope::All],
            };
            for scope in scopes {
                let after = if at == start.0 { (start.1, start.2) } else { (f64::MIN, 0) };
                let filter = Filter { after, name: &name, include_revoked: query.include_revoked };
                found.extend(
                    day.ranked(&ranking::list(element, extreme, scope), filter, limit + 1, &wanted)
                        .await?
                        .into_iter()
                        .map(|ranked| (at, ranked)),
                );
            }
            if found.len() > limit {
                break;
            }
        }
    } else {
        let mut categories = if query.holds == "any" { all_categories(db).await? } else { Vec::new() };
        for code in query.holds.split(',').filter(|_| query.holds != "any") {
            categories.extend(CATEGORIES.owned_by(db, &known_region(db, "holds", code).await?).await?);
        }
        for category in categories {
            let Some(at) = kinds.iter().position(|&kind| kind == (&category.element, &category.extreme)) else {
                continue;
            };
            let standing = day
                .standing(&category)
                .await?
                .iter()
                .filter(|ranked| wanted(&ranked.record) && (at, ranked.score, ranked.position) > start);
            found.extend(standing.map(|ranked| (at, ranked.clone())));
        }
    }
    found.sort_by(|(a, x), (b, y)| a.cmp(b).then(x.score.total_cmp(&y.score)).then(x.position.cmp(&y.position)));
    found.dedup_by_key(|(_, ranked)| ranked.position);
    let next =
        found.get(limit).and(found.get(limit - 1)).map(|(at, last)| format!("{at}_{}_{}", last.score, last.position));
    Ok(Records { items: day.complete(found.into_iter().take(limit).map(|(_, ranked)| ranked).collect()).await?, next })
}

pub(crate) async fn get(node: &Node, _: &Caller, query: RecordId) -> Result<Record> {
    let mut day = Day::new(node.db(), &query.as_of, &query.unit)?;
    let found = day.version(&query.id).await?;
    day.complete(found.into_iter().collect()).await?.pop().ok_or_else(|| Error::not_found("record"))
}

pub(crate) async fn categories(node: &Node, _: &Caller, _: Nothing) -> Result<Categories> {
    Ok(Categories { items: all_categories(node.db()).await? })
}

pub(crate) async fn category(node: &Node, _: &Caller, query: CategoryId) -> Result<Standings> {
    let mut day = Day::new(node.db(), &query.as_of, &query.unit)?;
    let (element, extreme) = kinds(&query.element, &query.extreme)?[0];
    let duration = climatology::canonical_duration(&query.duration).field("duration")?;
    let named = Category {
        element: element.into(),
        extreme: extreme.into(),
        duration,
        region: known_region(node.db(), "region", &query.region).await?,
    };
    let list = ranking::list_of(&named);
    let category = CATEGORIES.get(node.db(), &list).await?.ok_or_else(|| Error::not_found("category"))?;
    let (standing, ranked) =
        (day.standing(&category).await?.to_vec(), day.ranked(&list, Filter::default(), 50, &|_| true).await?);
    Ok(Standings {
        standing: day.complete(standing).await?,
        ranking: day.complete(ranked).await?,
        succession: day.succession(&list).await?,
        category: Some(category),
    })
}

pub(crate) async fn regions(node: &Node, _: &Caller, _: Nothing) -> Result<Regions> {
    let built_in = region::BUILT_IN.map(|(code, name)| Region { code: code.into(), name: name.into() });
    Ok(Regions { items: built_in.into_iter().chain(REGIONS.owned_by(node.db(), "").await?).collect() })
}
