//! Organisations, and who works for which.

use super::account;
use crate::domain::organisation::{admit_new, find_by_name, named, with_country};
use crate::views::{organisations, people};
use contracts::{Move, NewOrganisation, Nothing, Organisation, Placing};
use phrasebook::phrase;
use platform::{Caller, Error, Node, Result, Tx};

/// The one that a name means, and whether it had to be made. Programs and `extrema token` name new ones too.
pub(super) async fn find_or_create(tx: &Tx<'_>, name: &str) -> Result<(Organisation, bool)> {
    if let Some(known) = find_by_name(&organisations::all(tx.db()).await?, name)? {
        return Ok((known.clone(), false));
    }
    let new = named(name);
    organisations::keep(tx.db(), &new).await?;
    Ok((new, true))
}

pub(crate) async fn create(node: &Node, caller: &Caller, new: NewOrganisation) -> Result<Organisation> {
    let tx = node.begin(caller).await?;
    let organisation = admit_new(&organisations::all(tx.db()).await?, &new.name, &new.country)?;
    organisations::keep(tx.db(), &organisation).await?;
    tx.reply(organisation).await
}

pub(crate) async fn set_country(
    node: &Node,
    caller: &Caller,
    Placing { id, country }: Placing,
) -> Result<Organisation> {
    let tx = node.begin(caller).await?;
    let organisation = with_country(organisations::get(tx.db(), &id).await?, &country)?;
    organisations::keep(tx.db(), &organisation).await?;
    tx.reply(organisation).await
}

pub(crate) async fn move_person(node: &Node, caller: &Caller, Move { id, organisation }: Move) -> Result<Nothing> {
    let mut tx = node.begin(caller).await?;
    let mut person =
        people::find(tx.db(), &id.into()).await?.ok_or_else(|| Error::not_found(phrase!("no-such-person")))?;
    let known = organisations::all(tx.db()).await?;
    let to = find_by_name(&known, &organisation)?
        .ok_or_else(|| Error::invalid("organisation", phrase!("unknown-organisation")))?;
    person.profile.organisation = to.name.as_str().into();
    account::grant(&mut tx, &person, Some(caller.person())).await?;
    tx.reply(Nothing {}).await
}
