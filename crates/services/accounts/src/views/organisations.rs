//! The organisations.

use super::people;
use crate::domain::organisation::named;
use contracts::{Nothing, Organisation, Organisations};
use phrasebook::phrase;
use platform::{Caller, Db, Error, Node, Result, Shelf};
use std::collections::BTreeMap;

const ORGANISATIONS: Shelf<Organisation> = Shelf::private("organisation");

pub(crate) async fn keep(db: Db<'_>, organisation: &Organisation) -> Result<()> {
    ORGANISATIONS.put(db, &organisation.id, "", organisation).await
}

/// By name. Earlier releases had only the names on people's accounts, and each of those is one without a country.
pub(crate) async fn all(db: Db<'_>) -> Result<Vec<Organisation>> {
    let inherited = people::all(db).await?.into_iter().map(|person| named(person.profile.organisation.as_str()));
    let by_name = inherited.chain(ORGANISATIONS.all(db).await?).map(|one| (one.name.clone(), one));
    Ok(BTreeMap::from_iter(by_name).into_values().collect())
}

pub(crate) async fn get(db: Db<'_>, id: &str) -> Result<Organisation> {
    all(db).await?.into_iter().find(|one| one.id == id).ok_or_else(|| Error::not_found(phrase!("no-such-organisation")))
}

pub(crate) async fn list(node: &Node, _: &Caller, _: Nothing) -> Result<Organisations> {
    Ok(Organisations { items: all(node.db()).await? })
}
