//! What the rapporteur adds to the archive directly.

pub(crate) mod import;

use crate::domain::publication::Case;
use crate::domain::{category, correction};
use crate::log::entries;
use crate::views::categories;
use crate::views::elements::catalogue;
use crate::views::shelves::REGIONS;
use catalogue::Definition;
use contracts::{ElementDefined, ElementDefinition, NewCorrection, Nothing, Record, Region, RegionDefined};
use platform::{Aggregate, Caller, Error, Node, Result};

/// A search of the whole archive asks for each element in turn.
const MAX_ELEMENTS: usize = 200;

/// With its country's code in capitals.
fn placed(region: Region) -> Result<Region> {
    let country = region.country.map(|code| code.trim().to_uppercase()).filter(|code| !code.is_empty());
    if country.as_deref().is_some_and(|code| climatology::region::country_name(code).is_none()) {
        return Err(Error::invalid("country", "is not an ISO 3166-1 code of two letters, such as KW"));
    }
    Ok(Region { country, ..region })
}

pub(crate) async fn change_region(node: &Node, caller: &Caller, region: Region) -> Result<Nothing> {
    let region = placed(region)?;
    let mut tx = node.begin(caller).await?;
    let known = REGIONS.get(tx.db(), &region.code).await?;
    let known = known.ok_or_else(|| Error::not_found("region among the archive's own"))?;
    if let Some(country) = region.country.as_ref().filter(|_| region.country != known.country)
        && let Some(foreign) = categories::foreign_to(tx.db(), &region.code, country).await?
    {
        let cause = format!("the record at {} competes in it, and is not of that country", foreign.station);
        return Err(Error { field: "country".into(), ..Error::conflict(cause) });
    }
    if region != known {
        entries::append_own(&mut tx, "regions", RegionDefined { region: Some(region) });
    }
    tx.reply(Nothing {}).await
}

pub(crate) async fn define_region(node: &Node, caller: &Caller, region: Region) -> Result<Nothing> {
    let region = placed(region)?;
    let code = &region.code;
    if !category::is_fit_for_a_region(code) {
        return Err(Error::invalid("code", "must be three or more lower-case letters, digits or hyphens"));
    }
    let mut tx = node.begin(caller).await?;
    if climatology::region::name(code).is_some() || REGIONS.get(tx.db(), code).await?.is_some() {
        return Err(Error::conflict(format!("the region {code} already exists")));
    }
    entries::append_own(&mut tx, "regions", RegionDefined { region: Some(region) });
    tx.reply(Nothing {}).await
}

pub(crate) async fn define_element(node: &Node, caller: &Caller, new: ElementDefinition) -> Result<ElementDefinition> {
    let mut tx = node.begin(caller).await?;
    let known = catalogue(tx.db()).await?;
    if known.find(&new.name).is_ok() {
        return Err(Error::conflict(format!("the element {} already exists", new.name)));
    }
    if known.all().count() >= MAX_ELEMENTS {
        return Err(Error::conflict(format!("the archive has the limit of {MAX_ELEMENTS} elements")));
    }
    let element = (*Definition::admit(new)?).clone();
    entries::append_own(&mut tx, "elements", ElementDefined { element: Some(element.clone()) });
    tx.reply(element).await
}

pub(crate) async fn correct(node: &Node, caller: &Caller, new: NewCorrection) -> Result<Record> {
    // A review may have been opened or declined a moment ago.
    node.catch_up("submissions").await?;
    node.catch_up("committee").await?;
    let id = new.id.clone();
    let mut tx = node.begin(caller).await?;
    let events = entries::events(&entries::all_of(tx.db(), &id).await?)?;
    let record = dossier::published(&events).ok_or_else(|| Error::not_found("record"))?;
    Case::of(&events)?.correctable()?;
    let corrected = correction::correct(record, new, tx.now)?;
    let record = corrected.record.clone().unwrap_or_default();
    entries::append_own(&mut tx, &id, corrected);
    tx.reply(record).await
}
