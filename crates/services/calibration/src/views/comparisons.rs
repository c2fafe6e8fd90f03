//! The registered comparisons, and which laboratory sees which.

use crate::domain::refusal::Refusal;
use crate::messages::comparison::performances;
use contracts::ids::{self, Organisation, folded};
use contracts::{Attribution, Comparison, Comparisons, Id, Page, Performance};
use platform::{Db, Order, Result, Shelf};

/// Each comes with its figure.
const MAX_IN_A_PAGE: u32 = 50;

const COMPARISONS: Shelf<Comparison> = Shelf::view("comparison");
/// The ids of comparisons, owned by the [`key`] of each of their parties.
const PARTIES: Shelf<Id> = Shelf::view("party");

fn key(organisation: &Organisation) -> String {
    ids::derived(&["party", &folded(organisation.as_str())])
}

fn parties(stored: &Comparison) -> Vec<Organisation> {
    crate::domain::comparison::Comparison::from(stored).parties()
}

pub(crate) async fn get(db: Db<'_>, id: &str) -> Result<Comparison> {
    COMPARISONS.get(db, id).await?.ok_or_else(|| Refusal::NoSuchComparison.into())
}

pub(super) async fn keep(db: Db<'_>, comparison: &Comparison) -> Result<()> {
    let id = &comparison.id;
    COMPARISONS.put(db, id, &comparison.organisation, comparison).await?;
    for party in parties(comparison) {
        PARTIES.put(db, &format!("{id}_{}", key(&party)), &key(&party), &Id { id: id.clone() }).await?;
    }
    Ok(())
}

pub(super) async fn withdraw(db: Db<'_>, id: &str, reason: &str) -> Result<()> {
    keep(db, &Comparison { withdrawn: reason.into(), ..get(db, id).await? }).await
}

pub(super) async fn attribute(db: Db<'_>, id: &str, attribution: Attribution) -> Result<()> {
    let mut comparison = get(db, id).await?;
    for party in parties(&comparison) {
        PARTIES.remove(db, &format!("{id}_{}", key(&party))).await?;
    }
    comparison.attributions.retain(|earlier| earlier.lab != attribution.lab);
    comparison.attributions.push(attribution);
    keep(db, &comparison).await
}

async fn all_named(db: Db<'_>, ids: Vec<Id>) -> Result<Vec<Comparison>> {
    let mut found = Vec::new();
    for Id { id } in ids {
        found.push(get(db, &id).await?);
    }
    Ok(found)
}

/// Those that an organisation registered or took part in.
pub(crate) async fn of(db: Db<'_>, organisation: &Organisation) -> Result<Vec<Comparison>> {
    all_named(db, PARTIES.owned_by(db, &key(organisation)).await?).await
}

pub(super) async fn results(db: Db<'_>, organisation: &Organisation) -> Result<Vec<Performance>> {
    Ok(of(db, organisation).await?.iter().flat_map(|comparison| performances(comparison, organisation)).collect())
}

/// Without an organisation, everybody's.
pub(super) async fn page(db: Db<'_>, organisation: Option<&Organisation>, page: Page) -> Result<Comparisons> {
    let limit = page.limit.map(|limit| limit.min(MAX_IN_A_PAGE));
    let Some(organisation) = organisation else {
        let found = COMPARISONS.page(db, None, Order::NewestFirst, &page.cursor, limit).await?;
        return Ok(Comparisons { items: found.items, next: found.next });
    };
    let found = PARTIES.page(db, Some(&key(organisation)), Order::NewestFirst, &page.cursor, limit).await?;
    let mut items = all_named(db, found.items).await?;
    for comparison in items.iter_mut().filter(|comparison| comparison.organisation != organisation.as_str()) {
        comparison.own = performances(comparison, organisation).pop();
    }
    Ok(Comparisons { items, next: found.next })
}
