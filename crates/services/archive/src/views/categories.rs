//! Queries of categories and regions.

use super::day::{Day, Filter};
use super::elements::catalogue;
use super::shelves::{CATEGORIES, REGIONS};
use super::succession;
use crate::domain::category::{Category, Kind, Measure};
use crate::domain::record::Record;
use crate::tables::version;
use catalogue::{Catalogue, Definition, NO_QUALIFIER};
use climatology::region::{self, Scope};
use climatology::{Extreme, canonical_duration};
use contracts::ids::RegionCode;
use contracts::{self as wire, Categories, CategoryId, Field, Nothing, Region, Regions, Standings, present};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result};
use sea_orm::ColumnTrait;

const RANKING: usize = 50;

/// Those that a query asks for. An empty name stands for all.
pub(super) async fn elements(db: Db<'_>, name: &str) -> Result<Vec<Definition>> {
    let known = if catalogue::shipped(name).is_some() { Catalogue::default() } else { catalogue(db).await? };
    if name.is_empty() {
        return Ok(known.all().cloned().collect());
    }
    Ok(vec![known.find(name).field("element")?.clone()])
}

/// `None` for [`NO_QUALIFIER`]. Any other must be that of one of the elements.
pub(super) fn qualifier(elements: &[Definition], text: &str) -> Result<Option<String>> {
    if text == NO_QUALIFIER {
        return Ok(None);
    }
    if let [element] = elements {
        return Ok(present(element.qualifier(text).field("qualifier")?));
    }
    let found = elements.iter().find_map(|element| element.qualifier(text).ok());
    Ok(present(found.ok_or_else(|| Error::invalid("qualifier", phrase!("no-such-qualifier", qualifier = text)))?))
}

/// An empty `extreme` stands for both.
pub(super) fn kinds(elements: &[Definition], extreme: &str) -> Result<Vec<Kind>> {
    let extremes = match extreme {
        "" => vec![Extreme::Highest, Extreme::Lowest],
        name => vec![name.parse().field("extreme")?],
    };
    let mut kinds = Vec::new();
    for element in elements {
        for &extreme in &extremes {
            let kind = Kind { element: element.ranked_as(extreme).into(), extreme };
            if element.keeps(extreme).is_ok() && !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
    }
    Ok(kinds)
}

pub(super) async fn known_region(db: Db<'_>, field: &str, code: &str) -> Result<RegionCode> {
    let scope: Scope = code.parse().field(field)?;
    let region = &scope.region;
    if region::name(region).is_none() && REGIONS.get(db, region).await?.is_none() {
        let cause = phrase!("no-such-region", region);
        return Err(Error::invalid(field, cause));
    }
    Ok(scope.to_string().into())
}

fn typed(stored: Vec<wire::Category>) -> Result<Vec<Category>> {
    stored.into_iter().map(|category| category.try_into().map_err(Error::damaged)).collect()
}

pub(super) async fn all(db: Db<'_>) -> Result<Vec<Category>> {
    typed(CATEGORIES.all(db).await?)
}

pub(super) async fn of_region(db: Db<'_>, region: &RegionCode) -> Result<Vec<Category>> {
    typed(CATEGORIES.owned_by(db, region.as_str()).await?)
}

/// A record that competes in the region, in any month, and was not observed in the country.
pub(crate) async fn foreign_to(db: Db<'_>, region: &str, country: &str) -> Result<Option<Record>> {
    let today = Day::new(db, "", "").await?;
    let is_foreign = [version::Column::Country.is_not_in(["", country])];
    for category in all(db).await? {
        if category.region.as_str().split('@').next() == Some(region)
            && let Some(found) =
                today.ranked(&category.list(), Filter { conditions: &is_foreign, ..Filter::default() }, 1).await?.pop()
        {
            return Ok(Some(found.record));
        }
    }
    Ok(None)
}

pub(crate) async fn list(node: &Node, _: &Caller, _: Nothing) -> Result<Categories> {
    let mut items = CATEGORIES.all(node.db()).await?;
    // Databases differ in how they sort text.
    items.sort_by_cached_key(|category| Category::try_from(category.clone()).ok().map(|category| category.list()));
    Ok(Categories { items })
}

pub(crate) async fn get(node: &Node, _: &Caller, query: CategoryId) -> Result<Standings> {
    let mut day = Day::new(node.db(), &query.as_of, &query.unit).await?;
    let elements = elements(node.db(), &query.element).await?;
    let measure = Measure {
        kind: kinds(&elements, &query.extreme)?.pop().ok_or_else(|| Error::not_found(phrase!("no-such-category")))?,
        duration: present(canonical_duration(&query.duration).field("duration")?),
        qualifier: qualifier(&elements, &query.qualifier)?,
    };
    let category = Category { measure, region: known_region(node.db(), "region", &query.region).await? };
    let list = category.list();
    let stored =
        CATEGORIES.get(node.db(), list.as_str()).await?.ok_or_else(|| Error::not_found(phrase!("no-such-category")))?;
    let standing = day.standing(&category).await?.to_vec();
    let ranking = day.ranked(&list, Filter::default(), RANKING).await?;
    Ok(Standings {
        standing: day.complete_all(standing).await?,
        ranking: day.complete_all(ranking).await?,
        succession: succession::tenures(&day, &list).await?,
        total: day.count(&[list], Filter::default()).await?,
        category: Some(stored),
    })
}

pub(crate) async fn regions(node: &Node, _: &Caller, _: Nothing) -> Result<Regions> {
    let mut items =
        Vec::from(region::BUILT_IN.map(|(code, name)| Region { code: code.into(), name: name.into(), country: None }));
    items.extend(REGIONS.all(node.db()).await?);
    Ok(Regions { items })
}
