//! What the rapporteur adds to the archive directly.

pub(crate) mod import;
pub(crate) mod write_up;

use crate::domain::publication::Case;
use crate::domain::{category, correction};
use crate::log::entries;
use crate::views::categories;
use crate::views::elements::catalogue;
use crate::views::shelves::REGIONS;
use catalogue::Definition;
use contracts::{ElementDefined, ElementDefinition, NewCorrection, Nothing, Record, Region, RegionDefined};
use phrasebook::phrase;
use platform::{Aggregate, Caller, Error, Node, Result};

/// A search of the whole archive asks for each element in turn.
const MAX_ELEMENTS: usize = 200;

/// With its country's code in capitals.
fn with_checked_country(region: Region) -> Result<Region> {
    let country = region.country.map(|code| code.trim().to_uppercase()).filter(|code| !code.is_empty());
    if country.as_deref().is_some_and(|code| climatology::region::country_name(code).is_none()) {
        return Err(Error::invalid("country", phrase!("not-a-country-code")));
    }
    Ok(Region { country, ..region })
}

pub(crate) async fn change_region(node: &Node, caller: &Caller, region: Region) -> Result<Nothing> {
    let region = with_checked_country(region)?;
    let mut tx = node.begin(caller).await?;
    let known = REGIONS.get(tx.db(), &region.code).await?;
    let known = known.ok_or_else(|| Error::not_found(phrase!("no-such-own-region")))?;
    if let Some(country) = region.country.as_ref().filter(|_| region.country != known.country)
        && let Some(foreign) = categories::foreign_to(tx.db(), &region.code, country).await?
    {
        let cause = phrase!("region-has-foreign-record", station = foreign.station);
        return Err(Error { field: "country".into(), ..Error::conflict(cause) });
    }
    if region != known {
        entries::append_own(&mut tx, "regions", RegionDefined { region: Some(region) });
    }
    tx.reply(Nothing {}).await
}

pub(crate) async fn define_region(node: &Node, caller: &Caller, region: Region) -> Result<Nothing> {
    let region = with_checked_country(region)?;
    let code = &region.code;
    if !category::is_fit_for_a_region(code) {
        return Err(Error::invalid("code", phrase!("bad-region-code")));
    }
    let mut tx = node.begin(caller).await?;
    if climatology::region::name(code).is_some() || REGIONS.get(tx.db(), code).await?.is_some() {
        return Err(Error::conflict(phrase!("region-exists", code)));
    }
    entries::append_own(&mut tx, "regions", RegionDefined { region: Some(region) });
    tx.reply(Nothing {}).await
}

pub(crate) async fn define_element(node: &Node, caller: &Caller, new: ElementDefinition) -> Result<ElementDefinition> {
    let mut tx = node.begin(caller).await?;
    let known = catalogue(tx.db()).await?;
    if known.find(&new.name).is_ok() {
        return Err(Error::conflict(phrase!("element-exists", name = new.name)));
    }
    if known.all().count() >= MAX_ELEMENTS {
        return Err(Error::conflict(phrase!("too-many-elements", limit = MAX_ELEMENTS)));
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
    let record = dossier::published(&events).ok_or_else(|| Error::not_found(phrase!("no-such-record")))?;
    Case::of(&events)?.correctable()?;
    let corrected = correction::correct(record, new, tx.now)?;
    let record = corrected.record.clone().unwrap_or_default();
    entries::append_own(&mut tx, &id, corrected);
    tx.reply(record).await
}
